//! A lesson's sentences: `{name}` is one of its numbers, `*so*` is bold, and backticks mark code.

use super::content::Lesson;
use crate::language;
use estiva::{Language, Text};
use serde_json::Value;
use yew::prelude::*;

/// The stretches of a text, each with whether it lies between marks.
pub fn stretches<'a>(text: &'a str, marks: &'a [char]) -> impl Iterator<Item = (bool, &'a str)> {
    [false, true].into_iter().cycle().zip(text.split(marks))
}

pub fn numeral(value: &Value) -> String {
    match language::current() {
        Language::Portuguese => value.to_string().replace('.', ","),
        _ => value.to_string(),
    }
}

impl Lesson {
    /// The text in the page's language, with its numbers.
    pub fn words(&self, text: &Text) -> String {
        let fill = |(is_name, stretch)| match self.numbers.get(stretch) {
            Some(number) if is_name => numeral(&number[0]),
            _ => String::from(stretch),
        };
        stretches(text.get(language::current()), &['{', '}'])
            .map(fill)
            .collect()
    }

    pub fn prose(&self, text: &Text) -> Html {
        let words = self.words(text);
        stretches(&words, &['*'])
            .map(|(is_bold, stretch)| match is_bold {
                true => html! { <strong>{with_code(stretch)}</strong> },
                false => with_code(stretch),
            })
            .collect()
    }
}

fn with_code(text: &str) -> Html {
    stretches(text, &['`'])
        .map(|(is_code, stretch)| match is_code {
            true => html! { <code>{stretch}</code> },
            false => Html::from(stretch),
        })
        .collect()
}
