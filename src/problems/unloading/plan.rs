//! The solution's fields. Lists of ids name an item once for each copy.

use crate::document::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use crate::problems::common::rectangles::{Placement, Plan};

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Figures {
    /// From the back wall to the cargo nearest the door: the loading metres, in the instance's unit.
    pub length_used: Decimal,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Notes {
    /// Copies that cannot be loaded together, even alone.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub conflict: Vec<String>,
    /// Whether the conflict is known to fit once any one copy is taken out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict_is_minimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub way_out: Option<WayOut>,
    /// `false` if it is proven that the items with `must_load` do not fit even by themselves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub must_load_fits: Option<bool>,
    /// The shortest floor found that takes the whole load.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub longer_floor: Option<LongerFloor>,
    /// Whether everything fits when every item may turn, if some may not and that was settled.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fits_if_turned: Option<bool>,
    /// A plan that shows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub turned: Option<Plan>,
    /// Whether everything fits when the stops are ignored, if that was settled.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fits_in_any_order: Option<bool>,
    /// A plan that shows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub any_order: Option<Plan>,
    /// The decomposition's tree nodes, x-checks and cuts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checks: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cuts: Option<u64>,
}

/// A plan that keeps every rule, for all but a few copies.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct WayOut {
    pub left_behind: Vec<String>,
    #[serde(flatten)]
    pub plan: Plan,
}

/// A plan that keeps every rule on a floor of this length.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct LongerFloor {
    pub height: Decimal,
    #[serde(flatten)]
    pub plan: Plan,
}
