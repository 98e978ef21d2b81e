//! From exact millionths to the numbers of the documents.

use crate::document::Decimal;

pub use crate::problems::common::words::{amount, positive_amount};

/// Millionths as a plain number.
pub fn real(millionths: i64) -> f64 {
    millionths as f64 / 1e6
}

/// Millionths as an exact number.
pub fn number(millionths: i64) -> Decimal {
    Decimal::from_millionths(millionths)
}
