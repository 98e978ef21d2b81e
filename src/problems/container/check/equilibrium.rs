//! Whether a load with overhanging boxes stands on vertical forces that only push, when full and after each stop.
//!
//! Most loads are settled by sending each weight straight down, or by sharing each box's force among the boxes under
//! it. Those are two choices of forces among many, so where both fail a linear programme looks for another.

use super::Inspection;
use super::hull::{Patch, Point, split};
use super::stack::Contacts;
use crate::engines::lp::{Failure, Model, Row, Variable};
use crate::problems::common::Cuboid;
use crate::search::Budget;
use std::iter::successors;

/// For all the linear programmes of one container.
const MOST_WORK: u64 = 5_000_000;

/// A vertical force, and its moments about the origin.
#[derive(Clone, Copy, Default)]
struct Force {
    size: f64,
    moments: Point,
}

impl Force {
    fn add(&mut self, size: f64, at: Point) {
        self.size += size;
        self.moments[0] += size * at[0];
        self.moments[1] += size * at[1];
    }
}

impl Inspection<'_> {
    pub(super) fn check_equilibrium(&mut self, contacts: &Contacts) {
        let budget = Budget::of_work(MOST_WORK);
        let mut forces = vec![Force::default(); self.boxes.len()];
        for mut pile in self.piles(contacts) {
            if self.stands_on_columns(&pile, contacts, &budget) {
                continue;
            }
            while let Some(stop) = pile.iter().map(|&one| self.stop_of(one)).min() {
                if let Some(tipping) = self.hand_down(&pile, contacts, &mut forces)
                    && let Err(failure) = self.balance(&pile, contacts, &budget)
                {
                    self.report_fall(tipping, stop, failure);
                    break;
                }
                pile.retain(|&one| self.stop_of(one) > stop);
            }
        }
    }

    fn stop_of(&self, one: usize) -> u32 {
        self.container.items[self.boxes[one].item].stop
    }

    /// The boxes that overhang or rest on such boxes, in groups that do not touch, each from the top down. Any other
    /// box is as firm as the floor.
    fn piles(&self, contacts: &Contacts) -> Vec<Vec<usize>> {
        let mut groups: Vec<Option<usize>> = vec![None; self.boxes.len()];
        let root = |groups: &mut [Option<usize>], mut one: usize| {
            while let Some(parent) = groups[one].filter(|&parent| parent != one) {
                groups[one] = groups[parent];
                one = parent;
            }
            one
        };
        for &one in contacts.downwards.iter().rev() {
            let (cuboid, under) = (self.boxes[one].cuboid, &contacts.under[one]);
            let area = |&other: &usize| self.boxes[other].cuboid.shared_face(&cuboid, 2);
            if cuboid.low[2] > 0 && under.iter().map(area).sum::<i128>() < cuboid.face(2) {
                groups[one] = Some(one);
            }
            for &other in under {
                if groups[other].is_some() {
                    groups[one] = Some(one);
                    let joined = root(&mut groups, other);
                    groups[joined] = Some(one);
                }
            }
        }
        let mut piles = vec![Vec::new(); self.boxes.len()];
        for &one in &contacts.downwards {
            if groups[one].is_some() {
                piles[root(&mut groups, one)].push(one);
            }
        }
        piles.retain(|pile| !pile.is_empty());
        piles
    }

    /// Whether each box has an unbroken column under its centre. Its weight can then go straight down, at every stop.
    fn stands_on_columns(&self, pile: &[usize], contacts: &Contacts, budget: &Budget) -> bool {
        pile.iter().all(|&top| {
            let Cuboid { low, high } = self.boxes[top].cuboid;
            let holds = |other: &usize| {
                let under = self.boxes[*other].cuboid;
                (0..2).all(|axis| {
                    (2 * under.low[axis]..=2 * under.high[axis]).contains(&(low[axis] + high[axis]))
                })
            };
            let column = successors(Some(top), |&one| {
                contacts.under[one].iter().copied().find(holds)
            });
            let (depth, lowest) = column.enumerate().last().unwrap_or((0, top));
            budget.spend(depth as u64 / 100) && self.boxes[lowest].cuboid.low[2] == 0
        })
    }

    /// The first box whose force falls outside what holds it.
    fn hand_down(
        &self,
        pile: &[usize],
        contacts: &Contacts,
        forces: &mut [Force],
    ) -> Option<usize> {
        for &one in pile {
            forces[one] = Force::default();
            forces[one].add(self.weight_of(one), self.centre_of(one));
        }
        pile.iter().copied().find(|&one| {
            let (force, under) = (forces[one], &contacts.under[one]);
            let patches: Vec<Patch> = under.iter().map(|&other| self.patch(one, other)).collect();
            let shares = split(&patches, force.moments.map(|moment| moment / force.size));
            for &(patch, at, share) in shares.iter().flatten() {
                forces[under[patch]].add(force.size * share, at);
            }
            shares.is_none()
        })
    }

    /// Looks for forces at the corners of the contacts that hold every box of the pile still.
    fn balance(&self, pile: &[usize], contacts: &Contacts, budget: &Budget) -> Result<(), Failure> {
        let mut model = Model::default();
        let mut acting: Vec<Vec<(Variable, f64, Point)>> = vec![Vec::new(); self.boxes.len()];
        let weights = pile.iter().map(|&one| self.weight_of(one));
        let lightest = weights.fold(f64::INFINITY, f64::min);
        for &one in pile {
            for &other in &contacts.under[one] {
                for corner in self.patch(one, other).corners() {
                    let force = model.continuous(0.0, 0.0, f64::INFINITY);
                    acting[one].push((force, 1.0, corner));
                    acting[other].push((force, -1.0, corner));
                }
            }
            let (centre, cuboid) = (self.centre_of(one), self.boxes[one].cuboid);
            let upwards = acting[one].iter().map(|&(force, sign, _)| (force, sign));
            model.add(Row::equal(upwards, self.weight_of(one) / lightest));
            for axis in 0..2 {
                let arm = |at: Point| (at[axis] - centre[axis]) / cuboid.size(axis) as f64;
                let moments =
                    (acting[one].iter()).map(|&(force, sign, at)| (force, sign * arm(at)));
                model.add(Row::equal(moments, 0.0));
            }
        }
        model.relax(budget).map(drop)
    }

    fn report_fall(&mut self, tipping: usize, stop: u32, failure: Failure) {
        let is_full = (0..self.boxes.len()).all(|one| self.stop_of(one) >= stop);
        let predicate = match failure {
            Failure::SeemsInfeasible if is_full => {
                text!("tips over with what it carries", "tomba com o que carrega")
            }
            Failure::SeemsInfeasible => text!(
                "tips over with what it carries on the way to stop {stop}",
                "tomba com o que carrega a caminho da parada {stop}"
            ),
            _ => text!(
                "may tip over, and its pile is too intricate to show that it stands: give it more support",
                "pode tombar, e sua pilha é complexa demais para mostrar que fica de pé: dê mais apoio a ele"
            ),
        };
        self.blame("stability", &[tipping], predicate);
    }

    fn weight_of(&self, one: usize) -> f64 {
        self.container.items[self.boxes[one].item].weight
    }

    fn centre_of(&self, one: usize) -> Point {
        let cuboid = self.boxes[one].cuboid;
        [0, 1].map(|axis| (cuboid.low[axis] + cuboid.high[axis]) as f64 / 2.0)
    }

    fn patch(&self, upper: usize, lower: usize) -> Patch {
        let (a, b) = (self.boxes[upper].cuboid, self.boxes[lower].cuboid);
        Patch {
            low: [0, 1].map(|axis| a.low[axis].max(b.low[axis]) as f64),
            high: [0, 1].map(|axis| a.high[axis].min(b.high[axis]) as f64),
        }
    }
}
