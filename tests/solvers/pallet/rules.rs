//! What the reader refuses and what the checker finds.

use super::{layer, whole};
use crate::common::{broken_rules, refusal};
use serde_json::{Value, json};

fn plan(boxes: &[(f64, f64, bool)]) -> Value {
    let placements: Vec<Value> = boxes
        .iter()
        .map(|&(x, y, rotated)| json!({"x": x, "y": y, "rotated": rotated}))
        .collect();
    json!({"placements": placements})
}

#[test]
fn touching_passes_and_a_millionth_more_does_not() {
    let document = whole([5, 3, 3, 2]);
    assert!(broken_rules(&document, plan(&[(0.0, 0.0, false), (3.0, 0.0, true)])).is_empty());
    assert_eq!(
        broken_rules(
            &document,
            plan(&[(0.0, 0.0, false), (2.999_999, 0.0, true)])
        ),
        ["overlap"]
    );
    for (x, y) in [
        (-0.000_001, 0.0),
        (0.0, -0.000_001),
        (3.000_001, 0.0),
        (0.0, 0.000_001),
    ] {
        assert_eq!(broken_rules(&document, plan(&[(x, y, true)])), ["outside"]);
    }
}

#[test]
fn the_gap_is_kept_between_boxes_but_not_at_the_edges() {
    let mut document = layer(5.5, 3.0, 3.0, 2.0);
    document["gap"] = json!(0.5);
    assert!(broken_rules(&document, plan(&[(0.0, 0.0, false), (3.5, 0.0, true)])).is_empty());
    assert_eq!(
        broken_rules(&document, plan(&[(0.0, 0.0, false), (3.4, 0.0, true)])),
        ["gap"]
    );
}

#[test]
fn boxes_may_use_the_overhang_and_no_more() {
    let mut document = whole([5, 3, 3, 2]);
    document["pallet"]["overhang"] = json!(1);
    assert!(broken_rules(&document, plan(&[(-1.0, -1.0, false), (3.0, 2.0, false)])).is_empty());
    assert_eq!(
        broken_rules(&document, plan(&[(3.1, 2.0, false)])),
        ["outside"]
    );
}

#[test]
fn tipping_needs_leave_and_a_quarter_turn_a_square_pallet() {
    let mut document = whole([5, 3, 3, 2]);
    document["box"]["height"] = json!(1);
    let mut tipped = plan(&[(3.0, 2.0, false)]);
    tipped["up"] = json!("length");
    assert_eq!(broken_rules(&document, tipped.clone()), ["up"]);
    document["box"]["any_side_up"] = json!(true);
    assert!(broken_rules(&document, tipped).is_empty());

    let turned = json!({"alternate": "quarter-turn", "placements": []});
    assert_eq!(broken_rules(&document, turned.clone()), ["alternate"]);
    assert!(broken_rules(&whole([5, 5, 3, 2]), turned).is_empty());
}

#[test]
fn a_false_total_is_found() {
    let mut document = whole([5, 3, 3, 2]);
    (document["box"]["height"], document["pallet"]["max_height"]) = (json!(2), json!(7));
    let mut claimed = plan(&[(0.0, 0.0, false)]);
    claimed["total"] = json!(3);
    assert!(broken_rules(&document, claimed.clone()).is_empty());
    claimed["total"] = json!(4);
    assert_eq!(broken_rules(&document, claimed), ["figure"]);
}

#[test]
fn bad_values_are_refused_at_their_field() {
    let cases = [
        ("box", "width", json!(0), "box.width is 0"),
        ("pallet", "length", json!(-5), "pallet.length is -5"),
        ("box", "length", Value::Null, "box.length is missing"),
        ("pallet", "overhnag", json!(1), "did you mean \"overhang\""),
        ("pallet", "width", json!(1e300), "pallet.width is 1e"),
        ("box", "weight", json!("heavy"), "box.weight is \"heavy\""),
        ("box", "any_side_up", json!(true), "box.height is missing"),
    ];
    for (object, field, value, expected) in cases {
        let mut document = whole([49, 28, 8, 3]);
        document[object][field] = value;
        let error = refusal(&document);
        assert!(
            error.contains(expected) && error.lines().count() == 1,
            "{error}"
        );
    }
}

#[test]
fn too_many_boxes_are_refused_with_the_limit() {
    let error = refusal(&whole([1_000_000, 1_000_000, 1, 1]));
    assert!(
        error.starts_with("box.length is 1") && error.contains("limit of 10,000"),
        "{error}"
    );
    let mut sheets = whole([1200, 1000, 100, 100]);
    (sheets["box"]["height"], sheets["box"]["any_side_up"]) = (json!(0.1), json!(true));
    assert!(refusal(&sheets).starts_with("box.height is 0.1"));
}
