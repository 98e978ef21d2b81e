//! Beam search over skylines (no relation to the `beam` rule). Each level puts one more piece at either end of
//! the lowest gap, or gives the gap up first, and keeps the stacks that the [`Evaluation`] likes best.
//!
//! A long list is worked through in stages, each of which sees only a window of the next pieces. Unless it
//! is the last, a stage places half of them.

use super::evaluation::{Band, Evaluation, Ledges, PartialStack};
use super::settings::{self, SETTINGS};
use super::skyline::{Gap, Segment, Skyline, WALL};
use crate::problems::strip::methods::events::{Auto, Event};
use crate::problems::strip::methods::run::Run;
use crate::problems::strip::piece::{Piece, Spot, stack};
use crate::problems::strip::stability::{Stability, beam};
use crate::search::Budget;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

const BEAM: settings::Beam = SETTINGS.beam;

/// A set of places in the window.
#[derive(Clone, Copy, Default)]
struct Waiting([u64; BEAM.window / 64]);

impl Waiting {
    fn flip(&mut self, place: usize) {
        self.0[place / 64] ^= 1 << (place % 64);
    }
}

impl Iterator for Waiting {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let (index, word) = self
            .0
            .iter_mut()
            .enumerate()
            .find(|(_, word)| **word != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(64 * index + bit)
    }
}

#[derive(Clone, Default)]
struct State {
    skyline: Skyline,
    waiting: Waiting,
    waste: f64,
    /// The costs of the pieces placed.
    paid: f64,
    cost: f64,
    top: i64,
    narrowest: i64,
    /// The move that made it, and the y of its piece.
    last: (Move, i64),
}

#[derive(Clone, Copy, Default)]
struct Move {
    estimate: f64,
    x: i64,
    parent: u32,
    /// Gaps given up first.
    skipped: u16,
    place: u8,
    turned: bool,
}

pub struct BeamSearch<'a, 'g> {
    run: &'a Run<'a, 'g>,
    evaluation: &'a Evaluation,
    budget: &'a Budget,
    width: usize,
    /// The pieces in view, the last stop first and then the narrowest.
    window: Vec<Piece>,
    /// For each of them, its least width and least height in any pose.
    cores: Vec<(Piece, Band)>,
    /// The spots of earlier stages.
    settled: Vec<Spot>,
    /// For each level of this stage, how each of its stacks came about.
    history: Vec<Vec<(Move, i64)>>,
    ledges: Ledges,
}

impl<'a, 'g> BeamSearch<'a, 'g> {
    pub fn new(run: &'a Run<'a, 'g>, evaluation: &'a Evaluation, width: usize) -> Self {
        let (window, cores, settled, history) = Default::default();
        Self {
            run,
            evaluation,
            budget: &run.budget,
            width,
            window,
            cores,
            settled,
            history,
            ledges: Ledges::default(),
        }
    }

    /// A stack of the pieces, given with the last stop first, that is lower than the run's best.
    pub fn find(mut self, mut pieces: &[Piece]) -> Option<Vec<Spot>> {
        let mut start = State {
            skyline: Skyline::floor(
                self.run.columns,
                self.run.strip.stability != Stability::None,
            ),
            ..State::default()
        };
        loop {
            self.window = start.waiting.map(|place| self.window[place]).collect();
            let (next, rest) = pieces.split_at(pieces.len().min(BEAM.window - self.window.len()));
            pieces = rest;
            self.open_window(next, &mut start);
            let levels = if rest.is_empty() {
                self.window.len()
            } else {
                BEAM.window / 2
            };
            let mut states = self.stage(start, levels)?;
            let best = if rest.is_empty() {
                (0..states.len()).min_by_key(|&index| states[index].top)?
            } else {
                0
            };
            self.settled = self.spots(states[best].last, levels - 1);
            if rest.is_empty() {
                return Some(self.settled);
            }
            start = states.swap_remove(best);
        }
    }

