//! How a field of a [`Record`] is read: what kind of value it holds, and whether it may be left out.

use super::kinds::Kind;
use super::{Fields, Record};
use schemars::SchemaGenerator;
use serde_json::{Value, json};

/// Reads a field as a `T`, and says the same in JSON Schema.
pub trait Rule<T> {
    fn read(self, fields: &Fields, name: &'static str) -> T;
    fn describe(&self, generator: &mut SchemaGenerator) -> Described;
}

pub struct Described {
    pub schema: Value,
    pub is_required: bool,
}

impl Described {
    fn required(schema: Value) -> Self {
        Self {
            schema,
            is_required: true,
        }
    }

    /// The readers take `null` for a field that is left out.
    fn optional(mut schema: Value) -> Self {
        if let Some(words) = schema.get_mut("enum").and_then(Value::as_array_mut) {
            words.push(Value::Null);
        } else if let Some(name) = schema.get_mut("type") {
            *name = json!([name, "null"]);
        }
        Self {
            schema,
            is_required: false,
        }
    }
}

pub struct Required<K>(pub K);

impl<K: Kind> Rule<K::Value> for Required<K> {
    fn read(self, fields: &Fields, name: &'static str) -> K::Value {
        fields.required(name, self.0)
    }
    fn describe(&self, _: &mut SchemaGenerator) -> Described {
        Described::required(self.0.schema())
    }
}

pub struct Optional<K>(pub K);

impl<K: Kind> Rule<Option<K::Value>> for Optional<K> {
    fn read(self, fields: &Fields, name: &'static str) -> Option<K::Value> {
        fields.optional(name, self.0)
    }
    fn describe(&self, _: &mut SchemaGenerator) -> Described {
        Described::optional(self.0.schema())
    }
}

/// A kind, and the value of a field that is left out.
pub struct Defaulted<K: Kind>(pub K, pub K::Value);

impl<K: Kind> Rule<K::Value> for Defaulted<K> {
    fn read(self, fields: &Fields, name: &'static str) -> K::Value {
        fields.optional(name, self.0).unwrap_or(self.1)
    }
    fn describe(&self, _: &mut SchemaGenerator) -> Described {
        Described::optional(self.0.schema())
    }
}

/// Another record.
pub struct Object;

impl<R: Record> Rule<R> for Object {
    fn read(self, fields: &Fields, name: &'static str) -> R {
        fields.object(name, R::read)
    }
    fn describe(&self, generator: &mut SchemaGenerator) -> Described {
        Described::required(R::json_schema(generator).into())
    }
}

/// A list of at most this many records.
pub struct List(pub usize);

impl<R: Record> Rule<Vec<R>> for List {
    fn read(self, fields: &Fields, name: &'static str) -> Vec<R> {
        fields.list(name, self.0, R::read)
    }
    fn describe(&self, generator: &mut SchemaGenerator) -> Described {
        Described::required(list_of::<R>(self.0, generator))
    }
}

/// Like [`List`], and empty when it is left out.
pub struct OptionalList(pub usize);

impl<R: Record> Rule<Vec<R>> for OptionalList {
    fn read(self, fields: &Fields, name: &'static str) -> Vec<R> {
        fields.optional_list(name, self.0, R::read)
    }
    fn describe(&self, generator: &mut SchemaGenerator) -> Described {
        Described::optional(list_of::<R>(self.0, generator))
    }
}

fn list_of<R: Record>(limit: usize, generator: &mut SchemaGenerator) -> Value {
    json!({"type": "array", "items": R::json_schema(generator), "maxItems": limit})
}
