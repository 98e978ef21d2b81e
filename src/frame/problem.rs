//! What a packing problem provides.

use super::{Answer, Decimal, Fields, Gate, Strategy, Table, Text, Verdict};
use crate::scene::{Scene, View};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// A validated instance of one problem.
pub trait Problem: Sized + Send + Sync + 'static {
    /// The documents' `problem`.
    const NAME: &'static str;
    const GOAL: Goal;
    /// `auto` comes first.
    const ALGORITHMS: &'static [Algorithm];

    /// The solution's fields that the checker reads: `placements`, and any others.
    type Plan: Serialize + DeserializeOwned;
    /// The solution's fields that algorithms add, such as `nodes` or `conflict`. All are optional.
    type Notes: Serialize + DeserializeOwned + Default;

    /// Reads all but `format`, `problem` and `name`. Gives `None` only after rejecting a field.
    fn read(fields: &Fields) -> Option<Self>;

    /// Judges any plan, however partial or absurd, and shares no code with the searches.
    fn check(&self, plan: &Self::Plan) -> Verdict;

    /// Runs one of [`ALGORITHMS`](Self::ALGORITHMS).
    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>);

    /// What further cores should do beside `auto`, the most useful first. With none, they stay idle.
    fn strategies(&self) -> &'static [Strategy] {
        &[Strategy::Whole]
    }

    /// The answer in one sentence without a full stop, then further facts, a sentence each.
    fn summary(&self, answer: &Answer<Self>) -> Vec<Text>;

    /// The summary's first sentence. A problem whose further facts are costly gives it apart.
    fn headline(&self, answer: &Answer<Self>) -> Text {
        self.summary(answer).into_iter().next().unwrap_or_default()
    }

    /// The answer's picture: the empty container when there is no plan.
    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene;

    /// The placements in loading order, then any other sheets.
    fn tables(&self, answer: &Answer<Self>) -> Vec<Table>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Most,
    Least,
    /// Any valid plan will do; there is no objective.
    Fit,
}

impl Goal {
    pub fn beats(self, value: Decimal, other: Decimal) -> bool {
        match self {
            Self::Most => value > other,
            Self::Least => value < other,
            Self::Fit => false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Algorithm {
    /// As in `--algorithm`.
    pub name: &'static str,
    /// The idea, in a sentence.
    pub summary: Text,
    /// Steps point at these lines, which indent by two spaces. The last one returns the answer.
    pub pseudocode: &'static [Text],
}
