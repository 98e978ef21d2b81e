//! Simplifies a part outwards: the result has fewer vertices and covers all of the part.
//!
//! Each step adds the smallest triangle that saves a vertex, either by bridging a reflex corner or
//! by extending the two neighbours of an edge until they meet. A triangle that holds another vertex
//! is refused, so rings never come to cross. Reversed rings are simplified inwards.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ring::{self, Ring};
use super::{Point, Rect};

/// How far to simplify.
#[derive(Clone, Copy, PartialEq)]
pub struct Detail {
    /// Parts with at most this many vertices are left as they are, so that they can fit exactly.
    pub kept: usize,
    /// Simplifying goes on at any price down to this many vertices.
    pub most: usize,
    /// Below that, it stops once this share of the area has been added.
    pub growth: f64,
}

impl Detail {
    /// Few enough vertices for anything that takes time cubic in them.
    pub const PLAIN: Self = Self {
        kept: 28,
        most: 56,
        growth: 0.012,
    };
}

struct Vertex {
    point: Point,
    previous: usize,
    next: usize,
    ring: usize,
    alive: bool,
}

/// The simplified rings. They may have more than the most vertices, if no step is left.
pub fn outwards(rings: &[Ring], detail: Detail) -> Vec<Ring> {
    let mut vertices = Vec::new();
    for (ring, points) in rings.iter().enumerate() {
        let (first, count) = (vertices.len(), points.len());
        vertices.extend(points.iter().enumerate().map(|(at, &point)| Vertex {
            point,
            previous: first + (at + count - 1) % count,
            next: first + (at + 1) % count,
            ring,
            alive: true,
        }));
    }
    let mut left = vertices.len();
    if left <= detail.kept {
        return rings.to_vec();
    }
    let mut sizes: Vec<usize> = rings.iter().map(Vec::len).collect();
    let mut allowance = detail.growth * ring::net_area(rings).abs();
    let mut cells = Cells::new(&vertices);
    // Areas are positive, so their bits sort as they do.
    let entry = |vertices: &[Vertex], at: usize| {
        step(vertices, at).map(|step| Reverse((step.area.to_bits(), at)))
    };
    let mut queue: BinaryHeap<_> = (0..left).filter_map(|at| entry(&vertices, at)).collect();

    while let Some(Reverse((area, at))) = queue.pop() {
        let Some(step) = step(&vertices, at).filter(|step| step.area.to_bits() == area) else {
            continue;
        };
        if left <= detail.most && step.area > allowance {
            break;
        }
        let Vertex {
            previous,
            next,
            ring,
            ..
        } = vertices[at];
        let own = |other: usize| {
            other == at || other == next || (other == previous && step.tip.is_none())
        };
        let inside = |other: usize| {
            let point = vertices[other].point;
            vertices[other].alive
                && !own(other)
                && ring::edges(&step.triangle)
                    .all(|(from, to)| (to - from).cross(point - from) >= 0.0)
        };
        if sizes[ring] <= 3 || cells.near(Rect::around(step.triangle)).any(inside) {
            continue;
        }
        vertices[at].alive = false;
        vertices[previous].next = next;
        vertices[next].previous = previous;
        if let Some(tip) = step.tip {
            vertices[next].point = tip;
            cells.add(next, tip);
        }
        (left, sizes[ring], allowance) = (left - 1, sizes[ring] - 1, allowance - step.area);
        let changed = [
            vertices[previous].previous,
            previous,
            next,
            vertices[next].next,
        ];
        queue.extend(changed.into_iter().filter_map(|at| entry(&vertices, at)));
    }

    let mut simple = vec![Ring::new(); rings.len()];
    for vertex in vertices.iter().filter(|vertex| vertex.alive) {
        simple[vertex.ring].push(vertex.point);
    }
    simple
}

/// A way to do without one vertex.
struct Step {
    /// What is added, counter-clockwise.
    triangle: [Point; 3],
    area: f64,
    /// Where the next vertex moves to, if it does.
    tip: Option<Point>,
}

fn step(vertices: &[Vertex], at: usize) -> Option<Step> {
    let vertex = Some(&vertices[at]).filter(|vertex| vertex.alive)?;
    let (before, here, next) = (
        vertices[vertex.previous].point,
        vertex.point,
        &vertices[vertex.next],
    );
    let (arriving, edge, leaving) = (
        here - before,
        next.point - here,
        vertices[next.next].point - next.point,
    );
    let (triangle, tip) = if arriving.cross(edge) <= 0.0 {
        ([before, next.point, here], None)
    } else if edge.cross(leaving) > 0.0 && arriving.cross(leaving) > 0.0 {
        let tip = here + arriving * (edge.cross(leaving) / arriving.cross(leaving));
        ([here, tip, next.point], Some(tip))
    } else {
        return None;
    };
    Some(Step {
        triangle,
        area: ring::area(&triangle).abs(),
        tip,
    })
}

/// The vertices in a square grid of buckets.
struct Cells {
    bounds: Rect,
    side: usize,
    buckets: Vec<Vec<usize>>,
}

impl Cells {
    fn new(vertices: &[Vertex]) -> Self {
        let side = vertices.len().isqrt();
        let bounds = Rect::around(vertices.iter().map(|vertex| vertex.point));
        let mut cells = Self {
            bounds,
            side,
            buckets: vec![Vec::new(); side * side],
        };
        for (at, vertex) in vertices.iter().enumerate() {
            cells.add(at, vertex.point);
        }
        cells
    }

    fn cell(&self, point: Point) -> (usize, usize) {
        let (offset, size) = (point - self.bounds.low, self.bounds.size());
        let index = |share: f64| ((share * self.side as f64) as usize).min(self.side - 1);
        (index(offset.x / size.x), index(offset.y / size.y))
    }

    fn add(&mut self, vertex: usize, point: Point) {
        let (column, row) = self.cell(point);
        self.buckets[row * self.side + column].push(vertex);
    }

    fn near(&self, rect: Rect) -> impl Iterator<Item = usize> + '_ {
        let ((left, bottom), (right, top)) = (self.cell(rect.low), self.cell(rect.high));
        (bottom..=top).flat_map(move |row| {
            self.buckets[row * self.side..][left..=right]
                .iter()
                .flatten()
                .copied()
        })
    }
}
