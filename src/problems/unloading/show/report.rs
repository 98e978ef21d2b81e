//! The floor in the printed report.

use super::words::loading_metres;
use crate::document::Text;
use crate::problems::common::rectangles::cargo_totals;
use crate::problems::unloading::Unloading;
use crate::search::Answer;
use crate::show::{Cell, Fact, Report};

impl Report for Unloading {
    const KIND: Text = Text::fixed("Floor plan", "Plano do piso");

    fn totals(&self, answer: &Answer<Self>, unit: Option<&str>) -> Vec<Fact> {
        let mut totals = vec![Fact::size(
            text!("Floor", "Piso"),
            &[self.width, self.height],
            unit,
        )];
        totals.extend(Fact::gap(self.gap, unit));
        totals.extend(cargo_totals(&self.items, answer.plan.as_ref()));
        let metres = (answer.plan.as_ref()).and_then(|plan| loading_metres(self, plan));
        totals.extend(metres.map(|metres| Fact {
            name: text!("Loading metres", "Metros lineares"),
            value: Cell::Number(metres),
        }));
        totals
    }

    /// Being partial is no fault of a load.
    fn may_be_loaded(&self, _: &Answer<Self>) -> bool {
        !self.load.pieces.is_empty()
    }
}
