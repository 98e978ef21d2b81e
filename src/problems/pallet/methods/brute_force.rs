//! Every bound and every search against plain enumeration on small whole sizes.

use rustc_hash::FxHashSet;

use super::Method;
use super::layer::quietly;
use crate::problems::pallet::Pallet;
use crate::problems::pallet::block::Count;
use crate::problems::pallet::bounds::set_packing::{SetPacking, Weights};
use crate::problems::pallet::bounds::{self, Proof, exhaustive};
use crate::problems::pallet::sizes::{Footprint, Sizes};
use crate::search::{Budget, Random, Solve};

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

/// Small whole sizes, with boxes as thin as 1, are scaled up, and then missed or cleared by 1. Every row that was exact
/// then fails or still fits, so the optimum is that of whole sizes again.
#[test]
fn near_ties_at_any_scale_get_the_optimum_and_no_false_bound() {
    let mut random = Random::new(4);
    for _ in 0..150 {
        let [length, width, long, short] =
            [5..=11, 4..=8, 3..=6, 1..=3].map(|range| random.within(range));
        let unit = [1_000, 1_000_003, 900_000_000_007][random.below(3)];
        let [along, across, grown] = [(); 3].map(|()| random.within(-1..=1));
        // Where the box changes, it changes more than the layer does, and so decides.
        let fits = |change: i64| if grown == 0 { change >= 0 } else { grown < 0 };
        let optimum = optimum(Sizes {
            length: length - i64::from(!fits(along)),
            width: width - i64::from(!fits(across)),
            footprint: Footprint::new(long, short),
        });
        let sizes = Sizes {
            length: length * unit + along,
            width: width * unit + across,
            footprint: Footprint::new(long * unit + 2 * grown, short * unit + 2 * grown),
        };
        for &(_, method) in Pallet::METHODS {
            let layer = quietly(sizes, Count::MAX, method, None, Budget::of_work(1_000_000));
            assert!(
                layer.count == optimum && layer.bound.count >= optimum,
                "{method:?} {sizes:?}"
            );
        }
    }
}

#[test]
fn neither_proof_is_false_whatever_weights_the_lp_gives() {
    let mut random = Random::new(5);
    for _ in 0..100 {
        let [length, width, long, short] =
            [7..=12, 6..=9, 4..=5, 2..=3].map(|range| random.within(range));
        let sizes = Sizes {
            length,
            width,
            footprint: Footprint::new(long, short),
        };
        let (packing, optimum) = (SetPacking::new(sizes).unwrap(), optimum(sizes));
        let points = packing.axes[0].points.len() * packing.axes[1].points.len();
        let cells = (0..points)
            .map(|_| random.within(1 << 28..=1 << 30))
            .collect();
        let weights = Weights::new(&packing, cells).unwrap();
        assert!(weights.bound() >= optimum, "{sizes:?}");
        assert!(
            !exhaustive::rules_out(&packing, &weights, optimum, &Budget::of_work(100_000)),
            "{sizes:?}"
        );
    }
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
