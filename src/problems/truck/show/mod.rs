//! A truck's answers and steps, in words, pictures and tables.

mod draw;
mod pseudocode;
mod report;
mod steps;
pub mod tables;
mod warnings;
mod words;

use super::Truck;
use super::methods::Reason;
use super::plan::LayerCounts;
use crate::document::Text;
use crate::search::Answer;
use crate::show::scene::{Scene, View};
use crate::show::{Fact, Present, Table};

impl Present for Truck {
    fn headline(&self, answer: &Answer<Self>) -> Text {
        words::headline(self, answer)
    }

    fn facts(&self, answer: &Answer<Self>) -> Vec<Text> {
        words::facts(self, answer)
    }

    fn warnings(&self, answer: &Answer<Self>) -> Vec<Text> {
        (answer.plan.as_ref()).map_or_else(Vec::new, |plan| warnings::all(self, plan.review(self)))
    }

    fn goals(&self, answer: &Answer<Self>) -> Vec<Fact> {
        (answer.plan.as_ref()).map_or_else(Vec::new, |plan| words::goals(plan.review(self)))
    }

    fn scope(&self, counts: &LayerCounts) -> Text {
        words::scope(self, counts)
    }

    fn reason(&self, reason: &Reason) -> Text {
        words::reason(self, reason)
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        draw::draw(self, answer, view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        tables::all(self, answer)
    }
}
