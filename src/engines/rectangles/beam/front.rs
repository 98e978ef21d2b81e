//! The front of a partial plan, seen from the door.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Lane {
    pub width: i32,
    /// How far from the back the lane is taken.
    pub y: i32,
    /// The latest stop that may still be put in the lane.
    pub stop: u32,
}

impl Lane {
    /// The floor that it has taken.
    pub fn area(&self) -> i64 {
        i64::from(self.width) * i64::from(self.y)
    }
}

/// A level run of lanes between two higher ones.
pub struct Valley {
    pub lanes: Range<usize>,
    pub width: i32,
    pub y: i32,
    /// The lower of its two sides.
    pub rim: i32,
}

pub fn valleys(front: &[Lane], door: i32) -> impl Iterator<Item = Valley> {
    let mut end = 0;
    front.chunk_by(|a, b| a.y == b.y).filter_map(move |run| {
        let lanes = end..end + run.len();
        end = lanes.end;
        let side = |lane: Option<&Lane>| lane.map_or(door, |lane| lane.y);
        let rim = side(front[..lanes.start].last()).min(side(front.get(end)));
        (rim > run[0].y).then(|| Valley {
            lanes,
            width: run.iter().map(|lane| lane.width).sum(),
            y: run[0].y,
            rim,
        })
    })
}

pub fn merge(front: &mut Vec<Lane>) {
    front.dedup_by(|next, kept| {
        let same = (next.y, next.stop) == (kept.y, kept.stop);
        if same {
            kept.width += next.width;
        }
        same
    });
}

/// How far along `lanes` the first run begins that is `width` wide and all `open`.
pub fn first_opening<'a>(
    lanes: impl Iterator<Item = &'a Lane>,
    width: i32,
    open: impl Fn(&Lane) -> bool,
) -> Option<i32> {
    let (mut start, mut end) = (0, 0);
    for lane in lanes {
        end += lane.width;
        if !open(lane) {
            start = end;
        } else if end - start >= width {
            return Some(start);
        }
    }
    None
}

/// Writes `front` with `cover` laid over it from `x` on.
pub fn write_covered(front: &[Lane], x: i32, cover: Lane, out: &mut Vec<Lane>) {
    out.clear();
    let mut left = 0;
    for lane in front {
        let right = left + lane.width;
        if left < x {
            out.push(Lane {
                width: right.min(x) - left,
                ..*lane
            });
        }
        if (left..right).contains(&x) {
            out.push(cover);
        }
        if right > x + cover.width {
            out.push(Lane {
                width: right - left.max(x + cover.width),
                ..*lane
            });
        }
        left = right;
    }
}
