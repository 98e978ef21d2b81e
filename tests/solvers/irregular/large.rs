//! Many copies, many parts and many vertices.

use super::*;
use crate::common::{instance, refusal, solve};

/// Each lattice is given by its two steps. The sheet is the box around its rows, so nothing is to spare.
#[test]
fn a_sheet_that_a_lattice_just_fills_takes_all_its_parts() {
    let cross = json!([
        [1, 0],
        [2, 0],
        [2, 1],
        [3, 1],
        [3, 2],
        [2, 2],
        [2, 3],
        [1, 3],
        [1, 2],
        [0, 2],
        [0, 1],
        [1, 1]
    ]);
    let tab = json!([
        [0, 0],
        [6, 0],
        [6, 2],
        [7, 1],
        [7, 5],
        [6, 4],
        [6, 6],
        [0, 6],
        [0, 4],
        [1, 5],
        [1, 1],
        [0, 2]
    ]);
    let cases = [
        (
            json!([[1, 0], [3, 0], [4, 2], [3, 4], [1, 4], [0, 2]]),
            [4.0, 4.0],
            [0.0, 4.0],
            [3.0, 2.0],
        ),
        (
            json!([[0, 0], [4, 0], [0, 3]]),
            [4.0, 3.0],
            [-2.0, 3.0],
            [2.0, 1.5],
        ),
        (cross, [3.0, 3.0], [2.0, 1.0], [-1.0, 2.0]),
        (tab, [7.0, 6.0], [6.0, 0.0], [0.0, 6.0]),
    ];
    for (polygon, size, along, across) in cases {
        let steps = (-60..60).flat_map(|i| (-60..60).map(move |j| [f64::from(i), f64::from(j)]));
        let points = steps.map(|[i, j]| [0, 1].map(|axis| i * along[axis] + j * across[axis]));
        let room = [48.0, 36.0];
        let count = points
            .filter(|point| (0..2).all(|axis| (0.0..=room[axis]).contains(&point[axis])))
            .count();
        let items = json!([{"polygon": polygon, "quantity": count}]);
        let document = load(room[0] + size[0], room[1] + size[1], items);
        assert_eq!(bins(&solve(&document, "auto", 200_000)), 1, "{document}");
    }
}

#[test]
fn a_part_and_its_half_turn_repeat_as_a_pair() {
    // Any quadrilateral tiles the plane with its half turn, here by steps of (5, 0) and (0, 4).
    let kite = json!([[0, 1], [1.5, 0], [5, 1], [1.5, 4]]);
    let document = load(
        80.0,
        60.0,
        json!([{"polygon": kite, "quantity": 440, "rotations": [0, 180]}]),
    );
    assert_eq!(bins(&solve(&document, "auto", 400_000)), 1);
}

#[test]
fn hundreds_of_different_parts_are_chosen_by_how_well_they_fit() {
    let mut random = Random::new(1);
    let part = |_| {
        let size = 5.0 + 10.0 * random.unit();
        let polygon = round(5 + random.below(12), |_| size * (0.5 + 0.5 * random.unit()));
        json!({"polygon": polygon, "rotations": [0, 90, 180, 270]})
    };
    let mut document = load(120.0, 60.0, (0..800).map(part).collect());
    let solution = solve(&document, "auto", 200_000);
    let ratio = bins(&solution) as f64 / solution.bound.unwrap().to_f64();
    assert!(ratio < 1.4, "{ratio}");
    (document["gap"], document["bin"]) = (json!(0.7), json!({"width": 400, "margin": 3}));
    let fill = solve(&document, "auto", 200_000).details["bins"][0]["fill"].as_f64();
    assert!(fill > Some(0.58), "{fill:?}");
}

#[test]
fn a_document_of_megabytes_reads_and_writes_as_a_small_one() {
    let mut spikes = [40.0, 1.0].into_iter().cycle();
    let star = round(20_000, |_| spikes.next().unwrap());
    let part = json!({"polygon": star, "holes": [rectangle(-0.2, -0.2, 0.4, 0.4)], "rotations": [0, 90, 180]});
    let mut document = load(100.0, 100.0, json!([part, part, part]));
    let read = instance(&document);
    assert!(read.to_json().len() > estiva::internal::document::PACKED_FROM);
    assert_eq!(read.to_json(), document.to_string());
    assert_eq!(read.document(), &document);
    document["items"][2]["holes"][0][1] = json!([1]);
    assert!(refusal(&document).starts_with("items[2].holes[0][1] is [1], but must be a point"));
}
