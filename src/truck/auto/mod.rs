//! Layers under piles, improved by annealing.
//!
//! The paper fixes the stops in each layer first and places the layers afterwards. But boxes of one
//! product are interchangeable, so here a layer takes its stops as it is laid: the latest ones that
//! lie over no earlier stop. The search then only has to choose each layer's turn and bay.

mod cost;
mod loader;
mod piles;
mod recipe;
mod steps;

use super::Truck;
use super::plan::{LeftOver, Plan};
use crate::frame::{Budget, Gate, Offer, Random};
use cost::{Prices, Standing};
use loader::Loader;
use recipe::Recipe;

/// The share of the budget for the search. The rest is for tidying its plan.
const SEARCH_SHARE: f64 = 0.88;
const FIRST_ROUND: u64 = 20_000;
const TIDYING: u64 = 120_000;
/// A hopeless load is still searched this long, to say what is left over.
const LEFT_OVER_SEARCH: u64 = 300_000;
/// Rounds that must pass before blockers are considered.
const ROUNDS_WITHOUT_BLOCKERS: u32 = 3;
/// About the work of checking and publishing one box.
const WORK_PER_BOX: u64 = 4;
/// First and last temperature. A layer of 30 boxes left loose costs 1.
const SEARCH_HEAT: [f64; 2] = [0.2, 0.05];
const TIDYING_HEAT: [f64; 2] = [0.5, 0.05];

struct Best {
    standing: Standing,
    recipe: Recipe,
    may_block: bool,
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
    best: Option<Best>,
    /// No plan is offered before the run has done this much work.
    next_offer: u64,
}

pub fn solve(truck: &Truck, bound: usize, gate: &mut Gate<Truck>) {
    let budget = gate.budget();
    let searching = if gate.is_settled() {
        budget.capped(LEFT_OVER_SEARCH)
    } else {
        budget.share(SEARCH_SHARE)
    };
    let (random, loader) = (gate.rng(), Loader::new(truck, budget.clone()));
    let mut search = Search {
        truck,
        gate,
        budget,
        random,
        loader,
        prices: Prices::new(truck),
        bound,
        best: None,
        next_offer: 0,
    };
    search.start();
    search.improve(&searching);
    search.finish();
}

impl Search<'_, '_> {
    /// Loads greedily, with ever more room kept for the loose boxes until they all fit.
    fn start(&mut self) {
        let layered = Recipe::layered(self.truck, &mut self.random);
        for headroom in [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 1.0] {
            let mut recipe = Recipe {
                headroom,
                ..layered.clone()
            };
            self.load(&mut recipe, false);
            if headroom == 0.0 {
                steps::first_loading(&self.gate.tracer(), &self.loader, &recipe);
            }
            let standing = self.prices.standing(&self.loader);
            self.record(standing, &recipe, false);
            if (standing.is_loaded() && standing.is_balanced()) || self.budget.is_spent() {
                return;
            }
        }
    }

    /// Anneals in rounds of doubling length.
    fn improve(&mut self, budget: &Budget) {
        let mut length = FIRST_ROUND;
        for round in 0.. {
            let Some(best) = self
                .best
                .as_ref()
                .filter(|_| !self.is_proven() && !budget.is_spent())
            else {
                return;
            };
            // A large truck needs all the time for one descent, so it goes on from its best.
            let moves = length / (1 + best.recipe.layers.len() as u64 / 8);
            let afresh = round % 2 == 0 && moves > 100 * best.recipe.layers.len() as u64;
            let recipe = if afresh {
                Recipe::layered(self.truck, &mut self.random)
            } else {
                best.recipe.clone()
            };
            let may_block = round >= ROUNDS_WITHOUT_BLOCKERS
                && round % 3 != 2
                && self.prices.needs_blockers(best.standing, self.bound);
            let warmth = (moves as f64 / (100.0 * (1 + recipe.layers.len()) as f64)).min(1.0);
            let settled = self.anneal(recipe, may_block, warmth, &budget.capped(length));
            self.prices.learn(settled);
            length = length.saturating_mul(2);
        }
    }

    /// Returns how the last accepted loading stands.
    fn anneal(
        &mut self,
        mut current: Recipe,
        may_block: bool,
        warmth: f64,
        budget: &Budget,
    ) -> Standing {
        current
            .layers
            .iter_mut()
            .for_each(|layer| layer.forced &= may_block);
        self.loader.lay_layers(&mut current);
        let mut cost = self.prices.of_loose(&self.loader);
        self.loader.pile_loose(&current, may_block);
        let mut standing = self.prices.standing(&self.loader);
        self.record(standing, &current, may_block);
        cost += self.prices.of_faults(&self.loader, standing);
        let mut next = Recipe::default();
        while self.loader.pay() && budget.spend(0) && !self.is_proven() {
            let limit = cost + warmth * self.slack(SEARCH_HEAT, budget);
            next.copy_from(&current);
            next.shake(self.truck, may_block, &mut self.random);
            self.loader.lay_layers(&mut next);
            let loose_cost = self.prices.of_loose(&self.loader);
            // The piles can only add to the cost, so most bad moves end here.
            if loose_cost > limit {
                continue;
            }
            self.loader.pile_loose(&next, may_block);
            let reached = self.prices.standing(&self.loader);
            self.record(reached, &next, may_block);
            let reached_cost = loose_cost + self.prices.of_faults(&self.loader, reached);
            if reached_cost <= limit {
                (standing, cost) = (reached, reached_cost);
                std::mem::swap(&mut current, &mut next);
            }
        }
        standing
    }

