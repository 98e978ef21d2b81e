//! Instances that are refused, and why.

use super::{item, load, sized};
use crate::common::refusal;
use serde_json::{Value, json};

fn error(container: Value, items: &[Value]) -> String {
    refusal(&load(sized([100, 50, 40], container), 1.0, items))
}

#[test]
fn a_box_that_fits_in_no_allowed_pose_is_named_with_a_remedy() {
    let tall = error(json!({}), &[item("fridge", [30, 30, 60], json!({}))]);
    assert!(
        tall.starts_with("items[0].height is 60, so \"fridge\""),
        "{tall}"
    );
    assert!(tall.contains("lie on another side"), "{tall}");
    let long = error(json!({}), &[item("pipe", [101, 1, 1], json!({}))]);
    assert!(
        long.starts_with("items[0].length is 101, so \"pipe\""),
        "{long}"
    );
    assert!(long.contains("in no position: correct its size"), "{long}");
    let heavy = error(
        json!({"max_weight": 5}),
        &[item("anvil", [1, 1, 1], json!({"weight": 5.5}))],
    );
    assert!(
        heavy.starts_with("items[0].weight is 5.5, so one box of \"anvil\""),
        "{heavy}"
    );
}

#[test]
fn a_limit_on_weight_needs_every_weight() {
    let items = [
        item("a", [1, 1, 1], json!({"weight": 1, "max_load": 3})),
        item("b", [1, 1, 1], json!({})),
    ];
    assert!(error(json!({}), &items).starts_with("items[1].weight is missing"));
    assert!(error(json!({"max_weight": 9}), &items[1..]).starts_with("items[0].weight is missing"));
}

#[test]
fn limits_are_named() {
    let many = ["a", "b"].map(|id| item(id, [1, 1, 1], json!({"quantity": 60_000})));
    assert!(error(json!({}), &many).contains("120000 boxes, past the limit of 100000"));
    assert!(error(json!({"count": 10_001}), &many[..1]).contains("from 1 to 10000"));
    let fine = json!({"id": "a", "length": 1.000001, "width": 1, "height": 1});
    let document = load(sized([12_000, 50, 40], json!({})), 1.0, &[fine]);
    assert!(refusal(&document).contains("round the sizes"));
    assert!(
        error(json!({}), &[item("a", [1, 1, 1], json!({"up": []}))])
            .starts_with("items[0].up is empty")
    );
}
