//! The form's sections.

use crate::problems::rectangles::item_list;
use crate::widgets::form::{Field, Kind, Part, Preset, Section};
use estiva::Text;
use serde_json::{Value, json};

pub fn form(_: &Value) -> Vec<Section> {
    // Seen from above, the documents' `height` is a length.
    let length = text!("Length", "Comprimento");
    let floor = vec![
        Part::Presets(
            text!("Vehicle or container", "Veículo ou contêiner"),
            presets(),
        ),
        Part::Row(vec![
            Field::new("container.width", text!("Width", "Largura"), Kind::Room),
            Field::new("container.height", length.clone(), Kind::Room),
            Field::new("gap", text!("Gap", "Folga"), Kind::Length).or_number(0),
        ]),
    ];
    let mut items = item_list(false);
    if let Some(column) = items
        .columns
        .iter_mut()
        .find(|column| column.place == "height")
    {
        column.label = length;
    }
    vec![
        Section::new(text!("Floor", "Piso"), floor),
        Section::new(
            text!(
                "Items (stop 1 is first off)",
                "Itens (a parada 1 sai primeiro)"
            ),
            vec![Part::List(items)],
        ),
    ]
}

/// Typical inside sizes.
fn presets() -> Vec<Preset> {
    let preset = |name: Text, width: u32, length: u32, unit| Preset {
        label: Text::join(
            &[name, Text::verbatim(format!("{width} × {length} {unit}"))],
            ", ",
        ),
        unit,
        values: json!({"container": {"width": width, "height": length}}),
    };
    vec![
        preset(text!("Box van", "Furgão"), 2100, 4200, "mm"),
        preset(text!("Rigid truck", "Caminhão baú"), 2450, 7200, "mm"),
        preset(text!("Semi-trailer", "Carreta"), 2450, 13600, "mm"),
        preset(
            text!("20 ft container", "Contêiner de 20 pés"),
            2350,
            5898,
            "mm",
        ),
        preset(
            text!("40 ft container", "Contêiner de 40 pés"),
            2350,
            12032,
            "mm",
        ),
        preset(text!("53 ft trailer", "Carreta de 53 pés"), 100, 630, "in"),
    ]
}
