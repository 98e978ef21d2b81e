//! The export menu, and the errands that it sends to the worker.

use super::save;
use super::worker::{Request, Subject, ask, decode};
use crate::browser::address;
use crate::browser::worker::Job;
use crate::components::{Dialog, use_studio};
use crate::language::{self, say};
use crate::state::{Action, Notice, Shown, Studio};
use estiva::internal::document::link::Link;
use estiva::internal::files::Format;
use estiva::internal::show::Table;
use estiva::{Solution, Text};
use gloo::events::{EventListener, EventListenerOptions};

use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

enum Order {
    Print,
    Instance,
    Plan(Format),
    /// The SVG, drawn on a canvas.
    Png,
    Table(Table, Format),
}

#[derive(Clone, PartialEq)]
pub struct Exporter {
    order: Callback<Order>,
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
    let studio = use_studio();
    let state = use_state(|| (false, None));
    let job = use_mut_ref(|| None::<Job>);
    let can_print = shown.is_some();
    let order = Callback::from({
        let state = state.setter();
        move |order| {
            let (finished, dispatcher) = (state.clone(), studio.dispatcher());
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
            // The last errand's worker is idle once its job is dropped.
            drop(job.take());
            state.set((true, None));
            job.replace(carry_out(order, &studio, shown.as_deref(), done));
        }
    });
    use_effect({
        let order = order.clone();
        move || {
            let on_key = move |event: &Event| {
                let key = event.dyn_ref::<KeyboardEvent>();
                if key.is_some_and(|key| {
                    can_print && (key.ctrl_key() || key.meta_key()) && key.key() == "p"
                }) {
                    event.prevent_default();
                    order.emit(Order::Print);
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
        order,
        is_busy: state.0,
        failure: state.1.clone(),
    }
}

fn carry_out(
    order: Order,
    studio: &Studio,
    shown: Option<&Shown>,
    done: Callback<Option<Text>>,
) -> Option<Job> {
    let document = &studio.work.document;
    let name = save::file_name(document["name"].as_str().unwrap_or(studio.page().name));
    let subject = || {
        let Shown {
            instance, solution, ..
        } = shown?;
        Some(Subject {
            instance: instance.document().clone(),
            solution: Solution::clone(solution),
            view: studio.view.clone(),
            language: language::current(),
            page: address::of(&Link::default()),
        })
    };
    let saves = |name: String, format: Format| -> Box<dyn Fn(String)> {
        Box::new(move |file| {
            save::download(&format!("{name}.{}", format.extension()), &decode(&file))
        })
    };
    let plan_name = format!("{name}-{}", say!("plan", "plano"));
    let (request, deliver) = match order {
        // The two documents need no worker, so they can be saved even when it cannot be fetched.
        Order::Instance | Order::Plan(Format::Json) => {
            let (name, json) = if matches!(order, Order::Instance) {
                (name, document.to_string())
            } else {
                (plan_name, shown?.solution.to_json())
            };
            save::download(&format!("{name}.json"), json.as_bytes());
            done.emit(None);
            return None;
        }
        Order::Print => (
            Request::Report(subject()?),
            Box::new(|report: String| save::print(&report)) as _,
        ),
        Order::Plan(format) => (
            Request::Export(subject()?, format),
            saves(plan_name, format),
        ),
        Order::Png => {
            let done = done.clone();
            let draw = move |svg: String| {
                yew::platform::spawn_local(save::png(format!("{plan_name}.png"), svg, done.clone()))
            };
            (
                Request::Export(subject()?, Format::Svg),
                Box::new(draw) as _,
            )
        }
        Order::Table(table, format) => {
            let name = save::file_name(&say(&table.title));
            (
                Request::Table(table, format, language::current()),
                saves(name, format),
            )
        }
    };
    Some(ask(&request, &[], move |answer| {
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
    let is_irregular = use_studio().page().name == "irregular";
    let (is_valid, has_plan) = (
        shown.is_some(),
        shown
            .as_ref()
            .is_some_and(|shown| !shown.solution.placements().is_empty()),
    );
    let button = |label: String, is_enabled: bool, order: fn() -> Order| {
        html! { <button type="button" disabled={!is_enabled} onclick={exporter.order.reform(move |_| order())}>{label}</button> }
    };
    let group = |title: String, hint: String, buttons: Vec<Html>| {
        html! { <li><div><h3>{title}</h3><p class="hint">{hint}</p></div><div class="buttons">{for buttons}</div></li> }
    };
    html! {
        <Dialog title={say!("Export", "Exportar")} on_close={on_close.clone()}>
            <ul class="exports">
                {group(say!("Report", "Relatório"), say!("The picture, the loading order and the totals, for paper or PDF.", "A figura, a ordem de carregamento e os totais, para papel ou PDF."), vec![
                    button(say!("Print", "Imprimir"), is_valid, || Order::Print),
                    button("HTML".into(), is_valid, || Order::Plan(Format::Html)),
                ])}
                {group(say!("Placements", "Posições"), say!("A row for each piece, for a spreadsheet.", "Uma linha por volume, para uma planilha."), vec![
                    button("CSV".into(), has_plan, || Order::Plan(Format::Csv)),
                    button("XLSX".into(), has_plan, || Order::Plan(Format::Xlsx)),
                ])}
                {group(say!("Picture", "Figura"), say!("The view on screen, on white.", "A vista que está na tela, sobre branco."), vec![
                    button("SVG".into(), is_valid, || Order::Plan(Format::Svg)),
                    button("PNG".into(), is_valid, || Order::Png),
                ])}
                {is_irregular.then(|| group(say!("Layout", "Arranjo"), say!("At true scale, for a cutter.", "Em escala real, para a máquina de corte."), vec![
                    button("DXF".into(), has_plan, || Order::Plan(Format::Dxf)),
                ]))}
                {group("JSON".into(), say!("Import the two together to get this plan back.", "Importe os dois juntos para ter este plano de volta."), vec![
                    button(say!("Instance", "Instância"), true, || Order::Instance),
                    button(say!("Solution", "Solução"), is_valid, || Order::Plan(Format::Json)),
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
        html! { <button type="button" onclick={exporter.order.reform(move |_| Order::Table((*table).clone(), format))}>{say!("Save as {name}", "Salvar em {name}")}</button> }
    };
    html! { <div class="actions">{exporter.status()}{button(Format::Csv)}{button(Format::Xlsx)}</div> }
}
