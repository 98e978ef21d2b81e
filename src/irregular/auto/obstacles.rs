//! The no-fit polygons that one part can meet within a window of positions, and the exact search
//! for its best position there.
//!
//! Inside a convex no-fit polygon the depth is concave, and so is the cost built from it. Along any
//! line the cost is therefore least where the line enters or leaves a polygon, or at a wall. Trying
//! just those points lands on exact fits, which sampling never does. The part then slides on along
//! the side that it touches, and so walks from corner to corner.

use std::ops::Range;

use super::layout::{Layout, Spot};
use super::pull::Pull;
use crate::irregular::geometry::no_fit::{self, HalfPlane};
use crate::irregular::geometry::{Point, Rect, greater, lesser};

const MOST_LINES: usize = 4;
/// A line counts as parallel to a side below this sine.
const PARALLEL: f64 = 1e-10;

/// One convex no-fit polygon.
struct Obstacle {
    sides: Range<usize>,
    /// Turns a depth into an area.
    breadth: f64,
    neighbour: usize,
}

struct Neighbour {
    part: usize,
    /// Makes an overlap of large parts dearer than one of small parts.
    scale: f64,
    penalty: f64,
}

/// The stretch of a line that runs through an obstacle.
struct Passage {
    from: f64,
    to: f64,
    obstacle: usize,
}

#[derive(Default)]
pub struct Obstacles {
    planes: Vec<HalfPlane>,
    obstacles: Vec<Obstacle>,
    neighbours: Vec<Neighbour>,
    noise: f64,
    /// Added to every overlap, so that even a slight one is worth removing.
    floor: f64,
    passages: Vec<Passage>,
    /// Distances along the line that are worth trying, each with the normal of the side met there.
    stops: Vec<(f64, Point)>,
    work: u64,
}

impl Obstacles {
    /// Collects what `part` could meet with the pose and bin of `spot`. Returns the work done.
    pub fn gather(&mut self, layout: &Layout, part: usize, spot: Spot, window: Rect) -> u64 {
        self.planes.clear();
        self.obstacles.clear();
        self.neighbours.clear();
        self.noise = layout.noise;
        self.floor = 0.01 * layout.girth * layout.girth;
        let (pose, bin, gap) = (
            &layout.poses.all[spot.pose],
            &layout.bins[spot.bin],
            layout.instance.gap,
        );
        let spaced = window.grown(gap - layout.noise);
        let reach = pose.bounds.swept(spaced);
        let (mut tests, mut sides) = (bin.parts.len(), 0);
        for (slot, bounds) in bin.boxes.iter().enumerate() {
            if !bounds.meets(reach) || bin.parts[slot] == part {
                continue;
            }
            let other = bin.parts[slot];
            let (fixed, at, before) = (
                layout.pose(other),
                layout.spots[other].at,
                self.obstacles.len(),
            );
            for moving in &pose.pieces {
                let reach = moving.bounds.swept(spaced).moved(-at);
                for piece in &fixed.pieces {
                    if !piece.bounds.meets(reach) {
                        continue;
                    }
                    let first = self.planes.len();
                    piece.no_fit(at, moving, gap, &mut self.planes);
                    sides += self.planes.len() - first;
                    if !no_fit::trim(&mut self.planes, first, window, self.noise) {
                        continue;
                    }
                    let breadth = lesser(piece.girth, moving.girth);
                    self.obstacles.push(Obstacle {
                        sides: first..self.planes.len(),
                        breadth,
                        neighbour: self.neighbours.len(),
                    });
                }
            }
            tests += pose.pieces.len() * fixed.pieces.len();
            if self.obstacles.len() > before {
                let scale = (pose.girth * fixed.girth).sqrt();
                self.neighbours.push(Neighbour {
                    part: other,
                    scale,
                    penalty: layout.penalty(part, other),
                });
            }
        }
        (20 + 2 * tests + 6 * sides) as u64
    }

    fn overlap(&self, neighbour: usize, area: f64) -> f64 {
        (area + self.floor).sqrt() * self.neighbours[neighbour].scale
    }

    fn area(&self, obstacle: &Obstacle, at: Point) -> f64 {
        let depth = no_fit::depth(&self.planes[obstacle.sides.clone()], at);
        if depth > self.noise {
            depth * obstacle.breadth
        } else {
            0.0
        }
    }

