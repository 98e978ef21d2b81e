//! What the checkers and pictures of several problems share.

mod overlap;
pub mod rectangles;

pub use overlap::{Area, overlapping_pairs};
