//! What an answer says when its plan cannot be used as it is, or when there is none.

use super::{cube, route, small};
use crate::common::{instance, solve, trace};
use estiva::internal::show::Presentation;
use estiva::internal::show::scene::View;
use estiva::{Language, Solution, Status};
use serde_json::{Value, json};

fn present(truck: &Value) -> Box<dyn Presentation> {
    instance(truck).present(&solve(truck, "auto", 20_000))
}

fn warnings(shown: &dyn Presentation) -> Vec<String> {
    shown.warnings().iter().map(ToString::to_string).collect()
}

fn cubes(quantity: u32) -> Value {
    small(
        json!([cube("a", json!({"weight": 10}))]),
        &[(1, "a", quantity)],
    )
}

#[test]
fn a_sound_plan_has_no_warning_and_gives_each_sides_weight() {
    let shown = present(&cubes(4));
    assert!(shown.warnings().is_empty());
    let sides = "At departure the left side carries 20 and the right side 20.";
    assert!(shown.facts().iter().any(|fact| fact.to_string() == sides));
}

#[test]
fn an_overloaded_axle_is_named_with_its_moment_and_amount() {
    let mut truck = cubes(4);
    truck["axles"] =
        json!([{"id": "front", "position": 0}, {"id": "rear", "position": 2, "max_load": 17.5}]);
    let shown = present(&truck);
    assert_eq!(
        warnings(&*shown),
        [
            "Axle \"rear\" is overloaded: it carries 20 at departure, which is 2.5 past its limit of 17.5."
        ]
    );
    assert!(
        shown.warnings()[0]
            .get(Language::Portuguese)
            .ends_with("17,5.")
    );
    assert!(
        shown
            .headline()
            .to_string()
            .starts_with("An axle is overloaded; ")
    );
}

#[test]
fn bays_on_one_side_are_given_as_the_cause_of_the_excess() {
    let mut truck = cubes(4);
    truck["compartments"][1]["side"] = json!("left");
    let shown = present(&truck);
    let [balance, cause] = warnings(&*shown).try_into().unwrap();
    assert!(
        balance.ends_with("an excess of 36 over the 4 allowed."),
        "{balance}"
    );
    assert!(cause.starts_with("Every bay is on the left"), "{cause}");
    assert!(shown.headline().to_string().starts_with("Out of balance; "));
    truck["balance_tolerance"] = json!(1);
    assert!(present(&truck).warnings().is_empty());
}

#[test]
fn an_empty_load_is_solved_drawn_and_warned_of() {
    let truck = cubes(0);
    for algorithm in ["auto", "layers", "layers-respack"] {
        let solution = solve(&truck, algorithm, 1000);
        assert_eq!(
            (solution.status, solution.placements().len()),
            (Status::Optimal, 0)
        );
        let shown = instance(&truck).present(&solution);
        assert_eq!(shown.headline().to_string(), "Nothing to load");
        assert!(warnings(&*shown)[0].starts_with("The truck is empty"));
        assert!(shown.tables()[0].rows.is_empty());
        for mode in ["", "sides", "balance"] {
            let view = View {
                mode: mode.into(),
                ..View::default()
            };
            assert!(!shown.draw(&view).shapes.is_empty());
        }
    }
}

#[test]
fn the_goals_are_excess_then_handling_even_for_a_plan_that_breaks_a_rule() {
    let floating = json!({"item": "a", "compartment": "L", "layer": 0, "x": 0, "y": 0, "z": 1});
    let plan = json!({"status": "unknown", "placements": [floating]});
    let shown = instance(&cubes(1)).present(&Solution::from_json(&plan.to_string()).unwrap());
    let goals = shown
        .goals()
        .into_iter()
        .map(|goal| goal.value.show(Language::English));
    assert_eq!(Vec::from_iter(goals), ["9", "1"]);
}

#[test]
fn a_run_that_ends_with_no_plan_says_that_none_was_found() {
    let truck = route(1, 6, 0.7);
    let shown = instance(&truck).present(&solve(&truck, "layers", 1));
    assert_eq!(shown.headline().to_string(), "No plan has been found");
}

#[test]
fn the_legend_accounts_for_every_stop() {
    let legend = |stops: u32| {
        let orders: Vec<_> = (1..=stops).map(|stop| (stop, "a", 1)).collect();
        let truck = small(json!([cube("a", json!({"length": 0.1}))]), &orders);
        present(&truck).draw(&View::default()).legend
    };
    assert_eq!(legend(23).last().unwrap().1.to_string(), "23");
    assert!(
        legend(40)[22]
            .1
            .to_string()
            .starts_with("and 18 more stops, from 23 to 40")
    );
}

#[test]
fn the_best_so_far_never_gets_worse_in_the_steps() {
    let mut compared = 0;
    for seed in 1..=3 {
        let steps = trace(&route(seed, 4, 0.85), "auto", 30_000);
        for start in [
            "The best loading so far still leaves ",
            "The best balanced loading so far has ",
        ] {
            let figures = steps.iter().filter_map(|step| {
                let rest = step.sentence.get(Language::English).strip_prefix(start)?;
                rest.split([' ', '%']).next()?.parse().ok()
            });
            let figures: Vec<f64> = figures.collect();
            assert!(figures.iter().rev().is_sorted(), "{figures:?}");
            compared += figures.len().saturating_sub(1);
        }
    }
    assert!(compared >= 10, "{compared}");
}
