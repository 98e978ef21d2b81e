//! Tables as CSV, in which a user's text stays text.

use crate::document::Language;
use crate::show::{Cell, Table};

const IN_MEMORY: &str = "writing to memory does not fail";

/// In the dialect that spreadsheets of the language open: Portuguese has semicolons and decimal commas.
pub fn write(table: &Table, language: Language) -> Vec<u8> {
    let delimiter = if language == Language::Portuguese {
        b';'
    } else {
        b','
    };
    // A spreadsheet would run a text that begins like a formula.
    let guard = |text: String| {
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            format!("'{text}")
        } else {
            text
        }
    };
    let field = |cell: &Cell| match cell {
        Cell::Number(_) => cell.show(language),
        other => guard(other.show(language)),
    };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .flexible(true)
        .from_writer(Vec::new());
    writer
        .write_record(
            table
                .columns
                .iter()
                .map(|column| guard(column.get(language).to_owned())),
        )
        .expect(IN_MEMORY);
    for row in &table.rows {
        writer
            .write_record(row.cells.iter().map(field))
            .expect(IN_MEMORY);
    }
    let bytes = writer.into_inner().expect(IN_MEMORY);
    // Excel reads UTF-8 only after a byte order mark, which other programs are better off without.
    if bytes.is_ascii() {
        bytes
    } else {
        ["\u{feff}".as_bytes(), &bytes].concat()
    }
}
