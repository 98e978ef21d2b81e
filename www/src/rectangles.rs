//! The item table, the stop slider and the pieces that strip and unloading share.

use crate::classroom::hand::{Flat, Supply, number};
use crate::form::{Field, Kind, List};
use crate::problems::Control;
use estiva::internal::show::scene::Extent;
use serde_json::{Value, json};
use std::collections::BTreeSet;

pub fn item_list(has_weight: bool) -> List {
    let weight =
        Field::new("weight", text!("Weight", "Peso"), Kind::Number).or(text!("area", "área"));
    let mut columns = vec![
        Field::new("id", text!("Name", "Nome"), Kind::Text),
        Field::new("width", text!("Width", "Largura"), Kind::Length),
        Field::new("height", text!("Height", "Altura"), Kind::Length),
        Field::new("quantity", text!("Copies", "Cópias"), Kind::Number).or_number(1),
        Field::new("stop", text!("Stop", "Parada"), Kind::Number).or_number(1),
    ];
    columns.extend(has_weight.then_some(weight));
    columns.push(Field::new(
        "rotate",
        text!("Turns", "Gira"),
        Kind::Flag(false),
    ));
    List {
        place: "items",
        columns,
        add_label: text!("Add an item", "Adicionar um item"),
        new_row,
    }
}

/// Copies the last item's size, which is known to suit the space and the unit.
fn new_row(document: &Value) -> Value {
    let last = document["items"].as_array().and_then(|items| items.last());
    let side = |name| last.map_or(json!(1), |item| item[name].clone());
    json!({"id": "item", "width": side("width"), "height": side("height")})
}

/// `None` for a load with only one stop.
pub fn stop_slider(document: &Value) -> Option<Control> {
    let items = document["items"]
        .as_array()?
        .iter()
        .filter(|item| item["quantity"] != 0);
    let stops: BTreeSet<u32> = items
        .map(|item| item["stop"].as_f64().map_or(1, |stop| stop as u32))
        .collect();
    (stops.len() > 1).then(|| Control::Stops(stops.into_iter().collect()))
}

/// The items for packing by hand, within the `width` and `height` of `space`.
pub fn pieces(document: &Value, space: &Value) -> Flat {
    let size = |of: &Value| ["width", "height"].map(|side| number(&of[side]));
    let piece = |item: &Value| Supply {
        series: item["stop"].as_f64().map_or(0, |stop| stop as usize - 1),
        ..Supply::rectangle(size(item), item["rotate"] == true).of_item(item)
    };
    let items = document["items"].as_array().into_iter().flatten();
    let [width, height] = size(space);
    Flat::new(
        document,
        Extent::new(0.0, 0.0, width, height),
        items.map(piece).collect(),
    )
}
