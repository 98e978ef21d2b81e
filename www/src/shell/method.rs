//! The choice of algorithm, time and seed.

use crate::language::say;
use crate::state::{Action, Settings, use_store};
use crate::widgets::form::Select;
use estiva::internal::problems::algorithms_of;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const TIME_LIMITS: [f64; 6] = [1.0, 3.0, 5.0, 15.0, 60.0, 300.0];

#[component]
pub fn Method() -> Html {
    let store = use_store();
    let settings = &store.work.settings;
    let configure = |change: fn(&mut Settings, String)| {
        let store = store.clone();
        Callback::from(move |typed| {
            let mut settings = store.work.settings.clone();
            change(&mut settings, typed);
            store.dispatch(Action::Configure(settings));
        })
    };
    let algorithms = algorithms_of(store.work.problem);
    let names: Vec<(String, String)> = algorithms
        .iter()
        .map(|one| (one.name.to_owned(), one.name.to_owned()))
        .collect();
    let summary = algorithms
        .iter()
        .find(|one| one.name == settings.algorithm)
        .map(|one| say(&one.summary));
    let limits = TIME_LIMITS
        .into_iter()
        .chain(Some(settings.time_limit).filter(|limit| !TIME_LIMITS.contains(limit)));
    let limits: Vec<(String, String)> = limits
        .map(|seconds| (seconds.to_string(), say!("{seconds} s", "{seconds} s")))
        .collect();
    let (algorithm, time, seed) = (
        say!("Algorithm", "Algoritmo"),
        say!("Time limit", "Tempo"),
        say!("Seed", "Semente"),
    );
    let on_seed = configure(|settings, typed| settings.seed = typed.parse().unwrap_or(0));
    html! {
        <section class="method">
            <div class="row">
                <label class="field broad">
                    <span>{&algorithm}</span>
                    <Select name="algorithm" label={algorithm.clone()} options={names} chosen={settings.algorithm.clone()}
                        on_choose={configure(|settings, name| settings.algorithm = name)} />
                </label>
                <label class="field">
                    <span>{&time}</span>
                    <Select name="time_limit" label={time.clone()} options={limits} chosen={settings.time_limit.to_string()}
                        on_choose={configure(|settings, typed| settings.time_limit = typed.parse().unwrap_or(settings.time_limit))} />
                </label>
                <label class="field">
                    <span>{seed}</span>
                    <input type="number" name="seed" min="0" step="1" value={settings.seed.to_string()}
                        oninput={on_seed.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value())} />
                </label>
            </div>
            <p class="hint">{summary.unwrap_or_default()}</p>
        </section>
    }
}
