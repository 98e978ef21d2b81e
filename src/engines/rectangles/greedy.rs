//! The fast packer, for loads of any size.
//!
//! Pieces slide in from the door, last stop first, so the order holds by construction. Each takes the spot
//! that is deepest and traps least room; one that finds none stays behind. Later passes shake the best sequence.

use std::cmp::Reverse;

use super::load::{Layout, Load, Piece, Spot};
use super::settings::SETTINGS;
use crate::search::{Budget, Random};

/// The first passes sort each stop in one of these ways, with pieces lying and then standing.
const SORTED_PASSES: u64 = 6;

/// A level stretch of the load's front, from `x` to the next stretch.
#[derive(Clone, Copy)]
struct Stretch {
    x: i64,
    y: i64,
}

/// A piece, and whether to try it turned first.
type Entry = (usize, bool);

pub struct Greedy {
    load: Load,
    random: Random,
    passes: u64,
    sequence: Vec<Entry>,
    layout: Layout,
    area_left: i128,
}

impl Greedy {
    pub fn new(load: &Load, random: Random) -> Self {
        let layout = vec![None; load.pieces.len()];
        Self {
            load: load.clone(),
            random,
            passes: 0,
            sequence: Vec::new(),
            layout,
            area_left: i128::MAX,
        }
    }

    /// The pass that left the least area behind.
    pub fn best(&self) -> &Layout {
        &self.layout
    }

    /// Makes whole passes until `turn` is spent. Only `budget` cuts a pass short.
    pub fn run(&mut self, turn: &Budget, budget: &Budget) -> Option<Vec<Spot>> {
        loop {
            let sequence = if self.passes < SORTED_PASSES {
                self.sorted()
            } else {
                self.shaken()
            };
            self.passes += 1;
            let layout = self.pack(&sequence, budget);
            let left = self
                .load
                .pieces
                .iter()
                .zip(&layout)
                .filter(|(_, spot)| spot.is_none());
            let area_left = left.map(|(piece, _)| piece.area()).sum();
            if area_left <= self.area_left {
                (self.sequence, self.layout, self.area_left) = (sequence, layout, area_left);
            }
            if self.area_left == 0 || !turn.spend(1 + self.layout.len() as u64 / 20) {
                return self.layout.iter().copied().collect();
            }
        }
    }

    fn sorted(&self) -> Vec<Entry> {
        let pieces = &self.load.pieces;
        let standing = self.passes >= SORTED_PASSES / 2;
        let entry = |index: usize| {
            (
                index,
                pieces[index].may_turn && (pieces[index].height > pieces[index].width) != standing,
            )
        };
        let mut sequence: Vec<Entry> = (0..pieces.len()).map(entry).collect();
        sequence.sort_by_cached_key(|&(index, turned)| {
            let [width, height] = pieces[index].size(turned).map(i128::from);
            Reverse((
                pieces[index].stop,
                [height, width, width * height][(self.passes % 3) as usize],
                width,
            ))
        });
        sequence
    }

    fn shaken(&mut self) -> Vec<Entry> {
        let mut sequence = self.sequence.clone();
        let pieces = &self.load.pieces;
        for _ in 0..=self.random.below(SETTINGS.greedy.most_changes) {
            let at = self.random.below(sequence.len());
            let piece = pieces[sequence[at].0];
            if piece.may_turn && self.random.chance(SETTINGS.greedy.chance_to_turn) {
                sequence[at].1 ^= true;
            } else {
                let first = sequence.partition_point(|entry| pieces[entry.0].stop > piece.stop);
                let end = sequence.partition_point(|entry| pieces[entry.0].stop >= piece.stop);
                sequence.swap(at, first + self.random.below(end - first));
            }
        }
        sequence
    }

