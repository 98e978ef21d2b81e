//! Whether a crew can work with a container's plan, and what its answer says if not.

use crate::common::*;
use estiva::internal::files::Format;
use serde_json::{Value, json};

fn item(
    id: &str,
    [length, width, height]: [u32; 3],
    weight: u32,
    quantity: u32,
    stop: u32,
) -> Value {
    json!({"id": id, "length": length, "width": width, "height": height, "weight": weight, "quantity": quantity, "stop": stop})
}

fn load([length, width, height]: [u32; 3], items: &[Value]) -> Value {
    json!({"format": 1, "problem": "container", "unit": "cm", "items": items,
           "container": {"length": length, "width": width, "height": height}})
}

fn warnings(document: &Value) -> String {
    let (instance, solution) = solved(document);
    lines(&instance.present(&solution).warnings())
}

#[test]
fn with_room_to_spare_each_stop_has_its_own_stretch_and_nothing_is_crushed() {
    let items = [
        item("washer", [65, 62, 88], 72, 18, 1),
        item("oven", [55, 42, 33], 14, 60, 1),
        item("fridge", [70, 68, 185], 81, 10, 2),
        item("tiles", [120, 80, 75], 850, 4, 2),
        item("screen", [138, 17, 85], 19, 24, 3),
        item("crisps", [60, 40, 40], 3, 80, 3),
    ];
    assert_eq!(warnings(&load([1203, 235, 239], &items)), "");
}

#[test]
fn pallets_of_tiles_go_under_the_crisps_of_their_stop() {
    let items = [
        item("crisps", [60, 40, 40], 3, 200, 1),
        item("tiles", [120, 80, 75], 850, 6, 1),
    ];
    assert_eq!(warnings(&load([590, 235, 239], &items)), "");
}

#[test]
fn a_heavy_box_that_can_only_go_on_top_is_warned_of() {
    let mut items = [
        item("crisps", [100, 100, 100], 3, 1, 2),
        item("tiles", [100, 100, 100], 850, 1, 1),
    ];
    let said = warnings(&load([100, 100, 200], &items));
    assert_has(
        &said,
        "\"tiles\", which weighs 850, over \"crisps\", which weighs 3",
    );
    assert_has(&said, "is at 75% of the height");
    items[0]["max_load"] = json!(900);
    assert!(!warnings(&load([100, 100, 200], &items)).contains("crisps"));
}

#[test]
fn a_box_far_behind_a_later_stops_is_warned_of() {
    let items = [
        item("beam", [500, 100, 50], 50, 1, 2),
        item("crate", [100, 100, 50], 10, 5, 1),
    ];
    let said = warnings(&load([500, 100, 100], &items));
    assert_has(&said, "to reach 4 boxes: as far as 400 cm at stop 1");
}

#[test]
fn the_csv_file_ends_with_the_boxes_left_out() {
    let mut document = load([100, 100, 100], &[item("crate", [100, 100, 50], 10, 3, 1)]);
    document["container"]["count"] = json!(1);
    let rows = export(&solved(&document), Format::Csv);
    assert_eq!(rows.lines().count(), 4);
    assert!(
        rows.lines()
            .last()
            .unwrap()
            .starts_with("left out,,,crate,1,")
    );
}
