//! From exact millionths to the numbers of the documents.

use crate::document::Decimal;

/// Millionths as a plain number.
pub fn real(millionths: i64) -> f64 {
    millionths as f64 / 1e6
}

/// Millionths as an exact number.
pub fn number(millionths: i64) -> Decimal {
    Decimal::from_millionths(millionths)
}

/// A computed weight or share, to two places where it is not tiny.
pub fn amount(value: f64) -> Decimal {
    Decimal::nearest(if value.abs() < 1.0 {
        value
    } else {
        (value * 100.0).round() / 100.0
    })
}

/// Like [`amount`], but never rounds what is above 0 down to 0.
pub fn positive_amount(value: f64) -> Decimal {
    amount(value).max(number(i64::from(value > 0.0)))
}
