//! The drinks truck.

mod claims;
mod counts;
mod full;
mod input;
mod pictures;
mod rules;
mod solving;
mod warnings;

use estiva::internal::search::Random;
use serde_json::{Value, json};

/// One bay a side, each 2 × 1 and 3 high, so that unit cubes lie two to a layer.
fn small(products: Value, orders: &[(u32, &str, u32)]) -> Value {
    let bay = |id, side| json!({"id": id, "side": side, "length": 2, "width": 1, "height": 3});
    let orders: Vec<Value> = orders.iter().map(|(stop, product, quantity)| json!({"stop": stop, "product": product, "quantity": quantity})).collect();
    json!({"format": 1, "problem": "truck", "compartments": [bay("L", "left"), bay("R", "right")], "products": products, "orders": orders})
}

/// A unit cube of weight 1, with any further fields.
fn cube(id: &str, fields: Value) -> Value {
    let mut product = json!({"id": id, "length": 1, "width": 1, "height": 1, "weight": 1});
    product
        .as_object_mut()
        .unwrap()
        .extend(fields.as_object().unwrap().clone());
    product
}

/// A day's orders of drinks, in millimetres and kilograms, up to a share of the truck's volume.
fn route(seed: u64, bays: usize, fill: f64) -> Value {
    let mut random = Random::new(seed);
    let catalogue = [
        ("cola", [400, 300, 250], 12.5, 90),
        ("cans", [400, 265, 125], 9.0, 120),
        ("beer", [490, 330, 310], 24.0, 190),
        ("water", [280, 190, 330], 9.5, 30),
        ("juice", [300, 200, 210], 12.0, 60),
        ("wine", [240, 160, 320], 7.5, 40),
    ];
    let mut room = fill * (bays * 1200 * 1000) as f64 * 1400.0;
    let mut orders = Vec::new();
    loop {
        let (id, size, ..) = catalogue[random.below(catalogue.len())];
        let quantity = random.within(5..=30);
        room -= (quantity * size.iter().product::<i64>()) as f64;
        if room < 0.0 {
            break;
        }
        orders.push(json!({"stop": random.within(1..=8), "product": id, "quantity": quantity}));
    }
    let products = catalogue.map(|(id, [length, width, height], weight, max_load)| {
        json!({"id": id, "length": length, "width": width, "height": height, "weight": weight, "max_load": max_load})
    });
    let bay = |index: usize| {
        let (letter, side) = [("L", "left"), ("R", "right")][index % 2];
        json!({"id": format!("{letter}{}", index / 2 + 1), "side": side, "length": 1200, "width": 1000, "height": 1400})
    };
    json!({"format": 1, "problem": "truck", "compartments": (0..bays).map(bay).collect::<Vec<_>>(), "products": products, "orders": orders})
}
