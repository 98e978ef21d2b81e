//! From files to instances.
//!
//! A file is recognised by its content. Its reader chooses among the problems that were handed in, makes
//! [`Draft`]s by that problem's [`FromFiles`], and writes in the [`Account`]. A draft then gets its container
//! and is validated like any other document.

mod account;
mod benchmark;
mod choices;
mod container;
mod decode;
mod draft;
mod drawing;
mod host;
mod reading;
mod recognise;
pub mod table;
mod target;

pub use account::{Account, DrawingView, LayerView, Setting, SheetView, amount, count_items};
pub use choices::{Choices, Mark, Nested, Operation};
pub use container::{Container, round_up};
pub use draft::{Draft, Entry, Origin};
pub use host::{Host, HostKind};
pub use reading::Reading;
pub use table::{Role, letters as column_letters};
pub use target::{Cargo, FromFiles, Likelihood, Piece, Problems, Source, Target};

use crate::document::{Decimal, Error, Solution, Text};
use recognise::Content;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The most causes in one refusal.
const MOST_ERRORS: usize = 20;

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
    /// Instance documents: one, or several for a batch. They are valid, but for a single one that is at odds with
    /// the page's document which it joined. A warning then says what to correct in the form.
    pub documents: Result<Vec<Value>, Error>,
    /// The rows of a catalogue that gave no document, each with its index among all rows. Warnings tell of them too.
    pub failures: Vec<(usize, Failure)>,
    /// A solution that came with them, not yet checked.
    pub plan: Option<Solution>,
}

/// An entry of a batch that is no instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    /// Empty if it has none.
    pub name: String,
    pub error: Error,
}

impl Import {
    /// Reads files that belong together, such as several tables, or an instance and its solution.
    pub fn read(files: &[File], choices: &Choices, problems: &Problems) -> Self {
        let mut reading = Reading::new(choices, problems);
        let mut failures = Vec::new();
        let documents = entries(files, &mut reading)
            .and_then(|entries| finish(entries, &mut failures, &mut reading));
        if let Ok(documents) = &documents {
            reading.account.describe(documents, problems);
        }
        Self {
            account: reading.account,
            documents,
            failures,
            plan: reading.plan,
        }
    }

    /// The documents with the failures in their places.
    pub fn entries(self) -> Result<Vec<Result<Value, Failure>>, Error> {
        let (mut documents, mut entries) = (self.documents?.into_iter().map(Ok), Vec::new());
        for (index, failure) in self.failures {
            entries.extend(documents.by_ref().take(index - entries.len()));
            entries.push(Err(failure));
        }
        entries.extend(documents);
        Ok(entries)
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

fn entries(files: &[File], reading: &mut Reading) -> Result<Vec<Entry>, Error> {
    if files.iter().map(|file| file.bytes.len()).sum::<usize>() > LARGEST_FILE {
        return Err(too_large());
    }
    let (mut instances, mut sheets, mut drawings, mut entries) =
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
            Content::Benchmark(more) => entries.extend(more.into_iter().map(Ok)),
        }
    }
    if !sheets.is_empty() || !drawings.is_empty() {
        // An instance among tables or drawings lends them its container and its settings.
        reading.base = instances.pop();
    }
    if !sheets.is_empty() {
        entries.extend(table::read(sheets, reading)?);
    }
    if !drawings.is_empty() {
        entries.push(Ok(drawing::read(drawings, reading)?));
    }
    if entries.is_empty() && instances.is_empty() {
        instances.push(instance_for_plan(reading)?);
    }
    for document in instances {
        entries.push(Draft::of_instance(document, reading)?);
    }
    reading.pick(entries)
}

/// A row of a catalogue fails alone, as long as another succeeds. Any other failure is the whole import's.
fn finish(
    entries: Vec<Entry>,
    failures: &mut Vec<(usize, Failure)>,
    reading: &mut Reading,
) -> Result<Vec<Value>, Error> {
    let (is_alone, mut documents) = (entries.len() == 1, Vec::new());
    for (index, entry) in entries.into_iter().enumerate() {
        let name = reading::name_of(&entry).to_owned();
        let document = entry
            .map_err(|failure| failure.error)
            .and_then(|draft| draft.finish(is_alone, reading));
        match document {
            Ok(document) => documents.push(document),
            Err(error) if reading.account.is_catalogue => {
                failures.push((index, Failure { name, error }))
            }
            Err(error) => return Err(error),
        }
    }
    if documents.is_empty() {
        let causes = failures.drain(..).flat_map(|(_, it)| it.error.causes);
        let mut causes: Vec<_> = causes.take(MOST_ERRORS).collect();
        causes.dedup();
        return Err(Error { causes });
    }
    for (index, Failure { name, error }) in failures.iter() {
        let entry = match name.as_str() {
            "" => text!("entry {}", "a entrada {}", index + 1),
            name => Text::verbatim(format!("\"{}\"", excerpt(name))),
        };
        let cause = Text::build(|language| error.causes[0].sentence(language));
        let what = Text::join(&[entry, text!("because", "porque"), cause], " ");
        reading.account.warn_skipped(what);
    }
    Ok(documents)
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

/// A document's list, or no entries if it has none.
pub fn list<'a>(document: &'a Value, name: &str) -> &'a [Value] {
    document[name].as_array().map_or(&[], Vec::as_slice)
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
