//! BL4 and BL4SWIRL (the paper's sections 3.1 and 3.2): the heaviest part first, into the first bin
//! that takes it, trying the lightest quadrant first.
//!
//! The paper does not say when a part is in a quadrant. Here it is when one corner cell of its
//! bounding box is: the lower left for BL4, and the one facing the quadrant's outer corner for
//! BL4SWIRL. The paper does not rotate; we try the allowed rotations and keep the earliest place.
//! Its algorithm drops a part that fits no raster; we give that part a bin of its own.

use super::events::{Action, Attempt, Event, RasterBin, Reason};
use crate::problems::irregular::bounds;
use crate::problems::irregular::geometry::Point;
use crate::problems::irregular::geometry::ring::Ring;
use crate::problems::irregular::instance::{Aim, Irregular, Rotation};
use crate::problems::irregular::plan::{Placed, Plan};
use crate::problems::irregular::raster::{self, MOST_CELLS, Sheet, Stamp};
use crate::search::{Budget, Gate, Tracer};
use std::ops::Range;

const MOST_ROTATIONS: usize = 24;
const MOST_CELLS_A_SIDE: f64 = 50_000.0;
/// Whether each quadrant is on the right, and whether it is on top, in the paper's order.
pub const QUADRANTS: [[bool; 2]; 4] = [[false, true], [false, false], [true, false], [true, true]];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule {
    BottomLeft,
    Swirl,
}

/// An order of scanning. A bin is kept once for each, turned so that one routine serves all.
#[derive(Clone, Copy)]
struct Scan {
    /// Whether x, and y, are counted from the far wall.
    mirrored: [bool; 2],
    by_rows: bool,
}

impl Scan {
    /// From x and y to line and cell, or back.
    fn swap<T>(self, [a, b]: [T; 2]) -> [T; 2] {
        if self.by_rows { [b, a] } else { [a, b] }
    }

    /// Mirrors the corner of a box of `size` within `whole`.
    fn mirror(self, corner: [i32; 2], size: [i32; 2], whole: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| {
            if self.mirrored[axis] {
                whole[axis] - size[axis] - corner[axis]
            } else {
                corner[axis]
            }
        })
    }
}

/// An item in one rotation.
struct Pose {
    rotation: Rotation,
    /// One for each scan; the first scan is always plain bottom-left.
    stamps: Vec<Stamp>,
    /// For each quadrant of the bin being tried, the lines before this one are known not to fit.
    resume: [i32; 4],
}

struct Bin {
    /// One for each scan, or none if a part too large for the raster has the bin to itself.
    sheets: Vec<Sheet>,
    weights: [f64; 4],
}

struct Packer<'a> {
    instance: &'a Irregular,
    rule: Rule,
    grid: f64,
    /// Columns and rows.
    cells: [i32; 2],
    scans: Vec<Scan>,
    bins: Vec<Bin>,
    placed: Vec<Placed>,
    budget: Budget,
    tracer: Tracer<Irregular>,
}

