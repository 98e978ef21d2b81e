//! A DXF's layers and line types, and what an entity inherits from them and from its block's insert.

use super::records::Record;
use super::text::unescape;
use crate::files::import::drawing::layers::{Colour, Finish, Style};
use std::collections::BTreeMap;

const FROZEN: u32 = 1;
const BY_BLOCK: i32 = 0;
const BY_LAYER: i32 = 256;
/// Colours 1 to 7. The last is white on a dark screen and black on paper.
const NAMED_COLOURS: [(&str, [u8; 3]); 7] = [
    ("red", [255, 0, 0]),
    ("yellow", [255, 255, 0]),
    ("green", [0, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("magenta", [255, 0, 255]),
    ("white", [0, 0, 0]),
];

/// Names are the same in any letter case, so the keys are in capitals.
#[derive(Default)]
pub struct Tables {
    layers: BTreeMap<String, Appearance>,
    line_types: BTreeMap<String, Finish>,
}

#[derive(Clone)]
pub struct Appearance {
    pub style: Style,
    /// A frozen layer hides the whole of a block that is inserted on it. One that is only off does not.
    pub is_frozen: bool,
}

pub fn key(name: &str) -> String {
    unescape(name).to_uppercase()
}

impl Tables {
    pub fn read(records: &[Record]) -> Self {
        let mut tables = Self::default();
        let named = |kind| {
            let records = records.iter().filter(move |record| record.kind == kind);
            records.filter_map(|record| Some((record.text(2)?, record)))
        };
        for (name, record) in named("LTYPE") {
            let has_gaps = record.reals(49).any(|length| length < 0.0);
            tables.line_types.insert(
                key(name),
                if has_gaps {
                    Finish::Dashed
                } else {
                    Finish::Solid
                },
            );
        }
        for (name, record) in named("LAYER") {
            let (index, is_frozen) = (record.real(62, 7.0) as i32, record.has_flag(FROZEN));
            let style = Style {
                layer: unescape(name),
                colour: true_colour(record).or(Some(indexed(index))),
                finish: tables.finish(record.text(6).unwrap_or_default()),
                hidden: is_frozen || index < 0,
            };
            tables
                .layers
                .insert(key(name), Appearance { style, is_frozen });
        }
        tables
    }

    /// Small programs name a line type without defining it.
    fn finish(&self, line_type: &str) -> Finish {
        let name = key(line_type);
        let is_dashed = [
            "DASH", "DOT", "HIDDEN", "CENTER", "PHANTOM", "DIVIDE", "BORDER", "ACAD_ISO",
        ]
        .iter()
        .any(|word| name.contains(word));
        let usual = if is_dashed {
            Finish::Dashed
        } else {
            Finish::Solid
        };
        self.line_types.get(&name).copied().unwrap_or(usual)
    }

    /// Inside a block, layer 0 stands for the layer of the `insert`.
    pub fn appearance(&mut self, entity: &Record, insert: Option<&Appearance>) -> Appearance {
        let name = entity
            .text(8)
            .filter(|name| !name.is_empty())
            .unwrap_or("0");
        let name = insert
            .filter(|_| name == "0")
            .map_or(name, |insert| &insert.style.layer);
        let undefined = || Appearance {
            style: Style {
                colour: Some(indexed(7)),
                ..Style::of_layer(&unescape(name))
            },
            is_frozen: false,
        };
        let mut own = self
            .layers
            .entry(key(name))
            .or_insert_with(undefined)
            .clone();
        // A hidden layer is listed and set as a whole.
        if own.style.hidden {
            return own;
        }
        let (style, insert) = (&mut own.style, insert.map(|insert| &insert.style));
        style.colour =
            true_colour(entity).or_else(|| match entity.real(62, BY_LAYER.into()) as i32 {
                BY_BLOCK => insert.unwrap_or(style).colour.clone(),
                BY_LAYER.. => style.colour.clone(),
                index => Some(indexed(index)),
            });
        style.finish = match entity.text(6).map(key).as_deref() {
            None | Some("BYLAYER") => style.finish,
            Some("BYBLOCK") => insert.map_or(Finish::Solid, |insert| insert.finish),
            Some(name) => self.finish(name),
        };
        own
    }
}

fn indexed(index: i32) -> Colour {
    let index = index.unsigned_abs() as usize;
    match NAMED_COLOURS.get(index.wrapping_sub(1)) {
        Some(&(name, rgb)) => Colour {
            name: name.to_owned(),
            rgb: Some(rgb),
        },
        None => Colour {
            name: format!("aci{index}"),
            rgb: None,
        },
    }
}

fn true_colour(record: &Record) -> Option<Colour> {
    let [.., red, green, blue] = record.text(420)?.parse::<i64>().ok()?.to_be_bytes();
    // Programs that write both forms use them for one and the same pen.
    let rgb = [red, green, blue];
    let index = NAMED_COLOURS.iter().position(|named| named.1 == rgb);
    Some(index.map_or_else(|| Colour::of_rgb(rgb), |index| indexed(index as i32 + 1)))
}
