//! What the user may settle about an import. Each field is a flag of the command.

use super::Role;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub problem: Option<String>,
    /// Such as `10`, `20x40` or `120x80cm`.
    pub container: Option<String>,
    /// One of several problems, by its name or its number from 1.
    pub pick: Option<String>,
    /// A 2L-CVRP file's customers in visiting order, such as `7,2,10-12`.
    pub route: Option<String>,
    /// The unit of lengths that name none.
    pub unit: Option<String>,
    pub decimal: Option<Mark>,
    /// For each sheet, what its columns hold. An empty list leaves that to its header.
    pub columns: Vec<Vec<Role>>,
    /// How far a flattened curve may stand out, in the instance's unit.
    pub tolerance: Option<f64>,
    pub nested: Option<Nested>,
    /// The angles by which a drawing's parts may turn.
    pub rotations: Option<Vec<f64>>,
    /// Whether they may take any angle instead.
    #[serde(default, rename = "anyAngle")]
    pub any_angle: bool,
    /// Whether they may be mirrored.
    #[serde(default)]
    pub mirror: bool,
    /// Whether the parts go on a roll, of which `container` is then the width.
    #[serde(default)]
    pub roll: bool,
    /// How to read a drawing's layers or colours, by their names in any letter case.
    #[serde(default)]
    pub layers: BTreeMap<String, Operation>,
    /// How many times each drawing is wanted, by its file's name. `*` stands for all the others.
    #[serde(default)]
    pub counts: BTreeMap<String, u32>,
    /// Whether a count in a drawing's name, as in `bracket_QTY-4.dxf`, is taken.
    #[serde(default, rename = "countsFromNames")]
    pub counts_from_names: bool,
    /// The page's document. With one, an import proposes whatever the files leave open, where the
    /// command would ask for a flag.
    pub on_screen: Option<Value>,
    /// Whether that document is an example which the user has not touched. Only then may its container,
    /// unit and settings give way to a proposal.
    #[serde(default)]
    pub is_example: bool,
    /// Whether the cargo is added to that document's, in place of replacing it.
    #[serde(default)]
    pub adds: bool,
}

/// The character between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Mark {
    Point,
    Comma,
}

/// What an outline inside another is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Nested {
    Holes,
    Parts,
}

/// What is done with the lines of a drawing's layer or colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Operation {
    /// They are the outlines of parts and holes.
    Cut,
    /// They are drawn on a part, whose material stays.
    Mark,
    Ignore,
}

impl Choices {
    /// Names a flag at the end of a remedy. The page has a control in its place.
    pub fn flag(&self, flag: &str) -> String {
        match self.on_screen {
            Some(_) => String::new(),
            None => format!(" ({flag})"),
        }
    }
}
