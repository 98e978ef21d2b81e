//! The LPs are solved in floating point, so the tree's bound is only a hint. It becomes a claim once a search in
//! integers has shown that no stack is lower.

use crate::engines::rectangles::Decision;
use crate::problems::strip::methods::auto::{GridSearch, TrialHeights};
use crate::problems::strip::methods::run::Run;
use crate::search::{Budget, Tracer};

const PROOF: &str = "branch-and-cut";

/// Claims that no stack is lower than `height`, if that is proven within the budget.
pub fn confirm(run: &mut Run, height: i64, budget: &Budget) -> bool {
    let grid = GridSearch::new(run.strip, Tracer::default());
    // Without stability the bound holds off the grid too, so that is tried first.
    let first = budget.share(if grid.is_some() { 0.5 } else { 1.0 });
    let mut engine = TrialHeights::new(run).engine(run, height - 1);
    let holds_anywhere = matches!(engine.run(&first), Decision::Refuted(_));
    let holds =
        holds_anywhere || grid.is_some_and(|mut grid| grid.find(height - 1, budget) == Ok(None));
    if holds {
        run.bound(height, PROOF, !holds_anywhere);
    }
    holds
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::strip::brute_force::{optimum, tiny};
    use crate::search::{Gate, Options, Random};

    #[test]
    fn a_hint_is_claimed_only_when_it_is_true() {
        let mut random = Random::new(10);
        let (options, budget) = (Options::default(), Budget::of_work(1 << 40));
        for stability in ["rigid", "beam", "none"].into_iter().cycle().take(90) {
            let (document, strip) = tiny(&mut random, stability, 4);
            let mut gate = Gate::new(&strip, &options);
            let (mut run, lowest) = (Run::new(&strip, &mut gate), optimum(&strip));
            assert!(!confirm(&mut run, lowest + 1, &budget), "{document}");
            assert_eq!(run.gate.best_bound(), None, "{document}");
            assert!(confirm(&mut run, lowest, &budget), "{document}");
            assert_eq!(run.gate.best_bound(), Some(strip.upward.length(lowest)));
        }
    }
}
