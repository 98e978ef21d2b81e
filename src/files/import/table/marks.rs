//! Whether `1.200` is 1.2 or 1200, by what a table's other numbers show.

use super::Numeral;
use crate::document::Text;
use crate::files::import::{Mark, Reading};
use crate::files::units::{Measure, Unit};

/// A guess is not believed if it makes a length this many times as small, or as large, as all others.
const UNBELIEVABLE: f64 = 100.0;

/// What speaks for a decimal mark in one column, from the strongest down.
#[derive(Clone, Copy)]
enum Evidence {
    /// The user's choice, or the column's other numbers.
    Sure(Mark),
    /// Other columns of the same measure.
    Alike(Mark),
    /// Columns of another measure, which often come from another source.
    Unlike(Mark),
    /// Commas part the cells.
    Delimiter,
    Nothing,
}

pub struct Marks {
    /// For each field.
    evidence: Vec<Evidence>,
    /// The least and the most of the lengths that have one meaning, in each unit.
    lengths: Vec<(Option<Unit>, [f64; 2])>,
}

impl Marks {
    /// `numerals` has a row's fields after another's, and `measures` is for each field.
    pub fn new(
        numerals: &[Option<Numeral>],
        measures: &[Option<Measure>],
        has_commas: bool,
        chosen: Option<Mark>,
    ) -> Self {
        let mut shown = vec![[false; 2]; measures.len()];
        let mut lengths: Vec<(Option<Unit>, [f64; 2])> = Vec::new();
        for (numeral, field) in numerals.iter().zip((0..measures.len()).cycle()) {
            let Some(numeral) = numeral else { continue };
            if let Some(mark) = numeral.reveals() {
                shown[field][mark as usize] = true;
            }
            let length = numeral.value(None).ok();
            let length = length.filter(|&it| it > 0.0 && measures[field] == Some(Measure::Length));
            let Some(length) = length else { continue };
            match lengths.iter_mut().find(|(unit, _)| *unit == numeral.unit) {
                Some((_, [least, most])) => (*least, *most) = (least.min(length), most.max(length)),
                None => lengths.push((numeral.unit, [length; 2])),
            }
        }
        let agreed = |among: &dyn Fn(usize) -> bool| {
            let shows =
                |mark: Mark| (0..shown.len()).any(|it| among(it) && shown[it][mark as usize]);
            match (shows(Mark::Point), shows(Mark::Comma)) {
                (true, false) => Some(Mark::Point),
                (false, true) => Some(Mark::Comma),
                _ => None,
            }
        };
        let evidence = |field: usize| {
            let sure = chosen.or_else(|| agreed(&|other| other == field));
            let alike = || agreed(&|other| measures[other] == measures[field]);
            sure.map(Evidence::Sure)
                .or_else(|| alike().map(Evidence::Alike))
                .or_else(|| agreed(&|_| true).map(Evidence::Unlike))
                .or(has_commas.then_some(Evidence::Delimiter))
                .unwrap_or(Evidence::Nothing)
        };
        Self {
            evidence: (0..measures.len()).map(evidence).collect(),
            lengths,
        }
    }

    /// A numeral's value, and whether that is a guess. An error is the rest of a sentence about its cell.
    pub fn value(
        &self,
        numeral: Numeral,
        field: usize,
        measure: Measure,
        reading: &Reading,
    ) -> Result<(f64, bool), Text> {
        let [point, comma] = match numeral.value(None) {
            Ok(value) => return Ok((value, false)),
            Err(values) => values,
        };
        let (small, large) = (point.min(comma), point.max(comma));
        let with = |mark| if mark == Mark::Point { point } else { comma };
        let proposed = match self.evidence[field] {
            Evidence::Sure(mark) => return Ok((with(mark), false)),
            _ if measure == Measure::Count && small.fract() != 0.0 => return Ok((large, false)),
            Evidence::Alike(mark) => Some((with(mark), false)),
            Evidence::Unlike(mark) => Some((with(mark), true)),
            Evidence::Delimiter => (point == small).then_some((point, true)),
            Evidence::Nothing => None,
        };
        let others = (self.lengths.iter())
            .find(|(unit, _)| measure == Measure::Length && *unit == numeral.unit);
        let is_believable = |&(value, _): &(f64, bool)| {
            others.is_none_or(|(_, [least, most])| {
                let distance = |value: f64| (least / value).max(value / most);
                distance(value) <= UNBELIEVABLE.max(distance(small).min(distance(large)))
            })
        };
        proposed.filter(is_believable).ok_or_else(|| {
            let flag = reading.choices.flag("--decimal point|comma");
            let written = small.to_string().replace('.', ",");
            let meanings = Text::joining(
                format!("which may mean {small} or {large}").into(),
                format!("que pode ser {written} ou {large}").into(),
            );
            let remedy = text!(
                "choose the decimal mark{flag}",
                "escolha o separador decimal{flag}"
            );
            Text::join(&[meanings, remedy], ": ")
        })
    }
}
