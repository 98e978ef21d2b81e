//! What all problems share: reading documents, the gate that results pass, budgets and traces.

#[macro_use]
mod text;

mod budget;
mod decimal;
mod error;
mod fields;
mod gate;
pub mod kinds;
mod options;
mod overlap;
mod pool;
mod presentation;
mod problem;
mod random;
mod solution;
mod table;
mod trace;
mod verdict;

pub use budget::{Budget, StopFlag};
pub use decimal::{Decimal, Scale, gcd};
pub use error::{Error, InputError};
pub use fields::{Asked, Fields};
pub use gate::{Gate, Offer};
pub use options::{Listener, Options};
pub use overlap::{Area, overlapping_pairs};
pub use pool::{Pool, Standing, Start, Strategy};
pub use presentation::{Answer, Presentation};
pub use problem::{Algorithm, Goal, Problem};
pub use random::Random;
pub use solution::{Solution, Status};
pub use table::{Cell, Row, Table};
pub use text::{Language, Text, counted};
pub use trace::{Step, Tracer};
pub use verdict::{Verdict, Violation};

pub(crate) use error::parse_json;
pub(crate) use presentation::present;
pub(crate) use verdict::check_solution;

/// The version of both documents.
pub const FORMAT: u32 = 1;
