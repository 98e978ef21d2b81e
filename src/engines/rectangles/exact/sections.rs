//! The widest sets of pieces that must stand side by side, given the range of each along one axis.
//!
//! Pieces that cross one line form such a set. Along y the line may also step towards the door from each stop to the
//! next later one, since a piece that reaches further out than the start of an earlier stop's cannot be behind it.
//! A table over stops and lines finds the widest of these staircases.

use std::ops::Range;

/// What is known of a piece.
#[derive(Clone, Copy)]
pub struct Span {
    /// It starts here at the latest, and ends there at the earliest. What lies between, if anything, is its core.
    pub start: i64,
    pub end: i64,
    pub across: i64,
}

/// A piece of a set. It ends beyond the first line, and starts no later than the second.
#[derive(Clone, Copy)]
pub struct Member {
    pub piece: usize,
    pub lines: [i64; 2],
}

pub struct Sections {
    /// The pieces by step of the staircase, from the earliest stop, and the step of each.
    steps: Vec<Vec<usize>>,
    pub step_of: Vec<usize>,
    pub spans: Vec<Span>,
    /// Each section runs from one of these to the next.
    edges: Vec<i64>,
    /// By piece, the sections of its core.
    cores: Vec<Range<usize>>,
    /// By step and section, the room that the step's own cores take.
    own: Vec<i64>,
    /// The widest set from the steps before this one that starts by this section.
    earlier: Vec<i64>,
    /// The widest set from this step and those after it that reaches this section.
    later: Vec<i64>,
}

impl Sections {
    /// No stop may be on an earlier step than an earlier stop.
    pub fn new(step_of: Vec<usize>) -> Self {
        let mut steps = vec![Vec::new(); step_of.iter().max().map_or(0, |last| last + 1)];
        for (piece, &step) in step_of.iter().enumerate() {
            steps[step].push(piece);
        }
        Self {
            steps,
            step_of,
            spans: Vec::new(),
            edges: Vec::new(),
            cores: Vec::new(),
            own: Vec::new(),
            earlier: Vec::new(),
            later: Vec::new(),
        }
    }

    /// The size of the tables.
    pub fn cells(&self) -> usize {
        self.own.len()
    }

    /// Fills the tables from the `spans`, and gives the width of the widest set.
    pub fn survey(&mut self, side: i64) -> i64 {
        self.find_sections(side);
        let (count, steps) = (self.edges.len() - 1, self.steps.len());
        for table in [&mut self.own, &mut self.earlier, &mut self.later] {
            table.clear();
            table.resize((steps + 1) * count, 0);
        }
        for (step, pieces) in self.steps.iter().enumerate() {
            let own = &mut self.own[step * count..][..count];
            let (before, row) = self.earlier[step * count..][..2 * count].split_at_mut(count);
            for &piece in pieces {
                let (core, across) = (&self.cores[piece], self.spans[piece].across);
                for section in core.clone() {
                    own[section] += across;
                }
                if core.is_empty() {
                    row[core.start] = row[core.start].max(before[core.end - 1] + across);
                }
            }
            let mut widest = 0;
            for section in 0..count {
                widest = row[section].max(before[section] + own[section]).max(widest);
                row[section] = widest;
            }
        }
        for (step, pieces) in self.steps.iter().enumerate().skip(1).rev() {
            let own = &self.own[step * count..][..count];
            let (row, after) = self.later[step * count..][..2 * count].split_at_mut(count);
            for &piece in pieces {
                let (core, across) = (&self.cores[piece], self.spans[piece].across);
                if core.is_empty() {
                    row[core.end - 1] = row[core.end - 1].max(after[core.start] + across);
                }
            }
            let mut widest = 0;
            for section in (0..count).rev() {
                widest = row[section].max(after[section] + own[section]).max(widest);
                row[section] = widest;
            }
        }
        self.earlier[self.earlier.len() - 1]
    }

    fn find_sections(&mut self, side: i64) {
        self.edges.clear();
        self.cores.clear();
        // On a short side, bits sort the edges faster.
        if side < 128 {
            let (mut bits, mut ranks) = (1u128 | 1 << side, [0u8; 128]);
            for span in &self.spans {
                bits |= 1 << span.start | 1 << span.end;
            }
            while bits != 0 {
                ranks[bits.trailing_zeros() as usize] = self.edges.len() as u8;
                self.edges.push(bits.trailing_zeros().into());
                bits &= bits - 1;
            }
            for span in &self.spans {
                self.cores
                    .push(ranks[span.start as usize].into()..ranks[span.end as usize].into());
            }
            return;
        }
        self.edges.extend([0, side]);
        for span in &self.spans {
            self.edges.extend([span.start, span.end]);
        }
        self.edges.sort_unstable();
        self.edges.dedup();
        for span in &self.spans {
            self.cores
                .push(self.section_of(span.start)..self.section_of(span.end));
        }
    }

