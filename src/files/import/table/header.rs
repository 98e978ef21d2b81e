//! Finds a sheet's header, under any title, and gives each column its role.

use super::numeral::Numeral;
use super::role::{Heading, normalise};
use super::{Cell, Role, Row, Sheet, at, letters};
use crate::document::{Error, Text};
use crate::files::import::{Reading, SheetView, excerpt};
use crate::files::units::Unit;

/// How far down a header may stand.
const TOP_ROWS: usize = 50;
const ROWS_IN_VIEW: usize = 6;

pub struct Column {
    pub heading: Heading,
    pub title: String,
}

/// A sheet whose columns are known.
pub struct Headed {
    pub sheet: Sheet,
    pub columns: Vec<Column>,
    /// The index of the header's row, and of the first row of data.
    pub header: Option<usize>,
    pub body: usize,
    /// Begins each message when there are several sheets.
    prefix: String,
}

/// How many different roles a row names.
pub fn names_known(cells: &[Cell]) -> usize {
    let mut roles: Vec<Role> = cells
        .iter()
        .map(|cell| Heading::read(&cell.show()).role)
        .filter(|&role| role != Role::Skip)
        .collect();
    roles.sort_by_key(|&role| role as u8);
    roles.dedup();
    roles.len()
}

pub fn has_header(sheet: &Sheet) -> bool {
    let mut top = sheet.rows.iter().take(TOP_ROWS);
    top.any(|row| names_known(&row.cells) > 1)
}

fn is_number(cell: &Cell) -> bool {
    match cell {
        Cell::Number(_) => true,
        Cell::Text(text) => Numeral::parse(text).is_some(),
    }
}

impl Headed {
    /// `None` when nothing names its columns.
    pub fn find(sheet: Sheet, index: usize, several: bool, reading: &mut Reading) -> Option<Self> {
        let top = &sheet.rows[..sheet.rows.len().min(TOP_ROWS)];
        let merit = |row: &Row| {
            if row.filled().filter(|cell| is_number(cell)).count() > 1 {
                0
            } else {
                names_known(&row.cells)
            }
        };
        let named = (0..top.len())
            .rev()
            .max_by_key(|&row| merit(&top[row]))
            .filter(|&row| merit(&top[row]) > 1);
        let by_hand = reading
            .choices
            .columns
            .get(index)
            .filter(|roles| !roles.is_empty());
        // With no names that we know, the data begins at the first row of numbers.
        let numbers = top
            .iter()
            .position(|row| row.filled().filter(|cell| is_number(cell)).count() > 1)
            .unwrap_or(0);
        let header = named.or(numbers
            .checked_sub(1)
            .filter(|&row| top[row].filled().count() > 1));
        let width = top.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let column = |column| {
            let title = header
                .map(|row| top[row].cell(column).show())
                .unwrap_or_default();
            Column {
                heading: Heading::read(&title),
                title: excerpt(&title.split_whitespace().collect::<Vec<_>>().join(" ")),
            }
        };
        let prefix = if several {
            format!("{}: ", sheet.name)
        } else {
            String::new()
        };
        let mut table = Self {
            columns: (0..width).map(column).collect(),
            header,
            body: header.map_or(numbers, |row| row + 1),
            prefix,
            sheet,
        };
        table.read_unit_row();
        let guessed = named.is_none() && by_hand.is_none() && reading.proposes() && !several;
        match by_hand {
            Some(roles) => table.assign(roles),
            None if guessed => table.guess(reading),
            None => table.settle_rivals(),
        }
        reading.account.sheets.push(table.view());
        let in_use = table
            .columns
            .iter()
            .any(|column| column.heading.role != Role::Skip);
        (in_use && (named.is_some() || by_hand.is_some() || guessed)).then_some(table)
    }

