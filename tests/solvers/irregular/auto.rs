use super::*;
use crate::common::{solve, trace};
use estiva::Status;

fn assert_one_bin(document: &Value, work: u64) -> Solution {
    let solution = solve(document, "auto", work);
    assert_eq!(
        (bins(&solution), solution.status),
        (1, Status::Optimal),
        "{document}"
    );
    solution
}

#[test]
fn two_triangles_that_make_up_the_bin_fit_it() {
    let halves =
        json!([{"polygon": [[0, 0], [7, 0], [0, 3]]}, {"polygon": [[7, 0], [7, 3], [0, 3]]}]);
    assert_one_bin(&load(7.0, 3.0, halves), 20_000);
    let twins =
        json!([{"polygon": [[0, 0], [0.7, 0], [0, 0.3]], "quantity": 2, "rotations": [0, 180]}]);
    assert_one_bin(&load(0.7, 0.3, twins), 20_000);
}

#[test]
fn a_part_as_large_as_the_bin_fits_it() {
    let document = load(
        7.3,
        3.1,
        json!([{"polygon": rectangle(0.1, 0.2, 3.1, 7.3), "rotations": [0, 90]}]),
    );
    for algorithm in ALGORITHMS {
        assert_eq!(bins(&solve(&document, algorithm, 20_000)), 1);
    }
}

#[test]
fn a_square_nests_in_the_hole_of_a_frame_that_fills_the_bin() {
    let frame = json!({"polygon": square(10.0), "holes": [rectangle(2.5, 2.5, 5.0, 5.0)]});
    let document = load(10.0, 10.0, json!([{"polygon": square(4.0)}, frame]));
    assert!(worst_eta(&assert_one_bin(&document, 20_000)) < 1e-3);
    assert_eq!(bins(&solve(&document, "bl4", 20_000)), 1);
}

#[test]
fn a_heavy_and_a_light_square_balance() {
    let items =
        json!([{"polygon": square(2.0), "weight": 10}, {"polygon": square(2.0), "weight": 1}]);
    assert!(worst_eta(&assert_one_bin(&load(10.0, 10.0, items), 20_000)) < 1e-3);
}

#[test]
fn lopsided_parts_balance_on_an_off_centre_target_in_every_bin() {
    let items = json!([
        {"polygon": square(4.0), "weight": 50, "centre": [0.5, 1], "quantity": 2, "rotations": [0, 90, 180, 270]},
        {"polygon": [[0, 0], [5, 0], [0, 4]], "weight": 4, "quantity": 12, "rotations": [0, 180]},
    ]);
    let mut document = load(14.0, 9.0, items);
    document["bin"]["target"] = json!([5, 4]);
    let solution = solve(&document, "auto", 300_000);
    assert_eq!(bins(&solution), 2);
    assert!(worst_eta(&solution) < 1e-3, "{}", worst_eta(&solution));
}

#[test]
fn parts_fit_exactly_with_the_gap_between_them() {
    let mut document = load(10.0, 6.5, json!([{"polygon": square(3.0), "quantity": 6}]));
    document["gap"] = json!(0.5);
    assert_one_bin(&document, 50_000);
}

