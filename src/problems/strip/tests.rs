//! Every proof against brute force.

use super::brute_force::{optimum, read, tiny};
use super::stability::Stability;
use super::{Strip, bounds};
use crate::document::{Decimal, Solution, Status};
use crate::search::{Options, Random, Solve};
use serde_json::{Value, json};

fn solve(strip: &Strip, algorithm: &str, work: u64) -> Solution {
    let options = Options {
        algorithm: algorithm.to_owned(),
        time_limit: None,
        work_limit: Some(work),
        ..Options::default()
    };
    crate::problems::run::solve(&std::sync::Arc::new(strip.clone()), None, &options, None).solution
}

fn assert_exact(algorithm: &str, cases: usize, copies: i64) {
    let mut random = Random::new(3);
    let mut raised = 0;
    for stability in ["rigid", "beam", "none"].into_iter().cycle().take(cases) {
        let (document, strip) = tiny(&mut random, stability, copies);
        let (lowest, solution) = (optimum(&strip), solve(&strip, algorithm, 3_000_000));
        if !strip.grid().contains(&solution.read().unwrap()) {
            assert!(
                solution.objective < Some(strip.upward.length(lowest)),
                "{document}"
            );
            assert!(!solution.details.contains_key("grid"), "{document}");
            continue;
        }
        assert_eq!(
            (solution.status, solution.objective),
            (Status::Optimal, Some(strip.upward.length(lowest))),
            "{document}"
        );
        if lowest
            > optimum(&Strip {
                stability: Stability::None,
                ..strip
            })
        {
            assert!(solution.details.contains_key("grid"), "{document}");
            raised += 1;
        }
    }
    assert!(raised >= 3, "stability cost height in only {raised} cases");
}

#[test]
fn auto_proves_the_height_that_brute_force_finds() {
    assert_exact("auto", 450, 5);
}

#[test]
fn branch_and_cut_proves_the_height_that_brute_force_finds() {
    assert_exact("branch-and-cut", 240, 4);
}

#[test]
fn the_gravity_model_proves_the_height_that_brute_force_finds() {
    assert_exact("branch-and-cut-gravity", 240, 4);
}

#[test]
fn no_simple_bound_exceeds_the_optimum_and_each_is_sometimes_the_best() {
    let mut random = Random::new(4);
    let mut winners = std::collections::BTreeSet::new();
    // Only two of these fit in a row, which their area does not show.
    let pairs = json!({"width": 5, "items": [{"id": "a", "width": 2, "height": 1, "quantity": 5}]});
    let strip = read(&pairs);
    let random_cases = (0..600).map(|_| tiny(&mut random, "none", 4));
    for (document, strip) in random_cases.chain([(pairs, strip)]) {
        let (bound, proof) = bounds::lower_bound(&strip.pieces(), strip.columns());
        assert!(bound <= optimum(&strip), "{proof}: {document}");
        winners.insert(proof);
    }
    assert_eq!(winners.len(), 4, "{winners:?}");
}

#[test]
fn no_method_claims_more_than_brute_force_on_near_ties_thin_items_and_large_sizes() {
    let mut random = Random::new(9);
    let mut proofs = 0;
    for stability in ["rigid", "beam", "none"].into_iter().cycle().take(60) {
        let (mut document, _) = tiny(&mut random, stability, 4);
        let across = [0.000_001, 1.0, 1_000_000.0][random.below(3)];
        let upward = [3, 1_000_000, 1_000_000_000_000][random.below(3)];
        let widen =
            |width: &mut Value| *width = json!(Decimal::nearest(width.as_f64().unwrap() * across));
        widen(&mut document["width"]);
        for item in document["items"].as_array_mut().unwrap() {
            widen(&mut item["width"]);
            let near_tie = item["height"].as_i64().unwrap() * upward + random.within(-1..=1);
            let height = if random.chance(0.2) { 1 } else { near_tie };
            item["height"] = json!(Decimal::from_millionths(height));
            item["weight"] = json!([1e-9, 1.0, 1.000_000_001, 3.0, 1e15][random.below(5)]);
            item["rotate"] = json!(false);
        }
        let strip = read(&document);
        let on_grid = strip.upward.length(optimum(&strip));
        let floating = Strip {
            stability: Stability::None,
            ..strip.clone()
        };
        let anywhere = strip.upward.length(optimum(&floating));
        for (algorithm, _) in Strip::METHODS {
            let solution = solve(&strip, algorithm, 30_000);
            let is_on_grid = solution.details.contains_key("grid");
            let lowest = if is_on_grid { on_grid } else { anywhere };
            assert!(solution.bound.unwrap() <= lowest, "{algorithm}: {document}");
            let is_by_model = solution.proof.as_deref() == Some("branch-and-cut");
            proofs += usize::from(is_by_model && solution.status == Status::Optimal);
        }
    }
    assert!(proofs >= 20, "the models proved only {proofs} heights");
}
