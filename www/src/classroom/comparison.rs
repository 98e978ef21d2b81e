//! Several algorithms on one instance. They run one after another, so their times compare fairly.

use super::chart::{Curve, chart};
use crate::language::{capitalised, say};
use crate::state::{Shown, claim_of};
use crate::widgets::answer;
use crate::widgets::picture::{Picture, SharedScene};
use crate::workers::solver::{Phase, Request, Run, use_solver};
use estiva::internal::show::scene::View;
use estiva::{Instance, Options, Status};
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
            scope: (run.solution.as_ref()).and_then(|solved| claim_of(instance, solved).scope()),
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
            <ul class="compared">
                for (index, run) in &runs {
                    <ResultCard key={*index} name={algorithms[*index]} instance={instance.clone()} run={run.clone()} place={place_of(run, &runs)} />
                }
            </ul>
            {chart(&curves)}
        </div>
    }
}

/// From 1, for a run with a plan or a proof. Equal answers share a place.
fn place_of(run: &Run, runs: &[(usize, Run)]) -> Option<usize> {
    let own = run
        .history
        .last()
        .filter(|score| score.status != Status::Unknown)?;
    let others = runs.iter().filter_map(|(_, run)| run.history.last());
    Some(1 + others.filter(|other| other.compare(own).is_lt()).count())
}

#[derive(Properties, PartialEq)]
struct ResultCardProps {
    name: &'static str,
    instance: Instance,
    run: Run,
    place: Option<usize>,
}

#[component]
fn ResultCard(
    ResultCardProps {
        name,
        instance,
        run,
        place,
    }: &ResultCardProps,
) -> Html {
    let drawn = use_memo((instance.clone(), run.clone()), |(instance, run)| {
        let shown = Shown::solved(instance, run.solution.clone(), name);
        (
            SharedScene::thumbnail(shown.presentation.draw(&View::default())),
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
            shown.presentation.bound().as_ref().map(say),
        ),
        (
            say!("Time", "Tempo"),
            (run.phase == Phase::Done).then(|| answer::duration(solution.seconds)),
        ),
        (
            say!("Rank", "Posição"),
            place.map(|place| place.to_string()),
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
            {answer::figures(figures)}
            <p class="hint">{words}</p>
        </li>
    }
}
