//! From files to instances.
//!
//! A file is recognised by its content. Its reader makes [`Draft`]s and writes in the [`Account`]; a
//! draft then gets its container and is validated like any other document.

mod account;
mod benchmark;
mod choices;
mod container;
mod decode;
mod draft;
mod drawing;
mod reading;
mod recognise;
mod table;

pub use account::{Account, DrawingView, LayerView, Setting, SheetView};
pub use choices::{Choices, Mark, Nested, Operation};
pub use table::{Role, letters as column_letters};

use crate::document::{Decimal, Error, Solution};
use draft::Draft;
use reading::Reading;
use recognise::Content;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The most bytes in the files of one import.
pub const LARGEST_FILE: usize = 64 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// Without its folder. Empty for pasted text.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Import {
    /// Filled as far as reading got, also after an error.
    pub account: Account,
    /// Valid instance documents: one, or several for a batch.
    pub documents: Result<Vec<Value>, Error>,
    /// A solution that came with them, not yet checked.
    pub plan: Option<Solution>,
}

/// Reads files that belong together, such as a truck's three tables, or an instance and its solution.
pub fn import(files: &[File], choices: &Choices) -> Import {
    let mut reading = Reading::new(choices);
    let documents = read(files, &mut reading);
    if let Ok(documents) = &documents {
        reading.account.describe(documents);
    }
    Import {
        account: reading.account,
        documents,
        plan: reading.plan,
    }
}

/// The refusal of files that pass [`LARGEST_FILE`].
pub fn too_large() -> Error {
    Error::whole(text!(
        "the input is larger than the limit of {} MB: split it",
        "a entrada passa do limite de {} MB: divida-a",
        LARGEST_FILE >> 20
    ))
}

fn read(files: &[File], reading: &mut Reading) -> Result<Vec<Value>, Error> {
    if files.iter().map(|file| file.bytes.len()).sum::<usize>() > LARGEST_FILE {
        return Err(too_large());
    }
    let (mut instances, mut sheets, mut drawings, mut drafts) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for file in files {
        let in_file = |error| {
            if files.len() > 1 {
                named(&file.name, error)
            } else {
                error
            }
        };
        match recognise::content(file, reading).map_err(in_file)? {
            Content::Instances(documents) => instances.extend(documents),
            Content::Solution(solution) => reading.plan = Some(solution),
            Content::Sheets(more) => sheets.extend(more),
            Content::Drawing(drawing) => drawings.push(drawing),
            Content::Benchmark(more) => drafts.extend(more),
        }
    }
    if !sheets.is_empty() || !drawings.is_empty() {
        // An instance among tables or drawings lends them its container and its settings.
        reading.base = instances.pop();
    }
    if !sheets.is_empty() {
        drafts.extend(table::read(sheets, reading)?);
    }
    if !drawings.is_empty() {
        drafts.push(drawing::read(drawings, reading)?);
    }
    if drafts.is_empty() && instances.is_empty() {
        instances.push(instance_for_plan(reading)?);
    }
    for document in instances {
        drafts.push(Draft::of_instance(document, reading)?);
    }
    let drafts = reading.pick(drafts)?;
    drafts
        .into_iter()
        .map(|draft| draft.finish(reading))
        .collect()
}

/// A solution that comes alone is for the instance on screen.
fn instance_for_plan(reading: &Reading) -> Result<Value, Error> {
    let Some(plan) = &reading.plan else {
        return Err(Error::whole(text!(
            "there is nothing to read: choose a file",
            "não há nada para ler: escolha um arquivo"
        )));
    };
    let fits =
        |document: &Value| plan.problem.is_empty() || document["problem"] == plan.problem.as_str();
    reading
        .choices
        .on_screen
        .clone()
        .filter(fits)
        .ok_or_else(|| {
            Error::whole(text!(
                "this is a solution, which holds no sizes: give its instance with it",
                "isto é uma solução, que não traz as medidas: envie junto a instância dela"
            ))
        })
}

fn named(name: &str, mut error: Error) -> Error {
    for cause in &mut error.causes {
        cause.place = format!("{name}: {}", cause.place).trim_end().to_owned();
    }
    error
}

/// A number as documents hold it: to six places, which also drops the noise of a conversion.
fn number(value: f64) -> Value {
    if value.abs() < 1e12 {
        json!(Decimal::nearest(value))
    } else {
        json!(value)
    }
}

/// A user's text, short enough for a message.
fn excerpt(text: &str) -> String {
    let mut short: String = text.chars().take(40).collect();
    if short.len() < text.len() {
        short.push('…');
    }
    short
}

/// A file's name without its extension, as an instance's name.
fn stem(name: &str) -> String {
    name.rsplit_once('.')
        .map_or(name, |(stem, _)| stem)
        .chars()
        .take(120)
        .collect()
}
