//! Tables as people save them. A file becomes [`Sheet`]s of raw cells, the header gives each column a
//! [`Role`], and the rows under it become the entries of a document's list.

mod delimited;
mod entries;
mod header;
mod lists;
mod numeral;
mod role;
mod rows;
mod truck;
mod workbook;

pub use delimited::delimited;
pub use role::Role;
pub use workbook::workbook;

use super::{Draft, Reading, Setting};
use crate::document::{Error, Text};
use header::Headed;

const MOST_ROWS: usize = 200_000;
const MOST_COLUMNS: usize = 500;
const MOST_CELLS: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// Without the space around it.
    Text(String),
    Number(f64),
}

static BLANK: Cell = Cell::Text(String::new());

impl Cell {
    fn text(text: &str) -> Self {
        let text = text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        });
        // The two ways in which programs keep a spreadsheet from evaluating a text.
        let quoted = text
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'));
        let guarded = text
            .strip_prefix('\'')
            .filter(|rest| rest.starts_with(['=', '+', '-', '@']));
        Self::Text(quoted.or(guarded).unwrap_or(text).to_owned())
    }

    fn is_blank(&self) -> bool {
        *self == BLANK
    }

    fn show(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => number.to_string(),
        }
    }
}

pub struct Row {
    /// From 1, as a spreadsheet or an editor shows it.
    number: u32,
    /// Without the blank ones at the end, which `written` counts too.
    cells: Vec<Cell>,
    written: usize,
}

impl Row {
    fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&BLANK)
    }

    fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.is_blank())
    }
}

#[derive(Default)]
pub struct Sheet {
    /// The file's name, or the sheet's own in a workbook.
    name: String,
    /// The name of an instance that is read from it.
    title: String,
    /// Whether commas part its cells, which makes a comma in a number a hazard.
    has_commas: bool,
    /// Without the empty ones.
    rows: Vec<Row>,
    cells: usize,
}

impl Sheet {
    fn add(&mut self, number: u32, mut cells: Vec<Cell>) -> Result<(), Error> {
        let written = cells.len();
        cells.truncate(
            cells
                .iter()
                .rposition(|cell| !cell.is_blank())
                .map_or(0, |last| last + 1),
        );
        self.cells += cells.len();
        if self.rows.len() == MOST_ROWS || cells.len() > MOST_COLUMNS || self.cells > MOST_CELLS {
            return Err(too_many_cells());
        }
        if !cells.is_empty() {
            self.rows.push(Row {
                number,
                cells,
                written,
            });
        }
        Ok(())
    }
}

fn too_many_cells() -> Error {
    Error::whole(text!(
        "the table is past the limit of 200,000 rows, 500 columns or 5,000,000 cells: split it, or delete what is not cargo",
        "a tabela passa do limite de 200.000 linhas, 500 colunas ou 5.000.000 de células: divida-a, ou apague o que não é carga"
    ))
}

pub fn read(sheets: Vec<Sheet>, reading: &mut Reading) -> Result<Vec<Draft>, Error> {
    reading.account.offer(Setting::Decimal);
    let several = sheets.len() > 1;
    let (mut tables, mut headless) = (Vec::new(), Vec::new());
    for (index, sheet) in sheets.into_iter().enumerate() {
        let name = sheet.name.clone();
        match Headed::find(sheet, index, several, reading) {
            Some(table) => tables.push(table),
            None => headless.push(name),
        }
    }
    if tables.is_empty() {
        let flag = reading.choices.flag("--columns id,width,height,quantity");
        return Err(Error::whole(text!(
            "no row names the columns: add a header such as \"width, height, quantity\", or say what each column holds{flag}",
            "nenhuma linha dá nome às colunas: acrescente um cabeçalho como \"largura; altura; quantidade\", ou diga o que há em cada coluna{flag}"
        )));
    }
    for name in headless {
        reading.account.skip(text!(
            "{name}: no row names its columns",
            "{name}: nenhuma linha dá nome às colunas"
        ));
    }
    lists::read(tables, reading)
}

/// A column's letters, as in a spreadsheet.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.to_string()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}

/// A sentence that begins at a place.
fn at(place: Text, rest: Text) -> Text {
    Text::join(&[place, rest], " ")
}
