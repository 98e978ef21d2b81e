//! Simulated annealing for loads with one stop, where it beats the beam search.
//!
//! A greedy pass fills the skyline's lowest gap with the piece whose priority and fit add up to most, under a
//! ceiling just below the best height. The annealing changes the priorities to leave out as little area as it can.

use super::guide::Typical;
use super::skyline::{Footing, Gap, Skyline, Stretch, WALL};
use super::{FILL, KEEP};
use crate::problems::strip::piece::{Piece, Spot};
use crate::problems::strip::run::Run;
use crate::problems::strip::sketch::Sketch;
use crate::problems::strip::stability::Stability;
use crate::search::{Budget, Random, Tracer};
use crate::show::Step;
use crate::show::scene::Ink;

/// Up to this many pieces each has its own priority; past it, copies share one.
const MOST_SINGLE_LOTS: usize = 200;
/// Lots that fit a gap and are weighed for it.
const MOST_CANDIDATES: usize = 400;
/// In areas of a typical piece.
const TEMPERATURE: f64 = 0.1;

/// Copies of an item with one priority.
#[derive(Clone, Copy)]
struct Lot {
    piece: Piece,
    /// Its least width and least height in any pose.
    least: (i64, i64),
    count: u32,
    /// In heights of a typical piece.
    priority: f32,
    /// Whether it prefers the lower side of a gap.
    contrary: bool,
}

#[derive(Clone)]
struct Recipe {
    /// By falling priority.
    lots: Vec<Lot>,
    /// Rewards for filling a gap's width, for meeting a neighbour's top, and for meeting the ceiling; then the
    /// penalty for leaving a sliver that no piece fits.
    prices: [f32; 4],
}

/// One greedy pass.
#[derive(Default)]
struct Pass {
    skyline: Skyline,
    waiting: Vec<Lot>,
    spots: Vec<Spot>,
    ceiling: i64,
    /// The least width and height among those waiting.
    least: (i64, i64),
    looked_at: u64,
}

pub struct Annealing {
    recipe: Recipe,
    /// The area that the recipe leaves out under the pass's ceiling, and the items that it belongs to.
    left_out: (f64, Vec<usize>),
    pass: Pass,
    area: f64,
    temperature: f64,
    random: Random,
}

impl Annealing {
    pub fn new(pieces: &[Piece], random: Random) -> Self {
        let typical = Typical::of(pieces);
        let lot = |copies: &[Piece]| {
            let piece = copies[0];
            let priority = 0.5 * piece.height as f64 / typical.height
                + 0.3 * piece.width as f64 / typical.width;
            Lot {
                piece,
                least: (piece.upright().width, piece.flat().height),
                count: copies.len() as u32,
                priority: priority as f32,
                contrary: false,
            }
        };
        let mut lots: Vec<Lot> = pieces
            .chunk_by(|a, b| pieces.len() > MOST_SINGLE_LOTS && a.item == b.item)
            .map(lot)
            .collect();
        lots.sort_by(|a, b| b.priority.total_cmp(&a.priority));
        Self {
            recipe: Recipe {
                lots,
                prices: [2.0, 1.0, 1.0, 1.0],
            },
            left_out: (f64::INFINITY, Vec::new()),
            pass: Pass::default(),
            area: pieces.iter().map(|piece| piece.bulk()).sum(),
            temperature: TEMPERATURE * typical.width * typical.height,
            random,
        }
    }

