//! Says whether part of the load fits.

use crate::engines::rectangles::{Decision, Engine, Load, Spot};
use crate::problems::unloading::Unloading;
use crate::search::{Budget, Random};

#[derive(Debug, PartialEq)]
pub enum Fit {
    /// A spot for each piece asked about.
    Yes(Vec<Spot>),
    No,
    Undecided,
}

pub struct Oracle<'a> {
    problem: &'a Unloading,
    /// Each question gets a fresh seed.
    random: Random,
}

impl<'a> Oracle<'a> {
    pub fn new(problem: &'a Unloading, random: Random) -> Self {
        Self { problem, random }
    }

    pub fn fits(&mut self, pieces: &[usize], budget: &Budget) -> Fit {
        if self.problem.are_too_heavy(pieces.iter().copied()) {
            budget.spend(1 + pieces.len() as u64 / 100);
            return Fit::No;
        }
        self.decide(&self.problem.load.only(pieces), budget)
    }

    /// For any load, whatever it weighs.
    pub fn decide(&mut self, load: &Load, budget: &Budget) -> Fit {
        match Engine::new(load, Random::new(self.random.bits())).run(budget) {
            Decision::Fits(spots) => Fit::Yes(spots),
            Decision::Refuted(_) => Fit::No,
            Decision::Undecided => Fit::Undecided,
        }
    }
}
