//! A bay of the truck. Lengths and weights are exact millionths.

use super::product::Product;

/// The documents' compartment.
pub struct Bay {
    pub id: String,
    pub side: Side,
    pub length: i64,
    pub width: i64,
    pub height: i64,
    pub max_weight: Option<i64>,
    /// How far along the truck its x = 0 lies.
    pub position: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Bay {
    pub fn size(&self) -> [i64; 3] {
        [self.length, self.width, self.height]
    }

    pub fn volume(&self) -> f64 {
        self.length as f64 * self.width as f64 * self.height as f64
    }

    /// Whether one box fits, either way round.
    pub fn holds(&self, product: &Product) -> bool {
        product.height <= self.height && self.grid(product) > 0
    }

    /// The boxes in the better plain grid on its floor.
    pub fn grid(&self, product: &Product) -> u64 {
        let count = |rotated| {
            let (length, width) = product.footprint(rotated);
            ((self.length / length) as u64).saturating_mul((self.width / width) as u64)
        };
        count(false).max(count(true))
    }

    /// The boxes that its floor has the area for.
    pub fn room(&self, product: &Product) -> u64 {
        u64::try_from(self.area() / product.area()).unwrap_or(u64::MAX)
    }

    pub fn area(&self) -> i128 {
        i128::from(self.length) * i128::from(self.width)
    }
}

impl Side {
    /// Balance is left minus right.
    pub fn sign(self) -> i64 {
        match self {
            Self::Left => 1,
            Self::Right => -1,
        }
    }
}
