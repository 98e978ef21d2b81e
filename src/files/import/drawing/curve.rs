//! One kind of curve for lines, arcs, ellipses, Béziers and splines: the rational Bézier.
//!
//! With positive weights it lies within the convex hull of its control points. Halving it until that
//! hull is thinner than the tolerance, and then walking the hull's outer side, gives a polygon that
//! covers the true outline and stands out from it by no more than the tolerance.

use super::{Allowance, distance};
use crate::document::Error;
use crate::show::scene::Point;
use std::f64::consts::FRAC_PI_2;

const SWEEPS: usize = 48;

/// `[a, b, c, d, e, f]` sends (x, y) to (a x + c y + e, b x + d y + f), as in SVG.
#[derive(Clone, Copy)]
pub struct Affine(pub [f64; 6]);

impl Affine {
    pub fn scale(x: f64, y: f64) -> Self {
        Self([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    pub fn shift([x, y]: Point) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    pub fn turn(degrees: f64) -> Self {
        let (sin, cos) = libm::sincos(degrees.to_radians());
        Self([cos, sin, -sin, cos, 0.0, 0.0])
    }

    pub fn then(self, next: Self) -> Self {
        let [a, b, c, d, e, f] = self.0;
        let [[a, b, _], [c, d, _], [e, f, _]] =
            [[a, b, 0.0], [c, d, 0.0], [e, f, 1.0]].map(|column| next.apply(column));
        Self([a, b, c, d, e, f])
    }

    fn apply(self, [x, y, weight]: Control) -> Control {
        let [a, b, c, d, e, f] = self.0;
        [
            a * x + c * y + e * weight,
            b * x + d * y + f * weight,
            weight,
        ]
    }
}

/// A control point times its weight, and the weight.
pub type Control = [f64; 3];

/// At least two control points.
#[derive(Clone, Debug)]
pub struct Curve(Vec<Control>);

fn project([x, y, weight]: Control) -> Point {
    [x / weight, y / weight]
}

fn between(a: Control, b: Control, share: f64) -> Control {
    [0, 1, 2].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

impl Curve {
    pub fn bezier(points: &[Point]) -> Self {
        Self(points.iter().map(|&[x, y]| [x, y, 1.0]).collect())
    }

    /// An arc of the unit circle, exactly, in pieces of at most a quarter turn.
    pub fn arc(start: f64, sweep: f64, place: Affine) -> Vec<Self> {
        let pieces = (sweep.abs() / FRAC_PI_2 - 1e-9).ceil().clamp(1.0, 4.0);
        let step = sweep / pieces;
        let at = |turns: f64, weight| {
            let (sin, cos) = libm::sincos(start + step * turns);
            place.apply([cos, sin, weight])
        };
        let piece = |index: u8| {
            Self(vec![
                at(index.into(), 1.0),
                at(f64::from(index) + 0.5, libm::cos(step / 2.0)),
                at(f64::from(index) + 1.0, 1.0),
            ])
        };
        (0..pieces as u8).map(piece).collect()
    }

    /// A polyline's edge; the bulge is the tangent of a quarter of its arc's angle.
    pub fn bulged(from: Point, to: Point, bulge: f64) -> Vec<Self> {
        if bulge.abs() < 1e-7 || from == to {
            return vec![Self::bezier(&[from, to])];
        }
        let (across, up) = ((to[0] - from[0]) / 2.0, (to[1] - from[1]) / 2.0);
        let rise = (1.0 - bulge * bulge) / (2.0 * bulge);
        let [x, y] = [from[0] + across - up * rise, from[1] + up + across * rise];
        Self::arc(
            0.0,
            4.0 * libm::atan(bulge),
            Affine([from[0] - x, from[1] - y, y - from[1], from[0] - x, x, y]),
        )
    }

    /// A B-spline's spans, each found by blossoming. `None` if the knots do not suit the points.
    pub fn spline(degree: usize, controls: &[Control], knots: &[f64]) -> Option<Vec<Self>> {
        let sound = (1..=11).contains(&degree)
            && knots.len() == controls.len() + degree + 1
            && knots.is_sorted()
            && controls.iter().all(|control| control[2] > 0.0);
        let blossom = |span: usize, ends: usize| {
            let mut points = controls[span - degree..=span].to_vec();
            for level in 1..=degree {
                let at = knots[span + usize::from(level <= ends)];
                for index in (level..=degree).rev() {
                    let (low, high) = (
                        knots[span - degree + index],
                        knots[span + 1 + index - level],
                    );
                    points[index] =
                        between(points[index - 1], points[index], (at - low) / (high - low));
                }
            }
            points[degree]
        };
        let spans = (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]);
        sound.then(|| {
            spans
                .map(|span| Self((0..=degree).map(|ends| blossom(span, ends)).collect()))
                .collect()
        })
    }

    /// The cubic spline through points, as CAD programs fit it: its parameter is the length along the
    /// chords, and an end with no given direction has no curvature. No point repeats the one before it.
    pub fn through(points: &[Point], closed: bool, directions: [Option<Point>; 2]) -> Vec<Self> {
        let count = points.len();
        if count < 2 {
            return Vec::new();
        }
        let chord = |index: usize| {
            let (from, to) = (points[index], points[(index + 1) % count]);
            let length = distance(from, to);
            (length, [0, 1].map(|axis| (to[axis] - from[axis]) / length))
        };
        let chords: Vec<(f64, Point)> = (0..count - usize::from(!closed)).map(chord).collect();
        let [first, last] = directions.map(|direction| {
            let length = distance([0.0; 2], direction?);
            direction
                .filter(|_| length > 0.0)
                .map(|direction| direction.map(|value| value / length))
        });
        // Each sweep at least halves the error of the slopes, as their equations are diagonally dominant.
        let mut slopes = vec![[0.0; 2]; count];
        for index in (0..SWEEPS).flat_map(|_| 0..count) {
            let (before, after) = ((index + count - 1) % count, (index + 1) % count);
            let pull = |chord: usize, other: usize| {
                [0, 1].map(|axis| (3.0 * chords[chord].1[axis] - slopes[other][axis]) / 2.0)
            };
            slopes[index] = if !closed && index == 0 {
                first.unwrap_or(pull(0, after))
            } else if !closed && after == 0 {
                last.unwrap_or(pull(before, before))
            } else {
                let share = chords[before].0 / (chords[before].0 + chords[index].0);
                let (back, forth) = (pull(before, before), pull(index, after));
                [0, 1].map(|axis| back[axis] + (forth[axis] - back[axis]) * share)
            };
        }
        let handle = |index: usize, reach: f64| {
            [0, 1].map(|axis| points[index][axis] + slopes[index][axis] * reach / 3.0)
        };
        let span = |(from, &(length, _)): (usize, &(f64, Point))| {
            let to = (from + 1) % count;
            Self::bezier(&[
                points[from],
                handle(from, length),
                handle(to, -length),
                points[to],
            ])
        };
        chords.iter().enumerate().map(span).collect()
    }

    pub fn controls(&self) -> impl Iterator<Item = Point> {
        self.0.iter().copied().map(project)
    }

    /// The control points with their weights, of which the first is 1.
    pub fn weighted(&self) -> Vec<(Point, f64)> {
        let control = |&control: &Control| (project(control), control[2] / self.0[0][2]);
        self.0.iter().map(control).collect()
    }

    pub fn start(&self) -> Point {
        project(self.0[0])
    }

    pub fn end(&self) -> Point {
        project(self.0[self.0.len() - 1])
    }

    pub fn middle(&self) -> Point {
        self.halves().0.end()
    }

    /// The angle at which it sets out. It is taken a little way along, to tell an arc from its tangent.
    pub fn heading(&self) -> f64 {
        let (start, onwards) = (self.start(), self.halves().0.halves().0.halves().0.middle());
        libm::atan2(onwards[1] - start[1], onwards[0] - start[0])
    }

    pub fn reverse(&mut self) {
        self.0.reverse();
    }

    pub fn transform(&mut self, affine: Affine) {
        self.0
            .iter_mut()
            .for_each(|control| *control = affine.apply(*control));
    }

    fn halves(&self) -> (Self, Self) {
        let (mut first, mut second) = (Vec::with_capacity(self.0.len()), self.0.clone());
        for last in (0..second.len()).rev() {
            first.push(second[0]);
            for index in 0..last {
                second[index] = between(second[index], second[index + 1], 0.5);
            }
        }
        (Self(first), Self(second))
    }

    /// Adds the points after its start. `outside` is 1 to cover the curve on its left, -1 on its right,
    /// and 0 to stay on it.
    pub fn flatten(
        &self,
        tolerance: f64,
        outside: f64,
        ring: &mut Vec<Point>,
        allowance: &mut Allowance,
    ) -> Result<(), Error> {
        let mut waiting = vec![self.clone()];
        while let Some(piece) = waiting.pop() {
            allowance.spend(1)?;
            if let Some(corners) = piece.outer_hull(tolerance, outside) {
                ring.extend(corners);
                ring.push(piece.end());
            } else {
                let (first, second) = piece.halves();
                waiting.extend([second, first]);
            }
        }
        Ok(())
    }

    /// The hull's corners on the outer side of the chord, or `None` while the hull is too thick.
    fn outer_hull(&self, tolerance: f64, outside: f64) -> Option<Vec<Point>> {
        let (start, end) = (self.start(), self.end());
        let length = distance(start, end);
        if self.0.len() == 2
            || self
                .controls()
                .all(|point| distance(start, point) <= tolerance * 1e-3)
        {
            return Some(Vec::new());
        }
        let [x, y] = [0, 1].map(|axis| (end[axis] - start[axis]) / length);
        let measure = |point: Point| {
            let (across, up) = (point[0] - start[0], point[1] - start[1]);
            (across * x + up * y, up * x - across * y, point)
        };
        let inner: Vec<(f64, f64, Point)> = self
            .controls()
            .skip(1)
            .take(self.0.len() - 2)
            .map(measure)
            .collect();
        let (low, high) = inner.iter().fold((0.0_f64, 0.0_f64), |(low, high), point| {
            (low.min(point.1), high.max(point.1))
        });
        // Control points in order along the chord make the curve a function over it, under that hull.
        let along: Vec<f64> = [0.0]
            .into_iter()
            .chain(inner.iter().map(|point| point.0))
            .chain([length])
            .collect();
        if !(high - low <= tolerance
            && along
                .windows(2)
                .all(|pair| pair[0] <= pair[1] + length * 1e-9))
        {
            return None;
        }
        let mut hull = vec![(0.0, 0.0, start)];
        for point in inner.into_iter().chain([(length, 0.0, end)]) {
            while let [.., a, b] = hull[..]
                && ((b.1 - a.1) * (point.0 - a.0) - (point.1 - a.1) * (b.0 - a.0)) * outside
                    <= length * tolerance * 1e-9
            {
                hull.pop();
            }
            hull.push(point);
        }
        Some(
            hull[1..hull.len() - 1]
                .iter()
                .map(|point| point.2)
                .collect(),
        )
    }
}
