//! For each rule, a plan that just passes and one that breaks that rule alone.

use super::{cube, small};
use crate::common::{broken_rules, instance};
use estiva::Solution;
use serde_json::{Value, json};

/// A box in the left bay for stop 1.
fn at(item: &str, layer: u32, x: f64, z: f64) -> Value {
    json!({"item": item, "stop": 1, "compartment": "L", "layer": layer, "x": x, "y": 0, "z": z, "rotated": false})
}

fn with(mut value: Value, field: &str, new: Value) -> Value {
    value[field] = new;
    value
}

fn broken(document: &Value, placements: &[Value]) -> Vec<&'static str> {
    broken_rules(document, json!({"placements": placements}))
}

/// A valid plan with the checker's figures.
fn judged(document: &Value, plan: Value) -> Solution {
    let plan = Solution::from_json(&with(plan, "status", json!("feasible")).to_string()).unwrap();
    instance(document)
        .adopt(&plan, None)
        .unwrap()
        .unwrap()
        .solution
}

fn cubes(quantity: u32, fields: Value) -> Value {
    small(json!([cube("a", fields)]), &[(1, "a", quantity)])
}

const NONE: [&str; 0] = [];

#[test]
fn a_box_may_touch_the_walls_but_not_pass_them() {
    let truck = cubes(1, json!({"height": 3}));
    assert_eq!(broken(&truck, &[at("a", 0, 1.0, 0.0)]), NONE);
    assert_eq!(broken(&truck, &[at("a", 0, 1.000001, 0.0)]), ["outside"]);
    assert_eq!(broken(&truck, &[at("a", 0, -0.000001, 0.0)]), ["outside"]);
    let tall = cubes(2, json!({"height": 1.500001}));
    assert_eq!(
        broken(&tall, &[at("a", 0, 0.0, 0.0), at("a", 0, 0.0, 1.500001)]),
        ["outside"]
    );
}

#[test]
fn turning_swaps_length_and_width() {
    let truck = cubes(1, json!({"width": 2}));
    assert_eq!(
        broken(
            &truck,
            &[with(at("a", 0, 0.0, 0.0), "rotated", json!(true))]
        ),
        NONE
    );
    assert_eq!(broken(&truck, &[at("a", 0, 0.0, 0.0)]), ["outside"]);
}

#[test]
fn touching_is_not_overlapping() {
    let truck = cubes(2, json!({}));
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("a", 0, 1.0, 0.0)]),
        NONE
    );
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("a", 0, 0.999999, 0.0)]),
        ["overlap"]
    );
}

#[test]
fn every_ordered_box_is_loaded_once_and_nothing_else() {
    let (truck, first) = (cubes(1, json!({})), at("a", 0, 0.0, 0.0));
    assert_eq!(broken(&truck, &[]), ["demand"]);
    assert_eq!(
        broken(&truck, &[first.clone(), at("a", 0, 1.0, 0.0)]),
        ["demand"]
    );
    for (field, value) in [
        ("item", json!("b")),
        ("compartment", json!("M")),
        ("stop", json!(2)),
    ] {
        assert_eq!(
            broken(
                &truck,
                &[first.clone(), with(at("a", 0, 1.0, 0.0), field, value)]
            ),
            ["item"]
        );
    }
}

#[test]
fn only_the_top_layer_may_be_incomplete() {
    let truck = cubes(3, json!({}));
    assert_eq!(
        broken(
            &truck,
            &[
                at("a", 0, 0.0, 0.0),
                at("a", 0, 1.0, 0.0),
                at("a", 1, 0.0, 1.0)
            ]
        ),
        NONE
    );
    assert_eq!(
        broken(
            &truck,
            &[
                at("a", 0, 0.0, 0.0),
                at("a", 1, 0.0, 1.0),
                at("a", 1, 1.0, 1.0)
            ]
        ),
        ["incomplete-below"]
    );
    let mixed = small(
        json!([cube("a", json!({})), cube("b", json!({}))]),
        &[(1, "a", 2), (1, "b", 1)],
    );
    assert_eq!(
        broken(
            &mixed,
            &[
                at("a", 0, 0.0, 0.0),
                at("b", 0, 1.0, 0.0),
                at("a", 1, 0.0, 1.0)
            ]
        ),
        ["incomplete-below"]
    );
}

