//! The paper's main procedure (Table 1): form layers, then assign them with model (1)-(13).
//!
//! The model is large for our LP solver, so a local search on the same model gives branch-and-bound
//! its first solution. The paper gives no height for an incomplete layer. We first allow a whole
//! bay's, and try lower ones before taking a complete layer apart.

mod anneal;
pub mod assignment;
pub mod form;
mod model;
mod steps;

use super::Truck;
use super::inc_pack::{Item, sort_items};
use super::plan::{ModelReport, Plan};
use crate::search::{Budget, Gate, Offer, Random, Tracer};
use assignment::{Assignment, Task};
use form::Layer;
use model::Formulation;

/// Work for each layer: to find any assignment, and then in each round of improving it.
const WORK_TO_FIND: u64 = 2_000;
const WORK_TO_IMPROVE: u64 = 8_000;
const ROUNDS_TO_IMPROVE: usize = 4;
/// Where local search finds nothing, branch-and-bound has a try at this many layers or fewer.
const FEW_LAYERS: usize = 12;

/// Assigns the layers within `budget`, offers the plan, and returns it for ResPack.
pub fn solve(
    truck: &Truck,
    gate: &mut Gate<Truck>,
    budget: &Budget,
) -> Option<(Vec<Layer>, Assignment)> {
    let (tracer, mut random) = (gate.tracer(), gate.rng());
    let (layers, (mut assignment, mut cost)) = find_layers(truck, gate, &mut random)?;
    let task = Task {
        truck,
        layers: &layers,
    };
    let improving = budget.share(0.4);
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
        Formulation::new(task).and_then(|model| model.solve(Some(&assignment), &tracer, budget))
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
    let offer = gate.offer(Plan::new(task.truck, task.stowed(assignment)));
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
    complete
        .iter()
        .for_each(|layer| tracer.step(|| steps::formed(truck, layer)));
    for taken_apart in 0.. {
        gate.notes().layers_taken_apart = Some(taken_apart);
        sort_items(truck, &mut residual);
        let mut packed = false;
        for ceiling in ceilings(truck, &residual) {
            let Some(piles) = form::incomplete_layers(truck, &residual, ceiling, &budget) else {
                break;
            };
            piles
                .iter()
                .for_each(|layer| tracer.step(|| steps::formed(truck, layer)));
            let count = complete.len();
            complete.extend(piles);
            if let Some(found) = assign(
                Task {
                    truck,
                    layers: &complete,
                },
                random,
                &tracer,
                &budget,
            ) {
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
        tracer.milestone(|| steps::taken_apart(truck, &weakest));
        residual.extend(weakest.items());
    }
    gate.decline(text!(
        "incPack1 found no room for every residual box: try auto, which packs tighter and names what is left over",
        "o incPack1 não achou lugar para todas as caixas residuais: tente auto, que arruma melhor e diz o que fica de fora"
    ));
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

fn assign(
    task: Task,
    random: &mut Random,
    tracer: &Tracer<crate::problems::truck::Truck>,
    budget: &Budget,
) -> Option<(Assignment, f64)> {
    if task.is_hopeless() {
        return None;
    }
    let guess = anneal::greedy(task);
    tracer.milestone(|| steps::first_guess(task, &guess));
    let attempt = || {
        budget
            .share(0.25)
            .capped(WORK_TO_FIND * task.layers.len() as u64)
    };
    anneal::anneal(task, guess, f64::INFINITY, random, tracer, &attempt()).or_else(|| {
        let model = (task.layers.len() <= FEW_LAYERS).then(|| Formulation::new(task))??;
        model
            .solve(None, tracer, &attempt())
            .map(|(assignment, report)| (assignment, report.cost))
    })
}
