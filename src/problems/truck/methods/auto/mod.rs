//! `auto`: complete layers under piles of loose boxes, improved by annealing. It is not in the paper.
//!
//! The paper fixes the stops in each layer first and places the layers afterwards. But boxes of one
//! product are interchangeable, so here a layer takes its stops as it is laid: the latest ones that
//! lie over no earlier stop. The search then only has to choose each layer's turn and bay.
//!
//! Where that leaves boxes on the dock, or far more loose than the bound, the `dense` search takes turns with it.

mod candidate;
mod cost;
mod counts;
mod dense;
mod loader;
mod piles;
mod search;
mod settings;

use super::{Event, Progress, Reason, bound_counts_of};
use crate::problems::truck::bounds;
use crate::problems::truck::plan::{LeftOver, Plan};
use crate::problems::truck::{Review, Truck};
use crate::search::{Budget, Gate, Offer, Random};
use candidate::Candidate;
use cost::{Costs, Evaluation};
use dense::{Cargo, Dense, Loading};
use loader::Loader;
use settings::SETTINGS;

struct Best<'a> {
    evaluation: Evaluation,
    candidate: Candidate,
    loading: Loader<'a>,
    offered: bool,
}

struct Search<'a, 'g> {
    truck: &'a Truck,
    gate: &'a mut Gate<'g, Truck>,
    budget: Budget,
    random: Random,
    loader: Loader<'a>,
    costs: Costs,
    /// For all plans.
    bound: usize,
    /// The search ends here: at the bound for the counts that it can lay out.
    target: usize,
    best: Option<Best<'a>>,
    dense: Dense<'a>,
    /// What the dense search's best loading achieves, once it has beaten the annealing.
    packed: Option<Evaluation>,
    /// The volume that the published way out leaves on the dock.
    left_behind: f64,
    offer_work: u64,
    /// Offers are spaced out, so that checking takes a small share of the time.
    next_offer: u64,
}

pub fn solve(truck: &Truck, bound: usize, gate: &mut Gate<Truck>) {
    let budget = gate.budget();
    let offer_work = SETTINGS.offer_work_per_box * truck.boxes() as u64;
    let searching = if gate.is_settled() {
        let [least, most] = SETTINGS.work_for_left_over;
        budget.capped((SETTINGS.left_over_work_per_box * truck.boxes() as u64).clamp(least, most))
    } else {
        let for_offers =
            SETTINGS.offers_reserved * offer_work as f64 / budget.work_left().max(1) as f64;
        let [least, most] = SETTINGS.search_share;
        budget.share((1.0 - for_offers).clamp(least, most))
    };
    let cargo = Cargo::new(truck);
    let mut search = Search {
        truck,
        random: gate.rng(),
        dense: Dense::new(&cargo, gate.rng()),
        packed: None,
        left_behind: f64::INFINITY,
        gate,
        budget,
        loader: Loader::new(truck, searching.clone()),
        costs: Costs::new(truck),
        bound,
        target: bounds::loose_with_known_patterns(truck).max(bound),
        best: None,
        offer_work,
        next_offer: 0,
    };
    search.start(&searching);
    search.improve(&searching);
    search.finish();
}

impl Search<'_, '_> {
    fn is_proven(&self) -> bool {
        self.leader().is_some_and(|best| best.meets(self.target))
    }

    fn is_dense_leading(&self) -> bool {
        let annealed = self.best.as_ref().map(|best| best.evaluation);
        (self.packed)
            .is_some_and(|packed| annealed.is_none_or(|other| self.costs.beats(packed, other)))
    }

    /// The better of the two searches' best.
    fn leader(&self) -> Option<Evaluation> {
        match self.is_dense_leading() {
            true => self.packed,
            false => self.best.as_ref().map(|best| best.evaluation),
        }
    }

    /// Gives the dense search its turn beside a round of annealing of this length.
    fn pack_densely(&mut self, round: u64, budget: &Budget) {
        let first = budget.work_done();
        while !self.is_proven()
            && budget.spend(1)
            && budget.work_done() - first
                < dense::work_beside(self.truck, round, self.is_dense_leading())
        {
            let Some(Loading {
                evaluation,
                boxes,
                plan,
                left_over,
            }) = self.dense.attempt(budget)
            else {
                continue;
            };
            budget.spend(self.offer_work);
            if (self.leader()).is_some_and(|best| !self.costs.beats(evaluation, best)) {
                continue;
            }
            self.gate.tracer().step(|| Event::Packed {
                load: &boxes,
                progress: self.progress(evaluation),
            });
            self.packed = Some(evaluation);
            match evaluation.is_loaded() {
                true => self.hand_in(plan),
                false => self.note_way_out(evaluation, plan, left_over),
            }
        }
    }

    /// Keeps what is in the loader if it is the best so far.
    fn record(&mut self, evaluation: Evaluation, candidate: &Candidate) {
        let is_better = self
            .best
            .as_ref()
            .is_none_or(|best| self.costs.beats(evaluation, best.evaluation));
        // A loading that was cut short says nothing of what must be left over.
        if is_better && (evaluation.is_loaded() || self.loader.spend()) {
            if (self.packed).is_none_or(|packed| self.costs.beats(evaluation, packed)) {
                self.gate.tracer().step(|| Event::Improved {
                    load: self.loader.boxes(),
                    progress: self.progress(evaluation),
                });
            }
            self.keep(evaluation, candidate);
        }
    }