pub(super) fn solve(instance: &Irregular, rule: Rule, gate: &mut Gate<Irregular>) {
    match instance.aim {
        Aim::Roll => return gate.decline(Reason::Roll),
        Aim::Offcut => return gate.decline(Reason::Offcut),
        Aim::Balance => {}
    }
    let grid = raster::grid(instance);
    gate.notes().raster_grid = Some(grid);
    bounds::prove(instance, &gate.budget(), gate);
    let mut scans = vec![Scan {
        mirrored: [false; 2],
        by_rows: false,
    }];
    if rule == Rule::Swirl {
        scans.extend((0..4).map(|quadrant| Scan {
            mirrored: QUADRANTS[quadrant],
            by_rows: quadrant % 2 == 1,
        }));
    }
    let cells = [instance.room.x, instance.room.y]
        .map(|side| (side / grid + raster::slack(instance, grid)).floor());
    let most_bins = MOST_CELLS / (scans.len() as f64 * (cells[0] + 64.0) * (cells[1] + 64.0));
    if cells[0].max(cells[1]) > MOST_CELLS_A_SIDE || most_bins < 1.0 {
        return gate.decline(Reason::GridTooFine(grid));
    }
    let mut packer = Packer {
        instance,
        rule,
        grid,
        cells: cells.map(|count| count as i32),
        scans,
        bins: Vec::new(),
        placed: Vec::new(),
        budget: gate.budget(),
        tracer: gate.tracer(),
    };
    let cells = packer.cells;
    packer
        .tracer
        .milestone(|| packer.event(Attempt::Started { cells }, 0));

    let mut order: Vec<_> = instance.wanted().collect();
    order.sort_by(|a, b| b.1.weight.total_cmp(&a.1.weight));
    for (item, _) in order {
        let mut poses = packer.poses(item);
        // A bin that refused one copy refuses the next too.
        let mut bin = 0;
        for _ in 0..instance.items[item].quantity {
            while !packer.place(item, &mut poses, bin) {
                bin += 1;
                poses.iter_mut().for_each(|pose| pose.resume = [0; 4]);
                if !packer.budget.spend(0) {
                    return;
                }
                if bin as f64 >= most_bins {
                    return gate.decline(Reason::GridTooFine(grid));
                }
            }
            if !packer.budget.spend(2) {
                return;
            }
        }
    }
    gate.offer(Plan::new(instance, &packer.placed));
}

