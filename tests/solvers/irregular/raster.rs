use super::*;
use crate::common::{solve, trace};
use estiva::Status;

fn corners(solution: &Solution) -> Vec<[f64; 2]> {
    solution
        .placements()
        .iter()
        .map(|placement| ["x", "y"].map(|axis| placement[axis].as_f64().unwrap()))
        .collect()
}

fn squares(quantity: usize) -> Value {
    let mut document = load(
        10.0,
        8.0,
        json!([{"polygon": square(2.0), "quantity": quantity}]),
    );
    document["grid"] = json!(1);
    document
}

#[test]
fn bl4_visits_the_quadrants_in_the_papers_order_and_climbs_each_column() {
    let expected = [[0, 4], [0, 0], [5, 0], [5, 4], [0, 6], [0, 2]];
    assert_eq!(
        corners(&solve(&squares(6), "bl4", 10_000)),
        expected.map(|corner| corner.map(f64::from))
    );
}

#[test]
fn swirl_starts_in_the_outer_corners_and_turns_like_a_pinwheel() {
    let expected = [
        [0, 6],
        [0, 0],
        [8, 0],
        [8, 6],
        [0, 4],
        [2, 0],
        [8, 2],
        [6, 6],
    ];
    let solution = solve(&squares(8), "bl4-swirl", 10_000);
    assert_eq!(
        corners(&solution),
        expected.map(|corner| corner.map(f64::from))
    );
    assert!(worst_eta(&solution) < 1e-12);
}

#[test]
fn the_lightest_quadrant_is_found_by_weight_not_by_free_cells() {
    let items = json!([{"polygon": square(1.0), "weight": 9}, {"polygon": square(3.0), "weight": 2, "quantity": 3}, {"polygon": square(1.0), "weight": 1}]);
    let mut document = load(10.0, 8.0, items);
    document["grid"] = json!(1);
    assert_eq!(corners(&solve(&document, "bl4", 10_000))[4], [0.0, 3.0]);
}

#[test]
fn a_part_too_large_for_the_whole_cells_gets_its_own_bin() {
    let mut document = load(
        10.5,
        8.0,
        json!([{"polygon": rectangle(0.0, 0.0, 10.5, 1.0)}, {"polygon": square(2.0)}]),
    );
    document["grid"] = json!(1);
    assert_eq!(bins(&solve(&document, "bl4", 10_000)), 2);
}

#[test]
fn too_fine_a_grid_is_declined_and_a_missing_one_is_chosen() {
    let mut document = squares(1);
    document["grid"] = json!(1e-6);
    let solution = solve(&document, "bl4", 10_000);
    assert_eq!(solution.status, Status::Unknown);
    assert!(solution.reason.unwrap().contains("give a larger grid"));
    document["grid"] = Value::Null;
    assert_eq!(solve(&document, "bl4", 10_000).details["raster_grid"], 0.1);
}

#[test]
fn the_trace_shows_the_quadrant_before_each_placement() {
    for algorithm in ["bl4", "bl4-swirl"] {
        let lines: Vec<usize> = trace(&squares(2), algorithm, 10_000)
            .iter()
            .map(|step| step.line)
            .collect();
        assert_eq!(lines, [0, 3, 5, 3, 5, 7]);
    }
}
