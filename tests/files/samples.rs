//! Small files of every format.

use crate::common::archive;
use estiva::Text;
use estiva::internal::document::Decimal;
use estiva::internal::files::{Format, export_table};
use estiva::internal::show::{Cell, Row, Table};

pub const ITEMS: &str =
    "id,width,height,quantity,stop,weight\ncaixão,1200.5,80,3,2,12.5\nlid,60,40.25,1,1,3\n";
pub const BOXES: &str = "sku;Comprimento (cm);Largura (cm);Altura (cm)\nA;40;30;25\nB;60;40;30,5\n";
pub const BAYS: &str =
    "baia;lado;comprimento;largura;altura\nE1;esquerda;1200;1000;1400\nD1;Direita;1200;1000;1400\n";
pub const PRODUCTS: &str = "code,name,length,width,height,weight,per layer\n17,Água,400,300,250,12.5,10\n18,Cola,300,200,250,6,20\n";
pub const ORDERS: &str = "Parada\tProduto\tQtd\n1\tagua\t20\n2\tCola\t45\n";

pub const OR_LIBRARY: &str = " 2 \n 12 9 \n 5 4 3 20 \n 7 2 1 14";
pub const OR_LIBRARY_SEVERAL: &str = "2\n1\n10 10\n3 7 0 2 35\n2\n20 15\n4 4 0 1 9\n6 5 1 3 30\n";
pub const PACK_LIB: &str = "2\n30 -1\n1 7 6 2 2 0\n2 30 4 1 1 0\n";
pub const OR_DATASETS: &str = r#"{"Name": "tiny", "Objects": [{"Length": 9, "Height": 7, "Stock": null, "Cost": 63}],
    "Items": [{"Length": 3, "Height": 5, "Demand": 2, "DemandMax": 41, "Value": 41}]}"#;
pub const CVRP: &str = "Instance: tiny.dat\r\r\nClass:  2\r\n    3 --- number of customers (no depot)\r\n    1 --- number of vehicles\r\n\
    4 --- number of items\r\nCapacity - height - width of vehicles\r\n    90     40     20\r\nNode - x - y - demand\r\n0 3.0 4.0 0.0\r\n\
    1 1.0 1.0 5.0\r\n2 2.0 1.0 5.0\r\n3 2.0 2.0 5.0\r\nNode - number of items - h - w for each item\r\n0 0\r\n1 2 7 9 34 3\r\n2 1 30 19\r\n3 1 6 5\r\n";
pub const SPARROW: &str = r#"{"name": "pair", "strip_height": 12, "items": [
    {"id": 0, "demand": 2, "allowed_orientations": [0.0, 180.0], "shape": {"type": "simple_polygon", "data": [[0, 0], [4, 0], [0, 3], [0, 0]]}},
    {"id": 1, "demand": 1, "shape": {"type": "rectangle", "data": {"x_min": 1, "y_min": 1, "width": 2, "height": 5}}},
    {"id": 2, "demand": 1, "orientation": {"rotation": {"mode": "stepped", "step": 120}},
     "shape": {"type": "polygon", "data": {"outer": [[0, 0], [6, 0], [6, 6], [0, 6]], "inner": [[[2, 2], [4, 2], [4, 4]]]}}}]}"#;
pub const ESICUP: &str = r#"<?xml version="1.0"?><nesting xmlns="urn:nesting"><name>Wedge</name><coordinatesOrigin>up-left</coordinatesOrigin>
    <problem><boards><piece id="board" quantity="1"><component idPolygon="sheet"/></piece></boards>
    <lot><piece id="wedge" quantity="3"><orientation><enumeration angle="0"/><enumeration angle="90"/></orientation>
    <component idPolygon="triangle" xOffset="1" yOffset="0"/></piece></lot></problem><polygons>
    <polygon id="sheet"><lines><segment x0="0" y0="0"/><segment x0=" 50.0" y0="0"/><segment x0="50" y0="20"/><segment x0="0" y0="20"/></lines></polygon>
    <polygon id="triangle"><lines><segment x0="0" y0="0"/><segment x0="4" y0="0"/><segment x0="0" y0="3"/></lines></polygon>
    <polygon id="nfp0"><lines><segment x0="9" y0="9"/></lines></polygon></polygons><nfps/></nesting>"#;

