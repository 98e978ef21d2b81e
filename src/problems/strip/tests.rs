//! Every proof against brute force.

use super::brute_force::{optimum, read, tiny};
use super::stability::Stability;
use super::{Strip, bounds};
use crate::document::{Solution, Status};
use crate::search::{Options, Random};
use serde_json::json;

fn solve(strip: &Strip, algorithm: &str) -> Solution {
    let options = Options {
        algorithm: algorithm.to_owned(),
        time_limit: None,
        work_limit: Some(3_000_000),
        ..Options::default()
    };
    crate::problems::run::solve(&std::sync::Arc::new(strip.clone()), None, &options, None).solution
}

fn assert_exact(algorithm: &str, cases: usize, copies: i64) {
    let mut random = Random::new(3);
    let mut raised = 0;
    for stability in ["rigid", "beam", "none"].into_iter().cycle().take(cases) {
        let (document, strip) = tiny(&mut random, stability, copies);
        let (lowest, solution) = (optimum(&strip), solve(&strip, algorithm));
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
