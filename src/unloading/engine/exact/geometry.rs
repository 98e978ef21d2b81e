//! What the clauses leave out, checked as the search goes: a theory in the sense of SMT.
//!
//! Chains: pieces each before the next must fit the floor at their true lengths. This makes coarse rungs exact.
//! Cross-sections: the pieces that must cross one line must fit along it. Clauses would learn that only by trying
//! every order of those pieces.

use std::collections::VecDeque;

use batsat::{Lit, Theory, TheoryArg};

use super::encoding::{Encoding, Meaning};
use crate::frame::Budget;
use crate::unloading::engine::load::{X, Y};

/// What is known of one piece along one axis.
#[derive(Clone, Copy, PartialEq)]
struct Known {
    lowest_rung: usize,
    highest_rung: usize,
    /// Its shorter length, until it is known to have the longer.
    length: i64,
    /// The length of the longest chain before it, and that chain's last link.
    chain: i64,
    link: Option<(usize, Lit)>,
    /// How many of its `followers` are in force.
    followers: usize,
}

/// A stretch of one axis, and the room taken across it.
#[derive(Clone, Copy)]
struct Section {
    start: i64,
    end: i64,
    taken: i64,
}

pub struct Geometry {
    pub encoding: Encoding,
    pub budget: Budget,
    /// Along which axes some rung holds several values.
    pub coarse: [bool; 2],
    checks_sections: bool,
    known: [Vec<Known>; 2],
    followers: [Vec<Vec<(usize, Lit)>>; 2],
    undo: Vec<(usize, usize, Known)>,
    /// For each decision, `read` and the length of `undo` before it.
    levels: Vec<(usize, usize)>,
    /// How much of the solver's trail has been taken in.
    read: usize,
    changed: [bool; 2],
    /// By variable, the literals that made us set it.
    reasons: Vec<Vec<Lit>>,
    /// By piece, the stretch that it covers wherever it ends up; empty if the start is past the end.
    cores: Vec<(i64, i64)>,
    edges: Vec<(i64, i64)>,
    sections: Vec<Section>,
    /// By axis, the pieces from the longest to the shortest.
    longest_first: [Vec<usize>; 2],
    nanoseconds: u64,
}

impl Geometry {
    pub fn new(encoding: Encoding, checks_sections: bool, budget: &Budget) -> Self {
        let pieces = &encoding.load.pieces;
        let known = [X, Y].map(|axis| {
            let unplaced = |piece: usize| Known {
                lowest_rung: 0,
                highest_rung: encoding.ladders[axis][piece].rungs.len() - 1,
                length: pieces[piece].least(axis),
                chain: 0,
                link: None,
                followers: 0,
            };
            (0..pieces.len()).map(unplaced).collect()
        });
        Self {
            budget: budget.clone(),
            coarse: [X, Y].map(|axis| {
                encoding.ladders[axis]
                    .iter()
                    .flat_map(|ladder| &ladder.rungs)
                    .any(|rung| rung.low < rung.high)
            }),
            checks_sections,
            known,
            followers: [X, Y].map(|_| vec![Vec::new(); pieces.len()]),
            undo: Vec::new(),
            levels: Vec::new(),
            read: 0,
            changed: [true; 2],
            reasons: vec![Vec::new(); encoding.meanings.len()],
            cores: Vec::new(),
            edges: Vec::new(),
            sections: Vec::new(),
            longest_first: [X, Y].map(|axis| {
                let mut order: Vec<usize> = (0..pieces.len()).collect();
                order.sort_by_key(|&piece| -pieces[piece].least(axis));
                order
            }),
            nanoseconds: 0,
            encoding,
        }
    }

    /// A piece's coordinate, once every variable has a value.
    pub fn coordinate(&self, axis: usize, piece: usize) -> i64 {
        let known = &self.known[axis][piece];
        if self.coarse[axis] {
            known.chain
        } else {
            self.encoding.ladders[axis][piece].rungs[known.lowest_rung].low
        }
    }

    fn update(&mut self, axis: usize, piece: usize, change: impl FnOnce(&mut Known)) {
        let known = &mut self.known[axis][piece];
        self.undo.push((axis, piece, *known));
        change(known);
    }

    /// An error holds true literals that cannot all be.
    fn check(&mut self, solver: &mut TheoryArg) -> Result<(), Vec<Lit>> {
        let unread = std::mem::replace(&mut self.read, solver.model().len());
        self.nanoseconds += 300 + 150 * (self.read - unread) as u64;
        for &literal in solver.model()[unread..].iter() {
            self.take_in(literal)?;
        }
        for axis in [X, Y] {
            if std::mem::take(&mut self.changed[axis]) && self.checks_sections {
                self.check_sections(axis, solver)?;
            }
        }
        Ok(())
    }

