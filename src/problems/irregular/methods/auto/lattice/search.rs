//! Finds dense lattices of one part, and of a pair of it in two rotations.
//!
//! A lattice is a row and a step to the next row. For any direction, period and shift, the least distance between rows
//! follows exactly from the no-fit polygons. The shift, the direction and the way that a pair touches are each one
//! number, which is sampled and then narrowed down, as a sheet that a lattice just fills leaves no room for error.
//!
//! ```text
//!       A B   A B   A B
//!     A B   A B   A B       ↑ spacing
//!     ├─┤ shift   ├─────┤ period
//! ```

use super::super::packing::{PackedPart, few_rotations};
use super::super::poses::{self, Pose};
use super::super::settings::SETTINGS;
use super::clashes::{Clashes, Rows};
use super::pattern::Lattice;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Turn};
use crate::problems::irregular::instance::Irregular;
use crate::search::Budget;

const AXES: [Point; 2] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
/// Each step narrows a minimum down to 0.618 of its range, so this many give about nine digits.
const NARROWINGS: usize = 42;

type Motif<'a> = [(&'a Pose, Point)];

struct Search<'a> {
    instance: &'a Irregular,
    found: Vec<Lattice>,
}

/// The densest first.
pub fn lattices(instance: &Irregular, item: usize, budget: &Budget) -> Vec<Lattice> {
    let part = &instance.items[item];
    let mut cover = poses::convex_cover(part, f64::INFINITY, SETTINGS.fine, budget);
    if cover.len() > SETTINGS.lattice_most_pieces {
        cover = poses::convex_cover(part, f64::INFINITY, SETTINGS.coarse, budget);
    }
    let poses: Vec<Pose> = few_rotations(instance, part)
        .map(|rotation| Pose::new(instance, item, rotation, &cover))
        .collect();
    let is_half_turn = |a: &Pose, b: &Pose| {
        let turn = (a.rotation.degrees - b.rotation.degrees).abs();
        a.rotation.mirrored == b.rotation.mirrored && (turn - 180.0).abs() < 1e-6
    };
    // A part has the same lattices after a half turn.
    let is_new = |&(rank, pose): &(usize, &Pose)| {
        !poses[..rank].iter().any(|other| is_half_turn(pose, other))
    };
    let singles: Vec<&Pose> = poses
        .iter()
        .enumerate()
        .filter(is_new)
        .map(|(_, pose)| pose)
        .collect();
    let mut pairs: Vec<[&Pose; 2]> = (0..poses.len())
        .flat_map(|second| (0..second).map(move |first| [first, second]))
        .map(|pair| pair.map(|pose| &poses[pose]))
        .collect();
    if pairs.iter().any(|[a, b]| is_half_turn(a, b)) {
        pairs.retain(|[a, b]| is_half_turn(a, b));
    }
    pairs.truncate(SETTINGS.lattice_most_pairs);

    let mut search = Search {
        instance,
        found: Vec::new(),
    };
    let each =
        |rank: usize, count: usize, budget: &Budget| budget.share(1.0 / (count - rank) as f64);
    let stage = budget.share(if pairs.is_empty() { 0.6 } else { 0.3 });
    for (rank, &pose) in singles.iter().enumerate() {
        search.along_walls(
            &[(pose, Point::ZERO)],
            true,
            &each(rank, singles.len(), &stage),
        );
    }
    let stage = budget.share(if pairs.is_empty() { 1.0 } else { 0.3 });
    for (rank, &pose) in singles.iter().enumerate() {
        search.slanted(&[(pose, Point::ZERO)], &each(rank, singles.len(), &stage));
    }
    for (rank, &pair) in pairs.iter().enumerate() {
        search.pair(pair, &each(rank, pairs.len(), budget));
    }
    search.found.sort_by(|a, b| a.cell().total_cmp(&b.cell()));
    search.found
}

