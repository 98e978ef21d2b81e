//! The floor in the printed report.

use crate::document::Text;
use crate::problems::common::rectangles::cargo_totals;
use crate::problems::unloading::Unloading;
use crate::search::Answer;
use crate::show::{Fact, Report};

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
        totals
    }
}
