//! Takes away one bin after another: the emptiest is dissolved, and its parts must find room in the
//! rest. A small load is searched as a whole. In a large one the parts move in a few at a time, each
//! batch into a few bins, and a part that finds no room may take the place of a smaller one.

use super::Incumbent;
use super::layout::Layout;
use super::packing::{Bins, PackedPart, area, event};
use super::separate::Separator;
use super::settings::SETTINGS;
use crate::problems::irregular::methods::events::{Change, Phase};
use crate::search::Budget;

pub fn search(incumbent: &mut Incumbent, separator: &mut Separator, budget: &Budget) {
    let instance = incumbent.instance;
    let mut effort = SETTINGS.batch_effort * separator.poses.intricacy();
    while incumbent.has_spare_bins() && budget.spend(instance.copies() as u64 / 10) {
        let mut bins = incumbent.bins.clone();
        bins.sort_by_cached_key(|bin| std::cmp::Reverse(area(instance, bin).to_bits()));
        let unplaced = bins.pop().unwrap_or_default();
        let fewer = if instance.copies() <= SETTINGS.most_together {
            move_in(&bins, &unplaced, separator, budget)
        } else {
            move_in_by_batches(bins, unplaced, &mut effort, separator, budget)
        };
        let Some(bins) = fewer else { return };
        separator
            .tracer
            .milestone(|| event(instance, Phase::FewerBins, &bins));
        if !incumbent.keep(bins) {
            return;
        }
    }
}

/// The bins with the newcomers among their parts, if the search finds a way.
fn move_in(
    bins: &[Vec<PackedPart>],
    newcomers: &[PackedPart],
    separator: &mut Separator,
    budget: &Budget,
) -> Option<Bins> {
    let mut layout = Layout::new(separator.instance, separator.poses, bins);
    for packed in newcomers {
        let bin =
            (0..bins.len()).min_by(|&a, &b| layout.bins[a].area.total_cmp(&layout.bins[b].area))?;
        layout.add(packed, bin);
        if !layout.charge(budget) {
            return None;
        }
    }
    separator.tracer.milestone(|| {
        layout.event(Change::Dissolved {
            parts: newcomers.len(),
        })
    });
    separator
        .separate(&mut layout, budget)
        .then(|| layout.packing())
}

fn move_in_by_batches(
    mut bins: Bins,
    mut unplaced: Vec<PackedPart>,
    effort: &mut f64,
    separator: &mut Separator,
    budget: &Budget,
) -> Option<Bins> {
    let instance = separator.instance;
    let size = |packed: &PackedPart| instance.items[packed.item].area;
    let mut areas: Vec<f64> = bins.iter().map(|bin| area(instance, bin)).collect();
    let (mut batch, mut failures) = (1, 0);
    while !unplaced.is_empty() {
        unplaced.sort_by(|a, b| size(a).total_cmp(&size(b)));
        let first = unplaced.len().saturating_sub(batch);
        let group = roomy_group(&bins, &areas, separator);
        let mut hosts: Bins = group.iter().map(|&bin| bins[bin].clone()).collect();
        let mut evicted = None;
        if failures > 0 && !hosts[0].is_empty() {
            let slot = separator.rng.below(hosts[0].len());
            evicted = (size(&hosts[0][slot]) < SETTINGS.eviction_ratio * size(&unplaced[first]))
                .then(|| hosts[0].swap_remove(slot));
        }
        let attempt = budget.capped((*effort * (unplaced.len() - first) as f64) as u64);
        let hopeful = area(instance, &hosts.concat()) + area(instance, &unplaced[first..])
            <= hosts.len() as f64 * instance.room_area();
        if let Some(hosts) = hopeful
            .then(|| move_in(&hosts, &unplaced[first..], separator, &attempt))
            .flatten()
        {
            for (&bin, contents) in group.iter().zip(hosts) {
                (areas[bin], bins[bin]) = (area(instance, &contents), contents);
            }
            unplaced.truncate(first);
            unplaced.extend(evicted);
            (batch, failures, *effort) = (batch + 1, 0, *effort * SETTINGS.effort_after_success);
        } else {
            failures += usize::from(batch == 1);
            (batch, *effort) = (
                batch.div_ceil(2),
                *effort
                    * if hopeful {
                        SETTINGS.effort_after_failure
                    } else {
                        1.0
                    },
            );
        }
        if !budget.spend(2 + unplaced.len() as u64 / 50) {
            return None;
        }
    }
    Some(bins)
}

/// A few bins, each the emptiest of some drawn at random.
pub fn roomy_group(
    bins: &[Vec<PackedPart>],
    areas: &[f64],
    separator: &mut Separator,
) -> Vec<usize> {
    let (mut group, mut parts) = (Vec::new(), 0);
    for _ in 0..SETTINGS.group_bins {
        let draws = (0..=separator.rng.below(SETTINGS.group_draws))
            .map(|_| separator.rng.below(bins.len()));
        let bin = draws
            .min_by(|&a, &b| areas[a].total_cmp(&areas[b]))
            .unwrap_or(0);
        if parts < SETTINGS.group_parts && !group.contains(&bin) {
            group.push(bin);
            parts += bins[bin].len();
        }
    }
    group
}
