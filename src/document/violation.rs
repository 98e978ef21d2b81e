//! A rule that a plan breaks, as data.

use super::Text;
use serde::Serialize;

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
