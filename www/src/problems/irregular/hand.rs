//! The parts, for packing by hand.

use crate::hand::{Arrangement, BY_HAND, Flat, Piece, Supply, Turn};
use estiva::internal::problems::irregular::Irregular;
use estiva::internal::problems::irregular::instance::Item;
use estiva::internal::problems::irregular::plan::{Placement, Plan};
use estiva::internal::show::scene::Extent;
use estiva::{Instance, Solution};
use std::rc::Rc;

const FREE_STEP: usize = 15;
const FREE_EXTRAS: usize = 8;

pub fn read(instance: &Instance, solution: &Solution) -> Option<Rc<dyn Arrangement>> {
    let problem = instance.typed::<Irregular>()?;
    let plan: Plan = solution.read().ok()?;
    let blank = instance.unsolved(BY_HAND);
    let margin = problem.margin;
    let mut flat = Flat::new(
        Extent::new(
            margin,
            margin,
            problem.ample_length() - 2.0 * margin,
            problem.room.y,
        ),
        problem.items.iter().enumerate().map(supply).collect(),
        plan.placements.into_iter().map(piece).collect(),
        move |pieces| {
            let placements = pieces.iter().map(placement).collect();
            blank.clone().with_plan(&Plan { placements })
        },
    );
    (flat.gap, flat.has_bins) = (problem.gap, true);
    if problem.is_roll() {
        flat.last_bin = 0;
    }
    Some(Rc::new(flat))
}

fn supply((series, item): (usize, &Item)) -> Supply {
    let outline = item.rings[0]
        .iter()
        .map(|&point| (point + item.anchor).into());
    // At any angle, a turn goes by even steps, and then through the angles that the solver finds most promising.
    let mut angles = (item.rotations.clone())
        .unwrap_or_else(|| (0..360).step_by(FREE_STEP).map(f64::from).collect());
    for rotation in item
        .some_rotations(FREE_EXTRAS)
        .filter(|_| item.rotations.is_none())
    {
        angles.extend((!angles.contains(&rotation.degrees)).then_some(rotation.degrees));
    }
    let mirrored = angles
        .iter()
        .filter(|_| item.mirror)
        .copied()
        .map(Turn::Mirrored);
    Supply {
        id: Some(item.id.clone()),
        copies: Some(item.quantity),
        outline: outline.collect(),
        turns: angles
            .iter()
            .copied()
            .map(Turn::Degrees)
            .chain(mirrored)
            .collect(),
        series,
    }
}

fn piece(placement: Placement) -> Piece {
    Piece {
        item: Some(placement.item),
        at: [placement.x, placement.y],
        turn: match placement.mirrored {
            true => Turn::Mirrored(placement.rotation),
            false => Turn::Degrees(placement.rotation),
        },
        bin: placement.bin as usize,
    }
}

fn placement(piece: &Piece) -> Placement {
    Placement {
        item: piece.item.clone().unwrap_or_default(),
        bin: piece.bin as u32,
        x: piece.at[0],
        y: piece.at[1],
        rotation: piece.turn.degrees(),
        mirrored: matches!(piece.turn, Turn::Mirrored(_)),
    }
}
