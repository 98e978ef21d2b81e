//! The recursion that `five-block` and `l-shape` share.
//!
//! The paper maximises the boxes in every piece. We ask "does this piece hold so many?" instead,
//! and keep for each piece the best count found and a ceiling. A cut is entered only if its parts'
//! ceilings reach the count asked for, so most pieces are never opened.

pub mod margins;
pub mod piece;
pub mod raster;
pub mod simple;

use std::cell::OnceCell;

use super::events::{Action, Event, Source, Stage};
use super::l_shape::LPieces;
use super::progress::{Progress, Stopped};
use crate::problems::pallet::block::{Block, Count};
use crate::problems::pallet::bounds::{self, Ratios, Side};
use piece::{Cut, Part, Piece, Pose, push_grid};
use raster::{Rank, Raster, Table};

/// Keeps the recursion within a browser's stack. Deeper questions get a no, which proves nothing.
const DEEPEST: usize = 300;

/// The cuts that may be used on a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cuts {
    /// Straight cuts and pinwheels, nested to any depth.
    Blocks,
    /// The same, nested at most so deep.
    BlocksToDepth(usize),
    /// The nine L cuts.
    Ls,
    /// The nine L cuts, where blocks have failed.
    BlocksThenLs,
}

impl Cuts {
    pub fn has_ls(self) -> bool {
        matches!(self, Self::Ls | Self::BlocksThenLs)
    }

    pub fn for_parts(self) -> Self {
        match self {
            Self::BlocksToDepth(depth) => Self::BlocksToDepth(depth - 1),
            other => other,
        }
    }

    fn level(self) -> usize {
        if let Self::BlocksToDepth(depth) = self {
            depth
        } else {
            0
        }
    }
}

/// What is known of a piece: a count that it holds, and one that the search cannot pass.
/// A failed search lowers the ceiling, so a ceiling is not a proof.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub count: Count,
    pub ceiling: Count,
}

/// What block cuts achieve in every rectangle. A depth limit needs one of these for each depth.
#[derive(Clone)]
pub struct Level {
    pub counts: Table<Count>,
    pub ceilings: Table<Count>,
    pub cuts: Table<Cut>,
}

pub struct Search<'a, 'p> {
    pub raster: &'a Raster,
    pub progress: &'a mut Progress<'p>,
    pub l_pieces: LPieces,
    /// Ceilings of rectangles under L cuts, which can do more than blocks.
    pub l_ceilings: Table<Count>,
    pub levels: Vec<Level>,
    ratios: Ratios,
    sides: Vec<OnceCell<Side>>,
    sharpened: Table<bool>,
    /// Where the piece being searched lies on the pallet. Only the trace needs it.
    pose: Pose,
    depth: usize,
}

impl<'a, 'p> Search<'a, 'p> {
    /// Starts every rectangle at its plain grid and its Barnes bound.
    pub fn new(
        raster: &'a Raster,
        progress: &'a mut Progress<'p>,
        cuts: Cuts,
    ) -> Result<Self, Stopped> {
        let (mut counts, mut ceilings) = (Table::new(raster, 0), Table::new(raster, 0));
        for rectangle in raster.rectangles() {
            progress.spend(16)?;
            let sizes = raster.sizes(rectangle);
            let grid = Block::grid(sizes).count();
            counts.set(rectangle, grid);
            ceilings.set(
                rectangle,
                if sizes.box_turns() {
                    bounds::barnes(sizes)
                } else {
                    grid
                },
            );
        }
        let l_ceilings = ceilings.clone();
        let mut levels = vec![Level {
            counts,
            ceilings,
            cuts: Table::new(raster, Cut::Grid),
        }];
        if let Cuts::BlocksToDepth(depth) = cuts {
            for _ in 0..depth {
                progress.spend(raster.rectangles().count())?;
                levels.push(levels[0].clone());
            }
            levels[0].ceilings = levels[0].counts.clone();
        }
        let pallet = Part::pallet(raster);
        Ok(Self {
            raster,
            progress,
            l_pieces: LPieces::default(),
            l_ceilings,
            levels,
            ratios: Ratios::near(raster.footprint),
            sides: (0..=pallet.piece.length).map(|_| OnceCell::new()).collect(),
            sharpened: Table::new(raster, false),
            pose: pallet.pose,
            depth: 0,
        })
    }

