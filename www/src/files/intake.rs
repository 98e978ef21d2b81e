//! The three ways in: a drop anywhere, a paste, and the picker.

use crate::browser::happened_in;
use crate::state::{Action, use_store};
use crate::workers::Bytes;
use estiva::Text;
use estiva::internal::document::link::Link;
use estiva::internal::files::{LARGEST_FILE, too_large};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use std::cell::Cell;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{ClipboardEvent, DataTransfer, FileList, HtmlInputElement};
use yew::prelude::*;

/// A drag that goes on repeats its event more often than this, and one that left sends nothing reliable.
const MILLISECONDS_OF_DRAG: u32 = 600;

/// Gives `Some` for an event that it took.
type Handler = Box<dyn Fn(&Event) -> Option<()>>;

#[derive(Clone, PartialEq)]
pub struct Dropped {
    /// Empty for pasted text.
    pub name: String,
    /// The content, or why it was not read.
    pub content: Result<Bytes, Text>,
}

impl Dropped {
    pub fn pasted(text: &str) -> Self {
        Self {
            name: String::new(),
            content: Ok(Bytes::new(text.as_bytes())),
        }
    }

    async fn read(file: web_sys::File, fits: bool) -> Self {
        let name = file.name();
        let content = if fits {
            let buffer = JsFuture::from(file.array_buffer()).await;
            buffer
                .map(|buffer| Bytes(js_sys::Uint8Array::new(&buffer)))
                .map_err(|_| {
                    text!(
                        "{name} could not be read: choose a file, not a folder.",
                        "Não foi possível ler {name}: escolha um arquivo, não uma pasta."
                    )
                })
        } else {
            Err(Text::build(|language| too_large().lines(language)))
        };
        Self { name, content }
    }
}

/// A button that opens the browser's file chooser.
pub fn picker(label: String, class: &'static str, on_files: Callback<Vec<Dropped>>) -> Html {
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        read_files(input.files(), &on_files);
        input.set_value("");
    };
    html! { <label class={classes!("picker", class)}><input type="file" multiple=true {onchange} />{label}</label> }
}

/// Says whether there was any file.
fn read_files(list: Option<FileList>, on_files: &Callback<Vec<Dropped>>) -> bool {
    let files: Vec<web_sys::File> = list
        .iter()
        .flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)))
        .collect();
    let fits = files.iter().map(|file| file.size()).sum::<f64>() <= LARGEST_FILE as f64;
    let (any, on_files) = (!files.is_empty(), on_files.clone());
    yew::platform::spawn_local(async move {
        let mut read = Vec::new();
        for file in files {
            read.push(Dropped::read(file, fits).await);
        }
        if any {
            on_files.emit(read);
        }
    });
    any
}

fn dragged_files(event: &Event) -> Option<DataTransfer> {
    let transfer = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    transfer
        .types()
        .includes(&"Files".into(), 0)
        .then_some(transfer)
}

/// A field keeps what is pasted in it, unless that is cells of a spreadsheet, which it would run together.
fn is_for_import(paste: &Event, text: &str) -> bool {
    let (has_columns, has_rows) = (text.contains('\t'), text.trim().contains('\n'));
    if happened_in(paste, ".inputs input") {
        has_columns || has_rows
    } else {
        !happened_in(paste, "textarea, dialog:not(:has(.import))")
            && (!happened_in(paste, "input") || (has_columns && has_rows))
    }
}

/// Listens on the whole page, and says whether files are being dragged over it.
#[hook]
pub fn use_intake(on_files: &Callback<Vec<Dropped>>) -> bool {
    let store = use_store();
    let is_dragging = use_state_eq(|| false);
    use_effect_with(
        (on_files.clone(), is_dragging.setter(), store.dispatcher()),
        |inputs| {
            let listen = |kind, handle: Handler| {
                let options = EventListenerOptions::enable_prevent_default();
                EventListener::new_with_options(
                    &gloo::utils::document(),
                    kind,
                    options,
                    move |event| {
                        if handle(event).is_some() {
                            event.prevent_default();
                        }
                    },
                )
            };
            let (is_dragging, timer) = (inputs.1.clone(), Cell::new(None));
            let on_drag = move |event: &Event| {
                dragged_files(event)?;
                is_dragging.set(true);
                let is_dragging = is_dragging.clone();
                timer.set(Some(Timeout::new(MILLISECONDS_OF_DRAG, move || {
                    is_dragging.set(false)
                })));
                Some(())
            };
            let (on_files, is_dragging, _) = inputs.clone();
            let on_drop = move |event: &Event| {
                is_dragging.set(false);
                read_files(dragged_files(event)?.files(), &on_files).then_some(())
            };
            let (on_files, _, store) = inputs.clone();
            let on_paste = move |event: &Event| {
                let clipboard = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?;
                let text = clipboard.get_data("text/plain").unwrap_or_default();
                if event.default_prevented() || !is_for_import(event, &text) {
                    return None;
                }
                if text.trim().is_empty() {
                    return read_files(clipboard.files(), &on_files).then_some(());
                }
                match Link::parse(&text)
                    .ok()
                    .filter(|link| !link.instance.is_null())
                {
                    Some(link) => store.dispatch(Action::Visit(link)),
                    None => on_files.emit(vec![Dropped::pasted(&text)]),
                }
                Some(())
            };
            let listeners = [
                listen("dragover", Box::new(on_drag)),
                listen("drop", Box::new(on_drop)),
                listen("paste", Box::new(on_paste)),
            ];
            move || drop(listeners)
        },
    );
    *is_dragging
}
