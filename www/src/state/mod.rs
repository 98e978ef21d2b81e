//! What the user has chosen, changed only by named actions. It needs no browser.

pub mod place;
mod shown;
pub mod units;

pub use shown::{ByIdentity, Shown, claim_of, rank_of};

use crate::language;
use estiva::internal::document::link::Link;
use estiva::internal::problems::{PROBLEMS, algorithms_of};
use estiva::internal::show::scene::View;
use estiva::{Error, Instance, Options, Solution, Text};
use serde_json::Value;
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::prelude::*;

const MOST_UNDO_STEPS: usize = 100;
const LONGEST_TIME_LIMIT: f64 = 3600.0;

/// The state, and the way to change it.
pub type Store = UseReducerHandle<State>;

#[hook]
pub fn use_store() -> Store {
    use_context().expect("the app provides the store")
}

/// What undo restores.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    /// The document's `problem`, which no edit changes.
    pub problem: &'static str,
    /// The instance as typed, valid or not.
    pub document: Rc<Value>,
    /// A plan from a link, a file or the user's hand, shown in place of the solver's.
    pub plan: Option<Rc<Solution>>,
    pub settings: Settings,
    /// Edits keep it and each thing opened has its own, so undoing an opening overwrites no draft.
    pub draft_id: u64,
    /// Whether the work is the user's own, and so worth a draft.
    pub edited: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub algorithm: String,
    pub seed: u64,
    pub time_limit: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: "auto".to_owned(),
            seed: 0,
            time_limit: 5.0,
        }
    }
}

impl Settings {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.algorithm.clone_from(&self.algorithm);
        options.seed = self.seed;
        options.time_limit = Some(self.time_limit);
        options.language = language::current();
        options
    }
}

/// A message above the work, with a way to act on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub message: Text,
    /// A button's label, and the document that it puts in place.
    pub offer: Option<(Text, Rc<Value>)>,
}

#[derive(Clone)]
pub struct State {
    pub work: Work,
    pub instance: Result<Instance, Rc<Error>>,
    pub view: View,
    /// The link's readable pairs, such as the tab.
    pub parameters: BTreeMap<String, String>,
    pub notice: Option<Notice>,
    /// Why the address could not be opened. It shows in place of the work.
    pub broken_link: Option<Error>,
    /// Counts the moves that deserve an entry in the browser's history.
    pub visit: u64,
    openings: u64,
    past: Vec<Work>,
    future: Vec<Work>,
    /// Keystrokes in one field undo together.
    typing_at: Option<String>,
}

pub enum Action {
    /// Sets the field at a place such as `items[2].width`; `null` removes it.
    Set(String, Value),
    /// Puts another document in place of this one, as one edit.
    Replace(Value),
    /// Shows this plan in place of the solver's, or the solver's again.
    SetPlan(Option<Rc<Solution>>),
    Configure(Settings),
    /// Opens the user's own file, with its plan if it has one.
    Import(Value, Option<Solution>),
    /// Opens a link in the current tab, seen in this view.
    OpenExample(Link, View),
    /// Goes to a link from within the page.
    Visit(Link),
    /// Follows the address, which the browser has changed.
    Follow(Result<Link, Error>),
    SetParameter(&'static str, Option<String>),
    Look(View),
    /// Turns a solid view by a yaw and a pitch.
    Orbit([f64; 2]),
    Notify(Option<Notice>),
    Undo,
    Redo,
}

impl State {
    /// `first` is the valid instance to show when the link holds none.
    pub fn new(first: Instance, link: Result<Link, Error>) -> Self {
        let mut state = Self {
            work: Work {
                problem: first.problem(),
                document: Rc::new(first.document().clone()),
                plan: None,
                settings: Settings::default(),
                draft_id: 0,
                edited: false,
            },
            instance: Ok(first),
            view: View::default(),
            parameters: BTreeMap::new(),
            notice: None,
            broken_link: None,
            visit: 0,
            openings: 0,
            past: Vec::new(),
            future: Vec::new(),
            typing_at: None,
        };
        state.apply(Action::Follow(link));
        state.past.clear();
        state
    }

    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters.get(name).map(String::as_str)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The work before the last change.
    pub fn previous_work(&self) -> Option<&Work> {
        self.past.last()
    }

    /// Where the user left another problem.
    pub fn last_work_on(&self, problem: &str) -> Option<&Work> {
        self.past.iter().rfind(|work| work.problem == problem)
    }

