//! Tells a table's data from its titles, totals and remarks. Every row left out goes in the account.

use super::{Cell, Numeral, Role, Row, Table, at, normalise};
use crate::document::{Error, Text};
use crate::files::import::container::sides;
use crate::files::import::{Reading, excerpt};
use std::ops::RangeInclusive;

const TOTALS: &[&str] = &[
    "total",
    "totals",
    "totais",
    "subtotal",
    "sub total",
    "grand total",
    "total geral",
    "sum",
    "soma",
    "somatorio",
];

/// `required` are the columns that every entry fills.
pub(super) fn data<'a>(
    table: &'a Table,
    required: &[usize],
    reading: &mut Reading,
) -> Result<Vec<&'a Row>, Error> {
    let rows = &table.sheet.rows;
    let mut skip = |row: &Row, why: Text, warning: Option<Text>| {
        let name = table.row_name(row.number);
        let what = Text::join(&[Text::join(&[name.clone(), why], ", "), quoted(row)], ": ");
        match warning {
            Some(rest) => reading
                .account
                .skip_with_warning(what, about(table, row, rest)),
            None => reading.account.skip(what),
        }
    };
    for row in &rows[..table.header.unwrap_or(table.body)] {
        let warning = row.has_figures().then(|| text!(
            "has figures but stands above the header, so it was skipped: move it down if it is cargo.",
            "tem números mas está acima do cabeçalho, então foi ignorada: passe-a para baixo se for carga."
        ));
        skip(row, text!("above the table", "acima da tabela"), warning);
    }
    let header_rows = &rows[table.header.unwrap_or(table.body)..table.body];
    let widest = header_rows
        .iter()
        .max_by_key(|row| (row.cells.len(), row.written));
    let comma_header = widest.filter(|_| table.sheet.has_commas);
    let wordy = comma_header.map_or(Vec::new(), |header| {
        without_numbers(&rows[table.body..], header)
    });
    let mut data: Vec<&Row> = Vec::new();
    for (index, row) in rows.iter().enumerate().skip(table.body) {
        let complete = required.iter().all(|&column| !row.cell(column).is_blank());
        if header_rows.iter().any(|header| header.cells == row.cells) {
            skip(row, text!("the header again", "o cabeçalho de novo"), None);
        } else if is_total(table, row, complete, &data, required)
            || (index + 1 == rows.len() && adds_up(table, row, &data, complete))
        {
            let warning = complete.then(|| text!(
                "was taken for a row of totals and skipped: give it a name of its own if it is cargo.",
                "foi tomada por uma linha de totais e ignorada: dê-lhe um nome próprio se for carga."
            ));
            skip(row, text!("totals", "totais"), warning);
        } else if is_remark(row, required) {
            let warning = names_cargo(table, row).then(|| text!(
                "has a name but no figures, so it was skipped: if it is cargo, that cargo is missing from the load.",
                "tem um nome mas não tem números, então foi ignorada: se for carga, essa carga está faltando."
            ));
            skip(row, text!("no figures", "sem números"), warning);
        } else if comma_header.is_some_and(|header| spills(row, header, &wordy)) {
            return Err(Error::whole(at(
                table.row_name(row.number),
                text!(
                    "has more cells than the header, as when a decimal comma splits a number: put such numbers in quotes, or save with semicolons",
                    "tem mais células que o cabeçalho, como quando a vírgula decimal parte um número: ponha esses números entre aspas, ou salve com ponto e vírgula"
                ),
            )));
        } else {
            data.push(row);
        }
    }
    if data.is_empty() {
        return Err(Error::whole(table.about(text!(
            "the table has no rows under its header: add some",
            "a tabela não tem linhas abaixo do cabeçalho: acrescente algumas"
        ))));
    }
    for row in data
        .iter()
        .filter(|row| is_among(&table.sheet.hidden_rows, row.number))
    {
        let rest = text!(
            "is hidden or filtered out, and was read all the same: delete it if it is not to be loaded.",
            "está oculta ou filtrada, e foi lida mesmo assim: apague-a se ela não deve ser carregada."
        );
        reading.account.warn(about(table, row, rest));
    }
    Ok(data)
}

/// `ranges` are in order.
pub fn is_among(ranges: &[RangeInclusive<u32>], number: u32) -> bool {
    let first = ranges.partition_point(|range| *range.end() < number);
    ranges
        .get(first)
        .is_some_and(|range| range.contains(&number))
}

fn quoted(row: &Row) -> Text {
    let cells: Vec<String> = row.filled().take(8).map(Cell::show).collect();
    Text::verbatim(format!("\"{}\"", excerpt(&cells.join(" "))))
}

