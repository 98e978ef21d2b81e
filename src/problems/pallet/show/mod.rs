//! A pallet's answers and methods, in words and pictures.

mod draw;
mod pseudocode;
mod report;
mod steps;
mod tables;
mod words;

use super::Pallet;
use super::methods::events::Reason;
use super::plan::SideUp;
use crate::document::Text;
use crate::search::Answer;
use crate::show::scene::{Scene, View};
use crate::show::{Cell, Fact, Present, Table};

impl Present for Pallet {
    fn headline(&self, answer: &Answer<Self>) -> Text {
        match &answer.plan {
            Some(plan) => words::headline(self, plan, answer),
            None => text!("No layout yet", "Ainda sem arranjo"),
        }
    }

    fn facts(&self, answer: &Answer<Self>) -> Vec<Text> {
        (answer.plan.as_ref()).map_or_else(Vec::new, |plan| words::facts(self, plan, answer))
    }

    fn goals(&self, answer: &Answer<Self>) -> Vec<Fact> {
        let Some(plan) = answer.plan.as_ref().filter(|_| answer.status.has_plan()) else {
            return Vec::new();
        };
        let fact = |name, count| Fact {
            name,
            value: Cell::count(count),
        };
        vec![
            fact(
                text!("Boxes in a layer", "Caixas por camada"),
                plan.placements.len(),
            ),
            fact(text!("Blocks", "Blocos"), plan.groups(self).len()),
        ]
    }

    fn scope(&self, restriction: &SideUp) -> Text {
        words::scope(restriction.up)
    }

    fn reason(&self, reason: &Reason) -> Text {
        match reason {
            Reason::BoxTooLarge => words::too_large(self),
        }
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        draw::draw(self, answer.plan.as_ref(), view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        (answer.plan.as_ref()).map_or_else(Vec::new, |plan| tables::tables(self, plan))
    }
}
