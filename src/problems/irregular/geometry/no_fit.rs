//! No-fit polygons of convex pieces: the positions at which a moving piece overlaps a fixed one.
//!
//! Such a polygon is the fixed piece plus the mirrored moving piece, so its sides are theirs, merged
//! by direction. That takes about as long as copying a stored polygon would, so none is stored, and
//! memory does not grow with the square of the number of parts.

use super::{Point, Rect, lesser, ring, sides};

/// The points `p` with `normal · p < offset`.
#[derive(Clone, Copy, Debug)]
pub struct HalfPlane {
    pub normal: Point,
    pub offset: f64,
}

impl HalfPlane {
    #[inline]
    pub fn depth(&self, point: Point) -> f64 {
        self.offset - self.normal.dot(point)
    }
}

/// The shortest way out of a convex polygon; negative outside it.
#[inline]
pub fn depth(planes: &[HalfPlane], point: Point) -> f64 {
    let mut least = f64::INFINITY;
    for plane in planes {
        least = lesser(plane.depth(point), least);
    }
    least
}

/// Keeps only the sides that can be the way out somewhere in `window`. Keeps none, and returns false, if the
/// polygon is nowhere there deeper than `noise`.
#[inline]
pub fn trim(planes: &mut Vec<HalfPlane>, window: Rect, noise: f64) -> bool {
    let (middle, half) = ((window.low + window.high) * 0.5, window.size() * 0.5);
    let spread = |plane: &HalfPlane| plane.normal.x.abs() * half.x + plane.normal.y.abs() * half.y;
    let deepest = sides::deepest(planes, middle, half);
    let mut kept = 0;
    if deepest > noise {
        for side in 0..planes.len() {
            let plane = planes[side];
            planes[kept] = plane;
            kept += usize::from(plane.depth(middle) - spread(&plane) <= deepest);
        }
    }
    planes.truncate(kept);
    kept > 0
}

#[derive(Clone, Copy, Debug)]
struct Side {
    bearing: f64,
    normal: Point,
    start: Point,
}

/// A convex piece of a part.
#[derive(Clone, Debug)]
pub struct Piece {
    /// By bearing, and closed by a side of infinite bearing that starts where the first does.
    sides: Vec<Side>,
    mirrored: Vec<Side>,
    pub bounds: Rect,
    /// The square root of the area.
    pub girth: f64,
}

impl Piece {
    /// `vertices` run counter-clockwise.
    pub fn new(vertices: &[Point]) -> Self {
        let sides = |sign: f64| {
            let mut sides: Vec<Side> = ring::edges(vertices)
                .map(|(from, to)| {
                    let along = (to - from) * sign;
                    Side {
                        bearing: along.bearing(),
                        normal: -along.unit().left(),
                        start: from * sign,
                    }
                })
                .collect();
            sides.sort_by(|a, b| a.bearing.total_cmp(&b.bearing));
            sides.push(Side {
                bearing: f64::INFINITY,
                ..sides[0]
            });
            sides
        };
        let bounds = Rect::around(vertices.iter().copied());
        Self {
            sides: sides(1.0),
            mirrored: sides(-1.0),
            bounds,
            girth: ring::area(vertices).sqrt(),
        }
    }

    pub fn vertices(&self) -> impl Iterator<Item = Point> + '_ {
        self.sides[1..].iter().map(|side| side.start)
    }

    /// Sets `planes` to the sides of the no-fit polygon of `moving` around this piece, which stands at `at`.
    /// Outside it the two are at least `gap` apart; near its corners, a little more.
    pub fn no_fit(&self, at: Point, moving: &Self, gap: f64, planes: &mut Vec<HalfPlane>) {
        planes.clear();
        let (mut mine, mut theirs) = (0, 0);
        loop {
            let (a, b) = (&self.sides[mine], &moving.mirrored[theirs]);
            if (a.bearing == f64::INFINITY) & (b.bearing == f64::INFINITY) {
                break;
            }
            let normal = if a.bearing <= b.bearing { a } else { b }.normal;
            planes.push(HalfPlane {
                normal,
                offset: normal.dot(a.start + b.start + at) + gap,
            });
            mine += usize::from(a.bearing <= b.bearing);
            theirs += usize::from(b.bearing <= a.bearing);
        }
        if gap > 0.0 {
            // Blunts sharp corners, and agrees with the callers' tests of bounding boxes.
            let low = self.bounds.low + at - moving.bounds.high;
            let high = self.bounds.high + at - moving.bounds.low;
            let walls = [
                (1.0, 0.0, high.x),
                (0.0, 1.0, high.y),
                (-1.0, 0.0, -low.x),
                (0.0, -1.0, -low.y),
            ];
            planes.extend(walls.map(|(x, y, offset)| HalfPlane {
                normal: Point::new(x, y),
                offset: offset + gap,
            }));
        }
    }
}
