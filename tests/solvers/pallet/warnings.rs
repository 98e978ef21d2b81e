//! Plans that are valid, but cannot be used as they are.

use super::{WORK, stack, whole};
use crate::common::{instance, solve};
use estiva::{Language, Solution};
use serde_json::{Value, json};

fn warnings(document: &Value, solution: &Solution) -> Vec<String> {
    let warnings = instance(document).present(solution).warnings();
    warnings.iter().map(ToString::to_string).collect()
}

/// The solver's headline and warnings.
fn solved(document: &Value) -> (String, Vec<String>) {
    let solution = solve(document, "auto", WORK);
    let headline = instance(document).present(&solution).headline();
    (headline.to_string(), warnings(document, &solution))
}

fn by_hand(document: &Value, mut plan: Value) -> Vec<String> {
    plan["status"] = json!("feasible");
    let plan = Solution::from_json(&plan.to_string()).unwrap();
    assert_eq!(instance(document).check(&plan).unwrap(), []);
    warnings(document, &plan)
}

fn is_only(warnings: &[String], words: &str) -> bool {
    matches!(warnings, [only] if only.contains(words))
}

#[test]
fn a_layer_over_a_limit_is_not_praised() {
    let limited = |height: f64, weight: f64| {
        let pallet = json!({"length": 4, "width": 4, "max_height": height, "max_weight": weight});
        stack(
            pallet,
            json!({"length": 2, "width": 2, "height": 1.5, "weight": 0.1}),
        )
    };
    assert!(solved(&limited(1.5, 0.4)).1.is_empty());
    let (headline, warnings) = solved(&limited(1.499_999, 0.4));
    assert_eq!(
        headline,
        "No whole layer can be loaded: one layer of 4 boxes is over the height limit"
    );
    assert!(is_only(
        &warnings,
        "it is 1.5 high, and the limit is 1.499999"
    ));
    let (headline, warnings) = solved(&limited(1.5, 0.39));
    assert!(headline.ends_with("is over the weight limit"));
    assert!(is_only(&warnings, "it weighs 0.4, and the limit is 0.39"));

    let document = limited(1.2, 0.39);
    let both = instance(&document)
        .present(&solve(&document, "auto", WORK))
        .warnings();
    assert_eq!(both.len(), 2);
    assert!(both[0].get(Language::Portuguese).contains("1,5 de altura"));
}

#[test]
fn an_empty_plan_is_a_warning() {
    assert!(is_only(
        &solved(&whole([100, 80, 90, 85])).1,
        "does not fit"
    ));
    assert!(is_only(
        &by_hand(&whole([4, 4, 2, 2]), json!({"placements": []})),
        "is empty"
    ));
}

#[test]
fn boxes_off_the_deck_are_counted() {
    let mut document = whole([1200, 800, 290, 220]);
    document["pallet"]["overhang"] = json!(300);
    let (headline, warnings) = solved(&document);
    assert!(headline.ends_with("would fall off the deck"), "{headline}");
    assert!(
        warnings[0].starts_with("20 boxes lie wholly off the deck"),
        "{warnings:?}"
    );
}

#[test]
fn a_box_tips_once_its_centre_is_past_any_edge() {
    let mut document = whole([10, 8, 4, 2]);
    document["pallet"]["overhang"] = json!(5);
    let at = |x: f64, y: f64| by_hand(&document, json!({"placements": [{"x": x, "y": y}]}));
    assert!(at(-2.0, -1.0).is_empty() && at(8.0, 7.0).is_empty());
    for (x, y) in [
        (-2.000_001, 0.0),
        (8.000_001, 0.0),
        (0.0, -1.000_001),
        (0.0, 7.999_999),
    ] {
        assert!(is_only(&at(x, y), "would tip off"), "{x} {y}");
    }
    for (x, y) in [(-4.0, 0.0), (10.0, 0.0), (0.0, -2.0), (0.0, 8.0)] {
        assert!(is_only(&at(x, y), "wholly off the deck"), "{x} {y}");
    }
}

#[test]
fn a_stack_that_should_interlock_and_does_not_is_said_to_be_in_columns() {
    let of = |pallet: Value| {
        solved(&stack(
            pallet,
            json!({"length": 4, "width": 3, "height": 1}),
        ))
        .1
    };
    assert!(is_only(
        &of(json!({"length": 16, "width": 9, "max_height": 3})),
        "the stack is in columns"
    ));
    assert!(of(json!({"length": 16, "width": 9, "max_height": 3, "interlock": false})).is_empty());
    assert!(of(json!({"length": 16, "width": 9, "max_height": 1})).is_empty());
    assert!(of(json!({"length": 12, "width": 12, "max_height": 3})).is_empty());
}

#[test]
fn a_turned_layer_with_nothing_under_it_is_a_warning() {
    let document = stack(
        json!({"length": 8, "width": 3, "max_height": 2}),
        json!({"length": 4, "width": 3, "height": 1}),
    );
    let plan = json!({"alternate": "half-turn", "placements": [{"x": 0, "y": 0}]});
    assert!(is_only(
        &by_hand(&document, plan),
        "less than 70% of its base"
    ));
}

#[test]
fn a_limit_that_cannot_be_applied_is_a_warning() {
    for (limit, words) in [
        ("max_weight", "weight limit is not applied"),
        ("max_height", "height limit is not applied"),
    ] {
        let mut document = whole([4, 4, 2, 2]);
        document["pallet"][limit] = json!(9);
        assert!(
            !solve(&document, "auto", WORK)
                .details
                .contains_key("layers")
        );
        assert!(is_only(&solved(&document).1, words));
    }
}
