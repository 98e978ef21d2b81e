use super::search::search_within;
use super::*;
use crate::search::{Budget, Random};

fn ample() -> Budget {
    Budget::of_work(10_000_000)
}

/// Five variables from 0 to 2, and four rows of which two are lazy.
fn random_model(seed: u64) -> Model {
    let mut rng = Random::new(seed);
    let mut draw = |low: f64, count: usize| low + rng.below(count) as f64;
    let mut model = Model::default();
    for _ in 0..5 {
        model.integer(draw(-6.0, 10), 0.0, draw(1.0, 2));
    }
    for index in 0..4 {
        let terms: Vec<_> = (0..5).map(|variable| (variable, draw(-3.0, 10))).collect();
        match index {
            0 => model.add(Row::at_most(terms, draw(2.0, 12))),
            1 if seed.is_multiple_of(3) => model.add(Row::equal(terms, draw(0.0, 8))),
            1 => model.add(Row::at_least(terms, draw(0.0, 8))),
            _ => model.add_lazy(Row::at_most(terms, draw(2.0, 12))),
        }
    }
    model
}

fn least_cost_by_enumeration(model: &Model) -> f64 {
    let points = (0..243).map(|code| [1, 3, 9, 27, 81].map(|place| f64::from(code / place % 3)));
    points
        .filter(|point| model.admits(point))
        .map(|point| model.cost_of(&point))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn the_optimum_agrees_with_enumeration_with_and_without_room_for_saved_nodes() {
    let mut infeasible = 0;
    for seed in 0..600 {
        let model = random_model(seed);
        let least = least_cost_by_enumeration(&model);
        infeasible += u32::from(least.is_infinite());
        for room in [0, u64::MAX] {
            let outcome = search_within(room, &model, Options::default(), &mut (), &ample());
            assert_eq!(outcome.tree.prove_complete(&ample()), Ok(()), "{model:?}");
            assert_eq!(
                outcome
                    .best
                    .map_or(f64::INFINITY, |best| model.cost_of(&best)),
                least,
                "{model:?}"
            );
            assert_eq!(outcome.estimate, least, "{model:?}");
        }
    }
    assert!(
        (20..400).contains(&infeasible),
        "{infeasible} models were infeasible"
    );
}

#[test]
fn a_stopped_search_still_proves_a_bound() {
    let mut stopped = 0;
    for seed in 0..300 {
        let model = random_model(seed);
        let outcome = branch_and_bound(
            &model,
            Options::default(),
            &mut (),
            &Budget::of_work(5 + seed % 30),
        );
        let (least, proves) = (least_cost_by_enumeration(&model), |cost| {
            outcome.tree.prove_above(cost, &ample())
        });
        assert!(outcome.estimate <= least, "{model:?}");
        assert_eq!(proves(outcome.estimate - 1.0), Ok(()), "{model:?}");
        let expected = outcome.failure.map_or(Ok(()), |_| Err(Unproven::Stopped));
        assert_eq!(outcome.tree.prove_complete(&ample()), expected, "{model:?}");
        stopped += u32::from(outcome.failure.is_some());
    }
    assert!(stopped > 30);
}

/// Sizes of up to 13 digits that differ in the last, beside sizes of 1, against limits that some choice just meets
/// or just misses. Gives the model, and its least cost by enumeration in whole numbers.
fn near_tie(random: &mut Random) -> (Model, f64) {
    const VARIABLES: usize = 7;
    let unit = 10i64.pow(random.within(3..=12) as u32);
    let costs = [(); VARIABLES].map(|()| random.within(-4..=4));
    let sum = |terms: &[i64; VARIABLES], choice: usize| -> i64 {
        (0..VARIABLES)
            .map(|variable| terms[variable] * (choice >> variable & 1) as i64)
            .sum()
    };
    let mut model = Model::default();
    for cost in costs {
        model.binary(cost as f64);
    }
    let mut choices: Vec<usize> = (0..1 << VARIABLES).collect();
    let planted = random.below(choices.len());
    for _ in 0..5 {
        let terms = [(); VARIABLES].map(|()| random.within(-3..=3) * unit + random.within(-2..=2));
        let limit = sum(&terms, planted) - i64::from(random.chance(0.2));
        model.add(Row::at_most(
            terms.map(|term| term as f64).into_iter().enumerate(),
            limit as f64,
        ));
        choices.retain(|&choice| sum(&terms, choice) <= limit);
    }
    let least = choices.iter().map(|&choice| sum(&costs, choice)).min();
    (model, least.map_or(f64::INFINITY, |cost| cost as f64))
}

#[test]
fn on_near_ties_the_search_errs_and_its_proofs_do_not() {
    let mut random = Random::new(1);
    let (mut wrong, mut proven) = (0, 0);
    for _ in 0..3000 {
        let (model, least) = near_tie(&mut random);
        let outcome = branch_and_bound(&model, Options::default(), &mut (), &ample());
        let is_proven = outcome.tree.prove_complete(&ample()).is_ok();
        assert!(!is_proven || outcome.estimate <= least, "{model:?}");
        assert!(
            least.is_infinite() || outcome.tree.prove_above(least, &ample()).is_err(),
            "{model:?}"
        );
        wrong += u32::from(outcome.estimate > least);
        proven += u32::from(is_proven);
    }
    assert!(wrong > 0 && proven > 1500, "{wrong} wrong, {proven} proven");
}

#[test]
fn real_variables_and_costs_are_proven_to_within_the_gap() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        // Shares weights between two sides. The cost is what is left of the difference, less a negative allowance.
        let weights = [(); 6].map(|()| random.within(1..=9999) as f64 / 100.0);
        let total: f64 = weights.iter().sum();
        let mut model = Model::default();
        let left = weights.map(|weight| (model.binary(0.0), 2.0 * weight));
        let excess = model.continuous(1.0, -1000.5, 1000.5);
        model.add(Row::at_most(
            left.into_iter().chain([(excess, -1.0)]),
            total + 7.3,
        ));
        model.add_lazy(Row::at_least(
            left.into_iter().chain([(excess, 1.0)]),
            total - 7.3,
        ));
        let cost = |choice: usize| {
            let taken = left.iter().filter(|term| choice >> term.0 & 1 == 1);
            (taken.map(|term| term.1).sum::<f64>() - total).abs() - 7.3
        };
        let least = (0..64).map(cost).fold(f64::INFINITY, f64::min);
        let outcome = branch_and_bound(&model, Options::default(), &mut (), &ample());
        assert!(
            (outcome.estimate - least).abs() < OPTIMALITY_GAP,
            "{model:?}"
        );
        assert_eq!(outcome.tree.prove_complete(&ample()), Ok(()), "{model:?}");
    }
}

