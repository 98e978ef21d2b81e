//! The form's sections.

use super::{sketch, thumbnail};
use crate::widgets::form::{Field, Kind, List, Part, Preset, Section};
use estiva::Text;
use serde_json::{Value, json};

pub fn form(_: &Value) -> Vec<Section> {
    let bin = vec![
        Part::Presets(text!("Standard bin", "Recipiente padrão"), presets()),
        Part::Row(vec![
            Field::new("bin.length", text!("Length", "Comprimento"), Kind::Room),
            Field::new("bin.width", text!("Width", "Largura"), Kind::Room),
        ]),
    ];
    let parts = List {
        place: "items",
        columns: vec![
            Field::new(
                "polygon",
                text!("Shape", "Forma"),
                Kind::Geometry(thumbnail::cell),
            ),
            Field::new("holes", text!("Hole", "Furo"), Kind::Unseen),
            Field::new("centre", text!("The centre", "O centro"), Kind::Unseen),
            Field::new("id", text!("Name", "Nome"), Kind::Text),
            Field::new("quantity", text!("Qty", "Qtd."), Kind::Number).or_number(1),
            Field::new("weight", text!("Weight", "Peso"), Kind::Number).or(text!("area", "área")),
            Field::new("rotations", text!("Rotations", "Rotações"), Kind::Angles).or_number(0),
        ],
        add_label: text!("Add a part", "Adicionar peça"),
        new_row: new_part,
        reference: None,
    };
    let middle = text!("middle", "meio");
    let target = Part::Row(vec![
        Field::new("bin.target[0]", text!("Target x", "Alvo x"), Kind::Length).or(middle.clone()),
        Field::new("bin.target[1]", text!("Target y", "Alvo y"), Kind::Length).or(middle),
    ]);
    let spacing = Part::Row(vec![
        Field::new("gap", text!("Gap", "Folga"), Kind::Length).or_number(0),
        Field::new(
            "grid",
            text!("Raster cell", "Célula da malha"),
            Kind::Length,
        )
        .or(text!("automatic", "automática")),
    ]);
    vec![
        Section::new(text!("Bin", "Recipiente"), bin),
        Section::new(text!("Parts", "Peças"), vec![Part::List(parts)]),
        Section::optional(
            text!("Centre of gravity", "Centro de gravidade"),
            vec![target],
        ),
        Section::optional(text!("Gap and raster", "Folga e malha"), vec![spacing]),
    ]
}

fn presets() -> Vec<Preset> {
    let preset = |name: Text, length: u32, width: u32, unit| Preset {
        label: Text::join(
            &[name, Text::verbatim(format!("{length} × {width} {unit}"))],
            ", ",
        ),
        unit,
        values: json!({"bin": {"length": length, "width": width}}),
    };
    vec![
        preset(text!("EUR pallet", "Palete EUR"), 1200, 800, "mm"),
        preset(text!("Air pallet", "Palete aéreo"), 125, 96, "in"),
        preset(
            text!("Plywood sheet", "Chapa de compensado"),
            2440,
            1220,
            "mm",
        ),
    ]
}

/// The bin's shorter side, which sets the scale of a new drawing.
pub fn shorter_side(document: &Value) -> f64 {
    let sides =
        ["length", "width"].map(|side| document["bin"][side].as_f64().filter(|&side| side > 0.0));
    sides
        .into_iter()
        .flatten()
        .reduce(f64::min)
        .unwrap_or(100.0)
}

fn new_part(document: &Value) -> Value {
    let step = sketch::round_step(shorter_side(document) / 10.0);
    let polygon = [[0.0, 0.0], [3.0, 0.0], [3.0, 1.0], [1.0, 2.0], [0.0, 2.0]];
    let polygon = polygon.map(|point| point.map(|steps| sketch::number(steps * step)));
    json!({"id": say!("part1", "peça1"), "polygon": polygon, "rotations": [0, 180]})
}
