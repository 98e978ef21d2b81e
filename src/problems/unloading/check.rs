//! The checker. Its rules are those of every load of rectangles with stops, on a floor closed by the door.

use super::Unloading;
use super::plan::Plan;
use crate::document::Nothing;
use crate::problems::common::rectangles::check_layout;
use crate::search::{Goal, Problem, Unrestricted, Verdict};

impl Problem for Unloading {
    const NAME: &'static str = "unloading";
    const GOAL: Goal = Goal::Fit;

    type Plan = Plan;
    type Figures = Nothing;
    type Restriction = Unrestricted;

    fn check(&self, plan: &Plan) -> Verdict<Nothing> {
        let (_, violations) = check_layout(&self.items, plan, self.space());
        Verdict::new(violations, None, Nothing {})
    }

    fn covers(&self, restriction: &Unrestricted, _: &Plan) -> bool {
        match *restriction {}
    }
}
