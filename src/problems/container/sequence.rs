//! An order of loading that a person can follow: nothing goes under or behind a box that is already in.

use super::instance::Door;
use super::plan::order_by;
use super::{Container, Stowed};
use crate::problems::common::{Index, Region};

pub struct Sequence {
    /// Indices into the boxes, the first to be loaded first.
    pub order: Vec<usize>,
    /// Boxes can interlock so that no such order exists. These then go in behind a box that is already there,
    /// though never under one.
    pub behind: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Outside,
    /// It goes in as soon as the boxes under and behind it are in.
    Waiting,
    In,
}

impl Sequence {
    /// For the boxes of one container in a valid plan. Otherwise it loads the last stop first, from the front wall
    /// to the door, or layer by layer where the door is the top.
    pub fn new(container: &Container, boxes: &[Stowed]) -> Self {
        let index = Index::new((boxes.iter().enumerate()).map(|(one, b)| (one, b.cuboid, 0)));
        let has_end_door = container.door == Door::End;
        let preferred = order_by(boxes.len(), |one| {
            let [_, stop, x, z, y] = boxes[one].loading_key(container);
            if has_end_door {
                [stop, x, z, y, 0]
            } else {
                [stop, z, x, y, 0]
            }
        });
        let towards_origin = |one: usize, axis: usize| {
            let cuboid = boxes[one].cuboid;
            Region::of(cuboid).along(axis, i64::MIN, cuboid.low[axis])
        };
        let mut states = vec![State::Outside; boxes.len()];
        let mut sequence = Self {
            order: Vec::with_capacity(boxes.len()),
            behind: Vec::new(),
        };
        // A walk depth first. Each box waits for the one after it, which is behind it or else under it.
        let mut waiting: Vec<(usize, bool)> = Vec::new();
        let mut is_excused = vec![!has_end_door; boxes.len()];
        for first in preferred {
            while states[first] != State::In {
                if waiting.is_empty() {
                    waiting.push((first, false));
                }
                let one = waiting[waiting.len() - 1].0;
                states[one] = State::Waiting;
                let missing = |axis: usize| {
                    index.find(&towards_origin(one, axis), |other| {
                        states[other] != State::In
                    })
                };
                let under = missing(2).map(|other| (other, false));
                let next = under.or_else(|| Some((missing(0).filter(|_| !is_excused[one])?, true)));
                match next {
                    None => {
                        waiting.pop();
                        states[one] = State::In;
                        sequence.order.push(one);
                    }
                    Some((other, is_behind)) => {
                        let closes_a_ring = states[other] == State::Waiting;
                        waiting.push((other, is_behind));
                        if closes_a_ring {
                            break_ring(&mut waiting, &mut states, &mut is_excused);
                        }
                    }
                }
            }
        }
        if has_end_door && is_excused.contains(&true) {
            let mut is_in = vec![false; boxes.len()];
            for &one in &sequence.order {
                let cuboid = boxes[one].cuboid;
                let way_in = Region::of(cuboid).along(0, cuboid.high[0], i64::MAX);
                if index.find(&way_in, |other| is_in[other]).is_some() {
                    sequence.behind.push(one);
                }
                is_in[one] = true;
            }
        }
        sequence
    }
}

/// The last of the waiting boxes is there twice. No ring is of boxes under boxes alone, so some box of it waits for
/// one behind it, and the last such box no longer does.
fn break_ring(waiting: &mut Vec<(usize, bool)>, states: &mut [State], is_excused: &mut [bool]) {
    let mut is_repeat = true;
    while let Some((one, is_behind)) = waiting.pop() {
        if !std::mem::take(&mut is_repeat) {
            states[one] = State::Outside;
        }
        if let (true, Some(&(front, _))) = (is_behind, waiting.last()) {
            is_excused[front] = true;
            return;
        }
    }
}
