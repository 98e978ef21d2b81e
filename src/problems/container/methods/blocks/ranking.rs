//! Ranks the blocks for a space by merit × contact⁴ × (1 − loss).
//!
//! The merit is the block's value, less for many boxes. The contact is the share of its surface that lies against
//! something, and the loss is the share of the space that no row of boxes could fill beside it.

use super::catalogue::Catalogue;
use super::contact::Surroundings;
use super::outline::Outline;
use super::packing::Packing;
use super::spaces::Space;
use std::ops::Mul;
use wide::{f32x4, i32x4};

/// A face is in contact across a gap of this share of the block's length.
const SLACK: f32 = 0.03;

fn fourth_power<T: Copy + Mul<Output = T>>(value: T) -> T {
    let square = value * value;
    square * square
}

#[derive(Clone, Copy)]
pub struct Choice {
    pub block: u32,
    score: f32,
}

pub struct Ranking<'a> {
    catalogue: &'a Catalogue<'a>,
    /// By rank.
    pub values: Vec<f64>,
    merits: Vec<f32>,
    /// For each word of a set, the highest merit in it or after it.
    ceilings: Vec<f32>,
    /// Whether anything but its size can rule a block out.
    is_strict: bool,
    /// The weight of a unit of volume of the cargo, which says how high a weak top can be built on.
    density: f64,
    surroundings: Surroundings,
    /// The best blocks of the last call, the best first.
    pub choices: Vec<Choice>,
    /// Elementary steps since it was last reset.
    pub steps: usize,
}

/// Blocks that wait for their contact to be measured.
#[derive(Default)]
struct Batch {
    count: usize,
    blocks: [u32; 4],
    sides: [[f32; 4]; 3],
    /// Merit × (1 − loss).
    worths: [f32; 4],
}

impl<'a> Ranking<'a> {
    pub fn new(catalogue: &'a Catalogue<'a>) -> Self {
        let cargo = catalogue.cargo;
        let total = |of: fn(f64, f64) -> f64| -> f64 {
            let kinds = cargo.kinds.iter();
            (kinds.map(|kind| f64::from(kind.quantity) * of(kind.weight, kind.volume))).sum()
        };
        let mut ranking = Self {
            catalogue,
            values: Vec::new(),
            merits: Vec::new(),
            ceilings: Vec::new(),
            is_strict: catalogue.overhang.is_some()
                || cargo.has_strengths
                || cargo.payload < u128::MAX,
            density: total(|weight, _| weight) / total(|_, volume| volume),
            surroundings: Surroundings::default(),
            choices: Vec::new(),
            steps: 0,
        };
        let volumes: Vec<f64> = cargo.kinds.iter().map(|kind| kind.volume).collect();
        ranking.set_values(&volumes, &volumes);
        ranking
    }

    /// For a box of each kind: what it adds to a load's value, and what it counts for in the ranking.
    pub fn set_values(&mut self, values: &[f64], priorities: &[f64]) {
        let catalogue = self.catalogue;
        self.values.clear();
        self.merits.clear();
        for (rank, discount) in catalogue.discounts.iter().enumerate() {
            let (mut value, mut priority) = (0.0, 0.0);
            for part in catalogue.blocks.parts_of(catalogue.block(rank as u32)) {
                value += f64::from(part.boxes) * values[part.kind as usize];
                priority += f64::from(part.boxes) * priorities[part.kind as usize];
            }
            self.values.push(value);
            self.merits.push(priority as f32 * discount);
        }
        self.ceilings.resize(catalogue.words(), 0.0);
        let mut highest = 0.0;
        for (word, merits) in self.merits.chunks(64).enumerate().rev() {
            highest = merits.iter().copied().fold(highest, f32::max);
            self.ceilings[word] = highest;
        }
        self.steps += 10 * self.merits.len();
    }

