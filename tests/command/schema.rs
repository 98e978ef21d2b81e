//! The printed schemas, held against real documents.

use super::frozen::{PROBLEMS, document, path};
use super::*;
use serde_json::json;

fn schema(document: &str) -> Value {
    serde_json::from_str(&estiva(&["schema", document], "").out).unwrap()
}

/// A validator for the keywords that our schemas use, since the crates for this take minutes to build.
fn holds(root: &Value, schema: &Value, value: &Value) -> bool {
    let list = |rule: &Value| rule.as_array().cloned().unwrap_or(vec![rule.clone()]);
    let fields = || value.as_object().into_iter().flatten();
    let is_of_type = |name: &Value| match name.as_str().unwrap() {
        "null" => value.is_null(),
        "boolean" => value.is_boolean(),
        "number" => value.is_number(),
        "integer" => value.as_f64().is_some_and(|number| number.fract() == 0.0),
        "string" => value.is_string(),
        "array" => value.is_array(),
        "object" => value.is_object(),
        other => panic!("{other} is no type"),
    };
    let number = value.as_f64();
    let entries = value.as_array().map(|list| list.len() as f64);
    let letters = value.as_str().map(|text| text.chars().count() as f64);
    let obeys = |(keyword, rule): (&String, &Value)| {
        let at_least = |own: Option<f64>| own.is_none_or(|own| own >= rule.as_f64().unwrap());
        let at_most = |own: Option<f64>| own.is_none_or(|own| own <= rule.as_f64().unwrap());
        match keyword.as_str() {
            "$schema" | "$defs" | "title" | "examples" => true,
            "$ref" => holds(
                root,
                root.pointer(&rule.as_str().unwrap()[1..]).unwrap(),
                value,
            ),
            "oneOf" => {
                list(rule)
                    .iter()
                    .filter(|one| holds(root, one, value))
                    .count()
                    == 1
            }
            "const" => rule == value,
            "enum" => list(rule).contains(value),
            "type" => list(rule).iter().any(is_of_type),
            "minimum" => at_least(number),
            "exclusiveMinimum" => at_least(number) && number != rule.as_f64(),
            "maximum" => at_most(number),
            "minItems" => at_least(entries),
            "maxItems" => at_most(entries),
            "minLength" => at_least(letters),
            "maxLength" => at_most(letters),
            "items" => value
                .as_array()
                .into_iter()
                .flatten()
                .all(|entry| holds(root, rule, entry)),
            "required" => {
                !value.is_object()
                    || list(rule)
                        .iter()
                        .all(|name| fields().any(|field| name == field.0))
            }
            "properties" => fields()
                .all(|(name, field)| rule.get(name).is_none_or(|rule| holds(root, rule, field))),
            "additionalProperties" => fields().all(|(name, field)| {
                schema["properties"].get(name).is_some() || holds(root, rule, field)
            }),
            other => panic!("the keyword {other} is new"),
        }
    };
    schema
        .as_bool()
        .unwrap_or_else(|| schema.as_object().unwrap().iter().all(obeys))
}

/// The JSON pointers of all values inside one.
fn places(value: &Value, place: &str) -> Vec<String> {
    let inner: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields
            .iter()
            .map(|(name, field)| (name.clone(), field))
            .collect(),
        Value::Array(list) => list
            .iter()
            .take(1)
            .map(|entry| ("0".to_owned(), entry))
            .collect(),
        _ => Vec::new(),
    };
    let descend = |(name, field)| {
        let place = format!("{place}/{name}");
        places(field, &place).into_iter().chain([place])
    };
    inner.into_iter().flat_map(descend).collect()
}

fn changed(document: &Value, place: &str, value: Value) -> Value {
    let mut document = document.clone();
    *document.pointer_mut(place).unwrap() = value;
    document
}

#[test]
fn the_instance_schema_takes_what_the_reader_takes() {
    let schema = schema("instance");
    for problem in PROBLEMS {
        let good = document(&format!("{problem}.json"));
        assert!(holds(&schema, &schema, &good), "{problem}");
        let example = &schema["$defs"][problem]["examples"][0];
        assert!(holds(&schema, &schema, example), "{problem}");
        for place in places(&good, "") {
            // Each value in turn is dropped, misspelt or of a wrong type, where both must agree.
            let (parent, name) = place.rsplit_once('/').unwrap();
            let mut twins = vec![changed(&good, &place, json!([[true]]))];
            if let Some(fields) = good.pointer(parent).unwrap().as_object() {
                let mut fields = fields.clone();
                let value = fields.shift_remove(name).unwrap();
                twins.push(changed(&good, parent, json!(fields)));
                twins.push(changed(&good, &place, Value::Null));
                fields.insert(format!("{name}x"), value);
                twins.push(changed(&good, parent, json!(fields)));
            }
            if good.pointer(&place).unwrap().is_number() {
                twins.extend([-1e13, 1e16].map(|far| changed(&good, &place, json!(far))));
            }
            for twin in twins {
                let read = estiva::Instance::from_json(&twin.to_string());
                // Only the reader knows that an item fits, or that a field needs another.
                let is_missing = twin.pointer(&place).is_none_or(Value::is_null);
                let is_between_fields = read.as_ref().is_err_and(|error| {
                    let words = error.to_string();
                    is_missing
                        && !words.contains(" is missing: give a")
                        && !words.contains(" is missing: give one")
                        && !words.contains("not a known field")
                });
                if !is_between_fields {
                    assert_eq!(
                        holds(&schema, &schema, &twin),
                        read.is_ok(),
                        "{place} in {twin}: {read:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_solution_schema_lists_every_field_that_is_written_and_refuses_wrong_types() {
    let schema = schema("solution");
    let full = r#"{"format": 1, "problem": "unloading", "container": {"width": 4, "height": 4},
        "items": [{"id": "a", "width": 3, "height": 3, "quantity": 2}]}"#;
    let mut solutions = estiva(&["solve", "-", "--work", "20000", "--json"], full).lines();
    for problem in PROBLEMS {
        let instance = path(&format!("{problem}.json"));
        solutions.push(document(&format!("{problem}-solution.json")));
        let last = *estiva::problems::algorithms_of(problem)
            .iter()
            .map(|one| &one.name)
            .next_back()
            .unwrap();
        for algorithm in ["auto", last] {
            let arguments = [
                "solve",
                &instance,
                "--algorithm",
                algorithm,
                "--work",
                "20000",
                "--json",
            ];
            solutions.push(estiva(&arguments, "").lines().remove(0));
        }
    }
    for solution in solutions {
        assert!(holds(&schema, &schema, &solution), "{solution}");
        let wrong =
            |place: &str, value| !holds(&schema, &schema, &changed(&solution, place, value));
        for place in places(&solution, "") {
            // serde hides the plan that is flattened into `way_out`.
            if !place.starts_with("/way_out/placements") {
                assert!(wrong(&place, json!([[true]])), "{place} in {solution}");
            }
        }
        assert!(wrong("/status", json!("best")) && wrong("/format", json!(2)));
        assert!(wrong("/placements", json!([{"y": 0}])));
    }
}
