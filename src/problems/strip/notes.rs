//! The fields that strip's algorithms add to a solution.

use super::stability::tilt::Tilt;
use crate::document::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Notes {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tilt: Option<Tilt>,
    /// Nodes of the branch-and-bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes: Option<u64>,
    /// Stacks that fell and were cut off.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cuts: Option<u64>,
}

/// The bound covers only plans whose every x is a multiple of this.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Grid {
    pub grid: Decimal,
}
