//! Splits a vertical force among the places where a box is held.

/// A place on the plan view.
pub type Point = [f64; 2];

/// A centre exactly over an edge stands, so rounding may put it this far out, as a share of the way there.
const ROUNDING: f64 = 1e-9;

/// A rectangle in which a box touches one under it.
#[derive(Clone, Copy)]
pub struct Patch {
    pub low: Point,
    pub high: Point,
}

impl Patch {
    pub fn corners(&self) -> [Point; 4] {
        let Self { low, high } = *self;
        [low, [high[0], low[1]], high, [low[0], high[1]]]
    }

    fn area(&self) -> f64 {
        (self.high[0] - self.low[0]) * (self.high[1] - self.low[1])
    }

    fn centre(&self) -> Point {
        [0, 1].map(|axis| (self.low[axis] + self.high[axis]) / 2.0)
    }
}

fn cross(origin: Point, a: Point, b: Point) -> f64 {
    (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0])
}

/// Shares of a force at `target` that only push, each with its patch and its place there. `None` if the target is
/// outside the patches' convex hull.
///
/// The force is spread by area as far as that goes. The rest acts where the line from the patches' centroid through
/// the target leaves the hull.
pub fn split(patches: &[Patch], target: Point) -> Option<Vec<(usize, Point, f64)>> {
    let area: f64 = patches.iter().map(Patch::area).sum();
    let centroid = [0, 1].map(|axis| {
        let moments = patches
            .iter()
            .map(|patch| patch.area() * patch.centre()[axis]);
        moments.sum::<f64>() / area
    });
    let hull = convex_hull(patches);
    let mut shares = Vec::with_capacity(patches.len() + 2);
    let mut at_edge = 0.0;
    for (place, &(first, a)) in hull.iter().enumerate() {
        let (second, b) = hull[(place + 1) % hull.len()];
        let whole = cross(centroid, a, b);
        let on_a = cross(centroid, target, b) / whole;
        let on_b = cross(centroid, a, target) / whole;
        if on_a >= -ROUNDING && on_b >= -ROUNDING {
            at_edge = on_a + on_b;
            shares.extend([(first, a, on_a.max(0.0)), (second, b, on_b.max(0.0))]);
            break;
        }
    }
    if shares.is_empty() || at_edge > 1.0 + ROUNDING {
        return None;
    }
    let spread = (1.0 - at_edge).max(0.0) / area;
    let patches = patches.iter().enumerate();
    shares.extend(patches.map(|(index, patch)| (index, patch.centre(), spread * patch.area())));
    Some(shares)
}

/// Counter-clockwise, each corner with its patch, by gift wrapping.
fn convex_hull(patches: &[Patch]) -> Vec<(usize, Point)> {
    let corners = || {
        let patches = patches.iter().enumerate();
        patches.flat_map(|(index, patch)| patch.corners().map(|corner| (index, corner)))
    };
    let Some(start) = corners().reduce(|least, next| if next.1 < least.1 { next } else { least })
    else {
        return Vec::new();
    };
    let mut hull = vec![start];
    // Rounding could otherwise keep the wrap from closing.
    while hull.len() <= 4 * patches.len() {
        let from = hull[hull.len() - 1].1;
        let reach = |to: Point| (to[0] - from[0]).abs() + (to[1] - from[1]).abs();
        let next = corners().fold((0, from), |best, corner| {
            let turn = cross(from, best.1, corner.1);
            let is_better = turn < 0.0 || (turn == 0.0 && reach(corner.1) > reach(best.1));
            if is_better { corner } else { best }
        });
        if next.1 == start.1 {
            break;
        }
        hull.push(next);
    }
    hull
}
