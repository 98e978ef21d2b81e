//! What a figure solves and how it is drawn.

use super::content::Lesson;
use crate::state::{Shown, place};
use estiva::internal::document::link::Link;
use estiva::internal::show::scene::View;
use estiva::{Instance, Options, Solution};
use serde::Deserialize;
use serde_json::Value;
use std::rc::Rc;

/// About two seconds. With no time limit, a slow phone then draws what the text describes.
const WORK_LIMIT: u64 = 2_000_000;

/// A document with an `instance`, and perhaps `options`, a `plan`, a `view` and the studio's `tab`.
#[derive(Clone, PartialEq)]
pub struct Figure(Rc<Value>);

impl Lesson {
    /// A figure that is `like` another starts as a copy of it. Then its `set` fields are changed.
    pub fn figure(&self, name: &str) -> Figure {
        let written = self.figures.get(name).unwrap_or(&Value::Null);
        let base = match written["like"].as_str() {
            Some(other) => self.figure(other),
            None => Figure(Rc::new(written.clone())),
        };
        let changes = written["set"].as_object().into_iter().flatten();
        changes.fold(base, |figure, (place, value)| figure.with(place, value))
    }
}

impl Figure {
    pub fn get(&self, place: &str) -> &Value {
        place::get(&self.0, place)
    }

    pub fn with(&self, place: &str, value: &Value) -> Self {
        let mut document = (*self.0).clone();
        place::set(&mut document, place, value.clone());
        Self(Rc::new(document))
    }

    pub fn instance(&self) -> Instance {
        Instance::from_document(self.0["instance"].clone()).expect("figures are tested")
    }

    pub fn options(&self) -> Options {
        let mut options = Options::deserialize(&self.0["options"]).unwrap_or_default();
        options.time_limit = None;
        options.work_limit = options.work_limit.or(Some(WORK_LIMIT));
        options.language = crate::language::current();
        options
    }

    /// A plan that is shown in place of the solver's, with the checker's verdict.
    pub fn plan(&self) -> Option<Solution> {
        Solution::from_document(&self.0["plan"]).ok()
    }

    pub fn view(&self) -> View {
        View::deserialize(&self.0["view"]).unwrap_or_default()
    }

    pub fn shown(&self, solved: Option<&Solution>) -> Shown {
        let instance = self.instance();
        match (self.plan(), solved) {
            (Some(plan), _) => Shown::checked(&instance, &plan, None),
            (None, Some(solved)) => Shown::new(&instance, solved.clone()),
            (None, None) => Shown::new(&instance, instance.unsolved("auto")),
        }
    }

    /// Opens the figure in the studio.
    pub fn link(&self) -> Link {
        let tab = self.0["tab"]
            .as_str()
            .map(|tab| ("tab".to_owned(), tab.to_owned()));
        Link {
            parameters: tab.into_iter().collect(),
            instance: self.0["instance"].clone(),
            algorithm: self.get("options.algorithm").as_str().map(str::to_owned),
            plan: self.0.get("plan").cloned(),
            ..Link::default()
        }
    }
}
