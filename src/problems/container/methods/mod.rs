//! The ways to load a container. `greedy-blocks` and `auto` share `blocks`, and all three work on the `cargo`.

mod auto;
mod blocks;
mod cargo;
mod events;
mod greedy_blocks;
mod wall_building;

pub use events::{Action, Event, Reason, Search};

use super::Container;
use super::bounds::Bounds;
use crate::document::Nothing;
use crate::search::{Gate, Scope, Solve};
use cargo::Cargo;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Auto,
    WallBuilding,
    GreedyBlocks,
}

impl Solve for Container {
    type Method = Method;
    const METHODS: &'static [(&'static str, Method)] = &[
        ("auto", Method::Auto),
        ("wall-building", Method::WallBuilding),
        ("greedy-blocks", Method::GreedyBlocks),
    ];

    type Notes = Nothing;
    type Reason = Reason;
    type Event<'e> = Event;

    fn solve(&self, method: Method, gate: &mut Gate<Self>) {
        let bounds = Bounds::of(self);
        let (value, proof, tracer) = (bounds.value, bounds.proof, gate.tracer());
        gate.bound(value, proof.name(), Scope::AllPlans);
        tracer.milestone(|| Event::Bound { value, proof });
        let cargo = Cargo::new(self);
        let loads = match method {
            _ if cargo.kinds.is_empty() => Some(Vec::new()),
            Method::Auto => return auto::solve(&cargo, &bounds, gate),
            Method::WallBuilding => Some(wall_building::load(&cargo, &tracer)),
            Method::GreedyBlocks => greedy_blocks::load(&cargo, &gate.budget(), &tracer),
        };
        if let Some(loads) = loads {
            gate.offer(cargo.plan(&loads));
        }
    }
}
