//! The checker, on plans made by hand.

use super::{item, load, sized};
use crate::common::broken_rules;
use serde_json::{Value, json};

fn at(item: &str, [x, y, z]: [f64; 3]) -> Value {
    json!({"item": item, "x": x, "y": y, "z": z})
}

fn broken(
    container: Value,
    support: f64,
    items: &[Value],
    placements: &[Value],
) -> Vec<&'static str> {
    let document = load(sized([20, 20, 20], container), support, items);
    broken_rules(&document, json!({"placements": placements}))
}

fn cube(id: &str, fields: Value) -> Value {
    item(id, [4, 4, 4], fields)
}

const NONE: [&str; 0] = [];

#[test]
fn boxes_may_touch_but_not_overlap_or_stick_out() {
    let cubes = [cube("a", json!({"quantity": 2}))];
    let beside = |x| {
        broken(
            json!({}),
            1.0,
            &cubes,
            &[at("a", [0.0; 3]), at("a", [x, 0.0, 0.0])],
        )
    };
    assert_eq!(beside(4.0), NONE);
    assert_eq!(beside(16.0), NONE);
    assert_eq!(beside(3.999999), ["overlap"]);
    assert_eq!(beside(16.000001), ["outside"]);
    assert_eq!(beside(-4.0), ["outside"]);
}

#[test]
fn a_box_keeps_its_allowed_poses() {
    let posed = |fields, up, rotated| {
        let placement = json!({"item": "a", "x": 0, "y": 0, "z": 0, "up": up, "rotated": rotated});
        broken(
            json!({}),
            1.0,
            &[item("a", [1, 2, 3], fields)],
            &[placement],
        )
    };
    assert_eq!(posed(json!({}), "height", true), NONE);
    assert_eq!(posed(json!({}), "width", false), ["up"]);
    assert_eq!(posed(json!({"up": ["width"]}), "width", false), NONE);
    assert_eq!(
        posed(json!({"rotate": false}), "height", true),
        ["rotation"]
    );
}

#[test]
fn every_box_is_loaded_unless_there_is_a_count_and_containers_have_no_gaps() {
    let (cubes, first) = ([cube("a", json!({"quantity": 2}))], at("a", [0.0; 3]));
    let within = |container| json!({"item": "a", "container": container, "x": 0, "y": 0, "z": 0});
    assert_eq!(broken(json!({}), 1.0, &cubes, &[within(0)]), ["demand"]);
    assert_eq!(broken(json!({"count": 1}), 1.0, &cubes, &[within(0)]), NONE);
    assert_eq!(
        broken(json!({}), 1.0, &cubes, &[within(1), within(0)]),
        NONE
    );
    assert_eq!(
        broken(json!({}), 1.0, &cubes, &[within(0), within(2)]),
        ["count"]
    );
    assert_eq!(
        broken(json!({"count": 1}), 1.0, &cubes, &[within(0), within(1)]),
        ["count"]
    );
    assert_eq!(
        broken(
            json!({"count": 1}),
            1.0,
            &cubes,
            &[first, at("b", [9.0; 3])]
        ),
        ["item"]
    );
}

#[test]
fn support_is_a_share_of_the_base_and_none_at_zero() {
    let cubes = [cube("a", json!({"quantity": 2}))];
    let above = |support, x, z| {
        broken(
            json!({}),
            support,
            &cubes,
            &[at("a", [0.0; 3]), at("a", [x, 0.0, z])],
        )
    };
    assert_eq!(above(0.75, 1.0, 4.0), NONE);
    assert_eq!(above(0.75, 1.000001, 4.0), ["support"]);
    assert_eq!(above(1.0, 0.0, 4.5), ["support"]);
    assert_eq!(above(0.0, 9.0, 9.0), NONE);
    let grounded = [cube("a", json!({"floor_only": true}))];
    assert_eq!(
        broken(json!({}), 0.0, &grounded, &[at("a", [0.0, 0.0, 1.0])]),
        ["floor"]
    );
}

#[test]
fn a_centre_over_the_edge_stands_and_one_past_it_falls() {
    let cubes = [cube("a", json!({"quantity": 2}))];
    let above = |x, y| {
        broken(
            json!({}),
            0.1,
            &cubes,
            &[at("a", [0.0; 3]), at("a", [x, y, 4.0])],
        )
    };
    assert_eq!(above(2.0, 2.0), NONE);
    assert_eq!(above(2.01, 0.0), ["stability"]);
    assert_eq!(above(0.0, 2.01), ["stability"]);
}

