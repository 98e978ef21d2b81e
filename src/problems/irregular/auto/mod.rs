//! `auto`: a plan at once, then fewer bins, then better balance, all on the true polygons.
//!
//! The search lets parts overlap and then pushes them apart, guided by penalties on the pairs that
//! keep overlapping, as Egeblad, Nielsen and Odgaard (2007) and the nester sparrow do. Unlike those
//! it moves parts between bins, and treats a centre of gravity far from the target as one more fault.

mod balance;
mod blocks;
mod bottom_left;
mod fewer_bins;
mod jigsaw;
mod layout;
mod mover;
mod obstacles;
mod poses;
mod pull;
mod relax;
mod seat;
mod separate;
mod shelves;
mod story;
mod survey;

use super::algorithms::auto as line;
use super::bounds;
use super::instance::Irregular;
use super::plan::Plan;
use crate::document::Text;
use crate::search::{Budget, Gate, Offer};
use poses::Poses;
use seat::{Bins, area, centred, placed};
use separate::Separator;
use story::Story;

/// Up to this many parts are searched together. A larger load is worked on a few bins at a time.
const MOST_TOGETHER: usize = 120;

/// The best plan so far, and the way out for better ones.
struct Keeper<'a, 'b> {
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
    let (story, mut rng) = (Story::new(instance, gate.tracer()), gate.rng());
    let mut keeper = Keeper {
        instance,
        gate,
        bins: Bins::new(),
        bound: 0,
        offer_work,
    };

    let shelves = shelves::pack(instance);
    story.plan(line::SHELVES, &shelves, || {
        text!(
            "The parts' bounding boxes go on shelves, tallest first, which gives a valid plan at once.",
            "Os retângulos que envolvem as peças vão para prateleiras, do mais alto ao mais baixo, o que dá um plano válido de imediato."
        )
    });
    keeper.keep(shelves);
    // Leaves time to check the last plan.
    let whole = keeper.gate.budget();
    let budget =
        whole.share((1.0 - 2.0 * offer_work as f64 / whole.work_left().max(1) as f64).max(0.0));
    keeper.bound = bounds::prove(instance, &budget.share(0.1), keeper.gate);
    story.plan(line::BOUND, &keeper.bins, || bound_sentence(keeper.bound));

    if keeper.has_spare_bins()
        && let Some(bins) = bottom_left::pack(instance, &budget.share(0.7))
    {
        story.plan(line::RASTER, &bins, || {
            text!(
                "On a raster, the largest part first, each goes as far left and as low as its true shape allows.",
                "Numa malha, da maior peça à menor, cada uma vai o mais à esquerda e abaixo que a sua forma permite."
            )
        });
        keeper.keep(bins);
    }
    if keeper.has_spare_bins()
        && let Some(bins) = jigsaw::pack(instance, &budget, &mut rng, &story)
    {
        keeper.keep(bins);
    }
    if keeper.has_spare_bins()
        && let Some(bins) = blocks::pack(instance, &budget.share(0.2), &mut rng)
        && spread(instance, &bins) < spread(instance, &keeper.bins)
    {
        story.plan(line::BLOCKS, &bins, || {
            text!(
                "Parts with matching sides join into convex blocks, which nest more tightly than they did alone.",
                "Peças de lados iguais se juntam em blocos convexos, que se encaixam melhor do que elas sozinhas."
            )
        });
        keeper.keep(bins);
    }
    if let Some(poses) = Poses::new(instance, &budget).filter(|_| !keeper.bins.is_empty()) {
        improve(
            &mut keeper,
            &mut Separator::new(instance, &poses, rng, story),
            &budget,
        );
    }
}

fn improve(keeper: &mut Keeper, separator: &mut Separator, budget: &Budget) {
    fewer_bins::search(keeper, separator, &budget.share(0.85));
    balance::search(keeper, separator, budget);
}

/// The number of bins, and then the area that must move to spare one.
fn spread(instance: &Irregular, bins: &Bins) -> (usize, f64) {
    let areas = bins.iter().map(|bin| area(instance, bin));
    (bins.len(), areas.fold(f64::INFINITY, f64::min))
}

fn bound_sentence(bound: usize) -> Text {
    text!(
        "By area, and by parts that cannot share a bin, the number of bins is at least {bound}.",
        "Pela área e pelas peças que não cabem juntas, o número de recipientes é pelo menos {bound}."
    )
}

impl Keeper<'_, '_> {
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
