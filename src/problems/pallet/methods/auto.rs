//! `auto`: the cheapest methods first, so that a good layout shows early and a proof ends the run.
//! It is not in the paper.
//!
//! Straight cuts and one pinwheel come from a table, and seed the two searches of `combined`. If a
//! gap is left, the set-packing LP tries to close it, and then a search that the LP's weights prune.

use super::events::{Action, Source};
use super::progress::{Progress, Stopped};
use super::search::piece::Part;
use super::search::simple::Simple;
use super::search::{Cuts, Search};
use crate::problems::pallet::block::Count;
use crate::problems::pallet::bounds::set_packing::SetPacking;
use crate::problems::pallet::bounds::{Bound, Proof, exhaustive};

/// A share is of the budget that is left when its phase starts. A phase that finishes leaves the rest to the next.
struct Settings {
    /// For one pinwheel of tabled layouts. It only seeds the search, which must keep time of its own.
    pinwheel_share: f64,
    /// For the search by blocks, which reaches the best count of nearly every layer.
    blocks_share: f64,
    /// An LP that is cut short gives no bound, so it starts only if this many of it would fit in what is left.
    lp_headroom: u64,
    /// For the L search before the LP. Where it cannot succeed it is slow to fail, and the LP may show that sooner.
    first_ls_share: f64,
    /// For the exhaustive proof. Where one more box does fit it proves nothing, and the L search needs the rest.
    exhaustive_share: f64,
    /// For the last L search. The rest is for simplifying its layout.
    last_ls_share: f64,
    /// A layout of more blocks than one pinwheel has gets a longer look for a simpler one.
    few_blocks: usize,
    /// That look costs as much as a whole search and adds no box, so it is kept to layers of this many boxes.
    most_boxes_to_polish: Count,
    /// For that look. The rest is for applying what it finds.
    polish_share: f64,
    /// The longest that a user waits for that look: about a tenth of a second.
    work_to_polish: u64,
}

const SETTINGS: Settings = Settings {
    pinwheel_share: 0.5,
    blocks_share: 0.9,
    lp_headroom: 2,
    first_ls_share: 0.3,
    exhaustive_share: 0.8,
    last_ls_share: 0.97,
    few_blocks: 5,
    most_boxes_to_polish: 150,
    polish_share: 0.5,
    work_to_polish: 100_000,
};

pub fn run(progress: &mut Progress) -> Result<(), Stopped> {
    let raster = progress.raster();
    let pallet = Part::pallet(&raster);
    let mut simple = Simple::new(&raster, progress)?;
    progress.offer_corner(simple.layout(pallet), Source::Table);
    if let Some(target) = progress.next_target() {
        let whole = progress.keep_to(SETTINGS.pinwheel_share);
        simple.add_pinwheel(pallet.piece, target, progress).ok();
        progress.offer_corner(simple.layout(pallet), Source::Table);
        progress.budget = whole;
    }

    let mut search = Search::new(&raster, progress, Cuts::Blocks)?;
    simple.seed(&mut search);
    climb(&mut search, Cuts::Blocks, SETTINGS.blocks_share);
    simple.simplify(&mut search)?;
    let by_blocks = search.progress.best.count;
    if search.progress.is_open() {
        close_the_gap(&mut search);
    }

    let best = &search.progress.best;
    if best.blocks.len() > SETTINGS.few_blocks && best.count <= SETTINGS.most_boxes_to_polish {
        let whole = search.progress.keep_to(SETTINGS.polish_share);
        search.progress.budget = search.progress.budget.capped(SETTINGS.work_to_polish);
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
    if let Some(packing) = packing.filter(|packing| {
        packing.expected_work() < search.progress.budget.work_left() / SETTINGS.lp_headroom
    }) {
        climb(search, Cuts::BlocksThenLs, SETTINGS.first_ls_share);
        if search.progress.is_open() {
            prove(&packing, search.progress);
        }
    }
    // This goes on where the last L search stopped, if that was cut short.
    climb(search, Cuts::BlocksThenLs, SETTINGS.last_ls_share);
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
    progress.milestone(Action::Weighed(packing, &weights));
    progress.tighten(Bound {
        count: weights.bound(),
        proof: Proof::SetPacking,
    });
    let count = progress.best.count;
    if progress.is_open()
        && exhaustive::rules_out(
            packing,
            &weights,
            count + 1,
            &progress.budget.share(SETTINGS.exhaustive_share),
        )
    {
        progress.milestone(Action::RuledOut(packing, &weights, count + 1));
        progress.tighten(Bound {
            count,
            proof: Proof::Exhaustive,
        });
    }
}
