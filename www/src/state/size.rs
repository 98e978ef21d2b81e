//! How large a document is. A large one is read, checked and drawn in a worker.

use serde_json::Value;

/// Past this many rows, points or placements, the work no longer fits in one of the screen's frames.
const LARGE: usize = 1_000;

/// The objects and lists in a value. Counting stops soon after `most`.
pub fn size(value: &Value, most: usize) -> usize {
    match value {
        Value::Array(list) => 1 + sum(&mut list.iter(), most),
        Value::Object(fields) => 1 + sum(&mut fields.values(), most),
        _ => 0,
    }
}

fn sum(values: &mut dyn Iterator<Item = &Value>, most: usize) -> usize {
    let mut total = 0;
    while let Some(value) = values.next().filter(|_| total <= most) {
        total += size(value, most - total);
    }
    total
}

/// Whether these parts are large together.
pub fn is_large<'a>(parts: impl IntoIterator<Item = &'a Value>) -> bool {
    sum(&mut parts.into_iter(), LARGE) > LARGE
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn rows_and_points_count_and_their_numbers_do_not() {
        let part = |points| json!({"id": "a", "polygon": vec![[0, 0]; points]});
        assert_eq!(size(&part(5), 100), 7);
        assert!(!is_large([&part(900)]));
        assert!(is_large([&part(900), &part(200)]));
    }
}
