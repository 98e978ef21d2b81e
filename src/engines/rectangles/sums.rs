//! Subset sums, and the normal patterns of Herz and of Christofides and Whitlock.
//!
//! Push every piece of a plan left, and then away from the door, keeping which piece is beside or behind which.
//! The plan stays valid, and each coordinate becomes a sum of other pieces' lengths.

use super::load::{Load, X};
use crate::search::Budget;

/// Up to this limit sums are kept as bits, and beyond it as a list.
const MOST_BITS: i64 = 1 << 16;
const LONGEST_LIST: usize = 4096;

/// The sums up to `limit`, ascending from 0, that take at most one length from each pair.
/// `None` if they are too many to list.
pub fn sums(
    pairs: impl Iterator<Item = [i64; 2]>,
    limit: i64,
    budget: &Budget,
) -> Option<Vec<i64>> {
    if limit < MOST_BITS {
        Some(by_bits(pairs, limit, budget))
    } else {
        by_list(pairs, limit, budget)
    }
}

/// The coordinates at which a piece need be tried. Only pieces of the same or a later stop can lie behind it.
pub fn normal_patterns(
    load: &Load,
    index: usize,
    axis: usize,
    budget: &Budget,
) -> Option<Vec<i64>> {
    let piece = &load.pieces[index];
    let before = load
        .pieces
        .iter()
        .enumerate()
        .filter(|&(other, it)| other != index && (axis == X || it.stop >= piece.stop));
    sums(
        before.map(|(_, other)| other.lengths(axis)),
        load.floor()[axis] - piece.least(axis),
        budget,
    )
}

fn by_bits(pairs: impl Iterator<Item = [i64; 2]>, limit: i64, budget: &Budget) -> Vec<i64> {
    let mut words = vec![0u64; limit as usize / 64 + 1];
    words[0] = 1;
    let mut steps = limit as u64;
    for pair in pairs {
        let shifts = pair.map(|length| length.min(limit + 64) as usize);
        // Downwards, so that every word read is still the old one.
        for word in (0..words.len()).rev() {
            let shifted = |shift: usize| {
                let below = |back: usize| {
                    word.checked_sub(shift / 64 + back)
                        .map_or(0, |at| u128::from(words[at]))
                };
                ((below(0) << 64 | below(1)) << (shift % 64) >> 64) as u64
            };
            words[word] |= shifted(shifts[0]) | shifted(shifts[1]);
        }
        steps += 4 * words.len() as u64;
    }
    budget.spend(1 + steps / 1000);
    (0..=limit)
        .filter(|&sum| words[sum as usize / 64] >> (sum % 64) & 1 == 1)
        .collect()
}

fn by_list(pairs: impl Iterator<Item = [i64; 2]>, limit: i64, budget: &Budget) -> Option<Vec<i64>> {
    let mut sums = vec![0];
    for pair in pairs {
        let known = sums.len();
        for length in pair {
            let fitting = sums[..known].partition_point(|sum| sum + length <= limit);
            sums.extend_from_within(..fitting);
            sums.iter_mut()
                .rev()
                .take(fitting)
                .for_each(|sum| *sum += length);
        }
        sums.sort();
        sums.dedup();
        if !budget.spend(1 + known as u64 / 50) || sums.len() > LONGEST_LIST {
            return None;
        }
    }
    Some(sums)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    #[test]
    fn bits_and_lists_give_the_same_sums() {
        let (mut random, budget) = (Random::new(1), Budget::of_work(u64::MAX));
        for _ in 0..200 {
            let pairs: Vec<_> = (0..5)
                .map(|_| [random.within(1..=200), random.within(1..=400)])
                .collect();
            let limit = random.within(0..=500);
            let listed = by_list(pairs.iter().copied(), limit, &budget);
            assert_eq!(
                Some(by_bits(pairs.iter().copied(), limit, &budget)),
                listed,
                "{pairs:?} up to {limit}"
            );
        }
    }
}
