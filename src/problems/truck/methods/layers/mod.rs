//! `layers`, the paper's main procedure (section 2, Table 1): form layers, then assign them with model (1)-(13).
//!
//! The model is large for our LP solver, so a local search on the same model gives branch-and-bound
//! its first solution. The paper gives no height for an incomplete layer. We first allow a whole
//! bay's, and try lower ones before taking a complete layer apart.

mod anneal;
pub mod assignment;
pub mod form;
mod model;

use super::inc_pack::{Item, sort_items};
use super::quota::Quota;
use super::{Event, Reason, bound_counts_of};
use crate::problems::truck::Truck;
use crate::problems::truck::plan::{ModelReport, Plan};
use crate::search::{Gate, Offer, Random};
use assignment::{Assignment, Task};
use form::Layer;
use model::Formulation;

/// Work for each layer: to find any assignment, and then in each round of improving it.
const WORK_TO_FIND: u64 = 2_000;
const WORK_TO_IMPROVE: u64 = 8_000;
const ROUNDS_TO_IMPROVE: usize = 4;
/// The most of what is left for one attempt to find an assignment, and for improving it by annealing.
const SHARE_TO_FIND: f64 = 0.25;
const SHARE_TO_IMPROVE: f64 = 0.4;
/// Where local search finds nothing, branch-and-bound has a try at this many layers or fewer.
const FEW_LAYERS: usize = 12;

/// Assigns the layers, offers the plan, and returns it for ResPack. Branch-and-bound ends at this share of the budget.
pub fn solve(
    truck: &Truck,
    gate: &mut Gate<Truck>,
    share: f64,
) -> Option<(Vec<Layer>, Assignment)> {
    let (budget, quota) = (gate.budget().share(share), Quota::of(gate));
    let (tracer, mut random) = (gate.tracer(), gate.rng());
    let (layers, (mut assignment, mut cost)) = find_layers(truck, gate, &mut random)?;
    let task = Task {
        truck,
        layers: &layers,
    };
    let improving = quota.share(SHARE_TO_IMPROVE);
    for round in (1..=ROUNDS_TO_IMPROVE).rev() {
        let part = improving
            .share(1.0 / round as f64)
            .capped(WORK_TO_IMPROVE * layers.len() as u64);
        (assignment, cost) = anneal::anneal(task, assignment, 0.0, &mut random, &tracer, &part)?;
    }
    offer(task, &assignment, gate);
    // No cost is negative, so 0 is the least even for a model too large to build.
    let mut report = ModelReport {
        variables: 0,
        nodes: 0,
        cost,
        proven: cost == 0.0,
    };
    gate.notes().model = Some(report);
    if let Some(solved) =
        Formulation::new(task).and_then(|model| model.solve(Some(&assignment), &tracer, &budget))
    {
        (assignment, report) = solved;
    }
    gate.notes().model = Some(report);
    if report.cost < cost {
        offer(task, &assignment, gate);
    }
    Some((layers, assignment))
}

fn offer(task: Task, assignment: &Assignment, gate: &mut Gate<Truck>) {
    let plan = Plan::new(task.truck, task.stowed(assignment));
    bound_counts_of(&plan, task.truck, gate);
    let offer = gate.offer(plan);
    debug_assert!(!matches!(offer, Offer::Refused(_)), "{offer:?}");
}

/// Lines 2 to 13 of Table 1: layers that have an assignment, with one and its cost.
fn find_layers(
    truck: &Truck,
    gate: &mut Gate<Truck>,
    random: &mut Random,
) -> Option<(Vec<Layer>, (Assignment, f64))> {
    let (tracer, budget) = (gate.tracer(), gate.budget());
    let (mut complete, mut residual) = form::complete_layers(truck);
    for layer in &complete {
        tracer.step(|| Event::LayerFormed {
            boxes: layer.alone(truck),
        });
    }
    for taken_apart in 0.. {
        gate.notes().layers_taken_apart = Some(taken_apart);
        sort_items(truck, &mut residual);
        let mut packed = false;
        for ceiling in ceilings(truck, &residual) {
            let Some(piles) = form::incomplete_layers(truck, &residual, ceiling, &budget) else {
                break;
            };
            for pile in &piles {
                tracer.step(|| Event::PileFormed {
                    boxes: pile.alone(truck),
                    height: pile.height,
                });
            }
            let count = complete.len();
            complete.extend(piles);
            let task = Task {
                truck,
                layers: &complete,
            };
            if let Some(found) = assign(task, random, gate) {
                return Some((complete, found));
            }
            complete.truncate(count);
            packed = true;
        }
        if !budget.spend((complete.len() + residual.len()) as u64 / 10) || budget.is_spent() {
            return None;
        }
        let Some(weakest) = form::take_weakest(&mut complete).filter(|_| packed) else {
            break;
        };
        tracer.milestone(|| Event::TakenApart {
            boxes: weakest.alone(truck),
        });
        residual.extend(weakest.items());
    }
    gate.decline(Reason::NoRoomForResidual);
    None
}

/// Heights for the incomplete layers, falling, and never below the tallest residual box.
fn ceilings(truck: &Truck, residual: &[Item]) -> Vec<i64> {
    let roof = truck.bays.iter().map(|bay| bay.height).max().unwrap_or(0);
    let tallest = residual
        .iter()
        .map(|item| truck.products[item.product].height)
        .max()
        .unwrap_or(roof);
    let mut ceilings = [1, 2, 4].map(|parts| tallest.max(roof / parts)).to_vec();
    ceilings.dedup();
    ceilings
}

/// Any assignment that fits, with its cost.
fn assign(task: Task, random: &mut Random, gate: &Gate<Truck>) -> Option<(Assignment, f64)> {
    if task.is_hopeless() {
        return None;
    }
    let (tracer, guess) = (gate.tracer(), anneal::greedy(task));
    tracer.milestone(|| Event::Guessed {
        load: task.stowed(&guess),
    });
    let work = WORK_TO_FIND * task.layers.len() as u64;
    let quota = Quota::of(gate).share(SHARE_TO_FIND).capped(work);
    anneal::anneal(task, guess, f64::INFINITY, random, &tracer, &quota).or_else(|| {
        let model = (task.layers.len() <= FEW_LAYERS).then(|| Formulation::new(task))??;
        let budget = gate.budget().share(SHARE_TO_FIND).capped(work);
        let (assignment, report) = model.solve(None, &tracer, &budget)?;
        Some((assignment, report.cost))
    })
}