#[test]
fn a_staircase_of_well_supported_boxes_still_falls() {
    let stairs = |steps: u32| {
        let placements: Vec<Value> = (0..steps)
            .map(f64::from)
            .map(|step| at("a", [step, 0.0, 4.0 * step]))
            .collect();
        broken(
            json!({}),
            0.75,
            &[cube("a", json!({"quantity": steps}))],
            &placements,
        )
    };
    assert_eq!(stairs(4), NONE);
    assert_eq!(stairs(5), ["stability"]);
}

#[test]
fn a_counterweight_must_stay_on_board_as_long_as_what_it_holds() {
    let with_counterweight_for = |stop| {
        let items = [
            cube("base", json!({"weight": 1, "stop": 2})),
            item("plank", [10, 4, 1], json!({"weight": 1, "stop": 2})),
            cube("weight", json!({"weight": 9, "stop": stop})),
        ];
        let placements = [
            at("base", [0.0; 3]),
            at("plank", [0.0, 0.0, 4.0]),
            at("weight", [0.0, 0.0, 5.0]),
        ];
        broken(json!({}), 0.3, &items, &placements)
    };
    assert_eq!(with_counterweight_for(2), NONE);
    assert_eq!(with_counterweight_for(1), ["stability"]);
}

/// Shared out by area, the bridge's weight would tip the overhanging plank. It can rest on the pillars instead.
#[test]
fn forces_need_not_follow_the_areas() {
    let items = [
        cube("base", json!({"weight": 1})),
        item("plank", [7, 4, 1], json!({"weight": 1})),
        item("pillar", [1, 4, 5], json!({"weight": 1, "quantity": 2})),
        item("bridge", [7, 4, 1], json!({"weight": 100})),
    ];
    let placements = |pillars: [f64; 2]| {
        let mut placements = vec![
            at("base", [0.0; 3]),
            at("plank", [0.0, 0.0, 4.0]),
            at("bridge", [4.5, 0.0, 5.0]),
        ];
        placements.extend(pillars.map(|x| at("pillar", [x, 0.0, 0.0])));
        placements
    };
    assert_eq!(
        broken(json!({}), 0.3, &items, &placements([7.0, 10.5])),
        NONE
    );
    assert_eq!(
        broken(json!({}), 0.3, &items, &placements([10.5, 15.0])),
        ["stability"]
    );
}

#[test]
fn a_load_is_shared_by_area_and_summed_down_the_stack() {
    let under_three_quarters = |max_load| {
        let items = [
            cube("weak", json!({"weight": 1, "max_load": max_load})),
            cube("strong", json!({"weight": 1})),
            cube("top", json!({"weight": 0.2, "quantity": 2})),
        ];
        let placements = [
            at("weak", [0.0; 3]),
            at("strong", [4.0, 0.0, 0.0]),
            at("top", [1.0, 0.0, 4.0]),
            at("top", [1.0, 0.0, 8.0]),
        ];
        broken(json!({}), 1.0, &items, &placements)
    };
    assert_eq!(under_three_quarters(0.3), NONE);
    assert_eq!(under_three_quarters(0.299999), ["box-load"]);
}

#[test]
fn the_payload_is_exact() {
    let items = [
        cube("a", json!({"weight": 0.1})),
        cube("b", json!({"weight": 0.2})),
    ];
    let within = |payload| {
        broken(
            json!({"max_weight": payload}),
            1.0,
            &items,
            &[at("a", [0.0; 3]), at("b", [4.0, 0.0, 0.0])],
        )
    };
    assert_eq!(within(0.3), NONE);
    assert_eq!(within(0.29999999999), ["weight"]);
}

#[test]
fn no_later_stop_lies_above_an_earlier_one_or_between_it_and_the_door() {
    let items = [
        cube("early", json!({"stop": 1})),
        cube("late", json!({"stop": 2})),
    ];
    let late_at = |door, place| {
        broken(
            json!({"door": door}),
            0.0,
            &items,
            &[at("early", [4.0, 0.0, 0.0]), at("late", place)],
        )
    };
    assert_eq!(late_at("end", [0.0, 0.0, 0.0]), NONE);
    assert_eq!(late_at("end", [12.0, 4.0, 0.0]), NONE);
    assert_eq!(late_at("end", [12.0, 0.0, 4.0]), NONE);
    assert_eq!(late_at("end", [12.0, 3.0, 3.0]), ["order"]);
    assert_eq!(late_at("top", [12.0, 3.0, 3.0]), NONE);
    assert_eq!(late_at("top", [7.0, 3.0, 9.0]), ["order"]);
}
