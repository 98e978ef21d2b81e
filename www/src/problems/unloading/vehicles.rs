//! The presets, and their payloads. A limit needs every item's weight, so a preset's payload is in the document
//! only while an item has one.

use crate::state::place;
use crate::state::units::{Conversion, Rounding};
use crate::widgets::form::{Part, Preset};
use estiva::Text;
use estiva::internal::files::list;
use serde_json::{Value, json};

pub const MAX_WEIGHT: &str = "container.max_weight";

/// A name, typical inside sizes with their unit, and a typical payload in kilograms.
const VEHICLES: [(Text, [u32; 2], &str, u32); 6] = [
    (Text::fixed("Box van", "Furgão"), [2100, 4200], "mm", 1500),
    (
        Text::fixed("Rigid truck", "Caminhão baú"),
        [2450, 7200],
        "mm",
        9000,
    ),
    (
        Text::fixed("Semi-trailer", "Carreta"),
        [2450, 13600],
        "mm",
        24_000,
    ),
    (
        Text::fixed("20 ft container", "Contêiner de 20 pés"),
        [2350, 5898],
        "mm",
        28_200,
    ),
    (
        Text::fixed("40 ft container", "Contêiner de 40 pés"),
        [2350, 12032],
        "mm",
        26_700,
    ),
    (
        Text::fixed("53 ft trailer", "Carreta de 53 pés"),
        [100, 630],
        "in",
        20_400,
    ),
];

pub fn presets(document: &Value) -> Vec<Preset> {
    let is_weighed = has_weights(document);
    let presets = VEHICLES.map(|(name, [width, length], unit, payload)| Preset {
        label: Text::join(&[name, Text::size(&[width, length], Some(unit))], ", "),
        unit,
        values: json!({"container": {"width": width, "height": length, "max_weight": is_weighed.then_some(payload)}}),
    });
    presets.into()
}

/// On a preset's floor, the first weight brings in its payload, and the payload goes with the last weight.
pub fn follow_weights(before: &Value, after: &mut Value) -> Option<Text> {
    let payload = payload(after).filter(|_| before["container"] == after["container"])?;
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
pub fn remark(document: &Value) -> Option<Part> {
    let limit = place::get(document, MAX_WEIGHT);
    match payload(document) {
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

fn has_weights(document: &Value) -> bool {
    (list(document, "items").iter()).any(|item| !item["weight"].is_null())
}

/// Of the vehicle whose floor the document has.
fn payload(document: &Value) -> Option<u32> {
    let floor = json!(["width", "height"].map(|side| &document["container"][side]));
    VEHICLES.into_iter().find_map(|(_, sides, unit, payload)| {
        let mut sides = json!(sides);
        Conversion::between(unit, document["unit"].as_str()?)?.apply(&mut sides, Rounding::Up);
        (sides == floor).then_some(payload)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trailer(weight: Option<u32>) -> Value {
        json!({"unit": "cm", "container": {"width": 245, "height": 1360}, "items": [{"weight": weight}, {}]})
    }

    #[test]
    fn a_preset_sets_its_payload_only_if_an_item_has_a_weight() {
        let limit = |weight| place::get(&presets(&trailer(weight))[2].values, MAX_WEIGHT).clone();
        assert_eq!([limit(None), limit(Some(5))], [Value::Null, json!(24_000)]);
    }

    #[test]
    fn the_payload_comes_with_the_first_weight_and_goes_with_the_last() {
        let mut weighed = trailer(Some(5));
        assert!(matches!(remark(&weighed), Some(Part::Warning(_))));
        assert!(follow_weights(&trailer(None), &mut weighed).is_some());
        assert_eq!(weighed["container"]["max_weight"], 24_000);
        let mut cleared = weighed.clone();
        cleared["items"][0]["weight"] = Value::Null;
        follow_weights(&weighed, &mut cleared);
        assert_eq!(cleared, trailer(None));
    }
}
