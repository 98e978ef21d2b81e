//! The lowest stretch of a front in small whole numbers, so that one instruction prices a part at eight rows.
//!
//! Room counts as taken once no probe, a disc of the size of the parts, can reach it. So a part is charged for the
//! notches that it leaves, and is not charged for those that it fills.
//!
//! ```text
//!   │####:::                  # parts
//!   │######::  ( probe )      : taken, as the probe cannot get there
//!   │##::::::
//!   │#######:
//! ```

use super::super::settings::SETTINGS;
use super::front::{self, Front};
use crate::problems::irregular::geometry::{Point, greater};
use wide::i16x8 as Lanes;

const LANES: usize = 8;
/// Depths, along x, are finer than rows.
pub const DEPTHS_PER_ROW: f64 = 4.0;
/// In rows. With [`DEEPEST`], it keeps a sum over a part's rows within an `i16`.
pub const LONGEST_PART: f64 = 47.0;
const DEEPEST: i16 = 600;
/// Too deep for any part or probe.
const WALL: i16 = 2 * DEEPEST;
const WIDEST_PROBE: usize = 24;
/// The most rows at which a part may start, and the rows kept before and after those.
const STARTS: usize = 128;
const BEFORE: usize = 2 * WIDEST_PROBE;
const ROWS: usize = BEFORE + STARTS + LONGEST_PART as usize + 2 * WIDEST_PROBE + 3 * LANES;

type Rows = [i16; ROWS];

/// A part's left side and then its right, as a depth for each of its rows.
pub struct Profile {
    sides: Box<[i16]>,
    length: i16,
    right_sum: i16,
}

impl Profile {
    pub fn new(outline: &[Point], front: &Front) -> Self {
        let size = outline
            .iter()
            .fold(Point::ZERO, |size, &point| size.max(point));
        let thirds = ((3.0 * size.y / front.pitch).ceil() as usize).max(1);
        let rows = ((size.y / front.pitch).round() as usize).clamp(1, front.rows.len());
        let depth = |x: f64| {
            (x / front.pitch * DEPTHS_PER_ROW)
                .round()
                .clamp(0.0, DEEPEST.into()) as i16
        };
        let extents = front::extents(outline, front.pitch / 3.0, thirds);
        let side = |side: usize| (0..rows).map(move |row| (side, (3 * row + 1).min(thirds - 1)));
        let sides: Box<[i16]> = (side(0).chain(side(1)))
            .map(|(side, third)| depth(extents[side][third]))
            .collect();
        Self {
            right_sum: sides[rows..]
                .iter()
                .fold(0, |sum: i16, &depth| sum.wrapping_add(depth)),
            length: depth(size.x),
            sides,
        }
    }

    pub fn rows(&self) -> usize {
        self.sides.len() / 2
    }
}

/// A disc's left side, as a depth for each of its rows.
pub struct Probe {
    side: Vec<i16>,
    length: i16,
}

impl Probe {
    /// `diameter` is in rows.
    pub fn new(diameter: f64) -> Self {
        let rows = (diameter.round() as usize).clamp(1, WIDEST_PROBE);
        let radius = rows as f64 / 2.0;
        let depth = |row: usize| {
            let rise = row as f64 + 0.5 - radius;
            (SETTINGS.fit_probe_point
                * (radius - (radius * radius - rise * rise).sqrt())
                * DEPTHS_PER_ROW)
                .round() as i16
        };
        Self {
            side: (0..rows).map(depth).collect(),
            length: (rows as f64 * DEPTHS_PER_ROW) as i16,
        }
    }

    /// Writes the least depth that it reaches in `count` rows from `first`, and perhaps a few more.
    fn reach(&self, front: &Rows, far: i16, first: usize, count: usize, reach: &mut Rows) {
        let (rows, far) = (self.side.len(), Lanes::splat(far));
        let mut rests = [WALL; ROWS];
        for start in (first + 1 - rows..first + count).step_by(LANES) {
            let rest = rest(front, start, &self.side);
            let sticks_out = (rest + Lanes::splat(self.length)).simd_gt(far);
            rests[start..start + LANES].copy_from_slice(sticks_out.select(far, rest).as_array());
        }
        for start in (first..first + count).step_by(LANES) {
            let mut least = far;
            for (row, &depth) in self.side.iter().enumerate() {
                least = least.min(load(&rests, start - row) + Lanes::splat(depth));
            }
            reach[start..start + LANES].copy_from_slice(least.as_array());
        }
    }
}

