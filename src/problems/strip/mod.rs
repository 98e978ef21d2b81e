//! Strip packing: the lowest stack that stands and unloads in order.
//!
//! After Fabrício Luis Santos da Silva, "Problema de Empacotamento em Faixa com Restrições de Ordem e
//! Estabilidade" (master's thesis, UNICAMP, 2010). Section numbers in this folder are the thesis's.

mod algorithms;
mod auto;
mod blocks;
mod bounds;
mod branch_and_cut;
#[cfg(test)]
mod brute_force;
mod check;
mod corner_points;
mod draw;
pub mod instance;
mod notes;
mod piece;
mod run;
mod sketch;
mod stability;
mod summary;
#[cfg(test)]
mod tests;
mod tower;

pub use instance::Strip;

use crate::document::{Fields, Text};
use crate::problems::common::rectangles::Plan;
use crate::problems::legacy::Algorithm;
use crate::search::{Answer, Gate, Goal, Strategy, Verdict};
use crate::show::Table;
use crate::show::scene::{Scene, View};
use blocks::Filling;
use branch_and_cut::Variant;
use run::Run;

legacy!(
    Strip,
    Plan,
    notes::Notes,
    notes::Grid,
    r#"{"format": 1, "problem": "strip", "width": 10, "items": [{"id": "crate", "width": 5, "height": 4, "quantity": 2}]}"#,
    [
        "auto",
        "knapsack",
        "bins",
        "tower",
        "tower-knapsack",
        "tower-bins",
        "corner-points",
        "near-exact",
        "branch-and-cut",
        "branch-and-cut-gravity"
    ]
);

impl super::legacy::Legacy for Strip {
    const NAME: &'static str = "strip";
    const GOAL: Goal = Goal::Least;
    const ALGORITHMS: &'static [Algorithm] = algorithms::ALGORITHMS;

    fn read(fields: &Fields) -> Option<Self> {
        Self::from_fields(fields)
    }

    fn check(&self, plan: &Plan) -> Verdict<crate::problems::legacy::Figures> {
        check::check(self, plan)
    }

    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>) {
        let mut run = Run::new(self, gate);
        match algorithm {
            "knapsack" => blocks::solve(&mut run, Filling::Knapsack),
            "bins" => blocks::solve(&mut run, Filling::FirstFit),
            "tower-knapsack" => tower::solve(&mut run, Some(Filling::Knapsack)),
            "tower-bins" => tower::solve(&mut run, Some(Filling::FirstFit)),
            "corner-points" => {
                if !corner_points::solve(&mut run) && !run.budget.is_spent() {
                    run.gate.decline(text!(
                        "in each of the three orders, some item has no corner that keeps the order and stability rules",
                        "nas três ordens, algum item fica sem um canto que respeite as regras de ordem e de estabilidade"
                    ));
                }
            }
            "tower" => tower::solve(&mut run, None),
            "near-exact" => branch_and_cut::solve(&mut run, Variant::NearExact),
            "branch-and-cut" => branch_and_cut::solve(&mut run, Variant::Plain),
            "branch-and-cut-gravity" => branch_and_cut::solve(&mut run, Variant::Gravity),
            _ => auto::solve(&mut run),
        }
        if algorithm != "auto" {
            run.add_simple_bounds();
        }
        run.finish();
    }

    fn strategies(&self) -> &'static [Strategy] {
        auto::strategies(self.items.iter().map(|item| item.quantity as usize).sum())
    }

    fn summary(&self, answer: &Answer<Self>) -> Vec<Text> {
        summary::summary(self, answer)
    }

    fn headline(&self, answer: &Answer<Self>) -> Text {
        summary::headline(self, answer)
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        draw::draw(self, answer, view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        summary::tables(self, answer)
    }
}
