//! DXF and SVG.

mod counts;
mod dxf_rules;
mod geometry;
mod layers;
mod layouts;
mod svg_rules;

use crate::common::*;
use crate::samples::{dxf, svg};
use estiva::internal::files::{Choices, Operation};
use serde_json::Value;

const MILLIMETRES: &str = r#"width="200mm" height="200mm" viewBox="0 0 200 200""#;

fn sheet() -> Choices {
    container("1000x1000")
}

fn within(tolerance: f64) -> Choices {
    Choices {
        tolerance: Some(tolerance),
        ..sheet()
    }
}

fn part(drawing: String, choices: &Choices) -> Value {
    let [part] = items(&document(drawing, choices))
        .to_vec()
        .try_into()
        .unwrap();
    part
}

fn setting(name: &str, operation: Operation) -> Choices {
    Choices {
        layers: [(name.to_owned(), operation)].into(),
        ..sheet()
    }
}

/// A DXF polyline. `style` is further codes and values, such as `8 CUT`.
fn rectangle(style: &str, [x, y, width, height]: [i32; 4]) -> String {
    let (right, top) = (x + width, y + height);
    format!(
        "0 LWPOLYLINE {style} 70 1 10 {x} 20 {y} 10 {right} 20 {y} 10 {right} 20 {top} 10 {x} 20 {top} "
    )
}

fn circle(style: &str, [x, y, radius]: [i32; 3]) -> String {
    format!("0 CIRCLE {style} 10 {x} 20 {y} 40 {radius} ")
}

/// Separate DXF lines through the points.
fn chain(style: &str, points: &[[i32; 2]]) -> String {
    let line = |ends: &[[i32; 2]]| {
        let ([x, y], [to_x, to_y]) = (ends[0], ends[1]);
        format!("0 LINE {style} 10 {x} 20 {y} 11 {to_x} 21 {to_y} ")
    };
    points.windows(2).map(line).collect()
}

/// Such as `2 of 100x50 with 1, 30x30`: each item's copies, size and holes.
fn summary(document: &Value) -> String {
    let describe = |item: &Value| {
        let [width, height] = size(item).map(|side| (side * 100.0).round() / 100.0);
        let copies = item["quantity"].as_u64().filter(|&copies| copies != 1);
        let copies = copies
            .map(|copies| format!("{copies} of "))
            .unwrap_or_default();
        let holes = item["holes"]
            .as_array()
            .map(|holes| format!(" with {}", holes.len()));
        format!("{copies}{width}x{height}{}", holes.unwrap_or_default())
    };
    items(document)
        .iter()
        .map(describe)
        .collect::<Vec<_>>()
        .join(", ")
}

/// The summary and the warnings.
#[track_caller]
fn reading(drawing: impl Into<Vec<u8>>, choices: &Choices) -> (String, String) {
    let import = read(drawing, choices);
    let warnings = lines(&import.account.warnings);
    (summary(&only(import)), warnings)
}
