//! XLSX and ODS. Both are zip archives, whose inflated size is measured before a parser sees them.

mod ods;
mod xlsx;

use super::header::has_header;
use super::{Cell, Sheet};
use crate::document::{Error, Text};
use crate::files::import::{File, Reading, stem};
use calamine::{Data, Reader, SheetType, SheetVisible};
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor, Read};

const LARGEST_INFLATED: u64 = 256 << 20;

type Bytes<'a> = Cursor<&'a [u8]>;
type Archive<'a> = zip::ZipArchive<Bytes<'a>>;

pub(in crate::files::import) fn workbook(
    file: &File,
    reading: &mut Reading,
) -> Result<Vec<Sheet>, Error> {
    let bytes = Cursor::new(file.bytes.as_slice());
    let mut archive = zip::ZipArchive::new(bytes.clone()).map_err(damaged)?;
    measure(&mut archive)?;
    let mut sheets = if archive.index_for_name("content.xml").is_some() {
        reading.account.format = Some(Text::verbatim("ODS"));
        ods::sheets(&mut archive, bytes, reading)?
    } else {
        reading.account.format = Some(Text::verbatim("XLSX"));
        xlsx::sheets(&mut archive, bytes, reading)?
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
fn measure(archive: &mut Archive) -> Result<(), Error> {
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

/// Visits each opening tag of an archive's entry, with its local name. An entry that is missing has none.
fn each_tag(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(&str, &BytesStart),
) -> Result<(), Error> {
    let Ok(entry) = archive.by_name(path) else {
        return Ok(());
    };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(entry));
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().into_inner(), &tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

/// By its local name.
fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut attributes = attributes.with_checks(false).flatten();
    let found = attributes.find(|attribute| attribute.key.local_name().into_inner() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

fn each_sheet<'a, Book: Reader<Bytes<'a>>>(
    mut book: Book,
    reading: &mut Reading,
    mut fill: impl FnMut(&mut Book, &mut Sheet) -> Result<(), Error>,
) -> Result<Vec<Sheet>, Error> {
    let (mut sheets, mut cells) = (Vec::new(), 0);
    for listed in book.sheets_metadata().to_vec() {
        let name = listed.name;
        if listed.visible != SheetVisible::Visible || listed.typ != SheetType::WorkSheet {
            let what = text!(
                "{name}: a hidden sheet or a chart",
                "{name}: aba oculta ou gráfico"
            );
            if listed.typ == SheetType::WorkSheet {
                let warning = text!(
                    "The sheet \"{name}\" is hidden, so it was skipped: unhide it if it holds cargo.",
                    "A aba \"{name}\" está oculta, então foi ignorada: reexiba-a se ela tiver carga."
                );
                reading.account.skip_with_warning(what, warning);
            } else {
                reading.account.skip(what);
            }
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

fn cell(data: &Data) -> Cell {
    match data {
        Data::Int(number) => Cell::Number(*number as f64, None),
        Data::Float(number) if number.is_finite() => Cell::Number(*number, None),
        // A spreadsheet turns 1.5 or 3/4 into a date unasked; its serial number must not pass for a size.
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::Text(format!("{year}-{month:02}-{day:02}"))
        }
        other => Cell::text(&other.to_string()),
    }
}