    pub fn link(&self) -> Link {
        Link {
            parameters: self.parameters.clone(),
            ..self.work.link()
        }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Set(place, value) => {
                let mut document = (*self.work.document).clone();
                place::set(&mut document, &place, value);
                self.edit(document, Some(place));
            }
            Action::Replace(document) => self.edit(document, None),
            Action::SetPlan(plan) => {
                let edited = self.work.edited || plan.is_some();
                self.change(
                    Work {
                        plan,
                        edited,
                        ..self.work.clone()
                    },
                    None,
                );
            }
            Action::Configure(settings) => self.change(
                Work {
                    settings,
                    plan: None,
                    ..self.work.clone()
                },
                None,
            ),
            Action::Import(instance, plan) => {
                let plan = plan.and_then(|plan| serde_json::to_value(plan).ok());
                self.apply(Action::Visit(Link {
                    instance,
                    plan,
                    ..Link::default()
                }));
                self.work.edited = true;
            }
            Action::OpenExample(link, view) => {
                let mut parameters = self.parameters.clone();
                parameters.retain(|name, _| name == "tab");
                self.apply(Action::Visit(Link { parameters, ..link }));
                self.view = view;
            }
            Action::Visit(link) => {
                self.visit += 1;
                self.apply(Action::Follow(Ok(link)));
            }
            Action::Follow(link) => self.broken_link = link.and_then(|link| self.open(link)).err(),
            Action::SetParameter(name, Some(value)) => {
                drop(self.parameters.insert(name.to_owned(), value))
            }
            Action::SetParameter(name, None) => drop(self.parameters.remove(name)),
            Action::Look(view) => self.view = view,
            Action::Orbit([yaw, pitch]) => {
                self.view.yaw += yaw;
                self.view.pitch = (self.view.pitch + pitch).clamp(0.0, std::f64::consts::FRAC_PI_2);
            }
            Action::Notify(notice) => self.notice = notice,
            Action::Undo => {
                if let Some(work) = self.past.pop() {
                    let undone = self.restore(work);
                    self.future.push(undone);
                }
            }
            Action::Redo => {
                if let Some(work) = self.future.pop() {
                    let left = self.restore(work);
                    self.past.push(left);
                }
            }
        }
    }

    fn open(&mut self, mut link: Link) -> Result<(), Error> {
        let parameters = std::mem::take(&mut link.parameters);
        if !link.instance.is_null() && link != self.work.link() {
            self.openings += 1;
            self.change(Work::from_link(link, self.openings)?, None);
            self.view = View::default();
        }
        self.parameters = parameters;
        Ok(())
    }

    fn edit(&mut self, document: Value, typing_at: Option<String>) {
        if document != *self.work.document {
            self.change(
                Work {
                    document: Rc::new(document),
                    plan: None,
                    edited: true,
                    ..self.work.clone()
                },
                typing_at,
            );
        }
    }

    fn change(&mut self, work: Work, typing_at: Option<String>) {
        let goes_on = typing_at.is_some() && typing_at == self.typing_at;
        let before = self.restore(work);
        if !goes_on {
            self.past.push(before);
            self.past
                .drain(..self.past.len().saturating_sub(MOST_UNDO_STEPS));
        }
        self.future.clear();
        self.typing_at = typing_at;
    }

    /// Gives back the work that was there.
    fn restore(&mut self, work: Work) -> Work {
        if !Rc::ptr_eq(&work.document, &self.work.document) {
            self.instance = validate(&work.document);
        }
        if work.problem != self.work.problem {
            self.view = View::default();
        }
        (self.typing_at, self.notice) = (None, None);
        std::mem::replace(&mut self.work, work)
    }
}

impl Work {
    /// Leaves out what is the default, to keep the link short.
    pub fn link(&self) -> Link {
        let (
            Settings {
                algorithm,
                seed,
                time_limit,
            },
            default,
        ) = (self.settings.clone(), Settings::default());
        Link {
            instance: (*self.document).clone(),
            algorithm: (algorithm != default.algorithm).then_some(algorithm),
            seed: (seed != default.seed).then_some(seed),
            time_limit: (time_limit != default.time_limit).then_some(time_limit),
            plan: self
                .plan
                .as_ref()
                .and_then(|plan| serde_json::to_value(plan).ok()),
            parameters: BTreeMap::new(),
        }
    }

    fn from_link(link: Link, draft_id: u64) -> Result<Self, Error> {
        let Some(problem) = problem_of(&link.instance) else {
            return Err(Instance::from_document(link.instance).expect_err("its problem is unknown"));
        };
        let default = Settings::default();
        let is_known = |name: &String| {
            algorithms_of(problem)
                .iter()
                .any(|known| known.name == name)
        };
        let settings = Settings {
            algorithm: link.algorithm.filter(is_known).unwrap_or(default.algorithm),
            seed: link.seed.unwrap_or(default.seed),
            time_limit: link
                .time_limit
                .unwrap_or(default.time_limit)
                .clamp(0.0, LONGEST_TIME_LIMIT),
        };
        let plan = link
            .plan
            .as_ref()
            .map(Solution::from_document)
            .transpose()?;
        Ok(Self {
            problem,
            document: Rc::new(link.instance),
            plan: plan.map(Rc::new),
            settings,
            draft_id,
            edited: false,
        })
    }
}

/// The problem that a document names, even if the rest of it is wrong.
pub fn problem_of(document: &Value) -> Option<&'static str> {
    PROBLEMS
        .iter()
        .copied()
        .find(|&name| document["problem"] == name)
}

fn validate(document: &Value) -> Result<Instance, Rc<Error>> {
    Instance::from_document(document.clone()).map_err(Rc::new)
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = (*self).clone();
        state.apply(action);
        Rc::new(state)
    }
}

/// Each action makes a new state, so identity is enough, and it is quick on large instances.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[cfg(test)]
mod tests;
