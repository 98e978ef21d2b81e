//! The loading sequence in steps that a person can follow.
//!
//! A step is a wall of boxes, or a layer where the door is the top, so its picture shows every one of them. Within
//! it, like boxes go in together as far as the boxes under and behind them allow.

use super::instance::Door;
use super::sequence::Sequence;
use super::{Container, Stowed};
use std::ops::Range;

/// What a printed step has room for.
const MOST_GROUPS: usize = 8;
/// A wall's boxes are compared in pairs, so a larger wall is taken in parts.
const LARGEST_WALL: usize = 400;
/// Walls of a few large pieces share a step, up to this many pieces.
const FEW_BOXES: usize = 10;

pub struct Loading {
    /// Indices into the container's boxes, the first to be loaded first.
    pub order: Vec<usize>,
    /// Each step's groups. A group is a stretch of `order`, with boxes of one item in one pose.
    pub steps: Vec<Vec<Range<usize>>>,
    /// For each box, whether it must go in behind one that is already there.
    pub is_behind: Vec<bool>,
}

impl Loading {
    pub fn new(container: &Container, boxes: &[Stowed]) -> Self {
        let Sequence { order, behind } = Sequence::new(container, boxes);
        let mut loading = Self {
            order: Vec::with_capacity(boxes.len()),
            steps: Vec::new(),
            is_behind: vec![false; boxes.len()],
        };
        for one in behind {
            loading.is_behind[one] = true;
        }
        let mut rest = &order[..];
        while !rest.is_empty() {
            let wall;
            (wall, rest) = rest.split_at(first_wall(container, boxes, rest));
            let groups = loading.add_groups(boxes, wall);
            for step in groups.chunks(groups.len().div_ceil(groups.len().div_ceil(MOST_GROUPS))) {
                loading.add_step(container, boxes, step);
            }
        }
        loading
    }

    /// The stretch of `order` that a step loads.
    pub fn span(step: &[Range<usize>]) -> Range<usize> {
        step[0].start..step[step.len() - 1].end
    }

    /// The step, from 0, that loads the box at this place of `order`.
    pub fn step_at(&self, place: usize) -> usize {
        (self.steps).partition_point(|step| Self::span(step).end <= place)
    }

    /// A box overtakes only those that are neither over nor in line with it, so the order stays one that works.
    fn add_groups(&mut self, boxes: &[Stowed], wall: &[usize]) -> Vec<Range<usize>> {
        let (mut groups, mut waiting) = (Vec::new(), wall.to_vec());
        while let Some(&first) = waiting.first() {
            let start = self.order.len();
            for one in std::mem::take(&mut waiting) {
                let is_in_line = |&other: &usize| {
                    let shares = |axis| boxes[one].cuboid.shared_face(&boxes[other].cuboid, axis);
                    shares(0) > 0 || shares(2) > 0
                };
                if are_alike(&boxes[one], &boxes[first]) && !waiting.iter().any(is_in_line) {
                    self.order.push(one);
                } else {
                    waiting.push(one);
                }
            }
            groups.push(start..self.order.len());
        }
        groups
    }

    /// It joins the last step if both are of the same boxes, or if they are few.
    fn add_step(&mut self, container: &Container, boxes: &[Stowed], groups: &[Range<usize>]) {
        let first_of = |group: &Range<usize>| &boxes[self.order[group.start]];
        let stop_of = |group| container.items[first_of(group).item].stop;
        let Some(last) = self.steps.last_mut() else {
            return self.steps.push(groups.to_vec());
        };
        let end = last.len() - 1;
        let goes_on = are_alike(first_of(&last[end]), first_of(&groups[0]));
        let are_few = Self::span(groups).end - last[0].start <= FEW_BOXES
            && last.len() + groups.len() <= MOST_GROUPS
            && stop_of(&last[0]) == stop_of(&groups[0]);
        if !(are_few || (goes_on && last.len() + groups.len() == 2)) {
            return self.steps.push(groups.to_vec());
        }
        if goes_on {
            last[end].end = groups[0].end;
        }
        last.extend_from_slice(&groups[usize::from(goes_on)..]);
    }
}

fn are_alike(one: &Stowed, other: &Stowed) -> bool {
    (one.item, one.pose) == (other.item, other.pose)
}

/// How many of the boxes in this order are of one stop, and hide none of each other from the door.
fn first_wall(container: &Container, boxes: &[Stowed], order: &[usize]) -> usize {
    let axis = if container.door == Door::End { 0 } else { 2 };
    let stop_at = |place: usize| container.items[boxes[order[place]].item].stop;
    let mut nearest_end = i64::MAX;
    let ends_wall = |&place: &usize| {
        let cuboid = boxes[order[place]].cuboid;
        let hides = |&other: &usize| cuboid.shared_face(&boxes[other].cuboid, axis) > 0;
        let may_hide = cuboid.low[axis] >= nearest_end;
        nearest_end = nearest_end.min(cuboid.high[axis]);
        stop_at(place) != stop_at(0) || (may_hide && order[..place].iter().any(hides))
    };
    let most = order.len().min(LARGEST_WALL);
    let end = (0..most).find(ends_wall).unwrap_or(most);
    if end == order.len() || stop_at(end) != stop_at(0) {
        return end;
    }
    // The last few may begin the next wall, beside the box that ended this one.
    let start_at = |place: usize| boxes[order[place]].cuboid.low[axis];
    let last = (0..end).rfind(|&place| start_at(place) != start_at(end));
    last.map_or(end, |last| last + 1)
}
