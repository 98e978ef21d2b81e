//! Places in a document, written as errors name them: `items[2].width`.

use serde_json::{Map, Value};

enum Key<'a> {
    Field(&'a str),
    Index(usize),
}

fn keys(place: &str) -> impl Iterator<Item = Key<'_>> {
    place.split(['.', '[']).map(|part| {
        match part.strip_suffix(']').and_then(|index| index.parse().ok()) {
            Some(index) => Key::Index(index),
            None => Key::Field(part),
        }
    })
}

/// `null` where there is nothing.
pub fn get<'a>(document: &'a Value, place: &str) -> &'a Value {
    keys(place).fold(document, |value, key| match key {
        Key::Field(name) => &value[name],
        Key::Index(index) => &value[index],
    })
}

/// Makes any missing parents. `null` removes a field, and a list that is left with only nulls.
pub fn set(document: &mut Value, place: &str, value: Value) {
    set_below(document, &keys(place).collect::<Vec<_>>(), value);
}

fn set_below(parent: &mut Value, keys: &[Key], value: Value) {
    match (keys.split_first(), &mut *parent) {
        (None, _) => *parent = value,
        (Some((&Key::Field(name), rest)), Value::Object(fields)) => {
            let child = fields.entry(name).or_insert(Value::Null);
            set_below(child, rest, value);
            if child.is_null() {
                fields.shift_remove(name);
            }
        }
        (Some((&Key::Index(index), rest)), Value::Array(list)) => {
            list.resize(list.len().max(index + 1), Value::Null);
            set_below(&mut list[index], rest, value);
            if list.iter().all(Value::is_null) {
                *parent = Value::Null;
            }
        }
        (Some((key, _)), _) => {
            *parent = match key {
                Key::Field(_) => Value::Object(Map::new()),
                Key::Index(_) => Value::Array(Vec::new()),
            };
            set_below(parent, keys, value);
        }
    }
}

/// Whether `place` is `parent` or lies under it.
pub fn is_within(place: &str, parent: &str) -> bool {
    place
        .strip_prefix(parent)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn setting_makes_parents_and_null_removes() {
        let mut document = json!({"bin": 3, "gap": 1});
        set(&mut document, "bin.target[1]", json!(5));
        set(&mut document, "gap", Value::Null);
        assert_eq!(document, json!({"bin": {"target": [null, 5]}}));
        assert_eq!(get(&document, "bin.target[1]"), 5);
        set(&mut document, "bin.target[1]", Value::Null);
        assert_eq!(document, json!({"bin": {}}));
    }
}
