//! Fills one layer with a named algorithm, for the pallet problem and for other solvers.

use super::progress::{Layer, Progress, Stopped};
use super::search::simple::Simple;
use super::search::{Cuts, Search};
use super::{Method, auto, combined};
use crate::problems::pallet::MOST_BOXES;
use crate::problems::pallet::block::{Block, Count, to_count};
use crate::problems::pallet::sizes::{Footprint, Sizes};
use crate::search::{Budget, Tracer};

/// Each depth keeps tables of its own, so a larger limit counts as none.
const LARGEST_DEPTH_LIMIT: usize = 12;

/// Runs `method` until it is done or the budget is spent. Either way the best layer stands.
pub fn fill(method: Method, depth: Option<u32>, mut progress: Progress) -> Layer {
    if progress.is_open() {
        run(method, depth, &mut progress).ok();
    }
    progress.announce();
    progress.best
}

fn run(method: Method, depth: Option<u32>, progress: &mut Progress) -> Result<(), Stopped> {
    let depth = depth
        .map(|depth| depth as usize)
        .filter(|&depth| depth <= LARGEST_DEPTH_LIMIT);
    let cuts = match method {
        Method::Auto => return auto::run(progress),
        Method::FiveBlock => depth.map_or(Cuts::Blocks, Cuts::BlocksToDepth),
        Method::LShape => Cuts::Ls,
        Method::Combined => Cuts::BlocksThenLs,
    };
    let raster = progress.raster();
    let mut search = Search::new(&raster, progress, cuts)?;
    let grid = search.progress.best.count;
    if method == Method::Combined {
        combined::run(&mut search)?;
    } else {
        search.climb(cuts)?;
    }
    // Tabled layouts nest to any depth, so they would break a depth limit.
    if search.progress.best.count > grid && !matches!(cuts, Cuts::BlocksToDepth(_)) {
        Simple::new(&raster, search.progress)?.simplify(&mut search)?;
    }
    Ok(())
}

/// A layer of identical boxes, in whole numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub boxes: Vec<Spot>,
    /// No layer holds more than this.
    pub bound: u64,
}

/// A box's corner. An unrotated box has its length along x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub x: i64,
    pub y: i64,
    pub rotated: bool,
}

/// The fullest layer that `auto` finds within the budget, and never less than a plain grid.
///
/// `deck` and `carton` are a length and a width, all positive. With `wanted`, the search stops at
/// that count and gives no more boxes than that. No pattern has more than [`MOST_BOXES`].
pub fn best_pattern(
    deck: [i64; 2],
    carton: [i64; 2],
    wanted: Option<usize>,
    budget: &Budget,
) -> Pattern {
    let sizes = Sizes {
        length: deck[0],
        width: deck[1],
        footprint: Footprint::new(carton[0], carton[1]),
    };
    let wanted = wanted.map_or(MOST_BOXES, |wanted| wanted.min(MOST_BOXES));
    let (blocks, bound) = if sizes.room() > MOST_BOXES as u64 {
        (vec![Block::grid(sizes)], sizes.room())
    } else {
        let layer = quietly(sizes, to_count(wanted), Method::Auto, None, budget.clone());
        (layer.blocks, u64::from(layer.bound.count.unsigned_abs()))
    };
    let spots = blocks.into_iter().flat_map(|block| {
        let rotated = block.across != (carton[0] < carton[1]);
        block
            .corners(sizes.footprint)
            .map(move |[x, y]| Spot { x, y, rotated })
    });
    Pattern {
        boxes: spots.take(wanted).collect(),
        bound,
    }
}

/// Fills a layer with no listener and no trace.
pub fn quietly(
    sizes: Sizes,
    wanted: Count,
    method: Method,
    depth: Option<u32>,
    budget: Budget,
) -> Layer {
    fill(
        method,
        depth,
        Progress::new(sizes, wanted, budget, Tracer::default(), &mut |_| {}),
    )
}
