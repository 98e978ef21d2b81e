//! Reads any supported files as instances, and tells on standard error what was read and skipped.

use super::Reading;
use crate::input::{self, Entry};
use crate::output;
use estiva::internal::api::import;
use estiva::internal::document::PACKED_FROM;
use estiva::internal::document::link::Link;
use estiva::internal::files::{Account, Choices, Failure, File, LARGEST_FILE, too_large};
use estiva::{Error, Text, text};
use serde::de::IgnoredAny;
use std::path::{Path, PathBuf};

/// PackingSolver keeps an instance in two files.
const PAIR: [&str; 2] = ["_items.csv", "_bins.csv"];

pub fn load(first: &Path, reading: &Reading) -> Result<Vec<Entry>, Error> {
    let mut paths: Vec<PathBuf> = [first.to_owned()]
        .into_iter()
        .chain(reading.more.iter().cloned())
        .collect();
    if paths.len() == 1 {
        paths.extend(partner(first));
    }
    let (mut files, choices) = (Vec::new(), reading.choices());
    for path in &paths {
        // Only a batch of our own documents may be larger, and that is told by its name or read from a pipe.
        let is_large = path
            .metadata()
            .is_ok_and(|file| file.len() > LARGEST_FILE as u64);
        if is_large && !input::is_named_as_batch(path) {
            return Err(too_large());
        }
        let name = path
            .file_name()
            .filter(|&name| name != "-" && !input::is_link(path))
            .unwrap_or_default();
        files.push(File {
            name: name.to_string_lossy().into_owned(),
            bytes: input::read(path)?,
        });
    }
    if let [file] = files.as_slice()
        && let Some(lines) = input::batch(first, &file.bytes).filter(|_| reading.pick.is_none())
    {
        let change = |line| with_flags(line, &choices);
        return Ok(lines.into_iter().map(change).collect());
    }
    if let [file] = files.as_mut_slice()
        && choices == Choices::default()
        && is_large_instance(&file.bytes)
    {
        return Ok(vec![Entry::new(None, std::mem::take(&mut file.bytes))]);
    }
    let mut given = Link::default();
    for file in &mut files {
        let entry = Entry::open(None, std::mem::take(&mut file.bytes));
        file.bytes = entry.content?;
        if entry.is_link {
            given = entry.given;
        }
    }
    // A link's plan is for its own instance, which other files or flags would change.
    if files.len() > 1 || choices.problem.is_some() || choices.container.is_some() || choices.roll {
        given.plan = None;
    }
    let mut import = import(&files, &choices);
    let count = import.documents.as_ref().map_or(0, Vec::len);
    tell(&import.account, count + import.failures.len());
    let plan = import.plan.take();
    let documents = import.entries()?;
    let several = documents.len() > 1;
    if let Some(plan) = plan {
        if several {
            return Err(Error::whole(text!(
                "a solution goes with one instance, but there are several: choose one with --pick",
                "uma solução acompanha uma só instância, mas há várias: escolha uma com --pick"
            )));
        }
        given.plan = Some(serde_json::json!(plan));
    }
    let entry = |(document, number): (Result<serde_json::Value, Failure>, usize)| Entry {
        given: given.clone(),
        name: (document.as_ref().err())
            .map(|failure| failure.name.clone())
            .filter(|name| !name.is_empty()),
        content: document
            .map(|document| document.to_string().into_bytes())
            .map_err(|failure| failure.error),
        ..Entry::new(several.then_some(number), Vec::new())
    };
    Ok(documents.into_iter().zip(1..).map(entry).collect())
}

/// One of our own documents needs no import, which would hold a large one in many times its size.
fn is_large_instance(bytes: &[u8]) -> bool {
    #[derive(serde::Deserialize)]
    struct Head {
        problem: Option<String>,
        status: Option<IgnoredAny>,
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    bytes.len() > PACKED_FROM
        && serde_json::from_slice(bytes)
            .is_ok_and(|head: Head| head.problem.is_some() && head.status.is_none())
}

/// A line of a batch, as `--problem` and `--container` change it.
fn with_flags(mut entry: Entry, choices: &Choices) -> Entry {
    if choices.problem.is_none() && choices.container.is_none() && !choices.roll {
        return entry;
    }
    entry.given.plan = None;
    let change = |text: &str| {
        import(
            &[File {
                name: String::new(),
                bytes: text.into(),
            }],
            choices,
        )
        .documents
    };
    let content = entry
        .text()
        .and_then(change)
        .map(|documents| documents[0].to_string().into_bytes());
    Entry { content, ..entry }
}

fn partner(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?;
    let other = |[own, other]: [&str; 2]| {
        Some(path.with_file_name(format!("{}{other}", name.strip_suffix(own)?)))
    };
    other(PAIR)
        .or_else(|| other([PAIR[1], PAIR[0]]))
        .filter(|partner| partner.is_file())
}

fn tell(account: &Account, instances: usize) {
    if let Some(format) = &account.format {
        if instances > 0 {
            let read = Text::join(&account.read, ", ");
            say(format!("read {format} as {}: {read}", account.problem));
        }
        if instances > 1 {
            say(format!(
                "they make a batch; --pick takes one, by its name or as 1 to {instances}"
            ));
        }
    }
    for note in &account.notes {
        say(format!("note: {note}"));
    }
    for what in account.skipped_without_warning() {
        say(format!("skipped {what}"));
    }
    for warning in &account.warnings {
        say(format!("warning: {warning}"));
    }
}

fn say(line: String) {
    output::say(&line);
}
