//! What the reader accepts, and how it refuses.

use super::{cube, small};
use crate::common::{refusal, solve};
use serde_json::json;

#[test]
fn an_order_for_an_unknown_product_names_its_line() {
    let truck = small(json!([cube("a", json!({}))]), &[(1, "a", 1), (2, "b", 1)]);
    assert_eq!(
        refusal(&truck),
        "orders[1].product is \"b\", but no product has that id: correct it, or add the product"
    );
}

#[test]
fn a_box_that_fits_no_bay_names_its_line_once_it_is_ordered() {
    for (field, start) in [
        ("height", "products[1].height is 3.5"),
        ("width", "products[1].width is 3.5"),
    ] {
        let products = json!([cube("a", json!({})), cube("b", json!({field: 3.5}))]);
        let message = refusal(&small(products.clone(), &[(1, "b", 1)]));
        assert!(
            message.starts_with(start) && message.contains("fits no bay"),
            "{message}"
        );
        assert!(
            solve(&small(products, &[(1, "a", 1)]), "auto", 1000)
                .status
                .has_plan()
        );
    }
}

#[test]
fn a_count_that_cannot_be_reached_names_its_line() {
    let pinwheel = |count| {
        let mut truck = small(
            json!([cube(
                "a",
                json!({"length": 3, "width": 2, "per_layer": count})
            )]),
            &[(1, "a", 4)],
        );
        truck["compartments"][0] =
            json!({"id": "L", "side": "left", "length": 5, "width": 5, "height": 1});
        truck
    };
    assert_eq!(solve(&pinwheel(4), "auto", 1000).details["loose"], 0);
    assert_eq!(
        refusal(&pinwheel(5)),
        "products[0].per_layer is 5, but no bay fits so many of \"a\" in a layer: lower it to 4, or leave it out"
    );
}

#[test]
fn repeated_lines_add_up_and_stops_may_skip() {
    let solution = solve(
        &small(
            json!([cube("a", json!({}))]),
            &[(70, "a", 1), (5, "a", 2), (70, "a", 3)],
        ),
        "auto",
        10_000,
    );
    let for_stop = |stop| {
        solution
            .placements()
            .iter()
            .filter(|placement| placement["stop"] == stop)
            .count()
    };
    assert_eq!([for_stop(5), for_stop(70)], [2, 4]);
    assert_eq!(
        solution.details["per_layer"],
        json!({"L": {"a": 2}, "R": {"a": 2}})
    );
}

#[test]
fn an_order_of_quantity_zero_adds_no_box_and_no_stop() {
    let products = json!([cube("a", json!({})), cube("huge", json!({"height": 9}))]);
    let solved = |orders| solve(&small(products.clone(), orders), "auto", 10_000).details;
    assert_eq!(
        solved(&[(1, "huge", 0), (2, "a", 4), (3, "a", 0)]),
        solved(&[(2, "a", 4)])
    );
}

#[test]
fn limits_and_empty_lists_are_refused() {
    let products = json!([cube("a", json!({}))]);
    assert!(
        refusal(&small(
            products.clone(),
            &[(1, "a", 60_000), (2, "a", 60_000)]
        ))
        .contains("limit of 100000")
    );
    assert_eq!(
        refusal(&small(products.clone(), &[])),
        "orders is empty: add at least one entry"
    );
    let mut truck = small(products, &[(1, "a", 1)]);
    truck["axles"] = json!([{"id": "only", "position": 1}]);
    assert!(refusal(&truck).contains("at least two axles"));
}

#[test]
fn extreme_sizes_neither_overflow_nor_hang() {
    let speck = json!({"id": "a", "length": 0.000001, "width": 0.000001, "height": 0.000001, "weight": 1e7, "max_load": 1e7});
    let slab = json!({"id": "b", "length": 1e7, "width": 1e7, "height": 1, "weight": 0.000001});
    let mut truck = small(json!([speck, slab]), &[(1, "a", 50), (2, "b", 3)]);
    for bay in truck["compartments"].as_array_mut().unwrap() {
        for side in ["length", "width", "height"] {
            bay[side] = json!(1e7);
        }
    }
    for algorithm in ["auto", "layers", "layers-respack"] {
        assert_eq!(
            solve(&truck, algorithm, 50_000).details["loose"],
            50,
            "{algorithm}"
        );
    }
}
