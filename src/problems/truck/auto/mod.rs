//! Layers under piles, improved by annealing.
//!
//! The paper fixes the stops in each layer first and places the layers afterwards. But boxes of one
//! product are interchangeable, so here a layer takes its stops as it is laid: the latest ones that
//! lie over no earlier stop. The search then only has to choose each layer's turn and bay.

mod cost;
mod loader;
mod piles;
mod recipe;
mod search;
mod steps;

use super::Truck;
use super::plan::{LeftOver, Plan};
use crate::search::{Budget, Gate, Offer, Random};
use cost::{Prices, Standing};
use loader::Loader;
use recipe::Recipe;

/// The most of the budget for the search. The rest is for tidying its plan.
const SEARCH_SHARE: f64 = 0.92;
/// A hopeless load is still searched this long, to say what is left over.
const LEFT_OVER_SEARCH: u64 = 300_000;
/// About the work of checking and publishing one box.
const WORK_PER_BOX: u64 = 5;
/// The gate would not give up a plan with blockers for a looser one without, so such a plan is
/// held back until the end, or until the run has done this much work with nothing to show.
const PATIENCE: u64 = 1_000_000;

struct Best<'a> {
    standing: Standing,
    recipe: Recipe,
    loading: Loader<'a>,
    offered: bool,
}

struct Search<'a, 'g> {
    truck: &'a Truck,
    gate: &'a mut Gate<'g, Truck>,
    budget: Budget,
    random: Random,
    loader: Loader<'a>,
    prices: Prices,
    bound: usize,
    best: Option<Best<'a>>,
    offer_work: u64,
    /// Offers are spaced out, so that checking takes a small share of the time.
    next_offer: u64,
}

pub fn solve(truck: &Truck, bound: usize, gate: &mut Gate<Truck>) {
    let (budget, offer_work) = (gate.budget(), WORK_PER_BOX * truck.boxes() as u64);
    let searching = if gate.is_settled() {
        budget.capped(LEFT_OVER_SEARCH)
    } else {
        let for_offers = 2.0 * offer_work as f64 / budget.work_left().max(1) as f64;
        budget.share((1.0 - for_offers).clamp(0.3, SEARCH_SHARE))
    };
    let mut search = Search {
        truck,
        random: gate.rng(),
        gate,
        budget,
        loader: Loader::new(truck, searching.clone()),
        prices: Prices::new(truck),
        bound,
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
        self.best
            .as_ref()
            .is_some_and(|best| best.standing.meets(self.bound))
    }

    /// Keeps what is in the loader if it is the best so far.
    fn record(&mut self, standing: Standing, recipe: &Recipe) {
        let is_better = self
            .best
            .as_ref()
            .is_none_or(|best| self.prices.beats(standing, best.standing));
        // A loading that was cut short says nothing of what must be left over.
        if is_better && (standing.is_loaded() || self.loader.pay()) {
            steps::improvement(&self.gate.tracer(), &self.loader, standing, self.bound);
            self.keep(standing, recipe);
        }
    }

    fn keep(&mut self, standing: Standing, recipe: &Recipe) {
        self.best = Some(Best {
            standing,
            recipe: recipe.clone(),
            loading: self.loader.clone(),
            offered: false,
        });
    }

    fn offer_if_due(&mut self) {
        let work = self.budget.work_done();
        let may_show = |best: &Best| {
            best.standing.blockers == 0 || (work > PATIENCE && self.gate.best().is_none())
        };
        if work >= self.next_offer && self.best.as_ref().is_some_and(may_show) {
            self.offer();
        }
    }

    fn offer(&mut self) {
        let Some(best) = self
            .best
            .as_mut()
            .filter(|best| best.standing.is_loaded() && !best.offered)
        else {
            return;
        };
        best.offered = true;
        let offer = self
            .gate
            .prefer(Plan::new(self.truck, best.loading.boxes()));
        debug_assert!(!matches!(offer, Offer::Refused(_)), "{offer:?}");
        self.budget.spend(self.offer_work);
        self.next_offer = self.budget.work_done() + 10 * self.offer_work;
    }

    fn finish(&mut self) {
        let Some(best) = &self.best else { return };
        if !best.standing.is_loaded() {
            let left_over = left_over(&best.loading);
            let reason = super::words::left_over(&left_over);
            self.gate.notes().left_over = left_over;
            if !self.gate.is_settled() {
                self.gate.decline(reason);
            }
            return;
        }
        if self.budget.work_left() > 3 * self.offer_work {
            self.tidy(&self.budget.share(0.6));
        }
        // A large plan that comes too late is not worth overrunning the time limit for.
        if self.gate.best().is_none()
            || self.offer_work < 50_000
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
