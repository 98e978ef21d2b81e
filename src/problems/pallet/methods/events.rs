//! What the methods report of their work, and why they decline.

use super::search::piece::Part;
use super::search::raster::Raster;
use super::search::{Cuts, Known};
use crate::problems::pallet::block::{Block, Count};
use crate::problems::pallet::bounds::Bound;
use crate::problems::pallet::bounds::set_packing::{SetPacking, Weights};
use crate::problems::pallet::sizes::Sizes;

pub enum Reason {
    BoxTooLarge,
}

pub struct Event<'e> {
    /// What the search sees: the minimum size instance, or the real one where the box fits one way round at most.
    pub sizes: Sizes,
    pub action: Action<'e>,
}

pub enum Action<'e> {
    /// The sizes became the minimum size instance.
    Reduced,
    /// The search starts from the plain grid and this bound.
    Started(Bound),
    /// The raster points of the corner to search were found. `margins` fill the rest of the layer.
    Rastered {
        raster: &'e Raster,
        margins: &'e [Block],
    },
    /// A better layout of the whole layer.
    Improved(Source, &'e [Block]),
    /// The set-packing LP was solved.
    Weighed(&'e SetPacking, &'e Weights),
    /// The exhaustive search found no layout of this count.
    RuledOut(&'e SetPacking, &'e Weights, Count),
    /// A part was asked whether it holds `target` boxes.
    Searched {
        raster: &'e Raster,
        part: Part,
        target: Count,
        stage: Stage,
    },
}

/// What found a layout.
#[derive(Clone, Copy)]
pub enum Source {
    /// The table of straight cuts, or one pinwheel of them.
    Table,
    Search(Cuts),
    /// The look for the same count in fewer blocks.
    Simplifying,
}

/// How far the search of a part has come. A cut is given as its parts, with what is known of each.
pub enum Stage {
    Opened(Known, Cuts),
    Dropped(Vec<(Part, Known)>),
    Entered(Vec<(Part, Known)>),
    Filled(Vec<(Part, Known)>, Vec<Block>),
    Failed,
}
