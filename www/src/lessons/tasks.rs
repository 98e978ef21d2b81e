//! What the reader does: change a number, pack by hand, or go on in the studio.

use super::content::{Dial, Lesson, Task};
use super::live::{Live, use_answer};
use super::prose::numeral;
use super::{anchor, lasting_parameters};
use crate::classroom::Bench;
use crate::components::{Icon, icon_button};
use crate::state::{Shown, Studio};
use estiva::{Instance, Solution, Text};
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
        <Live figure={figure.with(&dial.place, &dial.values[current])} with={dial.with.clone()} label={format!("{label}: {value}")}>
            <div class="dial">
                <p>
                    <span>{&label}{": "}<strong>{&value}</strong></span>
                    <button type="button" class="quiet small" onclick={turn.reform(move |_| goal)}>{say!("Show me", "Mostrar")}</button>
                </p>
                {icon_button(Icon::Minus, say!("Less", "Menos"), current > 0, turn.reform(move |()| current - 1))}
                <input type="range" min="0" max={last.to_string()} value={current.to_string()} aria-label={label.clone()} aria-valuetext={value.clone()} {oninput} />
                {icon_button(Icon::Plus, say!("More", "Mais"), current < last, turn.reform(move |()| current + 1))}
            </div>
        </Live>
    };
    task(
        lesson,
        &dial.task,
        body,
        (current == goal).then_some(&dial.answer),
    )
}

#[derive(Properties, PartialEq)]
pub struct BenchProps {
    pub lesson: Rc<Lesson>,
    pub bench: Task,
}

/// Starts from the figure's plan, or from nothing.
#[component]
pub fn BenchTask(BenchProps { lesson, bench }: &BenchProps) -> Html {
    let figure = lesson.figure(&bench.figure);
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
    let body = html! { <Bench instance={(*instance).clone()} plan={(*plan).clone()} {on_plan} solved={(*solved).clone()} /> };
    task(lesson, &bench.task, body, is_done.then_some(&bench.answer))
}

/// Whether a plan is valid and as good as the solver's.
pub fn matches_solver(instance: &Instance, plan: &Solution, solved: &Solution) -> bool {
    let checked = Shown::checked(instance, plan, None).solution;
    let ties = |figure| checked.details.get(figure) == solved.details.get(figure);
    checked.status.has_plan() && checked.objective == solved.objective && ties("excess")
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

pub fn exercise(studio: &Studio, lesson: &Lesson, exercise: &Task) -> Html {
    let mut link = lesson.figure(&exercise.figure).link();
    link.parameters.append(&mut lasting_parameters(studio));
    html! {
        <div class="card exercise">
            <p><span class="kind">{say!("Exercise", "Exercício")}</span>{lesson.prose(&exercise.task)}</p>
            {anchor(studio, link, "go", say!("Open in the studio", "Abrir no estúdio").into())}
            <details>
                <summary>{say!("Answer", "Resposta")}</summary>
                <p>{lesson.prose(&exercise.answer)}</p>
            </details>
        </div>
    }
}
