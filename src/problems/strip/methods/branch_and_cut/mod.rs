//! `branch-and-cut` (formulation 4.3), `branch-and-cut-gravity` (formulation 4.4) and `near-exact` (section 5.7).
//!
//! As in Algorithm 2, the heuristics give a ceiling, an integer model looks for a stack under it, and each stack
//! that falls is cut off. We keep one search tree throughout, and lower the ceiling in it at each better plan.

mod cuts;
mod grid;

use super::blocks::{self, Filling};
use super::events::{Event, Model, Reason, Source};
use super::run::Run;
use super::{corner_points, tower};
use crate::engines::lp::{self, Failure, Fate, Hooks, Options, Row, Verdict, branch_and_bound};
use crate::problems::strip::piece::{Spot, height, stack};
use crate::problems::strip::stability::{Fall, Stability, Undecided};
use grid::{Formulation, GRAVITY, Grid, LIMIT, sums};

#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Plain,
    Gravity,
    /// Gravity, with x only at sums of widths. A stack may need other positions to stand, so this proves nothing.
    NearExact,
}

pub fn solve(run: &mut Run, variant: Variant) {
    run_heuristics(run);
    let ceiling = run.upper - 1;
    if run.pieces.iter().any(|piece| piece.flat().height > ceiling) || run.pieces.is_empty() {
        return;
    }
    // Items rest on the floor or on each other, or can be lowered until they do, so each y is a sum of heights.
    let ys = sums(&run.pieces, |piece| piece.height, ceiling);
    let mut xs = match variant {
        Variant::NearExact => sums(&run.pieces, |piece| piece.width, run.columns - 1),
        _ => (0..run.columns.min(LIMIT.rows as i64 + 1)).collect(),
    };
    xs.push(run.columns);
    let grid = Grid { xs, ys };
    let size = grid.size(&run.pieces);
    if size.variables > LIMIT.variables || size.rows > LIMIT.rows || size.nonzeros > LIMIT.nonzeros
    {
        return run
            .gate
            .decline(Reason::ModelTooLarge { size, limit: LIMIT });
    }
    run.budget.spend(size.nonzeros / 20);
    let formulation = grid.formulate(&run.pieces, variant != Variant::Plain);
    run.tracer.milestone(|| {
        Event::Model(Model::Built {
            variant,
            xs: &formulation.grid.xs,
            ys: &formulation.grid.ys,
            positions: formulation.positions.len(),
            height: run.upper,
        })
    });
    let budget = run.budget.clone();
    let mut search = Search {
        run,
        formulation: &formulation,
        variant,
        cuts: 0,
        uses_stability: false,
    };
    let outcome = branch_and_bound(&formulation.model, Options::default(), &mut search, &budget);
    search.pass_on(outcome.estimate);
    let cuts = search.cuts;
    (run.gate.notes().nodes, run.gate.notes().cuts) = (Some(outcome.nodes), Some(cuts));
    if !outcome.seems_complete && outcome.failure != Some(Failure::Stopped) {
        run.gate.decline(Reason::LpFailed);
    }
}

/// The other six heuristics, without their own steps.
fn run_heuristics(run: &mut Run) {
    let (tracer, budget) = (std::mem::take(&mut run.tracer), run.budget.clone());
    run.budget = budget.share(0.5);
    tower::solve(run, None);
    for filling in [Filling::FirstFit, Filling::Knapsack] {
        if !run.budget.is_spent() {
            blocks::solve(run, filling);
            tower::solve(run, Some(filling));
        }
    }
    corner_points::solve(run);
    (run.tracer, run.budget) = (tracer, budget);
    run.tracer
        .milestone(|| Event::Model(Model::Ceiling { best: &run.best }));
}

struct Search<'a, 'r, 'g> {
    run: &'a mut Run<'r, 'g>,
    formulation: &'a Formulation,
    variant: Variant,
    cuts: u64,
    /// Whether a row that rests on stability has entered, so that bounds hold on the grid only.
    uses_stability: bool,
}