    fn take_in(&mut self, literal: Lit) -> Result<(), Vec<Lit>> {
        match self.encoding.meanings[literal.var().idx() as usize] {
            Meaning::Reached { axis, piece, rung } => {
                let known = &self.known[axis][piece];
                if (known.lowest_rung + 1..=known.highest_rung).contains(&rung) {
                    self.changed[axis] = true;
                    self.update(axis, piece, |known| {
                        if literal.sign() {
                            known.lowest_rung = rung
                        } else {
                            known.highest_rung = rung - 1
                        }
                    });
                }
            }
            Meaning::Turned { piece } => {
                let axis = if self.encoding.is_long(X, piece) == literal {
                    X
                } else {
                    Y
                };
                let length = self.encoding.load.pieces[piece].lengths(axis)[1];
                self.update(axis, piece, |known| known.length = length);
                self.changed = [true; 2];
                if self.coarse[axis] {
                    self.lengthen_chains(axis, piece)?;
                }
            }
            Meaning::Before {
                axis,
                first,
                second,
            } if literal.sign() && self.coarse[axis] => {
                self.followers[axis][first].truncate(self.known[axis][first].followers);
                self.followers[axis][first].push((second, literal));
                self.update(axis, first, |known| known.followers += 1);
                self.lengthen_chains(axis, first)?;
            }
            Meaning::Before { .. } | Meaning::Nothing => {}
        }
        Ok(())
    }

    fn lengthen_chains(&mut self, axis: usize, source: usize) -> Result<(), Vec<Lit>> {
        let mut queue = VecDeque::new();
        let mut next = Some(source);
        while let Some(piece) = next {
            let Known {
                chain,
                length,
                followers,
                ..
            } = self.known[axis][piece];
            if chain + length > self.encoding.load.floor()[axis] {
                return Err(self.chain_to(axis, piece));
            }
            self.nanoseconds += 20 + 3 * followers as u64;
            for index in 0..followers {
                let (follower, literal) = self.followers[axis][piece][index];
                if self.known[axis][follower].chain < chain + length {
                    self.update(axis, follower, |known| {
                        (known.chain, known.link) = (chain + length, Some((piece, literal)))
                    });
                    if follower == source {
                        return Err(self.chain_to(axis, source));
                    }
                    queue.push_back(follower);
                }
            }
            next = queue.pop_front();
        }
        Ok(())
    }

    /// The literals of the chain that ends at `piece`, back to the wall or once round a cycle.
    fn chain_to(&self, axis: usize, mut piece: usize) -> Vec<Lit> {
        let (mut reason, mut visited) = (Vec::new(), Vec::new());
        while !visited.contains(&piece) {
            visited.push(piece);
            self.explain_length(axis, piece, &mut reason);
            if let Some((before, literal)) = self.known[axis][piece].link {
                reason.push(literal);
                piece = before;
            }
        }
        reason
    }

    fn explain_length(&self, axis: usize, piece: usize, reason: &mut Vec<Lit>) {
        if self.known[axis][piece].length > self.encoding.load.pieces[piece].least(axis) {
            reason.push(self.encoding.is_long(axis, piece));
        }
    }

    fn range(&self, axis: usize, piece: usize) -> (i64, i64) {
        let (known, rungs) = (
            &self.known[axis][piece],
            &self.encoding.ladders[axis][piece].rungs,
        );
        (rungs[known.lowest_rung].low, rungs[known.highest_rung].high)
    }

    /// The time-table rule of cumulative scheduling.
    fn check_sections(&mut self, axis: usize, solver: &mut TheoryArg) -> Result<(), Vec<Lit>> {
        let room = self.encoding.load.floor()[1 - axis];
        self.survey(axis);
        self.nanoseconds += 12 * self.cores.len() as u64 + 25 * self.edges.len() as u64;
        let Some(fullest) = self
            .sections
            .iter()
            .max_by_key(|section| section.taken)
            .copied()
        else {
            return Ok(());
        };
        if fullest.taken > room {
            return Err(self.crossing(axis, (fullest.start + fullest.end - 1) / 2, room, None));
        }
        for piece in 0..self.cores.len() {
            let known = &self.known[axis][piece];
            let room_left = room - self.known[1 - axis][piece].length;
            if fullest.taken > room_left && known.lowest_rung < known.highest_rung {
                self.push_out_of_full_sections(axis, piece, room_left, solver);
            }
        }
        Ok(())
    }

