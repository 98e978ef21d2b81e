//! XLSX and ODS. Both are zip archives, whose inflated size is measured before a parser sees them.

use super::header::has_header;
use super::{Cell, MOST_CELLS, MOST_COLUMNS, Sheet, too_many_cells};
use crate::document::{Error, Text};
use crate::files::import::{File, Reading, stem};
use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::{BytesStart, Event};
use std::io::{BufRead, BufReader, Cursor, Read};

const LARGEST_INFLATED: u64 = 256 << 20;

type Bytes<'a> = Cursor<&'a [u8]>;

pub fn workbook(file: &File, reading: &mut Reading) -> Result<Vec<Sheet>, Error> {
    let bytes = Cursor::new(file.bytes.as_slice());
    let mut archive = zip::ZipArchive::new(bytes.clone()).map_err(damaged)?;
    measure(&mut archive)?;
    let mut sheets = if let Ok(content) = archive.by_name("content.xml") {
        reading.account.format = Some(Text::verbatim("ODS"));
        measure_repeats(BufReader::new(content))?;
        each_sheet(Ods::new(bytes).map_err(damaged)?, reading, ods_sheet)?
    } else {
        reading.account.format = Some(Text::verbatim("XLSX"));
        each_sheet(Xlsx::new(bytes).map_err(damaged)?, reading, xlsx_sheet)?
    };
    if sheets.is_empty() {
        return Err(Error::whole(text!(
            "the workbook is empty: choose another",
            "a planilha está vazia: escolha outra"
        )));
    }
    // A sheet's own name serves only to tell it from other tables, which a cover sheet is not.
    if sheets.len() == 1 || sheets.iter().filter(|sheet| has_header(sheet)).count() == 1 {
        for sheet in &mut sheets {
            sheet.title = stem(&file.name);
        }
    }
    Ok(sheets)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::whole(text!(
        "this archive cannot be read as XLSX or ODS ({cause}): save it again from a spreadsheet",
        "este arquivo não pôde ser lido como XLSX nem ODS ({cause}): salve-o de novo no programa de planilhas"
    ))
}

/// Inflates everything once, as the sizes that an archive states may be false.
fn measure(archive: &mut zip::ZipArchive<Bytes>) -> Result<(), Error> {
    let mut room = LARGEST_INFLATED;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size = match entry.size() {
            stated if stated > room => stated,
            _ => std::io::copy(&mut entry.take(room + 1), &mut std::io::sink()).map_err(damaged)?,
        };
        room = room.checked_sub(size).ok_or_else(|| {
            Error::whole(text!(
                "the workbook inflates past the limit of {} MB: save the cargo's sheet alone",
                "descompactada, a planilha passa do limite de {} MB: salve só a aba da carga",
                LARGEST_INFLATED >> 20
            ))
        })?;
    }
    Ok(())
}

/// ODS repeats rows and cells by a count, and the parser would lay out all of them in memory.
fn measure_repeats(content: impl BufRead) -> Result<(), Error> {
    let repeats = |tag: &BytesStart, name: &str| {
        let count = tag
            .try_get_attribute(name)
            .ok()
            .flatten()
            .and_then(|attribute| attribute.value.parse::<u32>().ok());
        u64::from(count.unwrap_or(1))
    };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(content), Vec::new());
    let (mut row, mut column, mut widest, mut area, mut earlier) =
        (0_u64, 0_u64, 0_u64, 0_u64, 0_u64);
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => match tag.local_name().into_inner() {
                "table" => (row, widest, earlier, area) = (0, 0, earlier + area, 0),
                "table-row" => {
                    (row, column) = (row + repeats(&tag, "table:number-rows-repeated"), 0)
                }
                "table-cell" | "covered-table-cell" => {
                    column += repeats(&tag, "table:number-columns-repeated");
                    let holds = |attribute: quick_xml::events::attributes::Attribute| {
                        ["value", "formula"]
                            .iter()
                            .any(|word| attribute.key.into_inner().contains(word))
                    };
                    if tag.attributes().flatten().any(holds) {
                        widest = widest.max(column);
                        area = row.saturating_mul(widest);
                    }
                }
                _ => {}
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
        if area.saturating_add(earlier) > MOST_CELLS as u64 {
            return Err(too_many_cells());
        }
        buffer.clear();
    }
}

fn each_sheet<'a, Book: Reader<Bytes<'a>>>(
    mut book: Book,
    reading: &mut Reading,
    fill: fn(&mut Book, &mut Sheet) -> Result<(), Error>,
) -> Result<Vec<Sheet>, Error> {
    let (mut sheets, mut cells) = (Vec::new(), 0);
    for listed in book.sheets_metadata().to_vec() {
        let name = listed.name;
        if listed.visible != SheetVisible::Visible || listed.typ != SheetType::WorkSheet {
            reading.account.skip(text!(
                "{name}: a hidden sheet or a chart",
                "{name}: aba oculta ou gráfico"
            ));
            continue;
        }
        // The limit on cells holds for the workbook as a whole.
        let mut sheet = Sheet {
            title: name.clone(),
            name,
            cells,
            ..Sheet::default()
        };
        fill(&mut book, &mut sheet)?;
        cells = sheet.cells;
        sheets.extend((!sheet.rows.is_empty()).then_some(sheet));
    }
    Ok(sheets)
}

fn ods_sheet(book: &mut Ods<Bytes>, sheet: &mut Sheet) -> Result<(), Error> {
    let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    for (cells, number) in range.rows().zip(top + 1..) {
        let margin = (0..left).map(|_| Cell::text(""));
        sheet.add(number, margin.chain(cells.iter().map(cell)).collect())?;
    }
    Ok(())
}

/// Cell by cell, since one stray cell far away would make the sheet's range huge.
fn xlsx_sheet(book: &mut Xlsx<Bytes>, sheet: &mut Sheet) -> Result<(), Error> {
    let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
    let (mut number, mut cells) = (0, Vec::new());
    while let Some(found) = reader.next_cell().map_err(damaged)? {
        let ((row, column), value) = (
            found.get_position(),
            cell(&found.get_value().clone().into()),
        );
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

fn cell(data: &Data) -> Cell {
    match data {
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) if number.is_finite() => Cell::Number(*number),
        // A spreadsheet turns 1.5 or 3/4 into a date unasked; its serial number must not pass for a size.
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::Text(format!("{year}-{month:02}-{day:02}"))
        }
        other => Cell::text(&other.to_string()),
    }
}
