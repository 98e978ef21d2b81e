//! How long an annealing of the paper's methods runs, counted in work alone.
//!
//! A [`Budget`]'s shares and its fraction used also follow the clock, so a search that cools by them ends differently
//! in each run. Here the clock can only end the whole run.

use crate::problems::truck::Truck;
use crate::search::{Budget, Gate};

/// A unit of work is about a microsecond.
const WORK_PER_SECOND: f64 = 1e6;

pub struct Quota {
    run: Budget,
    first: u64,
    last: u64,
}

impl Quota {
    /// The work that is left of the run. A time limit counts as so much work, however much of it has passed.
    pub fn of(gate: &Gate<Truck>) -> Self {
        let (run, options) = (gate.budget(), gate.options());
        let whole = Self {
            first: run.work_done(),
            last: options.work_limit.unwrap_or(u64::MAX),
            run,
        };
        let seconds = options.time_limit.unwrap_or(f64::INFINITY);
        whole.capped((seconds * WORK_PER_SECOND) as u64)
    }

    /// This share of what is left.
    pub fn share(&self, share: f64) -> Self {
        let left = self.last.saturating_sub(self.run.work_done());
        self.capped((left as f64 * share) as u64)
    }

    /// What is left, up to this much.
    pub fn capped(&self, work: u64) -> Self {
        let first = self.run.work_done();
        Self {
            run: self.run.clone(),
            first,
            last: self.last.min(first.saturating_add(work)),
        }
    }

    /// Records work, and says whether the search may go on.
    pub fn spend(&self, work: u64) -> bool {
        self.run.spend(work) && self.run.work_done() < self.last
    }

    /// Falls geometrically from the first temperature to the last as the work is done.
    pub fn temperature(&self, [first, last]: [f64; 2]) -> f64 {
        let used = (self.run.work_done() - self.first) as f64
            / self.last.saturating_sub(self.first).max(1) as f64;
        first * libm::pow(last / first, used.min(1.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::truck::samples::tiny_truck;
    use crate::search::{Options, Random};

    #[test]
    fn a_share_of_a_time_limit_cools_and_ends_by_work() {
        let (truck, _) = tiny_truck(&mut Random::new(0));
        let options = Options {
            time_limit: Some(1000.0),
            ..Options::default()
        };
        let quota = Quota::of(&Gate::new(&truck, &options)).share(0.5);
        assert!(quota.spend(250_000_000));
        assert_eq!(quota.temperature([4.0, 1.0]), 2.0);
        assert!(quota.spend(249_999_999));
        assert!(!quota.spend(1));
    }
}
