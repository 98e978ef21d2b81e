//! The ways to load a truck. The paper's two share `inc_pack`, `balance_rows` and `quota`.

mod auto;
mod balance_rows;
mod events;
mod inc_pack;
mod layers;
mod layers_respack;
mod quota;

pub use events::{Event, Progress, Reason};

use super::plan::{LayerCounts, Notes};
use super::{Truck, bounds};
use crate::document::Decimal;
use crate::search::{Gate, Scope, Solve};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Auto,
    Layers,
    LayersResPack,
}

impl Solve for Truck {
    type Method = Method;
    const METHODS: &'static [(&'static str, Method)] = &[
        ("auto", Method::Auto),
        ("layers", Method::Layers),
        ("layers-respack", Method::LayersResPack),
    ];

    type Notes = Notes;
    type Reason = Reason;
    type Event<'e> = Event<'e>;

    fn solve(&self, method: Method, gate: &mut Gate<Self>) {
        let bound = bounds::fewest_loose(self);
        if let Some(refutation) = bounds::refutation(self) {
            gate.refute(
                refutation.name(),
                Scope::AllPlans,
                Reason::Refuted(refutation),
            );
        } else {
            let per_layer = self.chosen_counts();
            let scope = if per_layer.is_empty() {
                Scope::AllPlans
            } else {
                Scope::Only(LayerCounts { per_layer })
            };
            gate.bound(Decimal::whole(bound as i64), "whole-layers", scope);
        }
        match method {
            // It searches even a refuted load, to say what is left over.
            Method::Auto => auto::solve(self, bound, gate),
            _ if gate.is_settled() => {}
            Method::Layers => drop(layers::solve(self, gate, 1.0)),
            Method::LayersResPack => layers_respack::solve(self, gate),
        }
    }
}
