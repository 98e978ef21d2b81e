//! The checker: the layout rules that unloading has too, then `stability`.

use super::Strip;
use super::stability::{Body, Fall, Stack, Undecided};
use crate::document::{Decimal, Text, Violation};
use crate::problems::common::rectangles::{Placed, Plan, Space, check_layout};
use crate::search::{Budget, Verdict};

/// What one plan's LPs may cost. Plans whose items all carry their own weight down use none of it.
const MOST_WORK: u64 = 5_000_000;

pub fn budget() -> Budget {
    Budget::of_work(MOST_WORK)
}

/// The copies as bodies in millionths, whose ids are their indices in `placed`.
pub fn stack_of(placed: &[Placed]) -> Stack {
    Stack::new(placed.iter().enumerate().map(|(id, copy)| Body {
        id,
        left: copy.area.left.millionths(),
        right: copy.area.right.millionths(),
        bottom: copy.area.bottom.millionths(),
        top: copy.area.top.millionths(),
        weight: copy.item.weight_or_area(),
        stop: copy.item.stop,
    }))
}

pub fn top_of(placed: &[Placed]) -> Decimal {
    placed
        .iter()
        .map(|copy| copy.area.top)
        .fold(Decimal::ZERO, Decimal::max)
}

pub fn check(strip: &Strip, plan: &Plan) -> Verdict<crate::problems::legacy::Figures> {
    let space = Space {
        width: strip.width,
        height: None,
        gap: Decimal::ZERO,
    };
    let (placed, mut violations) = check_layout(&strip.items, plan, space);
    let breaks = |rule| violations.iter().any(|violation| violation.rule == rule);
    // Forces mean nothing between items that overlap, and a stack out of order cannot be unloaded.
    if !breaks("overlap") {
        let mut stack = stack_of(&placed);
        if breaks("order") {
            stack.bodies.iter_mut().for_each(|body| body.stop = 1);
        }
        match strip.stability.first_fall(&stack, &budget()) {
            Ok(None) => {}
            Ok(Some(fall)) => violations.extend(falls(&fall, &stack, &placed)),
            Err(Undecided) => {
                violations.push(Violation::new("stability-undecided", [], too_tangled()))
            }
        }
    }
    Verdict {
        violations,
        objective: Some(top_of(&placed)),
        ..Verdict::empty()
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
