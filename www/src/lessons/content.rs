//! A lesson's file.

use estiva::Text;
use serde::Deserialize;
use serde_json::{Map, Value};

#[derive(Deserialize)]
pub struct Lesson {
    pub title: Text,
    pub summary: Text,
    /// The figure on its card in the list.
    pub cover: String,
    pub parts: Vec<Part>,
    pub credit: Text,
    pub figures: Map<String, Value>,
    /// For each `{name}` in the text: its value, and the expression that the tests hold it to.
    pub numbers: Map<String, Value>,
}

/// A lesson never changes once it is read.
impl PartialEq for Lesson {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// One screen.
#[derive(Deserialize)]
pub struct Part {
    pub title: Text,
    pub blocks: Vec<Block>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Block {
    Say(Text),
    Show(Show),
    #[serde(rename = "ask")]
    Question(Question),
    Dial(Dial),
    Pack(Task),
    Player(String),
    Compare(Compare),
    /// Rows of letters, each a coloured cell.
    Pattern(Vec<String>),
    Exercise(Task),
}

#[derive(Clone, Deserialize, PartialEq)]
pub struct Show {
    /// Figures with their labels. Several get a switch; one has its label as a caption.
    pub figures: Vec<(String, Text)>,
    pub with: Vec<Extra>,
}

/// What may stand beside a picture.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Extra {
    Headline,
    Facts,
    Controls,
    /// The slider over the stops, without the other controls.
    Stops,
}

#[derive(Deserialize)]
pub struct Question {
    pub question: Text,
    pub choices: Vec<Choice>,
}

#[derive(Deserialize)]
pub struct Choice {
    pub answer: Text,
    pub why: Text,
    #[serde(default)]
    pub right: bool,
}

#[derive(Clone, Deserialize, PartialEq)]
pub struct Task {
    pub figure: String,
    pub task: Text,
    pub answer: Text,
}

/// A number of a figure that the reader changes, until it is the `goal`.
#[derive(Clone, Deserialize, PartialEq)]
pub struct Dial {
    pub figure: String,
    pub task: Text,
    pub answer: Text,
    pub label: Text,
    pub place: String,
    pub values: Vec<Value>,
    pub goal: Value,
    pub with: Vec<Extra>,
}

#[derive(Deserialize)]
pub struct Compare {
    pub figure: String,
    pub algorithms: Vec<String>,
}
