//! A vehicle's axles, and what a load puts on each.

use crate::document::Fields;
use crate::document::kinds::{LARGEST_AMOUNT, LARGEST_LENGTH, Name, Positive, Real};
use crate::document::rules::{Defaulted, Optional, Required};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub const MOST_AXLES: usize = 10;

record! {
    /// Its loads are only reported, so plain numbers in the document's own units do.
    pub struct Axle {
        id: String = Required(Name),
        /// Measured from the front of the cargo space, so an axle under the cab is negative.
        position: f64 = Required(Real(-LARGEST_LENGTH as f64..=LARGEST_LENGTH as f64)),
        /// Its load with the truck empty.
        empty_load: f64 = Defaulted(Real(0.0..=LARGEST_AMOUNT), 0.0),
        max_load: Option<f64> = Optional(Positive),
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct AxleLoad {
    pub load: f64,
    /// Whether the load is past the axle's `max_load`.
    pub over: bool,
}

pub fn check_axles(fields: &Fields, axles: &[Axle]) {
    if axles.first().is_some_and(|first| {
        axles
            .iter()
            .all(|axle| (axle.position - first.position).abs() < 1e-6)
    }) {
        let message = text!(
            "all stand at position {}: give at least two axles at different positions",
            "estão todos na posição {}: informe pelo menos dois eixos em posições diferentes",
            axles[0].position
        );
        fields.reject("axles", message);
    }
}

/// A rigid frame on equal springs, so the loads vary linearly along it. For two axles that is the
/// lever rule. `moment` is the weight times its position.
pub fn axle_loads(axles: &[Axle], weight: f64, moment: f64) -> Vec<AxleLoad> {
    let count = axles.len() as f64;
    let middle = axles.iter().map(|axle| axle.position).sum::<f64>() / count;
    let spread: f64 = axles
        .iter()
        .map(|axle| (axle.position - middle) * (axle.position - middle))
        .sum();
    let loads = axles.iter().map(|axle| {
        let load = axle.empty_load
            + weight / count
            + (moment - weight * middle) * (axle.position - middle) / spread;
        let load = (load * 1e6).round() / 1e6;
        AxleLoad {
            load,
            over: axle.max_load.is_some_and(|limit| load > limit),
        }
    });
    loads.collect()
}
