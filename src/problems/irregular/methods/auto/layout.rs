//! The state of the search: every part has a spot in a bin, and parts may overlap. Each overlapping
//! pair and each bin that is off balance carries a penalty, which grows while the fault lasts.

use super::obstacles::Obstacles;
use super::packing::{Bins, PackedPart};
use super::poses::{Pose, Poses};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::{Point, Rect, greater};
use crate::problems::irregular::instance::Irregular;
use crate::problems::irregular::methods::events::{Action, Change, Event, Faults};
use crate::problems::irregular::plan::Placed;
use crate::search::Budget;

/// The search counts its work in ticks, of which this many make one unit of the budget.
pub const TICKS_PER_UNIT: u64 = 650;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub pose: usize,
    pub bin: usize,
    pub at: Point,
}

/// Two parts that overlap, or lately did. Both hold a copy.
#[derive(Clone, Copy)]
pub struct Link {
    pub other: usize,
    pub overlap: f64,
    pub penalty: f64,
}

#[derive(Clone, Default)]
pub struct Bin {
    pub parts: Vec<usize>,
    /// The bounding box of each of `parts`.
    pub boxes: Vec<Rect>,
    pub area: f64,
    pub weight: f64,
    /// About the target.
    pub moment: Point,
    pub penalty: f64,
    /// Where its far wall stands.
    pub length: f64,
}

impl Bin {
    /// From the target to the centre of gravity.
    pub fn lean(&self) -> Point {
        if self.parts.is_empty() {
            Point::ZERO
        } else {
            self.moment * (1.0 / self.weight)
        }
    }
}

pub struct Layout<'a> {
    pub instance: &'a Irregular,
    pub poses: &'a Poses,
    pub spots: Vec<Spot>,
    pub bins: Vec<Bin>,
    pub links: Vec<Vec<Link>>,
    /// How far from the target a bin's centre of gravity may be.
    pub leeway: f64,
    /// The last bin may grow to this length, if that ends its overlap.
    pub ceiling: f64,
    /// Overlap no deeper than this is rounding. It is far below the checker's tolerance.
    pub noise: f64,
    /// The girth of an average part.
    pub girth: f64,
    obstacles: Obstacles,
    /// Ticks of work since the budget was last charged.
    pub work: u64,
}

impl<'a> Layout<'a> {
    /// The parts of `bins` are taken to be apart. Their simplified outlines may overlap a little, which
    /// comes to light only when one of them moves.
    pub fn new(instance: &'a Irregular, poses: &'a Poses, bins: &[Vec<PackedPart>]) -> Self {
        let contents = bins
            .iter()
            .enumerate()
            .flat_map(|(bin, contents)| contents.iter().map(move |packed| (bin, packed)));
        let spots: Vec<Spot> = contents
            .map(|(bin, packed)| Spot {
                pose: poses.index_of(packed.item, packed.rotation),
                bin,
                at: packed.corner,
            })
            .collect();
        let mut layout = Self {
            instance,
            poses,
            bins: vec![
                Bin {
                    penalty: 1.0,
                    length: instance.room.x,
                    ..Bin::default()
                };
                bins.len()
            ],
            links: vec![Vec::new(); spots.len()],
            leeway: f64::INFINITY,
            ceiling: 0.0,
            noise: instance.tolerance / SETTINGS.noise_per_tolerance,
            girth: poses.girth,
            obstacles: Obstacles::default(),
            work: 50 * spots.len() as u64,
            spots,
        };
        (0..layout.spots.len()).for_each(|part| layout.enter(part));
        layout
    }

    /// Drops one more part into `bin`, whatever lies there.
    pub fn add(&mut self, packed: &PackedPart, bin: usize) {
        self.spots.push(Spot {
            pose: self.poses.index_of(packed.item, packed.rotation),
            bin,
            at: packed.corner,
        });
        self.links.push(Vec::new());
        self.enter(self.spots.len() - 1);
        self.relink(self.spots.len() - 1);
    }

    pub fn packing(&self) -> Bins {
        let packed = |&part: &usize| PackedPart {
            item: self.pose(part).item,
            rotation: self.pose(part).rotation,
            corner: self.spots[part].at,
        };
        self.bins
            .iter()
            .map(|bin| bin.parts.iter().map(packed).collect())
            .collect()
    }

