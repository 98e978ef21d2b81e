//! A packer that grows many partial plans side by side, and keeps the most promising at each piece.
//!
//! A plan grows in its narrowest valley: a piece goes to either end of it, or the valley is given up as waste.
//! Plans are ranked by the waste behind them and ahead of them, less a reward for each awkward piece placed.
//! Sweeps alternate between the back wall and the door, each wider than the last, and pieces that were left over
//! earn a higher reward next time.

mod front;
mod fullest;
mod outlook;
mod stages;

pub use fullest::Fullest;
pub use stages::Stages;

use rustc_hash::FxHashSet;

use self::front::{Lane, Valley, first_opening, merge, valleys, write_covered};
use self::fullest::Allowance;
use self::outlook::{Outlook, members, shifted};
use super::load::{Layout, Load, Piece, Spot};
use super::settings::SETTINGS;
use crate::search::{Budget, Random};

/// The waiting pieces are one bit each.
pub const MOST_PIECES: usize = 128;

/// A piece placed, and the place in the history of the move before it.
#[derive(Clone, Copy)]
struct Move {
    before: Option<u32>,
    piece: u8,
    turned: bool,
    at: [i32; 2],
}

struct Partial {
    front: Vec<Lane>,
    waiting: u128,
    waste: i64,
    /// With an allowance: the cost of all pieces that are not placed, and of those that no longer can be.
    unplaced: i64,
    given_up: i64,
    reward: f32,
    score: f32,
    last: Option<Move>,
}

/// The load as seen from one end of the floor.
struct Direction {
    from_door: bool,
    /// The load's index of each piece of the outlook.
    indices: Vec<usize>,
    outlook: Outlook,
    /// For each piece, those of its size that come after it.
    twins: Vec<u128>,
    rewards: Vec<f32>,
}

impl Direction {
    fn new(load: &Load, from_door: bool) -> Self {
        let last_stop = load
            .pieces
            .iter()
            .map(|piece| piece.stop)
            .max()
            .unwrap_or(0);
        let seen = |piece: &Piece| Piece {
            stop: if from_door {
                last_stop - piece.stop
            } else {
                piece.stop
            },
            ..*piece
        };
        let load = Load {
            pieces: load.pieces.iter().map(seen).collect(),
            ..*load
        };
        let mut indices: Vec<usize> = (0..load.pieces.len()).collect();
        indices.sort_by_key(|&index| load.pieces[index].stop);
        let load = load.only(&indices);
        let twins = |(index, piece): (usize, &Piece)| {
            let same = |&other: &usize| {
                Piece {
                    stop: piece.stop,
                    ..load.pieces[other]
                } == *piece
            };
            (index + 1..indices.len())
                .filter(same)
                .map(|other| 1 << other)
                .sum::<u128>()
        };
        let reward = |piece: &Piece| {
            let lateness = (piece.stop + 1) as f32 / (last_stop + 1) as f32;
            SETTINGS.beam.base_reward
                + SETTINGS.beam.late_stop_reward * lateness
                + SETTINGS.beam.width_reward * piece.least(0) as f32 / load.width as f32
        };
        let twins = load.pieces.iter().enumerate().map(twins).collect();
        Self {
            from_door,
            outlook: Outlook::new(&load),
            twins,
            rewards: load.pieces.iter().map(reward).collect(),
            indices,
        }
    }
}

pub struct Beam {
    floor: [i32; 2],
    /// The front from which every sweep starts.
    start: Vec<Lane>,
    slack: i64,
    allowance: Option<Allowance>,
    stops: u32,
    /// The one being swept comes first.
    directions: [Direction; 2],
    random: Random,
    width: f64,
    /// In this sweep, in units of area.
    rewards: Vec<f32>,
    /// The plans still to grow, the best last.
    growing: Vec<Partial>,
    grown: Vec<Partial>,
    /// The share of the plans in `growing` for which each piece was waiting.
    waiting_shares: Vec<f32>,
    /// No plan that scores this much can make the next layer.
    cutoff: f32,
    seen: FxHashSet<u64>,
    history: Vec<Move>,
    /// Sweeps in a row that never had to drop a plan for lack of width.
    full_sweeps: u32,
    deepest: Layout,
    deepest_move: Option<Move>,
    scratch: Vec<Lane>,
    nanoseconds: u64,
}

