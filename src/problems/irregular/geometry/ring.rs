//! Closed rings of vertices. A part is a list of rings, its outline first and then its holes, each
//! wound so that the material is on the left.

use super::Point;

pub type Ring = Vec<Point>;

/// Each edge as its two ends.
pub fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    ring.iter()
        .copied()
        .zip(ring.iter().copied().cycle().skip(1))
}

/// Each vertex between its two neighbours.
pub fn corners(ring: &[Point]) -> impl Iterator<Item = [Point; 3]> + '_ {
    let count = ring.len();
    (0..count).map(move |at| {
        [
            ring[(at + count - 1) % count],
            ring[at],
            ring[(at + 1) % count],
        ]
    })
}

/// Positive for a counter-clockwise ring.
pub fn area(ring: &[Point]) -> f64 {
    edges(ring)
        .map(|(from, to)| (from - ring[0]).cross(to - ring[0]))
        .sum::<f64>()
        / 2.0
}

/// The ring wound as an outline or as a hole must be.
pub fn wound(mut ring: Ring, is_hole: bool) -> Ring {
    if (area(&ring) > 0.0) == is_hole {
        ring.reverse();
    }
    ring
}

/// The area of a part, less its holes.
pub fn net_area(rings: &[Ring]) -> f64 {
    rings.iter().map(|ring| area(ring)).sum()
}

pub fn centroid(rings: &[Ring]) -> Point {
    let base = rings[0][0];
    let mut moment = Point::ZERO;
    for (from, to) in rings.iter().flat_map(|ring| edges(ring)) {
        let (from, to) = (from - base, to - base);
        moment += (from + to) * from.cross(to);
    }
    base + moment * (1.0 / (6.0 * net_area(rings)))
}

/// The leftmost vertex, and the lowest of those within `noise` of it.
pub fn leftmost(points: &[Point], noise: f64) -> usize {
    let left = points
        .iter()
        .map(|point| point.x)
        .fold(f64::INFINITY, f64::min);
    let level = (0..points.len()).filter(|&at| points[at].x <= left + noise);
    level
        .min_by(|&a, &b| points[a].y.total_cmp(&points[b].y))
        .unwrap_or(0)
}

/// Drops the vertices that lie within `noise` of a neighbour or of the line through both.
pub fn cleaned(ring: &[Point], noise: f64) -> Ring {
    let idle = |before: Point, vertex: Point, after: Point| {
        let longest = (vertex - before)
            .length()
            .max((after - vertex).length())
            .max((after - before).length());
        (vertex - before).cross(after - vertex).abs() <= noise * longest
    };
    let mut kept: Ring = Vec::with_capacity(ring.len());
    for &vertex in ring {
        while matches!(kept[..], [.., before, last] if idle(before, last, vertex)) {
            kept.pop();
        }
        kept.push(vertex);
    }
    let mut first = 0;
    while let [start, second, .., last] = kept[first..] {
        if idle(kept[kept.len() - 2], last, start) {
            kept.pop();
        } else if idle(last, start, second) {
            first += 1;
        } else {
            break;
        }
    }
    kept.split_off(first)
}

/// Whether a ray from `point` along +x crosses the edge.
pub fn ray_crosses(point: Point, from: Point, to: Point) -> bool {
    (from.y > point.y) != (to.y > point.y)
        && ((to - from).cross(point - from) > 0.0) == (to.y > from.y)
}

/// Whether two segments cross or come within `reach` of each other.
pub fn segments_within((a, b): (Point, Point), (c, d): (Point, Point), reach: f64) -> bool {
    // The ends must be clear of the other line, or rounding could make collinear segments cross.
    let straddles = |from: Point, to: Point, one: Point, other: Point| {
        let (one, other) = (
            (to - from).cross(one - from),
            (to - from).cross(other - from),
        );
        one * other < 0.0 && (one - other).abs() > 1e-12 * (to - from).dot(to - from)
    };
    (straddles(a, b, c, d) && straddles(c, d, a, b))
        || a.distance_to_segment(c, d) < reach
        || b.distance_to_segment(c, d) < reach
        || c.distance_to_segment(a, b) < reach
        || d.distance_to_segment(a, b) < reach
}

/// The ring with every edge moved into the material by `depth`, which is tiny beside the part.
pub fn inset(ring: &[Point], depth: f64) -> Ring {
    let mut inner = Vec::with_capacity(ring.len());
    for [before, vertex, after] in corners(ring) {
        let (arriving, leaving) = (vertex - before, after - vertex);
        let (first, second) = (arriving.unit().left(), leaving.unit().left());
        if arriving.cross(leaving) < 0.0 && first.dot(second) < 0.0 {
            // A mitre at a sharp notch could reach through the part.
            inner.extend([vertex + first * depth, vertex + second * depth]);
        } else {
            let bisector = first + second;
            let room = (arriving.length().min(leaving.length()) / 2.0).max(depth);
            let length = bisector.length().max(f64::MIN_POSITIVE);
            inner.push(vertex + bisector * ((2.0 * depth / length).min(room) / length));
        }
    }
    inner
}

/// The most that [`inset`] can draw a convex corner back, which at a sharp tip is far more than `depth`.
pub fn deepest_inset(ring: &[Point], depth: f64) -> f64 {
    let retreat = |[before, vertex, after]: [Point; 3]| {
        let (arriving, leaving) = (vertex - before, after - vertex);
        let mitre = 2.0 * depth / (arriving.unit() + leaving.unit()).length();
        (arriving.cross(leaving) >= 0.0).then_some(mitre)
    };
    corners(ring).filter_map(retreat).fold(depth, f64::max)
}

/// The convex hull, counter-clockwise.
pub fn hull(points: &[Point]) -> Ring {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| {
        (a.x + 0.0)
            .total_cmp(&(b.x + 0.0))
            .then(a.y.total_cmp(&b.y))
    });
    let mut hull: Ring = Vec::new();
    for _lower_then_upper in 0..2 {
        let start = hull.len();
        for &point in &sorted {
            while matches!(hull[start..], [.., before, last] if (last - before).cross(point - last) <= 0.0)
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        sorted.reverse();
    }
    hull
}
