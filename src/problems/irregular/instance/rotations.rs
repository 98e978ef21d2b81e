//! The ways in which a part may lie: its allowed angles and their mirror images, as far as they fit the bin.

use super::Item;
use crate::problems::irregular::geometry::hull::Hull;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Rect, Turn};

/// Of a part that may take any angle, this many of the hull's longest edges are laid along each wall.
const FLUSH_EDGES: usize = 4;
/// Then come the multiples of each of these steps, in degrees.
const STEPS: [usize; 6] = [90, 45, 15, 5, 2, 1];

#[derive(Clone, Copy, Debug)]
pub struct Rotation {
    pub degrees: f64,
    pub mirrored: bool,
    /// Around the part once turned about its anchor.
    pub bounds: Rect,
}

impl Rotation {
    pub fn turn(self) -> Turn {
        Turn::new(self.degrees, self.mirrored)
    }
}

impl Item {
    /// At most `count` of the fitting rotations, but at least one: the best of free ones, or else evenly spread.
    pub fn some_rotations(&self, count: usize) -> impl Iterator<Item = Rotation> + '_ {
        let count = count.max(1).min(self.fitting.len());
        let among = match self.rotations {
            Some(_) => self.fitting.len(),
            None => count,
        };
        (0..count).map(move |rank| self.fitting[rank * among / count])
    }

    /// Whether turning the part gives the same shape with the same centre. Detailed parts never do.
    fn repeats_after(&self, degrees: f64) -> bool {
        if self.rings.len() > 1 || self.vertices() > 64 {
            return false;
        }
        let (turn, noise) = (Turn::degrees(degrees), 1e-12 * self.area.sqrt());
        let turned: Ring = self.rings[0]
            .iter()
            .map(|&point| self.centre + turn.apply(point - self.centre))
            .collect();
        (0..turned.len()).any(|shift| {
            let mut pairs = turned.iter().cycle().skip(shift).zip(&self.rings[0]);
            pairs.all(|(&a, &b)| (a - b).length() <= noise)
        })
    }

    /// Keeps at most `most` rotations. One that misses `room` by less than `slack` is borderline.
    pub(super) fn find_fitting(&mut self, room: Point, slack: f64, most: usize) {
        let period = [90.0, 180.0]
            .into_iter()
            .find(|&degrees| self.repeats_after(degrees))
            .unwrap_or(360.0);
        self.period = period;
        let is_free = self.rotations.is_none();
        let angles = (self.rotations.clone()).unwrap_or_else(|| free_angles(&self.hull, room));
        let (mut seen, mut mirror_images) = (Vec::new(), Vec::new());
        self.shortest = f64::INFINITY;
        for degrees in angles {
            if is_free && self.fitting.len() >= most {
                break;
            }
            // The tolerance keeps an angle and its turn by a period from differing by rounding.
            let key = (degrees.rem_euclid(period) * 1e9).round();
            if seen.contains(&key) {
                continue;
            }
            seen.push(key);
            for mirrored in [false, true].into_iter().take(1 + usize::from(self.mirror)) {
                // The mirror image of a turned part is turned the other way, and fits as well.
                let degrees = match mirrored && is_free {
                    true => (360.0 - degrees) % 360.0,
                    false => degrees,
                };
                let bounds = self.hull.bounds(Turn::new(degrees, mirrored));
                let excess = bounds.size() - room;
                let list = match excess.x.max(excess.y) {
                    ..=0.0 if mirrored && !is_free => &mut mirror_images,
                    ..=0.0 => &mut self.fitting,
                    excess if excess <= slack => &mut self.borderline,
                    _ => continue,
                };
                self.shortest = self.shortest.min(bounds.size().x);
                list.push(Rotation {
                    degrees,
                    mirrored,
                    bounds,
                });
            }
        }
        self.fitting.append(&mut mirror_images);
        self.are_all_listed = !is_free && self.fitting.len() <= most;
        self.fitting = self.some_rotations(most).collect();
        if is_free {
            self.shortest = self.hull.thickness();
        }
    }
}

/// The angles worth trying for a part that may take any, the most promising first. If any fits `room`, one of these does.
fn free_angles(hull: &Hull, room: Point) -> Vec<f64> {
    let tidy = |degrees: f64| (degrees.rem_euclid(360.0) * 1e10).round() / 1e10 % 360.0;
    let size = |degrees: f64| hull.bounds(Turn::degrees(degrees)).size();
    // Each edge's length, and the least angle that lays it along a wall.
    let mut edges: Vec<(f64, f64)> = ring::edges(hull.vertices())
        .map(|(from, to)| to - from)
        .map(|edge| (edge.length(), tidy(-edge.degrees()) % 90.0))
        .collect();
    edges.sort_by(|a, b| b.0.total_cmp(&a.0));
    let area = |&(_, degrees): &(f64, f64)| (size(degrees).x * size(degrees).y, degrees);
    let smallest_box = edges.iter().map(area).min_by(|a, b| a.0.total_cmp(&b.0));
    let longest = edges.iter().take(FLUSH_EDGES).map(|edge| edge.1);
    let flush = smallest_box.map(|(_, degrees)| degrees).into_iter();
    let mut angles: Vec<f64> = (flush.chain([0.0]).chain(longest))
        .flat_map(|degrees| [0.0, 180.0, 90.0, 270.0].map(|quarters| tidy(degrees + quarters)))
        .collect();
    let easiest = easiest_fit(hull, room, edges.iter().map(|edge| edge.1));
    angles.extend([tidy(easiest), tidy(easiest + 180.0)]);
    angles.extend(
        STEPS
            .iter()
            .flat_map(|&step| (0..360).step_by(step).map(f64::from)),
    );
    angles
}

/// The angle at which the part takes the least share of the room's tighter side.
///
/// Between two angles that lay an edge along a wall, the same four vertices bound the part, and its length and width
/// are concave in the angle. So the larger share is least at one of those angles, or where the two shares are equal.
fn easiest_fit(hull: &Hull, room: Point, flush: impl Iterator<Item = f64>) -> f64 {
    let mut ends: Vec<f64> = flush
        .flat_map(|degrees| [degrees, degrees + 90.0])
        .chain([0.0, 180.0])
        .collect();
    ends.sort_by(f64::total_cmp);
    let share = |degrees: f64| {
        let size = hull.bounds(Turn::degrees(degrees)).size();
        ((size.x / room.x).max(size.y / room.y), degrees)
    };
    let level = |pair: &[f64]| {
        let [x, y] = Turn::degrees((pair[0] + pair[1]) / 2.0).sources();
        let (long, wide) = (hull.span(x) * room.y, hull.span(y) * room.x);
        let angle = Point::new(long.y + wide.x, long.x - wide.y).degrees();
        [pair[0], angle.rem_euclid(180.0)]
    };
    let shares = ends.windows(2).flat_map(level).map(share);
    shares
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0.0, |best| best.1)
}
