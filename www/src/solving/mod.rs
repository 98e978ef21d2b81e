//! Solving in a worker: the worker's side, and the page's hook.

mod run;
mod serve;

pub use run::{Moment, Phase, Request, Run, use_solver};
pub use serve::serve_solver;

/// Progress is one letter for its kind, then JSON; a solution has its [`Moment`] on a line before it.
/// The page can then skip a solution that a newer one
/// has replaced, without parsing it.
const SOLUTION: &str = "S";
const STEPS: &str = "T";
