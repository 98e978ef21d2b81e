//! Takes away one bin after another: the emptiest is dissolved, and its parts must find room in the
//! rest. A small load is searched as a whole. In a large one the parts move in a few at a time, each
//! batch into a few bins, and a part that finds no room may take the place of a smaller one.

use super::layout::Layout;
use super::seat::{Bins, Seat, area};
use super::separate::Separator;
use super::{Keeper, MOST_TOGETHER};
use crate::document::Text;
use crate::problems::irregular::algorithms::auto as line;
use crate::problems::irregular::report::{bins_counted, parts_counted};
use crate::search::Budget;

/// Bins are added to a group until it has this many parts.
const GROUP: usize = 30;
/// The work allowed for each part of a batch at first, by each vertex of an average pose.
const EFFORT: f64 = 400.0;

pub fn search(keeper: &mut Keeper, separator: &mut Separator, budget: &Budget) {
    let instance = keeper.instance;
    let mut effort = EFFORT * separator.poses.intricacy();
    while keeper.has_spare_bins() && budget.spend(instance.copies() as u64 / 10) {
        let mut bins = keeper.bins.clone();
        bins.sort_by_cached_key(|bin| std::cmp::Reverse(area(instance, bin).to_bits()));
        let homeless = bins.pop().unwrap_or_default();
        let housed = if instance.copies() <= MOST_TOGETHER {
            move_in(&bins, &homeless, separator, budget)
        } else {
            move_in_by_batches(bins, homeless, &mut effort, separator, budget)
        };
        let Some(bins) = housed else { return };
        separator.story.plan(line::KEEP, &bins, || {
            let start = text!(
                "No overlap is left: the parts now fit in",
                "Não resta sobreposição: as peças agora cabem em"
            );
            Text::join(
                &[
                    start,
                    Text::verbatim(" "),
                    bins_counted(bins.len()),
                    Text::verbatim("."),
                ],
                "",
            )
        });
        keeper.keep(bins);
    }
}

/// The bins with the newcomers among their parts, if the search finds a way.
fn move_in(
    bins: &[Vec<Seat>],
    newcomers: &[Seat],
    separator: &mut Separator,
    budget: &Budget,
) -> Option<Bins> {
    let mut layout = Layout::new(separator.instance, separator.poses, bins);
    for seat in newcomers {
        let bin =
            (0..bins.len()).min_by(|&a, &b| layout.bins[a].area.total_cmp(&layout.bins[b].area))?;
        layout.add(seat, bin);
        if !layout.charge(budget) {
            return None;
        }
    }
    separator.story.start(line::DISSOLVE, &layout, || {
        let start = text!(
            "The emptiest bin goes, and the others take, overlaps and all, its",
            "O recipiente mais vazio sai, e os outros recebem dele, mesmo com sobreposição,"
        );
        Text::join(
            &[
                start,
                Text::verbatim(" "),
                parts_counted(newcomers.len()),
                Text::verbatim("."),
            ],
            "",
        )
    });
    separator
        .separate(&mut layout, budget)
        .then(|| layout.seats())
}

fn move_in_by_batches(
    mut bins: Bins,
    mut homeless: Vec<Seat>,
    effort: &mut f64,
    separator: &mut Separator,
    budget: &Budget,
) -> Option<Bins> {
    let instance = separator.instance;
    let size = |seat: &Seat| instance.items[seat.item].area;
    let mut areas: Vec<f64> = bins.iter().map(|bin| area(instance, bin)).collect();
    let (mut batch, mut failures) = (1, 0);
    while !homeless.is_empty() {
        homeless.sort_by(|a, b| size(a).total_cmp(&size(b)));
        let first = homeless.len().saturating_sub(batch);
        let group = roomy_group(&bins, &areas, separator);
        let mut hosts: Bins = group.iter().map(|&bin| bins[bin].clone()).collect();
        let mut evicted = None;
        if failures > 0 && !hosts[0].is_empty() {
            let slot = separator.rng.below(hosts[0].len());
            evicted = (size(&hosts[0][slot]) < 0.98 * size(&homeless[first]))
                .then(|| hosts[0].swap_remove(slot));
        }
        let attempt = budget.capped((*effort * (homeless.len() - first) as f64) as u64);
        let hopeful = area(instance, &hosts.concat()) + area(instance, &homeless[first..])
            <= hosts.len() as f64 * instance.bin_area();
        if let Some(hosts) = hopeful
            .then(|| move_in(&hosts, &homeless[first..], separator, &attempt))
            .flatten()
        {
            for (&bin, seats) in group.iter().zip(hosts) {
                (areas[bin], bins[bin]) = (area(instance, &seats), seats);
            }
            homeless.truncate(first);
            homeless.extend(evicted);
            (batch, failures, *effort) = (batch + 1, 0, *effort * 0.98);
        } else {
            failures += usize::from(batch == 1);
            (batch, *effort) = (
                batch.div_ceil(2),
                *effort * if hopeful { 1.03 } else { 1.0 },
            );
        }
        if !budget.spend(2 + homeless.len() as u64 / 50) {
            return None;
        }
    }
    Some(bins)
}

/// A few bins, each the emptiest of some drawn at random.
fn roomy_group(bins: &Bins, areas: &[f64], separator: &mut Separator) -> Vec<usize> {
    let (mut group, mut parts) = (Vec::new(), 0);
    for _ in 0..8 {
        let draws = (0..=separator.rng.below(6)).map(|_| separator.rng.below(bins.len()));
        let bin = draws
            .min_by(|&a, &b| areas[a].total_cmp(&areas[b]))
            .unwrap_or(0);
        if parts < GROUP && !group.contains(&bin) {
            group.push(bin);
            parts += bins[bin].len();
        }
    }
    group
}
