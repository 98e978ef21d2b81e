//! The parts of the page that every problem shares.

pub mod answer;
mod app;
pub mod controls;
mod dialog;
mod gallery;
mod header;
mod icon;
mod method;
mod pager;
mod share;
mod stage;
mod tables;
mod workspace;

pub use app::App;
pub use dialog::Dialog;
pub use icon::{Icon, icon_button};
pub use pager::{pager, rows_of_page};
pub use share::CopyLink;
pub use tables::Sheet;

use crate::state::Studio;
use yew::prelude::*;

/// The state, and the way to change it.
#[hook]
pub fn use_studio() -> Studio {
    use_context().expect("the app provides the studio")
}
