//! How far a bin is filled at each height. It errs on the safe side, so parts that rest on it are apart.
//!
//! The width is cut into rows for choosing a part, and each row into thin bands for placing it.

use super::super::settings::SETTINGS;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, greater, lesser};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use wide::f64x2;

const BANDS_PER_ROW: usize = 24;
/// With more, finding the lowest row would take longer than choosing a part.
const MOST_ROWS: f64 = 4096.0;

pub struct Front {
    /// The width of a row.
    pub pitch: f64,
    pub length: f64,
    pub gap: f64,
    /// The front near the middle of each row. Rows that no part fits are raised.
    pub rows: Vec<f64>,
    /// The least x that is free, the gap included, all across each band.
    bands: Vec<f64>,
    width: f64,
    noise: f64,
    /// The gap's reach along x, by the number of bands between.
    halo: Vec<f64>,
}

/// The least and the greatest x of an outline in each of `count` bands, counted from y = 0.
pub fn extents(outline: &[Point], band: f64, count: usize) -> [Vec<f64>; 2] {
    let (mut left, mut right) = (vec![f64::INFINITY; count], vec![f64::NEG_INFINITY; count]);
    for (from, to) in ring::edges(outline) {
        // The outline runs counter-clockwise, so its rising edges face right.
        let rises = to.y > from.y;
        let (low, high) = if rises { (from, to) } else { (to, from) };
        let first = ((low.y / band + 1e-9) as usize).min(count - 1);
        let last = ((high.y / band - 1e-9) as usize).clamp(first, count - 1);
        let slope = (high.x - low.x) / (high.y - low.y);
        let mut enters = low.x;
        for index in first..=last {
            let leaves = match index == last {
                true => high.x,
                false => low.x + slope * ((index + 1) as f64 * band - low.y),
            };
            if rises {
                right[index] = greater(right[index], greater(enters, leaves));
            } else if high.y > low.y {
                left[index] = lesser(left[index], lesser(enters, leaves));
            }
            enters = leaves;
        }
    }
    [left, right]
}

impl Front {
    /// `None` if rows of about `pitch` are too many, or the gap is larger than the `longest` part.
    pub fn new(instance: &Irregular, pitch: f64, longest: f64) -> Option<Self> {
        let (rows, gap) = ((instance.room.y / pitch).floor().max(1.0), instance.gap);
        let pitch = instance.room.y / rows;
        let band = pitch / BANDS_PER_ROW as f64;
        let reach = |between: usize| {
            (gap * gap - (between.saturating_sub(1) as f64 * band).powi(2))
                .max(0.0)
                .sqrt()
        };
        let is_workable = rows <= MOST_ROWS && gap <= longest && longest <= MOST_ROWS * pitch;
        is_workable.then(|| Self {
            pitch,
            length: instance.room.x,
            gap,
            rows: vec![0.0; rows as usize],
            bands: vec![0.0; rows as usize * BANDS_PER_ROW],
            width: instance.room.y,
            noise: instance.tolerance / 2.0,
            halo: (0..=(gap / band).ceil() as usize).map(reach).collect(),
        })
    }

    pub fn clear(&mut self) {
        self.rows.fill(0.0);
        self.bands.fill(0.0);
    }

    pub fn outline(&self, item: &Item, rotation: Rotation) -> Ring {
        rotation.turn().ring(&item.rings[0], -rotation.bounds.low)
    }

    fn band(&self) -> f64 {
        self.pitch / BANDS_PER_ROW as f64
    }

    fn extents(&self, outline: &[Point]) -> [Vec<f64>; 2] {
        let height = outline
            .iter()
            .fold(0.0, |height, point| greater(height, point.y));
        let count = (height / self.band() - 1e-9).ceil() as usize;
        extents(outline, self.band(), count.clamp(1, self.bands.len()))
    }

    /// Where the corner of a part of this `size` comes to rest, as far left as it can near `row`, if that is in the bin.
    pub fn rest(
        &self,
        outline: &[Point],
        size: Point,
        row: usize,
        ticks: &mut u64,
    ) -> Option<Point> {
        let [left, _] = self.extents(outline);
        let highest = (((self.width - size.y) / self.band() + 1e-9) as usize)
            .min(self.bands.len() - left.len());
        let (aim, play) = (row * BANDS_PER_ROW, SETTINGS.fit_play);
        let mut best = (f64::INFINITY, 0);
        let mut near = |first: usize, last: usize, step: usize| {
            for offset in (first.min(highest)..last.min(highest))
                .step_by(step)
                .chain([last.min(highest)])
            {
                let x = stop(&self.bands[offset..], &left);
                *ticks += left.len() as u64 / 3;
                if (x, offset) < best {
                    best = (x, offset);
                }
            }
            best.1
        };
        let rough = near(aim.saturating_sub(play), aim + play, 6);
        near(rough.saturating_sub(4), rough + 4, 2);
        *ticks += 6 * left.len() as u64;
        (best.0 + size.x <= self.length + self.noise)
            .then(|| Point::new(best.0, best.1 as f64 * self.band()))
    }

    pub fn add(&mut self, outline: &[Point], corner: Point, ticks: &mut u64) {
        let [_, right] = self.extents(outline);
        let (first, spread) = (
            (corner.y / self.band()).round() as usize,
            self.halo.len() - 1,
        );
        for shift in 0..=2 * spread {
            let (start, x) = (first + shift, corner.x + self.halo[shift.abs_diff(spread)]);
            let bands = self.bands.iter_mut().skip(start.saturating_sub(spread));
            for (band, &right) in bands.zip(right.iter().skip(spread.saturating_sub(start))) {
                *band = greater(*band, x + right);
            }
        }
        let touched = first.saturating_sub(spread) / BANDS_PER_ROW
            ..=(first + right.len() + spread) / BANDS_PER_ROW;
        for row in touched.take_while(|&row| row * BANDS_PER_ROW < self.bands.len()) {
            let middle =
                &self.bands[row * BANDS_PER_ROW + BANDS_PER_ROW / 3..][..BANDS_PER_ROW / 3];
            self.rows[row] = middle
                .iter()
                .fold(self.rows[row], |most, &x| greater(most, x));
        }
        *ticks += (right.len() * (7 + spread)) as u64;
    }
}

/// The least x, from 0, at which a part whose left side is `left` clears the bands.
fn stop(bands: &[f64], left: &[f64]) -> f64 {
    let ((bands, last_bands), (left, last)) =
        (bands[..left.len()].as_chunks::<4>(), left.as_chunks::<4>());
    let mut most = [f64x2::ZERO; 2];
    for (band, left) in bands.iter().zip(left) {
        most[0] =
            most[0].fast_max(f64x2::from([band[0], band[1]]) - f64x2::from([left[0], left[1]]));
        most[1] =
            most[1].fast_max(f64x2::from([band[2], band[3]]) - f64x2::from([left[2], left[3]]));
    }
    let most = most[0].fast_max(most[1]).fast_reduce_max();
    (last_bands.iter().zip(last)).fold(most, |most, (band, left)| greater(most, band - left))
}
