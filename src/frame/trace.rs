//! A capped record of what an algorithm did, for replay.
//!
//! The first steps are all kept. After them the gaps between kept steps grow, milestones aside, and
//! each kept step says how many were skipped before it.

use super::Text;
use crate::scene::Scene;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;

const STEPS_IN_FULL: usize = 150;
const MOST_STEPS: usize = 300;
const MOST_MILESTONES: usize = 100;
/// Pictures of large instances use up the trace sooner.
const SHAPES_PER_STEP: usize = 400;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// An index into the running algorithm's pseudocode.
    pub line: usize,
    pub sentence: Text,
    pub picture: Scene,
    /// Steps left out between the one before and this one.
    pub skipped: u64,
}

impl Step {
    pub fn new(line: usize, sentence: Text, picture: Scene) -> Self {
        Self {
            line,
            sentence,
            picture,
            skipped: 0,
        }
    }
}

#[derive(Default)]
struct Recording {
    unsent: Vec<Step>,
    steps: usize,
    milestones: usize,
    skipped: u64,
    gap: u64,
}

impl Recording {
    /// Returns how much of the cap the step takes.
    fn keep(&mut self, mut step: Step) -> usize {
        let weight = 1 + step.picture.shapes.len() / SHAPES_PER_STEP;
        step.skipped = std::mem::take(&mut self.skipped);
        self.unsent.push(step);
        weight
    }
}

/// A cheap handle on the run's trace. The default one is off, and never calls a `describe`.
#[derive(Clone, Default)]
pub struct Tracer(Option<Rc<RefCell<Recording>>>);

impl Tracer {
    pub(super) fn new(on: bool) -> Self {
        Self(on.then(Rc::default))
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// An ordinary step, which a long run may skip.
    #[inline]
    pub fn step(&self, describe: impl FnOnce() -> Step) {
        let Some(recording) = &self.0 else { return };
        let mut recording = recording.borrow_mut();
        if recording.steps >= MOST_STEPS || recording.skipped < recording.gap {
            recording.skipped += 1;
            return;
        }
        recording.steps += recording.keep(describe());
        if recording.steps >= STEPS_IN_FULL {
            recording.gap += 1 + recording.gap / 10;
        }
    }

    /// A step that a summary needs too, such as a new phase or a better plan.
    pub fn milestone(&self, describe: impl FnOnce() -> Step) {
        let Some(recording) = &self.0 else { return };
        if recording.borrow().milestones >= MOST_MILESTONES {
            return self.step(describe);
        }
        let mut recording = recording.borrow_mut();
        recording.milestones += recording.keep(describe());
    }

    /// The last step, which is always kept.
    pub(super) fn conclude(&self, describe: impl FnOnce() -> Step) {
        if let Some(recording) = &self.0 {
            recording.borrow_mut().keep(describe());
        }
    }

    pub(super) fn take(&self) -> Vec<Step> {
        let take =
            |recording: &Rc<RefCell<Recording>>| std::mem::take(&mut recording.borrow_mut().unsent);
        self.0.as_ref().map(take).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn step() -> Step {
        Step::new(0, Text::default(), Scene::default())
    }

    #[test]
    fn a_long_run_is_capped_and_accounts_for_every_step() {
        let tracer = Tracer::new(true);
        for _ in 0..100_000 {
            tracer.step(step);
            tracer.milestone(step);
        }
        tracer.conclude(step);
        let steps = tracer.take();
        assert!(steps.len() <= MOST_STEPS + MOST_MILESTONES + 1);
        assert!(steps[..STEPS_IN_FULL].iter().all(|step| step.skipped == 0));
        assert_eq!(
            steps.iter().map(|step| step.skipped + 1).sum::<u64>(),
            200_001
        );
    }
}