pub const SVG: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="100mm" viewBox="0 0 200 100">
    <path id="frame" fill-rule="evenodd" d="M0 0h40v30q-20 12-40 0z M10 10h20v10h-20z"/><circle id="disc" cx="70" cy="20" r="10"/>
    <use href="#disc" transform="translate(30 4)"/><path d="M0 60L40 70" fill="none" stroke="red"/><text>kerf</text></svg>"##;

pub fn svg(attributes: &str, body: &str) -> String {
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {attributes}>{body}</svg>")
}

/// Codes and values are parted by any white space.
pub fn dxf(unit: u8, blocks: &str, entities: &str) -> String {
    let pairs = format!(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 {unit} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    pairs
        .split_whitespace()
        .map(|word| format!("{word}\r\n"))
        .collect()
}

pub const SQUARE: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 1 20 0 10 1 20 1 10 0 20 1";
/// A slot of 40 between the centres and radius 10: two arcs, and two lines of which one runs backwards.
pub const LOOSE_SLOT: &str = "0 ARC 10 40 20 0 40 10 50 270 51 90 0 LINE 10 0 20 10 11 40 21 10 0 ARC 10 0 20 0 40 10 50 90 51 270 0 LINE 10 0 20 -10 11 40.001 21 -10";
/// A circle of radius 10 about (100, 0), exactly, as a rational spline.
pub const SPLINE: &str = "0 SPLINE 70 1 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 3 40 3 40 4 40 4 40 4 \
    41 1 41 0.7071067811865476 41 1 41 0.7071067811865476 41 1 41 0.7071067811865476 41 1 41 0.7071067811865476 41 1 \
    10 110 20 0 10 110 20 10 10 100 20 10 10 90 20 10 10 90 20 0 10 90 20 -10 10 100 20 -10 10 110 20 -10 10 110 20 0";

/// Each sheet is a name and comma-separated rows.
pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let table = |(name, rows): &(&str, &str)| {
        let cell = |word: &str| {
            word.parse().map_or_else(
                |_| Cell::Name(word.to_owned()),
                |number| Cell::Number(Decimal::nearest(number)),
            )
        };
        let row = |line: &str| Row {
            cells: line.split(',').map(cell).collect(),
            placement: None,
        };
        Table {
            title: Text::verbatim(name),
            columns: vec![Text::verbatim("A title")],
            rows: rows.lines().map(row).collect(),
        }
    };
    export_table(
        &sheets.iter().map(table).collect::<Vec<_>>(),
        Format::Xlsx,
        estiva::Language::English,
    )
    .unwrap()
}

pub fn ods_rows(rows: &str) -> String {
    let cell = |word: &str| match word.parse::<f64>() {
        Ok(_) => format!("<table:table-cell office:value-type=\"float\" office:value=\"{word}\"/>"),
        Err(_) => format!(
            "<table:table-cell office:value-type=\"string\"><text:p>{word}</text:p></table:table-cell>"
        ),
    };
    rows.lines()
        .map(|line| {
            format!(
                "<table:table-row>{}</table:table-row>",
                line.split(',').map(cell).collect::<String>()
            )
        })
        .collect()
}

/// As LibreOffice does, it ends in a million empty rows.
pub fn ods(rows: &str) -> Vec<u8> {
    let empty = "<table:table-row table:number-rows-repeated=\"1048000\"><table:table-cell table:number-columns-repeated=\"1024\"/></table:table-row>";
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"Load\">{rows}{empty}</table:table>\
         </office:spreadsheet></office:body></office:document-content>"
    );
    archive(&[
        (
            "mimetype",
            "application/vnd.oasis.opendocument.spreadsheet".to_owned(),
        ),
        ("META-INF/manifest.xml", "<manifest/>".to_owned()),
        ("content.xml", content),
    ])
}
