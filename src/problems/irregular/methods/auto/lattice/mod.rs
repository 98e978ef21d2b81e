//! A plan for many copies of a few parts: each part, or a pair of it turned two ways, repeats on a lattice.
//!
//! `search` finds dense lattices, and `pattern` lays one in a bin. The densest is seldom the one of which a bin
//! holds most, as the walls cut through it, so many are tried. The raster then nests whatever is left.

mod clashes;
mod pattern;
mod search;

use super::bottom_left::{self, bulk};
use super::packing::{Bins, PackedPart, reach};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::Point;
use crate::problems::irregular::instance::Irregular;
use crate::search::Budget;
use pattern::Lattice;

/// One item's lattices, the densest first.
struct Repeated<'a> {
    instance: &'a Irregular,
    item: usize,
    lattices: Vec<Lattice>,
}

/// A plan with every numerous item on lattices, and one that leaves more to the raster.
pub fn pack(instance: &Irregular, budget: &Budget) -> Vec<Bins> {
    let fewest = match instance.wanted().count() {
        1 => SETTINGS.lattice_fewest_alone,
        _ => SETTINGS.lattice_fewest,
    };
    let mut numerous: Vec<_> = instance
        .wanted()
        .filter(|(_, item)| item.quantity >= fewest)
        .collect();
    numerous.sort_by(|a, b| bulk(b.1).total_cmp(&bulk(a.1)));
    numerous.truncate(SETTINGS.lattice_most_items);
    let copies: usize = numerous.iter().map(|(_, item)| item.quantity).sum();
    let work = match instance.wanted().count() {
        1 => SETTINGS.lattice_work,
        _ => (SETTINGS.lattice_work).min(SETTINGS.lattice_work_per_copy * copies as u64),
    };
    let searching = budget.share(SETTINGS.lattice_search_share).capped(work);

    let (mut bins, mut whole_bins) = (Bins::new(), None);
    for (rank, &(item, _)) in numerous.iter().enumerate() {
        let share = searching.share(1.0 / (numerous.len() - rank) as f64);
        let repeated = Repeated {
            instance,
            item,
            lattices: search::lattices(
                instance,
                item,
                &share.share(SETTINGS.lattice_finding_share),
            ),
        };
        repeated.lay(&mut bins, &share);
        whole_bins.get_or_insert_with(|| {
            bins[..bins.len().saturating_sub(1).max(1).min(bins.len())].to_vec()
        });
    }
    let count = |bins: &Bins| bins.iter().map(Vec::len).sum::<usize>();
    let fewer = whole_bins.filter(|fewer| count(fewer) < count(&bins));
    let starts = [bins]
        .into_iter()
        .chain(fewer)
        .filter(|bins| !bins.is_empty());
    starts
        .filter_map(|bins| bottom_left::pack(instance, bins, budget))
        .collect()
}

impl Repeated<'_> {
    /// Lays all copies after what the last bin holds, and in further bins.
    fn lay(&self, bins: &mut Bins, budget: &Budget) {
        let (instance, mut left) = (self.instance, self.instance.items[self.item].quantity);
        if let Some(bin) = bins.last_mut() {
            let start = reach(bin) + instance.gap;
            let block = self.block(instance.room.x - start, left, &budget.share(0.3));
            left -= block.len();
            bin.extend(block.into_iter().map(|packed| PackedPart {
                corner: packed.corner + Point::new(start, 0.0),
                ..packed
            }));
        }
        while left > 0 {
            let block = self.block(instance.room.x, left, &budget.share(0.7));
            if block.is_empty() {
                return;
            }
            bins.extend(std::iter::repeat_n(block.clone(), left / block.len()));
            left %= block.len();
        }
    }

    /// The most copies, up to `wanted`, that a lattice puts within `length`, and then in the least length.
    fn block(&self, mut length: f64, wanted: usize, budget: &Budget) -> Vec<PackedPart> {
        let mut best = Vec::new();
        for (rank, lattice) in self.lattices.iter().enumerate() {
            if wanted == 0 || (!budget.spend(1) && rank >= SETTINGS.lattice_fewest_tried) {
                break;
            }
            loop {
                let mut block = lattice.fill(self.instance, length, wanted, budget);
                if block.len() < wanted {
                    if block.len() > best.len() {
                        best = block;
                    }
                    break;
                }
                let end = |packed: &PackedPart| packed.corner.x + packed.rotation.bounds.size().x;
                block.sort_by(|a, b| end(a).total_cmp(&end(b)));
                block.truncate(wanted);
                length =
                    reach(&block) * (1.0 - SETTINGS.lattice_least_gain) - self.instance.tolerance;
                best = block;
            }
        }
        best
    }
}
