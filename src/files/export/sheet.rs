//! Tables as CSV and XLSX, in which a user's text stays text.

use crate::Instance;
use crate::document::{Decimal, Language, Solution, Status, Text};
use crate::show::{Cell, Row, Table};
use serde_json::Value;

const IN_MEMORY: &str = "writing to memory does not fail";

/// In the dialect that spreadsheets of the language open: Portuguese has semicolons and decimal commas.
pub fn csv(table: &Table, language: Language) -> Vec<u8> {
    let (delimiter, mark) = if language == Language::Portuguese {
        (b';', ",")
    } else {
        (b',', ".")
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
        Cell::Number(number) => number.to_string().replace('.', mark),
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

/// One row for each answer of a batch. A list of box sizes also shows each box and its whole pallet.
/// Rows with no name are numbered on from the `earlier` ones.
pub fn batch_table(answers: &[(Instance, Solution)], earlier: usize) -> Table {
    let pallets = answers
        .iter()
        .all(|(instance, _)| instance.problem() == "pallet");
    let mut columns = vec![text!("name", "nome")];
    columns.extend(match pallets {
        true => vec![
            text!("length", "comprimento"),
            text!("width", "largura"),
            text!("height", "altura"),
            text!("per layer", "por camada"),
            text!("layers", "camadas"),
            text!("total", "total"),
        ],
        false => vec![text!("objective", "objetivo"), text!("bound", "limitante")],
    });
    columns.push(text!("status", "situação"));
    let row = |((instance, solution), number): (&(Instance, Solution), usize)| {
        let read = |value: Option<&Value>| value.and_then(Value::as_f64).map(Decimal::nearest);
        let side = |name: &str| read(instance.document()["box"].get(name));
        let figures = match pallets {
            true => vec![
                side("length"),
                side("width"),
                side("height"),
                solution.objective,
                read(solution.details.get("layers")),
                read(solution.details.get("total")),
            ],
            false => vec![solution.objective, solution.bound],
        };
        let mut cells = vec![
            instance
                .name()
                .map_or(Cell::count(number), |name| Cell::Name(name.to_owned())),
        ];
        cells.extend(
            figures
                .into_iter()
                .map(|figure| figure.map_or(Cell::Name(String::new()), Cell::Number)),
        );
        cells.push(Cell::Words(status(solution.status)));
        Row {
            cells,
            placement: None,
        }
    };
    Table {
        title: text!("Results", "Resultados"),
        columns,
        rows: answers.iter().zip(earlier + 1..).map(row).collect(),
    }
}

fn status(status: Status) -> Text {
    match status {
        Status::Optimal => text!("optimal", "ótima"),
        Status::Feasible => text!("feasible", "viável"),
        Status::Infeasible => text!("infeasible", "inviável"),
        Status::Unknown => text!("unknown", "desconhecida"),
    }
}
