//! How loadings are ranked, and the smoother cost that steers the search between them.

use super::loader::Loader;
use super::settings::SETTINGS;
use crate::problems::truck::Truck;
use crate::problems::truck::load::Cuboid;
use crate::problems::truck::route::Weights;
use crate::problems::truck::units::real;

/// What a loading achieves.
#[derive(Clone, Copy)]
pub struct Evaluation {
    /// The boxes left on the dock, in bays' worth of volume.
    pub waiting: f64,
    pub excess: f64,
    pub blockers: usize,
    pub loose: usize,
}

impl Evaluation {
    pub fn is_loaded(self) -> bool {
        self.waiting == 0.0
    }

    pub fn is_balanced(self) -> bool {
        self.excess == 0.0
    }

    pub fn handled(self) -> usize {
        self.blockers + self.loose
    }

    pub fn meets(self, bound: usize) -> bool {
        self.is_loaded() && self.is_balanced() && self.handled() <= bound
    }
}

pub struct Costs {
    /// For one loose box of each product.
    loose: Vec<f64>,
    /// Each product's box, in bays' worth of volume.
    volumes: Vec<f64>,
    /// Factors on the costs of boxes left on the dock, and of excess. Each rises while its fault persists.
    waiting: f64,
    excess: f64,
    /// Blockers are a last resort: a plan with any must save this many boxes from handling.
    blocker_surcharge: usize,
}

impl Costs {
    pub fn new(truck: &Truck) -> Self {
        let loose = |product| {
            let counts =
                (0..truck.bays.len()).filter_map(|bay| truck.patterns.of(bay, product).counts());
            counts
                .map(|counts| *counts.end())
                .max()
                .map_or(0.0, |count| {
                    1.0 / (SETTINGS.boxes_in_unit_layer * count as f64).sqrt()
                })
        };
        let bay = truck.mean_bay_volume();
        Self {
            loose: (0..truck.products.len()).map(loose).collect(),
            volumes: truck
                .products
                .iter()
                .map(|product| product.volume() / bay)
                .collect(),
            waiting: 1.0,
            excess: 1.0,
            blocker_surcharge: truck.boxes() / SETTINGS.boxes_per_saving,
        }
    }

    /// All the orders, in bays' worth of volume.
    pub fn whole_load(&self, truck: &Truck) -> f64 {
        let products = truck.products.iter().zip(&self.volumes);
        products
            .map(|(product, volume)| product.boxes() as f64 * volume)
            .sum()
    }

    pub fn evaluate(&self, loader: &Loader) -> Evaluation {
        Evaluation {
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

    pub fn beats(&self, one: Evaluation, other: Evaluation) -> bool {
        let key = |evaluation: Evaluation| {
            let surcharge = if evaluation.blockers > 0 {
                self.blocker_surcharge
            } else {
                0
            };
            (
                evaluation.waiting,
                evaluation.excess,
                evaluation.handled() + surcharge,
            )
        };
        key(one) < key(other)
    }

    /// Whether a plan with blockers could beat this one.
    pub fn needs_blockers(&self, best: Evaluation, bound: usize) -> bool {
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
            .map(|(&count, cost)| count as f64 * cost)
            .sum()
    }

    /// The cost of boxes left on the dock, of excess and of blockers.
    pub fn of_faults(&self, loader: &Loader, evaluation: Evaluation) -> f64 {
        let products_waiting = loader
            .waiting
            .iter()
            .filter(|orders| orders.iter().any(|&count| count > 0))
            .count();
        let waiting = SETTINGS.cost_of_waiting_bay * evaluation.waiting
            + SETTINGS.cost_of_waiting_product * products_waiting as f64;
        let excess = if evaluation.is_balanced() {
            0.0
        } else {
            SETTINGS.cost_of_any_excess
                + SETTINGS.cost_of_whole_excess * evaluation.excess / real(loader.truck.weight)
        };
        self.waiting * waiting
            + self.excess * excess
            + SETTINGS.cost_of_blocker * evaluation.blockers as f64
    }

    /// Raises the cost of each fault that a round ended with.
    pub fn raise(&mut self, settled: Evaluation) {
        if !settled.is_loaded() {
            self.waiting *= SETTINGS.waiting_growth;
        } else if !settled.is_balanced() {
            self.excess *= SETTINGS.excess_growth;
        }
    }
}

/// What separates equal plans: bays opened, piles that are tall, slender or overhanging, and
/// above all axles overloaded.
pub fn untidiness(loader: &mut Loader) -> f64 {
    let truck = loader.truck;
    let mut openings = Vec::with_capacity(loader.takes.len());
    let mut weights = truck
        .axles
        .iter()
        .any(|axle| axle.max_load.is_some())
        .then(|| Weights::new(truck));
    for part in loader.parts() {
        let product = &truck.products[part.product];
        for take in &loader.takes[part.takes] {
            let stop = product.orders[take.order].stop;
            openings.push(stop * truck.bays.len() + part.bay);
            if let Some(weights) = &mut weights {
                weights.add(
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
    let mut cost = SETTINGS.cost_of_opening * openings.len() as f64;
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
            cost +=
                SETTINGS.cost_of_overhang * overhang.unwrap_or(0) as f64 / length.min(width) as f64;
        }
        let upper_tiers = block.tiers > 1 || block.corner[2] > loader.stacks[block.bay].top;
        if upper_tiers {
            let base = footprint.size(0).min(footprint.size(1)) as f64;
            cost += SETTINGS.cost_of_height * rise / truck.bays[block.bay].height as f64
                + (rise / base - SETTINGS.steady_slenderness).max(0.0);
        }
    }
    if let Some(weights) = weights {
        let (legs, margin) = (
            weights.legs(truck, truck.weight),
            SETTINGS.axle_margin * real(truck.weight),
        );
        let loads = legs
            .iter()
            .flat_map(|leg| leg.axles.iter().zip(&truck.axles));
        let over = loads.filter_map(|(carried, axle)| Some(carried.load + margin - axle.max_load?));
        cost += SETTINGS.cost_of_axle_margin * over.fold(0.0, f64::max) / margin;
        loader.steps += 10 * legs.len() as u64;
    }
    loader.steps += 3 * loader.takes.len() as u64;
    cost
}