impl Search<'_> {
    /// Rows along each wall: as tight as can be, and if `stretches`, also spread so as to end at the far wall, which lets
    /// the next row sink in further. Returns the least cell.
    fn along_walls(&mut self, motif: &Motif, stretches: bool, budget: &Budget) -> f64 {
        let clashes = Clashes::new(self.instance, motif, motif, budget);
        let rows = AXES.map(|axis| clashes.rows(axis));
        let tightest = [0, 1].map(|axis| rows[axis].period(0.0));
        let (mut least, widest) = (f64::INFINITY, SETTINGS.lattice_widest_stretch);
        for stretch in 0..if stretches {
            SETTINGS.lattice_stretches
        } else {
            1
        } {
            for axis in 0..2 {
                let room = (self.instance.room - motif[0].0.rotation.bounds.size()).dot(AXES[axis]);
                // In halves, as every other row may be shifted by half a period.
                let halves = (2.0 * room / tightest[axis]).floor() + 1.0 - stretch as f64;
                let period = match stretch {
                    0 => tightest[axis],
                    _ if halves >= 1.0
                        && 2.0 * room / halves <= widest * tightest[axis]
                        && budget.spend(0) =>
                    {
                        rows[axis].period(2.0 * room / halves)
                    }
                    _ => continue,
                };
                let kept = if stretch == 0 && stretches {
                    usize::MAX
                } else {
                    SETTINGS.lattice_minima
                };
                least = least.min(self.stack(
                    motif,
                    &clashes,
                    &rows[axis],
                    (AXES[axis], period),
                    kept,
                    budget,
                ));
            }
        }
        least
    }

    /// Tight rows in every direction.
    fn slanted(&mut self, motif: &Motif, budget: &Budget) {
        let clashes = Clashes::new(self.instance, motif, motif, budget);
        let count = SETTINGS.lattice_directions;
        let directions = (0..count).map(|step| 180.0 * step as f64 / count as f64);
        minima(directions.collect(), 180.0, budget, &mut |degrees| {
            let along = Turn::degrees(degrees).apply(AXES[0]);
            let rows = clashes.rows(along);
            self.stack(motif, &clashes, &rows, (along, rows.period(0.0)), 1, budget)
        });
    }

    /// Keeps the `kept` best ways to stack rows, and the two regular ones. Returns the least cell.
    fn stack(
        &mut self,
        motif: &Motif,
        clashes: &Clashes,
        rows: &Rows,
        (along, period): (Point, f64),
        kept: usize,
        budget: &Budget,
    ) -> f64 {
        let area = self.instance.items[motif[0].0.item].area * motif.len() as f64;
        let mut spacing = |shift: f64| rows.spacing(period, shift, area / period * (1.0 - 1e-9));
        // A part that drops into a slot of its own width does so only at a corner of a no-fit polygon.
        let mut shifts = Vec::from_iter(
            clashes
                .corners
                .iter()
                .map(|corner| corner.dot(along).rem_euclid(period)),
        );
        shifts.sort_by(f64::total_cmp);
        shifts.dedup_by(|a, b| *a - *b < 1e-9 * period);
        let count = SETTINGS.lattice_shifts;
        let most_corners = if along.x * along.y == 0.0 {
            4 * count
        } else {
            count / 2
        };
        let stride = shifts.len().div_ceil(most_corners).max(1);
        let even = (0..count).map(|step| period * step as f64 / count as f64);
        let shifts = shifts.into_iter().step_by(stride).chain(even).collect();

        let mut best = minima(shifts, period, budget, &mut spacing);
        best.truncate(kept);
        if kept > 1 {
            best.extend([0.0, period / 2.0].map(|shift| (spacing(shift), shift)));
        }
        let part = |&(pose, corner): &(&Pose, Point)| PackedPart {
            item: pose.item,
            rotation: pose.rotation,
            corner,
        };
        self.found
            .extend(best.iter().map(|&(spacing, shift)| Lattice {
                motif: motif.iter().map(part).collect(),
                along: along * period,
                across: along * shift + along.left() * spacing,
            }));
        best.first().map_or(f64::INFINITY, |best| best.0 * period)
    }

    /// First the likeliest ways for two parts to touch, and then all the way round.
    fn pair(&mut self, [fixed, moving]: [&Pose; 2], budget: &Budget) {
        let clashes = Clashes::new(
            self.instance,
            &[(fixed, Point::ZERO)],
            &[(moving, Point::ZERO)],
            budget,
        );
        let outlines = [fixed, moving].map(|pose| {
            let hull = self.instance.items[pose.item].hull.vertices();
            let hull = pose.rotation.turn().ring(hull, -pose.rotation.bounds.low);
            Vec::from_iter(hull.iter().copied().step_by(hull.len().div_ceil(40)))
        });
        let hull_area = |offset: Point| {
            let moved = outlines[1].iter().map(|&point| point + offset);
            budget.spend(1 + outlines[0].len() as u64 / 10);
            ring::area(&ring::hull(
                &outlines[0].iter().copied().chain(moved).collect::<Ring>(),
            ))
        };
        let level = fixed.rotation.bounds.size() - moving.rotation.bounds.size();
        let middle = fixed.centre - moving.centre;
        let touching = |degrees: f64| {
            let direction = Turn::degrees(degrees).apply(AXES[0]);
            middle + direction * clashes.first_free(middle, direction, 0.0)
        };
        let round = |count: usize| {
            Vec::from_iter((0..count).map(|step| 360.0 * step as f64 / count as f64))
        };

        let snug = minima(round(72), 360.0, &budget.share(0.2), &mut |degrees| {
            hull_area(touching(degrees))
        });
        let mut offsets = Vec::from_iter(
            snug.iter()
                .take(SETTINGS.lattice_minima)
                .map(|&(_, degrees)| touching(degrees)),
        );
        for direction in [AXES[0], AXES[1], -AXES[0], -AXES[1]] {
            offsets.push(level * 0.5 + direction * clashes.first_free(level * 0.5, direction, 0.0));
        }
        let listing = budget.share(0.2);
        let free = (clashes.corners.iter())
            .take_while(|_| listing.spend(0))
            .filter(|&&corner| clashes.is_free(corner));
        let mut corners = Vec::from_iter(free.map(|&corner| (hull_area(corner), corner)));
        corners.sort_by(|a, b| a.0.total_cmp(&b.0));
        corners.dedup_by(|a, b| (a.1 - b.1).length() < self.instance.tolerance);
        offsets.extend(
            corners
                .iter()
                .take(SETTINGS.lattice_corners)
                .map(|corner| corner.1),
        );

        let motif = |offset: Point| [(fixed, Point::ZERO), (moving, offset)];
        let mut best = (f64::INFINITY, offsets[0]);
        let mut measure = |search: &mut Self, offset: Point, budget: &Budget| {
            let cell = search.along_walls(&motif(offset), false, budget);
            if cell < best.0 {
                best = (cell, offset);
            }
            cell
        };
        let stage = budget.share(0.7);
        for (_, offset) in offsets
            .into_iter()
            .enumerate()
            .take_while(|(rank, _)| *rank == 0 || stage.spend(0))
        {
            measure(self, offset, &stage);
        }
        let stage = budget.share(0.6);
        minima(round(36), 360.0, &stage, &mut |degrees| {
            measure(self, touching(degrees), &stage)
        });
        self.along_walls(&motif(best.1), true, &budget.share(0.5));
        self.slanted(&motif(best.1), budget);
    }
}

