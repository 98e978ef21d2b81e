//! What is on board at departure and after each stop: on each side, and on each axle.

use super::Truck;
use super::load::Stowed;
use super::units::real;
use crate::problems::common::{AxleLoad, axle_loads};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The weights of each stop's boxes.
#[derive(Clone)]
pub struct Weights {
    sides: Vec<[i64; 2]>,
    /// Weight times position along the truck.
    moments: Vec<f64>,
}

/// The truck at departure, or after a stop.
#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Leg {
    /// 0 at departure.
    pub after_stop: u32,
    pub left: f64,
    pub right: f64,
    /// By how much the sides overshoot the tolerance.
    #[serde(skip)]
    pub excess: f64,
    /// In the order of the instance's axles.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub axles: Vec<AxleLoad>,
}

impl Leg {
    /// Between the sides.
    pub fn difference(&self) -> f64 {
        (self.left - self.right).abs()
    }
}

impl Weights {
    pub fn new(truck: &Truck) -> Self {
        Self {
            sides: vec![[0; 2]; truck.stops.len()],
            moments: vec![0.0; truck.stops.len()],
        }
    }

    pub fn of(truck: &Truck, boxes: &[Stowed]) -> Self {
        let mut weights = Self::new(truck);
        for stowed in boxes {
            let product = &truck.products[stowed.product];
            let centre = stowed.corner[0] + product.footprint(stowed.rotated).0 / 2;
            weights.add(truck, stowed.bay, stowed.stop, product.weight, centre);
        }
        weights
    }

    /// Adds a weight whose centre is at `x` in its bay.
    pub fn add(&mut self, truck: &Truck, bay: usize, stop: usize, weight: i64, x: i64) {
        let bay = &truck.bays[bay];
        let side = &mut self.sides[stop][bay.side as usize];
        *side = side.saturating_add(weight);
        self.moments[stop] += real(weight) * real(bay.position + x);
    }

    /// Departure first. The last leg is the empty truck.
    pub fn legs(&self, truck: &Truck, departure_weight: i64) -> Vec<Leg> {
        let (mut left, mut right, mut moment) = (0_i64, 0_i64, 0.0);
        let mut legs = Vec::new();
        for delivered in (0..=truck.stops.len()).rev() {
            if let Some(sides) = self.sides.get(delivered) {
                (left, right) = (
                    left.saturating_add(sides[0]),
                    right.saturating_add(sides[1]),
                );
                moment += self.moments[delivered];
            }
            legs.push(Leg {
                after_stop: delivered.checked_sub(1).map_or(0, |stop| truck.stops[stop]),
                left: real(left),
                right: real(right),
                excess: truck
                    .balance_tolerance
                    .overshoot((left - right).abs(), departure_weight)
                    / 1e6,
                axles: axle_loads(&truck.axles, real(left) + real(right), moment),
            });
        }
        legs.reverse();
        legs
    }
}
