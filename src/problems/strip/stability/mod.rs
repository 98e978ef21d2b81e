//! Whether a stack stands: the thesis's beam test, the rigid rule, and the tilt that it survives.
//!
//! Lengths are whole numbers in any unit, so contacts are exact. Forces are floating point, so a fall that
//! a bound rests on is proven again, in `proof`.

pub mod beam;
mod equilibrium;
mod interval;
mod proof;
pub mod rigid;
mod stack;
#[cfg(test)]
mod tests;
pub mod tilt;

pub use stack::{Body, Contact, Stack};

use crate::search::Budget;

/// An instance's `stability`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stability {
    Rigid,
    Beam,
    None,
}

/// The resultant on one contact.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Force {
    /// Negative where the lower body would have to pull.
    pub size: f64,
    /// From the contact's left end.
    pub offset: f64,
}

/// The forces in a stack as it is, with nothing unloaded.
#[derive(Clone, Debug, Default)]
pub struct Balance {
    /// One for each of the stack's contacts. A body that falls passes nothing on.
    pub forces: Vec<Force>,
    /// Indices into the stack's bodies.
    pub falling: Vec<usize>,
}

/// The first moment at which a stack gives way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fall {
    /// The stop just served; 0 for the full stack.
    pub delivered: u32,
    /// The [`Body::id`] of each body that falls.
    pub ids: Vec<usize>,
}

/// The budget or the LP gave out, which proves nothing either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecided;

impl Stability {
    /// The stack must keep the stop order and have no overlap.
    pub fn first_fall(self, stack: &Stack, budget: &Budget) -> Result<Option<Fall>, Undecided> {
        match self {
            Self::Rigid => rigid::first_fall(stack, budget),
            Self::Beam | Self::None => Ok(stack.fall(0, &self.balance(stack, budget)?.falling)),
        }
    }

    /// Whether the stack as it is falls beyond any doubt from rounding. `suspect` is a body that [`balance`](Self::balance)
    /// says falls.
    pub fn surely_falls(self, stack: &Stack, suspect: usize) -> bool {
        match self {
            Self::Rigid => proof::falls_as_rigid(stack, suspect),
            Self::Beam => proof::falls_as_beams(stack),
            Self::None => false,
        }
    }

    pub fn balance(self, stack: &Stack, budget: &Budget) -> Result<Balance, Undecided> {
        match self {
            Self::Rigid => rigid::balance(stack, budget),
            Self::Beam => Ok(beam::balance(stack)),
            Self::None => Ok(Balance::default()),
        }
    }
}
