//! What the methods report of their work, and why they decline.

use crate::problems::irregular::plan::Placed;

#[derive(Clone, Copy)]
pub enum Reason {
    /// Cells of this size are too many to hold.
    GridTooFine(f64),
    /// The paper's methods fill the quadrants of a bin, which a roll lacks.
    Roll,
    /// They spread the parts, and so leave no offcut.
    Offcut,
}

/// What a method did, and where the parts then lay. A `part` is an index of `placed`.
pub struct Event {
    pub placed: Vec<Placed>,
    /// Empty ones included.
    pub bins: usize,
    pub action: Action,
}

pub enum Action {
    /// `auto` has a layout without overlap.
    Packed(Phase),
    /// `auto`'s local search is at work.
    Searched(Change, Faults),
    /// `bl4` or `bl4-swirl` is at work.
    Scanned(Attempt, RasterBin),
}

pub enum Phase {
    Shelves,
    /// No plan has fewer bins than this.
    Bound(usize),
    Raster,
    BestFit,
    Lattice,
    /// The jigsaw has laid the last of the parts placed.
    Tile,
    Jigsaw,
    Blocks,
    FewerBins,
    /// The roll, or the last bin, now uses this length.
    Shortened(f64),
    Shifted,
    Balanced {
        worst_eta: f64,
    },
}

pub enum Change {
    /// So many parts of the emptiest bin were dropped into the others.
    Dissolved {
        parts: usize,
    },
    /// The roll, or the last bin, was cut to this length, and the parts beyond were pushed in.
    Cut(f64),
    Moved {
        part: usize,
        from: Placed,
    },
    PenaltiesRaised,
    Relaxed,
    /// The circle round the target shrank to this η.
    Tightened {
        eta: f64,
    },
}

pub struct Faults {
    /// For each part, whether it overlaps another.
    pub overlapping: Vec<bool>,
    /// How far from the target a centre of gravity may be, once balance counts.
    pub leeway: Option<f64>,
}

pub enum Attempt {
    /// The bin became so many columns and rows.
    Started {
        cells: [i32; 2],
    },
    /// The item fits the bin but not its whole cells.
    OwnBin {
        item: usize,
    },
    Tried {
        item: usize,
        quadrant: usize,
    },
    Placed {
        item: usize,
        quadrant: usize,
    },
    NoRoom {
        item: usize,
    },
}

/// The bin that a raster method is trying.
pub struct RasterBin {
    pub index: usize,
    /// The cell size.
    pub grid: f64,
    /// Of each quadrant.
    pub weights: [f64; 4],
}
