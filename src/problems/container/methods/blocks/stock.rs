//! The boxes that are left, and the blocks that can still be made of them.

use super::build::Blocks;
use super::catalogue::Catalogue;
use crate::problems::container::methods::cargo::Cargo;
use crate::problems::container::plan::order_by;

/// For each kind and each number of its boxes that may be left, the blocks that need more than that.
pub struct Needs {
    /// Where each kind begins in `ranges`.
    firsts: Vec<usize>,
    ranges: Vec<[u32; 2]>,
    /// A word of the set of blocks, and the bits of it that stay.
    masks: Vec<(u32, u64)>,
}

impl Needs {
    pub fn new(cargo: &Cargo, blocks: &Blocks, order: &[usize]) -> Self {
        let mut uses: Vec<Vec<(u32, usize)>> = vec![Vec::new(); cargo.kinds.len()];
        for (rank, &index) in order.iter().enumerate() {
            for part in blocks.parts_of(&blocks.all[index]) {
                uses[part.kind as usize].push((part.boxes, rank));
            }
        }
        let (mut firsts, mut ranges, mut masks) = (Vec::new(), Vec::new(), Vec::new());
        for (kind, uses) in cargo.kinds.iter().zip(uses) {
            let first = ranges.len();
            firsts.push(first);
            ranges.resize(first + kind.quantity as usize + 1, [0; 2]);
            let mut neediest_last =
                order_by(uses.len(), |index| [uses[index].0.into(), 0, 0, 0, 0]);
            let (mut lost, mut range): (Vec<(u32, u64)>, _) = (Vec::new(), [0; 2]);
            for left in (0..kind.quantity).rev() {
                let count = neediest_last.len();
                while let Some(index) = neediest_last.pop_if(|index| uses[*index].0 > left) {
                    let (word, bit) = ((uses[index].1 / 64) as u32, uses[index].1 % 64);
                    let place = lost.partition_point(|mask| mask.0 < word);
                    if lost.get(place).is_none_or(|mask| mask.0 != word) {
                        lost.insert(place, (word, u64::MAX));
                    }
                    lost[place].1 &= !(1 << bit);
                }
                if neediest_last.len() < count {
                    range = [masks.len(), masks.len() + lost.len()].map(|end| end as u32);
                    masks.extend(&lost);
                }
                ranges[first + left as usize] = range;
            }
        }
        Self {
            firsts,
            ranges,
            masks,
        }
    }
}

#[derive(Default)]
pub struct Stock {
    /// By kind.
    pub left: Vec<u32>,
    boxes: u32,
    /// The set of blocks.
    pub available: Vec<u64>,
}

/// By hand, so that the searches' many copies use their memory again.
impl Clone for Stock {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.left.clone_from(&source.left);
        self.boxes = source.boxes;
        self.available.clone_from(&source.available);
    }
}

impl Stock {
    pub fn full(catalogue: &Catalogue) -> Self {
        Self {
            left: catalogue.cargo.quantities(),
            boxes: catalogue.cargo.boxes() as u32,
            available: vec![u64::MAX; catalogue.words()],
        }
    }

    /// With only so many boxes of each kind.
    pub fn of(catalogue: &Catalogue, copies: &[u32]) -> Self {
        let mut stock = Self::full(catalogue);
        for (kind, &wanted) in copies.iter().enumerate() {
            stock.take(catalogue, kind, stock.left[kind] - wanted);
        }
        stock
    }

    pub fn is_empty(&self) -> bool {
        self.boxes == 0
    }

    pub fn take(&mut self, catalogue: &Catalogue, kind: usize, boxes: u32) {
        let needs = &catalogue.needs;
        let ranges = &needs.ranges[needs.firsts[kind]..];
        let before = ranges[self.left[kind] as usize];
        self.left[kind] -= boxes;
        self.boxes -= boxes;
        let range = ranges[self.left[kind] as usize];
        if range != before {
            for &(word, kept) in &needs.masks[range[0] as usize..range[1] as usize] {
                self.available[word as usize] &= kept;
            }
        }
    }

    /// Takes the boxes of up to `most` containers that hold these copies, and says how many that is.
    pub fn take_loads(&mut self, catalogue: &Catalogue, copies: &[u32], most: usize) -> usize {
        let times = (self.left.iter().zip(copies)).filter_map(|(left, &one)| left.checked_div(one));
        let times = (times.min().unwrap_or(0) as usize).min(most);
        for (kind, &one) in copies.iter().enumerate().filter(|(_, one)| **one > 0) {
            self.take(catalogue, kind, one * times as u32);
        }
        times
    }
}
