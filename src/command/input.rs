//! Reads a file, a share link or standard input as one document or as a batch.

use estiva::internal::document::link::Link;
use estiva::{Error, Instance, text};
use std::io::Read;
use std::path::Path;

const LARGEST_INPUT: u64 = 1 << 30;

/// One document of the input.
pub struct Entry {
    /// Its line, counted from 1, if the input is a batch.
    pub line: Option<usize>,
    /// What to call it in a batch's table when `content` is an error.
    pub name: Option<String>,
    pub content: Result<Vec<u8>, Error>,
    /// The plan and the settings that came with it. The instance itself is in `content`.
    pub given: Link,
    pub is_link: bool,
}

impl Entry {
    pub fn new(line: Option<usize>, bytes: Vec<u8>) -> Self {
        Self {
            line,
            name: None,
            content: Ok(bytes),
            given: Link::default(),
            is_link: false,
        }
    }

    /// A document as it is, or the one in a link.
    pub fn open(line: Option<usize>, bytes: Vec<u8>) -> Self {
        let Some(address) = as_link(&bytes) else {
            return Self::new(line, bytes);
        };
        let (content, given) = match Link::with_instance(address) {
            Ok(mut link) => (Ok(link.instance.take().to_string().into_bytes()), link),
            Err(error) => (Err(error), Link::default()),
        };
        Self {
            line,
            name: None,
            content,
            given,
            is_link: true,
        }
    }

    pub fn text(&self) -> Result<&str, Error> {
        str::from_utf8(self.content.as_ref().map_err(Error::clone)?).map_err(|cause| {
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
    Ok(batch(path, &bytes).unwrap_or_else(|| vec![Entry::open(None, bytes)]))
}

pub fn is_named_as_batch(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"))
}

/// `None` when the input is not a batch.
pub fn batch(path: &Path, bytes: &[u8]) -> Option<Vec<Entry>> {
    // A JSON list of instances is for the importer, whatever the file's name.
    if bytes.trim_ascii().starts_with(b"[") && is_json(bytes) {
        return None;
    }
    let end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = || {
        bytes
            .split(move |&byte| byte == end)
            .zip(1..)
            .filter(|(line, _)| !line.trim_ascii().is_empty())
    };
    let is_document = |bytes: &[u8]| bytes.trim_ascii().starts_with(b"{") && is_json(bytes);
    // Standard input has no extension: there, whole instances or links on lines of their own make a batch.
    let is_batch = is_named_as_batch(path)
        || (as_link(bytes).is_some() && lines().skip(1).any(|(line, _)| as_link(line).is_some()))
        || (lines().nth(1).is_some()
            && !is_document(bytes)
            && lines().any(|(line, _)| {
                line.windows(9).any(|word| word == b"\"problem\"") && is_document(line)
            }));
    (is_batch && lines().next().is_some()).then(|| {
        lines()
            .map(|(line, number)| Entry::open(Some(number), line.to_vec()))
            .collect()
    })
}

fn is_json(bytes: &[u8]) -> bool {
    serde_json::from_slice::<serde::de::IgnoredAny>(bytes).is_ok()
}

/// Whether an argument is a link in place of a file's name.
pub fn is_link(path: &Path) -> bool {
    as_link(path.as_os_str().as_encoded_bytes()).is_some() && !path.exists()
}

/// Text that begins as an address or a fragment. A table's title may be an address too, but holds no `i=`.
fn as_link(bytes: &[u8]) -> Option<&str> {
    let text = str::from_utf8(bytes).ok()?;
    let text = text.trim_start_matches('\u{feff}').trim();
    let word = text.split(char::is_whitespace).next()?;
    let is_address = ["http://", "https://", "file://"]
        .iter()
        .any(|scheme| word.starts_with(scheme));
    let has_payload = word.starts_with("i=1") || word.contains("#i=") || word.contains("&i=");
    ((is_address && word == text) || (has_payload && !word.starts_with('{'))).then_some(text)
}

pub fn instance(entry: &Entry) -> Result<Instance, Error> {
    Instance::from_json(entry.text()?)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let place = path.display().to_string();
    if is_link(path) {
        return Ok(place.into_bytes());
    }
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
    Ok(plain(bytes))
}

/// Undoes what saving does to text: PowerShell's `>` writes UTF-16, and a chat adds a Markdown fence.
fn plain(mut bytes: Vec<u8>) -> Vec<u8> {
    if let Some(rest) = bytes.strip_prefix(b"\xff\xfe") {
        let units: Vec<u16> = rest
            .as_chunks()
            .0
            .iter()
            .map(|&pair| u16::from_le_bytes(pair))
            .collect();
        bytes = String::from_utf16_lossy(&units).into_bytes();
    }
    let unfenced = || {
        let inside = bytes
            .trim_ascii()
            .strip_prefix(b"```")?
            .strip_suffix(b"```")?;
        // The fence's own line end stays, so that lines keep their numbers.
        Some(inside[inside.iter().position(|&byte| byte == b'\n')?..].to_vec())
    };
    unfenced().unwrap_or(bytes)
}
