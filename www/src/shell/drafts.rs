//! The list of the user's drafts, with the file that holds them all.

use crate::files::{Dropped, download, picker};
use crate::language::say;
use crate::problems::page_of;
use crate::state::{Action, Draft, Drafts, Store, problem_of, use_store};
use crate::widgets::{Icon, icon_button, pager, rows_of_page};
use estiva::Text;
use serde_json::Value;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_open: Callback<()>,
}

#[component]
pub fn DraftList(Props { on_open }: &Props) -> Html {
    let store = use_store();
    let page = use_state(|| 0);
    let message = use_state(|| None::<Text>);
    // A deleted draft keeps its row, so that a second click cannot land on its neighbour.
    let mut rows: Vec<(Draft, bool)> = store
        .drafts
        .all()
        .into_iter()
        .map(|draft| (draft, false))
        .collect();
    let any_kept = !rows.is_empty();
    rows.extend(
        store
            .deleted
            .iter()
            .map(|draft| (Draft::clone(draft), true)),
    );
    rows.sort_by(|a, b| b.0.saved.total_cmp(&a.0.saved).then(b.0.id.cmp(&a.0.id)));

    let drafts = store.drafts.clone();
    let save_all = move |_| download("estiva-drafts.json", drafts.to_file().as_bytes());
    let (drafts, tell) = (store.drafts.clone(), message.setter());
    let on_files = Callback::from(move |files: Vec<Dropped>| {
        let outcomes: Vec<Text> = files.into_iter().map(|file| read(&drafts, file)).collect();
        tell.set(Some(Text::join(&outcomes, " ")));
    });
    html! {
        <>
            <h3>{say!("Your drafts, kept in this browser", "Seus rascunhos, guardados neste navegador")}</h3>
            <ul class="drafts">
                {for rows[rows_of_page(*page, rows.len())].iter().map(|(draft, is_deleted)| row(&store, draft, *is_deleted, on_open))}
            </ul>
            {pager(&page, rows.len())}
            <p class="hint">{say!(
                "Each edit is saved in a draft. A browser may clear a site's storage, and Safari does after a week without a visit, so keep a file of the drafts that matter.",
                "Cada edição é salva em um rascunho. O navegador pode limpar o armazenamento de um site, e o Safari o faz após uma semana sem visitas; por isso, guarde um arquivo dos rascunhos importantes."
            )}</p>
            <div class="draft-files">
                <button type="button" disabled={!any_kept} onclick={save_all}>{say!("Save all drafts to a file", "Salvar todos os rascunhos em um arquivo")}</button>
                {picker(say!("Read a file of drafts", "Ler um arquivo de rascunhos"), "", on_files)}
            </div>
            <p role="status">{message.as_ref().map(say)}</p>
        </>
    }
}

fn read(drafts: &Drafts, file: Dropped) -> Text {
    let json = file
        .content
        .map(|bytes| String::from_utf8_lossy(&bytes.to_vec()).into_owned());
    match json.and_then(|json| drafts.read_file(&json)) {
        Ok(1) => text!(
            "The file's draft is in the list.",
            "O rascunho do arquivo está na lista."
        ),
        Ok(count) => text!(
            "The file's {count} drafts are in the list.",
            "Os {count} rascunhos do arquivo estão na lista."
        ),
        Err(message) => message,
    }
}

fn row(store: &Store, draft: &Draft, is_deleted: bool, on_open: &Callback<()>) -> Html {
    let acts = |action: fn(String) -> Action| {
        let (store, id) = (store.dispatcher(), draft.id.clone());
        Callback::from(move |()| store.dispatch(action(id.clone())))
    };
    let document = draft.link().unwrap_or_default().instance;
    let (title, name) = (title(&document), &draft.name);
    let delete = say!("Delete {name}", "Excluir {name}");
    let delete = icon_button(Icon::Close, delete, !is_deleted, acts(Action::DeleteDraft));
    if is_deleted {
        return html! {
            <li class="deleted">
                <strong>{format!("{title} ({name})")}</strong>
                <button type="button" onclick={acts(Action::RestoreDraft).reform(|_| ())}>{say!("Undo the deletion", "Desfazer a exclusão")}</button>
                {delete}
            </li>
        };
    }
    let saved = js_sys::Date::new(&draft.saved.into())
        .to_locale_string(&say!("en-GB", "pt-BR"), &Default::default());
    let open = acts(Action::OpenDraft);
    let (store, id) = (store.dispatcher(), draft.id.clone());
    let rename = move |event: InputEvent| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        store.dispatch(Action::RenameDraft(id.clone(), typed));
    };
    html! {
        <li>
            <button type="button" class="quiet" onclick={on_open.reform(move |_| open.emit(()))}>
                <strong>{title}</strong><span>{size(&document)}{String::from(saved)}</span>
            </button>
            <input type="text" maxlength="200" value={name.clone()} oninput={rename} aria-label={say!("The draft's name", "Nome do rascunho")} />
            {delete}
        </li>
    }
}

/// The problem, and the instance's own name if it has one.
fn title(document: &Value) -> String {
    let Some(problem) = problem_of(document) else {
        return say!(
            "A draft that does not open here",
            "Um rascunho que não abre aqui"
        );
    };
    let problem = say(&page_of(problem).title);
    (document["name"].as_str()).map_or_else(|| problem.clone(), |name| format!("{problem}: {name}"))
}

/// The rows of its lists, which tell one import from the next.
fn size(document: &Value) -> String {
    let fields = document.as_object().into_iter().flatten();
    match fields
        .filter_map(|(_, field)| field.as_array())
        .map(Vec::len)
        .sum::<usize>()
    {
        0 => String::new(),
        1 => say!("1 row, ", "1 linha, "),
        rows => say!("{rows} rows, ", "{rows} linhas, "),
    }
}
