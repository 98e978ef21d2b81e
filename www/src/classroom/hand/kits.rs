//! Each problem's pieces, read from its document.

use super::flat::{Flat, Supply};
use super::layers::Layers;
use super::{Hand, number};
use estiva::Solution;
use estiva::scene::{Extent, Point};
use serde_json::{Value, json};

/// `like` is a plan for the same instance, which says which side of a box is up.
pub fn hand_for(document: &Value, like: Option<&Solution>) -> Box<dyn Hand> {
    let flat = |supplies, room| Flat {
        supplies,
        room,
        gap: number(&document["gap"]),
        has_gravity: false,
        has_bins: false,
    };
    let room = |width: &Value, height: &Value| Extent::new(0.0, 0.0, number(width), number(height));
    let items = || document["items"].as_array().into_iter().flatten();
    let (floor, bin) = (&document["container"], &document["bin"]);
    Box::new(match document["problem"].as_str().unwrap_or_default() {
        "pallet" => flat(
            vec![carton(&document["box"], like)],
            deck(&document["pallet"]),
        ),
        "strip" => {
            let open = Extent {
                height: estiva::frame::kinds::LARGEST_LENGTH as f64,
                ..room(&document["width"], &Value::Null)
            };
            Flat {
                has_gravity: true,
                ..flat(items().map(rectangle).collect(), open)
            }
        }
        "unloading" => flat(
            items().map(rectangle).collect(),
            room(&floor["width"], &floor["height"]),
        ),
        "irregular" => Flat {
            has_bins: true,
            ..flat(
                items().enumerate().map(polygon).collect(),
                room(&bin["length"], &bin["width"]),
            )
        },
        _ => return Box::new(Layers::new(document)),
    })
}

fn deck(pallet: &Value) -> Extent {
    let [length, width, overhang] =
        ["length", "width", "overhang"].map(|field| number(&pallet[field]));
    Extent::new(
        -overhang,
        -overhang,
        length + 2.0 * overhang,
        width + 2.0 * overhang,
    )
}

fn carton(carton: &Value, like: Option<&Solution>) -> Supply {
    let sides = match like.and_then(|plan| plan.details.get("up")?.as_str()) {
        Some("length") => ["width", "height"],
        Some("width") => ["length", "height"],
        _ => ["length", "width"],
    };
    let size = sides.map(|side| number(&carton[side]));
    Supply {
        id: None,
        copies: None,
        outline: outline(size),
        turns: turns(size[0] != size[1]),
        series: 0,
    }
}

fn rectangle(item: &Value) -> Supply {
    let series = item["stop"].as_f64().map_or(0, |stop| stop as usize - 1);
    supply(
        item,
        outline(["width", "height"].map(|side| number(&item[side]))),
        turns(item["rotate"] == true),
        series,
    )
}

fn polygon((index, item): (usize, &Value)) -> Supply {
    let outline = item["polygon"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|point| [number(&point[0]), number(&point[1])]);
    supply(
        item,
        outline.collect(),
        (
            "rotation",
            item["rotations"]
                .as_array()
                .cloned()
                .unwrap_or_else(|| vec![json!(0)]),
        ),
        index,
    )
}

fn supply(
    item: &Value,
    outline: Vec<Point>,
    turns: (&'static str, Vec<Value>),
    series: usize,
) -> Supply {
    let copies = item["quantity"]
        .as_f64()
        .map_or(1, |quantity| quantity as usize);
    Supply {
        id: item["id"].as_str().map(str::to_owned),
        copies: Some(copies),
        outline,
        turns,
        series,
    }
}

fn outline([width, height]: Point) -> Vec<Point> {
    Extent::new(0.0, 0.0, width, height).corners().to_vec()
}

fn turns(may_turn: bool) -> (&'static str, Vec<Value>) {
    (
        "rotated",
        [false, true]
            .into_iter()
            .take(1 + usize::from(may_turn))
            .map(Value::Bool)
            .collect(),
    )
}
