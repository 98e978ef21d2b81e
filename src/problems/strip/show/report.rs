//! The strip in the printed report.

use crate::document::Text;
use crate::problems::common::rectangles::cargo_totals;
use crate::problems::strip::Strip;
use crate::search::Answer;
use crate::show::{Fact, Report};

impl Report for Strip {
    const KIND: Text = Text::fixed("Stacking plan", "Plano de empilhamento");

    fn totals(&self, answer: &Answer<Self>, unit: Option<&str>) -> Vec<Fact> {
        let mut totals = vec![Fact::size(text!("Width", "Largura"), &[self.width], unit)];
        totals.extend(cargo_totals(&self.items, answer.plan.as_ref()));
        totals
    }
}
