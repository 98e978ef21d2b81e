//! The default: a plan at once, then whichever searches suit the load, then a lower and more central arrangement.
//!
//! `rounds` fills the containers in turn by `beam` search. `patterns` chooses among containers' loads for a cargo of
//! few kinds, and `single_boxes` anneals a small one.

mod balance;
mod beam;
mod patterns;
mod record;
mod rounds;
mod settings;
mod single_boxes;

use super::blocks::{Blocks, Catalogue, Loader, Recipe};
use super::cargo::Cargo;
use super::{Search, wall_building};
use crate::problems::container::Container;
use crate::problems::container::bounds::Bounds;
use crate::search::{Budget, Gate, Tracer};
use record::Record;
use rounds::Rounds;
use settings::Settings;

pub fn solve(cargo: &Cargo, bounds: &Bounds, gate: &mut Gate<Container>) {
    let (settings, whole) = (Settings::default(), gate.budget());
    let mut record = Record::new(cargo, gate);
    record.offer(
        wall_building::load(cargo, &Tracer::default()),
        Search::Greedy,
    );
    // A large plan takes a while to check, so the last must come early enough.
    let reserve = settings.offer_work_per_box * cargo.boxes() as u64;
    let share = 1.0 - 2.0 * reserve as f64 / whole.work_left().max(1) as f64;
    let budget = whole.share(share.clamp(0.0, settings.search_share));
    if budget.is_spent() {
        return;
    }
    let grids = Catalogue::new(cargo, Blocks::build(cargo, &Recipe::GRIDS, &budget));
    let mut loader = Loader::new(&grids, rounds::usual_style(cargo), budget.clone());
    if !record.is_settled() {
        let (loads, _) = rounds::fill(
            &mut loader,
            0,
            cargo.fleet(),
            f64::INFINITY,
            &record.tracer(),
        );
        record.offer(loads, Search::Greedy);
    }
    if !record.is_settled() {
        improve(cargo, bounds, &settings, &budget, &mut record);
    }
    let budget = whole.capped(settings.balance_work);
    balance::rearrange(&grids, &settings, &budget, &mut record);
}

fn improve(
    cargo: &Cargo,
    bounds: &Bounds,
    settings: &Settings,
    budget: &Budget,
    record: &mut Record,
) {
    let recipe = settings.recipe(cargo, budget);
    let blocks = Blocks::build(cargo, &recipe, budget);
    record.tracer().milestone(|| blocks.event());
    let catalogue = Catalogue::new(cargo, blocks);
    let mut loader = Loader::new(&catalogue, rounds::usual_style(cargo), budget.clone());
    let mut rounds = Rounds::new(cargo, bounds, settings, record.rng());
    let single_share = settings.single_box_share(cargo);
    let has_patterns = cargo.container.count.is_none()
        && cargo.kinds.len() <= settings.most_kinds_for_patterns
        && bounds.containers >= settings.fewest_containers_for_patterns;
    if single_share > 0.0 || has_patterns {
        loader.budget = budget.share(settings.first_rounds_share);
        rounds.run(&mut loader, record);
    }
    if single_share > 0.0 {
        single_boxes::anneal(
            cargo,
            &settings.annealing,
            &budget.share(single_share),
            record,
        );
    }
    if has_patterns {
        loader.budget = budget.share(settings.patterns_share);
        patterns::dive(&mut loader, settings, record);
    }
    loader.budget = budget.clone();
    rounds.run(&mut loader, record);
}
