//! A solution of model (1)-(13), and its cost in exact arithmetic.

use super::form::Layer;
use crate::problems::truck::Truck;
use crate::problems::truck::load::Stowed;

/// Each bay's layers from the bottom up, as indices.
pub type Assignment = Vec<Vec<usize>>;

/// The layers to be assigned, the complete ones first.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub truck: &'a Truck,
    pub layers: &'a [Layer],
}

/// What one bay's stack costs, and by how much it breaks rows (2) and (10).
#[derive(Clone, Copy, Default)]
pub struct StackScore {
    /// The sum of z: the stops of each layer that lie over an earlier stop.
    pub blocking_stops: usize,
    pub too_high: i64,
    pub too_heavy: i64,
}

impl StackScore {
    pub fn is_sound(self) -> bool {
        self.too_high == 0 && self.too_heavy == 0
    }
}

impl Task<'_> {
    pub fn score(self, bay: usize, stack: &[usize]) -> StackScore {
        let bay = &self.truck.bays[bay];
        let (mut blocking_stops, mut height, mut earliest, mut bearing) =
            (0, 0, usize::MAX, bay.max_weight.unwrap_or(i64::MAX));
        for layer in stack.iter().map(|&index| &self.layers[index]) {
            blocking_stops += layer
                .stops
                .iter()
                .filter(|&&(stop, _)| stop > earliest)
                .count();
            earliest = earliest.min(layer.earliest_stop());
            height += layer.height;
            bearing = (bearing - layer.weight).min(layer.bears);
        }
        StackScore {
            blocking_stops,
            too_high: (height - bay.height).max(0),
            too_heavy: (-bearing).max(0),
        }
    }

    /// Adds `sign` times a stack to `lean`, which is left minus right in each stop's boxes.
    pub fn weigh(self, bay: usize, stack: &[usize], sign: i64, lean: &mut [i64]) {
        for &(stop, weight) in stack.iter().flat_map(|&index| &self.layers[index].stops) {
            lean[stop] += sign * self.truck.bays[bay].side.sign() * weight;
        }
    }

    pub fn lean(self, assignment: &Assignment) -> Vec<i64> {
        let mut lean = vec![0; self.truck.stops.len()];
        for (bay, stack) in assignment.iter().enumerate() {
            self.weigh(bay, stack, 1, &mut lean);
        }
        lean
    }

    /// Objective (1), or `None` if a stack is too high or too heavy.
    pub fn cost(self, assignment: &Assignment) -> Option<f64> {
        let scores = assignment
            .iter()
            .enumerate()
            .map(|(bay, stack)| self.score(bay, stack));
        let blocking_stops: Option<usize> = scores
            .map(|score| score.is_sound().then_some(score.blocking_stops))
            .sum();
        Some(blocking_stops? as f64 + self.truck.excess(&self.lean(assignment)))
    }

    pub fn stowed(self, assignment: &Assignment) -> Vec<Stowed> {
        let mut boxes = Vec::new();
        for (bay, stack) in assignment.iter().enumerate() {
            let mut z = 0;
            for (number, &index) in stack.iter().enumerate() {
                boxes.extend(self.layers[index].stowed(self.truck, (bay, number, z)));
                z += self.layers[index].height;
            }
        }
        boxes
    }

    /// Layers that are higher in sum than the bays have no assignment.
    pub fn is_hopeless(self) -> bool {
        self.layers.iter().map(|layer| layer.height).sum::<i64>()
            > self.truck.bays.iter().map(|bay| bay.height).sum()
    }
}
