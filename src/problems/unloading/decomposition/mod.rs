//! The paper's branch-and-cut (its section "Metodologia"), after Côté, Gendreau and Potvin.
//!
//! An integer `model` picks each piece's y, as if the pieces could be sliced into rows. The `x_check` then looks for
//! the other coordinate, and when it fails a cut forbids those y together. We depart from the paper in trying only
//! normal patterns for y, which it leaves as future work, and in letting pieces turn. The paper leaves branching to its
//! solver; we halve the range of the piece that is most spread out.

mod model;
mod steps;
mod x_check;

use self::model::Slices;
use self::steps::Steps;
use self::x_check::{Check, MOST_PIECES, Rows};
use super::{Unloading, words};
use crate::document::Text;
use crate::engines::lp::{self, Event, Failure, Hooks, Row, Size, Verdict};
use crate::engines::rectangles::{Load, Proof, Spot};
use crate::search::{Budget, Gate};

#[derive(Clone, Copy)]
pub struct Variant {
    minimal_cuts: bool,
    objective: bool,
}

impl Variant {
    pub fn named(name: &str) -> Option<Self> {
        let additions = name.strip_prefix("decomposition")?;
        Some(Self {
            minimal_cuts: additions.contains("mis"),
            objective: additions.contains("objective"),
        })
    }
}

pub fn solve(problem: &Unloading, variant: Variant, gate: &mut Gate<Unloading>) {
    let (budget, load) = (gate.budget(), &problem.load);
    if let Some(piece) = load.oversized() {
        gate.notes().conflict = problem.ids_of([piece]);
        return gate.refute(
            words::proof_name(Proof::Oversized),
            crate::search::Scope::AllPlans,
            words::reason(problem, Proof::Oversized),
        );
    } else if load.pieces.len() > MOST_PIECES {
        let count = load.pieces.len();
        return gate.decline(text!(
            "the decomposition takes at most {MOST_PIECES} items, and there are {count}: use auto",
            "a decomposição aceita no máximo {MOST_PIECES} itens, e há {count}: use auto"
        ));
    }
    let slices = match Slices::new(load, variant.objective, &budget) {
        Ok(slices) => slices,
        Err(_) if budget.is_spent() => return,
        Err(size) => return gate.decline(too_large(size)),
    };
    let steps = Steps::new(problem, &slices, gate.tracer());
    let mut search = Search {
        load,
        slices: &slices,
        variant,
        budget: &budget,
        steps,
        checks: 0,
        plan: None,
    };
    let options = lp::Options {
        first_solution: true,
        ..lp::Options::default()
    };
    let outcome = lp::branch_and_bound(&slices.model, options, &mut search, &budget);
    let notes = gate.notes();
    (notes.nodes, notes.checks, notes.cuts) =
        (Some(outcome.nodes), Some(search.checks), Some(outcome.cuts));
    match (search.plan, outcome.failure) {
        (Some(spots), _) => drop(gate.offer(problem.plan(spots))),
        (None, _) if outcome.complete => gate.refute(
            "branch-and-cut",
            crate::search::Scope::AllPlans,
            words::reason(problem, Proof::Search),
        ),
        (None, Some(Failure::Unreliable | Failure::TooLarge(_))) => gate.decline(text!(
            "the LP could not settle part of the search, so nothing is proven: use auto",
            "o PL não conseguiu resolver parte da busca, então nada está provado: use auto"
        )),
        (None, _) => gate.decline(text!(
            "the search ended before it found a plan or a proof: allow more time, or use auto",
            "a busca terminou antes de achar um plano ou uma prova: dê mais tempo ou use auto"
        )),
    }
}

fn too_large(size: Option<Size>) -> Text {
    match size {
        Some(Size {
            variables,
            rows,
            nonzeros,
        }) => text!(
            "the model would have {variables} variables, {rows} rows and {nonzeros} coefficients, too many for the LP: round the sizes, or use auto",
            "o modelo teria {variables} variáveis, {rows} restrições e {nonzeros} coeficientes, demais para o PL: arredonde as medidas ou use auto"
        ),
        None => text!(
            "the items have too many possible positions for the model: round the sizes, or use auto",
            "os itens têm posições possíveis demais para o modelo: arredonde as medidas ou use auto"
        ),
    }
}

struct Search<'a> {
    load: &'a Load,
    slices: &'a Slices,
    variant: Variant,
    budget: &'a Budget,
    steps: Steps<'a>,
    /// x-checks of whole solutions; those that shrink a cut are not counted.
    checks: u64,
    plan: Option<Vec<Spot>>,
}

impl Search<'_> {
    /// Drops pieces from the smallest up, each for good if the check fails without it.
    fn minimal_infeasible_set(&self, rows: &Rows, mut pieces: Vec<usize>) -> Vec<usize> {
        pieces.sort_by_key(|&piece| self.load.pieces[piece].area());
        for piece in pieces.clone() {
            let rest: Vec<usize> = pieces
                .iter()
                .copied()
                .filter(|&other| other != piece)
                .collect();
            if let Check::Failed = rows.check(&rest, self.budget) {
                pieces = rest;
            }
        }
        pieces
    }
}

impl Hooks for Search<'_> {
    fn judge(&mut self, values: &[f64]) -> Verdict {
        self.checks += 1;
        let chosen = self.slices.chosen(values);
        let mut spots = self.slices.spots(&chosen);
        let rows = Rows::new(self.load, &spots);
        let mut pieces: Vec<usize> = (0..spots.len()).collect();
        match rows.check(&pieces, self.budget) {
            Check::Passed(xs) => {
                spots.iter_mut().zip(xs).for_each(|(spot, x)| spot.x = x);
                self.steps.passed(&spots);
                self.plan = Some(spots);
                Verdict::Accept
            }
            Check::Failed => {
                if self.variant.minimal_cuts {
                    pieces = self.minimal_infeasible_set(&rows, pieces);
                }
                self.steps.failed(&pieces);
                let terms = pieces.iter().map(|&piece| (chosen[piece], 1.0));
                Verdict::Cut(vec![Row::at_most(terms, pieces.len() as f64 - 1.0)])
            }
            Check::Stopped => Verdict::Undecided,
        }
    }

    fn split(&mut self, values: &[f64]) -> Option<[Row; 2]> {
        let mut best = (1e-4, 0, 0, 0.0);
        for (piece, variables) in self.slices.of_piece.iter().enumerate() {
            let share_of_floor = self.load.pieces[piece].area() as f64
                / self.load.width as f64
                / self.load.height as f64;
            let mut below = 0.0;
            for variable in variables.clone() {
                below += values[variable];
                let spread = below.min(1.0 - below) * share_of_floor;
                if spread > best.0 {
                    best = (spread, piece, variable + 1, below);
                }
            }
        }
        let (_, piece, middle, below) = best;
        let variables = self.slices.of_piece[piece].clone();
        if middle == 0 {
            return None;
        }
        self.steps.splitting(piece, middle);
        let none_of = |variables: std::ops::Range<usize>| {
            Row::at_most(variables.map(|variable| (variable, 1.0)), 0.0)
        };
        let (low, high) = (
            none_of(middle..variables.end),
            none_of(variables.start..middle),
        );
        Some(if below >= 0.5 {
            [low, high]
        } else {
            [high, low]
        })
    }

    fn observe(&mut self, event: &Event) {
        self.steps.observe(event);
    }
}
