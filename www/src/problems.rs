//! The list of problems on the page, and what each one describes.

use crate::classroom::hand::Hand;
use crate::form::Section;
use crate::state::Shown;
use estiva::internal::show::scene::View;
use estiva::{Solution, Text};
use serde_json::Value;
use std::rc::Rc;
use yew::Html;

pub static PAGES: &[&ProblemPage] = &[
    &crate::pallet::PAGE,
    &crate::strip::PAGE,
    &crate::unloading::PAGE,
    &crate::irregular::PAGE,
    &crate::truck::PAGE,
];

pub struct ProblemPage {
    /// The documents' `problem`.
    pub name: &'static str,
    /// A word or two, for the tab.
    pub title: Text,
    /// What the problem asks.
    pub question: Text,
    /// The page opens on the first.
    pub examples: fn() -> Vec<Example>,
    pub form: fn(&Value) -> Vec<Section>,
    /// What stands under the picture.
    pub controls: fn(&Shown, &View) -> Vec<Control>,
    /// Anything more under the controls, such as a chart.
    pub extras: Option<fn(&Rc<Shown>, &View) -> Html>,
    /// The pieces for packing by hand. The plan, if any, says which side of a box is up.
    pub hand: fn(&Value, Option<&Solution>) -> Box<dyn Hand>,
}

pub struct Example {
    pub title: Text,
    /// What it shows, in a sentence.
    pub note: Text,
    pub document: Value,
    /// A solution document to open with, in place of the solver's.
    pub plan: Option<Value>,
    pub view: View,
    pub algorithm: &'static str,
}

impl Example {
    pub fn new(title: Text, note: Text, document: Value) -> Self {
        Self {
            title,
            note,
            document,
            plan: None,
            view: View::default(),
            algorithm: "auto",
        }
    }
}

pub enum Control {
    /// Sets [`View::mode`]. The first is the default.
    Modes(Vec<(&'static str, Text)>),
    /// Adds its name to [`View::toggles`].
    Toggle(&'static str, Text),
    /// A slider over these stops, which sets [`View::delivered`].
    Stops(Vec<u32>),
    /// Dragging and the arrow keys turn the picture.
    Orbit,
    /// Buttons that set [`View::focus`], as a click on the picture does; `None` clears it.
    Focus(Vec<(Option<String>, Text)>),
}

pub fn page_of(document: &Value) -> Option<&'static ProblemPage> {
    PAGES
        .iter()
        .copied()
        .find(|page| document["problem"] == page.name)
}

impl PartialEq for ProblemPage {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use estiva::{Instance, Options};

    #[test]
    fn every_problem_has_a_page() {
        let names: Vec<&str> = PAGES.iter().map(|page| page.name).collect();
        assert_eq!(names, estiva::internal::problems::PROBLEMS);
    }

    #[test]
    fn every_example_is_valid_and_gets_an_answer() {
        let mut options = Options::default();
        (options.time_limit, options.work_limit) = (None, Some(200_000));
        for example in PAGES.iter().flat_map(|page| (page.examples)()) {
            let instance = Instance::from_document(example.document).unwrap();
            let solution = instance.solve(&options).unwrap();
            assert_ne!(
                solution.status,
                estiva::Status::Unknown,
                "{}",
                example.title
            );
        }
    }
}
