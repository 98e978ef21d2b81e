//! Depth-first branch-and-bound, with lazy rows and lazy cuts.
//!
//! A node is dropped only when its LP is infeasible or costs no less than the best solution. A node whose LP
//! fails in any other way is abandoned: its bound stays in the final bound, and the search is not complete.
//! minilp cannot remove a row, so backtracking uses clones, and cuts wait in a pool until a node breaks them.

use std::rc::Rc;

use super::guard::{Failure, Relaxation};
use super::model::{Model, Row, TOLERANCE, Variable};
use crate::search::Budget;

/// The memory for saved LPs. Past it, a node is rebuilt from its nearest saved ancestor.
const SAVED_BYTES: u64 = 96 << 20;

/// What a problem adds to the search. `()` adds nothing.
pub trait Hooks {
    /// Rows, valid in the whole tree, that a solution of the LP may break. It may be fractional.
    fn separate(&mut self, _values: &[f64]) -> Vec<Row> {
        Vec::new()
    }

    /// Rules on a whole solution that keeps every row and beats the best so far. Check it exactly here.
    fn judge(&mut self, _values: &[f64]) -> Verdict {
        Verdict::Accept
    }

    /// Two rows to branch on, the first tried first. The fractional `values` must break both, and every
    /// whole solution must keep one. By default, the variable nearest to its next whole value goes up first.
    fn split(&mut self, _values: &[f64]) -> Option<[Row; 2]> {
        None
    }

    /// Hears what becomes of each LP solved: for traces, and to pass on the bound.
    fn observe(&mut self, _event: &Event) {}
}

impl Hooks for () {}

pub enum Verdict {
    Accept,
    /// Rejects it, with rows valid in the whole tree, of which it breaks at least one.
    Cut(Vec<Row>),
    /// Could not tell. The node is abandoned.
    Undecided,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A known solution. It is not judged, and is ignored unless the model [admits](Model::admits) it.
    pub start: Option<Vec<f64>>,
    /// Seek only solutions that cost less than this.
    pub cutoff: Option<f64>,
    /// End at the first solution accepted.
    pub first_solution: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// Fractional, and split in two: on this variable, or else by [`Hooks::split`].
    Branched(Option<Variable>),
    /// Whole, but rejected by a cut. The same node is solved again.
    Cut,
    Accepted,
    /// No cheaper than the best solution or the cutoff.
    Pruned,
    Infeasible,
    Abandoned,
}

pub struct Event<'a> {
    /// Nodes count from 1 in the order visited. The root's parent is 0.
    pub node: u64,
    pub parent: u64,
    pub depth: usize,
    pub fate: Fate,
    /// The LP's solution; empty if it has none.
    pub values: &'a [f64],
    /// A lower bound for this node: its LP's cost, where that was solved.
    pub node_bound: f64,
    /// A lower bound for the whole model.
    pub bound: f64,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// The cheapest solution accepted, or the start.
    pub best: Option<Vec<f64>>,
    /// No solution costs less. Infinite if there is proven to be none; never above the cutoff.
    pub bound: f64,
    /// Nothing was left unsearched: `best` is optimal, or there is no solution under the cutoff.
    pub complete: bool,
    /// Why the search is not complete, if an LP or the budget is the cause.
    pub failure: Option<Failure>,
    pub nodes: u64,
    /// Rows given by [`Verdict::Cut`].
    pub cuts: u64,
}

pub fn branch_and_bound(
    model: &Model,
    options: Options,
    hooks: &mut impl Hooks,
    budget: &Budget,
) -> Outcome {
    search_within(SAVED_BYTES, model, options, hooks, budget)
}

