//! Shrinks the floor and widens pieces where that loses nothing (Boschetti and Mingozzi's preprocessing).
//!
//! A plan stands as long as every chain of pieces, each beside or behind the next, is no longer than the floor.
//! So the floor may shrink to the longest possible chain, and a piece may grow by what every chain through it spares.

use super::load::{Load, Piece, Spot, X, Y};
use super::settings::SETTINGS;
use super::sums::sums;
use crate::document::gcd;
use crate::search::Budget;

/// A load that fits exactly when the original does.
pub struct Reduced {
    pub load: Load,
    /// The original steps in one of ours, along each axis.
    step: [i64; 2],
    /// Pieces that fit only when turned are turned here once and for all.
    turned: Vec<bool>,
}

impl Reduced {
    /// Every piece must fit alone.
    pub fn new(original: &Load, budget: &Budget) -> Self {
        let turned: Vec<bool> = original
            .pieces
            .iter()
            .map(|piece| !original.holds(piece, false))
            .collect();
        let settle = |(piece, &turned): (&Piece, &bool)| {
            let [width, height] = piece.size(turned);
            let may_turn = piece.turns().len() == 2 && !turned && original.holds(piece, true);
            Piece {
                width,
                height,
                may_turn,
                ..*piece
            }
        };
        let mut load = Load {
            pieces: original.pieces.iter().zip(&turned).map(settle).collect(),
            ..*original
        };
        let step = divide_by_common_step(&mut load);
        budget.spend(1 + load.pieces.len() as u64 / 10);
        for axis in [X, Y] {
            shrink_floor(&mut load, axis, budget);
            if load.pieces.len() <= SETTINGS.reduction.most_pieces_to_widen {
                widen_pieces(&mut load, axis, budget);
            }
        }
        Self { load, step, turned }
    }

    /// The spot of an original piece, from that of ours.
    pub fn restore(&self, piece: usize, spot: Spot) -> Spot {
        Spot {
            x: spot.x * self.step[X],
            y: spot.y * self.step[Y],
            turned: spot.turned != self.turned[piece],
        }
    }
}

fn divide_by_common_step(load: &mut Load) -> [i64; 2] {
    let common = |axis| {
        load.pieces
            .iter()
            .fold(0, |step, piece| gcd(step, piece.size(false)[axis]))
            .max(1)
    };
    let mut step = [common(X), common(Y)];
    if load.pieces.iter().any(|piece| piece.may_turn) {
        step = [gcd(step[X], step[Y]); 2];
    }
    load.width /= step[X];
    load.height /= step[Y];
    for piece in &mut load.pieces {
        piece.width /= step[X];
        piece.height /= step[Y];
    }
    step
}

fn shrink_floor(load: &mut Load, axis: usize, budget: &Budget) {
    let mut lengths: Vec<[i64; 2]> = load
        .pieces
        .iter()
        .map(|piece| piece.lengths(axis))
        .collect();
    let side = if axis == X {
        &mut load.width
    } else {
        &mut load.height
    };
    // Copies beyond what one chain holds add no sum.
    lengths.sort_unstable();
    let runs = lengths.chunk_by(|a, b| a == b);
    let useful: Vec<_> = runs
        .flat_map(|run| run.iter().zip(0..*side / run[0][0]))
        .map(|(pair, _)| *pair)
        .collect();
    if !useful.is_empty()
        && useful.len() <= SETTINGS.reduction.most_pieces_to_shrink
        && let Some(sums) = sums(useful.into_iter(), *side, budget)
    {
        *side = sums[sums.len() - 1];
    }
}

/// Copies of a piece grow together, so that they stay interchangeable. Pieces that may turn keep their size.
fn widen_pieces(load: &mut Load, axis: usize, budget: &Budget) {
    let side = load.floor()[axis];
    for index in 0..load.pieces.len() {
        let piece = load.pieces[index];
        let is_copy = |other: &Piece| {
            Piece {
                stop: piece.stop,
                ..*other
            } == piece
        };
        if piece.may_turn || load.pieces[..index].iter().any(is_copy) {
            continue;
        }
        let length = piece.least(axis);
        let others = load
            .pieces
            .iter()
            .filter(|other| !is_copy(other))
            .map(|other| other.lengths(axis));
        let Some(sums) = sums(others, side - length, budget).filter(|_| budget.spend(1)) else {
            return;
        };
        let spare_for_each = |copies: i64| {
            let room = side - copies * length;
            (room - sums[sums.partition_point(|&sum| sum <= room) - 1]) / copies
        };
        let copies = load.pieces.iter().filter(|other| is_copy(other)).count() as i64;
        let growth = (1..=copies.min(side / length))
            .map(spare_for_each)
            .min()
            .unwrap_or(0);
        for copy in load.pieces.iter_mut().filter(|other| is_copy(other)) {
            *if axis == X {
                &mut copy.width
            } else {
                &mut copy.height
            } += growth;
        }
    }
}
