mod counts;
mod rules;
mod showing;
mod stacks;
mod warnings;

use estiva::{Decimal, Solution};
use serde_json::{Value, json};

const ALGORITHMS: [&str; 4] = ["auto", "five-block", "l-shape", "combined"];
const WORK: u64 = 3_000_000;

fn layer(length: f64, width: f64, box_length: f64, box_width: f64) -> Value {
    json!({"format": 1, "problem": "pallet", "pallet": {"length": length, "width": width},
           "box": {"length": box_length, "width": box_width}})
}

fn whole([length, width, box_length, box_width]: [i64; 4]) -> Value {
    layer(
        length as f64,
        width as f64,
        box_length as f64,
        box_width as f64,
    )
}

fn stack(pallet: Value, carton: Value) -> Value {
    json!({"format": 1, "problem": "pallet", "pallet": pallet, "box": carton})
}

fn count(solution: &Solution) -> usize {
    let count = solution.placements().len();
    assert_eq!(solution.objective, Some(Decimal::whole(count as i64)));
    count
}

fn summary(document: &Value, solution: &Solution) -> Vec<String> {
    let sentences = crate::common::instance(document)
        .present(solution)
        .summary();
    sentences.iter().map(ToString::to_string).collect()
}
