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
        if (best.cost <= 0.0 && layout.leeway.is_infinite()) || !rng.chance(SETTINGS.survey_chance)
        {
            return best.spot;
        }
        let all = layout.poses.of_item[layout.pose(part).item].clone();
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
        self.leads.clear();
        for bin in [Some(here.bin), other_bin(layout, here.bin, rng)]
            .into_iter()
            .flatten()
        {
            layout.work += self.survey.paint(layout, part, bin, poses, rng);
            for &pose in &*poses {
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

    fn slide(
        &mut self,
        layout: &mut Layout,
        part: usize,
        spot: Spot,
        reach: f64,
        rng: &mut Random,
    ) -> Lead {
        let (room, reach) = (layout.poses.all[spot.pose].room, Point::both(reach));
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
    draws.min_by(|&a, &b| layout.bins[a].area.total_cmp(&layout.bins[b].area))
}
