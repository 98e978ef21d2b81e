//! How the time to a truck's first plan grows, from 3,000 boxes in 10 bays to 30,000 in 100.

use estiva::frame::Random;
use estiva::{Instance, Options, Solution};
use serde_json::{Value, json};
use std::time::Instant;

const RUNS: usize = 9;

/// 300 boxes a bay, filling about two thirds of it. Products and stops grow with the truck.
fn document(bays: i64) -> String {
    let mut random = Random::new(1);
    let compartments = (0..bays).map(|index| {
        let side = if index % 2 == 0 { "left" } else { "right" };
        json!({"id": format!("bay{index}"), "side": side, "length": 1200, "width": 1000, "height": 1436})
    });
    let products = (0..bays).map(|index| {
        let [length, width, height] = [170..=230, 100..=140, 120..=200].map(|range| random.within(range));
        let weight = (length * width * height / 130_000) as f64 / 10.0;
        json!({"id": format!("p{index}"), "length": length, "width": width, "height": height, "weight": weight,
               "max_load": (weight * random.within(5..=14) as f64).round()})
    });
    let products: Value = products.collect();
    let orders = (0..3 * bays).map(|index| json!({"stop": random.within(1..=bays), "product": format!("p{}", index % bays), "quantity": 100}));
    json!({"format": 1, "problem": "truck", "compartments": Value::from_iter(compartments), "products": products, "orders": Value::from_iter(orders)}).to_string()
}

/// Seconds from the document's text to the first checked plan, the median of several runs.
fn seconds_to_first_plan(document: &str) -> f64 {
    let run = |_| {
        let (start, options, mut first) = (Instant::now(), Options::default(), None);
        let mut listener = |solution: Solution| {
            if solution.status.has_plan() {
                first.get_or_insert(start.elapsed().as_secs_f64());
                options.stop.stop();
            }
        };
        let instance = Instance::from_json(document).expect("the instance is valid");
        instance
            .solve_with(&options, &mut listener)
            .expect("the options are valid");
        first.expect("a plan is found")
    };
    let mut times: Vec<f64> = (0..RUNS).map(run).collect();
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

fn main() {
    let [small, large] = [10, 100].map(|bays| seconds_to_first_plan(&document(bays)));
    println!(
        "3,000 boxes: {small:.4} s; 30,000 boxes: {large:.4} s; ratio {:.1}",
        large / small
    );
    // Only Linux has this file.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("peak memory: {}", peak.trim());
    }
}
