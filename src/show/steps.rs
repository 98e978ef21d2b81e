//! A method as it is taught: its pseudocode, and a sentence and a picture for each thing that it does.

use super::scene::Scene;
use crate::document::Text;
use crate::search::Solve;
use serde::{Deserialize, Serialize};

/// Puts a problem's methods and their events into words. Implemented in its `show/steps`.
pub trait Narrate: Solve {
    type Line: Line;

    /// The method's idea, in a sentence.
    fn summary(method: Self::Method) -> Text;

    /// The last line returns the answer.
    fn pseudocode(method: Self::Method) -> &'static [Self::Line];

    /// The step's line is one of the method's [`pseudocode`](Self::pseudocode).
    fn step(&self, method: Self::Method, event: Self::Event<'_>) -> Step<Self::Line>;
}

/// A line of pseudocode, by name. Methods may share lines.
pub trait Line: Copy + PartialEq + std::fmt::Debug + 'static {
    /// Indented by two spaces for each level.
    fn text(self) -> Text;
}

/// `L` names a line of the running method's pseudocode. The player gets its index.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step<L = usize> {
    pub line: L,
    pub sentence: Text,
    pub picture: Scene,
    /// Steps left out between the one before and this one.
    pub skipped: u64,
}

impl<L: Line> Step<L> {
    pub fn new(line: L, sentence: Text, picture: Scene) -> Self {
        Self {
            line,
            sentence,
            picture,
            skipped: 0,
        }
    }

    pub(crate) fn numbered(self, pseudocode: &[L], skipped: u64) -> Step {
        let line = pseudocode.iter().position(|&line| line == self.line);
        debug_assert!(line.is_some(), "{:?} is not in {pseudocode:?}", self.line);
        Step {
            line: line.unwrap_or(0),
            sentence: self.sentence,
            picture: self.picture,
            skipped,
        }
    }
}

/// A method of any problem, ready to show.
#[derive(Clone, Debug, PartialEq)]
pub struct Algorithm {
    /// As in `--algorithm`.
    pub name: &'static str,
    pub summary: Text,
    pub pseudocode: Vec<Text>,
}

impl Algorithm {
    /// `auto` comes first.
    pub fn all<P: Narrate>() -> Vec<Self> {
        let describe = |&(name, method): &(&'static str, P::Method)| Self {
            name,
            summary: P::summary(method),
            pseudocode: P::pseudocode(method)
                .iter()
                .map(|line| line.text())
                .collect(),
        };
        P::METHODS.iter().map(describe).collect()
    }
}
