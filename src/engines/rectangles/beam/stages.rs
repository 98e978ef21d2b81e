//! The beam for loads of more pieces than it can hold in view.
//!
//! Each stage sees the next pieces, last stop first, before a door that is only as far as their share of the room. It
//! settles the start of its best plan, and the next stage goes on from there. The last one sees all that is left.

use super::front::{Lane, merge, write_covered};
use super::{Beam, MOST_PIECES};
use crate::engines::rectangles::load::{Layout, Load, Piece, Spot, Y};
use crate::engines::rectangles::settings::SETTINGS;
use crate::search::{Budget, Random};

pub struct Stages {
    load: Load,
    random: Random,
    width: f64,
    /// The pieces with no spot in this sweep, the next one last.
    waiting: Vec<usize>,
    waiting_area: i64,
    front: Vec<Lane>,
    layout: Layout,
    /// The stage under way. It sees the end of `waiting`.
    beam: Option<Beam>,
    deepest: Layout,
    fewest_waiting: usize,
}

impl Stages {
    /// The load must be [coarse](crate::engines::rectangles::coarse).
    pub fn new(load: &Load, random: Random) -> Self {
        Self {
            load: load.clone(),
            random,
            width: 1.0,
            waiting: Vec::new(),
            waiting_area: 0,
            front: Vec::new(),
            layout: Vec::new(),
            beam: None,
            deepest: vec![None; load.pieces.len()],
            fewest_waiting: load.pieces.len(),
        }
    }

    pub fn width(&self) -> usize {
        self.width as usize
    }

    /// The partial plan with the most pieces so far.
    pub fn deepest(&self) -> &Layout {
        &self.deepest
    }

    pub fn run(&mut self, budget: &Budget) -> Option<Vec<Spot>> {
        loop {
            if self.waiting.is_empty() {
                self.begin_sweep(budget);
            }
            let first = self.waiting.len().saturating_sub(MOST_PIECES);
            let mut beam = self
                .beam
                .take()
                .unwrap_or_else(|| self.stage(first, budget));
            let (settled, ahead) = match first {
                0 => (MOST_PIECES, 0),
                _ => (SETTINGS.stages.settled, SETTINGS.stages.ahead),
            };
            let Some(spots) = beam.sweep(settled, ahead, budget) else {
                self.beam = Some(beam);
                return None;
            };
            let placed = self.settle(first, &spots);
            if self.waiting.is_empty() {
                return self.layout.iter().copied().collect();
            }
            if first == 0 || placed == 0 {
                if self.waiting.len() < self.fewest_waiting {
                    self.fewest_waiting = self.waiting.len();
                    self.deepest.clone_from(&self.layout);
                }
                self.waiting.clear();
            }
        }
    }

    fn begin_sweep(&mut self, budget: &Budget) {
        let pieces = &self.load.pieces;
        budget.spend(1 + pieces.len() as u64 / 10);
        self.width = (self.width * SETTINGS.stages.widening).min(SETTINGS.stages.widest);
        self.waiting = (0..pieces.len()).collect();
        // A stage that sees only part of a stop should see a fair sample of it.
        self.random.shuffle(&mut self.waiting);
        self.waiting.sort_by_key(|&piece| pieces[piece].stop);
        self.waiting_area = pieces.iter().map(|piece| piece.area() as i64).sum();
        self.layout = vec![None; pieces.len()];
        self.front = vec![Lane {
            width: self.load.width as i32,
            y: 0,
            stop: u32::MAX,
        }];
    }

    /// A beam on the waiting pieces from `first` on, with the stops counted anew and y from the lowest lane.
    fn stage(&mut self, first: usize, budget: &Budget) -> Beam {
        budget.spend(60 + self.front.len() as u64 / 20);
        let mut load = self.load.only(&self.waiting[first..]);
        let mut stops: Vec<u32> = load.pieces.iter().map(|piece| piece.stop).collect();
        stops.dedup();
        let rank = |stop: u32| stops.partition_point(|&other| other <= stop).max(1) as u32 - 1;
        load.pieces
            .iter_mut()
            .for_each(|piece| piece.stop = rank(piece.stop));
        let lowest = self.lowest();
        let mut front = self.front.clone();
        for lane in &mut front {
            (lane.y, lane.stop) = (lane.y - lowest, rank(lane.stop));
        }
        merge(&mut front);
        load.height -= i64::from(lowest);
        if first > 0 {
            let taken: i64 = front.iter().map(Lane::area).sum();
            let area: i128 = load.pieces.iter().map(Piece::area).sum();
            let share = area as f64 / self.waiting_area as f64;
            let room = share * (load.width * load.height - taken) as f64;
            let highest = front
                .iter()
                .map(|lane| i64::from(lane.y))
                .max()
                .unwrap_or(0);
            let longest = load
                .pieces
                .iter()
                .map(|piece| piece.least(Y))
                .max()
                .unwrap_or(0);
            let door = (taken + room as i64) / load.width + 1;
            load.height = load.height.min(door.max(highest + longest));
        }
        Beam::onto(&load, front, self.width, Random::new(self.random.bits()))
    }

    fn lowest(&self) -> i32 {
        self.front.iter().map(|lane| lane.y).min().unwrap_or(0)
    }

    /// Takes in a stage's spots, and counts them.
    fn settle(&mut self, first: usize, spots: &Layout) -> usize {
        let (lowest, mut placed) = (self.lowest(), Vec::new());
        for (piece, spot) in self.waiting.split_off(first).into_iter().zip(spots) {
            match spot {
                None => self.waiting.push(piece),
                Some(spot) => {
                    let y = spot.y + i64::from(lowest);
                    self.layout[piece] = Some(Spot { y, ..*spot });
                    placed.push((y, piece));
                }
            }
        }
        let count = placed.len();
        placed.sort_unstable();
        let mut scratch = Vec::new();
        for (_, index) in placed {
            let (piece, spot) = (
                self.load.pieces[index],
                self.layout[index].unwrap_or_default(),
            );
            let [width, height] = piece.size(spot.turned);
            let cover = Lane {
                width: width as i32,
                y: (spot.y + height) as i32,
                stop: piece.stop,
            };
            write_covered(&self.front, spot.x as i32, cover, &mut scratch);
            std::mem::swap(&mut self.front, &mut scratch);
            self.waiting_area -= width * height;
        }
        count
    }
}
