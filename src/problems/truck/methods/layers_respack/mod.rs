//! `layers`, followed by the paper's ResPack (section 2, Table 2).
//!
//! The complete layers stay. Model (14)-(22) shares the residual boxes among the bays by volume, and
//! `incPack2` tries to pack each share. Where a box fails, its product is barred from that bay and the
//! rest are shared out again. The paper bars the boxes already packed there too; we bar only the others.

mod anneal;
mod model;

use crate::problems::truck::Truck;

use super::inc_pack::{Item, Pile, sort_items};
use super::layers::assignment::{Assignment, Task};
use super::quota::Quota;
use super::{Event, Reason, layers};
use crate::problems::truck::load::Stowed;
use crate::problems::truck::plan::{Plan, ResPackOutcome, ResPackReport};
use crate::search::{Gate, Offer};

use model::{Group, Room, Sharing};
use std::collections::BTreeSet;

/// ResPack seldom gains, so `layers` leaves it only this much work, and at most this share of the budget.
const RESERVED_WORK: f64 = 200_000.0;
const RESERVED_SHARE: f64 = 0.2;
/// The paper's fV: how much of the space above a deck the model may fill.
const USABLE_VOLUME: f64 = 0.75;
/// A round's model gets this share of what is left, up to so much work.
const ROUND_SHARE: f64 = 0.3;
const WORK_PER_ROUND: u64 = 300_000;
/// The share of that for the annealing that gives branch-and-bound its start.
const ANNEALING_SHARE: f64 = 0.3;

/// The space above a bay's complete layers.
struct Top {
    /// Bay, layer number and height.
    place: (usize, usize, i64),
    /// The stops in the complete layers.
    stops: BTreeSet<usize>,
    pile: Pile,
    barred: BTreeSet<usize>,
}

pub fn solve(truck: &Truck, gate: &mut Gate<Truck>) {
    let reserved = RESERVED_SHARE.min(RESERVED_WORK / gate.budget().work_left().max(1) as f64);
    let Some((layers, assignment)) = layers::solve(truck, gate, 1.0 - reserved) else {
        return;
    };
    let piles = layers.iter().filter(|layer| !layer.is_complete());
    let mut residual: Vec<Item> = piles.flat_map(|layer| layer.items()).collect();
    let complete = |stack: &Vec<usize>| {
        stack
            .iter()
            .copied()
            .filter(|&index| layers[index].is_complete())
            .collect()
    };
    let assignment: Assignment = assignment.iter().map(complete).collect();
    let task = Task {
        truck,
        layers: &layers,
    };
    let mut tops: Vec<Top> = assignment
        .iter()
        .enumerate()
        .map(|(bay, stack)| Top::new(task, bay, stack))
        .collect();
    let mut load = task.stowed(&assignment);
    gate.tracer().milestone(|| Event::PilesRemoved {
        load: &load,
        residual: residual.len(),
    });

    let mut rounds = 0;
    // Each round packs every box or bars one more product from a bay, so the rounds end.
    while !residual.is_empty() && !gate.budget().is_spent() {
        rounds += 1;
        let Some(left) = round(truck, gate, &mut tops, &mut load, residual.clone()) else {
            break;
        };
        residual = left;
    }
    let outcome = match residual
        .is_empty()
        .then(|| gate.offer(Plan::new(truck, load)))
    {
        Some(Offer::Kept) => ResPackOutcome::Better,
        Some(Offer::NoBetter) => ResPackOutcome::NoBetter,
        refused => {
            debug_assert!(refused.is_none(), "{refused:?}");
            ResPackOutcome::Failed
        }
    };
    gate.notes().respack = Some(ResPackReport { rounds, outcome });
    if outcome != ResPackOutcome::Better {
        gate.decline(Reason::ResPack(outcome));
    }
}

