//! Solving in workers: the worker's side, and the page's hook.
//!
//! A request is lines of JSON: the options, the instance, and any known solutions.

mod run;
mod serve;

pub use run::{Phase, Request, Run, use_solver};
pub use serve::serve_solver;

use estiva::internal::search::{Score, Scored};
use std::rc::Rc;

/// Marks progress that is a step of the trace, and not an answer.
const STEPS: &str = "T";

/// The score comes first, so that the page can skip a solution that a better one replaces without parsing it.
fn write_answer(Scored { solution, score }: &Scored) -> String {
    let score = serde_json::to_string(score).unwrap_or_default();
    format!("{score}\n{}", solution.to_json())
}

fn read_answer(body: &str) -> Option<(Score, Rc<str>)> {
    let (score, solution) = body.split_once('\n')?;
    Some((serde_json::from_str(score).ok()?, solution.into()))
}
