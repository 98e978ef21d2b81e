//! Turns a candidate into complete layers, bottom up.
//!
//! Every layer holds its latest stops at small x. So each bay has a staircase that says how far
//! along x a box of a given stop may reach without lying over an earlier one, and two layers that
//! both mix stops can share a bay with no blocker.

use super::candidate::{Candidate, LayerChoice, Policy};
use super::piles::{Block, Surface};
use super::settings::SETTINGS;
use crate::problems::truck::Truck;
use crate::problems::truck::instance::Product;
use crate::problems::truck::load::{Cuboid, Stowed, complete_layer};
use crate::problems::truck::plan::Plan;
use crate::search::Budget;
use std::cmp::Reverse;
use std::ops::Range;

/// For each step `(stop, x)`: boxes of later stops must end at or before `x`.
#[derive(Clone, Default)]
pub struct Stairs(Vec<(usize, i64)>);

impl Stairs {
    pub fn reach(&self, stop: usize) -> i64 {
        self.0
            .iter()
            .filter(|step| step.0 < stop)
            .map(|step| step.1)
            .min()
            .unwrap_or(i64::MAX)
    }

    fn add(&mut self, stop: usize, x: i64) {
        if !self.0.iter().any(|step| step.0 <= stop && step.1 <= x) {
            self.0.retain(|step| step.0 < stop || step.1 < x);
            self.0.push((stop, x));
        }
    }
}

/// A bay's complete layers so far.
#[derive(Clone, Default)]
pub struct Stack {
    pub top: i64,
    /// The weight that may still go on top.
    pub bearing: i64,
    pub stairs: Stairs,
    /// The top layer's outline.
    pub outline: Option<Cuboid>,
    /// The count that each product has taken here, where it had a choice.
    counts: Vec<(usize, usize)>,
}

impl Stack {
    pub fn count_of(&self, product: usize) -> Option<usize> {
        let entry = self.counts.iter().find(|entry| entry.0 == product);
        entry.map(|entry| entry.1)
    }
}

/// Some boxes of one order.
#[derive(Clone, Copy)]
pub struct Take {
    /// Indexes the product's orders.
    pub order: usize,
    pub count: usize,
}

/// A complete layer or a block.
#[derive(Clone)]
pub struct Part {
    pub bay: usize,
    pub product: usize,
    /// Indexes `Loader::takes`, latest stop first.
    pub takes: Range<usize>,
}

/// The state of one loading, kept between loadings so that nothing is allocated.
#[derive(Clone)]
pub struct Loader<'a> {
    pub truck: &'a Truck,
    /// Boxes not yet loaded, by product and order.
    pub waiting: Vec<Vec<usize>>,
    pub stacks: Vec<Stack>,
    pub layers: Vec<Part>,
    pub blocks: Vec<Block>,
    pub takes: Vec<Take>,
    pub surfaces: Vec<Surface>,
    /// Left minus right, in each stop's boxes.
    pub lean: Vec<i64>,
    /// Boxes in no complete layer, by product.
    pub loose_of_product: Vec<usize>,
    /// The sum of `lean`.
    pub total_lean: i64,
    /// Boxes in no complete layer.
    pub loose: usize,
    /// At least the true number of blockers.
    pub blockers: usize,
    /// The shortest side and the lowest height of any box: smaller spaces are of no use.
    pub smallest_box: (i64, i64),
    /// Elementary steps not yet spent from the budget. Each routine adds its own, in proportion to its time.
    pub steps: u64,
    pub budget: Budget,
    /// About the weight of a unit of height in a full bay, for each unit of floor.
    density: f64,
}

impl<'a> Loader<'a> {
    pub fn new(truck: &'a Truck, budget: Budget) -> Self {
        let least = |size: fn(&Product) -> i64| truck.ordered().map(size).min().unwrap_or(0);
        Self {
            truck,
            waiting: truck
                .products
                .iter()
                .map(|product| vec![0; product.orders.len()])
                .collect(),
            stacks: vec![Stack::default(); truck.bays.len()],
            layers: Vec::new(),
            blocks: Vec::new(),
            takes: Vec::new(),
            surfaces: Vec::new(),
            lean: vec![0; truck.stops.len()],
            total_lean: 0,
            loose_of_product: vec![0; truck.products.len()],
            loose: 0,
            blockers: 0,
            smallest_box: (
                least(|product| product.length.min(product.width)),
                least(|product| product.height),
            ),
            steps: 0,
            density: SETTINGS.packing_density * truck.weight as f64
                / truck
                    .ordered()
                    .map(|product| product.volume() * product.boxes() as f64)
                    .sum::<f64>(),
            budget,
        }
    }

    /// Spends the steps taken, and says whether the run may go on.
    pub fn spend(&mut self) -> bool {
        let work = self.steps / SETTINGS.steps_per_work;
        self.steps %= SETTINGS.steps_per_work;
        self.budget.spend(work)
    }

