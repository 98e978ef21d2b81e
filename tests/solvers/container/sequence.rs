//! The order of loading.

use super::{item, load, random_load, sized};
use crate::common::{instance, solve};
use estiva::Solution;
use estiva::internal::problems::container::plan::{Plan, by_container};
use estiva::internal::problems::container::sequence::Sequence;
use estiva::internal::problems::container::{Container, Stowed};
use estiva::internal::search::Random;
use serde_json::{Value, json};

/// How many boxes go in behind one that is already there, after checking that the sequence owns up to each, and that
/// none goes under one.
fn boxes_behind(document: &Value, solution: &Solution) -> usize {
    let instance = instance(document);
    let container: &Container = instance.typed().unwrap();
    let plan: Plan = solution.read().unwrap();
    let count = |boxes: &[Stowed]| {
        let Sequence { order, behind } = Sequence::new(container, boxes);
        let mut sorted = order.clone();
        sorted.sort_unstable();
        assert!(sorted.into_iter().eq(0..boxes.len()));
        for (place, &one) in order.iter().enumerate() {
            let own = boxes[one].cuboid;
            let is_covered = |axis: usize| {
                let mut earlier = order[..place].iter().map(|&other| boxes[other].cuboid);
                earlier.any(|other| {
                    other.shared_face(&own, axis) > 0 && other.low[axis] > own.low[axis]
                })
            };
            assert!(!is_covered(2), "{document}");
            assert_eq!(
                is_covered(0) && document["container"]["door"] != "top",
                behind.contains(&one)
            );
        }
        behind.len()
    };
    by_container(&plan.stowed(container)).map(count).sum()
}

#[test]
fn nothing_goes_under_or_behind_a_box_that_is_in() {
    let mut random = Random::new(3);
    for _ in 0..25 {
        let document = random_load(&mut random, [30, 14, 13], [2, 9], &[6; 10], &[0.0, 1.0]);
        assert_eq!(boxes_behind(&document, &solve(&document, "auto", 5_000)), 0);
    }
}

#[test]
fn boxes_that_interlock_are_owned_up_to() {
    // Each is behind or under the next, and the last behind the first.
    let ring = [
        ([2, 0, 0], [1, 3, 1]),
        ([0, 0, 1], [3, 1, 1]),
        ([0, 0, 2], [1, 2, 1]),
        ([1, 1, 0], [1, 2, 3]),
    ];
    let ids = ["a", "b", "c", "d"];
    let items: Vec<Value> = ids
        .iter()
        .zip(ring)
        .map(|(id, (_, size))| item(id, size, json!({})))
        .collect();
    let placements = ids
        .iter()
        .zip(ring)
        .map(|(id, ([x, y, z], _))| json!({"item": id, "x": x, "y": y, "z": z}));
    let document = load(sized([3, 3, 3], json!({})), 0.0, &items);
    let plan = json!({"status": "feasible", "placements": Value::from_iter(placements)});
    let solution = Solution::from_json(&plan.to_string()).unwrap();
    assert_eq!(instance(&document).check(&solution).unwrap(), []);
    assert_eq!(boxes_behind(&document, &solution), 1);
}
