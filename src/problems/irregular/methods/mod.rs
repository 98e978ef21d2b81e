//! The methods: the paper's two raster heuristics, and `auto`.

mod auto;
pub mod bl4;
pub mod events;

use super::Irregular;
use super::plan::Notes;
use crate::search::{Gate, Solve, Strategy};
use bl4::Rule;
use events::{Event, Reason};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Auto,
    Bl4,
    Bl4Swirl,
}

impl Solve for Irregular {
    type Method = Method;
    const METHODS: &'static [(&'static str, Method)] = &[
        ("auto", Method::Auto),
        ("bl4", Method::Bl4),
        ("bl4-swirl", Method::Bl4Swirl),
    ];

    type Notes = Notes;
    type Reason = Reason;
    type Event<'e> = Event;

    fn solve(&self, method: Method, gate: &mut Gate<Self>) {
        match method {
            Method::Auto => auto::solve(self, gate),
            Method::Bl4 => bl4::solve(self, Rule::BottomLeft, gate),
            Method::Bl4Swirl => bl4::solve(self, Rule::Swirl, gate),
        }
    }

    /// On a roll every gain shows in the objective, so a lane that falls behind starts again from the best layout.
    fn strategies(&self) -> &'static [Strategy] {
        match self.is_roll() {
            true => &[Strategy::Find],
            false => &[Strategy::Whole],
        }
    }
}