    fn open_window(&mut self, next: &[Piece], start: &mut State) {
        self.window.extend(next);
        self.window
            .sort_by_key(|piece| (Reverse(piece.stop), piece.upright().width, piece.item));
        let core = |piece: &Piece| {
            (
                Piece {
                    height: piece.flat().height,
                    ..piece.upright()
                },
                self.evaluation.band(piece),
            )
        };
        self.cores = self.window.iter().map(core).collect();
        start.waiting = Waiting::default();
        (0..self.window.len()).for_each(|place| start.waiting.flip(place));
        self.history.clear();
    }

    /// The stacks after `levels` more pieces, the most promising first.
    fn stage(&mut self, start: State, levels: usize) -> Option<Vec<State>> {
        let (mut states, mut children) = (vec![start], Vec::<State>::new());
        let mut seen = FxHashSet::default();
        for level in 0..levels {
            let moves = self.shortlist(&states)?;
            children.resize_with(children.len().max(moves.len()), State::default);
            let mut ranking = Vec::with_capacity(moves.len());
            for (index, &step) in moves.iter().enumerate() {
                let child = &mut children[index];
                if self
                    .apply(&states[step.parent as usize], step, child)
                    .is_some()
                {
                    ranking.push((child.cost, index));
                }
                let work = (BEAM.visits_per_move + self.window.len() - level) as u64
                    + std::mem::take(&mut self.ledges.visits);
                self.budget
                    .spend(work.div_ceil(BEAM.move_visits_per_work))
                    .then_some(())?;
            }
            ranking.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            seen.clear();
            let is_tested = self.run.strip.stability == Stability::Beam
                && (levels - 1 - level).is_multiple_of(BEAM.beam_test_interval);
            let distinct = ranking
                .iter()
                .map(|rank| rank.1)
                .filter(|&index| seen.insert(fingerprint(&children[index])));
            let kept: Vec<usize> = distinct
                .filter(|&index| !is_tested || self.passes_beam_test(children[index].last, level))
                .take(self.width)
                .collect();
            states.resize_with(kept.len(), State::default);
            states
                .iter_mut()
                .zip(kept)
                .for_each(|(state, index)| std::mem::swap(state, &mut children[index]));
            let best = states.first()?;
            self.history
                .push(states.iter().map(|state| state.last).collect());
            self.run.tracer.step(|| {
                Event::Auto(Auto::BeamLevel {
                    spots: self.spots(best.last, level),
                    skyline: best.skyline.outline().collect(),
                    kept: states.len(),
                    bound: self.run.lower,
                })
            });
        }
        Some(states)
    }

    /// The moves that look best at a glance.
    fn shortlist(&self, states: &[State]) -> Option<Vec<Move>> {
        let mut list = Shortlist {
            moves: Vec::new(),
            size: BEAM.shortlist_per_stack * self.width + BEAM.shortlist_extra,
            cut: f64::INFINITY,
        };
        let mut skyline = Skyline::default();
        for (parent, state) in states.iter().enumerate() {
            skyline.copy(&state.skyline);
            // Every move but the widest piece of the last stop may be a dead end, so the best stacks always try it.
            let last_stop = self.window[state.waiting.into_iter().next()?].stop;
            let mut urgent = state
                .waiting
                .take_while(|&place| self.window[place].stop == last_stop)
                .last()
                .filter(|_| parent <= self.width / BEAM.urgent_divisor);
            let (mut base, mut filled, mut visits) = (
                Move {
                    estimate: state.cost,
                    parent: parent as u32,
                    ..Move::default()
                },
                0,
                0,
            );
            while filled < BEAM.gaps_tried || urgent.is_some() {
                let gap = skyline.lowest_gap();
                if filled < BEAM.gaps_tried {
                    filled += usize::from(self.try_all(state, &skyline, &gap, base, &mut list));
                    visits += state
                        .waiting
                        .0
                        .iter()
                        .map(|word| word.count_ones() as usize)
                        .sum::<usize>();
                }
                if urgent.is_some_and(|place| {
                    self.try_urgent(
                        place,
                        &skyline,
                        &gap,
                        Move {
                            estimate: state.cost,
                            ..base
                        },
                        &mut list,
                    )
                }) {
                    urgent = None;
                }
                visits += BEAM.visits_per_gap + skyline.segments.len() / BEAM.segments_per_visit;
                if gap.rim() == WALL {
                    break;
                }
                base.estimate += gap.volume() - self.evaluation.edge(0, 1);
                base.skipped += 1;
                skyline.give_up(&gap);
            }
            self.budget
                .spend(1 + visits as u64 / BEAM.gap_visits_per_work)
                .then_some(())?;
        }
        list.trim();
        Some(list.moves)
    }

