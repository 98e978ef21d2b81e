//! Centred towers of like widths, each filled up to a common height. They stand under any rule and any stops,
//! and waste little when there are many pieces, so they are `auto`'s first plan.

use super::settings::SETTINGS;
use crate::problems::strip::methods::blocks::Block;
use crate::problems::strip::methods::tower::{Tower, erect};
use crate::problems::strip::piece::{Piece, Spot};
use crate::search::Budget;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Takes about a dozen sorts' time, and runs to its end even when the budget is spent.
pub fn build(pieces: &[Piece], columns: i64, too_low: i64, budget: &Budget) -> Vec<Spot> {
    erect(&lowest(&blocks(pieces), columns, too_low, budget))
}

/// The pieces of each tower, in no order.
pub fn columns(pieces: &[Piece], columns: i64, budget: &Budget) -> Vec<Vec<Piece>> {
    let too_low = (pieces.iter().map(|piece| piece.area()).sum::<i128>() - 1) / i128::from(columns);
    let pieces_of = |tower: &Tower| tower.iter().map(|block| block.pieces[0]).collect();
    (lowest(&blocks(pieces), columns, too_low as i64, budget)
        .iter()
        .map(pieces_of))
    .collect()
}

/// From the widest down.
fn blocks(pieces: &[Piece]) -> Vec<Block> {
    let mut blocks: Vec<Block> = pieces
        .iter()
        .map(|&piece| Block::new(vec![piece]))
        .collect();
    blocks.sort_by_key(|block| Reverse((block.width, block.height)));
    blocks
}

fn lowest<'a>(
    blocks: &'a [Block],
    columns: i64,
    mut too_low: i64,
    budget: &Budget,
) -> Vec<Tower<'a>> {
    let mut best: Vec<Tower> = blocks
        .chunks(blocks.len().max(1))
        .map(|all| all.iter().collect())
        .collect();
    let mut enough: i64 = blocks.iter().map(|block| block.height).sum();
    while enough - too_low > 1 + too_low / SETTINGS.towers.precision {
        budget.spend(1 + blocks.len() as u64 / SETTINGS.towers.pieces_per_work);
        let trial = (too_low + (enough - too_low) / 2).min(2 * too_low + 2);
        match fill(blocks, columns, trial) {
            Some(towers) => (best, enough) = (towers, trial),
            None => too_low = trial,
        }
    }
    best
}

/// From the widest down, each block goes on the tower that it fills best, or else starts one.
fn fill(blocks: &[Block], mut floor_left: i64, ceiling: i64) -> Option<Vec<Tower<'_>>> {
    let mut towers: Vec<Tower> = Vec::new();
    let mut headroom: BTreeSet<(i64, usize)> = BTreeSet::new();
    for block in blocks {
        let (room, index) = headroom
            .range((block.height, 0)..)
            .next()
            .copied()
            .unwrap_or((ceiling, towers.len()));
        if !headroom.remove(&(room, index)) {
            floor_left -= block.width;
            (floor_left >= 0 && block.height <= ceiling).then_some(())?;
            towers.push(Vec::new());
        }
        towers[index].push(block);
        headroom.insert((room - block.height, index));
    }
    Some(towers)
}
