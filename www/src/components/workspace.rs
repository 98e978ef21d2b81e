//! The form beside the answer. Every edit solves again.

use super::gallery::Gallery;
use super::method::Method;
use super::share::Share;
use super::stage::Stage;
use super::{Icon, icon_button, use_studio};
use crate::classroom::{Projector, Tabs};
use crate::form::{Editor, Form};
use crate::language::say;
use crate::solving::{Phase, Request, Run, use_solver};
use crate::state::{Action, Same, Shown, Studio};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Overlay {
    Gallery,
    Share,
}

#[component]
pub fn Workspace() -> Html {
    let studio = use_studio();
    let page = studio.page();
    let instance = studio.instance.as_ref().ok();
    let run =
        use_solver(instance.map(|instance| {
            Request::new(instance, &studio.work.settings.options()).on_all_cores()
        }));
    let shown = use_shown(&studio, &run);

    // Until the first answer, the last picture stays, dimmed, so that typing does not flicker.
    let last = use_mut_ref(|| None::<Rc<Shown>>);
    let is_waiting =
        run.phase == Phase::Solving && run.solution.is_none() && studio.work.plan.is_none();
    let outdated = last
        .borrow()
        .clone()
        .filter(|last| last.instance.problem() == page.name && (is_waiting || shown.is_none()));
    let on_stage = outdated.clone().or_else(|| shown.clone());
    last.borrow_mut().clone_from(&on_stage);

    let overlay = use_state(|| None);
    let opens = |wanted: Option<Overlay>| {
        let overlay = overlay.setter();
        Callback::from(move |()| overlay.set(wanted))
    };
    let acts = |action: fn() -> Action| {
        let studio = studio.dispatcher();
        Callback::from(move |()| studio.dispatch(action()))
    };
    html! {
        <div class={classes!("workspace", page.name)}>
            <div class="toolbar">
                <p class="question">{say(&page.question)}</p>
                <div class="tools">
                    {icon_button(Icon::Undo, say!("Undo", "Desfazer"), studio.can_undo(), acts(|| Action::Undo))}
                    {icon_button(Icon::Redo, say!("Redo", "Refazer"), studio.can_redo(), acts(|| Action::Redo))}
                    <crate::files::Tools shown={shown.clone()} />
                    <button type="button" onclick={opens(Some(Overlay::Gallery)).reform(|_| ())}>{Icon::Gallery.html()}{say!("Examples", "Exemplos")}</button>
                    <button type="button" class="primary" onclick={opens(Some(Overlay::Share)).reform(|_| ())}>{Icon::Link.html()}{say!("Share", "Compartilhar")}</button>
                </div>
            </div>
            <div class="results">
                <Tabs run={run.clone()}>
                if let Some(shown) = on_stage {
                    <Stage {shown} run={run.clone()} is_outdated={outdated.is_some()} />
                } else {
                    <section class="card stage"><h1>{say!("Correct the marked field to see the plan", "Corrija o campo marcado para ver o plano")}</h1></section>
                }
                </Tabs>
            </div>
            if studio.parameter("present").or(studio.parameter("embed")).is_some() {
                <Projector />
            }
            <section class="card inputs" aria-label={say!("Inputs", "Dados")}>
                <Form editor={Editor::new(&studio, shown.as_deref().map(Shown::conflict).unwrap_or_default())} />
                <Method />
            </section>
            {match *overlay {
                Some(Overlay::Gallery) => html! { <Gallery on_close={opens(None)} /> },
                Some(Overlay::Share) => html! { <Share {shown} on_close={opens(None)} /> },
                None => Html::default(),
            }}
        </div>
    }
}

/// The answer to the document as it is now; `None` while the document has errors.
#[hook]
fn use_shown(studio: &Studio, run: &Run) -> Option<Rc<Shown>> {
    let inputs = (
        studio.instance.clone().ok(),
        studio.work.plan.clone().map(Same),
        run.solution.clone().map(Same),
    );
    let shown = use_memo(inputs, |(instance, plan, _)| {
        let (instance, solved) = (instance.as_ref()?, run.solution.clone());
        Some(Rc::new(match plan {
            Some(Same(plan)) => Shown::checked(instance, plan, solved.as_deref()),
            None => Shown::solved(instance, solved, &studio.work.settings.algorithm),
        }))
    });
    (*shown).clone()
}
