//! Web workers that can be stopped at any moment: one job at a time, ended by `terminate`.
//!
//! Requests and replies are text. A worker says when it is ready, and from which build it comes.

use estiva::Text;
use gloo::events::EventListener;
use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, Event, MessageEvent};

/// Workers' files keep their names from build to build, so their addresses carry this.
pub const BUILD: &str = match option_env!("ESTIVA_BUILD") {
    Some(build) => build,
    None => "development",
};

thread_local! {
    /// At most one of each binary, ready for the next job.
    static IDLE: RefCell<Vec<Worker>> = RefCell::default();
}

#[derive(Serialize, Deserialize)]
enum Envelope {
    Ready(String),
    Started,
    Progress(String),
    Done(String),
    Crashed(String),
    NotLoaded,
}

pub enum Reply {
    /// The worker has loaded and taken up the request.
    Started,
    Progress(String),
    Done(String),
    Failed(Text),
}

struct Worker {
    binary: &'static str,
    handle: web_sys::Worker,
}

impl Worker {
    fn spawn(binary: &'static str) -> Option<Self> {
        let address = format!("worker.js?binary={binary}&build={BUILD}");
        let handle = web_sys::Worker::new(&address).ok()?;
        Some(Self { binary, handle })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.handle.terminate();
    }
}

/// A request in a worker. Dropping it before the answer kills the worker.
pub struct Job {
    worker: Option<Worker>,
    is_done: Rc<Cell<bool>>,
    _listeners: Vec<EventListener>,
}

impl Job {
    pub fn start(binary: &'static str, request: String, hear: impl Fn(Reply) + 'static) -> Self {
        let is_done = Rc::new(Cell::new(false));
        let idle = IDLE.with_borrow_mut(|idle| {
            Some(idle.swap_remove(idle.iter().position(|worker| worker.binary == binary)?))
        });
        if let Some(worker) = &idle {
            drop(worker.handle.post_message(&request.as_str().into()));
        }
        let Some(worker) = idle.or_else(|| Worker::spawn(binary)) else {
            hear(Reply::Failed(not_loaded()));
            return Self {
                worker: None,
                is_done,
                _listeners: Vec::new(),
            };
        };
        let (handle, done) = (worker.handle.clone(), is_done.clone());
        let on_event = Rc::new(move |event: &Event| match open(event) {
            Envelope::Ready(build) if build == BUILD => {
                drop(handle.post_message(&request.as_str().into()))
            }
            Envelope::Ready(_) => hear(Reply::Failed(text!(
                "A newer Estiva is out: reload the page. Your work is in the address.",
                "Há um Estiva mais novo: recarregue a página. Seu trabalho está no endereço."
            ))),
            Envelope::Started => hear(Reply::Started),
            Envelope::Progress(body) => hear(Reply::Progress(body)),
            Envelope::Done(body) => {
                done.set(true);
                hear(Reply::Done(body));
            }
            Envelope::Crashed(cause) => hear(Reply::Failed(text!(
                "The worker crashed ({cause}). The next run gets a fresh one.",
                "O worker travou ({cause}). A próxima execução usa um novo."
            ))),
            Envelope::NotLoaded => hear(Reply::Failed(not_loaded())),
        });
        let listen = |kind| {
            let on_event = on_event.clone();
            EventListener::new(&worker.handle, kind, move |event| on_event(event))
        };
        Self {
            _listeners: vec![listen("message"), listen("error")],
            worker: Some(worker),
            is_done,
        }
    }

    /// Ends a worker that has finished too. A worker's memory never shrinks, so a heavy job should.
    pub fn discard(mut self) {
        self.worker = None;
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        if let Some(worker) = self.worker.take().filter(|_| self.is_done.get()) {
            IDLE.with_borrow_mut(|idle| {
                idle.retain(|other| other.binary != worker.binary);
                idle.push(worker);
            });
        }
    }
}

fn open(event: &Event) -> Envelope {
    if let Some(error) = event.dyn_ref::<web_sys::ErrorEvent>() {
        return Envelope::Crashed(error.message());
    }
    let message = event.dyn_ref::<MessageEvent>();
    message
        .and_then(|message| serde_wasm_bindgen::from_value(message.data()).ok())
        .unwrap_or(Envelope::NotLoaded)
}

fn not_loaded() -> Text {
    text!(
        "Part of Estiva could not be downloaded: check the connection and try again.",
        "Parte do Estiva não pôde ser baixada: confira a conexão e tente de novo."
    )
}

/// The worker's side: answers each request, and may report progress on the way.
pub fn serve(answer: impl Fn(&str, &dyn Fn(String)) -> String + 'static) {
    fn scope() -> DedicatedWorkerGlobalScope {
        js_sys::global().unchecked_into()
    }
    fn post(envelope: &Envelope) {
        let message = serde_wasm_bindgen::to_value(envelope).unwrap_or_default();
        drop(scope().post_message(&message));
    }
    std::panic::set_hook(Box::new(|panic| {
        post(&Envelope::Crashed(panic.to_string()))
    }));
    let on_request = move |event: &Event| {
        let request = event
            .unchecked_ref::<MessageEvent>()
            .data()
            .as_string()
            .unwrap_or_default();
        post(&Envelope::Started);
        post(&Envelope::Done(answer(&request, &|body| {
            post(&Envelope::Progress(body))
        })));
    };
    EventListener::new(&scope(), "message", on_request).forget();
    post(&Envelope::Ready(BUILD.to_owned()));
}
