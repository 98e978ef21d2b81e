//! Finds where a part's rings meet, and which holes lie outside its material, in time n log n however spiky it is.
//!
//! A line sweeps from left to right, and keeps the edges that it cuts in order of height. Two edges become neighbours
//! in that order before they first meet, so only neighbours are tested (Shamos and Hoey, 1976).

use super::Point;
use super::ring::{self, Ring};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

pub enum Flaw {
    /// Two edges of these rings, the lower number first, meet.
    Crossing { rings: [usize; 2], near: Point },
    /// This ring is a hole outside the material.
    StrayHole(usize),
}

#[derive(Clone, Copy)]
struct Edge {
    left: Point,
    right: Point,
    ring: u32,
    /// Of the vertex that it starts from.
    index: u32,
    /// It runs rightwards, and so has the material above it.
    is_floor: bool,
}

/// Left to right, and upwards along an upright line.
fn order(a: Point, b: Point) -> Ordering {
    ((a.x + 0.0).total_cmp(&(b.x + 0.0))).then((a.y + 0.0).total_cmp(&(b.y + 0.0)))
}

impl Edge {
    fn new(rings: &[Ring], ring: u32, index: u32) -> Self {
        let vertices = &rings[ring as usize];
        let from = vertices[index as usize];
        let to = vertices[(index as usize + 1) % vertices.len()];
        let is_floor = order(from, to).is_lt();
        let (left, right) = if is_floor { (from, to) } else { (to, from) };
        Self {
            left,
            right,
            ring,
            index,
            is_floor,
        }
    }

    /// How this edge lies to one that starts no earlier.
    fn against_later(&self, later: &Self) -> Ordering {
        let height = |point: Point| (self.right - self.left).cross(point - self.left);
        let heights = [later.left, later.right].map(height);
        match heights.into_iter().find(|&height| height != 0.0) {
            Some(height) => 0.0_f64.total_cmp(&height),
            None => (self.ring, self.index).cmp(&(later.ring, later.index)),
        }
    }

    fn crossing(&self, other: &Self, rings: &[Ring], reach: f64) -> Option<Flaw> {
        let (step, count) = (
            self.index.abs_diff(other.index) as usize,
            rings[self.ring as usize].len(),
        );
        let share_a_vertex = self.ring == other.ring && (step == 1 || step == count - 1);
        let (mine, theirs) = ((self.left, self.right), (other.left, other.right));
        if share_a_vertex || !ring::segments_within(mine, theirs, reach) {
            return None;
        }
        let (along, across) = (self.right - self.left, other.right - other.left);
        let share = (other.left - self.left).cross(across) / along.cross(across);
        let share = if share.is_finite() { share } else { 0.0 };
        Some(Flaw::Crossing {
            rings: [self.ring.min(other.ring), self.ring.max(other.ring)].map(|ring| ring as usize),
            near: self.left + along * share.clamp(0.0, 1.0),
        })
    }
}

/// Lowest first, among edges that one upright line cuts and that have not crossed.
impl Ord for Edge {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_start = order(self.left, other.left);
        match by_start.then((self.ring, self.index).cmp(&(other.ring, other.index))) {
            Ordering::Less => self.against_later(other),
            Ordering::Equal => Ordering::Equal,
            Ordering::Greater => other.against_later(self).reverse(),
        }
    }
}

