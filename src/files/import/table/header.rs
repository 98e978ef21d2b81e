//! Finds a sheet's header, under any title, and gives each column its role.

use super::role::{Heading, normalise};
use super::roles::names_boxes;
use super::{Cell, MOST_CELLS, Merge, Role, Row, Sheet, at, guess, letters};
use crate::document::{Error, Text};
use crate::files::import::{Reading, SheetView, excerpt};
use crate::files::units::{Measure, Unit};

/// How far down a header may stand.
pub const TOP_ROWS: usize = 50;
const ROWS_IN_VIEW: usize = 6;
/// The most columns that a message names.
const MOST_TITLES: usize = 12;

pub struct Column {
    pub heading: Heading,
    pub title: String,
}

/// A sheet with its columns.
pub struct Table {
    pub(super) sheet: Sheet,
    pub(super) columns: Vec<Column>,
    /// The index of the header's first row, and of the first row of data.
    pub(super) header: Option<usize>,
    pub(super) body: usize,
    /// Whether anything says what its columns hold.
    pub(super) is_known: bool,
    pub(super) is_set_by_hand: bool,
    /// Begins each message when there are several sheets.
    prefix: String,
}

/// How many different roles a row names.
pub(super) fn names_known(cells: &[Cell]) -> usize {
    if names_boxes(cells.iter().map(Cell::show)) {
        return cells.len();
    }
    let mut roles: Vec<Role> = cells
        .iter()
        .map(|cell| Heading::read(&cell.show()).role)
        .filter(|&role| role != Role::Skip)
        .collect();
    roles.sort_by_key(|&role| role as u8);
    roles.dedup();
    roles.len()
}

pub(super) fn has_header(sheet: &Sheet) -> bool {
    let mut top = sheet.rows.iter().take(TOP_ROWS);
    top.any(|row| names_known(&row.cells) > 1)
}

/// Whether `upper` names groups of the columns that `lower` names, as "Dimensions" over "width" and "height".
fn is_stacked(upper: &Row, lower: &Row) -> bool {
    let is_side =
        |column| Heading::read(&lower.cell(column).show()).role.measure() == Some(Measure::Length);
    let spans_sides = |column: usize| {
        let (first, next) = (upper.cell(column), upper.cell(column + 1));
        !first.is_blank()
            && (next.is_blank() || next == first)
            && is_side(column)
            && is_side(column + 1)
    };
    // A lone cell at the left is a title.
    let is_title =
        upper.cells.len() == 1 && Heading::read(&upper.cell(0).show()).role != Role::Size;
    upper.number.checked_add(1) == Some(lower.number)
        && !is_title
        && !upper.has_figures()
        && (0..lower.cells.len()).any(spans_sides)
}

impl Column {
    fn titled(title: &str) -> Self {
        Self {
            heading: Heading::read(title),
            title: excerpt(&title.split_whitespace().collect::<Vec<_>>().join(" ")),
        }
    }

    /// A column of a header of two rows. A group's name and unit go for all columns up to the next group.
    fn stacked(upper: &Row, lower: &Row, column: usize) -> Self {
        let own = lower.cell(column).show();
        if own.is_empty() {
            return Self::titled(&upper.cell(column).show());
        }
        let mut groups = (0..=column).rev().map(|column| upper.cell(column));
        let group = groups
            .find(|cell| !cell.is_blank())
            .map(Cell::show)
            .unwrap_or_default();
        let name = group.split(['(', '[']).next().unwrap_or_default();
        let (alone, together) = (Self::titled(&own), Self::titled(&format!("{name} {own}")));
        let mut column = match together.heading.role {
            Role::Skip => alone,
            _ => together,
        };
        let measure = column.heading.role.measure();
        let of_group = Heading::read(&group)
            .unit
            .filter(|unit| Some(unit.measure) == measure);
        column.heading.unit = column.heading.unit.or(of_group);
        column
    }
}

