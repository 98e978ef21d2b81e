//! One field's control, and its error.

use super::{Editor, Field, Kind, in_form_words, number, typing};
use crate::language::{self, say};
use estiva::internal::files::units::Unit;
use estiva::{Language, Text};
use serde_json::{Value, json};
use std::rc::Rc;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

const LONG_MENU: usize = 50;

/// The control for `field` at `place`, which screen readers call `name`.
pub fn control(editor: &Editor, field: &Field, place: &str, name: String) -> Html {
    let (value, set) = (editor.get(place), editor.setter(place));
    let error_id = editor
        .error_at(place)
        .map(|_| AttrValue::from(error_id(place)));
    let format = match &field.kind {
        Kind::Unseen => return Html::default(),
        Kind::Geometry(view) | Kind::Custom(view) => return view(editor, place),
        &Kind::Flag(default) => {
            let onchange = set.reform(move |event: Event| {
                let checked = event.target_unchecked_into::<HtmlInputElement>().checked();
                json!((checked != default).then_some(checked))
            });
            return html! { <input type="checkbox" name={place.to_owned()} aria-label={name} checked={value.as_bool().unwrap_or(default)} {onchange} /> };
        }
        Kind::Choice(choices) => {
            let chosen = if value.is_null() {
                choices
                    .first()
                    .map(|choice| choice.0.clone())
                    .unwrap_or_default()
            } else {
                number::show(value, Language::English)
            };
            let options = options(choices, &chosen);
            return html! { <Select name={place.to_owned()} label={name} {options} {chosen} on_choose={set.reform(Value::String)} /> };
        }
        kind => Format::of(kind, editor.get("unit").as_str()),
    };
    html! { <Typed place={place.to_owned()} {name} value={value.clone()} {format} placeholder={say(&field.placeholder)} {error_id} set={editor.typist(place)} /> }
}

/// The choices, and the chosen value too if it is none of them.
fn options(choices: &[(String, Text)], chosen: &str) -> Vec<(String, String)> {
    let option = |(value, label): &(String, Text)| (value.clone(), say(label));
    let mut options: Vec<_> = choices.iter().map(option).collect();
    if options.iter().all(|option| option.0 != chosen) {
        options.push((chosen.to_owned(), chosen.to_owned()));
    }
    options
}

#[derive(Properties)]
pub struct CellProps {
    pub editor: Editor,
    pub column: Rc<Field>,
    pub place: AttrValue,
    pub name: String,
}

/// A list renders only when something has changed.
impl PartialEq for CellProps {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// A list's control. Every row has the same menu, so a long one gets its other choices only while it is in use.
#[component]
pub fn Cell(props: &CellProps) -> Html {
    let is_in_use = use_state_eq(|| false);
    let control = |field| control(&props.editor, field, &props.place, props.name.clone());
    let choices = match &props.column.kind {
        Kind::Choice(choices) if choices.len() > LONG_MENU => choices,
        _ => return control(&props.column),
    };
    let value = props.editor.get(&props.place);
    let chosen = choices
        .iter()
        .find(|choice| value.is_null() || *value == choice.0);
    let kind = Kind::Choice(chosen.cloned().into_iter().collect());
    let short = Field::new(props.column.place, Text::default(), kind);
    let sets = |to: bool| {
        let is_in_use = is_in_use.setter();
        Callback::from(move |()| is_in_use.set(to))
    };
    html! {
        <span onpointerdown={sets(true).reform(|_| ())} onfocusin={sets(true).reform(|_| ())} onfocusout={sets(false).reform(|_| ())}>
            {control(if *is_in_use { &props.column } else { &short })}
        </span>
    }
}

/// The error at `place`, if there is one, as a sentence about `field`.
pub fn error(editor: &Editor, field: &Field, place: &str) -> Html {
    let Some(error) = editor.error_at(place) else {
        return Html::default();
    };
    let is_angles = matches!(field.kind, Kind::Angles) && editor.get(&error.place).is_string();
    let message = match editor.get(place).as_str() {
        Some(typed) if number::is_ambiguous(typed, language::current()) => {
            let (whole, decimal) = (
                typed.replace([',', '.'], ""),
                typed
                    .replace(',', "\0")
                    .replace('.', ",")
                    .replace('\0', "."),
            );
            say!(
                "is {typed}, which can mean two things: type {whole} or {decimal}",
                "é {typed}, que pode ter dois sentidos: digite {whole} ou {decimal}"
            )
        }
        _ if is_angles => say!(
            "must be angles in degrees, with spaces between them, as in 0 90 180 270, or the word any",
            "devem ser ângulos em graus, separados por espaços, como em 0 90 180 270, ou a palavra qualquer"
        ),
        _ => in_form_words(editor, error),
    };
    html! { <p class="error" id={error_id(place)}>{format!("{} {message}", say(&field.label))}</p> }
}

fn error_id(place: &str) -> String {
    format!("error-{place}")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    /// With the document's unit, if it is a length.
    Number(Option<Unit>),
    Angles,
}

impl Format {
    pub fn of(kind: &Kind, unit: Option<&str>) -> Self {
        match kind {
            Kind::Length | Kind::Room => Self::Number(unit.and_then(Unit::of_length)),
            Kind::Number => Self::Number(None),
            Kind::Angles => Self::Angles,
            _ => Self::Text,
        }
    }

    pub fn parse(self, typed: &str) -> Value {
        match self {
            Self::Text => json!(Some(typed).filter(|typed| !typed.is_empty())),
            Self::Number(unit) => number::parse(typed, language::current(), unit),
            Self::Angles => number::parse_angles(typed),
        }
    }
}

#[derive(Properties, PartialEq)]
struct TypedProps {
    place: AttrValue,
    name: AttrValue,
    value: Value,
    format: Format,
    placeholder: AttrValue,
    error_id: Option<AttrValue>,
    set: Callback<Value>,
}

/// Keeps the text as typed, such as "1." or "1,50", while it means the document's value.
#[component]
fn Typed(props: &TypedProps) -> Html {
    let typed = use_state(String::new);
    let format = props.format;
    let text = if typing::is_ahead(&props.place) || format.parse(&typed) == props.value {
        (*typed).clone()
    } else if format == Format::Angles && props.value == number::ANY_ANGLE {
        say!("any", "qualquer")
    } else {
        number::show(&props.value, language::current())
    };
    let oninput = props.set.reform(move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        let value = format.parse(&text);
        typed.set(text);
        value
    });
    html! {
        <input type="text" name={&props.place} aria-label={&props.name} value={text} placeholder={&props.placeholder}
            inputmode={matches!(format, Format::Number(_)).then_some("decimal")} autocomplete="off" spellcheck="false"
            aria-invalid={props.error_id.as_ref().map(|_| "true")} aria-describedby={&props.error_id} {oninput} />
    }
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub name: AttrValue,
    pub label: AttrValue,
    /// Values and their labels.
    pub options: Vec<(String, String)>,
    pub chosen: String,
    pub on_choose: Callback<String>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, an option's `selected` attribute no longer moves the choice.
    use_effect({
        let (node, chosen) = (node.clone(), props.chosen.clone());
        move || {
            node.cast::<HtmlSelectElement>()
                .into_iter()
                .for_each(|select| select.set_value(&chosen))
        }
    });
    let onchange = props
        .on_choose
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={node} name={&props.name} aria-label={&props.label} {onchange}>
            for (value, label) in &props.options {
                <option value={value.clone()}>{label}</option>
            }
        </select>
    }
}
