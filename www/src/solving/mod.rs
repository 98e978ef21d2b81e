//! Solving in workers: the worker's side, and the page's hook.
//!
//! A request is lines of JSON: the options, the instance, and any known solutions.

mod run;
mod serve;

pub use run::{Phase, Request, Run, use_solver};
pub use serve::serve_solver;

use crate::browser::worker::PAGE;
use crate::problems::PAGES;
use estiva::frame::Standing;
use estiva::{Instance, Solution};
use std::cell::Cell;
use std::rc::Rc;

/// Marks progress that is a step of the trace, and not an answer.
const STEPS: &str = "T";

/// The page's own binary solves the opening example, so that it shows without the solver's download. That binary
/// is built for size and not for speed, so it solves nothing else.
fn binary_for(instance: &Instance) -> &'static str {
    thread_local!(static IS_FIRST_RUN: Cell<bool> = const { Cell::new(true) });
    if IS_FIRST_RUN.replace(false) && (PAGES[0].examples)()[0].document == *instance.document() {
        PAGE
    } else {
        "solver"
    }
}

/// The standing comes first, so that the page can skip a solution that a better one replaces without parsing it.
fn write_answer(solution: &Solution) -> String {
    let standing = serde_json::to_string(&Standing::of(solution)).unwrap_or_default();
    format!("{standing}\n{}", solution.to_json())
}

fn read_answer(body: &str) -> Option<(Standing, Rc<str>)> {
    let (standing, solution) = body.split_once('\n')?;
    Some((serde_json::from_str(standing).ok()?, solution.into()))
}
