//! What an import read, assumed and skipped, for the user to see before anything is replaced.

use super::{Operation, Piece, Problems, Role};
use crate::document::{Decimal, Text, counted};
use serde::{Deserialize, Serialize};
use serde_json::Value;

const MOST_LISTED: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    /// The kind of file. `None` for Estiva's own documents.
    pub format: Option<Text>,
    /// Counts, sizes and unit.
    pub read: Vec<Text>,
    /// Whatever may be cargo and was skipped, hidden or guessed, each by its name. Whole sentences.
    pub warnings: Vec<Text>,
    /// Those of the warnings that say why the document is not valid as it joins the page's.
    pub faults: Vec<Text>,
    /// How the file was understood, where that puts no cargo at risk.
    pub notes: Vec<Text>,
    /// The warnings that are not about something skipped.
    guesses: Vec<Text>,
    /// Each with whether a warning tells of it.
    skipped: Vec<(Text, bool)>,
    unlisted: usize,
    /// The problems that the file can be read as.
    pub problems: Vec<String>,
    pub problem: String,
    /// The names to pick from, in a file of several problems.
    pub picks: Vec<String>,
    /// Whether each row of a table is an instance, so that all make one batch.
    pub is_catalogue: bool,
    /// The container that was used, as it would be typed.
    pub container: String,
    /// Whether that is the width of a roll.
    #[serde(default)]
    pub is_roll: bool,
    /// The customers that were loaded, as they would be typed.
    pub route: String,
    /// The choices that bear on this file.
    pub settings: Vec<Setting>,
    pub sheets: Vec<SheetView>,
    /// The layers or colours of all the drawings.
    pub layers: Vec<LayerView>,
    pub drawings: Vec<DrawingView>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setting {
    Sheet,
    Container,
    Route,
    Unit,
    Decimal,
    Tolerance,
    Nested,
    Rotations,
    Mirror,
    Roll,
    Adding,
}

impl Setting {
    pub const ALL: [Self; 11] = [
        Self::Adding,
        Self::Sheet,
        Self::Roll,
        Self::Container,
        Self::Route,
        Self::Unit,
        Self::Decimal,
        Self::Nested,
        Self::Rotations,
        Self::Mirror,
        Self::Tolerance,
    ];
}

/// The top of a sheet, for setting its columns by hand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SheetView {
    pub name: String,
    pub roles: Vec<Role>,
    /// Each row's number and cells.
    pub rows: Vec<(u32, Vec<String>)>,
    pub header: Option<u32>,
}

/// A layer or colour of the drawings, for setting what is done with it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LayerView {
    /// Its key in `Choices::layers`, such as `ETCH`, `#00ff00`, `0/red` or `0/dashed`.
    pub name: String,
    /// As `#rrggbb`, where it is known.
    pub colour: Option<String>,
    /// How it was read.
    pub operation: Operation,
    pub entities: usize,
}

/// A drawing's file, for setting how many times it is wanted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawingView {
    /// Its key in `Choices::counts`.
    pub name: String,
    /// The count that was used.
    pub count: u32,
    /// The count that its name suggests.
    pub offered: Option<u32>,
}

impl Account {
    /// All that was left out, with or without a warning.
    pub fn skipped(&self) -> Vec<Text> {
        self.skipped_where(|_| true)
    }

    /// What was left out and is in no warning.
    pub fn skipped_without_warning(&self) -> Vec<Text> {
        self.skipped_where(|is_warned| !is_warned)
    }

    fn skipped_where(&self, keep: impl Fn(bool) -> bool) -> Vec<Text> {
        let more = (self.unlisted > 0).then(|| text!("and {} more", "e mais {}", self.unlisted));
        let listed = self
            .skipped
            .iter()
            .filter(|(_, is_warned)| keep(*is_warned));
        listed.map(|(what, _)| what.clone()).chain(more).collect()
    }

    /// How the file was understood: the notes, and the warnings that are not about something skipped.
    pub fn assumptions(&self) -> Vec<Text> {
        [&self.notes[..], &self.guesses].concat()
    }

    /// Lists something left out that cannot be cargo, such as a title. `what` is a noun phrase.
    pub fn skip(&mut self, what: Text) {
        self.list_skipped(what, false);
    }

