//! Solvers and checkers for five cargo-packing problems.
//!
//! Instances and solutions are the JSON documents of `docs/formats.md`. The items at this level are
//! the whole public API: the hidden modules serve the page and the command, and may change.

#[doc(hidden)]
#[macro_use]
pub mod frame;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod files;
mod instance;
#[doc(hidden)]
pub mod irregular;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod lp;
#[doc(hidden)]
pub mod pallet;
#[doc(hidden)]
pub mod problems;
#[doc(hidden)]
pub mod rectangles;
#[doc(hidden)]
pub mod scene;
mod strip;
mod truck;
#[doc(hidden)]
pub mod unloading;

pub use frame::{
    Decimal, Error, InputError, Language, Listener, Options, Solution, Status, StopFlag, Text,
    Violation,
};
pub use instance::Instance;
