//! `auto`: the cheapest methods first, so that a good layout shows early and a proof ends the run.
//!
//! Straight cuts and one pinwheel come from a table, and seed the two searches of `combined`. If a
//! gap is left, the set-packing LP tries to close it.

use super::algorithms::Line;
use super::bounds::set_packing::SetPacking;
use super::bounds::{Bound, Proof};
use super::progress::{Progress, Stopped};
use super::search::piece::Part;
use super::search::simple::Simple;
use super::search::{Cuts, Search};

pub fn run(progress: &mut Progress) -> Result<(), Stopped> {
    let raster = progress.raster();
    let pallet = Part::pallet(&raster);
    let mut simple = Simple::new(&raster, progress)?;
    progress.offer_corner(simple.layout(pallet), Line::Tabled);
    let whole = progress.budget.clone();
    if let Some(target) = progress.next_target() {
        progress.budget = whole.share(0.5);
        simple.add_pinwheel(pallet.piece, target, progress).ok();
        progress.offer_corner(simple.layout(pallet), Line::Tabled);
        progress.budget = whole.clone();
    }

    let mut search = Search::new(&raster, progress, Cuts::Blocks)?;
    simple.seed(&mut search);
    // A phase that runs out of its share leaves the rest to the next.
    let mut climb = |search: &mut Search, cuts, share, simplify_anyway| {
        let before = search.progress.best.count;
        search.progress.budget = whole.share(share);
        search.climb(cuts).ok();
        search.progress.budget = whole.clone();
        if simplify_anyway || search.progress.best.count > before {
            simple.simplify(search)
        } else {
            Ok(())
        }
    };
    climb(&mut search, Cuts::Blocks, 0.9, true)?;
    if !search.progress.is_open() {
        return Ok(());
    }
    let packing = SetPacking::new(search.progress.minimum);
    if let Some(packing) = packing.filter(|packing| packing.expected_work() < whole.work_left() / 2)
    {
        climb(&mut search, Cuts::BlocksThenLs, 0.3, false)?;
        if search.progress.is_open() {
            prove(&packing, search.progress);
        }
    }
    climb(&mut search, Cuts::BlocksThenLs, 1.0, false)
}

fn prove(packing: &SetPacking, progress: &mut Progress) {
    if let Some(weights) = packing.weigh(&progress.budget) {
        progress.steps.weights(packing, &weights);
        progress.tighten(Bound {
            count: weights.bound(),
            proof: Proof::SetPacking,
        });
    }
}
