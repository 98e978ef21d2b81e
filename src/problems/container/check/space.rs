//! The rules of where a box may be: its pose, the walls, the other boxes, and the way out of earlier stops.

use super::Inspection;
use crate::problems::common::Region;
use crate::problems::container::instance::Door;

impl Inspection<'_> {
    pub(super) fn check_space(&mut self) {
        let mut met = vec![usize::MAX; self.boxes.len()];
        for (one, stowed) in self.boxes.iter().enumerate() {
            let (item, cuboid) = (&self.container.items[stowed.item], stowed.cuboid);
            if !item.up.contains(&stowed.pose.up) {
                let predicate = text!(
                    "may not stand on that side",
                    "não pode ficar apoiado nesse lado"
                );
                self.blame("up", &[one], predicate);
            } else if !item.allows(stowed.pose) {
                let predicate = text!("may not be rotated", "não pode ser girado");
                self.blame("rotation", &[one], predicate);
            }
            if cuboid.low.iter().any(|&start| start < 0) || !self.container.takes(cuboid.high) {
                let predicate = text!("sticks out of the container", "sai do contêiner");
                self.blame("outside", &[one], predicate);
            }
            if let Some(other) = self.index.find(&Region::of(cuboid), |other| other != one) {
                met[one] = other;
                if met[other] != one {
                    self.blame("overlap", &[one, other], text!("overlaps", "se sobrepõe a"));
                }
            }
            self.check_order(one);
        }
    }

    /// No box of an earlier stop may be under this one, or behind it.
    fn check_order(&mut self, one: usize) {
        let stop_of = |one: usize| self.container.items[self.boxes[one].item].stop;
        let (cuboid, stop) = (self.boxes[one].cuboid, stop_of(one));
        let earlier = |axis: usize| {
            let region = Region::of(cuboid).along(axis, i64::MIN, cuboid.low[axis]);
            self.index.find(&region.before(stop as usize), |_| true)
        };
        let has_end_door = self.container.door == Door::End;
        let (other, predicate) = if let Some(other) = earlier(2) {
            let predicate = text!(
                "is for stop {stop}, but lies above a box of stop {}:",
                "é da parada {stop}, mas está acima de uma caixa da parada {}:",
                stop_of(other)
            );
            (other, predicate)
        } else if let Some(other) = earlier(0).filter(|_| has_end_door) {
            let predicate = text!(
                "is for stop {stop}, but lies between the door and a box of stop {}:",
                "é da parada {stop}, mas está entre a porta e uma caixa da parada {}:",
                stop_of(other)
            );
            (other, predicate)
        } else {
            return;
        };
        let blocked_stop = stop_of(other);
        self.blame("order", &[one, other], predicate);
        if let Some(violation) = self.violations.last_mut() {
            violation.stop = Some(blocked_stop);
        }
    }
}
