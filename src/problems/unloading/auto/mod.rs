//! `auto`: the engine decides the load, and then, if it does not fit, is asked about parts of it to explain why.

mod conflict;
mod steps;
mod way_out;

use self::conflict::Conflict;
use self::steps::Steps;
use self::way_out::Salvage;
use super::plan::WayOut;
use super::{Unloading, words};
use crate::engines::rectangles::{Decision, Engine, Layout, Load, Proof};
use crate::problems::common::rectangles::{Plan, check_layout};
use crate::search::{Budget, Gate, Random};

/// The side questions get at least this much work, or else a hundredth of the budget, up to the most.
const SIDE_WORK: std::ops::RangeInclusive<u64> = 20_000..=1_000_000;

/// Puts questions to the engine, each with a fresh seed.
struct Oracle(Random);

impl Oracle {
    fn decide(&mut self, load: &Load, budget: &Budget) -> Decision {
        Engine::new(load, Random::new(self.0.bits())).run(budget)
    }
}

pub fn solve(problem: &Unloading, gate: &mut Gate<Unloading>) {
    let (budget, load) = (gate.budget(), &problem.load);
    let side_work = (budget.work_left() / 100).clamp(*SIDE_WORK.start(), *SIDE_WORK.end());
    let steps = Steps::new(problem, gate.tracer());
    let mut engine = Engine::new(load, gate.rng());
    engine.strategy = gate.options().strategy;
    let mut salvage = None;
    let proof = loop {
        let decision = engine.take_turn(&budget).clone();
        steps.turn(&engine, &decision);
        match decision {
            Decision::Fits(spots) => {
                gate.notes().way_out = None;
                return drop(gate.offer(problem.plan(spots)));
            }
            Decision::Refuted(proof) => break proof,
            Decision::Undecided if !budget.spend(0) => return,
            // A long search may end with no answer, so the user gets something to go on meanwhile.
            Decision::Undecided if salvage.is_none() && budget.work_done() > 10 * side_work => {
                let early = salvage.insert(Salvage::new(load, gate.rng(), &budget));
                if early.layout().iter().all(Option::is_some) {
                    return drop(gate.offer(problem.plan(early.layout().iter().copied())));
                }
                offer_way_out(problem, early.layout(), gate);
            }
            Decision::Undecided => {}
        }
    };
    drop(engine);

    let mut conflict = Conflict::new(load, proof);
    note_conflict(problem, &conflict, gate);
    gate.refute(
        words::proof_name(proof),
        crate::search::Scope::AllPlans,
        words::reason(problem, proof),
    );
    let mut salvage = salvage.unwrap_or_else(|| Salvage::new(load, gate.rng(), &budget));
    offer_way_out(problem, salvage.layout(), gate);

    // A quick pass first, so that a hard conflict does not hold up the other answers.
    let mut oracle = Oracle(gate.rng());
    let mut work = side_work / 4;
    conflict.shrink(&mut oracle, work, &budget.share(0.4), &steps);
    note_conflict(problem, &conflict, gate);
    ask_any_order(
        problem,
        proof,
        &mut oracle,
        &budget.share(0.4).capped(side_work),
        &steps,
        gate,
    );
    gate.publish();
    salvage.improve(
        conflict.pieces(),
        &mut oracle,
        work,
        &budget.share(0.5).capped(2 * side_work),
    );
    steps.way_out(salvage.layout());
    offer_way_out(problem, salvage.layout(), gate);
    while !conflict.is_minimal() && !budget.is_spent() {
        work = work.saturating_mul(8);
        conflict.shrink(&mut oracle, work, &budget, &steps);
        note_conflict(problem, &conflict, gate);
        gate.publish();
    }
}

fn note_conflict(problem: &Unloading, conflict: &Conflict, gate: &mut Gate<Unloading>) {
    let mut pieces = conflict.pieces().to_vec();
    pieces.sort_unstable();
    let notes = gate.notes();
    notes.conflict = problem.ids_of(pieces);
    notes.conflict_is_minimal = Some(conflict.is_minimal());
}

/// The gate checks only whole plans, so these side plans go to the checker here.
fn breaks_only(problem: &Unloading, plan: &Plan, rule: &str) -> bool {
    let is_sound = check_layout(&problem.items, plan, problem.space())
        .1
        .iter()
        .all(|violation| violation.rule == rule);
    debug_assert!(is_sound, "{plan:?} breaks more than the rule {rule}");
    is_sound
}

fn offer_way_out(problem: &Unloading, layout: &Layout, gate: &mut Gate<Unloading>) {
    let left_behind = problem.ids_of((0..layout.len()).filter(|&piece| layout[piece].is_none()));
    let plan = problem.plan(layout.iter().copied());
    let is_new = gate
        .notes()
        .way_out
        .as_ref()
        .is_none_or(|known| known.plan != plan);
    if is_new && breaks_only(problem, &plan, "demand") {
        gate.notes().way_out = Some(WayOut { left_behind, plan });
        gate.publish();
    }
}

fn ask_any_order(
    problem: &Unloading,
    proof: Proof,
    oracle: &mut Oracle,
    budget: &Budget,
    steps: &Steps,
    gate: &mut Gate<Unloading>,
) {
    let pieces = &problem.load.pieces;
    let has_order = pieces.iter().any(|piece| piece.stop != pieces[0].stop);
    let decision = if has_order && matches!(proof, Proof::StopOrder | Proof::Search) {
        oracle.decide(&problem.load.in_any_order(), budget)
    } else {
        Decision::Refuted(proof)
    };
    match decision {
        Decision::Fits(spots) => {
            let plan = problem.plan(spots);
            if breaks_only(problem, &plan, "order") {
                steps.any_order(&plan);
                (gate.notes().fits_in_any_order, gate.notes().any_order) = (Some(true), Some(plan));
            }
        }
        Decision::Refuted(_) => gate.notes().fits_in_any_order = Some(false),
        Decision::Undecided => {}
    }
}
