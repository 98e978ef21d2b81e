//! Solvers and checkers for five cargo-packing problems.
//!
//! Instances and solutions are the JSON documents of `docs/formats.md`. The items at this level are
//! the whole public API: the hidden modules serve the page and the command, and may change.
//!
//! ```
//! use estiva::{Instance, Options, Status};
//!
//! let instance = Instance::from_json(
//!     r#"{"format": 1, "problem": "pallet",
//!         "pallet": {"length": 1200, "width": 800}, "box": {"length": 400, "width": 300}}"#,
//! )?;
//! let mut options = Options::default();
//! options.time_limit = Some(2.0);
//! let solution = instance.solve(&options)?;
//! assert_eq!((solution.status, solution.placements().len()), (Status::Optimal, 8));
//! assert!(instance.check(&solution)?.is_empty());
//!
//! let link = instance.to_link("https://example.org/estiva/", Some(&solution))?;
//! assert_eq!(Instance::from_link(&link)?, (instance, Some(solution)));
//! # Ok::<(), estiva::Error>(())
//! ```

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
mod lp;
#[doc(hidden)]
pub mod pallet;
#[doc(hidden)]
pub mod problems;
mod rectangles;
#[doc(hidden)]
pub mod scene;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod schema;
mod strip;
mod truck;
#[doc(hidden)]
pub mod unloading;

pub use frame::{
    Decimal, Error, InputError, Language, Listener, Options, Solution, Status, StopFlag, Text,
    Violation,
};
pub use instance::Instance;
