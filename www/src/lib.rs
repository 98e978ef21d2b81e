//! The Estiva page. `state` is a reducer in plain Rust, `solving` talks to the workers, `form` and
//! `picture` show any problem, and each problem's folder describes its own inputs and examples.

#[macro_use]
extern crate estiva;

#[macro_use]
mod language;

mod browser;
mod classroom;
mod components;
mod files;
mod form;
mod lessons;
mod picture;
mod problems;
mod rectangles;
mod solving;
mod state;

mod irregular;
mod pallet;
mod strip;
mod truck;
mod unloading;

pub use components::App;
pub use files::serve_files;
pub use solving::serve_solver;

/// Plans and scenes are many small allocations, and this allocator is made for WebAssembly.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
