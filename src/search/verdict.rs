//! What a checker says of a plan.

use super::{Goal, Rank};
use crate::document::{Decimal, Violation};

/// A checker's answer. `F` is the problem's figures, which are worked out from the plan and go into the solution.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict<F> {
    pub violations: Vec<Violation>,
    pub objective: Option<Decimal>,
    /// A goal that outranks the objective, where the lower is better. Above 0 it is a fault that rules out `optimal`,
    /// such as an excess of weight on one side. Below 0 it is a merit, such as the boxes in a whole stack.
    pub penalty: f64,
    /// A goal that decides among equal objectives, where the lower is better.
    pub tie_break: f64,
    pub figures: F,
}

impl<F> Verdict<F> {
    /// With no second goal.
    pub fn new(violations: Vec<Violation>, objective: Option<Decimal>, figures: F) -> Self {
        Self {
            violations,
            objective,
            penalty: 0.0,
            tie_break: 0.0,
            figures,
        }
    }

    pub fn rank(&self, goal: Goal) -> Rank {
        Rank::new(
            self.penalty,
            self.objective.map(|value| goal.cost(value)),
            self.tie_break,
        )
    }

    /// Whether the bound proves the plan best.
    pub fn meets(&self, bound: Option<Decimal>) -> bool {
        bound.is_some() && self.objective == bound && self.penalty <= 0.0
    }
}
