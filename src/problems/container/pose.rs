//! The ways in which a box can stand.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A side of a box, as its item names them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Length,
    Width,
    #[default]
    Height,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::Length, Self::Width, Self::Height];
    /// In the order of [`ALL`](Self::ALL).
    pub const NAMES: &[&str] = &["length", "width", "height"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pose {
    pub up: Side,
    /// Whether the first of the other two sides lies along y.
    pub rotated: bool,
}

impl Pose {
    /// All six, the upright ones first.
    pub fn all() -> impl Iterator<Item = Self> {
        let sides = Side::ALL.into_iter().rev();
        sides.flat_map(|up| [false, true].map(|rotated| Self { up, rotated }))
    }

    /// A box's length, width and height, as they lie along x, y and z.
    pub fn arrange<T: Copy>(self, [length, width, height]: [T; 3]) -> [T; 3] {
        let [first, second, up] = match self.up {
            Side::Length => [width, height, length],
            Side::Width => [length, height, width],
            Side::Height => [length, width, height],
        };
        if self.rotated {
            [second, first, up]
        } else {
            [first, second, up]
        }
    }
}
