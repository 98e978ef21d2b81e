//! Random trucks small enough to enumerate, for the tests.

use super::Truck;
use crate::document::{Fields, FromDocument, Record};
use crate::search::Random;
use serde_json::{Value, json};

/// Two or three bays with room for two or three boxes in a layer, and up to nine boxes.
pub fn tiny_truck(random: &mut Random) -> (Truck, Value) {
    let bays: Vec<Value> = (0..random.within(2..=3))
        .map(|index| {
            json!({"id": format!("b{index}"), "side": if index == 0 { "left" } else { "right" },
                   "length": random.within(2..=3), "width": 1, "height": random.within(2..=4),
                   "max_weight": random.chance(0.3).then(|| random.within(4..=12))})
        })
        .collect();
    let products = ["p", "q"].map(|id| {
        json!({"id": id, "length": 1, "width": 1, "height": random.within(1..=2), "weight": random.within(1..=3),
               "max_load": random.within(0..=6)})
    });
    let orders = ["p", "q", "p"].map(
        |id| json!({"stop": random.within(1..=3), "product": id, "quantity": random.within(1..=3)}),
    );
    let document = json!({"compartments": bays, "products": products, "orders": orders});
    let read = |fields: &Fields| Truck::validate(Record::read(fields), None, fields);
    (Fields::read(&document, read).unwrap(), document)
}