/// The values and the places of a function that repeats after `period`, least first: its best few local minima,
/// narrowed down by golden section, and the other samples. With no budget there is one sample.
fn minima(
    mut places: Vec<f64>,
    period: f64,
    budget: &Budget,
    function: &mut dyn FnMut(f64) -> f64,
) -> Vec<(f64, f64)> {
    places.sort_by(f64::total_cmp);
    places.dedup_by(|a, b| *a - *b < 1e-9 * period);
    let mut samples: Vec<(f64, f64)> = Vec::new();
    for place in places {
        if samples.is_empty() || budget.spend(0) {
            samples.push((function(place), place));
        }
    }
    let count = samples.len();
    let around = |at: usize| [samples[(at + count - 1) % count], samples[(at + 1) % count]];
    let is_dip = |&at: &usize| {
        let [before, after] = around(at).map(|sample| sample.0 / samples[at].0 - 1.0);
        before.min(after) >= -1e-12 && before.max(after) > 1e-12
    };
    let mut dips = Vec::from_iter(
        (0..count)
            .filter(is_dip)
            .map(|at| (samples[at].0, at as f64)),
    );
    dips.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut narrowed = Vec::new();
    for at in dips
        .iter()
        .take(SETTINGS.lattice_minima)
        .map(|dip| dip.1 as usize)
    {
        let ((mut least, mut place), [before, after]) = (samples[at], around(at));
        let mut ends = [
            -(place - before.1).rem_euclid(period),
            (after.1 - place).rem_euclid(period),
        ]
        .map(|end| place + end);
        for _ in (0..NARROWINGS).take_while(|_| budget.spend(0)) {
            let wider = usize::from(ends[1] - place > place - ends[0]);
            let trial = place + 0.381_966 * (ends[wider] - place);
            let value = function(trial);
            if value < least {
                (ends[1 - wider], least, place) = (place, value, trial);
            } else {
                ends[wider] = trial;
            }
        }
        narrowed.push((at, (least, place)));
    }
    narrowed
        .into_iter()
        .for_each(|(at, sample)| samples[at] = sample);
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples
}