    /// Lists something left out that may be cargo, and warns of it. `what` is a noun phrase.
    pub fn warn_skipped(&mut self, what: Text) {
        let sentence = [
            text!("Skipped: ", "Ignorado: "),
            what.clone(),
            Text::verbatim("."),
        ];
        self.skip_with_warning(what, Text::join(&sentence, ""));
    }

    /// The same, with a sentence of its own for the warning.
    pub fn skip_with_warning(&mut self, what: Text, warning: Text) {
        self.add_warning(warning);
        self.list_skipped(what, true);
    }

    /// Warns, in a whole sentence, of cargo that was guessed at or hidden. For what was left out, see
    /// [`warn_skipped`](Self::warn_skipped).
    pub fn warn(&mut self, warning: Text) {
        if self.add_warning(warning.clone()) {
            self.guesses.push(warning);
        }
    }

    fn list_skipped(&mut self, what: Text, is_warned: bool) {
        if self.skipped.len() < MOST_LISTED {
            self.skipped.push((what, is_warned));
        } else {
            self.unlisted += 1;
        }
    }

    /// Whether it was added.
    fn add_warning(&mut self, warning: Text) -> bool {
        if self.warnings.len() > MOST_LISTED || self.warnings.contains(&warning) {
            return false;
        }
        self.warnings.push(match self.warnings.len() {
            MOST_LISTED => text!(
                "There are more warnings than can be listed.",
                "Há mais avisos do que é possível listar."
            ),
            _ => warning,
        });
        true
    }

    pub fn note(&mut self, note: Text) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn offer(&mut self, setting: Setting) {
        if !self.settings.contains(&setting) {
            self.settings.push(setting);
        }
    }

    /// Counts and measures the documents that came out.
    pub(super) fn describe(&mut self, documents: &[Value], problems: &Problems) {
        let Some((first, target)) = documents
            .first()
            .and_then(|first| Some((first, problems.of(first)?)))
        else {
            return;
        };
        let count = documents.len();
        let are_alike = documents
            .iter()
            .all(|other| other["problem"] == target.name);
        if count > 1 && !(target.is_catalogue && are_alike) {
            return self
                .read
                .push(text!("{count} problems", "{count} problemas"));
        }
        self.read.extend((target.count)(documents));
        let pieces: Vec<Piece> = documents.iter().flat_map(target.measure).collect();
        let is_solid = |piece: &Piece| piece.sides.get(2).is_some_and(|&height| height > 0.0);
        let shown = if pieces.iter().all(is_solid) { 3 } else { 2 };
        let sizes = || (pieces.iter()).map(|piece| &piece.sides[..piece.sides.len().min(shown)]);
        let bulk = |sides: &[f64]| sides.iter().product::<f64>();
        let by_bulk = |a: &&[f64], b: &&[f64]| bulk(a).total_cmp(&bulk(b));
        let show = |sides: &[f64]| {
            let sides = Vec::from_iter(sides.iter().map(|&side| Decimal::nearest(side)));
            Text::size(&sides, None)
        };
        if let (Some(least), Some(most)) = (
            sizes().min_by(by_bulk).map(show),
            sizes().max_by(by_bulk).map(show),
        ) {
            self.read.push(if least == most {
                least
            } else {
                Text::join(&[text!("from", "de"), least, text!("to", "a"), most], " ")
            });
        }
        self.read.push(match first["unit"].as_str() {
            Some(unit) => text!("in {unit}", "em {unit}"),
            None => text!("no unit", "sem unidade"),
        });
    }
}

/// Such as "3 boxes", from the singular and the plural in each language.
pub fn amount(count: usize, english: [&str; 2], portuguese: [&str; 2]) -> Text {
    let [english, portuguese] =
        [english, portuguese].map(|[one, many]| counted(count, one, many).into());
    Text::joining(english, portuguese)
}

/// Such as "7 items of 2 kinds".
pub fn count_items(pieces: &[Piece]) -> Text {
    let copies = pieces.iter().map(|piece| piece.copies).sum::<f64>() as usize;
    let words = [
        amount(copies, ["item", "items"], ["item", "itens"]),
        text!("of", "de"),
        amount(pieces.len(), ["kind", "kinds"], ["tipo", "tipos"]),
    ];
    Text::join(&words, " ")
}
