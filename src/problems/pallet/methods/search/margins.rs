//! Very large layers. The search's tables grow with the square of the number of raster points, so
//! past a limit two margins are filled with plain blocks and only the corner left over is searched.

use crate::problems::pallet::block::{Block, count};
use crate::problems::pallet::sizes::Sizes;

/// The most row lengths that a searched side may have.
const MOST_ROW_LENGTHS: usize = 800;

/// The corner to search, at the origin, and the blocks that fill the rest of the layer.
pub fn split(sizes: Sizes) -> (Sizes, Vec<Block>) {
    let footprint = sizes.footprint;
    let mut corner = [sizes.length, sizes.width];
    let mut margins = Vec::new();
    for axis in [0, 1] {
        let side = corner[axis];
        let searchable = |side: i64| footprint.row_lengths(side).nth(MOST_ROW_LENGTHS).is_none();
        if searchable(side) {
            continue;
        }
        let (mut longest, mut too_long) = (0, side);
        while too_long - longest > 1 {
            let middle = (longest + too_long) / 2;
            *(if searchable(middle) {
                &mut longest
            } else {
                &mut too_long
            }) = middle;
        }
        let thicknesses = [footprint.long, footprint.short]
            .into_iter()
            .flat_map(|step| {
                let thinnest = (side - longest + step - 1) / step;
                (thinnest..=thinnest.max((side - longest / 2) / step))
                    .take(32)
                    .map(move |boxes| side.min(boxes * step))
            });
        let filled = thicknesses.map(|thickness| {
            let mut space = corner;
            space[axis] = thickness;
            (
                thickness,
                two_grids(Sizes {
                    length: space[0],
                    width: space[1],
                    footprint,
                }),
            )
        });
        let waste = |(thickness, blocks): &(i64, Vec<Block>)| {
            let taken = side - footprint.round_down(side - thickness);
            i128::from(taken) * i128::from(corner[1 - axis])
                - i128::from(count(blocks)) * footprint.area()
        };
        if let Some((thickness, blocks)) = filled.min_by_key(waste) {
            corner[axis] -= thickness;
            margins.extend(blocks.into_iter().map(|mut block| {
                block.corner[axis] += corner[axis];
                block
            }));
        }
    }
    (
        Sizes {
            length: corner[0],
            width: corner[1],
            footprint,
        },
        margins,
    )
}

/// The best layout of two grids that face different ways.
fn two_grids(sizes: Sizes) -> Vec<Block> {
    let (space, footprint) = ([sizes.length, sizes.width], sizes.footprint);
    let pairs = [0, 1].into_iter().flat_map(|axis| {
        footprint.rows(space[axis]).map(move |(longs, shorts)| {
            let mut first = Block::filling(space, footprint, axis == 1);
            let mut second = Block::filling(space, footprint, axis == 0);
            (first.boxes[axis], second.boxes[axis]) = (longs, shorts);
            second.corner[axis] = longs * footprint.long;
            [first, second]
        })
    });
    pairs
        .max_by_key(|pair| count(pair))
        .into_iter()
        .flatten()
        .filter(|block| block.count() > 0)
        .collect()
}
