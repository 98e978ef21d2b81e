//! Makes the best plan easier to work with, lower and more central, with the same boxes in each container.

mod centre;
mod reload;

use super::record::Record;
use super::settings::Settings;
use crate::problems::container::methods::Search;
use crate::problems::container::methods::blocks::{Blocks, Catalogue, Loader, Recipe, Style};
use crate::problems::container::methods::cargo::{Load, Placed};
use crate::problems::container::plan::order_by;
use crate::search::Budget;
use centre::centre;
use reload::reload;

/// Letting boxes fall takes the square of their number in steps.
const MOST_BOXES_TO_SETTLE: usize = 3_000;

pub fn rearrange(grids: &Catalogue, settings: &Settings, budget: &Budget, record: &mut Record) {
    let (cargo, mut loads) = (grids.cargo, record.loads.clone());
    let careful = cargo.with_assumed_strengths();
    let careful = (careful.as_ref())
        .map(|cargo| Catalogue::new(cargo, Blocks::build(cargo, &Recipe::GRIDS, budget)));
    let catalogue = careful.as_ref().unwrap_or(grids);
    let mut loader = Loader::new(catalogue, Style::FROM_THE_FRONT, budget.clone());
    let (reloaded, mut random) = (settings.containers_reloaded.min(loads.len()), record.rng());
    for (done, load) in loads.iter_mut().rev().take(reloaded).enumerate() {
        loader.budget = budget.share(1.0 / (reloaded - done) as f64);
        *load = reload(&mut loader, settings, &mut random, load);
    }
    let centred = |load: &Load| centre(cargo, settings, load);
    // Falling may bring a box in front of an earlier stop's, so the plan without it is offered too.
    if cargo.floats && cargo.boxes() <= MOST_BOXES_TO_SETTLE {
        let settled = loads
            .iter()
            .map(|load| centre(cargo, settings, &settle(load)));
        if record.offer(settled.collect(), Search::Balance) {
            return;
        }
    }
    record.offer(loads.iter().map(centred).collect(), Search::Balance);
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
        let is_under = |other: &&Placed| {
            (0..2).all(|axis| {
                other.corner[axis] < one.end(axis) && one.corner[axis] < other.end(axis)
            })
        };
        let tops = settled.iter().filter(is_under).map(|other| other.end(2));
        one.corner[2] = tops.max().unwrap_or(0);
        settled.push(one);
    }
    settled
}
