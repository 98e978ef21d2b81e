//! The ways to look at an instance. The link's `tab` names the one that is open.

use super::teach::Teach;
use super::{Bench, Comparison, Player};
use crate::components::use_studio;
use crate::language::say;
use crate::solving::{Phase, Run};
use crate::state::{Action, State};
use estiva::{Instance, Text};
use yew::prelude::*;

/// A traced run is bounded by work, so a link to a step shows the same step on every machine.
const TRACED_WORK: u64 = 1_000_000;
const TRACED_SECONDS: f64 = 60.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Plan,
    Steps,
    Hand,
    Compare,
    Teach,
}

const TABS: [(Tab, Option<&str>, Text); 5] = [
    (Tab::Plan, None, Text::fixed("Plan", "Plano")),
    (Tab::Steps, Some("steps"), Text::fixed("Steps", "Passos")),
    (Tab::Hand, Some("hand"), Text::fixed("By hand", "À mão")),
    (
        Tab::Compare,
        Some("compare"),
        Text::fixed("Compare", "Comparar"),
    ),
    (Tab::Teach, Some("teach"), Text::fixed("Teach", "Ensinar")),
];

impl Tab {
    fn of(state: &State) -> Self {
        TABS.iter()
            .find(|(_, name, _)| *name == state.parameter("tab"))
            .map_or(Self::Plan, |entry| entry.0)
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The solver's run on the document.
    pub run: Run,
    /// The plan's tab, which also stands in for the others while the document has errors.
    pub children: Html,
}

#[component]
pub fn Tabs(Props { run, children }: &Props) -> Html {
    let studio = use_studio();
    let current = Tab::of(&studio);
    // The compared runs should have the machine to themselves.
    let must_yield =
        current == Tab::Compare && run.phase == Phase::Solving && run.solution.is_some();
    use_effect_with(must_yield, {
        let stop = run.stop.clone();
        move |&must_yield| {
            if must_yield {
                stop.emit(());
            }
        }
    });
    let on_step = use_callback(studio.dispatcher(), |step: usize, studio| {
        studio.dispatch(Action::SetParameter(
            "step",
            (step > 0).then(|| (step + 1).to_string()),
        ));
    });
    let on_plan = use_callback(studio.dispatcher(), |plan, studio| {
        studio.dispatch(Action::SetPlan(Some(plan)))
    });

    let panel = |instance: &Instance| {
        let (instance, mut options) = (instance.clone(), studio.work.settings.options());
        match current {
            Tab::Plan => children.clone(),
            Tab::Steps => {
                (options.time_limit, options.work_limit) =
                    (Some(TRACED_SECONDS), Some(TRACED_WORK));
                let first_step = studio
                    .parameter("step")
                    .and_then(|step| step.parse().ok())
                    .unwrap_or(1_usize)
                    .saturating_sub(1);
                card(
                    html! { <Player {instance} {options} {first_step} {on_step} has_all_keys=true><AlgorithmMenu /></Player> },
                )
            }
            Tab::Hand => card(
                html! { <Bench {instance} plan={studio.work.plan.clone()} {on_plan} solved={run.solution.clone()} key={studio.page().name} /> },
            ),
            Tab::Compare => card(
                html! { <Comparison algorithms={instance.algorithms()} {instance} {options} key={studio.page().name} /> },
            ),
            Tab::Teach => card(html! { <Teach {instance} solved={run.solution.clone()} /> }),
        }
    };
    let tab = |(tab, name, label): &(Tab, Option<&'static str>, Text)| {
        let (studio, name) = (studio.dispatcher(), name.map(str::to_owned));
        let onclick = move |_| {
            studio.dispatch(Action::SetParameter("step", None));
            studio.dispatch(Action::SetParameter("tab", name.clone()));
        };
        html! { <button type="button" aria-pressed={(*tab == current).to_string()} {onclick}>{say(label)}</button> }
    };
    html! {
        <>
            <div class="segments tabs" role="group" aria-label={say!("What to do", "O que fazer")}>{for TABS.iter().map(tab)}</div>
            {studio.instance.as_ref().map_or_else(|_| children.clone(), panel)}
        </>
    }
}

fn card(content: Html) -> Html {
    html! { <section class="card stage">{content}</section> }
}

/// On a phone or a projector the form is out of sight, so the player has its own.
#[component]
fn AlgorithmMenu() -> Html {
    let studio = use_studio();
    let algorithms = estiva::internal::problems::algorithms_of(studio.page().name);
    let options: Vec<(String, String)> = algorithms
        .iter()
        .map(|one| (one.name.to_owned(), one.name.to_owned()))
        .collect();
    let chosen = studio.work.settings.algorithm.clone();
    let on_choose = move |algorithm| {
        studio.dispatch(Action::Configure(crate::state::Settings {
            algorithm,
            ..studio.work.settings.clone()
        }))
    };
    html! { <crate::form::Select name="traced" label={say!("Algorithm to step through", "Algoritmo a acompanhar")} {options} {chosen} {on_choose} /> }
}
