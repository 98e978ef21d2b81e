//! The maximal empty cuboids of a container.
//!
//! Where boxes need support, a space is one whose whole floor is flat, and it reaches the ceiling. A block then takes
//! the spaces over it away, and gives back its top, joined with any others of the same height.

use crate::problems::common::Cuboid;
use crate::problems::container::methods::cargo::Cargo;
use wide::i32x4;

/// x, y and z, and a fourth lane that is 0 in `low` and 1 in `high`.
#[derive(Clone, Copy)]
pub struct Outline {
    pub low: i32x4,
    pub high: i32x4,
}

impl Outline {
    pub fn new([x, y, z]: [i32; 3], [length, width, height]: [i32; 3]) -> Self {
        Self {
            low: i32x4::from_array([x, y, z, 0]),
            high: i32x4::from_array([x + length, y + width, z + height, 1]),
        }
    }

    pub fn corner(&self) -> [i32; 3] {
        let [x, y, z, _] = self.low.to_array();
        [x, y, z]
    }

    pub fn size(&self) -> [i32; 3] {
        let [x, y, z, _] = (self.high - self.low).to_array();
        [x, y, z]
    }

    pub fn cuboid(&self, cargo: &Cargo) -> Cuboid {
        cargo.cuboid(self.corner(), self.size())
    }

    pub fn meets(&self, other: &Self) -> bool {
        (other.high.simd_gt(self.low) & self.high.simd_gt(other.low)).all()
    }

    fn is_apart_from(&self, other: &Self) -> bool {
        (self.low.simd_gt(other.high) | other.low.simd_gt(self.high)).any()
    }

    fn contains(&self, other: &Self) -> bool {
        (self.low.simd_gt(other.low) | other.high.simd_gt(self.high)).none()
    }

    pub fn with_low(mut self, axis: usize, value: i32) -> Self {
        self.low = with_lane(self.low, axis, value);
        self
    }

    fn with_high(mut self, axis: usize, value: i32) -> Self {
        self.high = with_lane(self.high, axis, value);
        self
    }
}

fn with_lane(lanes: i32x4, axis: usize, value: i32) -> i32x4 {
    let mask = i32x4::from_array([0, 1, 2, 3]).simd_eq(i32x4::splat(axis as i32));
    (mask & i32x4::splat(value)) | (!mask & lanes)
}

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

impl Space {
    pub fn cuboid(&self, cargo: &Cargo) -> Cuboid {
        self.outline.cuboid(cargo)
    }

    fn covers(&self, other: &Self) -> bool {
        self.outline.contains(&other.outline) && self.bears >= other.bears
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
}

/// Keeps lists of spaces for one container's room.
pub struct Surveyor {
    pub style: Style,
    pub room: Outline,
    floats: bool,
    /// A space below this in any axis takes no box.
    least: i32x4,
    /// Whether a space that takes nothing now is kept.
    keeps_idle: bool,
    pieces: Vec<Space>,
    touching: Vec<Space>,
}

impl Surveyor {
    pub fn new(cargo: &Cargo, style: Style, [x, y, z]: [i32; 3]) -> Self {
        Self {
            style,
            room: Outline::new([0; 3], cargo.room),
            floats: cargo.floats,
            least: i32x4::from_array([x, y, z, 0]),
            keeps_idle: !cargo.floats || cargo.stops.len() > 1,
            pieces: Vec::new(),
            touching: Vec::new(),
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

    fn is_roomy(&self, outline: &Outline) -> bool {
        self.least.simd_gt(outline.high - outline.low).none()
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
            turn: if self.is_roomy(&outline) { turn } else { IDLE },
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
        self.pieces.clear();
        self.touching.clear();
        let (low, high) = (solid.low.to_array(), solid.high.to_array());
        let mut index = 0;
        while let Some(&space) = spaces.get(index) {
            if !space.outline.meets(solid) {
                // Every piece touches the solid, so only a space that does can cover one.
                if !space.outline.is_apart_from(solid) {
                    self.touching.push(space);
                }
                index += 1;
                continue;
            }
            spaces.swap_remove(index);
            for axis in 0..if self.floats { 3 } else { 2 } {
                let whole = space.outline;
                for outline in [
                    whole.with_high(axis, low[axis]),
                    whole.with_low(axis, high[axis]),
                ] {
                    let is_kept = match self.floats {
                        true => self.is_roomy(&outline),
                        false => outline.high.simd_gt(outline.low).all(),
                    };
                    if is_kept {
                        self.pieces.push(Space { outline, ..space });
                    }
                }
            }
        }
        let mut index = 0;
        while let Some(piece) = self.pieces.get(index) {
            let covers = |other: &Space| other.covers(piece);
            if self.pieces[..index].iter().any(covers)
                || self.pieces[index + 1..].iter().any(covers)
                || self.touching.iter().any(covers)
            {
                self.pieces.swap_remove(index);
                continue;
            }
            let mut space = self.space(piece.outline, piece.bears);
            if piece.turn == IDLE {
                space.turn = IDLE;
            }
            spaces.push(space);
            index += 1;
        }
    }

    /// Adds the space over a block's top, and every larger one that it makes with the tops beside it.
    pub fn add_top(&mut self, spaces: &mut Vec<Space>, outline: Outline, bears: f64) {
        let [length, width, height] = outline.size();
        if height < self.least.to_array()[2] || length == 0 || width == 0 || bears <= 0.0 {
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
