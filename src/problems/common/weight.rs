//! Weights as the decimals that were written, so that no rounding decides whether a load is too heavy.

use crate::document::Fields;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul};

/// As many as leave room in 128 bits for the most copies of the heaviest item.
const PLACES: usize = 18;
const ONE: u128 = 10u128.pow(PLACES as u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight(u128);

impl Weight {
    /// Of a document's weight. Any places past [`PLACES`] are cut off.
    pub fn new(value: f64) -> Self {
        // A float prints as the shortest decimal that reads back as it, and never with an exponent.
        let written = value.to_string();
        let (whole, fraction) = written.split_once('.').unwrap_or((&written, ""));
        let digits = format!("{whole}{fraction:0<PLACES$.PLACES$}");
        Self(digits.parse().expect("a weight is from 0 to 1e15"))
    }

    /// Rejects a weight of which [`new`](Self::new) would cut something off.
    pub fn require_exact(weight: f64, place: &str, fields: &Fields) {
        let written = weight.to_string();
        if (written.split_once('.')).is_some_and(|(_, fraction)| fraction.len() > PLACES) {
            let message = text!(
                "is {weight:?}, past the limit of {PLACES} decimal places: round it, or use a smaller unit",
                "é {weight:?}, acima do limite de {PLACES} casas decimais: arredonde ou use uma unidade menor"
            );
            fields.reject(place, message);
        }
    }

    /// In the smallest fraction that a weight can have.
    pub fn parts(self) -> u128 {
        self.0
    }

    /// For heuristics only.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / ONE as f64
    }
}

impl Add for Weight {
    type Output = Self;

    /// Only a plan with far too many placements can saturate.
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Mul<u32> for Weight {
    type Output = Self;

    fn mul(self, copies: u32) -> Self {
        Self(self.0 * u128::from(copies))
    }
}

impl Sum for Weight {
    fn sum<I: Iterator<Item = Self>>(weights: I) -> Self {
        weights.fold(Self::default(), Add::add)
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let fraction = format!("{:0PLACES$}", self.0 % ONE);
        let whole = (self.0 / ONE).to_string();
        // In the pieces that a float writes, by which Portuguese text finds the point.
        match fraction.trim_end_matches('0') {
            "" => formatter.write_str(&whole),
            places => [&whole, ".", places]
                .into_iter()
                .try_for_each(|piece| formatter.write_str(piece)),
        }
    }
}
