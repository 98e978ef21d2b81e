//! Errors for the person who typed the input: the place, the value and the remedy.

use super::{Language, Text};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::fmt;

/// The largest document, in bytes.
const LARGEST_DOCUMENT: usize = 64 << 20;

/// One thing wrong with the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InputError {
    /// The field, such as `items[2].width`. Empty when the message stands alone.
    pub place: String,
    /// The rest of the sentence that the place begins: the value, the rule and the remedy.
    pub message: Text,
}

impl InputError {
    /// The whole sentence.
    pub fn sentence(&self, language: Language) -> String {
        format!("{} {}", self.place, self.message.get(language))
            .trim_start()
            .to_owned()
    }
}

/// Input that was refused, with every cause that was found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Error {
    /// At least one cause.
    pub causes: Vec<InputError>,
}

#[doc(hidden)]
impl Error {
    pub fn at(place: impl Into<String>, message: Text) -> Self {
        Self {
            causes: vec![InputError {
                place: place.into(),
                message,
            }],
        }
    }

    pub fn whole(message: Text) -> Self {
        Self::at("", message)
    }

    /// One line for each cause.
    pub fn lines(&self, language: Language) -> String {
        let lines: Vec<String> = self
            .causes
            .iter()
            .map(|cause| cause.sentence(language))
            .collect();
        lines.join("\n")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.lines(Language::English))
    }
}

impl std::error::Error for Error {}

pub(crate) fn parse_json(json: &str) -> Result<Value, Error> {
    if json.len() > LARGEST_DOCUMENT {
        return Err(Error::whole(text!(
            "the document is larger than the limit of {} MB: split the load",
            "o documento passa do limite de {} MB: divida a carga",
            LARGEST_DOCUMENT >> 20
        )));
    }
    serde_json::from_str(json.trim_start_matches('\u{feff}')).map_err(|cause| {
        let place = format!("linha {}, coluna {}", cause.line(), cause.column());
        Error::whole(text!(
            "this is not valid JSON ({cause}): check the brackets, commas and quotes there",
            "isto não é JSON válido ({place}): confira ali os colchetes, as vírgulas e as aspas"
        ))
    })
}
