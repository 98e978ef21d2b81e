//! The import dialog. It shows what was read and skipped, and replaces nothing until it is told to.

use super::batch::List;
use super::choices::{Chooser, settings};
use super::drawings::drawings;
use super::intake::{Dropped, picker};
use super::sheet::sheets;
use crate::language::{self, capitalised, say};
use crate::problems::page_of;
use crate::state::{Action, Notice, Work, problem_of, use_store};
use crate::widgets::form::apply_rules;
use crate::widgets::{Dialog, Icon, icon_button, warning_list};
use crate::workers::files::import;
use estiva::internal::files::{Choices, Import};
use estiva::{Instance, Text};
use std::rc::Rc;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

/// A longer list of what was skipped starts folded.
const SHORT_LIST: usize = 6;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub files: Vec<Dropped>,
    pub on_files: Callback<Vec<Dropped>>,
    /// Gets the instances of a file that holds several.
    pub on_batch: Callback<List>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Preview(props: &Props) -> Html {
    // Other files begin with no choices made.
    let key = use_memo(props.files.clone(), |_| js_sys::Math::random().to_string());
    // Kept here, so that rows with a bad cell can be corrected.
    let typed = use_state(String::new);
    let edit = match &props.files[..] {
        [
            Dropped {
                name,
                content: Ok(content),
            },
        ] if name.is_empty() => {
            let (typed, content) = (typed.setter(), content.clone());
            Some(props.on_files.reform(move |_: MouseEvent| {
                typed.set(String::from_utf8_lossy(&content.to_vec()).into_owned());
                Vec::new()
            }))
        }
        _ => None,
    };
    html! {
        <Dialog title={say!("Import", "Importar")} wide={!props.files.is_empty()} on_close={props.on_close.clone()}>
            <div class="import">
                if props.files.is_empty() {
                    <FilePrompt on_files={props.on_files.clone()} typed={(*typed).clone()} on_typed={typed.setter()} />
                } else {
                    {file_list(props, edit)}
                    <Reading key={key.as_str()} files={props.files.clone()} on_files={props.on_files.clone()} on_batch={props.on_batch.clone()} on_close={props.on_close.clone()} />
                }
            </div>
        </Dialog>
    }
}

#[derive(Properties, PartialEq)]
struct FilePromptProps {
    on_files: Callback<Vec<Dropped>>,
    typed: String,
    on_typed: UseStateSetter<String>,
}

