//! What the methods reach. Every solve also passes the checker.

use super::{ALGORITHMS, item, load, random_load, sized};
use crate::common::{options, solve, solve_with, trace};
use estiva::internal::search::Random;
use estiva::{Solution, Status};
use serde_json::{Value, json};

fn fields(solution: &Solution) -> Value {
    serde_json::from_str(&solution.to_json()).unwrap()
}

#[test]
fn twenty_seven_cubes_fill_their_container() {
    let cubes = [item("cube", [1, 1, 1], json!({"quantity": 27}))];
    for algorithm in ALGORITHMS {
        for (container, objective) in [(json!({}), 1), (json!({"count": 1}), 100)] {
            let answer = fields(&solve(
                &load(sized([3, 3, 3], container), 1.0, &cubes),
                algorithm,
                10_000,
            ));
            assert_eq!(
                (&answer["status"], &answer["objective"]),
                (&json!("optimal"), &json!(objective))
            );
        }
    }
}

#[test]
fn the_pallet_solvers_pattern_gives_57_boxes_on_each_layer() {
    for (quantity, loaded) in [(200, 114), (113, 113)] {
        let boxes = [item("box", [8, 3, 2], json!({"quantity": quantity}))];
        let solution = solve(
            &load(sized([49, 28, 4], json!({"count": 1})), 1.0, &boxes),
            "auto",
            1_000_000,
        );
        assert_eq!(
            (solution.status, solution.placements().len()),
            (Status::Optimal, loaded)
        );
    }
}

#[test]
fn nothing_stands_on_a_box_that_bears_nothing() {
    let glass = [item(
        "glass",
        [2, 2, 1],
        json!({"quantity": 9, "weight": 1, "max_load": 0}),
    )];
    for algorithm in ALGORITHMS {
        let answer = fields(&solve(
            &load(sized([4, 4, 9], json!({})), 1.0, &glass),
            algorithm,
            10_000,
        ));
        assert!(
            answer["placements"]
                .as_array()
                .unwrap()
                .iter()
                .all(|placement| placement["z"] == 0)
        );
        assert_eq!(
            [&answer["objective"], &answer["bound"], &answer["proof"]],
            [&json!(3), &json!(3), &json!("floor-area")]
        );
    }
}

#[test]
fn a_stack_reaches_its_exact_limit() {
    let cartons = [item(
        "carton",
        [3, 7, 1],
        json!({"quantity": 4, "weight": 0.1, "max_load": 0.3}),
    )];
    for algorithm in ALGORITHMS {
        let answer = fields(&solve(
            &load(sized([3, 7, 9], json!({})), 1.0, &cartons),
            algorithm,
            10_000,
        ));
        assert_eq!(answer["objective"], 1);
    }
}

#[test]
fn a_heavy_load_is_split_by_the_payload() {
    let ingots = [item(
        "ingot",
        [1, 1, 1],
        json!({"quantity": 10, "weight": 30}),
    )];
    for algorithm in ALGORITHMS {
        let document = load(
            sized([50, 20, 20], json!({"max_weight": 100})),
            1.0,
            &ingots,
        );
        let answer = fields(&solve(&document, algorithm, 10_000));
        assert_eq!(
            [&answer["objective"], &answer["bound"], &answer["proof"]],
            [&json!(4), &json!(4), &json!("weight")]
        );
    }
}

#[test]
fn with_a_count_a_box_that_fits_nowhere_is_left_out() {
    let items = [
        item("mast", [1, 1, 9], json!({"quantity": 2})),
        item("cube", [1, 1, 1], json!({})),
    ];
    for algorithm in ALGORITHMS {
        for (items, objective) in [(&items[..], json!(12.5)), (&items[..1], json!(0))] {
            let answer = fields(&solve(
                &load(sized([2, 2, 2], json!({"count": 1})), 1.0, items),
                algorithm,
                10_000,
            ));
            assert_eq!(answer["left_out"], json!([{"item": "mast", "quantity": 2}]));
            assert_eq!(
                (&answer["status"], &answer["objective"]),
                (&json!("optimal"), &objective)
            );
        }
    }
}

#[test]
fn each_bound_is_named() {
    let proof = |size, quantity| {
        let document = load(
            sized([10, 10, 10], json!({})),
            0.0,
            &[item("a", size, json!({"quantity": quantity}))],
        );
        let answer = fields(&solve(&document, "wall-building", 10_000));
        (
            answer["bound"].as_u64().unwrap(),
            answer["proof"].as_str().unwrap().to_owned(),
        )
    };
    assert_eq!(proof([5, 5, 5], 9), (2, "volume".to_owned()));
    assert_eq!(proof([4, 4, 4], 9), (2, "reachable-lengths".to_owned()));
    let items = [
        item("a", [6, 6, 6], json!({"quantity": 3})),
        item("b", [1, 1, 1], json!({"quantity": 9})),
    ];
    let answer = fields(&solve(
        &load(sized([10, 10, 10], json!({})), 0.0, &items),
        "auto",
        10_000,
    ));
    assert_eq!(
        [&answer["bound"], &answer["proof"]],
        [&json!(3), &json!("large-boxes")]
    );
}

