//! A rough map of what one part would cost at every position in a bin, to find where an exact
//! search is worth its time.
//!
//! The other parts are painted on a coarse grid, each as dark as its penalty, and summed up each
//! column. The moving part is a few vertical slats, so the paint under it is two look-ups a slat,
//! and the same for neighbouring positions, which the compiler does several at a time.

use super::layout::{Layout, Spot};
use super::poses::Pose;
use super::pull::Pull;
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::{Point, Rect, ring};
use crate::search::Random;
use wide::f32x4;

const LANES: usize = 8;
/// Each level's cells are √2 times smaller than the last's, starting from the bin's longer side.
const LEVELS: usize = 24;

/// The part's material in one column, in cells.
#[derive(Clone, Copy)]
struct Slat {
    column: i32,
    bottom: f32,
    top: f32,
}

/// A promising spot, and roughly what it costs.
#[derive(Clone, Copy)]
pub struct Lead {
    pub spot: Spot,
    pub cost: f64,
}

#[derive(Default)]
pub struct Survey {
    /// By level and then pose, cut on first use.
    slats: [Vec<Vec<Slat>>; LEVELS],
    level: usize,
    /// The side of a cell.
    pub pitch: f64,
    bin: usize,
    /// The positions surveyed.
    window: Rect,
    origin: Point,
    stride: usize,
    rows: usize,
    /// For each cell, the paint below it in its column.
    sums: Vec<f32>,
    /// Where to look up the bottom and the top of each slat.
    reads: Vec<(usize, usize)>,
    /// The pose last priced, its room in the bin, and the floor of its pull.
    pose: usize,
    room: Rect,
    floor: f64,
    /// Its cost at each position, in rows of `width`.
    costs: Vec<f32>,
    width: usize,
    least_in_row: Vec<f32>,
}

impl Survey {
    /// Paints `bin` without `part`, for the given poses of it. Returns the work done.
    pub fn paint(
        &mut self,
        layout: &Layout,
        part: usize,
        bin: usize,
        poses: &[usize],
        rng: &mut Random,
    ) -> u64 {
        let (mut size, pose) = (layout.instance.room, layout.pose(part));
        if layout.instance.is_roll() {
            size.x = size.x.min(SETTINGS.coarsest_on_roll * size.y);
        }
        let extent = poses.iter().fold(Point::ZERO, |extent, &pose| {
            extent.max(layout.poses.all[pose].bounds.high)
        });
        let wanted = ((pose.girth + layout.instance.gap) / SETTINGS.cells_per_girth)
            .max(extent.x.max(extent.y) / SETTINGS.most_cells_per_part)
            .min(size.x.max(size.y));
        (self.level, self.pitch, self.bin) = (0, size.x.max(size.y), bin);
        while self.pitch > wanted * SETTINGS.pitch_slack && self.level + 1 < LEVELS {
            (self.level, self.pitch) =
                (self.level + 1, self.pitch * std::f64::consts::FRAC_1_SQRT_2);
        }
        let room = poses.iter().fold(Point::ZERO, |room, &pose| {
            room.max(layout.room(pose, bin).high)
        });
        let area = SETTINGS.most_positions * self.pitch * self.pitch;
        let height = room.y.min(area.sqrt().max(area / room.x.max(self.pitch)));
        let span = Point::new(room.x.min(area / height.max(self.pitch)), height);
        // Drawn round a random point and pushed back in, so that the walls get their share.
        let corner = Point::new(rng.unit() * room.x, rng.unit() * room.y) - span * 0.5;
        let corner = Rect::new(Point::ZERO, room - span).nearest(corner);
        self.window = Rect::new(corner, corner + span);
        self.origin = corner + Point::new(rng.unit() - 0.5, rng.unit() - 0.5) * (self.pitch * 0.5);
        let cells = (span + extent + Point::both(gap(layout))) * (1.0 / self.pitch);
        (self.stride, self.rows) = (cells.x as usize + 3 + LANES, cells.y as usize + 4);
        self.sums.clear();
        self.sums.resize(self.stride * (self.rows + 2), 0.0);

        let painted = Rect::new(
            self.origin,
            self.origin + Point::new(self.stride as f64, self.rows as f64) * self.pitch,
        );
        let mut work = self.sums.len() + 2 * layout.bins[bin].parts.len();
        for (&other, bounds) in layout.bins[bin].parts.iter().zip(&layout.bins[bin].boxes) {
            if other != part && bounds.meets(painted) {
                let shade = layout.penalty(part, other).min(SETTINGS.darkest);
                work += self.cut(layout, layout.spots[other].pose);
                work += self.paint_part(layout.spots[other], shade as f32);
            }
        }
        // The first pass turns edges into paint, and the second sums the paint.
        for _ in 0..2 {
            for row in 1..self.rows + 2 {
                let (below, above) = self.sums[(row - 1) * self.stride..].split_at_mut(self.stride);
                let above = &mut above[..below.len()];
                for column in 0..below.len() {
                    above[column] += below[column];
                }
            }
        }
        work as u64
    }

