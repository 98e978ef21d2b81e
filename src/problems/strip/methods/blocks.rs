//! `knapsack` and `bins` (sections 5.1 and 5.2): items of one height form blocks as wide as the strip allows,
//! and the blocks go one on another, the widest first.
//!
//! The thesis ignores the stops here. We form and stack the blocks stop by stop, which can put a wide block on
//! a narrow one; if the stack then falls against the left wall, we try it centred.

use super::events::{Blocks, Event};
use super::run::Run;
use crate::problems::strip::piece::{Piece, Spot, height, orientations};
use crate::search::Budget;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A knapsack with more distinct sums than this keeps the best found by then.
const MOST_SUMS: usize = 200_000;

/// How a group of equal height is cut into blocks.
#[derive(Clone, Copy, PartialEq)]
pub enum Filling {
    Knapsack,
    FirstFit,
}

/// Pieces of one height and one stop, side by side.
pub struct Block {
    pub pieces: Vec<Piece>,
    pub width: i64,
    pub height: i64,
    pub stop: u32,
}

impl Block {
    pub fn new(pieces: Vec<Piece>) -> Self {
        Self {
            width: pieces.iter().map(|piece| piece.width).sum(),
            height: pieces[0].height,
            stop: pieces[0].stop,
            pieces,
        }
    }

    pub fn spots(&self, mut x: i64, y: i64) -> impl Iterator<Item = Spot> {
        self.pieces.iter().map(move |&piece| {
            x += piece.width;
            Spot {
                piece,
                x: x - piece.width,
                y,
            }
        })
    }
}

/// The pieces of a group that are left, by width.
type Stock = BTreeMap<i64, Vec<Piece>>;

/// `None` if the budget runs out.
pub fn form(
    pieces: &[Piece],
    columns: i64,
    filling: Filling,
    budget: &Budget,
) -> Option<Vec<Block>> {
    let mut groups: BTreeMap<(u32, i64), Stock> = BTreeMap::new();
    for &piece in pieces {
        groups
            .entry((piece.stop, piece.height))
            .or_default()
            .entry(piece.width)
            .or_default()
            .push(piece);
    }
    let mut blocks = Vec::new();
    for mut stock in groups.into_values().rev() {
        while !stock.is_empty() {
            blocks.push(Block::new(match filling {
                Filling::Knapsack => fullest(&stock, columns, budget)?
                    .into_iter()
                    .filter_map(|width| take(&mut stock, width))
                    .collect(),
                Filling::FirstFit => widest_first(&mut stock, columns),
            }));
        }
    }
    Some(blocks)
}

/// Takes the widest piece that is no wider than `room`.
fn take(stock: &mut Stock, room: i64) -> Option<Piece> {
    let (&width, pieces) = stock.range_mut(..=room).next_back()?;
    let piece = pieces.pop();
    if pieces.is_empty() {
        stock.remove(&width);
    }
    piece
}

/// Filling one bin at a time like this gives the bins of first-fit decreasing.
fn widest_first(stock: &mut Stock, mut room: i64) -> Vec<Piece> {
    std::iter::from_fn(|| take(stock, room).inspect(|piece| room -= piece.width)).collect()
}

/// The widths whose sum comes closest to `columns`, by dynamic programming over the sums reached.
fn fullest(stock: &Stock, columns: i64, budget: &Budget) -> Option<Vec<i64>> {
    // Each sum, with the index of the sum that it extends.
    let mut sums = vec![(0, 0)];
    let mut seen = FxHashSet::default();
    let mut best = 0;
    for (&width, copies) in stock.iter().rev() {
        // A further copy can only extend the sums that the copy before it made.
        let mut fresh = 0..sums.len();
        for _ in copies {
            if !budget.spend(1 + fresh.len() as u64 / 50) {
                return None;
            }
            for shorter in fresh.clone() {
                let sum = sums[shorter].0 + width;
                if sum <= columns && seen.insert(sum) {
                    best = if sum > sums[best].0 { sums.len() } else { best };
                    sums.push((sum, shorter));
                }
            }
            fresh = fresh.end..sums.len();
            if fresh.is_empty() || sums.len() > MOST_SUMS {
                break;
            }
        }
        if sums[best].0 == columns || sums.len() > MOST_SUMS {
            break;
        }
    }
    let chain = std::iter::successors(Some(best), |&index| Some(sums[index].1))
        .take_while(|&index| index > 0);
    let mut widths: Vec<i64> = chain
        .map(|index| sums[index].0 - sums[sums[index].1].0)
        .collect();
    widths.reverse();
    Some(widths)
}

pub fn solve(run: &mut Run, filling: Filling) {
    for pieces in orientations(&run.pieces) {
        let Some(mut blocks) = form(&pieces, run.columns, filling, &run.budget) else {
            run.is_cut_short = true;
            return;
        };
        blocks.sort_by_key(|block| Reverse((block.stop, block.width)));
        let against_the_wall = pile_up(run, &blocks, false);
        let too_high = height(&against_the_wall) >= run.upper;
        if !too_high && !run.test(&against_the_wall) {
            let centred = pile_up(run, &blocks, true);
            run.test(&centred);
        }
    }
}

fn pile_up(run: &Run, blocks: &[Block], is_centred: bool) -> Vec<Spot> {
    let (mut spots, mut y) = (Vec::new(), 0);
    let top = blocks.iter().map(|block| block.height).sum();
    for block in blocks {
        let first = spots.len();
        spots.extend(block.spots(
            if is_centred {
                (run.columns - block.width) / 2
            } else {
                0
            },
            y,
        ));
        y += block.height;
        run.tracer.step(|| {
            Event::Blocks(Blocks::Level {
                spots: &spots,
                first,
                top,
                is_centred,
            })
        });
    }
    spots
}
