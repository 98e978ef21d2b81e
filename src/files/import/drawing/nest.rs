//! Which outline lies inside which.

use super::{Allowance, Stroke, signed_area, span};
use crate::document::Error;
use crate::show::scene::{Extent, Point};

/// How many of a ring's points are tested against another ring.
const SAMPLES: usize = 24;
const FEW_TRIES: usize = 50;
/// An outline this many times as long as it is wide is a scribble, with too many crossings to resolve.
const LONGEST_PERIMETER: f64 = 1000.0;

pub struct Ring {
    points: Vec<Point>,
    pub extent: Extent,
    /// Signed.
    pub area: f64,
}

impl Ring {
    pub fn new(mut points: Vec<Point>) -> Self {
        if points.first() != points.last() {
            points.push(points[0]);
        }
        Self {
            extent: Extent::around(points.iter().copied()),
            area: signed_area(&points),
            points,
        }
    }

    /// The last is the first again.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Upright, as it fills its extent.
    pub fn is_rectangle(&self) -> bool {
        self.area.abs() > self.extent.width * self.extent.height * (1.0 - 1e-5)
    }

    pub fn is_scribble(&self) -> bool {
        self.perimeter() > LONGEST_PERIMETER * span(self.extent)
    }

    /// The side with no material, for `Curve::flatten`. The inside of a counter-clockwise ring is on its left.
    pub fn outside(&self, is_solid: bool) -> f64 {
        self.area.signum() * if is_solid { -1.0 } else { 1.0 }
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
    pub fn covers(&self, other: &Self, slack: f64) -> bool {
        let ([low, _, high, _], [inner_low, _, inner_high, _]) =
            (self.extent.corners(), other.extent.corners());
        let boxed = (0..2).all(|axis| {
            low[axis] - slack <= inner_low[axis] && inner_high[axis] <= high[axis] + slack
        });
        boxed && other.samples().all(|point| self.holds(point, slack))
    }

    /// Whether a much smaller ring lies partly on it, as a pocket does at an edge.
    fn is_crossed_by(&self, other: &Self, slack: f64) -> bool {
        let ([low, _, high, _], [other_low, _, other_high, _]) =
            (self.extent.corners(), other.extent.corners());
        let meets = (0..2).all(|axis| low[axis] < other_high[axis] && other_low[axis] < high[axis]);
        let inside = other
            .samples()
            .filter(|&point| self.encloses(point) && !self.passes(point, slack));
        meets
            && other.area.abs() < self.area.abs() / 2.0
            && inside.count() * 5 >= other.samples().count()
    }

    fn samples(&self) -> impl Iterator<Item = Point> {
        let edges = self
            .points
            .windows(2)
            .step_by(self.points.len().div_ceil(SAMPLES).max(1));
        edges.flat_map(|edge| {
            [
                edge[0],
                [0, 1].map(|axis| (edge[0][axis] + edge[1][axis]) / 2.0),
            ]
        })
    }

    pub fn holds(&self, point: Point, slack: f64) -> bool {
        let [low, _, high, _] = self.extent.corners();
        let is_boxed =
            (0..2).all(|axis| (low[axis] - slack..=high[axis] + slack).contains(&point[axis]));
        is_boxed && (self.encloses(point) || self.passes(point, slack))
    }

    fn encloses(&self, [x, y]: Point) -> bool {
        let crosses = |edge: &&[Point]| {
            let (a, b) = (edge[0], edge[1]);
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        self.points.windows(2).filter(crosses).count() % 2 == 1
    }

    fn passes(&self, [x, y]: Point, slack: f64) -> bool {
        self.points.windows(2).any(|edge| {
            let (a, b) = (edge[0], edge[1]);
            let (across, up) = (b[0] - a[0], b[1] - a[1]);
            let share = (((x - a[0]) * across + (y - a[1]) * up) / (across * across + up * up))
                .clamp(0.0, 1.0);
            let [across, up] = [a[0] + across * share - x, a[1] + up * share - y];
            across * across + up * up <= slack * slack
        })
    }
}

/// The outlines as polygons whose corners lie on them.
pub fn rings(outlines: &[Stroke], tolerance: f64) -> Result<Vec<Ring>, Error> {
    let mut allowance = Allowance::default();
    let ring = |outline: &Stroke| {
        outline
            .flatten(tolerance, 0.0, &mut allowance)
            .map(Ring::new)
    };
    outlines.iter().map(ring).collect()
}

/// Each of the rings `among` with the innermost of them that lies around it, outer rings first.
pub fn parents(rings: &[Ring], among: Vec<usize>, slack: f64) -> Vec<(usize, Option<usize>)> {
    search(rings, among, usize::MAX, |outer, inner| {
        outer.covers(inner, slack)
    })
}

/// Each ring with the smallest that it lies inside or across, outer rings first. Unless the search
/// `is_thorough`, each is tried against a few only, as all may lie in one pile in a library of parts.
pub fn hosts(rings: &[Ring], slack: f64, is_thorough: bool) -> Vec<(usize, Option<usize>)> {
    let tries = if is_thorough { usize::MAX } else { FEW_TRIES };
    search(rings, (0..rings.len()).collect(), tries, |outer, inner| {
        outer.covers(inner, slack) || outer.is_crossed_by(inner, slack)
    })
}

fn search(
    rings: &[Ring],
    mut order: Vec<usize>,
    tries: usize,
    holds: impl Fn(&Ring, &Ring) -> bool,
) -> Vec<(usize, Option<usize>)> {
    order.sort_by(|&a, &b| rings[b].area.abs().total_cmp(&rings[a].area.abs()));
    let mut grid = Grid::over(order.iter().map(|&ring| rings[ring].extent));
    let place = |ring: usize| {
        let parent = (grid.at(rings[ring].extent.centre()).take(tries))
            .find(|&outer| holds(&rings[outer], &rings[ring]));
        grid.insert(ring, rings[ring].extent);
        (ring, parent)
    };
    order.into_iter().map(place).collect()
}

/// Lists, in each cell of a drawing, the things whose extent reaches it.
pub struct Grid {
    whole: Extent,
    side: usize,
    cells: Vec<Vec<u32>>,
}

impl Grid {
    /// An empty one that suits things of these extents.
    pub fn over(extents: impl ExactSizeIterator<Item = Extent> + Clone) -> Self {
        let (count, whole) = (
            extents.len(),
            Extent::around(extents.clone().flat_map(|extent| extent.corners())),
        );
        // Cells much smaller than the things would each list the same ones.
        let depth = extents
            .map(|extent| extent.width * extent.height)
            .sum::<f64>()
            / (whole.width * whole.height);
        let side = ((count as f64 / (depth / 4.0).max(1.0)).sqrt() as usize).clamp(1, 64);
        Self {
            whole,
            side,
            cells: vec![Vec::new(); side * side],
        }
    }

    fn cell(&self, [x, y]: Point) -> [usize; 2] {
        [
            (x - self.whole.x) / self.whole.width,
            (y - self.whole.y) / self.whole.height,
        ]
        .map(|share| ((share * self.side as f64) as usize).min(self.side - 1))
    }

    pub fn insert(&mut self, thing: usize, extent: Extent) {
        let [low, _, high, _] = extent.corners().map(|corner| self.cell(corner));
        for y in low[1]..=high[1] {
            (low[0]..=high[0]).for_each(|x| self.cells[y * self.side + x].push(thing as u32));
        }
    }

    /// The latest first.
    pub fn at(&self, point: Point) -> impl Iterator<Item = usize> {
        let [x, y] = self.cell(point);
        self.cells[y * self.side + x]
            .iter()
            .rev()
            .map(|&thing| thing as usize)
    }
}
