//! Reads a file or standard input as one document or as a batch.

use crate::arguments::Source;
use estiva::{Error, Instance, text};
use std::io::Read;
use std::path::Path;

const LARGEST_INPUT: u64 = 1 << 30;

/// One document of the input.
pub struct Entry {
    /// Its line, counted from 1, if the input is a batch.
    pub line: Option<usize>,
    bytes: Vec<u8>,
}

impl Entry {
    pub fn text(&self) -> Result<&str, Error> {
        str::from_utf8(&self.bytes).map_err(|cause| {
            Error::whole(text!(
                "byte {} is not UTF-8 text: save the file as UTF-8",
                "o byte {} não é texto UTF-8: salve o arquivo como UTF-8",
                cause.valid_up_to() + 1
            ))
        })
    }
}

pub fn entries(path: &Path) -> Result<Vec<Entry>, Error> {
    let bytes = read(path)?;
    let lines = || {
        bytes
            .split(|&byte| byte == b'\n')
            .zip(1..)
            .filter(|(line, _)| !line.trim_ascii().is_empty())
    };
    let is_document = |bytes: &[u8]| {
        bytes.trim_ascii().starts_with(b"{")
            && serde_json::from_slice::<serde::de::IgnoredAny>(bytes).is_ok()
    };
    // Standard input has no extension: there, whole instances on lines of their own make a batch.
    let is_batch = path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"))
        || (lines().nth(1).is_some()
            && !is_document(&bytes)
            && lines().any(|(line, _)| {
                line.windows(9).any(|word| word == b"\"problem\"") && is_document(line)
            }));
    if is_batch {
        return Ok(lines()
            .map(|(line, number)| Entry {
                line: Some(number),
                bytes: line.to_vec(),
            })
            .collect());
    }
    Ok(vec![Entry { line: None, bytes }])
}

pub fn instance(entry: &Entry, _source: &Source) -> Result<Instance, Error> {
    Instance::from_json(entry.text()?)
}

fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let place = path.display().to_string();
    let unreadable = |cause: std::io::Error| {
        Error::at(
            &place,
            text!(
                "cannot be read ({cause}): check the path",
                "não pôde ser lido ({cause}): confira o caminho"
            ),
        )
    };
    let source: Box<dyn Read> = match place.as_str() {
        "-" => Box::new(std::io::stdin()),
        _ => Box::new(std::fs::File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source
        .take(LARGEST_INPUT + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > LARGEST_INPUT {
        return Err(Error::at(
            &place,
            text!(
                "is larger than the limit of 1 GB: split it",
                "passa do limite de 1 GB: divida-o"
            ),
        ));
    }
    Ok(bytes)
}
