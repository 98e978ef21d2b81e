//! The maximal empty cuboids of a container.
//!
//! Where boxes need support, a space is one whose whole floor is flat, and it reaches the ceiling. A block then takes
//! the spaces over it away, and gives back its top, joined with any others of the same height.

use super::catalogue::shift_below;
use super::outline::{Outline, lane};
use super::overhang::Overhang;
use crate::problems::common::Cuboid;
use crate::problems::container::methods::cargo::Cargo;
use wide::i32x4;

#[derive(Clone, Copy)]
pub struct Space {
    pub outline: Outline,
    /// The pressure that all of its floor takes.
    pub bears: f64,
    /// The lowest is filled next.
    turn: u64,
}

/// The turn of a space that nothing fits now. It may serve a later stop, or grow when a neighbour rises to its height.
const IDLE: u64 = u64::MAX;
/// The sieve after those of the six sides.
const MET: usize = 6;

impl Space {
    pub fn cuboid(&self, cargo: &Cargo) -> Cuboid {
        self.outline.cuboid(cargo)
    }

    fn covers(&self, other: &Self) -> bool {
        self.outline.contains(&other.outline) & (self.bears >= other.bears)
    }
}

/// From which corners a container is filled.
#[derive(Clone, Copy)]
pub struct Style {
    /// Whether blocks also go against the far end of each axis.
    pub both_ends: [bool; 3],
    /// What a step from the nearest corner counts for along each axis.
    pub weights: [f32; 3],
}

impl Style {
    pub const FROM_THE_FRONT: Self = Self {
        both_ends: [false, true, false],
        weights: [1.0; 3],
    };
    /// Where boxes float, the ceiling is as good a start as the floor.
    pub const FROM_THE_EDGES: Self = Self {
        both_ends: [false, true, true],
        weights: [1.0; 3],
    };
    /// The low spaces first, whose tops then join into wide ones.
    pub const IN_LAYERS: Self = Self {
        both_ends: [true, true, false],
        weights: [1.0, 1.0, 10.0],
    };
    /// Up before forwards, since the next stop cannot reach what is left behind.
    pub const IN_WALLS: Self = Self {
        both_ends: [false, true, false],
        weights: [3.0, 1.0, 0.5],
    };
}

/// Tells most spaces that no box fits from the others.
struct Smallest {
    shifts: [u32; 2],
    /// The lowest box on a floor of each rounded length and width.
    heights: Vec<i32>,
    height: i32,
}

impl Smallest {
    const CELLS: usize = 64;

    fn new(cargo: &Cargo) -> Self {
        let shifts = [0, 1].map(|axis| shift_below(cargo.room[axis], Self::CELLS));
        let overhang = Overhang::of(cargo);
        let mut heights = vec![i32::MAX; Self::CELLS * Self::CELLS];
        for shape in cargo.kinds.iter().flat_map(|kind| &kind.shapes) {
            let floor = shape
                .size
                .map(|side| overhang.map_or(side, |overhang| overhang.held(side)));
            let cell = &mut heights[Self::cell(shifts, floor)];
            *cell = shape.size[2].min(*cell);
        }
        for cell in 1..heights.len() {
            if cell % Self::CELLS > 0 {
                heights[cell] = heights[cell].min(heights[cell - 1]);
            }
            if cell >= Self::CELLS {
                heights[cell] = heights[cell].min(heights[cell - Self::CELLS]);
            }
        }
        Self {
            shifts,
            height: heights[heights.len() - 1],
            heights,
        }
    }

    fn cell(shifts: [u32; 2], [length, width, _]: [i32; 3]) -> usize {
        (length >> shifts[0]) as usize * Self::CELLS + (width >> shifts[1]) as usize
    }

    fn fit(&self, outline: &Outline) -> bool {
        let [x, y, z, _] = (outline.high - outline.low).max(i32x4::ZERO).to_array();
        (x.min(y) > 0) & (self.heights[Self::cell(self.shifts, [x, y, z])] <= z)
    }
}

/// A list that is filled without branches. Whether a space is wanted is a coin's toss to the processor, and its wrong
/// guesses would take most of the search's time.
#[derive(Default)]
struct Sieve {
    slots: Vec<Space>,
    count: usize,
}

impl Sieve {
    fn reset(&mut self, capacity: usize, filler: Space) {
        if self.slots.len() < capacity {
            self.slots.resize(capacity, filler);
        }
        self.count = 0;
    }

    fn push_if(&mut self, is_wanted: bool, space: Space) {
        self.slots[self.count] = space;
        self.count += usize::from(is_wanted);
    }

    fn kept(&self) -> &[Space] {
        &self.slots[..self.count]
    }
}

/// Keeps lists of spaces for one container's room.
pub struct Surveyor {
    pub style: Style,
    pub room: Outline,
    floats: bool,
    smallest: Smallest,
    /// Whether a space that takes nothing now is kept.
    keeps_idle: bool,
    pieces: Vec<Space>,
    /// The spaces against each of the six sides of the solid being cut, those that it meets, and their parts.
    sieves: [Sieve; 8],
}

impl Surveyor {
    pub fn new(cargo: &Cargo, style: Style) -> Self {
        Self {
            style,
            room: Outline::new([0; 3], cargo.room),
            floats: cargo.floats,
            smallest: Smallest::new(cargo),
            keeps_idle: !cargo.floats || cargo.stops.len() > 1,
            pieces: Vec::new(),
            sieves: Default::default(),
        }
    }

    /// For each axis, whether a block goes against the space's far end.
    pub fn anchor(&self, space: &Outline) -> [bool; 3] {
        let (near, far) = (
            space.low.to_array(),
            (self.room.high - space.high).to_array(),
        );
        [0, 1, 2].map(|axis| self.style.both_ends[axis] && far[axis] < near[axis])
    }

