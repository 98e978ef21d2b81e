//! Every bound and every search against plain enumeration on small whole sizes.

use rustc_hash::FxHashSet;

use super::Method;
use super::layer::quietly;
use crate::problems::pallet::block::Count;
use crate::problems::pallet::bounds::set_packing::SetPacking;
use crate::problems::pallet::bounds::{self, Proof, exhaustive};
use crate::problems::pallet::sizes::{Footprint, Sizes};
use crate::search::{Budget, Random};

/// The most boxes in columns of the given free heights, of which there are at most 16, all below 16.
fn most(free: &mut [i64], footprint: Footprint) -> Count {
    let mut failed = FxHashSet::default();
    (1..)
        .take_while(|&count| fits(free, count, footprint, &mut failed))
        .last()
        .unwrap_or(0)
}

/// The first highest cell is the corner of a box, either way round, or stays empty.
fn fits(
    free: &mut [i64],
    count: Count,
    footprint: Footprint,
    failed: &mut FxHashSet<(u64, Count)>,
) -> bool {
    let usable: i64 = free
        .iter()
        .filter(|&&height| height >= footprint.short)
        .sum();
    if count == 0 || i128::from(usable) < i128::from(count) * footprint.area() {
        return count == 0;
    }
    let key = (
        free.iter().fold(0, |key, &height| key << 4 | height as u64),
        count,
    );
    if failed.contains(&key) {
        return false;
    }
    let top = free.iter().copied().max().unwrap_or(0);
    let first = free.iter().take_while(|&&height| height < top).count();
    let level = free[first..]
        .iter()
        .take_while(|&&height| height == top)
        .count();
    for ([wide, high], gain) in [
        (footprint.extents(false), 1),
        (footprint.extents(true), 1),
        ([1, 1], 0),
    ] {
        if wide as usize <= level && high <= top {
            let columns = first..first + wide as usize;
            free[columns.clone()].fill(top - high);
            let found = fits(free, count - gain, footprint, failed);
            free[columns].fill(top);
            if found {
                return true;
            }
        }
    }
    failed.insert(key);
    false
}

fn optimum(sizes: Sizes) -> Count {
    most(
        &mut vec![sizes.length; sizes.width as usize],
        sizes.footprint,
    )
}

#[test]
fn bounds_never_fall_below_the_optimum_and_searches_reach_it() {
    let mut proofs = Vec::new();
    let layers = (4..=14).flat_map(|length| (4..=length.min(11)).map(move |width| (length, width)));
    for (length, width) in layers {
        for (long, short) in [
            (3, 2),
            (4, 2),
            (4, 3),
            (5, 2),
            (5, 3),
            (5, 4),
            (6, 4),
            (7, 3),
        ] {
            let sizes = Sizes {
                length,
                width,
                footprint: Footprint::new(long, short),
            };
            let (optimum, bound) = (optimum(sizes), bounds::closed_form(sizes));
            assert!(bound.count >= optimum, "{sizes:?}");
            proofs.push(bound.proof);
            for method in [
                Method::Auto,
                Method::FiveBlock,
                Method::LShape,
                Method::Combined,
            ] {
                let layer = quietly(sizes, Count::MAX, method, None, Budget::of_work(1_000_000));
                assert!(
                    layer.count == optimum && layer.bound.count >= optimum,
                    "{method:?} {sizes:?}"
                );
            }
            if sizes.box_turns() {
                let (packing, budget) =
                    (SetPacking::new(sizes).unwrap(), Budget::of_work(1_000_000));
                let weights = packing.weigh(&budget).unwrap();
                assert!(
                    (optimum..=bound.count).contains(&weights.bound()),
                    "{sizes:?}"
                );
                let ruled_out = [optimum, optimum + 1]
                    .map(|count| exhaustive::rules_out(&packing, &weights, count, &budget));
                assert_eq!(ruled_out, [false, true], "{sizes:?}");
            }
        }
    }
    for proof in [
        Proof::OneWay,
        Proof::Area,
        Proof::Barnes,
        Proof::MinimumSize,
        Proof::Isermann,
    ] {
        assert!(proofs.contains(&proof), "no case tests {proof:?}");
    }
}

#[test]
fn on_larger_layers_the_search_and_the_exhaustive_proof_agree() {
    let mut random = Random::new(3);
    let mut proofs = Vec::new();
    for _ in 0..400 {
        let [length, width, long, short] =
            [24..=60, 20..=40, 7..=15, 4..=7].map(|range| random.within(range));
        let sizes = Sizes {
            length,
            width,
            footprint: Footprint::new(long, short),
        };
        let budget = Budget::of_work(u64::MAX);
        let found = quietly(sizes, Count::MAX, Method::Combined, None, budget.clone()).count;
        let bound = bounds::closed_form(sizes);
        proofs.push(bound.proof);
        let packing = SetPacking::new(sizes.minimum()).unwrap();
        let weights = packing.weigh(&budget).unwrap();
        assert!(
            (found..=bound.count).contains(&weights.bound()),
            "{sizes:?}"
        );
        let ruled_out = [found, found + 1]
            .map(|count| exhaustive::rules_out(&packing, &weights, count, &budget));
        assert_eq!(ruled_out, [false, true], "{sizes:?}");
    }
    assert!(proofs.contains(&Proof::RelaxedBarnes));
}

#[test]
fn colouring_bounds_every_l() {
    let mut random = Random::new(1);
    let mut below_area = 0;
    for _ in 0..300 {
        let [length, width, long, short] =
            [5..=12, 4..=8, 3..=5, 1..=3].map(|range| random.within(range));
        let (notch_x, notch_y) = (random.within(1..=length), random.within(1..=width));
        let footprint = Footprint::new(long, short);
        let free = (0..width)
            .map(|y| if y < notch_y { length } else { notch_x })
            .collect::<Vec<_>>();
        let area = free.iter().sum::<i64>() / (long * short);
        let bound = bounds::by_colour(footprint, [length, width, notch_x, notch_y]);
        assert!(
            bound >= most(&mut free.clone(), footprint),
            "{free:?} {footprint:?}"
        );
        below_area += usize::from(i64::from(bound) < area);
    }
    assert!(below_area > 0);
}

#[test]
fn the_minimum_size_instance_has_the_same_rows_and_no_smaller_box_does() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let [length, width, long, short] =
            [600..=1300, 600..=1300, 150..=600, 90..=400].map(|range| random.within(range));
        let sizes = Sizes {
            length,
            width,
            footprint: Footprint::new(long, short),
        };
        let rows = |sizes: Sizes| {
            [sizes.length, sizes.width].map(|side| sizes.footprint.rows(side).collect::<Vec<_>>())
        };
        let minimum = sizes.minimum();
        assert_eq!(rows(minimum), rows(sizes));
        for long in 1..=minimum.footprint.long {
            for smaller in
                (1..=long.min(minimum.footprint.short)).map(|short| Footprint { long, short })
            {
                assert_eq!(
                    rows(sizes.carry(smaller)) == rows(sizes),
                    smaller == minimum.footprint,
                    "{sizes:?}"
                );
            }
        }
    }
}
