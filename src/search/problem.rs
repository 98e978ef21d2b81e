//! What a packing problem is, and how it is solved.

use super::{Gate, Strategy, Verdict};
use crate::document::{Decimal, SolutionFields, Status};

/// A validated instance, with the rules that judge its plans. Implemented in the problem's `check`.
pub trait Problem: Sized + Send + Sync + 'static {
    /// The documents' `problem`.
    const NAME: &'static str;

    /// The solution's fields that the checker reads: `placements`, and any others.
    type Plan: SolutionFields;
    /// The solution's fields that the checker works out, such as `layers` or `blockers`.
    type Figures: SolutionFields;
    /// The solution's fields that limit a claim to some plans, such as `grid`. A solution that lacks a required
    /// one speaks of all plans. [`Unrestricted`](super::Unrestricted) if every claim does.
    type Restriction: SolutionFields + Clone + PartialEq;

    /// Which way the objective is better.
    fn goal(&self) -> Goal;

    /// Judges any plan, however partial or absurd, without the help of any search.
    fn check(&self, plan: &Self::Plan) -> Verdict<Self::Figures>;

    /// Whether the plan is among those that a restricted claim speaks of.
    fn covers(&self, restriction: &Self::Restriction, plan: &Self::Plan) -> bool;
}

/// A problem's methods. Implemented in its `methods`.
pub trait Solve: Problem {
    type Method: Copy + PartialEq + 'static;
    /// Each method under its name for `--algorithm`, `auto` first.
    const METHODS: &'static [(&'static str, Self::Method)];

    /// The solution's fields that methods add, such as `nodes` or `conflict`. All are optional.
    type Notes: SolutionFields + Default;
    /// Why there is no plan, or why a method stopped short.
    type Reason;
    /// Something that a method did, for the step player. It may borrow from the search.
    type Event<'e>;

    fn solve(&self, method: Self::Method, gate: &mut Gate<Self>);

    /// What further cores should do beside `auto`, the most useful first. With none, they stay idle.
    fn strategies(&self) -> &'static [Strategy] {
        &[Strategy::Whole]
    }

    fn method(name: &str) -> Option<Self::Method> {
        let entry = Self::METHODS.iter().find(|entry| entry.0 == name);
        entry.map(|entry| entry.1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Goal {
    Most,
    Least,
    /// Any valid plan will do; there is no objective.
    Fit,
}

impl Goal {
    /// An objective as something to minimise.
    pub fn cost(self, value: Decimal) -> Decimal {
        if self == Self::Most { -value } else { value }
    }

    /// Whether the question is answered, with a proof where one is needed.
    pub fn is_settled_by(self, status: Status) -> bool {
        status != Status::Unknown && (status != Status::Feasible || self == Self::Fit)
    }

    pub fn beats(self, value: Decimal, other: Decimal) -> bool {
        self != Self::Fit && self.cost(value) < self.cost(other)
    }
}
