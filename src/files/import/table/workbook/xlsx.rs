//! XLSX. calamine gives the cells, their formats and formulas, and the merged ranges. It does not tell which rows
//! and columns are hidden, so those are read from the sheet's own XML.

use super::{Archive, Bytes, attribute, cell, damaged, each_sheet, each_tag};
use crate::document::Error;
use crate::files::import::Reading;
use crate::files::import::table::{Cell, MOST_COLUMNS, Merge, Sheet, too_many_cells};
use crate::files::units::Unit;
use calamine::{DataRef, Reader, Xlsx};
use quick_xml::events::BytesStart;
use std::collections::{BTreeMap, BTreeSet};

/// What `workbook.xml` says.
#[derive(Default)]
struct Index {
    /// Each sheet's path in the archive, by its name.
    paths: BTreeMap<String, String>,
    /// Programs that cannot calculate ask for this, and save 0 or "" as each formula's value.
    wants_calculation: bool,
}

/// What a sheet has that takes calamine another pass.
#[derive(Default)]
struct Contents {
    merges: bool,
    formulas: bool,
}

pub(super) fn sheets(
    archive: &mut Archive,
    bytes: Bytes,
    reading: &mut Reading,
) -> Result<Vec<Sheet>, Error> {
    let book = Xlsx::new(bytes).map_err(damaged)?;
    let index = Index::read(archive)?;
    each_sheet(book, reading, |book, sheet| {
        let contents = match index.paths.get(&sheet.name) {
            Some(path) => survey(archive, path, sheet)?,
            None => Contents::default(),
        };
        if contents.merges {
            let ranges = book.merge_cells_by_sheet_name(&sheet.name);
            let merge = |range: calamine::Dimensions| Merge {
                column: range.start.1 as usize,
                rows: range.start.0.saturating_add(1)..=range.end.0.saturating_add(1),
            };
            sheet.merges = ranges.map_err(damaged)?.into_iter().map(merge).collect();
        }
        let unsaved = if contents.formulas {
            unsaved_formulas(book, &sheet.name, index.wants_calculation)?
        } else {
            BTreeSet::new()
        };
        fill(book, sheet, &unsaved)
    })
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

impl Index {
    fn read(archive: &mut Archive) -> Result<Self, Error> {
        let targets = |archive: &mut Archive, path: &str, folder: &str| {
            let mut targets = BTreeMap::new();
            each_tag(archive, path, |name, tag| {
                if let ("Relationship", Some(id), Some(target)) =
                    (name, attribute(tag, "Id"), attribute(tag, "Target"))
                {
                    let absolute = target.strip_prefix('/').map(str::to_owned);
                    let path = absolute.unwrap_or_else(|| format!("{folder}{target}"));
                    targets.insert(id, (attribute(tag, "Type").unwrap_or_default(), path));
                }
            })
            .map(|()| targets)
        };
        let main = targets(archive, "_rels/.rels", "")?
            .into_values()
            .find(|(kind, _)| kind.ends_with("/officeDocument"))
            .map_or_else(|| "xl/workbook.xml".to_owned(), |(_, path)| path);
        let (folder, file) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let parts = targets(archive, &format!("{folder}_rels/{file}.rels"), folder)?;
        let mut index = Self::default();
        each_tag(archive, &main, |name, tag| match name {
            "calcPr" => index.wants_calculation = is_set(tag, "fullCalcOnLoad"),
            "sheet" => {
                let path = attribute(tag, "id").and_then(|id| Some(parts.get(&id)?.1.clone()));
                index.paths.extend(attribute(tag, "name").zip(path));
            }
            _ => {}
        })?;
        Ok(index)
    }
}

/// Notes the hidden rows and columns.
fn survey(archive: &mut Archive, path: &str, sheet: &mut Sheet) -> Result<Contents, Error> {
    let number = |tag: &BytesStart, name| attribute(tag, name)?.parse::<u32>().ok();
    let (mut contents, mut row) = (Contents::default(), 0_u32);
    each_tag(archive, path, |name, tag| match name {
        "row" => {
            row = number(tag, "r").unwrap_or(row.saturating_add(1));
            if is_set(tag, "hidden") {
                sheet.hidden_rows.push(row..=row);
            }
        }
        "col" if is_set(tag, "hidden") => {
            let columns = number(tag, "min").zip(number(tag, "max"));
            (sheet.hidden_columns).extend(columns.map(|(first, last)| first..=last));
        }
        "mergeCell" => contents.merges = true,
        "f" => contents.formulas = true,
        _ => {}
    })?;
    Ok(contents)
}

/// The positions of the formulas that have no saved value.
fn unsaved_formulas(
    book: &mut Xlsx<Bytes>,
    name: &str,
    wants_calculation: bool,
) -> Result<BTreeSet<(u32, u32)>, Error> {
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut unsaved, mut stand_ins, mut has_results) = (BTreeSet::new(), Vec::new(), false);
    while let Some(found) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        match (found.formula, found.value) {
            (None, _) => {}
            (_, DataRef::Empty) => _ = unsaved.insert(found.pos),
            (_, DataRef::Float(0.0)) => stand_ins.push(found.pos),
            (_, DataRef::String(text)) if text.is_empty() => stand_ins.push(found.pos),
            _ => has_results = true,
        }
    }
    if wants_calculation && !has_results {
        unsaved.extend(stand_ins);
    }
    Ok(unsaved)
}

