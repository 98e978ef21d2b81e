//! The guided local search that removes a layout's faults.
//!
//! In each round every part at fault moves, and then the penalties of the faults that remain rise.
//! The most promising layouts are relaxed, and the search falls back on the one with the least energy.

use super::layout::{Layout, Spot};
use super::mover::Mover;
use super::poses::Poses;
use super::relax::{Start, relax};
use super::settings::SETTINGS;
use crate::problems::irregular::instance::Irregular;
use crate::problems::irregular::methods::events::Change;
use crate::search::{Budget, Random, Tracer};

pub struct Separator<'a> {
    pub instance: &'a Irregular,
    pub poses: &'a Poses,
    pub rng: Random,
    pub tracer: Tracer<Irregular>,
    /// Where the last search that failed would have gone on from.
    pub fallback: Vec<Spot>,
    mover: Mover,
}

/// A layout, and the energy that its faults have once relaxed.
#[derive(Clone)]
struct Record {
    energy: f64,
    spots: Vec<Spot>,
}

impl<'a> Separator<'a> {
    pub fn new(
        instance: &'a Irregular,
        poses: &'a Poses,
        rng: Random,
        tracer: Tracer<Irregular>,
    ) -> Self {
        Self {
            instance,
            poses,
            rng,
            tracer,
            fallback: Vec::new(),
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
            self.tracer.step(|| {
                layout.event(Change::Moved {
                    part,
                    from: layout.placed(from),
                })
            });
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
        let (mut usual, mut bar) = (layout.faults(), SETTINGS.first_bar);
        loop {
            let faults = layout.faults();
            if faults == 0.0 {
                break true;
            }
            usual += SETTINGS.adaptation * (faults - usual);
            idle += 1;
            if faults < bar * usual {
                bar *= 1.0 - SETTINGS.adaptation * (1.0 - SETTINGS.relaxed_share);
                let energy = self.relax(layout, budget);
                if layout.faults() == 0.0 {
                    break true;
                }
                if energy < local.energy {
                    if energy < SETTINGS.progress_ratio * local.energy {
                        (idle, strikes) = (0, 0);
                    }
                    local = Record {
                        energy,
                        spots: layout.spots.clone(),
                    };
                }
            } else {
                bar *= 1.0 + SETTINGS.adaptation * SETTINGS.relaxed_share;
            }
            if idle > SETTINGS.patience {
                (idle, strikes) = (0, strikes + 1);
                if strikes >= SETTINGS.strikes {
                    // Goes on from a somewhat worse layout too, and ever more readily.
                    if local.energy < best.energy * SETTINGS.accepted_ratio {
                        best = local.clone();
                    } else {
                        best.energy *= SETTINGS.acceptance_growth;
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
                let is_near = local.energy < best.energy * SETTINGS.accepted_ratio;
                self.fallback = if is_near { local.spots } else { best.spots };
                break layout.faults() == 0.0;
            }
            layout.learn();
            self.tracer.step(|| layout.event(Change::PenaltiesRaised));
        }
    }

    /// Moves each part that overlaps, and a few in each bin that leans. False if the budget ran out.
    fn round(&mut self, layout: &mut Layout, budget: &Budget) -> bool {
        let mut parts: Vec<usize> = (0..layout.spots.len())
            .filter(|&part| layout.overlaps(part))
            .collect();
        for bin in (0..layout.bins.len()).filter(|&bin| layout.leans(bin)) {
            let members = &layout.bins[bin].parts;
            parts.extend(
                (0..SETTINGS.moves_per_leaning_bin).map(|_| members[self.rng.below(members.len())]),
            );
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
                let mut rest = relax(
                    layout,
                    bin,
                    Start::of(layout, bin),
                    SETTINGS.stalled_ratio,
                    budget,
                );
                let (jammed, length, ceiling) =
                    (rest.energy, layout.bins[bin].length, layout.ceiling);
                let may_grow = bin == layout.bins.len() - 1 && ceiling > length;
                if !rest.clear
                    && may_grow
                    && rest.shortfall() < SETTINGS.hopeful_shortfall * (ceiling - length)
                {
                    let start = rest.start.stretched(layout, bin, length, ceiling);
                    rest = relax(layout, bin, start, SETTINGS.squeeze_stalled_ratio, budget);
                    layout.bins[bin].length = if rest.clear { ceiling } else { length };
                }
                if rest.clear {
                    layout.put_all(rest.spots(layout, bin));
                    self.tracer.step(|| layout.event(Change::Relaxed));
                } else {
                    energy += jammed;
                }
            }
        }
        energy
    }

    /// Shakes a stuck layout in a way that single moves would not.
    fn swap_large_parts(&mut self, layout: &mut Layout) {
        let mut large = || {
            let draws = (0..SETTINGS.swap_draws).map(|_| self.rng.below(layout.spots.len()));
            draws
                .max_by(|&a, &b| layout.pose(a).girth.total_cmp(&layout.pose(b).girth))
                .unwrap_or(0)
        };
        let first = large();
        let Some(second) = (0..SETTINGS.swap_tries)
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
                    at: layout.room(layout.spots[part].pose, there.bin).nearest(at),
                },
            )
        };
        let moves = [onto(first, second), onto(second, first)];
        if moves
            .iter()
            .all(|(_, spot)| layout.holds(spot.pose, spot.bin))
        {
            layout.put_all(moves);
        }
    }
}
