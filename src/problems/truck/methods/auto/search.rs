//! The three phases: greedy loadings, annealing in rounds, and tidying.

use super::candidate::{Candidate, Policy};
use super::cost::{Evaluation, untidiness};
use super::counts::Count;
use super::settings::SETTINGS;
use super::{Best, Search};
use crate::problems::truck::methods::Event;
use crate::search::Budget;
use std::iter::successors;

impl Search<'_, '_> {
    /// Loads greedily, with ever more room kept for the loose boxes until they all fit.
    pub(super) fn start(&mut self, budget: &Budget) {
        for headroom in SETTINGS.first_headrooms {
            let candidate = self.load_greedily(Policy {
                headroom,
                ..Policy::USUAL
            });
            if headroom == 0.0 {
                self.trace_loading(&candidate);
            }
            let evaluation = self.costs.evaluate(&self.loader);
            self.record(evaluation, &candidate);
            if evaluation.is_loaded() || budget.is_spent() {
                break;
            }
        }
        self.offer_if_due();
    }

    /// Replays the loading that is in the loader, one layer or block at a time.
    fn trace_loading(&self, candidate: &Candidate) {
        let tracer = self.gate.tracer();
        if !tracer.is_on() {
            return;
        }
        tracer.milestone(|| Event::Queued {
            layers: candidate.layers.len(),
        });
        let (boxes, mut end) = (self.loader.boxes(), 0);
        for (index, part) in self.loader.parts().enumerate() {
            let first = end;
            end += self.loader.stops(part.product, part.takes).count();
            let load = &boxes[..end];
            tracer.step(|| {
                if index < self.loader.layers.len() {
                    Event::LayerLaid { load, first }
                } else {
                    Event::BlockPiled { load, first }
                }
            });
        }
    }

    fn load_greedily(&mut self, policy: Policy) -> Candidate {
        let mut candidate = Candidate::layered(self.truck, policy, &mut self.random);
        self.loader.steps += 20 * candidate.layers.len() as u64;
        self.loader.lay_layers(&mut candidate);
        self.loader.pile_loose(&candidate, policy.blocks);
        candidate
    }

    /// The last resort for boxes that stay on the dock: the strongest layers go first, whatever their stops.
    fn load_by_strength(&mut self) {
        for spread in SETTINGS.spreads_by_strength {
            let candidate = self.load_greedily(Policy {
                strong_first: SETTINGS.strength_over_stops * self.truck.stops.len() as f64,
                spread,
                blocks: true,
                count: Count::Fullest,
                ..Policy::USUAL
            });
            let evaluation = self.costs.evaluate(&self.loader);
            if evaluation.is_loaded() {
                self.record(evaluation, &candidate);
            }
        }
    }

    /// Works in rounds of doubling length. A small truck has few candidates, so its rounds end early.
    pub(super) fn improve(&mut self, budget: &Budget) {
        let longest = (SETTINGS.work_per_cubed_choice * self.choices().pow(3))
            .max(SETTINGS.least_longest_round);
        let lengths = (0..).zip(successors(Some(SETTINGS.first_round), |length| {
            length.checked_mul(2)
        }));
        for (round, length) in lengths.take_while(|&(_, length)| length <= longest) {
            let is_proven_for_its_counts = self.truck.patterns.has_choice && self.gate.is_settled();
            if is_proven_for_its_counts && length > SETTINGS.longest_round_for_counts {
                return;
            }
            let greedy = self.best_greedy(&budget.capped(length / SETTINGS.greedy_divisor));
            let is_stuck = |best: &Best| !best.evaluation.is_loaded();
            if round + 1 == SETTINGS.rounds_without_blockers
                && self.best.as_ref().is_some_and(is_stuck)
            {
                self.load_by_strength();
            }
            let Some(best) = self
                .best
                .as_ref()
                .filter(|_| !self.is_proven() && !budget.is_spent())
            else {
                return;
            };
            let layers = 1.0 + best.candidate.layers.len() as f64;
            let moves = SETTINGS.layers_per_work * length as f64 / layers;
            let heat = (moves / (SETTINGS.moves_per_layer * layers)).min(1.0);
            let candidate = greedy
                .filter(|_| round % SETTINGS.restart_period == 0)
                .unwrap_or_else(|| best.candidate.clone());
            let may_block = round >= SETTINGS.rounds_without_blockers
                && (round + 1) % SETTINGS.blocker_free_period != 0
                && self.costs.needs_blockers(best.evaluation, self.target);
            let settled = self.anneal(candidate, may_block, heat, &budget.capped(length));
            self.costs.raise(settled);
            if round + 1 >= SETTINGS.rounds_before_dense {
                self.offer_way_out();
                if (self.leader()).is_some_and(|best| self.costs.needs_blockers(best, self.target))
                {
                    self.pack_densely(length, budget);
                }
            }
        }
    }

    /// What a greedy loading's layers start with.
    fn first_count(&mut self) -> Count {
        let is_loaded = self
            .best
            .as_ref()
            .is_some_and(|best| best.evaluation.is_loaded());
        let chance = match is_loaded {
            true => SETTINGS.chance_of_fullest,
            false => SETTINGS.chance_of_fullest_until_loaded,
        };
        if self.truck.patterns.has_choice && self.random.chance(chance) {
            Count::Fullest
        } else {
            Count::Even
        }
    }

