//! A lattice of parts, and the best way to lay it between four walls.

use super::super::packing::PackedPart;
use crate::problems::irregular::geometry::{Point, Rect};
use crate::problems::irregular::instance::Irregular;
use crate::search::Budget;

/// A bin that holds this many times the copies wanted needs no lattice, and counting them would take long.
const MOST_SURPLUS: f64 = 20.0;

/// The parts of `motif` repeat at every whole combination of the two steps.
#[derive(Clone)]
pub struct Lattice {
    pub motif: Vec<PackedPart>,
    pub along: Point,
    pub across: Point,
}

impl Lattice {
    /// The area that each part takes.
    pub fn cell(&self) -> f64 {
        self.along.cross(self.across).abs() / self.motif.len() as f64
    }

    /// The most parts that fit the bin's first `length`, or at least `wanted` of them.
    ///
    /// Any layout can slide until a part touches the near wall. That leaves its height free, and each part is within
    /// the side walls for one range of heights, so the best is where most of those ranges overlap.
    pub fn fill(
        &self,
        instance: &Irregular,
        length: f64,
        wanted: usize,
        budget: &Budget,
    ) -> Vec<PackedPart> {
        let (width, slack) = (instance.room.y, instance.tolerance / 4.0);
        let longest = (self.motif.iter()).fold(0.0, |longest, part| {
            part.rotation.bounds.size().x.max(longest)
        });
        let length = length.min(3.0 * (wanted as f64 * self.cell() / width + longest));
        if length * width > MOST_SURPLUS * (wanted + 10) as f64 * self.cell() {
            return Vec::new();
        }
        let mut best = Vec::new();
        for anchor in &self.motif {
            let mut parts = Vec::new();
            for part in &self.motif {
                let room = Point::new(length, width) - part.rotation.bounds.size();
                let region =
                    Rect::new(Point::new(0.0, -width), Point::new(room.x, width)).grown(slack);
                let place = |corner: Point| parts.push(PackedPart { corner, ..*part });
                self.points(part.corner - anchor.corner, region, place);
            }
            let lifts = |part: &PackedPart| {
                let room = width - part.rotation.bounds.size().y;
                [-part.corner.y, room - part.corner.y + slack]
            };
            let mut ends =
                [0, 1].map(|end| Vec::from_iter(parts.iter().map(|part| lifts(part)[end])));
            ends.iter_mut()
                .for_each(|ends| ends.sort_by(f64::total_cmp));
            let (mut most, mut lift, mut ended) = (0, 0.0, 0);
            for (begun, &start) in ends[0].iter().enumerate() {
                ended += ends[1][ended..]
                    .iter()
                    .take_while(|&&end| end < start)
                    .count();
                if (begun + 1).saturating_sub(ended) > most {
                    (most, lift) = (begun + 1 - ended, start);
                }
            }
            budget.spend(1 + parts.len() as u64 / 16);
            if most > best.len() {
                parts.retain(|part| (lifts(part)[0]..=lifts(part)[1]).contains(&lift));
                parts.iter_mut().for_each(|part| part.corner.y += lift);
                best = parts;
            }
        }
        best
    }

    /// The lattice's points in `region`, if one is at `origin`.
    fn points(&self, origin: Point, region: Rect, mut found: impl FnMut(Point)) {
        let row_of =
            |point: Point| self.along.cross(point - origin) / self.along.cross(self.across);
        let rows = Rect::around(region.corners().map(|corner| Point::both(row_of(corner))));
        for row in rows.low.x.ceil() as i64..=rows.high.x.floor() as i64 {
            let start = origin + self.across * row as f64;
            let (low, high) = (region.low - start, region.high - start);
            let (mut first, mut last) = (f64::NEG_INFINITY, f64::INFINITY);
            for (step, low, high) in [(self.along.x, low.x, high.x), (self.along.y, low.y, high.y)]
            {
                if low > high || (step == 0.0 && (low > 0.0 || high < 0.0)) {
                    (first, last) = (1.0, 0.0);
                } else if step != 0.0 {
                    first = first.max((low / step).min(high / step));
                    last = last.min((low / step).max(high / step));
                }
            }
            for column in first.ceil() as i64..=last.floor() as i64 {
                found(start + self.along * column as f64);
            }
        }
    }
}
