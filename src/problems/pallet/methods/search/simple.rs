//! Layouts that are simple to build: as few blocks as possible for their count.
//!
//! A table holds, for every rectangle, the most boxes that straight cuts give and the fewest blocks
//! that do it. Pinwheels of those are added for single rectangles on demand.

use super::piece::{Cut, Part, Piece, push_grid};
use super::raster::{Rank, Raster, Table};
use super::{Cuts, Search};
use crate::problems::pallet::block::{self, Block, Count};
use crate::problems::pallet::methods::events::Source;
use crate::problems::pallet::methods::five_block::Pinwheels;
use crate::problems::pallet::methods::progress::{Progress, Stopped};

/// A layout's merit is its boxes times this, less its blocks, so merits add up across a cut.
const MERIT_OF_A_BOX: i32 = 1 << 14;
/// No pinwheel has fewer blocks, unless straight cuts can make it too.
const FEWEST_PINWHEEL_BLOCKS: i32 = 4;
/// Beyond this many pairs of raster points, a simpler pinwheel is not worth the wait.
const MOST_PAIRS_TO_SIMPLIFY: usize = 16_000;

pub struct Simple<'a> {
    raster: &'a Raster,
    counts: Table<Count>,
    merits: Table<i32>,
    cuts: Table<Cut>,
}

impl<'a> Simple<'a> {
    pub fn new(raster: &'a Raster, progress: &mut Progress) -> Result<Self, Stopped> {
        let mut simple = Self {
            raster,
            counts: Table::new(raster, 0),
            merits: Table::new(raster, 0),
            cuts: Table::new(raster, Cut::Grid),
        };
        for rectangle in raster.rectangles() {
            simple.add_straight_cuts(rectangle, progress)?;
        }
        Ok(simple)
    }

    fn add_straight_cuts(
        &mut self,
        (length, width): (Rank, Rank),
        progress: &mut Progress,
    ) -> Result<(), Stopped> {
        let raster = self.raster;
        let grid = Block::grid(raster.sizes((length, width))).count();
        let mut best = (grid * MERIT_OF_A_BOX - grid.min(1), Cut::Grid);
        for (side, other, cut_at) in [
            (length, width, Cut::AtX as fn(_) -> _),
            (width, length, Cut::AtY),
        ] {
            let (merits, cuts) = (self.merits.row(other), raster.straight_cuts(side));
            progress.spend(cuts.len() + 8)?;
            for &at in cuts {
                let merit = merits[usize::from(at)] + merits[usize::from(raster.rest(side, at))];
                if merit > best.0 {
                    best = (merit, cut_at(at));
                }
            }
        }
        if best.0 > self.merits[(length, width)] {
            self.record(Piece::rectangle(length, width), best.0, best.1);
        }
        Ok(())
    }

    /// Fills the table again with pinwheels in every rectangle, which costs as much as a whole search.
    pub fn nest_pinwheels(&mut self, search: &mut Search) -> Result<(), Stopped> {
        for rectangle @ (length, width) in self.raster.rectangles() {
            self.add_straight_cuts(rectangle, search.progress)?;
            search.sharpen(rectangle)?;
            let piece = Piece::rectangle(length, width);
            let target =
                self.count(piece) + Count::from(!self.could_gain(piece, self.count(piece)));
            if target <= search.known(piece, Cuts::Blocks).ceiling {
                self.add_pinwheel(piece, target, search.progress)?;
            }
        }
        Ok(())
    }

    /// Whether a pinwheel of `count` boxes might beat the tabled layout.
    fn could_gain(&self, piece: Piece, count: Count) -> bool {
        self.merits[piece.outer()] < count * MERIT_OF_A_BOX - FEWEST_PINWHEEL_BLOCKS
    }

    pub fn count(&self, piece: Piece) -> Count {
        self.counts[piece.outer()]
    }

    /// Lets the search start from these layouts instead of plain grids.
    pub fn seed(&self, search: &mut Search) {
        for (length, width) in self.raster.rectangles() {
            let piece = Piece::rectangle(length, width);
            search.record(
                piece,
                Cuts::Blocks,
                self.cuts[piece.outer()],
                self.count(piece),
            );
        }
    }

    /// Takes the best pinwheel of tabled layouts that puts at least `target` boxes in `piece`.
    pub fn add_pinwheel(
        &mut self,
        piece: Piece,
        mut target: Count,
        progress: &mut Progress,
    ) -> Result<(), Stopped> {
        let mut pinwheels = Pinwheels::new(self.raster, piece);
        while let Some(cut) = pinwheels.next(&self.counts, target, progress)? {
            let parts = cut.parts(piece, self.raster);
            progress.spend(32)?;
            let merit = parts
                .iter()
                .map(|part| self.merits[part.piece.outer()])
                .sum();
            if merit > self.merits[piece.outer()] {
                self.record(piece, merit, cut);
                target = self.count(piece);
            }
        }
        Ok(())
    }

    pub fn layout(&self, whole: Part) -> Vec<Block> {
        let (mut blocks, mut waiting) = (Vec::new(), vec![whole]);
        while let Some(part) = waiting.pop() {
            match self.cuts[part.piece.outer()] {
                Cut::Grid => push_grid(part, self.raster, &mut blocks),
                cut => waiting.extend(
                    cut.parts(part.piece, self.raster)
                        .iter()
                        .map(|inner| inner.within(part.pose)),
                ),
            }
        }
        blocks
    }

    /// Offers the search's best layout again, with a tabled layout in every rectangle that has one
    /// of the same count.
    pub fn simplify(&mut self, search: &mut Search) -> Result<(), Stopped> {
        let (mut blocks, mut waiting) = (Vec::new(), vec![Part::pallet(self.raster)]);
        while let Some(part) = waiting.pop() {
            let piece = part.piece;
            if piece.is_rectangle() {
                let count = block::count(&search.layout(part, Cuts::Blocks));
                let pairs =
                    self.raster.cuts(piece.length).len() * self.raster.cuts(piece.width).len();
                if self.could_gain(piece, count) && pairs <= MOST_PAIRS_TO_SIMPLIFY {
                    self.add_pinwheel(piece, count, search.progress)?;
                }
                if self.count(piece) >= count {
                    blocks.extend(self.layout(part));
                    continue;
                }
            }
            let parts = search
                .best_cut(piece, Cuts::Blocks)
                .parts(piece, self.raster);
            waiting.extend(parts.iter().map(|inner| inner.within(part.pose)));
        }
        search.progress.offer_corner(blocks, Source::Simplifying);
        Ok(())
    }

    fn record(&mut self, piece: Piece, merit: i32, cut: Cut) {
        self.merits.set(piece.outer(), merit);
        self.counts
            .set(piece.outer(), (merit + MERIT_OF_A_BOX - 1) / MERIT_OF_A_BOX);
        self.cuts[piece.outer()] = cut;
    }
}