#[test]
fn layers_count_from_zero_and_lie_on_their_deck() {
    let truck = cubes(2, json!({}));
    assert_eq!(
        broken(&truck, &[at("a", 1, 0.0, 0.0), at("a", 1, 1.0, 0.0)]),
        ["layer-order"]
    );
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.1), at("a", 0, 1.0, 0.1)]),
        ["support"]
    );
}

#[test]
fn a_complete_layer_is_a_flat_deck_even_over_its_gaps() {
    let truck = small(
        json!([cube("a", json!({"per_layer": 1})), cube("b", json!({}))]),
        &[(1, "a", 1), (1, "b", 1)],
    );
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("b", 1, 1.0, 1.0)]),
        NONE
    );
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("b", 1, 1.0, 0.0)]),
        ["support"]
    );
}

#[test]
fn a_complete_layer_bears_its_count_times_max_load() {
    let plan = [
        at("a", 0, 0.0, 0.0),
        at("a", 0, 1.0, 0.0),
        at("a", 1, 0.0, 1.0),
    ];
    assert_eq!(broken(&cubes(3, json!({"max_load": 0.5})), &plan), NONE);
    assert_eq!(
        broken(&cubes(3, json!({"max_load": 0.499999})), &plan),
        ["layer-load"]
    );
}

#[test]
fn a_loose_box_needs_its_share_of_support() {
    let truck = with(cubes(2, json!({})), "support", json!(0.7));
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("a", 0, 0.3, 1.0)]),
        NONE
    );
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("a", 0, 0.300001, 1.0)]),
        ["support"]
    );
    assert_eq!(
        broken(&truck, &[at("a", 0, 0.0, 0.0), at("a", 0, 0.0, 1.000001)]),
        ["support"]
    );
}

//    c        c rests on b, and the two pass three quarters of their weight to a.
//    b
//   a d
#[test]
fn load_passes_down_in_proportion_to_contact() {
    let truck = |max_load: f64| {
        let products = json!([
            cube("a", json!({"max_load": max_load})),
            cube("b", json!({"weight": 2}))
        ]);
        small(products, &[(1, "a", 1), (1, "b", 3)])
    };
    let plan = [
        at("a", 0, 0.0, 0.0),
        at("b", 0, 1.0, 0.0),
        at("b", 0, 0.25, 1.0),
        at("b", 0, 0.25, 2.0),
    ];
    assert_eq!(broken(&truck(3.0), &plan), NONE);
    assert_eq!(broken(&truck(2.999999), &plan), ["box-load"]);
}

#[test]
fn a_box_touches_something_beneath_it_even_when_no_support_is_asked() {
    let truck = with(cubes(2, json!({})), "support", json!(0));
    let second_at = |x, z| broken(&truck, &[at("a", 0, 0.0, 0.0), at("a", 0, x, z)]);
    assert_eq!(second_at(0.999999, 1.0), NONE);
    assert_eq!(second_at(1.0, 1.0), ["support"]);
    assert_eq!(second_at(0.0, 2.0), ["support"]);
}

#[test]
fn a_millionth_too_much_crushes_even_the_strongest_box() {
    let plan = [at("a", 0, 0.0, 0.0), at("a", 0, 0.0, 1.0)];
    let truck = |max_load: f64| cubes(2, json!({"weight": 1e7, "max_load": max_load}));
    assert_eq!(broken(&truck(1e7), &plan), NONE);
    assert_eq!(broken(&truck(9_999_999.999_999), &plan), ["box-load"]);
}

#[test]
fn a_bay_carries_up_to_its_max_weight() {
    let mut truck = cubes(1, json!({"weight": 0.3}));
    for (limit, rules) in [(0.3, &NONE[..]), (0.299999, &["bay-weight"])] {
        truck["compartments"][0]["max_weight"] = json!(limit);
        assert_eq!(broken(&truck, &[at("a", 0, 0.0, 0.0)]), rules);
    }
}

