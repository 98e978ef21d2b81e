//! The examples of the current problem, each solved live, and the user's drafts.

use super::drafts::{self, Draft};
use crate::language::say;
use crate::problems::{ProblemPage, page_of};
use crate::state::{Action, Settings, Shown, problem_of, use_store};
use crate::widgets::picture::{Picture, SharedScene};
use crate::widgets::{Dialog, Icon, icon_button, pager, rows_of_page};
use crate::workers::solver::{Phase, Request, use_solver};
use estiva::Solution;
use yew::prelude::*;

const THUMBNAIL_SECONDS: f64 = 0.3;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_close: Callback<()>,
}

#[component]
pub fn Gallery(Props { on_close }: &Props) -> Html {
    let store = use_store();
    let page = page_of(store.work.problem);
    // One after another, so that they share a worker.
    let turn = use_state(|| 0);
    let drafts = use_state(|| drafts::all().collect::<Vec<_>>());
    let drafts_page = use_state(|| 0);
    let opening = |action: Box<dyn Fn() -> Action>| {
        let store = store.dispatcher();
        on_close.reform(move |_: MouseEvent| store.dispatch(action()))
    };
    let draft_row = |draft: &Draft| {
        let (link, doomed, drafts) = (draft.link.clone(), draft.clone(), drafts.setter());
        let delete = Callback::from(move |()| {
            doomed.delete();
            drafts.set(drafts::all().collect());
        });
        let problem = problem_of(&link.instance)
            .map(|problem| say(&page_of(problem).title))
            .unwrap_or_default();
        let name = link.instance["name"]
            .as_str()
            .map_or_else(|| problem.clone(), |name| format!("{problem}: {name}"));
        let saved = js_sys::Date::new(&draft.saved.into())
            .to_locale_string(&say!("en-GB", "pt-BR"), &Default::default());
        html! {
            <li>
                <button type="button" class="quiet" onclick={opening(Box::new(move || Action::Visit(link.clone())))}>
                    <strong>{&name}</strong><span>{String::from(saved)}</span>
                </button>
                {icon_button(Icon::Close, say!("Delete the draft {name}", "Excluir o rascunho {name}"), true, delete)}
            </li>
        }
    };
    html! {
        <Dialog title={say!("Examples", "Exemplos")} on_close={on_close.clone()} wide=true>
            <ul class="gallery">
                for (index, example) in (page.examples)().into_iter().enumerate() {
                    <li>
                        <button type="button" onclick={opening(Box::new(move || (page.examples)().swap_remove(index).opening()))}>
                            <Thumbnail {page} {index} turn={turn.clone()} />
                            <strong>{say(&example.title)}</strong>
                            <span>{say(&example.note)}</span>
                        </button>
                    </li>
                }
            </ul>
            if !drafts.is_empty() {
                <h3>{say!("Your drafts, kept in this browser", "Seus rascunhos, guardados neste navegador")}</h3>
                <ul class="drafts">{for drafts[rows_of_page(*drafts_page, drafts.len())].iter().map(draft_row)}</ul>
                {pager(&drafts_page, drafts.len())}
            }
        </Dialog>
    }
}

#[derive(Properties, PartialEq)]
struct ThumbnailProps {
    page: &'static ProblemPage,
    index: usize,
    turn: UseStateHandle<usize>,
}

#[component]
fn Thumbnail(ThumbnailProps { page, index, turn }: &ThumbnailProps) -> Html {
    let example = use_memo(*index, |&index| {
        let example = (page.examples)().swap_remove(index);
        (example.instance(), example)
    });
    let (instance, example) = &*example;
    let options = Settings {
        algorithm: example.algorithm.to_owned(),
        time_limit: THUMBNAIL_SECONDS,
        ..Settings::default()
    }
    .options();
    let run = use_solver((**turn >= *index).then(|| Request::new(instance, &options)));
    if **turn == *index && !matches!(run.phase, Phase::Idle | Phase::Solving) {
        turn.set(index + 1);
    }
    let scene = use_memo(run, |run| {
        let shown = match example
            .plan
            .as_ref()
            .and_then(|plan| Solution::from_document(plan).ok())
        {
            Some(plan) => Shown::checked(instance, &plan, None),
            None => Shown::solved(instance, run.solution.clone(), "auto"),
        };
        SharedScene::thumbnail(shown.presentation.draw(&example.view))
    });
    html! { <div aria-hidden="true"><Picture scene={(*scene).clone()} label={say(&example.title)} still=true /></div> }
}
