//! A plan as `auto` keeps it between its phases.

use super::settings::SETTINGS;
use crate::problems::irregular::geometry::{Point, Rect, Turn};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use crate::problems::irregular::methods::events::{Action, Event, Phase};
use crate::problems::irregular::plan::Placed;

/// One copy in a bin.
#[derive(Clone, Copy, Debug)]
pub struct PackedPart {
    pub item: usize,
    pub rotation: Rotation,
    /// The lower-left corner of its bounding box.
    pub corner: Point,
}

pub type Bins = Vec<Vec<PackedPart>>;

/// The rotations that `auto` uses.
pub fn rotations<'a>(
    instance: &Irregular,
    item: &'a Item,
) -> impl Iterator<Item = Rotation> + use<'a> {
    item.some_rotations(SETTINGS.most_rotations / instance.items.len())
}

pub fn placed(bins: &[Vec<PackedPart>]) -> Vec<Placed> {
    let contents = bins
        .iter()
        .enumerate()
        .flat_map(|(bin, contents)| contents.iter().map(move |packed| (bin, packed)));
    contents
        .map(|(bin, packed)| Placed::new(packed.item, packed.rotation, bin, packed.corner))
        .collect()
}

pub fn event(phase: Phase, bins: &[Vec<PackedPart>]) -> Event {
    Event {
        placed: placed(bins),
        bins: bins.len(),
        action: Action::Packed(phase),
    }
}

pub fn area(instance: &Irregular, bin: &[PackedPart]) -> f64 {
    bin.iter()
        .map(|packed| instance.items[packed.item].area)
        .sum()
}

/// From the target to the bin's centre of gravity.
pub fn lean(instance: &Irregular, bin: &[PackedPart]) -> Point {
    let weight: f64 = bin
        .iter()
        .map(|packed| instance.items[packed.item].weight)
        .sum();
    bin.iter().fold(Point::ZERO, |lean, packed| {
        let item = &instance.items[packed.item];
        let centre = packed.corner - packed.rotation.bounds.low
            + Turn::degrees(packed.rotation.degrees).apply(item.centre);
        lean + (centre - instance.target) * (item.weight / weight)
    })
}

/// The bin's load moved as one, as far towards the target as the walls allow.
pub fn centred(instance: &Irregular, bin: &[PackedPart]) -> Vec<PackedPart> {
    let load = Rect::around(
        bin.iter()
            .flat_map(|packed| [packed.corner, packed.corner + packed.rotation.bounds.size()]),
    );
    let room = Rect::new(
        (-load.low).min(Point::ZERO),
        (instance.size - load.high).max(Point::ZERO),
    );
    let shift = room.nearest(-lean(instance, bin));
    bin.iter()
        .map(|packed| PackedPart {
            corner: packed.corner + shift,
            ..*packed
        })
        .collect()
}
