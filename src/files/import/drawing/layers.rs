//! A drawing's layers, and whether each is cut, marked or ignored.
//!
//! Programs tell lines apart by layer, by colour or by dashes, so each combination of those that a
//! drawing uses is a layer here.

use super::purpose::{self, Purpose};
use crate::files::import::{Account, Choices, LayerView, Operation, excerpt};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut};

/// Artwork may have a colour for every shape.
const MOST_LISTED: usize = 500;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Style {
    /// The file's own layer, or empty.
    pub layer: String,
    pub colour: Option<Colour>,
    pub finish: Finish,
    pub hidden: bool,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Colour {
    pub name: String,
    pub rgb: Option<[u8; 3]>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finish {
    #[default]
    Solid,
    Dashed,
    /// Painted inside, with no line around it.
    Filled,
}

pub struct Layer {
    pub style: Style,
    pub name: String,
    pub purpose: Option<Purpose>,
    pub operation: Operation,
    /// Whether the user set the operation.
    pub is_chosen: bool,
    pub entities: usize,
}

#[derive(Default)]
pub struct Layers {
    list: Vec<Layer>,
    numbers: BTreeMap<Style, usize>,
}

impl Colour {
    pub fn of_rgb(rgb: [u8; 3]) -> Self {
        Self {
            name: hex(rgb),
            rgb: Some(rgb),
        }
    }

    /// By its own name, or by any that CSS has for it.
    fn is_called(&self, name: &str) -> bool {
        let parsed = name.parse::<svgtypes::Color>();
        is_same(&self.name, name)
            || parsed.is_ok_and(|colour| self.rgb == Some([colour.red, colour.green, colour.blue]))
    }
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn is_same(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

/// The user's setting for the whole of one of the file's own layers.
pub fn setting(layer: &str, choices: &Choices) -> Option<Operation> {
    let setting = choices.layers.iter().find(|(key, _)| is_same(key, layer));
    setting.map(|(_, &operation)| operation)
}

impl Finish {
    fn name(self) -> Option<&'static str> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some("dashed"),
            Self::Filled => Some("filled"),
        }
    }
}

impl Style {
    pub fn of_layer(layer: &str) -> Self {
        Self {
            layer: layer.to_owned(),
            ..Self::default()
        }
    }

    /// Whether a key such as `ETCH`, `red` or `0/dashed` speaks of it.
    fn matches(&self, key: &str) -> bool {
        let has = |word: &str| {
            is_same(&self.layer, word)
                || self
                    .colour
                    .as_ref()
                    .is_some_and(|colour| colour.is_called(word.trim()))
                || self.finish.name().is_some_and(|name| is_same(name, word))
        };
        !key.trim().is_empty() && (has(key) || key.split('/').all(has))
    }
}

impl Layer {
    /// Whether it is cut only for want of any other sign, so that where its lines lie may still decide.
    pub fn is_open_to_guess(&self) -> bool {
        !self.is_chosen && !matches!(self.purpose, Some(Purpose::Outlines | Purpose::Holes))
    }

    pub fn short_name(&self) -> String {
        excerpt(&self.name)
    }

    /// Names the flag that changes it, at the end of a remedy.
    pub fn flag(&self, operation: &str, choices: &Choices) -> String {
        choices.flag(&format!("--layer \"{}={operation}\"", self.short_name()))
    }

    fn usual_operation(&self) -> Operation {
        match self.purpose {
            _ if self.style.hidden => Operation::Ignore,
            Some(Purpose::Annotation) => Operation::Ignore,
            Some(Purpose::Marks) => Operation::Mark,
            _ if self.style.finish == Finish::Dashed => Operation::Mark,
            _ => Operation::Cut,
        }
    }
}

impl Layers {
    /// Counts an entity, and gives the number of its layer.
    pub fn count(&mut self, style: Style) -> usize {
        let number = *self.numbers.entry(style).or_insert_with_key(|style| {
            self.list.push(Layer {
                style: style.clone(),
                name: style.layer.clone(),
                purpose: purpose::of(&style.layer),
                operation: Operation::Cut,
                is_chosen: false,
                entities: 0,
            });
            self.list.len() - 1
        });
        self.list[number].entities += 1;
        number
    }

    /// Adds a layer after the others were settled.
    pub fn add(
        &mut self,
        style: Style,
        entities: usize,
        usual: Operation,
        choices: &Choices,
    ) -> usize {
        let chosen = setting(&style.layer, choices);
        let number = self.count(style);
        let layer = &mut self.list[number];
        (layer.entities, layer.is_chosen) = (entities, chosen.is_some());
        layer.operation = chosen.unwrap_or(usual);
        number
    }

    pub fn iter(&self) -> impl Iterator<Item = &Layer> {
        self.list.iter()
    }

    /// Names the layers, and gives each the user's operation or the one that its name and dashes suggest.
    pub fn settle(&mut self, choices: &Choices) {
        self.name();
        for layer in &mut self.list {
            layer.operation = layer.usual_operation();
        }
        let names: BTreeSet<String> = self.iter().map(|layer| layer.name.to_lowercase()).collect();
        let mut settings: Vec<_> = (choices.layers.iter())
            .map(|(key, &operation)| (names.contains(&key.trim().to_lowercase()), key, operation))
            .collect();
        // The most exact setting comes last, and stays.
        settings.sort_by_key(|&(is_name, key, _)| (is_name, key.matches('/').count()));
        for (is_name, key, operation) in settings {
            for layer in &mut self.list {
                if is_same(&layer.name, key)
                    || (!is_name && !layer.style.hidden && layer.style.matches(key))
                {
                    (layer.operation, layer.is_chosen) = (operation, true);
                }
            }
        }
        // Where nothing else would be cut, the lettering or the dashed lines are the parts.
        if self.iter().all(|layer| layer.operation != Operation::Cut) {
            for layer in &mut self.list {
                if layer.operation == Operation::Mark && !layer.is_chosen {
                    layer.operation = Operation::Cut;
                }
            }
        }
    }

    /// A name says only as much as tells its layer from the others.
    fn name(&mut self) {
        let mut finishes: BTreeMap<&str, BTreeMap<_, usize>> = BTreeMap::new();
        for Style { layer, colour, .. } in self.numbers.keys() {
            *finishes
                .entry(layer)
                .or_default()
                .entry(colour)
                .or_default() += 1;
        }
        for (
            Style {
                layer,
                colour,
                finish,
                ..
            },
            &number,
        ) in &self.numbers
        {
            let colours = &finishes[layer.as_str()];
            let words = [
                Some(layer.as_str()).filter(|layer| !layer.is_empty()),
                (colour.as_ref().map(|colour| colour.name.as_str()))
                    .filter(|_| layer.is_empty() || colours.len() > 1),
                finish.name().filter(|_| colours[colour] > 1),
            ];
            self.list[number].name = words.into_iter().flatten().collect::<Vec<_>>().join("/");
        }
    }

    /// Whether the user's setting for `key` bears on this drawing.
    pub fn has(&self, key: &str) -> bool {
        self.iter()
            .any(|layer| is_same(&layer.name, key) || layer.style.matches(key))
    }

    /// Adds them to the account, where layers of one name in several drawings share a row.
    pub fn list(&self, account: &mut Account) {
        for layer in self.iter() {
            let rows = &mut account.layers;
            if let Some(row) = rows.iter_mut().find(|row| row.name == layer.name) {
                row.entities += layer.entities;
                row.operation = row.operation.min(layer.operation);
            } else if rows.len() < MOST_LISTED {
                rows.push(LayerView {
                    name: layer.name.clone(),
                    colour: layer
                        .style
                        .colour
                        .as_ref()
                        .and_then(|colour| colour.rgb)
                        .map(hex),
                    operation: layer.operation,
                    entities: layer.entities,
                });
            }
        }
    }
}

impl Index<usize> for Layers {
    type Output = Layer;

    fn index(&self, number: usize) -> &Layer {
        &self.list[number]
    }
}

impl IndexMut<usize> for Layers {
    fn index_mut(&mut self, number: usize) -> &mut Layer {
        &mut self.list[number]
    }
}
