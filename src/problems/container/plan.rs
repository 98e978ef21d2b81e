//! The solution's own fields, and the boxes that its placements stand for.

use super::stowage::Stowage;
use super::{Container, Pose, Side};
use crate::document::Decimal;
use crate::problems::common::{AxleLoad, Cuboid};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
pub struct Plan {
    pub placements: Vec<Placement>,
    #[serde(skip)]
    stowage: OnceLock<Arc<Stowage>>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Placement {
    pub item: String,
    /// Containers count from 0, and none is empty.
    #[serde(default)]
    pub container: u32,
    pub x: Decimal,
    pub y: Decimal,
    pub z: Decimal,
    /// The item's upright side.
    #[serde(default)]
    pub up: Side,
    /// Whether the other two sides, in the order length, width, height, lie along y and x.
    #[serde(default)]
    pub rotated: bool,
}

#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Figures {
    /// One for each container in use.
    pub loads: Vec<Load>,
    /// With a `count`: the boxes that stay behind.
    pub left_out: Vec<LeftOut>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Load {
    pub boxes: usize,
    /// The per cent of the container's volume that is loaded, rounded down.
    pub fill: Decimal,
    /// Given when every item has a weight.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// The length of floor from the load's first box to its last: its loading metres, in the instance's unit.
    pub length: Decimal,
    /// The centre of gravity's x, y and z.
    pub centre: [Decimal; 3],
    /// At departure, in the order of the instance's axles.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub axles: Vec<AxleLoad>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct LeftOut {
    pub item: String,
    pub quantity: u32,
}

/// A box in its place, in millionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stowed {
    /// An index into the instance's items.
    pub item: usize,
    pub container: u32,
    pub pose: Pose,
    pub cuboid: Cuboid,
    /// Its index in the plan that it was read from.
    pub placement: usize,
}

impl Plan {
    /// Lists the boxes container by container, the last stop first, and from the front wall to the door.
    pub fn new(container: &Container, boxes: &[Stowed]) -> Self {
        let order = order_by(boxes.len(), |index| boxes[index].loading_key(container));
        Self::in_order(container, order.into_iter().map(|index| &boxes[index]))
    }

    pub fn in_order<'a>(container: &Container, boxes: impl Iterator<Item = &'a Stowed>) -> Self {
        let placement = |stowed: &Stowed| {
            let [x, y, z] = stowed.cuboid.low.map(Decimal::from_millionths);
            Placement {
                item: container.items[stowed.item].id.clone(),
                container: stowed.container,
                x,
                y,
                z,
                up: stowed.pose.up,
                rotated: stowed.pose.rotated,
            }
        };
        Self {
            placements: boxes.map(placement).collect(),
            stowage: OnceLock::new(),
        }
    }

    /// Kept from the first call, so the placements must not change after it.
    pub fn stowage(&self, container: &Container) -> &Stowage {
        (self.stowage).get_or_init(|| Arc::new(Stowage::new(container, self)))
    }

    /// The placements that name an item of the instance, container by container.
    pub fn stowed(&self, container: &Container) -> Vec<Stowed> {
        let ids = container.items.iter().map(|item| item.id.as_str());
        let items: FxHashMap<&str, usize> = ids.zip(0..).collect();
        let stowed = |index: usize| {
            let placement = &self.placements[index];
            let item = *items.get(placement.item.as_str())?;
            let pose = Pose {
                up: placement.up,
                rotated: placement.rotated,
            };
            let corner = [placement.x, placement.y, placement.z].map(Decimal::millionths);
            Some(Stowed {
                item,
                container: placement.container,
                pose,
                cuboid: Cuboid::new(corner, pose.arrange(container.items[item].size)),
                placement: index,
            })
        };
        let order = order_by(self.placements.len(), |index| {
            [self.placements[index].container.into(), 0, 0, 0, 0]
        });
        order.into_iter().filter_map(stowed).collect()
    }
}

impl Stowed {
    pub(super) fn loading_key(&self, container: &Container) -> [i64; 5] {
        let ([x, y, z], stop) = (self.cuboid.low, container.items[self.item].stop);
        [self.container.into(), -i64::from(stop), x, z, y]
    }
}

/// Splits the list of [`Plan::stowed`] into one slice for each container.
pub fn by_container(boxes: &[Stowed]) -> impl Iterator<Item = &[Stowed]> {
    boxes.chunk_by(|one, next| one.container == next.container)
}

/// The indices below `count` in the order of their keys, and ties in their own. One sort serves the whole problem,
/// since each further kind of sort adds to the page's download.
pub fn order_by(count: usize, key: impl Fn(usize) -> [i64; 5]) -> Vec<usize> {
    let mut keyed: Vec<([i64; 5], usize)> = (0..count).map(|index| (key(index), index)).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, index)| index).collect()
}
