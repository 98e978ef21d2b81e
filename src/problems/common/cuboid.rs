//! An upright box in whole numbers, with z up.

use crate::show::scene::Shape;
use crate::show::scene::solid::{Corner, Solid};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cuboid {
    pub low: [i64; 3],
    pub high: [i64; 3],
}

impl Cuboid {
    pub fn new(low: [i64; 3], size: [i64; 3]) -> Self {
        let high = [low[0] + size[0], low[1] + size[1], low[2] + size[2]];
        Self { low, high }
    }

    pub fn size(&self, axis: usize) -> i64 {
        self.high[axis] - self.low[axis]
    }

    /// For a picture: from millionths to the document's unit, and shifted by `origin`.
    pub fn solid(self, origin: Corner, look: Shape) -> Solid {
        let place = |corner: [i64; 3]| [0, 1, 2].map(|k| origin[k] + corner[k] as f64 / 1e6);
        let [low, high] = [self.low, self.high].map(place);
        Solid { low, high, look }
    }

    /// The smallest cuboid that holds both.
    pub fn join(self, other: Self) -> Self {
        Self {
            low: [0, 1, 2].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1, 2].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// Touching is not meeting.
    pub fn meets(&self, other: &Self) -> bool {
        let along =
            |axis: usize| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis];
        along(0) && along(1) && along(2)
    }

    /// The length that both cover along one axis.
    pub fn shared(&self, other: &Self, axis: usize) -> i64 {
        (self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])).max(0)
    }

    /// The area of a face at right angles to `axis`.
    pub fn face(&self, axis: usize) -> i128 {
        self.shared_face(self, axis)
    }

    /// The area that both cover when seen along `axis`.
    pub fn shared_face(&self, other: &Self, axis: usize) -> i128 {
        i128::from(self.shared(other, (axis + 1) % 3))
            * i128::from(self.shared(other, (axis + 2) % 3))
    }
}
