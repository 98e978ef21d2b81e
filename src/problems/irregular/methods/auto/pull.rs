//! Balance as one part feels it: a pull towards the position that would put its bin's centre of
//! gravity on the target.

use super::layout::Layout;
use crate::problems::irregular::geometry::{Point, greater};

#[derive(Clone, Copy, Default)]
pub struct Pull {
    /// The position that balances the bin. It may lie outside.
    pub ideal: Point,
    /// Within this distance of `ideal` the bin is balanced enough.
    pub radius: f64,
    /// The cost of each unit of distance beyond that.
    pub rate: f64,
    /// The cost within the radius: less than zero by what the bin's imbalance costs without the part.
    pub floor: f64,
}

impl Pull {
    pub fn new(layout: &Layout, part: usize, pose: usize, bin: usize) -> Self {
        if layout.leeway.is_infinite() {
            return Self::default();
        }
        let (pose, penalty) = (&layout.poses.all[pose], layout.bins[bin].penalty);
        let (_, weight, moment) = layout.totals_without(bin, part);
        let share = pose.weight / (weight + pose.weight);
        Self {
            ideal: layout.instance.target_in_room() - pose.centre - moment * (1.0 / pose.weight),
            radius: layout.leeway / share,
            rate: penalty * layout.imbalance(layout.leeway + layout.girth) / layout.girth * share,
            floor: if weight > 0.0 {
                -penalty * layout.imbalance(moment.length() / weight)
            } else {
                0.0
            },
        }
    }

    #[inline]
    pub fn cost(&self, at: Point) -> f64 {
        if self.rate == 0.0 {
            0.0
        } else {
            self.floor + self.rate * greater((at - self.ideal).length() - self.radius, 0.0)
        }
    }

    pub fn direction(&self, at: Point) -> Option<Point> {
        (self.cost(at) > self.floor).then(|| (self.ideal - at).unit())
    }

    /// How far along a line the pull is least.
    pub fn nearest_on_line(&self, at: Point, along: Point) -> Option<f64> {
        (self.rate > 0.0).then(|| (self.ideal - at).dot(along))
    }
}
