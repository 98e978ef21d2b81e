//! The boxes of one layer, for packing by hand. They keep the side up that the plan has.

use crate::hand::{Arrangement, BY_HAND, Flat, Piece, Supply, Turn};
use estiva::internal::problems::pallet::Pallet;
use estiva::internal::problems::pallet::plan::{Placement, Plan};
use estiva::internal::show::scene::Extent;
use estiva::{Decimal, Instance, Solution};
use std::rc::Rc;

pub fn read(instance: &Instance, solution: &Solution) -> Option<Rc<dyn Arrangement>> {
    let pallet = instance.typed::<Pallet>()?;
    let plan: Plan = solution.read().ok()?;
    let size = pallet.stance(plan.side_up()).extents(false);
    let supply = Supply::rectangle(size.map(Decimal::to_f64), size[0] != size[1]);
    let ([length, width], overhang) = (
        pallet.layer().map(Decimal::to_f64),
        pallet.overhang.to_f64(),
    );
    let piece = |one: &Placement| Piece::rectangle(one.x, one.y, one.rotated);
    let placement = |piece: &Piece| Placement {
        x: Decimal::nearest(piece.at[0]),
        y: Decimal::nearest(piece.at[1]),
        rotated: piece.turn == Turn::Transposed,
    };
    let (blank, up) = (instance.unsolved(BY_HAND), plan.up);
    let mut flat = Flat::new(
        Extent::new(-overhang, -overhang, length, width),
        vec![supply],
        plan.placements.iter().map(piece).collect(),
        move |pieces| {
            let placements = pieces.iter().map(placement).collect();
            blank.clone().with_plan(&Plan {
                up,
                placements,
                ..Plan::default()
            })
        },
    );
    flat.gap = pallet.gap.to_f64();
    Some(Rc::new(flat))
}
