//! Carries each problem until it implements the new traits itself. This file goes with the last `legacy!`.

use crate::document::{Fields, Record, Text};
use crate::search::{Answer, Gate, Goal, Solve, Strategy, Verdict};
use crate::show::scene::{Scene, View};
use crate::show::{Line, Table};
use serde_json::{Map, Value};

pub type Figures = Map<String, Value>;

pub struct Algorithm {
    pub name: &'static str,
    pub summary: Text,
    pub pseudocode: &'static [Text],
}

pub trait Legacy: Solve {
    const NAME: &'static str;
    const GOAL: Goal;
    const ALGORITHMS: &'static [Algorithm];
    fn read(fields: &Fields) -> Option<Self>;
    fn check(&self, plan: &Self::Plan) -> Verdict<Figures>;
    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>);
    fn strategies(&self) -> &'static [Strategy] {
        &[Strategy::Whole]
    }
    fn summary(&self, answer: &Answer<Self>) -> Vec<Text>;
    fn headline(&self, answer: &Answer<Self>) -> Text {
        self.summary(answer).into_iter().next().unwrap_or_default()
    }
    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene;
    fn tables(&self, answer: &Answer<Self>) -> Vec<Table>;
}

pub struct Read<P>(pub Option<P>);

impl<P: Legacy> Record for Read<P> {
    fn read(fields: &Fields) -> Self {
        Self(P::read(fields))
    }
}

impl<P> schemars::JsonSchema for Read<P> {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Read".into()
    }
    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({})
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numbered(pub usize, pub &'static Text);

impl Line for Numbered {
    fn text(self) -> Text {
        self.1.clone()
    }
}

impl Verdict<Figures> {
    pub fn empty() -> Self {
        Self::new(Vec::new(), None, Map::new())
    }
    pub fn figure(&mut self, name: &str, value: impl serde::Serialize) {
        self.figures
            .insert(name.to_owned(), serde_json::json!(value));
    }
}

macro_rules! legacy {
    ($problem:ty, $plan:ty, $notes:ty, $restriction:ty, $example:literal, [$($name:literal),*]) => {
        const _: () = {
            use $crate::problems::legacy::{Figures, Legacy, Numbered, Read};
            use $crate::{document::{self, Text}, search::{self, Answer}, show::{self, scene}};
            fn named(name: &str) -> &'static $crate::problems::legacy::Algorithm {
                <$problem>::ALGORITHMS.iter().find(|one| one.name == name).expect("a method")
            }
            impl document::FromDocument for $problem {
                type Document = Read<Self>;
                const EXAMPLE: &'static str = $example;
                fn validate(read: Read<Self>, _: Option<&str>, _: &document::Fields) -> Option<Self> { read.0 }
            }
            impl search::Problem for $problem {
                const NAME: &'static str = <Self as Legacy>::NAME;
                const GOAL: search::Goal = <Self as Legacy>::GOAL;
                type Plan = $plan;
                type Figures = Figures;
                type Restriction = $restriction;
                fn check(&self, plan: &$plan) -> search::Verdict<Figures> { Legacy::check(self, plan) }
                fn covers(&self, _: &$restriction, _: &$plan) -> bool { true }
            }
            impl search::Solve for $problem {
                type Method = &'static str;
                const METHODS: &'static [(&'static str, &'static str)] = &[$(($name, $name)),*];
                type Notes = $notes;
                type Reason = Text;
                type Event<'e> = show::Step;
                fn solve(&self, method: &str, gate: &mut search::Gate<Self>) { Legacy::solve(self, method, gate) }
                fn strategies(&self) -> &'static [search::Strategy] { Legacy::strategies(self) }
            }
            impl show::Narrate for $problem {
                type Line = Numbered;
                fn summary(method: &str) -> Text { named(method).summary.clone() }
                fn pseudocode(method: &str) -> &'static [Numbered] {
                    named(method).pseudocode.iter().enumerate().map(|(n, text)| Numbered(n, text)).collect::<Vec<_>>().leak()
                }
                fn step(&self, method: &str, step: show::Step) -> show::Step<Numbered> {
                    show::Step::new(Numbered(step.line, &named(method).pseudocode[step.line]), step.sentence, step.picture)
                }
            }
            impl show::Present for $problem {
                fn headline(&self, answer: &Answer<Self>) -> Text { Legacy::headline(self, answer) }
                fn facts(&self, answer: &Answer<Self>) -> Vec<Text> { Legacy::summary(self, answer).into_iter().skip(1).collect() }
                fn goals(&self, answer: &Answer<Self>) -> Vec<show::Fact> {
                    let fact = |value| show::Fact { name: text!("Objective", "Objetivo"), value: show::Cell::Number(value) };
                    answer.objective.map(fact).into_iter().collect()
                }
                fn scope(&self, _: &$restriction) -> Text { text!("on a grid", "em uma malha") }
                fn reason(&self, reason: &Text) -> Text { reason.clone() }
                fn draw(&self, answer: &Answer<Self>, view: &scene::View) -> scene::Scene { Legacy::draw(self, answer, view) }
                fn tables(&self, answer: &Answer<Self>) -> Vec<show::Table> { Legacy::tables(self, answer) }
            }
        };
    };
}
