//! A packer that starts with everything on the floor, overlapping, and pushes the pieces apart.
//!
//! This is guided local search, as Umetani and others use it for nesting. A piece in conflict moves to its
//! cheapest spot, or trades places with a similar one. Pairs that stay in conflict cost more each round, which
//! drives the search out of dead ends. For a pair in the wrong order, the overlap along y is how far one must
//! move to get behind the other.

use super::load::{Load, Piece, Spot, X, Y};
use super::settings::SETTINGS;
use crate::search::{Budget, Random};

/// Costs are summed in blocks, which compile to vector instructions.
const LANES: usize = 8;
const FAR: i32 = 1 << 28;

#[derive(Clone, Copy, PartialEq)]
struct Placed {
    at: [i32; 2],
    size: [i32; 2],
    turned: bool,
}

pub struct Repair {
    floor: [i32; 2],
    surcharge: [f32; 2],
    pieces: Vec<Piece>,
    last_stop: u32,
    placed: Vec<Placed>,
    /// For each ordered pair.
    weights: Vec<f32>,
    random: Random,
    nanoseconds: u64,
    candidates: [Vec<i32>; 2],
    depths: Vec<f32>,
    costs: Vec<f32>,
}

impl Repair {
    /// The load must be [coarse](super::coarse).
    pub fn new(load: &Load, mut random: Random) -> Self {
        let last_stop = load
            .pieces
            .iter()
            .map(|piece| piece.stop)
            .max()
            .unwrap_or(0)
            + 1;
        let scatter = |piece: &Piece| {
            let x = random.within(0..=load.width - piece.width);
            let y = (load.height - piece.height) * i64::from(last_stop - 1 - piece.stop)
                / i64::from(last_stop);
            Placed {
                at: [x as i32, y as i32],
                size: piece.size(false).map(|side| side as i32),
                turned: false,
            }
        };
        Self {
            floor: load.floor().map(|side| side as i32),
            surcharge: load
                .floor()
                .map(|side| SETTINGS.repair.surcharge * side as f32),
            pieces: load.pieces.clone(),
            last_stop,
            placed: load.pieces.iter().map(scatter).collect(),
            weights: vec![1.0; load.pieces.len().pow(2)],
            random,
            nanoseconds: 0,
            candidates: Default::default(),
            depths: Vec::new(),
            costs: Vec::new(),
        }
    }

    /// Where the pieces lie now, conflicts and all.
    pub fn spots(&self) -> Vec<Spot> {
        let spot = |placed: &Placed| Spot {
            x: placed.at[X].into(),
            y: placed.at[Y].into(),
            turned: placed.turned,
        };
        self.placed.iter().map(spot).collect()
    }

    pub fn run(&mut self, budget: &Budget) -> Option<Vec<Spot>> {
        let mut order: Vec<usize> = (0..self.pieces.len()).collect();
        loop {
            self.random.shuffle(&mut order);
            for &piece in &order {
                self.improve(piece);
            }
            if !self.reweigh() {
                return Some(self.spots());
            }
            self.nanoseconds += 7 * self.weights.len() as u64;
            if !budget.spend(1 + std::mem::take(&mut self.nanoseconds) / 1000) {
                return None;
            }
        }
    }

    fn improve(&mut self, piece: usize) {
        let (before, cost) = (self.placed[piece], self.cost(piece));
        if cost == 0.0 {
            return;
        }
        let moved = self.move_to_cheapest(piece);
        if moved >= SETTINGS.repair.share_to_beat * cost {
            self.placed[piece] = before;
        }
        if moved > 0.0 {
            self.try_trade(piece, moved);
        }
    }

    /// Drops `piece` on a corner of a similar one, then lets both settle.
    fn try_trade(&mut self, piece: usize, cost: f32) {
        let other = self.similar_to(piece);
        let before = [self.placed[piece], self.placed[other]];
        let total = cost + self.cost(other) - self.conflict(piece, other);
        for axis in [X, Y] {
            let flush = self.random.below(2) as i32 * (before[1].size[axis] - before[0].size[axis]);
            self.placed[piece].at[axis] =
                (before[1].at[axis] + flush).clamp(0, self.floor[axis] - before[0].size[axis]);
        }
        let others_cost = self.move_to_cheapest(other) - self.conflict(piece, other);
        if others_cost >= total || others_cost + self.move_to_cheapest(piece) > total {
            [self.placed[piece], self.placed[other]] = before;
        }
    }

    fn similar_to(&mut self, piece: usize) -> usize {
        let count = self.pieces.len();
        let drawn = [(); SETTINGS.repair.partners_drawn]
            .map(|()| (piece + 1 + self.random.below(count - 1)) % count);
        let difference = |other: usize| {
            let along = |axis: usize| {
                self.placed[piece].size[axis].abs_diff(self.placed[other].size[axis]) as f32
                    / self.floor[axis] as f32
            };
            along(X)
                + along(Y)
                + self.pieces[piece].stop.abs_diff(self.pieces[other].stop) as f32
                    / self.last_stop as f32
        };
        drawn
            .into_iter()
            .min_by(|&a, &b| difference(a).total_cmp(&difference(b)))
            .unwrap_or(piece)
    }

