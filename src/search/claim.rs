//! What a search has proven, and of which plans.

use super::{Goal, Problem};
use crate::document::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// `R` is the problem's [`Restriction`](Problem::Restriction).
#[derive(Clone, Debug, PartialEq)]
pub struct Claim<R> {
    pub statement: Statement,
    /// The name of the argument behind it.
    pub proof: String,
    pub scope: Scope<R>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    /// No plan in the scope beats this objective.
    Bound(Decimal),
    /// The scope holds no valid plan.
    Infeasible,
}

/// The plans that a claim speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scope<R> {
    AllPlans,
    /// Such as those on a grid, or those with these layer counts.
    Only(R),
}

/// The restriction of a problem whose claims always cover all plans. It has no values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum Unrestricted {}

impl<R> Scope<R> {
    pub fn restriction(&self) -> Option<&R> {
        match self {
            Self::AllPlans => None,
            Self::Only(restriction) => Some(restriction),
        }
    }

    pub fn covers<P: Problem<Restriction = R>>(&self, problem: &P, plan: &P::Plan) -> bool {
        (self.restriction()).is_none_or(|restriction| problem.covers(restriction, plan))
    }
}

impl<R> Claim<R> {
    pub fn bound(&self) -> Option<Decimal> {
        match self.statement {
            Statement::Bound(value) => Some(value),
            Statement::Infeasible => None,
        }
    }

    /// Higher for a claim that rules out more, and among equals for one that covers all plans.
    pub(super) fn strength(&self, goal: Goal) -> impl Ord + use<R> {
        let cost = self.bound().map(|value| goal.cost(value));
        (cost.is_none(), cost, self.scope.restriction().is_none())
    }
}
