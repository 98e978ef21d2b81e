//! Several algorithms on one instance. They run one after another, so their times compare fairly.

use super::chart::{Curve, chart};
use crate::components::answer;
use crate::language::{capitalised, say};
use crate::picture::{Drawn, Picture};
use crate::solving::{Phase, Request, Run, use_solver};
use crate::state::Shown;
use estiva::internal::show::scene::View;
use estiva::{Instance, Options};
use std::rc::Rc;
use yew::prelude::*;

/// More would make the first comparison a long wait; the others are a click away.
const CHOSEN_AT_FIRST: usize = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Instance,
    pub options: Options,
    pub algorithms: Vec<&'static str>,
}

/// The runs that have ended, and the one under way.
#[derive(Default)]
struct Results(Vec<(Request, Run)>);

#[component]
pub fn Comparison(
    Props {
        instance,
        options,
        algorithms,
    }: &Props,
) -> Html {
    let flipped = use_state(Vec::<&str>::new);
    let is_chosen =
        |index: usize| (index < CHOSEN_AT_FIRST) != flipped.contains(&algorithms[index]);
    let requests: Vec<Request> = (algorithms.iter())
        .map(|&name| {
            let mut options = options.clone();
            name.clone_into(&mut options.algorithm);
            Request::new(instance, &options)
        })
        .collect();
    let results = use_mut_ref(Results::default);
    results
        .borrow_mut()
        .0
        .retain(|(request, _)| requests.contains(request));
    let ended = |index: usize| {
        results
            .borrow()
            .0
            .iter()
            .find(|(request, _)| *request == requests[index])
            .map(|(_, run)| run.clone())
    };
    let chosen: Vec<usize> = (0..algorithms.len())
        .filter(|&index| is_chosen(index))
        .collect();
    let turn = chosen.iter().copied().find(|&index| ended(index).is_none());
    let run = use_solver(turn.map(|index| requests[index].clone()));
    let redraw = use_force_update();
    use_effect_with(
        (
            turn.map(|index| requests[index].clone()),
            run.phase != Phase::Solving,
        ),
        {
            let (results, run) = (results.clone(), run.clone());
            move |(request, has_ended)| {
                if let (Some(request), true) = (request, has_ended) {
                    results.borrow_mut().0.push((request.clone(), run));
                    redraw.force_update();
                }
            }
        },
    );

    let runs: Vec<(usize, Run)> = (chosen.iter())
        .map(|&index| {
            (
                index,
                ended(index)
                    .or_else(|| (turn == Some(index)).then(|| run.clone()))
                    .unwrap_or_default(),
            )
        })
        .collect();
    let curves: Vec<Curve> = runs
        .iter()
        .map(|(index, run)| Curve {
            name: algorithms[*index],
            series: *index,
            points: &run.history,
        })
        .collect();
    let choice = |(index, &name): (usize, &&'static str)| {
        let flipped = flipped.clone();
        let onchange = move |_| {
            let others = flipped.iter().copied().filter(|other| *other != name);
            flipped.set(
                others
                    .chain((!flipped.contains(&name)).then_some(name))
                    .collect(),
            );
        };
        html! { <label class="check"><input type="checkbox" checked={is_chosen(index)} {onchange} />{name}</label> }
    };
    html! {
        <div class="comparison">
            <div class="controls" role="group" aria-label={say!("Algorithms to compare", "Algoritmos a comparar")}>{for algorithms.iter().enumerate().map(choice)}</div>
            <ul class="rivals">
                for (index, run) in &runs {
                    <Rival key={*index} name={algorithms[*index]} instance={instance.clone()} run={run.clone()} />
                }
            </ul>
            {chart(&curves)}
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct RivalProps {
    name: &'static str,
    instance: Instance,
    run: Run,
}

#[component]
fn Rival(
    RivalProps {
        name,
        instance,
        run,
    }: &RivalProps,
) -> Html {
    let drawn = use_memo((instance.clone(), run.clone()), |(instance, run)| {
        let shown = Shown::solved(instance, run.solution.clone(), name);
        (
            Drawn::thumbnail(shown.presentation.draw(&View::default())),
            Rc::new(shown),
        )
    });
    let (scene, shown) = &*drawn;
    let solution = &shown.solution;
    let figures = [
        (
            say!("Objective", "Objetivo"),
            solution.objective.map(|value| value.to_string()),
        ),
        (
            say!("Bound", "Limitante"),
            solution.bound.map(|value| value.to_string()),
        ),
        (
            say!("Time", "Tempo"),
            (run.phase == Phase::Done).then(|| answer::duration(solution.seconds)),
        ),
    ];
    let words = match &run.phase {
        Phase::Idle => say!("Waiting its turn", "Aguardando a vez"),
        Phase::Failed(message) => say(message),
        Phase::Done if !solution.status.has_plan() && solution.reason.is_some() => {
            capitalised(solution.reason.as_deref().unwrap_or_default())
        }
        phase => answer::headline(shown, phase),
    };
    html! {
        <li aria-busy={matches!(run.phase, Phase::Idle | Phase::Solving).to_string()}>
            <div class="status">
                <h2>{*name}</h2>
                if run.phase == Phase::Solving {
                    <button type="button" class="small" onclick={run.stop.reform(|_| ())}>{say!("Stop", "Parar")}</button>
                } else {
                    {answer::badge(shown)}
                }
            </div>
            <Picture scene={scene.clone()} label={words.clone()} still=true />
            <dl class="score">
                for (label, value) in figures {
                    <div><dt>{label}</dt><dd>{value.unwrap_or_else(|| "–".to_owned())}</dd></div>
                }
            </dl>
            <p class="hint">{words}</p>
        </li>
    }
}
