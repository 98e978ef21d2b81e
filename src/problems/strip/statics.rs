//! A plan's placements as a stack of bodies, with the forces between them.

use super::Strip;
use super::stability::{Balance, Body, Stack};
use crate::problems::common::rectangles::Placed;
use crate::problems::common::{Area, overlapping_pairs};
use crate::search::Budget;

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

/// Some copies with the forces between them.
pub struct Statics {
    pub stack: Stack,
    pub balance: Balance,
}

impl Statics {
    /// `None` if the copies overlap.
    pub fn of(strip: &Strip, placed: &[Placed]) -> Option<Self> {
        let areas: Vec<Area> = placed.iter().map(|copy| copy.area).collect();
        let stack = overlapping_pairs(&areas)
            .is_empty()
            .then(|| stack_of(placed))?;
        let balance = strip
            .stability
            .balance(&stack, &budget())
            .unwrap_or_default();
        Some(Self { stack, balance })
    }
}
