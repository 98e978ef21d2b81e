//! Lowers the worst η with the number of bins fixed.
//!
//! The worst bin, with a few others to trade parts with, must bring its centre of gravity inside a
//! smaller circle round the target. The circle shrinks faster after a success, and after a failure
//! more slowly and with more patience.

use super::Incumbent;
use super::layout::Layout;
use super::packing::{Bins, centred, event, lean};
use super::separate::Separator;
use super::settings::SETTINGS;
use crate::problems::irregular::methods::events::{Change, Phase};
use crate::search::Budget;

pub fn search(incumbent: &mut Incumbent, separator: &mut Separator, budget: &Budget) {
    let instance = incumbent.instance;
    let mut bins: Bins = incumbent
        .bins
        .iter()
        .map(|bin| centred(instance, bin))
        .collect();
    separator
        .tracer
        .milestone(|| event(instance, Phase::Shifted, &bins));
    let mut leans: Vec<f64> = bins
        .iter()
        .map(|bin| lean(instance, bin).length())
        .collect();
    let (mut ratio, mut effort) = (
        SETTINGS.first_shrink,
        SETTINGS.balance_effort * separator.poses.intricacy(),
    );
    let (mut last_offer, mut unoffered) = (budget.work_done(), false);
    while let Some(worst) = (0..bins.len()).max_by(|&a, &b| leans[a].total_cmp(&leans[b]))
        && instance.eta(leans[worst]) > SETTINGS.perfect_eta
        && budget.spend(5 + bins.len() as u64 / 100)
    {
        if is_settled(incumbent, &bins, worst) {
            break;
        }
        let group = partners(&bins, worst, separator);
        let members: Bins = group.iter().map(|&bin| bins[bin].clone()).collect();
        let mut layout = Layout::new(instance, separator.poses, &members);
        layout.leeway = (ratio * leans[worst])
            .max(SETTINGS.smallest_circle * SETTINGS.perfect_eta * instance.room.length());
        separator.tracer.step(|| {
            layout.event(Change::Tightened {
                eta: instance.eta(layout.leeway),
            })
        });
        if !separator.separate(&mut layout, &budget.capped(effort as u64)) {
            (ratio, effort) = (
                ratio.sqrt().min(SETTINGS.gentlest_shrink),
                effort * SETTINGS.balance_effort_growth,
            );
            continue;
        }
        for (&bin, contents) in group.iter().zip(layout.packing()) {
            bins[bin] = centred(instance, &contents);
            leans[bin] = lean(instance, &bins[bin]).length();
        }
        (ratio, unoffered) = ((ratio * ratio.sqrt()).max(SETTINGS.boldest_shrink), true);
        if budget.work_done() - last_offer >= SETTINGS.work_between_offers * incumbent.offer_work {
            offer(incumbent, separator, &bins, &leans);
            (last_offer, unoffered) = (budget.work_done(), false);
        }
    }
    if unoffered {
        offer(incumbent, separator, &bins, &leans);
    }
}

/// A single part that cannot turn is as near the target as it gets once it has been shifted.
fn is_settled(incumbent: &Incumbent, bins: &Bins, worst: usize) -> bool {
    matches!(bins[worst][..], [packed] if incumbent.instance.items[packed.item].fitting.len() == 1)
        && bins.len() == 1
}

/// The worst bin first, then the bins that it may trade with.
fn partners(bins: &Bins, worst: usize, separator: &mut Separator) -> Vec<usize> {
    let mut group = vec![worst];
    if separator.instance.copies() <= SETTINGS.most_together {
        group.extend((0..bins.len()).filter(|&bin| bin != worst));
    } else {
        let other = separator.rng.below(bins.len());
        group.extend(
            (other != worst && separator.rng.chance(SETTINGS.partner_chance)).then_some(other),
        );
    }
    group
}

fn offer(incumbent: &mut Incumbent, separator: &Separator, bins: &Bins, leans: &[f64]) {
    separator.tracer.milestone(|| {
        let worst_eta = incumbent
            .instance
            .eta(leans.iter().copied().fold(0.0, f64::max));
        event(incumbent.instance, Phase::Balanced { worst_eta }, bins)
    });
    incumbent.keep(bins.clone());
}
