//! The large parts of messages, in forms that cross to another thread as one copy.

use estiva::{Instance, Solution};
use js_sys::{JsString, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::{self, Rc};
use std::sync::{self, Arc};

thread_local! {
    /// The texts of the work's document and plan, which several workers need.
    static DOCUMENT: RefCell<Option<(sync::Weak<Value>, Json<Value>)>> = RefCell::default();
    static PLAN: RefCell<Option<(rc::Weak<Solution>, Json<Solution>)>> = RefCell::default();
}

/// A `T` as JSON text, which stays outside the program's memory unless it is parsed. Clones are cheap.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(transparent, bound = "")]
pub struct Json<T> {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    text: JsString,
    #[serde(skip)]
    content: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned> Json<T> {
    pub fn new(content: &T) -> Self {
        let text = serde_json::to_string(content).expect("a message has only text keys");
        Self::written(text.into())
    }

    fn written(text: JsString) -> Self {
        let content = PhantomData;
        Self { text, content }
    }

    pub fn text(&self) -> String {
        String::from(&self.text)
    }

    /// It fails on a number that JSON cannot hold, such as an infinity.
    pub fn parse(&self) -> serde_json::Result<T> {
        serde_json::from_str(&self.text())
    }
}

impl Json<Value> {
    /// Keeps a document's text for [`of_instance`](Self::of_instance).
    pub fn remember(document: &Arc<Value>, text: JsString) -> Self {
        let json = Self::written(text);
        DOCUMENT.set(Some((Arc::downgrade(document), json.clone())));
        json
    }

    pub fn of_instance(instance: &Instance) -> Self {
        let document = instance.shared_document();
        match DOCUMENT.with_borrow(Clone::clone) {
            Some((known, json)) if known.as_ptr() == Arc::as_ptr(document) => json,
            _ => Self::remember(document, Self::new(document).text),
        }
    }
}

impl Json<Solution> {
    pub fn of_plan(plan: &Rc<Solution>) -> Self {
        PLAN.with_borrow_mut(|kept| {
            kept.take_if(|kept| kept.0.as_ptr() != Rc::as_ptr(plan));
            let write = || (Rc::downgrade(plan), Self::new(plan));
            kept.get_or_insert_with(write).1.clone()
        })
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
