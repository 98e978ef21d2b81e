//! A spreadsheet's row, pasted into a row of fields.

use super::input::Format;
use super::{Editor, Field, Kind};
use crate::state::Action;
use estiva::Language;
use serde_json::{Value, json};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

const YES: [&str; 8] = ["yes", "y", "true", "sim", "s", "verdadeiro", "x", "1"];
const NO: [&str; 7] = ["no", "n", "false", "não", "nao", "falso", "0"];

/// For the element around these fields, each with its whole place. A row that does not suit them is left to
/// the importer, which listens on the page.
pub fn on_paste<'a>(
    editor: &Editor,
    fields: impl IntoIterator<Item = (String, &'a Field)>,
) -> Callback<Event> {
    let (places, kinds): (Vec<String>, Vec<Kind>) = (fields.into_iter())
        .filter(|(_, field)| {
            !matches!(
                field.kind,
                Kind::Geometry(_) | Kind::Custom(_) | Kind::Unseen
            )
        })
        .map(|(place, field)| (place, field.kind.clone()))
        .unzip();
    let editor = editor.clone();
    let filled = move |event: &Event| {
        let name = event.target_dyn_into::<Element>()?.get_attribute("name")?;
        let focused = places.iter().position(|place| *place == name)?;
        let clipboard = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?;
        let text = clipboard.get_data("text/plain").ok()?;
        let (first, values) = read_row(&text, &kinds, focused, editor.get("unit").as_str())?;
        let places = places[first..].iter().map(String::as_str);
        let document = editor.with_values(places.zip(values));
        editor.store.dispatch(Action::Replace(document));
        Some(())
    };
    Callback::from(move |event: Event| {
        if filled(&event).is_some() {
            event.prevent_default();
        }
    })
}

/// The first field to fill, and the values. They begin at the focused field, or else at the row's first.
fn read_row(
    text: &str,
    kinds: &[Kind],
    focused: usize,
    unit: Option<&str>,
) -> Option<(usize, Vec<Value>)> {
    let line = text.trim_end();
    if !text.contains('\t') || line.contains(['\n', '\r']) {
        return None;
    }
    let cells: Vec<&str> = line.split('\t').map(str::trim).collect();
    [focused, 0].into_iter().find_map(|first| {
        let pairs = cells.iter().zip(kinds.get(first..first + cells.len())?);
        let values: Option<_> = pairs
            .map(|(cell, kind)| read_cell(cell, kind, unit))
            .collect();
        Some((first, values?))
    })
}

fn read_cell(cell: &str, kind: &Kind, unit: Option<&str>) -> Option<Value> {
    let word = cell.to_lowercase();
    match kind {
        _ if cell.is_empty() => Some(Value::Null),
        Kind::Text => Some(json!(cell)),
        &Kind::Flag(default) => {
            let is_on = YES.contains(&&*word);
            (is_on || NO.contains(&&*word)).then(|| json!((is_on != default).then_some(is_on)))
        }
        Kind::Choice(choices) => {
            let by_label = choices.iter().filter(|(_, label)| {
                [Language::English, Language::Portuguese]
                    .iter()
                    .any(|&language| label.get(language).to_lowercase() == word)
            });
            let mut matches = choices
                .iter()
                .filter(|(value, _)| value == cell)
                .chain(by_label);
            matches.next().map(|(value, _)| json!(value))
        }
        _ => Some(Format::of(kind, unit).parse(cell)).filter(|value| !value.is_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, focused: usize) -> Option<(usize, Value)> {
        let kinds = [Kind::Text, Kind::Length, Kind::Length, Kind::Flag(false)];
        read_row(text, &kinds, focused, Some("cm")).map(|(first, values)| (first, json!(values)))
    }

    #[test]
    fn a_row_fills_the_fields_from_the_focused_one_or_from_the_first() {
        assert_eq!(read("120,5\t1 m\t\r\n", 1), Some((1, json!([120.5, 100]))));
        assert_eq!(
            read("crate\t120\t\tSim", 2),
            Some((0, json!(["crate", 120, null, true])))
        );
    }

    #[test]
    fn what_does_not_suit_the_fields_is_left_alone() {
        for text in ["120", "a\tb\tc", "a\t1\t2\tyes\t5", "a\t1\nb\t2"] {
            assert_eq!(read(text, 0), None, "{text}");
        }
    }
}
