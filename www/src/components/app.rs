//! The root: owns the state, and ties it to the address, the drafts and the undo keys.

use super::header::Header;
use super::workspace::Workspace;
use super::{Icon, icon_button};
use crate::browser::preferences::{Preferences, language_tag, use_preferences};
use crate::browser::{address, drafts, happened_in};
use crate::language::{self, capitalised, say};
use crate::state::{Action, Notice, State, Studio};
use estiva::Error;
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

#[component]
pub fn App() -> Html {
    let preferences = use_preferences();
    let studio = use_reducer(|| State::new(address::first_link()));
    address::use_address(&studio);
    drafts::use_drafts(&studio);
    use_undo_keys(&studio);
    let content = match &studio.broken_link {
        Some(error) => broken_link(&studio, error),
        None if studio.parameter("challenge").is_some() => {
            html! { <crate::classroom::Challenge /> }
        }
        None if studio.is_in_lessons() => html! { <crate::lessons::Lessons /> },
        None => html! { <Workspace /> },
    };
    html! {
        <ContextProvider<Preferences> context={preferences.clone()}>
            <ContextProvider<Studio> context={studio.clone()}>
                // A new key renders everything anew in the other language; `lang` makes Yew look at it.
                <div class={classes!(studio.parameter("present").map(|_| "presenting"), studio.parameter("embed").map(|_| "embedded"))} lang={language_tag(preferences.language)} key={preferences.language as u8}>
                    <Header />
                    <main>
                        <div role="status">{for studio.notice.iter().map(|one| notice(&studio, one))}</div>
                        {content}
                    </main>
                </div>
            </ContextProvider<Studio>>
        </ContextProvider<Preferences>>
    }
}

#[hook]
fn use_undo_keys(studio: &Studio) {
    use_effect_with(studio.dispatcher(), |studio| {
        let studio = studio.clone();
        let on_key = move |event: &Event| {
            let Some(key) = event
                .dyn_ref::<KeyboardEvent>()
                .filter(|key| key.ctrl_key() || key.meta_key())
            else {
                return;
            };
            let action = match (key.key().to_lowercase().as_str(), key.shift_key()) {
                _ if happened_in(event, "dialog, textarea") => return,
                ("z", false) => Action::Undo,
                ("z", true) | ("y", _) => Action::Redo,
                _ => return,
            };
            event.prevent_default();
            studio.dispatch(action);
        };
        let listener = EventListener::new_with_options(
            &gloo::utils::document(),
            "keydown",
            EventListenerOptions::enable_prevent_default(),
            on_key,
        );
        move || drop(listener)
    });
}

fn notice(studio: &Studio, notice: &Notice) -> Html {
    let offer = notice.offer.clone().map(|(label, document)| {
        let studio = studio.dispatcher();
        html! { <button type="button" onclick={move |_| studio.dispatch(Action::Replace((*document).clone()))}>{say(&label)}</button> }
    });
    let studio = studio.dispatcher();
    html! {
        <div class="notice">
            <p>{say(&notice.message)}</p>
            {offer}
            {icon_button(Icon::Close, say!("Dismiss", "Dispensar"), true, Callback::from(move |()| studio.dispatch(Action::Notify(None))))}
        </div>
    }
}

fn broken_link(studio: &Studio, error: &Error) -> Html {
    let studio = studio.clone();
    let go_on = move |_| {
        let draft = drafts::newest(|_| !studio.can_undo());
        studio.dispatch(Action::Visit(
            draft.map_or_else(|| studio.work.link(), |draft| draft.link),
        ));
    };
    html! {
        <div class="card message" role="alert">
            <h1>{say!("This link does not open", "Este link não abre")}</h1>
            <p>{capitalised(&error.lines(language::current()))}{"."}</p>
            <p>{say!("Your own drafts are untouched.", "Seus rascunhos continuam intactos.")}</p>
            <button type="button" class="primary" onclick={go_on}>{say!("Go on without it", "Continuar sem ele")}</button>
        </div>
    }
}
