//! A solution document with the problem's own types.

use super::{Claim, Scope, Solve, Statement};
use crate::document::{Decimal, Solution, Status};

pub struct Answer<P: Solve> {
    pub status: Status,
    pub objective: Option<Decimal>,
    /// The bound or the refutation, with its scope.
    pub claim: Option<Claim<P::Restriction>>,
    /// A plan made by hand is here even when it breaks rules; the status is then `unknown`.
    pub plan: Option<P::Plan>,
    /// What the checker worked out from a valid plan.
    pub figures: Option<P::Figures>,
    pub notes: P::Notes,
}

impl<P: Solve> Answer<P> {
    /// Leaves out what cannot be read, and believes the rest.
    pub fn read(solution: &Solution) -> Self {
        let has_plan = solution.status.has_plan();
        let rest = solution.without_placements();
        let statement = match solution.status {
            Status::Infeasible => Some(Statement::Infeasible),
            _ => solution.bound.map(Statement::Bound),
        };
        let claim = |statement| Claim {
            statement,
            proof: solution.proof.clone().unwrap_or_default(),
            scope: rest.read().map_or(Scope::AllPlans, Scope::Only),
        };
        let is_placed = has_plan || !solution.placements().is_empty();
        Self {
            status: solution.status,
            objective: solution.objective,
            claim: statement.map(claim),
            plan: solution.read().ok().filter(|_| is_placed),
            figures: rest.read().ok().filter(|_| has_plan),
            notes: rest.read().unwrap_or_default(),
        }
    }

    pub fn bound(&self) -> Option<Decimal> {
        self.claim.as_ref()?.bound()
    }

    pub fn proof(&self) -> Option<&str> {
        Some(&self.claim.as_ref()?.proof)
    }

    /// What limits the claim, if there is one that does not cover all plans.
    pub fn restriction(&self) -> Option<&P::Restriction> {
        self.claim.as_ref()?.scope.restriction()
    }
}