#[component]
fn FilePrompt(
    FilePromptProps {
        on_files,
        typed,
        on_typed,
    }: &FilePromptProps,
) -> Html {
    let (typed, on_typed) = (typed.clone(), on_typed.clone());
    let oninput = move |event: InputEvent| {
        on_typed.set(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    };
    let (is_empty, value) = (typed.trim().is_empty(), typed.clone());
    html! {
        <>
            <div class="drop-zone">
                {picker(say!("Choose files", "Escolher arquivos"), "primary", on_files.clone())}
                <p>{say!("or drop them anywhere on the page", "ou solte-os em qualquer lugar da página")}</p>
                <p class="hint">{say!(
                    "Tables (CSV, XLSX, ODS), drawings (SVG, DXF), benchmark files, and Estiva's own JSON. They never leave your device.",
                    "Tabelas (CSV, XLSX, ODS), desenhos (SVG, DXF), arquivos de benchmark e o JSON do próprio Estiva. Eles não saem do seu aparelho."
                )}</p>
            </div>
            <label class="field">
                <span>{say!("Or paste rows from a spreadsheet", "Ou cole linhas de uma planilha")}</span>
                <textarea rows="4" spellcheck="false" {value} {oninput}
                    placeholder={say!("name, width, height, quantity\ncrate, 120, 80, 3", "nome; largura; altura; quantidade\ncaixote; 120,5; 80; 3")} />
            </label>
            <div class="actions">
                <button type="button" disabled={is_empty} onclick={on_files.reform(move |_| vec![Dropped::pasted(&typed)])}>{say!("Read these rows", "Ler estas linhas")}</button>
            </div>
        </>
    }
}

fn file_list(
    Props {
        files, on_files, ..
    }: &Props,
    edit: Option<Callback<MouseEvent>>,
) -> Html {
    let chip = |(index, file): (usize, &Dropped)| {
        let name = if file.name.is_empty() {
            say!("Pasted rows", "Linhas coladas")
        } else {
            file.name.clone()
        };
        let others = [&files[..index], &files[index + 1..]].concat();
        html! { <li>{&name}{icon_button(Icon::Close, say!("Remove {name}", "Remover {name}"), true, on_files.reform(move |()| others.clone()))}</li> }
    };
    let earlier = files.clone();
    html! {
        <div class="file-list">
            <ul>{for files.iter().enumerate().map(chip)}</ul>
            if let Some(onclick) = edit {
                <button type="button" {onclick}>{say!("Edit the rows", "Editar as linhas")}</button>
            }
            {picker(say!("Add a file", "Acrescentar arquivo"), "", on_files.reform(move |more| [earlier.clone(), more].concat()))}
        </div>
    }
}

/// The worker's latest answer, with the choices that it answers.
type Answer = (Choices, Result<Import, Text>);

#[component]
fn Reading(props: &Props) -> Html {
    let store = use_store();
    let choices = use_state(Choices::default);
    let answer = use_state(|| None::<Rc<Answer>>);
    use_effect_with((*choices).clone(), {
        let (files, answer, work) = (props.files.clone(), answer.setter(), store.work.clone());
        move |choices| {
            let with_screen = Choices {
                on_screen: Some((*work.document).clone()),
                is_example: is_example(&work),
                ..choices.clone()
            };
            let choices = choices.clone();
            let hear = move |import: Result<Import, Text>| {
                let import = import.map(|import| follow_form(import, &work));
                answer.set(Some(Rc::new((choices.clone(), import))));
            };
            let named = |file: &Dropped| Ok((file.name.clone(), file.content.clone()?));
            let job = match files.iter().map(named).collect() {
                Ok(contents) => Some(import(contents, &with_screen, hear)),
                Err(unread) => {
                    hear(Err(unread));
                    None
                }
            };
            move || drop(job)
        }
    });
    let Some(answer) = (*answer).clone() else {
        return html! { <p class="hint" role="status">{say!("Reading…", "Lendo…")}</p> };
    };
    let import = match &answer.1 {
        Ok(import) => import,
        Err(message) => {
            return html! { <p class="verdict refused" role="alert">{capitalised(&say(message))}</p> };
        }
    };
    let is_current = answer.0 == *choices;
    let documents = import.documents.as_deref().unwrap_or_default();
    let page = documents.first().and_then(problem_of).map(page_of);
    let batch = page.and_then(|page| page.batch.as_ref());
    let accept = {
        let (answer, on_batch, on_close) = (
            answer.clone(),
            props.on_batch.clone(),
            props.on_close.clone(),
        );
        move |_| match &answer.1 {
            Ok(Import {
                documents: Ok(documents),
                plan,
                account,
                ..
            }) if documents.len() == 1 => {
                store.dispatch(Action::Import(documents[0].clone(), plan.clone()));
                let message = Text::join(
                    &[
                        text!("Imported:", "Importado:"),
                        Text::join(
                            &[
                                Text::join(&account.read, ", "),
                                text!(
                                    "Undo brings back what was here.",
                                    "Desfazer traz de volta o que estava aqui."
                                ),
                            ],
                            ". ",
                        ),
                    ],
                    " ",
                );
                store.dispatch(Action::Notify(Some(Notice {
                    message,
                    warnings: account.warnings.clone(),
                    offer: None,
                })));
                on_close.emit(());
            }
            Ok(Import {
                documents: Ok(documents),
                account,
                ..
            }) => {
                if let Some(words) = batch {
                    let documents = documents.clone();
                    on_batch.emit(List {
                        documents,
                        words,
                        warnings: account.warnings.clone(),
                    });
                }
            }
            _ => {}
        }
    };
    let (chooser, count) = (Chooser(choices), documents.len());
    html! {
        <>
            <div aria-live="polite" aria-busy={(!is_current).to_string()}>{verdict(import)}</div>
            {documents.first().and_then(|document| Some(page?.preview?(document)))}
            {settings(&import.account, &chooser)}
            {drawings(&import.account, &chooser)}
            {sheets(&import.account.sheets, &chooser)}
            {skipped(&import.account.skipped_without_warning())}
            <div class="actions">
                <button type="button" onclick={props.on_close.reform(|_| ())}>{say!("Cancel", "Cancelar")}</button>
                <button type="button" class="primary" disabled={count == 0 || !is_current} onclick={accept}>
                    {if let Some(words) = batch.filter(|_| count > 1) { say(&(words.solve_all)(count)) } else { say!("Use this", "Usar estes dados") }}
                </button>
            </div>
        </>
    }
}

/// Only an example that nobody has touched may give way to what an import proposes. A link's work is someone's choice.
fn is_example(work: &Work) -> bool {
    let examples = page_of(work.problem).examples;
    !work.edited && (examples().iter()).any(|example| example.document == *work.document)
}

/// Cargo that joins the page's document has the consequences that typing it would have.
fn follow_form(mut import: Import, work: &Work) -> Import {
    let is_cargo = import.account.format.is_some() && import.account.problem == work.problem;
    if let Ok([document]) = import.documents.as_deref_mut()
        && is_cargo
    {
        let sections = (page_of(work.problem).form)(document);
        for change in apply_rules(&sections, &work.document, document) {
            import.account.warn(change);
        }
        let account = &mut import.account;
        if !account.faults.is_empty() && Instance::from_document(document.clone()).is_ok() {
            account
                .warnings
                .retain(|warning| !account.faults.contains(warning));
        }
    }
    import
}

fn verdict(
    Import {
        account,
        documents,
        plan,
        ..
    }: &Import,
) -> Html {
    let format = account
        .format
        .as_ref()
        .map_or_else(|| "JSON".to_owned(), say);
    html! {
        <>
            {match documents {
                Ok(_) => html! { <p class={classes!("verdict", (!account.warnings.is_empty()).then_some("warned"))}><strong>{say(&Text::join(&account.read, ", "))}</strong><span>{format}</span></p> },
                Err(error) => html! {
                    <ul class="verdict refused">
                        for cause in &error.causes {
                            <li>{sentence(&cause.sentence(language::current()), cause.place.is_empty())}</li>
                        }
                    </ul>
                },
            }}
            {warning_list(&account.warnings)}
            <ul class="notes hint">
                if plan.is_some() {
                    <li>{say!("It comes with a plan, which will be checked.", "Vem com um plano, que será conferido.")}</li>
                }
                for note in &account.notes {
                    <li>{say(note)}</li>
                }
            </ul>
        </>
    }
}

/// A field's name keeps its letter case.
fn sentence(words: &str, begins_with_a_word: bool) -> String {
    format!(
        "{}.",
        if begins_with_a_word {
            capitalised(words)
        } else {
            words.to_owned()
        }
    )
}

fn skipped(skipped: &[Text]) -> Html {
    let count = skipped.len();
    html! {
        if count > 0 {
            <details class="skipped" open={count <= SHORT_LIST}>
                <summary><h3>{say!("Skipped ({count})", "Ignorado ({count})")}</h3></summary>
                <ul>{for skipped.iter().map(|what| html! { <li>{say(what)}</li> })}</ul>
            </details>
        }
    }
}
