//! `auto`: a plan at once, then fewer bins, then better balance or less length, all on the true polygons.
//!
//! The search lets parts overlap and then pushes them apart, guided by penalties on the pairs that
//! keep overlapping, as Egeblad, Nielsen and Odgaard (2007) and the nester sparrow do. Unlike those
//! it moves parts between bins, and treats a centre of gravity far from the target as one more fault.
//! It is not in the paper.

mod balance;
mod best_fit;
mod blocks;
mod bottom_left;
mod fewer_bins;
mod incumbent;
mod jigsaw;
mod lattice;
mod layout;
mod mover;
mod obstacles;
mod packing;
mod poses;
mod pull;
mod relax;
mod separate;
mod settings;
mod shelves;
mod shorten;
mod survey;

use super::events::Phase;
use crate::problems::irregular::bounds;
use crate::problems::irregular::geometry::ring;
use crate::problems::irregular::instance::{Aim, Irregular, Item};
use crate::search::{Budget, Gate, Random, Tracer};
use incumbent::Incumbent;
use packing::{Bins, event, reach};
use poses::Poses;
use separate::Separator;
use settings::SETTINGS;

pub(super) fn solve(instance: &Irregular, gate: &mut Gate<Irregular>) {
    let (tracer, mut rng) = (gate.tracer(), gate.rng());
    let shelves = shelves::pack(instance);
    // The rasters need a roll to end. None is worth much more length than the shelves take.
    let roll = (shelves.first().filter(|_| instance.is_roll()))
        .map(|bin| cut(instance, SETTINGS.roll_to_spare * reach(bin)));
    let instance = roll.as_ref().unwrap_or(instance);
    let mut incumbent = Incumbent::new(instance, gate);
    let is_resumed = incumbent.resume();
    if !is_resumed {
        tracer.milestone(|| event(instance, Phase::Shelves, &shelves));
        incumbent.keep(shelves);
    }
    // Leaves time to check the last plan.
    let whole = incumbent.gate.budget();
    let checks = 2.0 * incumbent.offer_work as f64;
    let budget = whole.share((1.0 - checks / whole.work_left().max(1) as f64).max(0.0));
    incumbent.bound = bounds::prove(instance, &budget, incumbent.gate);
    tracer.milestone(|| event(instance, Phase::Bound(incumbent.bound), &incumbent.bins));

    if !is_resumed {
        construct(&mut incumbent, &budget, &mut rng, &tracer);
    }
    let is_done =
        incumbent.bins.is_empty() || (instance.aim != Aim::Balance && !incumbent.may_shrink());
    if let Some(poses) = (!is_done)
        .then(|| Poses::new(instance, SETTINGS.coarse, &budget))
        .flatten()
    {
        improve(
            &mut incumbent,
            Separator::new(instance, &poses, rng, tracer),
            &budget,
        );
    }
}

/// The instance with bins of another length within their margins.
fn cut(instance: &Irregular, length: f64) -> Irregular {
    let mut cut = instance.clone();
    cut.room.x = length;
    cut
}

