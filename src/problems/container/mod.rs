//! Mixed boxes in containers, in three dimensions, with support, strength, payload and unloading order.
//!
//! `instance` validates the cargo. Every method builds a list of [`Stowed`] boxes, which the checker judges and sums
//! up in `figures`, and `sequence` puts in an order that a person can load.

pub mod bounds;
mod check;
pub mod figures;
pub mod instance;
pub mod methods;
pub mod plan;
mod pose;
pub mod sequence;

pub use instance::Container;
pub use plan::Stowed;
pub use pose::{Pose, Side};