/// A sentence that begins with a row and its contents.
fn about(table: &Table, row: &Row, rest: Text) -> Text {
    let parts = [table.row_name(row.number), quoted(row), rest];
    table.capitalised(Text::join(&parts, ", "))
}

/// A heading between rows looks the same as cargo whose sizes were forgotten.
fn names_cargo(table: &Table, row: &Row) -> bool {
    let roles = [Role::Id, Role::Product, Role::Quantity];
    let mut cells = roles.iter().filter_map(|&role| table.column(role));
    cells.any(|column| {
        let text = row.cell(column).show();
        text.contains(char::is_alphanumeric) && !text.starts_with("# ")
    })
}

fn value(cell: &Cell) -> Option<f64> {
    let value = cell.numeral()?.value(None);
    Some(value.unwrap_or_else(|[point, comma]| point.max(comma)))
}

fn is_sum(row: &Row, above: &[&Row], column: usize) -> bool {
    let sum = || {
        above
            .iter()
            .filter_map(|row| value(row.cell(column)))
            .sum::<f64>()
    };
    value(row.cell(column)).is_some_and(|total| (total - sum()).abs() <= 1e-6 * total.abs())
}

/// Cargo may be named "Total 5L", so a row that has all its figures must be named "Total" and no more,
/// or end the table with the sum of the quantities.
fn is_total(table: &Table, row: &Row, complete: bool, above: &[&Row], required: &[usize]) -> bool {
    let label = row
        .cells
        .iter()
        .find(|cell| !cell.is_blank() && value(cell).is_none());
    let Some(Cell::Text(label)) = label else {
        return false;
    };
    let label = normalise(label);
    let displaces_a_figure = required.iter().any(|&column| {
        !matches!(table.columns[column].heading.role, Role::Id | Role::Product)
            && !row.cell(column).show().contains(char::is_numeric)
    });
    let sums_up = || {
        let is_last = table
            .sheet
            .rows
            .last()
            .is_some_and(|last| last.number == row.number);
        is_last
            && above.len() > 1
            && table
                .column(Role::Quantity)
                .is_some_and(|column| is_sum(row, above, column))
    };
    let begins = |word: &&str| {
        label
            .strip_prefix(word)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    };
    !above.is_empty()
        && (TOTALS.contains(&label.as_str())
            || (TOTALS.iter().any(begins) && (!complete || displaces_a_figure || sums_up())))
}

/// A last row of sums with no label. It lacks a size, or the name that the others have.
fn adds_up(table: &Table, row: &Row, above: &[&Row], complete: bool) -> bool {
    let unnamed = table.column(Role::Id).is_some_and(|column| {
        row.cell(column).is_blank() && above.iter().all(|row| !row.cell(column).is_blank())
    });
    let mut filled = (0..table.columns.len()).filter(|&column| {
        table.columns[column].heading.role != Role::Skip && !row.cell(column).is_blank()
    });
    above.len() > 1 && (!complete || unnamed) && filled.all(|column| is_sum(row, above, column))
}

/// A heading between rows, a footer, or a ruled line: words alone.
fn is_remark(row: &Row, required: &[usize]) -> bool {
    // Sides such as `40x30` are figures too.
    let is_figure = |cell: &Cell| {
        let text = cell.show();
        *cell == Cell::UnsavedFormula || sides(&text).all(|side| Numeral::parse(side).is_some())
    };
    let has_figure = required.iter().any(|&column| is_figure(row.cell(column)));
    let is_rule = row
        .filled()
        .all(|cell| !cell.show().contains(char::is_alphanumeric));
    let is_comment = matches!(row.cell(0), Cell::Text(text) if text.starts_with("# "));
    !has_figure
        && (is_rule
            || is_comment
            || row.filled().count() == 1
            || row.filled().all(|cell| value(cell).is_none())
                && required.iter().any(|&column| row.cell(column).is_blank()))
}

/// For each column, whether no row of the header's length has a number there. Empty if there is no such row.
fn without_numbers(rows: &[Row], header: &Row) -> Vec<bool> {
    let even = || rows.iter().filter(|row| row.written == header.written);
    if even().next().is_none() {
        return Vec::new();
    }
    (0..header.cells.len())
        .map(|column| even().all(|row| value(row.cell(column)).is_none()))
        .collect()
}

/// A split number pushes the last cell past the header, or a figure into a remark that was left empty.
fn spills(row: &Row, header: &Row, wordy: &[bool]) -> bool {
    let last = row.cells.len() - 1;
    last >= header.cells.len()
        || (row.written > header.written
            && wordy.get(last) == Some(&true)
            && value(row.cell(last)).is_some())
}
