//! A side-loading drinks truck, loaded for a whole route.
//!
//! `read` validates the orders, and `patterns` asks the pallet solver for each product's layer.
//! Every method builds a list of [`Stowed`](load::Stowed) boxes. The checker's
//! [`Review`](check::Review) of that plan then feeds the figures, pictures and sheets.

#[macro_use]
mod words;

mod algorithms;
mod auto;
mod balance_rows;
mod bounds;
mod check;
mod draw;
mod inc_pack;
mod index;
mod instance;
mod layers;
mod layers_respack;
mod load;
mod patterns;
mod plan;
mod read;
mod route;
#[cfg(test)]
mod samples;
mod sheets;

pub use instance::Truck;

use crate::frame::{Algorithm, Answer, Decimal, Fields, Gate, Goal, Problem, Table, Text, Verdict};
use crate::scene::{Scene, View};
use plan::{Notes, Plan};

impl Problem for Truck {
    const NAME: &'static str = "truck";
    const GOAL: Goal = Goal::Least;
    const ALGORITHMS: &'static [Algorithm] = algorithms::ALGORITHMS;

    type Plan = Plan;
    type Notes = Notes;

    fn read(fields: &Fields) -> Option<Self> {
        read::read(fields)
    }

    fn check(&self, plan: &Plan) -> Verdict {
        check::check(self, plan)
    }

    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>) {
        let bound = bounds::fewest_loose(self);
        match bounds::refutation(self) {
            Some((proof, reason)) => gate.refute(proof, reason),
            None => gate.bound(Decimal::whole(bound as i64), "whole-layers"),
        }
        match algorithm {
            "auto" => auto::solve(self, bound, gate),
            _ if gate.is_settled() => {}
            "layers" => drop(layers::solve(self, gate, &gate.budget())),
            _ => layers_respack::solve(self, gate),
        }
    }

    fn summary(&self, answer: &Answer<Self>) -> Vec<Text> {
        words::summary(self, answer)
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        draw::draw(self, answer, view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        sheets::tables(self, answer)
    }
}
