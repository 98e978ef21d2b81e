//! Chooses how every second layer is mirrored or turned, so that boxes bridge the joints below them
//! like bricks in a wall.

use super::Pallet;
use super::plan::{Alternate, Plan};

/// Every box must keep this share of its base on the layer below.
pub const LEAST_SUPPORT: f64 = 0.7;
/// A box bridges a joint if no single box below gives it more than this share of its support.
const MOST_ON_ONE_BOX: f64 = 0.85;

/// The move under which most boxes bridge a joint, if any does and leaves all boxes supported.
pub fn choose(pallet: &Pallet, plan: &Plan) -> Option<Alternate> {
    let moves = [
        Alternate::HalfTurn,
        Alternate::MirrorLength,
        Alternate::MirrorWidth,
        Alternate::QuarterTurn,
    ];
    let mut best = (0, None);
    for alternate in moves {
        if alternate == Alternate::QuarterTurn && pallet.length != pallet.width {
            continue;
        }
        let bridges = bridges_in_stack(pallet, plan, alternate);
        if let Some(bridges) = bridges.filter(|&bridges| bridges > best.0) {
            best = (bridges, Some(alternate));
        }
    }
    best.1
}

/// How many boxes of an odd and an even layer bridge a joint; `None` if one lacks support.
pub fn bridges_in_stack(pallet: &Pallet, plan: &Plan, alternate: Alternate) -> Option<usize> {
    let next = plan.next_layer(pallet, alternate);
    Some(bridges(pallet, plan, &next)? + bridges(pallet, &next, plan)?)
}

/// How many boxes of `upper` bridge a joint of `lower`; `None` if one lacks support.
fn bridges(pallet: &Pallet, lower: &Plan, upper: &Plan) -> Option<usize> {
    let stance = pallet.stance(lower.side_up());
    let blocks = lower.groups(pallet).into_iter().map(|group| {
        let first = lower.placements[group.members[0]];
        [0, 1].map(|axis| Row {
            start: first.corner()[axis].to_f64(),
            extent: stance.extents(first.rotated)[axis].to_f64(),
            gap: pallet.gap.to_f64(),
            boxes: group.boxes[axis] as f64,
        })
    });
    let blocks: Vec<[Row; 2]> = blocks.collect();
    let mut bridges = 0;
    for placement in &upper.placements {
        let corner = placement.corner().map(|at| at.to_f64());
        let extents = stance
            .extents(placement.rotated)
            .map(|extent| extent.to_f64());
        let (mut support, mut on_one_box) = (0.0, 0.0_f64);
        for block in &blocks {
            let [x, y] =
                [0, 1].map(|axis| block[axis].contact(corner[axis], corner[axis] + extents[axis]));
            support += x.0 * y.0;
            on_one_box = on_one_box.max(x.1 * y.1);
        }
        if support < LEAST_SUPPORT * extents[0] * extents[1] {
            return None;
        }
        bridges += usize::from(on_one_box <= MOST_ON_ONE_BOX * support);
    }
    Some(bridges)
}

/// A block seen along one axis: `boxes` of `extent`, `gap` apart.
struct Row {
    start: f64,
    extent: f64,
    gap: f64,
    boxes: f64,
}

impl Row {
    /// The length of `from..to` that lies on boxes, and the most that lies on one box.
    fn contact(&self, from: f64, to: f64) -> (f64, f64) {
        let pitch = self.extent + self.gap;
        let (from, to) = (
            (from - self.start).max(0.0),
            (to - self.start).min(self.boxes * pitch),
        );
        if from >= to {
            return (0.0, 0.0);
        }
        let covered = |end: f64| {
            let whole = (end / pitch).floor();
            whole * self.extent + (end - whole * pitch).min(self.extent)
        };
        // If a third box is touched, the second is covered whole.
        let second = ((from / pitch).floor() + 1.0) * pitch;
        let on = |low: f64, high: f64| covered(high.min(to)) - covered(low.min(to));
        (
            on(from, to),
            on(from, second).max(on(second, second + pitch)),
        )
    }
}