impl Search<'_, '_, '_> {
    /// Turns a bound on the model's cost into one on the height. The model holds every stack under the best.
    fn pass_on(&mut self, cost: f64) {
        let gravity = if self.variant == Variant::Plain {
            0.0
        } else {
            GRAVITY
        };
        let height = ((cost * (1.0 - 1e-7) - gravity - 1e-4).ceil() as i64).min(self.run.upper);
        if self.variant != Variant::NearExact && height > self.run.lower.max(0) {
            self.run
                .bound(height, "branch-and-cut", self.uses_stability);
        }
    }

    fn support_rows(&mut self, values: &[f64]) -> Vec<Row> {
        let must_stand = self.run.strip.stability != Stability::None;
        let rows = if must_stand {
            self.formulation.support_rows(values)
        } else {
            Vec::new()
        };
        self.uses_stability |= !rows.is_empty();
        rows
    }

    fn cut_off(&mut self, rows: Vec<Row>, spots: &[Spot], fall: &Fall) -> Verdict {
        self.cuts += 1;
        self.uses_stability = true;
        self.run
            .tracer
            .step(|| Event::Model(Model::Cut { spots, fall }));
        Verdict::Cut(rows)
    }
}

impl Hooks for Search<'_, '_, '_> {
    fn separate(&mut self, values: &[f64]) -> Vec<Row> {
        let mut rows = self.formulation.order_rows(values);
        if self.variant != Variant::Plain && rows.is_empty() {
            rows = self.support_rows(values);
        }
        let in_use = self.formulation.in_use(values).len() as u64;
        self.run
            .budget
            .spend(in_use * in_use / 20 + (1 + rows.len() as u64) * values.len() as u64 / 200);
        rows
    }

    fn split(&mut self, values: &[f64]) -> Option<[Row; 2]> {
        self.formulation.split(values)
    }

    fn judge(&mut self, values: &[f64]) -> Verdict {
        let chosen = self.formulation.in_use(values);
        let spots: Vec<Spot> = chosen
            .iter()
            .map(|&variable| self.formulation.positions[variable])
            .collect();
        let rule = self.run.strip.stability;
        match rule.first_fall(&stack(&spots), &self.run.budget) {
            Err(Undecided) => Verdict::Undecided,
            Ok(Some(fall)) => {
                let mut rows = self.support_rows(values);
                if rows.is_empty() {
                    rows.push(self.formulation.stability_cut(
                        &chosen,
                        &fall,
                        rule,
                        &self.run.budget,
                    ));
                }
                self.cut_off(rows, &spots, &fall)
            }
            Ok(None) => {
                if !self.run.improve(&spots, Source::Model) {
                    return Verdict::Undecided;
                }
                // Accepting it instead would let the search go on among stacks that are just as high.
                let top_row = self
                    .formulation
                    .grid
                    .ys
                    .partition_point(|&y| y < height(&spots))
                    - 1;
                Verdict::Cut(vec![Row::at_most(
                    [(self.formulation.positions.len() + top_row, 1.0)],
                    0.0,
                )])
            }
        }
    }

    fn observe(&mut self, event: &lp::Event) {
        self.pass_on(event.estimate);
        let (node, height) = (event.node, self.run.upper);
        match event.fate {
            Fate::Infeasible => self
                .run
                .tracer
                .step(|| Event::Model(Model::Infeasible { node, height })),
            Fate::Branched(_) => self.run.tracer.step(|| {
                let share = |variable: usize| {
                    (self.formulation.positions[variable], event.values[variable])
                };
                let shares = self
                    .formulation
                    .in_use(event.values)
                    .into_iter()
                    .map(share)
                    .collect();
                Event::Model(Model::Branched {
                    node,
                    shares,
                    height,
                })
            }),
            _ => {}
        }
    }
}
