//! The cells of one part, as runs along lines. A line is a column, unless the caller swaps the axes.

use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Rect};

/// The cells from `start` up to, but not including, `end` in one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub line: i32,
    pub start: i32,
    pub end: i32,
}

pub struct Stamp {
    /// How many lines it spans, and how many cells along them.
    pub size: [i32; 2],
    pub runs: Vec<Run>,
    /// The cells that must be free: its own, and those within the gap.
    pub halo: Vec<Run>,
    pub cells: u64,
}

impl Stamp {
    /// `rings` are in cells, and `gap` too, across and along lines.
    pub fn new(rings: &[Ring], gap: Point, slack: f64) -> Self {
        let high = Rect::around(rings[0].iter().copied()).high;
        let size = [high.x, high.y].map(|side| ((side - slack).ceil() as i32).max(1));
        let runs = cells_taken(rings, slack);
        let [across, along] = [gap.x, gap.y].map(|gap| (gap - slack).ceil().clamp(0.0, 1e8) as i32);
        let mut halo: Vec<Run> = runs
            .iter()
            .map(|run| Run {
                line: run.line - across,
                start: run.start - along,
                end: run.end + along,
            })
            .collect();
        // Each pass doubles the number of lines over which a run is smeared.
        let mut smeared = 1;
        while smeared <= 2 * across {
            let shift = smeared.min(2 * across + 1 - smeared);
            let shifted: Vec<Run> = halo
                .iter()
                .map(|&run| Run {
                    line: run.line + shift,
                    ..run
                })
                .collect();
            halo = merged([halo, shifted].concat());
            smeared += shift;
        }
        let cells = runs.iter().map(|run| (run.end - run.start) as u64).sum();
        Self {
            size,
            runs,
            halo,
            cells,
        }
    }
}

/// The cells that the part's interior meets: those that an edge runs through, and those between.
pub fn cells_taken(rings: &[Ring], slack: f64) -> Vec<Run> {
    let run = |line, low: f64, high: f64| Run {
        line,
        start: (low + slack).floor() as i32,
        end: (high - slack).ceil() as i32,
    };
    let mut runs = Vec::new();
    let mut crossings: Vec<(i32, f64)> = Vec::new();
    for (from, to) in rings.iter().flat_map(|ring| ring::edges(ring)) {
        let (left, right) = if from.x <= to.x {
            (from, to)
        } else {
            (to, from)
        };
        let height = |x: f64| left.y + (right.y - left.y) * ((x - left.x) / (right.x - left.x));
        for line in (left.x + slack).floor() as i32..(right.x - slack).ceil() as i32 {
            let x = f64::from(line);
            let enters = if left.x < x { height(x) } else { left.y };
            let leaves = if right.x > x + 1.0 {
                height(x + 1.0)
            } else {
                right.y
            };
            runs.push(run(line, enters.min(leaves), enters.max(leaves)));
            if left.x <= x + 0.5 && x + 0.5 < right.x {
                crossings.push((line, height(x + 0.5)));
            }
        }
    }
    crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    runs.extend(
        crossings
            .chunks_exact(2)
            .map(|pair| run(pair[0].0, pair[0].1, pair[1].1)),
    );
    merged(runs)
}

fn merged(mut runs: Vec<Run>) -> Vec<Run> {
    runs.retain(|run| run.start < run.end);
    runs.sort();
    runs.dedup_by(|next, kept| {
        let joins = next.line == kept.line && next.start <= kept.end;
        if joins {
            kept.end = kept.end.max(next.end);
        }
        joins
    });
    runs
}
