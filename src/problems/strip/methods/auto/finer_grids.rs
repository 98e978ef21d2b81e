//! After a proof on the grid, the grid search runs again with x in fractions of a step, as a centre may need to lie
//! between two lines of the grid for its item to stand.
//!
//! It only looks for stacks. A solution's `grid` is always the instance's own step, so failing on a finer grid
//! leaves the proof as it was, and a lower stack there leaves only the bounds that hold for every x.

use super::grid_search::GridSearch;
use super::settings::SETTINGS;
use crate::problems::strip::Strip;
use crate::problems::strip::methods::events::{Auto, Event, Reason};
use crate::problems::strip::methods::run::Run;
use crate::problems::strip::piece::height;
use crate::search::{Budget, Offer, Tracer};

pub fn search(run: &mut Run) {
    let is_off_grid =
        |run: &Run| (run.gate.best()).is_some_and(|(plan, _)| !run.strip.grid().contains(plan));
    // A run that starts with such a stack has it from another core, which has been through this search.
    if !is_off_grid(run) {
        let budget = run.budget.capped(SETTINGS.finer_grids.most_work);
        for fine in SETTINGS
            .finer_grids
            .parts
            .iter()
            .filter_map(|&parts| run.strip.refined(parts))
        {
            descend(run, &fine, &budget);
        }
    }
    if is_off_grid(run) && run.lower > run.upper && !run.gate.is_settled() {
        let grid = run.strip.across.step();
        run.gate.decline(Reason::OffGrid { grid });
    }
}

fn descend(run: &mut Run, fine: &Strip, budget: &Budget) {
    let Some(mut grid) = GridSearch::new(fine, Tracer::default()) else {
        return;
    };
    while run.lower_anywhere < run.upper
        && let Ok(found) = grid.find(run.upper - 1, budget)
    {
        if (found.as_ref()).is_some_and(|spots| run.gate.offer(fine.plan(spots)) != Offer::Kept) {
            return;
        }
        let lower = found.as_deref();
        run.tracer.milestone(|| {
            Event::Auto(Auto::FinerGrid {
                fine,
                height: run.upper,
                lower,
            })
        });
        let Some(spots) = lower else { return };
        run.upper = height(spots);
    }
}
