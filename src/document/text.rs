//! Sentences for people. Each holds both languages, so a missing translation does not compile.

use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::fmt;

/// A language that Estiva speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    #[serde(rename = "en")]
    English,
    /// Brazilian Portuguese.
    #[serde(rename = "pt")]
    Portuguese,
}

/// A sentence in every [`Language`]. It displays in English.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Text {
    en: Cow<'static, str>,
    pt: Cow<'static, str>,
}

/// Formats a [`Text`]: English, Portuguese, then any arguments, which both must use.
#[doc(hidden)]
#[macro_export]
macro_rules! text {
    ($en:literal, $pt:literal $(, $($arguments:tt)*)?) => {
        $crate::Text::joining(
            $crate::Text::render(format_args!($en $(, $($arguments)*)?)),
            $crate::Text::render(format_args!($pt $(, $($arguments)*)?)),
        )
    };
}

impl Text {
    /// The sentence in one language.
    pub fn get(&self, language: Language) -> &str {
        match language {
            Language::English => &self.en,
            Language::Portuguese => &self.pt,
        }
    }

    /// A text for constants.
    #[doc(hidden)]
    pub const fn fixed(en: &'static str, pt: &'static str) -> Self {
        Self::joining(Cow::Borrowed(en), Cow::Borrowed(pt))
    }

    /// Text that needs no translation, such as a user's own name for an item.
    #[doc(hidden)]
    pub fn verbatim(text: impl fmt::Display) -> Self {
        Self::build(|_| text.to_string())
    }

    /// Composes a text from other texts.
    #[doc(hidden)]
    pub fn build(write: impl Fn(Language) -> String) -> Self {
        Self::joining(
            write(Language::English).into(),
            write(Language::Portuguese).into(),
        )
    }

    #[doc(hidden)]
    pub fn join(parts: &[Text], separator: &str) -> Self {
        Self::build(|language| {
            let parts: Vec<&str> = parts.iter().map(|part| part.get(language)).collect();
            parts.join(separator)
        })
    }

    #[doc(hidden)]
    pub const fn joining(en: Cow<'static, str>, pt: Cow<'static, str>) -> Self {
        Self { en, pt }
    }

    #[doc(hidden)]
    pub fn render(arguments: fmt::Arguments) -> Cow<'static, str> {
        arguments
            .as_str()
            .map_or_else(|| arguments.to_string().into(), Cow::Borrowed)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.en)
    }
}

/// "1 box" or "3 boxes".
pub fn counted(count: impl fmt::Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}
