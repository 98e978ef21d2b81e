//! A container in the making, and the loader that adds blocks to it.
//!
//! The stops are loaded one by one, the last first. When a stop is done, the room under its blocks and behind them
//! is cut from the spaces, so the next stop can begin in its ragged face and the order holds by construction.

use super::catalogue::Catalogue;
use super::outline::Outline;
use super::ranking::{Choice, Ranking};
use super::spaces::{Space, Style, Surveyor};
use super::stock::Stock;
use crate::problems::container::methods::cargo::Load;
use crate::search::{Budget, Random};

/// The ranking's elementary steps in a unit of work.
const STEPS_PER_WORK: usize = 850;

#[derive(Clone, Copy)]
pub struct PlacedBlock {
    pub outline: Outline,
    block: u32,
    /// The axes along which it is mirrored, so that its solid corner is the one in the space's corner.
    flips: [bool; 3],
}

#[derive(Default)]
pub struct Packing {
    pub(super) placed: Vec<PlacedBlock>,
    spaces: Vec<Space>,
    pub stock: Stock,
    /// The stop being loaded, and where its blocks begin in `placed`.
    pub(super) stop: usize,
    pub(super) first_of_stop: usize,
    /// What is left of it.
    pub(super) payload: u128,
    pub value: f64,
    /// The same for the same boxes, wherever they are.
    pub contents: u64,
}

/// By hand, so that the searches' many copies use their memory again.
impl Clone for Packing {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.placed.clone_from(&source.placed);
        self.spaces.clone_from(&source.spaces);
        self.stock.clone_from(&source.stock);
        (self.stop, self.first_of_stop) = (source.stop, source.first_of_stop);
        (self.payload, self.value, self.contents) = (source.payload, source.value, source.contents);
    }
}

impl Packing {
    pub fn load(&self, catalogue: &Catalogue) -> Load {
        let mut boxes = Vec::new();
        for placed in &self.placed {
            let (first, block) = (boxes.len(), catalogue.block(placed.block));
            let corner = placed.outline.corner();
            catalogue.blocks.expand(block, [0; 3], &mut boxes);
            for one in &mut boxes[first..] {
                one.corner = [0, 1, 2].map(|axis| {
                    let mirrored = block.size[axis] - one.shape.size[axis] - one.corner[axis];
                    corner[axis]
                        + if placed.flips[axis] {
                            mirrored
                        } else {
                            one.corner[axis]
                        }
                });
            }
        }
        boxes.into()
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.placed)
            + size_of_val(&*self.spaces)
            + size_of_val(&*self.stock.left)
            + size_of_val(&*self.stock.available)
    }
}

/// What the loader does next.
pub enum Turn {
    /// It has [`choices`](Loader::choices) for this space.
    Choose(Space),
    /// No block fits this space.
    Pass(Space),
    NextStop(usize),
    End,
}

pub struct Loader<'a> {
    pub catalogue: &'a Catalogue<'a>,
    pub budget: Budget,
    surveyor: Surveyor,
    ranking: Ranking<'a>,
    /// A random number for each kind, for [`Packing::contents`].
    keys: Vec<u64>,
    kinds_of_stop: Vec<Vec<usize>>,
}

impl<'a> Loader<'a> {
    pub fn new(catalogue: &'a Catalogue<'a>, style: Style, budget: Budget) -> Self {
        let cargo = catalogue.cargo;
        let (mut random, mut kinds_of_stop) = (Random::new(0), vec![Vec::new(); cargo.stops.len()]);
        for (index, kind) in cargo.kinds.iter().enumerate() {
            kinds_of_stop[kind.stop].push(index);
        }
        Self {
            catalogue,
            budget,
            surveyor: Surveyor::new(cargo, style),
            ranking: Ranking::new(catalogue),
            keys: cargo.kinds.iter().map(|_| random.bits()).collect(),
            kinds_of_stop,
        }
    }

    /// See [`Ranking::set_values`]. They hold from the next [`empty`](Self::empty) container on.
    pub fn set_values(&mut self, values: &[f64], priorities: &[f64]) {
        self.ranking.set_values(values, priorities);
    }

    /// Begins a container, of which only this room is to be used.
    pub fn empty(&mut self, stock: Stock, room: [i32; 3]) -> Packing {
        self.surveyor.room = Outline::new([0; 3], room);
        let mut packing = Packing {
            spaces: vec![self.surveyor.space(self.surveyor.room, f64::INFINITY)],
            stock,
            payload: self.catalogue.cargo.payload,
            ..Packing::default()
        };
        packing.stop = self.next_stop(&packing, 0).unwrap_or(0);
        packing
    }

