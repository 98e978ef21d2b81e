//! What works on an instance of any problem, and so stands above the list of problems.

mod instance;
mod link;
mod listener;
#[cfg(feature = "cli")]
pub mod schema;

pub use instance::Instance;
pub use listener::Listener;
