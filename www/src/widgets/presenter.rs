//! The worker that checks, words and paints a large answer, so that the page never holds its placements.
//!
//! It keeps one answer, and takes questions about it in turn. A question that is still waiting gives way to a newer
//! one from the same asker, so a slow picture skips frames and never falls behind.

use super::picture::Order;
use crate::state::Showing;
use crate::workers::job::{self, Job, PAGE, Protocol};
use crate::workers::message::Json;
use estiva::Solution;
use estiva::internal::show::scene::View;
use gloo::timers::callback::Timeout;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// A worker that the browser kills says nothing, so one that is silent for this long has failed.
const MILLISECONDS_OF_SILENCE: u32 = 20_000;

pub struct Presenter;

impl Protocol for Presenter {
    const BINARY: &'static str = PAGE;
    const NAME: &'static str = "presenter";
    type Request = Question;
    type Progress = ();
    type Response = Reply;

    fn handed_over(reply: &Reply) -> Option<JsValue> {
        Some(reply.image.clone()).filter(JsValue::is_object)
    }
}

#[derive(Serialize, Deserialize)]
pub enum Question {
    /// Takes up another answer, and gives its words.
    Show(Subject),
    /// What stands under the picture in this view.
    Controls(View),
    Paint(Order),
    /// A table's number, and a page of it.
    Table(usize, usize),
}

/// All that decides which answer is shown.
#[derive(Serialize, Deserialize)]
pub struct Subject {
    pub document: Json<Value>,
    pub plan: Option<Json<Solution>>,
    pub showing: Showing,
    pub solved: Option<Json<Solution>>,
    pub algorithm: String,
}

#[derive(Serialize, Deserialize)]
pub struct Reply {
    pub json: String,
    /// An `ImageBitmap`, or `undefined`.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub image: JsValue,
}

impl Reply {
    pub fn new(content: &impl Serialize) -> Self {
        Self {
            json: serde_json::to_string(content).expect("a message has only text keys"),
            image: JsValue::UNDEFINED,
        }
    }

    pub fn read<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_str(&self.json).ok()
    }
}

/// Whoever asks, such as a picture.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Asker(u32);

impl Default for Asker {
    fn default() -> Self {
        thread_local!(static ASKERS: Cell<u32> = const { Cell::new(0) });
        Self(ASKERS.replace(ASKERS.get() + 1))
    }
}

struct Session {
    job: Option<Job>,
    waiting: VecDeque<(Asker, Question, Callback<Reply>)>,
    /// Who hears the reply that the worker is busy with.
    hearer: Option<Callback<Reply>>,
    deadline: Option<Timeout>,
    on_failure: Callback<()>,
}

thread_local! {
    static SESSION: RefCell<Option<Session>> = RefCell::default();
}

/// From now on, questions are taken. After a failure, it is closed again.
pub fn open(on_failure: Callback<()>) {
    SESSION.with_borrow_mut(|session| {
        session.get_or_insert_with(|| Session {
            job: None,
            waiting: VecDeque::new(),
            hearer: None,
            deadline: None,
            on_failure,
        });
    });
}

/// Ends the worker, which frees its memory.
pub fn close() {
    if let Some(job) = SESSION.take().and_then(|session| session.job) {
        job.discard();
    }
}

pub fn ask(asker: Asker, question: Question, hearer: Callback<Reply>) {
    in_session(|session| {
        session.waiting.retain(|entry| entry.0 != asker);
        session.waiting.push_back((asker, question, hearer));
    });
    send_next();
}

fn in_session<T>(act: impl FnOnce(&mut Session) -> T) -> Option<T> {
    SESSION.with_borrow_mut(|session| session.as_mut().map(act))
}

fn send_next() {
    let first = in_session(|session| {
        if session.hearer.is_some() {
            return None;
        }
        session.deadline = None;
        let (_, question, hearer) = session.waiting.pop_front()?;
        session.hearer = Some(hearer);
        session.deadline = Some(Timeout::new(MILLISECONDS_OF_SILENCE, fail));
        let Some(job) = &session.job else {
            return Some(question);
        };
        job.send::<Presenter>(&question);
        None
    });
    if let Some(question) = first.flatten() {
        let job = Job::start(&question, hear);
        in_session(|session| session.job = Some(job));
    }
}

fn hear(message: job::Reply<Presenter>) {
    match message {
        job::Reply::Done(reply) => {
            let hearer = in_session(|session| session.hearer.take()).flatten();
            send_next();
            if let Some(hearer) = hearer {
                hearer.emit(reply);
            }
        }
        job::Reply::Failed(_) => fail(),
        job::Reply::Started | job::Reply::Progress(()) => {}
    }
}

fn fail() {
    let on_failure = in_session(|session| session.on_failure.clone());
    close();
    on_failure.into_iter().for_each(|hearer| hearer.emit(()));
}

/// Asks whenever the key changes. It gives the latest reply with the key that it answers, which may be an earlier one.
#[hook]
pub fn use_reply<K, T>(
    key: Option<K>,
    question: impl FnOnce(&K) -> Question + 'static,
    read: fn(&K, Reply) -> Option<T>,
) -> Option<(K, Rc<T>)>
where
    K: Clone + PartialEq + 'static,
    T: 'static,
{
    let asker = *use_memo((), |()| Asker::default());
    let latest = use_state(|| None);
    let set = latest.setter();
    use_effect_with(key, move |key| {
        if let Some(key) = key.clone() {
            let question = question(&key);
            let hearer =
                move |reply| set.set(read(&key, reply).map(|it| (key.clone(), Rc::new(it))));
            ask(asker, question, hearer.into());
        }
    });
    (*latest).clone()
}
