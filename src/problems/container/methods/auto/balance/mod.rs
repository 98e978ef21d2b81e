//! Makes the best plan lower and more central, with the same boxes in each container.

mod centre;

use super::record::Record;
use super::settings::Settings;
use crate::problems::container::figures::Mass;
use crate::problems::container::methods::Search;
use crate::problems::container::methods::blocks::{Loader, Stock};
use crate::problems::container::methods::cargo::{Kind, Load, Placed, volume_of};
use crate::problems::container::plan::order_by;
use crate::search::Random;
use centre::centre;

/// Letting boxes fall takes the square of their number in steps.
const MOST_BOXES_TO_SETTLE: usize = 3_000;

pub fn rearrange(loader: &mut Loader, settings: &Settings, record: &mut Record) {
    let cargo = loader.catalogue.cargo;
    let mut loads = record.loads.clone();
    let (budget, mut random) = (loader.budget.clone(), record.rng());
    let reloaded = settings.containers_reloaded.min(loads.len());
    for (done, load) in loads.iter_mut().rev().take(reloaded).enumerate() {
        loader.budget = budget.share(1.0 / (reloaded - done) as f64);
        *load = reload(loader, settings, &mut random, load);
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

/// The best arrangement so far of one container's boxes.
struct Trials<'a, 'b> {
    loader: &'a mut Loader<'b>,
    settings: &'a Settings,
    stock: Stock,
    best: (f64, Load),
}

impl Trials<'_, '_> {
    fn judge(&mut self, load: Load) {
        let cargo = self.loader.catalogue.cargo;
        let boxes = cargo.stowed(&centre(cargo, self.settings, &load), 0);
        let imbalance = Mass::of(cargo.container, &boxes).imbalance(cargo.container);
        self.loader.budget.spend(2 + load.len() as u64 / 5);
        if imbalance < self.best.0 {
            self.best = (imbalance, load);
        }
    }

    /// Loads the boxes into a part of the container, and returns the height that they reach if they all go in.
    fn attempt(&mut self, room: [i32; 3]) -> Option<i32> {
        let mut packing = self.loader.empty(self.stock.clone(), room);
        self.loader.complete(&mut packing);
        let load = (packing.stock.is_empty()).then(|| packing.load(self.loader.catalogue))?;
        let top = load.iter().map(|one| one.end(2)).max();
        self.judge(load);
        top
    }
}

/// Loads the same boxes again, under the lowest ceiling that takes them and then in random orders and widths.
fn reload(loader: &mut Loader, settings: &Settings, random: &mut Random, load: &Load) -> Load {
    let (catalogue, cargo) = (loader.catalogue, loader.catalogue.cargo);
    let volumes: Vec<f64> = cargo.kinds.iter().map(|kind| kind.volume).collect();
    let [length, width, height] = cargo.room;
    let mut trials = Trials {
        loader,
        settings,
        stock: Stock::of(catalogue, &cargo.copies_in(load)),
        best: (f64::INFINITY, load.clone()),
    };
    trials.judge(load.clone());
    trials.loader.set_values(&volumes, &volumes);
    let mut too_low = (cargo.volume_in(load) / volume_of([length, width, 1])) as i32 - 1;
    let (mut enough, mut ceiling) = (height, height);
    for _ in 0..settings.ceilings_tried {
        match trials.attempt([length, width, ceiling]) {
            Some(top) => enough = top,
            None => too_low = ceiling,
        }
        if enough - too_low < 2 {
            break;
        }
        ceiling = too_low + (enough - too_low) / 2;
    }
    let is_roomy = enough < height;
    for trial in 0..settings.orders_tried {
        if !trials.loader.may_go_on() {
            break;
        }
        // Heavy boxes that go in first end up at the bottom.
        let priority = |kind: &Kind| (0.5 + random.unit()) * [kind.weight, kind.volume][trial % 2];
        let priorities: Vec<f64> = cargo.kinds.iter().map(priority).collect();
        trials.loader.set_values(&volumes, &priorities);
        let narrower = random.within((width / 2).into()..=width.into()) as i32;
        let higher = random.within(enough.into()..=height.into()) as i32;
        trials.attempt(match random.below(3) {
            0 if is_roomy => [length, narrower, higher],
            1 => [length, width, enough],
            _ => [length, width, higher],
        });
    }
    trials.best.1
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
