//! The browser's services: the clock, storage, the clipboard and preferences.

mod kept;
pub mod preferences;
pub mod slices;
mod storage;

pub use kept::{Kept, use_kept};
pub use storage::{LocalStorage, Storage, storage};

use estiva::internal::document::link::Link;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

/// Workers' and lessons' files keep their names from build to build, so their addresses carry this.
pub const BUILD: &str = match option_env!("ESTIVA_BUILD") {
    Some(build) => build,
    None => "development",
};

/// The whole address of a link to this page.
pub fn address_of(link: &Link) -> String {
    let address = window().location().href().unwrap_or_default();
    format!(
        "{}#{}",
        address.split('#').next().unwrap_or_default(),
        link.to_fragment()
    )
}

/// Seconds on a clock that never goes back.
pub fn now() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now() / 1000.0)
}

/// Whether the event's target is, or lies in, an element that matches the selector.
pub fn happened_in(event: &Event, selector: &str) -> bool {
    let target = event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// Says whether it worked: a page that is not served securely has no clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined()
        && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text))
            .await
            .is_ok()
}