impl PartialOrd for Edge {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Edge {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Edge {}

/// Edges within `reach` of each other count as meeting. A crossing is told before a stray hole.
pub fn flaw(rings: &[Ring], reach: f64) -> Option<Flaw> {
    let point = |(ring, index): (u32, u32)| rings[ring as usize][index as usize];
    let mut vertices: Vec<(u32, u32)> = (rings.iter().zip(0..))
        .flat_map(|(vertices, ring)| (0..vertices.len() as u32).map(move |index| (ring, index)))
        .collect();
    vertices.sort_unstable_by(|&a, &b| order(point(a), point(b)).then(a.cmp(&b)));
    if let Some(pair) = (vertices.windows(2)).find(|pair| point(pair[0]) == point(pair[1])) {
        return Some(Flaw::Crossing {
            rings: [pair[0].0 as usize, pair[1].0 as usize],
            near: point(pair[0]),
        });
    }

    let mut cut: BTreeSet<Edge> = BTreeSet::new();
    let neighbours = |cut: &BTreeSet<Edge>, edge: Edge| {
        let above = cut.range((Excluded(edge), Unbounded)).next();
        [cut.range(..edge).next_back().copied(), above.copied()]
    };
    let (mut is_met, mut stray) = (vec![false; rings.len()], None);
    for (ring, index) in vertices {
        let count = rings[ring as usize].len() as u32;
        let edges = [(index + count - 1) % count, index].map(|from| Edge::new(rings, ring, from));
        let here = point((ring, index));
        for &edge in edges.iter().filter(|edge| edge.right == here) {
            cut.remove(&edge);
            if let [Some(below), Some(above)] = neighbours(&cut, edge)
                && let Some(flaw) = below.crossing(&above, rings, reach)
            {
                return Some(flaw);
            }
        }
        for &edge in edges.iter().filter(|edge| edge.left == here) {
            let around = neighbours(&cut, edge);
            let mut others = around.iter().flatten();
            if let Some(flaw) = others.find_map(|other| edge.crossing(other, rings, reach)) {
                return Some(flaw);
            }
            let is_first = !std::mem::replace(&mut is_met[ring as usize], true);
            if is_first && ring > 0 && !around[0].is_some_and(|below| below.is_floor) {
                stray.get_or_insert(ring as usize);
            }
            cut.insert(edge);
        }
    }
    stray.map(Flaw::StrayHole)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    /// On a coarse grid, rings often touch, overlap along an edge or stand upright.
    #[test]
    fn the_sweep_agrees_with_a_test_of_all_pairs() {
        let (mut random, mut outcomes) = (Random::new(1), [0; 3]);
        for _ in 0..30_000 {
            let mut rings = Vec::new();
            for hole in 0..1 + random.below(3) {
                let (corner, side) = match hole {
                    0 => (Point::ZERO, 12),
                    _ => (
                        Point::new(random.below(9) as f64, random.below(9) as f64),
                        4,
                    ),
                };
                let points: Ring = (0..3 + random.below(if hole == 0 { 4 } else { 1 }))
                    .map(|_| {
                        corner + Point::new(random.below(side) as f64, random.below(side) as f64)
                    })
                    .collect();
                rings.push(ring::wound(ring::cleaned(&points, 1e-12), hole > 0));
            }
            if rings.iter().any(|ring| ring.len() < 3) {
                continue;
            }
            let edges: Vec<Edge> = (rings.iter().zip(0..))
                .flat_map(|(vertices, ring)| (0..vertices.len() as u32).map(move |at| (ring, at)))
                .map(|(ring, index)| Edge::new(&rings, ring, index))
                .collect();
            let crosses = (0..edges.len())
                .any(|a| (0..a).any(|b| edges[a].crossing(&edges[b], &rings, 1e-12).is_some()));
            let is_stray = |hole: usize| {
                let others = edges.iter().filter(|edge| edge.ring as usize != hole);
                let cuts =
                    others.filter(|edge| ring::ray_crosses(rings[hole][0], edge.left, edge.right));
                cuts.count() % 2 == 0
            };
            let expected = match crosses {
                true => 2,
                false => usize::from((1..rings.len()).any(is_stray)),
            };
            let found = match flaw(&rings, 1e-12) {
                None => 0,
                Some(Flaw::StrayHole(_)) => 1,
                Some(Flaw::Crossing { .. }) => 2,
            };
            assert_eq!(found, expected, "{rings:?}");
            outcomes[found] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
    }
}
