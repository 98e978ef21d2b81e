//! Lets a block reach past the far edges of a space's floor, where the instance asks for less than full support.
//!
//! Every box keeps its centre over that floor, and only the part of the block's top over it is built on. So each
//! weight has an unbroken column under it, and the load stands whatever is taken off.

use super::build::Block;
use super::outline::Outline;
use super::packing::Packing;
use crate::problems::container::methods::cargo::Cargo;

/// However little support is asked for, this share of a side is held, which keeps a centre well inside the edge.
const LEAST_HELD: f64 = 0.6;

#[derive(Clone, Copy)]
pub struct Overhang {
    support: f64,
    /// The farthest that any box may reach out.
    farthest: i32,
}

impl Overhang {
    pub fn of(cargo: &Cargo) -> Option<Self> {
        let support = cargo.container.support;
        let shapes = cargo.kinds.iter().flat_map(|kind| &kind.shapes);
        let longest = shapes.map(|shape| shape.size[0].max(shape.size[1])).max()?;
        let mut overhang = Self {
            support: support.to_f64(),
            farthest: 0,
        };
        overhang.farthest = longest - overhang.held(longest);
        (!cargo.floats && !support.is_whole()).then_some(overhang)
    }

    /// How much of a side must be over the floor.
    pub fn held(&self, side: i32) -> i32 {
        (f64::from(side) * self.support.max(LEAST_HELD) * (1.0 - 1e-14)).ceil() as i32
    }

    /// The space with the free room beyond its far edges, first along the length and then across.
    pub fn widen(
        &self,
        cargo: &Cargo,
        packing: &Packing,
        space: Outline,
        anchor: [bool; 3],
        room: &Outline,
    ) -> Outline {
        let z = space.corner()[2];
        // A box at the same height would take a share of the load, which its strength might not allow.
        let lowest = z - i32::from(cargo.has_strengths);
        let mut wide = space;
        for axis in (0..2).filter(|_| z > 0) {
            let (low, high) = (wide.low.to_array(), wide.high.to_array());
            let (mut from, mut to) = (low[axis] - self.farthest, high[axis] + self.farthest);
            for (index, placed) in packing.placed.iter().enumerate() {
                let (mut start, end) = (
                    placed.outline.low.to_array(),
                    placed.outline.high.to_array(),
                );
                if cargo.has_end_door && index < packing.first_of_stop && end[2] > z {
                    start[0] = 0;
                }
                let other = 1 - axis;
                if end[2] > lowest && start[other] < high[other] && low[other] < end[other] {
                    if end[axis] > high[axis] {
                        to = to.min(start[axis].max(high[axis]));
                    }
                    if start[axis] < low[axis] {
                        from = from.max(end[axis].min(low[axis]));
                    }
                }
            }
            wide = match anchor[axis] {
                true => wide.with_low(axis, from.max(0)),
                false => wide.with_high(axis, to.min(room.size()[axis])),
            };
        }
        wide
    }

    /// The least share of its base on which any box of the block rests. `None` if that is too little.
    pub fn share_held(&self, block: &Block, floor: [i32; 3]) -> Option<f64> {
        let mut share = 1.0;
        for (axis, side) in block.shortest.into_iter().enumerate() {
            let held = side - (block.size[axis] - floor[axis]).max(0);
            if held < self.held(side) {
                return None;
            }
            share *= f64::from(held) / f64::from(side);
        }
        (share >= self.support * (1.0 - 1e-14)).then_some(share)
    }
}