    /// `piece` conflicts with `other` along `axis` while its coordinate is strictly between these two.
    #[inline]
    fn forbidden(&self, piece: usize, other: usize, axis: usize) -> [i32; 2] {
        let (own, fixed) = (&self.placed[piece], &self.placed[other]);
        let (own_stop, fixed_stop) = (self.pieces[piece].stop, self.pieces[other].stop);
        [
            if axis == Y && own_stop < fixed_stop {
                -FAR
            } else {
                fixed.at[axis] - own.size[axis]
            },
            if axis == Y && own_stop > fixed_stop {
                FAR
            } else {
                fixed.at[axis] + fixed.size[axis]
            },
        ]
    }

    #[inline]
    fn conflict(&self, piece: usize, other: usize) -> f32 {
        let along = |axis| {
            overlap(
                self.placed[piece].at[axis],
                self.forbidden(piece, other, axis),
                self.surcharge[axis],
            )
        };
        along(X) * along(Y) * self.weights[piece * self.pieces.len() + other]
    }

    fn cost(&self, piece: usize) -> f32 {
        (0..self.pieces.len())
            .filter(|&other| other != piece)
            .map(|other| self.conflict(piece, other))
            .sum()
    }

    /// Says whether any pair is in conflict.
    fn reweigh(&mut self) -> bool {
        let count = self.pieces.len();
        let mut any = false;
        for piece in 0..count {
            for other in 0..piece {
                let clashes = self.conflict(piece, other) > 0.0;
                let weight = self.weights[piece * count + other]
                    * if clashes {
                        SETTINGS.repair.growth
                    } else {
                        SETTINGS.repair.decay
                    };
                let weight = weight.clamp(1.0, SETTINGS.repair.heaviest);
                self.weights[piece * count + other] = weight;
                self.weights[other * count + piece] = weight;
                any |= clashes;
            }
        }
        any
    }

    fn move_to_cheapest(&mut self, piece: usize) -> f32 {
        let (mut best, mut least) = (self.placed[piece], f32::INFINITY);
        for &turned in self.pieces[piece].turns() {
            let size = self.pieces[piece].size(turned).map(|side| side as i32);
            self.placed[piece].size = size;
            let (at, cost) = self.cheapest_corner(piece);
            if cost < least {
                (best, least) = (Placed { at, size, turned }, cost);
            }
        }
        self.placed[piece] = best;
        least
    }

    /// The cost is least where the piece touches a wall or another piece along both axes.
    fn list_candidates(&mut self, piece: usize, axis: usize) {
        let mut candidates = std::mem::take(&mut self.candidates[axis]);
        let last = self.floor[axis] - self.placed[piece].size[axis];
        candidates.clear();
        if self.floor[axis] <= SETTINGS.repair.short_side {
            candidates.extend(0..=last);
        } else {
            candidates.extend([0, last]);
            for other in (0..self.pieces.len()).filter(|&other| other != piece) {
                candidates.extend(
                    self.forbidden(piece, other, axis)
                        .into_iter()
                        .filter(|at| (1..last).contains(at)),
                );
            }
            if axis == X {
                candidates.sort_unstable();
                candidates.dedup();
            }
            self.nanoseconds += 16 * self.pieces.len() as u64;
        }
        self.candidates[axis] = candidates;
    }

    fn cheapest_corner(&mut self, piece: usize) -> ([i32; 2], f32) {
        self.list_candidates(piece, X);
        self.list_candidates(piece, Y);
        let rows = self.candidates[Y].len().next_multiple_of(LANES);
        self.candidates[Y].resize(rows, 0);
        self.depths.resize(rows, 0.0);
        self.costs.clear();
        self.costs.resize(self.candidates[X].len() * rows, 0.0);
        let mut columns_summed = 2 * self.candidates[X].len();
        for other in (0..self.pieces.len()).filter(|&other| other != piece) {
            let (across, along) = (
                self.forbidden(piece, other, X),
                self.forbidden(piece, other, Y),
            );
            let weight = self.weights[piece * self.pieces.len() + other];
            let (depths, ys) = (&mut self.depths[..rows], &self.candidates[Y][..rows]);
            for row in 0..rows {
                depths[row] = weight * overlap(ys[row], along, self.surcharge[Y]);
            }
            let xs = &self.candidates[X];
            let mut column = xs.partition_point(|&x| x <= across[0]);
            while column < xs.len() && xs[column] < across[1] {
                let width = overlap(xs[column], across, self.surcharge[X]);
                let costs = &mut self.costs[column * rows..][..rows];
                for row in 0..rows {
                    costs[row] += width * depths[row];
                }
                column += 1;
                columns_summed += 1;
            }
            columns_summed += 5;
        }
        self.nanoseconds += (columns_summed * (rows + 12) / 5) as u64;

        let mut lanes = [f32::MAX; LANES];
        for costs in self.costs.chunks_exact(LANES) {
            for lane in 0..LANES {
                lanes[lane] = if costs[lane] < lanes[lane] {
                    costs[lane]
                } else {
                    lanes[lane]
                };
            }
        }
        let least = lanes.into_iter().fold(f32::MAX, f32::min);
        let start = self.random.below(self.costs.len());
        let find =
            |from: usize| Some(from + self.costs[from..].iter().position(|&cost| cost == least)?);
        let cell = find(start).or_else(|| find(0)).unwrap_or(0);
        (
            [
                self.candidates[X][cell / rows],
                self.candidates[Y][cell % rows],
            ],
            least,
        )
    }
}

#[inline]
fn overlap(at: i32, [low, high]: [i32; 2], surcharge: f32) -> f32 {
    let depth = (at - low).min(high - at);
    if depth > 0 {
        depth as f32 + surcharge
    } else {
        0.0
    }
}
