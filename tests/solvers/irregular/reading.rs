use super::*;
use crate::common::{instance, refusal, solve};

#[test]
fn the_way_an_outline_is_written_changes_nothing() {
    let plain = json!([[0, 0], [6, 0], [6, 2], [2, 2], [2, 5], [0, 5]]);
    let spellings = [
        json!([[0, 5], [2, 5], [2, 2], [6, 2], [6, 0], [0, 0]]),
        json!([[0, 0], [6, 0], [6, 2], [2, 2], [2, 5], [0, 5], [0, 0]]),
        json!([
            [3, 0],
            [6, 0],
            [6, 0],
            [6, 2],
            [4, 2],
            [2, 2],
            [2, 5],
            [0, 5],
            [0, 1],
            [0, 0],
            [1, 0]
        ]),
    ];
    let far: Value = plain
        .as_array()
        .unwrap()
        .iter()
        .map(|point| {
            json!([
                point[0].as_f64().unwrap() + 1e6,
                point[1].as_f64().unwrap() - 3e6
            ])
        })
        .collect();
    for algorithm in ALGORITHMS {
        let answer = |polygon: &Value| {
            let items = json!([{"polygon": polygon, "quantity": 5, "rotations": [0, 90, 180]}]);
            solve(&load(12.0, 10.0, items), algorithm, 50_000)
        };
        let expected = answer(&plain);
        for spelling in &spellings {
            assert_eq!(
                answer(spelling).placements(),
                expected.placements(),
                "{spelling}"
            );
        }
        let moved = answer(&far);
        assert_eq!(bins(&moved), bins(&expected));
        assert!((worst_eta(&moved) - worst_eta(&expected)).abs() < 1e-7);
    }
}

#[test]
fn a_bad_part_is_refused_by_name() {
    let frame = |holes: Value| json!({"polygon": square(8.0), "holes": holes});
    let cases = [
        (
            json!({"polygon": [[0, 0], [4, 4], [4, 0], [0, 4]]}),
            "polygon of \"odd\" crosses or touches itself near [2, 2]",
        ),
        (
            json!({"polygon": [[0, 0], [4, 0], [4, 4], [2, 0], [0, 4]]}),
            "polygon of \"odd\" crosses or touches itself",
        ),
        (
            json!({"polygon": [[0, 0], [1, 1], [3, 3]]}),
            "polygon of \"odd\" has no area",
        ),
        (json!({"polygon": []}), "polygon of \"odd\" has no area"),
        (
            json!({"polygon": square(1e-8)}),
            "polygon of \"odd\" has next to no area",
        ),
        (
            json!({"polygon": rectangle(0.0, 0.0, 2.0, 15.0), "rotations": [0, 180]}),
            "polygon of \"odd\" is 2 × 15, and does not fit the bin of 20 × 10 in any allowed rotation",
        ),
        (
            json!({"polygon": rectangle(1e11, 0.0, 2.0, 2.0)}),
            "polygon of \"odd\" lies at",
        ),
        (
            json!({"polygon": square(2.0), "centre": [500, 1]}),
            "centre of \"odd\" is [500, 1]",
        ),
        (
            json!({"polygon": square(2.0), "rotations": []}),
            "rotations is empty",
        ),
        (
            frame(json!([rectangle(6.0, 1.0, 3.0, 3.0)])),
            "holes[0] of \"odd\" crosses or touches its polygon",
        ),
        (
            frame(json!([rectangle(9.0, 1.0, 3.0, 3.0)])),
            "holes[0] of \"odd\" lies outside the part",
        ),
        (
            frame(json!([
                rectangle(1.0, 1.0, 5.0, 5.0),
                rectangle(2.0, 2.0, 1.0, 1.0)
            ])),
            "holes[1] of \"odd\" lies outside the part, or inside another hole",
        ),
    ];
    for (mut item, expected) in cases {
        item["id"] = json!("odd");
        let errors = refusal(&load(20.0, 10.0, json!([{"polygon": square(1.0)}, item])));
        assert!(
            errors.starts_with(&format!("items[1].{expected}")),
            "{errors}"
        );
    }
}

#[test]
fn a_stray_target_and_too_many_copies_are_refused() {
    let mut document = load(20.0, 10.0, json!([{"polygon": square(1.0)}]));
    document["bin"]["target"] = json!([5, 11]);
    assert!(refusal(&document).starts_with("bin.target is [5, 11], outside the bin"));
    let many = json!({"polygon": square(1.0), "quantity": 6000});
    assert!(refusal(&load(20.0, 10.0, json!([many, many]))).contains("12000 copies"));
}

#[test]
fn nothing_to_pack_takes_no_bin_and_is_a_warning() {
    for items in [json!([]), json!([{"polygon": square(99.0), "quantity": 0}])] {
        for algorithm in ALGORITHMS {
            let document = load(5.0, 5.0, items.clone());
            let solution = solve(&document, algorithm, 1000);
            let shown = instance(&document).present(&solution);
            assert_eq!(shown.headline().to_string(), "There are no parts to pack");
            assert_eq!(shown.warnings().len(), 1);
            assert_eq!(
                (bins(&solution), solution.status),
                (0, estiva::Status::Optimal)
            );
        }
    }
}
