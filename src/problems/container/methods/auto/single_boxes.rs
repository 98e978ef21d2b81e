//! Simulated annealing over single boxes, for small and tight loads.
//!
//! Each box has a container, a pose and any place on the floor plan. The boxes are dropped in an order that has the
//! last stop first, so none overlap and none lies over an earlier stop's. Every other broken rule has a cost, and a
//! layout that costs nothing goes to the checker, which also judges its equilibrium.

use super::record::Record;
use super::settings::Annealing;
use crate::problems::container::methods::Search;
use crate::problems::container::methods::cargo::{Cargo, Load, Placed, Shape};
use crate::problems::container::plan::order_by;
use crate::search::{Budget, Random};

/// Pairs of boxes compared in a unit of work.
const PAIRS_PER_WORK: usize = 400;

#[derive(Clone, Copy)]
struct Piece {
    kind: usize,
    shape: Shape,
    /// One past the last for a box that is left out.
    container: usize,
    stop: usize,
    low: [i32; 3],
    high: [i32; 3],
    /// Of its own broken rules and those of the boxes before it.
    cost_so_far: f32,
}

impl Piece {
    fn shared(&self, other: &Self, axis: usize) -> i32 {
        self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])
    }

    fn move_to(&mut self, axis: usize, start: i32, room: [i32; 3]) {
        self.low[axis] = start.min(room[axis] - self.shape.size[axis]).max(0);
        self.high[axis] = self.low[axis] + self.shape.size[axis];
    }
}

struct Annealer<'a> {
    cargo: &'a Cargo<'a>,
    settings: &'a Annealing,
    random: Random,
    containers: usize,
    /// The containers that a box may be given, with one more if it may be left out.
    places: usize,
    /// 1 over the volume of the average box.
    per_volume: f32,
    support: f64,
    /// What each piece carries.
    carried: Vec<f64>,
}

pub fn anneal(cargo: &Cargo, settings: &Annealing, budget: &Budget, record: &mut Record) {
    let boxes = cargo.boxes();
    let volumes = cargo
        .kinds
        .iter()
        .map(|kind| kind.volume * f64::from(kind.quantity));
    let mut annealer = Annealer {
        cargo,
        settings,
        random: record.rng(),
        containers: 0,
        places: 0,
        per_volume: (boxes as f64 / volumes.sum::<f64>()) as f32,
        support: cargo.container.support.to_f64(),
        carried: vec![0.0; boxes],
    };
    let mut moves = settings.first_moves_per_box * boxes as f64;
    while !record.is_settled() && record.containers_allowed() > 0 && !budget.is_spent() {
        annealer.containers = record.containers_allowed().min(boxes);
        annealer.places = annealer.containers + usize::from(cargo.container.count.is_some());
        annealer.run(moves as usize, budget, record);
        moves *= settings.growth;
    }
}

