//! The checkers' test for rectangles that overlap. No search uses it.

use crate::document::Decimal;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// Up to this many rectangles, a broken plan gets the slower, complete answer.
const MOST_FOR_ALL_PAIRS: usize = 2_000;

/// A rectangle of positive size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub left: Decimal,
    pub bottom: Decimal,
    pub right: Decimal,
    pub top: Decimal,
}

impl Area {
    pub fn new(x: Decimal, y: Decimal, width: Decimal, height: Decimal) -> Self {
        Self {
            left: x,
            bottom: y,
            right: x + width,
            top: y + height,
        }
    }

    /// Touching is not overlapping.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.bottom < other.top
            && other.bottom < self.top
    }
}

/// Pairs of indices that overlap, at most one for each rectangle; empty only if none do.
pub fn overlapping_pairs(areas: &[Area]) -> Vec<[usize; 2]> {
    let mut pairs = sweep(areas);
    if !pairs.is_empty() && areas.len() <= MOST_FOR_ALL_PAIRS {
        let first_met = |(index, area): (usize, &Area)| {
            let other =
                (0..areas.len()).find(|&other| other != index && area.overlaps(&areas[other]))?;
            Some([index.min(other), index.max(other)])
        };
        pairs = areas.iter().enumerate().filter_map(first_met).collect();
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// Moves a line along x. The rectangles on it are disjoint, so a new one has one neighbour to test.
fn sweep(areas: &[Area]) -> Vec<[usize; 2]> {
    let mut order: Vec<usize> = (0..areas.len()).collect();
    order.sort_by_key(|&index| areas[index].left);
    let mut on_line: BTreeMap<Decimal, usize> = BTreeMap::new();
    let mut ends = BinaryHeap::new();
    let mut pairs = Vec::new();
    for index in order {
        let area = areas[index];
        while let Some(&Reverse((right, bottom))) = ends.peek()
            && right <= area.left
        {
            ends.pop();
            on_line.remove(&bottom);
        }
        match on_line.range(..area.top).next_back() {
            Some((_, &other)) if areas[other].top > area.bottom => {
                pairs.push([index.min(other), index.max(other)])
            }
            _ => {
                on_line.insert(area.bottom, index);
                ends.push(Reverse((area.right, area.bottom)));
            }
        }
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    #[test]
    fn every_overlapping_rectangle_is_named_and_no_other() {
        let mut random = Random::new(1);
        for _ in 0..2000 {
            let mut draw = |least, most| Decimal::whole(random.within(least..=most));
            let areas: Vec<Area> = (0..5)
                .map(|_| Area::new(draw(0, 8), draw(0, 8), draw(1, 3), draw(1, 3)))
                .collect();
            let named = overlapping_pairs(&areas).concat();
            for (index, area) in areas.iter().enumerate() {
                let overlaps = areas.iter().filter(|other| area.overlaps(other)).count() > 1;
                assert_eq!(named.contains(&index), overlaps, "{areas:?}");
            }
        }
    }
}
