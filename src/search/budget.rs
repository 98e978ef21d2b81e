//! How long a search may go on: in seconds, in work, or until it is stopped.
//!
//! A unit of work is about a microsecond of native time. A run with a work limit and no time limit
//! never consults the clock for a decision, so it repeats exactly on any machine.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use web_time::Instant;

/// Reading the clock is slow in a browser, so it is read once for this much work.
const WORK_PER_READING: u64 = 100;

/// Stops a run from another thread. The run then returns its best plan.
#[derive(Clone, Debug, Default)]
pub struct StopFlag(Arc<AtomicBool>);

impl StopFlag {
    /// Asks every run that holds a clone of this flag to stop.
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`stop`](Self::stop) was called.
    pub fn is_stopped(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Flags are equal when they say the same.
impl PartialEq for StopFlag {
    fn eq(&self, other: &Self) -> bool {
        self.is_stopped() == other.is_stopped()
    }
}

/// What a run has used. All its budgets share one.
struct Meter {
    start: Instant,
    stop: StopFlag,
    work: Cell<u64>,
    seconds: Cell<f64>,
    next_reading: Cell<u64>,
}

/// A cheap handle: clones and sub-budgets spend from the same run.
#[derive(Clone)]
pub struct Budget {
    meter: Rc<Meter>,
    first_work: u64,
    last_work: u64,
    first_second: f64,
    last_second: f64,
}

impl Budget {
    pub fn new(seconds: Option<f64>, work: Option<u64>, stop: StopFlag) -> Self {
        let meter = Meter {
            start: Instant::now(),
            stop,
            work: Cell::new(0),
            seconds: Cell::new(0.0),
            next_reading: Cell::new(0),
        };
        Self {
            meter: Rc::new(meter),
            first_work: 0,
            last_work: work.unwrap_or(u64::MAX),
            first_second: 0.0,
            last_second: seconds.unwrap_or(f64::INFINITY),
        }
    }

    /// A budget of work alone.
    pub fn of_work(work: u64) -> Self {
        Self::new(None, Some(work), StopFlag::default())
    }

    /// Records work, and says whether the search may go on.
    #[inline]
    pub fn spend(&self, work: u64) -> bool {
        let meter = &*self.meter;
        let done = meter.work.get().saturating_add(work);
        meter.work.set(done);
        if done >= meter.next_reading.get() {
            self.elapsed();
        }
        done < self.last_work && meter.seconds.get() < self.last_second && !meter.stop.is_stopped()
    }

    /// Reads the clock, so it belongs between phases; inner loops use [`spend`](Self::spend).
    pub fn is_spent(&self) -> bool {
        self.elapsed();
        !self.spend(0)
    }

    /// A sub-budget with this share of what is left.
    pub fn share(&self, share: f64) -> Self {
        let mut part = self.capped(u64::MAX);
        if self.last_work != u64::MAX {
            let left = self.last_work.saturating_sub(part.first_work);
            part.last_work = self
                .last_work
                .min(part.first_work + (left as f64 * share) as u64);
        }
        if self.last_second.is_finite() {
            let left = self.last_second - part.first_second;
            part.last_second = self.last_second.min(part.first_second + left * share);
        }
        part
    }

    /// A sub-budget that also ends after this much more work.
    pub fn capped(&self, work: u64) -> Self {
        let first_work = self.work_done();
        Self {
            meter: Rc::clone(&self.meter),
            first_work,
            last_work: self.last_work.min(first_work.saturating_add(work)),
            first_second: self.elapsed(),
            last_second: self.last_second,
        }
    }

    /// From 0 when this budget began to 1 when it is spent, for cooling schedules.
    pub fn fraction_used(&self) -> f64 {
        let work = (self.work_done() - self.first_work) as f64
            / self.last_work.saturating_sub(self.first_work).max(1) as f64;
        let time = (self.meter.seconds.get() - self.first_second)
            / (self.last_second - self.first_second).max(f64::MIN_POSITIVE);
        work.max(time).min(1.0)
    }

    /// An estimate of the work that is left, for deciding whether to start a large step.
    pub fn work_left(&self) -> u64 {
        let by_time = (self.last_second - self.elapsed()) * 1e6;
        self.last_work
            .saturating_sub(self.work_done())
            .min(by_time as u64)
    }

    /// The work of the whole run.
    pub fn work_done(&self) -> u64 {
        self.meter.work.get()
    }

    /// Seconds since the run began.
    pub(super) fn elapsed(&self) -> f64 {
        let meter = &*self.meter;
        meter.seconds.set(meter.start.elapsed().as_secs_f64());
        meter
            .next_reading
            .set(meter.work.get().saturating_add(WORK_PER_READING));
        meter.seconds.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_ends_first_and_spends_from_the_whole() {
        let whole = Budget::of_work(100);
        assert!(whole.spend(20));
        let half = whole.share(0.5);
        assert!(half.spend(30));
        assert_eq!(half.fraction_used(), 0.75);
        assert!(!half.spend(10));
        assert_eq!(whole.work_left(), 40);
        assert!(!whole.capped(1000).spend(40));
    }

    #[test]
    fn the_flag_and_a_past_deadline_end_a_budget() {
        let stop = StopFlag::default();
        let budget = Budget::new(None, None, stop.clone());
        assert!(budget.spend(1));
        stop.stop();
        assert!(budget.is_spent());
        assert!(Budget::new(Some(0.0), None, StopFlag::default()).is_spent());
    }
}
