//! `estiva check`.

use crate::input::{self, Entry};
use crate::{Outcome, arguments, output};
use estiva::{Error, Solution, text};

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
    let check_pair = |(instance, solution): (&Entry, &Entry)| {
        let prefix = output::line_prefix(instance.line);
        check(&prefix, instance, solution).unwrap_or_else(|error| {
            output::complain(&prefix, &error);
            Outcome::BadInput
        })
    };
    Ok(instances
        .iter()
        .zip(solutions)
        .map(check_pair)
        .max()
        .unwrap_or(Outcome::Done))
}

fn check(prefix: &str, instance: &Entry, solution: &Entry) -> Result<Outcome, Error> {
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
    for violation in &violations {
        output::print(&output::printable(&format!(
            "{prefix}{}: {}",
            violation.rule, violation.message
        )));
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
    Ok(Outcome::Done)
}
