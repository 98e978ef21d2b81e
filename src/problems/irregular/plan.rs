//! The solution's own fields, and what follows from them for each bin.

use super::geometry::{Point, Rect, Turn};
use super::instance::{Irregular, Rotation};
use crate::document::Decimal;
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Plan {
    #[serde(default)]
    pub placements: Vec<Placement>,
}

/// One copy: its polygon is mirrored if need be, turned about the origin, then moved by (x, y).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Placement {
    pub item: String,
    #[serde(default)]
    pub bin: u32,
    pub x: f64,
    pub y: f64,
    #[serde(default)]
    pub rotation: f64,
    /// Whether x becomes −x before the turn.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Figures {
    /// The largest η of any bin. A roll has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub worst_eta: Option<f64>,
    /// The length used in the last bin, where the offcut is preferred.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_length: Option<f64>,
    pub bins: Vec<Load>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Notes {
    /// The cell size that a raster method used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub raster_grid: Option<f64>,
}

/// A placement with its item looked up.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    /// Its place in the plan's list, if it has one yet.
    pub index: Option<usize>,
    pub item: usize,
    pub bin: usize,
    pub degrees: f64,
    pub mirrored: bool,
    /// Where the item's anchor goes.
    pub at: Point,
}

impl Placed {
    /// A copy whose bounding box has its lower-left corner at `corner`, measured within the margins.
    pub fn new(
        instance: &Irregular,
        item: usize,
        rotation: Rotation,
        bin: usize,
        corner: Point,
    ) -> Self {
        Self {
            index: None,
            item,
            bin,
            degrees: rotation.degrees,
            mirrored: rotation.mirrored,
            at: corner - rotation.bounds.low + Point::both(instance.margin),
        }
    }

    pub fn turn(&self) -> Turn {
        Turn::new(self.degrees, self.mirrored)
    }

    pub fn centre(&self, instance: &Irregular) -> Point {
        self.at + self.turn().apply(instance.items[self.item].centre)
    }

    pub fn bounds(&self, instance: &Irregular) -> Rect {
        let hull = &instance.items[self.item].hull;
        hull.bounds(self.turn()).moved(self.at)
    }
}

impl Plan {
    /// Lists the copies bin by bin.
    pub fn new(instance: &Irregular, placed: &[Placed]) -> Self {
        // Sheds the noise of sums, so that 3 is not written as 2.9999999999999996. A roll's length has six places.
        let step = match instance.is_roll() {
            true => instance.tolerance.min(1e-6),
            false => instance.tolerance,
        };
        let scale = (0..22).fold(1.0, |scale, _| {
            if scale * step < 100.0 {
                scale * 10.0
            } else {
                scale
            }
        });
        let tidy = |value: f64| (value * scale).round() / scale + 0.0;
        let placement = |copy: &Placed| {
            let item = &instance.items[copy.item];
            let offset = copy.at - copy.turn().apply(item.anchor);
            Placement {
                item: item.id.clone(),
                bin: copy.bin as u32,
                x: tidy(offset.x),
                y: tidy(offset.y),
                rotation: copy.degrees,
                mirrored: copy.mirrored,
            }
        };
        let mut placements: Vec<Placement> = placed.iter().map(placement).collect();
        placements.sort_by_key(|placement| placement.bin);
        Self { placements }
    }

    /// The placements in order, without those that name no item.
    pub fn placed(&self, instance: &Irregular) -> Vec<Placed> {
        let by_id: FxHashMap<&str, usize> = instance
            .items
            .iter()
            .enumerate()
            .map(|(index, item)| (item.id.as_str(), index))
            .collect();
        let look_up = |(index, placement): (usize, &Placement)| {
            let item = *by_id.get(placement.item.as_str())?;
            let turn = Turn::new(placement.rotation, placement.mirrored);
            let anchor = turn.apply(instance.items[item].anchor);
            let at = anchor + Point::new(placement.x, placement.y);
            Some(Placed {
                index: Some(index),
                item,
                bin: placement.bin as usize,
                degrees: placement.rotation,
                mirrored: placement.mirrored,
                at,
            })
        };
        self.placements
            .iter()
            .enumerate()
            .filter_map(look_up)
            .collect()
    }
}

/// What one bin holds. It is an entry of the solution's `bins`.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Load {
    pub parts: usize,
    pub weight: f64,
    /// The share of the bin's area that is covered. Of a roll, only the length used counts.
    pub fill: f64,
    /// The length used: the largest x of any part, plus the margin.
    #[serde(default)]
    pub length: f64,
    /// The centre of gravity.
    pub centre: [f64; 2],
    /// The distance from there to the target, over half the bin's diagonal. A roll has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub eta: Option<f64>,
}

/// The load of each bin that is used.
pub fn loads(instance: &Irregular, placed: &[Placed]) -> BTreeMap<usize, Load> {
    let mut loads: BTreeMap<usize, Load> = BTreeMap::new();
    for copy in placed {
        let (load, item) = (
            loads.entry(copy.bin).or_default(),
            &instance.items[copy.item],
        );
        load.parts += 1;
        load.weight += item.weight;
        load.fill += item.area / (instance.size.x * instance.size.y);
        load.length = (load.length).max(copy.bounds(instance).high.x + instance.margin);
        let before = Point::from(load.centre);
        let centre = before + (copy.centre(instance) - before) * (item.weight / load.weight);
        load.centre = centre.into();
    }
    for load in loads.values_mut() {
        if instance.is_roll() {
            load.fill *= instance.size.x / load.length.max(instance.tolerance);
        } else {
            load.eta = Some(instance.eta((Point::from(load.centre) - instance.target).length()));
        }
        load.length = Decimal::nearest(load.length).to_f64();
    }
    loads
}

pub fn worst_eta(loads: &BTreeMap<usize, Load>) -> f64 {
    let etas = loads.values().filter_map(|load| load.eta);
    etas.fold(0.0, f64::max)
}

/// The length used in the last bin, or of the roll.
pub fn last_length(loads: &BTreeMap<usize, Load>) -> f64 {
    loads.values().next_back().map_or(0.0, |load| load.length)
}
