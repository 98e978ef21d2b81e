//! What follows from the work: its instance, its link and its draft. For large work, a worker finds that out.

use super::State;
use estiva::internal::api::Outline;
use estiva::internal::document::link::Link;
use estiva::{Error, Instance};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Serialize, Deserialize)]
pub struct Reading {
    pub outline: Result<Outline, Error>,
    /// The work's link after its readable pairs.
    pub payload: String,
}

impl State {
    /// The instance of the document as it is now, if that is known to be valid.
    pub fn current_instance(&self) -> Option<&Instance> {
        (self.instance.as_ref().ok()).filter(|_| !self.is_instance_stale)
    }

    /// The part of the page's address after `#`.
    pub fn fragment(&self) -> String {
        let mut parameters = self.work.parameters();
        parameters.extend(self.parameters.clone());
        self.fragment_with(parameters)
    }

    pub(super) fn fragment_with(&self, parameters: BTreeMap<String, String>) -> String {
        let pairs = Link {
            parameters,
            ..Link::default()
        }
        .to_fragment();
        let joint = if pairs.is_empty() { "" } else { "&" };
        [&pairs, joint, &self.payload].concat()
    }

    /// Takes a worker's reading of the work, or else reads it here.
    pub(super) fn read(&mut self, reading: Option<Reading>) {
        let (outline, payload) = reading.map(|it| (it.outline, it.payload)).unzip();
        if std::mem::take(&mut self.is_instance_stale) {
            let document = self.work.document.clone();
            let instance = match outline {
                Some(outline) => outline.and_then(|it| Instance::from_outline(document, it)),
                None => Instance::from_shared(document),
            };
            self.instance = instance.map_err(Rc::new);
        }
        self.payload = payload.map_or_else(|| self.work.payload(), Rc::from);
        self.unread = None;
        self.save();
    }
}