impl Table {
    pub(super) fn find(sheet: Sheet, index: usize, several: bool, reading: &mut Reading) -> Self {
        let top = &sheet.rows[..sheet.rows.len().min(TOP_ROWS)];
        let merit = |row: &Row| {
            if row.has_figures() {
                0
            } else {
                names_known(&row.cells)
            }
        };
        let width = top.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let named = (0..top.len())
            .rev()
            .max_by_key(|&row| merit(&top[row]))
            .filter(|&row| merit(&top[row]) > usize::from(width > 1));
        let by_hand = reading
            .choices
            .columns
            .get(index)
            .filter(|roles| !roles.is_empty());
        // With no names that we know, the data begins at the first row of numbers.
        let numbers = top.iter().position(Row::has_figures).unwrap_or(0);
        let header = named.or(numbers
            .checked_sub(1)
            .filter(|&row| top[row].filled().count() > 1));
        let upper = named.and_then(|row| {
            (row.saturating_sub(1)..=row).find(|&row| {
                top.get(row + 1)
                    .is_some_and(|lower| is_stacked(&top[row], lower))
            })
        });
        let column = |column| match (upper, header) {
            (Some(row), _) => Column::stacked(&top[row], &top[row + 1], column),
            (None, Some(row)) => Column::titled(&top[row].cell(column).show()),
            (None, None) => Column::titled(""),
        };
        let prefix = if several {
            format!("{}: ", sheet.name)
        } else {
            String::new()
        };
        let last = upper.map(|row| row + 1).or(header);
        let mut table = Self {
            columns: (0..width).map(column).collect(),
            header: upper.or(header),
            body: last.map_or(numbers, |row| row + 1),
            is_known: false,
            is_set_by_hand: by_hand.is_some(),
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
        table.fill_merges(reading);
        reading.account.sheets.push(table.view());
        let in_use = table
            .columns
            .iter()
            .any(|column| column.heading.role != Role::Skip);
        table.is_known = in_use && (named.is_some() || by_hand.is_some() || guessed);
        table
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

    fn guess(&mut self, reading: &mut Reading) {
        let forms = reading
            .expected()
            .map_or(guess::PLAIN, |target| target.columns);
        let rows = &self.sheet.rows[self.body.min(self.sheet.rows.len())..];
        let rows = &rows[..rows.len().min(TOP_ROWS)];
        self.assign(&guess::roles(rows, self.columns.len(), forms));
        let labels = self
            .columns
            .iter()
            .map(|column| column.heading.role.label());
        let warning = [
            text!(
                "No row names the columns in words that are known, so they were taken in the form's order. Check each: ",
                "Nenhuma linha dá às colunas nomes conhecidos, então elas foram lidas na ordem do formulário. Confira cada uma: "
            ),
            Text::join(&labels.take(MOST_TITLES).collect::<Vec<_>>(), "; "),
            Text::verbatim("."),
        ];
        reading.account.warn(Text::join(&warning, ""));
    }

    /// Gives each row of data the value of a merged cell that covers it.
    fn fill_merges(&mut self, reading: &mut Reading) {
        // Ranges cannot overlap in a sound workbook, so this bounds the work on any other.
        let mut room = MOST_CELLS;
        for Merge { column, rows } in std::mem::take(&mut self.sheet.merges) {
            let role = self.columns.get(column).map(|column| column.heading.role);
            let body = self.sheet.rows.get_mut(self.body..).unwrap_or_default();
            let first = body.binary_search_by_key(rows.start(), |row| row.number);
            let (Some(role), Ok(first)) = (role.filter(|&role| role != Role::Skip), first) else {
                continue;
            };
            let (value, before) = (body[first].cell(column).clone(), room);
            if value.is_blank() {
                continue;
            }
            let below = body[first + 1..].iter_mut().take(room);
            for row in below.take_while(|row| rows.contains(&row.number)) {
                row.cells
                    .resize(row.cells.len().max(column + 1), Cell::text(""));
                row.cells[column] = value.clone();
                room -= 1;
            }
            if room < before && matches!(role, Role::Quantity | Role::Weight) {
                let (first, last, shown) = (*rows.start(), rows.end(), excerpt(&value.show()));
                let rest = text!(
                    "is merged down to row {last}, and each of those rows took its whole value, {shown}: split it if they share it.",
                    "está mesclada até a linha {last}, e cada uma dessas linhas ficou com o valor inteiro, {shown}: desfaça a mesclagem se elas o dividem."
                );
                reading
                    .account
                    .warn(self.capitalised(at(self.cell_name(first, column), rest)));
            }
        }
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

    /// The file's name, or the sheet's own in a workbook.
    pub fn name(&self) -> &str {
        &self.sheet.name
    }

    /// The name of an instance that is read from it.
    pub fn title(&self) -> &str {
        &self.sheet.title
    }

    /// The column with this title, in any letter case and spacing.
    pub fn titled(&self, title: &str) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| normalise(&column.title) == normalise(title))
    }

    /// A column's filled cells under the header.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &Cell> {
        let rows = self.sheet.rows.iter().skip(self.body);
        rows.map(move |row| row.cell(column))
            .filter(|cell| !cell.is_blank())
    }

    /// The same, as they are written.
    pub fn texts(&self, column: usize) -> impl Iterator<Item = String> {
        self.cells(column).map(Cell::show)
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
    pub(super) fn require_one(&self, role: Role, reading: &Reading) -> Result<(), Error> {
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
        if role == Role::Quantity {
            return Err(Error::whole(text!(
                "{prefix}columns {first} and {second} could both be the quantity. Which one counts the pieces to load? Delete the other, or say what each column holds{flag}",
                "{prefix}tanto a coluna {first} como a {second} podem ser a quantidade. Qual delas conta os volumes a carregar? Apague a outra, ou diga o que há em cada coluna{flag}"
            )));
        }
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

    /// The header's first titles, for a message.
    pub(super) fn titles(&self) -> String {
        let titles = self.columns.iter().map(|column| column.title.as_str());
        let titles = titles.filter(|title| !title.is_empty()).take(MOST_TITLES);
        titles.collect::<Vec<_>>().join(", ")
    }

    pub fn lacks(&self, role: Role, reading: &Reading) -> Error {
        let (prefix, flag) = (&self.prefix, reading.choices.flag("--columns"));
        let among = match self.titles() {
            titles if titles.is_empty() => titles,
            titles => format!(" ({titles})"),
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

    /// A sentence that begins with the name of a row or a cell. A sheet's name before that keeps its letter case.
    pub(super) fn capitalised(&self, sentence: Text) -> Text {
        Text::build(|language| {
            let mut sentence = sentence.get(language).to_owned();
            if let Some(first) = sentence.get_mut(..1).filter(|_| self.prefix.is_empty()) {
                first.make_ascii_uppercase();
            }
            sentence
        })
    }

    /// A sentence about this sheet.
    pub fn about(&self, sentence: Text) -> Text {
        Text::join(&[Text::verbatim(&self.prefix), sentence], "")
    }
}
