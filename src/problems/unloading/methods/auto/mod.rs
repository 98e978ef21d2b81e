//! `auto`: the engine decides the load, and then, if it does not fit, is asked about parts of it to explain why.
//!
//! It is our own method, and is not in the paper.

mod conflict;
mod oracle;
mod settings;
mod trace;
mod way_out;

pub use self::oracle::Fit;

use self::conflict::Conflict;
use self::oracle::Oracle;
use self::settings::SETTINGS;
use self::trace::TurnTrace;
use self::way_out::PartialLoad;
use super::{Event, Method, Reason, proof_name};
use crate::engines::rectangles::{Decision, Engine, Layout, Proof};
use crate::problems::unloading::Unloading;
use crate::problems::unloading::plan::{Plan, WayOut};
use crate::search::{Budget, Gate, Problem, Scope, Strategy, Tracer};

pub fn strategies(problem: &Unloading) -> &'static [Strategy] {
    if problem.load.pieces.len() <= SETTINGS.most_pieces_to_prove {
        &[Strategy::Prove, Strategy::Find]
    } else {
        &[Strategy::Find]
    }
}

pub fn solve(problem: &Unloading, gate: &mut Gate<Unloading>) {
    let (budget, load) = (gate.budget(), &problem.load);
    let side_work = side_work(&budget);
    let tracer = gate.tracer();
    let mut turns = TurnTrace::new(load, &tracer);
    let mut engine = Engine::new(load, gate.rng());
    engine.strategy = gate.options().strategy;
    let mut partial = None;
    let proof = loop {
        let decision = engine.take_turn(&budget).clone();
        turns.record(&engine, &decision);
        match decision {
            Decision::Fits(spots) => {
                gate.notes().way_out = None;
                return drop(gate.offer(problem.plan(spots)));
            }
            Decision::Refuted(proof) => break proof,
            Decision::Undecided if !budget.spend(0) => return,
            Decision::Undecided
                if partial.is_none()
                    && budget.work_done() > SETTINGS.units_before_early_way_out * side_work =>
            {
                let early = partial.insert(PartialLoad::new(problem, gate.rng(), &budget));
                if early.layout().iter().all(Option::is_some) {
                    return drop(gate.offer(problem.plan(early.layout().iter().copied())));
                }
                offer_way_out(problem, early.layout(), gate);
            }
            Decision::Undecided => {}
        }
    };
    drop(engine);

    let conflict = Conflict::new(problem, proof);
    note_conflict(problem, &conflict, gate);
    gate.refute(proof_name(proof), Scope::AllPlans, Reason::Refuted(proof));
    let pieces = &load.pieces;
    let has_order = pieces.iter().any(|piece| piece.stop != pieces[0].stop);
    let refusal = Refusal {
        conflict,
        partial,
        may_be_order: has_order && matches!(proof, Proof::StopOrder | Proof::Search),
    };
    explain(problem, refusal, side_work, &tracer, gate);
}

/// No method has anything to search when the load is too heavy, so all refuse it alike.
pub fn refuse_for_weight(problem: &Unloading, method: Method, gate: &mut Gate<Unloading>) {
    // The other methods' pseudocode has no lines for these steps.
    let tracer = if method == Method::Auto {
        gate.tracer()
    } else {
        Tracer::default()
    };
    tracer.milestone(|| Event::TooHeavy);
    let conflict = Conflict::of_heaviest(problem);
    note_conflict(problem, &conflict, gate);
    gate.refute("weight", Scope::AllPlans, Reason::TooHeavy);
    let refusal = Refusal {
        conflict,
        partial: None,
        may_be_order: false,
    };
    explain(problem, refusal, side_work(&gate.budget()), &tracer, gate);
}

/// The unit of work for explaining a refusal.
fn side_work(budget: &Budget) -> u64 {
    let (least, most) = SETTINGS.side_work.into_inner();
    (budget.work_left() / SETTINGS.side_work_divisor).clamp(least, most)
}

/// What is known when a load has been refuted.
struct Refusal<'a> {
    conflict: Conflict<'a>,
    /// A way out, if the search was long enough to have made one.
    partial: Option<PartialLoad<'a>>,
    /// Whether the proof rests on the order of the stops.
    may_be_order: bool,
}

fn explain<'a>(
    problem: &'a Unloading,
    refusal: Refusal<'a>,
    side_work: u64,
    tracer: &Tracer<Unloading>,
    gate: &mut Gate<Unloading>,
) {
    let (
        budget,
        Refusal {
            mut conflict,
            partial,
            may_be_order,
        },
    ) = (gate.budget(), refusal);
    let mut partial = partial.unwrap_or_else(|| PartialLoad::new(problem, gate.rng(), &budget));
    offer_way_out(problem, partial.layout(), gate);

    let mut oracle = Oracle::new(problem, gate.rng());
    let mut work = side_work / SETTINGS.first_question_divisor;
    conflict.shrink(
        &mut oracle,
        work,
        &budget.share(SETTINGS.first_pass_share),
        tracer,
    );
    note_conflict(problem, &conflict, gate);
    let part = budget.share(SETTINGS.any_order_share).capped(side_work);
    let fit = if may_be_order {
        oracle.fits_in_any_order(&part)
    } else {
        Fit::No
    };
    note_any_order(problem, fit, gate);
    gate.publish();
    let part = budget
        .share(SETTINGS.way_out_share)
        .capped(SETTINGS.way_out_units * side_work);
    partial.improve(conflict.pieces(), &mut oracle, work, &part);
    tracer.milestone(|| Event::WayOut(partial.layout()));
    offer_way_out(problem, partial.layout(), gate);
    while !conflict.is_minimal() && !budget.is_spent() {
        work = work.saturating_mul(SETTINGS.question_growth);
        conflict.shrink(&mut oracle, work, &budget, tracer);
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
    let is_sound = problem
        .check(plan)
        .violations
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

fn note_any_order(problem: &Unloading, fit: Fit, gate: &mut Gate<Unloading>) {
    match fit {
        Fit::Yes(spots) => {
            let plan = problem.plan(spots);
            if breaks_only(problem, &plan, "order") {
                gate.tracer().milestone(|| Event::FitsInAnyOrder(&plan));
                (gate.notes().fits_in_any_order, gate.notes().any_order) = (Some(true), Some(plan));
            }
        }
        Fit::No => gate.notes().fits_in_any_order = Some(false),
        Fit::Undecided => {}
    }
}
