//! Fractions that are compared without rounding.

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