    /// Takes in a second header row that holds only units, and dashes where there is none.
    fn read_unit_row(&mut self) {
        let unit = |cell: &Cell| Unit::named(cell.show().trim_matches(['(', ')', '[', ']']));
        let is_dash = |cell: &Cell| !cell.show().contains(char::is_alphanumeric);
        let holds_units = |row: &&Row| {
            row.filled().any(|cell| unit(cell).is_some())
                && row
                    .filled()
                    .all(|cell| unit(cell).is_some() || is_dash(cell))
        };
        let Some(row) = self.sheet.rows.get(self.body).filter(holds_units) else {
            return;
        };
        for (column, cell) in self.columns.iter_mut().zip(&row.cells) {
            column.heading.unit = column.heading.unit.or(unit(cell));
        }
        self.body += 1;
    }

    fn assign(&mut self, roles: &[Role]) {
        for (index, column) in self.columns.iter_mut().enumerate() {
            column.heading.role = roles.get(index).copied().unwrap_or(Role::Skip);
            column.heading.stray = None;
        }
    }

    /// The page's first offer for rows that were pasted without their header.
    fn guess(&mut self, reading: &mut Reading) {
        let mut sizes = match reading.host_of("pallet") {
            Some(_) => [Role::Length, Role::Width, Role::Height].iter(),
            None => [Role::Width, Role::Height, Role::Quantity].iter(),
        };
        let mut names = [Role::Id].iter();
        let cells = self
            .sheet
            .rows
            .get(self.body)
            .map_or(&[][..], |row| &row.cells);
        let role = |cell: &Cell| {
            if cell.is_blank() {
                None
            } else if is_number(cell) {
                sizes.next()
            } else {
                names.next()
            }
        };
        let roles: Vec<Role> = cells
            .iter()
            .map(role)
            .map(|role| role.copied().unwrap_or(Role::Skip))
            .collect();
        self.assign(&roles);
        reading.account.note(text!(
            "No row names the columns, so they were guessed: check each.",
            "Nenhuma linha dá nome às colunas, então elas foram adivinhadas: confira cada uma."
        ));
    }

    /// Reads names by their company, and keeps the surest of the columns that claim one role.
    fn settle_rivals(&mut self) {
        let titles: Vec<String> = self
            .columns
            .iter()
            .map(|column| normalise(&column.title))
            .collect();
        let titled = |word: &str| {
            titles
                .iter()
                .position(|title| title.split(' ').next() == Some(word))
        };
        // In C × L × A, the L is the largura.
        if let Some(column) =
            titled("l").filter(|_| titled("w").is_none() && titled("c").or(titled("a")).is_some())
        {
            self.columns[column].heading.role = Role::Width;
        }
        // Beside a box's own length and width, the plain ones are the pallet's.
        for (plain, role) in [("length", Role::PalletLength), ("width", Role::PalletWidth)] {
            if let Some(column) = titled(plain).filter(|_| titles.contains(&format!("box {plain}")))
            {
                self.columns[column].heading.role = role;
            }
        }
        let (packing_solver, has_sides) = (self.is_packing_solver(), self.has(Role::Width));
        let claims: Vec<(Role, usize)> = self
            .columns
            .iter()
            .map(|column| (column.heading.role, column.heading.rank))
            .collect();
        for (index, Column { heading, .. }) in self.columns.iter_mut().enumerate() {
            let is_name = matches!(heading.role, Role::Id | Role::Product);
            let beats = |(other, &(role, rank)): (usize, &(Role, usize))| {
                role == heading.role
                    && (rank < heading.rank || (is_name && rank == heading.rank && other < index))
            };
            let out_of_place = (heading.role == Role::Group && !packing_solver)
                || (heading.role == Role::Size && has_sides);
            if out_of_place || claims.iter().enumerate().any(beats) {
                heading.role = Role::Skip;
            }
        }
        // Orders may name a product by its name as well as by its code.
        let outranked = (0..claims.len()).filter(|&column| {
            claims[column].0 == Role::Id && self.columns[column].heading.role == Role::Skip
        });
        if let Some(column) = outranked
            .min_by_key(|&column| claims[column].1)
            .filter(|_| !self.has(Role::Product))
        {
            self.columns[column].heading.role = Role::Product;
        }
    }

