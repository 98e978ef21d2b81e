//! Pallet loading: the most identical boxes on one layer, and the stack that such layers make.
//!
//! `solve` turns the instance into four whole [`sizes`](sizes::Sizes), `layer` runs a method on them,
//! and `progress` carries each better layout back. The methods share the recursion in `search`.

mod algorithms;
mod auto;
mod block;
mod bounds;
#[cfg(test)]
mod brute_force;
mod check;
mod combined;
mod draw;
mod five_block;
pub mod instance;
mod interlock;
mod l_shape;
mod layer;
pub mod plan;
mod progress;
mod search;
mod sizes;
mod solve;
mod steps;
mod words;

pub use instance::{MOST_BOXES, Pallet};
pub use layer::{Pattern, Spot, best_pattern};

use crate::document::{Fields, Text};
use crate::problems::legacy::Algorithm;
use crate::search::{Answer, Gate, Goal, Strategy, Verdict};
use crate::show::Table;
use crate::show::scene::{Scene, View};
use algorithms::Method;
use plan::Plan;

legacy!(
    Pallet,
    Plan,
    crate::document::Nothing,
    crate::search::Unrestricted,
    r#"{"format": 1, "problem": "pallet", "pallet": {"length": 120, "width": 80, "max_height": 140}, "box": {"length": 40, "width": 30, "height": 25}}"#,
    ["auto", "five-block", "l-shape", "combined"]
);

impl super::legacy::Legacy for Pallet {
    const NAME: &'static str = "pallet";
    const GOAL: Goal = Goal::Most;
    const ALGORITHMS: &'static [Algorithm] = algorithms::ALGORITHMS;

    fn read(fields: &Fields) -> Option<Self> {
        Self::read_fields(fields)
    }

    fn check(&self, plan: &Plan) -> Verdict<crate::problems::legacy::Figures> {
        check::check(self, plan)
    }

    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>) {
        solve::solve(self, Method::named(algorithm).unwrap_or(Method::Auto), gate);
    }

    /// The search has no seed, and its phases build on each other.
    fn strategies(&self) -> &'static [Strategy] {
        &[]
    }

    fn summary(&self, answer: &Answer<Self>) -> Vec<Text> {
        words::summary(self, answer)
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        draw::draw(self, answer.plan.as_ref(), view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        words::tables(self, answer)
    }
}
