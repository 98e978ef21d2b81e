//! Work on a large document, a few milliseconds at a time, so that keystrokes get in between.

use js_sys::JsString;
use serde_json::{Map, Value};
use std::sync::Arc;
use std::time::Duration;

/// A slice holds about this many numbers and texts.
const VALUES_PER_SLICE: usize = 12_000;

async fn pause() {
    yew::platform::time::sleep(Duration::ZERO).await;
}

fn values_in(value: &Value) -> usize {
    match value {
        Value::Array(list) => 1 + list.iter().map(values_in).sum::<usize>(),
        Value::Object(fields) => 1 + fields.values().map(values_in).sum::<usize>(),
        _ => 1,
    }
}

/// How many of these rows make a slice.
fn slice_length<'a>(rows: impl Iterator<Item = &'a Value>) -> usize {
    let mut values = 0;
    rows.take_while(|row| {
        let has_room = values < VALUES_PER_SLICE;
        values += values_in(row);
        has_room
    })
    .count()
}

fn slices(mut rows: &[Value]) -> impl Iterator<Item = &[Value]> {
    std::iter::from_fn(move || {
        let length = slice_length(rows.iter());
        rows.split_off(..length).filter(|_| length > 0)
    })
}

pub async fn copy(document: &Value) -> Value {
    let Value::Object(fields) = document else {
        return document.clone();
    };
    let mut copy = Map::new();
    for (name, field) in fields {
        let Value::Array(rows) = field else {
            copy.insert(name.clone(), field.clone());
            continue;
        };
        let mut copies = Vec::with_capacity(rows.len());
        for slice in slices(rows) {
            copies.extend_from_slice(slice);
            pause().await;
        }
        copy.insert(name.clone(), Value::Array(copies));
    }
    Value::Object(copy)
}

/// The document as JSON. `None` as soon as it is no longer wanted.
pub async fn write(document: &Value, is_wanted: &dyn Fn() -> bool) -> Option<JsString> {
    let Some(fields) = document.as_object().filter(|fields| !fields.is_empty()) else {
        return Some(document.to_string().into());
    };
    let (mut written, mut next) = (JsString::from(""), String::new());
    for (index, (name, field)) in fields.iter().enumerate() {
        next.push(if index == 0 { '{' } else { ',' });
        next += &format!("{}:", Value::from(name.as_str()));
        let Some(rows) = field.as_array().filter(|rows| !rows.is_empty()) else {
            next += &field.to_string();
            continue;
        };
        for (index, slice) in slices(rows).enumerate() {
            let list = serde_json::to_string(slice).ok()?;
            next.push(if index == 0 { '[' } else { ',' });
            next += &list[1..list.len() - 1];
            written = written.concat(&std::mem::take(&mut next).into());
            pause().await;
            if !is_wanted() {
                return None;
            }
        }
        next.push(']');
    }
    Some(written.concat(&(next + "}").into()))
}

/// Frees a document, unless something else still holds it.
pub async fn release(document: Arc<Value>) {
    // What was rendered from it lets go first.
    pause().await;
    let Some(Value::Object(fields)) = Arc::into_inner(document) else {
        return;
    };
    for (_, field) in fields {
        let Value::Array(mut rows) = field else {
            continue;
        };
        while !rows.is_empty() {
            rows.truncate(rows.len() - slice_length(rows.iter().rev()));
            pause().await;
        }
    }
}
