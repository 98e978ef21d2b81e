//! What a layout's broken rules cost. Each box is compared with four earlier ones at a time.
//!
//! Floating point only guides the search here. The heights of a plan are worked out again in whole numbers.

use super::Piece;
use crate::problems::container::methods::auto::settings::Annealing;
use crate::problems::container::methods::cargo::Cargo;
use wide::f32x4;

/// Four dropped pieces.
#[derive(Clone, Copy, Default)]
struct Group {
    low: [f32x4; 3],
    high: [f32x4; 3],
    container: f32x4,
    stop: f32x4,
}

/// A layout after dropping.
#[derive(Clone)]
struct Dropped {
    groups: Vec<Group>,
    /// Before each piece: the cost of the earlier ones' broken rules.
    faults: Vec<f32>,
}

pub struct Judge<'a> {
    cargo: &'a Cargo<'a>,
    settings: &'a Annealing,
    /// 1 over the volume of the average box.
    per_volume: f32,
    support: f32,
    accepted: Dropped,
    trial: Dropped,
    carried: Vec<f32>,
}

impl Group {
    fn shared(&self, other: &Self, axis: usize) -> f32x4 {
        let length =
            self.high[axis].fast_min(other.high[axis]) - self.low[axis].fast_max(other.low[axis]);
        length.fast_max(f32x4::ZERO)
    }

    /// The area that both cover on the floor plan of one container.
    fn shared_area(&self, other: &Self) -> f32x4 {
        (self.shared(other, 0) * self.shared(other, 1)) & self.container.simd_eq(other.container)
    }

    /// A piece on the floor, in every lane.
    fn of(piece: &Piece) -> Self {
        let splat = |[x, y]: [i32; 2], z: i32| [x, y, z].map(|value| f32x4::splat(value as f32));
        Self {
            low: splat(piece.low, 0),
            high: splat(piece.high, piece.shape.size[2]),
            container: f32x4::splat(piece.container as f32),
            stop: f32x4::splat(piece.stop as f32),
        }
    }

    /// Keeps the lanes before this one, takes the piece in it, and empties those after it.
    fn put(&mut self, lane: usize, piece: &Self) {
        let (lanes, lane) = (
            f32x4::from_array([0.0, 1.0, 2.0, 3.0]),
            f32x4::splat(lane as f32),
        );
        let (is_before, is_own) = (lanes.simd_lt(lane), lanes.simd_eq(lane));
        let merge = |old: &mut f32x4, new: f32x4| *old = (*old & is_before) | (new & is_own);
        for axis in 0..3 {
            merge(&mut self.low[axis], piece.low[axis]);
            merge(&mut self.high[axis], piece.high[axis]);
        }
        merge(&mut self.container, piece.container);
        merge(&mut self.stop, piece.stop);
    }
}

impl<'a> Judge<'a> {
    pub fn new(cargo: &'a Cargo<'a>, settings: &'a Annealing) -> Self {
        let boxes = cargo.boxes();
        let dropped = Dropped {
            groups: vec![Group::default(); boxes / 4 + 1],
            faults: vec![0.0; boxes + 1],
        };
        Self {
            cargo,
            settings,
            per_volume: (boxes as f64 / cargo.volume()) as f32,
            // A little less, so that rounding never counts against a box that is just held.
            support: (cargo.container.support.to_f64() * (1.0 - 1e-6)) as f32,
            accepted: dropped.clone(),
            trial: dropped,
            carried: vec![0.0; boxes + 4],
        }
    }

    /// The layout of the last [`cost`](Self::cost) is the one that the next ones differ from.
    pub fn accept(&mut self) {
        std::mem::swap(&mut self.accepted, &mut self.trial);
    }

    /// Drops the pieces from `first` on, and returns the cost and whether no rule is broken. Past `most`, it gives up.
    pub fn cost(
        &mut self,
        pieces: &[Piece],
        containers: usize,
        first: usize,
        most: f32,
    ) -> (f32, bool) {
        let mut left_out = 0.0;
        for piece in pieces
            .iter()
            .filter(|_| self.cargo.container.count.is_some())
        {
            left_out += f32::from(piece.container == containers)
                * self.cargo.kinds[piece.kind].volume as f32;
        }
        left_out *= self.per_volume * self.settings.left_out_cost;
        self.trial.groups[..=first / 4].copy_from_slice(&self.accepted.groups[..=first / 4]);
        self.trial.groups[first / 4].put(first % 4, &Group::default());
        let mut faults = self.accepted.faults[first];
        for (index, piece) in pieces.iter().enumerate().skip(first) {
            let mut own = Group::default();
            if piece.container < containers {
                own = Group::of(piece);
                faults += self.drop(piece, &mut own, &self.trial.groups[..index.div_ceil(4)]);
            }
            if faults + left_out > most {
                return (f32::INFINITY, false);
            }
            self.trial.groups[index / 4].put(index % 4, &own);
            self.trial.faults[index + 1] = faults;
        }
        self.trial.faults[..=first].copy_from_slice(&self.accepted.faults[..=first]);
        if self.cargo.payload < u128::MAX {
            faults += self.overweight(pieces, containers);
        }
        if self.cargo.has_strengths {
            faults += self.crushing(pieces, containers);
        }
        (faults + left_out, faults == 0.0)
    }

