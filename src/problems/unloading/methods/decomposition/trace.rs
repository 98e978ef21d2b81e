//! Turns the nodes of the search into events, and keeps the top of the tree for them.

use super::Slices;
use crate::engines::lp::{self, Fate, Variable};
use crate::engines::rectangles::Spot;
use crate::problems::unloading::Unloading;
use crate::problems::unloading::methods::{Event, Node};
use crate::search::Tracer;

/// Of a larger tree, only the first nodes are kept.
const MOST_NODES: u64 = 120;

pub struct TreeNode {
    pub parent: Option<usize>,
    pub depth: usize,
    pub fate: Fate,
}

pub struct NodeTrace<'a> {
    slices: &'a Slices,
    tracer: Tracer<Unloading>,
    /// In the order visited, which is depth first.
    tree: Vec<TreeNode>,
    /// The first choice above the last split, and the pieces of the last cut.
    pub split: Variable,
    pub cut: Vec<usize>,
}

impl<'a> NodeTrace<'a> {
    pub fn new(slices: &'a Slices, tracer: Tracer<Unloading>) -> Self {
        tracer.milestone(|| Event::ModelBuilt(slices));
        Self {
            slices,
            tracer,
            tree: Vec::new(),
            split: 0,
            cut: Vec::new(),
        }
    }

    pub fn record(&mut self, event: &lp::Event, plan: Option<&[Spot]>) {
        if !self.tracer.is_on() {
            return;
        }
        if event.node <= MOST_NODES {
            self.tree.truncate(event.node as usize - 1);
            self.tree.push(TreeNode {
                parent: (event.parent as usize).checked_sub(1),
                depth: event.depth,
                fate: event.fate,
            });
        }
        let node = Node {
            number: event.node,
            slices: self.slices,
            values: event.values,
            tree: &self.tree,
        };
        match (event.fate, plan) {
            (Fate::Branched(variable), _) => self
                .tracer
                .step(|| Event::Branched(node, variable.unwrap_or(self.split))),
            (Fate::Cut, _) => {
                self.tracer.step(|| Event::CheckFailed(node));
                self.tracer.step(|| Event::CutAdded(node, &self.cut));
            }
            (Fate::Accepted, Some(spots)) => {
                self.tracer.milestone(|| Event::CheckPassed(node, spots))
            }
            (Fate::Infeasible, _) => self.tracer.step(|| Event::Dropped(node)),
            _ => {}
        }
    }
}
