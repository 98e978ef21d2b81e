//! A second exact search, for small floors that are nearly full.
//!
//! Push a plan's pieces away from the door, and list them by falling stop and then by y. Each now lies where it
//! would come to rest if slid in from the door in that order. So it is enough to try every x, and every order within
//! a stop. Room trapped behind a piece is lost for good, and a branch ends once more is lost than the load can spare.
//! The same search with the stops reversed fills the floor from the door, and is often much shorter or much longer.

use rustc_hash::FxHashSet;

use super::load::{Load, Piece, Spot, X, Y};
use super::{Decision, Proof};
use crate::frame::Budget;

const COLUMNS: usize = 32;
const LONGEST_FLOOR: i64 = 127;
const MOST_PIECES: usize = 24;
/// With more room to spare than one part in this many, too few branches end early.
const TIGHTNESS: i128 = 12;
/// About 40 MB. Past it, fronts are no longer remembered.
const MOST_REMEMBERED: usize = 900_000;

/// How far each column is taken; 0 beyond the floor's width.
type Front = [u8; COLUMNS];

#[derive(Clone, Copy)]
struct Node {
    front: Front,
    waiting: u32,
    /// The area that may still be lost.
    spare: i32,
    /// What is left of it after the losses that are bound to come.
    promise: i32,
    last: (usize, Spot),
    /// Its share of the tree, if siblings were alike.
    share: f64,
}

/// What a set of waiting pieces can fill.
struct Waiting {
    /// A bit for each sum of their widths, and of their heights.
    sums: [u128; 2],
    narrowest: usize,
}

pub struct Slide {
    /// Sorted so that the pieces to load first come first.
    pieces: Vec<Piece>,
    indices: Vec<usize>,
    from_door: bool,
    width: usize,
    door: u8,
    /// Depth first, so the nodes on the way to the last one are all in `path`.
    open: Vec<Node>,
    path: Vec<(usize, Spot)>,
    seen: FxHashSet<(Front, u32)>,
    /// The shares of the nodes that led nowhere.
    share_done: f64,
    work_done: u64,
    nanoseconds: u64,
}

impl Slide {
    pub fn suits(load: &Load) -> bool {
        load.width <= COLUMNS as i64
            && load.height <= LONGEST_FLOOR
            && load.pieces.len() <= MOST_PIECES
            && load.slack() * TIGHTNESS <= i128::from(load.width * load.height)
    }

    /// The floor must be small enough, and a piece that may turn must fit both ways.
    pub fn new(load: &Load, from_door: bool) -> Self {
        let mut indices: Vec<usize> = (0..load.pieces.len()).collect();
        indices.sort_by_key(|&index| (load.pieces[index].stop, load.pieces[index]));
        if !from_door {
            indices.reverse();
        }
        let spare = load.slack() as i32;
        let waiting = (1 << indices.len()) - 1;
        Self {
            pieces: load.only(&indices).pieces,
            from_door,
            width: load.width as usize,
            door: load.height as u8,
            open: vec![Node {
                front: [0; COLUMNS],
                waiting,
                spare,
                promise: spare,
                last: (0, Spot::default()),
                share: 1.0,
            }],
            path: Vec::new(),
            seen: FxHashSet::default(),
            share_done: 0.0,
            work_done: 0,
            nanoseconds: 0,
            indices,
        }
    }

    pub fn run(&mut self, budget: &Budget) -> Decision {
        while let Some(node) = self.open.pop() {
            let placed = self.pieces.len() - node.waiting.count_ones() as usize;
            if placed > 0 {
                self.path.truncate(placed - 1);
                self.path.push(node.last);
            }
            if node.waiting == 0 {
                return Decision::Fits(self.partial_plan().into_iter().flatten().collect());
            }
            let siblings = self.open.len();
            self.branch(&node);
            let children = &mut self.open[siblings..];
            children.sort_by_key(|child| child.promise);
            let share = node.share / children.len().max(1) as f64;
            children.iter_mut().for_each(|child| child.share = share);
            self.share_done += if children.is_empty() { share } else { 0.0 };
            let work = std::mem::take(&mut self.nanoseconds).div_ceil(1000);
            self.work_done += work;
            if !budget.spend(work) {
                return Decision::Undecided;
            }
        }
        Decision::Refuted(Proof::Search)
    }

    /// A rough guess at the work of the whole search. It runs high, as the largest branches come first.
    pub fn expected_work(&self) -> u64 {
        (self.work_done as f64 / self.share_done.max(f64::MIN_POSITIVE)) as u64
    }

    /// The branch being searched.
    pub fn partial_plan(&self) -> Vec<Option<Spot>> {
        let mut layout = vec![None; self.pieces.len()];
        for &(piece, spot) in &self.path {
            let mirrored = i64::from(self.door) - spot.y - self.pieces[piece].size(spot.turned)[Y];
            layout[self.indices[piece]] = Some(Spot {
                y: if self.from_door { mirrored } else { spot.y },
                ..spot
            });
        }
        layout
    }

    fn branch(&mut self, node: &Node) {
        let first = node.waiting.trailing_zeros() as usize;
        for index in first..self.pieces.len() {
            let piece = self.pieces[index];
            if piece.stop != self.pieces[first].stop {
                break;
            }
            // Copies are loaded in the order listed.
            let follows_a_copy = index > first
                && node.waiting >> (index - 1) & 1 == 1
                && self.pieces[index - 1] == piece;
            if node.waiting >> index & 1 == 1 && !follows_a_copy {
                let others = self.summarise(node.waiting & !(1 << index));
                piece
                    .turns()
                    .iter()
                    .for_each(|&turned| self.slide_in(node, index, turned, &others));
            }
        }
    }

