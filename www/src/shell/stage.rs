//! The answer and its picture, with the problem's own controls.

use super::carried::carried;
use super::view::{offered, stops};
use crate::hand::BY_HAND;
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
    let page = page_of(shown.instance.problem());
    let (kept, offered) = offered(store.view.clone(), |view| (page.controls)(shown, view));
    let view = View {
        aspect: *aspect,
        ..kept.clone()
    };
    let scene = use_memo((shown.clone(), view.clone()), |(shown, view)| {
        SharedScene::from(shown.presentation.draw(view))
    });
    let look = use_callback(store.dispatcher(), |view, store| {
        store.dispatch(Action::Look(view))
    });
    // Exports draw the store's view. A control that is only waiting for the plan takes nothing away.
    let is_settled = !is_outdated && run.phase != Phase::Solving;
    let fallback = (is_settled && kept != store.view).then(|| kept.clone());
    use_effect_with((fallback, look.clone()), |(fallback, look)| {
        if let Some(view) = fallback {
            look.emit(view.clone());
        }
    });
    // An edit that makes the slider's stop the last would leave nothing in the picture.
    use_effect_with(stops(&offered).last().copied(), {
        let look = look.clone();
        move |&last| {
            if last == Some(kept.delivered) {
                look.emit(View {
                    delivered: 0,
                    ..kept
                });
            }
        }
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
    let is_bare_claim = shown.is_carried
        && (store.work.plan.as_ref()).is_some_and(|plan| {
            plan.placements().is_empty() && !plan.status.has_plan() && plan.algorithm != BY_HAND
        });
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
                if !is_outdated {
                    {answer::warnings(shown)}
                }
                if is_bare_claim {
                    <p class="carried">{say!(
                        "The answer that was brought in holds no plan, so it counts only as far as the solver confirms it here.",
                        "A resposta que veio de fora não traz um plano, e só vale até onde o resolvedor a confirmar aqui."
                    )}</p>
                } else {
                    {carried(&store, shown)}
                }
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