    fn section_of(&self, line: i64) -> usize {
        self.edges.partition_point(|&edge| edge <= line) - 1
    }

    #[inline]
    fn at(&self, table: &[i64], step: usize, section: usize) -> i64 {
        table[step * (self.edges.len() - 1) + section]
    }

    /// Whether the others take more than `room` beside the piece, if it crosses a section outside its core.
    #[inline]
    fn is_closed(&self, piece: usize, section: usize, room: i64) -> bool {
        let step = self.step_of[piece];
        let taken = self.at(&self.earlier, step, section)
            + self.at(&self.own, step, section)
            + self.at(&self.later, step + 1, section);
        taken > room
    }

    /// Of the lines from `from` to the piece's earliest end, the last that it cannot cross.
    #[inline]
    pub fn last_closed_line(&self, piece: usize, from: i64, room: i64) -> Option<i64> {
        let core = &self.cores[piece];
        let mut section = core.end.min(core.start);
        while section > 0 && self.edges[section] > from {
            section -= 1;
            if self.is_closed(piece, section, room) {
                return Some(self.edges[section + 1] - 1);
            }
        }
        None
    }

    /// Of the lines from the piece's latest start to before `to`, the first that it cannot cross.
    #[inline]
    pub fn first_closed_line(&self, piece: usize, to: i64, room: i64) -> Option<i64> {
        let core = &self.cores[piece];
        let mut section = core.end.max(core.start);
        while section + 1 < self.edges.len() && self.edges[section] < to {
            if self.is_closed(piece, section, room) {
                return Some(self.edges[section]);
            }
            section += 1;
        }
        None
    }

    pub fn widest_set(&self) -> Vec<Member> {
        let mut set = Vec::with_capacity(16);
        self.add_earlier(
            &mut set,
            self.steps.len(),
            self.edges[self.edges.len() - 1] - 1,
        );
        set
    }

    /// The widest set beside a piece that crosses `line` outside its core.
    pub fn set_beside(&self, piece: usize, line: i64) -> Vec<Member> {
        let (mut set, step) = (Vec::with_capacity(16), self.step_of[piece]);
        self.add_own(&mut set, step, line);
        self.add_earlier(&mut set, step, line);
        self.add_later(&mut set, step + 1, line);
        set
    }

    fn add_own(&self, set: &mut Vec<Member>, step: usize, line: i64) {
        for &piece in &self.steps[step] {
            if (self.spans[piece].start..self.spans[piece].end).contains(&line) {
                set.push(Member {
                    piece,
                    lines: [line; 2],
                });
            }
        }
    }

    fn add_earlier(&self, set: &mut Vec<Member>, steps: usize, mut line: i64) {
        let mut section = self.section_of(line);
        for step in (0..steps).rev() {
            let width = self.at(&self.earlier, step + 1, section);
            loop {
                if self.at(&self.earlier, step, section) + self.at(&self.own, step, section)
                    == width
                {
                    break self.add_own(set, step, line);
                }
                let is_alone = |&&piece: &&usize| {
                    let core = &self.cores[piece];
                    core.is_empty()
                        && core.start <= section
                        && self.at(&self.earlier, step, core.end - 1) + self.spans[piece].across
                            == width
                };
                if let Some(&piece) = self.steps[step].iter().find(is_alone) {
                    let lines = [self.spans[piece].end - 1, line];
                    (line, section) = (lines[0], self.cores[piece].end - 1);
                    break set.push(Member { piece, lines });
                }
                (line, section) = (self.edges[section] - 1, section - 1);
            }
        }
    }

    fn add_later(&self, set: &mut Vec<Member>, first_step: usize, mut line: i64) {
        let mut section = self.section_of(line);
        for step in first_step..self.steps.len() {
            let width = self.at(&self.later, step, section);
            loop {
                if self.at(&self.later, step + 1, section) + self.at(&self.own, step, section)
                    == width
                {
                    break self.add_own(set, step, line);
                }
                let is_alone = |&&piece: &&usize| {
                    let core = &self.cores[piece];
                    core.is_empty()
                        && core.end > section
                        && self.at(&self.later, step + 1, core.start) + self.spans[piece].across
                            == width
                };
                if let Some(&piece) = self.steps[step].iter().find(is_alone) {
                    let lines = [line, self.spans[piece].start];
                    (line, section) = (lines[1], self.cores[piece].start);
                    break set.push(Member { piece, lines });
                }
                (line, section) = (self.edges[section + 1], section + 1);
            }
        }
    }
}
