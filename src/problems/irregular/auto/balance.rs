//! Lowers the worst η with the number of bins fixed.
//!
//! The worst bin, with a few others to trade parts with, must bring its centre of gravity inside a
//! smaller circle round the target. The circle shrinks faster after a success, and after a failure
//! more slowly and with more patience.

use super::layout::Layout;
use super::seat::{Bins, centred, lean};
use super::separate::Separator;
use super::{Keeper, MOST_TOGETHER};
use crate::problems::irregular::algorithms::auto as line;
use crate::search::Budget;

/// An η that nobody could tell from 0.
const PERFECT: f64 = 1e-6;
/// The work allowed for an attempt at first, by each vertex of an average pose.
const EFFORT: f64 = 1500.0;

pub fn search(keeper: &mut Keeper, separator: &mut Separator, budget: &Budget) {
    let instance = keeper.instance;
    let mut bins: Bins = keeper
        .bins
        .iter()
        .map(|bin| centred(instance, bin))
        .collect();
    separator.story.plan(line::SHIFT, &bins, || {
        text!(
            "Each bin's load shifts as one towards the target, as far as the walls allow.",
            "A carga de cada recipiente se desloca em bloco rumo ao alvo, até onde as paredes deixam."
        )
    });
    let mut leans: Vec<f64> = bins
        .iter()
        .map(|bin| lean(instance, bin).length())
        .collect();
    let (mut ratio, mut effort) = (0.5, EFFORT * separator.poses.intricacy());
    let (mut last_offer, mut unoffered) = (budget.work_done(), false);
    while let Some(worst) = (0..bins.len()).max_by(|&a, &b| leans[a].total_cmp(&leans[b]))
        && instance.eta(leans[worst]) > PERFECT
        && budget.spend(5 + bins.len() as u64 / 100)
    {
        if is_settled(keeper, &bins, worst) {
            break;
        }
        let group = partners(&bins, worst, separator);
        let members: Bins = group.iter().map(|&bin| bins[bin].clone()).collect();
        let mut layout = Layout::new(instance, separator.poses, &members);
        layout.leeway = (ratio * leans[worst]).max(0.45 * PERFECT * instance.size.length());
        separator.story.search(line::TIGHTEN, &layout, || {
            let eta = instance.eta(layout.leeway);
            text!(
                "Now a centre of gravity outside the dashed circle, where η is {eta:.6}, counts as a fault.",
                "Agora um centro de gravidade fora do círculo tracejado, onde η vale {eta:.6}, conta como falha."
            )
        });
        if !separator.separate(&mut layout, &budget.capped(effort as u64)) {
            (ratio, effort) = (ratio.sqrt().min(0.9), effort * 1.5);
            continue;
        }
        for (&bin, seats) in group.iter().zip(layout.seats()) {
            bins[bin] = centred(instance, &seats);
            leans[bin] = lean(instance, &bins[bin]).length();
        }
        (ratio, unoffered) = ((ratio * ratio.sqrt()).max(1e-6), true);
        if budget.work_done() - last_offer >= 10 * keeper.offer_work {
            offer(keeper, separator, &bins, &leans);
            (last_offer, unoffered) = (budget.work_done(), false);
        }
    }
    if unoffered {
        offer(keeper, separator, &bins, &leans);
    }
}

/// A single part that cannot turn is as near the target as it gets once it has been shifted.
fn is_settled(keeper: &Keeper, bins: &Bins, worst: usize) -> bool {
    matches!(bins[worst][..], [seat] if keeper.instance.items[seat.item].fitting.len() == 1)
        && bins.len() == 1
}

/// The worst bin first, then the bins that it may trade with.
fn partners(bins: &Bins, worst: usize, separator: &mut Separator) -> Vec<usize> {
    let mut group = vec![worst];
    if separator.instance.copies() <= MOST_TOGETHER {
        group.extend((0..bins.len()).filter(|&bin| bin != worst));
    } else {
        let other = separator.rng.below(bins.len());
        group.extend((other != worst && separator.rng.chance(0.5)).then_some(other));
    }
    group
}

fn offer(keeper: &mut Keeper, separator: &Separator, bins: &Bins, leans: &[f64]) {
    separator.story.plan(line::BALANCED, bins, || {
        let eta = keeper
            .instance
            .eta(leans.iter().copied().fold(0.0, f64::max));
        text!(
            "The faults are gone, and the worst η is down to {eta:.6}.",
            "As falhas sumiram, e o pior η caiu para {eta:.6}."
        )
    });
    keeper.keep(bins.clone());
}