/// Cell by cell, since one stray cell far away would make the sheet's range huge.
fn fill(
    book: &mut Xlsx<Bytes>,
    sheet: &mut Sheet,
    unsaved: &BTreeSet<(u32, u32)>,
) -> Result<(), Error> {
    let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
    let units: Vec<Option<(Unit, f64)>> = (reader.styles().iter())
        .map(|style| shown_unit(&style.number_format.as_ref()?.format_code))
        .collect();
    let (mut number, mut cells) = (0, Vec::new());
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let (row, column) = found.get_position();
        let value = match (cell(&found.get_value().clone().into()), units.get(style)) {
            _ if unsaved.contains(&(row, column)) => Cell::UnsavedFormula,
            (Cell::Number(value, _), Some(&Some((unit, divisor)))) => {
                Cell::Number(value / divisor, Some(unit))
            }
            (value, _) => value,
        };
        if value.is_blank() {
            continue;
        }
        if row.saturating_add(1) != number {
            sheet.add(number, std::mem::take(&mut cells))?;
            number = row.saturating_add(1);
        }
        let column = column as usize;
        if column >= MOST_COLUMNS {
            return Err(too_many_cells());
        }
        cells.resize(cells.len().max(column + 1), Cell::text(""));
        cells[column] = value;
    }
    sheet.add(number, cells)
}

/// The unit that a number format such as `0.00 "m"` shows, and what it divides by: each comma after the digits
/// stands for a thousand. A format that chooses its unit by a condition shows none for sure.
fn shown_unit(format: &str) -> Option<(Unit, f64)> {
    let (mut words, mut divisor, mut rest) = (String::new(), 1.0, format.chars());
    while let Some(code) = rest.next() {
        match code {
            ';' => break,
            '"' => words.extend(rest.by_ref().take_while(|&c| c != '"')),
            '\\' => words.extend(rest.next()),
            '_' | '*' => _ = rest.next(),
            '[' => {
                let inside: String = rest.by_ref().take_while(|&c| c != ']').collect();
                if inside.starts_with(['<', '>', '=']) {
                    return None;
                }
                words.extend(inside.strip_prefix('$').and_then(|it| it.split('-').next()));
            }
            '0' | '#' | '?' => divisor = 1.0,
            ',' => divisor *= 1000.0,
            '\'' => words.push(code),
            _ => {}
        }
    }
    Some((Unit::named(&words)?, divisor))
}
