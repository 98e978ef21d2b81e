//! Finds the boxes that meet a region without looking at them all.
//!
//! A tree of bounding boxes over x, y, z and the stop. With the stop as a fourth axis, "is an
//! earlier stop under this box?" is one search that ends at its first hit.

use super::Cuboid;

/// Half-open ranges of x, y, z and stop.
#[derive(Clone, Copy)]
pub struct Region {
    low: [i64; 4],
    high: [i64; 4],
}

impl Region {
    /// A space, for boxes of any stop.
    pub fn of(Cuboid { low, high }: Cuboid) -> Self {
        Self {
            low: [low[0], low[1], low[2], 0],
            high: [high[0], high[1], high[2], i64::MAX],
        }
    }

    /// The same footprint between two other heights.
    pub fn between(self, bottom: i64, top: i64) -> Self {
        self.along(2, bottom, top)
    }

    /// The same cross-section over another range of one axis.
    pub fn along(mut self, axis: usize, from: i64, to: i64) -> Self {
        (self.low[axis], self.high[axis]) = (from, to);
        self
    }

    /// Only boxes of earlier stops than this.
    pub fn before(mut self, stop: usize) -> Self {
        self.high[3] = stop as i64;
        self
    }

    fn meets(&self, other: &Self) -> bool {
        let along =
            |axis: usize| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis];
        along(0) && along(1) && along(2) && along(3)
    }

    fn join(self, other: Self) -> Self {
        Self {
            low: std::array::from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: std::array::from_fn(|axis| self.high[axis].max(other.high[axis])),
        }
    }
}

struct Node {
    item: usize,
    region: Region,
    /// Holds every region of the subtree.
    hull: Region,
}

/// Each slice of `nodes` is a subtree with its root in the middle.
pub struct Index {
    nodes: Vec<Node>,
}

impl Index {
    /// Takes each box's number, its place and its stop.
    pub fn new(boxes: impl Iterator<Item = (usize, Cuboid, usize)>) -> Self {
        let node = |(item, cuboid, stop): (usize, Cuboid, usize)| {
            let mut region = Region::of(cuboid).before(stop + 1);
            region.low[3] = stop as i64;
            Node {
                item,
                region,
                hull: region,
            }
        };
        let mut nodes: Vec<_> = boxes.map(node).collect();
        build(&mut nodes, 0);
        Self { nodes }
    }

    /// The first item that meets `region` and that `accept` takes.
    pub fn find(&self, region: &Region, mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        find(&self.nodes, region, &mut accept)
    }

    /// Every item that meets `region`.
    pub fn all(&self, region: &Region) -> Vec<usize> {
        let mut found = Vec::new();
        self.find(region, |item| {
            found.push(item);
            false
        });
        found
    }
}

fn build(nodes: &mut [Node], depth: usize) {
    let Some(hull) = nodes.iter().map(|node| node.region).reduce(Region::join) else {
        return;
    };
    // An axis on which all start alike would separate nothing.
    let varies = |&axis: &usize| {
        nodes
            .iter()
            .any(|node| node.region.low[axis] != hull.low[axis])
    };
    let axis = (depth..depth + 4)
        .map(|turn| turn % 4)
        .find(varies)
        .unwrap_or(0);
    let (before, root, after) = nodes
        .select_nth_unstable_by_key(nodes.len() / 2, |node| (node.region.low[axis], node.item));
    root.hull = hull;
    build(before, axis + 1);
    build(after, axis + 1);
}

fn find(nodes: &[Node], region: &Region, accept: &mut impl FnMut(usize) -> bool) -> Option<usize> {
    let middle = nodes.len() / 2;
    let root = nodes.get(middle).filter(|root| root.hull.meets(region))?;
    if root.region.meets(region) && accept(root.item) {
        return Some(root.item);
    }
    find(&nodes[..middle], region, accept).or_else(|| find(&nodes[middle + 1..], region, accept))
}
