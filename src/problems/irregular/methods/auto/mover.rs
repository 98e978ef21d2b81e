//! One move of the search: a part goes to the cheapest spot that can be found for it, in any pose,
//! in its own bin or another. A survey gives a few leads, and an exact slide follows up each.

use super::layout::{Layout, Spot};
use super::obstacles::Obstacles;
use super::pull::Pull;
use super::settings::SETTINGS;
use super::survey::{Lead, Survey};
use crate::problems::irregular::geometry::{Point, Rect};
use crate::search::Random;

#[derive(Default)]
pub struct Mover {
    survey: Survey,
    obstacles: Obstacles,
    leads: Vec<Lead>,
}

impl Mover {
    /// The best spot found for `part`, which may be the one that it has.
    pub fn best_spot(&mut self, layout: &mut Layout, part: usize, rng: &mut Random) -> Spot {
        let here = layout.spots[part];
        let mut best = self.slide(
            layout,
            part,
            here,
            SETTINGS.reach_here * layout.pose(part).girth,
            rng,
        );
        let item = layout.pose(part).item;
        let (all, likeliest) = (
            layout.poses.of_item[item].clone(),
            &layout.poses.likeliest[item],
        );
        if !likeliest.is_empty() && best.cost > 0.0 {
            best = self.twist(layout, part, best, rng);
        }
        if (best.cost <= 0.0 && layout.leeway.is_infinite()) || !rng.chance(SETTINGS.survey_chance)
        {
            return best.spot;
        }
        let mut poses = [here.pose; SETTINGS.poses_per_move];
        let poses = &mut poses[..all.len().min(SETTINGS.poses_per_move)];
        for (rank, pose) in poses.iter_mut().enumerate() {
            *pose = all.start
                + if all.len() <= SETTINGS.poses_per_move {
                    rank
                } else {
                    rng.below(all.len())
                };
        }
        if !likeliest.is_empty() {
            (poses[0], poses[1]) = (here.pose, likeliest[rng.below(likeliest.len())]);
        }
        self.leads.clear();
        for bin in [Some(here.bin), other_bin(layout, here.bin, rng)]
            .into_iter()
            .flatten()
        {
            layout.work += self.survey.paint(layout, part, bin, poses, rng);
            for &pose in &*poses {
                if !layout.holds(pose, bin) {
                    continue;
                }
                layout.work +=
                    self.survey
                        .price(layout, pose, &Pull::new(layout, part, pose, bin), rng);
                if (pose, bin) == (here.pose, here.bin) {
                    self.survey.pass_over(here.at);
                }
                self.leads
                    .extend((0..SETTINGS.leads).map_while(|_| self.survey.next_lead()));
            }
        }
        self.leads.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        for rank in 0..SETTINGS.leads.min(self.leads.len()) {
            let lead = self.slide(
                layout,
                part,
                self.leads[rank].spot,
                SETTINGS.reach_at_lead * self.survey.pitch,
                rng,
            );
            if lead.cost < best.cost {
                best = lead;
            }
            if best.cost <= 0.0 {
                break;
            }
        }
        best.spot
    }

    /// Turns a part that may turn finely about its centre, a little at a time, for as long as that helps.
    fn twist(
        &mut self,
        layout: &mut Layout,
        part: usize,
        mut best: Lead,
        rng: &mut Random,
    ) -> Lead {
        let (poses, pose) = (layout.poses, layout.pose(part));
        let all = poses.of_item[pose.item].clone();
        let mut step = 1 + rng.below(SETTINGS.widest_twist);
        if rng.chance(0.5) {
            step = all.len() - step;
        }
        for attempt in 0..SETTINGS.twists {
            let (from, mut spot) = (best.spot.pose, best.spot);
            spot.pose = all.start + (from - all.start + step) % all.len();
            spot.at += poses.all[from].centre - poses.all[spot.pose].centre;
            let reach = SETTINGS.reach_of_twist * pose.girth;
            let lead = (layout.holds(spot.pose, spot.bin))
                .then(|| self.slide(layout, part, spot, reach, rng));
            match lead.filter(|lead| lead.cost < best.cost) {
                Some(lead) => best = lead,
                None if attempt == 0 => step = all.len() - step,
                None => break,
            }
        }
        best
    }

    fn slide(
        &mut self,
        layout: &mut Layout,
        part: usize,
        spot: Spot,
        reach: f64,
        rng: &mut Random,
    ) -> Lead {
        let (room, reach) = (layout.room(spot.pose, spot.bin), Point::both(reach));
        let window = Rect::new(room.nearest(spot.at - reach), room.nearest(spot.at + reach));
        layout.work += self.obstacles.gather(layout, part, spot, window);
        let pull = Pull::new(layout, part, spot.pose, spot.bin);
        let (at, cost, work) =
            self.obstacles
                .slide(room.nearest(spot.at), window, &pull, rng.chance(0.5));
        layout.work += work;
        Lead {
            spot: Spot { at, ..spot },
            cost,
        }
    }
}

/// The emptier of two other bins drawn at random.
fn other_bin(layout: &Layout, bin: usize, rng: &mut Random) -> Option<usize> {
    let count = layout.bins.len();
    let draws = (0..SETTINGS.other_bin_draws)
        .filter(|_| count > 1)
        .map(|_| (bin + 1 + rng.below(count - 1)) % count);
    draws.min_by(|&a, &b| layout.fullness(a).total_cmp(&layout.fullness(b)))
}
