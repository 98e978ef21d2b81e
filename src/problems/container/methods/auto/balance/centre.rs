//! Brings a load's centre of gravity towards the middle of the floor, by moves that keep every rule.
//!
//! A slice is the boxes between two cross-sections that no box straddles. Slices hold nothing of each other up, so
//! each may change sides, and those of one stop may change places.

use crate::problems::container::methods::auto::settings::Settings;
use crate::problems::container::methods::cargo::{Cargo, Load, Placed};
use crate::problems::container::plan::order_by;
use std::ops::Range;

struct Slice {
    boxes: Range<usize>,
    start: i32,
    end: i32,
    weight: f64,
}

pub fn centre(cargo: &Cargo, settings: &Settings, load: &[Placed]) -> Load {
    let order = order_by(load.len(), |index| {
        [load[index].corner[0].into(), 0, 0, 0, 0]
    });
    let mut load: Vec<Placed> = order.into_iter().map(|index| load[index]).collect();
    let slices = slices(cargo, &load);
    shift(cargo, settings, &mut load, 1);
    change_sides(cargo, &mut load, &slices);
    shift(cargo, settings, &mut load, 1);
    shift(cargo, settings, &mut load, 0);
    if cargo.stops.len() == 1 || !cargo.has_end_door {
        let mut other = heaviest_in_the_middle(&load, &slices);
        shift(cargo, settings, &mut other, 0);
        if moment(cargo, &other, 0).abs() < moment(cargo, &load, 0).abs() / 2.0 {
            load = other;
        }
    }
    load.into()
}

/// About the middle of the container.
fn moment(cargo: &Cargo, boxes: &[Placed], axis: usize) -> f64 {
    let arm = |one: &Placed| f64::from(one.corner[axis] + one.end(axis) - cargo.room[axis]) / 2.0;
    boxes
        .iter()
        .map(|one| cargo.kinds[one.kind].weight * arm(one))
        .sum()
}

/// Of boxes in the order of their x. Where a later stop reaches past an earlier one, the two stay in one slice.
fn slices(cargo: &Cargo, load: &[Placed]) -> Vec<Slice> {
    let stop_of = |one: &Placed| cargo.kinds[one.kind].stop * usize::from(cargo.has_end_door);
    let mut first_loaded_from = vec![usize::MAX; load.len() + 1];
    for (index, one) in load.iter().enumerate().rev() {
        first_loaded_from[index] = first_loaded_from[index + 1].min(stop_of(one));
    }
    let (mut slices, mut last_loaded): (Vec<Slice>, _) = (Vec::new(), 0);
    for (index, one) in load.iter().enumerate() {
        let (start, end, weight) = (one.corner[0], one.end(0), cargo.kinds[one.kind].weight);
        let is_mixed = first_loaded_from[index] < last_loaded;
        match slices
            .last_mut()
            .filter(|slice| start < slice.end || is_mixed)
        {
            Some(slice) => {
                (slice.boxes.end, slice.end, slice.weight) =
                    (index + 1, slice.end.max(end), slice.weight + weight)
            }
            None => slices.push(Slice {
                boxes: index..index + 1,
                start,
                end,
                weight,
            }),
        }
        last_loaded = last_loaded.max(stop_of(one));
    }
    slices
}

/// From the most lopsided slice down, each leans against those before it.
fn change_sides(cargo: &Cargo, load: &mut [Placed], slices: &[Slice]) {
    let leans: Vec<f64> = (slices
        .iter()
        .map(|slice| moment(cargo, &load[slice.boxes.clone()], 1)))
    .collect();
    let mut total = 0.0;
    for index in order_by(slices.len(), |index| {
        [-(leans[index].abs().to_bits() as i64), 0, 0, 0, 0]
    }) {
        let changes = total * leans[index] > 0.0;
        total += if changes { -leans[index] } else { leans[index] };
        for one in load[slices[index].boxes.clone()]
            .iter_mut()
            .filter(|_| changes)
        {
            one.corner[1] = cargo.room[1] - one.end(1);
        }
    }
}

/// The slices from the densest out, each on the side that has the less length so far.
fn heaviest_in_the_middle(load: &[Placed], slices: &[Slice]) -> Vec<Placed> {
    let density = |slice: &Slice| slice.weight / f64::from(slice.end - slice.start);
    let (mut moved, mut front, mut back) = (load.to_vec(), 0, 0);
    for index in order_by(slices.len(), |index| {
        [-(density(&slices[index]).to_bits() as i64), 0, 0, 0, 0]
    }) {
        let slice = &slices[index];
        let length = slice.end - slice.start;
        let start = if back <= -front {
            back += length;
            back - length
        } else {
            front -= length;
            front
        };
        for one in &mut moved[slice.boxes.clone()] {
            one.corner[0] += start - slice.start;
        }
    }
    moved.iter_mut().for_each(|one| one.corner[0] -= front);
    moved
}

/// Moves the load as a whole.
fn shift(cargo: &Cargo, settings: &Settings, load: &mut [Placed], axis: usize) {
    let first = load.iter().map(|one| one.corner[axis]).min().unwrap_or(0);
    let last = load.iter().map(|one| one.end(axis)).max().unwrap_or(0);
    let (room, weights) = (
        cargo.room[axis],
        load.iter().map(|one| cargo.kinds[one.kind].weight),
    );
    if f64::from(room - last + first) >= settings.least_slack * f64::from(room) {
        let wanted = (-moment(cargo, load, axis) / weights.sum::<f64>()).round() as i32;
        let step = wanted.min(room - last).max(-first);
        load.iter_mut().for_each(|one| one.corner[axis] += step);
    }
}
