//! How many boxes each algorithm finds, and what it proves.

use super::{ALGORITHMS, WORK, count, layer, summary, whole};
use crate::common::{options, solve, solve_with};
use estiva::internal::problems::pallet::best_pattern;
use estiva::internal::search::{Budget, Random};
use estiva::{Decimal, Status};
use serde_json::json;

#[test]
fn known_layers_get_their_counts_with_a_proof() {
    let cases = [
        (layer(49.0, 28.0, 8.0, 3.0), 57),
        (layer(2560.0, 1610.0, 143.0, 84.0), 341),
        (layer(120.0, 114.0, 24.0, 18.0), 31),
        (layer(220.0, 210.0, 120.0, 80.0), 4),
        (layer(1200.0, 1000.0, 413.0, 313.0), 8),
        (layer(48.0, 40.0, 16.0, 12.0), 10),
        (layer(0.3, 0.3, 0.1, 0.1), 9),
    ];
    for (document, expected) in cases {
        let solution = solve(&document, "auto", WORK);
        assert_eq!(
            (count(&solution), solution.status),
            (expected, Status::Optimal),
            "{document}"
        );
    }
}

#[test]
fn only_l_pieces_reach_57() {
    let counts = ALGORITHMS.map(|algorithm| count(&solve(&whole([49, 28, 8, 3]), algorithm, WORK)));
    assert_eq!(counts, [57, 56, 57, 57]);
}

#[test]
fn a_finished_search_is_no_proof_but_the_lp_is() {
    let document = whole([23, 19, 8, 3]);
    let searched = solve(&document, "combined", WORK);
    assert_eq!(
        (count(&searched), searched.bound, searched.status),
        (17, Some(Decimal::whole(18)), Status::Feasible)
    );
    let proven = solve(&document, "auto", WORK);
    assert_eq!(
        (count(&proven), proven.proof.as_deref(), proven.status),
        (17, Some("set-packing"), Status::Optimal)
    );
}

#[test]
fn where_the_lp_allows_one_more_box_an_exhaustive_search_rules_it_out() {
    let solution = solve(&whole([32, 22, 5, 4]), "auto", WORK);
    assert_eq!(
        (count(&solution), solution.proof.as_deref(), solution.status),
        (34, Some("exhaustive"), Status::Optimal)
    );
}

#[test]
fn a_depth_limit_limits_the_cuts() {
    let counts = [0, 1, 3, 99].map(|depth| {
        let mut options = options("five-block", WORK);
        options.depth = Some(depth);
        count(&solve_with(&whole([37, 23, 7, 4]), &options))
    });
    assert_eq!(counts[0], 27);
    assert!(counts.is_sorted() && counts[0] < counts[1], "{counts:?}");
    assert_eq!(
        counts[3],
        count(&solve(&whole([37, 23, 7, 4]), "five-block", WORK))
    );
}

#[test]
fn units_and_the_order_of_sides_do_not_change_the_count() {
    let mut random = Random::new(2);
    for _ in 0..60 {
        let sizes = [15..=45, 15..=45, 3..=9, 3..=9].map(|range| random.within(range));
        let expected = count(&solve(&whole(sizes), "combined", WORK));
        let [length, width, box_length, box_width] = sizes.map(|size| (size * 254) as f64 / 100.0);
        for document in [
            layer(width, length, box_length, box_width),
            layer(length, width, box_width, box_length),
        ] {
            assert_eq!(
                count(&solve(&document, "combined", WORK)),
                expected,
                "{document}"
            );
        }
    }
}

#[test]
fn awkward_sizes_get_a_valid_layer_of_at_least_a_grid() {
    let mut random = Random::new(3);
    let mut documents = vec![
        layer(1200.0, 1000.0, 13.000_001, 9.299_999),
        layer(10_000_000.0, 1500.0, 1409.7, 1100.3),
        layer(1000.0, 1000.0, 999.999_999, 0.100_3),
        layer(10_000_000.0, 0.01, 10_000_000.0, 0.000_001),
        layer(
            10_000_000.0,
            10_000_000.0,
            3_333_333.333_333,
            2_500_000.000_001,
        ),
    ];
    for _ in 0..20 {
        let [length, width, box_length, box_width] = [
            800_000..=1_300_000,
            800_000..=1_300_000,
            11_000..=400_000,
            20_000..=90_000,
        ]
        .map(|range| random.within(range) as f64 / 1000.0);
        documents.push(layer(length, width, box_length, box_width));
    }
    for (document, algorithm) in documents.iter().zip(ALGORITHMS.iter().cycle()) {
        let (grid, searched) = (
            solve(document, algorithm, 0),
            solve(document, algorithm, 60_000),
        );
        assert!(
            0 < count(&grid) && count(&grid) <= count(&searched),
            "{document}"
        );
    }
}

/// Four blocks of `longs` × `shorts` boxes round a hole fill a square whose side they span exactly.
#[test]
fn a_planted_pinwheel_of_thin_or_huge_boxes_is_reached_and_never_ruled_out() {
    let mut random = Random::new(6);
    for _ in 0..25 {
        let long = [1_000, 999_983, 1_500_000_000_001][random.below(3)] + random.within(0..=999);
        let short = long / [2, 5, 40][random.below(3)] + random.within(0..=9);
        let longs = random.within(1..=2);
        let shorts = (longs * long / short - random.within(0..=1)).max(1);
        let [side, long, short] =
            [longs * long + shorts * short, long, short].map(|size| size as f64 / 1e6);
        let (document, planted) = (layer(side, side, long, short), 4 * longs * shorts);
        for algorithm in ALGORITHMS {
            let solution = solve(&document, algorithm, 20_000);
            assert!(
                solution.bound >= Some(Decimal::whole(planted)),
                "{algorithm}: {document}"
            );
            assert!(
                planted > 40 || count(&solution) as i64 >= planted,
                "{algorithm}: {document}"
            );
        }
    }
}

#[test]
fn a_layer_too_large_to_search_whole_still_beats_the_grid() {
    let document = layer(1200.0, 1000.0, 23.3, 13.7);
    assert!(count(&solve(&document, "auto", 300_000)) > count(&solve(&document, "auto", 0)));
}

#[test]
fn a_box_too_large_gives_none_and_says_why() {
    let document = whole([100, 80, 90, 85]);
    let solution = solve(&document, "auto", WORK);
    assert_eq!((count(&solution), solution.status), (0, Status::Optimal));
    assert!(solution.reason.as_ref().unwrap().contains("does not fit"));
    assert_eq!(
        summary(&document, &solution),
        ["0 boxes: the 90 × 85 box does not fit the 100 × 80 layer either way round"]
    );
}

#[test]
fn a_pattern_for_another_solver_stops_at_the_count_wanted() {
    let budget = Budget::of_work(WORK);
    let [full, enough, too_many] =
        [None, Some(55), Some(58)].map(|wanted| best_pattern([28, 49], [3, 8], wanted, &budget));
    assert_eq!(
        [full.boxes.len(), enough.boxes.len(), too_many.boxes.len()],
        [57, 55, 57]
    );
    assert_eq!(too_many.bound, 57);
    let placements: Vec<_> = full
        .boxes
        .iter()
        .map(|spot| json!({"x": spot.x, "y": spot.y, "rotated": spot.rotated}))
        .collect();
    assert!(
        crate::common::broken_rules(&whole([28, 49, 3, 8]), json!({"placements": placements}))
            .is_empty()
    );
    let vast = best_pattern([1_000_000, 1_000_000], [1, 1], Some(3), &budget);
    assert_eq!((vast.boxes.len(), vast.bound), (3, 1_000_000_000_000));
}