impl Annealer<'_> {
    /// One cooling from a random layout. It ends at once when every box is in.
    fn run(&mut self, moves: usize, budget: &Budget, record: &mut Record) {
        const STAGE: usize = 256;
        let mut pieces = self.random_layout();
        let mut cost = self.cost(&mut pieces, 0, f32::INFINITY).0;
        let (mut trial, stages) = (pieces.clone(), moves.div_ceil(STAGE));
        let [hot, cold] = self.settings.temperatures;
        for stage in 0..stages {
            let temperature = hot * libm::powf(cold / hot, stage as f32 / stages as f32);
            for _ in 0..STAGE {
                trial.copy_from_slice(&pieces);
                let first_changed = self.change(&mut trial);
                let most = cost - temperature * libm::logf(self.random.unit() as f32);
                let (own, is_sound) = self.cost(&mut trial, first_changed, most);
                if own > most {
                    continue;
                }
                if is_sound && self.beats(&trial, record) {
                    budget.spend(10 * trial.len() as u64);
                    if !record.offer(self.loads(&trial), Search::SingleBoxes) {
                        continue;
                    }
                    if trial.iter().all(|piece| piece.container < self.containers) {
                        return;
                    }
                }
                std::mem::swap(&mut pieces, &mut trial);
                cost = own;
            }
            let pairs = STAGE * (40 + pieces.len() * pieces.len() / 3);
            if !budget.spend((pairs / PAIRS_PER_WORK) as u64) || record.is_settled() {
                return;
            }
        }
    }

    fn beats(&self, pieces: &[Piece], record: &Record) -> bool {
        let loaded = pieces
            .iter()
            .filter(|piece| piece.container < self.containers);
        let volume: f64 = loaded
            .map(|piece| self.cargo.kinds[piece.kind].volume)
            .sum();
        self.places == self.containers || volume > record.volume * (1.0 + 1e-9)
    }

    fn loads(&self, pieces: &[Piece]) -> Vec<Load> {
        let load = |container: usize| {
            let own = pieces.iter().filter(|piece| piece.container == container);
            let placed = own.map(|piece| Placed {
                kind: piece.kind,
                shape: piece.shape,
                corner: piece.low,
            });
            placed.collect()
        };
        (0..self.containers).map(load).collect()
    }

    fn random_layout(&mut self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (index, kind) in self.cargo.kinds.iter().enumerate() {
            for _ in 0..kind.quantity {
                let mut piece = Piece {
                    kind: index,
                    shape: kind.shapes[self.random.below(kind.shapes.len())],
                    container: self.random.below(self.places),
                    stop: kind.stop,
                    low: [0; 3],
                    high: [0; 3],
                    cost_so_far: 0.0,
                };
                for axis in 0..2 {
                    let start = self.random.below(self.cargo.room[axis] as usize);
                    piece.move_to(axis, start as i32, self.cargo.room);
                }
                pieces.push(piece);
            }
        }
        self.random.shuffle(&mut pieces);
        let order = order_by(pieces.len(), |index| {
            [pieces[index].stop as i64, 0, 0, 0, 0]
        });
        order.into_iter().map(|index| pieces[index]).collect()
    }

    /// Makes one random change, and returns the first piece that it touches.
    fn change(&mut self, pieces: &mut [Piece]) -> usize {
        let (one, other) = (
            self.random.below(pieces.len()),
            self.random.below(pieces.len()),
        );
        let (room, axis) = (self.cargo.room, self.random.below(2));
        match self.random.below(20) {
            0..=4 => self.align(pieces, one, axis),
            5..=8 => (0..2).for_each(|axis| self.align(pieces, one, axis)),
            9..=10 => {
                let reach = 1 + pieces[one].shape.size[axis] / 4;
                let step = self.random.within((-reach).into()..=reach.into()) as i32;
                pieces[one].move_to(axis, pieces[one].low[axis] + step, room);
            }
            11..=12 => {
                let shapes = &self.cargo.kinds[pieces[one].kind].shapes;
                let before = pieces[one];
                pieces[one].shape = shapes[self.random.below(shapes.len())];
                self.put_in_corner_of(&mut pieces[one], &before);
                if self.random.chance(0.5) {
                    self.align(pieces, one, axis);
                }
            }
            13..=15 => {
                let (first, second) = (pieces[one], pieces[other]);
                self.put_in_corner_of(&mut pieces[one], &second);
                self.put_in_corner_of(&mut pieces[other], &first);
                if first.stop == second.stop {
                    pieces.swap(one, other);
                }
                return one.min(other);
            }
            16..=17 if self.places > 1 => {
                pieces[one].container = self.random.below(self.places);
                (0..2).for_each(|axis| self.align(pieces, one, axis));
            }
            _ => {
                let stop = pieces[one].stop;
                let first = pieces.partition_point(|piece| piece.stop < stop);
                let count = pieces[first..].partition_point(|piece| piece.stop == stop);
                let place = first + self.random.below(count);
                if place == one || self.random.chance(0.5) {
                    (0..2).for_each(|axis| self.align(pieces, one, axis));
                }
                if place < one {
                    pieces[place..=one].rotate_right(1);
                } else {
                    pieces[one..=place].rotate_left(1);
                }
                return one.min(place);
            }
        }
        one
    }

    fn put_in_corner_of(&mut self, piece: &mut Piece, other: &Piece) {
        piece.container = other.container;
        for axis in 0..2 {
            let far = other.high[axis] - piece.shape.size[axis];
            let start = if self.random.chance(0.5) {
                other.low[axis]
            } else {
                far
            };
            piece.move_to(axis, start, self.cargo.room);
        }
    }

    /// Puts one end of a piece against a wall, or in line with an end of another piece.
    fn align(&mut self, pieces: &mut [Piece], one: usize, axis: usize) {
        let (other, side) = (
            &pieces[self.random.below(pieces.len())],
            pieces[one].shape.size[axis],
        );
        let start = match self.random.below(8) {
            0 => 0,
            1 => self.cargo.room[axis],
            2 => other.low[axis],
            3 => other.high[axis] - side,
            4 | 5 => other.high[axis],
            _ => other.low[axis] - side,
        };
        pieces[one].move_to(axis, start, self.cargo.room);
    }

    /// Drops the pieces from `first` on, and returns the cost and whether no rule is broken. Past `most`, it gives up.
    fn cost(&mut self, pieces: &mut [Piece], first: usize, most: f32) -> (f32, bool) {
        let mut faults = first
            .checked_sub(1)
            .map_or(0.0, |last| pieces[last].cost_so_far);
        let left_out = pieces
            .iter()
            .filter(|piece| piece.container == self.containers);
        let left_out = match self.places > self.containers {
            true => left_out
                .map(|piece| self.cargo.kinds[piece.kind].volume as f32)
                .sum(),
            false => 0.0,
        };
        let left_out = left_out * self.per_volume * self.settings.left_out_cost;
        for index in first..pieces.len() {
            let (before, rest) = pieces.split_at_mut(index);
            if rest[0].container < self.containers {
                faults += self.drop(&mut rest[0], before);
            }
            rest[0].cost_so_far = faults;
            if faults + left_out > most {
                return (f32::INFINITY, false);
            }
        }
        if self.cargo.has_strengths || self.cargo.payload < u128::MAX {
            faults += self.overweight(pieces);
        }
        (faults + left_out, faults == 0.0)
    }

    /// Lets a piece fall onto those before it, and returns what its place costs.
    fn drop(&self, piece: &mut Piece, before: &[Piece]) -> f32 {
        let (mut z, mut touching) = (0, 0);
        for other in before {
            let (x, y) = (piece.shared(other, 0), piece.shared(other, 1));
            if x.min(y) > 0 && other.high[2] >= z && other.container == piece.container {
                touching =
                    i64::from(x) * i64::from(y) + if other.high[2] == z { touching } else { 0 };
                z = other.high[2];
            }
        }
        // A box far above the roof counts as just above it, which also keeps the sums within 32 bits.
        let (size, roof) = (piece.shape.size, self.cargo.room[2]);
        (piece.low[2], piece.high[2]) = (z.min(roof), z.min(roof) + size[2]);
        let ([length, width, height], settings) = (size.map(|side| side as f32), self.settings);
        let mut volume = (piece.high[2] - roof).max(0) as f32 * length * width;
        if z > 0 {
            let base = f64::from(size[0]) * f64::from(size[1]);
            let missing = (self.support * base * (1.0 - 1e-14) - touching as f64).max(0.0);
            volume += settings.support_cost * missing as f32 * height;
            if self.cargo.kinds[piece.kind].floor_only {
                volume += length * width * height;
            }
        }
        if self.cargo.has_end_door {
            for other in before.iter().take_while(|other| other.stop < piece.stop) {
                let (y, z) = (piece.shared(other, 1), piece.shared(other, 2));
                if other.low[0] >= piece.high[0]
                    && y.min(z) > 0
                    && other.container == piece.container
                {
                    volume += settings.order_cost * y as f32 * z as f32 * length;
                }
            }
        }
        if volume > 0.0 {
            settings.fault_cost + volume * self.per_volume
        } else {
            0.0
        }
    }

    /// The cost of crushed boxes and of containers past their payload.
    fn overweight(&mut self, pieces: &[Piece]) -> f32 {
        let (kinds, mut excess) = (&self.cargo.kinds, 0.0);
        let fault = f64::from(self.settings.fault_cost);
        for container in (0..self.containers).filter(|_| self.cargo.payload < u128::MAX) {
            let own = pieces.iter().filter(|piece| piece.container == container);
            let mass: u128 = own.map(|piece| kinds[piece.kind].mass).sum();
            if mass > self.cargo.payload {
                let share = (mass - self.cargo.payload) as f64 / self.cargo.payload as f64;
                excess += fault + share * pieces.len() as f64 / self.containers as f64;
            }
        }
        self.carried.fill(0.0);
        for (index, piece) in pieces
            .iter()
            .enumerate()
            .rev()
            .filter(|_| self.cargo.has_strengths)
        {
            let (kind, load) = (&kinds[piece.kind], self.carried[index]);
            if load > kind.max_load {
                excess += fault + (load - kind.max_load) / load / 2.0;
            }
            let area = |other: &Piece| {
                let is_under = other.high[2] == piece.low[2] && other.container == piece.container;
                let shared = |axis: usize| f64::from(piece.shared(other, axis).max(0));
                if is_under && piece.container < self.containers {
                    shared(0) * shared(1)
                } else {
                    0.0
                }
            };
            let touching: f64 = pieces[..index].iter().map(area).sum();
            for (carried, other) in self
                .carried
                .iter_mut()
                .zip(&pieces[..index])
                .filter(|_| touching > 0.0)
            {
                *carried += (load + kind.weight) * area(other) / touching;
            }
        }
        excess as f32
    }
}
