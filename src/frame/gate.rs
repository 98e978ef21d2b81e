//! The one way out of a search. The gate checks each plan, keeps the best plan and bound, tells the
//! listener, and alone sets the status.

use super::{
    Answer, Budget, Decimal, Goal, Listener, Options, Problem, Random, Solution, Status, Step,
    Text, Tracer, Verdict, Violation,
};
use crate::scene::View;
use serde::Serialize;
use serde_json::{Map, Value};
use std::cmp::Ordering;

/// What became of an offered plan.
#[derive(Clone, Debug, PartialEq)]
pub enum Offer {
    Kept,
    NoBetter,
    Refused(Vec<Violation>),
}

pub struct Gate<'a, P: Problem> {
    problem: &'a P,
    name: Option<&'a str>,
    options: &'a Options,
    listener: Option<&'a mut dyn Listener>,
    budget: Budget,
    random: Random,
    tracer: Tracer,
    best: Option<(P::Plan, Verdict)>,
    bound: Option<(Decimal, String)>,
    refutation: Option<String>,
    reason: Option<Text>,
    notes: P::Notes,
}

impl<'a, P: Problem> Gate<'a, P> {
    pub fn new(
        problem: &'a P,
        name: Option<&'a str>,
        options: &'a Options,
        listener: Option<&'a mut dyn Listener>,
    ) -> Self {
        let mut gate = Self {
            problem,
            name,
            options,
            listener: None,
            budget: Budget::new(options.time_limit, options.work_limit, options.stop.clone()),
            random: Random::new(options.seed),
            tracer: Tracer::new(options.trace),
            best: None,
            bound: None,
            refutation: None,
            reason: None,
            notes: P::Notes::default(),
        };
        options.known.iter().for_each(|known| gate.inherit(known));
        Self { listener, ..gate }
    }

    /// The notes go with the bound, as they may qualify it.
    fn inherit(&mut self, known: &Solution) {
        if let (true, Ok(plan)) = (known.status.has_plan(), known.read()) {
            self.offer(plan);
        }
        if let (Some(bound), Some(proof), Ok(notes)) = (known.bound, &known.proof, known.read())
            && self.is_tighter(bound)
        {
            self.notes = notes;
            self.bound(bound, proof);
        }
    }

    fn is_tighter(&self, bound: Decimal) -> bool {
        self.best_bound()
            .is_none_or(|known| P::GOAL.beats(known, bound))
    }

