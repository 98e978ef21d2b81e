//! `auto`: the cheapest methods first, so that a good layout shows early and a proof ends the run.
//!
//! Straight cuts and one pinwheel come from a table, and seed the two searches of `combined`. If a
//! gap is left, the set-packing LP tries to close it, and then a search that the LP's weights prune.

use super::algorithms::Line;
use super::block::Count;
use super::bounds::set_packing::SetPacking;
use super::bounds::{Bound, Proof, exhaustive};
use super::progress::{Progress, Stopped};
use super::search::piece::Part;
use super::search::simple::Simple;
use super::search::{Cuts, Search};

/// A layout of more blocks than one pinwheel gets a longer look for a simpler one.
const FEW_BLOCKS: usize = 5;
const MOST_BOXES_TO_POLISH: Count = 150;
const WORK_TO_POLISH: u64 = 100_000;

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
    let by_blocks = search.progress.best.count;
    if search.progress.is_open() {
        close_the_gap(&mut search);
    }

    let best = &search.progress.best;
    if best.blocks.len() > FEW_BLOCKS && best.count <= MOST_BOXES_TO_POLISH {
        let whole = search.progress.keep_to(0.5);
        search.progress.budget = search.progress.budget.capped(WORK_TO_POLISH);
        simple.nest_pinwheels(&mut search).ok();
        search.progress.budget = whole;
    } else if best.count == by_blocks {
        return Ok(());
    }
    simple.simplify(&mut search)
}

/// Looks for one more box with L pieces, or for a proof that there is none.
fn close_the_gap(search: &mut Search) {
    let packing = SetPacking::new(search.progress.minimum);
    if let Some(packing) =
        packing.filter(|packing| packing.expected_work() < search.progress.budget.work_left() / 2)
    {
        climb(search, Cuts::BlocksThenLs, 0.3);
        if search.progress.is_open() {
            prove(&packing, search.progress);
        }
    }
    // This goes on where the last L search stopped, if that was cut short.
    climb(search, Cuts::BlocksThenLs, 0.97);
}

/// Searches with a share of the budget, which leaves the rest for later phases.
fn climb(search: &mut Search, cuts: Cuts, share: f64) {
    let whole = search.progress.keep_to(share);
    search.climb(cuts).ok();
    search.progress.budget = whole;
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
