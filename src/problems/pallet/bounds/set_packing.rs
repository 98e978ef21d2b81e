//! The set-packing LP: a variable for each box position, and each point covered at most once.
//!
//! We solve its dual, which spreads weights over the points so that every position covers a weight
//! of at least one. Boxes cover disjoint points, so the total weight over the lightest position
//! bounds their number. That is worked out again in integers, so the proof does not trust the LP.

use std::ops::Range;

use crate::engines::lp::{Model, Row};
use crate::problems::pallet::block::{Count, to_count};
use crate::problems::pallet::sizes::{Footprint, Sizes};
use crate::search::Budget;

/// Larger LPs take minilp more than some seconds, and only the command can interrupt it, every 1,000 pivots.
const MOST_VARIABLES: usize = 900;
/// An LP weight of 1 becomes this whole number.
const WHOLE_WEIGHT: f64 = (1u64 << 30) as f64;

/// The box positions along one side, and the few points that tell which of them overlap.
pub struct Axis {
    /// For drawing: where each point lies.
    pub points: Vec<f64>,
    /// The points that each position covers, for the box's long side and for its short side.
    pub spans: [Vec<Range<usize>>; 2],
}

impl Axis {
    /// Push each box towards the nearer end of the side, and it starts a whole row from that end.
    /// So those positions are enough, and they are the same in a mirror.
    fn new(side: i64, footprint: Footprint) -> Self {
        let intervals = [footprint.long, footprint.short].map(|extent| {
            let near = footprint.row_lengths((side - extent) / 2);
            let mut starts: Vec<i64> = near
                .flat_map(|start| [start, side - extent - start])
                .collect();
            starts.sort_unstable();
            starts
                .into_iter()
                .map(|start| start..start + extent)
                .collect::<Vec<_>>()
        });
        let mut stretches = crowded_stretches(intervals.iter().flatten().cloned());
        let mut points: Vec<f64> = stretches
            .iter()
            .map(|stretch| (stretch.start + stretch.end) as f64 / 2.0)
            .collect();
        let mut spans = intervals.map(|list| least_spans(list, &stretches));
        // Dropping positions makes more points needless, and the other way round.
        loop {
            let intervals = spans.clone().map(|list| {
                list.into_iter()
                    .map(|span| span.start as i64..span.end as i64)
                    .collect::<Vec<_>>()
            });
            stretches = crowded_stretches(intervals.iter().flatten().cloned());
            if stretches.len() == points.len() {
                return Self { points, spans };
            }
            points = stretches
                .iter()
                .map(|kept| {
                    f64::midpoint(points[kept.start as usize], points[kept.end as usize - 1])
                })
                .collect();
            spans = intervals.map(|list| least_spans(list, &stretches));
        }
    }

    /// A point and its mirror image share one weight: the mean of a solution and its mirror image
    /// is as good a solution.
    fn fold(&self, point: usize) -> usize {
        point.min(self.points.len() - 1 - point)
    }

    fn half(&self) -> usize {
        self.points.len().div_ceil(2)
    }

    fn is_in_first_half(&self, span: &Range<usize>) -> bool {
        span.start + span.end <= self.points.len()
    }
}

/// The stretches from a start to the very next end. Any two overlapping intervals share one.
fn crowded_stretches(intervals: impl Iterator<Item = Range<i64>>) -> Vec<Range<i64>> {
    let mut marks: Vec<(i64, bool)> = intervals
        .flat_map(|interval| [(interval.start, true), (interval.end, false)])
        .collect();
    marks.sort_unstable();
    marks
        .windows(2)
        .filter(|pair| pair[0].1 && !pair[1].1)
        .map(|pair| pair[0].0..pair[1].0)
        .collect()
}

/// The stretches that each of the sorted intervals covers. A position that covers all that another
/// does is left out, as a box there can move to the other.
fn least_spans(intervals: Vec<Range<i64>>, stretches: &[Range<i64>]) -> Vec<Range<usize>> {
    let index = |at: i64| stretches.partition_point(|stretch| stretch.start < at);
    let mut spans: Vec<Range<usize>> = Vec::new();
    for span in intervals
        .into_iter()
        .map(|interval| index(interval.start)..index(interval.end))
    {
        match spans.last_mut() {
            Some(last) if last.start == span.start => {}
            Some(last) if last.end == span.end => *last = span,
            _ => spans.push(span),
        }
    }
    spans
}

