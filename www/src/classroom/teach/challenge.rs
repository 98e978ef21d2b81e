//! A challenge as the student sees it: the plan editor, and nothing of the solver's answer.

use crate::browser::address_of;
use crate::classroom::PlanEditor;
use crate::language::{self, say};
use crate::problems::page_of;
use crate::state::{Action, ByIdentity, Store, use_store};
use crate::widgets::{CopyLink, Icon, icon_button};
use crate::workers::solver::{Phase, Request, use_solver};
use estiva::internal::search::Goal;
use estiva::{Options, Solution};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Limited by work, so every student gets the same pieces.
const FORMING_WORK: u64 = 2_000_000;

/// The student's plan, and whether it is still being formed: a link may leave out pieces that only a solver can form.
#[hook]
fn use_plan(store: &Store) -> (Option<Rc<Solution>>, bool) {
    let page = page_of(store.work.problem);
    let instance = store.instance.as_ref().ok();
    let lacking = instance.filter(|instance| {
        store.work.plan.is_none() && page.opening(instance, None).lacks_pieces()
    });
    let mut options = Options::default();
    (options.time_limit, options.work_limit) = (None, Some(FORMING_WORK));
    let run = use_solver(lacking.map(|instance| Request::new(instance, &options)));
    let solved = run.solution().filter(|_| run.phase == Phase::Done);
    let opening = use_memo(solved.clone().map(ByIdentity), |_| {
        Some(Rc::new(
            page.opening(lacking?, Some(solved.as_deref()?)).plan(),
        ))
    });
    let plan = store.work.plan.clone().or_else(|| (*opening).clone());
    (plan, run.phase == Phase::Solving)
}

#[component]
pub fn Challenge() -> Html {
    let store = use_store();
    let (plan, is_solving) = use_plan(&store);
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
            <section class="card stage"><PlanEditor instance={instance.clone()} {plan} {on_plan} {is_solving} solved={None} /></section>
            <section class="card reply">
                <h2>{say!("Send your reply", "Envie sua resposta")}</h2>
                <label class="field">
                    <span>{say!("Your name", "Seu nome")}</span>
                    <input type="text" name="student" maxlength="100" value={store.parameter("student").unwrap_or_default().to_owned()} {oninput} />
                </label>
                if store.parameter("student").is_none_or(|name| name.trim().is_empty()) {
                    <p class="hint">{say!("Type your name before you copy the link, or your teacher cannot tell whose it is.", "Digite seu nome antes de copiar o link, ou não haverá como saber de quem ele é.")}</p>
                }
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
