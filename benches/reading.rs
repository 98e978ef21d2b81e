//! How the time and the memory of an import grow when a file has ten times the rows.
//!
//! `cargo bench --bench reading` prints the table of `docs/benchmarks/files.md`. Each file is read in
//! processes of its own, so that their peak memory is the import's.

use estiva::internal::api::import;
use estiva::internal::files::{Choices, File};
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

const RUNS: usize = 5;

/// The format, the rows of the larger file, the container, and the file with so many rows.
type Sample = (&'static str, usize, &'static str, fn(usize) -> Vec<u8>);

const SAMPLES: [Sample; 13] = [
    ("CSV, items", 50_000, "500", csv_items),
    ("CSV, box sizes", 50_000, "1200x800", csv_boxes),
    ("CSV, a truck's orders", 50_000, "", csv_orders),
    ("XLSX, items", 50_000, "500", xlsx),
    ("ODS, items", 50_000, "500", ods),
    ("OR-Library", 50_000, "", or_library),
    ("OR-Datasets", 50_000, "", or_datasets),
    ("2L-CVRP", 10_000, "", cvrp),
    ("ESICUP XML", 5_000, "500x500", esicup),
    ("sparrow JSON", 5_000, "500x500", sparrow),
    ("SVG, curved parts with a hole", 5_000, "500x500", svg),
    ("SVG, filled parts in one pile", 5_000, "500x500", svg_pile),
    ("DXF, parts of loose lines and arcs", 5_000, "500x500", dxf),
];

/// Each row from its number and two sides.
fn rows(count: usize, row: impl Fn(usize, usize, usize) -> String) -> String {
    (1..=count)
        .map(|number| row(number, 20 + number % 61, 20 + number % 47))
        .collect()
}

fn csv_items(count: usize) -> Vec<u8> {
    let rows = rows(count, |n, a, b| format!("caixa {n};{a},5;{b};1\n"));
    format!("Carga\nNome;Largura (cm);Altura (cm);Qtd\n{rows}").into()
}

fn csv_boxes(count: usize) -> Vec<u8> {
    let rows = rows(count, |n, a, b| format!("s{n},{a}0,{b}0,250\n"));
    format!("sku,length,width,height\n{rows}").into()
}

fn csv_orders(count: usize) -> Vec<u8> {
    let rows = rows(count, |_, a, b| format!("{a},p{b},1,{b},20,25,6\n"));
    format!("stop,product,qty,length,width,height,weight\n{rows}").into()
}

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        let options = zip::write::SimpleFileOptions::default();
        archive.start_file(*name, options).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx(count: usize) -> Vec<u8> {
    use estiva::internal::show::{Cell, Row, Table};
    let row = |n| Row {
        cells: [n, 20 + n % 61, 20 + n % 47].map(Cell::count).into(),
        placement: None,
    };
    let table = Table {
        title: estiva::Text::verbatim("Load"),
        columns: ["id", "width", "height"].map(estiva::Text::verbatim).into(),
        rows: (1..=count).map(row).collect(),
    };
    estiva::internal::files::export_table(
        &[table],
        estiva::internal::files::Format::Xlsx,
        Default::default(),
    )
    .unwrap()
}

fn ods(count: usize) -> Vec<u8> {
    let row = |cells: [String; 2]| {
        let cell = |text| {
            format!(
                "<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
            )
        };
        format!(
            "<table:table-row>{}</table:table-row>",
            cells.map(cell).concat()
        )
    };
    let content = format!(
        "<office:spreadsheet><table:table table:name=\"Load\">{}{}</table:table></office:spreadsheet>",
        row(["width", "height"].map(str::to_owned)),
        rows(count, |_, a, b| row([a, b].map(|side| side.to_string())))
    );
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &content),
    ])
}

fn or_library(count: usize) -> Vec<u8> {
    let rows = rows(count, |_, a, b| format!("{a} {b} 1 7\n"));
    format!("{count}\n500 500\n{rows}").into()
}

fn or_datasets(count: usize) -> Vec<u8> {
    let item = |n| json!({"Length": 20 + n % 61, "Height": 20 + n % 47, "Demand": 1});
    let items = Value::from_iter((0..count).map(item));
    json!({"Objects": [{"Length": 500, "Height": 500}], "Items": items})
        .to_string()
        .into()
}

fn cvrp(count: usize) -> Vec<u8> {
    let rows = rows(count, |n, a, b| format!("{n} 1 {a} {b}\n"));
    format!("{count} --- number of customers\nCapacity\n90 400 200\nNode - number of items\n{rows}")
        .into()
}

