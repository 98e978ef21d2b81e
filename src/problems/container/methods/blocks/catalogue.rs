//! The blocks in order of merit, with sets of bits that say which of them fit a length, or serve a stop.
//!
//! A block is known by its rank here. The blocks for a space are then the bits that a few rows have in common, and
//! they come up best first.

use super::build::{Block, Blocks};
use super::overhang::Overhang;
use super::spaces::Space;
use super::stock::Needs;
use crate::problems::container::methods::cargo::{Cargo, volume_of};
use crate::problems::container::plan::order_by;

/// Lengths are rounded to this many levels for the rows, or fewer if those would pass [`MOST_WORDS`].
const MOST_LEVELS: usize = 640;
const MOST_WORDS: usize = 400_000;
/// And to this many cells for the sums of sides.
const MOST_CELLS: usize = 4_096;
/// A block's merit is its value × boxes^−0.2 × (the share of its outline that they fill)^10.
const COUNT_EXPONENT: f32 = 0.2;
const SOLID_EXPONENT: f32 = 10.0;

/// The fewest bits to drop from a length to bring it below a limit.
pub fn shift_below(length: i32, limit: usize) -> u32 {
    (0..31)
        .find(|shift| ((length >> shift) as usize) < limit)
        .unwrap_or(31)
}

/// Sets of blocks, by rank.
pub struct Rows {
    words: usize,
    bits: Vec<u64>,
}

impl Rows {
    fn new(rows: usize, words: usize) -> Self {
        let bits = vec![0; rows * words];
        Self { words, bits }
    }

    fn set(&mut self, row: usize, rank: usize) {
        self.bits[row * self.words + rank / 64] |= 1 << (rank % 64);
    }

    pub fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..][..self.words]
    }
}

/// What is known of the lengths along one axis.
pub struct Axis {
    level_shift: u32,
    /// Row 0 is empty, and row n + 1 has the blocks of at most level n.
    within: Rows,
    /// Each row's first word with a block.
    first_words: Vec<usize>,
    cell_shift: u32,
    /// For each length, how much of it no row of boxes can fill.
    waste: Vec<f32>,
}

impl Axis {
    fn new(cargo: &Cargo, axis: usize, sizes: &[[i32; 4]], words: usize) -> Self {
        let room = cargo.room[axis];
        let level_shift = shift_below(room, (MOST_WORDS / words).clamp(16, MOST_LEVELS));
        let levels = (room >> level_shift) as usize + 2;
        let mut within = Rows::new(levels, words);
        for (rank, size) in sizes.iter().enumerate() {
            within.set((size[axis] >> level_shift) as usize + 1, rank);
        }
        for word in words..within.bits.len() {
            within.bits[word] |= within.bits[word - words];
        }
        let first_word = |row| {
            within
                .row(row)
                .iter()
                .take_while(|&&word| word == 0)
                .count()
        };
        let shapes = cargo.kinds.iter().flat_map(|kind| &kind.shapes);
        let sides = shapes.map(|shape| shape.size[axis]);
        let cell_shift = shift_below(room, MOST_CELLS);
        Self {
            level_shift,
            first_words: (0..levels).map(first_word).collect(),
            within,
            cell_shift,
            waste: waste(sides, room, cell_shift),
        }
    }

    /// The blocks that fit a length, with some that just do not, and the first word that has any.
    pub fn fitting(&self, length: i32) -> (&[u64], usize) {
        let row = (length >> self.level_shift) as usize + 1;
        (self.within.row(row), self.first_words[row])
    }

    /// Only blocks that are shorter than the length, and nearly all of them.
    pub fn shorter_than(&self, length: i32) -> &[u64] {
        self.within.row((length >> self.level_shift) as usize)
    }

    pub fn waste(&self, length: i32) -> f32 {
        self.waste[(length >> self.cell_shift) as usize]
    }
}

fn waste(sides: impl Iterator<Item = i32>, room: i32, shift: u32) -> Vec<f32> {
    let cells = (room >> shift) as usize + 1;
    let mut is_sum = vec![false; cells];
    is_sum[0] = true;
    for side in sides.map(|side| ((side >> shift) as usize).clamp(1, cells - 1)) {
        // A side that is itself a sum of others adds nothing.
        if !is_sum[side] {
            (side..cells).for_each(|cell| is_sum[cell] |= is_sum[cell - side]);
        }
    }
    let mut filled = 0;
    let lost = (0..cells).map(|cell| {
        filled = if is_sum[cell] { cell } else { filled };
        ((cell - filled) << shift) as f32
    });
    lost.collect()
}

pub struct Catalogue<'a> {
    pub cargo: &'a Cargo<'a>,
    pub blocks: Blocks,
    /// Each rank's index in `blocks`.
    order: Vec<usize>,
    pub sizes: Vec<[i32; 4]>,
    /// A block's merit over its value. It keeps many small boxes for small spaces, and prefers solid blocks.
    pub discounts: Vec<f32>,
    pub axes: [Axis; 3],
    /// For each stop: its blocks, and then those of them that may stand off the floor.
    of_stop: Rows,
    pub needs: Needs,
    pub overhang: Option<Overhang>,
}

impl<'a> Catalogue<'a> {
    pub fn new(cargo: &'a Cargo<'a>, blocks: Blocks) -> Self {
        let discount = |block: &Block| {
            let solid = (block.volume / volume_of(block.size)) as f32;
            libm::powf(block.boxes as f32, -COUNT_EXPONENT) * libm::powf(solid, SOLID_EXPONENT)
        };
        let discounts: Vec<f32> = blocks.all.iter().map(discount).collect();
        let order = order_by(blocks.all.len(), |index| {
            let merit = blocks.all[index].volume * f64::from(discounts[index]);
            [-(merit.to_bits() as i64), 0, 0, 0, 0]
        });
        let words = order.len().div_ceil(64);
        let mut of_stop = Rows::new(2 * cargo.stops.len(), words);
        let mut sizes = Vec::with_capacity(order.len());
        for (rank, block) in order.iter().map(|&index| &blocks.all[index]).enumerate() {
            of_stop.set(2 * block.stop, rank);
            if !block.floor_only {
                of_stop.set(2 * block.stop + 1, rank);
            }
            let [x, y, z] = block.size;
            sizes.push([x, y, z, 0]);
        }
        Self {
            cargo,
            axes: [0, 1, 2].map(|axis| Axis::new(cargo, axis, &sizes, words)),
            overhang: Overhang::of(cargo),
            needs: Needs::new(cargo, &blocks, &order),
            discounts: order.iter().map(|&index| discounts[index]).collect(),
            blocks,
            order,
            sizes,
            of_stop,
        }
    }

    pub fn block(&self, rank: u32) -> &Block {
        &self.blocks.all[self.order[rank as usize]]
    }

    /// The pressure that a block's top bears in a space. `None` if the space cannot hold the block up.
    pub fn top_bears(&self, block: &Block, space: &Space) -> Option<f64> {
        let share = match &self.overhang {
            Some(overhang) => overhang.share_held(block, space.outline.size())?,
            None => 1.0,
        };
        let spare = space.bears * share - block.presses;
        (spare >= 0.0).then(|| spare.min(block.bears))
    }

    pub fn words(&self) -> usize {
        self.of_stop.words
    }

    pub fn of_stop(&self, stop: usize, is_on_floor: bool) -> &[u64] {
        self.of_stop.row(2 * stop + usize::from(!is_on_floor))
    }
}
