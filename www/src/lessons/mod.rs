//! The lessons. Their words and instances are files in `www/lessons/`, fetched when opened, and
//! every figure is solved on the spot. `docs/lessons.md` describes the files.

mod content;
mod fetch;
mod figure;
mod index;
mod live;
mod prose;
mod question;
mod reader;
mod tasks;

use crate::components::use_studio;
use crate::state::{Action, Studio};
use estiva::internal::document::link::Link;
use std::collections::BTreeMap;
use yew::prelude::*;

/// The link parameter that names the lesson.
pub const LESSON: &str = "lesson";
/// The link parameter that numbers its part, from 1.
const PART: &str = "part";
const INDEX: &str = "all";

/// The files, in the order of the course.
const NAMES: [&str; 9] = [
    "grid",
    "bounds",
    "blocks",
    "greedy",
    "stability",
    "order",
    "branch-and-cut",
    "raster",
    "truck",
];

/// The lesson that the address names, or else the list of them.
#[component]
pub fn Lessons() -> Html {
    let studio = use_studio();
    let asked = studio.parameter(LESSON).unwrap_or(INDEX);
    let part = studio.parameter(PART).and_then(|part| part.parse().ok());
    match NAMES.iter().position(|&name| name == asked) {
        Some(position) => {
            html! { <reader::Reader key={position} {position} part={part.unwrap_or(1)} /> }
        }
        None => html! { <index::Index unknown={(asked != INDEX).then(|| asked.to_owned())} /> },
    }
}

/// The header's way to the list of lessons.
#[component]
pub fn Tab() -> Html {
    let studio = use_studio();
    let current = studio.is_in_lessons().then_some("page");
    let onclick = move |_| studio.dispatch(Action::Visit(index_link(&studio)));
    html! { <button type="button" aria-current={current} {onclick}>{say!("Lessons", "Lições")}</button> }
}

fn index_link(studio: &Studio) -> Link {
    link_to(studio, INDEX, 1)
}

fn link_to(studio: &Studio, name: &str, part: usize) -> Link {
    let mut parameters = lasting_parameters(studio);
    parameters.insert(LESSON.to_owned(), name.to_owned());
    if part > 1 {
        parameters.insert(PART.to_owned(), part.to_string());
    }
    Link {
        parameters,
        ..Link::default()
    }
}

/// An embedded or projected page stays so wherever a lesson leads.
fn lasting_parameters(studio: &Studio) -> BTreeMap<String, String> {
    let mut parameters = studio.parameters.clone();
    parameters.retain(|name, _| name == "embed" || name == "present");
    parameters
}

/// A real link, which can be copied or opened in another tab.
fn anchor(studio: &Studio, link: Link, class: &'static str, content: Html) -> Html {
    let href = format!("#{}", link.to_fragment());
    let studio = studio.dispatcher();
    let onclick = move |event: MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            studio.dispatch(Action::Visit(link.clone()));
            gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    html! { <a {class} {href} {onclick}>{content}</a> }
}

#[cfg(test)]
mod tests;
