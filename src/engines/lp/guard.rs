//! The only code that calls minilp.
//!
//! Bare, minilp cannot be stopped, panics on a singular basis, accepts NaN and sometimes says "infeasible" wrongly.
//! So a model's size is capped, its work is estimated and paid for before each solve, each call is
//! [watched](super::interrupt) where the target unwinds, and no answer is taken for a proof.

use std::rc::Rc;

use minilp::{ComparisonOp, LinearExpr, OptimizationDirection};

use super::interrupt::watched;
use super::model::{Model, Relation, Row, Size, TOLERANCE, Variable};
use crate::search::Budget;

/// Rows taken from a pool between two scans of it.
const BATCH: usize = 8;

/// Why there is no solution. None of these proves anything about the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// minilp's word, which is wrong now and then on near ties and on coefficients of very different sizes.
    SeemsInfeasible,
    /// The model is past [`Size::LIMIT`].
    TooLarge(Size),
    /// The budget ran out, or would not cover the first solve.
    Stopped,
    /// A singular basis, a stall, an unbounded cost, a number that is not finite, or an answer that fails its check.
    Unreliable,
}

/// minilp's solution of a linear programme. Changes re-solve it warm and consume it: clone it to backtrack.
#[derive(Clone)]
pub struct Relaxation {
    solution: minilp::Solution,
    handles: Rc<[minilp::Variable]>,
    values: Vec<f64>,
    size: Size,
}

impl Model {
    /// Solves the model with its lazy rows, letting whole variables take fractions.
    pub fn relax(&self, budget: &Budget) -> Result<Relaxation, Failure> {
        Relaxation::new(self, budget)?.keeping(&self.lazy_rows, &mut Vec::new(), budget)
    }
}

impl Relaxation {
    /// Solves `model` without its lazy rows.
    pub(super) fn new(model: &Model, budget: &Budget) -> Result<Self, Failure> {
        let size = model.size();
        if size.is_too_large() {
            return Err(Failure::TooLarge(size));
        }
        let sound_columns = model
            .columns
            .iter()
            .all(|c| c.cost.is_finite() && c.min.is_finite() && !c.max.is_nan());
        if !sound_columns || !model.rows.iter().all(Row::is_finite) {
            return Err(Failure::Unreliable);
        }
        // About one pivot for each row or variable, whichever are fewer.
        let work = size.entries() * (8 + size.rows.min(size.variables)) / 150;
        if work > budget.work_left() {
            return Err(Failure::Stopped);
        }
        pay(budget, work)?;

        let mut problem = minilp::Problem::new(OptimizationDirection::Minimize);
        let handles: Rc<[_]> = model
            .columns
            .iter()
            .map(|c| problem.add_var(c.cost, (c.min, c.max)))
            .collect();
        let solution = shielded(size, budget, || {
            for row in &model.rows {
                problem.add_constraint(expression(row, &handles), operator(row), row.limit);
            }
            problem.solve()
        })?;
        let relaxation = Self {
            solution,
            handles,
            values: Vec::new(),
            size,
        }
        .with_values_read()?;
        if model
            .rows
            .iter()
            .any(|row| row.is_broken_by(&relaxation.values))
        {
            return Err(Failure::Unreliable);
        }
        Ok(relaxation)
    }

    /// The cost of the solution, and no proof that none costs less.
    pub fn estimate(&self) -> f64 {
        self.solution.objective()
    }

    /// The value of each [`Variable`].
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Adds one row and solves again.
    pub fn with_row(mut self, row: &Row, budget: &Budget) -> Result<Self, Failure> {
        if !row.is_finite() {
            return Err(Failure::Unreliable);
        }
        self.size.rows += 1;
        self.size.nonzeros += row.terms.len() as u64;
        if self.size.is_too_large() {
            return Err(Failure::TooLarge(self.size));
        }
        pay(budget, self.warm_work())?;
        let terms = expression(row, &self.handles);
        self.solution = shielded(self.size, budget, || {
            self.solution
                .add_constraint(terms, operator(row), row.limit)
        })?;
        let solved = self.with_values_read()?;
        if row.is_broken_by(&solved.values) {
            Err(Failure::Unreliable)
        } else {
            Ok(solved)
        }
    }

    /// Fixes a variable that is not fixed yet, and solves again.
    pub(super) fn with_fixed(
        mut self,
        variable: Variable,
        value: f64,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        // minilp may call it infeasible to fix a variable where it already is; a row says the same safely.
        if (self.values[variable] - value).abs() <= TOLERANCE {
            return self.with_row(&Row::equal([(variable, 1.0)], value), budget);
        }
        pay(budget, self.warm_work())?;
        let handle = self.handles[variable];
        self.solution = shielded(self.size, budget, || self.solution.fix_var(handle, value))?;
        self.with_values_read()
    }

    /// Adds the rows of `pool` that are broken, the worst first, until none is. Their places go to `added`.
    pub(super) fn keeping(
        mut self,
        pool: &[Row],
        added: &mut Vec<usize>,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let scan_work = pool
            .iter()
            .map(|row| 2 + row.terms.len() as u64)
            .sum::<u64>()
            / 500;
        loop {
            pay(budget, scan_work)?;
            let rows = pool.iter().enumerate();
            let broken = rows.filter(|(_, row)| !row.is_finite() || row.is_broken_by(&self.values));
            let mut broken: Vec<_> = broken
                .map(|(place, row)| (row.violation(&self.values), place, row))
                .collect();
            if broken.is_empty() {
                return Ok(self);
            }
            broken.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (rank, (_, place, row)) in broken.into_iter().take(BATCH).enumerate() {
                if rank == 0 || row.is_broken_by(&self.values) {
                    added.push(place);
                    self = self.with_row(row, budget)?;
                }
            }
        }
    }

    /// Roughly the memory of one clone: the matrix twice, the factors, and the vectors.
    pub(super) fn bytes(&self) -> u64 {
        64 * self.size.entries()
    }

    fn warm_work(&self) -> u64 {
        self.size.entries() * (200 + self.size.rows.min(self.size.variables)) / 6_000
    }

    fn with_values_read(mut self) -> Result<Self, Failure> {
        self.values.clear();
        self.values
            .extend(self.solution.iter().map(|(_, &value)| value));
        let finite =
            self.estimate().is_finite() && self.values.iter().all(|value| value.is_finite());
        if finite {
            Ok(self)
        } else {
            Err(Failure::Unreliable)
        }
    }
}

fn pay(budget: &Budget, work: u64) -> Result<(), Failure> {
    if budget.spend(work + 1) {
        Ok(())
    } else {
        Err(Failure::Stopped)
    }
}

fn shielded(
    size: Size,
    budget: &Budget,

    solve: impl FnOnce() -> Result<minilp::Solution, minilp::Error>,
) -> Result<minilp::Solution, Failure> {
    watched(size, budget, solve)?.map_err(|error| match error {
        minilp::Error::Infeasible => Failure::SeemsInfeasible,
        minilp::Error::Unbounded => Failure::Unreliable,
    })
}

fn expression(row: &Row, handles: &[minilp::Variable]) -> LinearExpr {
    row.terms
        .iter()
        .map(|&(variable, coefficient)| (handles[variable], coefficient))
        .collect()
}

fn operator(row: &Row) -> ComparisonOp {
    match row.relation {
        Relation::AtMost => ComparisonOp::Le,
        Relation::AtLeast => ComparisonOp::Ge,
        Relation::Equal => ComparisonOp::Eq,
    }
}