#[inline]
fn load(rows: &[i16], start: usize) -> Lanes {
    Lanes::from(
        *rows[start..]
            .first_chunk::<LANES>()
            .expect("the rows are padded"),
    )
}

/// The depths at which a left side meets the front, from each of eight rows.
#[inline]
fn rest(front: &Rows, start: usize, side: &[i16]) -> Lanes {
    let mut most = Lanes::ZERO;
    for (front, &depth) in front[start..start + side.len() + LANES]
        .array_windows::<LANES>()
        .zip(side)
    {
        most = most.max(Lanes::from(*front) - Lanes::splat(depth));
    }
    most
}

pub struct Window {
    /// The smallest first.
    probes: [Probe; 2],
    /// The bin's row at [`BEFORE`], the x at depth 0, and the bin's lowest row with room for a probe.
    first_row: usize,
    base: f64,
    lowest: usize,
    /// The rows of the bin from `first_row` at which a part may start, and those that it may cover.
    starts: usize,
    rows: usize,
    /// The depth of the far wall, or [`DEEPEST`] if that is further.
    far: i16,
    gap: i16,
    front: Rows,
    /// What each probe reaches.
    reached: [Rows; 2],
    /// Running sums, which wrap round, of what is taken.
    taken: Rows,
    /// The least depth in any row.
    shallowest: i16,
}

impl Window {
    pub fn new(probes: [Probe; 2]) -> Self {
        Self {
            probes,
            first_row: 0,
            base: 0.0,
            lowest: 0,
            starts: 0,
            rows: 0,
            far: 0,
            gap: 0,
            front: [0; ROWS],
            reached: [[0; ROWS]; 2],
            taken: [0; ROWS],
            shallowest: 0,
        }
    }

    /// Moves to where the front is lowest.
    pub fn look(&mut self, front: &Front) {
        let span = self.probes[0].side.len().min(front.rows.len());
        let mut level = f64::INFINITY;
        for (row, rows) in front.rows.windows(span).enumerate() {
            let highest = rows.iter().fold(0.0, |most, &x| greater(most, x));
            if highest < level {
                (level, self.lowest) = (highest, row);
            }
        }
        self.first_row =
            (self.lowest.saturating_sub(STARTS / 2)).min(front.rows.len().saturating_sub(STARTS));
        self.base = greater(level - LONGEST_PART / 2.0 * front.pitch, 0.0);
        let depth =
            |x: f64| (x / front.pitch * DEPTHS_PER_ROW + 0.5).clamp(0.0, WALL.into()) as i16;
        for (index, slot) in self.front.iter_mut().enumerate() {
            let x = (self.first_row + index)
                .checked_sub(BEFORE)
                .and_then(|row| front.rows.get(row));
            *slot = x.map_or(WALL, |&x| depth(x - self.base));
        }
        self.rows = (front.rows.len() - self.first_row).min(STARTS + LONGEST_PART as usize);
        self.starts = self.rows.min(STARTS);
        (self.far, self.gap) = (
            depth(front.length - self.base).min(DEEPEST),
            depth(front.gap),
        );
        self.shallowest = self.front.iter().copied().min().unwrap_or(WALL);

        let around = self.rows + 2 * WIDEST_PROBE;
        for (probe, reached) in self.probes.iter().zip(&mut self.reached) {
            probe.reach(
                &self.front,
                self.far,
                BEFORE - WIDEST_PROBE,
                around,
                reached,
            );
        }
        // Deeper rows count as less taken, which keeps the front level.
        let mut sum = 0_i16;
        for row in BEFORE..ROWS {
            self.taken[row] = sum;
            let [near, wide] = [0, 1].map(|probe| f32::from(self.reached[probe][row]));
            let taken = near + SETTINGS.fit_first_wide_share * (wide - near);
            sum = sum.wrapping_add(
                (taken - SETTINGS.fit_level * (taken - f32::from(self.shallowest))) as i16,
            );
        }
    }

