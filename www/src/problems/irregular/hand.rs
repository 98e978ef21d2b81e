//! The parts, for packing by hand.

use crate::hand::{Arrangement, BY_HAND, Flat, Piece, Supply, Turn};
use estiva::internal::problems::irregular::Irregular;
use estiva::internal::problems::irregular::instance::Item;
use estiva::internal::problems::irregular::plan::{Placement, Plan};
use estiva::internal::show::scene::Extent;
use estiva::{Instance, Solution};
use std::rc::Rc;

pub fn read(instance: &Instance, solution: &Solution) -> Option<Rc<dyn Arrangement>> {
    let problem = instance.typed::<Irregular>()?;
    let plan: Plan = solution.read().ok()?;
    let blank = instance.unsolved(BY_HAND);
    let mut flat = Flat::new(
        Extent::new(0.0, 0.0, problem.size.x, problem.size.y),
        problem.items.iter().enumerate().map(supply).collect(),
        plan.placements.into_iter().map(piece).collect(),
        move |pieces| {
            let placements = pieces.iter().map(placement).collect();
            blank.clone().with_plan(&Plan { placements })
        },
    );
    (flat.gap, flat.has_bins) = (problem.gap, true);
    Some(Rc::new(flat))
}

fn supply((series, item): (usize, &Item)) -> Supply {
    let outline = item.rings[0]
        .iter()
        .map(|&point| (point + item.anchor).into());
    Supply {
        id: Some(item.id.clone()),
        copies: Some(item.quantity),
        outline: outline.collect(),
        turns: item.rotations.iter().copied().map(Turn::Degrees).collect(),
        series,
    }
}

fn piece(placement: Placement) -> Piece {
    Piece {
        item: Some(placement.item),
        at: [placement.x, placement.y],
        turn: Turn::Degrees(placement.rotation),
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
    }
}
