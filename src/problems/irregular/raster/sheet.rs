//! A bin as one bit a cell, and the scan for the first place where a stamp fits.

use super::Stamp;
use crate::search::Budget;
use std::ops::Range;

pub struct Sheet {
    /// How many lines it has, and how many cells along them.
    size: [i32; 2],
    words_per_line: usize,
    taken: Vec<u64>,
    pub free: u64,
}

impl Sheet {
    pub fn new(size: [i32; 2]) -> Self {
        let words_per_line = (size[1] as usize).div_ceil(64);
        let taken = vec![0; words_per_line * size[0] as usize];
        Self {
            size,
            words_per_line,
            taken,
            free: size[0] as u64 * size[1] as u64,
        }
    }

    /// The first free place with its line in `lines` and its cell in `cells`, line by line.
    /// It is also `None` when the budget runs out.
    pub fn first_fit(
        &self,
        stamp: &Stamp,
        lines: Range<i32>,
        cells: Range<i32>,
        budget: &Budget,
    ) -> Option<[i32; 2]> {
        if stamp.cells > self.free {
            return None;
        }
        let last_cell = (cells.end - 1).min(self.size[1] - stamp.size[1]);
        // The run that failed last is the likeliest to fail again, so it is tried first.
        let mut suspect = 0;
        for line in lines.start..lines.end.min(self.size[0] - stamp.size[0] + 1) {
            let (mut cell, mut passed, mut tests) = (cells.start, 0, 0);
            while cell <= last_cell && passed < stamp.halo.len() {
                let run = stamp.halo[suspect];
                tests += 1;
                match self.past_obstacle(line + run.line, cell + run.start..cell + run.end) {
                    Some(free) => (cell, passed) = (free - run.start, 0),
                    None => {
                        passed += 1;
                        suspect = if suspect + 1 == stamp.halo.len() {
                            0
                        } else {
                            suspect + 1
                        };
                    }
                }
            }
            // A test takes about a hundredth of a unit; the line's number spreads the rounding.
            if !budget.spend((tests + line as u64 % 100) / 100) {
                return None;
            }
            if cell <= last_cell {
                return Some([line, cell]);
            }
        }
        None
    }

    /// If any of the cells is taken, the first free cell after the last of those. Outside is free.
    fn past_obstacle(&self, line: i32, cells: Range<i32>) -> Option<i32> {
        if line < 0 || line >= self.size[0] {
            return None;
        }
        let words = &self.taken[line as usize * self.words_per_line..][..self.words_per_line];
        let mut masks = masks(cells.start.max(0)..cells.end.min(self.size[1])).rev();
        let (mut word, hits) = masks
            .find_map(|(word, mask)| Some((word, words[word] & mask)).filter(|hit| hit.1 != 0))?;
        let mut free = !words[word] & (u64::MAX << hits.ilog2());
        while free == 0 {
            word += 1;
            free = words.get(word).map_or(1, |taken| !taken);
        }
        Some(64 * word as i32 + free.trailing_zeros() as i32)
    }

    pub fn take(&mut self, stamp: &Stamp, [line, cell]: [i32; 2]) {
        for run in &stamp.runs {
            let first = (line + run.line) as usize * self.words_per_line;
            for (word, mask) in masks(cell + run.start..cell + run.end) {
                self.free -= u64::from((mask & !self.taken[first + word]).count_ones());
                self.taken[first + word] |= mask;
            }
        }
    }
}

/// The words of a line that hold `cells`, each with the bits that do.
fn masks(cells: Range<i32>) -> impl DoubleEndedIterator<Item = (usize, u64)> {
    let words = if cells.is_empty() {
        0..0
    } else {
        cells.start / 64..(cells.end + 63) / 64
    };
    words.map(move |word| {
        let (skip, spare) = (
            (cells.start - 64 * word).max(0),
            (64 * word + 64 - cells.end).max(0),
        );
        (word as usize, (u64::MAX << skip) & (u64::MAX >> spare))
    })
}
