//! How a program follows a run.

use crate::document::Solution;
use crate::problems::Observer;
use crate::search::Scored;
use crate::show::Step;

/// Hears of a run's progress. A closure that takes a [`Solution`] is one.
pub trait Listener {
    /// Called with the whole answer so far, after each better plan or bound.
    fn improved(&mut self, solution: Solution);

    /// Called with the steps since the last call, when [`Options::trace`](crate::Options::trace) is on.
    #[doc(hidden)]
    fn stepped(&mut self, _steps: Vec<Step>) {}
}

impl<F: FnMut(Solution)> Listener for F {
    fn improved(&mut self, solution: Solution) {
        self(solution);
    }
}

impl Observer for &mut dyn Listener {
    fn improved(&mut self, answer: Scored) {
        (**self).improved(answer.solution);
    }

    fn stepped(&mut self, steps: Vec<Step>) {
        (**self).stepped(steps);
    }
}