    /// Pays for the work so far, and says whether the budget allows more.
    pub fn may_go_on(&mut self) -> bool {
        let work = self.ranking.steps / STEPS_PER_WORK;
        self.ranking.steps %= STEPS_PER_WORK;
        self.budget.spend(work as u64)
    }

    pub fn choices(&self) -> &[Choice] {
        &self.ranking.choices
    }

    fn has_boxes_for(&self, packing: &Packing, stop: usize) -> bool {
        (self.kinds_of_stop[stop].iter()).any(|&kind| packing.stock.left[kind] > 0)
    }

    fn next_stop(&self, packing: &Packing, from: usize) -> Option<usize> {
        (from..self.kinds_of_stop.len()).find(|&stop| self.has_boxes_for(packing, stop))
    }

    /// Looks at the next space, for its `wanted` best blocks.
    pub fn turn(&mut self, packing: &mut Packing, wanted: usize) -> Turn {
        self.ranking.steps += packing.spaces.len();
        let next = Surveyor::next(&packing.spaces);
        let Some(index) = next.filter(|_| self.has_boxes_for(packing, packing.stop)) else {
            return self.change_stop(packing);
        };
        let space = packing.spaces[index];
        let anchor = self.surveyor.anchor(&space.outline);
        (self.ranking).rank(packing, &space, anchor, &self.surveyor.room, wanted);
        if self.ranking.choices.is_empty() {
            self.surveyor.pass(&mut packing.spaces, index);
            return Turn::Pass(space);
        }
        Turn::Choose(space)
    }

    fn change_stop(&mut self, packing: &mut Packing) -> Turn {
        let Some(stop) = self.next_stop(packing, packing.stop + 1) else {
            return Turn::End;
        };
        let cargo = self.catalogue.cargo;
        for placed in &packing.placed[packing.first_of_stop..] {
            for (axis, is_shadowed) in [(0, cargo.has_end_door), (2, cargo.floats)] {
                if is_shadowed {
                    self.ranking.steps += 100 + 3 * packing.spaces.len();
                    let shadow = placed.outline.with_low(axis, 0);
                    self.surveyor.cut(&mut packing.spaces, &shadow);
                }
            }
        }
        self.surveyor.wake(&mut packing.spaces);
        (packing.stop, packing.first_of_stop) = (stop, packing.placed.len());
        Turn::NextStop(stop)
    }

    /// The next space that some block fits.
    pub fn advance(&mut self, packing: &mut Packing, wanted: usize) -> Option<Space> {
        loop {
            match self.turn(packing, wanted) {
                Turn::Choose(space) => return Some(space),
                Turn::End => return None,
                Turn::Pass(_) | Turn::NextStop(_) => {}
            }
        }
    }

    /// Puts a block in the space's corner, and returns where that is.
    pub fn place(&mut self, packing: &mut Packing, space: &Space, rank: u32) -> Outline {
        let (catalogue, flips) = (self.catalogue, self.surveyor.anchor(&space.outline));
        let (block, low, room) = (
            catalogue.block(rank),
            space.outline.corner(),
            space.outline.size(),
        );
        let in_corner = |size: [i32; 3]| {
            [0, 1, 2].map(|axis| low[axis] + i32::from(flips[axis]) * (room[axis] - size[axis]))
        };
        let outline = Outline::new(in_corner(block.size), block.size);
        self.surveyor.cut(&mut packing.spaces, &outline);
        if !catalogue.cargo.floats {
            let above = [
                block.top[0].min(room[0]),
                block.top[1].min(room[1]),
                room[2] - block.size[2],
            ];
            let [x, y, z] = in_corner(above);
            let top = Outline::new([x, y, z + block.size[2]], above);
            let bears = catalogue.top_bears(block, space).unwrap_or(0.0);
            self.surveyor.add_top(&mut packing.spaces, top, bears);
        }
        for part in catalogue.blocks.parts_of(block) {
            let kind = part.kind as usize;
            packing.stock.take(catalogue, kind, part.boxes);
            let key = self.keys[kind].wrapping_mul(part.boxes.into());
            packing.contents = packing.contents.wrapping_add(key);
            self.ranking.steps += 40;
        }
        packing.payload -= block.mass;
        packing.value += self.ranking.values[rank as usize];
        packing.placed.push(PlacedBlock {
            outline,
            block: rank,
            flips,
        });
        self.ranking.steps += 200 + 6 * packing.spaces.len();
        outline
    }

    /// Fills the rest greedily, as far as the budget allows.
    pub fn complete(&mut self, packing: &mut Packing) {
        while self.may_go_on()
            && let Some(space) = self.advance(packing, 1)
        {
            self.place(packing, &space, self.ranking.choices[0].block);
        }
    }
}
