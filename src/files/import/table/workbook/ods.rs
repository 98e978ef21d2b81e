//! ODS. calamine gives the values alone, so one pass over `content.xml` finds what is hidden or merged, the units
//! that cells show, and the formulas with no value. It also measures the sheets before calamine lays them out.

use super::{Archive, Bytes, attribute, cell, damaged, each_sheet};
use crate::document::Error;
use crate::files::import::Reading;
use crate::files::import::table::{Cell, MOST_CELLS, Merge, Numeral, Sheet, too_many_cells};
use crate::files::units::Unit;
use calamine::{Ods, Reader};
use quick_xml::events::{BytesStart, Event};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::ops::RangeInclusive;

/// Rows and columns count from 1.
#[derive(Default)]
struct Survey {
    hidden_rows: Vec<RangeInclusive<u32>>,
    hidden_columns: Vec<RangeInclusive<u32>>,
    merges: Vec<Merge>,
    /// What stands in place of calamine's cells, by row and column.
    cells: BTreeMap<(u32, u32), Cell>,
}

pub(super) fn sheets(
    archive: &mut Archive,
    bytes: Bytes,
    reading: &mut Reading,
) -> Result<Vec<Sheet>, Error> {
    let content = archive.by_name("content.xml").map_err(damaged)?;
    let mut surveys = survey(BufReader::new(content))?;
    each_sheet(Ods::new(bytes).map_err(damaged)?, reading, |book, sheet| {
        let survey = surveys.remove(&sheet.name).unwrap_or_default();
        (sheet.hidden_rows, sheet.hidden_columns) = (survey.hidden_rows, survey.hidden_columns);
        sheet.merges = survey.merges;
        let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (values, number) in range.rows().zip(top + 1..) {
            let margin = (0..left).map(|_| Cell::text(""));
            let mut cells: Vec<Cell> = margin.chain(values.iter().map(cell)).collect();
            for (&(_, column), cell) in survey.cells.range((number, 1)..=(number, u32::MAX)) {
                cells.resize(cells.len().max(column as usize), Cell::text(""));
                cells[column as usize - 1] = cell.clone();
            }
            sheet.add(number, cells)?;
        }
        Ok(())
    })
}

/// The rows or columns that an element stands for, after the `last`.
fn repeated(last: &RangeInclusive<u32>, tag: &BytesStart, name: &str) -> RangeInclusive<u32> {
    last.end().saturating_add(1)..=last.end().saturating_add(count(tag, name))
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    let count = attribute(tag, name).and_then(|count| count.parse().ok());
    count.unwrap_or(1).max(1)
}

fn is_hidden(tag: &BytesStart) -> bool {
    attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible")
}

/// The unit of a cell's text, if its number is the cell's value, rounded.
fn shown_unit(text: &str, value: f64) -> Option<Unit> {
    let numeral = Numeral::parse(text)?;
    let readings = numeral.value(None).map_or_else(|both| both, |one| [one; 2]);
    let agrees = readings.iter().any(|shown| (shown - value).abs() <= 0.5);
    numeral.unit.filter(|_| agrees)
}

/// By each sheet's name.
fn survey(content: impl BufRead) -> Result<BTreeMap<String, Survey>, Error> {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let (mut surveys, mut name, mut sheet) = (BTreeMap::new(), String::new(), Survey::default());
    let (mut rows, mut columns) = (0..=0, 0..=0);
    let (mut widest, mut area, mut earlier) = (0_u64, 0_u64, 0_u64);
    // Of the cell that is open.
    let (mut value, mut is_unsaved, mut text) = (None, false, String::new());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => match tag.local_name().into_inner() {
                "table" => {
                    name = attribute(&tag, "name").unwrap_or_default();
                    (rows, columns, widest, earlier, area) = (0..=0, 0..=0, 0, earlier + area, 0);
                }
                "table-column" => {
                    columns = repeated(&columns, &tag, "number-columns-repeated");
                    (sheet.hidden_columns).extend(is_hidden(&tag).then(|| columns.clone()));
                }
                "table-row" => {
                    (rows, columns) = (repeated(&rows, &tag, "number-rows-repeated"), 0..=0);
                    (sheet.hidden_rows).extend(is_hidden(&tag).then(|| rows.clone()));
                }
                "table-cell" | "covered-table-cell" => {
                    columns = repeated(&columns, &tag, "number-columns-repeated");
                    let has = |word: &str| {
                        let mut attributes = tag.attributes().flatten();
                        attributes.any(|attribute| attribute.key.into_inner().contains(word))
                    };
                    let (has_value, has_formula) = (has("value"), has("formula"));
                    if has_value || has_formula {
                        widest = widest.max(u64::from(*columns.end()));
                        area = u64::from(*rows.end()).max(1) * widest;
                    }
                    if area.saturating_add(earlier) > MOST_CELLS as u64 {
                        return Err(too_many_cells());
                    }
                    value = attribute(&tag, "value").and_then(|value| value.parse::<f64>().ok());
                    (is_unsaved, text) = (has_formula && !has_value, String::new());
                    let below = count(&tag, "number-rows-spanned") - 1;
                    sheet.merges.extend((below > 0).then(|| Merge {
                        column: *columns.start() as usize - 1,
                        rows: *rows.start()..=rows.start().saturating_add(below),
                    }));
                }
                // LibreOffice saves a formula whose result is "" with a paragraph and no value.
                "p" => (is_unsaved, text) = (false, String::new()),
                _ => {}
            },
            Event::Text(more) if value.is_some() => text.push_str(&more),
            Event::GeneralRef(entity) if value.is_some() => text.push_str(match &*entity {
                "quot" => "\"",
                "apos" => "'",
                _ => "?",
            }),
            Event::End(tag) => match tag.local_name().into_inner() {
                "table" => _ = surveys.insert(name.clone(), std::mem::take(&mut sheet)),
                "table-cell" | "covered-table-cell" => {
                    let measured =
                        |value| Some(Cell::Number(value, Some(shown_unit(&text, value)?)));
                    let unsaved = std::mem::take(&mut is_unsaved).then_some(Cell::UnsavedFormula);
                    if let Some(cell) = value.take().and_then(measured).or(unsaved) {
                        for row in rows.clone() {
                            let copies =
                                columns.clone().map(|column| ((row, column), cell.clone()));
                            sheet.cells.extend(copies);
                        }
                    }
                }
                _ => {}
            },
            Event::Eof => return Ok(surveys),
            _ => {}
        }
    }
}
