//! Local search on model (1)-(13), for the solution that branch-and-bound starts from.
//!
//! Every layer is always in a bay that it fits, with at most one incomplete layer on top. Height
//! and strength are priced rather than enforced, so that the search can pass through full trucks.

use super::assignment::{Assignment, StackScore, Task};
use crate::problems::truck::Truck;
use crate::problems::truck::methods::Event;
use crate::problems::truck::methods::quota::Quota;
use crate::problems::truck::units::real;
use crate::search::{Random, Tracer};

/// First and last temperature. A layer's stop that lies over an earlier one costs 1.
const TEMPERATURES: [f64; 2] = [0.8, 0.1];
const MOVES_PER_BATCH: usize = 32;

struct State<'a> {
    task: Task<'a>,
    stacks: Assignment,
    lean: Vec<i64>,
    blocking_stops: usize,
    unsound: usize,
    penalty: f64,
    mean_height: f64,
    mean_weight: f64,
}

/// The latest layers first, each into the bay with the most height left.
pub fn greedy(task: Task) -> Assignment {
    let mut stacks = vec![Vec::new(); task.truck.bays.len()];
    let mut room: Vec<i64> = task.truck.bays.iter().map(|bay| bay.height).collect();
    let mut order: Vec<usize> = (0..task.layers.len()).collect();
    order.sort_by_key(|&index| {
        (
            task.layers[index].is_complete(),
            std::cmp::Reverse(task.layers[index].earliest_stop()),
        )
    });
    for index in order {
        let layer = &task.layers[index];
        let emptiest = layer.bays.iter().copied().max_by_key(|&bay| room[bay]);
        let bay = emptiest
            .filter(|_| layer.is_complete())
            .unwrap_or(layer.bays[0]);
        room[bay] -= layer.height;
        stacks[bay].push(index);
    }
    stacks
        .iter_mut()
        .for_each(|stack| stack.sort_by_key(|&index| !task.layers[index].is_complete()));
    stacks
}

/// The cheapest sound assignment met. The search ends early at a cost of `enough`.
pub fn anneal(
    task: Task,
    start: Assignment,
    enough: f64,
    random: &mut Random,
    tracer: &Tracer<Truck>,
    quota: &Quota,
) -> Option<(Assignment, f64)> {
    let mut state = State::new(task, start);
    let weight = real(task.truck.weight);
    let mut best = task
        .cost(&state.stacks)
        .map(|cost| (state.stacks.clone(), cost));
    let penalised = |state: &State, excess: f64| {
        state.blocking_stops as f64
            + state.penalty
            + if excess > 0.0 {
                1.0 + 100.0 * excess / weight
            } else {
                0.0
            }
    };
    let mut cost = penalised(&state, task.truck.excess(&state.lean));
    let mut changed = [Vec::new(), Vec::new()];
    let work = (MOVES_PER_BATCH
        * (30 + task.truck.stops.len() / 4 + 3 * task.layers.len() / state.stacks.len())
        / 200) as u64;
    while best.as_ref().is_none_or(|best| best.1 > enough) && quota.spend(work) {
        let temperature = quota.temperature(TEMPERATURES);
        for _ in 0..MOVES_PER_BATCH {
            let bays = [0, 1].map(|_| random.below(state.stacks.len()));
            if !state.propose(bays, &mut changed, random) {
                continue;
            }
            state.exchange(bays, &mut changed);
            let excess = task.truck.excess(&state.lean);
            let reached = penalised(&state, excess);
            if reached > cost && reached > cost - temperature * libm::log(1.0 - random.unit()) {
                state.exchange(bays, &mut changed);
                continue;
            }
            cost = reached;
            let objective = state.blocking_stops as f64 + excess;
            if state.unsound == 0 && best.as_ref().is_none_or(|best| objective < best.1) {
                tracer.step(|| Event::Annealed {
                    load: task.stowed(&state.stacks),
                    cost: objective,
                });
                best = Some((state.stacks.clone(), objective));
            }
        }
    }
    best
}

impl<'a> State<'a> {
    fn new(task: Task<'a>, stacks: Assignment) -> Self {
        let count = task.layers.len() as f64;
        let mut state = Self {
            task,
            lean: vec![0; task.truck.stops.len()],
            blocking_stops: 0,
            unsound: 0,
            penalty: 0.0,
            mean_height: task
                .layers
                .iter()
                .map(|layer| layer.height as f64)
                .sum::<f64>()
                / count,
            mean_weight: task
                .layers
                .iter()
                .map(|layer| layer.weight as f64)
                .sum::<f64>()
                / count,
            stacks,
        };
        (0..state.stacks.len()).for_each(|bay| state.count(bay, 1));
        state
    }

    /// Adds a bay to the totals, or with `sign` −1 takes it out.
    fn count(&mut self, bay: usize, sign: i64) {
        let score: StackScore = self.task.score(bay, &self.stacks[bay]);
        self.task
            .weigh(bay, &self.stacks[bay], sign, &mut self.lean);
        self.blocking_stops = self
            .blocking_stops
            .wrapping_add_signed(sign as isize * score.blocking_stops as isize);
        if !score.is_sound() {
            self.unsound = self.unsound.wrapping_add_signed(sign as isize);
            let breach = score.too_high as f64 / self.mean_height
                + score.too_heavy as f64 / self.mean_weight;
            self.penalty += sign as f64 * (1.5 + 8.0 * breach);
        }
    }

    /// Swaps two bays' stacks with `stacks`. Doing it again undoes it.
    fn exchange(&mut self, bays: [usize; 2], stacks: &mut [Vec<usize>; 2]) {
        let distinct = if bays[0] == bays[1] { 1 } else { 2 };
        for (&bay, stack) in bays.iter().zip(stacks).take(distinct) {
            self.count(bay, -1);
            std::mem::swap(&mut self.stacks[bay], stack);
            self.count(bay, 1);
        }
    }

    /// Writes the two bays' stacks after a random move, and says whether the move is allowed.
    fn propose(
        &self,
        bays: [usize; 2],
        [one, other]: &mut [Vec<usize>; 2],
        random: &mut Random,
    ) -> bool {
        one.clone_from(&self.stacks[bays[0]]);
        other.clone_from(&self.stacks[bays[1]]);
        if one.is_empty() {
            return false;
        }
        let (from, to) = (random.below(one.len()), random.below(other.len() + 1));
        match random.below(5) {
            _ if bays[0] == bays[1] => {
                let layer = one.remove(from);
                one.insert(to.min(one.len()), layer);
            }
            0 | 1 if to < other.len() => std::mem::swap(&mut one[from], &mut other[to]),
            2 => {
                let kept = other.len() - to;
                other.extend(one.drain(from..));
                one.extend(other.drain(to..to + kept));
            }
            _ => other.insert(to, one.remove(from)),
        }
        let layers = self.task.layers;
        bays.into_iter().zip([one, other]).all(|(bay, stack)| {
            if let Some(place) = stack.iter().position(|&index| !layers[index].is_complete()) {
                stack[place..].rotate_left(1);
            }
            let fits = |&index: &usize| {
                layers[index].bays.len() == self.stacks.len() || layers[index].bays.contains(&bay)
            };
            stack.iter().all(fits)
                && stack
                    .iter()
                    .rev()
                    .skip(1)
                    .all(|&index| layers[index].is_complete())
        })
    }
}
