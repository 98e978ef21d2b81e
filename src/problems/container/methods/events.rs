//! What the methods did, for the step player. Lengths are in millionths, and `item` is an index into the items.

use crate::document::Decimal;
use crate::problems::common::Cuboid;
use crate::problems::container::Stowed;
use crate::problems::container::bounds::Proof;

pub enum Event {
    /// Every method begins with this.
    Bound { value: Decimal, proof: Proof },
    /// `greedy-blocks` and `auto` have built their blocks, of these three kinds.
    BlocksBuilt {
        grids: usize,
        pairs: usize,
        patterns: usize,
    },
    /// A step of `wall-building` or `greedy-blocks`, with what the container holds after it.
    Greedy {
        container: u32,
        boxes: Vec<Stowed>,
        action: Action,
    },
    /// `auto`'s beam search has added one block to each of its partial loads.
    BeamLevel {
        width: usize,
        depth: usize,
        /// The partial loads that were completed to judge them, and how many of them are kept.
        tried: usize,
        kept: usize,
        /// The best partial load, and the per cent of the container that the best completion so far fills.
        boxes: Vec<Stowed>,
        completed_fill: f64,
    },
    /// `auto` has a better plan, with the boxes of all its containers.
    Improved { search: Search, boxes: Vec<Stowed> },
}

#[derive(Clone, Copy)]
pub enum Action {
    /// An empty container is begun.
    Open,
    /// `wall-building` begins a wall, as deep as a box of this item.
    Wall { space: Cuboid, item: usize },
    /// The last `added` boxes went into the space, as one block.
    Place {
        space: Cuboid,
        block: Cuboid,
        added: usize,
    },
    /// Nothing that is left of the present stop goes into the space.
    Pass { space: Cuboid },
    /// `greedy-blocks` goes on to this earlier stop, and gives up the space under and behind the boxes so far.
    NextStop { stop: u32 },
}

/// The parts of `auto`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// The first plan, by walls or by one greedy pass.
    Greedy,
    Beam {
        width: usize,
    },
    /// Containers' loads chosen by a linear programme, which prices the boxes for the beam search.
    Patterns,
    /// Simulated annealing over single boxes.
    SingleBoxes,
    /// The same boxes, lower or nearer the middle.
    Balance,
}

/// The methods always find a plan, if only with one box in each container, or none.
pub enum Reason {}
