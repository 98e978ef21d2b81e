//! The answer and its picture, with the problem's own controls.

use super::answer::{self, Progress};
use super::controls::controls;
use super::tables::Tables;
use super::use_studio;
use crate::picture::{Drawn, Picture};
use crate::problems::{Control, page_of};
use crate::solving::{Phase, Run};
use crate::state::{Action, Shown};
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
    let studio = use_studio();
    let aspect = use_state_eq(|| View::default().aspect);
    let marked = use_state_eq(|| None);
    let view = View {
        aspect: *aspect,
        ..studio.view.clone()
    };
    let scene = use_memo((shown.clone(), view.clone()), |(shown, view)| {
        Drawn::from(shown.presentation.draw(view))
    });
    let look = use_callback(studio.dispatcher(), |view, studio| {
        studio.dispatch(Action::Look(view))
    });
    let on_focus = use_callback((look.clone(), view.clone()), |focus, (look, view)| {
        look.emit(View {
            focus,
            ..view.clone()
        })
    });
    let on_orbit = use_callback(studio.dispatcher(), |by, studio| {
        studio.dispatch(Action::Orbit(by))
    });
    let on_aspect = use_callback(aspect.setter(), |ratio, aspect| aspect.set(ratio));
    let on_mark = use_callback(marked.setter(), |placement, marked| marked.set(placement));

    let page = page_of(shown.instance.document()).expect("every problem has a page");
    let offered = (page.controls)(shown, &view);
    let on_orbit = offered
        .iter()
        .any(|control| matches!(control, Control::Orbit))
        .then_some(on_orbit);
    let headline = match (&studio.instance, is_outdated, &run.phase) {
        (Err(_), ..) => say!(
            "Correct the marked field to see the plan",
            "Corrija o campo marcado para ver o plano"
        ),
        (_, true, _) => say!("Solving…", "Resolvendo…"),
        (_, _, phase) => answer::headline(shown, phase),
    };
    let dispatcher = studio.dispatcher();
    html! {
        <>
            <section class={classes!("card", "stage", is_outdated.then_some("outdated"))} aria-busy={(run.phase == Phase::Solving).to_string()}>
                <h1 aria-live="polite">{&headline}</h1>
                <div class="status">
                    if !is_outdated {
                        {answer::badge(shown)}
                    }
                    <Progress run={run.clone()} time_limit={studio.work.settings.time_limit} />
                </div>
                if let Some(plan) = &studio.work.plan {
                    <p class="carried">
                        {match plan.algorithm == crate::classroom::hand::BY_HAND {
                            true => say!("This plan was made by hand.", "Este plano foi feito à mão."),
                            false => say!("This plan was brought in, and checked here.", "Este plano veio de fora e foi conferido aqui."),
                        }}
                        <button type="button" class="small" onclick={move |_| dispatcher.dispatch(Action::SetPlan(None))}>
                            {say!("Show the solver's", "Ver o do resolvedor")}
                        </button>
                    </p>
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