    fn paint_part(&mut self, spot: Spot, shade: f32) -> usize {
        let offset = (spot.at - self.origin) * (1.0 / self.pitch);
        let shift = if offset.x < 0.0 {
            offset.x - 0.5
        } else {
            offset.x + 0.5
        } as i32;
        let slats = &self.slats[self.level][spot.pose];
        let ceiling = f32x4::splat((self.rows - 1) as f32);
        for slat in slats {
            let column = slat.column + shift;
            if column < 0 || column >= self.stride as i32 {
                continue;
            }
            // In lanes, as single numbers would be clamped and cut down by branches.
            let heights = f32x4::from_array([slat.bottom, slat.top, 0.0, 0.0]) + offset.y as f32;
            let heights = heights.fast_max(f32x4::ZERO).fast_min(ceiling);
            let rows = heights.fast_trunc_int();
            let above = (heights - rows.round_float()).to_array();
            for (end, shade) in [shade, -shade].into_iter().enumerate() {
                let cell = (rows.as_array()[end] as usize + 1) * self.stride + column as usize;
                self.sums[cell] += shade * (1.0 - above[end]);
                self.sums[cell + self.stride] += shade * above[end];
            }
        }
        10 + 5 * slats.len()
    }

    /// Makes sure that the pose has slats at this level. Returns the work done.
    fn cut(&mut self, layout: &Layout, pose: usize) -> usize {
        let level = &mut self.slats[self.level];
        if level.is_empty() {
            level.resize(layout.poses.all.len(), Vec::new());
        }
        if !level[pose].is_empty() {
            return 0;
        }
        level[pose] = slats(&layout.poses.all[pose], gap(layout), self.pitch);
        40 * level[pose].len() * layout.poses.all[pose].pieces.len()
    }

    /// Works out what `pose` would cost at every position of the painted window. Returns the work.
    pub fn price(&mut self, layout: &Layout, pose: usize, pull: &Pull, rng: &mut Random) -> u64 {
        let work = self.cut(layout, pose);
        let room = layout.room(pose, self.bin);
        let steps =
            (room.high.min(self.window.high) - self.origin) * (1.0 / self.pitch) + Point::both(1.6);
        let (columns, rows) = (steps.x as usize, steps.y as usize);
        (self.pose, self.room, self.floor) = (pose, room, pull.floor);
        self.width = columns.next_multiple_of(LANES);
        self.least_in_row.clear();
        if columns == 0 {
            return work as u64;
        }
        let dither = 0.25 + 0.5 * rng.unit() as f32;
        let cell =
            |height: f32, column: i32| (height + dither) as usize * self.stride + column as usize;
        self.reads.clear();
        for slat in &self.slats[self.level][pose] {
            let (bottom, top) = (cell(slat.bottom, slat.column), cell(slat.top, slat.column));
            self.reads.push((bottom, top.max(bottom + self.stride)));
        }
        self.fill(columns, rows, pull);
        (work + 200 + self.width * rows * (self.reads.len() + 4) / 5) as u64
    }

    /// Leaves the positions next to `at` out of the leads.
    pub fn pass_over(&mut self, at: Point) {
        let cell = (at - self.origin) * (1.0 / self.pitch) + Point::both(0.5);
        if cell.x >= 0.0 && cell.y >= 0.0 {
            self.blank(
                cell.x as usize,
                cell.y as usize,
                SETTINGS.cleared_round_part,
            );
        }
    }

    /// The cheapest position that is not close to an earlier lead.
    pub fn next_lead(&mut self) -> Option<Lead> {
        let least = least(&self.least_in_row);
        let row = self
            .least_in_row
            .iter()
            .position(|&cost| cost == least && cost < f32::MAX)?;
        let column = self.costs[row * self.width..]
            .iter()
            .position(|&cost| cost == least)?;
        self.blank(column, row, SETTINGS.cleared_round_lead);
        let at = self
            .room
            .nearest(self.origin + Point::new(column as f64, row as f64) * self.pitch);
        let cost = f64::from(least) * self.pitch * self.pitch + self.floor * SETTINGS.pull_weight;
        Some(Lead {
            spot: Spot {
                pose: self.pose,
                bin: self.bin,
                at,
            },
            cost,
        })
    }

