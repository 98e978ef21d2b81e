//! An instance's answers as files.

pub use crate::files::{Plan, batch_table};
