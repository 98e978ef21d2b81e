//! The unloading problem's inputs and controls.

mod examples;

use crate::form::{Field, Kind, Part, Preset, Section};
use crate::problems::{Control, ProblemPage};
use crate::rectangles::{item_list, stop_slider};
use crate::state::Shown;
use estiva::Text;
use estiva::internal::show::scene::View;
use serde_json::{Value, json};

pub static PAGE: ProblemPage = ProblemPage {
    name: "unloading",
    title: Text::fixed("Unloading", "Descarga"),
    question: Text::fixed(
        "Does this route's cargo fit the floor, with nothing to move at any stop?",
        "A carga desta rota cabe no piso, sem remanejar nada nas paradas?",
    ),
    examples: examples::all,
    form,
    controls,
    extras: None,
    hand: |document, _| Box::new(crate::rectangles::pieces(document, &document["container"])),
};

fn form(_: &Value) -> Vec<Section> {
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

fn controls(shown: &Shown, view: &View) -> Vec<Control> {
    let details = &shown.solution.details;
    let has_any_order = details.contains_key("any_order");
    let mut controls = Vec::new();
    if has_any_order {
        controls.push(Control::Modes(vec![
            ("way-out", text!("A way out", "Uma saída")),
            (
                "any-order",
                text!("Ignoring the order", "Ignorando a ordem"),
            ),
        ]));
    }
    let has_cargo = !shown.solution.placements().is_empty() || details.contains_key("way_out");
    if has_cargo && !(has_any_order && view.mode == "any-order") {
        controls.extend(stop_slider(shown.instance.document()));
    }
    controls.push(Control::Toggle(
        "sideways",
        text!("Door to the right", "Porta à direita"),
    ));
    controls
}
