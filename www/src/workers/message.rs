//! The large parts of messages, in forms that cross to another thread as one copy.

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::marker::PhantomData;
use std::rc::Rc;

/// A `T` as JSON text, which is parsed only if it is needed. Clones are cheap.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent, bound = "")]
pub struct Json<T> {
    text: Rc<str>,
    #[serde(skip)]
    content: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned> Json<T> {
    pub fn new(content: &T) -> Self {
        let text = serde_json::to_string(content).expect("a message has only text keys");
        Self {
            text: text.into(),
            content: PhantomData,
        }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// It fails on a number that JSON cannot hold, such as an infinity.
    pub fn parse(&self) -> serde_json::Result<T> {
        serde_json::from_str(&self.text)
    }
}

/// A file's content, kept outside the program's memory. It compares by identity, and clones are cheap.
#[derive(Clone, Serialize, Deserialize)]
pub struct Bytes(#[serde(with = "serde_wasm_bindgen::preserve")] pub Uint8Array);

impl Bytes {
    pub fn new(bytes: &[u8]) -> Self {
        Self(bytes.into())
    }

    pub fn to_vec(&self) -> Vec<u8> {
        self.0.to_vec()
    }
}

impl PartialEq for Bytes {
    fn eq(&self, other: &Self) -> bool {
        js_sys::Object::is(&self.0, &other.0)
    }
}