    fn pack(&mut self, sequence: &[Entry], budget: &Budget) -> Layout {
        let mut layout = vec![None; sequence.len()];
        // The last stretch only marks the right wall.
        let mut front = vec![
            Stretch { x: 0, y: 0 },
            Stretch {
                x: self.load.width,
                y: i64::MAX,
            },
        ];
        let weight_of_waste = if self.passes <= SORTED_PASSES {
            SETTINGS.greedy.weight_of_waste
        } else {
            SETTINGS.greedy.greatest_weight_of_waste * self.random.unit()
        };
        let mut steps = 0;
        for &(index, preferred) in sequence {
            let piece = self.load.pieces[index];
            layout[index] = piece.turns().iter().find_map(|&other_way| {
                let turned = preferred != other_way;
                let size = piece.size(turned);
                let (x, y) = self.best_corner(&front, size, weight_of_waste, &mut steps)?;
                raise(&mut front, x, x + size[0], y + size[1]);
                Some(Spot { x, y, turned })
            });
            if !budget.spend(steps / 200) {
                break;
            }
            steps %= 200;
        }
        layout
    }

    fn best_corner(
        &self,
        front: &[Stretch],
        [width, height]: [i64; 2],
        weight_of_waste: f64,
        steps: &mut u64,
    ) -> Option<(i64, i64)> {
        let (mut best, mut least_cost) = (None, f64::INFINITY);
        *steps += 8 + front.len() as u64;
        for (at, pair) in front.windows(2).enumerate() {
            if pair[0].y as f64 >= least_cost {
                continue;
            }
            for x in [pair[0].x, pair[1].x - width] {
                if x < 0 || x + width > self.load.width {
                    continue;
                }
                let first = if x >= pair[0].x {
                    at
                } else {
                    front.partition_point(|stretch| stretch.x <= x) - 1
                };
                let (mut y, mut filled) = (0, 0.0);
                for under in front[first..]
                    .windows(2)
                    .take_while(|under| under[0].x < x + width)
                {
                    y = y.max(under[0].y);
                    filled +=
                        under[0].y as f64 * (under[1].x.min(x + width) - under[0].x.max(x)) as f64;
                    *steps += 1;
                    if y as f64 >= least_cost {
                        break;
                    }
                }
                let cost = y as f64 + weight_of_waste * (y as f64 - filled / width as f64).max(0.0);
                if y + height <= self.load.height && cost < least_cost {
                    (best, least_cost) = (Some((x, y)), cost);
                }
            }
        }
        best
    }
}

/// Slides each piece of a valid plan straight to the back, which keeps it valid. Gives the length that it then takes.
pub fn push_back<'a>(pieces: &[Piece], spots: impl Iterator<Item = (usize, &'a mut Spot)>) -> i64 {
    let mut spots: Vec<_> = spots.collect();
    spots.sort_unstable_by_key(|(_, spot)| spot.y);
    let mut front = [0, i64::MAX].map(|x| Stretch { x, y: x }).to_vec();
    let mut length = 0;
    for (piece, spot) in spots {
        let [width, height] = pieces[piece].size(spot.turned);
        let first = front.partition_point(|stretch| stretch.x <= spot.x) - 1;
        let behind = front[first..]
            .iter()
            .take_while(|stretch| stretch.x < spot.x + width);
        spot.y = behind.map(|stretch| stretch.y).max().unwrap_or(0);
        raise(&mut front, spot.x, spot.x + width, spot.y + height);
        length = length.max(spot.y + height);
    }
    length
}

fn raise(front: &mut Vec<Stretch>, left: i64, right: i64, y: i64) {
    let first = front.partition_point(|stretch| stretch.x < left);
    let end = front.partition_point(|stretch| stretch.x <= right);
    let after = Stretch {
        x: right,
        y: front[end - 1].y,
    };
    let joins_left = first > 0 && front[first - 1].y == y;
    let new = [
        (!joins_left).then_some(Stretch { x: left, y }),
        (after.y != y).then_some(after),
    ];
    front.splice(first..end, new.into_iter().flatten());
}
