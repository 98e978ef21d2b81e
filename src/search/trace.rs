//! A capped record of what a method did, for replay.
//!
//! The first events are all kept. After them the gaps between kept events grow, milestones aside, and the recorder
//! is told how many were skipped before each.

use super::Solve;
use std::cell::RefCell;
use std::rc::Rc;

const EVENTS_IN_FULL: usize = 150;
const MOST_EVENTS: usize = 300;
const MOST_MILESTONES: usize = 100;

/// Takes an event and the number skipped before it, and says for how many events it counts towards the cap.
type Recorder<P> = Box<dyn for<'e> FnMut(<P as Solve>::Event<'e>, u64) -> usize>;

struct Trace<P: Solve> {
    record: Recorder<P>,
    sampler: Sampler,
}

/// Decides which events are kept.
#[derive(Default)]
struct Sampler {
    events: usize,
    milestones: usize,
    skipped: u64,
    gap: u64,
}

impl Sampler {
    fn step(&mut self, record: impl FnOnce(u64) -> usize) {
        if self.events >= MOST_EVENTS || self.skipped < self.gap {
            self.skipped += 1;
            return;
        }
        self.events += record(std::mem::take(&mut self.skipped));
        if self.events >= EVENTS_IN_FULL {
            self.gap += 1 + self.gap / 10;
        }
    }

    fn milestone(&mut self, record: impl FnOnce(u64) -> usize) {
        if self.milestones >= MOST_MILESTONES {
            return self.step(record);
        }
        self.milestones += record(std::mem::take(&mut self.skipped));
    }
}

/// A cheap handle on the run's trace. The default one is off, and never builds an event.
pub struct Tracer<P: Solve>(Option<Rc<RefCell<Trace<P>>>>);

impl<P: Solve> Tracer<P> {
    pub fn new(record: Recorder<P>) -> Self {
        let sampler = Sampler::default();
        Self(Some(Rc::new(RefCell::new(Trace { record, sampler }))))
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// An ordinary event, which a long run may skip. It is built only if it is kept.
    #[inline]
    pub fn step<'e>(&self, event: impl FnOnce() -> P::Event<'e>) {
        if let Some(trace) = &self.0 {
            let Trace { record, sampler } = &mut *trace.borrow_mut();
            sampler.step(|skipped| record(event(), skipped));
        }
    }

    /// An event that a summary needs too, such as a new phase or a better plan.
    pub fn milestone<'e>(&self, event: impl FnOnce() -> P::Event<'e>) {
        if let Some(trace) = &self.0 {
            let Trace { record, sampler } = &mut *trace.borrow_mut();
            sampler.milestone(|skipped| record(event(), skipped));
        }
    }

    /// The events skipped since the last one that was kept.
    pub fn skipped(&self) -> u64 {
        self.0
            .as_ref()
            .map_or(0, |trace| trace.borrow().sampler.skipped)
    }
}

impl<P: Solve> Default for Tracer<P> {
    fn default() -> Self {
        Self(None)
    }
}

impl<P: Solve> Clone for Tracer<P> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_is_capped_and_accounts_for_every_event() {
        let (mut sampler, mut kept) = (Sampler::default(), Vec::new());
        let mut record = |skipped| {
            kept.push(skipped);
            1
        };
        for _ in 0..100_000 {
            sampler.step(&mut record);
            sampler.milestone(&mut record);
        }
        assert!(kept.len() <= MOST_EVENTS + MOST_MILESTONES);
        assert!(kept[..EVENTS_IN_FULL].iter().all(|&skipped| skipped == 0));
        let told: u64 = kept.iter().map(|skipped| skipped + 1).sum();
        assert_eq!(told + sampler.skipped, 200_000);
    }
}
