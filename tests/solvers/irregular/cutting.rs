//! Rolls, margins, offcuts, free rotation and mirror images.

use super::*;
use crate::common::{broken_rules, instance, options, refusal, solve, solve_with, trace};
use estiva::Status;

fn roll(width: f64, items: Value) -> Value {
    let mut document = load(1.0, width, items);
    document["bin"] = json!({"width": width});
    document
}

fn with_offcut(mut document: Value) -> Value {
    document["prefer"] = json!("offcut");
    document
}

fn length(solution: &Solution) -> f64 {
    solution.objective.unwrap().to_f64()
}

fn panels(quantity: u32) -> Value {
    json!([{"polygon": rectangle(0.0, 0.0, 600.0, 400.0), "quantity": quantity}])
}

fn stars(count: usize, seed: u64) -> Value {
    let mut random = Random::new(seed);
    let part = |_| json!({"polygon": star(&mut random, 5.0), "rotations": [0, 180]});
    (0..count).map(part).collect()
}

#[test]
fn three_panels_leave_the_largest_offcut() {
    let document = with_offcut(load(2500.0, 1250.0, panels(3)));
    let solution = solve(&document, "auto", 50_000);
    assert_eq!(solution.details["last_length"], 600.0);
    let facts = instance(&document).present(&solution).facts();
    assert_eq!(
        Vec::from_iter(facts.iter().map(ToString::to_string)),
        [
            "The parts use 600 of the sheet's length, and leave an offcut of 1900 × 1250.",
            "The yield is 23.0% of the whole sheet."
        ]
    );
    // Without the preference, they are balanced as ever.
    assert!(worst_eta(&solve(&load(2500.0, 1250.0, panels(3)), "auto", 50_000)) < 1e-4);
}

#[test]
fn the_offcut_is_in_the_last_sheet() {
    let solution = solve(
        &with_offcut(load(2500.0, 1250.0, panels(14))),
        "auto",
        100_000,
    );
    assert_eq!(
        (bins(&solution), &solution.details["last_length"]),
        (2, &json!(600.0))
    );
    assert_eq!(solution.details["bins"][1]["parts"], 2);
}

#[test]
fn a_roll_is_proven_shortest_by_its_longest_part_or_by_area() {
    let mut document = roll(1270.0, panels(3));
    (document["gap"], document["bin"]["margin"]) = (json!(15), json!(20));
    let solution = solve(&document, "auto", 50_000);
    assert_eq!(
        (length(&solution), solution.status),
        (640.0, Status::Optimal)
    );
    assert_eq!(solution.proof.as_deref(), Some("part"));
    assert!(!solution.details.contains_key("worst_eta"));

    let halves =
        json!([{"polygon": [[0, 0], [7, 0], [0, 3]], "quantity": 6, "rotations": [0, 180]}]);
    let solution = solve(&roll(3.0, halves), "auto", 100_000);
    assert_eq!(
        (length(&solution), solution.status),
        (21.0, Status::Optimal)
    );
    assert_eq!(
        solve(&roll(3.0, json!([])), "auto", 1000).status,
        Status::Optimal
    );
}

#[test]
fn the_search_shortens_a_roll_and_another_lane_goes_on_from_it() {
    let document = roll(21.0, stars(14, 8));
    let (early, late) = (
        solve(&document, "auto", 3_000),
        solve(&document, "auto", 200_000),
    );
    assert!(length(&late) < 0.93 * length(&early), "{early:?} {late:?}");
    let mut resumed = options("auto", 20_000);
    let mut rough = late.clone();
    for placement in rough.details["placements"].as_array_mut().unwrap() {
        placement["x"] = json!(placement["x"].as_f64().unwrap() + 0.05);
    }
    resumed.known = vec![rough];
    assert!(length(&solve_with(&document, &resumed)) < length(&late) + 0.01);
    let lines = Vec::from_iter(
        trace(&document, "auto", 50_000)
            .iter()
            .map(|step| step.line),
    );
    assert!(lines.contains(&15) && lines.contains(&16), "{lines:?}");
}

#[test]
fn a_bar_nearly_as_long_as_the_diagonal_fits_at_any_angle() {
    // It fits only between about 26.4° and 26.5°.
    let mut bar =
        json!({"id": "bar", "polygon": rectangle(0.0, 0.0, 1112.8, 5.0), "rotations": "any"});
    let solution = solve(&load(1000.0, 500.0, json!([bar])), "auto", 20_000);
    assert_eq!((bins(&solution), solution.status), (1, Status::Optimal));
    bar["polygon"] = rectangle(0.0, 0.0, 1115.0, 5.0);
    assert!(refusal(&load(1000.0, 500.0, json!([bar]))).contains("at any angle"));
    bar["polygon"] = rectangle(0.0, 0.0, 1100.0, 5.0);
    bar["rotations"] = json!([0, 90]);
    assert!(
        refusal(&load(1000.0, 500.0, json!([bar])))
            .starts_with("items[0].polygon of \"bar\" is 1100 × 5, and does not fit")
    );
}

