//! An exact search for a stack on the grid that stands under a ceiling.
//!
//! Sort any such stack by falling stop, then y, then x. Whatever lies under a piece comes before it, and the
//! piece rests on something, so it is where it lands when dropped at its x. The search drops pieces in that order
//! and, under the rigid rule, tests the stack as each stop is completed.
//!
//! Before it follows a drop, it asks whether the rest could fit on the outline alone, with forces ignored. Many
//! stacks share an outline, so those answers are remembered, for all ceilings.
//!
//! Only the tests of stability use floating point. If one reports a fall that cannot be proven, the search goes on
//! for a stack, but can no longer say that there is none.

use super::headroom::{cannot_fit, fill_wells, landings};
use super::settings::{self, SETTINGS};
use crate::problems::strip::Strip;
use crate::problems::strip::methods::events::{Auto, Event};
use crate::problems::strip::piece::{Piece, Spot, stack};
use crate::problems::strip::stability::{Stability, Undecided};
use crate::search::{Budget, Tracer};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

const GRID: settings::Grid = SETTINGS.grid;

#[derive(Clone)]
struct Outline {
    /// The room under the ceiling in each column.
    room: Vec<i64>,
    /// A bit for each piece still to place.
    waiting: u32,
    /// Within a stop, the room and the x at the piece before, which the next must come after.
    cursor: Option<(i64, usize)>,
}

/// A piece dropped at `x`, where it lands with `room` above its base.
#[derive(Clone, Copy)]
struct Drop {
    index: usize,
    piece: Piece,
    x: usize,
    room: i64,
}

pub struct GridSearch {
    /// The last stop first.
    pieces: Vec<Piece>,
    columns: i64,
    rule: Stability,
    tracer: Tracer<Strip>,
    /// Whether this search has left out a stack that is not proven to fall.
    has_doubt: bool,
    could_fit: FxHashMap<Box<[i64]>, bool>,
    words: usize,
    scratch: Vec<i64>,
}

impl GridSearch {
    /// `None` if the instance is beyond this search.
    pub fn new(strip: &Strip, tracer: Tracer<Strip>) -> Option<Self> {
        let (rule, columns) = (strip.stability, strip.columns());
        if rule == Stability::None
            || strip.copies() > GRID.most_pieces
            || columns > GRID.most_columns
        {
            return None;
        }
        let mut pieces = strip.pieces();
        pieces.sort_by_key(|piece| (Reverse((piece.stop, piece.area())), piece.item));
        Some(Self {
            pieces,
            columns,
            rule,
            tracer,
            has_doubt: false,
            could_fit: FxHashMap::default(),
            words: 0,
            scratch: Vec::new(),
        })
    }

    /// A stack that stands and is no higher than `ceiling`, or `None` if there is none on the grid.
    pub fn find(&mut self, ceiling: i64, budget: &Budget) -> Result<Option<Vec<Spot>>, Undecided> {
        let empty = Outline {
            room: vec![ceiling; self.columns as usize],
            waiting: (1 << self.pieces.len()) - 1,
            cursor: None,
        };
        let mut spots = Vec::new();
        self.has_doubt = false;
        match self.complete(ceiling, &empty, &mut spots, budget)? {
            true => Ok(Some(spots)),
            false if self.has_doubt => Err(Undecided),
            false => Ok(None),
        }
    }

    fn complete(
        &mut self,

        ceiling: i64,
        outline: &Outline,
        spots: &mut Vec<Spot>,
        budget: &Budget,
    ) -> Result<bool, Undecided> {
        if outline.waiting == 0 {
            return Ok(true);
        }
        for drop in self.drops(outline) {
            let next = self.after(outline, drop);
            // The mirror image of a stack stands too, so a piece that comes first in both may keep to the left.
            if spots.is_empty()
                && next.cursor.is_none()
                && 2 * drop.x as i64 + drop.piece.width > self.columns
            {
                continue;
            }
            spots.push(Spot {
                piece: drop.piece,
                x: drop.x as i64,
                y: ceiling - drop.room,
            });
            let fits = self.could_fit(next.clone(), budget)?;
            let stands = !fits || !self.is_tested(&next) || self.stands(spots, budget)?;
            self.tracer.step(|| {
                Event::Auto(Auto::Dropped {
                    spots,
                    ceiling,
                    fits,
                    stands,
                })
            });
            if fits && stands && self.complete(ceiling, &next, spots, budget)? {
                return Ok(true);
            }
            spots.pop();
        }
        Ok(false)
    }

    /// Whether the rule applies to the stack as it is now.
    fn is_tested(&self, outline: &Outline) -> bool {
        outline.waiting == 0 || (self.rule == Stability::Rigid && outline.cursor.is_none())
    }

    fn stands(&mut self, spots: &[Spot], budget: &Budget) -> Result<bool, Undecided> {
        budget.spend(GRID.work_per_test);
        let stack = stack(spots);
        let Some(&suspect) = self.rule.balance(&stack, budget)?.falling.first() else {
            return Ok(true);
        };
        self.has_doubt = self.has_doubt || !self.rule.surely_falls(&stack, suspect);
        Ok(false)
    }

