//! Turns a search into a proof, in integer arithmetic.
//!
//! The search drops nodes on minilp's word, and records its [`Tree`]. Here the tree is walked again, and each dropped
//! node must be shown to hold no solution at or under a given cost: by propagating bounds, or else by a Farkas
//! certificate, which is a sum of rows that no point within the bounds keeps. minilp suggests the certificate, and
//! is not trusted with it. The search itself takes the same path whether or not a proof is asked for.
//!
//! A proof is about the model as it was given, each `f64` at its exact value. So give whole numbers, or round each
//! row towards letting more through. It also rests on what [`Hooks`](super::Hooks) promises of cuts and splits.

mod domain;
mod farkas;
mod inequality;

use self::domain::Domain;
use self::inequality::Inequality;
use super::model::{Model, Row, TOLERANCE};
use super::search::Branch;
use crate::search::Budget;

/// Where costs need not be whole, a solution is proven best to within this much. The LP cannot tell costs apart that
/// are much closer.
pub const OPTIMALITY_GAP: f64 = 1e-5;

/// The memory for a tree's branches. Past it no more nodes are recorded, so a proof that needs them fails.
const MOST_BYTES: usize = 96 << 20;

/// Why there is no proof. Neither says that the claim is false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unproven {
    /// The budget ran out, in the search or in the proof.
    Stopped,
    /// Part of the tree could not be ruled out exactly.
    Unconfirmed,
}

struct Node {
    /// The branch that leads here from the parent.
    branch: Option<Branch>,
    /// The rows of the pool that entered the LP here.
    pooled: Vec<usize>,
    /// What the LP cost here, or at the parent.
    estimate: f64,
    children: Option<[usize; 2]>,
}

/// What a search did, and the only source of claims about its model.
pub struct Tree<'a> {
    model: &'a Model,
    /// The root comes first.
    nodes: Vec<Node>,
    bytes: usize,
    pub(super) pool: Vec<Row>,
    /// The cost of the best solution, or the cutoff.
    pub(super) ceiling: f64,
    /// The least cost that the search left open, and whether its budget was the cause.
    pub(super) estimate: f64,
    pub(super) was_stopped: bool,
}

impl<'a> Tree<'a> {
    pub(super) const ROOT: usize = 0;

    pub(super) fn new(model: &'a Model) -> Self {
        let root = Node {
            branch: None,
            pooled: Vec::new(),
            estimate: f64::NEG_INFINITY,
            children: None,
        };
        Self {
            model,
            nodes: vec![root],
            bytes: 0,
            pool: Vec::new(),
            ceiling: f64::INFINITY,
            estimate: f64::NEG_INFINITY,
            was_stopped: false,
        }
    }

    pub(super) fn record(&mut self, node: usize, estimate: f64, pooled: Vec<usize>) {
        self.bytes += size_of_val(&pooled[..]);
        (self.nodes[node].estimate, self.nodes[node].pooled) = (estimate, pooled);
    }

    /// The two new nodes, if there is room for them.
    pub(super) fn split(
        &mut self,
        parent: usize,
        estimate: f64,
        branches: [&Branch; 2],
    ) -> Option<[usize; 2]> {
        if self.bytes > MOST_BYTES {
            return None;
        }
        let children = branches.map(|branch| {
            self.bytes += size_of::<Node>() + branch.bytes();
            self.nodes.push(Node {
                branch: Some(branch.clone()),
                pooled: Vec::new(),
                estimate,
                children: None,
            });
            self.nodes.len() - 1
        });
        self.nodes[parent].children = Some(children);
        Some(children)
    }

    /// Proves that the search missed nothing: its best solution is optimal, or it has none and there is none under the
    /// cutoff. That is exact if all costs are whole, and otherwise holds to within [`OPTIMALITY_GAP`].
    pub fn prove_complete(&self, budget: &Budget) -> Result<(), Unproven> {
        let cost = match self.model.has_whole_costs() {
            true => (self.ceiling - TOLERANCE).ceil() - 1.0,
            false => self.ceiling - OPTIMALITY_GAP,
        };
        self.prove_above(cost, budget)
    }

    /// Proves that every solution costs more than `cost`, which must lie under the search's
    /// [estimate](super::Outcome::estimate). The further under, the fewer nodes are needed: one LP will do for a cost
    /// under the root's. A search that was stopped can still prove a bound, if some budget was kept back for it.
    pub fn prove_above(&self, cost: f64, budget: &Budget) -> Result<(), Unproven> {
        if self.estimate > cost || self.estimate == f64::INFINITY {
            self.walk(cost, budget)
        } else if self.was_stopped {
            Err(Unproven::Stopped)
        } else {
            Err(Unproven::Unconfirmed)
        }
    }

    fn walk(&self, cost: f64, budget: &Budget) -> Result<(), Unproven> {
        let mut domain = Domain::new(&self.model.columns)?;
        let mut rows = Vec::new();
        for row in &self.model.rows {
            rows.extend(Inequality::all_of(row, &domain)?);
        }
        if cost != f64::INFINITY {
            let costs = self.model.columns.iter().map(|column| column.cost);
            rows.extend(Inequality::all_of(
                &Row::at_most(costs.enumerate(), cost),
                &domain,
            )?);
        }
        // Each open node, with the number of its parent's rows and the state of its parent's bounds.
        let mut open = vec![(Self::ROOT, rows.len(), domain.mark())];
        while let Some((index, inherited, mark)) = open.pop() {
            let node = &self.nodes[index];
            rows.truncate(inherited);
            domain.undo_to(mark);
            if let Some(branch) = &node.branch {
                rows.extend(Inequality::all_of(&branch.row(), &domain)?);
            }
            for &row in &node.pooled {
                rows.extend(Inequality::all_of(&self.pool[row], &domain)?);
            }
            if domain.is_emptied_by(&rows, budget)? {
                continue;
            }
            let is_worth_trying = node.children.is_none() || node.estimate > cost;
            if is_worth_trying && farkas::refutes(&rows, &domain, budget)? {
                continue;
            }
            let children = node.children.ok_or(Unproven::Unconfirmed)?;
            open.extend(children.map(|child| (child, rows.len(), domain.mark())));
        }
        Ok(())
    }
}