    fn waiting_pieces(&self, waiting: u32) -> impl Iterator<Item = &Piece> {
        self.pieces
            .iter()
            .enumerate()
            .filter(move |(index, _)| waiting >> index & 1 == 1)
            .map(|(_, piece)| piece)
    }

    fn summarise(&self, waiting: u32) -> Waiting {
        let mut summary = Waiting {
            sums: [1; 2],
            narrowest: self.width,
        };
        for piece in self.waiting_pieces(waiting) {
            for (axis, sums) in summary.sums.iter_mut().enumerate() {
                let [short, long] = piece.lengths(axis);
                *sums |= *sums << short | *sums << long;
            }
            summary.narrowest = summary.narrowest.min(piece.least(X) as usize);
        }
        summary
    }

    fn slide_in(&mut self, node: &Node, index: usize, turned: bool, others: &Waiting) {
        let [width, height] = self.pieces[index].size(turned).map(|side| side as usize);
        let (rests, area) = (highest_ahead(&node.front, width), taken(&node.front));
        let waiting = node.waiting & !(1 << index);
        self.nanoseconds += 150;
        for (x, &y) in rests[..=self.width - width].iter().enumerate() {
            if y + height as u8 > self.door {
                continue;
            }
            let mut front = node.front;
            front[x..x + width].fill(y + height as u8);
            let spare_with =
                |front: &Front| node.spare - (taken(front) - area - (width * height) as i32);
            if spare_with(&front) < 0 {
                continue;
            }
            self.nanoseconds += 60;
            let front = if waiting == 0 {
                front
            } else {
                self.without_crevices(&front, others.narrowest)
            };
            let spare = spare_with(&front);
            let mut child = Node {
                front,
                waiting,
                spare,
                promise: 0,
                share: 0.0,
                last: (
                    index,
                    Spot {
                        x: x as i64,
                        y: y.into(),
                        turned,
                    },
                ),
            };
            if self.is_worth_opening(&mut child, others) {
                self.open.push(child);
            }
        }
    }

    /// Fills what is narrower than every waiting piece. No piece then comes to rest anywhere else.
    fn without_crevices(&self, front: &Front, narrowest: usize) -> Front {
        let mut rests = [u8::MAX; 2 * COLUMNS];
        let starts = self.width - narrowest + 1;
        rests[COLUMNS..COLUMNS + starts]
            .copy_from_slice(&highest_ahead(front, narrowest)[..starts]);
        let mut filled = [u8::MAX; COLUMNS];
        for back in 0..narrowest {
            filled
                .iter_mut()
                .zip(&rests[COLUMNS - back..][..COLUMNS])
                .for_each(|(least, &y)| *least = y.min(*least));
        }
        filled[self.width..].fill(0);
        filled
    }

    fn is_worth_opening(&mut self, node: &mut Node, others: &Waiting) -> bool {
        if node.spare < 0 {
            return false;
        }
        // Each column is filled by a sum of heights, and loses the rest.
        let columns = node.front[..self.width].iter();
        node.promise = node.spare
            - columns
                .map(|&y| shortfall(others.sums[Y], (self.door - y).into()))
                .sum::<i32>();
        if node.promise < 0 {
            return false;
        }
        self.nanoseconds += 70;
        node.promise = node
            .promise
            .min(node.spare - self.lost_in_rows(&node.front, others.sums[X]));
        if node.promise < 0 {
            return false;
        }
        self.nanoseconds += 200;
        let mut mirror = node.front;
        mirror[..self.width].reverse();
        let key = (node.front.min(mirror), node.waiting);
        let is_new = if self.seen.len() < MOST_REMEMBERED {
            self.seen.insert(key)
        } else {
            !self.seen.contains(&key)
        };
        is_new
            && self
                .waiting_pieces(node.waiting)
                .all(|piece| self.has_a_place(piece, &node.front))
    }

    /// Each free stretch of each row is filled by a sum of widths, and loses the rest.
    fn lost_in_rows(&self, front: &Front, widths: u128) -> i32 {
        // Where each stretch that is still open began, and its floor; the floors fall along the stack.
        let (mut stack, mut depth, mut lost) = ([(0, self.door); COLUMNS + 1], 0, 0);
        for (x, &y) in front[..self.width].iter().chain([&self.door]).enumerate() {
            let mut start = x;
            while stack[depth].1 < y {
                let (began, floor) = stack[depth];
                depth -= 1;
                lost += shortfall(widths, x - began) * i32::from(stack[depth].1.min(y) - floor);
                start = began;
            }
            if y < stack[depth].1 {
                depth += 1;
                stack[depth] = (start, y);
            }
        }
        lost
    }

    fn has_a_place(&self, piece: &Piece, front: &Front) -> bool {
        piece.turns().iter().any(|&turned| {
            let [width, height] = piece.size(turned);
            let mut run = 0;
            front[..self.width].iter().any(|&y| {
                run = if y + height as u8 <= self.door {
                    run + 1
                } else {
                    0
                };
                run == width
            })
        })
    }
}

/// For each x, the highest of the `width` columns from there on.
fn highest_ahead(front: &Front, width: usize) -> Front {
    let mut padded = [0; 2 * COLUMNS];
    padded[..COLUMNS].copy_from_slice(front);
    let mut highest = *front;
    for ahead in 1..width {
        highest
            .iter_mut()
            .zip(&padded[ahead..][..COLUMNS])
            .for_each(|(most, &y)| *most = y.max(*most));
    }
    highest
}

fn taken(front: &Front) -> i32 {
    front.iter().map(|&y| u16::from(y)).sum::<u16>().into()
}

/// How much of `length` the best of the `sums` leaves over.
fn shortfall(sums: u128, length: usize) -> i32 {
    (sums << (127 - length)).leading_zeros() as i32
}
