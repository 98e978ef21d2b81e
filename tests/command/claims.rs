//! A claim from a file or a link is marked until our own solver confirms it.

use super::*;
use estiva::{Instance, Options, Solution, Status};
use serde_json::json;

/// Two squares of 3 on a square floor.
fn floor(side: u32) -> Value {
    let items = json!([{"id": "a", "width": 3, "height": 3, "quantity": 2}]);
    json!({"format": 1, "problem": "unloading", "container": {"width": side, "height": side}, "items": items})
}

/// It holds two boxes.
fn pallet() -> Value {
    json!({"format": 1, "problem": "pallet", "pallet": {"length": 4, "width": 2}, "box": {"length": 2, "width": 2}})
}

fn boxes(count: u32, status: &str, bound: u32) -> Value {
    let placements: Value = (0..count).map(|n| json!({"x": 2 * n, "y": 0})).collect();
    json!({"status": status, "objective": count, "bound": bound, "placements": placements})
}

fn impossible() -> Value {
    json!({"status": "infeasible", "proof": "area", "placements": []})
}

#[test]
fn a_claim_is_unchecked_until_the_solver_confirms_or_refutes_it() {
    use Status::{Feasible, Infeasible, Optimal, Unknown};
    let cases = [
        (floor(10), impossible(), [Unknown, Feasible], true),
        (floor(5), impossible(), [Unknown, Infeasible], false),
        (pallet(), boxes(2, "optimal", 2), [Feasible, Optimal], false),
        (pallet(), boxes(1, "optimal", 1), [Feasible, Feasible], true),
        (
            pallet(),
            boxes(1, "feasible", 1),
            [Feasible, Feasible],
            true,
        ),
        (
            pallet(),
            boxes(1, "feasible", 3),
            [Feasible, Feasible],
            false,
        ),
    ];
    for (instance, outside, statuses, is_false) in cases {
        let instance = Instance::from_document(instance).unwrap();
        let review = |outside: &Solution, own| {
            let solution = instance.review(outside, own).unwrap().unwrap().solution;
            let headline = instance.present(&solution).headline().to_string();
            (solution, headline)
        };
        let mut options = Options::default();
        (options.time_limit, options.work_limit) = (None, Some(100_000));
        let own = instance.solve(&options).unwrap();
        let outside = Solution::from_document(&outside).unwrap();
        let (alone, headline) = review(&outside, None);
        assert_eq!((alone.status, alone.bound), (statuses[0], None));
        assert!(headline.ends_with("is unchecked"), "{headline}");
        // Saved and opened again, the claim is still there to confirm.
        for outside in [outside, Solution::from_json(&alone.to_json()).unwrap()] {
            let (solution, headline) = review(&outside, Some(&own));
            assert_eq!(solution.status, statuses[1], "{headline}");
            assert_eq!(headline.ends_with("is false"), is_false, "{headline}");
            assert!(!headline.contains("unchecked"), "{headline}");
        }
    }
}

#[test]
fn the_report_and_the_picture_mark_an_outside_claim() {
    let cases = [
        (floor(10), impossible(), "no plan exists is unchecked"),
        (pallet(), boxes(1, "optimal", 1), "is the best is unchecked"),
        (pallet(), boxes(1, "feasible", 3), "beats 3 is unchecked"),
    ];
    for (instance, solution, words) in cases {
        let instance = file("claimed.json", instance.to_string());
        let link = estiva(&["link", &instance, "-"], &solution.to_string()).out;
        for name in ["claimed.html", "claimed.svg"] {
            let path = file(name, "");
            let ended = estiva(&["convert", link.trim(), "-o", &path], "");
            assert_eq!(ended.code, Some(0), "{}", ended.err);
            let written = std::fs::read_to_string(path).unwrap();
            assert!(written.contains(words) && !written.contains("proven"));
        }
    }
}

#[test]
fn the_summary_and_a_batchs_line_give_the_scope_and_the_warnings() {
    let mut too_heavy = pallet();
    too_heavy["pallet"]["max_weight"] = json!(1);
    too_heavy["box"]["weight"] = json!(2);
    let summary = estiva(&["solve", "-"], &too_heavy.to_string()).out;
    assert!(
        summary.lines().nth(1).unwrap().starts_with("Warning: "),
        "{summary}"
    );
    let lines = estiva(&["solve", "-"], &format!("{}\n{too_heavy}", pallet())).out;
    let warned = lines.lines().map(|line| line.contains(". Warning: "));
    assert_eq!(Vec::from_iter(warned), [false, true]);

    // A bound on one layer speaks only of the layers with the same side up.
    let mut tipping = pallet();
    tipping["box"] = json!({"length": 2, "width": 2, "height": 3, "any_side_up": true});
    let summary = estiva(&["solve", "-"], &tipping.to_string()).out;
    for start in ["status     optimal with ", "bound      2 with "] {
        assert!(
            summary.lines().any(|line| line.starts_with(start)),
            "{summary}"
        );
    }
}
