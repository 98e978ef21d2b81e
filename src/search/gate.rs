//! The one way out of a search. The gate checks each plan, keeps the best plan and the strongest claims, and tells
//! its observer.

use super::{
    Answer, Budget, Claim, Options, Outcome, Random, Reason, Scope, Solve, Statement, Tracer,
    Verdict,
};
use crate::document::{Decimal, Status, Violation};
use std::cmp::Ordering;

/// What became of an offered plan.
#[derive(Clone, Debug, PartialEq)]
pub enum Offer {
    Kept,
    NoBetter,
    Refused(Vec<Violation>),
}

/// Hears the outcome so far, after each change.
type Callback<'a, P> = &'a mut dyn FnMut(&Outcome<P>);

pub struct Gate<'a, P: Solve> {
    problem: &'a P,
    options: &'a Options,
    observer: Option<Callback<'a, P>>,
    budget: Budget,
    random: Random,
    tracer: Tracer<P>,
    /// The strongest claim of each scope.
    claims: Vec<Claim<P::Restriction>>,
    outcome: Outcome<P>,
}

impl<'a, P: Solve> Gate<'a, P> {
    /// A gate that nobody observes, holding what the options already know.
    pub fn new(problem: &'a P, options: &'a Options) -> Self {
        let mut gate = Self {
            problem,
            options,
            observer: None,
            budget: Budget::new(options.time_limit, options.work_limit, options.stop.clone()),
            random: Random::new(options.seed),
            tracer: Tracer::default(),
            claims: Vec::new(),
            outcome: Outcome {
                goal: problem.goal(),
                best: None,
                claim: None,
                reason: None,
                notes: P::Notes::default(),
                seconds: 0.0,
            },
        };
        for known in &options.known {
            gate.inherit(Answer::read(known));
        }
        gate
    }

    pub fn observed(self, observer: Callback<'a, P>, tracer: Tracer<P>) -> Self {
        Self {
            observer: Some(observer),
            tracer,
            ..self
        }
    }

    /// The notes go with the bound, as they tell how it was reached.
    fn inherit(&mut self, known: Answer<P>) {
        if let Some(plan) = known.plan.filter(|_| known.status.has_plan()) {
            self.offer(plan);
        }
        if let Some(claim) = known.claim.filter(|claim| claim.bound().is_some())
            && self.claim(claim)
        {
            self.outcome.notes = known.notes;
        }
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

    pub fn tracer(&self) -> Tracer<P> {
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

    /// Records that no plan in the scope beats `value`, by the argument named `proof`.
    pub fn bound(&mut self, value: Decimal, proof: &str, scope: Scope<P::Restriction>) {
        self.claim(Claim {
            statement: Statement::Bound(value),
            proof: proof.to_owned(),
            scope,
        });
    }

    /// Records that the scope holds no plan, by the argument named `proof`.
    pub fn refute(&mut self, proof: &str, scope: Scope<P::Restriction>, reason: P::Reason) {
        self.outcome.reason = Some(Reason::Own(reason));
        let (statement, proof) = (Statement::Infeasible, proof.to_owned());
        self.claims.retain(|known| known.scope != scope);
        self.claim(Claim {
            statement,
            proof,
            scope,
        });
    }

    /// Records a claim, and says whether it is the strongest of its scope.
    pub fn claim(&mut self, claim: Claim<P::Restriction>) -> bool {
        let goal = self.outcome.goal;
        let is_as_strong = |known: &Claim<_>| {
            known.scope == claim.scope && known.strength(goal) >= claim.strength(goal)
        };
        if self.claims.iter().any(is_as_strong) {
            return false;
        }
        self.claims.retain(|known| known.scope != claim.scope);
        self.claims.push(claim);
        if self.choose_claim() {
            self.publish();
        }
        true
    }

    /// Gives the solution's `reason`: why the method gave up, or stopped short.
    pub fn decline(&mut self, reason: P::Reason) {
        self.outcome.reason = Some(Reason::Own(reason));
        self.publish();
    }

    /// Changes show in the next solution; [`publish`](Self::publish) sends one now.
    pub fn notes(&mut self) -> &mut P::Notes {
        &mut self.outcome.notes
    }

    pub fn best(&self) -> Option<&(P::Plan, Verdict<P::Figures>)> {
        self.outcome.best.as_ref()
    }

    pub fn best_objective(&self) -> Option<Decimal> {
        self.outcome.objective()
    }

    /// The strongest claim whose scope covers the best plan.
    pub fn best_claim(&self) -> Option<&Claim<P::Restriction>> {
        self.outcome.claim.as_ref()
    }

    pub fn best_bound(&self) -> Option<Decimal> {
        self.outcome.bound()
    }

    /// Whether the question is answered, with a proof where one is needed.
    pub fn is_settled(&self) -> bool {
        self.outcome.goal.is_settled_by(self.outcome.status())
    }

    /// Sends the observer the outcome so far.
    pub fn publish(&mut self) {
        if let Some(observer) = &mut self.observer {
            self.outcome.seconds = self.budget.elapsed();
            observer(&self.outcome);
        }
    }

    pub fn finish(mut self) -> Outcome<P> {
        if self.outcome.status() == Status::Unknown && self.outcome.reason.is_none() {
            let is_spent = self.budget.is_spent();
            self.outcome.reason = Some(if is_spent {
                Reason::OutOfTime
            } else {
                Reason::NoPlan
            });
        }
        self.outcome.seconds = self.budget.elapsed();
        self.outcome
    }

    fn consider(&mut self, plan: P::Plan, wins: fn(Ordering) -> bool) -> Offer {
        let verdict = self.problem.check(&plan);
        if !verdict.violations.is_empty() {
            return Offer::Refused(verdict.violations);
        }
        let rank = verdict.rank(self.outcome.goal);
        if (self.best()).is_some_and(|(_, best)| !wins(rank.cmp(&best.rank(self.outcome.goal)))) {
            return Offer::NoBetter;
        }
        if self.outcome.status() == Status::Infeasible {
            self.outcome.reason = None;
        }
        self.outcome.best = Some((plan, verdict));
        self.choose_claim();
        self.publish();
        Offer::Kept
    }

    /// Puts the strongest claim that covers the best plan in the outcome, and says whether that is news.
    fn choose_claim(&mut self) -> bool {
        let (problem, best) = (self.problem, self.outcome.best.as_ref());
        let covers =
            |claim: &Claim<_>| best.is_none_or(|(plan, _)| claim.scope.covers(problem, plan));
        let is_contradicted = |claim: &Claim<_>| {
            best.is_some_and(|(_, verdict)| match claim.statement {
                Statement::Bound(bound) => verdict
                    .objective
                    .is_some_and(|own| problem.goal().beats(own, bound)),
                Statement::Infeasible => true,
            })
        };
        // A checked plan outweighs any proof against it. That is our bug, so tests fail on it.
        self.claims.retain(|claim| {
            let is_false = is_contradicted(claim) && covers(claim);
            debug_assert!(
                !is_false,
                "a plan contradicts {:?} by {}",
                claim.statement, claim.proof
            );
            !is_false
        });
        let covering = self.claims.iter().rev().filter(|claim| covers(claim));
        let strongest = covering.max_by_key(|claim| claim.strength(problem.goal()));
        let is_news = strongest != self.outcome.claim.as_ref();
        self.outcome.claim = strongest.cloned();
        is_news
    }
}
