//! The check of a whole solution document: its plan, and what it says of that plan.

use crate::document::{Decimal, Error, Solution, Status, Violation, fields_of};
use crate::search::{Problem, Verdict};
use serde_json::Value;

/// The plan's broken rules, then the claims that the plan does not bear out.
pub fn check<P: Problem>(problem: &P, solution: &Solution) -> Result<Vec<Violation>, Error> {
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
    let claims = false_claims(problem, solution, &verdict);
    let mut violations = verdict.violations;
    violations.extend(claims);
    Ok(violations)
}

fn false_claims<P: Problem>(
    problem: &P,
    solution: &Solution,
    verdict: &Verdict<P::Figures>,
) -> Vec<Violation> {
    let mut claims = Vec::new();
    let mut refute = |rule, message| claims.push(Violation::new(rule, [], message));
    let objective = verdict.objective.map(|actual| {
        (
            "objective",
            solution.objective.map(Decimal::to_f64),
            actual.to_f64(),
        )
    });
    let figures = fields_of(&verdict.figures);
    let figures = figures.iter().filter_map(|(name, actual)| {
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
        && problem.goal().beats(objective, bound)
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
