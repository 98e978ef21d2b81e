//! The browser's local storage, behind a trait so that what is kept there can be tested without a browser.

use gloo::utils::window;
use std::cell::Cell;
use wasm_bindgen::prelude::*;

pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// Says whether it worked: the storage may be full or blocked.
    fn set(&self, key: &str, value: &str) -> bool;
    fn remove(&self, key: &str);
    /// Milliseconds since 1970, for dating what is saved.
    fn now(&self) -> f64;
}

/// `None` where the browser blocks it.
pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

/// Storage for the user's own work. With its first write it asks the browser not to evict the site's data.
#[derive(Default)]
pub struct LocalStorage {
    has_asked: Cell<bool>,
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    async fn persist() -> Result<JsValue, JsValue>;
}

impl Storage for LocalStorage {
    fn keys(&self) -> Vec<String> {
        let keys = |storage: web_sys::Storage| {
            let indices = 0..storage.length().unwrap_or(0);
            indices
                .filter_map(|index| storage.key(index).ok()?)
                .collect()
        };
        storage().map_or_else(Vec::new, keys)
    }

    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> bool {
        if !self.has_asked.replace(true) {
            // A refusal changes nothing that the page could act on.
            yew::platform::spawn_local(async { drop(persist().await) });
        }
        storage().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = storage() {
            drop(storage.remove_item(key));
        }
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }
}
