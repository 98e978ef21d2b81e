//! What a pool asks of the solvers: to keep to one strategy, and to go on from another lane's answer.

use crate::common::{options, solve, solve_with};
use estiva::internal::search::{Random, Strategy};
use estiva::{Solution, Status};
use serde_json::{Value, json};

const WORK: u64 = 200_000;

fn items(random: &mut Random) -> Value {
    let item = |id: usize| {
        let [width, height, stop] = [2..=6, 1..=5, 1..=3].map(|range| random.within(range));
        json!({"id": id.to_string(), "width": width, "height": height, "stop": stop, "rotate": id == 0})
    };
    (0..6).map(item).collect()
}

fn lane(document: &Value, strategy: Strategy, work: u64, known: &[&Solution]) -> Solution {
    let mut options = options("auto", work);
    options.strategy = strategy;
    options.known = known.iter().copied().cloned().collect();
    solve_with(document, &options)
}

#[test]
fn a_strip_lane_proves_the_plan_of_another() {
    let mut random = Random::new(1);
    let mut shared = 0;
    for _ in 0..12 {
        let document =
            json!({"format": 1, "problem": "strip", "width": 9, "items": items(&mut random)});
        let whole = solve(&document, "auto", 5 * WORK);
        let found = lane(&document, Strategy::Find, 100, &[]);
        let proven = lane(&document, Strategy::Prove, 5 * WORK, &[&found]);
        assert_eq!(
            (proven.status, proven.objective),
            (Status::Optimal, whole.objective),
            "{document}"
        );
        shared += usize::from(found.status == Status::Feasible);

        // With no work to spend, all that it says is inherited.
        let heir = lane(&document, Strategy::Find, 0, &[&found, &proven]);
        assert_eq!(
            (heir.status, heir.objective),
            (Status::Optimal, whole.objective)
        );
        assert_eq!(
            heir.details.get("grid"),
            proven.details.get("grid"),
            "{document}"
        );
    }
    assert!(shared > 3);
}

#[test]
fn every_unloading_strategy_gives_the_same_verdict() {
    let mut random = Random::new(2);
    let mut verdicts = Vec::new();
    for _ in 0..40 {
        let floor = json!({"width": 9, "height": 9});
        let document = json!({"format": 1, "problem": "unloading", "container": floor, "items": items(&mut random)});
        let [whole, find, prove] = [Strategy::Whole, Strategy::Find, Strategy::Prove]
            .map(|strategy| lane(&document, strategy, 10 * WORK, &[]).status);
        assert_eq!([find, prove], [whole; 2], "{document}");
        verdicts.push(whole);
    }
    assert!(verdicts.contains(&Status::Feasible) && verdicts.contains(&Status::Infeasible));
}
