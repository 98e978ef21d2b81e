//! Blocks: boxes of one stop that go in as one, and that keep every rule among themselves.

use super::patterns::Layer;
use crate::problems::container::methods::Event;
use crate::problems::container::methods::cargo::{Cargo, Kind, Placed, Shape, push_grid};
use crate::search::Budget;
use std::ops::Range;

/// Which blocks to build.
#[derive(Clone, Copy)]
pub struct Recipe {
    /// Past this many, grids come in fewer sizes. Each box alone is a block in any case.
    pub most_grids: usize,
    /// Pairs are joined until there are this many blocks in all.
    pub most_blocks: usize,
    /// The share of a pair's outline that its boxes must fill.
    pub least_solid: f64,
    /// The work for the pallet solver's patterns.
    pub pattern_work: u64,
}

impl Recipe {
    pub const GRIDS: Self = Self {
        most_grids: 10_000,
        most_blocks: 0,
        least_solid: 1.0,
        pattern_work: 0,
    };
}

#[derive(Clone)]
pub struct Block {
    pub size: [i32; 3],
    /// The flat part of its top, from its corner. Others may stand only there, unless boxes float.
    pub top: [i32; 2],
    /// The shortest sides of its boxes along x and y.
    pub shortest: [i32; 2],
    /// Of its boxes.
    pub volume: f64,
    pub boxes: u32,
    pub mass: u128,
    /// The most that it presses on a unit of its base, and that a unit of its top bears.
    pub presses: f64,
    pub bears: f64,
    pub floor_only: bool,
    pub stop: usize,
    /// In [`Blocks::parts`], by kind.
    pub parts: Range<usize>,
    pub make: Make,
}

#[derive(Clone, Copy)]
pub enum Make {
    Grid {
        shape: Shape,
        counts: [u32; 3],
    },
    /// The second begins where the first ends along the axis.
    Pair {
        blocks: [usize; 2],
        axis: usize,
    },
    /// Equal layers in one of [`Blocks::layers`], of which the last may be incomplete.
    Pattern {
        layer: usize,
    },
}

/// So many boxes of a kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part {
    pub kind: u32,
    pub boxes: u32,
}

#[derive(Default)]
pub struct Blocks {
    pub all: Vec<Block>,
    pub parts: Vec<Part>,
    pub layers: Vec<Layer>,
}

impl Blocks {
    pub fn build(cargo: &Cargo, recipe: &Recipe, budget: &Budget) -> Self {
        let mut blocks = Self::default();
        let shapes: usize = cargo.kinds.iter().map(|kind| kind.shapes.len()).sum();
        let (mut room, mut shapes_left) = (recipe.most_grids, shapes);
        for (index, kind) in cargo.kinds.iter().enumerate() {
            for &shape in &kind.shapes {
                // A shape with few grids leaves its share to the others, and one with many may take some of theirs.
                let share = (2 * room / (shapes_left + 1)).max(1);
                let grids = grid_counts(cargo, kind, shape, share);
                (room, shapes_left) = (room.saturating_sub(grids.len()), shapes_left - 1);
                for counts in grids {
                    let size = [0, 1, 2].map(|axis| shape.size[axis] * counts[axis] as i32);
                    let (boxes, make) = (counts.iter().product(), Make::Grid { shape, counts });
                    blocks.push_uniform(cargo, index, shape, size, boxes, make);
                }
            }
        }
        budget.spend(blocks.all.len() as u64 / 8);
        blocks.add_pairs(cargo, recipe, budget);
        blocks.add_patterns(cargo, &budget.capped(recipe.pattern_work));
        blocks
    }

    /// A block of one kind, in stacks.
    pub(super) fn push_uniform(
        &mut self,
        cargo: &Cargo,
        index: usize,
        shape: Shape,
        size: [i32; 3],
        boxes: u32,
        make: Make,
    ) {
        let kind = &cargo.kinds[index];
        let (presses, bears) = kind.pressures(shape.size, (size[2] / shape.size[2]) as u32);
        let is_flat = matches!(make, Make::Grid { .. });
        let [x, y, _] = shape.size;
        self.all.push(Block {
            size,
            shortest: if is_flat { [x, y] } else { [x.min(y); 2] },
            top: if is_flat { [size[0], size[1]] } else { [0; 2] },
            volume: kind.volume * f64::from(boxes),
            boxes,
            mass: kind.mass * u128::from(boxes),
            presses,
            bears,
            floor_only: kind.floor_only,
            stop: kind.stop,
            parts: self.parts.len()..self.parts.len() + 1,
            make,
        });
        let kind = index as u32;
        self.parts.push(Part { kind, boxes });
    }

    pub fn parts_of(&self, block: &Block) -> &[Part] {
        &self.parts[block.parts.clone()]
    }

    /// Adds a block's boxes.
    pub fn expand(&self, block: &Block, corner: [i32; 3], boxes: &mut Vec<Placed>) {
        let kind = self.parts_of(block)[0].kind as usize;
        match block.make {
            Make::Grid { shape, counts } => push_grid(
                boxes,
                Placed {
                    kind,
                    shape,
                    corner,
                },
                counts,
            ),
            Make::Pair { blocks, axis } => {
                let [first, second] = blocks.map(|index| &self.all[index]);
                self.expand(first, corner, boxes);
                let mut next = corner;
                next[axis] += first.size[axis];
                self.expand(second, next, boxes);
            }
            Make::Pattern { layer } => self.layers[layer].expand(block.boxes, corner, boxes),
        }
    }

    pub fn event(&self) -> Event {
        let count = |is: fn(&Make) -> bool| self.all.iter().filter(|block| is(&block.make)).count();
        Event::BlocksBuilt {
            grids: count(|make| matches!(make, Make::Grid { .. })),
            pairs: count(|make| matches!(make, Make::Pair { .. })),
            patterns: count(|make| matches!(make, Make::Pattern { .. })),
        }
    }
}

/// The most boxes of a kind in one container, by their quantity and their weight.
pub(super) fn most_boxes(cargo: &Cargo, kind: &Kind) -> u32 {
    let by_weight = cargo.payload.checked_div(kind.mass).unwrap_or(u128::MAX);
    by_weight.min(kind.quantity.into()) as u32
}

/// 1, then counts that grow by the ratio, and `most`.
pub(super) fn ladder(most: u32, ratio: f64) -> impl Iterator<Item = u32> {
    let next = move |&count: &u32| {
        let grown = (f64::from(count) * ratio) as u32;
        (count < most).then(|| grown.clamp(count + 1, most))
    };
    std::iter::successors((most > 0).then_some(1), next)
}

/// Every grid of a shape if there are at most `share`, or else a spread of small and large ones.
fn grid_counts(cargo: &Cargo, kind: &Kind, shape: Shape, share: usize) -> Vec<[u32; 3]> {
    let boxes = most_boxes(cargo, kind);
    let fits = [0, 1, 2].map(|axis| ((cargo.room[axis] / shape.size[axis]) as u32).min(boxes));
    let grids = |ratio: f64| {
        ladder(fits[2].min(kind.tallest_stack()), ratio).flat_map(move |up| {
            ladder(fits[1].min(boxes / up), ratio).flat_map(move |across| {
                let deepest = fits[0].min(boxes / (up * across));
                ladder(deepest, ratio).map(move |deep| [deep, across, up])
            })
        })
    };
    let mut ratios = [1.0, 1.2, 1.5, 2.0, 3.0, 5.0].into_iter();
    let ratio = ratios.find(|&ratio| grids(ratio).nth(share).is_none());
    grids(ratio.unwrap_or(f64::from(u32::MAX))).collect()
}
