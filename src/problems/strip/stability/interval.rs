//! Interval arithmetic. Each result is rounded outwards, so it holds the exact value.

use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// A weight as the user wrote it, or an area: up to three roundings away from `value`.
    pub fn of_weight(value: f64) -> Self {
        let error = 2.0 * f64::EPSILON * value;
        Self::around([value - error, value + error])
    }

    pub fn hull(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    /// For a value that is known to lie in `low..=high`.
    pub fn clamp(self, low: f64, high: f64) -> Self {
        Self {
            low: self.low.clamp(low, high),
            high: self.high.clamp(low, high),
        }
    }

    /// Holds the exact values that were rounded once to give these.
    pub fn around<const N: usize>(rounded: [f64; N]) -> Self {
        let (low, high) = (f64::NEG_INFINITY, f64::INFINITY);
        Self {
            low: rounded.into_iter().fold(high, f64::min).next_down(),
            high: rounded.into_iter().fold(low, f64::max).next_up(),
        }
    }

    fn at_ends(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        let (Self { low: a, high: b }, Self { low: c, high: d }) = (self, other);
        Self::around([(a, c), (a, d), (b, c), (b, d)].map(|(x, y)| operation(x, y)))
    }
}

impl From<f64> for Interval {
    fn from(exact: f64) -> Self {
        Self {
            low: exact,
            high: exact,
        }
    }
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::around([self.low + other.low, self.high + other.high])
    }
}

impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::around([self.low - other.high, self.high - other.low])
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.at_ends(other, f64::mul)
    }
}

impl Div for Interval {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.low <= 0.0 && other.high >= 0.0 {
            return Self::around([f64::NEG_INFINITY, f64::INFINITY]);
        }
        self.at_ends(other, f64::div)
    }
}

impl AddAssign for Interval {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Interval {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}
