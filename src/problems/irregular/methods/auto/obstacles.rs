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
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::no_fit::{self, HalfPlane};
use crate::problems::irregular::geometry::sides::{self, PARALLEL, Sides};
use crate::problems::irregular::geometry::{Point, Rect, greater, lesser};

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

#[derive(Clone, Copy)]
enum Met {
    Obstacle(u32),
    Wall,
    Nothing,
}

#[derive(Default)]
pub struct Obstacles {
    /// The polygon being made.
    planes: Vec<HalfPlane>,
    sides: Vec<Sides>,
    /// Without the repeats that fill lanes.
    side_count: usize,
    obstacles: Vec<Obstacle>,
    neighbours: Vec<Neighbour>,
    noise: f64,
    /// Added to every overlap, so that even a slight one is worth removing.
    floor: f64,
    passages: Vec<Passage>,
    /// Distances along the line that are worth trying, each with what is met there.
    stops: Vec<(f64, Met)>,
    work: u64,
}

impl Obstacles {
    /// Collects what `part` could meet with the pose and bin of `spot`. Returns the work done.
    pub fn gather(&mut self, layout: &Layout, part: usize, spot: Spot, window: Rect) -> u64 {
        self.sides.clear();
        self.side_count = 0;
        self.obstacles.clear();
        self.neighbours.clear();
        self.noise = layout.noise;
        self.floor = SETTINGS.overlap_floor * layout.girth * layout.girth;
        let (pose, bin, gap) = (
            &layout.poses.all[spot.pose],
            &layout.bins[spot.bin],
            layout.instance.gap,
        );
        let spaced = window.grown(gap - layout.noise);
        let reach = pose.bounds.swept(spaced);
        let (mut tests, mut made) = (bin.parts.len(), 0);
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
                    piece.no_fit(at, moving, gap, &mut self.planes);
                    made += self.planes.len();
                    if !no_fit::trim(&mut self.planes, window, self.noise) {
                        continue;
                    }
                    self.side_count += self.planes.len();
                    let breadth = lesser(piece.girth, moving.girth);
                    self.obstacles.push(Obstacle {
                        sides: sides::pack(&self.planes, &mut self.sides),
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
        (20 + 2 * tests + 6 * made) as u64
    }

    fn polygon(&self, obstacle: &Obstacle) -> &[Sides] {
        &self.sides[obstacle.sides.clone()]
    }

    fn overlap(&self, neighbour: usize, area: f64) -> f64 {
        (area + self.floor).sqrt() * self.neighbours[neighbour].scale
    }

    fn area(&self, obstacle: &Obstacle, at: Point) -> f64 {
        let depth = sides::depth(self.polygon(obstacle), at);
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

    /// How far the part can go from `at` before it meets an obstacle.
    pub fn clearance(&self, at: Point, along: Point) -> f64 {
        let passages = (self.obstacles.iter())
            .filter_map(|obstacle| sides::passage(self.polygon(obstacle), at, along, self.noise));
        let ahead = passages.filter(|[_, to]| *to > self.noise);
        ahead.fold(f64::INFINITY, |least, [from, _]| {
            lesser(least, from.max(0.0))
        })
    }

    /// The penalised overlap at `at`, which is `distance` along the line of the passages. Gives up
    /// once it reaches `limit`.
    fn cost(&self, distance: f64, at: Point, limit: f64) -> f64 {
        let (mut cost, mut neighbour, mut area, mut most_area) = (0.0, usize::MAX, 0.0, 0.0);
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
                let Neighbour { scale, penalty, .. } = self.neighbours[neighbour];
                let root = (limit - cost) / (scale * penalty);
                most_area = greater(root * root - self.floor, 0.0);
            }
            area += self.area(obstacle, at);
            if area > most_area {
                return f64::INFINITY;
            }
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
        self.work = 2 * self.side_count as u64;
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
        for _ in 0..SETTINGS.lines_per_slide {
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
            let depth = sides::depth(self.polygon(obstacle), at);
            let cost = (depth - self.noise)
                * obstacle.breadth
                * self.neighbours[obstacle.neighbour].penalty;
            if cost > worst.0 {
                worst = (cost, Some((obstacle, depth)));
            }
        }
        let (obstacle, depth) = worst.1?;
        Some(sides::way_out(self.polygon(obstacle), at, depth))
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
            Sides::of(&[wall(x, window.high.x), wall(y, window.high.y)]),
            Sides::of(&[wall(-x, -window.low.x), wall(-y, -window.low.y)]),
        ];
        let [start, end] = sides::passage(&walls, at, along, -self.noise)?;
        self.passages.clear();
        self.stops.clear();
        for (index, obstacle) in self.obstacles.iter().enumerate() {
            let Some([from, to]) = sides::passage(self.polygon(obstacle), at, along, self.noise)
            else {
                continue;
            };
            if from < end && to > start {
                self.passages.push(Passage {
                    from,
                    to,
                    obstacle: index,
                });
                if from > start {
                    self.stops.push((from, Met::Obstacle(index as u32)));
                }
                if to < end {
                    self.stops.push((to, Met::Obstacle(index as u32)));
                }
            }
        }
        self.stops.extend([(start, Met::Wall), (end, Met::Wall)]);
        if let Some(distance) = pull.nearest_on_line(at, along) {
            self.stops
                .push((distance.max(start).min(end), Met::Nothing));
        }
        self.work +=
            (30 + 3 * self.side_count + self.stops.len() * (20 + 2 * self.passages.len())) as u64;

        let mut best = None;
        let mut limit = cost - 1e-9 * cost.abs();
        for &(distance, met) in &self.stops {
            if distance.abs() <= self.noise {
                continue;
            }
            let point = window.nearest(at + along * distance);
            let pulled = pull.cost(point);
            let cost = pulled + self.cost(distance, point, limit - pulled);
            if cost < limit {
                (limit, best) = (cost, Some((point, distance, met)));
            }
        }
        let (point, distance, met) = best?;
        let side_of = |polygon| sides::side_met(polygon, at, along, distance);
        let normal = match met {
            Met::Obstacle(index) => side_of(self.polygon(&self.obstacles[index as usize])),
            Met::Wall => side_of(&walls),
            Met::Nothing => along,
        };
        Some((point, limit, normal))
    }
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
