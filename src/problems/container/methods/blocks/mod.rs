//! Loading by blocks in maximal spaces, after Araya, Guerrero and Núñez (2017), with the rules of a real load.
//!
//! `build` joins boxes into blocks, and the `catalogue` indexes them. A `packing` is a container in the making, with
//! its empty `spaces`, and its loader takes a space and puts in the block that the `ranking` likes best.

mod build;
mod catalogue;
mod contact;
mod outline;
mod overhang;
mod packing;
mod pairs;
mod patterns;
mod ranking;
mod spaces;
mod stock;

pub use build::{Blocks, Recipe};
pub use catalogue::Catalogue;
pub use packing::{Loader, Packing, Turn};
pub use spaces::{Space, Style};
pub use stock::Stock;
