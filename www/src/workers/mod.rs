//! The work that would freeze the page: solving, and reading and writing files. Each worker's module has its
//! messages, the worker's side and the page's side.

pub mod files;
mod job;
mod message;
pub mod solver;

pub use files::serve_files;
pub use job::Job;
pub use message::Bytes;
pub use solver::serve_solver;
