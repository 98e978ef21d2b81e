//! The export menu, and the jobs that it gives to the worker.

use super::save;
use crate::browser::address_of;
use crate::language::{self, say};
use crate::state::{Action, Notice, Shown, Store, use_store};
use crate::widgets::Dialog;
use crate::workers::Job;
use crate::workers::files::{Export, Subject, export};
use estiva::internal::document::link::Link;
use estiva::internal::files::Format;
use estiva::internal::show::Table;
use estiva::{Solution, Text};
use gloo::events::{EventListener, EventListenerOptions};

use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

enum Output {
    Print,
    Instance,
    Plan(Format),
    /// The SVG, drawn on a canvas.
    Png,
    Table(Table, Format),
}

#[derive(Clone, PartialEq)]
pub struct Exporter {
    start: Callback<Output>,
    is_busy: bool,
    failure: Option<Text>,
}

impl Exporter {
    fn status(&self) -> Html {
        html! {
            <p class={if self.failure.is_some() { "error" } else { "hint" }} role="status">
                {self.failure.as_ref().map(say)}{self.is_busy.then(|| say!("Preparing…", "Preparando…"))}
            </p>
        }
    }
}

#[hook]
pub fn use_exporter(shown: Option<Rc<Shown>>) -> Exporter {
    let store = use_store();
    let state = use_state(|| (false, None));
    let job = use_mut_ref(|| None::<Job>);
    let can_print = shown.is_some();
    let start = Callback::from({
        let state = state.setter();
        move |output| {
            let (finished, dispatcher) = (state.clone(), store.dispatcher());
            let done = Callback::from(move |failure: Option<Text>| {
                // Ctrl+P has no dialog to show a failure in.
                let is_unseen =
                    matches!(gloo::utils::document().query_selector("dialog"), Ok(None));
                if let Some(message) = failure.clone().filter(|_| is_unseen) {
                    dispatcher.dispatch(Action::Notify(Some(Notice {
                        message,
                        offer: None,
                    })));
                }
                finished.set((false, failure));
            });
            // The last job's worker is idle once it is dropped.
            drop(job.take());
            state.set((true, None));
            job.replace(produce(output, &store, shown.as_deref(), done));
        }
    });
    use_effect({
        let start = start.clone();
        move || {
            let on_key = move |event: &Event| {
                let key = event.dyn_ref::<KeyboardEvent>();
                if key.is_some_and(|key| {
                    can_print && (key.ctrl_key() || key.meta_key()) && key.key() == "p"
                }) {
                    event.prevent_default();
                    start.emit(Output::Print);
                }
            };
            let listener = EventListener::new_with_options(
                &gloo::utils::document(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                on_key,
            );
            move || drop(listener)
        }
    });
    Exporter {
        start,
        is_busy: state.0,
        failure: state.1.clone(),
    }
}

fn produce(
    output: Output,
    store: &Store,
    shown: Option<&Shown>,
    done: Callback<Option<Text>>,
) -> Option<Job> {
    let document = &store.work.document;
    let name = save::file_name(document["name"].as_str().unwrap_or(store.work.problem));
    let subject = || {
        let Shown {
            instance, solution, ..
        } = shown?;
        Some(Subject {
            instance: instance.document().clone(),
            solution: Solution::clone(solution),
            view: store.view.clone(),
            language: language::current(),
            page: address_of(&Link::default()),
        })
    };
    let saves = |name: String, format: Format| -> Box<dyn Fn(Vec<u8>)> {
        Box::new(move |file| save::download(&format!("{name}.{}", format.extension()), &file))
    };
    let plan_name = format!("{name}-{}", say!("plan", "plano"));
    let (request, deliver) = match output {
        // The two documents need no worker, so they can be saved even when it cannot be fetched.
        Output::Instance | Output::Plan(Format::Json) => {
            let (name, json) = if matches!(output, Output::Instance) {
                (name, document.to_string())
            } else {
                (plan_name, shown?.solution.to_json())
            };
            save::download(&format!("{name}.json"), json.as_bytes());
            done.emit(None);
            return None;
        }
        Output::Print => (
            Export::Report(subject()?),
            Box::new(|report: Vec<u8>| save::print(&String::from_utf8_lossy(&report))) as _,
        ),
        Output::Plan(format) => (Export::Plan(subject()?, format), saves(plan_name, format)),
        Output::Png => {
            let done = done.clone();
            let draw = move |svg: Vec<u8>| {
                yew::platform::spawn_local(save::png(format!("{plan_name}.png"), svg, done.clone()))
            };
            (Export::Plan(subject()?, Format::Svg), Box::new(draw) as _)
        }
        Output::Table(table, format) => {
            let name = save::file_name(&say(&table.title));
            (
                Export::Table(table, format, language::current()),
                saves(name, format),
            )
        }
    };
    Some(export(&request, move |answer| {
        done.emit(answer.map(&deliver).err())
    }))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shown: Option<Rc<Shown>>,
    pub exporter: Exporter,
    pub on_close: Callback<()>,
}

#[component]
pub fn Menu(
    Props {
        shown,
        exporter,
        on_close,
    }: &Props,
) -> Html {
    let has_layout = (shown.as_ref()).is_some_and(|shown| shown.presentation.outlines().is_some());
    let (is_valid, has_plan) = (
        shown.is_some(),
        shown
            .as_ref()
            .is_some_and(|shown| !shown.solution.placements().is_empty()),
    );
    let button = |label: String, is_enabled: bool, output: fn() -> Output| {
        html! { <button type="button" disabled={!is_enabled} onclick={exporter.start.reform(move |_| output())}>{label}</button> }
    };
    let group = |title: String, hint: String, buttons: Vec<Html>| {
        html! { <li><div><h3>{title}</h3><p class="hint">{hint}</p></div><div class="buttons">{for buttons}</div></li> }
    };
    html! {
        <Dialog title={say!("Export", "Exportar")} on_close={on_close.clone()}>
            <ul class="exports">
                {group(say!("Report", "Relatório"), say!("The picture, the loading order and the totals, for paper or PDF.", "A figura, a ordem de carregamento e os totais, para papel ou PDF."), vec![
                    button(say!("Print", "Imprimir"), is_valid, || Output::Print),
                    button("HTML".into(), is_valid, || Output::Plan(Format::Html)),
                ])}
                {group(say!("Placements", "Posições"), say!("A row for each piece, for a spreadsheet.", "Uma linha por volume, para uma planilha."), vec![
                    button("CSV".into(), has_plan, || Output::Plan(Format::Csv)),
                    button("XLSX".into(), has_plan, || Output::Plan(Format::Xlsx)),
                ])}
                {group(say!("Picture", "Figura"), say!("The view on screen, on white.", "A vista que está na tela, sobre branco."), vec![
                    button("SVG".into(), is_valid, || Output::Plan(Format::Svg)),
                    button("PNG".into(), is_valid, || Output::Png),
                ])}
                {has_layout.then(|| group(say!("Layout", "Arranjo"), say!("At true scale, for a cutter.", "Em escala real, para a máquina de corte."), vec![
                    button("DXF".into(), has_plan, || Output::Plan(Format::Dxf)),
                ]))}
                {group("JSON".into(), say!("Import the two together to get this plan back.", "Importe os dois juntos para ter este plano de volta."), vec![
                    button(say!("Instance", "Instância"), true, || Output::Instance),
                    button(say!("Solution", "Solução"), is_valid, || Output::Plan(Format::Json)),
                ])}
            </ul>
            {exporter.status()}
        </Dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct TableProps {
    pub table: Rc<Table>,
}

/// Buttons that save any table for a spreadsheet.
#[component]
pub fn SaveTable(TableProps { table }: &TableProps) -> Html {
    let exporter = use_exporter(None);
    let button = |format: Format| {
        let (table, name) = (table.clone(), format.extension().to_uppercase());
        html! { <button type="button" onclick={exporter.start.reform(move |_| Output::Table((*table).clone(), format))}>{say!("Save as {name}", "Salvar em {name}")}</button> }
    };
    html! { <div class="actions">{exporter.status()}{button(Format::Csv)}{button(Format::Xlsx)}</div> }
}
