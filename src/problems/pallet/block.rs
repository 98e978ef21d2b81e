//! Blocks: grids of boxes that all face one way. Every layout is a list of them.

use super::sizes::{Footprint, Sizes};

/// A number of boxes in one layer.
pub type Count = i32;

/// Narrows a count that the limit on boxes per layer keeps small.
pub fn to_count(boxes: impl TryInto<Count>) -> Count {
    boxes.try_into().unwrap_or(Count::MAX)
}

/// A grid of boxes. Pairs hold the value along x, then along y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub corner: [i64; 2],
    pub boxes: [i64; 2],
    /// Whether the boxes have their long side along y.
    pub across: bool,
}

impl Block {
    /// As many boxes as fit in `space`, all facing one way.
    pub fn filling(space: [i64; 2], footprint: Footprint, across: bool) -> Self {
        let extents = footprint.extents(across);
        Self {
            corner: [0, 0],
            boxes: [space[0] / extents[0], space[1] / extents[1]],
            across,
        }
    }

    /// The better of the two plain grids.
    pub fn grid(sizes: Sizes) -> Self {
        let [along, across] = [false, true]
            .map(|across| Self::filling([sizes.length, sizes.width], sizes.footprint, across));
        if across.count() > along.count() {
            across
        } else {
            along
        }
    }

    pub fn count(&self) -> Count {
        to_count(self.boxes[0].saturating_mul(self.boxes[1]))
    }

    pub fn size(&self, footprint: Footprint) -> [i64; 2] {
        let extents = footprint.extents(self.across);
        [self.boxes[0] * extents[0], self.boxes[1] * extents[1]]
    }

    /// The corner of each box, row by row.
    pub fn corners(self, footprint: Footprint) -> impl Iterator<Item = [i64; 2]> {
        let [along_x, along_y] = footprint.extents(self.across);
        let [x, y] = self.corner;
        (0..self.boxes[1]).flat_map(move |row| {
            (0..self.boxes[0]).map(move |column| [x + column * along_x, y + row * along_y])
        })
    }
}

pub fn count(blocks: &[Block]) -> Count {
    blocks.iter().map(Block::count).sum()
}

/// Closes the layout up, sets its blocks flush with its outline, and centres it on the layer.
/// Spare room then lies inside the load, where it does not weaken the corners.
pub fn arrange(blocks: &mut [Block], sizes: Sizes) {
    let footprint = sizes.footprint;
    for axis in [0, 1, 0, 1] {
        slide_back(blocks, footprint, axis, |_| true);
    }
    for (axis, side) in [sizes.length, sizes.width].into_iter().enumerate() {
        let end = |block: &Block| block.corner[axis] + block.size(footprint)[axis];
        let outline = blocks.iter().map(end).max().unwrap_or(0);
        let mirror = |blocks: &mut [Block]| {
            blocks
                .iter_mut()
                .for_each(|block| block.corner[axis] = outline - end(block))
        };
        mirror(blocks);
        slide_back(blocks, footprint, axis, |block| {
            block.corner[axis] + end(block) < outline
        });
        mirror(blocks);
        blocks
            .iter_mut()
            .for_each(|block| block.corner[axis] += (side - outline) / 2);
    }
    blocks.sort_by_key(|block| (block.corner[1], block.corner[0]));
}

/// Slides the chosen blocks towards 0 along `axis` until each meets another or the edge.
fn slide_back(
    blocks: &mut [Block],
    footprint: Footprint,
    axis: usize,
    chosen: impl Fn(&Block) -> bool,
) {
    blocks.sort_by_key(|block| block.corner[axis]);
    let end = |block: &Block, axis: usize| block.corner[axis] + block.size(footprint)[axis];
    let other = 1 - axis;
    for index in 0..blocks.len() {
        let block = blocks[index];
        if chosen(&block) {
            let in_the_way = blocks[..index].iter().filter(|behind| {
                behind.corner[other] < end(&block, other)
                    && block.corner[other] < end(behind, other)
            });
            blocks[index].corner[axis] = in_the_way
                .map(|behind| end(behind, axis))
                .max()
                .unwrap_or(0);
        }
    }
}
