//! Shrinks a set of pieces that does not fit, by deletion.
//!
//! A piece leaves the set only when the rest is proven not to fit either. If the rest fits, the piece is needed, and
//! stays needed as the set shrinks. Small pieces go first, and in ever larger batches while that works.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::oracle::{Fit, Oracle};
use super::settings::SETTINGS;
use crate::engines::rectangles::{Piece, Proof};
use crate::problems::common::Weight;
use crate::problems::unloading::Unloading;
use crate::problems::unloading::methods::Event;
use crate::search::{Budget, Tracer};

pub struct Conflict<'a> {
    problem: &'a Unloading,
    /// The largest or the heaviest first, and copies together.
    pieces: Vec<usize>,
    /// If one copy is needed, they all are.
    needed: BTreeSet<(Piece, Weight)>,
}

impl<'a> Conflict<'a> {
    pub fn new(problem: &'a Unloading, proof: Proof) -> Self {
        let load = &problem.load;
        let mut pieces: Vec<usize> = match load.oversized() {
            Some(piece) => vec![piece],
            None => (0..load.pieces.len()).collect(),
        };
        pieces.sort_by_key(|&piece| (Reverse(load.pieces[piece].area()), problem.kind_of(piece)));
        if proof == Proof::Area {
            let mut slack = load.slack();
            while let Some(smallest) =
                pieces.pop_if(|&mut piece| slack + load.pieces[piece].area() < 0)
            {
                slack += load.pieces[smallest].area();
            }
        }
        Self {
            problem,
            pieces,
            needed: BTreeSet::new(),
        }
    }

    /// The fewest pieces that are too heavy together.
    pub fn of_heaviest(problem: &'a Unloading) -> Self {
        let mut pieces: Vec<usize> = (0..problem.load.pieces.len()).collect();
        pieces.sort_by_key(|&piece| (Reverse(problem.weight_of(piece)), problem.kind_of(piece)));
        let mut total = Weight::default();
        pieces.retain(|&piece| {
            let is_needed = problem.bears(total);
            total = total + problem.weight_of(piece);
            is_needed
        });
        Self {
            problem,
            pieces,
            needed: BTreeSet::new(),
        }
    }

    pub fn pieces(&self) -> &[usize] {
        &self.pieces
    }

    pub fn is_minimal(&self) -> bool {
        self.pieces.len() == 1
            || self
                .pieces
                .iter()
                .all(|&piece| self.needed.contains(&self.problem.kind_of(piece)))
    }

    /// Tries each piece once, giving each question `work`.
    pub fn shrink(
        &mut self,
        oracle: &mut Oracle,
        work: u64,
        budget: &Budget,
        tracer: &Tracer<Unloading>,
    ) {
        // The pieces from `end` on have been tried.
        let (mut end, mut batch) = (self.pieces.len(), 1);
        let mut streak = 0;
        while end > 0 && self.pieces.len() > 1 && budget.spend(0) {
            let kind = self.problem.kind_of(self.pieces[end - 1]);
            if !self.needed.contains(&kind) {
                let taken = end - batch.min(end)..end;
                let rest = [&self.pieces[..taken.start], &self.pieces[taken.end..]].concat();
                let fit = oracle.fits(&rest, &budget.capped(work));
                tracer.step(|| Event::ConflictTested {
                    rest: &rest,
                    taken: &self.pieces[taken.clone()],
                    fit: &fit,
                });
                if fit == Fit::No {
                    streak += 1;
                    if streak > SETTINGS.removals_before_batches {
                        batch *= 2;
                    }
                    (self.pieces, end) = (rest, taken.start);
                    continue;
                }
                (streak, batch) = (0, taken.len().div_ceil(2));
                if taken.len() > 1 {
                    continue;
                } else if fit != Fit::Undecided {
                    self.needed.insert(kind);
                }
            }
            end -= self.pieces[..end]
                .iter()
                .rev()
                .take_while(|&&piece| self.problem.kind_of(piece) == kind)
                .count();
        }
    }
}
