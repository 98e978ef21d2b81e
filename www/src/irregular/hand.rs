//! The parts, for packing by hand.

use crate::classroom::hand::{Flat, Hand, Supply, number};
use estiva::Solution;
use estiva::internal::show::scene::Extent;
use serde_json::{Value, json};

pub fn hand(document: &Value, _: Option<&Solution>) -> Box<dyn Hand> {
    let [length, width] = ["length", "width"].map(|side| number(&document["bin"][side]));
    let items = document["items"].as_array().into_iter().flatten();
    let parts = items.enumerate().map(part).collect();
    Box::new(Flat {
        has_bins: true,
        ..Flat::new(document, Extent::new(0.0, 0.0, length, width), parts)
    })
}

fn part((series, item): (usize, &Value)) -> Supply {
    let points = item["polygon"].as_array().into_iter().flatten();
    let rotations = item["rotations"].as_array().cloned();
    let shape = Supply {
        id: None,
        copies: None,
        outline: points
            .map(|point| [number(&point[0]), number(&point[1])])
            .collect(),
        turns: ("rotation", rotations.unwrap_or_else(|| vec![json!(0)])),
        series,
    };
    shape.of_item(item)
}
