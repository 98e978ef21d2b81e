//! `five-block` (section 3.1, after Morabito and Morales): cut a rectangle straight in two, or into
//! a pinwheel of five blocks, and fill each block the same way.
//!
//! Beyond the paper, a pinwheel is dropped as soon as its first blocks waste more area than the
//! count asked for leaves spare.

use super::progress::{Progress, Stopped};
use super::search::piece::{Cut, Piece};
use super::search::raster::{Rank, Raster, Table};
use super::search::{Cuts, Search};
use crate::problems::pallet::block::Count;

impl Search<'_, '_> {
    /// Whether some straight cut or pinwheel puts `target` boxes in the rectangle `piece`.
    pub fn try_block_cuts(
        &mut self,
        piece: Piece,
        target: Count,
        cuts: Cuts,
    ) -> Result<bool, Stopped> {
        let (raster, inner) = (self.raster, cuts.for_parts());
        let (length, width) = piece.outer();
        let mut show_a_drop = self.progress.tracer.is_on();
        for (side, other, cut_at) in [
            (length, width, Cut::AtX as fn(_) -> _),
            (width, length, Cut::AtY),
        ] {
            self.progress.spend(raster.straight_cuts(side).len())?;
            // From the middle outwards, which keeps the recursion shallow.
            for &at in raster.straight_cuts(side).iter().rev() {
                let ceilings = &self.level(inner).ceilings;
                if ceilings[(other, at)] + ceilings[(other, raster.rest(side, at))] >= target {
                    if self.try_cut(piece, cut_at(at), target, cuts)? {
                        return Ok(true);
                    }
                } else if std::mem::take(&mut show_a_drop) {
                    self.trace_dropped(piece, cut_at(at), target, cuts);
                }
            }
        }
        let mut pinwheels = Pinwheels::new(raster, piece);
        loop {
            let (ceilings, progress) = self.ceilings_and_progress(inner);
            match pinwheels.next(ceilings, target, progress)? {
                Some(cut) if self.try_cut(piece, cut, target, cuts)? => return Ok(true),
                Some(_) => {}
                None => return Ok(false),
            }
        }
    }
}

/// Walks through the pinwheels of one rectangle, passing over those that cannot reach a count.
///
/// ```text
/// +----+---------+
/// |    |   top   |
/// |left+----+----+ y2
/// |    |    |    |
/// +----+----+right y1
/// | bottom  |    |
/// +---------+----+
///      x1   x2
/// ```
///
/// A mirrored pinwheel has the same blocks, and so has one turned half round. So one handedness is
/// enough, with x1 + x2 at most the length and, only in that tie, y1 + y2 at most the width.
pub struct Pinwheels<'a> {
    raster: &'a Raster,
    piece: Piece,
    xs: &'a [Rank],
    ys: &'a [Rank],
    /// Where the walk goes on: indices of x1 and y1, and how far x2 and y2 lie beyond them.
    place: [usize; 4],
}

impl<'a> Pinwheels<'a> {
    pub fn new(raster: &'a Raster, piece: Piece) -> Self {
        let inner = |side: Rank| raster.cuts_between(side, 1, side.saturating_sub(1));
        Self {
            raster,
            piece,
            xs: inner(piece.length),
            ys: inner(piece.width),
            place: [0; 4],
        }
    }

    /// The next pinwheel whose blocks' `counts` sum to `target` or more.
    pub fn next(
        &mut self,
        counts: &Table<Count>,
        target: Count,
        progress: &mut Progress,
    ) -> Result<Option<Cut>, Stopped> {
        let Self {
            raster,
            piece,
            xs,
            ys,
            ..
        } = *self;
        let (length, width) = (raster.at(piece.length), raster.at(piece.width));
        let spare = length * width - i64::from(target) * raster.box_area;
        let waste = |area: i64, count: Count| area - i64::from(count) * raster.box_area;
        let [first_x1, mut first_y1, mut skip_x2, mut skip_y2] = self.place;
        for (i, &x1) in xs
            .iter()
            .enumerate()
            .skip(first_x1)
            .take_while(|&(_, &x1)| 2 * raster.at(x1) < length)
        {
            let tops = counts.row(raster.rest(piece.length, x1));
            let x2s = &xs[i + 1..xs.partition_point(|&x2| raster.at(x1) + raster.at(x2) <= length)];
            let mut work = ys.len();
            for (j, &y1) in ys.iter().enumerate().skip(std::mem::take(&mut first_y1)) {
                let (from_x2, mut from_y2) =
                    (std::mem::take(&mut skip_x2), std::mem::take(&mut skip_y2));
                let left = counts[(x1, raster.rest(piece.width, y1))];
                let spare = spare - waste(raster.at(x1) * (width - raster.at(y1)), left);
                if spare < 0 {
                    continue;
                }
                progress.spend(std::mem::take(&mut work) + x2s.len())?;
                for (k, &x2) in x2s.iter().enumerate().skip(from_x2) {
                    let from_y2 = std::mem::take(&mut from_y2);
                    let bottom = counts[(y1, x2)];
                    if waste(raster.at(x2) * raster.at(y1), bottom) > spare {
                        continue;
                    }
                    let (rights, centres) = (
                        counts.row(raster.rest(piece.length, x2)),
                        counts.row(raster.rest(x2, x1)),
                    );
                    let tied = raster.at(x1) + raster.at(x2) == length;
                    work += 2 * (ys.len() - j);
                    for (m, &y2) in ys[j + 1..].iter().enumerate().skip(from_y2) {
                        let others = rights[usize::from(y2)]
                            + tops[usize::from(raster.rest(piece.width, y2))]
                            + centres[usize::from(raster.rest(y2, y1))];
                        if left + bottom + others >= target
                            && !(tied && raster.at(y1) + raster.at(y2) > width)
                        {
                            self.place = [i, j, k, m + 1];
                            progress.spend(work)?;
                            return Ok(Some(Cut::Pinwheel { x1, x2, y1, y2 }));
                        }
                    }
                }
            }
            progress.spend(work)?;
        }
        Ok(None)
    }
}