/// The points that a box covers, along x and along y.
pub type Position<'a> = [&'a Range<usize>; 2];

pub struct SetPacking {
    pub axes: [Axis; 2],
}

impl SetPacking {
    /// The problem for a box that fits both ways round, unless its LP is too large.
    pub fn new(sizes: Sizes) -> Option<Self> {
        let sides = [sizes.length, sizes.width];
        if sides.iter().any(|&side| {
            sizes
                .footprint
                .row_lengths(side / 2)
                .nth(MOST_VARIABLES)
                .is_some()
        }) {
            return None;
        }
        let packing = Self {
            axes: sides.map(|side| Axis::new(side, sizes.footprint)),
        };
        (packing.variables() <= MOST_VARIABLES).then_some(packing)
    }

    pub fn positions(&self) -> impl Iterator<Item = Position<'_>> {
        let [x, y] = &self.axes;
        [(0, 1), (1, 0)]
            .into_iter()
            .flat_map(move |(along_x, along_y)| {
                x.spans[along_x].iter().flat_map(move |columns| {
                    y.spans[along_y].iter().map(move |rows| [columns, rows])
                })
            })
    }

    /// A cautious estimate of what [`weigh`](Self::weigh) costs, fitted to measured runs.
    pub fn expected_work(&self) -> u64 {
        (self.variables() as u64).pow(3) / 100
    }

    /// Solves the LP, folded to one quarter of the layer. `None` if the solver gives up.
    pub fn weigh(&self, budget: &Budget) -> Option<Weights> {
        let [x, y] = &self.axes;
        let variable = |column: usize, row: usize| x.fold(column) * y.half() + y.fold(row);
        let covered = |[columns, rows]: [Range<usize>; 2]| {
            columns.flat_map(move |column| rows.clone().map(move |row| variable(column, row)))
        };
        let everywhere = || covered([0..x.points.len(), 0..y.points.len()]);
        let mut costs = vec![0.0; self.variables()];
        everywhere().for_each(|variable| costs[variable] += 1.0);
        let mut model = Model::default();
        for cost in costs {
            model.continuous(cost, 0.0, f64::INFINITY);
        }
        for [columns, rows] in self.positions() {
            if x.is_in_first_half(columns) && y.is_in_first_half(rows) {
                model.add(Row::at_least(
                    covered([columns.clone(), rows.clone()]).map(|variable| (variable, 1.0)),
                    1.0,
                ));
            }
        }
        let relaxation = model.relax(budget).ok()?;
        // These rows are dense, so they cost far more than the guard has charged.
        budget.spend(self.expected_work());
        let whole = |variable: usize| {
            (relaxation.values()[variable].clamp(0.0, 1.0) * WHOLE_WEIGHT).round() as i64
        };
        Weights::new(self, everywhere().map(whole).collect())
    }

    fn variables(&self) -> usize {
        self.axes[0].half() * self.axes[1].half()
    }
}

/// Whole weights on the points, and what they prove.
pub struct Weights {
    rows: usize,
    cells: Vec<i64>,
    pub total: i64,
    /// The least weight that any box covers.
    pub lightest: i64,
}

impl Weights {
    /// Any weights that are not negative prove a bound, if every box covers some. `cells` go column by column.
    pub fn new(packing: &SetPacking, cells: Vec<i64>) -> Option<Self> {
        let mut weights = Self {
            rows: packing.axes[1].points.len(),
            total: cells.iter().sum(),
            cells,
            lightest: 0,
        };
        weights.lightest = packing
            .positions()
            .map(|position| weights.under(position))
            .min()?;
        (weights.lightest > 0).then_some(weights)
    }

    pub fn at(&self, column: usize, row: usize) -> i64 {
        self.cells[column * self.rows + row]
    }

    pub fn under(&self, [columns, rows]: Position) -> i64 {
        columns
            .clone()
            .map(|column| {
                self.cells[column * self.rows..][rows.clone()]
                    .iter()
                    .sum::<i64>()
            })
            .sum()
    }

    pub fn bound(&self) -> Count {
        to_count(self.total / self.lightest)
    }
}