    /// Goes on for this much more work, and at least for one pass.
    pub fn advance(&mut self, run: &mut Run, work: u64) {
        let slice = run.budget.capped(work);
        let mut trial = self.recipe.clone();
        while run.lower < run.upper && slice.spend(1) {
            // With fine steps, aiming one step lower each time would take too many rounds.
            let ceiling = run.upper - 1 - (run.upper - run.lower) / 32;
            let is_new_aim = std::mem::replace(&mut self.pass.ceiling, ceiling) != ceiling;
            trial.lots.clone_from(&self.recipe.lots);
            trial.prices = self.recipe.prices;
            let acceptable = if is_new_aim {
                f64::INFINITY
            } else {
                self.mutate(&mut trial);
                self.left_out.0 - self.temperature * libm::log(1.0 - self.random.unit())
            };
            let spare = run.columns as f64 * ceiling as f64 - self.area + acceptable;
            let shown = if is_new_aim {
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
                .map(|lot| lot.piece.bulk() * f64::from(lot.count))
                .sum();
            let source = || {
                text!(
                    "A new order of the items fits under the ceiling",
                    "Uma nova ordem dos itens cabe sob o teto"
                )
            };
            // Footings do not guarantee the beam test.
            if left_out == 0.0 && !run.improve(&self.pass.spots, KEEP, source) {
                left_out = 10.0 * self.temperature;
            }
            if left_out <= acceptable {
                std::mem::swap(&mut self.recipe, &mut trial);
                self.left_out = (
                    left_out,
                    self.pass.waiting.iter().map(|lot| lot.piece.item).collect(),
                );
            }
        }
    }

    fn mutate(&mut self, recipe: &mut Recipe) {
        let (random, lots) = (&mut self.random, &mut recipe.lots);
        let (chosen, amount, left_out) = (
            random.below(lots.len()),
            random.unit() as f32,
            &self.left_out.1,
        );
        match random.below(100) {
            0..3 => recipe.prices[random.below(4)] *= libm::expf(amount - 0.5),
            3..18 => lots[chosen].contrary ^= true,
            18..28 if !left_out.is_empty() => {
                let item = left_out[random.below(left_out.len())];
                lots.iter_mut()
                    .rfind(|lot| lot.piece.item == item)
                    .into_iter()
                    .for_each(|lot| lot.priority += 2.0 * amount);
            }
            28..45 if lots[chosen].piece.turned.is_some() => {
                lots[chosen].piece = lots[chosen].piece.turn().unwrap_or(lots[chosen].piece)
            }
            18..65 => lots[chosen].priority += 4.0 * (amount - 0.5),
            _ => {
                let other = random.below(lots.len());
                (lots[chosen].priority, lots[other].priority) =
                    (lots[other].priority, lots[chosen].priority);
            }
        }
        lots.sort_by(|a, b| b.priority.total_cmp(&a.priority));
    }
}

/// The best way found so far to fill a gap.
struct Choice {
    lot: usize,
    spot: Spot,
    footing: Footing,
}

impl Pass {
    /// Places what it can. `None` once it has wasted more than `spare`, or if the budget runs out.
    fn fill(
        &mut self,
        run: &Run,
        recipe: &Recipe,
        mut spare: f64,
        budget: &Budget,
        tracer: &Tracer<crate::problems::strip::Strip>,
    ) -> Option<()> {
        self.skyline.copy(&Skyline::floor(
            run.columns,
            run.strip.stability != Stability::None,
        ));
        self.waiting.clone_from(&recipe.lots);
        self.spots.clear();
        self.find_least();
        while !self.waiting.is_empty() {
            self.looked_at +=
                12 + self.skyline.stretches.len() as u64 / 2 + self.waiting.len() as u64 / 16;
            if self.looked_at >= 1000 {
                budget
                    .spend(std::mem::take(&mut self.looked_at) / 150)
                    .then_some(())?;
            }
            let gap = self.skyline.lowest_gap();
            if gap.y + self.least.1 > self.ceiling {
                break;
            }
            if let Some(choice) = self.choose(&gap, recipe.prices) {
                self.place(&gap, &choice);
                tracer.step(|| self.describe(run, choice.spot));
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
        let sizes = self.waiting.iter().map(|lot| lot.least);
        self.least = sizes.fold((WALL, WALL), |least, size| {
            (least.0.min(size.0), least.1.min(size.1))
        });
        self.looked_at += self.waiting.len() as u64 / 2;
    }

    fn choose(&mut self, gap: &Gap, [snug, level, flush, sliver]: [f32; 4]) -> Option<Choice> {
        let (mut best, mut best_score, mut candidates) = (None, f32::MIN, 0);
        let price = |applies: bool, price: f32| if applies { price } else { 0.0 };
        for (index, lot) in self
            .waiting
            .iter()
            .enumerate()
            .take_while(|_| gap.width() >= self.least.0)
        {
            if lot.priority + snug + 2.0 * level + flush <= best_score
                || candidates > MOST_CANDIDATES
            {
                break;
            }
            self.looked_at += 1;
            if lot.least.0 > gap.width() {
                continue;
            }
            for piece in lot
                .piece
                .poses()
                .filter(|piece| piece.width <= gap.width() && gap.y + piece.height <= self.ceiling)
            {
                candidates += 1;
                self.looked_at += 1;
                let (top, rest) = (gap.y + piece.height, gap.width() - piece.width);
                let meets = [gap.sides[0] == top, gap.sides[1] == top];
                let score = lot.priority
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
                    (gap.sides[0] >= gap.sides[1]) != lot.contrary
                } else {
                    meets[0]
                };
                for from_left in [prefers_left, !prefers_left] {
                    self.looked_at += 2;
                    let Some(x) = self.skyline.slide(gap, piece.width, piece.stop, from_left)
                    else {
                        continue;
                    };
                    let is_adrift = x != gap.left && x + piece.width != gap.right;
                    let score = score
                        - price(from_left != prefers_left && meets[0] != meets[1], level)
                        - price(is_adrift, snug);
                    if score > best_score
                        && let Some(footing) = self.skyline.bears(gap, x, piece.width, piece.stop)
                    {
                        (best, best_score) = (
                            Some(Choice {
                                lot: index,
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

    fn place(&mut self, gap: &Gap, &Choice { lot, spot, footing }: &Choice) {
        self.skyline.put(
            gap,
            Stretch {
                left: spot.x,
                right: spot.right(),
                y: spot.top(),
                stop: spot.piece.stop,
                footing,
            },
        );
        self.spots.push(spot);
        self.waiting[lot].count -= 1;
        if self.waiting[lot].count == 0 {
            self.waiting.remove(lot);
            if spot.piece.upright().width == self.least.0
                || spot.piece.flat().height == self.least.1
            {
                self.find_least();
            }
        }
    }

    fn describe(&self, run: &Run, spot: Spot) -> Step {
        let (id, ceiling) = (
            &run.strip.items[spot.piece.item].id,
            run.strip.upward.length(self.ceiling),
        );
        let sentence = text!(
            "Under a ceiling of {ceiling}, \"{id}\" suits the skyline's lowest gap best.",
            "Sob um teto de {ceiling}, \"{id}\" é o que melhor ocupa o vão mais baixo do contorno."
        );
        let sketch =
            Sketch::new(run.strip, &self.spots, self.ceiling).level(self.ceiling, Ink::Muted);
        Step::new(
            FILL,
            sentence,
            sketch
                .mark(&[spot], Ink::Good)
                .path(self.skyline.outline())
                .scene,
        )
    }
}
