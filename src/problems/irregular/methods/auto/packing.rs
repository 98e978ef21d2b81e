//! A plan as `auto` keeps it between its phases.

use super::settings::SETTINGS;
use crate::problems::irregular::geometry::{Point, Rect};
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
    let kept = item.vertices().min(SETTINGS.coarse.most);
    let most = SETTINGS
        .most_rotations
        .min(SETTINGS.most_turned_vertices / kept);
    item.some_rotations(most / instance.items.len())
}

/// Those of them that the first plans use, where each costs a scan of its own.
pub fn few_rotations<'a>(
    instance: &Irregular,
    item: &'a Item,
) -> impl Iterator<Item = Rotation> + use<'a> {
    let stride = match item.rotations {
        Some(_) => rotations(instance, item)
            .count()
            .div_ceil(SETTINGS.few_rotations),
        None => 1,
    };
    rotations(instance, item)
        .step_by(stride)
        .take(SETTINGS.few_rotations)
}

/// The length that a bin's parts use.
pub fn reach(bin: &[PackedPart]) -> f64 {
    let ends = bin
        .iter()
        .map(|packed| packed.corner.x + packed.rotation.bounds.size().x);
    ends.fold(0.0, f64::max)
}

pub fn placed(instance: &Irregular, bins: &[Vec<PackedPart>]) -> Vec<Placed> {
    let contents = bins
        .iter()
        .enumerate()
        .flat_map(|(bin, contents)| contents.iter().map(move |packed| (bin, packed)));
    contents
        .map(|(bin, packed)| {
            Placed::new(instance, packed.item, packed.rotation, bin, packed.corner)
        })
        .collect()
}

pub fn event(instance: &Irregular, phase: Phase, bins: &[Vec<PackedPart>]) -> Event {
    Event {
        placed: placed(instance, bins),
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
        let centre =
            packed.corner - packed.rotation.bounds.low + packed.rotation.turn().apply(item.centre);
        lean + (centre - instance.target_in_room()) * (item.weight / weight)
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
        (instance.room - load.high).max(Point::ZERO),
    );
    let shift = room.nearest(-lean(instance, bin));
    bin.iter()
        .map(|packed| PackedPart {
            corner: packed.corner + shift,
            ..*packed
        })
        .collect()
}
