//! How lists of rectangles are read from files.

use crate::files::table::{Role, Table};
use crate::files::{Cargo, Piece, list, round_up};
use serde_json::Value;
use std::rc::Rc;

/// A table's sides along x and y, in order of preference, where it gives only two.
pub const FLAT_SIDES: &[[Role; 2]] = &[
    [Role::Width, Role::Height],
    [Role::Width, Role::Length],
    [Role::Length, Role::Height],
];

/// A proposed floor has this many times the cargo's area.
const ROOM_TO_SPARE: f64 = 1.3;

/// Whether the tables list solids with their stops, which are seen best from above.
pub fn is_route_of_solids(tables: &[Rc<Table>]) -> bool {
    Table::any_is_solid(tables) && Table::any_has(tables, &[Role::Stop])
}

pub fn load(cargo: Cargo, document: &mut Value) {
    if let Cargo::Rectangles(items) = cargo {
        document["items"] = Value::Array(items);
    }
}

pub fn cargo_of(document: &Value) -> Cargo {
    Cargo::Rectangles(list(document, "items").to_vec())
}

pub fn pieces(document: &Value) -> Vec<Piece> {
    let piece = |item| Piece::of(item, &["width", "height"]);
    list(document, "items").iter().map(piece).collect()
}

/// A width and a height that hold all the items with room to spare.
pub fn propose(document: &Value, width: Option<f64>) -> [f64; 2] {
    let pieces = pieces(document);
    let ([widest, tallest], area) = (Piece::largest(&pieces), Piece::area(&pieces));
    let width = width.unwrap_or_else(|| round_up(widest.max(area.sqrt())));
    let across = (width / widest).floor().max(1.0);
    let height = area * ROOM_TO_SPARE / (across * widest).min(width);
    [width, round_up(tallest.max(height))]
}