    pub fn level(&self, cuts: Cuts) -> &Level {
        &self.levels[cuts.level()]
    }

    pub fn ceilings_and_progress(&mut self, cuts: Cuts) -> (&Table<Count>, &mut Progress<'p>) {
        (&self.levels[cuts.level()].ceilings, self.progress)
    }

    /// Asks the pallet for one more box, again and again, until it fails or has enough.
    pub fn climb(&mut self, cuts: Cuts) -> Result<(), Stopped> {
        let pallet = Part::pallet(self.raster);
        while let Some(target) = self.progress.next_target()
            && self.holds(pallet.piece, target, cuts)?
        {
            let blocks = self.layout(pallet, cuts);
            self.progress.offer_corner(blocks, Source::Search(cuts));
        }
        Ok(())
    }

    /// Whether `cuts` can put `target` boxes in `piece`.
    pub fn holds(&mut self, piece: Piece, target: Count, cuts: Cuts) -> Result<bool, Stopped> {
        self.sharpen(piece.outer())?;
        let known = self.known(piece, cuts);
        if target <= known.count || target > known.ceiling {
            return Ok(target <= known.count);
        }
        if cuts == Cuts::BlocksThenLs
            && piece.is_rectangle()
            && self.holds(piece, target, Cuts::Blocks)?
        {
            return Ok(true);
        }
        self.trace(piece, target, || Stage::Opened(known, cuts));
        let found = match cuts {
            _ if self.depth >= DEEPEST => false,
            Cuts::Blocks | Cuts::BlocksToDepth(_) => self.try_block_cuts(piece, target, cuts)?,
            Cuts::Ls | Cuts::BlocksThenLs => self.try_l_cuts(piece, target, cuts)?,
        };
        if !found {
            match (piece.is_rectangle(), cuts.has_ls()) {
                (true, false) => self.levels[cuts.level()]
                    .ceilings
                    .set(piece.outer(), target - 1),
                (true, true) => self.l_ceilings.set(piece.outer(), target - 1),
                (false, _) => self.l_entry(piece).fail(target),
            }
            self.trace(piece, target, || Stage::Failed);
        }
        Ok(found)
    }

    /// Searches the parts of one cut, smallest first, until they reach `target` or cannot.
    pub fn try_cut(
        &mut self,
        piece: Piece,
        cut: Cut,
        target: Count,
        cuts: Cuts,
    ) -> Result<bool, Stopped> {
        let inner = cuts.for_parts();
        let mut parts = cut.parts(piece, self.raster);
        parts.sort_by_key(|part| part.piece.area(self.raster));
        for part in &parts {
            self.sharpen(part.piece.outer())?;
        }
        let mut entered = false;
        loop {
            self.progress.spend(64)?;
            let (mut count, mut ceiling, mut open) = (0, 0, None);
            for part in &parts {
                let known = self.known(part.piece, inner);
                count += known.count;
                ceiling += known.ceiling;
                if known.count < known.ceiling && open.is_none() {
                    open = Some((part, known));
                }
            }
            if count >= target {
                self.record(piece, cuts, cut, count);
                self.trace(piece, target, || {
                    let blocks = self.layout(
                        Part {
                            piece,
                            pose: self.pose,
                        },
                        cuts,
                    );
                    Stage::Filled(self.describe(piece, cut, cuts), blocks)
                });
                return Ok(true);
            }
            let Some((part, known)) = open.filter(|_| ceiling >= target) else {
                self.trace_dropped(piece, cut, target, cuts);
                return Ok(false);
            };
            if !std::mem::replace(&mut entered, true) {
                self.trace(piece, target, || {
                    Stage::Entered(self.describe(piece, cut, cuts))
                });
            }
            // The other parts give at most their ceilings, so this one must give the rest.
            let needed = (target - (ceiling - known.ceiling)).max(known.count + 1);
            let outer = (self.pose, self.depth);
            (self.pose, self.depth) = (self.pose.then(part.pose), self.depth + 1);
            let outcome = self.holds(part.piece, needed, inner);
            (self.pose, self.depth) = outer;
            outcome?;
        }
    }