#[test]
fn a_recorded_count_is_used_but_is_never_below_a_grid() {
    let plan =
        |count| json!({"per_layer": {"L": {"a": count}}, "placements": [at("a", 0, 0.0, 0.0)]});
    assert_eq!(broken_rules(&cubes(1, json!({})), plan(2)), NONE);
    assert_eq!(broken_rules(&cubes(1, json!({})), plan(1)), ["per-layer"]);
    assert_eq!(broken_rules(&cubes(1, json!({})), plan(3)), ["per-layer"]);
    // The grid holds 1 and the area allows 2.
    let wide = cubes(1, json!({"length": 1.1, "width": 0.8, "height": 1}));
    let wide = with(
        wide,
        "compartments",
        json!([{"id": "L", "side": "left", "length": 1.5, "width": 1.5, "height": 1}]),
    );
    assert_eq!(
        [1, 2].map(|count| judged(&wide, plan(count)).details["loose"].clone()),
        [0, 1]
    );
}

#[test]
fn a_blocker_needs_overlapping_footprints_and_counts_once() {
    let truck = small(
        json!([cube("a", json!({}))]),
        &[(1, "a", 2), (2, "a", 2), (3, "a", 1)],
    );
    let stop = |stop: u32, layer, x, z| with(at("a", layer, x, z), "stop", json!(stop));
    let figures = |top_x| {
        let placements = [
            stop(1, 0, 0.0, 0.0),
            stop(2, 0, 1.0, 0.0),
            stop(1, 1, 0.0, 1.0),
            stop(3, 1, 1.0, 1.0),
            stop(2, 2, top_x, 2.0),
        ];
        let solution = judged(&truck, json!({"placements": placements}));
        (
            solution.details["blockers"].clone(),
            solution.details["loose"].clone(),
            solution.objective.unwrap().to_f64(),
        )
    };
    assert_eq!(figures(1.0), (json!(1), json!(1), 2.0));
    assert_eq!(figures(0.999999), (json!(2), json!(1), 3.0));
}

#[test]
fn excess_is_the_worst_overshoot_along_the_route() {
    let truck = small(
        json!([cube("a", json!({"weight": 5}))]),
        &[(1, "a", 1), (2, "a", 1)],
    );
    let right = with(
        with(at("a", 0, 0.0, 0.0), "compartment", json!("R")),
        "stop",
        json!(2),
    );
    let plan = json!({"placements": [at("a", 0, 0.0, 0.0), right]});
    for (tolerance, excess) in [(0.5, 0.0), (0.1, 4.0)] {
        let solution = judged(
            &with(truck.clone(), "balance_tolerance", json!(tolerance)),
            plan.clone(),
        );
        assert_eq!(solution.details["excess"], excess);
        assert_eq!(
            solution.details["route"][1],
            json!({"after_stop": 1, "left": 0.0, "right": 5.0})
        );
    }
}

#[test]
fn axles_follow_the_lever_rule_and_are_marked_when_over() {
    let mut truck = cubes(1, json!({"weight": 100}));
    truck["compartments"][0]["position"] = json!(1);
    truck["axles"] = json!([{"id": "front", "position": -0.5, "empty_load": 10, "max_load": 35},
                            {"id": "rear", "position": 3.5, "max_load": 74.9}]);
    // The box's centre is at 2.5, three quarters of the way to the rear axle.
    let solution = judged(&truck, json!({"placements": [at("a", 0, 1.0, 0.0)]}));
    let route = &solution.details["route"];
    assert_eq!(
        route[0]["axles"],
        json!([{"load": 35.0, "over": false}, {"load": 75.0, "over": true}])
    );
    assert_eq!(
        route[1]["axles"],
        json!([{"load": 10.0, "over": false}, {"load": 0.0, "over": false}])
    );
}

#[test]
fn an_absurd_plan_is_judged_and_drawn() {
    let truck = cubes(2, json!({}));
    let placements = vec![at("a", u32::MAX, 9e11, -9e11); 3000];
    assert_eq!(
        broken(&truck, &placements),
        ["demand", "layer-order", "outside", "overlap"]
    );
    let solution =
        Solution::from_json(&json!({"status": "unknown", "placements": placements}).to_string())
            .unwrap();
    let shown = instance(&truck).present(&solution);
    assert_eq!(shown.summary()[0].to_string(), "This load breaks a rule");
    assert!(!shown.draw(&Default::default()).shapes.is_empty());
}
