//! A plan as `auto` keeps it between its phases.

use crate::problems::irregular::geometry::{Point, Rect, Turn};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use crate::problems::irregular::plan::Placed;

/// Rotations are thinned out evenly so that all items together have about this many.
const MOST_ROTATIONS: usize = 20_000;

/// One copy in a bin.
#[derive(Clone, Copy, Debug)]
pub struct Seat {
    pub item: usize,
    pub rotation: Rotation,
    /// The lower-left corner of its bounding box.
    pub corner: Point,
}

pub type Bins = Vec<Vec<Seat>>;

/// The rotations that `auto` uses.
pub fn rotations<'a>(
    instance: &Irregular,
    item: &'a Item,
) -> impl Iterator<Item = Rotation> + use<'a> {
    item.some_rotations(MOST_ROTATIONS / instance.items.len())
}

pub fn placed(bins: &[Vec<Seat>]) -> Vec<Placed> {
    let seats = bins
        .iter()
        .enumerate()
        .flat_map(|(bin, seats)| seats.iter().map(move |seat| (bin, seat)));
    seats
        .map(|(bin, seat)| Placed::new(seat.item, seat.rotation, bin, seat.corner))
        .collect()
}

pub fn area(instance: &Irregular, bin: &[Seat]) -> f64 {
    bin.iter().map(|seat| instance.items[seat.item].area).sum()
}

/// From the target to the bin's centre of gravity.
pub fn lean(instance: &Irregular, bin: &[Seat]) -> Point {
    let weight: f64 = bin
        .iter()
        .map(|seat| instance.items[seat.item].weight)
        .sum();
    bin.iter().fold(Point::ZERO, |lean, seat| {
        let item = &instance.items[seat.item];
        let centre = seat.corner - seat.rotation.bounds.low
            + Turn::degrees(seat.rotation.degrees).apply(item.centre);
        lean + (centre - instance.target) * (item.weight / weight)
    })
}

/// The bin's load moved as one, as far towards the target as the walls allow.
pub fn centred(instance: &Irregular, bin: &[Seat]) -> Vec<Seat> {
    let load = Rect::around(
        bin.iter()
            .flat_map(|seat| [seat.corner, seat.corner + seat.rotation.bounds.size()]),
    );
    let room = Rect::new(
        (-load.low).min(Point::ZERO),
        (instance.size - load.high).max(Point::ZERO),
    );
    let shift = room.nearest(-lean(instance, bin));
    bin.iter()
        .map(|seat| Seat {
            corner: seat.corner + shift,
            ..*seat
        })
        .collect()
}