/// Shares out the boxes and packs each share. Returns those left, or `None` if no sharing was found.
fn round(
    truck: &Truck,
    gate: &mut Gate<Truck>,
    tops: &mut [Top],
    load: &mut Vec<Stowed>,
    mut residual: Vec<Item>,
) -> Option<Vec<Item>> {
    sort_items(truck, &mut residual);
    let (budget, tracer) = (gate.budget(), gate.tracer());
    let sharing = sharing(truck, tops, load, &residual);
    let part = budget.share(ROUND_SHARE).capped(WORK_PER_ROUND);
    let quota = Quota::of(gate).share(ROUND_SHARE).capped(WORK_PER_ROUND);
    let start = anneal::anneal(&sharing, &mut gate.rng(), &quota.share(ANNEALING_SHARE));
    let shares = sharing.solve(start, &part)?;
    let mut left = Vec::new();
    for (bay, top) in tops.iter_mut().enumerate() {
        let share = sharing
            .groups
            .iter()
            .zip(&shares)
            .flat_map(|(group, counts)| std::iter::repeat_n(group.item, counts[bay]));
        let share: Vec<Item> = share.collect();
        if share.is_empty() {
            continue;
        }
        let (packed_before, first) = (top.pile.items().count(), load.len());
        let refused = top.pile.fill(truck, &share, &budget);
        load.extend(top.pile.stowed(top.place).skip(packed_before));
        tracer.step(|| Event::SharePacked {
            load,
            first,
            bay,
            refused: refused.len(),
        });
        top.barred.extend(refused.iter().map(|item| item.product));
        left.extend(refused);
    }
    Some(left)
}

/// Model (14)-(22) for the boxes still unpacked. Packed ones are fixed, so they enter as constants.
fn sharing<'a>(truck: &'a Truck, tops: &[Top], load: &[Stowed], residual: &[Item]) -> Sharing<'a> {
    let mut lean = vec![0; truck.stops.len()];
    for stowed in load {
        lean[stowed.stop] +=
            truck.bays[stowed.bay].side.sign() * truck.products[stowed.product].weight;
    }
    let rooms = tops.iter().zip(&truck.bays).map(|(top, bay)| {
        let packed: f64 = top
            .pile
            .items()
            .map(|item| truck.products[item.product].volume())
            .sum();
        let space = bay.area() as f64 * (bay.height - top.place.2) as f64;
        Room {
            volume: (USABLE_VOLUME * space - packed).max(0.0),
            weight: top.pile.bearing.min(truck.weight),
        }
    });
    let groups = residual.chunk_by(|a, b| a == b).map(|run| {
        let (item, product) = (run[0], &truck.products[run[0].product]);
        let prices = tops.iter().zip(&truck.bays).map(|(top, bay)| {
            let fits = bay.holds(product) && top.place.2 + product.height <= bay.height;
            (fits && !top.barred.contains(&item.product))
                .then(|| top.stops.range(..item.stop).count())
        });
        Group {
            item,
            count: run.len(),
            prices: prices.collect(),
        }
    });
    Sharing {
        truck,
        groups: groups.collect(),
        rooms: rooms.collect(),
        lean,
    }
}

impl Top {
    fn new(task: Task, index: usize, stack: &[usize]) -> Self {
        let bay = &task.truck.bays[index];
        let layers = stack.iter().map(|&layer| &task.layers[layer]);
        let z: i64 = layers.clone().map(|layer| layer.height).sum();
        // The paper's maxP.
        let bearing = layers
            .clone()
            .fold(bay.max_weight.unwrap_or(i64::MAX), |bearing, layer| {
                (bearing - layer.weight).min(layer.bears)
            });
        Self {
            place: (index, stack.len(), z),
            stops: layers
                .flat_map(|layer| &layer.stops)
                .map(|&(stop, _)| stop)
                .collect(),
            pile: Pile::new([bay.length, bay.width, bay.height - z], bearing),
            barred: BTreeSet::new(),
        }
    }
}
