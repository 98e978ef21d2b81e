//! Pieces, the cuts that divide them, and where each part then lies.

use super::raster::{Rank, Raster};
use crate::problems::pallet::block::Block;
use crate::problems::pallet::methods::l_shape::LCut;
use crate::problems::pallet::sizes::Footprint;

/// The paper's L(X, Y, x, y): a rectangle less everything beyond (`notch_x`, `notch_y`).
/// A whole rectangle has its notch at the far corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub length: Rank,
    pub width: Rank,
    pub notch_x: Rank,
    pub notch_y: Rank,
}

impl Piece {
    #[inline]
    pub fn new(length: Rank, width: Rank, notch_x: Rank, notch_y: Rank) -> Self {
        Self {
            length,
            width,
            notch_x,
            notch_y,
        }
    }

    #[inline]
    pub fn rectangle(length: Rank, width: Rank) -> Self {
        Self::new(length, width, length, width)
    }

    #[inline]
    pub fn is_rectangle(self) -> bool {
        self.notch_x == self.length
    }

    /// The rectangle around the piece.
    #[inline]
    pub fn outer(self) -> (Rank, Rank) {
        (self.length, self.width)
    }

    #[inline]
    pub fn measures(self, raster: &Raster) -> [i64; 4] {
        [
            raster.at(self.length),
            raster.at(self.width),
            raster.at(self.notch_x),
            raster.at(self.notch_y),
        ]
    }

    #[inline]
    pub fn area(self, raster: &Raster) -> i64 {
        let [length, width, notch_x, notch_y] = self.measures(raster);
        length * notch_y + notch_x * (width - notch_y)
    }

    /// The one name under which this shape is stored, and whether that swaps x and y.
    #[inline]
    pub fn normalised(self) -> (Self, bool) {
        let Self {
            length,
            width,
            notch_x,
            notch_y,
        } = self;
        let piece = if notch_x == 0 {
            Self::rectangle(length, notch_y)
        } else if notch_y == 0 {
            Self::rectangle(notch_x, width)
        } else if notch_x == length || notch_y == width {
            Self::rectangle(length, width)
        } else {
            self
        };
        if (piece.length, piece.notch_x) < (piece.width, piece.notch_y) {
            (
                Self::new(piece.width, piece.length, piece.notch_y, piece.notch_x),
                true,
            )
        } else {
            (piece, false)
        }
    }
}

/// Where a piece lies: its origin, whether its axes are swapped, and which way each then runs.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    origin: [i64; 2],
    signs: [i64; 2],
    swapped: bool,
}

impl Pose {
    pub fn apply(self, point: [i64; 2]) -> [i64; 2] {
        let [x, y] = self.ordered(point);
        [
            self.origin[0] + self.signs[0] * x,
            self.origin[1] + self.signs[1] * y,
        ]
    }

    /// The pose of a part that lies at `inner` within a piece of this pose.
    pub fn then(self, inner: Self) -> Self {
        let [x, y] = self.ordered(inner.signs);
        Self {
            origin: self.apply(inner.origin),
            signs: [self.signs[0] * x, self.signs[1] * y],
            swapped: self.swapped != inner.swapped,
        }
    }

    /// Places a block that starts at the piece's origin.
    pub fn place(self, block: Block, footprint: Footprint) -> Block {
        let far = self.apply(block.size(footprint));
        Block {
            corner: [far[0].min(self.origin[0]), far[1].min(self.origin[1])],
            boxes: self.ordered(block.boxes),
            across: block.across != self.swapped,
        }
    }

    fn ordered(self, [x, y]: [i64; 2]) -> [i64; 2] {
        if self.swapped { [y, x] } else { [x, y] }
    }
}

/// A normalised piece and its pose within its parent.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub piece: Piece,
    pub pose: Pose,
}

impl Part {
    pub fn new(piece: Piece, origin: [i64; 2], signs: [i64; 2]) -> Self {
        let (piece, swapped) = piece.normalised();
        Self {
            piece,
            pose: Pose {
                origin,
                signs,
                swapped,
            },
        }
    }

    pub fn pallet(raster: &Raster) -> Self {
        Self::new(
            Piece::rectangle(raster.pallet.0, raster.pallet.1),
            [0, 0],
            [1, 1],
        )
    }

    /// This part's place on the pallet, given its parent's.
    pub fn within(self, parent: Pose) -> Self {
        Self {
            piece: self.piece,
            pose: parent.then(self.pose),
        }
    }
}

/// How a piece is filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// Not cut: a plain grid.
    Grid,
    AtX(Rank),
    AtY(Rank),
    /// Four blocks around a fifth: the paper's first-order non-guillotine cut.
    Pinwheel {
        x1: Rank,
        x2: Rank,
        y1: Rank,
        y2: Rank,
    },
    L(LCut),
}

impl Cut {
    pub fn parts(self, piece: Piece, raster: &Raster) -> Vec<Part> {
        let Piece { length, width, .. } = piece;
        let between = |left, right, bottom, top| {
            let block = Piece::rectangle(raster.rest(right, left), raster.rest(top, bottom));
            Part::new(block, [raster.at(left), raster.at(bottom)], [1, 1])
        };
        match self {
            Self::Grid => Vec::new(),
            Self::AtX(x) => vec![between(0, x, 0, width), between(x, length, 0, width)],
            Self::AtY(y) => vec![between(0, length, 0, y), between(0, length, y, width)],
            Self::Pinwheel { x1, x2, y1, y2 } => vec![
                between(0, x2, 0, y1),
                between(x2, length, 0, y2),
                between(x1, length, y2, width),
                between(0, x1, y1, width),
                between(x1, x2, y1, y2),
            ],
            Self::L(cut) => cut.parts(piece, raster).to_vec(),
        }
    }
}

/// Adds the plain grid of a rectangular part to `blocks`, unless it is empty.
pub fn push_grid(part: Part, raster: &Raster, blocks: &mut Vec<Block>) {
    let grid = Block::grid(raster.sizes(part.piece.outer()));
    if grid.count() > 0 {
        blocks.push(part.pose.place(grid, raster.footprint));
    }
}
