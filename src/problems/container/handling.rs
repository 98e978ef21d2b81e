//! What makes a valid load hard to work with: boxes out of a crew's reach, and heavy boxes on light ones.
//!
//! Neither breaks a rule. They choose among equal plans, and a plan that has them says so.

use super::figures::Mass;
use super::instance::{Door, Item};
use super::plan::order_by;
use super::{Container, Stowed};
use crate::problems::common::{Index, Region};

/// A box with no `max_load` is taken to bear this many times a stack of its own kind up to the roof.
const OWN_STACKS_BORNE: f64 = 3.0;
/// No container's [`cost`] comes to this.
pub const MOST_COST: f64 = 11.0;

/// Of one container's boxes. A load with nothing crushed comes first, then one with all in reach, then the better balanced.
pub fn cost(container: &Container, boxes: &[Stowed]) -> f64 {
    let fault = |count: usize, least: f64| match count {
        0 => 0.0,
        _ => least + count as f64 / boxes.len() as f64,
    };
    fault(crushing(container, boxes).len(), 5.0)
        + fault(out_of_reach(container, boxes).len(), 2.0)
        + Mass::of(container, boxes).imbalance(container)
}

/// The boxes that lie well behind the last box of a later stop, each with that distance.
///
/// A crew reaches half the container's width, which is about an arm's length and a step in a vehicle of any unit.
pub fn out_of_reach(container: &Container, boxes: &[Stowed]) -> Vec<(usize, i64)> {
    let stop_of = |one: usize| container.items[boxes[one].item].stop;
    if container.door != Door::End || (0..boxes.len()).all(|one| stop_of(one) == stop_of(0)) {
        return Vec::new();
    }
    let order = order_by(boxes.len(), |one| [-i64::from(stop_of(one)), 0, 0, 0, 0]);
    let (mut found, mut face) = (Vec::new(), 0);
    for stop in order.chunk_by(|&one, &next| stop_of(one) == stop_of(next)) {
        let ends = stop.iter().map(|&one| (one, boxes[one].cuboid.high[0]));
        let depths = (ends.clone()).map(|(one, end)| (one, i64::saturating_sub(face, end)));
        found.extend(depths.filter(|&(_, depth)| depth > container.size[1] / 2));
        face = ends.map(|(_, end)| end).fold(face, i64::max);
    }
    found
}

/// The weight that an item with no `max_load` is taken to bear, as a multiple of its own weight over its height.
pub fn borne_per_height(container: &Container) -> f64 {
    OWN_STACKS_BORNE * container.size[2] as f64
}

/// Each box that presses too hard on one somewhere under it that has no `max_load`, and that box.
pub fn crushing(container: &Container, boxes: &[Stowed]) -> Vec<(usize, usize)> {
    let item = |one: usize| -> &Item { &container.items[boxes[one].item] };
    let presses = |one: usize| item(one).weight / boxes[one].cuboid.face(2) as f64;
    let bears =
        |one: usize| presses(one) * borne_per_height(container) / boxes[one].cuboid.size(2) as f64;
    let unstated = (0..boxes.len()).filter(|&one| item(one).max_load.is_none());
    let least = unstated.clone().map(bears).fold(f64::INFINITY, f64::min);
    let mut heavy = (0..boxes.len())
        .filter(|&one| presses(one) > least)
        .peekable();
    if heavy.peek().is_none() || !container.is_weighed() {
        return Vec::new();
    }
    // A positive number's first bits keep its order, so they can stand where the index has the stops.
    let rank = |pressure: f64| (pressure.to_bits() >> 40) as usize;
    let index = Index::new(unstated.map(|one| (one, boxes[one].cuboid, rank(bears(one)))));
    let crushed = |one: usize| {
        let cuboid = boxes[one].cuboid;
        let under = Region::of(cuboid).between(i64::MIN, cuboid.low[2]);
        Some((
            one,
            index.find(&under.before(rank(presses(one))), |_| true)?,
        ))
    };
    heavy.filter_map(crushed).collect()
}