    /// Roughly how many things a candidate decides.
    fn choices(&self) -> u64 {
        let choices = self.best.as_ref().map_or(0, |best| {
            best.candidate.layers.len() + best.candidate.piles.len()
        });
        (choices + self.truck.bays.len() + self.truck.stops.len()) as u64
    }

    /// The cheapest of many greedy loadings with random policies.
    fn best_greedy(&mut self, budget: &Budget) -> Option<Candidate> {
        let mut cheapest: Option<(f64, Candidate)> = None;
        // When a loading leaves boxes on the dock, the next one reserves a bay for them.
        let mut waiting_stop = None;
        while self.loader.spend() && budget.spend(1) && !self.is_proven() {
            let bay = self.random.below(self.truck.bays.len());
            let policy = Policy {
                reserved: waiting_stop.map(|stop| (bay, stop)),
                ..Policy::random(self.first_count(), &mut self.random)
            };
            let candidate = self.load_greedily(policy);
            waiting_stop = self
                .loader
                .latest_waiting_stop()
                .filter(|_| waiting_stop.is_none());
            let evaluation = self.costs.evaluate(&self.loader);
            let cost =
                self.costs.of_loose(&self.loader) + self.costs.of_faults(&self.loader, evaluation);
            self.record(evaluation, &candidate);
            if cheapest.as_ref().is_none_or(|cheapest| cost < cheapest.0) {
                cheapest = Some((cost, candidate));
            }
        }
        cheapest.map(|(_, candidate)| candidate)
    }

    /// Returns the evaluation of the last loading accepted.
    fn anneal(
        &mut self,
        mut current: Candidate,
        may_block: bool,
        heat: f64,
        budget: &Budget,
    ) -> Evaluation {
        current.policy.blocks &= may_block;
        current
            .layers
            .iter_mut()
            .for_each(|layer| layer.forced &= may_block);
        self.loader.lay_layers(&mut current);
        self.loader.pile_loose(&current, may_block);
        let mut evaluation = self.costs.evaluate(&self.loader);
        let mut cost =
            self.costs.of_loose(&self.loader) + self.costs.of_faults(&self.loader, evaluation);
        self.record(evaluation, &current);
        let mut next = current.clone();
        while self.loader.spend() && budget.spend(0) && !self.is_proven() {
            self.offer_if_due();
            let limit = cost + heat * self.slack(SETTINGS.search_temperatures, budget);
            next.copy_from(&current);
            next.mutate(self.truck, may_block, &mut self.random);
            self.loader.lay_layers(&mut next);
            let loose_cost = self.costs.of_loose(&self.loader);
            // The piles can only add to the cost, so most bad moves end here.
            if loose_cost > limit {
                continue;
            }
            self.loader.pile_loose(&next, may_block);
            let reached = self.costs.evaluate(&self.loader);
            self.record(reached, &next);
            let reached_cost = loose_cost + self.costs.of_faults(&self.loader, reached);
            if reached_cost <= limit {
                (evaluation, cost) = (reached, reached_cost);
                std::mem::swap(&mut current, &mut next);
            }
        }
        evaluation
    }

    /// How much worse a move may be and still be taken.
    fn slack(&mut self, [first, last]: [f64; 2], budget: &Budget) -> f64 {
        let temperature = first * libm::pow(last / first, budget.fraction_used());
        -temperature * libm::log(1.0 - self.random.unit())
    }

    /// Among loadings that are no worse, looks for low, steady piles and few bays opened.
    pub(super) fn tidy(&mut self, budget: &Budget) {
        let work = SETTINGS.tidying_per_squared_choice * self.choices().pow(2);
        let budget = budget.capped(work.min(SETTINGS.most_tidying));
        let Some(best) = &mut self.best else { return };
        let (mut current, mut next, mut goal) = (
            best.candidate.clone(),
            best.candidate.clone(),
            best.evaluation,
        );
        let mut cost = untidiness(&mut best.loading);
        let (mut least, may_block) = (cost, goal.blockers > 0);
        self.loader.budget = budget.clone();
        while self.loader.spend() {
            next.copy_from(&current);
            next.mutate(self.truck, may_block, &mut self.random);
            self.loader.lay_layers(&mut next);
            if self.loader.loose > goal.loose {
                continue;
            }
            self.loader.pile_loose(&next, may_block);
            let evaluation = self.costs.evaluate(&self.loader);
            if self.costs.beats(goal, evaluation) {
                continue;
            }
            let (reached, is_better) = (
                untidiness(&mut self.loader),
                self.costs.beats(evaluation, goal),
            );
            if is_better || reached < least {
                self.keep(evaluation, &next);
                (goal, least) = (evaluation, reached);
            }
            if is_better || reached <= cost + self.slack(SETTINGS.tidying_temperatures, &budget) {
                cost = reached;
                std::mem::swap(&mut current, &mut next);
            }
        }
        if let Some(best) = &self.best {
            self.gate.tracer().milestone(|| Event::Tidied {
                load: best.loading.boxes(),
            });
        }
    }
}