    pub fn options(&self) -> &'a Options {
        self.options
    }

    pub fn budget(&self) -> Budget {
        self.budget.clone()
    }

    /// A new generator at each call, all from the run's seed.
    pub fn rng(&mut self) -> Random {
        Random::new(self.random.bits())
    }

    pub fn tracer(&self) -> Tracer {
        self.tracer.clone()
    }

    /// Checks a plan, and keeps it if it is the best so far.
    pub fn offer(&mut self, plan: P::Plan) -> Offer {
        self.consider(plan, Ordering::is_lt)
    }

    /// Like [`offer`](Self::offer), but also keeps a plan that only ties, such as a tidier one.
    pub fn prefer(&mut self, plan: P::Plan) -> Offer {
        self.consider(plan, Ordering::is_le)
    }

    /// Records that no plan beats `value`, by the argument named `proof`.
    pub fn bound(&mut self, value: Decimal, proof: &str) {
        if self.is_tighter(value) {
            self.bound = Some((value, proof.to_owned()));
            self.publish();
        }
    }

    /// Records that no plan exists, by the argument named `proof`.
    pub fn refute(&mut self, proof: &str, reason: Text) {
        self.refutation = Some(proof.to_owned());
        self.decline(reason);
    }

    /// Gives the solution's `reason`: why the algorithm gave up, or stopped short.
    pub fn decline(&mut self, reason: Text) {
        self.reason = Some(reason);
        self.publish();
    }

    /// Changes show in the next solution; [`publish`](Self::publish) sends one now.
    pub fn notes(&mut self) -> &mut P::Notes {
        &mut self.notes
    }

    pub fn best(&self) -> Option<&(P::Plan, Verdict)> {
        self.best.as_ref()
    }

    pub fn best_objective(&self) -> Option<Decimal> {
        self.best.as_ref()?.1.objective
    }

    pub fn best_bound(&self) -> Option<Decimal> {
        self.bound.as_ref().map(|(value, _)| *value)
    }

    /// Whether the question is answered, with a proof where one is needed.
    pub fn is_settled(&self) -> bool {
        match self.status() {
            Status::Optimal | Status::Infeasible => true,
            Status::Feasible => P::GOAL == Goal::Fit,
            Status::Unknown => false,
        }
    }

    /// Sends the listener the answer so far, and any new steps.
    pub fn publish(&mut self) {
        self.drop_contradicted_proofs();
        if let Some(listener) = self.listener.take() {
            listener.improved(self.solution());
            self.listener = Some(listener);
        }
        self.send_steps();
    }

    pub fn finish(mut self) -> Solution {
        if self.status() == Status::Unknown && self.reason.is_none() {
            self.reason = Some(if self.budget.is_spent() {
                text!(
                    "the search ended before it found a plan or a proof: allow more time",
                    "a busca terminou antes de achar um plano ou uma prova: dê mais tempo"
                )
            } else {
                text!(
                    "this algorithm found no plan",
                    "este algoritmo não achou um plano"
                )
            });
        }
        let solution = self.solution();
        self.tracer.conclude(|| self.last_step(&solution));
        self.send_steps();
        solution
    }

    fn consider(&mut self, plan: P::Plan, wins: fn(Ordering) -> bool) -> Offer {
        let verdict = self.problem.check(&plan);
        if !verdict.violations.is_empty() {
            return Offer::Refused(verdict.violations);
        }
        if self
            .best
            .as_ref()
            .is_some_and(|(_, best)| !wins(Self::rank(&verdict, best)))
        {
            return Offer::NoBetter;
        }
        self.best = Some((plan, verdict));
        self.publish();
        Offer::Kept
    }

    /// `Less` when `a` is the better.
    fn rank(a: &Verdict, b: &Verdict) -> Ordering {
        let objective = a.objective.cmp(&b.objective);
        a.penalty
            .total_cmp(&b.penalty)
            .then(if P::GOAL == Goal::Most {
                objective.reverse()
            } else {
                objective
            })
            .then(a.tie_break.total_cmp(&b.tie_break))
    }

    /// A checked plan outweighs any proof against it. That is our bug, so tests fail on it.
    fn drop_contradicted_proofs(&mut self) {
        let beaten = self
            .best_objective()
            .zip(self.best_bound())
            .is_some_and(|(plan, bound)| P::GOAL.beats(plan, bound));
        let refuted = self.best.is_some() && self.refutation.is_some();
        debug_assert!(
            !beaten && !refuted,
            "a plan contradicts {:?} {:?}",
            self.bound,
            self.refutation
        );
        if beaten {
            self.bound = None;
        }
        if refuted {
            (self.refutation, self.reason) = (None, None);
        }
    }

    fn status(&self) -> Status {
        match &self.best {
            Some((_, verdict)) if verdict.meets(self.best_bound()) => Status::Optimal,
            Some(_) => Status::Feasible,
            None if self.refutation.is_some() => Status::Infeasible,
            None => Status::Unknown,
        }
    }

    fn solution(&self) -> Solution {
        let mut solution = Solution::unknown(P::NAME, self.name, &self.options.algorithm);
        solution.status = self.status();
        solution.objective = self.best_objective();
        solution.bound = self.best_bound().filter(|_| self.refutation.is_none());
        solution.proof = self
            .refutation
            .clone()
            .or_else(|| Some(self.bound.as_ref()?.1.clone()));
        solution.reason = self
            .reason
            .as_ref()
            .map(|reason| reason.get(self.options.language).to_owned());
        let no_placements = std::mem::replace(&mut solution.details, fields_of(&self.notes));
        match &self.best {
            Some((plan, verdict)) => solution
                .details
                .extend(verdict.figures.clone().into_iter().chain(fields_of(plan))),
            None => solution.details.extend(no_placements),
        }
        solution.seconds = (self.budget.elapsed() * 1e6).round() / 1e6;
        solution
    }

    fn send_steps(&mut self) {
        let steps = self.tracer.take();
        if let Some(listener) = self.listener.as_mut().filter(|_| !steps.is_empty()) {
            listener.stepped(steps);
        }
    }

    fn last_step(&self, solution: &Solution) -> Step {
        let algorithm = P::ALGORITHMS
            .iter()
            .find(|algorithm| algorithm.name == self.options.algorithm);
        let line = algorithm.map_or(0, |algorithm| algorithm.pseudocode.len().saturating_sub(1));
        let answer = Answer::new(solution);
        let headline = self.problem.headline(&answer);
        let sentence = Text::build(|language| format!("{}.", headline.get(language)));
        Step::new(line, sentence, self.problem.draw(&answer, &View::default()))
    }
}

fn fields_of(value: &impl Serialize) -> Map<String, Value> {
    match serde_json::to_value(value) {
        Ok(Value::Object(fields)) => fields,
        _ => Map::new(),
    }
}
