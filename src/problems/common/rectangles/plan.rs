//! The `placements` of a solution.

use super::Item;
use crate::document::Decimal;
use crate::problems::common::Area;
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Plan {
    #[serde(default)]
    pub placements: Vec<Placement>,
}

/// One copy of an item, by its corner with the smallest coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Placement {
    pub item: String,
    pub x: Decimal,
    pub y: Decimal,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub rotated: bool,
}

/// A placement with its item looked up.
#[derive(Clone, Copy, Debug)]
pub struct Placed<'a> {
    /// Its place in the plan's list.
    pub index: usize,
    pub item: &'a Item,
    pub area: Area,
    pub rotated: bool,
}

impl<'a> Placed<'a> {
    pub fn new(index: usize, item: &'a Item, x: Decimal, y: Decimal, rotated: bool) -> Self {
        let (width, height) = item.size(rotated);
        Self {
            index,
            item,
            area: Area::new(x, y, width, height),
            rotated,
        }
    }
}

impl Plan {
    /// The placements in order, without those that name no item.
    pub fn placed<'a>(&self, items: &'a [Item]) -> Vec<Placed<'a>> {
        let by_id: FxHashMap<&str, &Item> =
            items.iter().map(|item| (item.id.as_str(), item)).collect();
        let look_up = |(index, placement): (usize, &Placement)| {
            let item = by_id.get(placement.item.as_str())?;
            Some(Placed::new(
                index,
                item,
                placement.x,
                placement.y,
                placement.rotated,
            ))
        };
        self.placements
            .iter()
            .enumerate()
            .filter_map(look_up)
            .collect()
    }
}

/// The largest y that any copy reaches.
pub fn top_of(placed: &[Placed]) -> Decimal {
    placed
        .iter()
        .map(|copy| copy.area.top)
        .fold(Decimal::ZERO, Decimal::max)
}
