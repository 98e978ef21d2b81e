//! What the user has chosen, changed only by named actions. It needs no browser.

pub mod place;
mod shown;
pub mod units;

pub use shown::{Same, Shown};

use crate::problems::{Example, PAGES, ProblemPage, page_of};
use estiva::internal::document::link::Link;
use estiva::internal::show::scene::View;
use estiva::{Error, Instance, Options, Solution, Text};
use serde_json::Value;
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::{Reducible, UseReducerHandle};

const MOST_UNDO_STEPS: usize = 100;
const LONGEST_TIME_LIMIT: f64 = 3600.0;

pub type Studio = UseReducerHandle<State>;

/// What undo restores.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    /// The instance as typed, valid or not.
    pub document: Rc<Value>,
    /// A plan from a link, a file or the user's hand, shown in place of the solver's.
    pub plan: Option<Rc<Solution>>,
    pub settings: Settings,
    /// Edits keep it and each thing opened has its own, so undoing an opening overwrites no draft.
    pub lineage: u64,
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
        options.language = crate::language::current();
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
    OpenExample(Example),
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
    pub fn new(link: Result<Link, Error>) -> Self {
        let document = Rc::new((PAGES[0].examples)().swap_remove(0).document);
        let mut state = Self {
            instance: validate(&document),
            work: Work {
                document,
                plan: None,
                settings: Settings::default(),
                lineage: 0,
                edited: false,
            },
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

    pub fn page(&self) -> &'static ProblemPage {
        page_of(&self.work.document).unwrap_or(PAGES[0])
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
        self.past
            .iter()
            .rfind(|work| work.document["problem"] == problem)
    }

    pub fn is_in_lessons(&self) -> bool {
        self.broken_link.is_none() && self.parameter(crate::lessons::LESSON).is_some()
    }

    /// A link to a lesson leaves out the work that waits behind it.
    pub fn link(&self) -> Link {
        let work = (!self.is_in_lessons()).then(|| self.work.link());
        Link {
            parameters: self.parameters.clone(),
            ..work.unwrap_or_default()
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
            Action::OpenExample(Example {
                document,
                plan,
                view,
                algorithm,
                ..
            }) => {
                let mut parameters = self.parameters.clone();
                parameters.retain(|name, _| name == "tab");
                self.apply(Action::Visit(Link {
                    instance: document,
                    plan,
                    algorithm: (algorithm != "auto").then(|| algorithm.to_owned()),
                    parameters,
                    ..Link::default()
                }));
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
        if work.document["problem"] != self.work.document["problem"] {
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

    fn from_link(link: Link, lineage: u64) -> Result<Self, Error> {
        let Some(page) = page_of(&link.instance) else {
            return Err(
                Instance::from_document(link.instance).expect_err("every problem has a page")
            );
        };
        let default = Settings::default();
        let is_known = |name: &String| {
            estiva::internal::problems::algorithms_of(page.name)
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
            document: Rc::new(link.instance),
            plan: plan.map(Rc::new),
            settings,
            lineage,
            edited: false,
        })
    }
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
