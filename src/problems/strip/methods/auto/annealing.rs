//! Simulated annealing for loads with one stop, where it beats the beam search.
//!
//! A greedy pass fills the skyline's lowest gap with the piece whose priority and fit add up to most, under a
//! ceiling just below the best height. The annealing changes the priorities to leave out as little area as it can.

use super::evaluation::Typical;
use super::settings::{self, SETTINGS};
use super::skyline::{Footing, Gap, Segment, Skyline, WALL};
use crate::problems::strip::Strip;
use crate::problems::strip::methods::events::{Auto, Event, Source};
use crate::problems::strip::methods::run::Run;
use crate::problems::strip::piece::{Piece, Spot};
use crate::problems::strip::stability::Stability;
use crate::search::{Budget, Random, Tracer};

const ANNEALING: settings::Annealing = SETTINGS.annealing;

/// Copies of an item with one priority.
#[derive(Clone, Copy)]
struct Group {
    piece: Piece,
    /// Its least width and least height in any pose.
    least: (i64, i64),
    count: u32,
    /// In heights of a typical piece.
    priority: f32,
    /// Of a gap.
    prefers_lower_side: bool,
}

#[derive(Clone)]
struct Priorities {
    /// By falling priority.
    groups: Vec<Group>,
    /// Rewards for filling a gap's width, for meeting a neighbour's top, and for meeting the ceiling; then the
    /// penalty for leaving a sliver that no piece fits.
    scores: [f32; 4],
}

/// One greedy pass.
#[derive(Default)]
struct Pass {
    skyline: Skyline,
    waiting: Vec<Group>,
    spots: Vec<Spot>,
    ceiling: i64,
    /// The least width and height among those waiting.
    least: (i64, i64),
    visits: u64,
}

pub struct Annealing {
    priorities: Priorities,
    /// The area that the priorities leave out under the pass's ceiling, and the items that it belongs to.
    left_out: (f64, Vec<usize>),
    pass: Pass,
    area: f64,
    temperature: f64,
    random: Random,
}

impl Annealing {
    pub fn new(pieces: &[Piece], random: Random) -> Self {
        let typical = Typical::of(pieces);
        let group = |copies: &[Piece]| {
            let piece = copies[0];
            let priority = ANNEALING.priority_of_height * piece.height as f64 / typical.height
                + ANNEALING.priority_of_width * piece.width as f64 / typical.width;
            Group {
                piece,
                least: (piece.upright().width, piece.flat().height),
                count: copies.len() as u32,
                priority: priority as f32,
                prefers_lower_side: false,
            }
        };
        let mut groups: Vec<Group> = pieces
            .chunk_by(|a, b| pieces.len() > ANNEALING.most_single_pieces && a.item == b.item)
            .map(group)
            .collect();
        groups.sort_by(|a, b| b.priority.total_cmp(&a.priority));
        Self {
            priorities: Priorities {
                groups,
                scores: ANNEALING.first_scores,
            },
            left_out: (f64::INFINITY, Vec::new()),
            pass: Pass::default(),
            area: pieces.iter().map(|piece| piece.bulk()).sum(),
            temperature: ANNEALING.temperature * typical.width * typical.height,
            random,
        }
    }

    /// Goes on for this much more work, and at least for one pass.
    pub fn advance(&mut self, run: &mut Run, work: u64) {
        let slice = run.budget.capped(work);
        let mut trial = self.priorities.clone();
        while run.lower < run.upper && slice.spend(1) {
            let ceiling = run.upper - 1 - (run.upper - run.lower) / ANNEALING.ceiling_divisor;
            let is_new_ceiling = std::mem::replace(&mut self.pass.ceiling, ceiling) != ceiling;
            trial.groups.clone_from(&self.priorities.groups);
            trial.scores = self.priorities.scores;
            let acceptable = if is_new_ceiling {
                f64::INFINITY
            } else {
                self.mutate(&mut trial);
                self.left_out.0 - self.temperature * libm::log(1.0 - self.random.unit())
            };
            let spare = run.columns as f64 * ceiling as f64 - self.area + acceptable;
            let shown = if is_new_ceiling {
                run.tracer.clone()
            } else {
                Tracer::default()
            };
            let budget = run.budget.clone();
            if self
                .pass
                .fill(run, &trial, spare, &budget, &shown)
                .is_none()
            {
                continue;
            }
            let mut left_out: f64 = self
                .pass
                .waiting
                .iter()
                .map(|group| group.piece.bulk() * f64::from(group.count))
                .sum();
            // Footings do not guarantee the beam test.
            if left_out == 0.0 && !run.improve(&self.pass.spots, Source::Annealing) {
                left_out = ANNEALING.refusal_temperatures * self.temperature;
            }
            if left_out <= acceptable {
                std::mem::swap(&mut self.priorities, &mut trial);
                self.left_out = (
                    left_out,
                    self.pass
                        .waiting
                        .iter()
                        .map(|group| group.piece.item)
                        .collect(),
                );
            }
        }
    }

    fn mutate(&mut self, priorities: &mut Priorities) {
        let (random, groups) = (&mut self.random, &mut priorities.groups);
        let (chosen, amount, left_out) = (
            random.below(groups.len()),
            random.unit() as f32,
            &self.left_out.1,
        );
        let (draw, moves) = (random.below(100), ANNEALING.moves);
        if draw < moves.rescale_score {
            let score = random.below(priorities.scores.len());
            priorities.scores[score] *= libm::expf(amount - 0.5);
        } else if draw < moves.switch_side {
            groups[chosen].prefers_lower_side ^= true;
        } else if draw < moves.promote && !left_out.is_empty() {
            let item = left_out[random.below(left_out.len())];
            if let Some(group) = groups.iter_mut().rfind(|group| group.piece.item == item) {
                group.priority += ANNEALING.promotion * amount;
            }
        } else if (moves.promote..moves.turn).contains(&draw)
            && let Some(turned) = groups[chosen].piece.turn()
        {
            groups[chosen].piece = turned;
        } else if draw < moves.shift {
            groups[chosen].priority += ANNEALING.shift_range * (amount - 0.5);
        } else {
            let other = random.below(groups.len());
            (groups[chosen].priority, groups[other].priority) =
                (groups[other].priority, groups[chosen].priority);
        }
        groups.sort_by(|a, b| b.priority.total_cmp(&a.priority));
    }
}

