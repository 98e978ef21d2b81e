//! The list of lessons.

use super::fetch::use_lesson;
use super::live::Cover;
use super::progress::use_last_part;
use super::{NAMES, anchor, link_to};
use crate::state::use_store;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// A name in the address that no lesson has.
    pub unknown: Option<String>,
}

#[component]
pub fn Index(Props { unknown }: &Props) -> Html {
    // The covers are solved one after another, so that one worker serves them all.
    let turn = use_state(|| 0);
    html! {
        <div class="lessons">
            <h1>{say!("Lessons", "Lições")}</h1>
            <p class="lead">{say!(
                "Predict, try, then see why. Each lesson takes about ten minutes, and every picture is solved as you read.",
                "Dê um palpite, experimente e veja o porquê. Cada lição leva uns dez minutos, e toda figura é resolvida enquanto você lê."
            )}</p>
            if let Some(name) = unknown {
                <p class="error" role="alert">{say!("No lesson is called “{name}”. Choose one of these.", "Nenhuma lição se chama “{name}”. Escolha uma destas.")}</p>
            }
            <ol>
                for position in 0..NAMES.len() {
                    <li><Card {position} turn={turn.clone()} /></li>
                }
            </ol>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct CardProps {
    position: usize,
    turn: UseStateHandle<usize>,
}

#[component]
fn Card(CardProps { position, turn }: &CardProps) -> Html {
    let store = use_store();
    let part = use_last_part(NAMES[*position]).get().parse();
    let lesson = match use_lesson(NAMES[*position]) {
        Ok(lesson) => lesson,
        Err(stand_in) => return html! { <div class="card">{stand_in}</div> },
    };
    let (next, setter) = (position + 1, turn.setter());
    let on_solved = (**turn == *position).then(|| Callback::from(move |()| setter.set(next)));
    let content = html! {
        <>
            <Cover figure={lesson.figure(&lesson.cover)} is_due={**turn >= *position} {on_solved} />
            <strong>{format!("{next}. {}", lesson.words(&lesson.title))}</strong>
            <span>{lesson.prose(&lesson.summary)}</span>
        </>
    };
    anchor(
        &store,
        link_to(&store, NAMES[*position], part.unwrap_or(1)),
        "card",
        content,
    )
}
