//! A challenge as the student sees it: the plan editor, and no solver.

use crate::browser::address_of;
use crate::classroom::PlanEditor;
use crate::language::{self, say};
use crate::problems::page_of;
use crate::state::{Action, use_store};
use crate::widgets::{CopyLink, Icon, icon_button};
use estiva::internal::search::Goal;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[component]
pub fn Challenge() -> Html {
    let store = use_store();
    let on_plan = use_callback(store.dispatcher(), |plan, store| {
        store.dispatch(Action::SetPlan(Some(plan)))
    });
    let set = |name: &'static str| {
        let store = store.dispatcher();
        Callback::from(move |value: Option<String>| {
            store.dispatch(Action::SetParameter(name, value))
        })
    };
    let acts = |action: fn() -> Action| {
        let store = store.dispatcher();
        Callback::from(move |()| store.dispatch(action()))
    };
    let instance = match &store.instance {
        Ok(instance) => instance.clone(),
        Err(error) => {
            return html! { <p class="card message" role="alert">{error.lines(language::current())}</p> };
        }
    };
    let oninput = set("student").reform(|event: InputEvent| {
        Some(event.target_unchecked_into::<HtmlInputElement>().value())
            .filter(|name| !name.is_empty())
    });
    let claims_impossible = store.parameter("claim").is_some();
    html! {
        <div class="challenge">
            <div class="toolbar">
                <h1>{instance.name().map_or_else(|| say!("Challenge", "Desafio"), str::to_owned)}</h1>
                <div class="tools">
                    {icon_button(Icon::Undo, say!("Undo", "Desfazer"), store.can_undo(), acts(|| Action::Undo))}
                    {icon_button(Icon::Redo, say!("Redo", "Refazer"), store.can_redo(), acts(|| Action::Redo))}
                </div>
            </div>
            <p class="question">{say(&page_of(store.work.problem).question)}</p>
            <section class="card stage"><PlanEditor instance={instance.clone()} plan={store.work.plan.clone()} {on_plan} solved={None} /></section>
            <section class="card reply">
                <h2>{say!("Send your reply", "Envie sua resposta")}</h2>
                <label class="field">
                    <span>{say!("Your name", "Seu nome")}</span>
                    <input type="text" name="student" maxlength="100" value={store.parameter("student").unwrap_or_default().to_owned()} {oninput} />
                </label>
                if instance.goal() == Goal::Fit {
                    <label class="check">
                        <input type="checkbox" checked={claims_impossible} onchange={set("claim").reform(move |_| (!claims_impossible).then(|| "infeasible".to_owned()))} />
                        {say!("My answer is that it cannot be done", "Minha resposta é que não é possível")}
                    </label>
                }
                <CopyLink address={address_of(&store.link())} label={say!("Reply link", "Link da resposta")} />
            </section>
        </div>
    }
}
