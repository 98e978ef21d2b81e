//! A validated truck with its orders. Lengths and weights are exact millionths.

use super::patterns::{Pattern, Patterns};
use std::collections::BTreeMap;

pub struct Truck {
    pub bays: Vec<Bay>,
    pub products: Vec<Product>,
    /// The stop numbers in use, ascending. Everywhere else a stop is an index into this list.
    pub stops: Vec<u32>,
    /// The departure weight.
    pub weight: i64,
    pub balance_tolerance: Share,
    pub support: Share,
    /// The paper's β and γ: how much of a box's face towards x = 0, and towards y = 0, must touch.
    pub side_support: [Share; 2],
    pub axles: Vec<Axle>,
    pub patterns: Patterns,
}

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

pub struct Product {
    pub id: String,
    pub length: i64,
    pub width: i64,
    pub height: i64,
    pub weight: i64,
    pub max_load: Option<i64>,
    pub per_layer: Option<usize>,
    /// One for each stop, the latest first.
    pub orders: Vec<Order>,
}

#[derive(Clone, Copy)]
pub struct Order {
    pub stop: usize,
    pub quantity: usize,
}

/// Loads are only reported, so plain numbers in the document's own units do.
pub struct Axle {
    pub id: String,
    pub position: f64,
    pub empty_load: f64,
    pub max_load: Option<f64>,
}

/// A fraction from 0 to 1, exact to twelve places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share(i128);

impl Share {
    const WHOLE: i128 = 1_000_000_000_000;

    pub fn new(share: f64) -> Self {
        Self((share * Self::WHOLE as f64).round() as i128)
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Self::WHOLE as f64
    }

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    pub fn is_whole(self) -> bool {
        self.0 == Self::WHOLE
    }

    /// Whether `part` is at least this share of `whole`.
    pub fn is_met(self, part: i128, whole: i128) -> bool {
        part.min(whole) * Self::WHOLE >= self.0 * whole
    }

    /// By how much `part` passes this share of `whole`, or 0.
    pub fn overshoot(self, part: i64, whole: i64) -> f64 {
        let over = i128::from(part) * Self::WHOLE - self.0 * i128::from(whole);
        if over <= 0 {
            0.0
        } else {
            over as f64 / Self::WHOLE as f64
        }
    }
}

impl Truck {
    /// How a complete layer of the product lies in the bay, if the orders can fill one there.
    pub fn pattern(&self, bay: usize, product: usize) -> Option<&Pattern> {
        self.patterns.of(bay, product).pattern.as_ref()
    }

    pub fn boxes(&self) -> usize {
        self.products.iter().map(Product::boxes).sum()
    }

    /// The excess of a load, given left minus right in each stop's boxes.
    pub fn excess(&self, lean: &[i64]) -> f64 {
        let (mut on_board, mut worst) = (0, 0);
        for difference in lean.iter().rev() {
            on_board += difference;
            worst = i64::abs(on_board).max(worst);
        }
        self.balance_tolerance.overshoot(worst, self.weight) / 1e6
    }

    /// By how much left and right may differ: the paper's ε.
    pub fn allowance(&self) -> f64 {
        self.balance_tolerance.to_f64() * real(self.weight)
    }

    pub fn ordered(&self) -> impl Iterator<Item = &Product> + Clone {
        self.products
            .iter()
            .filter(|product| !product.orders.is_empty())
    }

    pub fn bay_indices(&self) -> BTreeMap<&str, usize> {
        self.bays
            .iter()
            .enumerate()
            .map(|(index, bay)| (bay.id.as_str(), index))
            .collect()
    }
}

pub fn product_indices(products: &[Product]) -> BTreeMap<String, usize> {
    products
        .iter()
        .enumerate()
        .map(|(index, product)| (product.id.clone(), index))
        .collect()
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

impl Product {
    pub fn boxes(&self) -> usize {
        self.orders.iter().map(|order| order.quantity).sum()
    }

    /// Each box's stop, the latest first.
    pub fn stops(&self) -> impl Iterator<Item = usize> {
        self.orders
            .iter()
            .flat_map(|order| std::iter::repeat_n(order.stop, order.quantity))
    }

    /// The extents along x and y.
    pub fn footprint(&self, rotated: bool) -> (i64, i64) {
        if rotated {
            (self.width, self.length)
        } else {
            (self.length, self.width)
        }
    }

    pub fn size(&self, rotated: bool) -> [i64; 3] {
        let (length, width) = self.footprint(rotated);
        [length, width, self.height]
    }

    pub fn area(&self) -> i128 {
        i128::from(self.length) * i128::from(self.width)
    }

    pub fn volume(&self) -> f64 {
        self.length as f64 * self.width as f64 * self.height as f64
    }

    /// The weight that `count` boxes bear together.
    pub fn bearing(&self, count: usize) -> i64 {
        self.max_load
            .map_or(i64::MAX, |load| load.saturating_mul(count as i64))
    }

    /// The tallest column of its own boxes that the lowest one bears.
    pub fn most_tiers(&self) -> i64 {
        self.max_load
            .map_or(i64::MAX, |load| 1 + load / self.weight)
    }
}

/// Millionths as a plain number.
pub fn real(millionths: i64) -> f64 {
    millionths as f64 / 1e6
}
