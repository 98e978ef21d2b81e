//! Rules out the last box that the set-packing LP allows, by trying every layout that its weights
//! leave possible.
//!
//! The total weight is shared out exactly: each box takes the lightest position's weight, and the
//! rest is lost to uncovered points or to heavier positions. A count leaves only so much to lose,
//! so a partial layout that has lost more cannot reach it.

use rustc_hash::FxHashMap;

use super::set_packing::{SetPacking, Weights};
use crate::problems::pallet::block::Count;
use crate::search::Budget;

/// Keeps the memory of failed skylines under about 100 MB.
const MOST_SKYLINES: usize = 900_000;

struct Point {
    weight: i64,
    /// The box positions that start here.
    moves: Vec<Move>,
}

struct Move {
    end_column: u8,
    end_row: usize,
    loss: i64,
}

struct Exhaustive<'a> {
    budget: &'a Budget,
    columns: u8,
    points: &'a [Point],
    /// For each row of points, how many columns are decided.
    skyline: Vec<u8>,
    /// The largest allowance with which each skyline has failed.
    failed: FxHashMap<Box<[u8]>, i64>,
}

/// Whether no layout has `count` boxes. False when one has, or when the budget ends first.
pub fn rules_out(packing: &SetPacking, weights: &Weights, count: Count, budget: &Budget) -> bool {
    // Short skylines repeat more often, so the sweep runs along the side with more points.
    let sizes = [0, 1].map(|axis| packing.axes[axis].points.len());
    let (along, across) = if sizes[0] >= sizes[1] { (0, 1) } else { (1, 0) };
    let (Ok(columns), rows) = (u8::try_from(sizes[along]), sizes[across]) else {
        return false;
    };
    let allowance = weights.total - i64::from(count) * weights.lightest;
    let point = |index: usize| {
        let at = [index / rows, index % rows];
        Point {
            weight: weights.at(at[along], at[across]),
            moves: Vec::new(),
        }
    };
    let mut points: Vec<Point> = (0..sizes[0] * sizes[1]).map(point).collect();
    for position in packing.positions() {
        let loss = weights.under(position) - weights.lightest;
        if loss <= allowance {
            let first = &mut points[position[along].start * rows + position[across].start];
            first.moves.push(Move {
                end_column: position[along].end as u8,
                end_row: position[across].end,
                loss,
            });
        }
    }
    let mut search = Exhaustive {
        budget,
        columns,
        points: &points,
        skyline: vec![0; rows],
        failed: FxHashMap::default(),
    };
    allowance < 0 || search.fails(allowance)
}

impl Exhaustive<'_> {
    /// Whether every way to decide the remaining points loses more than `allowance`.
    fn fails(&mut self, allowance: i64) -> bool {
        if self
            .failed
            .get(self.skyline.as_slice())
            .is_some_and(|&known| known >= allowance)
        {
            return true;
        }
        if !self.budget.spend(1) {
            return false;
        }
        let start: Box<[u8]> = self.skyline.as_slice().into();
        let rows = start.len();
        let mut left = allowance;
        // The first undecided point is the first point of a box, or stays uncovered.
        for column in start.iter().copied().min().unwrap_or(0)..self.columns {
            for row in 0..rows {
                if self.skyline[row] != column {
                    continue;
                }
                let point = &self.points[usize::from(column) * rows + row];
                for &Move {
                    end_column,
                    end_row,
                    loss,
                } in &point.moves
                {
                    if loss <= left
                        && self.skyline[row..end_row]
                            .iter()
                            .all(|&decided| decided == column)
                    {
                        self.skyline[row..end_row].fill(end_column);
                        if !self.fails(left - loss) {
                            return false;
                        }
                        self.skyline[row..end_row].fill(column);
                    }
                }
                self.skyline[row] += 1;
                left -= point.weight;
                if left < 0 {
                    self.skyline.copy_from_slice(&start);
                    if self.failed.len() < MOST_SKYLINES {
                        self.failed.insert(start, allowance);
                    }
                    return true;
                }
            }
        }
        false
    }
}
