//! A convex polygon as its sides, packed so that one instruction handles several.
//!
//! WebAssembly engines turn the lesser of two single numbers into a branch, which these loops would mispredict
//! about half the time. The lesser of two vectors needs none.

use super::Point;
use super::no_fit::HalfPlane;
use std::ops::Range;
use wide::f64x2 as Lanes;

const LANES: usize = 2;
/// A line counts as parallel to a side below this sine.
pub const PARALLEL: f64 = 1e-10;

/// A few half-planes. A polygon's last one is repeated to fill the lanes.
#[derive(Clone, Copy)]
pub struct Sides {
    x: Lanes,
    y: Lanes,
    offset: Lanes,
}

impl Sides {
    #[inline]
    pub fn of(planes: &[HalfPlane]) -> Self {
        let (first, second) = (planes[0], planes[planes.len().min(LANES) - 1]);
        Self {
            x: Lanes::from_array([first.normal.x, second.normal.x]),
            y: Lanes::from_array([first.normal.y, second.normal.y]),
            offset: Lanes::from_array([first.offset, second.offset]),
        }
    }

    #[inline]
    fn dot(&self, point: Point) -> Lanes {
        self.x * point.x + self.y * point.y
    }

    #[inline]
    fn depth(&self, point: Point) -> Lanes {
        self.offset - self.dot(point)
    }
}

/// Appends a polygon, and returns where it is.
#[inline]
pub fn pack(planes: &[HalfPlane], store: &mut Vec<Sides>) -> Range<usize> {
    let first = store.len();
    for few in planes.chunks(LANES) {
        store.push(Sides::of(few));
    }
    first..store.len()
}

/// The length of the shortest way out; negative outside.
#[inline]
pub fn depth(polygon: &[Sides], point: Point) -> f64 {
    let mut least = Lanes::splat(f64::INFINITY);
    for sides in polygon {
        least = least.fast_min(sides.depth(point));
    }
    least.fast_reduce_min()
}

/// No point within `half` of `middle`, along each axis, is deeper than this.
#[inline]
pub fn deepest(planes: &[HalfPlane], middle: Point, half: Point) -> f64 {
    let mut least = Lanes::splat(f64::INFINITY);
    for few in planes.chunks(LANES) {
        let sides = Sides::of(few);
        let spread = sides.x.abs() * half.x + sides.y.abs() * half.y;
        least = least.fast_min(sides.depth(middle) + spread);
    }
    least.fast_reduce_min()
}

/// The normal of the side through which the way out leads, given its `depth`.
#[inline]
pub fn way_out(polygon: &[Sides], point: Point, depth: f64) -> Point {
    normal_where(polygon, depth, |sides| sides.depth(point))
}

/// How far along a line it enters and leaves. A line that runs along a side no deeper than `noise` misses.
#[inline]
pub fn passage(polygon: &[Sides], at: Point, along: Point, noise: f64) -> Option<[f64; 2]> {
    let (far, parallel) = (Lanes::splat(f64::INFINITY), Lanes::splat(PARALLEL));
    let (mut from, mut to, mut misses) = (-far, far, Lanes::ZERO);
    for sides in polygon {
        let (depth, rate) = (sides.depth(at), sides.dot(along));
        let distance = depth / rate;
        misses |= rate.abs().simd_lt(parallel) & depth.simd_le(Lanes::splat(noise));
        from = from.fast_max(rate.simd_le(-parallel).select(distance, -far));
        to = to.fast_min(rate.simd_ge(parallel).select(distance, far));
    }
    let (from, to) = (from.fast_reduce_max(), to.fast_reduce_min());
    (misses.none() & (from < to)).then_some([from, to])
}

/// The normal of the side that a line meets at one end of its [`passage`].
pub fn side_met(polygon: &[Sides], at: Point, along: Point, distance: f64) -> Point {
    normal_where(polygon, distance, |sides| {
        sides.depth(at) / sides.dot(along)
    })
}

#[inline]
fn normal_where(polygon: &[Sides], value: f64, measure: impl Fn(&Sides) -> Lanes) -> Point {
    let normal = |sides: &Sides| {
        let lanes = measure(sides).simd_eq(Lanes::splat(value)).to_bitmask();
        let lane = lanes.trailing_zeros() as usize;
        Some(Point::new(
            *sides.x.as_array().get(lane)?,
            sides.y.as_array()[lane],
        ))
    };
    polygon.iter().find_map(normal).unwrap_or(Point::ZERO)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The corners are (0, 0), (4, 0) and (0, 3).
    fn triangle() -> Vec<Sides> {
        let planes = [(0.0, -1.0, 0.0), (-1.0, 0.0, 0.0), (0.6, 0.8, 2.4)].map(|(x, y, offset)| {
            let normal = Point::new(x, y);
            HalfPlane { normal, offset }
        });
        let mut store = Vec::new();
        pack(&planes, &mut store);
        store
    }

    #[test]
    fn the_way_out_is_through_the_nearest_side() {
        let (triangle, point) = (triangle(), Point::new(0.25, 1.0));
        assert_eq!(depth(&triangle, point), 0.25);
        assert_eq!(way_out(&triangle, point, 0.25), Point::new(-1.0, 0.0));
        assert_eq!(depth(&triangle, Point::new(1.0, -2.0)), -2.0);
    }

    #[test]
    fn a_line_passes_between_two_sides_and_misses_along_one() {
        let (triangle, at, along) = (triangle(), Point::new(-1.0, 1.5), Point::new(1.0, 0.0));
        let [from, to] = passage(&triangle, at, along, 1e-9).unwrap();
        assert!(from == 1.0 && (to - 3.0).abs() < 1e-12);
        assert_eq!(side_met(&triangle, at, along, to), Point::new(0.6, 0.8));
        assert_eq!(passage(&triangle, Point::ZERO, along, 1e-9), None);
    }
}
