//! The answer in words: the headline, how the run stands, and the warnings, goals, facts and broken rules.

use crate::browser::now;
use crate::language::{self, capitalised, say};
use crate::state::Shown;
use crate::workers::solver::{Phase, Run};
use estiva::internal::show::Fact;
use estiva::{Status, Text};
use gloo::timers::callback::Interval;
use yew::prelude::*;

pub fn headline(shown: &Shown, phase: &Phase) -> String {
    let broken = shown.violation_count();
    if broken == 1 {
        say!("This plan breaks a rule", "Este plano viola uma regra")
    } else if broken > 1 {
        say!(
            "This plan breaks rules in {broken} places",
            "Este plano viola regras em {broken} pontos"
        )
    } else if shown.status() == Status::Unknown
        && *phase == Phase::Solving
        && !shown.has_outside_claim()
    {
        say!("Solving…", "Resolvendo…")
    } else {
        capitalised(&say(&shown.headline()))
    }
}

pub fn duration(seconds: f64) -> String {
    match (seconds * 1000.0).round().max(1.0) {
        milliseconds @ ..1000.0 => format!("{milliseconds} ms"),
        milliseconds => say!("{} s", "{} s", (milliseconds / 100.0).round() / 10.0),
    }
}

pub fn badge(shown: &Shown) -> Html {
    let (class, words) = match shown.status() {
        _ if !shown.violations.is_empty() => ("danger", text!("Not valid", "Inválido")),
        Status::Optimal => ("good", text!("Proven best", "Ótimo provado")),
        Status::Feasible => ("plain", text!("Checked", "Conferido")),
        Status::Infeasible => (
            "danger",
            text!("Proven impossible", "Impossível, com prova"),
        ),
        Status::Unknown if shown.has_outside_claim() => {
            ("warning", text!("Unchecked", "Não verificado"))
        }
        Status::Unknown => return Html::default(),
    };
    let is_warned = shown.status().has_plan() && !shown.warnings().is_empty();
    let class = if is_warned { "warning" } else { class };
    let words = Vec::from_iter([words].into_iter().chain(shown.proof_scope()));
    html! { <span class={classes!("badge", class)}>{say(&Text::join(&words, " "))}</span> }
}

pub fn warnings(shown: &Shown) -> Html {
    html! {
        if !shown.warnings().is_empty() {
            <ul class="answer-warnings" aria-label={say!("Warnings", "Avisos")}>
                for warning in shown.warnings() {
                    <li>{capitalised(say(warning).trim_end_matches('.'))}{"."}</li>
                }
            </ul>
        }
    }
}

/// A row for each goal and a column for each plan. A single goal is the objective, which shows elsewhere.
pub fn goals(plans: &[(String, Vec<Fact>)]) -> Html {
    let Some((_, names)) = plans.iter().find(|(_, goals)| goals.len() > 1) else {
        return Html::default();
    };
    let value = |goal: Option<&Fact>| {
        goal.map_or_else(
            || "–".to_owned(),
            |goal| goal.value.show(language::current()),
        )
    };
    html! {
        <table class="goals">
            <tr>
                <th scope="col">{say!("Goals, in order", "Metas, em ordem")}</th>
                for (whose, _) in plans {
                    <th scope="col">{whose}</th>
                }
            </tr>
            for (index, goal) in names.iter().enumerate() {
                <tr>
                    <th scope="row">{say(&goal.name)}</th>
                    for (_, goals) in plans {
                        <td>{value(goals.get(index))}</td>
                    }
                </tr>
            }
        </table>
    }
}

pub fn violations(shown: &Shown) -> Html {
    let (messages, more) = shown.faults();
    html! {
        if !shown.violations.is_empty() {
            <ul class="facts broken">
                for message in &messages {
                    <li>{capitalised(&say(message))}</li>
                }
                if more > 0 {
                    <li>{say!("And {more} more", "E mais {more}")}</li>
                }
            </ul>
        }
    }
}

pub fn facts(shown: &Shown) -> Html {
    let mut facts: Vec<String> = shown.summary().iter().map(say).collect();
    let is_said = |reason: &String| {
        facts
            .iter()
            .any(|fact| fact.to_lowercase().contains(&reason.to_lowercase()))
    };
    facts.extend(shown.reason().cloned().filter(|reason| !is_said(reason)));
    html! {
        if shown.violations.is_empty() && facts.len() > 1 {
            <ul class="facts">
                for fact in &facts[1..] {
                    <li>{capitalised(fact.trim_end_matches('.'))}{"."}</li>
                }
            </ul>
        }
    }
}

/// Labelled figures side by side, with a dash for one that has no value.
pub fn figures(figures: impl IntoIterator<Item = (String, Option<String>)>) -> Html {
    html! {
        <dl class="score">
            for (label, value) in figures {
                <div><dt>{label}</dt><dd>{value.unwrap_or_else(|| "–".to_owned())}</dd></div>
            }
        </dl>
    }
}

#[derive(Properties, PartialEq)]
pub struct ProgressProps {
    pub run: Run,
    /// The run's bound, with its scope.
    pub bound: Option<Text>,
    pub time_limit: f64,
}

/// The bound, the time, and the button that stops the run or starts it again.
#[component]
pub fn Progress(
    ProgressProps {
        run,
        bound,
        time_limit,
    }: &ProgressProps,
) -> Html {
    let redraw = use_force_update();
    let is_solving = run.phase == Phase::Solving;
    use_effect_with(is_solving, move |&is_solving| {
        let ticker = is_solving.then(|| Interval::new(200, move || redraw.force_update()));
        move || drop(ticker)
    });
    let left = (time_limit - (now() - run.began)).max(0.0);
    let time = match (&run.phase, &run.solved) {
        (Phase::Solving, _) => say!("{:.0} s left", "faltam {:.0} s", left.ceil()),
        (Phase::Stopped, _) => say!("stopped", "interrompido"),
        (Phase::Done, Some(solution)) => duration(solution.seconds),
        _ => String::new(),
    };
    let bound = bound
        .as_ref()
        .map(|bound| say!("bound {}", "limitante {}", say(bound)));
    let figures: Vec<String> = bound
        .into_iter()
        .chain([time])
        .filter(|figure| !figure.is_empty())
        .collect();
    let (press, label) = if is_solving {
        (&run.stop, say!("Stop", "Parar"))
    } else {
        (&run.again, say!("Solve again", "Resolver de novo"))
    };
    html! {
        <>
            <span class="figures">{figures.join(" · ")}</span>
            if run.phase != Phase::Idle {
                <button type="button" class={classes!("small", (!is_solving).then_some("quiet"))} onclick={press.reform(|_| ())}>{label}</button>
            }
            if is_solving {
                <progress max={time_limit.to_string()} value={(time_limit - left).to_string()} aria-label={say!("Time used", "Tempo usado")} />
            }
            if let Phase::Failed(message) = &run.phase {
                <p class="error" role="alert">{say(message)}</p>
            }
        </>
    }
}
