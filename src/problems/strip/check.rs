//! The checker: the layout rules that unloading has too, then `stability`.
//!
//! The searches and the brute force call the same `stability` module, so the checker cannot catch a fault in it.

use super::Strip;
use super::plan::{Grid, Plan};
use super::stability::{Fall, Stack, Undecided};
use super::statics::{budget, stack_of};
use crate::document::{Decimal, Nothing, Text, Violation};
use crate::problems::common::rectangles::{Placed, Space, check_layout, top_of};
use crate::search::{Goal, Problem, Verdict};

impl Problem for Strip {
    const NAME: &'static str = "strip";

    type Plan = Plan;
    type Figures = Nothing;
    type Restriction = Grid;

    fn goal(&self) -> Goal {
        Goal::Least
    }

    fn check(&self, plan: &Plan) -> Verdict<Nothing> {
        let space = Space {
            width: self.width,
            height: None,
            gap: Decimal::ZERO,
        };
        let (placed, mut violations) = check_layout(&self.items, plan, space);
        let breaks = |rule| violations.iter().any(|violation| violation.rule == rule);
        // Forces mean nothing between items that overlap, and a stack out of order cannot be unloaded.
        if !breaks("overlap") {
            let mut stack = stack_of(&placed);
            if breaks("order") {
                stack.bodies.iter_mut().for_each(|body| body.stop = 1);
            }
            match self.stability.first_fall(&stack, &budget()) {
                Ok(None) => {}
                Ok(Some(fall)) => violations.extend(falls(&fall, &stack, &placed)),
                Err(Undecided) => {
                    violations.push(Violation::new("stability-undecided", [], too_tangled()))
                }
            }
        }
        Verdict::new(violations, Some(top_of(&placed)), Nothing {})
    }

    fn covers(&self, grid: &Grid, plan: &Plan) -> bool {
        grid.contains(plan)
    }
}

fn falls(fall: &Fall, stack: &Stack, placed: &[Placed]) -> Vec<Violation> {
    let mut supported = vec![false; placed.len()];
    for contact in &stack.contacts {
        supported[stack.bodies[contact.upper].id] = true;
    }
    let violation = |&body: &usize| {
        let copy = &placed[body];
        let (id, x, y, stop) = (
            &copy.item.id,
            copy.area.left,
            copy.area.bottom,
            fall.delivered,
        );
        let message = match (supported[body], stop) {
            (false, _) => text!(
                "\"{id}\" at ({x}, {y}) rests on nothing",
                "\"{id}\" em ({x}, {y}) não se apoia em nada"
            ),
            (true, 0) => text!(
                "\"{id}\" at ({x}, {y}) topples in the full stack",
                "\"{id}\" em ({x}, {y}) tomba com a pilha completa"
            ),
            (true, _) => text!(
                "\"{id}\" at ({x}, {y}) topples once stop {stop} is unloaded",
                "\"{id}\" em ({x}, {y}) tomba quando a parada {stop} é descarregada"
            ),
        };
        let violation = Violation::new("stability", [copy.index], message);
        if stop == 0 {
            violation
        } else {
            violation.at_stop(stop)
        }
    };
    fall.ids.iter().map(violation).collect()
}

fn too_tangled() -> Text {
    text!(
        "too many items hold each other up to tell whether the stack stands: rest more of them over their own supports",
        "há itens demais segurando uns aos outros para saber se a pilha fica de pé: ponha mais deles sobre os próprios apoios"
    )
}
