//! `estiva check`.

use crate::input::{self, Entry};
use crate::{Outcome, arguments, output};
use estiva::{Error, Instance, Solution, text};

pub fn run(arguments: &arguments::Check) -> Result<Outcome, Error> {
    let instances = input::entries(&arguments.instance)?;
    let solutions = input::entries(&arguments.solution)?;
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
        .zip(&solutions)
        .map(check_pair)
        .max()
        .unwrap_or(Outcome::Done))
}

fn check(prefix: &str, instance: &Entry, solution: &Entry) -> Result<Outcome, Error> {
    let instance = Instance::from_json(instance.text()?)?;
    let solution = Solution::from_json(solution.text()?)?;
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
