//! Tiers of columns, for loads of many pieces that must stand.
//!
//! Towers waste the room beside their narrower pieces. A short column holds pieces of nearly one width, and with many
//! to choose from, their heights can be made to add up exactly. Columns of one height then form a tier whose top is
//! as flat as the floor, and bears the next. Each stop makes its own columns, and what is left goes on top in towers.

use super::settings::{self, SETTINGS};
use super::skyline::Footing;
use super::towers;
use crate::problems::strip::methods::events::Source;
use crate::problems::strip::methods::run::Run;
use crate::problems::strip::piece::{self, Piece, Spot, orientations};
use crate::search::{Budget, Random};
use std::cmp::Reverse;

const TIERS: settings::Tiers = SETTINGS.tiers;

/// Pieces on one axis, from the bottom up.
#[derive(Clone)]
struct Column {
    pieces: Vec<Piece>,
    width: i64,
}

impl Column {
    fn new(pieces: Vec<Piece>) -> Self {
        let width = pieces.iter().map(|piece| piece.width).max().unwrap_or(0);
        Self { pieces, width }
    }

    fn is_short(&self, height: i64) -> bool {
        self.pieces.iter().map(|piece| piece.height).sum::<i64>() < height
    }

    fn x_of(&self, piece: &Piece, left: i64) -> i64 {
        left + (self.width - piece.width) / 2
    }
}

fn width_of(columns: &[Column]) -> i64 {
    columns.iter().map(|column| column.width).sum()
}

pub struct Tiers {
    /// Ways to turn the pieces. Each has the last stop first, and then the widest.
    orientations: Vec<Vec<Piece>>,
    /// The pieces in a column that balance the two losses: to uneven widths, and to the choice of an exact height.
    per_column: f64,
    random: Random,
    /// The lowest stack that this search has built, or the first plan.
    lowest: i64,
}

impl Tiers {
    /// `None` where a stop has too few pieces to choose from.
    pub fn new(run: &mut Run) -> Option<Self> {
        let mut orientations =
            (run.pieces.len() >= TIERS.least_pieces).then(|| orientations(&run.pieces))?;
        for pieces in &mut orientations {
            pieces.sort_unstable_by_key(|piece| (Reverse((piece.stop, piece.width)), piece.item));
        }
        let stops = orientations[0].chunk_by(|a, b| a.stop == b.stop).count();
        let per_stop = run.pieces.len() / stops;
        (per_stop >= TIERS.least_per_stop).then(|| Self {
            orientations,
            per_column: ((per_stop as f64).sqrt() * TIERS.per_column).min(TIERS.most_per_column),
            random: run.gate.rng(),
            lowest: run.upper,
        })
    }

    /// Builds stacks with tiers of random heights. It takes less than its slice while another search is ahead.
    pub fn advance(&mut self, run: &mut Run, work: u64) {
        let is_behind = run.upper < self.lowest;
        let slice = run.budget.capped(if is_behind {
            work / TIERS.behind_divisor
        } else {
            work
        });
        while run.lower < run.upper && slice.spend(1) {
            let pieces = &self.orientations[self.random.below(self.orientations.len())];
            let count =
                self.per_column * libm::exp(TIERS.spread * (2.0 * self.random.unit() - 1.0));
            let count = (count as usize).max(TIERS.least_per_column);
            // A sum of heights is one that columns can reach, even if there are few different ones.
            let tallest = pieces.iter().map(|piece| piece.height).max().unwrap_or(0);
            let (mut height, mut drawn) = (0, 0);
            while drawn < count
                || (height < TIERS.tallest_factor * tallest
                    && drawn < TIERS.most_per_column as usize)
            {
                height += pieces[self.random.below(pieces.len())].height;
                drawn += 1;
            }
            let window = TIERS.window_factor * drawn + TIERS.window_extra;
            let Some(spots) = build(
                pieces,
                run.columns,
                (height, window),
                &mut self.random,
                &run.budget,
            ) else {
                run.budget.spend(pieces.len() as u64 / 10);
                continue;
            };
            self.lowest = self.lowest.min(piece::height(&spots));
            run.improve(&spots, Source::Tiers);
        }
    }
}

