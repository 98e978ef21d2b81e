//! CSV, TSV and pasted rows. The delimiter is the one under which a header appears, or failing that
//! the one that gives the most rows of equal length.

use super::header::names_known;
use super::{Cell, MOST_COLUMNS, Sheet, too_many_cells};
use crate::document::Error;
use crate::files::import::{Reading, stem};
use std::collections::BTreeMap;

/// In order of preference: a comma is also a decimal mark, and a space also part of a name.
const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
const SAMPLE_ROWS: usize = 60;

pub(in crate::files::import) fn delimited(
    text: &str,
    name: &str,
    reading: &mut Reading,
) -> Result<Sheet, Error> {
    reading.account.format = Some(text!("Table", "Tabela"));
    // Excel's own hint.
    let stated = text
        .trim_start_matches('"')
        .strip_prefix("sep=")
        .and_then(|rest| rest.bytes().next())
        .filter(|byte| DELIMITERS.contains(byte));
    let best = || {
        DELIMITERS
            .into_iter()
            .rev()
            .max_by_key(|&delimiter| merit(text, delimiter))
    };
    let delimiter = stated.or_else(best).unwrap_or(b',');
    let mut sheet = Sheet {
        name: name.to_owned(),
        title: stem(name),
        has_commas: delimiter == b',',
        ..Sheet::default()
    };
    let (mut line, mut counted) = (1, 0);
    for record in records(text, delimiter).skip(usize::from(stated.is_some())) {
        // The parser passes over empty lines without counting them.
        let from = record
            .position()
            .map_or(0, |position| position.byte() as usize);
        let start = from
            + text.as_bytes()[from..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .count();
        line += text.as_bytes()[counted..start]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count() as u32;
        counted = start;
        if delimiter != b' '
            && record
                .iter()
                .skip(MOST_COLUMNS)
                .any(|field| !field.is_empty())
        {
            return Err(too_many_cells());
        }
        if record
            .iter()
            .any(|field| swallowed_rows(field, delimiter, record.len()))
        {
            return Err(Error::whole(text!(
                "line {line} opens a quote (\") that runs on over the rows below: close it or remove it",
                "a linha {line} abre aspas (\") que avançam pelas linhas de baixo: feche-as ou remova-as"
            )));
        }
        sheet.add(line, cells(&record, delimiter))?;
    }
    Ok(sheet)
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = csv::StringRecord> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Rows of any length from text in memory cannot fail.
    reader.into_records().map_while(Result::ok)
}

fn cells(record: &csv::StringRecord, delimiter: u8) -> Vec<Cell> {
    let fields = record
        .iter()
        .filter(|field| delimiter != b' ' || !field.is_empty());
    // A space before a quote hides it from the parser.
    let unquoted = |field: &str| {
        Cell::text(
            field
                .strip_prefix(" \"")
                .and_then(|rest| rest.strip_suffix('"'))
                .unwrap_or(field),
        )
    };
    fields.take(MOST_COLUMNS + 1).map(unquoted).collect()
}

/// Whether a cell of several lines holds what look like rows, or the file's last line end.
fn swallowed_rows(field: &str, delimiter: u8, columns: usize) -> bool {
    let is_number = |piece: &&str| piece.trim().replace(',', ".").parse::<f64>().is_ok();
    let is_row = |line: &str| {
        let pieces: Vec<&str> = line.split(char::from(delimiter)).collect();
        pieces.len() >= columns && pieces.into_iter().filter(is_number).count() >= 2
    };
    field.lines().skip(1).any(is_row)
}

fn merit(text: &str, delimiter: u8) -> (usize, usize) {
    let rows: Vec<Vec<Cell>> = records(text, delimiter)
        .take(SAMPLE_ROWS)
        .map(|record| cells(&record, delimiter))
        .collect();
    let mut lengths = BTreeMap::new();
    for row in rows.iter().filter(|row| row.len() > 1) {
        *lengths.entry(row.len()).or_insert(0) += 1;
    }
    // Spaces would find names in any title, so they count only when nothing else parts the rows.
    if delimiter == b' '
        && text
            .bytes()
            .take(4000)
            .any(|byte| DELIMITERS[..3].contains(&byte))
    {
        return (0, 0);
    }
    let is_header = |row: &Vec<Cell>| {
        names_known(row)
            >= if delimiter == b' ' {
                row.len().max(2)
            } else {
                2
            }
    };
    (
        usize::from(rows.iter().any(is_header)),
        lengths.into_values().max().unwrap_or(0),
    )
}
