//! The three phases: greedy loadings, annealing in rounds, and tidying.

use super::cost::{Standing, untidiness};
use super::recipe::{Habits, Recipe};
use super::{Best, Search, steps};
use crate::search::Budget;

const FIRST_ROUND: u64 = 20_000;
const TIDYING: u64 = 120_000;
/// Rounds that must pass before blockers are considered.
const ROUNDS_WITHOUT_BLOCKERS: u32 = 3;
/// A round can afford to start afresh when it has this many moves for each layer.
const MOVES_PER_LAYER: f64 = 100.0;
/// First and last temperature. A layer of 30 boxes left loose costs 1.
const SEARCH_HEAT: [f64; 2] = [0.2, 0.05];
const TIDYING_HEAT: [f64; 2] = [0.5, 0.05];

impl Search<'_, '_> {
    /// Loads greedily, with ever more room kept for the loose boxes until they all fit.
    pub(super) fn start(&mut self, budget: &Budget) {
        for headroom in [0.0, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0] {
            let recipe = self.load_greedily(Habits {
                headroom,
                ..Habits::USUAL
            });
            if headroom == 0.0 {
                steps::first_loading(&self.gate.tracer(), &self.loader, &recipe);
            }
            let standing = self.prices.standing(&self.loader);
            self.record(standing, &recipe);
            if standing.is_loaded() || budget.is_spent() {
                break;
            }
        }
        self.offer_if_due();
    }

    fn load_greedily(&mut self, habits: Habits) -> Recipe {
        let mut recipe = Recipe::layered(self.truck, habits, &mut self.random);
        self.loader.steps += 20 * recipe.layers.len() as u64;
        self.loader.lay_layers(&mut recipe);
        self.loader.pile_loose(&recipe, habits.blocks);
        recipe
    }

    /// The last resort for boxes that stay on the dock: the strongest layers go first, whatever their stops.
    fn load_by_strength(&mut self) {
        for spread in [-0.1, 0.5] {
            let recipe = self.load_greedily(Habits {
                strong_first: 100.0 * self.truck.stops.len() as f64,
                spread,
                blocks: true,
                ..Habits::USUAL
            });
            let standing = self.prices.standing(&self.loader);
            if standing.is_loaded() {
                self.record(standing, &recipe);
            }
        }
    }

    /// Works in rounds of doubling length. A small truck has few recipes, so its rounds end early.
    pub(super) fn improve(&mut self, budget: &Budget) {
        let longest = (1_000 * self.choices().pow(3)).max(32 * FIRST_ROUND);
        let lengths = (0..48).map(|round| (round, FIRST_ROUND << round));
        for (round, length) in lengths.take_while(|&(_, length)| length <= longest) {
            let greedy = self.best_greedy(&budget.capped(length / 4));
            let is_stuck = |best: &Best| !best.standing.is_loaded();
            if round + 1 == ROUNDS_WITHOUT_BLOCKERS && self.best.as_ref().is_some_and(is_stuck) {
                self.load_by_strength();
            }
            let Some(best) = self
                .best
                .as_ref()
                .filter(|_| !self.is_proven() && !budget.is_spent())
            else {
                return;
            };
            let layers = 1.0 + best.recipe.layers.len() as f64;
            let warmth = (8.0 * length as f64 / layers / (MOVES_PER_LAYER * layers)).min(1.0);
            let recipe = greedy
                .filter(|_| round % 2 == 0)
                .unwrap_or_else(|| best.recipe.clone());
            let may_block = round >= ROUNDS_WITHOUT_BLOCKERS
                && round % 3 != 2
                && self.prices.needs_blockers(best.standing, self.bound);
            let settled = self.anneal(recipe, may_block, warmth, &budget.capped(length));
            self.prices.learn(settled);
        }
    }

    /// Roughly how many things a recipe decides.
    fn choices(&self) -> u64 {
        let wishes = self
            .best
            .as_ref()
            .map_or(0, |best| best.recipe.layers.len() + best.recipe.piles.len());
        (wishes + self.truck.bays.len() + self.truck.stops.len()) as u64
    }

    /// The cheapest of many greedy loadings with random habits. A large truck owes most to these.
    fn best_greedy(&mut self, budget: &Budget) -> Option<Recipe> {
        let mut cheapest: Option<(f64, Recipe)> = None;
        // When a loading leaves boxes on the dock, the next one reserves a bay for them.
        let mut stranded = None;
        while self.loader.pay() && budget.spend(1) && !self.is_proven() {
            let bay = self.random.below(self.truck.bays.len());
            let habits = Habits {
                reserved: stranded.map(|stop| (bay, stop)),
                ..Habits::random(&mut self.random)
            };
            let recipe = self.load_greedily(habits);
            stranded = self.loader.stranded_stop().filter(|_| stranded.is_none());
            let standing = self.prices.standing(&self.loader);
            let cost =
                self.prices.of_loose(&self.loader) + self.prices.of_faults(&self.loader, standing);
            self.record(standing, &recipe);
            if cheapest.as_ref().is_none_or(|cheapest| cost < cheapest.0) {
                cheapest = Some((cost, recipe));
            }
        }
        cheapest.map(|(_, recipe)| recipe)
    }

    /// Returns how the last accepted loading stands.
    fn anneal(
        &mut self,
        mut current: Recipe,
        may_block: bool,
        warmth: f64,
        budget: &Budget,
    ) -> Standing {
        current.habits.blocks &= may_block;
        current
            .layers
            .iter_mut()
            .for_each(|layer| layer.forced &= may_block);
        self.loader.lay_layers(&mut current);
        self.loader.pile_loose(&current, may_block);
        let mut standing = self.prices.standing(&self.loader);
        let mut cost =
            self.prices.of_loose(&self.loader) + self.prices.of_faults(&self.loader, standing);
        self.record(standing, &current);
        let mut next = current.clone();
        while self.loader.pay() && budget.spend(0) && !self.is_proven() {
            self.offer_if_due();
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
            self.record(reached, &next);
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

    /// Among loadings that are no worse, looks for low, steady piles and few bays opened.
    pub(super) fn tidy(&mut self, budget: &Budget) {
        let budget = budget.capped(TIDYING.min(200 * self.choices().pow(2)));
        let Some(best) = &mut self.best else { return };
        let (mut current, mut next, mut goal) =
            (best.recipe.clone(), best.recipe.clone(), best.standing);
        let mut cost = untidiness(&mut best.loading);
        let (mut least, may_block) = (cost, goal.blockers > 0);
        self.loader.budget = budget.clone();
        while self.loader.pay() {
            next.copy_from(&current);
            next.shake(self.truck, may_block, &mut self.random);
            self.loader.lay_layers(&mut next);
            if self.loader.loose > goal.loose {
                continue;
            }
            self.loader.pile_loose(&next, may_block);
            let standing = self.prices.standing(&self.loader);
            if self.prices.beats(goal, standing) {
                continue;
            }
            let (reached, is_better) = (
                untidiness(&mut self.loader),
                self.prices.beats(standing, goal),
            );
            if is_better || reached < least {
                self.keep(standing, &next);
                (goal, least) = (standing, reached);
            }
            if is_better || reached <= cost + self.slack(TIDYING_HEAT, &budget) {
                cost = reached;
                std::mem::swap(&mut current, &mut next);
            }
        }
        if let Some(best) = &self.best {
            steps::tidied(&self.gate.tracer(), &best.loading);
        }
    }
}