    /// Costs are in cells of paint.
    fn fill(&mut self, columns: usize, rows: usize, pull: &Pull) {
        let width = self.width;
        let ideal = (pull.ideal - self.origin) * (1.0 / self.pitch);
        let (rate, radius) = (
            (pull.rate * SETTINGS.pull_weight / self.pitch) as f32,
            (pull.radius / self.pitch) as f32,
        );
        self.costs.resize(width * rows, 0.0);
        for (row, costs) in self.costs.chunks_exact_mut(width).enumerate() {
            for (chunk, costs) in costs.chunks_exact_mut(LANES).enumerate() {
                let sums = &self.sums[row * self.stride + chunk * LANES..];
                let mut paint = [0.0; LANES];
                for &(bottom, top) in &self.reads {
                    let (bottom, top) = (&sums[bottom..bottom + LANES], &sums[top..top + LANES]);
                    for lane in 0..LANES {
                        paint[lane] += top[lane] - bottom[lane];
                    }
                }
                costs.copy_from_slice(&paint);
            }
            if rate > 0.0 {
                let rise = row as f32 - ideal.y as f32;
                for (cost, column) in costs.iter_mut().zip(0_i32..) {
                    let run = column as f32 - ideal.x as f32;
                    let beyond = (run * run + rise * rise).sqrt() - radius;
                    *cost += if beyond > 0.0 { rate * beyond } else { 0.0 };
                }
            }
            costs[columns..].fill(f32::MAX);
            self.least_in_row.push(least(costs));
        }
    }

    fn blank(&mut self, column: usize, row: usize, radius: usize) {
        let width = self.width;
        for row in row.saturating_sub(radius)..(row + radius + 1).min(self.least_in_row.len()) {
            let costs = &mut self.costs[row * width..][..width];
            costs[column.saturating_sub(radius).min(width)..(column + radius + 1).min(width)]
                .fill(f32::MAX);
            self.least_in_row[row] = least(costs);
        }
    }
}

/// A gap wider than the bin says no more than one as wide.
fn gap(layout: &Layout) -> f64 {
    layout.instance.gap.min(layout.instance.room.length())
}

fn least(costs: &[f32]) -> f32 {
    let (chunks, rest) = costs.as_chunks::<4>();
    let mut least = f32x4::splat(f32::MAX);
    for &chunk in chunks {
        least = least.fast_min(chunk.into());
    }
    for &cost in rest {
        least = least.fast_min(f32x4::splat(cost));
    }
    least.fast_reduce_min()
}

/// Cuts a pose into columns. The gap is added on the right and on top, so each pair keeps one.
fn slats(pose: &Pose, gap: f64, pitch: f64) -> Vec<Slat> {
    let width = pose.rotation.bounds.size().x;
    let columns = (((width + gap) / pitch + 0.5) as i32).max(1);
    let outlines: Vec<Vec<Point>> = pose
        .pieces
        .iter()
        .map(|piece| piece.vertices().collect())
        .collect();
    let mut slats: Vec<Slat> = Vec::new();
    for column in 0..columns {
        let x = (f64::from(column) + 0.5) / f64::from(columns) * width;
        let mut spans: Vec<Rect> = (outlines.iter())
            .map(|outline| {
                let cut = ring::edges(outline).filter(|(from, to)| (from.x <= x) != (to.x <= x));
                Rect::around(
                    cut.map(|(from, to)| from + (to - from) * ((x - from.x) / (to.x - from.x))),
                )
            })
            .filter(|span| span.low.y <= span.high.y)
            .collect();
        spans.sort_by(|a, b| a.low.y.total_cmp(&b.low.y));
        for span in spans {
            let (bottom, top) = (
                (span.low.y.max(0.0) / pitch) as f32,
                ((span.high.y + gap) / pitch) as f32,
            );
            match slats.last_mut() {
                Some(last) if last.column == column && bottom <= last.top + 0.01 => {
                    last.top = last.top.max(top)
                }
                _ => slats.push(Slat {
                    column,
                    bottom,
                    top,
                }),
            }
        }
    }
    slats
}