    /// Leaves the `wanted` best blocks in [`choices`](Self::choices).
    pub fn rank(
        &mut self,
        packing: &Packing,
        space: &Space,
        anchor: [bool; 3],
        room: &Outline,
        wanted: usize,
    ) {
        let catalogue = self.catalogue;
        self.choices.clear();
        let mut outline = space.outline;
        if let Some(overhang) = &catalogue.overhang {
            outline = overhang.widen(catalogue.cargo, packing, outline, anchor, room);
            self.steps += 4 * packing.placed.len();
        }
        let (size, sides, words) = (
            outline.size(),
            outline.high - outline.low,
            catalogue.words(),
        );
        let fitting = [0, 1, 2].map(|axis| catalogue.axes[axis].fitting(size[axis]));
        let first_word = fitting[0].1.max(fitting[1].1).max(fitting[2].1);
        let [along_x, along_y, along_z] = fitting.map(|(row, _)| &row[..words]);
        let of_stop = &catalogue.of_stop(packing.stop, space.outline.corner()[2] == 0)[..words];
        let available = &packing.stock.available[..words];
        // A block touches the far side of the space only if it is nearly as long.
        let tight = size.map(|side| (side as f32 / (1.0 + SLACK)) as i32);
        let loose = [0, 1, 2].map(|axis| &catalogue.axes[axis].shorter_than(tight[axis])[..words]);
        let (tight, lengths) = (tight.map(|side| side as f32), size.map(|side| side as f32));
        let per_volume = 1.0 / (lengths[0] * lengths[1] * lengths[2]);
        let half = fourth_power(0.5);
        let (mut batch, mut least, mut is_surveyed) = (Batch::default(), -1.0, false);
        self.steps += 60;
        for word in first_word..words {
            let mut bits =
                available[word] & of_stop[word] & along_x[word] & along_y[word] & along_z[word];
            self.steps += 1;
            if bits == 0 {
                continue;
            }
            let ceiling = self.ceilings[word];
            if ceiling <= least {
                break;
            }
            if ceiling * half <= least {
                bits &= !(loose[0][word] & loose[1][word] & loose[2][word]);
            }
            while bits != 0 {
                let block = word * 64 + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                self.steps += 6;
                let own = i32x4::from_array(catalogue.sizes[block]);
                if own.simd_gt(sides).any() {
                    continue;
                }
                let (rest, [x, y, z, _]) = ((sides - own).to_array(), own.round_float().to_array());
                let usable = |axis: usize| lengths[axis] - catalogue.axes[axis].waste(rest[axis]);
                let kept = usable(0) * usable(1) * usable(2) * per_volume;
                let mut worth = self.merits[block] * kept;
                let face = |is_tight: bool, area: f32| if is_tight { area } else { 0.0 };
                let far = face(x >= tight[0], y * z)
                    + face(y >= tight[1], x * z)
                    + face(z >= tight[2], x * y);
                if worth * fourth_power(0.5 + 0.5 * far / (y * z + x * z + x * y)) <= least {
                    continue;
                }
                if self.is_strict {
                    let Some(share) = self.borne(packing, space, block as u32, rest[2]) else {
                        continue;
                    };
                    worth *= share;
                }
                let lane = batch.count % 4;
                (batch.blocks[lane], batch.worths[lane]) = (block as u32, worth);
                (
                    batch.sides[0][lane],
                    batch.sides[1][lane],
                    batch.sides[2][lane],
                ) = (x, y, z);
                batch.count += 1;
                if batch.count == 4 {
                    if !std::mem::replace(&mut is_surveyed, true) {
                        self.survey(packing, &outline, anchor, room);
                    }
                    least = self.measure(&mut batch, wanted, least);
                }
            }
        }
        if batch.count > 0 {
            if !is_surveyed {
                self.survey(packing, &outline, anchor, room);
            }
            self.measure(&mut batch, wanted, least);
        }
    }

    /// `None` if the block is too heavy, or overhangs too far. Otherwise, the share of the space's height that it leaves usable.
    fn borne(&self, packing: &Packing, space: &Space, block: u32, above: i32) -> Option<f32> {
        let block = self.catalogue.block(block);
        if block.mass > packing.payload {
            return None;
        }
        let bears = self.catalogue.top_bears(block, space)?;
        let (height, above) = (f64::from(block.size[2]), f64::from(above));
        Some(((height + above.min(bears / self.density)) / (height + above)) as f32)
    }

    fn survey(&mut self, packing: &Packing, space: &Outline, anchor: [bool; 3], room: &Outline) {
        let solids = packing.placed.iter().map(|placed| &placed.outline);
        (self.surroundings).survey(space, anchor, room, solids, SLACK);
        self.steps += 2 * packing.placed.len() + 12 * self.surroundings.faces();
    }

    /// Scores and empties the batch, and returns the score that a further block must pass.
    fn measure(&mut self, batch: &mut Batch, wanted: usize, mut least: f32) -> f32 {
        let sides = batch.sides.map(f32x4::from_array);
        let [x, y, z] = sides;
        let share = self.surroundings.area(&sides) / ((x * y + y * z + x * z) * 2.0);
        let contact = fourth_power(share);
        let scores = (f32x4::from_array(batch.worths) * contact).to_array();
        self.steps += 20 + 3 * self.surroundings.faces();
        for (&block, score) in batch.blocks.iter().zip(scores).take(batch.count) {
            if score > least {
                self.choices.truncate(wanted - 1);
                let place = self.choices.partition_point(|choice| choice.score >= score);
                self.choices.insert(place, Choice { block, score });
                least = self
                    .choices
                    .get(wanted - 1)
                    .map_or(least, |last| last.score);
            }
        }
        batch.count = 0;
        least
    }
}