    /// Raises the lowest rows, where nothing fits. False once the whole bin is full.
    pub fn give_up(&self, front: &mut Front) -> bool {
        let is_near_wall = self.far < DEEPEST;
        let step = LONGEST_PART * front.pitch;
        let level = if is_near_wall {
            front.length
        } else {
            self.base + step
        };
        let rows = &mut front.rows[self.first_row..][..self.starts];
        rows.iter_mut().for_each(|x| *x = greater(*x, level));
        front.rows.iter().any(|&x| x < front.length)
    }

    /// The cells that are still free.
    pub fn room(&self) -> f32 {
        let rows = self.front[BEFORE..BEFORE + self.rows].iter();
        rows.map(|&depth| i32::from((self.far - depth).max(0)))
            .sum::<i32>() as f32
    }

    pub fn row_of_bin(&self, row: usize) -> usize {
        self.first_row + row - BEFORE
    }

    pub fn depth_of(&self, x: f64, front: &Front) -> f32 {
        ((x - self.base) / front.pitch * DEPTHS_PER_ROW) as f32
    }

    /// Hands on, for each eight rows, the first, the depths at which the part rests, and what it takes of its own rows.
    #[inline]
    fn price(
        &self,
        profile: &Profile,
        ticks: &mut u64,
        mut priced: impl FnMut(usize, Lanes, Lanes),
    ) {
        let (rows, far) = (profile.rows(), Lanes::splat(self.far));
        let starts = self.starts.min(self.rows + 1 - rows);
        let [count, length, right_sum] =
            [rows as i16, profile.length, profile.right_sum].map(Lanes::splat);
        let last_depth = far - Lanes::splat(self.probes[0].length / 2);
        for start in (BEFORE..BEFORE + starts).step_by(LANES) {
            let depth = rest(&self.front, start, &profile.sides[..rows]);
            // Nothing will lie between the far wall and a part that nearly meets it.
            let filled = (depth + length)
                .simd_gt(last_depth)
                .select(far * count, depth * count + right_sum);
            let taken = filled - (load(&self.taken, start + rows) - load(&self.taken, start));
            priced(
                start,
                depth,
                (depth + length)
                    .simd_gt(far)
                    .select(Lanes::splat(i16::MAX), taken),
            );
        }
        *ticks += (starts.div_ceil(LANES) * (6 + rows / 2)) as u64;
    }

    /// The fewest cells that the part takes in its own rows, if it fits at all.
    pub fn least_taken(&self, profile: &Profile, ticks: &mut u64) -> Option<i16> {
        *ticks += 20;
        let mut least = Lanes::splat(i16::MAX);
        self.price(profile, ticks, |_, _, taken| least = least.min(taken));
        Some(least.reduce_min()).filter(|&least| least < i16::MAX)
    }

    /// The row and the depth at which it takes that few.
    pub fn best_row(&self, profile: &Profile, ticks: &mut u64) -> (usize, i16) {
        let mut best = (i16::MAX, BEFORE, 0);
        self.price(profile, ticks, |start, depths, taken| {
            for (lane, &taken) in taken.as_array().iter().enumerate() {
                if taken < best.0 {
                    best = (taken, start + lane, depths.as_array()[lane]);
                }
            }
        });
        (best.1, best.2)
    }

    /// The cells that the part takes there, in its rows and in those around.
    pub fn taken_around(&self, profile: &Profile, row: usize, depth: i16, ticks: &mut u64) -> f32 {
        let (rows, mut front, mut reached) = (profile.rows(), self.front, [0; ROWS]);
        for (front, &right) in front[row..].iter_mut().zip(&profile.sides[rows..]) {
            *front = (depth + right + self.gap).max(*front);
        }
        let mut taken = SETTINGS.fit_level * f32::from(depth - self.shallowest) * rows as f32;
        let shares = [1.0 - SETTINGS.fit_wide_share, SETTINGS.fit_wide_share];
        for ((probe, before), share) in self.probes.iter().zip(&self.reached).zip(shares) {
            let (first, count) = (row - probe.side.len(), rows + 2 * probe.side.len());
            probe.reach(&front, self.far, first, count, &mut reached);
            let lost = reached[first..first + count].iter().zip(&before[first..]);
            taken += share
                * lost
                    .map(|(after, before)| i32::from(after - before))
                    .sum::<i32>() as f32;
            *ticks += (100 + count * probe.side.len() / 4) as u64;
        }
        taken
    }
}
