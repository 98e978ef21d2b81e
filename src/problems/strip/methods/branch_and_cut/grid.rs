//! The grid of section 4.1, and the integer model on it.
//!
//! A binary x says that a copy of an item has its corner at a point, and a binary z that a row is used. The
//! thesis's y and r, which mark the cells covered, are summed out: the pieces over a cell add up to at most its
//! row's z. That leaves the same solutions, in a smaller and tighter model. We charge each row its own
//! thickness rather than its number, so that the cost is the height; both rank stacks alike.

use crate::engines::lp::{Model, Row, Size, Variable};
use crate::problems::strip::piece::{Piece, Spot};
use std::collections::BTreeSet;
use std::ops::Range;

/// Past these, one call to minilp can take many seconds, and it cannot be stopped.
pub const LIMIT: Size = Size {
    variables: 20_000,
    rows: 3_000,
    nonzeros: 600_000,
};
/// The gravity term stays below this, so it never outweighs a step of height.
pub const GRAVITY: f64 = 0.25;

/// The lines of the grid, each list starting at 0 and ending at the wall or the ceiling.
pub struct Grid {
    pub xs: Vec<i64>,
    pub ys: Vec<i64>,
}

/// The sums up to `limit` of one side of each of some pieces. Gives up at more than a model can have rows.
pub fn sums(pieces: &[Piece], side: fn(Piece) -> i64, limit: i64) -> Vec<i64> {
    let mut sums = BTreeSet::from([0]);
    for copies in pieces.chunk_by(|a, b| a.item == b.item) {
        // A further copy can only extend the sums that the copy before it made.
        let mut fresh: Vec<i64> = sums.iter().copied().collect();
        for piece in copies {
            let longer = fresh
                .iter()
                .flat_map(|sum| piece.poses().map(move |pose| sum + side(pose)));
            fresh = longer
                .filter(|&sum| sum <= limit && sums.insert(sum))
                .collect();
            if sums.len() as u64 > LIMIT.rows {
                return sums.into_iter().collect();
            }
        }
    }
    sums.into_iter().collect()
}

/// The cells that begin within `from..to`. Two pieces at lines of the grid overlap only if they share one.
fn cells(lines: &[i64], from: i64, to: i64) -> Range<usize> {
    lines.partition_point(|&line| line < from)..lines.partition_point(|&line| line < to)
}

/// The lines at which a length can begin.
fn starts(lines: &[i64], length: i64) -> &[i64] {
    &lines[..lines.partition_point(|line| line + length <= lines[lines.len() - 1])]
}

pub struct Formulation {
    pub model: Model,
    pub grid: Grid,
    /// The meaning of each x. They are the model's first variables, and each row's z follows.
    pub positions: Vec<Spot>,
}

impl Grid {
    pub fn columns_of(&self, spot: &Spot) -> Range<usize> {
        cells(&self.xs, spot.x, spot.right())
    }

    /// Counted without building the model, and only until it is past the limit.
    pub fn size(&self, pieces: &[Piece]) -> Size {
        let rows = (self.xs.len() as u64 - 1) * (self.ys.len() as u64 - 1) + self.ys.len() as u64;
        let mut size = Size {
            variables: self.ys.len() as u64 - 1,
            rows,
            nonzeros: 2 * rows,
        };
        for copies in pieces.chunk_by(|a, b| a.item == b.item) {
            size.rows += 1;
            for piece in copies[0].poses() {
                let along = |lines: &[i64], length| {
                    let starts = starts(lines, length);
                    (
                        starts.len() as u64,
                        starts
                            .iter()
                            .map(|&from| cells(lines, from, from + length).len() as u64)
                            .sum::<u64>(),
                    )
                };
                let (across, upward) =
                    (along(&self.xs, piece.width), along(&self.ys, piece.height));
                size.variables += across.0 * upward.0;
                size.nonzeros += across.0 * upward.0 + across.1 * upward.1;
            }
            if size.variables > 100 * LIMIT.variables {
                break;
            }
        }
        size
    }

    /// Rows 1, 2, 5 and 7 of formulation 4.3; with `gravity`, the objective of formulation 4.4.
    pub fn formulate(self, pieces: &[Piece], gravity: bool) -> Formulation {
        let (mut model, mut positions) = (Model::default(), Vec::new());
        let (columns, rows) = (self.xs.len() - 1, self.ys.len() - 1);
        let per_step = if gravity {
            GRAVITY / (pieces.len() as f64 * self.ys[rows] as f64)
        } else {
            0.0
        };
        let mut covering: Vec<Vec<(Variable, f64)>> = vec![Vec::new(); columns * rows];
        for copies in pieces.chunk_by(|a, b| a.item == b.item) {
            let first = positions.len();
            for piece in copies[0].poses() {
                for (&y, &x) in starts(&self.ys, piece.height)
                    .iter()
                    .flat_map(|y| starts(&self.xs, piece.width).iter().map(move |x| (y, x)))
                {
                    let (spot, variable) =
                        (Spot { piece, x, y }, model.binary(per_step * y as f64));
                    for row in cells(&self.ys, y, spot.top()) {
                        self.columns_of(&spot).for_each(|column| {
                            covering[row * columns + column].push((variable, 1.0))
                        });
                    }
                    positions.push(spot);
                }
            }
            model.add(Row::equal(
                (first..positions.len()).map(|variable| (variable, 1.0)),
                copies.len() as f64,
            ));
        }
        for (row, cells) in covering.chunks(columns).enumerate() {
            let used = model.binary((self.ys[row + 1] - self.ys[row]) as f64);
            if row > 0 {
                model.add(Row::at_most([(used, 1.0), (used - 1, -1.0)], 0.0));
            }
            for cell in cells.iter().filter(|cell| !cell.is_empty()) {
                model.add(Row::at_most(
                    cell.iter().copied().chain([(used, -1.0)]),
                    0.0,
                ));
            }
        }
        Formulation {
            model,
            grid: self,
            positions,
        }
    }
}
