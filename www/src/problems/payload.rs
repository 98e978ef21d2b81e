//! A preset's typical payload. A limit needs every item's weight, so the payload is in the document only while an
//! item has one.

use crate::state::place;
use crate::widgets::form::{Field, Kind, Part};
use estiva::Text;
use estiva::internal::files::list;
use serde_json::{Value, json};

pub fn has_weights(document: &Value) -> bool {
    (list(document, "items").iter()).any(|item| !item["weight"].is_null())
}

pub const MAX_WEIGHT: &str = "container.max_weight";

pub fn field() -> Field {
    Field::new(MAX_WEIGHT, text!("Payload", "Carga útil"), Kind::Number)
        .or(text!("no limit", "sem limite"))
}

/// `payload` is that of the preset whose sizes `after` has. The first weight brings it in, and it goes with the last.
pub fn follow_weights(before: &Value, after: &mut Value, payload: Option<u32>) -> Option<Text> {
    let payload = payload.filter(|_| before["container"] == after["container"])?;
    let limit = place::get(after, MAX_WEIGHT);
    match (has_weights(before), has_weights(after)) {
        (false, true) if limit.is_null() => {
            place::set(after, MAX_WEIGHT, json!(payload));
            Some(text!(
                "The weights are checked against this vehicle's typical payload, {payload} kg.",
                "Os pesos são conferidos com a carga útil típica deste veículo, {payload} kg."
            ))
        }
        (true, false) if *limit == payload => {
            place::set(after, MAX_WEIGHT, Value::Null);
            Some(text!(
                "No item has a weight now, so the vehicle's payload is no longer checked.",
                "Nenhum item tem peso agora, então a carga útil do veículo deixa de ser conferida."
            ))
        }
        _ => None,
    }
}

/// Says whether the weights are checked, and in which unit.
pub fn remark(document: &Value, payload: Option<u32>) -> Option<Part> {
    let limit = place::get(document, MAX_WEIGHT);
    match payload {
        _ if limit.is_null() && has_weights(document) => Some(Part::Warning(text!(
            "The items' weights are not checked. Give a payload, or choose a vehicle.",
            "Os pesos dos itens não são conferidos. Informe a carga útil ou escolha um veículo."
        ))),
        Some(payload) if limit.is_null() => Some(Part::Hint(text!(
            "Its typical payload, {payload} kg, is checked once the items have weights.",
            "A carga útil típica, {payload} kg, é conferida quando os itens tiverem peso."
        ))),
        Some(payload) if *limit == payload => Some(Part::Hint(text!(
            "This is a typical payload, in kg. Check it against your vehicle's plate.",
            "Esta é uma carga útil típica, em kg. Confira com a placa do seu veículo."
        ))),
        _ => None,
    }
}