#[test]
fn a_tree_that_claims_too_much_is_not_believed() {
    for seed in 0..300 {
        let model = random_model(seed);
        let least = least_cost_by_enumeration(&model);
        let mut tree = branch_and_bound(&model, Options::default(), &mut (), &ample()).tree;
        tree.estimate = f64::INFINITY;
        let expected = if least.is_finite() {
            Err(Unproven::Unconfirmed)
        } else {
            Ok(())
        };
        assert_eq!(tree.prove_above(least, &ample()), expected, "{model:?}");
    }
}

/// Three items worth 5, 4 and 3, of which two fit.
fn knapsack() -> Model {
    let mut model = Model::default();
    let items = [-5.0, -4.0, -3.0].map(|cost| model.binary(cost));
    model.add(Row::at_most(items.map(|item| (item, 2.0)), 5.0));
    model
}

struct Judge(fn(&[f64]) -> Verdict);

impl Hooks for Judge {
    fn judge(&mut self, values: &[f64]) -> Verdict {
        self.0(values)
    }
}

#[test]
fn a_cut_removes_the_rejected_solution() {
    let mut hooks = Judge(|values| match values {
        [1.0, 1.0, _] => Verdict::Cut(vec![Row::at_most([(0, 1.0), (1, 1.0)], 1.0)]),
        _ => Verdict::Accept,
    });
    let model = knapsack();
    let outcome = branch_and_bound(&model, Options::default(), &mut hooks, &ample());
    assert_eq!(outcome.tree.prove_complete(&ample()), Ok(()));
    assert_eq!(
        (outcome.best, outcome.estimate, outcome.cuts),
        (Some(vec![1.0, 0.0, 1.0]), -8.0, 1)
    );
}

#[test]
fn an_undecided_node_proves_nothing() {
    let model = knapsack();
    let outcome = branch_and_bound(
        &model,
        Options::default(),
        &mut Judge(|_| Verdict::Undecided),
        &ample(),
    );
    assert!(outcome.best.is_none() && outcome.estimate <= -9.0);
    assert_eq!(
        outcome.tree.prove_complete(&ample()),
        Err(Unproven::Unconfirmed)
    );
}

#[test]
fn a_start_is_kept_only_if_it_is_a_solution() {
    let run = |start: [f64; 3]| {
        let options = Options {
            start: Some(start.to_vec()),
            ..Options::default()
        };
        branch_and_bound(&knapsack(), options, &mut (), &Budget::of_work(1)).best
    };
    assert_eq!(run([0.0, 1.0, 1.0]), Some(vec![0.0, 1.0, 1.0]));
    assert_eq!(run([1.0, 1.0, 1.0]), None);
}

#[test]
fn a_cutoff_at_the_optimum_is_proven() {
    let model = knapsack();
    let outcome = branch_and_bound(
        &model,
        Options {
            cutoff: Some(-9.0),
            ..Options::default()
        },
        &mut (),
        &ample(),
    );
    assert_eq!(
        (outcome.best, outcome.tree.prove_complete(&ample())),
        (None, Ok(()))
    );
}

#[test]
fn repeated_variables_are_merged() {
    let mut model = Model::default();
    let x = model.continuous(-1.0, 0.0, 10.0);
    model.add(Row::at_most([(x, 1.0), (x, 3.0)], 2.0));
    assert_eq!(model.relax(&ample()).map(|lp| lp.values()[x]), Ok(0.5));
}

#[test]
fn fixing_a_variable_where_a_row_holds_it_is_feasible() {
    let mut model = Model::default();
    let x = model.continuous(1.0, 0.0, 2.0);
    model.add(Row::equal([(x, 1.0)], 1.0));
    let fixed = model
        .relax(&ample())
        .and_then(|lp| lp.with_fixed(x, 1.0, &ample()));
    assert_eq!(fixed.map(|lp| lp.estimate()), Ok(1.0));
}

#[test]
fn what_minilp_mishandles_is_refused() {
    let failure = |min: f64, coefficient: f64, variables: u64| {
        let mut model = Model::default();
        for _ in 0..variables {
            model.continuous(1.0, min, 1.0);
        }
        model.add(Row::at_most([(0, coefficient)], 1.0));
        model.relax(&ample()).err()
    };
    assert_eq!(failure(0.0, 1.0, 1), None);
    assert_eq!(
        failure(f64::NEG_INFINITY, 1.0, 1),
        Some(Failure::Unreliable)
    );
    assert_eq!(failure(0.0, f64::NAN, 1), Some(Failure::Unreliable));
    assert!(matches!(
        failure(0.0, 1.0, Size::LIMIT.variables + 1),
        Some(Failure::TooLarge(_))
    ));
}