    /// A loading that is cut short is still sound: it leaves boxes waiting.
    pub fn must_stop(&mut self) -> bool {
        self.steps > SETTINGS.steps_between_checks && !self.spend()
    }

    fn empty(&mut self) {
        for (index, product) in self.truck.products.iter().enumerate() {
            for (count, order) in self.waiting[index].iter_mut().zip(&product.orders) {
                *count = order.quantity;
            }
            self.loose_of_product[index] = product.boxes();
            self.steps += product.orders.len() as u64;
        }
        self.loose = self.loose_of_product.iter().sum();
        for (stack, bay) in self.stacks.iter_mut().zip(&self.truck.bays) {
            (stack.top, stack.bearing) = (0, bay.max_weight.unwrap_or(i64::MAX));
            stack.stairs.0.clear();
            stack.outline = None;
            stack.counts.clear();
        }
        self.layers.clear();
        self.blocks.clear();
        self.takes.clear();
        self.lean.fill(0);
        (self.total_lean, self.blockers) = (0, 0);
        self.steps += (self.waiting.len() + self.stacks.len() + self.lean.len()) as u64;
    }

    /// Empties the truck and lays the candidate's layers. A layer that its own bay refuses goes to
    /// the best other bay, or else stays loose.
    pub fn lay_layers(&mut self, candidate: &mut Candidate) {
        self.empty();
        for choice in &mut candidate.layers {
            if self.must_stop() {
                return;
            }
            let start = self.takes.len();
            if choice.skipped {
                choice.bay = None;
            } else if choice
                .bay
                .is_none_or(|bay| self.pick_boxes(choice, bay).is_none())
            {
                choice.forced = candidate.policy.blocks;
                choice.bay = self.best_bay(choice, candidate.policy);
                choice.bay.and_then(|bay| self.pick_boxes(choice, bay));
            }
            if let Some(bay) = choice.bay {
                self.lay(
                    choice,
                    Part {
                        bay,
                        product: choice.product,
                        takes: start..self.takes.len(),
                    },
                );
            }
        }
    }

    /// Of the bays whose count leaves the fewest boxes loose, the one that takes the latest boxes, and then the one
    /// where the least height is lost to weak layers. The lighter side counts for more as the truck leans further.
    fn best_bay(&mut self, choice: &LayerChoice, policy: Policy) -> Option<usize> {
        let (start, product) = (self.takes.len(), &self.truck.products[choice.product]);
        let lean = self.total_lean as f64
            / (1.0 + self.truck.balance_tolerance.to_f64() * self.truck.weight as f64);
        let mut best = None;
        for (index, bay) in self.truck.bays.iter().enumerate() {
            let Some(lateness) = self.pick_boxes(choice, index) else {
                continue;
            };
            let earliest = product.orders[self.takes[self.takes.len() - 1].order].stop;
            let is_barred = policy
                .reserved
                .is_some_and(|(bay, stop)| bay == index && earliest < stop);
            let count: usize = self.takes.drain(start..).map(|take| take.count).sum();
            self.steps += 2;
            let (stack, roof) = (&self.stacks[index], bay.height as f64);
            let free = (bay.height - stack.top - product.height) as f64;
            if is_barred || free < policy.headroom * roof {
                continue;
            }
            let as_height =
                |weight: i64| weight as f64 / (self.density * bay.length as f64 * bay.width as f64);
            let usable_before = as_height(stack.bearing).min(free + product.height as f64);
            let usable_after = as_height(
                (stack.bearing - product.weight * count as i64).min(product.bearing(count)),
            )
            .min(free);
            let lost = usable_before - usable_after - product.height as f64;
            let appeal = (policy.spread * free - lost) / roof
                - SETTINGS.pull_of_lighter_side * bay.side.sign() as f64 * lean * lean.abs();
            let boxes_lost = Reverse(self.boxes_lost(choice, index, count));
            let key = (boxes_lost, lateness as f64 / count as f64, appeal);
            if best.is_none_or(|(best_key, _)| key > best_key) {
                best = Some((key, index));
            }
        }
        best.map(|(_, bay)| bay)
    }

    /// Appends to `takes` the latest boxes that fill a layer in this bay, and returns the sum of
    /// their stops; or appends nothing, if height, strength or boxes run out.
    fn pick_boxes(&mut self, choice: &LayerChoice, bay: usize) -> Option<usize> {
        self.steps += 1;
        let (product, stack) = (&self.truck.products[choice.product], &self.stacks[bay]);
        if stack.top + product.height > self.truck.bays[bay].height {
            return None;
        }
        let pattern = self.pattern(choice, bay)?;
        let size = pattern.slots.len();
        if product.weight * size as i64 > stack.bearing {
            return None;
        }
        let (start, mut taken, mut lateness) = (self.takes.len(), 0, 0);
        for (order, &waiting) in self.waiting[choice.product].iter().enumerate() {
            self.steps += 1;
            let stop = product.orders[order].stop;
            if waiting == 0 || stop > choice.latest {
                continue;
            }
            let room = if choice.forced {
                size
            } else {
                pattern.slots_within(stack.stairs.reach(stop))
            };
            let count = waiting.min(room - taken);
            if count > 0 {
                self.takes.push(Take { order, count });
                taken += count;
                lateness += stop * count;
                if taken == size {
                    return Some(lateness);
                }
            }
        }
        self.takes.truncate(start);
        None
    }

