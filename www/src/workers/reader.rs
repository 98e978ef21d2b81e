//! Validating large work, and encoding it for its link and its draft, in a worker.

use super::job::{self, Job, PAGE, Protocol, Reply};
use super::message::Json;
use crate::browser::slices;
use crate::state::{Action, Reading, Store, Work};
use estiva::Instance;
use estiva::internal::document::link::Link;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::time::Duration;
use yew::prelude::*;

/// A keystroke that follows within this time makes the reading needless.
const PAUSE: Duration = Duration::from_millis(150);

struct Reader;

impl Protocol for Reader {
    const BINARY: &'static str = PAGE;
    const NAME: &'static str = "reader";
    type Request = Task;
    type Progress = ();
    type Response = Json<Reading>;
}

#[derive(Serialize, Deserialize)]
struct Task {
    document: Json<Value>,
    plan: Option<Json<estiva::Solution>>,
    settings: Json<Link>,
}

pub fn listen() {
    job::listen::<Reader>(|task, _| {
        let document = serde_json::from_str(&task.document.text());
        let link = Link {
            instance: document.expect("the page wrote the document"),
            plan: (task.plan).and_then(|plan| serde_json::from_str(&plan.text()).ok()),
            ..task.settings.parse().expect("the page wrote the settings")
        };
        let payload = link.to_fragment();
        let outline = Instance::from_document(link.instance).map(|instance| instance.outline());
        Json::new(&Reading { outline, payload })
    });
}

/// Reads the work whenever the state waits for that.
#[hook]
pub fn use_reader(store: &Store) {
    let store = store.clone();
    use_effect_with(store.unread, move |&ticket| {
        let job = Rc::new(RefCell::new(None));
        if let Some(ticket) = ticket {
            let (work, job) = (store.work.clone(), Rc::downgrade(&job));
            let store = store.dispatcher();
            let on_read = move |reading| store.dispatch(Action::Read(ticket, reading));
            yew::platform::spawn_local(read(work, job, Box::new(on_read)));
        }
        move || job.take().into_iter().for_each(Job::discard)
    });
}

/// It gives up once `job` is gone. `on_read` gets `None` if the worker fails.
async fn read(work: Work, job: Weak<RefCell<Option<Job>>>, on_read: Box<dyn Fn(Option<Reading>)>) {
    yew::platform::time::sleep(PAUSE).await;
    let text = slices::write(&work.document, &|| job.strong_count() > 0).await;
    let (Some(text), Some(job)) = (text, job.upgrade()) else {
        return slices::release(work.document).await;
    };
    let task = Task {
        document: Json::remember(&work.document, text),
        plan: work.plan.as_ref().map(Json::of_plan),
        settings: Json::new(&work.settings.link()),
    };
    job.replace(Some(Job::start(&task, move |reply| match reply {
        Reply::<Reader>::Done(reading) => on_read(reading.parse().ok()),
        Reply::Failed(_) => on_read(None),
        Reply::Started | Reply::Progress(()) => {}
    })));
}