pub(super) fn search_within(
    saved_bytes: u64,
    model: &Model,
    options: Options,
    hooks: &mut impl Hooks,
    budget: &Budget,
) -> Outcome {
    let best = options.start.filter(|start| model.admits(start));
    let best_cost = best
        .as_ref()
        .map_or(f64::INFINITY, |start| model.cost_of(start));
    let mut search = Search {
        model,
        hooks,
        budget,
        saved_bytes,
        whole_costs: model.has_whole_costs(),
        pool: model.lazy_rows.clone(),
        open: Vec::new(),
        ceiling: best_cost.min(options.cutoff.unwrap_or(f64::INFINITY)),
        abandoned_bound: f64::INFINITY,
        outcome: Outcome {
            best,
            bound: f64::NEG_INFINITY,
            complete: false,
            failure: None,
            nodes: 0,
            cuts: 0,
        },
    };
    search.open.push(Node {
        saved: None,
        branches: Vec::new(),
        warm: None,
        parent: 0,
        depth: 0,
        bound: model.trivial_bound(),
    });
    while let Some(node) = search.open.pop() {
        if search.is_hopeless(node.bound) {
            continue;
        }
        let accepted = search.visit(node) == Fate::Accepted;
        if (accepted && options.first_solution) || search.outcome.failure == Some(Failure::Stopped)
        {
            break;
        }
    }
    let unsearched = search.unsearched_bound();
    Outcome {
        bound: search.bound(unsearched),
        complete: search.is_hopeless(unsearched),
        ..search.outcome
    }
}

#[derive(Clone)]
enum Branch {
    Fix(Variable, f64),
    Row(Rc<Row>),
}

struct Node {
    /// An ancestor's LP (none for the root), and the branches that lead from it to this node.
    saved: Option<Rc<Relaxation>>,
    branches: Vec<Branch>,
    /// The parent's LP, for the child that is visited next: only the last branch remains to be taken.
    warm: Option<Rc<Relaxation>>,
    parent: u64,
    depth: usize,
    bound: f64,
}

struct Search<'a, H> {
    model: &'a Model,
    hooks: &'a mut H,
    budget: &'a Budget,
    saved_bytes: u64,
    whole_costs: bool,
    pool: Vec<Row>,
    open: Vec<Node>,
    /// The cost to beat.
    ceiling: f64,
    abandoned_bound: f64,
    outcome: Outcome,
}

