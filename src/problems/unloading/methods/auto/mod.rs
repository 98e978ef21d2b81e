//! `auto`: the engine decides the load, and then, if it does not fit, is asked about parts of it to explain why.
//!
//! It is our own method, and is not in the paper.

mod conflict;
mod oracle;
mod remedies;
mod settings;
mod trace;
mod way_out;

pub use self::oracle::Fit;

use self::conflict::Conflict;
use self::oracle::Oracle;
use self::remedies::Shortest;
use self::settings::SETTINGS;
use self::trace::TurnTrace;
use self::way_out::PartialLoad;
use super::{Event, Method, Reason, proof_name};
use crate::engines::rectangles::{Decision, Engine, Proof, Spot};
use crate::problems::unloading::Unloading;
use crate::problems::unloading::plan::{Notes, Plan, WayOut};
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
    let mut oracle = Oracle::new(problem, gate.rng());
    let everything: Vec<usize> = (0..load.pieces.len()).collect();
    let has_order = load
        .pieces
        .iter()
        .any(|piece| piece.stop != load.pieces[0].stop);
    let mut partial = None;
    // The work that has gone to the way out and the remedies, while the verdict is open.
    let mut aside = 0;
    let (mut shortest, mut next_shortening) = (Shortest::default(), 0);
    let proof = loop {
        let decision = engine.take_turn(&budget).clone();
        turns.record(&engine, &decision);
        match decision {
            Decision::Fits(spots) => return accept(problem, spots, gate),
            Decision::Refuted(proof) => break proof,
            Decision::Undecided if !budget.spend(0) => return,
            Decision::Undecided => {}
        }
        let start = budget.work_done();
        if start <= SETTINGS.units_before_early_way_out * side_work {
            continue;
        }
        let is_first = partial.is_none();
        let partial = partial.get_or_insert_with(|| PartialLoad::new(problem, gate.rng(), &budget));
        offer_way_out(problem, partial, gate);
        let is_large = load.pieces.len() > SETTINGS.most_pieces_to_prove;
        let factor = SETTINGS.open_verdict_factors[usize::from(is_large)];
        let due = (((start - aside) as f64 * factor) as u64).saturating_sub(aside);
        if is_first {
            remedies::turning(problem, &mut oracle, &budget.capped(side_work), gate);
            if has_order {
                remedies::any_order(problem, &mut oracle, &budget.capped(side_work), gate);
            }
        }
        if aside >= next_shortening {
            let part = budget.capped(side_work.max(aside / SETTINGS.longer_floor_divisor));
            shortest.search(problem, &mut oracle, &part, gate);
            partial.offer(shortest.cut_short(load), &everything, &budget);
            next_shortening = 2 * (aside + budget.work_done() - start);
            gate.publish();
        }
        let mut may_go_on = true;
        loop {
            if let Some(spots) = partial
                .layout()
                .and_then(|layout| layout.iter().copied().collect())
            {
                return accept(problem, spots, gate);
            }
            offer_way_out(problem, partial, gate);
            if !may_go_on || budget.work_done() - start >= due {
                break;
            }
            may_go_on = partial.improve(&everything, &mut oracle, &budget);
        }
        aside += budget.work_done() - start;
    };
    drop(engine);

    let conflict = Conflict::new(problem, proof);
    note_conflict(problem, &conflict, gate);
    gate.refute(proof_name(proof), Scope::AllPlans, Reason::Refuted(proof));
    let refusal = Refusal {
        conflict,
        partial,
        shortest,
        may_be_order: has_order && matches!(proof, Proof::StopOrder | Proof::Search),
    };
    explain(problem, refusal, side_work, &tracer, gate);
}

fn accept(problem: &Unloading, spots: Vec<Spot>, gate: &mut Gate<Unloading>) {
    *gate.notes() = Notes::default();
    gate.offer(problem.compact_plan(spots));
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
        shortest: Shortest::default(),
        may_be_order: false,
    };
    explain(problem, refusal, side_work(&gate.budget()), &tracer, gate);
}

/// The unit of work for explaining a refusal.
fn side_work(budget: &Budget) -> u64 {
    let (least, most) = SETTINGS.side_work.clone().into_inner();
    (budget.work_left() / SETTINGS.side_work_divisor).clamp(least, most)
}

/// What is known when a load has been refuted.
struct Refusal<'a> {
    conflict: Conflict<'a>,
    /// A way out, if the search was long enough to have made one.
    partial: Option<PartialLoad<'a>>,
    shortest: Shortest,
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
            mut shortest,
            may_be_order,
        },
    ) = (gate.budget(), refusal);
    let mut partial = partial.unwrap_or_else(|| PartialLoad::new(problem, gate.rng(), &budget));
    offer_way_out(problem, &partial, gate);

    let mut oracle = Oracle::new(problem, gate.rng());
    let mut work = side_work / SETTINGS.first_question_divisor;
    conflict.shrink(
        &mut oracle,
        work,
        &budget.share(SETTINGS.first_pass_share),
        tracer,
    );
    note_conflict(problem, &conflict, gate);
    let part = |work| budget.share(SETTINGS.remedy_share).capped(work);
    if !may_be_order {
        gate.notes().fits_in_any_order = Some(false);
    } else if gate.notes().fits_in_any_order.is_none() {
        remedies::any_order(problem, &mut oracle, &part(side_work), gate);
    }
    let (needed, pieces, power) = SETTINGS.way_out_work;
    let growth = libm::pow(problem.load.pieces.len() as f64 / pieces, power);
    let way_out_work = ((needed * growth) as u64).max(side_work);
    if !problem.are_too_heavy(0..problem.load.pieces.len()) {
        if gate.notes().fits_if_turned.is_none() {
            remedies::turning(problem, &mut oracle, &part(side_work), gate);
        }
        let work = side_work.max(way_out_work / SETTINGS.longer_floor_divisor);
        shortest.search(problem, &mut oracle, &part(work), gate);
        partial.offer(
            shortest.cut_short(&problem.load),
            conflict.pieces(),
            &budget,
        );
    }
    gate.publish();
    let (part, mut may_go_on) = (
        budget.share(SETTINGS.way_out_share).capped(way_out_work),
        true,
    );
    offer_way_out(problem, &partial, gate);
    while may_go_on {
        may_go_on = partial.improve(conflict.pieces(), &mut oracle, &part);
        offer_way_out(problem, &partial, gate);
    }
    if let Some(layout) = partial.layout() {
        tracer.milestone(|| Event::WayOut(layout));
    }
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

fn offer_way_out(problem: &Unloading, partial: &PartialLoad, gate: &mut Gate<Unloading>) {
    let Some(layout) = partial.layout() else {
        gate.notes().must_load_fits = partial.is_blocked().then_some(false);
        return;
    };
    let left_behind = problem.ids_of((0..layout.len()).filter(|&piece| layout[piece].is_none()));
    if (gate.notes().way_out.as_ref()).is_some_and(|known| known.left_behind == left_behind) {
        return;
    }
    gate.budget().spend(2 * layout.len() as u64);
    let plan = problem.compact_plan(layout.iter().copied());
    if breaks_only(problem, &plan, "demand") {
        gate.notes().way_out = Some(WayOut { left_behind, plan });
        gate.publish();
    }
}
