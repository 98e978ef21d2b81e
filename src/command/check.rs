//! `estiva check`.

use crate::input::{self, Entry};
use crate::{Outcome, arguments, output};
use estiva::{Error, Solution, Status, text};

pub fn run(arguments: &arguments::Check) -> Result<Outcome, Error> {
    let instances = input::entries(&arguments.instance)?;
    let apart = arguments
        .solution
        .as_deref()
        .map(input::entries)
        .transpose()?;
    let solutions = apart.as_ref().unwrap_or(&instances);
    if instances.len() != solutions.len() {
        return Err(Error::whole(text!(
            "the files hold {} and {} documents: give one solution for each instance",
            "os arquivos têm {} e {} documentos: informe uma solução para cada instância",
            instances.len(),
            solutions.len()
        )));
    }
    let (mut outcome, mut claims) = (Outcome::Done, 0);
    for (instance, solution) in instances.iter().zip(solutions) {
        let prefix = output::line_prefix(instance.line);
        let checked = check(&prefix, instance, solution, &mut claims);
        outcome = outcome.max(checked.unwrap_or_else(|error| {
            output::complain(&prefix, &error);
            Outcome::BadInput
        }));
    }
    if claims > 0 {
        output::say(&format!(
            "note: a claim of optimal, infeasible or a bound is unchecked, in {claims} of these solutions"
        ));
    }
    Ok(outcome)
}

/// In a batch, unchecked claims are only counted in `claims`.
fn check(
    prefix: &str,
    instance: &Entry,
    solution: &Entry,
    claims: &mut usize,
) -> Result<Outcome, Error> {
    let is_in_batch = instance.line.is_some();
    let is_alone = std::ptr::eq(instance, solution);
    let instance = input::instance(instance).map_err(|error| {
        if !is_alone && instance.text().and_then(Solution::from_json).is_ok() {
            return Error::whole(text!(
                "the first document is a solution: give the instance first",
                "o primeiro documento é uma solução: informe a instância primeiro"
            ));
        }
        error
    })?;
    let solution = match &solution.given.plan {
        Some(plan) => Solution::from_document(plan)?,
        None if solution.is_link || is_alone => {
            solution.text()?;
            return Err(Error::whole(text!(
                "there is no plan to check: give a solution after the instance, or a link that holds one",
                "não há plano para conferir: informe uma solução depois da instância, ou um link que traga uma"
            )));
        }
        None => Solution::from_json(solution.text()?).map_err(|mut error| {
            // Or the reader would not know which of the two files is meant.
            for cause in error
                .causes
                .iter_mut()
                .filter(|cause| cause.place.is_empty())
            {
                cause.place = "solution".to_owned();
            }
            error
        })?,
    };
    let violations = instance.check(&solution)?;
    for line in output::broken_rules(&violations) {
        output::print(&format!("{prefix}{line}"));
    }
    if !violations.is_empty() {
        return Ok(Outcome::RuleBroken);
    }
    let verdict = if solution.status.has_plan() {
        "the plan is valid"
    } else {
        "the solution holds no plan to check"
    };
    output::print(&format!("{prefix}{verdict}"));
    if is_in_batch {
        let is_proof = matches!(solution.status, Status::Optimal | Status::Infeasible);
        *claims += usize::from(is_proof || solution.bound.is_some());
    } else if let Ok(reviewed) = instance.review(&solution, None)? {
        output::caution(&*instance.present(&reviewed.solution));
    }
    Ok(Outcome::Done)
}
