//! OR-Library and 2DPackLib: a count, the stock's two sides, then a record for each item.
//!
//! They differ only in the length of a record. The first side of the stock and of an item is the width.

use super::{MOST_ENTRIES, at_line, real, rectangle, too_many_entries};
use crate::document::{Error, Text};
use crate::files::import::{Cargo, Draft, Reading, Source};
use serde_json::Value;

/// A number and its line.
type Token = (f64, usize);

const LIBRARY_RECORD: usize = 6;

struct Listing<'a> {
    stock: [f64; 2],
    records: &'a [Token],
}

pub fn is_numbers(text: &str) -> bool {
    let is_count = |line: &str| line.trim().parse::<u32>().is_ok();
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    match (lines.next(), lines.next()) {
        (Some(first), Some(second)) => {
            is_count(first)
                && second
                    .split_whitespace()
                    .all(|word| word.parse::<f64>().is_ok())
        }
        (Some(only), None) => {
            only.split_whitespace().count() > 6 && only.split_whitespace().all(is_count)
        }
        _ => false,
    }
}

pub fn numbers(text: &str, name: &str, reading: &mut Reading) -> Result<Vec<Draft>, Error> {
    let words = text
        .lines()
        .zip(1..)
        .flat_map(|(line, number)| line.split_whitespace().map(move |word| (word, number)));
    let tokens = words
        .take(MOST_ENTRIES * LIBRARY_RECORD + 4)
        .map(|(word, line)| Ok((real(word, line)?, line)));
    let tokens = tokens.collect::<Result<Vec<Token>, Error>>()?;
    if tokens.len() > MOST_ENTRIES * LIBRARY_RECORD + 3 {
        return Err(too_many_entries());
    }
    let (record, listings) = layout(&tokens)?;
    reading.account.format = Some(Text::verbatim(if record == LIBRARY_RECORD {
        "2DPackLib"
    } else {
        "OR-Library"
    }));
    if record > 2 {
        reading.account.skip(text!(
            "the items' values: every copy is packed",
            "os valores dos itens: todas as cópias são carregadas"
        ));
    }
    let target = reading.target_for(Source::Rectangles)?;
    let several = listings.len() > 1;
    let draft = |(listing, number): (Listing, usize)| {
        let items = listing.records.chunks(record).zip(1..).map(item).collect();
        let name = if several {
            format!("{name} {number}")
        } else {
            name.to_owned()
        };
        let mut draft = Draft::of_benchmark(target, &name, Cargo::Rectangles(items), reading);
        // 2DPackLib writes -1 for a height that is not known.
        draft.sides = listing
            .stock
            .map(|side| Some(side).filter(|&side| side != -1.0));
        let lines: Vec<usize> = listing
            .records
            .chunks(record)
            .map(|record| record[0].1)
            .collect();
        draft.locate_cargo(move |index, field| super::in_line(&lines, index, field));
        draft
    };
    Ok(listings.into_iter().zip(1..).map(draft).collect())
}

fn item((record, number): (&[Token], usize)) -> Value {
    let value = |index: usize| record[index].0;
    match record.len() {
        LIBRARY_RECORD => rectangle(value(0), value(1), value(2), value(3)),
        // The least and the most copies.
        5 => rectangle(number, value(0), value(1), value(3)),
        4 => rectangle(number, value(0), value(1), value(2)),
        _ => rectangle(number, value(0), value(1), 1.0),
    }
}

/// The length of a record, and the problems. Lines tell it where the file has its usual ones, so that a
/// file cut short cannot pass for another layout.
fn layout(tokens: &[Token]) -> Result<(usize, Vec<Listing<'_>>), Error> {
    let lines: Vec<usize> = tokens
        .chunk_by(|a, b| a.1 == b.1)
        .take(4)
        .map(<[Token]>::len)
        .collect();
    match *lines.as_slice() {
        [1, 2, record @ 2..=LIBRARY_RECORD, ..] => split(tokens, record, false),
        [1, 1, 2, record @ 2..=LIBRARY_RECORD] => split(tokens, record, true),
        _ => {
            let layouts = [
                (4, false),
                (LIBRARY_RECORD, false),
                (5, true),
                (4, true),
                (5, false),
            ];
            let mut fitting = layouts
                .into_iter()
                .filter_map(|(record, several)| split(tokens, record, several).ok());
            fitting.next().ok_or_else(|| {
                Error::whole(text!(
                    "these numbers follow neither OR-Library nor 2DPackLib: give the count, the stock's two sides, then a line for each item",
                    "estes números não seguem a OR-Library nem a 2DPackLib: informe a contagem, os dois lados do estoque e uma linha por item"
                ))
            })
        }
    }
}

fn split(
    tokens: &[Token],
    record: usize,
    several: bool,
) -> Result<(usize, Vec<Listing<'_>>), Error> {
    let last_line = tokens.last().map_or(1, |token| token.1);
    let cut_short = || at_line(last_line, super::cut_short());
    let mut rest = tokens;
    let mut take = |count: usize| rest.split_off(..count).ok_or_else(cut_short);
    let count = |&(value, line): &Token| super::count(value, line);
    let problems = if several { count(&take(1)?[0])? } else { 1 };
    let mut listings = Vec::new();
    for _ in 0..problems {
        let head = take(3)?;
        listings.push(Listing {
            stock: [head[1].0, head[2].0],
            records: take(count(&head[0])?.saturating_mul(record))?,
        });
    }
    match rest.first() {
        None => Ok((record, listings)),
        Some(&(_, line)) => Err(at_line(line, super::too_long())),
    }
}