    /// Whether some piece can go in the gap.
    fn try_all(
        &self,
        state: &State,
        skyline: &Skyline,
        gap: &Gap,
        base: Move,
        list: &mut Shortlist,
    ) -> bool {
        let y = self.evaluation.net(gap.y, state.waste);
        let (mut any, mut previous) = (false, usize::MAX);
        for place in state.waiting {
            let (core, band) = &self.cores[place];
            if core.width > gap.width()
                || core.stop > gap.latest_stop
                || std::mem::replace(&mut previous, core.item) == core.item
            {
                continue;
            }
            for (turn, piece) in self.window[place]
                .poses()
                .enumerate()
                .filter(|(_, piece)| self.fits(piece, gap))
            {
                let cost = base.estimate + self.evaluation.placing(&piece, *band, y);
                let ends = if piece.width == gap.width() {
                    &[true][..]
                } else {
                    &[true, false]
                };
                for x in ends
                    .iter()
                    .filter_map(|&from_left| skyline.slide(gap, piece.width, piece.stop, from_left))
                {
                    let estimate = cost + self.change(gap, x, &piece, state.narrowest);
                    if estimate >= list.cut {
                        any = true;
                    } else if skyline.bears(gap, x, piece.width, piece.stop).is_some() {
                        any = true;
                        list.add(Move {
                            estimate,
                            x,
                            place: place as u8,
                            turned: turn > 0,
                            ..base
                        });
                    }
                }
            }
        }
        any
    }

    /// Tries a piece at both ends of the gap and in the middle of the strip, whatever it costs.
    fn try_urgent(
        &self,
        place: usize,
        skyline: &Skyline,
        gap: &Gap,
        base: Move,
        list: &mut Shortlist,
    ) -> bool {
        let mut any = false;
        for (turn, piece) in self.window[place]
            .poses()
            .enumerate()
            .filter(|(_, piece)| self.fits(piece, gap))
        {
            let [left, right] = [true, false]
                .map(|from_left| skyline.slide(gap, piece.width, piece.stop, from_left));
            let middle = Some((self.run.columns - piece.width) / 2)
                .filter(|x| skyline.must_stand && (gap.left..=gap.right - piece.width).contains(x));
            for x in [left, right.filter(|_| right != left), middle]
                .into_iter()
                .flatten()
            {
                if skyline.bears(gap, x, piece.width, piece.stop).is_some() {
                    any = true;
                    list.add(Move {
                        estimate: base.estimate - BEAM.urgent_corners * self.evaluation.edge(0, 1),
                        x,
                        place: place as u8,
                        turned: turn > 0,
                        ..base
                    });
                }
            }
        }
        any
    }

    fn fits(&self, piece: &Piece, gap: &Gap) -> bool {
        piece.width <= gap.width() && gap.y + piece.height < self.run.upper
    }

    /// Roughly how a piece at `x` changes the waste and the cost of the skyline.
    #[inline]
    fn change(&self, gap: &Gap, x: i64, piece: &Piece, narrowest: i64) -> f64 {
        let top = gap.y + piece.height;
        let beside = |rest: i64, side: i64| {
            if rest >= narrowest.max(1) {
                self.evaluation.edge(gap.y, top)
            } else {
                rest as f64 * (top.min(side) - gap.y) as f64 + self.evaluation.edge(top, side)
                    - self.evaluation.edge(gap.y, side)
            }
        };
        beside(x - gap.left, gap.sides[0]) + beside(gap.right - x - piece.width, gap.sides[1])
    }

    fn piece(&self, step: Move) -> Piece {
        let piece = self.window[step.place as usize];
        piece.turn().filter(|_| step.turned).unwrap_or(piece)
    }

