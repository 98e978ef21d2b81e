//! Unloading: whether a route's cargo fits the floor so that no stop has to move another's items.
//!
//! `instance` turns the document into whole-number pieces. `auto` runs the `engine` on them and explains a
//! refusal; `decomposition` is the paper's branch-and-cut.

mod algorithms;
mod auto;
mod decomposition;
mod draw;
pub mod instance;
pub mod plan;
mod words;

pub use instance::Unloading;

use crate::document::{Fields, Text};
use crate::problems::common::rectangles::{Plan, check_layout};
use crate::problems::legacy::Algorithm;
use crate::search::{Answer, Gate, Goal, Strategy, Verdict};
use crate::show::Table;
use crate::show::scene::{Scene, View};
use decomposition::Variant;
use plan::Notes;

legacy!(
    Unloading,
    Plan,
    Notes,
    crate::search::Unrestricted,
    r#"{"format": 1, "problem": "unloading", "container": {"width": 240, "height": 600}, "items": [{"id": "eur", "width": 80, "height": 120, "quantity": 3, "stop": 2}]}"#,
    [
        "auto",
        "decomposition",
        "decomposition-mis",
        "decomposition-objective",
        "decomposition-mis-objective"
    ]
);

impl super::legacy::Legacy for Unloading {
    const NAME: &'static str = "unloading";
    const GOAL: Goal = Goal::Fit;
    const ALGORITHMS: &'static [Algorithm] = algorithms::ALGORITHMS;

    fn read(fields: &Fields) -> Option<Self> {
        Self::read_fields(fields)
    }

    fn check(&self, plan: &Plan) -> Verdict<crate::problems::legacy::Figures> {
        Verdict {
            violations: check_layout(&self.items, plan, self.space()).1,
            ..Verdict::empty()
        }
    }

    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>) {
        match Variant::named(algorithm) {
            Some(variant) => decomposition::solve(self, variant, gate),
            None => auto::solve(self, gate),
        }
    }

    /// The exact searches seldom end on more than two dozen pieces.
    fn strategies(&self) -> &'static [Strategy] {
        match self.load.pieces.len() {
            ..=24 => &[Strategy::Prove, Strategy::Find],
            _ => &[Strategy::Find],
        }
    }

    fn summary(&self, answer: &Answer<Self>) -> Vec<Text> {
        words::summary(self, answer)
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        draw::answer(self, answer, view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        words::tables(self, answer)
    }
}