impl Beam {
    /// The load must be [coarse](super::coarse).
    pub fn new(load: &Load, random: Random) -> Self {
        let back_wall = Lane {
            width: load.width as i32,
            y: 0,
            stop: load
                .pieces
                .iter()
                .map(|piece| piece.stop)
                .max()
                .unwrap_or(0),
        };
        Self::onto(load, vec![back_wall], SETTINGS.beam.first_width, random)
    }

    /// Unless the front is the back wall, the beam is good for one [`sweep`](Self::sweep) only.
    fn onto(load: &Load, start: Vec<Lane>, width: f64, random: Random) -> Self {
        let mut beam = Self {
            floor: load.floor().map(|side| side as i32),
            slack: load.slack() as i64 - start.iter().map(Lane::area).sum::<i64>(),
            allowance: None,
            start,
            stops: load
                .pieces
                .iter()
                .map(|piece| piece.stop + 1)
                .max()
                .unwrap_or(1),
            directions: [false, true].map(|from_door| Direction::new(load, from_door)),
            random,
            width,
            rewards: Vec::new(),
            growing: Vec::new(),
            grown: Vec::new(),
            waiting_shares: Vec::new(),
            cutoff: f32::MAX,
            seen: FxHashSet::default(),
            history: Vec::new(),
            full_sweeps: 0,
            deepest: vec![None; load.pieces.len()],
            deepest_move: None,
            scratch: Vec::new(),
            nanoseconds: 0,
        };
        beam.begin_sweep();
        beam
    }

    /// Whether it has tried all it can from both ends. Its moves do not reach every plan, so this proves nothing.
    pub fn is_exhausted(&self) -> bool {
        self.full_sweeps > SETTINGS.beam.full_sweeps
    }

    pub fn width(&self) -> usize {
        self.width as usize
    }

    /// The partial plan with the most pieces so far.
    pub fn deepest(&self) -> &Layout {
        &self.deepest
    }

    pub fn run(&mut self, budget: &Budget) -> Option<Vec<Spot>> {
        while !self.is_exhausted() && budget.spend(self.nanoseconds / 1000) {
            self.nanoseconds %= 1000;
            match self.growing.pop() {
                Some(partial) => {
                    if let Some(last) = self.grow(partial) {
                        return self.layout(Some(last)).into_iter().collect();
                    }
                }
                None if self.grown.is_empty() => self.turn_around(),
                None => self.begin_layer(),
            }
        }
        None
    }

    /// Goes on until the best plan has `settled` + `ahead` pieces, and gives its first `settled`. A sweep that ends
    /// sooner gives its fullest plan. `None` if the budget is spent first.
    fn sweep(&mut self, settled: usize, ahead: usize, budget: &Budget) -> Option<Layout> {
        while budget.spend(self.nanoseconds / 1000) {
            self.nanoseconds %= 1000;
            if let Some(partial) = self.growing.pop() {
                if let Some(last) = self.grow(partial) {
                    return Some(self.layout(Some(last)));
                }
            } else if self.grown.is_empty() {
                return Some(self.deepest.clone());
            } else {
                self.begin_layer();
                if self.deepest.iter().flatten().count() >= settled + ahead {
                    let last = self.moves(self.deepest_move).nth(ahead);
                    return Some(self.layout(last));
                }
            }
        }
        None
    }

    /// From the last back to the first.
    fn moves(&self, last: Option<Move>) -> impl Iterator<Item = Move> {
        std::iter::successors(last, |made| Some(self.history[made.before? as usize]))
    }

