//! Linear and integer programming, for every problem that needs it.
//!
//! Build a [`Model`], which always minimises. [`Model::relax`] solves it as a linear programme, and
//! [`branch_and_bound`] as an integer one. Only `guard` talks to minilp.

mod guard;
mod model;
mod search;
#[cfg(test)]
mod tests;

pub use guard::Failure;
pub use model::{Model, Row, Size, Variable};
pub use search::{Event, Fate, Hooks, Options, Verdict, branch_and_bound};