    /// Lets a piece fall onto those before it, and returns what its place costs.
    fn drop(&self, piece: &Piece, own: &mut Group, before: &[Group]) -> f32 {
        let (mut tops, mut areas) = (f32x4::ZERO, f32x4::ZERO);
        for group in before {
            let area = own.shared_area(group);
            let top = group.high[2] & area.simd_gt(f32x4::ZERO);
            areas = (areas & top.simd_le(tops)) + (area & top.simd_ge(tops));
            tops = tops.fast_max(top);
        }
        let [a, b, c, d] = tops.to_array();
        let higher = |a: f32, b: f32| if a > b { a } else { b };
        let z = higher(higher(a, b), higher(c, d));
        own.low[2] = f32x4::splat(z);
        own.high[2] += own.low[2];
        let touching = sum(areas & tops.simd_eq(own.low[2]));
        let mut blocked = f32x4::ZERO;
        for group in before.iter().filter(|_| self.cargo.has_end_door) {
            let is_in_front =
                group.low[0].simd_ge(own.high[0]) & group.container.simd_eq(own.container);
            blocked += (own.shared(group, 1) * own.shared(group, 2))
                & is_in_front
                & group.stop.simd_lt(own.stop);
        }
        let [length, width, height] = piece.shape.size.map(|side| side as f32);
        let (base, above) = (length * width, z + height - self.cargo.room[2] as f32);
        let missing = self.settings.support_cost * higher(self.support * base - touching, 0.0);
        let misplaced = f32::from(self.cargo.kinds[piece.kind].floor_only) * base;
        let volume = higher(above, 0.0) * base
            + f32::from(z > 0.0) * (missing + misplaced) * height
            + sum(blocked) * length;
        f32::from(volume > 0.0) * self.settings.fault_cost + volume * self.per_volume
    }

    fn overweight(&self, pieces: &[Piece], containers: usize) -> f32 {
        let cost = |container: usize| {
            let own = pieces.iter().filter(|piece| piece.container == container);
            let mass: u128 = own.map(|piece| self.cargo.kinds[piece.kind].mass).sum();
            let excess = mass.checked_sub(self.cargo.payload + 1)?;
            let share = excess as f32 / self.cargo.payload as f32;
            Some(self.settings.fault_cost + share * pieces.len() as f32 / containers as f32)
        };
        (0..containers).filter_map(cost).sum()
    }

    fn crushing(&mut self, pieces: &[Piece], containers: usize) -> f32 {
        let mut cost = 0.0;
        self.carried.fill(0.0);
        let loaded = pieces
            .iter()
            .enumerate()
            .filter(|(_, piece)| piece.container < containers);
        for (index, piece) in loaded.rev() {
            let (kind, load) = (&self.cargo.kinds[piece.kind], self.carried[index]);
            let limit = kind.max_load as f32 * (1.0 + 1e-5);
            if load > limit {
                cost += self.settings.fault_cost + (load - limit) / load / 2.0;
            }
            let groups = &self.trial.groups[..=index / 4];
            let (own, z) = (
                Group::of(piece),
                groups[index / 4].low[2].to_array()[index % 4],
            );
            let contact =
                |group: &Group| own.shared_area(group) & group.high[2].simd_eq(f32x4::splat(z));
            let touching: f32 = groups.iter().map(|group| sum(contact(group))).sum();
            let areas = groups.iter().flat_map(|group| contact(group).to_array());
            for (carried, area) in self
                .carried
                .iter_mut()
                .zip(areas)
                .filter(|_| touching > 0.0)
            {
                *carried += (load + kind.weight as f32) * area / touching;
            }
        }
        cost
    }
}

/// In one order on every machine.
fn sum(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + b) + (c + d)
}