/// Tries each way of making a plan from nothing, for as long as a better one may exist.
fn construct(
    incumbent: &mut Incumbent,
    budget: &Budget,
    rng: &mut Random,
    tracer: &Tracer<Irregular>,
) {
    let instance = incumbent.instance;
    let offer = |incumbent: &mut Incumbent, phase: Phase, bins: Option<Bins>| {
        if let Some(bins) = bins {
            tracer.milestone(|| event(instance, phase, &bins));
            incumbent.keep(bins);
        }
    };
    // Each gives nothing if it is cut short, so with little time only the likelier one runs.
    let is_varied = instance.wanted().count() >= SETTINGS.fit_fewest_items;
    let quick_work = best_fit::work(instance, SETTINGS.fit_quick_tries) as f64;
    if incumbent.may_shrink()
        && is_varied
        && quick_work < SETTINGS.fit_quick_share * budget.work_left() as f64
    {
        let bins = best_fit::pack(instance, SETTINGS.fit_quick_tries, budget, budget, rng);
        offer(
            incumbent,
            Phase::BestFit,
            bins.filter(|bins| incumbent.is_beaten_by(bins)),
        );
    }
    let raster_work =
        SETTINGS.raster_work_per_cell * SETTINGS.raster_fineness[0] * instance.copies() as f64;
    let has_time = raster_work < SETTINGS.raster_beside_fit * budget.work_left() as f64;
    if incumbent.may_shrink() && (has_time || !is_varied || needs_raster(instance)) {
        let share = if is_varied && has_time {
            2.0 * SETTINGS.raster_beside_fit
        } else {
            SETTINGS.raster_share
        };
        offer(
            incumbent,
            Phase::Raster,
            bottom_left::pack(instance, Bins::new(), &budget.share(share)),
        );
    }
    if incumbent.may_shrink() && is_varied && best_fit::work(instance, 0) < budget.work_left() {
        let pace = budget.share(SETTINGS.fit_share);
        let bins = best_fit::pack(instance, SETTINGS.fit_most_tries, &pace, budget, rng);
        offer(
            incumbent,
            Phase::BestFit,
            bins.filter(|bins| incumbent.is_beaten_by(bins)),
        );
    }
    if incumbent.has_spare_bins()
        && let Some(bins) = jigsaw::pack(instance, budget, rng, tracer)
    {
        incumbent.keep(bins);
    }
    if incumbent.may_shrink() {
        for bins in lattice::pack(instance, &budget.share(SETTINGS.lattice_share)) {
            offer(
                incumbent,
                Phase::Lattice,
                Some(bins).filter(|bins| incumbent.is_beaten_by(bins)),
            );
        }
    }
    // Parts that fill the least length exactly are a jigsaw too.
    if incumbent.may_shrink()
        && incumbent.bins.len() == 1
        && instance.copies() <= SETTINGS.jigsaw_most_parts
    {
        let exact = cut(instance, instance.area() / instance.room.y);
        let share = budget.share(SETTINGS.jigsaw_length_share);
        if let Some(bins) = jigsaw::pack(&exact, &share, rng, &Tracer::default()) {
            offer(
                incumbent,
                Phase::Jigsaw,
                Some(bins).filter(|bins| bins.len() == 1),
            );
        }
    }
    if incumbent.may_shrink() {
        let share = if incumbent.has_spare_bins() {
            SETTINGS.blocks_share
        } else {
            SETTINGS.blocks_length_share
        };
        let bins = blocks::pack(instance, &budget.share(share), rng);
        offer(
            incumbent,
            Phase::Blocks,
            bins.filter(|bins| incumbent.is_beaten_by(bins)),
        );
    }
}

/// Whether much of the load could lie in the holes and hollows of other parts, which only the raster sees.
fn needs_raster(instance: &Irregular) -> bool {
    let mut areas: Vec<f64> = instance.wanted().map(|(_, item)| item.area).collect();
    areas.sort_by(f64::total_cmp);
    let holes = |(_, item): (usize, &Item)| {
        let holes = item.rings[1..].iter().map(|hole| -ring::area(hole));
        holes.filter(|&hole| hole > areas[0]).sum::<f64>() * item.quantity as f64
    };
    areas[areas.len() - 1] > SETTINGS.fit_widest_spread * areas[areas.len() / 2]
        || instance.wanted().map(holes).sum::<f64>() > SETTINGS.fit_most_holes * instance.area()
}

fn improve(incumbent: &mut Incumbent, mut separator: Separator, budget: &Budget) {
    let instance = incumbent.instance;
    if instance.aim == Aim::Balance {
        fewer_bins::search(
            incumbent,
            &mut separator,
            &budget.share(SETTINGS.fewer_bins_share),
        );
        return balance::search(incumbent, &mut separator, budget);
    }
    fewer_bins::search(
        incumbent,
        &mut separator,
        &budget.share(SETTINGS.fewer_bins_offcut_share),
    );
    let exploring = budget.share(SETTINGS.exploring_share);
    shorten::search(incumbent, &mut separator, &SETTINGS.exploring, &exploring);
    if incumbent.is_shortest() {
        fewer_bins::search(incumbent, &mut separator, &exploring);
    }
    let refining = budget.share(SETTINGS.refining_share);
    let is_worthwhile = !incumbent.is_shortest() && poses::can_refine(instance, &refining);
    let fine = is_worthwhile
        .then(|| Poses::new(instance, SETTINGS.fine, budget))
        .flatten();
    let poses = fine.as_ref().unwrap_or(separator.poses);
    let mut separator = Separator::new(instance, poses, separator.rng, separator.tracer);
    shorten::search(
        incumbent,
        &mut separator,
        &SETTINGS.closing,
        &budget.share(SETTINGS.closing_share),
    );
    shorten::settle(incumbent, &separator, budget);
}