    /// How much worse a move may be and still be taken.
    fn slack(&mut self, [first, last]: [f64; 2], budget: &Budget) -> f64 {
        let temperature = first * libm::pow(last / first, budget.fraction_used());
        -temperature * libm::log(1.0 - self.random.unit())
    }

    fn load(&mut self, recipe: &mut Recipe, may_block: bool) {
        self.loader.lay_layers(recipe);
        self.loader.pile_loose(recipe, may_block);
    }

    fn is_proven(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|best| best.standing.meets(self.bound))
    }

    /// Keeps what is in the loader if it is the best so far.
    fn record(&mut self, standing: Standing, recipe: &Recipe, may_block: bool) {
        if self
            .best
            .as_ref()
            .is_some_and(|best| !self.prices.beats(standing, best.standing))
        {
            return;
        }
        steps::improvement(&self.gate.tracer(), &self.loader, standing, self.bound);
        // Offers are spaced out, so that checking takes a small share of the time. One with
        // blockers waits for the end, as the gate would not give it up for a plan without.
        let due = self.budget.work_done() >= self.next_offer && standing.is_loaded();
        let offered = due && (standing.blockers == 0 || self.gate.best().is_none());
        if offered {
            self.offer();
        }
        self.best = Some(Best {
            standing,
            recipe: recipe.clone(),
            may_block,
            offered,
        });
    }

    fn offer(&mut self) {
        let work = WORK_PER_BOX * self.truck.boxes() as u64;
        let offer = self.gate.prefer(Plan::new(self.truck, self.loader.boxes()));
        debug_assert!(!matches!(offer, Offer::Refused(_)), "{offer:?}");
        self.budget.spend(work);
        self.next_offer = self.budget.work_done() + 10 * work;
    }

    fn finish(&mut self) {
        let Some(mut best) = self.best.take() else {
            return;
        };
        let reserve = 2 * WORK_PER_BOX * self.truck.boxes() as u64;
        if best.standing.is_loaded() && self.budget.work_left() > 2 * reserve {
            let work = TIDYING.min(
                300 * (best.recipe.layers.len() + best.recipe.piles.len())
                    .pow(2)
                    .min(1 << 16) as u64,
            );
            self.tidy(&mut best, &self.budget.share(0.5).capped(work));
        }
        if best.offered {
            return;
        }
        // The recipe must load in full even though the time is up.
        self.loader = Loader::new(self.truck, Budget::of_work(u64::MAX));
        self.load(&mut best.recipe, best.may_block);
        if self.prices.standing(&self.loader).is_loaded() {
            steps::tidied(&self.gate.tracer(), &self.loader);
            self.offer();
        } else {
            self.report_left_over();
        }
    }

    /// Among loadings that are no worse, looks for low, steady piles and few bays opened.
    fn tidy(&mut self, best: &mut Best, budget: &Budget) {
        let (mut current, mut next) = (best.recipe.clone(), Recipe::default());
        self.load(&mut current, best.may_block);
        let mut cost = cost::untidiness(&mut self.loader);
        let mut least = cost;
        while self.loader.pay() && budget.spend(0) {
            next.copy_from(&current);
            next.shake(self.truck, best.may_block, &mut self.random);
            self.loader.lay_layers(&mut next);
            if self.loader.loose > best.standing.loose {
                continue;
            }
            self.loader.pile_loose(&next, best.may_block);
            let standing = self.prices.standing(&self.loader);
            if self.prices.beats(best.standing, standing) {
                continue;
            }
            let reached = cost::untidiness(&mut self.loader);
            let better = self.prices.beats(standing, best.standing);
            if better || reached < least {
                best.recipe.copy_from(&next);
                (best.standing, best.offered, least) = (standing, false, reached);
            }
            if better || reached <= cost + self.slack(TIDYING_HEAT, budget) {
                cost = reached;
                std::mem::swap(&mut current, &mut next);
            }
        }
    }

    fn report_left_over(&mut self) {
        let mut left_over = Vec::new();
        for (index, (product, waiting)) in self
            .truck
            .products
            .iter()
            .zip(&self.loader.waiting)
            .enumerate()
        {
            let mut orders = product
                .orders
                .iter()
                .zip(waiting)
                .rev()
                .filter(|order| *order.1 > 0)
                .peekable();
            let Some(cause) = orders.peek().map(|_| self.loader.cause(index)) else {
                continue;
            };
            left_over.extend(orders.map(|(order, &quantity)| LeftOver {
                item: product.id.clone(),
                stop: self.truck.stops[order.stop],
                quantity,
                cause,
            }));
        }
        let reason = super::words::left_over(&left_over);
        self.gate.notes().left_over = left_over;
        if !self.gate.is_settled() {
            self.gate.decline(reason);
        }
    }
}
