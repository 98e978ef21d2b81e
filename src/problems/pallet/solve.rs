//! From the instance to plans: chooses the side that faces up, fills its layer, and stacks it.

use super::algorithms::Method;
use super::block::Count;
use super::plan::{Placement, Plan, Up};
use super::progress::{Layer, Progress};
use super::steps::Steps;
use super::{Pallet, bounds, interlock, layer, words};
use crate::document::Decimal;
use crate::search::{Gate, Offer};

/// No plan can be shown until the side is chosen, so each side's trial is kept short.
const WORK_PER_TRIAL: u64 = 400_000;

pub fn solve(pallet: &Pallet, method: Method, gate: &mut Gate<Pallet>) {
    let (up, trial) = choose_side(pallet, method, gate);
    let (sizes, budget, depth) = (pallet.sizes(up), gate.budget(), gate.options().depth);
    let steps = Steps::new(gate.tracer(), method);
    if sizes.room() == 0 {
        gate.decline(words::too_large(pallet));
    }
    let mut offer = |layer: &Layer| {
        let offer = gate.offer(plan_of(pallet, up, layer));
        debug_assert!(!matches!(offer, Offer::Refused(_)), "{offer:?}");
        gate.bound(
            Decimal::whole(layer.bound.count.into()),
            layer.bound.proof.name(),
            crate::search::Scope::AllPlans,
        );
    };
    trial.iter().for_each(&mut offer);
    layer::fill(
        method,
        depth,
        Progress::new(sizes, Count::MAX, budget, steps, &mut offer),
    );
}

/// The side up that gives the largest total, and its layer if there was a choice.
fn choose_side(pallet: &Pallet, method: Method, gate: &Gate<Pallet>) -> (Up, Option<Layer>) {
    let mut best = (Up::Height, None);
    if !pallet.carton.any_side_up {
        return best;
    }
    let mut most = None;
    for &up in pallet.ups() {
        let sizes = pallet.sizes(up);
        let merit =
            |count: Count| Some((pallet.total(up, count.unsigned_abs() as usize), count > 0));
        // Under a weight limit a smaller layer may stack to more, so every count is looked at.
        if (0..=bounds::closed_form(sizes).count).any(|count| merit(count) > most) {
            let budget = gate.budget().share(0.3).capped(WORK_PER_TRIAL);
            let layer = layer::quietly(sizes, Count::MAX, method, gate.options().depth, budget);
            if merit(layer.count) > most {
                most = merit(layer.count);
                best = (up, Some(layer));
            }
        }
    }
    best
}

/// The layer's boxes, block by block and row by row.
fn plan_of(pallet: &Pallet, up: Up, layer: &Layer) -> Plan {
    let (stance, footprint) = (pallet.stance(up), pallet.sizes(up).footprint);
    let placements = layer.blocks.iter().flat_map(|block| {
        let rotated = block.across != (stance.length < stance.width);
        block.corners(footprint).map(move |corner| {
            let [x, y] = corner.map(|at| Decimal::from_millionths(at) - pallet.overhang);
            Placement { x, y, rotated }
        })
    });
    let mut plan = Plan {
        up: pallet.carton.any_side_up.then_some(up),
        alternate: None,
        placements: placements.collect(),
    };
    let blocks = plan.groups(pallet).into_iter().flat_map(|group| {
        let mut block: Vec<Placement> = group
            .members
            .iter()
            .map(|&index| plan.placements[index])
            .collect();
        block.sort_by_key(|placement| (placement.y, placement.x));
        block
    });
    plan.placements = blocks.collect();
    if pallet.interlock && pallet.layers(up, plan.placements.len()).allowed() > Some(1) {
        plan.alternate = interlock::choose(pallet, &plan);
    }
    plan
}