impl<H: Hooks> Search<'_, H> {
    fn visit(&mut self, mut node: Node) -> Fate {
        self.outcome.nodes += 1;
        self.solve(&mut node).unwrap_or_else(|failure| {
            if failure == Failure::Infeasible {
                return self.report(&node, Fate::Infeasible, &[]);
            }
            self.outcome.failure = Some(failure);
            self.abandon(&node, &[])
        })
    }

    fn solve(&mut self, node: &mut Node) -> Result<Fate, Failure> {
        let mut lp = self.restore(node)?;
        loop {
            lp = lp.keeping(&self.pool, self.budget)?;
            node.bound = node.bound.max(lp.objective());
            if self.is_hopeless(node.bound) {
                return Ok(self.report(node, Fate::Pruned, lp.values()));
            }
            let separated = self.hooks.separate(lp.values());
            let pooled = self.pool.len();
            self.pool.extend(
                separated
                    .into_iter()
                    .filter(|row| row.is_broken_by(lp.values())),
            );
            if self.pool.len() > pooled {
                continue;
            }
            if let Some(variable) = self.nearest_to_ceiling(lp.values()) {
                return Ok(self.branch(node, lp, variable));
            }
            let columns = self.model.columns.iter().zip(lp.values());
            let values: Vec<f64> = columns
                .map(|(column, &v)| if column.whole { v.round() } else { v })
                .collect();
            // Warm solves drift, and rounding can break a row with large coefficients.
            if !self.model.admits(&values) {
                return Err(Failure::Unreliable);
            }
            match self.hooks.judge(&values) {
                Verdict::Accept => {
                    self.ceiling = self.model.cost_of(&values);
                    self.report(node, Fate::Accepted, &values);
                    self.outcome.best = Some(values);
                    return Ok(Fate::Accepted);
                }
                Verdict::Cut(rows) if rows.iter().any(|row| row.is_broken_by(lp.values())) => {
                    self.outcome.cuts += rows.len() as u64;
                    self.pool.extend(rows);
                    self.report(node, Fate::Cut, &values);
                }
                Verdict::Cut(_) | Verdict::Undecided => return Ok(self.abandon(node, &values)),
            }
        }
    }

    fn restore(&self, node: &mut Node) -> Result<Relaxation, Failure> {
        let (start, taken) = match (node.warm.take(), &node.saved) {
            (Some(parent), _) => (Rc::unwrap_or_clone(parent), node.branches.len() - 1),
            (None, Some(saved)) => (Relaxation::clone(saved), 0),
            (None, None) => (Relaxation::new(self.model, self.budget)?, 0),
        };
        node.branches[taken..]
            .iter()
            .try_fold(start, |lp, branch| match branch {
                Branch::Fix(variable, value) => lp.with_fixed(*variable, *value, self.budget),
                Branch::Row(row) => lp.with_row(row, self.budget),
            })
    }

    /// The fractional variable with the largest fraction: raising it dives fastest towards a whole solution.
    fn nearest_to_ceiling(&self, values: &[f64]) -> Option<Variable> {
        let fraction = |variable: Variable| values[variable] - values[variable].floor();
        let fractional =
            (0..values.len()).filter(|&v| self.model.columns[v].is_fractional(values[v]));
        fractional.min_by(|&a, &b| fraction(b).total_cmp(&fraction(a)))
    }

    fn branch(&mut self, node: &Node, lp: Relaxation, variable: Variable) -> Fate {
        let split = self
            .hooks
            .split(lp.values())
            .filter(|rows| rows.iter().all(|row| row.is_broken_by(lp.values())));
        let fate = self.report(
            node,
            Fate::Branched(split.is_none().then_some(variable)),
            lp.values(),
        );
        let [first, second] = match split {
            Some(rows) => rows.map(|row| Branch::Row(Rc::new(row))),
            None => self.up_and_down(variable, lp.values()[variable]),
        };
        let has_room = node.depth == 0 || (node.depth as u64 + 2) * lp.bytes() <= self.saved_bytes;
        let lp = Rc::new(lp);
        let (saved, path) = if has_room {
            (Some(Rc::clone(&lp)), &[][..])
        } else {
            (node.saved.clone(), &node.branches[..])
        };
        let child = |branch, warm| Node {
            saved: saved.clone(),
            branches: [path, &[branch]].concat(),
            warm,
            parent: self.outcome.nodes,
            depth: node.depth + 1,
            bound: node.bound,
        };
        self.open
            .extend([child(second, None), child(first, Some(lp))]);
        fate
    }

    fn up_and_down(&self, variable: Variable, value: f64) -> [Branch; 2] {
        let column = self.model.columns[variable];
        let (up, down) = (value.ceil(), value.floor());
        let row = |row| Branch::Row(Rc::new(row));
        [
            if up == column.max {
                Branch::Fix(variable, up)
            } else {
                row(Row::at_least([(variable, 1.0)], up))
            },
            if down == column.min {
                Branch::Fix(variable, down)
            } else {
                row(Row::at_most([(variable, 1.0)], down))
            },
        ]
    }

    fn abandon(&mut self, node: &Node, values: &[f64]) -> Fate {
        self.abandoned_bound = self.abandoned_bound.min(node.bound);
        self.report(node, Fate::Abandoned, values)
    }

    fn report(&mut self, node: &Node, fate: Fate, values: &[f64]) -> Fate {
        let own = if matches!(fate, Fate::Branched(_) | Fate::Cut) {
            node.bound
        } else {
            f64::INFINITY
        };
        self.hooks.observe(&Event {
            node: self.outcome.nodes,
            parent: node.parent,
            depth: node.depth,
            fate,
            values,
            node_bound: node.bound,
            bound: self.bound(own.min(self.unsearched_bound())),
        });
        fate
    }

    fn unsearched_bound(&self) -> f64 {
        self.open
            .iter()
            .map(|node| node.bound)
            .fold(self.abandoned_bound, f64::min)
    }

    fn bound(&self, unsearched: f64) -> f64 {
        if self.is_hopeless(unsearched) {
            self.ceiling
        } else {
            self.rounded_up(unsearched)
        }
    }

    fn is_hopeless(&self, bound: f64) -> bool {
        self.rounded_up(bound) >= self.ceiling - TOLERANCE
    }

    /// With whole costs no solution lies between two whole numbers. The margin absorbs the LP's error.
    fn rounded_up(&self, bound: f64) -> f64 {
        if self.whole_costs && bound.is_finite() {
            (bound - 1e-4 - 1e-7 * bound.abs()).ceil()
        } else {
            bound
        }
    }
}