/// The best way found so far to fill a gap.
struct Choice {
    group: usize,
    spot: Spot,
    footing: Footing,
}

impl Pass {
    /// Places what it can. `None` once it has wasted more than `spare`, or if the budget runs out.
    fn fill(
        &mut self,
        run: &Run,
        priorities: &Priorities,
        mut spare: f64,
        budget: &Budget,
        tracer: &Tracer<Strip>,
    ) -> Option<()> {
        self.skyline.copy(&Skyline::floor(
            run.columns,
            run.strip.stability != Stability::None,
        ));
        self.waiting.clone_from(&priorities.groups);
        self.spots.clear();
        self.find_least();
        while !self.waiting.is_empty() {
            self.visits += ANNEALING.visits_per_gap
                + self.skyline.segments.len() as u64 / ANNEALING.segments_per_visit
                + self.waiting.len() as u64 / ANNEALING.groups_per_visit;
            if self.visits >= ANNEALING.visits_per_charge {
                budget
                    .spend(std::mem::take(&mut self.visits) / ANNEALING.visits_per_work)
                    .then_some(())?;
            }
            let gap = self.skyline.lowest_gap();
            if gap.y + self.least.1 > self.ceiling {
                break;
            }
            if let Some(choice) = self.choose(&gap, priorities.scores) {
                self.place(&gap, &choice);
                tracer.step(|| {
                    Event::Auto(Auto::GapFilled {
                        spots: &self.spots,
                        skyline: self.skyline.outline().collect(),
                        ceiling: self.ceiling,
                    })
                });
            } else if gap.rim() == WALL {
                break;
            } else {
                spare -= gap.volume();
                (spare >= 0.0).then_some(())?;
                self.skyline.give_up(&gap);
            }
        }
        Some(())
    }

    fn find_least(&mut self) {
        let sizes = self.waiting.iter().map(|group| group.least);
        self.least = sizes.fold((WALL, WALL), |least, size| {
            (least.0.min(size.0), least.1.min(size.1))
        });
        self.visits += self.waiting.len() as u64 / ANNEALING.sizes_per_visit;
    }

    fn choose(&mut self, gap: &Gap, [snug, level, flush, sliver]: [f32; 4]) -> Option<Choice> {
        let (mut best, mut best_score, mut candidates) = (None, f32::MIN, 0);
        let price = |applies: bool, price: f32| if applies { price } else { 0.0 };
        for (index, group) in self
            .waiting
            .iter()
            .enumerate()
            .take_while(|_| gap.width() >= self.least.0)
        {
            if group.priority + snug + 2.0 * level + flush <= best_score
                || candidates > ANNEALING.most_candidates
            {
                break;
            }
            self.visits += 1;
            if group.least.0 > gap.width() {
                continue;
            }
            for piece in group
                .piece
                .poses()
                .filter(|piece| piece.width <= gap.width() && gap.y + piece.height <= self.ceiling)
            {
                candidates += 1;
                self.visits += 1;
                let (top, rest) = (gap.y + piece.height, gap.width() - piece.width);
                let meets = [gap.sides[0] == top, gap.sides[1] == top];
                let score = group.priority
                    + if top == self.ceiling {
                        flush
                    } else {
                        -price(self.ceiling - top < self.least.1, sliver)
                    }
                    + if rest == 0 {
                        snug + price(meets == [true; 2], level)
                    } else {
                        -price(rest < self.least.0, sliver)
                    }
                    + price(meets != [false; 2], level);
                if score <= best_score {
                    continue;
                }
                let prefers_left = if meets[0] == meets[1] {
                    (gap.sides[0] >= gap.sides[1]) != group.prefers_lower_side
                } else {
                    meets[0]
                };
                for from_left in [prefers_left, !prefers_left] {
                    self.visits += ANNEALING.visits_per_side;
                    let Some(x) = self.skyline.slide(gap, piece.width, piece.stop, from_left)
                    else {
                        continue;
                    };
                    let touches_nothing = x != gap.left && x + piece.width != gap.right;
                    let score = score
                        - price(from_left != prefers_left && meets[0] != meets[1], level)
                        - price(touches_nothing, snug);
                    if score > best_score
                        && let Some(footing) = self.skyline.bears(gap, x, piece.width, piece.stop)
                    {
                        (best, best_score) = (
                            Some(Choice {
                                group: index,
                                spot: Spot { piece, x, y: gap.y },
                                footing,
                            }),
                            score,
                        );
                    }
                }
            }
        }
        best
    }

    fn place(
        &mut self,
        gap: &Gap,
        &Choice {
            group,
            spot,
            footing,
        }: &Choice,
    ) {
        self.skyline.put(
            gap,
            Segment {
                left: spot.x,
                right: spot.right(),
                y: spot.top(),
                stop: spot.piece.stop,
                footing,
            },
        );
        self.spots.push(spot);
        self.waiting[group].count -= 1;
        if self.waiting[group].count == 0 {
            self.waiting.remove(group);
            if spot.piece.upright().width == self.least.0
                || spot.piece.flat().height == self.least.1
            {
                self.find_least();
            }
        }
    }
}
