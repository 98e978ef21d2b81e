//! What a run has established so far. The status follows from it, and is set nowhere else.

use super::{Claim, Goal, Score, Solve, Statement, Verdict};
use crate::document::{Decimal, Status};

pub struct Outcome<P: Solve> {
    pub goal: Goal,
    /// The best plan that the checker has passed.
    pub best: Option<(P::Plan, Verdict<P::Figures>)>,
    /// The strongest claim whose scope covers that plan.
    pub claim: Option<Claim<P::Restriction>>,
    pub reason: Option<Reason<P::Reason>>,
    pub notes: P::Notes,
    pub seconds: f64,
}

/// Why there is no plan, or why a method stopped short.
pub enum Reason<R> {
    OutOfTime,
    /// The method ran to its end without a plan or a proof.
    NoPlan,
    /// One of the problem's own.
    Own(R),
}

impl<P: Solve> Outcome<P> {
    pub fn objective(&self) -> Option<Decimal> {
        self.best.as_ref()?.1.objective
    }

    pub fn bound(&self) -> Option<Decimal> {
        self.claim.as_ref()?.bound()
    }

    pub fn status(&self) -> Status {
        let statement = self.claim.as_ref().map(|claim| claim.statement);
        match &self.best {
            Some((_, verdict)) if verdict.meets(self.bound()) => Status::Optimal,
            Some(_) => Status::Feasible,
            None if statement == Some(Statement::Infeasible) => Status::Infeasible,
            None => Status::Unknown,
        }
    }

    pub fn score(&self) -> Score {
        Score {
            seconds: self.seconds,
            status: self.status(),
            objective: self.objective(),
            bound: self.bound(),
            rank: self
                .best
                .as_ref()
                .map(|(_, verdict)| verdict.rank(self.goal)),
        }
    }
}
