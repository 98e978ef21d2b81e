//! Simulated annealing over single boxes, for small and tight loads.
//!
//! Each box has a container, a pose and any place on the floor plan. The boxes are dropped in an order that has the
//! last stop first, so none overlap and none lies over an earlier stop's. Every other broken rule has a cost, and a
//! layout that costs nothing goes to the checker, which also judges its equilibrium.

mod cost;
mod moves;

use super::balance::drop_in_turn;
use super::record::Record;
use super::settings::Annealing;
use crate::problems::container::methods::Search;
use crate::problems::container::methods::cargo::{Cargo, Load, Placed, Shape};
use crate::problems::container::plan::order_by;
use crate::search::{Budget, Random};
use cost::Judge;

/// Pairs of boxes compared in a unit of work.
const PAIRS_PER_WORK: usize = 550;
const ALLOWANCES: usize = 2_048;

#[derive(Clone, Copy)]
struct Piece {
    kind: usize,
    shape: Shape,
    /// One past the last for a box that is left out.
    container: usize,
    stop: usize,
    /// On the floor plan.
    low: [i32; 2],
    high: [i32; 2],
}

impl Piece {
    fn is_like(&self, other: &Self) -> bool {
        (self.low, self.high, self.kind, self.container)
            == (other.low, other.high, other.kind, other.container)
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
    judge: Judge<'a>,
    containers: usize,
    /// The containers that a box may be given, with one more if it may be left out.
    places: usize,
    /// Evenly spaced values of −ln u, for the rise in cost that a move is allowed.
    allowances: Vec<f32>,
}

pub fn anneal(cargo: &Cargo, settings: &Annealing, budget: &Budget, record: &mut Record) {
    let boxes = cargo.boxes();
    let mut annealer = Annealer {
        cargo,
        settings,
        random: record.rng(),
        judge: Judge::new(cargo, settings),
        containers: 0,
        places: 0,
        allowances: (1..=ALLOWANCES)
            .map(|rank| libm::logf(ALLOWANCES as f32 / rank as f32))
            .collect(),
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
        let mut cost = self
            .judge
            .cost(&pieces, self.containers, 0, f32::INFINITY)
            .0;
        self.judge.accept();
        let (mut trial, stages) = (pieces.clone(), moves.div_ceil(STAGE));
        let [hot, cold] = self.settings.temperatures;
        for stage in 0..stages {
            let temperature = hot * libm::powf(cold / hot, stage as f32 / stages as f32);
            for _ in 0..STAGE {
                trial.copy_from_slice(&pieces);
                let first_changed = self.change(&mut trial);
                if trial[first_changed].is_like(&pieces[first_changed]) {
                    continue;
                }
                let most = cost + temperature * self.allowances[self.random.below(ALLOWANCES)];
                let (own, is_sound) = self
                    .judge
                    .cost(&trial, self.containers, first_changed, most);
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
                self.judge.accept();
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
                corner: [piece.low[0], piece.low[1], 0],
            });
            drop_in_turn(placed).into()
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
                    low: [0; 2],
                    high: [0; 2],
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
}