fn build(
    pieces: &[Piece],
    width: i64,
    (height, window): (i64, usize),
    random: &mut Random,
    budget: &Budget,
) -> Option<Vec<Spot>> {
    let is_affordable =
        (pieces.len() as i64).saturating_mul(height) <= TIERS.most_cells && height <= TIERS.tallest;
    (is_affordable && pieces.iter().all(|piece| piece.height <= height)).then_some(())?;
    let mut stack = Stack {
        spots: Vec::new(),
        deck: vec![Footing { from: 0, to: width }],
        y: 0,
        width,
    };
    let (mut sums, mut carried) = (ExactSums::default(), Vec::new());
    for stop in pieces.chunk_by(|a, b| a.stop == b.stop) {
        let mut best: Option<(i64, Vec<Vec<Column>>, Vec<Column>)> = None;
        for _ in 0..TIERS.tries_per_stop {
            let columns = sums.columns(stop, height as usize, window, random, budget)?;
            let (tiers, rest) = share_out(carried.clone(), columns, width, budget);
            let used = tiers.len() as i64 * width + width_of(&rest);
            if best.as_ref().is_none_or(|best| used < best.0) {
                best = Some((used, tiers, rest));
            }
        }
        let (_, tiers, rest) = best?;
        for tier in tiers {
            stack.lay(tier, height, random, budget)?;
        }
        carried = rest;
    }
    let rest: Vec<Piece> = carried
        .into_iter()
        .flat_map(|column| column.pieces)
        .collect();
    if !rest.is_empty() {
        // Towers that do not stand as they are get more room to move in.
        let widest = rest.iter().map(|piece| piece.width).max()?;
        TIERS.room_on_top.iter().find_map(|share| {
            let towers = towers::columns(&rest, widest.max((width as f64 * share) as i64), budget);
            stack.lay(
                towers.into_iter().map(Column::new).collect(),
                0,
                random,
                budget,
            )
        })?;
    }
    Some(stack.spots)
}

/// A knapsack over the heights of a column.
#[derive(Default)]
struct ExactSums {
    /// For each height, the least room wasted beside pieces that add up to it.
    waste: Vec<f32>,
    next: Vec<f32>,
    /// For each piece and height, whether that piece is among them.
    is_taken: Vec<bool>,
}

impl ExactSums {
    /// The widest piece left starts each column. Those that follow fill it to `height`, or as nearly as they can.
    fn columns(
        &mut self,
        pieces: &[Piece],
        height: usize,
        window: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Option<Vec<Column>> {
        let mut waiting: Vec<Piece> = pieces.iter().rev().copied().collect();
        let mut columns = Vec::new();
        while let Some(first) = waiting.pop() {
            let candidates = waiting.split_off(waiting.len().saturating_sub(window));
            let room = height - first.height as usize;
            self.fill_table(&candidates, first.width, room, random);
            budget
                .spend(1 + (candidates.len() * room) as u64 / TIERS.cells_per_work)
                .then_some(())?;
            let mut left = self.waste.iter().rposition(|waste| waste.is_finite())?;
            let (mut column, kept) = (vec![first], waiting.len());
            for (index, &piece) in candidates.iter().enumerate().rev() {
                if self.is_taken[index * (room + 1) + left] {
                    left -= piece.height as usize;
                    column.push(piece);
                } else {
                    waiting.push(piece);
                }
            }
            waiting[kept..].reverse();
            columns.push(Column::new(column));
        }
        Some(columns)
    }

    fn fill_table(&mut self, candidates: &[Piece], width: i64, room: usize, random: &mut Random) {
        self.waste.clear();
        self.waste.resize(room + 1, f32::INFINITY);
        self.waste[0] = 0.0;
        self.is_taken.clear();
        self.is_taken.resize(candidates.len() * (room + 1), false);
        for (piece, is_taken) in candidates.iter().zip(self.is_taken.chunks_mut(room + 1)) {
            let own = (piece.height as usize).min(room + 1);
            let narrower = (width - piece.width) as f64 + 1.0;
            let cost =
                (narrower * piece.height as f64 * (1.0 + TIERS.noise * random.unit())) as f32;
            self.next.clone_from(&self.waste);
            let cells = self.next[own..].iter_mut().zip(&mut is_taken[own..]);
            for ((least, is_taken), without) in cells.zip(&self.waste) {
                *is_taken = without + cost < *least;
                *least = if *is_taken { without + cost } else { *least };
            }
            std::mem::swap(&mut self.waste, &mut self.next);
        }
    }
}

/// Tiers as full as can be, and the columns that make no whole one. The columns of later stops, which are `carried`,
/// all go in the first. `columns` come widest first, so the narrow ones are kept to fill the last tiers.
fn share_out(
    mut carried: Vec<Column>,
    mut columns: Vec<Column>,
    width: i64,
    budget: &Budget,
) -> (Vec<Vec<Column>>, Vec<Column>) {
    let mut tiers = Vec::new();
    while width_of(&carried) + width_of(&columns) >= width {
        let room = width - width_of(&carried);
        // Rounding the widths up keeps the table small, and the tier within the walls.
        let unit = 1 + room / TIERS.most_widths;
        let units = |column: &Column| ((column.width + unit - 1) / unit) as usize;
        // For each sum of widths, the first column with which it was reached.
        let mut reached = vec![None; (room / unit) as usize + 1];
        for (index, column) in columns.iter().enumerate() {
            let own = units(column);
            for sum in (own..reached.len()).rev() {
                if reached[sum].is_none() && (sum == own || reached[sum - own].is_some()) {
                    reached[sum] = Some(index);
                }
            }
            budget.spend(1 + reached.len() as u64 / TIERS.widths_per_work);
            if reached.last().is_some_and(Option::is_some) {
                break;
            }
        }
        let mut sum = reached.iter().rposition(Option::is_some).unwrap_or(0);
        while let Some(index) = reached[sum] {
            sum -= units(&columns[index]);
            carried.push(columns.remove(index));
        }
        if carried.is_empty() {
            // Rounding has made every column seem too wide.
            carried.push(columns.remove(0));
        }
        tiers.push(std::mem::take(&mut carried));
    }
    carried.extend(columns);
    (tiers, carried)
}

struct Stack {
    spots: Vec<Spot>,
    /// The footings on top of the last tier, from left to right.
    deck: Vec<Footing>,
    y: i64,
    width: i64,
}

impl Stack {
    /// Shuffles the columns until each stands on the deck. Those that reach `height` make the next one.
    fn lay(
        &mut self,
        mut tier: Vec<Column>,
        height: i64,
        random: &mut Random,
        budget: &Budget,
    ) -> Option<()> {
        for column in &mut tier {
            column
                .pieces
                .sort_by_key(|piece| Reverse((piece.stop, piece.width)));
        }
        let first = self.spots.len();
        for _ in 0..TIERS.shuffles {
            random.shuffle(&mut tier);
            // The last column has no choice of place, and a wide one stands nearly anywhere.
            let (last, some) = (tier.len() - 1, 0..tier.len().div_ceil(2));
            let wide = some.max_by_key(|&index| (!tier[index].is_short(height), tier[index].width));
            tier.swap(wide?, last);
            let deck = self.stand(&mut tier, height, random);
            budget.spend(1 + (tier.len() + self.spots.len() - first) as u64 / 10);
            if let Some(deck) = deck {
                (self.deck, self.y) = (deck, self.y + height);
                return Some(());
            }
            self.spots.truncate(first);
        }
        None
    }