/// Cuts a convex polygon between points on two of its edges.
fn cut(polygon: &[[f64; 2]], random: &mut Random) -> [Vec<[f64; 2]>; 2] {
    let count = polygon.len();
    let first = random.below(count - 1);
    let second = first + 1 + random.below(count - 1 - first);
    let [a, b] = [first, second].map(|edge| {
        let (from, to, share) = (
            polygon[edge],
            polygon[(edge + 1) % count],
            0.3 + 0.4 * random.unit(),
        );
        [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
    });
    [
        [&[a], &polygon[first + 1..=second], &[b]].concat(),
        [&polygon[..=first], &[a, b], &polygon[second + 1..]].concat(),
    ]
}

/// Sheets of 30 × 20, each cut into `each` shards.
fn shards(sheets: usize, each: usize, random: &mut Random) -> Vec<Vec<[f64; 2]>> {
    let mut shards = vec![vec![[0.0, 0.0], [30.0, 0.0], [30.0, 20.0], [0.0, 20.0]]; sheets];
    while shards.len() < each * sheets {
        let halves = cut(&shards.remove(0), random);
        shards.extend(halves);
    }
    shards
}

#[test]
fn rounded_and_turned_shards_join_into_blocks() {
    let mut random = Random::new(2);
    for gap in [0.0, 0.02] {
        let item = |shard: &Vec<[f64; 2]>| {
            let sign = [1.0, -1.0][random.below(2)];
            let polygon: Vec<_> = shard
                .iter()
                .map(|point| point.map(|value| (sign * value * 100.0).round() / 100.0))
                .collect();
            json!({"polygon": polygon, "rotations": [0, 90, 180, 270]})
        };
        let mut document = load(
            31.0,
            21.0,
            shards(3, 8, &mut Random::new(6)).iter().map(item).collect(),
        );
        document["gap"] = json!(gap);
        let solution = solve(&document, "auto", 200_000);
        assert_eq!(
            (bins(&solution), solution.status),
            (3, Status::Optimal),
            "{document}"
        );
        assert!(
            trace(&document, "auto", 200_000)
                .iter()
                .any(|step| step.line == 6)
        );
    }
}

#[test]
fn bins_cut_into_shards_are_put_together_again() {
    let mut random = Random::new(3);
    for count in 1..=3 {
        let items = shards(count, 8, &mut random)
            .iter()
            .map(|shard| json!({"polygon": shard, "rotations": [0, 90, 180, 270]}))
            .collect();
        let solution = solve(&load(30.0, 20.0, items), "auto", 300_000);
        assert_eq!((bins(&solution), solution.status), (count, Status::Optimal));
    }
}

#[test]
fn outlines_of_a_thousand_vertices_nest_in_each_other() {
    let ring = json!({"polygon": round(1000, |_| 5.0), "holes": [round(1000, |_| 4.0)]});
    let flower = json!({"polygon": round(1000, |angle| 1.5 + 0.3 * (5.0 * angle).sin()), "quantity": 3, "rotations": [0, 36]});
    let document = load(10.0, 10.0, json!([ring, flower]));
    assert!(worst_eta(&assert_one_bin(&document, 400_000)) < 1e-3);
}

#[test]
fn the_search_saves_a_bin_on_the_raster_methods() {
    let mut random = Random::new(8);
    let items: Value = (0..14)
        .map(|_| json!({"polygon": star(&mut random, 5.0), "rotations": [0, 180]}))
        .collect();
    let document = load(28.0, 21.0, items);
    assert_eq!(bins(&solve(&document, "bl4-swirl", 100_000)), 2);
    assert_one_bin(&document, 400_000);
}

#[test]
fn a_large_load_is_improved_a_few_bins_at_a_time() {
    let mut random = Random::new(4);
    let items: Value = (0..200)
        .map(|_| json!({"polygon": star(&mut random, 5.0), "weight": 1 + random.below(9)}))
        .collect();
    let document = load(25.0, 20.0, items);
    let (raster, searched) = (
        solve(&document, "bl4-swirl", 2_000_000),
        solve(&document, "auto", 1_500_000),
    );
    assert!(
        bins(&searched) + 2 <= bins(&raster),
        "{} against {}",
        bins(&searched),
        bins(&raster)
    );
}

#[test]
fn there_is_a_plan_even_with_no_budget() {
    let document = load(
        20.0,
        20.0,
        json!([{"polygon": round(7, |_| 3.0), "quantity": 1000}]),
    );
    assert_eq!(solve(&document, "auto", 0).placements().len(), 1000);
}

/// `solve` checks each answer, and a debug build also fails on any plan that the gate refuses.
#[test]
fn every_algorithm_packs_random_loads_with_every_option() {
    let mut random = Random::new(1);
    for _ in 0..40 {
        let unit = [1e-3, 1.0, 1e4][random.below(3)];
        let item = |_| {
            let size = unit * (1.0 + 4.0 * random.unit());
            let holes = vec![star(&mut random, 0.15 * size); random.below(2)];
            let rotations = [json!([0]), json!([90, 270]), json!([0, 33.3, 200])];
            json!({"polygon": star(&mut random, size), "holes": holes, "quantity": random.below(4),
                "weight": 1e3_f64.powf(random.unit()), "rotations": rotations[random.below(3)]})
        };
        let mut document = load(16.0 * unit, 10.0 * unit, (0..5).map(item).collect());
        document["gap"] = json!(unit * [0.0, 0.0, 1e-7, 0.3, 40.0][random.below(5)]);
        document["bin"]["target"] = json!([16.0 * unit * random.unit(), 5.0 * unit]);
        let counts = ALGORITHMS.map(|algorithm| {
            bins(&solve(
                &document,
                algorithm,
                if algorithm == "auto" {
                    40_000
                } else {
                    4_000_000
                },
            ))
        });
        assert!(
            counts[0] <= counts[1].min(counts[2]),
            "{counts:?} {document}"
        );
    }
}

#[test]
fn the_trace_tells_of_every_phase() {
    let mut random = Random::new(8);
    let items: Value = (0..14)
        .map(|_| json!({"polygon": star(&mut random, 5.0), "rotations": [0, 180]}))
        .collect();
    let lines: Vec<usize> = trace(&load(28.0, 21.0, items), "auto", 400_000)
        .iter()
        .map(|step| step.line)
        .collect();
    for line in [0, 1, 2, 8, 10, 11, 13, 17, 20, 21] {
        assert!(lines.contains(&line), "no step for line {line}");
    }
}
