//! `tower`, `tower-knapsack` and `tower-bins` (sections 5.3 to 5.5): from the widest down, each item or block
//! starts a tower on the floor, or else goes on the lowest tower. Each tower is then sorted by stop and centred.
//!
//! The thesis forms its blocks across stops; ours hold one stop each, so that sorting keeps the order.

use super::blocks::{self, Block, Filling};
use super::events::{Blocks, Event};
use super::run::Run;
use crate::problems::strip::piece::{Spot, orientations};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Blocks from the floor up, the first of them the widest.
pub type Tower<'a> = Vec<&'a Block>;

/// Stands the towers side by side, each with its last stop lowest and every block centred.
///
/// Rounding leaves each centre on the tower's axis or half a step left of it, and every block covers both
/// places. So a tower of single pieces stands under any rule, whatever they weigh.
pub fn erect(towers: &[Tower]) -> Vec<Spot> {
    lay_out(towers, true)
}

fn lay_out(towers: &[Tower], finished: bool) -> Vec<Spot> {
    let (mut spots, mut left) = (Vec::new(), 0);
    for tower in towers {
        let (width, mut y) = (tower[0].width, 0);
        let mut tower = tower.clone();
        if finished {
            tower.sort_by_key(|block| Reverse(block.stop));
        }
        for block in tower {
            spots.extend(block.spots(
                left + if finished {
                    (width - block.width) / 2
                } else {
                    0
                },
                y,
            ));
            y += block.height;
        }
        left += width;
    }
    spots
}

/// Without a `filling`, each piece is a block of its own.
pub fn solve(run: &mut Run, filling: Option<Filling>) {
    for (attempt, pieces) in orientations(&run.pieces).into_iter().enumerate() {
        let blocks = match filling {
            _ if attempt > 0 && run.budget.is_spent() => None,
            Some(filling) => blocks::form(&pieces, run.columns, filling, &run.budget),
            None => Some(
                pieces
                    .into_iter()
                    .map(|piece| Block::new(vec![piece]))
                    .collect(),
            ),
        };
        let Some(mut blocks) = blocks else {
            run.is_cut_short = true;
            return;
        };
        blocks.sort_by_key(|block| Reverse(block.width));
        let towers = distribute(run, &blocks);
        let spots = erect(&towers);
        run.tracer
            .milestone(|| Event::Blocks(Blocks::TowersSorted { spots: &spots }));
        run.test(&spots);
    }
}

fn distribute<'a>(run: &Run, blocks: &'a [Block]) -> Vec<Tower<'a>> {
    let mut towers: Vec<Tower> = Vec::new();
    let mut by_height = BinaryHeap::new();
    let mut floor_left = run.columns;
    for block in blocks {
        let lowest = if block.width <= floor_left {
            None
        } else {
            by_height.pop()
        };
        let Reverse((height, index)) = lowest.unwrap_or_else(|| {
            floor_left -= block.width;
            towers.push(Vec::new());
            Reverse((0, towers.len() - 1))
        });
        towers[index].push(block);
        by_height.push(Reverse((height + block.height, index)));
        run.tracer.step(|| added_to(&towers, index));
    }
    towers
}

fn added_to(towers: &[Tower], index: usize) -> Event<'static> {
    let edges: Vec<i64> = towers
        .iter()
        .scan(0, |right, tower| {
            *right += tower[0].width;
            Some(*right)
        })
        .collect();
    let spots = lay_out(towers, false);
    let end: usize = towers[..=index]
        .iter()
        .flatten()
        .map(|block| block.pieces.len())
        .sum();
    let block = towers[index][towers[index].len() - 1];
    Event::Blocks(Blocks::AddedToTower {
        block: spots[end - block.pieces.len()..end].to_vec(),
        spots,
        tower: index,
        edges,
    })
}
