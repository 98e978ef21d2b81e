//! The browser's services: the address, storage, preferences and workers.

pub mod address;
pub mod drafts;
pub mod preferences;
pub mod worker;

use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, Storage};

/// `None` where the browser blocks it.
fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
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
