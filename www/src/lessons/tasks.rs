//! What the reader does: change a number, pack by hand, or go on in the studio.

use super::content::{Dial, Lesson, Task};
use super::live::{LiveFigure, use_answer};
use super::prose::numeral;
use super::{anchor, lasting_parameters};
use crate::classroom::PlanEditor;
use crate::state::{Shown, Store, rank_of};
use crate::widgets::{Icon, icon_button};
use estiva::{Instance, Solution, Status, Text};
use serde_json::Value;
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DialProps {
    pub lesson: Rc<Lesson>,
    pub dial: Dial,
}

#[component]
pub fn DialTask(DialProps { lesson, dial }: &DialProps) -> Html {
    let figure = lesson.figure(&dial.figure);
    let position_of = |value: &Value| dial.values.iter().position(|one| one == value).unwrap_or(0);
    let position = use_state(|| position_of(figure.get(&dial.place)));
    let (current, last, goal) = (*position, dial.values.len() - 1, position_of(&dial.goal));
    let turn = Callback::from(move |to| position.set(to));
    let oninput = turn.reform(|event: InputEvent| {
        let slider: HtmlInputElement = event.target_unchecked_into();
        slider.value_as_number() as usize
    });
    let (label, value) = (lesson.words(&dial.label), numeral(&dial.values[current]));
    let body = html! {
        <LiveFigure figure={figure.with(&dial.place, &dial.values[current])} with={dial.with.clone()} label={format!("{label}: {value}")}>
            <div class="dial">
                <p>
                    <span>{&label}{": "}<strong>{&value}</strong></span>
                    <button type="button" class="quiet small" onclick={turn.reform(move |_| goal)}>{say!("Show me", "Mostrar")}</button>
                </p>
                {icon_button(Icon::Minus, say!("Less", "Menos"), current > 0, turn.reform(move |()| current - 1))}
                <input type="range" min="0" max={last.to_string()} value={current.to_string()} aria-label={label.clone()} aria-valuetext={value.clone()} {oninput} />
                {icon_button(Icon::Plus, say!("More", "Mais"), current < last, turn.reform(move |()| current + 1))}
            </div>
        </LiveFigure>
    };
    task(
        lesson,
        &dial.task,
        body,
        (current == goal).then_some(&dial.answer),
    )
}

#[derive(Properties, PartialEq)]
pub struct PackingProps {
    pub lesson: Rc<Lesson>,
    pub packing: Task,
}

/// Starts from the figure's plan, or from nothing.
#[component]
pub fn PackingTask(PackingProps { lesson, packing }: &PackingProps) -> Html {
    let figure = lesson.figure(&packing.figure);
    let instance = use_memo((), |()| figure.instance());
    let plan = use_state(|| figure.plan().map(Rc::new));
    let (answer, _) = use_answer(&figure.with("plan", &Value::Null), true);
    let solved = use_memo(answer, |answer| {
        answer.as_ref().map(|shown| shown.solution.clone())
    });
    let is_done = (plan.as_ref().zip(solved.as_deref()))
        .is_some_and(|(plan, solved)| matches_solver(&instance, plan, solved));
    let setter = plan.setter();
    let on_plan = Callback::from(move |plan| setter.set(Some(plan)));
    let body = html! { <PlanEditor instance={(*instance).clone()} plan={(*plan).clone()} {on_plan} solved={(*solved).clone()} /> };
    task(
        lesson,
        &packing.task,
        body,
        is_done.then_some(&packing.answer),
    )
}

/// Whether a plan is valid, and either proven best or ranked no worse than the solver's.
pub fn matches_solver(instance: &Instance, plan: &Solution, solved: &Solution) -> bool {
    let checked = Shown::checked(instance, plan, Some(solved));
    let ranks = checked.rank.zip(rank_of(instance, solved));
    checked.solution.status == Status::Optimal || ranks.is_some_and(|(own, solvers)| own <= solvers)
}

fn task(lesson: &Lesson, task: &Text, body: Html, answer: Option<&Text>) -> Html {
    html! {
        <div class="card task">
            <p><span class="kind">{say!("Try it", "Experimente")}</span>{lesson.prose(task)}</p>
            {body}
            <div role="status">
                if let Some(answer) = answer {
                    <p class="feedback right"><strong>{say!("That's it.", "É isso.")}</strong>{" "}{lesson.prose(answer)}</p>
                }
            </div>
        </div>
    }
}

pub fn exercise(store: &Store, lesson: &Lesson, exercise: &Task) -> Html {
    let mut link = lesson.figure(&exercise.figure).link();
    link.parameters.append(&mut lasting_parameters(store));
    html! {
        <div class="card exercise">
            <p><span class="kind">{say!("Exercise", "Exercício")}</span>{lesson.prose(&exercise.task)}</p>
            {anchor(store, link, "go", say!("Open in the studio", "Abrir no estúdio").into())}
            <details>
                <summary>{say!("Answer", "Resposta")}</summary>
                <p>{lesson.prose(&exercise.answer)}</p>
            </details>
        </div>
    }
}