    fn turn_around(&mut self) {
        for (reward, share) in self.directions[0]
            .rewards
            .iter_mut()
            .zip(&self.waiting_shares)
        {
            *reward += SETTINGS.beam.left_over_reward * share;
        }
        self.directions.swap(0, 1);
        let pieces = self.deepest.len().max(SETTINGS.beam.least_pieces_counted);
        let widest = SETTINGS.beam.most_moves / pieces;
        self.width = (self.width * SETTINGS.beam.widening).min(widest as f64);
        self.begin_sweep();
    }

    fn begin_sweep(&mut self) {
        let direction = &self.directions[0];
        let reward = |(piece, share): (&Piece, &f32)| {
            piece.area() as f32 * (share + SETTINGS.beam.noise * self.random.unit() as f32)
        };
        self.rewards = direction
            .outlook
            .pieces
            .iter()
            .zip(&direction.rewards)
            .map(reward)
            .collect();
        self.history.clear();
        self.full_sweeps += 1;
        self.grown.push(Partial {
            front: self.start.clone(),
            waiting: u128::MAX >> (MOST_PIECES - self.rewards.len()),
            waste: 0,
            unplaced: self
                .allowance
                .iter()
                .flat_map(|allowance| &allowance.costs)
                .sum(),
            given_up: 0,
            reward: 0.0,
            score: 0.0,
            last: None,
        });
    }

    fn begin_layer(&mut self) {
        self.keep_the_best();
        self.grown.reverse();
        std::mem::swap(&mut self.growing, &mut self.grown);
        self.cutoff = f32::MAX;
        self.seen.clear();
        self.waiting_shares = vec![0.0; self.rewards.len()];
        for piece in self
            .growing
            .iter()
            .flat_map(|partial| members(partial.waiting))
        {
            self.waiting_shares[piece] += 1.0 / self.growing.len() as f32;
        }
        let best = &self.growing[self.growing.len() - 1];
        if (best.waiting.count_ones() as usize)
            < self.deepest.iter().filter(|spot| spot.is_none()).count()
        {
            (self.deepest, self.deepest_move) = (self.layout(best.last), best.last);
        }
    }

    fn keep_the_best(&mut self) {
        self.nanoseconds += 100 + 60 * self.grown.len() as u64;
        self.grown.sort_by(|a, b| a.score.total_cmp(&b.score));
        if let Some(first_dropped) = self.grown.get(self.width()) {
            self.cutoff = first_dropped.score;
            self.full_sweeps = 0;
            self.grown.truncate(self.width());
        }
    }

    /// Gives the last move of a whole plan, if one turns up.
    fn grow(&mut self, mut partial: Partial) -> Option<Move> {
        let before = partial.last.map(|last| {
            self.history.push(last);
            self.history.len() as u32 - 1
        });
        while partial.waste <= self.slack {
            let valley =
                valleys(&partial.front, self.floor[1]).min_by_key(|valley| valley.width)?;
            self.nanoseconds += 60 + 4 * u64::from(partial.waiting.count_ones());
            let last = members(partial.waiting)
                .find_map(|piece| self.try_piece(&partial, &valley, piece, before));
            if last.is_some() {
                return last;
            }
            partial.waste += i64::from(valley.rim - valley.y) * i64::from(valley.width);
            partial.front[valley.lanes]
                .iter_mut()
                .for_each(|lane| lane.y = valley.rim);
            merge(&mut partial.front);
        }
        None
    }

