//! The language that the page speaks. Changing it renders the whole page anew.

use estiva::{Language, Text};
use std::cell::Cell;

thread_local! {
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
}

/// Like `text!`, but gives a `String` in the page's language.
macro_rules! say {
    ($($text:tt)*) => {
        $crate::language::say(&text!($($text)*))
    };
}

pub fn say(text: &Text) -> String {
    text.get(current()).to_owned()
}

pub fn current() -> Language {
    CURRENT.get()
}

pub fn set(language: Language) {
    CURRENT.set(language);
}

/// Starts a message of the core with a capital, to stand alone.
pub fn capitalised(sentence: &str) -> String {
    let mut letters = sentence.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}
