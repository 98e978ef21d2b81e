//! The ways to load a truck. The paper's two share `inc_pack`, `balance_rows` and `quota`.

mod auto;
mod balance_rows;
mod events;
mod inc_pack;
mod layers;
mod layers_respack;
mod quota;

pub use events::{Event, Progress, Reason};

use super::plan::{LayerCounts, Notes, Plan};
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
        let (bound, proof) = bounds::fewest_loose(self);
        match bounds::refutation(self) {
            Some(refutation) => gate.refute(
                refutation.name(),
                Scope::AllPlans,
                Reason::Refuted(refutation),
            ),
            None => gate.bound(Decimal::whole(bound as i64), proof, Scope::AllPlans),
        }
        match method {
            _ if self.boxes() == 0 => drop(gate.offer(Plan::default())),
            // It searches even a refuted load, to say what is left over.
            Method::Auto => auto::solve(self, bound, gate),
            _ if gate.is_settled() => {}
            Method::Layers => drop(layers::solve(self, gate, 1.0)),
            Method::LayersResPack => layers_respack::solve(self, gate),
        }
    }
}

/// Claims the bound for the counts that a plan has chosen, which may be higher than that for all plans.
fn bound_counts_of(plan: &Plan, truck: &Truck, gate: &mut Gate<Truck>) {
    if !plan.per_layer.is_empty() {
        let bound = Decimal::whole(bounds::loose_with(truck, &plan.per_layer) as i64);
        let per_layer = plan.per_layer.clone();
        gate.bound(
            bound,
            bounds::WHOLE_LAYERS,
            Scope::Only(LayerCounts { per_layer }),
        );
    }
}