    /// Makes `child` the result of a move, unless that is a dead end.
    fn apply(&mut self, parent: &State, step: Move, child: &mut State) -> Option<()> {
        let (piece, band) = (self.piece(step), self.cores[step.place as usize].1);
        let skyline = &mut child.skyline;
        skyline.copy(&parent.skyline);
        let (mut gap, mut waste) = (skyline.lowest_gap(), parent.waste);
        for _ in 0..step.skipped {
            waste += gap.volume();
            skyline.give_up(&gap);
            gap = skyline.lowest_gap();
        }
        let footing = skyline.bears(&gap, step.x, piece.width, piece.stop)?;
        skyline.put(
            &gap,
            Segment {
                left: step.x,
                right: step.x + piece.width,
                y: gap.y + piece.height,
                stop: piece.stop,
                footing,
            },
        );
        let y = self.evaluation.net(gap.y, waste);
        child.paid = parent.paid
            + self.evaluation.placing(&piece, band, y)
            + self.evaluation.lateness(&piece, band, y);
        child.top = parent.top.max(gap.y + piece.height);
        child.last = (step, gap.y);
        child.waiting = parent.waiting;
        child.waiting.flip(step.place as usize);
        let waiting = child.waiting.map(|place| &self.cores[place]);
        child.narrowest = if piece.upright().width > parent.narrowest && !self.history.is_empty() {
            parent.narrowest
        } else {
            waiting
                .clone()
                .map(|(core, _)| core.width)
                .min()
                .unwrap_or(0)
        };
        child.waste = waste + skyline.give_up_wells(child.narrowest);
        (self.evaluation.least_height(child.waste) < self.run.upper as f64 - 0.5).then_some(())?;
        let partial = PartialStack {
            skyline,
            waiting,
            waste: child.waste,
            top: child.top,
        };
        child.cost = child.waste
            + child.paid
            + self
                .evaluation
                .cost_to_come(partial, self.run.upper - 1, &mut self.ledges)?;
        Some(())
    }

    /// The whole stack that ends with a move at `level`.
    fn spots(&self, (mut step, mut y): (Move, i64), level: usize) -> Vec<Spot> {
        let mut spots = self.settled.clone();
        for earlier in self.history[..level].iter().rev() {
            spots.push(Spot {
                piece: self.piece(step),
                x: step.x,
                y,
            });
            (step, y) = earlier[step.parent as usize];
        }
        spots.push(Spot {
            piece: self.piece(step),
            x: step.x,
            y,
        });
        spots[self.settled.len()..].reverse();
        spots
    }

    fn passes_beam_test(&self, last: (Move, i64), level: usize) -> bool {
        let work = 1 + (self.settled.len() + level) as u64 / BEAM.tested_per_work;
        self.budget.spend(work)
            && beam::balance(&stack(&self.spots(last, level)))
                .falling
                .is_empty()
    }
}

struct Shortlist {
    moves: Vec<Move>,
    size: usize,
    /// No move as costly as this can make the list any more.
    cut: f64,
}

impl Shortlist {
    fn add(&mut self, step: Move) {
        self.moves.push(step);
        if self.moves.len() > 2 * self.size {
            self.trim();
        }
    }

    /// A stable sort, so that ties fall the same way on every machine.
    fn trim(&mut self) {
        self.moves.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        self.cut = self
            .moves
            .get(self.size)
            .map_or(self.cut, |step| step.estimate);
        self.moves.truncate(self.size);
    }
}

/// Equal for stacks with the same pieces and the same outline.
fn fingerprint(state: &State) -> u64 {
    let mix = |value: u64| {
        let product = (value ^ 0x2545_f491_4f6c_dd1d).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (product ^ (product >> 29))
            .wrapping_mul(0xbf58_476d_1ce4_e5b9)
            .rotate_left(31)
    };
    let pieces = state
        .waiting
        .0
        .iter()
        .fold(0, |hash, &word| mix(hash ^ word));
    state.skyline.segments.iter().fold(pieces, |hash, segment| {
        hash.wrapping_add(mix(segment.y as u64).wrapping_mul((segment.right - segment.left) as u64))
    })
}
