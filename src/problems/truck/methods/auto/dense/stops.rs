//! Gives each placed box its stop. Boxes of one product are interchangeable, so annealing exchanges their stops, for
//! balance and then for the fewest blockers. Boxes on the dock take part, which decides whose orders stay behind.

use super::cargo::Cargo;
use super::settings::SETTINGS;
use super::slack;
use crate::problems::truck::load::{Cuboid, Stowed};
use crate::search::{Budget, Random};
use std::ops::Range;

/// A place for one box, in a bay or on the dock.
#[derive(Default)]
struct Slot {
    /// Its weight, which is negative on the right and 0 on the dock.
    lean: i64,
    /// The slots of its product, in `Labels::members`.
    peers: Range<usize>,
    under: Vec<u32>,
    over: Vec<u32>,
}

struct Labels {
    slots: Vec<Slot>,
    members: Vec<usize>,
    stops: Vec<u32>,
    /// For each slot, the boxes of earlier stops under it.
    buried: Vec<i32>,
    /// Left minus right, in each stop's boxes.
    lean: Vec<i64>,
    steps: u64,
}

/// `boxes` come bay by bay, each after all that lie under it.
pub fn assign(cargo: &Cargo, boxes: &mut [Stowed], random: &mut Random, budget: &Budget) {
    let truck = cargo.truck;
    let mut labels = Labels::new(cargo, boxes);
    let weight: i64 = labels.slots.iter().map(|slot| slot.lean.abs()).sum();
    let allowed = truck.balance_tolerance.to_f64() * weight as f64;
    let cost_of_excess = |labels: &mut Labels| {
        labels.steps += labels.lean.len() as u64;
        let (mut on_board, mut excess) = (0, 0.0);
        for difference in labels.lean.iter().rev() {
            on_board += difference;
            let over = (i64::abs(on_board) as f64 - allowed) / cargo.mean_weight;
            excess += if over > 0.0 { 1.0 + over } else { 0.0 };
        }
        SETTINGS.cost_of_excess * excess
    };
    let mut excess = cost_of_excess(&mut labels);
    while budget.spend(labels.steps / 600) {
        labels.steps = labels.steps % 600 + 10;
        let one = random.below(labels.slots.len());
        let peers = &labels.members[labels.slots[one].peers.clone()];
        let other = peers[random.below(peers.len())];
        if labels.stops[one] == labels.stops[other] {
            continue;
        }
        labels.steps += 30;
        let limit = excess + slack(SETTINGS.labelling_temperatures, random, budget);
        let blockers = f64::from(labels.exchange(one, other));
        if blockers <= limit {
            let is_level = labels.slots[one].lean == labels.slots[other].lean;
            let reached = if is_level {
                excess
            } else {
                cost_of_excess(&mut labels)
            };
            if blockers + reached <= limit {
                excess = reached;
                continue;
            }
        }
        labels.exchange(one, other);
    }
    for (stowed, &stop) in boxes.iter_mut().zip(&labels.stops) {
        stowed.stop = stop as usize;
    }
}

impl Labels {
    /// Each product's latest stops go lowest, and its earliest stay on the dock.
    fn new(cargo: &Cargo, boxes: &[Stowed]) -> Self {
        let truck = cargo.truck;
        let cuboids: Vec<Cuboid> = boxes.iter().map(|stowed| stowed.cuboid(truck)).collect();
        let mut slots: Vec<Slot> = Vec::new();
        let mut heights = vec![Vec::new(); truck.products.len()];
        let (mut first, mut steps) = (0, 0);
        for (index, stowed) in boxes.iter().enumerate() {
            if stowed.bay != boxes[first].bay {
                first = index;
            }
            let mut slot = Slot {
                lean: truck.bays[stowed.bay].side.sign() * cargo.kinds[stowed.product].weight,
                ..Slot::default()
            };
            for lower in first..index {
                if (0..2).all(|axis| cuboids[lower].shared(&cuboids[index], axis) > 0) {
                    slot.under.push(lower as u32);
                    slots[lower].over.push(index as u32);
                }
            }
            steps += 200 + 2 * (index - first) as u64;
            slots.push(slot);
            heights[stowed.product].push((stowed.corner[2] as u64, index));
        }
        let count = truck.boxes();
        slots.resize_with(count, Slot::default);
        let mut labels = Self {
            slots,
            members: Vec::new(),
            stops: vec![0; count],
            buried: vec![0; count],
            lean: vec![0; truck.stops.len()],
            steps,
        };
        for slot in &labels.slots {
            labels.lean[0] += slot.lean;
        }
        let mut on_dock = boxes.len()..count;
        for (product, mut placed) in truck.products.iter().zip(heights) {
            placed.sort_unstable();
            let peers = labels.members.len()..labels.members.len() + product.boxes();
            let places = placed.into_iter().map(|entry| entry.1).chain(&mut on_dock);
            for (stop, slot) in product.stops().zip(places) {
                labels.members.push(slot);
                labels.slots[slot].peers = peers.clone();
                labels.set(slot, stop as u32);
            }
        }
        labels
    }

    /// Returns the blockers gained.
    fn exchange(&mut self, one: usize, other: usize) -> i32 {
        let stop = self.stops[one];
        self.set(one, self.stops[other]) + self.set(other, stop)
    }

    fn set(&mut self, index: usize, stop: u32) -> i32 {
        let (slot, old) = (&self.slots[index], self.stops[index]);
        self.stops[index] = stop;
        self.lean[old as usize] -= slot.lean;
        self.lean[stop as usize] += slot.lean;
        self.steps += (8 + slot.under.len() + 2 * slot.over.len()) as u64;
        let is_earlier = |&&lower: &&u32| self.stops[lower as usize] < stop;
        let buried = slot.under.iter().filter(is_earlier).count() as i32;
        let mut gained = i32::from(buried > 0) - i32::from(self.buried[index] > 0);
        self.buried[index] = buried;
        for &upper in &slot.over {
            let (own, buried) = (self.stops[upper as usize], &mut self.buried[upper as usize]);
            gained -= i32::from(*buried > 0);
            *buried += i32::from(stop < own) - i32::from(old < own);
            gained += i32::from(*buried > 0);
        }
        gained
    }
}
