//! The search for trucks that are nearly full, or whose products have few boxes for each stop.
//!
//! Keeping every box clear of earlier stops wastes room that such a load does not have. So this search ignores the
//! stops until every box has a place: it chooses the `layers`, piles the other boxes in `towers`, and only then gives
//! the boxes their `stops`. Attempts bisect on how much room the layers may waste.

mod cargo;
mod deck;
mod layers;
mod settings;
mod stops;
mod towers;

pub use cargo::Cargo;

use super::cost::Evaluation;
use crate::problems::truck::plan::{LeftOver, Plan};
use crate::problems::truck::{Review, Stowed, Truck};
use crate::search::{Budget, Random};
use settings::SETTINGS;
use std::collections::BTreeMap;
use towers::{Aim, Towers};

/// A load with its stops, whole or not.
pub struct Loading {
    pub evaluation: Evaluation,
    pub boxes: Vec<Stowed>,
    pub plan: Plan,
    pub left_over: Vec<LeftOver>,
}

pub struct Dense<'a> {
    cargo: &'a Cargo<'a>,
    random: Random,
    /// A price of room at which boxes stayed on the dock, and one at which none did, once there is one.
    failed: f64,
    loaded: Option<f64>,
    /// An attempt that was still gaining when its work ran out, while no attempt has loaded all.
    unfinished: Option<Towers<'a>>,
    /// The least volume that an attempt has left on the dock.
    least_waiting: f64,
    /// A factor on the work of an attempt.
    patience: f64,
}

/// The work that the search gets beside a round of annealing of this length, which is 0 if an attempt needs more.
pub fn work_beside(truck: &Truck, round: u64, is_leading: bool) -> u64 {
    let boxes = truck.boxes() as u64;
    let pairs = boxes * boxes / truck.bays.len() as u64;
    let needed = SETTINGS.least_work_per_box * boxes + pairs / SETTINGS.pairs_per_work;
    match (round < needed || pairs > SETTINGS.most_pairs, is_leading) {
        (true, _) => 0,
        (false, true) => round.saturating_mul(SETTINGS.leading_factor),
        (false, false) => round,
    }
}

impl<'a> Dense<'a> {
    pub fn new(cargo: &'a Cargo<'a>, random: Random) -> Self {
        Self {
            cargo,
            random,
            failed: SETTINGS.levels[0],
            loaded: None,
            unfinished: None,
            least_waiting: f64::INFINITY,
            patience: 1.0,
        }
    }

    /// Gives a loading, unless an earlier attempt was fuller.
    pub fn attempt(&mut self, budget: &Budget) -> Option<Loading> {
        let (cargo, random) = (self.cargo, &mut self.random);
        let boxes = cargo.boxes * self.patience;
        // Each stage leaves a share of the run to those after it.
        let stage = |work: u64, share| budget.share(share).capped((work as f64 * boxes) as u64);
        let level = (self.loaded).map_or(SETTINGS.levels[1], |loaded| (loaded + self.failed) / 2.0);
        let mut towers = self.unfinished.take().unwrap_or_else(|| {
            let stacks = layers::choose(cargo, level, random, &stage(SETTINGS.layering_work, 0.3));
            Towers::new(cargo, stacks, random)
        });
        let before = towers.waiting_volume();
        towers.improve(Aim::Load, random, &stage(SETTINGS.piling_work, 0.9));
        let mut labelling = SETTINGS.labelling_work;
        if towers.is_loaded() {
            (self.loaded, self.least_waiting) = (Some(level), f64::NEG_INFINITY);
            towers.improve(
                Aim::SpareBlockers,
                random,
                &stage(SETTINGS.sparing_work, 0.3),
            );
        } else if self.loaded.is_some() {
            self.failed = level;
        } else {
            labelling /= SETTINGS.partial_divisor;
            self.unfinished = (towers.waiting_volume() < before).then(|| towers.clone());
        }
        if self
            .loaded
            .is_some_and(|loaded| loaded - self.failed < SETTINGS.narrowest)
        {
            self.failed = SETTINGS.levels[0].max(self.failed - 1.0);
            self.patience *= SETTINGS.patience_growth;
        }
        if !towers.is_loaded() && towers.waiting_volume() >= self.least_waiting {
            return None;
        }
        self.least_waiting = self.least_waiting.min(towers.waiting_volume());
        let mut boxes = towers.boxes();
        stops::assign(cargo, &mut boxes, random, &stage(labelling, 0.95));
        Some(loading(cargo.truck, &towers, boxes))
    }
}

fn loading(truck: &Truck, towers: &Towers, boxes: Vec<Stowed>) -> Loading {
    let mut plan = Plan::new(truck, boxes.clone());
    for (bay, layer) in towers.layers() {
        if truck.products[layer.product].per_layer.is_none() {
            plan.set_count(truck, bay, layer.product, layer.count);
        }
    }
    let mut loaded = BTreeMap::new();
    for stowed in &boxes {
        *loaded.entry((stowed.product, stowed.stop)).or_insert(0) += 1;
    }
    let (mut left_over, mut volume) = (Vec::new(), 0.0);
    for (index, product) in truck.products.iter().enumerate() {
        let mut missing = 0;
        for order in product.orders.iter().rev() {
            let quantity = order.quantity - loaded.get(&(index, order.stop)).unwrap_or(&0);
            missing += quantity;
            left_over.extend((quantity > 0).then(|| LeftOver {
                item: product.id.clone(),
                stop: truck.stops[order.stop],
                quantity,
                cause: towers.cause(index),
            }));
        }
        volume += missing as f64 * (product.volume() / truck.mean_bay_volume());
    }
    let review = Review::without(truck, &plan, &left_over);
    debug_assert!(review.violations.is_empty(), "{:?}", review.violations);
    Loading {
        evaluation: Evaluation {
            waiting: volume,
            excess: review.excess(),
            blockers: review.blockers(),
            loose: review.loose(),
        },
        boxes,
        plan,
        left_over,
    }
}

/// How much worse a move may be and still be taken, between a first and a last temperature.
#[inline]
fn slack([first, last]: [f64; 2], random: &mut Random, budget: &Budget) -> f64 {
    let temperature = first + (last - first) * budget.fraction_used();
    -temperature * f64::from(libm::logf(1.0 - random.unit() as f32)).max(-20.0)
}
