//! Teaching with any instance: step through an algorithm, pack by hand, compare, and set a challenge.

mod chart;
mod comparison;
pub mod hand;
mod player;
mod tabs;
mod teach;

pub use comparison::Comparison;
pub use hand::Bench;
pub use player::Player;
pub use tabs::Tabs;
pub use teach::{Challenge, Projector};