    /// What makes this loading better than the best so far.
    fn progress(&self, evaluation: Evaluation) -> Progress {
        let handled = evaluation.handled();
        let before = self.leader();
        if !evaluation.is_loaded() {
            Progress::LeavesOut {
                share: evaluation.waiting / self.costs.whole_load(self.truck),
            }
        } else if !evaluation.is_balanced() {
            Progress::Unbalanced {
                excess: evaluation.excess,
            }
        } else if before.is_some_and(|before| before.meets(handled)) {
            Progress::Unblocked { handled }
        } else {
            Progress::Balanced {
                handled,
                bound: self.bound,
            }
        }
    }

    fn keep(&mut self, evaluation: Evaluation, candidate: &Candidate) {
        self.best = Some(Best {
            evaluation,
            candidate: candidate.clone(),
            loading: self.loader.clone(),
            offered: false,
        });
    }

    fn offer_if_due(&mut self) {
        let work = self.budget.work_done();
        let may_show = |best: &Best| {
            best.evaluation.blockers == 0
                || (work > SETTINGS.work_before_blockers_show && self.gate.best().is_none())
        };
        if work >= self.next_offer && self.best.as_ref().is_some_and(may_show) {
            self.offer();
        }
    }

    fn offer(&mut self) {
        let Some(best) = self
            .best
            .as_mut()
            .filter(|best| best.evaluation.is_loaded() && !best.offered)
        else {
            return;
        };
        best.offered = true;
        let plan = best.loading.plan();
        if !self.is_dense_leading() {
            self.hand_in(plan);
        }
    }

    fn hand_in(&mut self, plan: Plan) {
        let notes = self.gate.notes();
        (notes.way_out, notes.left_over) = (None, Vec::new());
        bound_counts_of(&plan, self.truck, self.gate);
        let offer = self.gate.prefer(plan);
        debug_assert!(!matches!(offer, Offer::Refused(_)), "{offer:?}");
        self.budget.spend(self.offer_work);
        self.next_offer = self.budget.work_done() + SETTINGS.offer_spacing * self.offer_work;
    }

    /// Publishes the annealing's loading if it is the fullest so far, and not whole.
    fn offer_way_out(&mut self) {
        let is_news = |best: &&Best| {
            !best.evaluation.is_loaded() && best.evaluation.waiting < self.left_behind
        };
        if let Some(best) = self
            .best
            .as_ref()
            .filter(is_news)
            .filter(|_| self.gate.best().is_none())
        {
            self.note_way_out(
                best.evaluation,
                best.loading.plan(),
                left_over(&best.loading),
            );
        }
    }

    /// The gate checks only whole plans, so a partial one goes to the checker here.
    fn note_way_out(&mut self, evaluation: Evaluation, plan: Plan, mut left_over: Vec<LeftOver>) {
        if self.gate.best().is_some() {
            return;
        }
        self.budget.spend(self.offer_work);
        let violations = Review::without(self.truck, &plan, &left_over).violations;
        debug_assert!(violations.is_empty(), "{violations:?}");
        if violations.is_empty() {
            left_over.sort_by_key(|line| line.stop);
            self.left_behind = evaluation.waiting;
            let notes = self.gate.notes();
            notes.way_out = Some(plan).filter(|plan| !plan.placements.is_empty());
            notes.left_over = left_over;
            self.gate.publish();
        }
    }

    fn finish(&mut self) {
        if self.leader().is_some_and(|best| !best.is_loaded()) {
            self.offer_way_out();
            if !self.gate.is_settled() && self.gate.best().is_none() {
                let left_over = self.gate.notes().left_over.clone();
                self.gate.decline(Reason::LeftOver(left_over));
            }
            return;
        }
        if self.best.is_none() || self.is_dense_leading() {
            return;
        }
        if self.budget.work_left() > SETTINGS.offers_left_to_tidy * self.offer_work {
            self.tidy(&self.budget.share(SETTINGS.tidying_share));
        }

        if self.gate.best().is_none()
            || self.offer_work < SETTINGS.large_offer
            || self.budget.work_left() > self.offer_work / 2
        {
            self.offer();
        }
    }
}

fn left_over(loading: &Loader) -> Vec<LeftOver> {
    let (truck, weights) = (loading.truck, loading.weights());
    let mut lines = Vec::new();
    for (product, waiting) in truck.products.iter().zip(&loading.waiting) {
        let mut orders = product
            .orders
            .iter()
            .zip(waiting)
            .rev()
            .filter(|order| *order.1 > 0)
            .peekable();
        let Some(cause) = orders.peek().map(|_| loading.cause(product, &weights)) else {
            continue;
        };
        lines.extend(orders.map(|(order, &quantity)| LeftOver {
            item: product.id.clone(),
            stop: truck.stops[order.stop],
            quantity,
            cause,
        }));
    }
    lines
}
