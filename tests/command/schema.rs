//! The printed schemas, held against real documents.

use super::frozen::{PROBLEMS, document, path};
use super::*;
use serde_json::json;

fn schema(document: &str) -> Value {
    serde_json::from_str(&estiva(&["schema", document], "").out).unwrap()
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
    let validator = jsonschema::validator_for(&schema).unwrap();
    for problem in PROBLEMS {
        let good = document(&format!("{problem}.json"));
        assert!(validator.is_valid(&good), "{problem}");
        let example = &schema["$defs"][problem]["examples"][0];
        assert!(validator.is_valid(example), "{problem}");
        estiva::Instance::from_json(&example.to_string()).unwrap();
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
                        validator.is_valid(&twin),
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
    let validator = jsonschema::validator_for(&schema("solution")).unwrap();
    let full = r#"{"format": 1, "problem": "unloading", "container": {"width": 4, "height": 4},
        "items": [{"id": "a", "width": 3, "height": 3, "quantity": 2}]}"#;
    let mut solutions = estiva(&["solve", "-", "--work", "20000", "--json"], full).lines();
    for problem in PROBLEMS {
        let instance = path(&format!("{problem}.json"));
        solutions.push(document(&format!("{problem}-solution.json")));
        let last = *estiva::internal::problems::algorithms_of(problem)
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
        assert!(validator.is_valid(&solution), "{solution}");
        let wrong = |place: &str, value| !validator.is_valid(&changed(&solution, place, value));
        for place in places(&solution, "") {
            assert!(wrong(&place, json!([[true]])), "{place} in {solution}");
        }
        assert!(wrong("/status", json!("best")) && wrong("/format", json!(2)));
        assert!(wrong("/placements", json!([{"y": 0}])));
    }
}
