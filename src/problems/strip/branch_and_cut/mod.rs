//! `branch-and-cut` (formulation 4.3), `branch-and-cut-gravity` (formulation 4.4) and `near-exact` (section 5.7).
//!
//! As in Algorithm 2, the heuristics give a ceiling, an integer model looks for a stack under it, and each stack
//! that falls is cut off. We keep one search tree throughout, and lower the ceiling in it at each better plan.

mod cuts;
mod grid;

use super::blocks::{self, Filling};
use super::piece::{Spot, height, stack};
use super::run::Run;
use super::sketch::Sketch;
use super::stability::{Stability, Undecided};
use super::{corner_points, tower};
use crate::document::Text;
use crate::engines::lp::{
    Event, Failure, Fate, Hooks, Options, Row, Size, Verdict, branch_and_bound,
};
use crate::show::Step;
use crate::show::scene::Ink;
use grid::{Formulation, GRAVITY, Grid, LIMIT, sums};

/// Lines of the pseudocode.
const CEILING: usize = 0;
const MODEL: usize = 1;
const BRANCH: usize = 3;
const CUT: usize = 4;
const KEEP: usize = 5;
const DROP: usize = 6;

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
        return run.gate.decline(too_large(size));
    }
    run.budget.spend(size.nonzeros / 20);
    let formulation = grid.formulate(&run.pieces, variant != Variant::Plain);
    run.tracer.milestone(|| describe_model(run, &formulation));
    let budget = run.budget.clone();
    let mut search = Search {
        run,
        formulation: &formulation,
        variant,
        cuts: 0,
        uses_stability: false,
    };
    let outcome = branch_and_bound(&formulation.model, Options::default(), &mut search, &budget);
    search.pass_on(outcome.bound);
    let cuts = search.cuts;
    (run.gate.notes().nodes, run.gate.notes().cuts) = (Some(outcome.nodes), Some(cuts));
    if !outcome.complete && outcome.failure != Some(Failure::Stopped) {
        run.gate.decline(text!(
            "the LP failed on part of the search tree, so a lower stack may exist: try auto",
            "o PL falhou em parte da árvore de busca, e pode existir uma pilha mais baixa: tente auto"
        ));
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
    run.tracer.milestone(|| {
        let height = run.strip.upward.length(run.upper);
        let sentence = text!(
            "The best of the six heuristics is {height} high, so the model looks only below that.",
            "A melhor das seis heurísticas tem altura {height}, e o modelo só procura abaixo disso."
        );
        Step::new(
            CEILING,
            sentence,
            run.sketch(&run.best).level(run.upper, Ink::Accent).scene,
        )
    });
}

fn too_large(
    Size {
        variables,
        rows,
        nonzeros,
    }: Size,
) -> Text {
    text!(
        "the model has at least {variables} variables, {rows} rows and {nonzeros} coefficients, and the limits are {}, {} and {}, so this is the heuristics' plan: use auto, or round the sizes",
        "o modelo tem pelo menos {variables} variáveis, {rows} restrições e {nonzeros} coeficientes, e os limites são {}, {} e {}, por isso este é o plano das heurísticas: use auto ou arredonde as medidas",
        LIMIT.variables,
        LIMIT.rows,
        LIMIT.nonzeros
    )
}

fn describe_model(
    run: &Run,
    Formulation {
        grid, positions, ..
    }: &Formulation,
) -> Step {
    let sketch = grid
        .xs
        .iter()
        .fold(Sketch::new(run.strip, &[], run.upper), |sketch, &x| {
            sketch.upright(x)
        });
    let sketch = grid
        .ys
        .iter()
        .fold(sketch, |sketch, &y| sketch.level(y, Ink::Muted));
    let count = positions.len();
    let sentence = text!(
        "On this grid the items have {count} possible positions, each a variable that is 0 or 1.",
        "Nesta malha os itens têm {count} posições possíveis, cada uma delas uma variável que vale 0 ou 1."
    );
    Step::new(MODEL, sentence, sketch.scene)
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

    fn cut_off(
        &mut self,
        rows: Vec<Row>,
        spots: &[Spot],
        falling: &[usize],
        delivered: u32,
    ) -> Verdict {
        self.cuts += 1;
        self.uses_stability = true;
        self.run.tracer.step(|| {
            let id = &self.run.strip.items[spots[falling[0]].piece.item].id;
            let sentence = match delivered {
                0 => text!("The solution is whole, but \"{id}\" falls, so a cut forbids that.", "A solução é inteira, mas \"{id}\" cai, e um corte proíbe isso."),
                stop => text!(
                    "The solution is whole, but \"{id}\" falls after stop {stop}, so a cut forbids that.",
                    "A solução é inteira, mas \"{id}\" cai após a parada {stop}, e um corte proíbe isso."
                ),
            };
            let sketch = falling.iter().fold(self.run.sketch(spots), |sketch, &index| sketch.mark(&spots[index..=index], Ink::Danger));
            Step::new(CUT, sentence, sketch.scene)
        });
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
                self.cut_off(rows, &spots, &fall.ids, fall.delivered)
            }
            Ok(None) => {
                let source = || {
                    text!(
                        "The solution is whole and valid",
                        "A solução é inteira e válida"
                    )
                };
                if !self.run.improve(&spots, KEEP, source) {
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

    fn observe(&mut self, event: &Event) {
        self.pass_on(event.bound);
        if !matches!(event.fate, Fate::Branched(_) | Fate::Infeasible) {
            return;
        }
        self.run.tracer.step(|| {
            let (node, sketch) = (event.node, Sketch::new(self.run.strip, &[], self.run.upper).level(self.run.upper, Ink::Muted));
            if event.fate == Fate::Infeasible {
                let sentence = text!(
                    "At node {node} not even fractions of items fit under the best height, so it is dropped.",
                    "No nó {node} nem frações dos itens cabem sob a melhor altura, e ele é descartado."
                );
                return Step::new(DROP, sentence, sketch.scene);
            }
            let in_use = self.formulation.in_use(event.values);
            let sentence = text!(
                "At node {node} the LP spreads the items over {} positions, so the search splits in two.",
                "No nó {node} o PL espalha os itens por {} posições, e a busca se divide em duas.",
                in_use.len()
            );
            let ghosts = in_use.iter().fold(sketch, |sketch, &variable| sketch.ghost(self.formulation.positions[variable], event.values[variable]));
            Step::new(BRANCH, sentence, ghosts.scene)
        });
    }
}
