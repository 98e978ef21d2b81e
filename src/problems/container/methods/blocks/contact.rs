//! How much of a block's surface would lie against walls and other blocks, for four blocks at once.

use super::outline::Outline;
use wide::{f32x4, i32x4};

/// A face beside the space, measured from the corner that the block goes into.
#[derive(Clone, Copy)]
struct Face {
    /// A block lies against it from this length on, along the axis across the face.
    reach: f32,
    /// Its range along the next axis, and along the one after.
    ranges: [[f32; 2]; 2],
}

#[derive(Default)]
pub struct Surroundings {
    /// By the axis across them.
    faces: [Vec<Face>; 3],
}

impl Surroundings {
    /// A face counts as in contact across a gap of `slack` times the block's length.
    pub fn survey<'a>(
        &mut self,
        space: &Outline,
        anchor: [bool; 3],
        room: &Outline,
        solids: impl Iterator<Item = &'a Outline>,
        slack: f32,
    ) {
        let flips = anchor.map(|is_far| -i32::from(is_far));
        let flips = i32x4::from_array([flips[0], flips[1], flips[2], 0]);
        let from_anchor = |outline: &Outline| {
            let low = (flips & (space.high - outline.high)) | (!flips & (outline.low - space.low));
            let high = low + (outline.high - outline.low);
            (low.round_float().to_array(), high.round_float().to_array())
        };
        let sides = space.high - space.low;
        let size = sides.round_float().to_array();
        let margin = (sides.round_float() * slack).trunc_int() + i32x4::splat(1);
        let near = Outline {
            low: space.low - margin,
            high: space.high + margin,
        };
        self.faces.iter_mut().for_each(Vec::clear);
        let (per_gap, per_length) = (1.0 / slack, 1.0 / (1.0 + slack));
        let mut add = |axis: usize, reach: f32, ranges: [[f32; 2]; 2]| {
            if reach <= size[axis] {
                self.faces[axis].push(Face { reach, ranges });
            }
        };
        let (low, high) = from_anchor(room);
        for axis in 0..3 {
            add(axis, -low[axis] * per_gap, [[0.0, f32::MAX]; 2]);
            add(axis, high[axis] * per_length, [[0.0, f32::MAX]; 2]);
        }
        for solid in solids.filter(|solid| solid.meets(&near)) {
            let beside = !(solid.high.simd_gt(space.low) & space.high.simd_gt(solid.low));
            let axis = match beside.to_bitmask() {
                1 => 0,
                2 => 1,
                4 => 2,
                _ => continue,
            };
            let (low, high) = from_anchor(solid);
            let reach = if high[axis] <= 0.0 {
                -high[axis] * per_gap
            } else {
                low[axis] * per_length
            };
            let range = |axis: usize| [low[axis].max(0.0), high[axis]];
            add(axis, reach, [range((axis + 1) % 3), range((axis + 2) % 3)]);
        }
    }

    /// The area in contact, for blocks with these sides along x, y and z.
    pub fn area(&self, sides: &[f32x4; 3]) -> f32x4 {
        let mut area = f32x4::ZERO;
        for axis in 0..3 {
            let others = [sides[(axis + 1) % 3], sides[(axis + 2) % 3]];
            for face in &self.faces[axis] {
                let shared = |index: usize| {
                    let [from, to] = face.ranges[index].map(f32x4::splat);
                    (others[index].fast_min(to) - from).fast_max(f32x4::ZERO)
                };
                area += (shared(0) * shared(1)) & sides[axis].simd_ge(f32x4::splat(face.reach));
            }
        }
        area
    }

    pub fn faces(&self) -> usize {
        self.faces.iter().map(Vec::len).sum()
    }
}
