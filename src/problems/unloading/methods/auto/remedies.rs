//! What would make the whole load fit: a longer floor, items that may turn, or stops in any order.
//!
//! Each answer comes with its plan, which the checker must find to break only the rule that was lifted.

use super::breaks_only;
use super::oracle::{Fit, Oracle};
use super::settings::SETTINGS;
use crate::engines::rectangles::{Greedy, Layout, Load, Spot, Y, push_back};
use crate::problems::unloading::Unloading;
use crate::problems::unloading::methods::Event;
use crate::problems::unloading::plan::LongerFloor;
use crate::search::{Budget, Gate, Problem};

pub fn any_order(
    problem: &Unloading,
    oracle: &mut Oracle,
    budget: &Budget,
    gate: &mut Gate<Unloading>,
) {
    match oracle.decide(&problem.load.in_any_order(), budget) {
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

/// Asks only if some item that may not turn would lie otherwise if it did.
pub fn turning(
    problem: &Unloading,
    oracle: &mut Oracle,
    budget: &Budget,
    gate: &mut Gate<Unloading>,
) {
    let mut load = problem.load.clone();
    (load.pieces.iter_mut()).for_each(|piece| piece.may_turn |= piece.width != piece.height);
    if load == problem.load {
        return;
    }
    match oracle.decide(&load, budget) {
        Fit::Yes(spots) => {
            let plan = problem.plan(spots);
            if breaks_only(problem, &plan, "rotation") {
                (gate.notes().fits_if_turned, gate.notes().turned) = (Some(true), Some(plan));
            }
        }
        Fit::No => gate.notes().fits_if_turned = Some(false),
        Fit::Undecided => {}
    }
}

/// The shortest plan found for the whole load, on a floor as long as it takes.
#[derive(Default)]
pub struct Shortest {
    spots: Vec<Spot>,
    length: i64,
}

impl Shortest {
    /// Bisects on the length, from that of the plan so far, or at first of the greedy packer's.
    pub fn search(
        &mut self,
        problem: &Unloading,
        oracle: &mut Oracle,
        budget: &Budget,
        gate: &mut Gate<Unloading>,
    ) {
        let (mut load, before) = (problem.load.clone(), self.length);
        load.height = load.pieces.iter().map(|piece| piece.lengths(Y)[1]).sum();
        if self.spots.is_empty() {
            let (whole, is_possible) = (gate.budget(), load.oversized().is_none());
            let greedy =
                is_possible.then(|| Greedy::new(&load, gate.rng()).run(&whole.capped(0), &whole));
            let Some(spots) = greedy.flatten() else {
                return;
            };
            self.take(&load, spots);
        }
        let area: i128 = load.pieces.iter().map(|piece| piece.area()).sum();
        let mut too_short = (problem.load.height).max(((area - 1) / i128::from(load.width)) as i64);
        while self.length - too_short > 1 + self.length / SETTINGS.length_precision
            && budget.spend(1)
        {
            let step = (self.length - too_short) as f64 * SETTINGS.length_step;
            load.height = self.length - (step as i64).max(1);
            match oracle.decide(&load, &budget.share(SETTINGS.length_question_share)) {
                Fit::Yes(spots) => self.take(&load, spots),
                _ => too_short = load.height,
            }
        }
        if self.length != before && self.length > problem.load.height {
            let height = problem.scale.length(self.length) - problem.gap;
            let plan = problem.plan(self.spots.iter().copied());
            gate.budget().spend(2 * self.spots.len() as u64);
            let violations = problem.with_height(height).check(&plan).violations;
            debug_assert!(violations.is_empty(), "{violations:?}");
            gate.notes().longer_floor = violations
                .is_empty()
                .then_some(LongerFloor { height, plan });
        }
    }

    fn take(&mut self, load: &Load, mut spots: Vec<Spot>) {
        self.length = push_back(&load.pieces, spots.iter_mut().enumerate());
        self.spots = spots;
    }

    /// The part of the plan that lies on the floor as it is.
    pub fn cut_short(&self, load: &Load) -> Layout {
        let mut layout = vec![None; load.pieces.len()];
        for (piece, &spot) in self.spots.iter().enumerate() {
            let end = spot.y + load.pieces[piece].size(spot.turned)[Y];
            layout[piece] = (end <= load.height).then_some(spot);
        }
        layout
    }
}
