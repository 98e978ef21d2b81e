//! Where a moving outline lines up with its neighbours and the walls.

use estiva::internal::show::scene::{Extent, Point};

/// Of a detailed outline, only this many vertices attract.
const MOST_VERTICES: usize = 48;

/// What stands still in a container.
pub struct Surroundings {
    pub room: Extent,
    pub outlines: Vec<Vec<Point>>,
    pub gap: f64,
}

/// An extent's two ends along an axis.
fn span(extent: Extent, axis: usize) -> [f64; 2] {
    [
        [extent.x, extent.x + extent.width],
        [extent.y, extent.y + extent.height],
    ][axis]
}

impl Surroundings {
    fn extents(&self) -> impl Iterator<Item = Extent> {
        self.outlines
            .iter()
            .map(|outline| Extent::around(outline.iter().copied()))
    }

    fn noise(&self) -> f64 {
        1e-9 * self.room.width.max(self.room.height)
    }

    fn shares_range(&self, a: Extent, b: Extent, axis: usize, reach: f64) -> bool {
        let ([a_low, a_high], [b_low, b_high]) = (span(a, axis), span(b, axis));
        a_low < b_high + reach - self.noise() && b_low < a_high + reach - self.noise()
    }

    /// The shifts along an axis that bring `moving` against a wall or a neighbour, or level with one.
    fn alignments(&self, moving: Extent, axis: usize, reach: f64) -> Vec<f64> {
        let ([low, high], [first, last]) = (span(moving, axis), span(self.room, axis));
        let near = self
            .extents()
            .filter(|&other| self.shares_range(moving, other, 1 - axis, reach + self.gap));
        let beside = near.map(|other| span(other, axis)).flat_map(|[from, to]| {
            [
                to + self.gap - low,
                from - self.gap - high,
                from - low,
                to - high,
            ]
        });
        beside.chain([first - low, last - high]).collect()
    }

    /// The least shift, within `reach`, that lines the outline up; along each axis, if there is one.
    pub fn snap(&self, outline: &[Point], reach: f64) -> [Option<f64>; 2] {
        let corner = (self.gap == 0.0)
            .then(|| self.meeting_of_vertices(outline, reach))
            .flatten();
        let moving = Extent::around(outline.iter().copied());
        [0, 1].map(|axis| {
            let nearest = || {
                self.alignments(moving, axis, reach)
                    .into_iter()
                    .min_by(|a, b| a.abs().total_cmp(&b.abs()))
            };
            corner
                .map(|shift| shift[axis])
                .or_else(|| nearest().filter(|shift| shift.abs() <= reach))
        })
    }

    /// Slanted edges fit only when their ends meet.
    fn meeting_of_vertices(&self, outline: &[Point], reach: f64) -> Option<Point> {
        let some = |outline: &[Point]| {
            outline
                .iter()
                .copied()
                .step_by(outline.len().div_ceil(MOST_VERTICES).max(1))
                .collect::<Vec<_>>()
        };
        let (moving, ours) = (Extent::around(outline.iter().copied()), some(outline));
        let near = self
            .outlines
            .iter()
            .zip(self.extents())
            .filter(|&(_, other)| (0..2).all(|axis| self.shares_range(moving, other, axis, reach)));
        let theirs = near.flat_map(|(outline, _)| some(outline));
        let shifts =
            theirs.flat_map(|[x, y]| ours.iter().map(move |ours| [x - ours[0], y - ours[1]]));
        shifts
            .filter(|[x, y]| x.hypot(*y) <= reach)
            .min_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1])))
    }

    /// The distance to the next alignment in a direction (1 or −1), if it comes within `stride`.
    pub fn next_stop(&self, moving: Extent, axis: usize, sign: f64, stride: f64) -> f64 {
        let ahead = self
            .alignments(moving, axis, 2.0 * self.noise())
            .into_iter()
            .map(|shift| shift * sign);
        ahead
            .filter(|&distance| distance > self.noise())
            .fold(stride, f64::min)
    }

    /// How far `moving` can go along an axis (1 or −1) before it leaves the room.
    pub fn room_ahead(&self, moving: Extent, axis: usize, sign: f64) -> f64 {
        let side = usize::from(sign > 0.0);
        ((span(self.room, axis)[side] - span(moving, axis)[side]) * sign).max(0.0)
    }

    /// How far `moving` falls before it lands on something.
    pub fn fall(&self, moving: Extent) -> f64 {
        let below = self.extents().filter(|&other| {
            self.shares_range(moving, other, 0, 0.0) && other.y < moving.y + moving.height / 2.0
        });
        moving.y
            - below
                .map(|other| other.y + other.height)
                .fold(self.room.y, f64::max)
    }

    /// The lowest, then leftmost, corner at which a box of this size meets no other's extent.
    pub fn free_corner(&self, width: f64, height: f64) -> Option<Point> {
        let extents: Vec<Extent> = self.extents().collect();
        let starts = |axis: usize| {
            let mut starts: Vec<f64> = extents
                .iter()
                .map(|&other| span(other, axis)[1] + self.gap)
                .chain([span(self.room, axis)[0]])
                .collect();
            starts.retain(|start| {
                start + [width, height][axis] <= span(self.room, axis)[1] + self.noise()
            });
            starts.sort_by(f64::total_cmp);
            starts.dedup();
            starts
        };
        let lefts = starts(0);
        starts(1).into_iter().find_map(|y| {
            let at = |x: f64| Extent::new(x, y, width, height);
            let row: Vec<Extent> = extents
                .iter()
                .copied()
                .filter(|&other| self.shares_range(at(0.0), other, 1, self.gap))
                .collect();
            lefts
                .iter()
                .find(|&&x| {
                    row.iter()
                        .all(|&other| !self.shares_range(at(x), other, 0, self.gap))
                })
                .map(|&x| [x, y])
        })
    }
}
