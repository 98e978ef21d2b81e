use super::*;
use crate::common::{broken_rules, solve};

fn bound(document: &Value) -> (usize, String) {
    let solution = solve(document, "bl4", 1_000_000);
    (
        solution.bound.unwrap().to_f64() as usize,
        solution.proof.unwrap(),
    )
}

#[test]
fn area_counts_holes_and_the_gap() {
    let mut document = load(
        10.0,
        10.0,
        json!([{"polygon": square(1.0), "quantity": 100}]),
    );
    assert_eq!(bound(&document), (1, "area".into()));
    document["gap"] = json!(1);
    assert_eq!(bound(&document), (3, "area".into()));
    let frame = json!({"polygon": square(10.0), "holes": [rectangle(1.0, 1.0, 8.0, 8.0)]});
    assert_eq!(
        bound(&load(10.0, 10.0, json!([frame, {"polygon": square(8.0)}]))).0,
        1
    );
}

#[test]
fn parts_that_cannot_share_a_bin_need_one_each() {
    let cross = json!([
        [4, 0],
        [5, 0],
        [5, 4],
        [9, 4],
        [9, 5],
        [5, 5],
        [5, 9],
        [4, 9],
        [4, 5],
        [0, 5],
        [0, 4],
        [4, 4]
    ]);
    let items = json!([{"polygon": cross, "quantity": 3}, {"polygon": round(1000, |_| 3.9), "quantity": 2}, {"polygon": square(1.0)}]);
    assert_eq!(bound(&load(10.0, 10.0, items)), (5, "conflict".into()));
}

#[test]
fn discs_conflict_only_when_the_gap_closes_the_diagonal() {
    // In opposite corners their centres are 4.5 × √2 = 6.36 apart, which leaves 0.86 between them.
    let mut document = load(
        10.0,
        10.0,
        json!([{"polygon": round(200, |_| 2.75), "quantity": 2}]),
    );
    for (gap, expected) in [(0.85, 1), (1.2, 2)] {
        document["gap"] = json!(gap);
        assert_eq!(bound(&document).0, expected);
    }
}

/// Only the offset between two parts matters, so the test moves them in opposite directions.
#[test]
fn no_pair_in_conflict_fits_together_anywhere() {
    let mut random = Random::new(2);
    let mut proofs = 0;
    for _ in 0..40 {
        let polygons = [star(&mut random, 5.0), star(&mut random, 5.0)];
        let mut document = load(
            10.0,
            10.0,
            json!([{"polygon": polygons[0]}, {"polygon": polygons[1]}]),
        );
        document["gap"] = json!(random.below(2) as f64 * 0.5);
        if bound(&document).0 == 1 {
            continue;
        }
        proofs += 1;
        for steps in (0..=12).flat_map(|x| (0..=12).map(move |y| [x, y])) {
            let place = |item: usize| {
                let [x, y] = [0, 1].map(|axis| {
                    let values = polygons[item]
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|point| point[axis].as_f64().unwrap());
                    let (low, high) = values.fold((9.0_f64, -9.0_f64), |(low, high), value| {
                        (low.min(value), high.max(value))
                    });
                    let share = f64::from(steps[axis]) / 12.0;
                    (10.0 - high + low) * [share, 1.0 - share][item] - low
                });
                json!({"item": item.to_string(), "bin": 0, "x": x, "y": y})
            };
            assert_eq!(
                broken_rules(&document, json!({"placements": [place(0), place(1)]})),
                ["overlap"],
                "{document}"
            );
        }
    }
    assert!((5..35).contains(&proofs), "{proofs} proofs");
}
