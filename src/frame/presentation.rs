//! A solution made ready to show, whatever its problem.

use super::{Problem, Solution, Table, Text};
use crate::scene::{Scene, View};
use std::sync::Arc;

/// A solution with the problem's own fields parsed.
pub struct Answer<P: Problem> {
    /// Status, objective, bound, proof and reason. Its `details` hold the checker's figures.
    pub solution: Solution,
    /// A plan made by hand is here even when it breaks rules; the status is then `unknown`.
    pub plan: Option<P::Plan>,
    pub notes: P::Notes,
}

impl<P: Problem> Answer<P> {
    pub(super) fn new(solution: &Solution) -> Self {
        let placed = solution.status.has_plan() || !solution.placements().is_empty();
        let rest = solution.without_placements();
        Self {
            plan: solution.read().ok().filter(|_| placed),
            notes: rest.read().unwrap_or_default(),
            solution: rest,
        }
    }
}

pub trait Presentation {
    /// The answer in one sentence, then further facts.
    fn summary(&self) -> Vec<Text>;
    fn headline(&self) -> Text;
    fn draw(&self, view: &View) -> Scene;
    fn tables(&self) -> Vec<Table>;
}

impl<P: Problem> Presentation for (Arc<P>, Answer<P>) {
    fn summary(&self) -> Vec<Text> {
        self.0.summary(&self.1)
    }

    fn headline(&self) -> Text {
        self.0.headline(&self.1)
    }

    fn draw(&self, view: &View) -> Scene {
        self.0.draw(&self.1, view)
    }

    fn tables(&self) -> Vec<Table> {
        self.0.tables(&self.1)
    }
}

pub(crate) fn present<P: Problem>(problem: &Arc<P>, solution: &Solution) -> Box<dyn Presentation> {
    Box::new((Arc::clone(problem), Answer::new(solution)))
}
