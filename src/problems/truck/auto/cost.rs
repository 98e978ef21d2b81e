//! How loadings are ranked, and the smoother cost that steers the search between them.

use super::loader::Loader;
use crate::problems::truck::Truck;
use crate::problems::truck::instance::real;
use crate::problems::truck::load::Cuboid;
use crate::problems::truck::route::Scales;

/// A pile up to this many times as tall as its base is narrow counts as steady.
const STEADY: f64 = 1.5;

/// What a loading achieves.
#[derive(Clone, Copy)]
pub struct Standing {
    /// The boxes left on the dock, in bays' worth of volume.
    pub waiting: f64,
    pub excess: f64,
    pub blockers: usize,
    pub loose: usize,
}

impl Standing {
    pub fn is_loaded(self) -> bool {
        self.waiting == 0.0
    }

    pub fn is_balanced(self) -> bool {
        self.excess == 0.0
    }

    pub fn meets(self, bound: usize) -> bool {
        self.is_loaded() && self.is_balanced() && self.blockers + self.loose <= bound
    }
}

pub struct Prices {
    /// For one loose box of each product. A layer costs the root of its count, so that the search
    /// can pass through a loading that lacks a layer of very small boxes.
    loose: Vec<f64>,
    /// Each product's box, in bays' worth of volume.
    volumes: Vec<f64>,
    /// How hard boxes left on the dock, and excess, are pressed. Each rises while it persists.
    waiting: f64,
    excess: f64,
    /// Blockers are a last resort: a plan with any must save this many boxes from handling.
    blocker_surcharge: usize,
}

impl Prices {
    pub fn new(truck: &Truck) -> Self {
        let loose = |product| {
            let counts = (0..truck.bays.len()).filter_map(|bay| truck.pattern(bay, product));
            counts
                .map(|pattern| pattern.slots.len())
                .max()
                .map_or(0.0, |count| 1.0 / (30.0 * count as f64).sqrt())
        };
        let bay = truck.bays.iter().map(|bay| bay.volume()).sum::<f64>() / truck.bays.len() as f64;
        Self {
            loose: (0..truck.products.len()).map(loose).collect(),
            volumes: truck
                .products
                .iter()
                .map(|product| product.volume() / bay)
                .collect(),
            waiting: 1.0,
            excess: 1.0,
            blocker_surcharge: truck.boxes() / 10,
        }
    }

    pub fn standing(&self, loader: &Loader) -> Standing {
        Standing {
            waiting: loader
                .waiting
                .iter()
                .zip(&self.volumes)
                .map(|(orders, volume)| orders.iter().sum::<usize>() as f64 * volume)
                .sum(),
            excess: loader.truck.excess(&loader.lean),
            blockers: loader.blockers,
            loose: loader.loose,
        }
    }

    pub fn beats(&self, one: Standing, other: Standing) -> bool {
        let key = |standing: Standing| {
            let surcharge = if standing.blockers > 0 {
                self.blocker_surcharge
            } else {
                0
            };
            (
                standing.waiting,
                standing.excess,
                standing.loose + standing.blockers + surcharge,
            )
        };
        key(one) < key(other)
    }

    /// Whether a plan with blockers could beat this one.
    pub fn needs_blockers(&self, best: Standing, bound: usize) -> bool {
        !best.is_loaded()
            || !best.is_balanced()
            || best.blockers > 0
            || best.loose > bound + self.blocker_surcharge
    }

    /// The cost of the boxes in no layer.
    pub fn of_loose(&self, loader: &Loader) -> f64 {
        loader
            .loose_of_product
            .iter()
            .zip(&self.loose)
            .map(|(&count, price)| count as f64 * price)
            .sum()
    }

    /// The cost of boxes left on the dock, of excess and of blockers.
    pub fn of_faults(&self, loader: &Loader, standing: Standing) -> f64 {
        let products_waiting = loader
            .waiting
            .iter()
            .filter(|orders| orders.iter().any(|&count| count > 0))
            .count();
        let waiting = 30.0 * standing.waiting + 0.1 * products_waiting as f64;
        let excess = if standing.is_balanced() {
            0.0
        } else {
            0.02 + 10.0 * standing.excess / real(loader.truck.weight)
        };
        self.waiting * waiting + self.excess * excess + 0.04 * standing.blockers as f64
    }

    /// Raises the price of each fault that a round ended with.
    pub fn learn(&mut self, settled: Standing) {
        if !settled.is_loaded() {
            self.waiting *= 1.6;
        } else if !settled.is_balanced() {
            self.excess *= 2.0;
        }
    }
}

/// What separates equal plans: bays opened, piles that are tall, slender or overhanging, and
/// above all axles overloaded.
pub fn untidiness(loader: &mut Loader) -> f64 {
    let truck = loader.truck;
    let mut openings = Vec::with_capacity(loader.takes.len());
    let mut scales = truck
        .axles
        .iter()
        .any(|axle| axle.max_load.is_some())
        .then(|| Scales::new(truck));
    for part in loader.parts() {
        let product = &truck.products[part.product];
        for take in &loader.takes[part.takes] {
            let stop = product.orders[take.order].stop;
            openings.push(stop * truck.bays.len() + part.bay);
            if let Some(scales) = &mut scales {
                scales.add(
                    truck,
                    part.bay,
                    stop,
                    product.weight * take.count as i64,
                    truck.bays[part.bay].length / 2,
                );
            }
        }
    }
    openings.sort_unstable();
    openings.dedup();
    let mut cost = openings.len() as f64 / 2.0;
    for block in &loader.blocks {
        let [length, width, height] = truck.products[block.product].size(block.rotated);
        let rise = (block.corner[2] + height * block.tiers - loader.stacks[block.bay].top) as f64;
        let footprint = Cuboid::new(
            block.corner,
            [length * block.rows, width * block.across, height],
        );
        if let Some(outline) = loader.stacks[block.bay].outline {
            let overhang = (0..2)
                .map(|axis| footprint.size(axis) - footprint.shared(&outline, axis))
                .max();
            cost += 8.0 * overhang.unwrap_or(0) as f64 / length.min(width) as f64;
        }
        let upper_tiers = block.tiers > 1 || block.corner[2] > loader.stacks[block.bay].top;
        if upper_tiers {
            let base = footprint.size(0).min(footprint.size(1)) as f64;
            cost +=
                2.0 * rise / truck.bays[block.bay].height as f64 + (rise / base - STEADY).max(0.0);
        }
    }
    if let Some(scales) = scales {
        // Weights stand at their bays' centres here, so aim a little under each limit.
        let (legs, margin) = (scales.legs(truck), 0.01 * real(truck.weight));
        let loads = legs
            .iter()
            .flat_map(|leg| leg.axles.iter().zip(&truck.axles));
        let over = loads.filter_map(|(carried, axle)| Some(carried.load + margin - axle.max_load?));
        cost += 5.0 * over.fold(0.0, f64::max) / margin;
        loader.steps += 10 * legs.len() as u64;
    }
    loader.steps += 3 * loader.takes.len() as u64;
    cost
}
