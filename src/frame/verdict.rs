//! What a checker says of a plan, and the check of a solution's claims against it.

use super::{Decimal, Error, Problem, Solution, Status, Text};
use serde::Serialize;
use serde_json::{Map, Value};

/// A broken rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// A fixed name, such as `overlap`.
    pub rule: &'static str,
    /// What is wrong, in a sentence.
    pub message: Text,
    /// The placements involved, as indices into the solution's list.
    pub placements: Vec<usize>,
    /// The stop at which the rule breaks, where that matters.
    pub stop: Option<u32>,
}

#[doc(hidden)]
impl Violation {
    pub fn new(rule: &'static str, placements: impl Into<Vec<usize>>, message: Text) -> Self {
        Self {
            rule,
            message,
            placements: placements.into(),
            stop: None,
        }
    }

    pub fn at_stop(self, stop: u32) -> Self {
        Self {
            stop: Some(stop),
            ..self
        }
    }
}

/// A checker's answer. The figures are recomputed from the plan, and go into the solution.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Verdict {
    pub violations: Vec<Violation>,
    pub objective: Option<Decimal>,
    /// Outranks the objective, and must be 0 for `optimal`: the truck's `excess`.
    pub penalty: f64,
    /// Among equal objectives, the lower is better: the irregular bins' `worst_eta`.
    pub tie_break: f64,
    /// More fields for the solution, such as `layers` or `blockers`.
    pub figures: Map<String, Value>,
}

impl Verdict {
    pub fn figure(&mut self, name: &str, value: impl Serialize) {
        self.figures
            .insert(name.to_owned(), serde_json::json!(value));
    }
}

/// The plan's broken rules, then the claims that the plan does not bear out.
pub(crate) fn check_solution<P: Problem>(
    problem: &P,
    solution: &Solution,
) -> Result<Vec<Violation>, Error> {
    if !solution.problem.is_empty() && solution.problem != P::NAME {
        let message = text!(
            "is \"{}\" in the solution, but \"{}\" in the instance: give the matching files",
            "é \"{}\" na solução, mas \"{}\" na instância: informe os arquivos correspondentes",
            solution.problem,
            P::NAME
        );
        return Err(Error::at("problem", message));
    }
    if !solution.status.has_plan() && solution.placements().is_empty() {
        return Ok(Vec::new());
    }
    let verdict = problem.check(&solution.read()?);
    let claims = false_claims::<P>(solution, &verdict);
    let mut violations = verdict.violations;
    violations.extend(claims);
    Ok(violations)
}

fn false_claims<P: Problem>(solution: &Solution, verdict: &Verdict) -> Vec<Violation> {
    let mut claims = Vec::new();
    let mut refute = |rule, message| claims.push(Violation::new(rule, [], message));
    let objective = verdict.objective.map(|actual| {
        (
            "objective",
            solution.objective.map(Decimal::to_f64),
            actual.to_f64(),
        )
    });
    let figures = verdict.figures.iter().filter_map(|(name, actual)| {
        Some((
            name.as_str(),
            solution.details.get(name).and_then(Value::as_f64),
            actual.as_f64()?,
        ))
    });
    for (name, claimed, actual) in objective.into_iter().chain(figures) {
        if let Some(claimed) =
            claimed.filter(|claimed| (claimed - actual).abs() > 1e-6 + 1e-9 * actual.abs())
        {
            refute(
                "figure",
                text!(
                    "{name} is given as {claimed}, but the plan has {actual}",
                    "{name} consta como {claimed}, mas o plano tem {actual}"
                ),
            );
        }
    }
    if let (Some(objective), Some(bound)) = (verdict.objective, solution.bound)
        && P::GOAL.beats(objective, bound)
    {
        refute(
            "bound",
            text!(
                "the plan's {objective} beats its own bound of {bound}",
                "o valor {objective} do plano supera o próprio limitante, {bound}"
            ),
        );
    }
    if solution.status == Status::Optimal
        && verdict.objective.is_some()
        && !verdict.meets(solution.bound)
    {
        refute(
            "status",
            text!(
                "the status is optimal, but that needs an objective equal to the bound, and no excess",
                "o status é optimal, mas isso exige objetivo igual ao limitante e nenhum excesso"
            ),
        );
    }
    claims
}

impl Verdict {
    /// Whether the bound proves the plan best.
    pub(super) fn meets(&self, bound: Option<Decimal>) -> bool {
        bound.is_some() && self.objective == bound && self.penalty == 0.0
    }
}
