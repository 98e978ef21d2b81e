//! Tables as CSV and XLSX, in which a user's text stays text.

use super::escape;
use crate::Instance;
use crate::document::{Decimal, Language, Solution, Status, Text};
use crate::show::{Cell, Row, Table};
use serde_json::Value;
use std::io::{Cursor, Write};

const IN_MEMORY: &str = "writing to memory does not fail";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const LONGEST_SHEET_NAME: usize = 31;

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

/// The least that makes a workbook: its sheets, and the lists that point at them.
pub fn xlsx(tables: &[Table], language: Language) -> Vec<u8> {
    let each = |entry: &dyn Fn(usize) -> String| (1..=tables.len()).map(entry).collect::<String>();
    let (office, kind) = (
        format!("{SCHEMAS}/officeDocument/2006/relationships"),
        "application/vnd.openxmlformats",
    );
    let relations = |list: String| {
        format!(
            "<Relationships xmlns=\"{SCHEMAS}/package/2006/relationships\">{list}</Relationships>"
        )
    };
    let types = each(&|n| {
        format!(
            "<Override PartName=\"/xl/sheet{n}.xml\" ContentType=\"{kind}-officedocument.spreadsheetml.worksheet+xml\"/>"
        )
    });
    let sheets = each(&|n| {
        format!(
            "<sheet name=\"{}\" sheetId=\"{n}\" r:id=\"rId{n}\"/>",
            sheet_name(n, tables[n - 1].title.get(language))
        )
    });
    let mut parts = vec![
        (
            "[Content_Types].xml".to_owned(),
            format!(
                "<Types xmlns=\"{SCHEMAS}/package/2006/content-types\"><Default Extension=\"rels\" ContentType=\"{kind}-package.relationships+xml\"/>\
             <Override PartName=\"/xl/workbook.xml\" ContentType=\"{kind}-officedocument.spreadsheetml.sheet.main+xml\"/>{types}</Types>"
            ),
        ),
        (
            "_rels/.rels".to_owned(),
            relations(format!(
                "<Relationship Id=\"rId1\" Type=\"{office}/officeDocument\" Target=\"xl/workbook.xml\"/>"
            )),
        ),
        (
            "xl/workbook.xml".to_owned(),
            format!(
                "<workbook xmlns=\"{SCHEMAS}/spreadsheetml/2006/main\" xmlns:r=\"{office}\"><sheets>{sheets}</sheets></workbook>"
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels".to_owned(),
            relations(each(&|n| {
                format!(
                    "<Relationship Id=\"rId{n}\" Type=\"{office}/worksheet\" Target=\"sheet{n}.xml\"/>"
                )
            })),
        ),
    ];
    parts.extend(
        tables
            .iter()
            .zip(1..)
            .map(|(table, n)| (format!("xl/sheet{n}.xml"), worksheet(table, language))),
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .expect(IN_MEMORY);
        write!(
            archive,
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{xml}"
        )
        .expect(IN_MEMORY);
    }
    archive.finish().expect(IN_MEMORY).into_inner()
}

/// Its number keeps a name unique once it is cut short.
fn sheet_name(number: usize, title: &str) -> String {
    let name = format!(
        "{number} {}",
        title.replace(['\\', '/', '?', '*', '[', ']', ':', '\''], " ")
    );
    let mut room = LONGEST_SHEET_NAME;
    let fits = |letter: &char| {
        room.checked_sub(letter.len_utf16())
            .inspect(|&left| room = left)
            .is_some()
    };
    escape(name.chars().take_while(fits).collect::<String>().trim_end())
}

fn worksheet(table: &Table, language: Language) -> String {
    let cell = |cell: &Cell| match cell {
        Cell::Number(number) => format!("<c><v>{number}</v></c>"),
        other => format!(
            "<c t=\"inlineStr\"><is><t xml:space=\"preserve\">{}</t></is></c>",
            escape(&other.show(language))
        ),
    };
    let header: Vec<Cell> = table.columns.iter().cloned().map(Cell::Words).collect();
    let rows = [&header]
        .into_iter()
        .chain(table.rows.iter().map(|row| &row.cells))
        .zip(1..);
    let rows: String = rows
        .map(|(cells, n)| {
            format!(
                "<row r=\"{n}\">{}</row>",
                cells.iter().map(cell).collect::<String>()
            )
        })
        .collect();
    format!(
        "<worksheet xmlns=\"{SCHEMAS}/spreadsheetml/2006/main\"><sheetFormatPr defaultColWidth=\"14\" defaultRowHeight=\"15\"/><sheetData>{rows}</sheetData></worksheet>"
    )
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
