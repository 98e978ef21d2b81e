//! The guided local search that removes a layout's faults.
//!
//! In each round every part at fault moves, and then the penalties of the faults that remain rise.
//! The most promising layouts are relaxed, and the search falls back on the one with the least energy.

use super::layout::{Layout, Spot};
use super::mover::Mover;
use super::poses::Poses;
use super::relax::relax;
use super::story::Story;
use crate::problems::irregular::algorithms::auto as line;
use crate::problems::irregular::instance::Irregular;
use crate::search::{Budget, Random};

/// The share of rounds that end in relaxing. A bar on the faults moves so as to keep to it.
const RELAXED_SHARE: f64 = 0.07;
/// Rounds without progress before the search falls back, and falls before it is shaken.
const PATIENCE: u32 = 250;
const STRIKES: u32 = 2;

pub struct Separator<'a> {
    pub instance: &'a Irregular,
    pub poses: &'a Poses,
    pub rng: Random,
    pub story: Story<'a>,
    mover: Mover,
}

/// A layout, and the energy that its faults have once relaxed.
#[derive(Clone)]
struct Record {
    energy: f64,
    spots: Vec<Spot>,
}

impl<'a> Separator<'a> {
    pub fn new(instance: &'a Irregular, poses: &'a Poses, rng: Random, story: Story<'a>) -> Self {
        Self {
            instance,
            poses,
            rng,
            story,
            mover: Mover::default(),
        }
    }

    /// Moves one part to the best spot found.
    fn improve(&mut self, layout: &mut Layout, part: usize) {
        let (from, to) = (
            layout.spots[part],
            self.mover.best_spot(layout, part, &mut self.rng),
        );
        if to != from {
            layout.put(part, to);
            self.story.moved(layout, part, from);
        }
    }

    /// Whether it removed every fault within the budget.
    pub fn separate(&mut self, layout: &mut Layout, budget: &Budget) -> bool {
        let mut best = Record {
            energy: f64::INFINITY,
            spots: layout.spots.clone(),
        };
        let mut local = best.clone();
        let (mut idle, mut strikes) = (0, 0);
        let (mut usual, mut bar) = (layout.faults(), 1.01);
        loop {
            let faults = layout.faults();
            if faults == 0.0 {
                break true;
            }
            usual += 0.02 * (faults - usual);
            idle += 1;
            if faults < bar * usual {
                bar *= 1.0 - 0.02 * (1.0 - RELAXED_SHARE);
                let energy = self.relax(layout, budget);
                if layout.faults() == 0.0 {
                    break true;
                }
                if energy < local.energy {
                    if energy < 0.98 * local.energy {
                        (idle, strikes) = (0, 0);
                    }
                    local = Record {
                        energy,
                        spots: layout.spots.clone(),
                    };
                }
            } else {
                bar *= 1.0 + 0.02 * RELAXED_SHARE;
            }
            if idle > PATIENCE {
                (idle, strikes) = (0, strikes + 1);
                if strikes >= STRIKES {
                    // Goes on from a somewhat worse layout too, and ever more readily.
                    if local.energy < best.energy * 1.2 {
                        best = local.clone();
                    } else {
                        best.energy *= 1.02;
                    }
                    layout.restore(&best.spots);
                    layout.forget();
                    self.swap_large_parts(layout);
                    (local.energy, strikes) = (f64::INFINITY, 0);
                } else {
                    layout.restore(&local.spots);
                }
            }
            if !self.round(layout, budget) {
                break layout.faults() == 0.0;
            }
            layout.learn();
            self.story.search(line::LEARN, layout, || {
                text!(
                    "The faults that remain become dearer, so the parts involved will look elsewhere.",
                    "As falhas que restam ficam mais caras, e as peças envolvidas vão procurar outro lugar."
                )
            });
        }
    }

    /// Moves each part that overlaps, and a few in each bin that leans. False if the budget ran out.
    fn round(&mut self, layout: &mut Layout, budget: &Budget) -> bool {
        let mut parts: Vec<usize> = (0..layout.spots.len())
            .filter(|&part| layout.overlaps(part))
            .collect();
        for bin in (0..layout.bins.len()).filter(|&bin| layout.leans(bin)) {
            let members = &layout.bins[bin].parts;
            parts.extend((0..2).map(|_| members[self.rng.below(members.len())]));
        }
        self.rng.shuffle(&mut parts);
        for part in parts {
            if layout.overlaps(part) || layout.leans(layout.spots[part].bin) {
                self.improve(layout, part);
            }
            if !layout.charge(budget) {
                return false;
            }
        }
        budget.spend(1)
    }

    /// Relaxes each bin that has faults, and keeps the result where none is left. Keeping it
    /// elsewhere would spread a few overlaps thinly over all parts. Returns the energy left.
    fn relax(&mut self, layout: &mut Layout, budget: &Budget) -> f64 {
        let mut energy = 0.0;
        for bin in 0..layout.bins.len() {
            if layout.leans(bin)
                || layout.bins[bin]
                    .parts
                    .iter()
                    .any(|&part| layout.overlaps(part))
            {
                let rest = relax(layout, bin, budget);
                if rest.clear {
                    layout.put_all(rest.spots);
                    self.story.search(line::RELAX, layout, || {
                        text!(
                            "All parts of one bin push on each other at once, like springs, and its faults are gone.",
                            "Todas as peças de um recipiente se empurram ao mesmo tempo, como molas, e as falhas dele somem."
                        )
                    });
                } else {
                    energy += rest.energy;
                }
            }
        }
        energy
    }

    /// Shakes a stuck layout in a way that single moves would not.
    fn swap_large_parts(&mut self, layout: &mut Layout) {
        let mut large = || {
            let draws = (0..3).map(|_| self.rng.below(layout.spots.len()));
            draws
                .max_by(|&a, &b| layout.pose(a).girth.total_cmp(&layout.pose(b).girth))
                .unwrap_or(0)
        };
        let first = large();
        let Some(second) = (0..20)
            .map(|_| large())
            .find(|&part| layout.pose(part).item != layout.pose(first).item)
        else {
            return;
        };
        let onto = |part: usize, other: usize| {
            let (pose, there) = (layout.pose(part), layout.spots[other]);
            let at = there.at + (layout.pose(other).bounds.size() - pose.bounds.size()) * 0.5;
            (
                part,
                Spot {
                    pose: layout.spots[part].pose,
                    bin: there.bin,
                    at: pose.room.nearest(at),
                },
            )
        };
        let moves = [onto(first, second), onto(second, first)];
        layout.put_all(moves);
    }
}