impl Packer<'_> {
    /// The item's rotations that fit an empty raster.
    fn poses(&self, item: usize) -> Vec<Pose> {
        let (item, slack) = (
            &self.instance.items[item],
            raster::slack(self.instance, self.grid),
        );
        // A gap wider than the bin says no more than one as wide.
        let gap = Point::both(
            (self.instance.gap / self.grid).min(f64::from(self.cells[0].max(self.cells[1]))),
        );
        let pose = |rotation: Rotation| {
            let size = <[f64; 2]>::from(rotation.bounds.size())
                .map(|side| (side / self.grid - slack).ceil().max(1.0));
            if size[0] > f64::from(self.cells[0])
                || size[1] > f64::from(self.cells[1])
                || !self.budget.spend(0)
            {
                return None;
            }
            let rings = item.rings_in(rotation);
            let stamp = |scan: &Scan| {
                let view = |&point: &Point| {
                    let cell = [point.x / self.grid, point.y / self.grid];
                    scan.swap([0, 1].map(|axis| {
                        if scan.mirrored[axis] {
                            size[axis] - cell[axis]
                        } else {
                            cell[axis]
                        }
                    }))
                    .into()
                };
                let rings: Vec<Ring> = rings
                    .iter()
                    .map(|ring| ring.iter().map(view).collect())
                    .collect();
                let stamp = Stamp::new(&rings, gap, slack);
                self.budget
                    .spend(1 + (item.vertices() / 20 + stamp.halo.len() / 8) as u64);
                Stamp {
                    size: scan.swap(size.map(|side| side as i32)),
                    ..stamp
                }
            };
            Some(Pose {
                rotation,
                stamps: self.scans.iter().map(stamp).collect(),
                resume: [0; 4],
            })
        };
        item.some_rotations(MOST_ROTATIONS)
            .filter_map(pose)
            .collect()
    }

    /// Tries one bin, opening it if it is new.
    fn place(&mut self, item: usize, poses: &mut [Pose], bin: usize) -> bool {
        if bin == self.bins.len() {
            let sheets = self
                .scans
                .iter()
                .filter(|_| !poses.is_empty())
                .map(|scan| Sheet::new(scan.swap(self.cells)));
            self.bins.push(Bin {
                sheets: sheets.collect(),
                weights: [0.0; 4],
            });
            if poses.is_empty() {
                self.placed.push(Placed::new(
                    self.instance,
                    item,
                    self.instance.items[item].fitting[0],
                    bin,
                    Point::ZERO,
                ));
                self.tracer
                    .step(|| self.event(Attempt::OwnBin { item }, bin));
                return true;
            }
        }
        if self.bins[bin].sheets.is_empty() {
            return false;
        }
        let (weights, mut quadrants) = (self.bins[bin].weights, [0, 1, 2, 3]);
        quadrants.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        for quadrant in quadrants {
            self.tracer
                .step(|| self.event(Attempt::Tried { item, quadrant }, bin));
            if let Some((pose, corner)) = self.search(poses, bin, quadrant) {
                self.take(item, &poses[pose], bin, corner);
                self.tracer
                    .step(|| self.event(Attempt::Placed { item, quadrant }, bin));
                return true;
            }
        }
        self.tracer
            .step(|| self.event(Attempt::NoRoom { item }, bin));
        false
    }

    /// The cells of one half of an axis.
    fn half(&self, axis: usize, far: bool) -> Range<i32> {
        if far {
            self.cells[axis] / 2..self.cells[axis]
        } else {
            0..self.cells[axis] / 2
        }
    }

    /// The pose that fits earliest in the quadrant, and its lower-left cell.
    fn search(&self, poses: &mut [Pose], bin: usize, quadrant: usize) -> Option<(usize, [i32; 2])> {
        let view = if self.rule == Rule::Swirl {
            quadrant + 1
        } else {
            0
        };
        let scan = self.scans[view];
        let [lines, cells] = scan.swap([0, 1].map(|axis| {
            let half = self.half(axis, QUADRANTS[quadrant][axis]);
            if scan.mirrored[axis] {
                0..half.end - half.start
            } else {
                half
            }
        }));
        let fit = |(index, pose): (usize, &mut Pose)| {
            let untried = lines.start.max(pose.resume[quadrant])..lines.end;
            let place = self.bins[bin].sheets[view].first_fit(
                &pose.stamps[view],
                untried,
                cells.clone(),
                &self.budget,
            );
            pose.resume[quadrant] = place.map_or(lines.end, |[line, _]| line);
            Some((place?, index))
        };
        let (place, pose) = poses.iter_mut().enumerate().filter_map(fit).min()?;
        Some((
            pose,
            scan.mirror(scan.swap(place), poses[pose].stamps[0].size, self.cells),
        ))
    }

    /// Marks the cells, and shares the part's weight among the quadrants by its cells in each.
    fn take(&mut self, item: usize, pose: &Pose, bin: usize, corner: [i32; 2]) {
        let plain = &pose.stamps[0];
        for ((scan, stamp), sheet) in self
            .scans
            .iter()
            .zip(&pose.stamps)
            .zip(&mut self.bins[bin].sheets)
        {
            sheet.take(
                stamp,
                scan.swap(scan.mirror(corner, plain.size, self.cells)),
            );
        }
        for (quadrant, [right, top]) in QUADRANTS.into_iter().enumerate() {
            let (columns, rows) = (self.half(0, right), self.half(1, top));
            let runs = plain
                .runs
                .iter()
                .filter(|run| columns.contains(&(corner[0] + run.line)));
            let cells = runs.map(|run| {
                f64::from(
                    ((corner[1] + run.end).min(rows.end) - (corner[1] + run.start).max(rows.start))
                        .max(0),
                )
            });
            self.bins[bin].weights[quadrant] +=
                self.instance.items[item].weight * (cells.sum::<f64>() / plain.cells as f64);
        }
        let at = Point::new(f64::from(corner[0]), f64::from(corner[1])) * self.grid;
        self.placed
            .push(Placed::new(self.instance, item, pose.rotation, bin, at));
        self.budget.spend(plain.runs.len() as u64 / 20);
    }

    fn event(&self, attempt: Attempt, index: usize) -> Event {
        let weights = self.bins.get(index).map_or([0.0; 4], |bin| bin.weights);
        Event {
            placed: self.placed.clone(),
            bins: self.bins.len(),
            action: Action::Scanned(
                attempt,
                RasterBin {
                    index,
                    grid: self.grid,
                    weights,
                },
            ),
        }
    }
}
