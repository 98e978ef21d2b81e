//! One lesson, a part at a time. What follows a question appears once the reader has made a guess.

use super::content::{Block, Lesson};
use super::fetch::use_lesson;
use super::live::Figures;
use super::question::question;
use super::tasks::{DialTask, PackingTask, exercise};
use super::{NAMES, anchor, index_link, link_to};
use crate::classroom::{Comparison, Player};
use crate::state::{Store, use_store};
use crate::widgets::Icon;
use std::rc::Rc;
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The lesson's place in [`NAMES`].
    pub position: usize,
    /// From 1, as the address has it.
    pub part: usize,
}

#[component]
pub fn Reader(&Props { position, part }: &Props) -> Html {
    let store = use_store();
    let lesson = use_lesson(NAMES[position]);
    // Each guess is its part and block, and the choice.
    let guesses = use_state(Vec::<([usize; 2], usize)>::new);
    let heading = use_node_ref();
    use_effect_with(part, {
        let heading = heading.clone();
        // A screen reader goes on from the new part's title, not from the link that is gone.
        move |_| drop(heading.cast::<HtmlElement>().map(|title| title.focus()))
    });
    let lesson = match lesson {
        Ok(lesson) => lesson,
        Err(stand_in) => return html! { <div class="lesson">{stand_in}</div> },
    };
    let part = part.clamp(1, lesson.parts.len());
    let mut blocks = Vec::new();
    let mut is_waiting = false;
    for (index, block) in lesson.parts[part - 1].blocks.iter().enumerate() {
        let place = [part, index];
        let guess = guesses.iter().rfind(|guess| guess.0 == place);
        let chosen = guess.map(|guess| guess.1);
        let guesses = guesses.clone();
        let choose = move |choice| guesses.set([guesses.as_slice(), &[(place, choice)]].concat());
        let block_view = view(&store, &lesson, block, chosen, &choose.into());
        blocks.push(html! { <div key={index}>{block_view}</div> });
        is_waiting = matches!(block, Block::Question(_)) && chosen.is_none();
        if is_waiting {
            break;
        }
    }
    html! {
        <article class="lesson">
            <header>
                {anchor(&store, index_link(&store), "up", html! { <>{Icon::Back.html()}{say!("All lessons", "Todas as lições")}</> })}
                <h1>{lesson.words(&lesson.title)}</h1>
                {contents(&store, &lesson, position, part)}
            </header>
            <h2 ref={heading} tabindex="-1">{lesson.words(&lesson.parts[part - 1].title)}</h2>
            <div><div class="blocks" key={part}>{for blocks}</div></div>
            if is_waiting {
                <p class="hint">{say!("Choose an answer to go on. A guess is fine.", "Escolha uma resposta para continuar. Vale chutar.")}</p>
            } else {
                {onward(&store, &lesson, position, part)}
            }
        </article>
    }
}

fn view(
    store: &Store,
    lesson: &Rc<Lesson>,
    block: &Block,
    chosen: Option<usize>,
    choose: &Callback<usize>,
) -> Html {
    match block {
        Block::Say(text) => html! { <p class="prose">{lesson.prose(text)}</p> },
        Block::Show(show) => html! { <Figures {lesson} show={show.clone()} /> },
        Block::Question(asked) => question(lesson, asked, chosen, choose),
        Block::Dial(dial) => html! { <DialTask {lesson} dial={dial.clone()} /> },
        Block::Pack(packing) => html! { <PackingTask {lesson} packing={packing.clone()} /> },
        Block::Player(name) => {
            let figure = lesson.figure(name);
            html! { <div class="card"><Player instance={figure.instance()} options={figure.options()} /></div> }
        }
        Block::Compare(compare) => {
            let figure = lesson.figure(&compare.figure);
            let instance = figure.instance();
            let mut algorithms = instance.algorithms();
            algorithms.retain(|name| compare.algorithms.iter().any(|wanted| wanted == name));
            html! { <div class="card"><Comparison {instance} options={figure.options()} {algorithms} /></div> }
        }
        Block::Pattern(rows) => html! {
            <table class="pattern">
                for row in rows {
                    <tr>{for row.chars().map(|letter| html! { <td class={letter.to_string()}>{letter}</td> })}</tr>
                }
            </table>
        },
        Block::Exercise(task) => exercise(store, lesson, task),
    }
}

fn contents(store: &Store, lesson: &Lesson, position: usize, current: usize) -> Html {
    html! {
        <ol class="parts" aria-label={say!("Parts", "Partes")}>
            for (number, part) in (1..).zip(&lesson.parts) {
                <li aria-current={(number == current).then_some("step")} title={lesson.words(&part.title)}>
                    {anchor(store, link_to(store, NAMES[position], number), "", number.into())}
                </li>
            }
        </ol>
    }
}

fn onward(store: &Store, lesson: &Lesson, position: usize, part: usize) -> Html {
    let following = lesson.parts.get(part);
    let (link, words) = match (following, NAMES.get(position + 1)) {
        (Some(next), _) => (
            link_to(store, NAMES[position], part + 1),
            say!("Next: {}", "A seguir: {}", lesson.words(&next.title)),
        ),
        (None, Some(next)) => (
            link_to(store, next, 1),
            say!("Next lesson", "Próxima lição"),
        ),
        (None, None) => (
            index_link(store),
            say!("Back to the lessons", "Voltar às lições"),
        ),
    };
    html! {
        <>
            if following.is_none() {
                <p class="credit"><span class="kind">{say!("Source", "Fonte")}</span>{lesson.prose(&lesson.credit)}</p>
            }
            {anchor(store, link, "go onward", html! { <>{words}{Icon::Forward.html()}</> })}
        </>
    }
}
