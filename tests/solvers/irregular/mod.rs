mod auto;
mod bounds;
mod checking;
mod cutting;
mod large;
mod raster;
mod reading;

use estiva::Solution;
use estiva::internal::search::Random;
use serde_json::{Value, json};
use std::f64::consts::TAU;

const ALGORITHMS: [&str; 3] = ["auto", "bl4", "bl4-swirl"];

/// Gives each item without an id its place in the list as one.
fn load(length: f64, width: f64, mut items: Value) -> Value {
    for (index, item) in items.as_array_mut().unwrap().iter_mut().enumerate() {
        if item["id"].is_null() {
            item["id"] = json!(index.to_string());
        }
    }
    json!({"format": 1, "problem": "irregular", "bin": {"length": length, "width": width}, "items": items})
}

fn rectangle(x: f64, y: f64, length: f64, width: f64) -> Value {
    json!([
        [x, y],
        [x + length, y],
        [x + length, y + width],
        [x, y + width]
    ])
}

fn square(side: f64) -> Value {
    rectangle(0.0, 0.0, side, side)
}

/// A ring round the origin, with the radius that each angle is given.
fn round(vertices: usize, mut radius: impl FnMut(f64) -> f64) -> Value {
    let vertex = |step| {
        let angle = TAU * step as f64 / vertices as f64;
        let radius = radius(angle);
        json!([radius * angle.cos(), radius * angle.sin()])
    };
    (0..vertices).map(vertex).collect()
}

/// A polygon that is often concave, no further than `size` from the origin.
fn star(random: &mut Random, size: f64) -> Value {
    round(3 + random.below(8), |_| size * (0.4 + 0.6 * random.unit()))
}

fn bins(solution: &Solution) -> usize {
    solution.objective.unwrap().to_f64() as usize
}

fn worst_eta(solution: &Solution) -> f64 {
    solution.details["worst_eta"].as_f64().unwrap()
}
