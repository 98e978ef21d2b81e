//! Which outline lies inside which.

use super::signed_area;
use crate::show::scene::{Extent, Point};

/// How many of a ring's points are tested against another ring.
const SAMPLES: usize = 24;
const FEW_TRIES: usize = 50;

pub struct Ring {
    points: Vec<Point>,
    pub extent: Extent,
    /// Signed.
    pub area: f64,
}

impl Ring {
    pub fn new(points: Vec<Point>) -> Self {
        Self {
            extent: Extent::around(points.iter().copied()),
            area: signed_area(&points),
            points,
        }
    }

    pub fn perimeter(&self) -> f64 {
        self.points
            .windows(2)
            .map(|edge| super::distance(edge[0], edge[1]))
            .sum()
    }

    /// Whether two rings are one outline drawn twice.
    pub fn repeats(&self, other: &Self, slack: f64) -> bool {
        let corners = self
            .extent
            .corners()
            .into_iter()
            .zip(other.extent.corners());
        let near = |(a, b)| super::distance(a, b) <= slack;
        corners.into_iter().all(near)
            && (self.area.abs() - other.area.abs()).abs() <= slack * self.perimeter()
            && self.covers(other, slack)
    }

    /// A flattened ring cuts its curves' corners, so a point within `slack` of it counts as inside.
    fn covers(&self, other: &Self, slack: f64) -> bool {
        let ([low, _, high, _], [inner_low, _, inner_high, _]) =
            (self.extent.corners(), other.extent.corners());
        let boxed = (0..2).all(|axis| {
            low[axis] - slack <= inner_low[axis] && inner_high[axis] <= high[axis] + slack
        });
        let edges = other
            .points
            .windows(2)
            .step_by(other.points.len().div_ceil(SAMPLES).max(1));
        let mut samples = edges.flat_map(|edge| {
            [
                edge[0],
                [0, 1].map(|axis| (edge[0][axis] + edge[1][axis]) / 2.0),
            ]
        });
        boxed && samples.all(|point| self.holds(point, slack))
    }

    fn holds(&self, [x, y]: Point, slack: f64) -> bool {
        let edges = || self.points.iter().zip(self.points.iter().cycle().skip(1));
        let crosses = |(a, b): &(&Point, &Point)| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        let is_near = |(a, b): (&Point, &Point)| {
            let (across, up) = (b[0] - a[0], b[1] - a[1]);
            let share = (((x - a[0]) * across + (y - a[1]) * up) / (across * across + up * up))
                .clamp(0.0, 1.0);
            super::distance([a[0] + across * share, a[1] + up * share], [x, y]) <= slack
        };
        edges().filter(crosses).count() % 2 == 1 || edges().any(is_near)
    }
}

/// Each of the rings `among` with the innermost of them that lies around it, outer rings first.
pub fn parents(rings: &[Ring], among: Vec<usize>, slack: f64) -> Vec<(usize, Option<usize>)> {
    search(rings, among, slack, usize::MAX, |_, _| true)
}

/// How many of the rings `among` lie inside one that `may_hold` them. Each is tried against a few only,
/// so the count may fall short where all lie in one pile, as in a library of parts.
pub fn count_inside(
    rings: &[Ring],
    among: Vec<usize>,
    slack: f64,
    may_hold: impl Fn(usize, usize) -> bool,
) -> usize {
    let found = search(rings, among, slack, FEW_TRIES, may_hold);
    found.iter().filter(|(_, parent)| parent.is_some()).count()
}

fn search(
    rings: &[Ring],
    mut order: Vec<usize>,
    slack: f64,
    tries: usize,
    may_hold: impl Fn(usize, usize) -> bool,
) -> Vec<(usize, Option<usize>)> {
    order.sort_by(|&a, &b| rings[b].area.abs().total_cmp(&rings[a].area.abs()));
    // A grid over the drawing lists, in each cell, the rings seen so far whose extent reaches it.
    let extents = || order.iter().map(|&ring| rings[ring].extent);
    let whole = Extent::around(extents().flat_map(|extent| extent.corners()));
    // Cells much smaller than the rings would each list the same ones.
    let depth = extents()
        .map(|extent| extent.width * extent.height)
        .sum::<f64>()
        / (whole.width * whole.height);
    let side = ((order.len() as f64 / (depth / 4.0).max(1.0)).sqrt() as usize).clamp(1, 64);
    let cell = |[x, y]: Point| {
        [(x - whole.x) / whole.width, (y - whole.y) / whole.height]
            .map(|share| ((share * side as f64) as usize).min(side - 1))
    };
    let mut grid = vec![Vec::<u32>::new(); side * side];
    let place = |ring: usize| {
        let [x, y] = cell(rings[ring].extent.centre());
        let mut larger = grid[y * side + x]
            .iter()
            .rev()
            .take(tries)
            .map(|&outer| outer as usize);
        let parent =
            larger.find(|&outer| may_hold(outer, ring) && rings[outer].covers(&rings[ring], slack));
        let [low, _, high, _] = rings[ring].extent.corners().map(cell);
        for y in low[1]..=high[1] {
            (low[0]..=high[0]).for_each(|x| grid[y * side + x].push(ring as u32));
        }
        (ring, parent)
    };
    order.into_iter().map(place).collect()
}