#[test]
fn a_part_that_fits_at_some_angle_is_never_refused() {
    let mut random = Random::new(5);
    for _ in 0..200 {
        let (polygon, (sin, cos)) = (star(&mut random, 5.0), (TAU * random.unit()).sin_cos());
        let points: Vec<[f64; 2]> = serde_json::from_value(polygon.clone()).unwrap();
        let [length, width] = [[cos, -sin], [sin, cos]].map(|[a, b]| {
            let along = points.iter().map(|[x, y]| a * x + b * y);
            along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)
        });
        let document = load(
            length,
            width,
            json!([{"polygon": polygon, "rotations": "any"}]),
        );
        assert_eq!(bins(&solve(&document, "auto", 0)), 1);
    }
}

#[test]
fn two_hands_share_a_sheet_only_as_mirror_images() {
    // Both are the lower left half of the sheet, one of them mirrored.
    let hands = |mirror: bool| {
        let hand =
            |polygon: Value| json!({"polygon": polygon, "rotations": [0, 180], "mirror": mirror});
        json!([
            hand(json!([[0, 0], [7, 0], [0, 3]])),
            hand(json!([[0, 0], [7, 0], [7, 3]]))
        ])
    };
    for (gap, length) in [(0.0, 7.0), (0.2, 7.6)] {
        let solved = |mirror| {
            let mut document = load(length, 3.0, hands(mirror));
            document["gap"] = json!(gap);
            solve(&document, "auto", 50_000)
        };
        assert_eq!((bins(&solved(false)), bins(&solved(true))), (2, 1));
        let is_mirrored = |placement: &&Value| placement["mirrored"] == true;
        assert_eq!(
            solved(true).placements().iter().filter(is_mirrored).count(),
            1
        );
    }
}

#[test]
fn a_margin_that_leaves_no_room_says_so() {
    let mut document = load(2500.0, 1250.0, panels(1));
    document["bin"]["margin"] = json!(625);
    assert!(refusal(&document).starts_with("bin.margin is 625, which leaves no room"));
    document["bin"]["margin"] = json!(430);
    assert!(refusal(&document).contains("less its margin of 430"));
    document["bin"] = json!({"width": 1250, "target": [1, 1]});
    assert!(refusal(&document).contains("a roll is not balanced"));
}

#[test]
fn the_checker_knows_margins_mirrors_and_rolls() {
    let mut document = roll(10.0, json!([{"polygon": square(4.0), "rotations": "any"}]));
    document["bin"]["margin"] = json!(1);
    let broken = |mut placement: Value| {
        placement["item"] = json!("0");
        broken_rules(&document, json!({"placements": [placement]}))
    };
    assert!(broken(json!({"x": 1, "y": 5})).is_empty());
    assert!(broken(json!({"x": 500, "y": 2, "rotation": 12.3})).is_empty());
    assert_eq!(broken(json!({"x": 0.99, "y": 5})), ["outside"]);
    assert_eq!(broken(json!({"x": 1, "y": 5.01})), ["outside"]);
    assert_eq!(
        broken(json!({"x": 5, "y": 5, "mirrored": true})),
        ["mirror"]
    );
    assert_eq!(broken(json!({"x": 1, "y": 5, "bin": 1})), ["bin"]);
    let plan =
        |objective| json!({"objective": objective, "placements": [{"item": "0", "x": 2, "y": 1}]});
    assert!(broken_rules(&document, plan(7)).is_empty());
    assert_eq!(broken_rules(&document, plan(6)), ["figure"]);
}

#[test]
fn the_papers_methods_decline_a_roll_and_an_offcut() {
    for algorithm in ["bl4", "bl4-swirl"] {
        for document in [
            roll(1250.0, panels(3)),
            with_offcut(load(2500.0, 1250.0, panels(3))),
        ] {
            let solution = solve(&document, algorithm, 50_000);
            assert_eq!(solution.status, Status::Unknown);
            assert!(solution.reason.unwrap().contains("use auto"));
        }
    }
}

/// `solve` checks each answer against its bound, and a debug build also fails on any plan that the gate refuses.
#[test]
fn random_loads_are_nested_with_every_mix_of_the_options() {
    let mut random = Random::new(2);
    for _ in 0..60 {
        let unit = [1e-3, 1.0, 1e4][random.below(3)];
        let item = |_| {
            let size = unit * (1.0 + 3.0 * random.unit());
            let holes = vec![star(&mut random, 0.15 * size); random.below(2)];
            let rotations = [json!([0]), json!([90, 270]), json!("any")];
            json!({"polygon": star(&mut random, size), "holes": holes, "quantity": ([0, 1, 2, 3, 22][random.below(5)]),
                "rotations": rotations[random.below(3)], "mirror": random.chance(0.5)})
        };
        let items = (0..3).map(item).collect();
        let mut document = match random.below(3) {
            0 => roll(10.0 * unit, items),
            1 => with_offcut(load(26.0 * unit, 10.0 * unit, items)),
            _ => load(26.0 * unit, 10.0 * unit, items),
        };
        document["gap"] = json!(unit * [0.0, 0.0, 1e-7, 0.3, 40.0][random.below(5)]);
        document["bin"]["margin"] = json!(unit * [0.0, 0.7][random.below(2)]);
        assert!(solve(&document, "auto", 30_000).status.has_plan());
        solve(&document, "bl4", 300_000);
    }
}
