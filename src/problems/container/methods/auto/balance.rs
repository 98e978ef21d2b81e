//! Makes the best plan lower and more central, with the same boxes in each container.

use super::record::Record;
use super::settings::Settings;
use crate::problems::container::figures::Mass;
use crate::problems::container::methods::Search;
use crate::problems::container::methods::blocks::{Loader, Stock};
use crate::problems::container::methods::cargo::{Cargo, Load, Placed, volume_of};
use crate::problems::container::plan::order_by;

/// Letting boxes fall takes the square of their number in steps.
const MOST_BOXES_TO_SETTLE: usize = 3_000;

pub fn rearrange(loader: &mut Loader, settings: &Settings, record: &mut Record) {
    let cargo = loader.catalogue.cargo;
    let mut loads = record.loads.clone();
    for load in loads.iter_mut().rev().take(settings.containers_lowered) {
        lower(loader, settings, load);
    }
    let centred = |load: &Load| centre(cargo, settings, load.to_vec());
    // Falling may bring a box in front of an earlier stop's, so the plan without it is offered too.
    if cargo.floats && cargo.boxes() <= MOST_BOXES_TO_SETTLE {
        let settled = loads
            .iter()
            .map(|load| centre(cargo, settings, settle(load)));
        if record.offer(settled.collect(), Search::Balance) {
            return;
        }
    }
    record.offer(loads.iter().map(centred).collect(), Search::Balance);
}

fn imbalance(cargo: &Cargo, settings: &Settings, load: &[Placed]) -> f64 {
    let boxes = cargo.stowed(&centre(cargo, settings, load.to_vec()), 0);
    Mass::of(cargo.container, &boxes).imbalance(cargo.container)
}

/// Loads the same boxes again under lower ceilings, the largest first and then the heaviest first.
fn lower(loader: &mut Loader, settings: &Settings, load: &mut Load) {
    let (catalogue, cargo) = (loader.catalogue, loader.catalogue.cargo);
    let stock = Stock::of(catalogue, &cargo.copies_in(load));
    let volumes: Vec<f64> = cargo.kinds.iter().map(|kind| kind.volume).collect();
    let weights: Vec<f64> = cargo.kinds.iter().map(|kind| kind.weight).collect();
    let [length, width, height] = cargo.room;
    let least = (cargo.volume_in(load) / volume_of([length, width, 1])) as i32;
    let mut best = imbalance(cargo, settings, load);
    for priorities in [&volumes, &weights] {
        loader.set_values(&volumes, priorities);
        let (mut too_low, mut enough, mut ceiling) = (least - 1, height, height);
        for _ in 0..settings.ceilings_tried {
            let mut packing = loader.empty(stock.clone(), [length, width, ceiling]);
            loader.complete(&mut packing);
            if packing.stock.is_empty() {
                let lowered = packing.load(catalogue);
                let tops = lowered.iter().map(|one| one.corner[2] + one.shape.size[2]);
                enough = tops.max().unwrap_or(ceiling);
                let own = imbalance(cargo, settings, &lowered);
                loader.budget.spend(lowered.len() as u64 / 10);
                if own < best {
                    (*load, best) = (lowered, own);
                }
            } else {
                too_low = ceiling;
            }
            if enough - too_low < 2 {
                break;
            }
            ceiling = too_low + (enough - too_low) / 2;
        }
    }
}

/// Lets the boxes fall, the lowest first.
fn settle(load: &[Placed]) -> Vec<Placed> {
    let order = order_by(load.len(), |index| {
        [load[index].corner[2].into(), 0, 0, 0, 0]
    });
    drop_in_turn(order.into_iter().map(|index| load[index]))
}

/// Sets each box down on those before it.
pub fn drop_in_turn(boxes: impl Iterator<Item = Placed>) -> Vec<Placed> {
    let mut settled: Vec<Placed> = Vec::new();
    for mut one in boxes {
        let end = |one: &Placed, axis: usize| one.corner[axis] + one.shape.size[axis];
        let is_under = |other: &&Placed| {
            (0..2).all(|axis| {
                other.corner[axis] < end(&one, axis) && one.corner[axis] < end(other, axis)
            })
        };
        let tops = settled.iter().filter(is_under).map(|other| end(other, 2));
        one.corner[2] = tops.max().unwrap_or(0);
        settled.push(one);
    }
    settled
}

/// Moves the load as a whole, to bring its centre of gravity towards the middle of the floor.
fn centre(cargo: &Cargo, settings: &Settings, mut load: Vec<Placed>) -> Load {
    let weight = |one: &Placed| cargo.kinds[one.kind].weight;
    let total: f64 = load.iter().map(weight).sum();
    for axis in 0..2 {
        let (mut first, mut last, mut moment) = (cargo.room[axis], 0, 0.0);
        for one in &load {
            let (start, side) = (one.corner[axis], one.shape.size[axis]);
            (first, last) = (first.min(start), last.max(start + side));
            moment += weight(one) * (f64::from(start) + f64::from(side) / 2.0);
        }
        let (room, slack) = (cargo.room[axis], cargo.room[axis] - last + first);
        if f64::from(slack) >= settings.least_slack * f64::from(room) {
            let wanted = (f64::from(room) / 2.0 - moment / total).round() as i32;
            let shift = wanted.min(room - last).max(-first);
            load.iter_mut().for_each(|one| one.corner[axis] += shift);
        }
    }
    load.into()
}
