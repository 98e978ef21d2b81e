//! The offsets at which some parts clash with others, and the least steps at which they repeat without a clash.

use super::super::poses::Pose;
use crate::problems::irregular::geometry::sides::{self, Sides};
use crate::problems::irregular::geometry::{Point, Rect};
use crate::problems::irregular::instance::Irregular;
use crate::search::Budget;
use std::cell::Cell;
use std::ops::Range;

/// Parts so slender that they pass more neighbours than this are simply kept clear of the rest.
const MOST_NEIGHBOURS: usize = 48;

/// A convex no-fit polygon.
struct Region {
    sides: Range<usize>,
    corners: Range<usize>,
}

pub struct Clashes<'a> {
    sides: Vec<Sides>,
    pub corners: Vec<Point>,
    regions: Vec<Region>,
    noise: f64,
    budget: &'a Budget,
    /// Nanoseconds of work, about, that the budget has yet to be charged.
    ticks: Cell<usize>,
}

/// The clashes as a row along one direction meets them.
pub struct Rows<'a> {
    clashes: &'a Clashes<'a>,
    along: Point,
    /// Around each region, with x along the row.
    boxes: Vec<Rect>,
    whole: Rect,
}

impl<'a> Clashes<'a> {
    /// Each part is a pose and its position.
    pub fn new(
        instance: &Irregular,
        fixed: &[(&Pose, Point)],
        moving: &[(&Pose, Point)],
        budget: &'a Budget,
    ) -> Self {
        let (mut sides, mut corners, mut regions, mut planes) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let pieces = |&(pose, at): &(&Pose, Point)| {
            pose.pieces
                .iter()
                .map(|piece| (piece.clone(), at))
                .collect::<Vec<_>>()
        };
        let [fixed, moving] =
            [fixed, moving].map(|parts| Vec::from_iter(parts.iter().flat_map(pieces)));
        for ((one, here), (other, there)) in fixed
            .iter()
            .flat_map(|one| moving.iter().map(move |other| (one, other)))
        {
            one.no_fit(*here - *there, other, instance.gap, &mut planes);
            // With a gap, the last four only blunt the corners.
            let in_order = &planes[..planes.len() - if instance.gap > 0.0 { 4 } else { 0 }];
            let first = corners.len();
            for (a, b) in in_order.iter().zip(in_order.iter().cycle().skip(1)) {
                let sine = a.normal.cross(b.normal);
                if sine > 1e-7 {
                    corners.push(
                        (a.normal.left() * b.offset - b.normal.left() * a.offset) * (1.0 / sine),
                    );
                }
            }
            regions.push(Region {
                sides: sides::pack(&planes, &mut sides),
                corners: first..corners.len(),
            });
        }
        Self {
            ticks: Cell::new(30 * corners.len()),
            sides,
            corners,
            regions,
            noise: instance.tolerance / 50.0,
            budget,
        }
    }

    fn spend(&self, ticks: usize) {
        let ticks = self.ticks.get() + ticks;
        self.budget.spend(ticks as u64 / 1000);
        self.ticks.set(ticks % 1000);
    }

    fn passage(&self, region: &Region, at: Point, along: Point) -> Option<[f64; 2]> {
        self.ticks
            .set(self.ticks.get() + 10 + 4 * region.sides.len());
        sides::passage(&self.sides[region.sides.clone()], at, along, self.noise)
    }

    /// The first free point on a line, at `start` or beyond.
    pub fn first_free(&self, at: Point, along: Point, start: f64) -> f64 {
        let mut spans = Vec::from_iter(
            self.regions
                .iter()
                .filter_map(|region| self.passage(region, at, along)),
        );
        self.spend(100);
        self.past(&mut spans, start)
    }

    pub fn is_free(&self, at: Point) -> bool {
        self.spend(self.sides.len());
        (self.regions.iter())
            .all(|region| sides::depth(&self.sides[region.sides.clone()], at) <= self.noise)
    }

    /// The least number from `start` that is in none of the spans.
    fn past(&self, spans: &mut [[f64; 2]], start: f64) -> f64 {
        spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let noise = self.noise / MOST_NEIGHBOURS as f64;
        (spans.iter()).fold(start, |free, &[from, to]| {
            if from + noise < free && free < to {
                to
            } else {
                free
            }
        })
    }

    /// The least step from `start` of which no multiple clashes. `blocked` gives the clashes on the line of each multiple,
    /// and there are none past `reach`.
    fn least_step(
        &self,
        start: f64,
        reach: f64,
        blocked: &mut dyn FnMut(f64, &mut Vec<[f64; 2]>),
    ) -> f64 {
        let (mut step, mut spans) = (start, Vec::new());
        for multiple in (1..=MOST_NEIGHBOURS).map(|multiple| multiple as f64) {
            if multiple * step >= reach {
                break;
            }
            let known = spans.len();
            blocked(multiple, &mut spans);
            spans[known..]
                .iter_mut()
                .for_each(|span| *span = span.map(|end| end / multiple));
            if multiple == MOST_NEIGHBOURS as f64 {
                step = reach / multiple;
            }
            spans.retain(|span| span[1] > step);
            step = self.past(&mut spans, step);
            self.spend(60 + 2 * self.regions.len() + 20 * spans.len());
        }
        step
    }

    pub fn rows(&self, along: Point) -> Rows<'_> {
        let around = |region: &Region| {
            let corners = self.corners[region.corners.clone()].iter();
            Rect::around(corners.map(|&corner| Point::new(along.dot(corner), along.cross(corner))))
                .grown(self.noise)
        };
        let boxes: Vec<Rect> = self.regions.iter().map(around).collect();
        self.spend(5 * self.corners.len());
        Rows {
            clashes: self,
            along,
            whole: boxes
                .iter()
                .fold(Rect::around([]), |whole, &rect| whole.join(rect)),
            boxes,
        }
    }
}

impl Rows<'_> {
    /// The least period, from `start`, at which the parts repeat along one row.
    pub fn period(&self, start: f64) -> f64 {
        let Self { clashes, along, .. } = *self;
        let start = start.max(self.whole.high.x / MOST_NEIGHBOURS as f64);
        clashes.least_step(start, self.whole.high.x, &mut |_, spans| {
            spans.extend(
                (clashes.regions.iter())
                    .filter_map(|region| clashes.passage(region, Point::ZERO, along)),
            );
        })
    }

    /// The least distance, from `start`, between rows of this `period` when each is shifted by `shift` from the last.
    pub fn spacing(&self, period: f64, shift: f64, start: f64) -> f64 {
        let Self { clashes, along, .. } = *self;
        clashes.least_step(start, self.whole.high.y, &mut |multiple, spans| {
            let mut x = self.whole.low.x + (multiple * shift - self.whole.low.x).rem_euclid(period);
            while x < self.whole.high.x {
                for (region, rect) in clashes.regions.iter().zip(&self.boxes) {
                    if (rect.low.x < x) & (x < rect.high.x) & (rect.high.y > multiple * start) {
                        spans.extend(clashes.passage(region, along * x, along.left()));
                    }
                }
                x += period;
            }
        })
    }
}
