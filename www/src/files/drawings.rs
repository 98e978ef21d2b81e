//! The controls for drawings: what is done with each layer, and how many times each file is wanted.

use super::choices::Chooser;
use crate::language::say;
use crate::widgets::form::Select;
use estiva::Text;
use estiva::internal::files::{Account, DrawingView, LayerView, Operation};
use web_sys::HtmlInputElement;
use yew::prelude::*;

const OPERATIONS: [(Operation, &str, Text); 3] = [
    (Operation::Cut, "cut", Text::fixed("cut", "cortar")),
    (Operation::Mark, "mark", Text::fixed("mark", "marcar")),
    (
        Operation::Ignore,
        "ignore",
        Text::fixed("ignore", "ignorar"),
    ),
];

pub fn drawings(account: &Account, chooser: &Chooser) -> Html {
    html! {
        <>
            if !account.layers.is_empty() {
                <h3>{say!("Layers and colours", "Camadas e cores")}</h3>
                <ul class="drawing-choices">{for account.layers.iter().map(|view| layer(view, chooser))}</ul>
            }
            if !account.drawings.is_empty() {
                <h3>{say!("Copies of each drawing", "Cópias de cada desenho")}</h3>
                <ul class="drawing-choices">{for account.drawings.iter().map(|view| count(view, chooser))}</ul>
            }
        </>
    }
}

fn layer(view: &LayerView, chooser: &Chooser) -> Html {
    let name = view.name.clone();
    let entry = |wanted| OPERATIONS.into_iter().find(|entry| entry.0 == wanted);
    let chosen = chooser.0.layers.get(&name).copied().and_then(entry);
    let automatic = match entry(view.operation).filter(|_| chosen.is_none()) {
        Some((.., label)) => say!("automatic: {}", "automático: {}", say(&label)),
        None => say!("automatic", "automático"),
    };
    let mut options = vec![(String::new(), automatic)];
    options.extend(OPERATIONS.map(|(_, value, label)| (value.to_owned(), say(&label))));
    let label = say!("Layer {name}", "Camada {name}");
    let on_choose = chooser.setter(move |choices, value| {
        match OPERATIONS
            .into_iter()
            .find(|entry| Some(entry.1) == value.as_deref())
        {
            Some((operation, ..)) => choices.layers.insert(name.clone(), operation),
            None => choices.layers.remove(&name),
        };
    });
    let entities = match view.entities {
        1 => say!("1 entity", "1 entidade"),
        count => say!("{count} entities", "{count} entidades"),
    };
    html! {
        <li>
            if let Some(colour) = &view.colour {
                <svg viewBox="0 0 1 1" aria-hidden="true"><rect width="1" height="1" fill={colour.clone()} /></svg>
            }
            <span>{&view.name}{" "}<small class="hint">{entities}</small></span>
            <Select name="layer" {label} {options} chosen={chosen.map_or("", |entry| entry.1).to_owned()} {on_choose} />
        </li>
    }
}

/// The count that was used shows until the user types one.
fn count(view: &DrawingView, chooser: &Chooser) -> Html {
    let name = view.name.clone();
    let typed = chooser.0.counts.get(&name).map(u32::to_string);
    let label = say!("Copies of {name}", "Cópias de {name}");
    let set = chooser.setter(move |choices, typed| {
        match typed.and_then(|typed| typed.parse().ok()) {
            Some(count) => choices.counts.insert(name.clone(), count),
            None => choices.counts.remove(&name),
        };
    });
    let oninput =
        set.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <li>
            <span>{&view.name}</span>
            if let Some(offered) = view.offered.filter(|&offered| offered != view.count) {
                <button type="button" class="small" onclick={set.reform(move |_| offered.to_string())}>
                    {say!("Use {offered}, as in its name", "Usar {offered}, como no nome")}
                </button>
            }
            <input type="number" name="count" min="0" step="1" aria-label={label} value={typed.unwrap_or_default()} placeholder={view.count.to_string()} {oninput} />
        </li>
    }
}
