//! Other people's files in, and plans out. See `docs/files.md`.
//!
//! Nothing here touches a disk: bytes come in and bytes go out, so the page and the command share it all.

mod export;
mod import;
mod units;

pub use export::{Format, Plan, batch_table, export_table};
pub use import::{
    Account, Choices, DrawingView, File, Import, LARGEST_FILE, LayerView, Mark, Nested, Operation,
    Role, Setting, SheetView, column_letters, import, too_large,
};
