//! No algorithm's bound or refutation rules out a plan that was planted, however tight, thin or large.

use crate::common::{instance, solve};
use estiva::internal::search::Random;
use estiva::{Decimal, Solution, Status};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug)]
enum Kind {
    /// Sizes that differ by millionths, and that no binary fraction holds.
    NearTies,
    Thin,
    Large,
}

impl Kind {
    /// In millionths, like every length and weight here.
    fn size(self, random: &mut Random) -> i64 {
        match self {
            Self::NearTies => 100_000 * random.within(1..=3) + random.within(-1..=1),
            Self::Thin if random.chance(0.5) => random.within(1..=3),
            Self::Thin => 1_000_000_000 + random.within(0..=1),
            Self::Large => 500_000_000_000 + random.within(-2..=2),
        }
    }
}

/// Two bays with the same stack, whose height, weight and strength are all exactly at their limits. The lower layers
/// are full, and the top one may lack a box. Returns the truck and that plan.
fn planted(kind: Kind, random: &mut Random) -> (Value, Solution) {
    let number = Decimal::from_millionths;
    let (length, width) = (kind.size(random), kind.size(random));
    let (across, layers) = (random.within(2..=3), random.within(1..=3));
    let (mut products, mut orders, mut placements) = (Vec::new(), Vec::new(), Vec::new());
    let heights: Vec<i64> = (0..layers).map(|_| kind.size(random)).collect();
    let mut above = 0;
    for layer in (0..layers).rev() {
        let (id, weight, stop) = (format!("p{layer}"), kind.size(random), random.within(1..=3));
        let boxes = across - i64::from(layer == layers - 1 && random.chance(0.5));
        products.push(json!({"id": id, "length": number(length), "width": number(width),
            "height": number(heights[layer as usize]), "weight": number(weight),
            "max_load": number((above + across - 1) / across), "per_layer": random.chance(0.5).then_some(across)}));
        orders.push(json!({"stop": stop, "product": id, "quantity": 2 * boxes}));
        let z = number(heights[..layer as usize].iter().sum());
        for (bay, slot) in ["L", "R"]
            .into_iter()
            .flat_map(|bay| (0..boxes).map(move |slot| (bay, slot)))
        {
            placements.push(
                json!({"item": id, "stop": stop, "compartment": bay, "layer": layer,
                "x": number(slot * length), "y": 0, "z": z}),
            );
        }
        above += boxes * weight;
    }
    let bay = |id, side| {
        json!({"id": id, "side": side, "length": number(across * length), "width": number(width),
        "height": number(heights.iter().sum()), "max_weight": number(above)})
    };
    let truck = json!({"format": 1, "problem": "truck", "balance_tolerance": 0,
        "compartments": [bay("L", "left"), bay("R", "right")], "products": products, "orders": orders});
    let plan = json!({"status": "feasible", "placements": placements});
    (truck, Solution::from_json(&plan.to_string()).unwrap())
}

#[test]
fn no_claim_rules_out_a_planted_plan() {
    let mut random = Random::new(11);
    for kind in [Kind::NearTies, Kind::Thin, Kind::Large] {
        let mut proven = [0; 3];
        for _ in 0..16 {
            let (truck, plan) = planted(kind, &mut random);
            let known = instance(&truck).adopt(&plan, None).unwrap();
            let known = known
                .unwrap_or_else(|broken| panic!("{broken:?}: {truck}"))
                .solution;
            for (proven, algorithm) in proven.iter_mut().zip(["auto", "layers", "layers-respack"]) {
                let solution = solve(&truck, algorithm, 5_000);
                assert_ne!(solution.status, Status::Infeasible, "{algorithm}: {truck}");
                assert!(solution.bound <= known.objective, "{algorithm}: {truck}");
                if solution.status == Status::Optimal {
                    let sides = solution.details["route"].as_array().unwrap();
                    assert!(
                        sides.iter().all(|leg| leg["left"] == leg["right"]),
                        "{algorithm}: {truck}"
                    );
                    *proven += 1;
                }
            }
        }
        assert!(
            proven.iter().all(|&count| count >= 3),
            "{kind:?}: {proven:?}"
        );
    }
}

#[test]
fn an_excess_of_a_millionth_is_not_optimal() {
    for weight in [0.1, 9_999_999.0] {
        let heavier = Decimal::nearest(weight) + Decimal::from_millionths(1);
        let products = [("a", json!(weight)), ("b", json!(heavier))];
        let products = products.map(|(id, weight)| super::cube(id, json!({"weight": weight})));
        let mut truck = super::small(products.into(), &[(1, "a", 1), (1, "b", 1)]);
        truck["balance_tolerance"] = json!(0);
        for algorithm in ["auto", "layers", "layers-respack"] {
            let solution = solve(&truck, algorithm, 10_000);
            assert_eq!(solution.status, Status::Feasible, "{algorithm}");
            assert!(solution.details["excess"].as_f64() >= Some(0.9e-6));
        }
    }
}
