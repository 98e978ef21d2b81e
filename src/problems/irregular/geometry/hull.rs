//! A part's convex hull, which tells how far the part reaches in any direction without a pass over its vertices.

use super::ring::{self, Ring};
use super::{Point, Rect, Turn};

#[derive(Clone, Debug, Default)]
pub struct Hull {
    /// Counter-clockwise, from the vertex whose edge has the least bearing.
    vertices: Ring,
}

impl Hull {
    pub fn new(points: &[Point]) -> Self {
        let mut vertices = ring::hull(points);
        let bearings = ring::edges(&vertices).map(|(from, to)| (to - from).bearing());
        let first = bearings.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        vertices.rotate_left(first.map_or(0, |(index, _)| index));
        vertices.shrink_to_fit();
        Self { vertices }
    }

    pub fn vertices(&self) -> &[Point] {
        &self.vertices
    }

    /// The vertex that lies furthest along `direction`.
    pub fn furthest(&self, direction: Point) -> Point {
        let (count, bearing) = (self.vertices.len(), direction.left().bearing());
        let (mut low, mut high) = (0, count);
        while low < high {
            let middle = (low + high) / 2;
            let edge = self.vertices[(middle + 1) % count] - self.vertices[middle];
            if edge.bearing() < bearing {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.vertices[low % count]
    }

    /// From the nearest vertex along `direction` to the furthest.
    pub fn span(&self, direction: Point) -> Point {
        self.furthest(direction) - self.furthest(-direction)
    }

    /// Around the part once turned.
    pub fn bounds(&self, turn: Turn) -> Rect {
        let [x, y] = turn.sources();
        Rect::around([x, y, -x, -y].map(|direction| turn.apply(self.furthest(direction))))
    }

    /// The least distance between two parallel lines that hold the part. One of them lies along an edge.
    pub fn thickness(&self) -> f64 {
        let across = |(from, to): (Point, Point)| {
            let normal = (to - from).unit().left();
            self.span(normal).dot(normal)
        };
        let widths = ring::edges(&self.vertices).map(across);
        widths.fold(f64::INFINITY, f64::min)
    }
}
