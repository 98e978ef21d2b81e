//! A claim that came in a file or a link, and that our own solver has not confirmed.

use crate::document::{Decimal, Status};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The solution's field for it. The solution's own `status` and `bound` hold only what we have established.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Outside<R> {
    /// What a file or a link claimed, where Estiva has not confirmed it.
    pub outside_claim: OutsideClaim<R>,
}

/// `R` is the problem's [`Restriction`](super::Problem::Restriction).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct OutsideClaim<R> {
    pub status: Status,
    /// Absent when the claim is that no plan exists.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<Decimal>,
    /// Absent when the claim speaks of all plans.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scope: Option<R>,
    /// Whether a valid plan contradicts the claim. If none does, it is unchecked.
    pub refuted: bool,
}
