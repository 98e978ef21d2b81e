//! Splits a part, holes and all, into few convex pieces.
//!
//! The part is triangulated greedily, taking first the diagonals that cure reflex corners. Then
//! every diagonal that no corner needs is taken out again (Hertel and Mehlhorn). The time is cubic
//! in the vertices, so outlines are simplified first.

use super::ring::{self, Ring};
use super::{Point, Rect};

/// Sines below this count as straight.
const STRAIGHT: f64 = 1e-12;

/// Counter-clockwise convex pieces that make up the part, or `None` if rounding spoilt the split.
pub fn split(rings: &[Ring]) -> Option<Vec<Ring>> {
    let corners: Vec<[Point; 3]> = rings.iter().flat_map(|ring| ring::corners(ring)).collect();
    if rings.len() == 1
        && corners
            .iter()
            .all(|&[before, vertex, after]| convex(before, vertex, after))
    {
        return Some(rings.to_vec());
    }
    let points: Vec<Point> = rings.concat();
    let noise = 1e-10 * Rect::around(points.iter().copied()).size().length();
    let mut sides = Vec::new();
    for ring in rings {
        let first = sides.len();
        sides.extend((0..ring.len()).map(|at| (first + at, first + (at + 1) % ring.len())));
    }
    let diagonals = triangulate(&corners, &sides, noise);

    // Each vertex's fan lists its neighbours counter-clockwise, from the next one to the previous one.
    let mut fans: Vec<Vec<usize>> = sides.iter().map(|&(_, next)| vec![next]).collect();
    for &(a, b) in &diagonals {
        fans[a].push(b);
        fans[b].push(a);
    }
    for (vertex, fan) in fans.iter_mut().enumerate() {
        let side = points[fan[0]] - points[vertex];
        let bearing = |other: usize| {
            let towards = points[other] - points[vertex];
            Point::new(side.dot(towards), side.cross(towards)).bearing()
        };
        fan[1..].sort_by(|&a, &b| bearing(a).total_cmp(&bearing(b)));
    }
    for &(previous, vertex) in &sides {
        fans[vertex].push(previous);
    }
    for &(a, b) in diagonals.iter().rev() {
        let spare = |vertex: usize, other: usize| {
            let around = fans[vertex].windows(3).find(|around| around[1] == other);
            around
                .is_some_and(|around| convex(points[around[2]], points[vertex], points[around[0]]))
        };
        if spare(a, b) && spare(b, a) {
            fans[a].retain(|&other| other != b);
            fans[b].retain(|&other| other != a);
        }
    }

    let pieces: Vec<Ring> = faces(&fans)?
        .iter()
        .map(|face| ring::hull(&face.iter().map(|&vertex| points[vertex]).collect::<Ring>()))
        .map(|piece| ring::cleaned(&piece, noise))
        .filter(|piece| piece.len() >= 3)
        .collect();
    let area = ring::net_area(rings);
    ((ring::net_area(&pieces) - area).abs() <= 1e-8 * area).then_some(pieces)
}

fn convex(before: Point, vertex: Point, after: Point) -> bool {
    let (arriving, leaving) = (vertex - before, after - vertex);
    arriving.cross(leaving) >= -STRAIGHT * arriving.length() * leaving.length()
}

/// Diagonals that do not cross, the most useful first.
fn triangulate(
    corners: &[[Point; 3]],
    sides: &[(usize, usize)],
    noise: f64,
) -> Vec<(usize, usize)> {
    let point = |vertex: usize| corners[vertex][1];
    // None if the diagonal starts outside the material; else whether it cures a reflex corner.
    let cures = |from: usize, to: usize| {
        let [before, vertex, after] = corners[from];
        let (left_of_next, left_of_last) = (
            (after - vertex).cross(point(to) - vertex),
            (vertex - before).cross(point(to) - vertex),
        );
        if convex(before, vertex, after) {
            (left_of_next > 0.0 && left_of_last > 0.0).then_some(0)
        } else if left_of_next > 0.0 || left_of_last > 0.0 {
            Some(
                if convex(before, vertex, point(to)) && convex(point(to), vertex, after) {
                    3
                } else {
                    1
                },
            )
        } else {
            None
        }
    };
    let mut candidates = Vec::new();
    for a in 0..corners.len() {
        for b in (0..a).filter(|&b| sides[a].1 != b && sides[b].1 != a) {
            if let (Some(first), Some(second)) = (cures(a, b), cures(b, a)) {
                candidates.push((first + second, (point(a) - point(b)).length(), a, b));
            }
        }
    }
    candidates.sort_by(|a, b| b.0.cmp(&a.0).then(a.1.total_cmp(&b.1)));

    let mut drawn = sides.to_vec();
    for (_, _, a, b) in candidates {
        let (from, to) = (point(a), point(b));
        let side = |vertex: usize| (to - from).cross(point(vertex) - from);
        let crosses = |&(c, d): &(usize, usize)| {
            let along = point(d) - point(c);
            side(c) * side(d) < 0.0
                && along.cross(from - point(c)) * along.cross(to - point(c)) < 0.0
        };
        let grazes = |c: usize| c != a && c != b && point(c).distance_to_segment(from, to) < noise;
        if !drawn.iter().any(crosses) && !(0..corners.len()).any(grazes) {
            drawn.push((a, b));
        }
    }
    drawn.split_off(sides.len())
}

/// Walks round each face, keeping it on the left.
fn faces(fans: &[Vec<usize>]) -> Option<Vec<Vec<usize>>> {
    let mut walked: Vec<Vec<bool>> = fans.iter().map(|fan| vec![false; fan.len()]).collect();
    let mut faces = Vec::new();
    for start in 0..fans.len() {
        for first in 0..fans[start].len() - 1 {
            let (mut vertex, mut exit, mut face) = (start, first, Vec::new());
            while !std::mem::replace(&mut walked[vertex][exit], true) {
                face.push(vertex);
                let next = fans[vertex][exit];
                exit = fans[next]
                    .iter()
                    .position(|&back| back == vertex)?
                    .checked_sub(1)?;
                vertex = next;
            }
            faces.extend((!face.is_empty()).then_some(face));
        }
    }
    Some(faces)
}
