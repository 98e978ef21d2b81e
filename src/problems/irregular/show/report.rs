//! The layout in the printed report, and as outlines for a cutter.

use crate::document::Text;
use crate::problems::irregular::Irregular;
use crate::problems::irregular::instance::Item;
use crate::problems::irregular::plan::Placed;
use crate::search::Answer;
use crate::show::{Fact, Outlines, Part, PlacedPart, Report};

impl Report for Irregular {
    const KIND: Text = Text::fixed("Layout of parts", "Arranjo de peças");

    fn totals(&self, answer: &Answer<Self>, unit: Option<&str>) -> Vec<Fact> {
        let weight = |copy: Placed| {
            let item = &self.items[copy.item];
            item.is_weight_given.then_some(item.weight)
        };
        let sides = [self.size.x, self.size.y];
        let mut totals = vec![Fact::size(text!("Bin", "Recipiente"), &sides, unit)];
        totals.extend(Fact::gap(self.gap, unit));
        totals.extend(Fact::cargo(placed(self, answer).map(weight), 1));
        totals
    }

    fn outlines(&self, answer: &Answer<Self>) -> Option<Outlines> {
        let place = |copy: Placed| {
            let given = &answer.plan.as_ref()?.placements[copy.index?];
            Some(PlacedPart {
                part: copy.item,
                bin: copy.bin,
                degrees: copy.degrees,
                at: [given.x, given.y],
            })
        };
        Some(Outlines {
            bin: self.size.into(),
            parts: self.items.iter().map(part).collect(),
            placements: placed(self, answer).filter_map(place).collect(),
        })
    }
}

fn placed(instance: &Irregular, answer: &Answer<Irregular>) -> impl Iterator<Item = Placed> {
    answer.plan.iter().flat_map(|plan| plan.placed(instance))
}

fn part(item: &Item) -> Part {
    let (outline, holes) = item.given_rings.split_at(1);
    Part {
        name: item.id.clone(),
        rings: holes.iter().chain(outline).cloned().collect(),
        quantity: item.quantity,
    }
}
