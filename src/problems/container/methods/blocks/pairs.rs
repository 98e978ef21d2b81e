//! Blocks that are two smaller ones, face to face, with little room wasted between them.

use super::build::{Block, Blocks, Make, Part, Recipe};
use crate::problems::container::methods::cargo::{Cargo, volume_of};
use crate::problems::container::plan::order_by;
use crate::search::Budget;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;

/// The sides of two faces that meet may differ by this many times the share that a pair may waste.
const SIDE_TOLERANCE: f64 = 3.0;
/// However few pairs it finds, the search for them ends after this much work.
const MOST_WORK: u64 = 40_000;

impl Blocks {
    /// Joins each new block with every other, generation by generation, so the pairs of fewest boxes come first.
    pub(super) fn add_pairs(&mut self, cargo: &Cargo, recipe: &Recipe, budget: &Budget) {
        if self.all.len() >= recipe.most_blocks {
            return;
        }
        let budget = budget.capped(MOST_WORK);
        let fingerprint = |size: [i32; 3], parts: &[Part]| FxBuildHasher.hash_one((size, parts));
        let known = (self.all.iter()).map(|block| fingerprint(block.size, self.parts_of(block)));
        let mut known: FxHashSet<u64> = known.collect();
        let tolerance = 1.0 + SIDE_TOLERANCE * (1.0 - recipe.least_solid);
        let (mut first_new, mut parts) = (0, Vec::new());
        while first_new < self.all.len() {
            let count = self.all.len();
            // Faces meet along x or y with like heights, and along z with like lengths.
            let by_side = [2, 0].map(|side| {
                let order = order_by(count, |index| {
                    [self.all[index].size[side].into(), 0, 0, 0, 0]
                });
                let sizes: Vec<[i32; 3]> =
                    order.iter().map(|&index| self.all[index].size).collect();
                (side, order, sizes)
            });
            let fewest_first = order_by(count - first_new, |index| {
                [self.all[first_new + index].boxes.into(), 0, 0, 0, 0]
            });
            for new in fewest_first.into_iter().map(|index| first_new + index) {
                let size = self.all[new].size;
                let least = size.map(|side| (f64::from(side) / tolerance).ceil() as i32);
                let most = size.map(|side| (f64::from(side) * tolerance) as i32);
                for axis in 0..3 {
                    let (side, order, sizes) = &by_side[axis / 2];
                    let across = 3 - axis - side;
                    let start = sizes.partition_point(|other| other[*side] < least[*side]);
                    let end = sizes.partition_point(|other| other[*side] <= most[*side]);
                    let mut work = (end - start) as u64;
                    for (other_size, &other) in sizes[start..end].iter().zip(&order[start..end]) {
                        if !(least[across]..=most[across]).contains(&other_size[across])
                            || other > new
                            || size[axis] + other_size[axis] > cargo.room[axis]
                        {
                            continue;
                        }
                        work += 30;
                        let pair = [[new, other], [other, new]].into_iter();
                        let Some(mut pair) =
                            ({ pair }).find_map(|pair| self.join(cargo, recipe, pair, axis))
                        else {
                            continue;
                        };
                        if self.merge_parts(cargo, [new, other], &mut parts)
                            && known.insert(fingerprint(pair.size, &parts))
                        {
                            pair.parts = self.parts.len()..self.parts.len() + parts.len();
                            self.parts.extend(&parts);
                            self.all.push(pair);
                        }
                    }
                    if !budget.spend(work.div_ceil(600)) || self.all.len() >= recipe.most_blocks {
                        return;
                    }
                }
            }
            first_new = count;
        }
    }

    /// The pair without its parts, if it keeps the rules.
    fn join(
        &self,
        cargo: &Cargo,
        recipe: &Recipe,
        blocks: [usize; 2],
        axis: usize,
    ) -> Option<Block> {
        let [first, second] = blocks.map(|index| &self.all[index]);
        let mut size = [0, 1, 2].map(|axis| first.size[axis].max(second.size[axis]));
        size[axis] = first.size[axis] + second.size[axis];
        let (volume, mass) = (first.volume + second.volume, first.mass + second.mass);
        if volume < recipe.least_solid * volume_of(size) * (1.0 - 1e-12)
            || first.stop != second.stop
            || mass > cargo.payload
        {
            return None;
        }
        let (top, presses, bears);
        if axis == 2 {
            let is_held = second.size[0] <= first.top[0] && second.size[1] <= first.top[1];
            if !(is_held || cargo.floats) || second.floor_only || second.presses > first.bears {
                return None;
            }
            top = second.top;
            presses = first.presses + second.presses;
            bears = second.bears.min(first.bears - second.presses);
        } else {
            let is_flat = first.size[2] == second.size[2] && first.top[axis] == first.size[axis];
            if !(is_flat || cargo.floats) {
                return None;
            }
            let mut shared = [0, 1].map(|axis| first.top[axis].min(second.top[axis]));
            shared[axis] = first.size[axis] + second.top[axis];
            top = shared;
            presses = first.presses.max(second.presses);
            bears = first.bears.min(second.bears);
        }
        Some(Block {
            size,
            top,
            shortest: [0, 1].map(|axis| first.shortest[axis].min(second.shortest[axis])),
            volume,
            boxes: first.boxes + second.boxes,
            mass,
            presses,
            bears,
            floor_only: first.floor_only || second.floor_only,
            stop: first.stop,
            parts: 0..0,
            make: Make::Pair { blocks, axis },
        })
    }

    /// Adds up the two blocks' parts in the order of their kinds, and says whether there are that many boxes.
    fn merge_parts(&self, cargo: &Cargo, blocks: [usize; 2], parts: &mut Vec<Part>) -> bool {
        parts.clear();
        parts.extend(self.parts_of(&self.all[blocks[0]]));
        self.parts_of(&self.all[blocks[1]]).iter().all(|&part| {
            let place = parts.partition_point(|other| other.kind < part.kind);
            match parts.get_mut(place).filter(|other| other.kind == part.kind) {
                Some(other) => other.boxes += part.boxes,
                None => parts.insert(place, part),
            }
            parts[place].boxes <= cargo.kinds[part.kind as usize].quantity
        })
    }
}
