//! The JSON Schemas of both documents, found out from the code that reads and writes them.
//!
//! A schema knows each field by itself. Rules between fields, such as unique ids or an item that must
//! fit its container, are left to [`Instance`].

mod probe;

use crate::frame::{Asked, FORMAT, Fields, Problem};
use crate::{Instance, Options, Status};
use crate::{irregular::Irregular, pallet::Pallet, strip::Strip};
use crate::{truck::Truck, unloading::Unloading};
use serde_json::{Map, Value, json};

/// One instance of each problem, with the fields that make its checker give all its figures.
const EXAMPLES: &str = include_str!("examples.jsonl");

pub fn instance() -> Value {
    let describe = |example: Instance| {
        let head = json!({"format": FORMAT, "problem": example.problem()});
        let asked = Fields::outline(&head, |fields| drop(Instance::read(fields)));
        let mut schema = object(&asked, "");
        schema["examples"] = json!([example.document()]);
        (example.problem(), schema)
    };
    one_of("Estiva instance", examples().map(describe))
}

pub fn solution() -> Value {
    let problems = [
        solution_of::<Pallet>(),
        solution_of::<Strip>(),
        solution_of::<Unloading>(),
        solution_of::<Irregular>(),
        solution_of::<Truck>(),
    ];
    one_of("Estiva solution", problems.into_iter())
}

fn examples() -> impl Iterator<Item = Instance> {
    EXAMPLES
        .lines()
        .map(|line| Instance::from_json(line).expect("the examples are valid"))
}

fn one_of(title: &str, problems: impl Iterator<Item = (&'static str, Value)>) -> Value {
    let (mut choices, mut definitions) = (Vec::new(), Map::new());
    for (name, mut schema) in problems {
        schema["properties"]["format"] = json!({"const": FORMAT});
        schema["properties"]["problem"] = json!({"const": name});
        choices.push(json!({"$ref": format!("#/$defs/{name}")}));
        definitions.insert(name.to_owned(), schema);
    }
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": title,
        "oneOf": choices,
        "$defs": definitions,
    })
}

/// The object at a place of an instance, from what its reader asked for.
fn object(asked: &[Asked], place: &str) -> Value {
    let (mut properties, mut required) = (Map::new(), Vec::new());
    for field in asked.iter().filter(|field| field.within == place) {
        if properties.contains_key(field.name) {
            continue;
        }
        let mut schema = field.schema.clone();
        if schema["type"] == "object" {
            schema = object(asked, &field.place);
        } else if schema["items"]["type"] == "object" {
            schema["items"] = object(asked, &field.place);
        }
        if field.required {
            required.push(field.name);
        } else {
            allow_null(&mut schema);
        }
        properties.insert(field.name.to_owned(), schema);
    }
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

fn allow_null(schema: &mut Value) {
    if let Some(words) = schema.get_mut("enum").and_then(Value::as_array_mut) {
        words.push(Value::Null);
    } else if let Some(name) = schema.get_mut("type") {
        *name = json!([name, "null"]);
    }
}

/// The plan and the notes are described by their types. The checker's figures have none, and serde
/// hides the fields of the solution itself, so those are described as they are written.
fn solution_of<P: Problem>() -> (&'static str, Value) {
    let example = examples().find(|example| example.problem() == P::NAME);
    let options = Options {
        time_limit: None,
        work_limit: Some(10_000),
        ..Options::default()
    };
    let mut solution = example
        .and_then(|example| example.solve(&options).ok())
        .expect("each problem has an example");
    for text in [
        &mut solution.name,
        &mut solution.proof,
        &mut solution.reason,
    ] {
        text.get_or_insert_default();
    }
    for number in [&mut solution.objective, &mut solution.bound] {
        number.get_or_insert_default();
    }
    let mut schema = as_written(&json!(solution));
    schema["properties"]["status"] = probe::schema::<Status>();
    let mut required = vec![json!("format"), json!("problem"), json!("status")];
    for part in [probe::schema::<P::Plan>(), probe::schema::<P::Notes>()] {
        for (name, field) in part["properties"].as_object().into_iter().flatten() {
            schema["properties"][name] = field.clone();
        }
        required.extend(part["required"].as_array().into_iter().flatten().cloned());
    }
    schema["required"] = json!(required);
    (P::NAME, schema)
}

fn as_written(value: &Value) -> Value {
    match value {
        Value::Null => json!({}),
        Value::Bool(_) => json!({"type": "boolean"}),
        Value::Number(_) => json!({"type": "number"}),
        Value::String(_) => json!({"type": "string"}),
        Value::Array(list) => {
            json!({"type": "array", "items": as_written(list.first().unwrap_or(&Value::Null))})
        }
        Value::Object(fields) => {
            let describe = |(name, value): (&String, &Value)| (name.clone(), as_written(value));
            json!({"type": "object", "properties": Map::from_iter(fields.iter().map(describe))})
        }
    }
}
