//! A row in whole numbers.

use super::Unproven;
use super::domain::Domain;
use crate::engines::lp::model::{Relation, Row, Variable};

/// A scaled row's coefficients are below 2, so times this they fit 61 bits, and whole numbers lose nothing.
pub const ONE: f64 = (1u64 << 60) as f64;
/// Beyond any sum of terms within a [`Domain`], so a limit may be clamped to it.
const LARGEST_LIMIT: i128 = 1 << 126;

/// The terms add up to at most the limit.
pub struct Inequality {
    pub terms: Vec<(Variable, i64)>,
    pub limit: i128,
}

impl Inequality {
    /// One inequality, or two for an equation. Every point of the domain that keeps the row keeps them.
    pub fn all_of(row: &Row, domain: &Domain) -> Result<impl Iterator<Item = Self>, Unproven> {
        if !row.is_finite() {
            return Err(Unproven::Unconfirmed);
        }
        let signs: &[f64] = match row.relation {
            Relation::AtMost => &[1.0],
            Relation::AtLeast => &[-1.0],
            Relation::Equal => &[1.0, -1.0],
        };
        Ok(signs.iter().map(|sign| Self::new(row, sign * ONE, domain)))
    }

    /// Multiplying by a power of two is exact, and so is rounding.
    fn new(row: &Row, factor: f64, domain: &Domain) -> Self {
        let mut limit = ((row.limit * factor).ceil() as i128).clamp(-LARGEST_LIMIT, LARGEST_LIMIT);
        let round = |&(variable, coefficient): &(Variable, f64)| {
            let scaled = coefficient * factor;
            // Rounding down raises the term only where the variable is negative, and by less than its size.
            if scaled.floor() != scaled {
                limit += i128::from(-domain.range(variable)[0].min(0));
            }
            (variable, scaled.floor() as i64)
        };
        let terms = row
            .terms
            .iter()
            .map(round)
            .filter(|term| term.1 != 0)
            .collect();
        Self { terms, limit }
    }
}
