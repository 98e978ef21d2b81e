//! The equations of static equilibrium as a linear programme.
//!
//! Any pressure along a contact equals two forces at its ends, so those are the variables. A body's rows and
//! the forces under it are scaled by the most that it could carry, which keeps light bodies precise.

use super::{Balance, Force, Stack, Undecided};
use crate::engines::lp::{Model, Row, Variable};
use crate::search::Budget;

/// minilp cannot be stopped, and takes about a second on this many bodies.
pub const MOST_BODIES: usize = 500;
/// A missing moment counts from this share of a body's width times its greatest load.
const TOLERANCE: f64 = 1e-9;

pub type Terms = Vec<(Variable, f64)>;

pub struct Equilibrium {
    pub model: Model,
    /// The unit of force for each body.
    pub units: Vec<f64>,
    /// Each body's moments about the middle of its base, anticlockwise, over its width.
    pub moments: Vec<Terms>,
    /// The forces at the left and right end of each contact.
    ends: Vec<[Variable; 2]>,
}

impl Equilibrium {
    /// Holds the rows for vertical forces. The caller completes and adds those for moments.
    pub fn new(stack: &Stack) -> Result<Self, Undecided> {
        if stack.bodies.len() > MOST_BODIES {
            return Err(Undecided);
        }
        let mut units: Vec<f64> = stack.bodies.iter().map(|body| body.weight).collect();
        let total: f64 = units.iter().sum();
        let mut model = Model::default();
        let mut vertical = vec![Terms::new(); units.len()];
        let mut moments = vertical.clone();
        for contact in &stack.contacts {
            if let Some(lower) = contact.lower {
                units[lower] = total.min(units[lower] + units[contact.upper]);
            }
        }
        let mut ends = Vec::new();
        for contact in &stack.contacts {
            ends.push([contact.left, contact.right].map(|x| {
                let force = model.continuous(0.0, 0.0, f64::INFINITY);
                let on_lower = contact
                    .lower
                    .map(|lower| (lower, -units[contact.upper] / units[lower]));
                for (index, factor) in [(contact.upper, 1.0)].into_iter().chain(on_lower) {
                    let body = &stack.bodies[index];
                    vertical[index].push((force, factor));
                    moments[index].push((force, factor * (body.local(x) / body.width() - 0.5)));
                }
                force
            }));
        }
        for ((terms, body), unit) in vertical.into_iter().zip(&stack.bodies).zip(&units) {
            model.add(Row::equal(terms, body.weight / unit));
        }
        Ok(Self {
            model,
            units,
            moments,
            ends,
        })
    }

    /// Lends each body a helping moment and minimises the help: those that need some fall.
    /// Every body must have a contact.
    pub fn balance(stack: &Stack, budget: &Budget) -> Result<Balance, Undecided> {
        let Self {
            mut model,
            units,
            moments,
            ends,
        } = Self::new(stack)?;
        let mut help = Vec::new();
        for terms in moments {
            let pair = [1.0, -1.0].map(|sense| (model.continuous(1.0, 0.0, f64::INFINITY), sense));
            model.add(Row::equal(terms.into_iter().chain(pair), 0.0));
            help.push(pair.map(|(variable, _)| variable));
        }
        let solved = model.relax(budget).map_err(|_| Undecided)?;
        let values = solved.values();
        let forces = stack.contacts.iter().zip(ends).map(|(contact, pair)| {
            let [left, right] = pair.map(|end| values[end].max(0.0) * units[contact.upper]);
            let size = left + right;
            Force {
                size,
                offset: contact.length() * if size > 0.0 { right / size } else { 0.5 },
            }
        });
        let falling = (0..help.len())
            .filter(|&body| help[body].iter().any(|&moment| values[moment] > TOLERANCE));
        Ok(Balance {
            forces: forces.collect(),
            falling: falling.collect(),
        })
    }
}
