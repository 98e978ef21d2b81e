//! The solvers, through the public API. One binary holds all problems, so the crate links once.

mod common;

mod pallet;

mod strip;

mod unloading;

mod irregular;

mod truck;
