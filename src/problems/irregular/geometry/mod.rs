//! Plane geometry in `f64`. Only the four operations and square roots are used, apart from
//! `libm`'s sines and angles, so results are the same natively and in WebAssembly.

pub mod convex;
pub mod hull;
pub mod no_fit;
pub mod outline;
pub mod ring;
pub mod sides;
pub mod simplify;
pub mod sweep;

use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// A position or a displacement.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ZERO: Self = Self::new(0.0, 0.0);

    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    #[inline]
    pub const fn both(value: f64) -> Self {
        Self::new(value, value)
    }

    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` points to the left of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline]
    pub fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    /// A quarter turn counter-clockwise.
    #[inline]
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    #[inline]
    pub fn min(self, other: Self) -> Self {
        Self::new(lesser(self.x, other.x), lesser(self.y, other.y))
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        Self::new(greater(self.x, other.x), greater(self.y, other.y))
    }

    /// Grows with the direction's angle, from 0 along +x to 4 after a full turn.
    pub fn bearing(self) -> f64 {
        let share = self.x / (self.x.abs() + self.y.abs());
        if self.y >= 0.0 {
            1.0 - share
        } else {
            3.0 + share
        }
    }

    /// The direction's angle, from -180° to 180°.
    pub fn degrees(self) -> f64 {
        libm::atan2(self.y, self.x).to_degrees()
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let (along, offset) = (to - from, self - from);
        let reach = along.dot(offset);
        if reach <= 0.0 {
            offset.length()
        } else if reach >= along.dot(along) {
            (self - to).length()
        } else {
            along.cross(offset).abs() / along.length()
        }
    }
}

/// `f64::min` without its care for NaN, which costs several instructions in the inner loops.
#[inline]
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The twin of [`lesser`].
#[inline]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// To a thousandth, or to four figures if that is finer: for showing to people.
pub fn rounded(value: f64) -> f64 {
    let scale = (0..3).fold(1e3, |scale, _| {
        if value.abs() * scale < 1e3 {
            scale * 10.0
        } else {
            scale
        }
    });
    (value * scale).round() / scale + 0.0
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Self::new(x, y)
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

/// A rectangle with sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    #[inline]
    pub fn new(low: Point, high: Point) -> Self {
        Self { low, high }
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let empty = Self::new(Point::both(f64::INFINITY), Point::both(f64::NEG_INFINITY));
        points
            .into_iter()
            .fold(empty, |rect, point| rect.join(Self::new(point, point)))
    }

    #[inline]
    pub fn size(self) -> Point {
        self.high - self.low
    }

    pub fn join(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    #[inline]
    pub fn moved(self, by: Point) -> Self {
        Self::new(self.low + by, self.high + by)
    }

    #[inline]
    pub fn grown(self, by: f64) -> Self {
        Self::new(self.low - Point::both(by), self.high + Point::both(by))
    }

    /// All that this rectangle covers when moved by any offset in `offsets`.
    #[inline]
    pub fn swept(self, offsets: Self) -> Self {
        Self::new(self.low + offsets.low, self.high + offsets.high)
    }

    /// Touching is not meeting.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        (self.low.x < other.high.x)
            & (other.low.x < self.high.x)
            & (self.low.y < other.high.y)
            & (other.low.y < self.high.y)
    }

    #[inline]
    pub fn nearest(self, point: Point) -> Point {
        point.min(self.high).max(self.low)
    }

    /// Counter-clockwise from the lowest.
    pub fn corners(self) -> [Point; 4] {
        [
            self.low,
            Point::new(self.high.x, self.low.y),
            self.high,
            Point::new(self.low.x, self.high.y),
        ]
    }
}

/// A counter-clockwise turn about the origin, exact for multiples of 90°. A mirrored one first sends x to −x.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    /// Where the two axes go.
    x: Point,
    y: Point,
}

impl Turn {
    pub fn new(degrees: f64, mirrored: bool) -> Self {
        let degrees = degrees.rem_euclid(360.0);
        let (sin, cos) = libm::sincos((degrees % 90.0).to_radians());
        let quarters = (degrees / 90.0) as u32;
        let x = (0..quarters).fold(Point::new(cos, sin), |direction, _| direction.left());
        Self {
            x: if mirrored { -x } else { x },
            y: x.left(),
        }
    }

    pub fn degrees(degrees: f64) -> Self {
        Self::new(degrees, false)
    }

    pub fn apply(self, point: Point) -> Point {
        self.x * point.x + self.y * point.y
    }

    /// The directions that it sends along x and along y.
    pub fn sources(self) -> [Point; 2] {
        [
            Point::new(self.x.x, self.y.x),
            Point::new(self.x.y, self.y.y),
        ]
    }

    /// The ring turned and then moved by `offset`, with its material still on the left.
    pub fn ring(self, ring: &[Point], offset: Point) -> Vec<Point> {
        let mut placed: Vec<Point> = ring
            .iter()
            .map(|&point| self.apply(point) + offset)
            .collect();
        if self.x.cross(self.y) < 0.0 {
            placed.reverse();
        }
        placed
    }
}
