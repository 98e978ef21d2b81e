//! The towers on one bay's deck, and the free floor between them.
//!
//! A tower is one box wide. Each box lies within the outline of the one below, so it has full support, and it passes
//! all its load straight down.

use super::cargo::{Cargo, Kind};
use crate::search::Random;

/// Products in one tower. More would seldom fit, and a fixed size keeps a tower cheap to copy.
const MOST_RUNS: usize = 5;

/// Boxes of one product, each on the last.
#[derive(Clone, Copy, Default)]
pub struct Run {
    pub product: u32,
    pub count: u32,
}

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub low: [i64; 2],
    pub size: [i64; 2],
}

impl Rectangle {
    fn high(&self, axis: usize) -> i64 {
        self.low[axis] + self.size[axis]
    }

    fn shares(&self, other: &Self, axis: usize) -> bool {
        self.low[axis] < other.high(axis) && other.low[axis] < self.high(axis)
    }

    fn contains(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.low[axis] && other.high(axis) <= self.high(axis))
    }
}

#[derive(Clone, Copy)]
pub struct Tower {
    pub base: Rectangle,
    pub headroom: i64,
    /// The weight that may still go on it.
    pub bearing: i64,
    runs: [Run; MOST_RUNS],
    used: usize,
}

impl Tower {
    pub fn new(base: Rectangle, headroom: i64) -> Self {
        Self {
            base,
            headroom,
            bearing: i64::MAX,
            runs: [Run::default(); MOST_RUNS],
            used: 0,
        }
    }

    /// From the bottom up.
    pub fn runs(&self) -> &[Run] {
        &self.runs[..self.used]
    }

    /// The product on top. The tower must not be empty.
    pub fn top(&self) -> usize {
        self.runs[self.used - 1].product as usize
    }

    /// Whether a box has the height and the support on it, whatever its weight.
    #[inline]
    pub fn has_space(&self, cargo: &Cargo, product: usize) -> bool {
        let kind = &cargo.kinds[product];
        self.headroom >= kind.height && {
            let top = cargo.kinds[self.top()].sides;
            kind.sides[0] <= top[0]
                && kind.sides[1] <= top[1]
                && (self.used < MOST_RUNS || self.top() == product)
        }
    }

    pub fn push(&mut self, kind: &Kind, run: Run) {
        let count = i64::from(run.count);
        self.headroom -= count * kind.height;
        self.bearing =
            (self.bearing - count * kind.weight).min(kind.max_load - (count - 1) * kind.weight);
        if self.used > 0 && self.top() == run.product as usize {
            self.runs[self.used - 1].count += run.count;
        } else {
            self.runs[self.used] = run;
            self.used += 1;
        }
    }
}

#[derive(Clone, Default)]
pub struct Deck {
    pub size: [i64; 2],
    pub headroom: i64,
    /// The weight that may still go on it.
    pub bearing: i64,
    pub has_layers: bool,
    pub towers: Vec<Tower>,
    /// The largest empty rectangles, which may overlap.
    pub free: Vec<Rectangle>,
}

impl Deck {
    /// Copies what changes, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.bearing = other.bearing;
        self.towers.clone_from(&other.towers);
        self.free.clone_from(&other.free);
    }

    /// Slides the towers towards a random corner, which joins the gaps between them. Returns the steps taken.
    pub fn compact(&mut self, least_side: i64, random: &mut Random) -> u64 {
        let first = random.below(2);
        for axis in [first, 1 - first] {
            if random.chance(0.5) {
                for tower in &mut self.towers {
                    tower.base.low[axis] = self.size[axis] - tower.base.high(axis);
                }
            }
            self.towers
                .sort_unstable_by_key(|tower| tower.base.low[axis]);
            for index in 0..self.towers.len() {
                let base = self.towers[index].base;
                let behind = self.towers[..index].iter().map(|tower| &tower.base);
                let ends = behind.filter(|other| other.shares(&base, 1 - axis));
                self.towers[index].base.low[axis] =
                    ends.map(|other| other.high(axis)).max().unwrap_or(0);
            }
        }
        self.free.clear();
        self.free.push(Rectangle {
            low: [0; 2],
            size: self.size,
        });
        let count = self.towers.len();
        let cutting = (0..count).map(|index| self.cover(self.towers[index].base, least_side));
        cutting.sum::<u64>() + (count * (8 + count / 4)) as u64
    }

    /// Takes a rectangle out of the free floor. Returns the steps taken.
    pub fn cover(&mut self, taken: Rectangle, least_side: i64) -> u64 {
        let free = &mut self.free;
        let (before, mut kept) = (free.len(), 0);
        for index in 0..before {
            let space = free[index];
            if !(space.shares(&taken, 0) && space.shares(&taken, 1)) {
                free[kept] = space;
                kept += 1;
                continue;
            }
            for axis in 0..2 {
                let sides = [
                    (space.low[axis], taken.low[axis]),
                    (taken.high(axis), space.high(axis)),
                ];
                for (from, to) in sides
                    .into_iter()
                    .filter(|side| side.1 - side.0 >= least_side)
                {
                    let mut part = space;
                    (part.low[axis], part.size[axis]) = (from, to - from);
                    free.push(part);
                }
            }
        }
        let steps = 2 + free.len() + (free.len() - before) * before / 4;
        for index in before..free.len() {
            let part = free[index];
            let mut others = free[..kept].iter().chain(&free[index + 1..]);
            if !others.any(|other| other.contains(&part)) {
                // The parts before this one are settled, so its place is free.
                free[kept] = part;
                kept += 1;
            }
        }
        free.truncate(kept);
        steps as u64
    }
}
