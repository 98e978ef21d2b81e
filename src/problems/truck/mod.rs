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
#[cfg(feature = "files")]
mod import;
mod inc_pack;
mod index;
pub mod instance;
mod layers;
mod layers_respack;
mod load;
mod patterns;
pub mod plan;
mod read;
mod route;
#[cfg(test)]
mod samples;
mod sheets;

pub use instance::Truck;

use crate::document::{Decimal, Fields, Text};
use crate::problems::legacy::Algorithm;
use crate::search::{Answer, Gate, Goal, Verdict};
use crate::show::Table;
use crate::show::scene::{Scene, View};
use plan::{Notes, Plan};

legacy!(
    Truck,
    Plan,
    Notes,
    crate::search::Unrestricted,
    r#"{"format": 1, "problem": "truck", "compartments": [{"id": "L", "side": "left", "length": 80, "width": 50, "height": 100}, {"id": "R", "side": "right", "length": 80, "width": 50, "height": 100}], "axles": [{"id": "front", "position": -100}, {"id": "rear", "position": 100}], "products": [{"id": "water", "length": 40, "width": 25, "height": 30, "weight": 12}], "orders": [{"product": "water", "quantity": 8}]}"#,
    ["auto", "layers", "layers-respack"]
);

impl super::legacy::Legacy for Truck {
    const NAME: &'static str = "truck";
    const GOAL: Goal = Goal::Least;
    const ALGORITHMS: &'static [Algorithm] = algorithms::ALGORITHMS;

    fn read(fields: &Fields) -> Option<Self> {
        read::read(fields)
    }

    fn check(&self, plan: &Plan) -> Verdict<crate::problems::legacy::Figures> {
        check::check(self, plan)
    }

    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>) {
        let bound = bounds::fewest_loose(self);
        match bounds::refutation(self) {
            Some((proof, reason)) => gate.refute(proof, crate::search::Scope::AllPlans, reason),
            None => gate.bound(
                Decimal::whole(bound as i64),
                "whole-layers",
                crate::search::Scope::AllPlans,
            ),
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