fn esicup(count: usize) -> Vec<u8> {
    let pieces = rows(count, |n, _, _| {
        format!("<piece id=\"p{n}\" quantity=\"1\"><component idPolygon=\"g{n}\"/></piece>")
    });
    let polygons = rows(count, |n, a, b| {
        let corners = [[0, 0], [a, 0], [a / 2, b / 3], [0, b]];
        let segments = corners.map(|[x, y]| format!("<segment x0=\"{x}\" y0=\"{y}\"/>"));
        format!(
            "<polygon id=\"g{n}\"><lines>{}</lines></polygon>",
            segments.concat()
        )
    });
    format!(
        "<nesting><problem><lot>{pieces}</lot></problem><polygons>{polygons}</polygons></nesting>"
    )
    .into()
}

fn sparrow(count: usize) -> Vec<u8> {
    let item = |n| {
        let data = [[0, 0], [20 + n % 61, 0], [9, 8], [0, 20 + n % 47]];
        json!({"id": n, "shape": {"type": "simple_polygon", "data": data}})
    };
    json!({"items": Value::from_iter((0..count).map(item))})
        .to_string()
        .into()
}

fn svg(count: usize) -> Vec<u8> {
    let paths = rows(count, |n, a, b| {
        let (x, y) = (n % 70 * 100, n / 70 * 100);
        format!("<path fill-rule=\"evenodd\" d=\"M{x} {y}h{a}v{b}q-9 12-{a} 0z m5 5h9v9h-9z\"/>")
    });
    format!("<svg width=\"8000mm\" height=\"8000mm\" viewBox=\"0 0 8000 8000\">{paths}</svg>")
        .into()
}

fn svg_pile(count: usize) -> Vec<u8> {
    let polygons = rows(count, |n, a, b| {
        format!(
            "<polygon points=\"0,{} {a},0 {},{} {b},90\"/>",
            n % 13,
            90 + n % 7,
            20 + n % 59
        )
    });
    format!("<svg>{polygons}</svg>").into()
}

fn dxf(count: usize) -> Vec<u8> {
    let entities = rows(count, |n, a, b| {
        let (x, y) = (n % 70 * 150, n / 70 * 150);
        let (right, top, centre) = (x + a, y + 2 * b, y + b);
        format!(
            "0 LINE 10 {x} 20 {y} 11 {right} 21 {y} 0 LINE 10 {x} 20 {top} 11 {right} 21 {top} \
             0 ARC 10 {right} 20 {centre} 40 {b} 50 270 51 90 0 LINE 10 {x} 20 {y} 11 {x} 21 {top} "
        )
    });
    format!("0 SECTION 2 ENTITIES {entities}0 ENDSEC 0 EOF")
        .replace(' ', "\n")
        .into()
}

/// In megabytes. Only Linux has this file.
fn memory(name: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(name));
    let kilobytes = line.and_then(|line| line.split_whitespace().next()?.parse().ok());
    kilobytes.unwrap_or(f64::NAN) / 1024.0
}

/// Prints the seconds that standard input takes to import, and the process's peak memory.
fn read_once(container: &str) {
    let mut bytes = Vec::new();
    std::io::copy(&mut std::io::stdin(), &mut bytes).unwrap();
    let bays = "side,length,width,height\nleft,500,500,9000\nright,500,500,9000\n";
    let is_truck = bytes.starts_with(b"stop,product");
    let files = [Some(bytes), is_truck.then(|| bays.into())];
    let files = Vec::from_iter(files.into_iter().flatten().map(|bytes| File {
        name: String::new(),
        bytes,
    }));
    let choices = Choices {
        container: Some(container.to_owned()).filter(|size| !size.is_empty()),
        ..Choices::default()
    };
    let start = Instant::now();
    let read = import(&files, &choices);
    let seconds = start.elapsed().as_secs_f64();
    read.documents.unwrap();
    println!("{}", json!([seconds, memory("VmHWM:")]));
}

/// The median time, with that run's memory.
fn measure(bytes: &[u8], container: &str) -> (f64, f64) {
    let run = |_| {
        let mut child = Command::new(std::env::current_exe().unwrap())
            .args(["--read", container])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(bytes).unwrap();
        let (seconds, memory): (f64, Option<f64>) =
            serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
        (seconds, memory.unwrap_or(f64::NAN))
    };
    let mut runs: Vec<_> = (0..RUNS).map(run).collect();
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    runs[RUNS / 2]
}

fn main() {
    if let [_, flag, container] = Vec::from_iter(std::env::args()).as_slice()
        && flag == "--read"
    {
        return read_once(container);
    }
    for (format, count, container, file) in SAMPLES {
        let [small, large] = [count / 10, count].map(|count| measure(&file(count), container));
        println!(
            "| {format} | {count} | {:.3} s | {:.1} | {:.0} MB | {:.1} |",
            large.0,
            large.0 / small.0,
            large.1,
            large.1 / small.1
        );
    }
}
