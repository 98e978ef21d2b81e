//! The answer and its picture, with the problem's own controls.

use super::carried::carried;
use crate::problems::page_of;
use crate::state::{Action, Shown, claim_of, use_store};
use crate::widgets::Tables;
use crate::widgets::answer::{self, Progress};
use crate::widgets::controls::{Control, controls};
use crate::widgets::picture::{Picture, SharedScene};
use crate::workers::solver::{Phase, Run};
use estiva::internal::show::scene::View;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shown: Rc<Shown>,
    pub run: Run,
    /// Whether `shown` answers the document as it was before an edit. It is then dimmed and unnamed.
    pub is_outdated: bool,
}

#[component]
pub fn Stage(
    Props {
        shown,
        run,
        is_outdated,
    }: &Props,
) -> Html {
    let store = use_store();
    let aspect = use_state_eq(|| View::default().aspect);
    let marked = use_state_eq(|| None);
    let view = View {
        aspect: *aspect,
        ..store.view.clone()
    };
    let scene = use_memo((shown.clone(), view.clone()), |(shown, view)| {
        SharedScene::from(shown.presentation.draw(view))
    });
    let look = use_callback(store.dispatcher(), |view, store| {
        store.dispatch(Action::Look(view))
    });
    let on_focus = use_callback((look.clone(), view.clone()), |focus, (look, view)| {
        look.emit(View {
            focus,
            ..view.clone()
        })
    });
    let on_orbit = use_callback(store.dispatcher(), |by, store| {
        store.dispatch(Action::Orbit(by))
    });
    let on_aspect = use_callback(aspect.setter(), |ratio, aspect| aspect.set(ratio));
    let on_mark = use_callback(marked.setter(), |placement, marked| marked.set(placement));

    let page = page_of(shown.instance.problem());
    let offered = (page.controls)(shown, &view);
    let on_orbit = offered
        .iter()
        .any(|control| matches!(control, Control::Orbit))
        .then_some(on_orbit);
    let headline = match (&store.instance, is_outdated, &run.phase) {
        (Err(_), ..) => say!(
            "Correct the marked field to see the plan",
            "Corrija o campo marcado para ver o plano"
        ),
        (_, true, _) => say!("Solving…", "Resolvendo…"),
        (_, _, phase) => answer::headline(shown, phase),
    };
    let bound =
        (run.solution.as_ref()).and_then(|solved| claim_of(&shown.instance, solved).bound());
    html! {
        <>
            <section class={classes!("card", "stage", is_outdated.then_some("outdated"))} aria-busy={(run.phase == Phase::Solving).to_string()}>
                <h1 aria-live="polite">{&headline}</h1>
                <div class="status">
                    if !is_outdated {
                        {answer::badge(shown)}
                    }
                    <Progress run={run.clone()} {bound} time_limit={store.work.settings.time_limit} />
                </div>
                {carried(&store, shown)}
                <Picture scene={(*scene).clone()} label={headline.clone()} marked={Vec::from_iter(*marked)} broken={shown.broken()}
                    {on_focus} {on_orbit} {on_aspect} />
                {controls(&offered, &view, &look)}
                if !is_outdated {
                    {answer::violations(shown)}
                    {page.extras.map(|extras| extras(shown, &view))}
                    {answer::facts(shown)}
                }
            </section>
            <div class="below" hidden={*is_outdated}><Tables shown={shown.clone()} {on_mark} /></div>
        </>
    }
}
