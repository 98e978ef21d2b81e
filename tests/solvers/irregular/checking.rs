use super::*;
use crate::common::{broken_rules, instance};
use estiva::internal::show::scene::View;

fn at(item: &str, bin: u32, x: f64, y: f64, rotation: f64) -> Value {
    json!({"item": item, "bin": bin, "x": x, "y": y, "rotation": rotation})
}

fn rules(document: &Value, placements: &[Value]) -> Vec<&'static str> {
    broken_rules(document, json!({"placements": placements}))
}

#[test]
fn each_rule_has_a_plan_that_breaks_it_alone() {
    let document = load(
        10.0,
        10.0,
        json!([{"polygon": square(5.0), "quantity": 2, "rotations": [0, 90]}]),
    );
    let with =
        |second: &[Value]| rules(&document, &[&[at("0", 0, 0.0, 0.0, 0.0)], second].concat());
    assert_eq!(with(&[at("0", 0, 5.0, 0.0, 0.0)]), [""; 0]);
    assert_eq!(with(&[at("0", 0, 10.0, 5.0, -270.0)]), [""; 0]);
    assert_eq!(with(&[at("0", 1, 0.0, 0.0, 0.0)]), [""; 0]);
    assert_eq!(with(&[]), ["demand"]);
    assert_eq!(
        with(&[at("0", 0, 5.0, 0.0, 0.0), at("0", 0, 5.0, 5.0, 0.0)]),
        ["demand"]
    );
    assert_eq!(
        with(&[at("0", 0, 5.0, 0.0, 0.0), at("x", 0, 5.0, 5.0, 0.0)]),
        ["item"]
    );
    assert_eq!(with(&[at("0", 0, 10.0, 10.0, 180.0)]), ["rotation"]);
    assert_eq!(with(&[at("0", 2, 0.0, 0.0, 0.0)]), ["bin"]);
    assert_eq!(with(&[at("0", 0, 5.001, 0.0, 0.0)]), ["outside"]);
    assert_eq!(with(&[at("0", 0, 0.0, 0.0, 0.0)]), ["overlap"]);
}

#[test]
fn the_tolerance_is_a_ten_millionth_of_the_longer_side() {
    for gap in [0.0, 2.0] {
        let mut document = load(
            100.0,
            10.0,
            json!([{"polygon": square(5.0), "quantity": 2}]),
        );
        document["gap"] = json!(gap);
        let short_by = |depth: f64| {
            rules(
                &document,
                &[
                    at("0", 0, 0.0, 0.0, 0.0),
                    at("0", 0, 5.0 + gap - depth, 1.0, 0.0),
                ],
            )
        };
        assert_eq!(short_by(0.9e-5), [""; 0]);
        assert_eq!(short_by(1.1e-5), ["overlap"]);
    }
}

#[test]
fn a_part_may_lie_in_a_hole_but_not_in_the_material() {
    let frame = json!({"polygon": square(10.0), "holes": [rectangle(1.0, 1.0, 2.0, 2.0)]});
    let document = load(10.0, 10.0, json!([frame, {"polygon": square(2.0)}]));
    let with = |x, y| {
        rules(
            &document,
            &[at("0", 0, 0.0, 0.0, 0.0), at("1", 0, x, y, 0.0)],
        )
    };
    assert_eq!(with(1.0, 1.0), [""; 0]);
    assert_eq!(with(1.01, 1.0), ["overlap"]);
    assert_eq!(with(6.0, 6.0), ["overlap"]);
}

/// Outlines on a lattice touch in every awkward way, and their cells say exactly when they overlap.
#[test]
fn overlap_agrees_with_counting_cells() {
    let mut random = Random::new(5);
    for _ in 0..400 {
        let mut skyline = || {
            let heights: Vec<i64> = (0..3).map(|_| random.within(1..=3)).collect();
            let (x, y, quarters) = (
                random.within(4..=7),
                random.within(4..=7),
                random.within(0..=3),
            );
            let mut polygon = vec![[3, 0], [0, 0]];
            polygon.extend(
                (0..)
                    .zip(&heights)
                    .flat_map(|(column, &height)| [[column, height], [column + 1, height]]),
            );
            // Twice each cell's middle, which keeps it whole.
            let middles = (0..).zip(heights).flat_map(|(column, height)| {
                (0..height).map(move |row| (2 * column + 1, 2 * row + 1))
            });
            let turned = middles.map(|middle| (0..quarters).fold(middle, |(x, y), _| (-y, x)));
            let cells: Vec<(i64, i64)> = turned
                .map(|middle| (middle.0 + 2 * x, middle.1 + 2 * y))
                .collect();
            (
                json!({"polygon": polygon, "rotations": [0, 90, 180, 270]}),
                [x, y, 90 * quarters].map(|value| value as f64),
                cells,
            )
        };
        let (a, b) = (skyline(), skyline());
        let document = load(11.0, 11.0, json!([a.0, b.0]));
        let plan = [
            at("0", 0, a.1[0], a.1[1], a.1[2]),
            at("1", 0, b.1[0], b.1[1], b.1[2]),
        ];
        let overlap = a.2.iter().any(|cell| b.2.contains(cell));
        assert_eq!(
            rules(&document, &plan) == ["overlap"],
            overlap,
            "{document} {plan:?}"
        );
    }
}

#[test]
fn eta_follows_weight_centre_rotation_and_target() {
    let items = json!([{"polygon": square(2.0), "weight": 3, "centre": [2, 0], "rotations": [90]}, {"polygon": square(2.0), "weight": 1}]);
    let mut document = load(8.0, 6.0, items);
    document["bin"]["target"] = json!([3, 4.75]);
    // The centres are (2, 2) and (6, 1), so theirs is (3, 1.75): 3 from the target, of a half diagonal of 5.
    let plan = [at("0", 0, 2.0, 0.0, 90.0), at("1", 0, 5.0, 0.0, 0.0)];
    let claiming =
        |eta: f64| broken_rules(&document, json!({"placements": plan, "worst_eta": eta}));
    assert_eq!(claiming(0.6), [""; 0]);
    assert_eq!(claiming(0.59), ["figure"]);
}

#[test]
fn an_absurd_plan_is_judged_and_drawn() {
    let document = load(10.0, 10.0, json!([{"polygon": square(5.0), "quantity": 3}]));
    let plan = [
        at("0", u32::MAX, 0.0, 0.0, 0.0),
        at("0", 0, 1e308, -1e308, 45.0),
        at("0", 0, 1.0, 1.0, 0.0),
    ];
    assert_eq!(rules(&document, &plan), ["bin", "outside", "rotation"]);
    let solution =
        Solution::from_json(&json!({"status": "unknown", "placements": plan}).to_string()).unwrap();
    let view = View {
        toggles: vec!["raster".into(), "quadrants".into()],
        ..View::default()
    };
    let presentation = instance(&document).present(&solution);
    let drawn: Vec<usize> = presentation
        .draw(&view)
        .shapes
        .iter()
        .filter_map(|shape| shape.placement)
        .collect();
    assert_eq!(drawn, [2]);
    assert_eq!(presentation.tables()[0].rows.len(), 3);
}
