//! Boxes in their places, by index and in exact millionths: what solvers build and pictures show.

use super::Truck;
use super::patterns::Pattern;
use crate::problems::common::Index;
use std::ops::Range;

pub use crate::problems::common::Cuboid;

/// One box on the truck. `product`, `stop` and `bay` index the instance's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stowed {
    pub product: usize,
    pub stop: usize,
    pub bay: usize,
    pub layer: usize,
    pub corner: [i64; 3],
    pub rotated: bool,
}

impl Stowed {
    pub fn cuboid(&self, truck: &Truck) -> Cuboid {
        Cuboid::new(self.corner, truck.products[self.product].size(self.rotated))
    }
}

/// The boxes of a complete layer at height `z`, with `stops` in the order of the pattern's slots.
pub fn complete_layer(
    pattern: Option<&Pattern>,
    product: usize,
    (bay, layer, z): (usize, usize, i64),
    stops: impl Iterator<Item = usize>,
) -> impl Iterator<Item = Stowed> {
    let slots = pattern.into_iter().flat_map(|pattern| &pattern.slots);
    slots.zip(stops).map(move |(slot, stop)| Stowed {
        product,
        stop,
        bay,
        layer,
        corner: [slot.x, slot.y, z],
        rotated: slot.rotated,
    })
}

/// Indexes a range of the boxes, all of one bay.
pub fn index_of(truck: &Truck, boxes: &[Stowed], range: Range<usize>) -> Index {
    Index::new(range.map(|one| (one, boxes[one].cuboid(truck), boxes[one].stop)))
}
