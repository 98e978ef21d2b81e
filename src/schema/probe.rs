//! The schema of a serde type, from a deserializer that writes down what the type asks it for.
//!
//! It answers with a zero, an empty text or a list of one. A field is required if reading fails
//! without it.

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};
use serde_json::{Value, json};
use std::fmt;

pub fn schema<T: DeserializeOwned>() -> Value {
    let mut run = Run::default();
    let mut schema = loop {
        match run.read::<T>() {
            Ok(schema) => break schema,
            // A struct with a flattened field lists no names, but tells of each one that it misses.
            Err(Failure::Missing(name)) => run.unlisted.push((run.last_map.clone(), name)),
            Err(failure) => panic!("a solution's type cannot be described: {failure}"),
        }
    };
    for field in run.fields.clone() {
        run.withheld = Some(field.clone());
        if run.read::<T>().is_err()
            && let Some(Value::Array(required)) =
                schema.pointer_mut(&format!("{}/required", field.0))
        {
            required.push(json!(field.1));
        }
    }
    schema
}

/// A JSON pointer to an object's schema, and a name in it.
type Field = (String, &'static str);

#[derive(Default)]
struct Run {
    /// All that the last reading was given.
    fields: Vec<Field>,
    unlisted: Vec<Field>,
    withheld: Option<Field>,
    last_map: String,
}

impl Run {
    fn read<T: DeserializeOwned>(&mut self) -> Result<Value, Failure> {
        let mut schema = Value::Null;
        self.fields.clear();
        T::deserialize(Probe {
            run: self,
            place: String::new(),
            schema: &mut schema,
        })?;
        Ok(schema)
    }
}

#[derive(Debug)]
enum Failure {
    Missing(&'static str),
    Other(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Missing(name) => name,
            Self::Other(cause) => cause,
        })
    }
}

impl std::error::Error for Failure {}

impl de::Error for Failure {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::Other(cause.to_string())
    }

    fn missing_field(name: &'static str) -> Self {
        Self::Missing(name)
    }
}

struct Probe<'a> {
    run: &'a mut Run,
    place: String,
    schema: &'a mut Value,
}

impl<'a> Probe<'a> {
    fn under(&mut self, keys: &[&str]) -> Probe<'_> {
        Probe {
            run: self.run,
            place: format!("{}/{}", self.place, keys.join("/")),
            schema: keys
                .iter()
                .fold(&mut *self.schema, |schema, &key| &mut schema[key]),
        }
    }

    fn object(self, mut names: Vec<&'static str>) -> Object<'a> {
        names.retain(|&name| self.run.withheld != Some((self.place.clone(), name)));
        *self.schema = json!({"type": "object", "properties": {}, "required": []});
        Object {
            probe: self,
            names: names.into_iter(),
            current: None,
        }
    }
}

macro_rules! plain {
    ($schema:tt, $visit:ident $value:tt: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            *self.schema = json!($schema);
            visitor.$visit $value
        }
    )*};
}

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Failure;

    plain!({}, visit_unit(): deserialize_any);
    plain!({"type": "boolean"}, visit_bool(false): deserialize_bool);
    plain!({"type": "string"}, visit_str(""): deserialize_str deserialize_string);
    plain!({"type": "number"}, visit_f64(0.0): deserialize_f32 deserialize_f64);
    plain!({"type": "integer"}, visit_i64(0): deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64);
    plain!({"type": "integer", "minimum": 0}, visit_u64(0): deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let value = visitor.visit_some(Probe {
            run: self.run,
            place: self.place,
            schema: self.schema,
        })?;
        super::allow_null(self.schema);
        Ok(value)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        *self.schema = json!({"type": "array"});
        visitor.visit_seq(List(self, 1))
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        *self.schema = json!({"type": "array", "minItems": length, "maxItems": length});
        visitor.visit_seq(List(self, length))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.run.last_map.clone_from(&self.place);
        let known = self.run.unlisted.iter();
        let names = known.filter(|field| field.0 == self.place);
        let names = names.map(|field| field.1).chain([ANY_NAME]).collect();
        visitor.visit_map(self.object(names))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        visitor.visit_map(self.object(names.to_vec()))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        words: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        *self.schema = json!({"enum": words});
        visitor.visit_enum(StrDeserializer::new(words[0]))
    }

    serde::forward_to_deserialize_any! {
        char bytes byte_buf unit unit_struct newtype_struct tuple_struct identifier ignored_any
    }
}

/// With the number of elements still to give.
struct List<'a>(Probe<'a>, usize);

impl<'de> de::SeqAccess<'de> for List<'_> {
    type Error = Failure;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        let Some(left) = self.1.checked_sub(1) else {
            return Ok(None);
        };
        self.1 = left;
        seed.deserialize(self.0.under(&["items"])).map(Some)
    }
}

/// Stands for the keys of a map.
const ANY_NAME: &str = "*";

struct Object<'a> {
    probe: Probe<'a>,
    names: std::vec::IntoIter<&'static str>,
    current: Option<&'static str>,
}

impl<'de> de::MapAccess<'de> for Object<'_> {
    type Error = Failure;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        self.current = self.names.next();
        self.current
            .map(|name| seed.deserialize(StrDeserializer::new(name)))
            .transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failure> {
        let Some(name) = self.current.filter(|&name| name != ANY_NAME) else {
            return seed.deserialize(self.probe.under(&["additionalProperties"]));
        };
        self.probe.run.fields.push((self.probe.place.clone(), name));
        seed.deserialize(self.probe.under(&["properties", name]))
    }
}