    /// False only if no stack that stands can be completed on this outline.
    fn could_fit(&mut self, mut outline: Outline, budget: &Budget) -> Result<bool, Undecided> {
        let waiting: Vec<Piece> = self
            .waiting(&outline)
            .map(|index| self.pieces[index])
            .collect();
        let Some(narrowest) = waiting.iter().map(|piece| piece.upright().width).min() else {
            return Ok(true);
        };
        if !budget.spend(1 + outline.room.len() as u64 / GRID.columns_per_work) {
            return Err(Undecided);
        }
        // A filled well may pass for a support, which only lets more stacks through.
        fill_wells(&mut outline.room, narrowest as usize, &mut self.scratch);
        let key = key(&outline);
        if let Some(&known) = self.could_fit.get(&key[..]) {
            return Ok(known);
        }
        let visits = waiting.len() * (outline.room.len() + GRID.visits_per_piece);
        budget.spend(visits as u64 / GRID.visits_per_work);
        let mut usable = outline.room.clone();
        // In the last group nothing can go below the cursor any more.
        if let Some((room, _)) = outline
            .cursor
            .filter(|_| waiting[0].stop == waiting[waiting.len() - 1].stop)
        {
            usable
                .iter_mut()
                .for_each(|column| *column = room.min(*column));
        }
        if cannot_fit(&usable, &waiting, &mut self.scratch) {
            return Ok(false);
        }
        let mut fits = false;
        for drop in self.drops(&outline) {
            fits = self.could_fit(self.after(&outline, drop), budget)?;
            if fits {
                break;
            }
        }
        self.words += key.len() + GRID.words_per_entry;
        if self.words > GRID.most_words {
            (self.could_fit, self.words) = Default::default();
        }
        self.could_fit.insert(key.into(), fits);
        Ok(fits)
    }

    fn waiting(&self, outline: &Outline) -> impl Iterator<Item = usize> + use<> {
        let waiting = outline.waiting;
        (0..self.pieces.len()).filter(move |index| waiting >> index & 1 == 1)
    }

    /// The drops that may come next, the lowest first.
    fn drops(&mut self, outline: &Outline) -> Vec<Drop> {
        let stop = self.pieces[outline.waiting.trailing_zeros() as usize].stop;
        let mut group: Vec<usize> = self
            .waiting(outline)
            .take_while(|&index| self.pieces[index].stop == stop)
            .collect();
        // Nothing lies on the last piece before a test, so its own centre must be over its supports.
        let is_bare = group.len() == 1
            && (self.rule == Stability::Rigid || outline.waiting.count_ones() == 1);
        group.dedup_by_key(|index| self.pieces[*index].item);
        let mut drops = Vec::new();
        for (index, piece) in group
            .into_iter()
            .flat_map(|index| self.pieces[index].poses().map(move |piece| (index, piece)))
        {
            let width = piece.width as usize;
            landings(&outline.room, width, &mut self.scratch);
            for (x, &room) in self.scratch.iter().enumerate() {
                let in_turn = outline
                    .cursor
                    .is_none_or(|(before, left)| room < before || (room == before && x > left));
                let under = &outline.room[x..x + width];
                let is_balanced = || {
                    under[..=width / 2].contains(&room) && under[(width - 1) / 2..].contains(&room)
                };
                if room >= piece.height && in_turn && (!is_bare || is_balanced()) {
                    drops.push(Drop {
                        index,
                        piece,
                        x,
                        room,
                    });
                }
            }
        }
        // A piece against a wall or a neighbour leaves the most room in one part.
        let touches_nothing = |drop: &Drop| {
            [drop.x.wrapping_sub(1), drop.x + drop.piece.width as usize]
                .iter()
                .all(|&beside| {
                    outline
                        .room
                        .get(beside)
                        .is_some_and(|&room| room >= drop.room)
                })
        };
        drops.sort_by_key(|drop| (Reverse(drop.room), touches_nothing(drop)));
        drops
    }

    fn after(&self, outline: &Outline, drop: Drop) -> Outline {
        let mut room = outline.room.clone();
        room[drop.x..][..drop.piece.width as usize].fill(drop.room - drop.piece.height);
        let waiting = outline.waiting & !(1 << drop.index);
        let same_stop = self
            .pieces
            .get(waiting.trailing_zeros() as usize)
            .is_some_and(|next| next.stop == drop.piece.stop);
        Outline {
            room,
            waiting,
            cursor: same_stop.then_some((drop.room, drop.x)),
        }
    }
}

/// The outline in runs. Between stops, it and its mirror image are one.
fn key(outline: &Outline) -> Vec<i64> {
    let (room, x) = outline.cursor.map_or((-1, 0), |(room, x)| (room, x as i64));
    let mut key = vec![i64::from(outline.waiting) << 16 | x, room];
    key.extend(
        outline
            .room
            .chunk_by(|a, b| a == b)
            .map(|run| run[0] * (GRID.most_columns + 1) + run.len() as i64),
    );
    if outline.cursor.is_none() && key[2..].iter().rev().lt(&key[2..]) {
        key[2..].reverse();
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::strip::brute_force::{is_valid, optimum, tiny};
    use crate::search::Random;

    #[test]
    fn it_finds_a_stack_exactly_when_brute_force_does() {
        let mut random = Random::new(5);
        let budget = Budget::of_work(u64::MAX);
        for stability in ["rigid", "beam"].into_iter().cycle().take(800) {
            let (document, strip) = tiny(&mut random, stability, 5);
            let (mut search, lowest) = (
                GridSearch::new(&strip, Tracer::default()).unwrap(),
                optimum(&strip),
            );
            assert_eq!(search.find(lowest - 1, &budget), Ok(None), "{document}");
            let found = search.find(lowest, &budget).unwrap();
            assert!(
                found.is_some_and(|spots| is_valid(&strip, &spots)),
                "{document}"
            );
        }
    }
}