    pub fn is_packing_solver(&self) -> bool {
        let known = "ID WIDTH HEIGHT COPIES COPIES_MIN PROFIT WEIGHT ORIENTED GROUP GROUP_ID COST MAXIMUM_WEIGHT";
        let has = |name: &str| {
            self.columns
                .iter()
                .any(|column| column.title.eq_ignore_ascii_case(name))
        };
        let by_name = ["_items", "_bins"]
            .iter()
            .any(|end| self.sheet.title.ends_with(end));
        let by_header = self
            .columns
            .iter()
            .all(|column| known.split(' ').any(|name| name == column.title));
        has("ID") && has("WIDTH") && has("HEIGHT") && (by_name || by_header)
    }

    fn view(&self) -> SheetView {
        let shown = self
            .sheet
            .rows
            .iter()
            .skip(self.header.unwrap_or(self.body))
            .take(ROWS_IN_VIEW);
        SheetView {
            name: self.sheet.name.clone(),
            roles: self
                .columns
                .iter()
                .map(|column| column.heading.role)
                .collect(),
            rows: shown
                .map(|row| {
                    (
                        row.number,
                        row.cells.iter().map(|cell| excerpt(&cell.show())).collect(),
                    )
                })
                .collect(),
            header: self.header.map(|row| self.sheet.rows[row].number),
        }
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.heading.role == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    /// Refuses two columns that both claim a role.
    pub fn require_one(&self, role: Role, reading: &Reading) -> Result<(), Error> {
        let mut claims =
            (0..self.columns.len()).filter(|&column| self.columns[column].heading.role == role);
        let (Some(first), Some(second)) = (claims.next(), claims.next()) else {
            return Ok(());
        };
        let (prefix, first, second) = (
            &self.prefix,
            self.column_name(first),
            self.column_name(second),
        );
        let flag = reading.choices.flag("--columns");
        let columns = text!(
            "{prefix}columns {first} and {second} both give the",
            "{prefix}as colunas {first} e {second} dão o mesmo dado:"
        );
        let remedy = text!(
            "delete one, or say what each column holds{flag}",
            "apague uma, ou diga o que há em cada coluna{flag}"
        );
        Err(Error::whole(Text::join(
            &[at(columns, role.label()), remedy],
            "; ",
        )))
    }

    pub fn lacks(&self, role: Role, reading: &Reading) -> Error {
        let (prefix, flag) = (&self.prefix, reading.choices.flag("--columns"));
        let titles: Vec<&str> = self
            .columns
            .iter()
            .map(|column| column.title.as_str())
            .filter(|title| !title.is_empty())
            .take(12)
            .collect();
        let among = if titles.is_empty() {
            String::new()
        } else {
            format!(" ({})", titles.join(", "))
        };
        let start = text!(
            "{prefix}no column{among} gives the",
            "{prefix}nenhuma coluna{among} informa:"
        );
        let remedy = text!(
            "name one so, or say what each column holds{flag}",
            "dê esse nome a uma delas, ou diga o que há em cada coluna{flag}"
        );
        Error::whole(Text::join(&[at(start, role.label()), remedy], "; "))
    }

    /// Such as `B (Largura)`.
    pub fn column_name(&self, column: usize) -> String {
        format!("{}{}", letters(column), self.bracketed_title(column))
    }

    fn bracketed_title(&self, column: usize) -> String {
        let title = &self.columns[column].title;
        if title.is_empty() {
            String::new()
        } else {
            format!(" ({title})")
        }
    }

    pub fn cell_name(&self, row: u32, column: usize) -> Text {
        let (prefix, letters, title) =
            (&self.prefix, letters(column), self.bracketed_title(column));
        text!(
            "{prefix}cell {letters}{row}{title}",
            "{prefix}a célula {letters}{row}{title}"
        )
    }

    pub fn row_name(&self, row: u32) -> Text {
        text!("{}row {row}", "{}linha {row}", self.prefix)
    }

    /// A sentence about this sheet.
    pub fn about(&self, sentence: Text) -> Text {
        Text::join(&[Text::verbatim(&self.prefix), sentence], "")
    }
}
