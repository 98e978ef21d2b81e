//! An upright cuboid in whole steps, whose three axes are compared at once.

use crate::problems::common::Cuboid;
use crate::problems::container::methods::cargo::Cargo;
use wide::i32x4;

/// x, y and z, and a fourth lane that is 0 in `low` and 1 in `high`.
#[derive(Clone, Copy)]
pub struct Outline {
    pub low: i32x4,
    pub high: i32x4,
}

impl Outline {
    pub fn new([x, y, z]: [i32; 3], [length, width, height]: [i32; 3]) -> Self {
        Self {
            low: i32x4::from_array([x, y, z, 0]),
            high: i32x4::from_array([x + length, y + width, z + height, 1]),
        }
    }

    pub fn corner(&self) -> [i32; 3] {
        let [x, y, z, _] = self.low.to_array();
        [x, y, z]
    }

    pub fn size(&self) -> [i32; 3] {
        let [x, y, z, _] = (self.high - self.low).to_array();
        [x, y, z]
    }

    pub fn cuboid(&self, cargo: &Cargo) -> Cuboid {
        cargo.cuboid(self.corner(), self.size())
    }

    pub fn meets(&self, other: &Self) -> bool {
        (other.high.simd_gt(self.low) & self.high.simd_gt(other.low)).all()
    }

    pub fn is_apart_from(&self, other: &Self) -> bool {
        (self.low.simd_gt(other.high) | other.low.simd_gt(self.high)).any()
    }

    pub fn contains(&self, other: &Self) -> bool {
        (self.low.simd_gt(other.low) | other.high.simd_gt(self.high)).none()
    }

    pub fn with_low(mut self, axis: usize, value: i32) -> Self {
        self.low = lane(axis).select(i32x4::splat(value), self.low);
        self
    }

    pub fn with_high(mut self, axis: usize, value: i32) -> Self {
        self.high = lane(axis).select(i32x4::splat(value), self.high);
        self
    }
}

/// The mask of one axis.
pub fn lane(axis: usize) -> i32x4 {
    i32x4::from_array([0, 1, 2, 3]).simd_eq(i32x4::splat(axis as i32))
}
