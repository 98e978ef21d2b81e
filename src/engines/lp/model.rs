//! A linear model: bounded variables, rows, and a cost to minimise.

/// A variable's place in its model and in every list of values, counted from 0 in order of creation.
pub type Variable = usize;

/// How far a scaled row may be broken before that counts.
pub(super) const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// One linear constraint. Repeated variables are merged and the row is scaled by a power of two, which is
/// exact, to a largest coefficient near 1: minilp panics on the first and stalls without the second.
#[derive(Clone, Debug)]
pub struct Row {
    pub(super) terms: Vec<(Variable, f64)>,
    pub(super) relation: Relation,
    pub(super) limit: f64,
}

impl Row {
    pub fn at_most(terms: impl IntoIterator<Item = (Variable, f64)>, limit: f64) -> Self {
        Self::new(terms.into_iter().collect(), Relation::AtMost, limit)
    }

    pub fn at_least(terms: impl IntoIterator<Item = (Variable, f64)>, limit: f64) -> Self {
        Self::new(terms.into_iter().collect(), Relation::AtLeast, limit)
    }

    pub fn equal(terms: impl IntoIterator<Item = (Variable, f64)>, limit: f64) -> Self {
        Self::new(terms.into_iter().collect(), Relation::Equal, limit)
    }

    fn new(mut terms: Vec<(Variable, f64)>, relation: Relation, mut limit: f64) -> Self {
        terms.sort_by_key(|&(variable, _)| variable);
        terms.dedup_by(|next, kept| {
            let repeated = next.0 == kept.0;
            if repeated {
                kept.1 += next.1;
            }
            repeated
        });
        terms.retain(|&(_, coefficient)| coefficient != 0.0);
        let largest = terms.iter().map(|term| term.1.abs()).fold(0.0, f64::max);
        if largest.is_normal() {
            const EXPONENT_BITS: u64 = 0x7ff << 52;
            let power_of_two = f64::from_bits(largest.to_bits() & EXPONENT_BITS);
            terms.iter_mut().for_each(|term| term.1 /= power_of_two);
            limit /= power_of_two;
        }
        Self {
            terms,
            relation,
            limit,
        }
    }

    /// By how much `values` break the scaled row; zero or less if they keep it.
    pub(super) fn violation(&self, values: &[f64]) -> f64 {
        let sum: f64 = self
            .terms
            .iter()
            .map(|&(variable, coefficient)| coefficient * values[variable])
            .sum();
        match self.relation {
            Relation::AtMost => sum - self.limit,
            Relation::AtLeast => self.limit - sum,
            Relation::Equal => (sum - self.limit).abs(),
        }
    }

    pub fn is_broken_by(&self, values: &[f64]) -> bool {
        self.violation(values) > TOLERANCE * self.limit.abs().max(1.0)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.limit.is_finite() && self.terms.iter().all(|term| term.1.is_finite())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub cost: f64,
    pub min: f64,
    pub max: f64,
    pub whole: bool,
}

/// The size of a model, without its lazy rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub variables: u64,
    pub rows: u64,
    pub nonzeros: u64,
}

impl Size {
    /// The largest model handed to minilp, which at best can be stopped only every 1,000 pivots.
    pub const LIMIT: Self = Self {
        variables: 50_000,
        rows: 20_000,
        nonzeros: 1_000_000,
    };

    /// Ask this of a predicted size, before building a model that may be huge.
    pub fn is_too_large(self) -> bool {
        self.variables > Self::LIMIT.variables
            || self.rows > Self::LIMIT.rows
            || self.nonzeros > Self::LIMIT.nonzeros
    }

    pub(super) fn entries(self) -> u64 {
        self.nonzeros + 4 * (self.variables + self.rows)
    }
}

/// A model to minimise. To maximise, negate the costs.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Row>,
    pub(super) lazy_rows: Vec<Row>,
}

impl Model {
    /// A real variable. `min` must be finite, as minilp mishandles free variables; `max` may be infinite.
    pub fn continuous(&mut self, cost: f64, min: f64, max: f64) -> Variable {
        self.columns.push(Column {
            cost,
            min,
            max,
            whole: false,
        });
        self.columns.len() - 1
    }

    pub fn integer(&mut self, cost: f64, min: f64, max: f64) -> Variable {
        self.columns.push(Column {
            cost,
            min,
            max,
            whole: true,
        });
        self.columns.len() - 1
    }

    pub fn binary(&mut self, cost: f64) -> Variable {
        self.integer(cost, 0.0, 1.0)
    }

    pub fn add(&mut self, row: Row) {
        self.rows.push(row);
    }

    /// A row that enters the LP only once a solution breaks it. Use it for large families that seldom bind.
    pub fn add_lazy(&mut self, row: Row) {
        self.lazy_rows.push(row);
    }

    pub fn size(&self) -> Size {
        Size {
            variables: self.columns.len() as u64,
            rows: self.rows.len() as u64,
            nonzeros: self.rows.iter().map(|row| row.terms.len() as u64).sum(),
        }
    }

    pub fn cost_of(&self, values: &[f64]) -> f64 {
        self.columns
            .iter()
            .zip(values)
            .map(|(column, value)| column.cost * value)
            .sum()
    }

    /// Whether `values` keep every bound and row, the lazy ones too, and are whole where they must be.
    pub fn admits(&self, values: &[f64]) -> bool {
        let suits = |(column, &value): (&Column, &f64)| {
            (column.min - TOLERANCE..=column.max + TOLERANCE).contains(&value)
                && !column.is_fractional(value)
        };
        values.len() == self.columns.len()
            && self.columns.iter().zip(values).all(suits)
            && !self
                .rows
                .iter()
                .chain(&self.lazy_rows)
                .any(|row| row.is_broken_by(values))
    }

    /// The least cost when the rows are ignored.
    pub(super) fn trivial_bound(&self) -> f64 {
        let least = |column: &Column| {
            column.cost
                * if column.cost < 0.0 {
                    column.max
                } else {
                    column.min
                }
        };
        self.columns.iter().map(least).sum()
    }

    /// Whether every integer solution has a whole cost, so that bounds may be rounded up.
    pub(super) fn has_whole_costs(&self) -> bool {
        self.columns
            .iter()
            .all(|column| column.cost == 0.0 || (column.whole && column.cost.fract() == 0.0))
    }
}

impl Column {
    pub fn is_fractional(&self, value: f64) -> bool {
        self.whole && (value - value.round()).abs() > TOLERANCE
    }
}
