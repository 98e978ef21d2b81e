//! The boxes of one layer, for packing by hand.

use crate::classroom::hand::{Flat, Hand, Supply, number};
use estiva::Solution;
use estiva::internal::show::scene::Extent;
use serde_json::Value;

pub fn hand(document: &Value, like: Option<&Solution>) -> Box<dyn Hand> {
    let sides = match like.and_then(|plan| plan.details.get("up")?.as_str()) {
        Some("length") => ["width", "height"],
        Some("width") => ["length", "height"],
        _ => ["length", "width"],
    };
    let size = sides.map(|side| number(&document["box"][side]));
    let [length, width, overhang] =
        ["length", "width", "overhang"].map(|field| number(&document["pallet"][field]));
    let [length, width] = [length, width].map(|side| side + 2.0 * overhang);
    let deck = Extent::new(-overhang, -overhang, length, width);
    Box::new(Flat::new(
        document,
        deck,
        vec![Supply::rectangle(size, size[0] != size[1])],
    ))
}