    fn try_piece(
        &mut self,
        partial: &Partial,
        valley: &Valley,
        index: usize,
        before: Option<u32>,
    ) -> Option<Move> {
        let direction = &self.directions[0];
        let piece = direction.outlook.pieces[index];
        let reward = partial.reward + self.rewards[index];
        if piece.least(0) > valley.width.into() || partial.waste as f32 - reward >= self.cutoff {
            return None;
        }
        let lanes = &partial.front[valley.lanes.clone()];
        // Of two pieces of one size, the later stop goes first wherever it may.
        if let Some(twin) = members(partial.waiting & direction.twins[index]).next() {
            let stop = direction.outlook.pieces[twin].stop;
            if stop == piece.stop || lanes.iter().all(|lane| lane.stop >= stop) {
                return None;
            }
        }
        let waiting = partial.waiting & !shifted(1, index as u32);
        let unplaced = partial.unplaced - self.cost_of_leaving(index);
        let mut latest = None;
        for &turned in piece.turns() {
            let [width, height] = piece.size(turned).map(|side| side as i32);
            let open = |lane: &Lane| lane.stop >= piece.stop && lane.y + height <= self.floor[1];
            let Some(left) = first_opening(lanes.iter(), width, open) else {
                continue;
            };
            let right = first_opening(lanes.iter().rev(), width, open)
                .map(|offset| valley.width - offset - width);
            let start: i32 = partial.front[..valley.lanes.start]
                .iter()
                .map(|lane| lane.width)
                .sum();
            for offset in [Some(left), right.filter(|&right| right != left)]
                .into_iter()
                .flatten()
            {
                let last = Move {
                    before,
                    piece: index as u8,
                    turned,
                    at: [start + offset, valley.y],
                };
                self.keep_if_fullest(last, unplaced);
                if waiting == 0 {
                    return Some(last).filter(|_| unplaced == 0);
                }
                let latest = *latest.get_or_insert_with(|| {
                    self.nanoseconds += 6 * u64::from(waiting.count_ones());
                    self.directions[0].outlook.await_pieces(waiting)
                });
                let cover = Lane {
                    width,
                    y: valley.y + height,
                    stop: piece.stop,
                };
                write_covered(&partial.front, start + offset, cover, &mut self.scratch);
                self.scratch
                    .iter_mut()
                    .for_each(|lane| lane.stop = lane.stop.min(latest));
                merge(&mut self.scratch);
                self.consider(Partial {
                    front: Vec::new(),
                    waiting,
                    unplaced,
                    reward,
                    last: Some(last),
                    ..*partial
                });
            }
        }
        None
    }

    /// Scores a plan whose front is in `scratch`, and keeps it if it has a chance.
    fn consider(&mut self, mut partial: Partial) {
        let (front, outlook) = (&self.scratch, &mut self.directions[0].outlook);
        self.nanoseconds += 50 + 16 * front.len() as u64 + 2 * u64::from(self.stops);
        let (waste_ahead, strain) = outlook.waste_and_strain(front);
        let score = partial.waste as f32 - partial.reward
            + SETTINGS.beam.weight_of_waste_ahead * waste_ahead as f32
            + SETTINGS.beam.weight_of_strain * strain / self.stops as f32;
        if partial.waste + waste_ahead > self.slack || score >= self.cutoff {
            return;
        }
        self.nanoseconds += 80 + 2 * front.len() as u64 * u64::from(partial.waiting.count_ones());
        // A plan and its mirror image share a key.
        let key = fingerprint(partial.waiting, front.iter())
            .min(fingerprint(partial.waiting, front.iter().rev()));
        partial.score = score;
        if self.seen.insert(key) && self.give_up_stuck(&mut partial) {
            partial.front.clone_from(&self.scratch);
            self.grown.push(partial);
            if self.grown.len() >= 2 * self.width() {
                self.keep_the_best();
            }
        }
    }

    fn layout(&self, last: Option<Move>) -> Layout {
        let direction = &self.directions[0];
        let mut layout = vec![None; direction.indices.len()];
        for made in self.moves(last) {
            let (piece, [x, y]) = (usize::from(made.piece), made.at.map(i64::from));
            let mirrored =
                i64::from(self.floor[1]) - y - direction.outlook.pieces[piece].size(made.turned)[1];
            let y = if direction.from_door { mirrored } else { y };
            layout[direction.indices[piece]] = Some(Spot {
                x,
                y,
                turned: made.turned,
            });
        }
        layout
    }
}

/// The same on every target, as its collisions steer the search.
fn fingerprint<'a>(waiting: u128, front: impl Iterator<Item = &'a Lane>) -> u64 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let words =
        front.map(|lane| (lane.width as u64) << 36 | (lane.y as u64) << 8 | u64::from(lane.stop));
    words.fold(mix(mix(0, waiting as u64), (waiting >> 64) as u64), mix)
}
