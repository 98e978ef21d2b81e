//! Ends a call to minilp that outlasts its budget, or that stalls.
//!
//! minilp has no limit and no callback. But it reports to the `log` crate as each phase of a solve begins and ends,
//! and at every 1,000th pivot between, on the solving thread. A logger can unwind from there.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use log::{LevelFilter, Log, Metadata, Record};

use super::guard::Failure;
use super::model::Size;
use crate::search::Budget;

const PIVOTS_PER_REPORT: u64 = 1000;
/// The simplex method takes a few pivots for each row. A call that takes this many for each row and variable is
/// cycling, which a limit of work alone would never end, as a call's work is paid in advance.
const MOST_PIVOTS_PER_LINE: u64 = 10;
/// On top of those, for the phases' own reports and for small degenerate models.
const SPARE_REPORTS: u64 = 20;

struct Call {
    budget: Budget,
    reports_left: u64,
}

thread_local! {
    static CALL: RefCell<Option<Call>> = const { RefCell::new(None) };
}

/// From now on, every LP in the process ends within 1,000 pivots of its budget. Without this, one runs to its end.
///
/// It takes the process's one logger, which is for a program to decide, and not for a library. It does nothing if that
/// is taken, or where panics abort, as in WebAssembly.
pub fn allow_interruption() {
    if cfg!(panic = "unwind") && log::set_logger(&Interrupter).is_ok() {
        log::set_max_level(LevelFilter::Debug);
    }
}

/// Runs one call to minilp. A panic or an interruption drops the solver that it struck, so no broken state is seen.
pub(super) fn watched<T>(
    size: Size,
    budget: &Budget,
    call: impl FnOnce() -> T,
) -> Result<T, Failure> {
    let pivots = MOST_PIVOTS_PER_LINE * (size.rows + size.variables);
    CALL.set(Some(Call {
        budget: budget.clone(),
        reports_left: SPARE_REPORTS + pivots / PIVOTS_PER_REPORT,
    }));
    let result = catch_unwind(AssertUnwindSafe(call));
    CALL.set(None);
    result.map_err(|cause| {
        cause
            .downcast()
            .map_or(Failure::Unreliable, |failure| *failure)
    })
}

struct Interrupter;

impl Log for Interrupter {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target().starts_with("minilp")
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata())
            && let Some(failure) = CALL.with_borrow_mut(|call| call.as_mut()?.failure())
        {
            // Unlike a panic, this prints nothing.
            resume_unwind(Box::new(failure));
        }
    }

    fn flush(&self) {}
}

impl Call {
    /// Counts one report, and gives the cause to end the call, if there is one.
    fn failure(&mut self) -> Option<Failure> {
        self.reports_left = self.reports_left.saturating_sub(1);
        if self.budget.is_spent() {
            Some(Failure::Stopped)
        } else {
            (self.reports_left == 0).then_some(Failure::Unreliable)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::StopFlag;
    use minilp::{ComparisonOp, OptimizationDirection, Problem};

    /// Takes a pivot for each of its rows.
    fn problem(rows: usize) -> Problem {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        for _ in 0..rows {
            let variable = problem.add_var(1.0, (0.0, 2.0));
            problem.add_constraint([(variable, 1.0)], ComparisonOp::Ge, 1.0);
        }
        problem
    }

    #[test]
    fn a_call_ends_with_its_budget() {
        allow_interruption();
        let stop = StopFlag::default();
        let budget = Budget::new(None, None, stop.clone());
        let solve = || watched(Size::default(), &budget, || problem(3).solve().is_ok());
        assert_eq!(solve(), Ok(true));
        stop.stop();
        assert_eq!(solve(), Err(Failure::Stopped));
    }

    #[test]
    fn a_call_is_ended_between_pivots_once_it_has_taken_too_many() {
        allow_interruption();
        let solve = |rows| {
            let budget = Budget::of_work(u64::MAX);
            watched(Size::default(), &budget, || {
                // Leaves room for the three reports of a short solve, and no more.
                CALL.with_borrow_mut(|call| call.as_mut().unwrap().reports_left = 4);
                problem(rows).solve().is_ok()
            })
        };
        assert_eq!(solve(900), Ok(true));
        assert_eq!(solve(1100), Err(Failure::Unreliable));
    }
}
