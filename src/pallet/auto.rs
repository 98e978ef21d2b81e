//! `auto`: the cheapest methods first, so that a good layout shows early and a proof ends the run.
//!
//! Straight cuts and one pinwheel come from a table, and seed the two searches of `combined`. If a
//! gap is left, the set-packing LP tries to close it, and then a search that the LP's weights prune.

use super::algorithms::Line;
use super::bounds::set_packing::SetPacking;
use super::bounds::{Bound, Proof, exhaustive};
use super::progress::{Progress, Stopped};
use super::search::piece::Part;
use super::search::simple::Simple;
use super::search::{Cuts, Search};

pub fn run(progress: &mut Progress) -> Result<(), Stopped> {
    let raster = progress.raster();
    let pallet = Part::pallet(&raster);
    let mut simple = Simple::new(&raster, progress)?;
    progress.offer_corner(simple.layout(pallet), Line::Tabled);
    if let Some(target) = progress.next_target() {
        let whole = progress.keep_to(0.5);
        simple.add_pinwheel(pallet.piece, target, progress).ok();
        progress.offer_corner(simple.layout(pallet), Line::Tabled);
        progress.budget = whole;
    }

    let mut search = Search::new(&raster, progress, Cuts::Blocks)?;
    simple.seed(&mut search);
    climb(&mut search, Cuts::Blocks, 0.9);
    simple.simplify(&mut search)?;
    if !search.progress.is_open() {
        return Ok(());
    }
    let packing = SetPacking::new(search.progress.minimum);
    if let Some(packing) =
        packing.filter(|packing| packing.expected_work() < search.progress.budget.work_left() / 2)
    {
        if climb(&mut search, Cuts::BlocksThenLs, 0.3) {
            simple.simplify(&mut search)?;
        }
        if search.progress.is_open() {
            prove(&packing, search.progress);
        }
    }
    // This goes on where the last L search stopped, if that was cut short.
    if climb(&mut search, Cuts::BlocksThenLs, 1.0) {
        simple.simplify(&mut search)?;
    }
    Ok(())
}

/// Searches with a share of the budget, and says whether that won a box.
fn climb(search: &mut Search, cuts: Cuts, share: f64) -> bool {
    let before = search.progress.best.count;
    let whole = search.progress.keep_to(share);
    search.climb(cuts).ok();
    search.progress.budget = whole;
    search.progress.best.count > before
}

fn prove(packing: &SetPacking, progress: &mut Progress) {
    progress.announce();
    let Some(weights) = packing.weigh(&progress.budget) else {
        return;
    };
    progress.steps.weights(packing, &weights);
    progress.tighten(Bound {
        count: weights.bound(),
        proof: Proof::SetPacking,
    });
    let count = progress.best.count;
    if progress.is_open()
        && exhaustive::rules_out(packing, &weights, count + 1, &progress.budget.share(0.8))
    {
        progress.steps.ruled_out(packing, &weights, count + 1);
        progress.tighten(Bound {
            count,
            proof: Proof::Exhaustive,
        });
    }
}
