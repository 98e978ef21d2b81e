//! The x-check: with every y fixed, look for an x for each piece.
//!
//! Two pieces must stand side by side if they share a row, or if the later stop is nearer the door. The paper asks a
//! constraint solver; we search directly. Pushed left, a plan has each piece against the wall or against a piece that
//! it must stand beside, so it is enough to try every order in which the pieces' left edges can come.

use crate::engines::rectangles::{Load, Spot};
use crate::search::Budget;

/// The pieces are one bit each.
pub const MOST_PIECES: usize = 128;

pub enum Check {
    /// The x of each piece asked about; 0 for the others.
    Passed(Vec<i64>),
    Failed,
    Stopped,
}

pub struct Rows {
    floor_width: i64,
    widths: Vec<i64>,
    /// For each piece, those that it must stand beside.
    rivals: Vec<u128>,
    /// Sets of pieces that must all stand side by side.
    cliques: Vec<u128>,
}

fn members(set: u128) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl Rows {
    /// The spots' x are not read.
    pub fn new(load: &Load, spots: &[Spot]) -> Self {
        let sizes: Vec<[i64; 2]> = load
            .pieces
            .iter()
            .zip(spots)
            .map(|(piece, spot)| piece.size(spot.turned))
            .collect();
        let is_behind = |a: usize, b: usize| {
            spots[a].y + sizes[a][1] <= spots[b].y && load.pieces[a].stop >= load.pieces[b].stop
        };
        let all = 0..spots.len();
        let rivals_of = |a: usize| {
            all.clone()
                .filter(|&b| a != b && !is_behind(a, b) && !is_behind(b, a))
                .map(|b| 1 << b)
                .sum()
        };
        let rivals: Vec<u128> = all.clone().map(rivals_of).collect();
        let clique_of = |seed: usize| {
            let (mut clique, mut candidates) = (1 << seed, rivals[seed]);
            while let Some(widest) = members(candidates).max_by_key(|&piece| sizes[piece][0]) {
                clique |= 1 << widest;
                candidates &= rivals[widest];
            }
            clique
        };
        let mut cliques: Vec<u128> = all.map(clique_of).collect();
        cliques.sort_unstable();
        cliques.dedup();
        Self {
            floor_width: load.width,
            widths: sizes.iter().map(|size| size[0]).collect(),
            rivals,
            cliques,
        }
    }

    pub fn check(&self, pieces: &[usize], budget: &Budget) -> Check {
        let xs = vec![0; self.widths.len()];
        self.place(
            pieces.iter().map(|&piece| 1 << piece).sum(),
            xs,
            None,
            budget,
        )
    }

    /// `xs` holds the x of each placed piece, and the first x that is free for each waiting one.
    fn place(
        &self,
        waiting: u128,
        xs: Vec<i64>,
        last: Option<(i64, usize)>,
        budget: &Budget,
    ) -> Check {
        let Some(first_end) = members(waiting)
            .map(|piece| xs[piece] + self.widths[piece])
            .min()
        else {
            return Check::Passed(xs);
        };
        if !budget.spend(1 + (xs.len() * self.cliques.len()) as u64 / 1000) {
            return Check::Stopped;
        }
        let start = |piece: usize| xs[piece].max(last.map_or(0, |(x, _)| x));
        let overflows = |set: u128| {
            let width: i64 = members(set).map(|piece| self.widths[piece]).sum();
            members(set)
                .map(start)
                .min()
                .is_some_and(|x| x + width > self.floor_width)
        };
        if members(waiting).any(|piece| overflows(1 << piece))
            || self
                .cliques
                .iter()
                .any(|clique| overflows(clique & waiting))
        {
            return Check::Failed;
        }
        // A piece that fits wholly before the next one's x could as well be placed there.
        for piece in members(waiting)
            .filter(|&piece| xs[piece] < first_end && Some((xs[piece], piece)) > last)
        {
            let (rest, mut next) = (waiting & !(1 << piece), xs.clone());
            for rival in members(rest & self.rivals[piece]) {
                next[rival] = next[rival].max(xs[piece] + self.widths[piece]);
            }
            match self.place(rest, next, Some((xs[piece], piece)), budget) {
                Check::Failed => {}
                settled => return settled,
            }
        }
        Check::Failed
    }
}