    fn lay(&mut self, choice: &LayerChoice, layer: Part) {
        let product = &self.truck.products[layer.product];
        let Some(pattern) = self.pattern(choice, layer.bay) else {
            return;
        };
        let (mut slot, size) = (0, pattern.slots.len());
        for index in layer.takes.clone() {
            let take = self.takes[index];
            let stop = product.orders[take.order].stop;
            let stairs = &mut self.stacks[layer.bay].stairs;
            let safe = pattern.slots_within(stairs.reach(stop));
            self.blockers += (slot + take.count).saturating_sub(safe.max(slot));
            stairs.add(stop, pattern.first_x_from(slot));
            slot += take.count;
            self.remove(layer.product, take, layer.bay);
        }
        let stack = &mut self.stacks[layer.bay];
        if self
            .truck
            .patterns
            .of(layer.bay, layer.product)
            .has_choice()
        {
            self.steps += 2;
            if stack.count_of(layer.product).is_none() {
                stack.counts.push((layer.product, size));
            }
        }
        stack.top += product.height;
        stack.outline = Some(pattern.outline);
        stack.bearing = (stack.bearing - product.weight * size as i64).min(product.bearing(size));
        self.loose -= size;
        self.loose_of_product[layer.product] -= size;
        self.steps += 2;
        self.layers.push(layer);
    }

    /// Moves boxes from the dock to a bay, and counts their weight on its side.
    pub fn remove(&mut self, product: usize, take: Take, bay: usize) {
        self.waiting[product][take.order] -= take.count;
        let product = &self.truck.products[product];
        let weight = self.truck.bays[bay].side.sign() * product.weight * take.count as i64;
        self.lean[product.orders[take.order].stop] += weight;
        self.total_lean += weight;
    }

    /// The latest stop that has a box left on the dock.
    pub fn latest_waiting_stop(&self) -> Option<usize> {
        let latest = |(product, waiting): (&Product, &Vec<usize>)| {
            Some(product.orders[waiting.iter().position(|&count| count > 0)?].stop)
        };
        self.truck
            .products
            .iter()
            .zip(&self.waiting)
            .filter_map(latest)
            .max()
    }

    /// The stop of each box in these takes.
    pub fn stops(&self, product: usize, takes: Range<usize>) -> impl Iterator<Item = usize> {
        let orders = &self.truck.products[product].orders;
        self.takes[takes]
            .iter()
            .flat_map(|take| std::iter::repeat_n(orders[take.order].stop, take.count))
    }

    pub fn plan(&self) -> Plan {
        let mut plan = Plan::new(self.truck, self.boxes());
        for (bay, stack) in self.stacks.iter().enumerate() {
            for &(product, count) in &stack.counts {
                plan.set_count(self.truck, bay, product, count);
            }
        }
        plan
    }

    /// Every box loaded: those of `layers` in order, then those of `blocks`.
    pub fn boxes(&self) -> Vec<Stowed> {
        let mut boxes = Vec::new();
        let mut tops = vec![(0, 0); self.stacks.len()];
        for layer in &self.layers {
            let (number, z) = tops[layer.bay];
            let stops = self.stops(layer.product, layer.takes.clone());
            let count = self.takes[layer.takes.clone()]
                .iter()
                .map(|take| take.count)
                .sum();
            boxes.extend(complete_layer(
                self.truck.pattern_of(layer.bay, layer.product, count),
                layer.product,
                (layer.bay, number, z),
                stops,
            ));
            tops[layer.bay] = (number + 1, z + self.truck.products[layer.product].height);
        }
        for block in &self.blocks {
            let size = self.truck.products[block.product].size(block.rotated);
            for (stop, index) in self.stops(block.product, block.takes.clone()).zip(0..) {
                let place = [
                    index / block.across % block.rows,
                    index % block.across,
                    index / block.across / block.rows,
                ];
                let corner = [0, 1, 2].map(|axis| block.corner[axis] + place[axis] * size[axis]);
                let (product, bay, rotated) = (block.product, block.bay, block.rotated);
                boxes.push(Stowed {
                    product,
                    stop,
                    bay,
                    layer: tops[bay].0,
                    corner,
                    rotated,
                });
            }
        }
        boxes
    }
}