    /// The space nearest a corner comes first, and among those the largest.
    pub fn space(&self, outline: Outline, bears: f64) -> Space {
        let (near, far) = (
            outline.low.to_array(),
            (self.room.high - outline.high).to_array(),
        );
        let (size, Style { both_ends, weights }) = (outline.size(), self.style);
        let (mut distance, mut volume) = (0.0, 1.0);
        for axis in 0..3 {
            let far = if both_ends[axis] { far[axis] } else { i32::MAX };
            distance += weights[axis] * near[axis].min(far) as f32;
            volume *= size[axis] as f32;
        }
        let turn = u64::from(f32::to_bits(distance)) << 32 | u64::from(!f32::to_bits(volume));
        Space {
            outline,
            bears,
            turn: if self.smallest.fit(&outline) {
                turn
            } else {
                IDLE
            },
        }
    }

    pub fn next(spaces: &[Space]) -> Option<usize> {
        let (mut next, mut turn) = (None, IDLE);
        for (index, space) in spaces.iter().enumerate() {
            if space.turn < turn {
                (next, turn) = (Some(index), space.turn);
            }
        }
        next
    }

    pub fn pass(&self, spaces: &mut Vec<Space>, index: usize) {
        if self.keeps_idle {
            spaces[index].turn = IDLE;
        } else {
            spaces.swap_remove(index);
        }
    }

    pub fn wake(&self, spaces: &mut [Space]) {
        for space in spaces {
            *space = self.space(space.outline, space.bears);
        }
    }

    /// Takes a solid out of the spaces, which leaves of each the parts beside it.
    pub fn cut(&mut self, spaces: &mut Vec<Space>, solid: &Outline) {
        let Some(&filler) = spaces.first() else {
            return;
        };
        for sieve in &mut self.sieves {
            sieve.reset(spaces.len(), filler);
        }
        let mut kept = 0;
        for index in 0..spaces.len() {
            let space = spaces[index];
            let before = !space.outline.high.simd_gt(solid.low);
            let after = !solid.high.simd_gt(space.outline.low);
            let sides = before.to_bitmask() | after.to_bitmask() << 3;
            let is_wanted =
                (sides & sides.wrapping_sub(1) == 0) & !space.outline.is_apart_from(solid);
            self.sieves[(sides | 1 << MET).trailing_zeros() as usize].push_if(is_wanted, space);
            spaces[kept] = space;
            kept += usize::from(sides != 0);
        }
        spaces.truncate(kept);
        for axis in 0..if self.floats { 3 } else { 2 } {
            let lane = lane(axis);
            self.add_parts(spaces, axis, |whole| Outline {
                high: lane.select(solid.low, whole.high),
                ..whole
            });
            self.add_parts(spaces, 3 + axis, |whole| Outline {
                low: lane.select(solid.high, whole.low),
                ..whole
            });
        }
    }

    /// Adds the parts on one side of the solid. Only another of them, or a space against that side, can cover one.
    fn add_parts(
        &mut self,
        spaces: &mut Vec<Space>,
        side: usize,
        part: impl Fn(Outline) -> Outline,
    ) {
        let [.., met, parts] = &mut self.sieves;
        parts.count = 0;
        for whole in met.kept() {
            let outline = part(whole.outline);
            let is_kept = match self.floats {
                true => self.smallest.fit(&outline),
                false => outline.high.simd_gt(outline.low).all(),
            };
            parts.push_if(is_kept, Space { outline, ..*whole });
        }
        let ([.., parts], first) = (&self.sieves, spaces.len());
        for (index, part) in parts.kept().iter().enumerate() {
            let covers = |spaces: &[Space]| spaces.iter().any(|other| other.covers(part));
            // Of equal parts, the last stays.
            if !covers(self.sieves[side].kept())
                && !covers(&spaces[first..])
                && !covers(&parts.kept()[index + 1..])
            {
                spaces.push(match part.turn {
                    IDLE => *part,
                    _ => self.space(part.outline, part.bears),
                });
            }
        }
    }

    /// Adds the space over a block's top, and every larger one that it makes with the tops beside it.
    pub fn add_top(&mut self, spaces: &mut Vec<Space>, outline: Outline, bears: f64) {
        let [length, width, height] = outline.size();
        if height < self.smallest.height || length == 0 || width == 0 || bears <= 0.0 {
            return;
        }
        let level = outline.corner()[2];
        self.pieces.clear();
        self.pieces.push(self.space(outline, bears));
        // The oldest first, since the larger spaces are made of them.
        let mut index = 0;
        while let Some(&new) = self.pieces.get(index) {
            index += 1;
            if spaces.iter().any(|space| space.covers(&new)) {
                continue;
            }
            spaces.retain(|space| !new.covers(space));
            for space in spaces.iter() {
                if space.outline.is_apart_from(&new.outline) || space.outline.corner()[2] != level {
                    continue;
                }
                let (a, b) = (&space.outline, &new.outline);
                let shared = Outline {
                    low: a.low.max(b.low),
                    high: a.high.min(b.high),
                };
                let (low, high) = (a.low.min(b.low).to_array(), a.high.max(b.high).to_array());
                for axis in 0..2 {
                    let joined = shared.with_low(axis, low[axis]).with_high(axis, high[axis]);
                    if joined.size()[1 - axis] > 0 && !a.contains(&joined) && !b.contains(&joined) {
                        let joined = self.space(joined, space.bears.min(new.bears));
                        self.pieces.push(joined);
                    }
                }
            }
            spaces.push(new);
        }
    }
}