    /// Each part that is overlapped at `at`, and how badly.
    pub fn overlaps(&self, at: Point) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.obstacles
            .chunk_by(|a, b| a.neighbour == b.neighbour)
            .filter_map(move |group| {
                let (neighbour, area) = (
                    group[0].neighbour,
                    group
                        .iter()
                        .map(|obstacle| self.area(obstacle, at))
                        .sum::<f64>(),
                );
                (area > 0.0).then(|| {
                    (
                        self.neighbours[neighbour].part,
                        self.overlap(neighbour, area),
                    )
                })
            })
    }

    /// The penalised overlap at `at`, which is `distance` along the line of the passages. Gives up
    /// once it reaches `limit`.
    fn cost(&self, distance: f64, at: Point, limit: f64) -> f64 {
        let (mut cost, mut neighbour, mut area) = (0.0, 0, 0.0);
        let priced = |neighbour: usize, area: f64| {
            if area > 0.0 {
                self.overlap(neighbour, area) * self.neighbours[neighbour].penalty
            } else {
                0.0
            }
        };
        for passage in &self.passages {
            if (distance <= passage.from) | (passage.to <= distance) {
                continue;
            }
            let obstacle = &self.obstacles[passage.obstacle];
            if obstacle.neighbour != neighbour {
                cost += priced(neighbour, area);
                if cost >= limit {
                    return cost;
                }
                (neighbour, area) = (obstacle.neighbour, 0.0);
            }
            area += self.area(obstacle, at);
        }
        cost + priced(neighbour, area)
    }

    /// Slides from `at` to a good position in the gathered `window`. Returns it, its cost and the work.
    pub fn slide(
        &mut self,
        mut at: Point,
        window: Rect,
        pull: &Pull,
        sideways_first: bool,
    ) -> (Point, f64, u64) {
        self.work = 2 * self.planes.len() as u64;
        // With no line yet, every obstacle counts as lying across the start.
        self.passages.clear();
        for obstacle in 0..self.obstacles.len() {
            self.passages.push(Passage {
                from: -1.0,
                to: 1.0,
                obstacle,
            });
        }
        let mut cost = self.cost(0.0, at, f64::INFINITY) + pull.cost(at);
        let axis = if sideways_first {
            Point::new(1.0, 0.0)
        } else {
            Point::new(0.0, 1.0)
        };
        let mut lines = Lines::default();
        lines.push(axis.left());
        lines.push(axis);
        if let Some(normal) = self.worst_way_out(at).or_else(|| pull.direction(at)) {
            lines.push(normal);
        }
        for _ in 0..MOST_LINES {
            let Some(direction) = lines.pop().filter(|_| cost > pull.floor) else {
                break;
            };
            if let Some((better, lower, normal)) =
                self.best_on_line(at, direction, window, pull, cost)
            {
                (at, cost) = (better, lower);
                lines.push(normal.left());
            }
        }
        (at, cost, self.work)
    }

    fn worst_way_out(&self, at: Point) -> Option<Point> {
        let mut worst = (0.0, None);
        for obstacle in &self.obstacles {
            let (normal, depth) = no_fit::way_out(&self.planes[obstacle.sides.clone()], at);
            let cost = (depth - self.noise)
                * obstacle.breadth
                * self.neighbours[obstacle.neighbour].penalty;
            if cost > worst.0 {
                worst = (cost, Some(normal));
            }
        }
        worst.1
    }

    /// The best point on a line if it costs less than `cost`, with its cost and the normal met there.
    fn best_on_line(
        &mut self,
        at: Point,
        along: Point,
        window: Rect,
        pull: &Pull,
        cost: f64,
    ) -> Option<(Point, f64, Point)> {
        let (x, y) = (Point::new(1.0, 0.0), Point::new(0.0, 1.0));
        let wall = |normal, offset| HalfPlane { normal, offset };
        let walls = [
            wall(x, window.high.x),
            wall(y, window.high.y),
            wall(-x, -window.low.x),
            wall(-y, -window.low.y),
        ];
        let [start, end] = passage(&walls, at, along, -self.noise)?;
        self.passages.clear();
        self.stops.clear();
        for (index, obstacle) in self.obstacles.iter().enumerate() {
            let Some([enter, leave]) =
                passage(&self.planes[obstacle.sides.clone()], at, along, self.noise)
            else {
                continue;
            };
            if enter.0 < end.0 && leave.0 > start.0 {
                self.passages.push(Passage {
                    from: enter.0,
                    to: leave.0,
                    obstacle: index,
                });
                if enter.0 > start.0 {
                    self.stops.push(enter);
                }
                if leave.0 < end.0 {
                    self.stops.push(leave);
                }
            }
        }
        self.stops.push(start);
        self.stops.push(end);
        if let Some(distance) = pull.nearest_on_line(at, along) {
            self.stops.push((distance.max(start.0).min(end.0), along));
        }
        self.work +=
            (30 + 3 * self.planes.len() + self.stops.len() * (20 + 2 * self.passages.len())) as u64;

        let mut best = None;
        let mut limit = cost - 1e-9 * cost.abs();
        for &(distance, normal) in &self.stops {
            if distance.abs() <= self.noise {
                continue;
            }
            let point = window.nearest(at + along * distance);
            let pulled = pull.cost(point);
            let cost = pulled + self.cost(distance, point, limit - pulled);
            if cost < limit {
                (limit, best) = (cost, Some((point, cost, normal)));
            }
        }
        best
    }
}

/// Where a line enters and leaves a convex polygon, with the normals there. A line that runs along
/// a side no deeper than `noise` misses.
fn passage(planes: &[HalfPlane], at: Point, along: Point, noise: f64) -> Option<[(f64, Point); 2]> {
    let (mut from, mut to, mut entry, mut exit) = (f64::NEG_INFINITY, f64::INFINITY, 0, 0);
    for (side, plane) in planes.iter().enumerate() {
        let (depth, rate) = (plane.depth(at), plane.normal.dot(along));
        if rate.abs() < PARALLEL {
            if depth <= noise {
                return None;
            }
            continue;
        }
        let distance = depth / rate;
        let (lower, upper) = if rate < 0.0 {
            (distance, f64::INFINITY)
        } else {
            (f64::NEG_INFINITY, distance)
        };
        entry = if lower > from { side } else { entry };
        exit = if upper < to { side } else { exit };
        (from, to) = (greater(lower, from), lesser(upper, to));
    }
    (from < to).then(|| [(from, planes[entry].normal), (to, planes[exit].normal)])
}

/// The directions still to try, last in first out, without repeats. Each try adds at most one.
#[derive(Default)]
struct Lines {
    directions: [Point; 4],
    count: usize,
}

impl Lines {
    fn push(&mut self, direction: Point) {
        let waiting = &mut self.directions[..self.count];
        if let Some(twin) = waiting
            .iter()
            .position(|other| other.cross(direction).abs() < PARALLEL)
        {
            waiting[twin..].rotate_left(1);
        } else {
            self.directions[self.count] = direction;
            self.count += 1;
        }
    }

    fn pop(&mut self) -> Option<Point> {
        self.count = self.count.checked_sub(1)?;
        Some(self.directions[self.count])
    }
}
