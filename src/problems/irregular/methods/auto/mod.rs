//! `auto`: a plan at once, then fewer bins, then better balance, all on the true polygons.
//!
//! The search lets parts overlap and then pushes them apart, guided by penalties on the pairs that
//! keep overlapping, as Egeblad, Nielsen and Odgaard (2007) and the nester sparrow do. Unlike those
//! it moves parts between bins, and treats a centre of gravity far from the target as one more fault.
//! It is not in the paper.

mod balance;
mod blocks;
mod bottom_left;
mod fewer_bins;
mod jigsaw;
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
mod survey;

use super::events::Phase;
use crate::problems::irregular::bounds;
use crate::problems::irregular::instance::Irregular;
use crate::problems::irregular::plan::Plan;
use crate::search::{Budget, Gate, Offer};
use packing::{Bins, area, centred, event, placed};
use poses::Poses;
use separate::Separator;
use settings::SETTINGS;

/// The best plan so far, and the way out for better ones.
struct Incumbent<'a, 'b> {
    instance: &'a Irregular,
    gate: &'a mut Gate<'b, Irregular>,
    bins: Bins,
    bound: usize,
    /// The work of checking and publishing one plan.
    offer_work: u64,
}

pub(super) fn solve(instance: &Irregular, gate: &mut Gate<Irregular>) {
    let vertices: usize = instance
        .items
        .iter()
        .map(|item| item.vertices() * item.quantity)
        .sum();
    let offer_work = (20 + 4 * instance.copies() + vertices / 8) as u64;
    let (tracer, mut rng) = (gate.tracer(), gate.rng());
    let mut incumbent = Incumbent {
        instance,
        gate,
        bins: Bins::new(),
        bound: 0,
        offer_work,
    };

    let shelves = shelves::pack(instance);
    tracer.milestone(|| event(Phase::Shelves, &shelves));
    incumbent.keep(shelves);
    // Leaves time to check the last plan.
    let whole = incumbent.gate.budget();
    let budget =
        whole.share((1.0 - 2.0 * offer_work as f64 / whole.work_left().max(1) as f64).max(0.0));
    incumbent.bound = bounds::prove(instance, &budget, incumbent.gate);
    tracer.milestone(|| event(Phase::Bound(incumbent.bound), &incumbent.bins));

    if incumbent.has_spare_bins()
        && let Some(bins) = bottom_left::pack(instance, &budget.share(SETTINGS.raster_share))
    {
        tracer.milestone(|| event(Phase::Raster, &bins));
        incumbent.keep(bins);
    }
    if incumbent.has_spare_bins()
        && let Some(bins) = jigsaw::pack(instance, &budget, &mut rng, &tracer)
    {
        incumbent.keep(bins);
    }
    if incumbent.has_spare_bins()
        && let Some(bins) = blocks::pack(instance, &budget.share(SETTINGS.blocks_share), &mut rng)
        && spread(instance, &bins) < spread(instance, &incumbent.bins)
    {
        tracer.milestone(|| event(Phase::Blocks, &bins));
        incumbent.keep(bins);
    }
    if let Some(poses) = Poses::new(instance, &budget).filter(|_| !incumbent.bins.is_empty()) {
        improve(
            &mut incumbent,
            &mut Separator::new(instance, &poses, rng, tracer),
            &budget,
        );
    }
}

fn improve(incumbent: &mut Incumbent, separator: &mut Separator, budget: &Budget) {
    fewer_bins::search(
        incumbent,
        separator,
        &budget.share(SETTINGS.fewer_bins_share),
    );
    balance::search(incumbent, separator, budget);
}

/// The number of bins, and then the area that must move to spare one.
fn spread(instance: &Irregular, bins: &Bins) -> (usize, f64) {
    let areas = bins.iter().map(|bin| area(instance, bin));
    (bins.len(), areas.fold(f64::INFINITY, f64::min))
}

impl Incumbent<'_, '_> {
    fn has_spare_bins(&self) -> bool {
        self.bins.len() > self.bound
    }

    /// Offers a plan, and works on from it unless it has more bins.
    fn keep(&mut self, mut bins: Bins) {
        bins.retain(|bin| !bin.is_empty());
        if !self.bins.is_empty() && bins.len() > self.bins.len() {
            return;
        }
        let shifted: Bins = bins.iter().map(|bin| centred(self.instance, bin)).collect();
        self.gate.budget().spend(self.offer_work);
        match self.gate.offer(Plan::new(self.instance, &placed(&shifted))) {
            Offer::Refused(violations) => debug_assert!(false, "auto broke a rule: {violations:?}"),
            Offer::Kept | Offer::NoBetter => self.bins = bins,
        }
    }
}