    pub fn known(&self, piece: Piece, cuts: Cuts) -> Known {
        let (count, ceiling) = if piece.is_rectangle() {
            let level = self.level(cuts);
            let ceilings = if cuts.has_ls() {
                &self.l_ceilings
            } else {
                &level.ceilings
            };
            (level.counts[piece.outer()], ceilings[piece.outer()])
        } else {
            let beside_notch = self.ceiling_beside_notch(piece);
            let entry = self.l_lookup(piece);
            (entry.count.into(), beside_notch.min(entry.ceiling.into()))
        };
        Known {
            count,
            ceiling: ceiling.max(count),
        }
    }

    /// Notes that `cut` puts `count` boxes in `piece`.
    pub fn record(&mut self, piece: Piece, cuts: Cuts, cut: Cut, count: Count) {
        if piece.is_rectangle() {
            let level = &mut self.levels[cuts.level()];
            level.counts.set(piece.outer(), count);
            level.cuts[piece.outer()] = cut;
        } else if let Cut::L(cut) = cut {
            self.l_entry(piece).improve(cut, count);
        }
    }

    /// The cut behind a piece's best count.
    pub fn best_cut(&self, piece: Piece, cuts: Cuts) -> Cut {
        if piece.is_rectangle() {
            self.level(cuts).cuts[piece.outer()]
        } else {
            Cut::L(self.l_lookup(piece).cut)
        }
    }

    /// The best layout known for a part, in its place on the pallet.
    pub fn layout(&self, whole: Part, cuts: Cuts) -> Vec<Block> {
        let (mut blocks, mut waiting) = (Vec::new(), vec![(whole, cuts)]);
        while let Some((part, cuts)) = waiting.pop() {
            match self.best_cut(part.piece, cuts) {
                Cut::Grid => push_grid(part, self.raster, &mut blocks),
                cut => waiting.extend(
                    cut.parts(part.piece, self.raster)
                        .iter()
                        .map(|inner| (inner.within(part.pose), cuts.for_parts())),
                ),
            }
        }
        blocks
    }

    /// Applies the costlier bounds to a rectangle, the first time that it matters.
    pub fn sharpen(&mut self, rectangle: (Rank, Rank)) -> Result<(), Stopped> {
        if self.sharpened[rectangle] {
            return Ok(());
        }
        self.sharpened.set(rectangle, true);
        let known = self.l_ceilings[rectangle];
        if self.levels[0].counts[rectangle] < known {
            self.progress.spend(256)?;
            let side = |rank: Rank| {
                self.sides[usize::from(rank)].get_or_init(|| self.ratios.side(self.raster.at(rank)))
            };
            let bound = self
                .ratios
                .sharpen(side(rectangle.0), side(rectangle.1), known);
            self.l_ceilings.set(rectangle, bound);
            for level in &mut self.levels {
                level
                    .ceilings
                    .set(rectangle, bound.min(level.ceilings[rectangle]));
            }
        }
        Ok(())
    }

    pub fn trace_dropped(&self, piece: Piece, cut: Cut, target: Count, cuts: Cuts) {
        self.trace(piece, target, || {
            Stage::Dropped(self.describe(piece, cut, cuts))
        });
    }

    fn trace(&self, piece: Piece, target: Count, stage: impl FnOnce() -> Stage) {
        self.progress.tracer.step(|| Event {
            sizes: self.progress.minimum,
            action: Action::Searched {
                raster: self.raster,
                part: Part {
                    piece,
                    pose: self.pose,
                },
                target,
                stage: stage(),
            },
        });
    }

    /// The parts of a cut, in their places on the pallet, with what is known of each.
    fn describe(&self, piece: Piece, cut: Cut, cuts: Cuts) -> Vec<(Part, Known)> {
        let parts = cut.parts(piece, self.raster).into_iter();
        parts
            .map(|part| {
                (
                    part.within(self.pose),
                    self.known(part.piece, cuts.for_parts()),
                )
            })
            .collect()
    }
}