#[test]
fn a_light_load_ends_low_and_in_the_middle() {
    let cartons = [item(
        "carton",
        [2, 2, 2],
        json!({"quantity": 20, "weight": 5}),
    )];
    let answer = fields(&solve(
        &load(sized([40, 10, 10], json!({})), 1.0, &cartons),
        "auto",
        100_000,
    ));
    let centre = [0, 1, 2].map(|axis| answer["loads"][0]["centre"][axis].as_f64().unwrap());
    assert!(
        (centre[0] - 20.0).abs() <= 0.5 && (centre[1] - 5.0).abs() <= 0.5,
        "{centre:?}"
    );
    assert_eq!(centre[2], 1.0);
}

#[test]
fn heavy_boxes_do_not_all_go_against_one_wall_or_to_one_end() {
    let centre = |room, items: &[Value]| {
        let answer = fields(&solve(
            &load(sized(room, json!({})), 1.0, items),
            "auto",
            100_000,
        ));
        [0, 1].map(|axis| answer["loads"][0]["centre"][axis].as_f64().unwrap() / room[axis] as f64)
    };
    let drums = item(
        "drum",
        [120, 120, 90],
        json!({"quantity": 2, "weight": 900}),
    );
    let cartons = item("carton", [55, 45, 30], json!({"quantity": 7, "weight": 15}));
    let full = [("steel", 3, 500), ("foam", 6, 1)].map(|(id, quantity, weight)| {
        item(
            id,
            [10, 20, 20],
            json!({"quantity": quantity, "weight": weight}),
        )
    });
    for share in [
        centre([590, 235, 239], &[drums, cartons]),
        centre([90, 20, 20], &full),
    ]
    .concat()
    {
        assert!((share - 0.5).abs() < 0.02, "{share}");
    }
}

#[test]
fn single_boxes_find_an_overhang_that_blocks_cannot() {
    let items = [
        item("crate", [4, 3, 2], json!({"stop": 2, "rotate": false})),
        item("board", [5, 3, 1], json!({"stop": 1, "rotate": false})),
    ];
    let containers = |support| {
        fields(&solve(
            &load(sized([5, 3, 3], json!({})), support, &items),
            "auto",
            50_000,
        ))["objective"]
            .clone()
    };
    assert_eq!([containers(0.8), containers(0.81)], [1, 2]);
}

/// A debug build also fails here if the checker refuses any plan of the block search.
#[test]
fn every_method_keeps_every_rule_and_auto_does_best() {
    let mut random = Random::new(5);
    for _ in 0..60 {
        let quantities: Vec<i64> = (0..random.within(1..=8))
            .map(|_| random.within(1..=25))
            .collect();
        let document = random_load(
            &mut random,
            [30, 14, 13],
            [2, 9],
            &quantities,
            &[0.0, 0.0, 0.7, 1.0],
        );
        let sign = if document["container"]["count"].is_null() {
            1.0
        } else {
            -1.0
        };
        let costs = ALGORITHMS.map(|algorithm| {
            sign * solve(&document, algorithm, 12_000)
                .objective
                .unwrap()
                .to_f64()
        });
        assert!(costs[0] <= costs[1].min(costs[2]), "{costs:?} {document}");
    }
}

#[test]
fn seeds_differ_and_a_seed_repeats() {
    let mut document = random_load(&mut Random::new(1), [60, 24, 23], [4, 13], &[12; 9], &[1.0]);
    document["container"] = sized([60, 24, 23], json!({"count": 1}));
    let plans = [1, 1, 2].map(|seed| {
        let mut options = options("auto", 30_000);
        options.seed = seed;
        solve_with(&document, &options).placements().to_vec()
    });
    assert!(plans[0] == plans[1] && plans[0] != plans[2]);
}

#[test]
fn every_method_has_steps() {
    let mut random = Random::new(2);
    for _ in 0..3 {
        let document = random_load(&mut random, [20, 10, 10], [3, 7], &[9, 7, 8], &[0.0, 1.0]);
        for algorithm in ALGORITHMS {
            assert!(trace(&document, algorithm, 5_000).len() > 2, "{algorithm}");
        }
    }
}