    fn survey(&mut self, axis: usize) {
        self.cores.clear();
        self.edges.clear();
        for piece in 0..self.known[axis].len() {
            let (low, high) = self.range(axis, piece);
            let (start, end) = (high, low + self.known[axis][piece].length);
            self.cores.push((start, end));
            if start < end {
                let across = self.known[1 - axis][piece].length;
                self.edges.extend([(start, across), (end, -across)]);
            }
        }
        self.edges.sort_unstable_by_key(|edge| edge.0);
        self.sections.clear();
        let mut taken = 0;
        for pair in self.edges.windows(2) {
            taken += pair[0].1;
            if pair[0].0 < pair[1].0 {
                self.sections.push(Section {
                    start: pair[0].0,
                    end: pair[1].0,
                    taken,
                });
            }
        }
    }

    /// A piece cannot cross a line on which the others take more than `room_left`.
    fn push_out_of_full_sections(
        &mut self,
        axis: usize,
        piece: usize,
        room_left: i64,
        solver: &mut TheoryArg,
    ) {
        let (known, ladder) = (
            &self.known[axis][piece],
            &self.encoding.ladders[axis][piece],
        );
        let ((low, high), core) = (self.range(axis, piece), self.cores[piece]);
        let blocking = |at: i64| {
            self.sections.iter().filter(move |section| {
                let is_own = core.0 <= section.start && section.end <= core.1;
                section.taken > room_left
                    && !is_own
                    && section.start < at + known.length
                    && at < section.end
            })
        };
        let undecided = known.lowest_rung + 1..=known.highest_rung;
        let upwards = blocking(low)
            .next_back()
            .map(|section| section.end.min(low + known.length) - 1);
        let downwards = || blocking(high).next().map(|section| section.start.max(high));
        // It lies wholly past the line, or wholly short of it.
        let (line, implied, given) = if let Some(line) =
            upwards.filter(|line| undecided.contains(&ladder.first_reaching(line + 1)))
        {
            (
                line,
                ladder.if_at_least(line + 1),
                ladder.only_if_at_least(line + 1 - known.length),
            )
        } else if let Some(line) = downwards()
            .filter(|line| undecided.contains(&ladder.first_from(line + 1 - known.length)))
        {
            (
                line,
                !ladder.only_if_at_least(line + 1 - known.length),
                !ladder.if_at_least(line + 1),
            )
        } else {
            return;
        };
        let mut reason = self.crossing(axis, line, room_left, Some(piece));
        reason.push(given);
        self.explain_length(X, piece, &mut reason);
        self.explain_length(Y, piece, &mut reason);
        self.nanoseconds += 300;
        self.reasons[implied.var().idx() as usize] = reason;
        solver.propagate(implied);
    }

    /// The weakest literals by which pieces that take more than `room` must cross `line`.
    fn crossing(&self, axis: usize, line: i64, mut room: i64, except: Option<usize>) -> Vec<Lit> {
        let mut reason = Vec::with_capacity(16);
        for &piece in &self.longest_first[1 - axis] {
            let (start, end) = self.cores[piece];
            if room >= 0 && Some(piece) != except && (start..end).contains(&line) {
                room -= self.known[1 - axis][piece].length;
                let ladder = &self.encoding.ladders[axis][piece];
                reason.push(ladder.only_if_at_least(line + 1 - self.known[axis][piece].length));
                reason.push(!ladder.if_at_least(line + 1));
                self.explain_length(X, piece, &mut reason);
                self.explain_length(Y, piece, &mut reason);
            }
        }
        reason
    }
}

impl Theory for Geometry {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        if let Err(mut conflict) = self.check(solver) {
            // batsat mishandles a lemma of one literal, so each gets one more that is always false.
            conflict.push(self.encoding.truth);
            conflict.iter_mut().for_each(|literal| *literal = !*literal);
            solver.raise_conflict(&conflict, false);
        }
        self.budget.spend(self.nanoseconds / 1000);
        self.nanoseconds %= 1000;
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.levels.push((self.read, self.undo.len()));
    }

    fn pop_levels(&mut self, count: usize) {
        let kept = self.levels.len() - count;
        let (read, undone) = self.levels[kept];
        self.levels.truncate(kept);
        self.read = read;
        for (axis, piece, known) in self.undo.drain(undone..).rev() {
            self.known[axis][piece] = known;
        }
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, literal: Lit) -> &[Lit] {
        &self.reasons[literal.var().idx() as usize]
    }
}
