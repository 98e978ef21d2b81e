//! Trucks that are nearly full, or too full.

use crate::common::{broken_rules, instance, solve, trace};
use estiva::internal::search::Random;
use estiva::internal::show::Cell;
use estiva::internal::show::scene::View;
use estiva::{Solution, Status};
use serde_json::{Value, json};

/// Four bays, and a few boxes of many products for each of ten stops, up to a share of the volume.
fn mixed(seed: u64, fill: f64) -> Value {
    let mut random = Random::new(seed);
    let sizes: Vec<[i64; 3]> = (0..20)
        .map(|_| [250..=480, 160..=300, 150..=360].map(|range| random.within(range)))
        .collect();
    let product = |(id, size): (usize, &[i64; 3])| json!({"id": format!("p{id}"), "length": size[0], "width": size[1], "height": size[2], "weight": 10, "max_load": 80});
    let (mut room, mut orders) = (fill * 4.0 * 1200.0 * 1000.0 * 1400.0, Vec::new());
    while room > 0.0 {
        let (id, quantity) = (random.below(sizes.len()), random.within(1..=3));
        room -= (quantity * sizes[id].iter().product::<i64>()) as f64;
        orders.push(json!({"stop": random.within(1..=10), "product": format!("p{id}"), "quantity": quantity}));
    }
    let bay = |n: usize| json!({"id": format!("b{n}"), "side": (["left", "right"][n % 2]), "length": 1200, "width": 1000, "height": 1400});
    let products: Value = sizes.iter().enumerate().map(product).collect();
    json!({"format": 1, "problem": "truck", "compartments": ([0, 1, 2, 3].map(bay)), "products": products, "orders": orders})
}

/// The same truck without what the solution leaves over.
fn without_left_over(truck: &Value, solution: &Solution) -> Value {
    let mut truck = truck.clone();
    for line in solution.details["left_over"].as_array().unwrap() {
        let mut left = line["quantity"].as_i64().unwrap();
        for order in truck["orders"].as_array_mut().unwrap() {
            if (&order["product"], &order["stop"]) == (&line["item"], &line["stop"]) {
                let quantity = order["quantity"].as_i64().unwrap();
                order["quantity"] = json!(quantity - left.min(quantity));
                left -= left.min(quantity);
            }
        }
        assert_eq!(left, 0);
    }
    truck
}

#[test]
fn a_truck_of_many_products_is_loaded_to_four_fifths() {
    for seed in 0..2 {
        let solution = solve(&mixed(seed, 0.8), "auto", 600_000);
        assert_eq!(solution.status, Status::Feasible, "seed {seed}");
        assert!(
            !solution.details.contains_key("way_out")
                && !solution.details.contains_key("left_over")
        );
    }
    trace(&mixed(0, 0.8), "auto", 300_000);
}

#[test]
fn a_way_out_is_a_valid_plan_for_all_that_is_not_left_over() {
    for (fill, status) in [(0.97, Status::Unknown), (1.2, Status::Infeasible)] {
        let truck = mixed(3, fill);
        let solution = solve(&truck, "auto", 400_000);
        assert_eq!((solution.status, solution.placements().len()), (status, 0));
        let way_out = solution.details["way_out"].clone();
        assert_eq!(
            broken_rules(&without_left_over(&truck, &solution), way_out),
            [""; 0]
        );
    }
}

#[test]
fn a_way_out_is_marked_as_partial_wherever_it_shows() {
    let truck = mixed(3, 1.2);
    let mut solution = solve(&truck, "auto", 200_000);
    let shown = instance(&truck).present(&solution);
    assert!(shown.headline().to_string().starts_with("Partial load: "));
    assert!(shown.warnings()[0].to_string().contains(" for stop "));
    let scene = shown.draw(&View::default());
    assert!(scene.legend[0].1.to_string().starts_with("Partial load: "));
    assert_eq!(scene.legend[0].0, estiva::internal::show::scene::Ink::Paper);
    assert!(scene.shapes.iter().any(|shape| shape.placement.is_some()));
    let tables = shown.tables();
    assert_eq!(tables[1].title.to_string(), "Left behind, by stop");
    for table in tables.iter().filter(|&table| *table != tables[1]) {
        assert!(
            table.title.to_string().ends_with("(partial load)"),
            "{}",
            table.title
        );
    }
    let left_over = solution.details["left_over"].as_array().unwrap();
    let left: u64 = left_over
        .iter()
        .map(|line| line["quantity"].as_u64().unwrap())
        .sum();
    let is_left = |cell: &Cell| cell.show(Default::default()) == "left behind";
    assert_eq!(
        tables[0]
            .rows
            .iter()
            .filter(|row| is_left(&row.cells[0]))
            .count() as u64,
        left
    );

    // One from a file is checked like any plan.
    solution.details["way_out"]["placements"][0]["x"] = json!(5000);
    let scene = instance(&truck).present(&solution).draw(&View::default());
    assert!(scene.shapes.iter().all(|shape| shape.placement.is_none()));
}

#[test]
fn low_bays_leave_boxes_loose_that_each_product_alone_could_lay() {
    // Only the narrow bay takes layers of two, and it is one layer high.
    let bay = |id, length, height| json!({"id": id, "side": "left", "length": length, "width": 1, "height": height});
    let product = |id| json!({"id": id, "length": 1, "width": 1, "height": 1, "weight": 1});
    let truck = json!({
        "format": 1, "problem": "truck", "balance_tolerance": 1, "compartments": [bay("narrow", 2, 1), bay("wide", 9, 2)],
        "products": (["a", "b", "c"].map(product)), "orders": (["a", "b", "c"].map(|id| json!({"product": id, "quantity": 2}))),
    });
    let solution = solve(&truck, "auto", 200_000);
    assert_eq!(
        (solution.status, solution.proof.as_deref()),
        (Status::Optimal, Some("bay-heights"))
    );
    assert_eq!(solution.details["loose"], 4);
}
