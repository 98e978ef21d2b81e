//! The solution's own fields, and the blocks that its boxes form.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Pallet;
use crate::document::Decimal;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Plan {
    /// The side of the box that stands upright, where any side may.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up: Option<Up>,
    /// How every second layer differs from the first; absent when it does not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alternate: Option<Alternate>,
    pub placements: Vec<Placement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Placement {
    pub x: Decimal,
    pub y: Decimal,
    #[serde(default)]
    pub rotated: bool,
}

/// The stack that the layer makes. Both are absent when no limit applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Figures {
    /// The whole layers that the limits allow.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layers: Option<i64>,
    /// The boxes in those layers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub total: Option<i64>,
}

/// Where any side may face up, a bound covers only the layers with this side up. The plan writes the same field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct SideUp {
    pub up: Up,
}

/// The side of the box that stands upright.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Up {
    #[default]
    Height,
    Length,
    Width,
}

/// A move about the pallet's centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Alternate {
    HalfTurn,
    /// The two ends of the length change places.
    MirrorLength,
    MirrorWidth,
    /// Counter-clockwise, on a square pallet.
    QuarterTurn,
}

/// Boxes of a plan that face one way and form a full grid, `gap` apart.
#[derive(Clone, Debug)]
pub struct Group {
    /// Indices of placements, from the corner with the smallest coordinates.
    pub members: Vec<usize>,
    /// How many there are along x and along y.
    pub boxes: [usize; 2],
}

impl Placement {
    pub fn corner(self) -> [Decimal; 2] {
        [self.x, self.y]
    }
}

impl Plan {
    pub fn side_up(&self) -> Up {
        self.up.unwrap_or_default()
    }

    /// The plan's blocks, found from its geometry alone, so that a plan made by hand has them too.
    pub fn groups(&self, pallet: &Pallet) -> Vec<Group> {
        let [by_rows, by_columns] = [0, 1].map(|axis| self.groups_of_runs(pallet, axis));
        let mut groups = if by_columns.len() < by_rows.len() {
            by_columns
        } else {
            by_rows
        };
        groups.sort_by_key(|group| group.members[0]);
        groups
    }

    /// Joins boxes into runs along `axis`, and then equal runs that lie side by side.
    fn groups_of_runs(&self, pallet: &Pallet, axis: usize) -> Vec<Group> {
        let (stance, other) = (pallet.stance(self.side_up()), 1 - axis);
        let corner = |index: usize| self.placements[index].corner();
        let rotated = |index: usize| self.placements[index].rotated;
        let follows = |before: usize, after: usize, axis: usize| {
            let mut next = corner(before);
            next[axis] = next[axis] + stance.extents(rotated(before))[axis] + pallet.gap;
            rotated(before) == rotated(after) && next == corner(after)
        };
        let mut order: Vec<usize> = (0..self.placements.len()).collect();
        order.sort_by_key(|&index| (corner(index)[other], corner(index)[axis]));
        let mut runs: Vec<&[usize]> = order
            .chunk_by(|&before, &after| follows(before, after, axis))
            .collect();
        runs.sort_by_key(|run| corner(run[0])[axis]);
        let grids = runs.chunk_by(|before, after| {
            before.len() == after.len() && follows(before[0], after[0], other)
        });
        let group = |grid: &[&[usize]]| {
            let mut boxes = [grid.len(); 2];
            boxes[axis] = grid[0].len();
            Group {
                members: grid.concat(),
                boxes,
            }
        };
        grids.map(group).collect()
    }

    /// The layer that lies on this one.
    pub fn next_layer(&self, pallet: &Pallet, alternate: Alternate) -> Self {
        let stance = pallet.stance(self.side_up());
        let moved = |&Placement { x, y, rotated }: &Placement| {
            let [along_x, along_y] = stance.extents(rotated);
            let (far_x, far_y) = (pallet.length - x - along_x, pallet.width - y - along_y);
            match alternate {
                Alternate::HalfTurn => Placement {
                    x: far_x,
                    y: far_y,
                    rotated,
                },
                Alternate::MirrorLength => Placement {
                    x: far_x,
                    y,
                    rotated,
                },
                Alternate::MirrorWidth => Placement {
                    x,
                    y: far_y,
                    rotated,
                },
                Alternate::QuarterTurn => Placement {
                    x: far_y,
                    y: x,
                    rotated: !rotated,
                },
            }
        };
        Self {
            up: self.up,
            alternate: None,
            placements: self.placements.iter().map(moved).collect(),
        }
    }
}
