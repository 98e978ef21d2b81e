//! Solvers that more than one problem uses. They work on plain numbers, and know no document.

pub mod lp;
pub mod rectangles;
