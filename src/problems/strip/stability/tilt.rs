//! How far a stack can be tilted before something topples, which the thesis leaves as future work.
//!
//! Tilting by θ adds a sideways force of tan θ times each weight. Nothing slides, so each contact may carry
//! any sideways force; it still only pushes, and neither the walls nor the items' sides help. An LP finds the
//! largest tan θ in equilibrium.

use super::equilibrium::{Equilibrium, MOST_BODIES, Terms};
use super::{Stack, Undecided};
use crate::engines::lp::Row;
use crate::search::Budget;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Its angle is 90° to two decimal places.
const STEEPEST: f64 = 1e5;

/// Degrees, rounded down to hundredths: the least over the full stack and what each stop leaves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Tilt {
    /// With the left wall lowered, so that items topple towards x = 0.
    pub left: f64,
    pub right: f64,
}

/// The stack must stand upright by the rigid rule, with lengths in the same unit along x and y.
pub fn tilt(stack: &Stack, budget: &Budget) -> Result<Tilt, Undecided> {
    let mut slopes = [STEEPEST; 2];
    for group in stack.groups(|_| true) {
        let group = stack.part(&group);
        for delivered in group.stages() {
            let aboard = group.after(delivered);
            for (slope, towards) in slopes.iter_mut().zip([-1.0, 1.0]) {
                *slope = steepest(&aboard, towards, *slope, budget)?;
            }
        }
    }
    let [left, right] = slopes.map(|slope| {
        (libm::atan(slope).to_degrees() * 100.0 + 1e-6)
            .floor()
            .max(0.0)
            / 100.0
    });
    Ok(Tilt { left, right })
}

/// Whether some stop leaves a body with nothing on it and its centre exactly over the end of its supports. The tilt
/// is then 0, which this shows at any size, and where the LP would fail on the tie.
pub fn has_centre_on_edge(stack: &Stack) -> bool {
    let mut is_held_down = vec![false; stack.bodies.len()];
    for contact in &stack.contacts {
        if let Some(lower) = contact.lower {
            is_held_down[lower] |= stack.bodies[contact.upper].stop >= stack.bodies[lower].stop;
        }
    }
    stack.bodies.iter().enumerate().any(|(index, body)| {
        let supports = stack.supports(index);
        let ends = supports.first().zip(supports.last());
        !is_held_down[index]
            && ends.is_some_and(|(first, last)| {
                [2 * first.left, 2 * last.right].contains(&(body.left + body.right))
            })
    })
}

/// A generous estimate of the work of [`tilt`] for a stack of bodies with these stops, if it is within reach.
pub fn work(stops: impl Iterator<Item = u32>) -> Option<u64> {
    let mut stops: Vec<u32> = stops.collect();
    stops.sort_unstable();
    let mut aboard = stops.len() as u64;
    let stages = stops.chunk_by(|a, b| a == b).map(|leaving| {
        let work = 100 + 5 * aboard * (aboard + 10);
        aboard -= leaving.len() as u64;
        work
    });
    (stops.len() <= MOST_BODIES).then(|| stages.sum())
}

fn steepest(stack: &Stack, towards: f64, most: f64, budget: &Budget) -> Result<f64, Undecided> {
    let Equilibrium {
        mut model,
        units,
        mut moments,
        ..
    } = Equilibrium::new(stack)?;
    let slope = model.continuous(-1.0, 0.0, most);
    let slenderness = |body: usize| {
        (stack.bodies[body].top - stack.bodies[body].bottom) as f64 / stack.bodies[body].width()
    };
    let mut sideways: Vec<Terms> = Vec::new();
    for (index, body) in stack.bodies.iter().enumerate() {
        let push = towards * body.weight / units[index];
        sideways.push(vec![(slope, push)]);
        moments[index].push((slope, -push * slenderness(index) / 2.0));
    }
    for contact in &stack.contacts {
        for sense in [1.0, -1.0] {
            let friction = model.continuous(0.0, 0.0, f64::INFINITY);
            sideways[contact.upper].push((friction, sense));
            if let Some(lower) = contact.lower {
                let factor = sense * units[contact.upper] / units[lower];
                sideways[lower].push((friction, -factor));
                moments[lower].push((friction, factor * slenderness(lower)));
            }
        }
    }
    for terms in sideways.into_iter().chain(moments) {
        model.add(Row::equal(terms, 0.0));
    }
    Ok(model.relax(budget).map_err(|_| Undecided)?.values()[slope])
}
