//! The solution's own fields.

pub use super::route::Leg;
pub use crate::problems::common::AxleLoad;

use super::check::Review;
use super::instance::Truck;
use super::load::Stowed;
use crate::document::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// The boxes in a complete layer, by the id of the bay and then of the product.
pub type PerLayer = BTreeMap<String, BTreeMap<String, u64>>;

#[derive(Default, Serialize, Deserialize, JsonSchema)]
pub struct Plan {
    /// The boxes in a complete layer, by bay and product, for the products that give no count.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub per_layer: PerLayer,
    pub placements: Vec<Placement>,
    /// Kept, as a picture that is being turned asks for it on every frame.
    #[serde(skip)]
    review: OnceLock<Review>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Placement {
    pub item: String,
    #[serde(default = "first_stop")]
    pub stop: u32,
    pub compartment: String,
    /// Layers count from 0 at the pallet.
    pub layer: u32,
    pub x: Decimal,
    pub y: Decimal,
    pub z: Decimal,
    #[serde(default)]
    pub rotated: bool,
}

fn first_stop() -> u32 {
    1
}

#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Figures {
    /// The most by which left and right overshoot the tolerance, at departure or after any stop.
    pub excess: f64,
    /// The boxes that lie over a box of an earlier stop.
    pub blockers: usize,
    /// The boxes in incomplete layers.
    pub loose: usize,
    /// How often a bay is opened along the route.
    pub openings: usize,
    /// The truck at departure and after each stop.
    pub route: Vec<Leg>,
}

/// The plans that a bound speaks of, where some product gives no count.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct LayerCounts {
    /// The boxes in a complete layer, by bay and product, for the products that give no count.
    pub per_layer: PerLayer,
}

#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Notes {
    /// When there is no plan: what the fullest load found leaves on the dock.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub left_over: Vec<LeftOver>,
    /// That load: a valid plan for all the other boxes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub way_out: Option<Plan>,
    /// The paper's methods: what became of model (1)-(13).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<ModelReport>,
    /// The paper's methods: complete layers taken apart before an assignment was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layers_taken_apart: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub respack: Option<ResPackReport>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct LeftOver {
    pub item: String,
    pub stop: u32,
    pub quantity: usize,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    /// No flat place is large enough.
    Space,
    /// Where there is space, the boxes below would be crushed.
    Strength,
    /// Where there is space, the bay is at its `max_weight`.
    Weight,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub struct ModelReport {
    /// 0 if the model was too large to build.
    pub variables: u64,
    pub nodes: u64,
    pub cost: f64,
    /// Whether it is proven, in integers, that no assignment is cheaper by 0.00001 or more.
    pub proven: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
pub struct ResPackReport {
    pub rounds: usize,
    pub outcome: ResPackOutcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ResPackOutcome {
    Better,
    NoBetter,
    Failed,
}

impl Notes {
    /// The way out as the checker sees it, if there is one and it keeps every rule.
    pub fn partial_load(&self, truck: &Truck) -> Option<&Review> {
        let plan = self.way_out.as_ref()?;
        let review = (plan.review).get_or_init(|| Review::without(truck, plan, &self.left_over));
        review.violations.is_empty().then_some(review)
    }
}

impl Plan {
    /// Lists the boxes in loading order: bay by bay, from the bottom up. Each open count is that of the fullest layer.
    pub fn new(truck: &Truck, mut boxes: Vec<Stowed>) -> Self {
        boxes.sort_by_key(|stowed| (stowed.bay, stowed.layer, stowed.corner[2], stowed.corner));
        let placement = |stowed: &Stowed| {
            let [x, y, z] = stowed.corner.map(Decimal::from_millionths);
            Placement {
                item: truck.products[stowed.product].id.clone(),
                stop: truck.stops[stowed.stop],
                compartment: truck.bays[stowed.bay].id.clone(),
                layer: stowed.layer as u32,
                x,
                y,
                z,
                rotated: stowed.rotated,
            }
        };
        Self {
            per_layer: truck.fullest_counts(),
            placements: boxes.iter().map(placement).collect(),
            review: OnceLock::new(),
        }
    }

    /// Records another count for a product that gives none.
    pub fn set_count(&mut self, truck: &Truck, bay: usize, product: usize, count: usize) {
        let counts = self
            .per_layer
            .entry(truck.bays[bay].id.clone())
            .or_default();
        counts.insert(truck.products[product].id.clone(), count as u64);
    }

    pub fn review(&self, truck: &Truck) -> &Review {
        self.review.get_or_init(|| Review::new(truck, self))
    }
}
