//! The answers and the methods, in words and pictures.

mod draw;
mod pseudocode;
mod report;
mod steps;
mod tables;
mod words;

use super::Irregular;
use super::methods::events::Reason;
use super::plan::{loads, worst_eta};
use crate::document::{Decimal, Text};
use crate::search::{Answer, Unrestricted};
use crate::show::scene::{Scene, View};
use crate::show::{Cell, Fact, Present, Table};

impl Present for Irregular {
    fn headline(&self, answer: &Answer<Self>) -> Text {
        match &answer.plan {
            Some(plan) => words::headline(self, plan, answer),
            None => text!("No plan was found", "Nenhum plano foi encontrado"),
        }
    }

    fn facts(&self, answer: &Answer<Self>) -> Vec<Text> {
        (answer.plan.as_ref()).map_or_else(Vec::new, |plan| words::facts(self, plan, answer))
    }

    fn warnings(&self, answer: &Answer<Self>) -> Vec<Text> {
        let empty = text!(
            "The plan is empty, as no part has a quantity above 0. Add a part, or raise a quantity.",
            "O plano está vazio, pois nenhuma peça tem quantidade maior que 0. Adicione uma peça ou aumente uma quantidade."
        );
        Vec::from_iter((answer.status.has_plan() && self.copies() == 0).then_some(empty))
    }

    fn goals(&self, answer: &Answer<Self>) -> Vec<Fact> {
        let Some(plan) = answer.plan.as_ref().filter(|_| answer.status.has_plan()) else {
            return Vec::new();
        };
        let loads = loads(self, &plan.placed(self));
        vec![
            Fact {
                name: text!("Bins", "Recipientes"),
                value: Cell::count(loads.len()),
            },
            Fact {
                name: text!("Worst η", "Pior η"),
                value: Cell::Number(Decimal::nearest(worst_eta(&loads))),
            },
        ]
    }

    fn scope(&self, restriction: &Unrestricted) -> Text {
        match *restriction {}
    }

    fn reason(&self, reason: &Reason) -> Text {
        match reason {
            Reason::GridTooFine(grid) => text!(
                "a grid of {grid} makes too many cells for the raster: give a larger grid",
                "uma malha de {grid} gera células demais: informe um grid maior"
            ),
        }
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        let placed = answer.plan.as_ref().map(|plan| plan.placed(self));
        draw::plan(self, &placed.unwrap_or_default(), view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        (answer.plan.as_ref()).map_or_else(Vec::new, |plan| tables::tables(self, plan))
    }
}
