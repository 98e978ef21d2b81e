//! Whole bounds on the variables, which rows tighten.

use super::Unproven;
use super::inequality::Inequality;
use crate::engines::lp::model::{Column, Size, Variable};
use crate::search::Budget;

/// With 61 bits for a coefficient and 16 for the number of terms, every sum over a row then fits 125 bits.
const LARGEST_BOUND: f64 = (1u64 << 48) as f64;
const _: () = assert!(Size::LIMIT.variables <= 1 << 16);
/// Bounds can creep towards each other a step a pass; the certificate does the rest.
const MOST_PASSES: usize = 8;
const TERMS_PER_WORK: u64 = 300;

pub struct Domain {
    ranges: Vec<[i64; 2]>,
    is_whole: Vec<bool>,
    /// Each change, with the range before it.
    trail: Vec<(Variable, [i64; 2])>,
}

impl Domain {
    /// Bounds are rounded outwards. Nothing is proven of a model with a variable that is unbounded, or nearly so.
    pub fn new(columns: &[Column]) -> Result<Self, Unproven> {
        let is_bounded = |column: &Column| {
            column.min.abs() <= LARGEST_BOUND && column.max.abs() <= LARGEST_BOUND
        };
        if columns.len() as u64 > Size::LIMIT.variables || !columns.iter().all(is_bounded) {
            return Err(Unproven::Unconfirmed);
        }
        let range = |column: &Column| [column.min.floor() as i64, column.max.ceil() as i64];
        Ok(Self {
            ranges: columns.iter().map(range).collect(),
            is_whole: columns.iter().map(|column| column.whole).collect(),
            trail: Vec::new(),
        })
    }

    pub fn variables(&self) -> usize {
        self.ranges.len()
    }

    pub fn range(&self, variable: Variable) -> [i64; 2] {
        self.ranges[variable]
    }

    /// The present state, to come back to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for (variable, range) in self.trail.drain(mark..).rev() {
            self.ranges[variable] = range;
        }
    }

    /// The row's sum when each variable is at the end of its range that `end` picks by its coefficient.
    pub fn sum_at(&self, row: &Inequality, end: impl Fn(i64) -> usize) -> i128 {
        let term = |&(variable, coefficient): &(Variable, i64)| {
            i128::from(coefficient) * i128::from(self.ranges[variable][end(coefficient)])
        };
        row.terms.iter().map(term).sum()
    }

    /// Tightens the bounds by the rows, and says whether one of them can no longer be kept.
    pub fn is_emptied_by(
        &mut self,
        rows: &[Inequality],
        budget: &Budget,
    ) -> Result<bool, Unproven> {
        let terms: u64 = rows.iter().map(|row| 1 + row.terms.len() as u64).sum();
        for _ in 0..MOST_PASSES {
            if !budget.spend(1 + terms / TERMS_PER_WORK) {
                return Err(Unproven::Stopped);
            }
            let before = self.mark();
            // The newest rows are the likeliest to tighten something.
            for row in rows.iter().rev() {
                let slack =
                    row.limit - self.sum_at(row, |coefficient| usize::from(coefficient < 0));
                if slack < 0 {
                    return Ok(true);
                }
                self.tighten(row, slack);
            }
            if self.mark() == before {
                break;
            }
        }
        Ok(false)
    }

    /// No term can rise above its least value by more than the row's slack.
    fn tighten(&mut self, row: &Inequality, slack: i128) {
        for &(variable, coefficient) in &row.terms {
            let ([low, high], size) = (self.ranges[variable], i128::from(coefficient.abs()));
            if size * i128::from(high - low) <= slack {
                continue;
            }
            let reach =
                (slack / size) as i64 + i64::from(!self.is_whole[variable] && slack % size != 0);
            if reach < high - low {
                self.trail.push((variable, [low, high]));
                self.ranges[variable] = if coefficient > 0 {
                    [low, low + reach]
                } else {
                    [high - reach, high]
                };
            }
        }
    }
}
