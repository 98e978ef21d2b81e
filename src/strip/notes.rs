//! The fields that strip's algorithms add to a solution.

use super::stability::tilt::Tilt;
use crate::frame::Decimal;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Notes {
    /// The bound covers only plans whose every x is a multiple of this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grid: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tilt: Option<Tilt>,
    /// Nodes of the branch-and-bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes: Option<u64>,
    /// Stacks that fell and were cut off.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cuts: Option<u64>,
}
