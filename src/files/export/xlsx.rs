//! Tables as a workbook, in which a user's text stays text.

use crate::document::{Error, Language};
use crate::show::{Cell, Table};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

/// Excel's limits, in UTF-16 units.
const LONGEST_SHEET_NAME: usize = 31;
const LONGEST_TEXT: usize = 32_767;
/// In characters.
const COLUMN_WIDTH: f64 = 14.0;

pub fn write(tables: &[Table], language: Language) -> Result<Vec<u8>, Error> {
    workbook(tables, language).map_err(|cause| {
        Error::whole(match cause {
            XlsxError::RowColumnLimitError => text!(
                "the table passes a workbook's limit of 1,048,576 rows: write it as CSV",
                "a tabela passa do limite de 1.048.576 linhas de uma planilha: grave-a como CSV"
            ),
            _ => text!(
                "the workbook cannot be made ({cause}): write the table as CSV",
                "não foi possível montar a planilha ({cause}): grave a tabela como CSV"
            ),
        })
    })
}

fn workbook(tables: &[Table], language: Language) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the same plan gives the same bytes.
    let date = ExcelDateTime::from_ymd(1980, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&date));
    for (table, number) in tables.iter().zip(1..) {
        let sheet = workbook.add_worksheet();
        sheet.set_name(sheet_name(number, table.title.get(language)))?;
        fill(sheet, table, language)?;
    }
    workbook.save_to_buffer()
}

fn fill(sheet: &mut Worksheet, table: &Table, language: Language) -> Result<(), XlsxError> {
    for (name, column) in table.columns.iter().zip(0..) {
        sheet.set_column_width(column, COLUMN_WIDTH)?;
        sheet.write_string(0, column, cut(name.get(language), LONGEST_TEXT))?;
    }
    for (cells, row) in table.rows.iter().map(|row| &row.cells).zip(1..) {
        for (cell, column) in cells.iter().zip(0..) {
            match cell {
                Cell::Number(number) => sheet.write_number(row, column, number.to_f64())?,
                text => sheet.write_string(row, column, cut(&text.show(language), LONGEST_TEXT))?,
            };
        }
    }
    Ok(())
}

/// Its number keeps a name unique once it is cut short.
fn sheet_name(number: usize, title: &str) -> String {
    let is_illegal = |c: char| c.is_control() || "\\/?*[]:'\u{fffe}\u{ffff}".contains(c);
    let name = format!("{number} {}", title.replace(is_illegal, " "));
    cut(&name, LONGEST_SHEET_NAME).trim_end().to_owned()
}

fn cut(text: &str, most_units: usize) -> &str {
    let mut units = 0;
    let first_over = text.char_indices().find(|(_, letter)| {
        units += letter.len_utf16();
        units > most_units
    });
    first_over.map_or(text, |(end, _)| &text[..end])
}
