//! A part's edges under a tree of bounding boxes, so that questions about outlines of thousands of
//! vertices look only at the edges nearby. Neighbours in a ring are neighbours in the plane, so
//! halving the list of edges gives a good tree without sorting.

use super::ring::{self, Ring};
use super::{Point, Rect};

#[derive(Clone, Copy, Debug)]
struct Edge {
    from: Point,
    to: Point,
    ring: usize,
}

#[derive(Clone, Debug)]
pub struct Outline {
    edges: Vec<Edge>,
    /// Node 1 is the root and node n has children 2n and 2n + 1. The second half holds the edges.
    boxes: Vec<Rect>,
}

impl Outline {
    pub fn new(rings: &[Ring]) -> Self {
        let edges: Vec<Edge> = (rings.iter().enumerate())
            .flat_map(|(ring, vertices)| {
                ring::edges(vertices).map(move |(from, to)| Edge { from, to, ring })
            })
            .collect();
        let leaves = edges.len().next_power_of_two();
        let mut boxes = vec![Rect::around([]); 2 * leaves];
        for (leaf, edge) in boxes[leaves..].iter_mut().zip(&edges) {
            *leaf = Rect::around([edge.from, edge.to]);
        }
        for node in (1..leaves).rev() {
            boxes[node] = boxes[2 * node].join(boxes[2 * node + 1]);
        }
        Self { edges, boxes }
    }

    pub fn bounds(&self) -> Rect {
        self.boxes[1]
    }

    /// Whether this part and `other`, moved by `offset`, overlap or come within `reach`.
    pub fn clashes(&self, other: &Self, offset: Point, reach: f64) -> bool {
        let mut near = |mine: usize, theirs: usize| {
            let (mine, theirs) = (self.edges[mine], other.edges[theirs]);
            ring::segments_within(
                (mine.from, mine.to),
                (theirs.from + offset, theirs.to + offset),
                reach,
            )
        };
        self.bounds()
            .grown(reach)
            .meets(other.bounds().moved(offset))
            && (self.contains(other.edges[0].from + offset)
                || other.contains(self.edges[0].from - offset)
                || self.any_pair(other, (1, 1), offset, reach, &mut near))
    }

    /// Whether the convex ring `piece` lies in the material, at least `reach` from every edge.
    pub fn encloses(&self, piece: &Ring, reach: f64) -> bool {
        let inner = Self::new(std::slice::from_ref(piece));
        let mut near = |mine: usize, theirs: usize| {
            let (mine, theirs) = (self.edges[mine], inner.edges[theirs]);
            ring::segments_within((mine.from, mine.to), (theirs.from, theirs.to), reach)
        };
        let mut rings = self.edges.chunk_by(|a, b| a.ring == b.ring);
        self.contains(piece[0])
            && !self.any_pair(&inner, (1, 1), Point::ZERO, reach, &mut near)
            && !rings.any(|edges| inner.contains(edges[0].from))
    }

    pub fn vertices(&self) -> usize {
        self.edges.len()
    }

    pub fn contains(&self, point: Point) -> bool {
        self.odd_crossings(1, point)
    }

    fn odd_crossings(&self, node: usize, point: Point) -> bool {
        let Rect { low, high } = self.boxes[node];
        if point.y < low.y || point.y > high.y || point.x > high.x {
            return false;
        }
        match self.leaf(node).map(|edge| self.edges[edge]) {
            Some(edge) => ring::ray_crosses(point, edge.from, edge.to),
            None => self.odd_crossings(2 * node, point) != self.odd_crossings(2 * node + 1, point),
        }
    }

    fn leaf(&self, node: usize) -> Option<usize> {
        node.checked_sub(self.boxes.len() / 2)
    }

    /// Whether `test` holds for any two edges, under the two nodes, whose boxes are within `reach`.
    fn any_pair(
        &self,
        other: &Self,
        (mine, theirs): (usize, usize),
        offset: Point,
        reach: f64,
        test: &mut impl FnMut(usize, usize) -> bool,
    ) -> bool {
        if !self.boxes[mine]
            .grown(reach)
            .meets(other.boxes[theirs].moved(offset))
        {
            return false;
        }
        let children = match (self.leaf(mine), other.leaf(theirs)) {
            (Some(mine), Some(theirs)) => return test(mine, theirs),
            (None, their_edge) if their_edge.is_some() || mine <= theirs => {
                [(2 * mine, theirs), (2 * mine + 1, theirs)]
            }
            _ => [(mine, 2 * theirs), (mine, 2 * theirs + 1)],
        };
        children
            .into_iter()
            .any(|nodes| self.any_pair(other, nodes, offset, reach, test))
    }
}
