//! A challenge as the student sees it: the bench, and no solver.

use crate::browser::address;
use crate::classroom::Bench;
use crate::components::{CopyLink, Icon, icon_button, use_studio};
use crate::language::{self, say};
use crate::state::Action;
use estiva::internal::search::Goal;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[component]
pub fn Challenge() -> Html {
    let studio = use_studio();
    let on_plan = use_callback(studio.dispatcher(), |plan, studio| {
        studio.dispatch(Action::SetPlan(Some(plan)))
    });
    let set = |name: &'static str| {
        let studio = studio.dispatcher();
        Callback::from(move |value: Option<String>| {
            studio.dispatch(Action::SetParameter(name, value))
        })
    };
    let acts = |action: fn() -> Action| {
        let studio = studio.dispatcher();
        Callback::from(move |()| studio.dispatch(action()))
    };
    let instance = match &studio.instance {
        Ok(instance) => instance.clone(),
        Err(error) => {
            return html! { <p class="card message" role="alert">{error.lines(language::current())}</p> };
        }
    };
    let oninput = set("student").reform(|event: InputEvent| {
        Some(event.target_unchecked_into::<HtmlInputElement>().value())
            .filter(|name| !name.is_empty())
    });
    let claims_impossible = studio.parameter("claim").is_some();
    html! {
        <div class="challenge">
            <div class="toolbar">
                <h1>{instance.name().map_or_else(|| say!("Challenge", "Desafio"), str::to_owned)}</h1>
                <div class="tools">
                    {icon_button(Icon::Undo, say!("Undo", "Desfazer"), studio.can_undo(), acts(|| Action::Undo))}
                    {icon_button(Icon::Redo, say!("Redo", "Refazer"), studio.can_redo(), acts(|| Action::Redo))}
                </div>
            </div>
            <p class="question">{say(&studio.page().question)}</p>
            <section class="card stage"><Bench instance={instance.clone()} plan={studio.work.plan.clone()} {on_plan} solved={None} /></section>
            <section class="card reply">
                <h2>{say!("Send your reply", "Envie sua resposta")}</h2>
                <label class="field">
                    <span>{say!("Your name", "Seu nome")}</span>
                    <input type="text" name="student" maxlength="100" value={studio.parameter("student").unwrap_or_default().to_owned()} {oninput} />
                </label>
                if instance.goal() == Goal::Fit {
                    <label class="check">
                        <input type="checkbox" checked={claims_impossible} onchange={set("claim").reform(move |_| (!claims_impossible).then(|| "infeasible".to_owned()))} />
                        {say!("My answer is that it cannot be done", "Minha resposta é que não é possível")}
                    </label>
                }
                <CopyLink address={address::of(&studio.link())} label={say!("Reply link", "Link da resposta")} />
            </section>
        </div>
    }
}