    /// From left to right, each place takes the first column left that stands there. The spare room is shared out.
    fn stand(
        &mut self,
        tier: &mut [Column],
        height: i64,
        random: &mut Random,
    ) -> Option<Vec<Footing>> {
        let (mut spare, last) = (self.width - width_of(tier), tier.len() - 1);
        let (mut deck, mut taken) = (Vec::<Footing>::new(), 0);
        for place in 0..tier.len() {
            let joint = match place {
                0 => 0,
                _ if place == last => spare,
                _ => random
                    .within(0..=spare)
                    .min(2 * spare / (1 + last - place) as i64),
            };
            spare -= joint;
            let left = taken + joint;
            // Footing that is lost at a wall never comes back, so no short column goes there.
            let is_at_wall = (place == 0 || place == last) && last > 1;
            let mut suited = (place..last.max(place + 1))
                .filter(|&index| !(is_at_wall && tier[index].is_short(height)));
            let (index, footing) =
                suited.find_map(|index| Some((index, self.footing(&tier[index], left)?)))?;
            tier.swap(place, index);
            let (column, mut y) = (&tier[place], self.y);
            for &piece in &column.pieces {
                let x = column.x_of(&piece, left);
                self.spots.push(Spot { piece, x, y });
                y += piece.height;
            }
            deck.extend((!column.is_short(height)).then_some(footing));
            taken = left + column.width;
        }
        Some(deck)
    }

    /// That of a column's top, if each of its pieces has its centre over its own.
    fn footing(&self, column: &Column, left: i64) -> Option<Footing> {
        let base = column.pieces.first()?;
        let x = column.x_of(base, left);
        let near = self.deck[self.deck.partition_point(|below| below.to <= x)..].iter();
        let under = near.take_while(|below| below.from < x + base.width);
        let hull = under.fold(Footing::NONE, |hull, &below| hull.hull(below));
        column.pieces.iter().try_fold(hull, |footing, piece| {
            let x = column.x_of(piece, left);
            let footing = footing.within(x, x + piece.width);
            (2 * footing.from..=2 * footing.to)
                .contains(&(2 * x + piece.width))
                .then_some(footing)
        })
    }
}
