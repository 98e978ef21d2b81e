//! A plan for a load that does not fit, leaving behind as little area as a short search can find.
//!
//! The greedy packer gives the first, less what is over the weight limit. Then the engine is asked whether one piece
//! of the conflict is enough to leave, whether a piece left behind can go after all, or whether a smaller one can stay
//! in its place.

use std::collections::BTreeSet;

use super::oracle::{Fit, Oracle};
use super::settings::SETTINGS;
use crate::engines::rectangles::{Greedy, Layout};
use crate::problems::common::Weight;
use crate::problems::unloading::Unloading;
use crate::search::{Budget, Random};

pub struct PartialLoad<'a> {
    problem: &'a Unloading,
    layout: Layout,
}

impl<'a> PartialLoad<'a> {
    pub fn new(problem: &'a Unloading, random: Random, budget: &Budget) -> Self {
        let load = &problem.load;
        let mut greedy = Greedy::new(load, random);
        let work = SETTINGS.greedy_work + SETTINGS.greedy_work_per_piece * load.pieces.len() as u64;
        greedy.run(&budget.capped(work), budget);
        let mut partial = Self {
            problem,
            layout: greedy.best().clone(),
        };
        if problem.are_too_heavy(partial.loaded()) {
            partial.lighten();
        }
        partial
    }

    /// Keeps the pieces with the most area for their weight, for as long as the limit allows.
    fn lighten(&mut self) {
        let problem = self.problem;
        let density = |piece: usize| {
            problem.weight_of(piece).to_f64() / problem.load.pieces[piece].area() as f64
        };
        let mut loaded: Vec<usize> = self.loaded().collect();
        loaded.sort_by(|&a, &b| density(a).total_cmp(&density(b)));
        let mut total = Weight::default();
        for piece in loaded {
            if problem.bears(total + problem.weight_of(piece)) {
                total = total + problem.weight_of(piece);
            } else {
                self.layout[piece] = None;
            }
        }
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Gives each question `work`.
    pub fn improve(&mut self, conflict: &[usize], oracle: &mut Oracle, work: u64, budget: &Budget) {
        let culprits = self.one_of_each_kind(conflict.iter().copied());
        let mut try_leaving = |partial: &mut Self, left: &[usize]| {
            partial.try_leaving(left, oracle, &budget.capped(work))
        };
        let area_left = self.area_of(&self.left());
        let part = budget.share(SETTINGS.single_piece_share);
        for piece in culprits {
            if self.area_of(&[piece]) >= area_left || !part.spend(1) || try_leaving(self, &[piece])
            {
                break;
            }
        }
        for kind in self
            .one_of_each_kind(self.left().into_iter())
            .into_iter()
            .rev()
        {
            while budget.spend(1 + self.layout.len() as u64 / 100) {
                let mut left = self.left();
                let Some(at) = left
                    .iter()
                    .position(|&piece| self.problem.kind_of(piece) == self.problem.kind_of(kind))
                    .filter(|_| left.len() > 1)
                else {
                    break;
                };
                left.remove(at);
                let loaded = self.one_of_each_kind(self.loaded());
                let smaller =
                    loaded.partition_point(|&piece| self.area_of(&[piece]) < self.area_of(&[kind]));
                let mut substitutes = loaded[..smaller]
                    .iter()
                    .step_by(smaller / SETTINGS.most_substitutes + 1);
                if !try_leaving(self, &left)
                    && !substitutes.any(|&piece| try_leaving(self, &[&left[..], &[piece]].concat()))
                {
                    break;
                }
            }
        }
    }

    fn loaded(&self) -> impl Iterator<Item = usize> {
        (0..self.layout.len()).filter(|&piece| self.layout[piece].is_some())
    }

    fn left(&self) -> Vec<usize> {
        (0..self.layout.len())
            .filter(|&piece| self.layout[piece].is_none())
            .collect()
    }

    fn area_of(&self, pieces: &[usize]) -> i128 {
        pieces
            .iter()
            .map(|&piece| self.problem.load.pieces[piece].area())
            .sum()
    }

    /// The smallest first.
    fn one_of_each_kind(&self, pieces: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        let mut kinds: Vec<usize> = pieces
            .filter(|&piece| seen.insert(self.problem.kind_of(piece)))
            .collect();
        kinds.sort_by_key(|&piece| self.problem.load.pieces[piece].area());
        kinds
    }

    fn try_leaving(&mut self, left: &[usize], oracle: &mut Oracle, budget: &Budget) -> bool {
        if !budget.spend(1) {
            return false;
        }
        let left: BTreeSet<usize> = left.iter().copied().collect();
        let loaded: Vec<usize> = (0..self.layout.len())
            .filter(|piece| !left.contains(piece))
            .collect();
        let Fit::Yes(spots) = oracle.fits(&loaded, budget) else {
            return false;
        };
        self.layout.fill(None);
        for (piece, spot) in loaded.into_iter().zip(spots) {
            self.layout[piece] = Some(spot);
        }
        true
    }
}