    pub fn placed(&self, spot: Spot) -> Placed {
        let pose = &self.poses.all[spot.pose];
        Placed::new(self.instance, pose.item, pose.rotation, spot.bin, spot.at)
    }

    pub fn event(&self, change: Change) -> Event {
        let faults = Faults {
            overlapping: (0..self.spots.len())
                .map(|part| self.overlaps(part))
                .collect(),
            leeway: self.leeway.is_finite().then_some(self.leeway),
        };
        Event {
            placed: self.spots.iter().map(|&spot| self.placed(spot)).collect(),
            bins: self.bins.len(),
            action: Action::Searched(change, faults),
        }
    }

    /// Spends the work done, and says whether the search may go on.
    pub fn charge(&mut self, budget: &Budget) -> bool {
        let units = self.work / TICKS_PER_UNIT;
        self.work %= TICKS_PER_UNIT;
        budget.spend(units)
    }

    pub fn pose(&self, part: usize) -> &'a Pose {
        &self.poses.all[self.spots[part].pose]
    }

    /// The positions that keep a pose in a bin.
    pub fn room(&self, pose: usize, bin: usize) -> Rect {
        let room = Point::new(self.bins[bin].length, self.instance.room.y);
        Rect::new(
            Point::ZERO,
            (room - self.poses.all[pose].rotation.bounds.size()).max(Point::ZERO),
        )
    }

    /// Whether a bin is long enough for a pose.
    pub fn holds(&self, pose: usize, bin: usize) -> bool {
        self.poses.all[pose].rotation.bounds.size().x
            <= self.bins[bin].length + self.instance.tolerance / 2.0
    }

    /// A bin's area that its parts, or its far wall, have taken.
    pub fn fullness(&self, bin: usize) -> f64 {
        self.bins[bin].area + (self.instance.room.x - self.bins[bin].length) * self.instance.room.y
    }

    pub fn moment(&self, spot: Spot) -> Point {
        let pose = &self.poses.all[spot.pose];
        (spot.at + pose.centre - self.instance.target_in_room()) * pose.weight
    }

    fn enter(&mut self, part: usize) {
        let (spot, pose) = (self.spots[part], self.pose(part));
        let moment = self.moment(spot);
        let bin = &mut self.bins[spot.bin];
        bin.parts.push(part);
        bin.boxes.push(pose.bounds.moved(spot.at));
        bin.area += pose.girth * pose.girth;
        bin.weight += pose.weight;
        bin.moment += moment;
    }

    /// Sums the bin afresh, as subtracting a heavy part would leave only rounding of a light one.
    fn leave(&mut self, part: usize) {
        let index = self.spots[part].bin;
        let (area, weight, moment) = self.totals_without(index, part);
        let bin = &mut self.bins[index];
        if let Some(slot) = bin.parts.iter().position(|&other| other == part) {
            bin.parts.swap_remove(slot);
            bin.boxes.swap_remove(slot);
        }
        (bin.area, bin.weight, bin.moment) = (area, weight, moment);
        self.work += 3 * bin.parts.len() as u64;
    }

    /// The area, weight and moment of a bin's other parts.
    pub fn totals_without(&self, bin: usize, part: usize) -> (f64, f64, Point) {
        let others = self.bins[bin].parts.iter().filter(|&&other| other != part);
        others.fold((0.0, 0.0, Point::ZERO), |(area, weight, moment), &other| {
            let pose = self.pose(other);
            (
                area + pose.girth * pose.girth,
                weight + pose.weight,
                moment + self.moment(self.spots[other]),
            )
        })
    }

    pub fn put(&mut self, part: usize, spot: Spot) {
        self.leave(part);
        self.spots[part] = spot;
        self.enter(part);
        self.relink(part);
    }

    /// Moves several parts at once.
    pub fn put_all(&mut self, moves: impl IntoIterator<Item = (usize, Spot)>) {
        let mut moved = Vec::new();
        for (part, spot) in moves {
            if self.spots[part] != spot {
                self.spots[part] = spot;
                moved.push(part);
            }
        }
        for bin in &mut self.bins {
            bin.parts.clear();
            bin.boxes.clear();
            (bin.area, bin.weight, bin.moment) = (0.0, 0.0, Point::ZERO);
        }
        (0..self.spots.len()).for_each(|part| self.enter(part));
        self.work += 10 * self.spots.len() as u64;
        moved.into_iter().for_each(|part| self.relink(part));
    }

    pub fn restore(&mut self, spots: &[Spot]) {
        self.put_all(spots.iter().copied().enumerate());
    }

    /// Finds the overlap of parts that were not apart after all.
    pub fn relink_all(&mut self) {
        (0..self.spots.len()).for_each(|part| self.relink(part));
    }

    fn relink(&mut self, part: usize) {
        for slot in 0..self.links[part].len() {
            let Link { other, overlap, .. } = self.links[part][slot];
            if overlap > 0.0 {
                self.link(part, other, 0.0);
            }
        }
        let spot = self.spots[part];
        let mut obstacles = std::mem::take(&mut self.obstacles);
        self.work += obstacles.gather(self, part, spot, Rect::new(spot.at, spot.at));
        for (other, overlap) in obstacles.overlaps(spot.at) {
            self.link(part, other, overlap);
        }
        self.obstacles = obstacles;
    }

    fn link(&mut self, first: usize, second: usize, overlap: f64) {
        for (part, other) in [(first, second), (second, first)] {
            match self.links[part].iter_mut().find(|link| link.other == other) {
                Some(link) => link.overlap = overlap,
                None => self.links[part].push(Link {
                    other,
                    overlap,
                    penalty: 1.0,
                }),
            }
        }
    }

    pub fn penalty(&self, part: usize, other: usize) -> f64 {
        self.links[part]
            .iter()
            .find(|link| link.other == other)
            .map_or(1.0, |link| link.penalty)
    }

    pub fn overlaps(&self, part: usize) -> bool {
        self.links[part].iter().any(|link| link.overlap > 0.0)
    }

    /// What it costs to have a centre of gravity `lean` away from the target, before the penalty.
    pub fn imbalance(&self, lean: f64) -> f64 {
        greater(lean - self.leeway, 0.0) * self.girth * SETTINGS.imbalance_cost
    }

    pub fn leans(&self, bin: usize) -> bool {
        self.bins[bin].lean().length() > self.leeway
    }

    /// The sum of all faults, without penalties. It is zero for a plan that is valid and balanced.
    pub fn faults(&self) -> f64 {
        let overlap: f64 = self.links.iter().flatten().map(|link| link.overlap).sum();
        overlap / 2.0
            + self
                .bins
                .iter()
                .map(|bin| self.imbalance(bin.lean().length()))
                .sum::<f64>()
    }

    /// Raises the penalties of present faults, the worst ones most, and lets the others fade.
    pub fn learn(&mut self) {
        let worst = self
            .links
            .iter()
            .flatten()
            .fold(0.0, |worst, link| greater(worst, link.overlap));
        let [least, most] = SETTINGS.overlap_growth;
        for links in &mut self.links {
            links.retain_mut(|link| {
                let factor = if link.overlap > 0.0 {
                    least + (most - least) * link.overlap / worst
                } else {
                    SETTINGS.overlap_fade
                };
                link.penalty = (link.penalty * factor).min(SETTINGS.highest_penalty);
                link.penalty > 1.0
            });
        }
        for bin in 0..self.bins.len() {
            let factor = if self.leans(bin) {
                1.0 + SETTINGS.lean_step
            } else {
                1.0 - SETTINGS.lean_step
            };
            self.bins[bin].penalty =
                (self.bins[bin].penalty * factor).clamp(1.0, SETTINGS.highest_penalty);
        }
        self.work += 20 * self.links.len() as u64;
    }

    pub fn forget(&mut self) {
        for links in &mut self.links {
            links.retain(|link| link.overlap > 0.0);
            links.iter_mut().for_each(|link| link.penalty = 1.0);
        }
        self.bins.iter_mut().for_each(|bin| bin.penalty = 1.0);
    }
}
