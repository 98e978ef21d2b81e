//! Local search on model (14)-(22), for the solution that branch-and-bound starts from.

use super::model::{Shares, Sharing};
use crate::problems::truck::methods::quota::Quota;
use crate::search::Random;

/// First and last temperature. One box over one earlier stop costs 1.
const TEMPERATURES: [f64; 2] = [3.0, 0.1];
/// The price of overfilling a bay by one average box.
const BREACH: f64 = 20.0;
const WORK_PER_CELL: u64 = 100;

struct State<'a> {
    sharing: &'a Sharing<'a>,
    shares: Shares,
    volumes: Vec<f64>,
    weights: Vec<i64>,
    lean: Vec<i64>,
    price: i64,
}

/// The cheapest shares met that keep rows (15) and (17).
pub fn anneal(sharing: &Sharing, random: &mut Random, quota: &Quota) -> Option<Shares> {
    let (truck, groups, bays) = (sharing.truck, sharing.groups.len(), sharing.rooms.len());
    let quota = quota.capped(WORK_PER_CELL * (groups * bays) as u64);
    let mut state = State {
        sharing,
        shares: vec![vec![0; bays]; groups],
        volumes: vec![0.0; bays],
        weights: vec![0; bays],
        lean: sharing.lean.clone(),
        price: 0,
    };
    for (index, group) in sharing.groups.iter().enumerate() {
        let cheapest = (0..bays)
            .filter_map(|bay| Some((group.prices[bay]?, state.weights[bay], bay)))
            .min()?;
        state.add(index, cheapest.2, group.count as i64);
    }
    let least = state.price as f64;
    let box_volume = state.volumes.iter().sum::<f64>()
        / sharing
            .groups
            .iter()
            .map(|group| group.count as f64)
            .sum::<f64>();
    let box_weight = truck.weight as f64 / truck.boxes() as f64;
    let judge = |state: &State| {
        (
            state.price as f64 + truck.excess(&state.lean),
            state.breach(box_volume, box_weight),
        )
    };
    let (mut current, mut best) = (judge(&state), None::<(f64, Shares)>);
    loop {
        if current.1 == 0.0 && best.as_ref().is_none_or(|best| current.0 < best.0) {
            quota.spend((groups * bays / 100) as u64);
            best = Some((current.0, state.shares.clone()));
        }
        if best.as_ref().is_some_and(|best| best.0 <= least)
            || !quota.spend(1 + (bays + truck.stops.len()) as u64 / 200)
        {
            return best.map(|best| best.1);
        }
        let (group, from, to) = (random.below(groups), random.below(bays), random.below(bays));
        let Some(from) = (from..bays)
            .chain(0..from)
            .find(|&bay| state.shares[group][bay] > 0)
        else {
            continue;
        };
        if sharing.groups[group].prices[to].is_none() {
            continue;
        }
        let most = if random.chance(0.5) {
            1
        } else {
            state.shares[group][from]
        };
        let count = 1 + random.below(most) as i64;
        state.add(group, from, -count);
        state.add(group, to, count);
        let reached = judge(&state);
        let temperature = quota.temperature(TEMPERATURES);
        if reached.0 - current.0 + BREACH * (reached.1 - current.1)
            <= -temperature * libm::log(1.0 - random.unit())
        {
            current = reached;
        } else {
            state.add(group, to, -count);
            state.add(group, from, count);
        }
    }
}

impl State<'_> {
    fn add(&mut self, index: usize, bay: usize, count: i64) {
        let (truck, group) = (self.sharing.truck, &self.sharing.groups[index]);
        let product = &truck.products[group.item.product];
        self.shares[index][bay] = self.shares[index][bay].wrapping_add_signed(count as isize);
        self.volumes[bay] += product.volume() * count as f64;
        self.weights[bay] += product.weight * count;
        self.lean[group.item.stop] += truck.bays[bay].side.sign() * product.weight * count;
        self.price += group.prices[bay].unwrap_or(0) as i64 * count;
    }

    /// By how many average boxes the bays are overfilled.
    fn breach(&self, box_volume: f64, box_weight: f64) -> f64 {
        let loaded = self
            .sharing
            .rooms
            .iter()
            .zip(self.volumes.iter().zip(&self.weights))
            .filter(|(_, load)| *load.1 > 0);
        let over = loaded.map(|(room, (volume, weight))| {
            (volume - room.volume).max(0.0) / box_volume
                + (weight - room.weight).max(0) as f64 / box_weight
        });
        over.sum()
    }
}
