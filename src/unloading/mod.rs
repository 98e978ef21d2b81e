//! Unloading.

pub mod engine;
