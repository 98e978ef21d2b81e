//! A large document's lists of numbers, kept as their text.
//!
//! As JSON values, a point takes over 200 bytes, so a document of two million would not fit in memory. A packed list
//! is a string that starts with a zero byte, and is a value again only while its field is read.

use serde_json::Value;
use std::borrow::Cow;

const MARK: char = '\0';

/// Packs a list of three or more numbers or points.
pub fn pack(list: Vec<Value>) -> Value {
    let is_plain = |value: &Value| match value {
        Value::Array(point) => point.iter().all(Value::is_number),
        value => value.is_number(),
    };
    match list.len() >= 3 && list.iter().all(is_plain) {
        true => Value::String(
            format!("{MARK}{}", Value::Array(list))
                .into_boxed_str()
                .into(),
        ),
        false => Value::Array(list),
    }
}

fn text(value: &Value) -> Option<&str> {
    value
        .as_str()?
        .strip_prefix(MARK)
        .filter(|text| text.starts_with('['))
}

/// The value itself if it is not packed. Lists within it stay as they are.
pub fn unpack(value: &Value) -> Cow<'_, Value> {
    let list = text(value).and_then(|text| serde_json::from_str(text).ok());
    list.map_or(Cow::Borrowed(value), Cow::Owned)
}

/// The JSON of a document that may hold packed lists.
pub fn to_json(value: &Value) -> String {
    let joined = |parts: &mut dyn Iterator<Item = String>| parts.collect::<Vec<_>>().join(",");
    match value {
        Value::Array(list) => format!("[{}]", joined(&mut list.iter().map(to_json))),
        Value::Object(fields) => {
            let field = |(name, value): (&String, &Value)| {
                format!("{}:{}", Value::from(name.as_str()), to_json(value))
            };
            format!("{{{}}}", joined(&mut fields.iter().map(field)))
        }
        value => unpack(value).to_string(),
    }
}
