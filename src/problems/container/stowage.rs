//! A plan as its pictures and tables need it. Each part is worked out once, and only if it is asked for.

use super::figures::Mass;
use super::loading::Loading;
use super::plan::{Figures, Plan, by_container, order_by};
use super::{Container, Stowed};
use crate::problems::common::Cuboid;
use crate::problems::common::hidden::find_hidden_faces;
use std::sync::OnceLock;

/// A face counts as hidden only when the holes in its cover would hardly show.
const LEAST_COVER: f64 = 0.97;

pub struct Stowage {
    /// The containers in use, in order.
    pub loads: Vec<Load>,
    pub figures: Figures,
}

/// The boxes of one container.
pub struct Load {
    /// As people count, from 1.
    pub number: u64,
    pub boxes: Vec<Stowed>,
    loading: OnceLock<Loading>,
    covers: OnceLock<Vec<[Cover; 5]>>,
}

/// When other boxes hide a face. The default is never.
#[derive(Clone, Copy, Default)]
pub struct Cover {
    /// How many boxes are in once the last of those is.
    from_loaded: u32,
    /// The earliest stop among them.
    until_stop: u32,
}

impl Cover {
    pub fn hides(self, loaded: usize, delivered: u32) -> bool {
        loaded >= self.from_loaded as usize && delivered < self.until_stop
    }
}

/// What is on board at departure, which is "after stop 0", or after a stop.
pub struct Leg {
    pub after_stop: u32,
    pub boxes: usize,
    pub mass: Mass,
}

impl Stowage {
    pub fn new(container: &Container, plan: &Plan) -> Self {
        let boxes = plan.stowed(container);
        let load = |boxes: &[Stowed]| Load::new(boxes.to_vec());
        Self {
            loads: by_container(&boxes).map(load).collect(),
            figures: Figures::new(container, &boxes),
        }
    }

    pub fn boxes(&self) -> usize {
        self.loads.iter().map(|load| load.boxes.len()).sum()
    }
}

impl Load {
    pub fn new(boxes: Vec<Stowed>) -> Self {
        Self {
            number: boxes.first().map_or(0, |first| u64::from(first.container)) + 1,
            boxes,
            loading: OnceLock::new(),
            covers: OnceLock::new(),
        }
    }

    pub fn loading(&self, container: &Container) -> &Loading {
        (self.loading).get_or_init(|| Loading::new(container, &self.boxes))
    }

    /// For each box, each face by its number.
    pub fn covers(&self, container: &Container) -> &[[Cover; 5]] {
        self.covers.get_or_init(|| {
            let order = &self.loading(container).order;
            let cuboids: Vec<Cuboid> = order.iter().map(|&one| self.boxes[one].cuboid).collect();
            let stop_at = |&place: &usize| container.items[self.boxes[order[place]].item].stop;
            let mut covers = vec![[Cover::default(); 5]; order.len()];
            find_hidden_faces(&cuboids, LEAST_COVER, &mut |place, face, others| {
                covers[order[place]][face] = Cover {
                    from_loaded: others.iter().max().map_or(0, |&last| last as u32 + 1),
                    until_stop: others.iter().map(stop_at).min().unwrap_or(0),
                };
            });
            covers
        })
    }

    /// Departure, then each stop that unloads some of it and leaves some.
    pub fn legs(&self, container: &Container) -> Vec<Leg> {
        let stop_of = |one: usize| container.items[self.boxes[one].item].stop;
        let order = order_by(self.boxes.len(), |one| {
            [-i64::from(stop_of(one)), 0, 0, 0, 0]
        });
        let (mut legs, mut mass) = (Vec::new(), Mass::default());
        for (place, &one) in order.iter().enumerate() {
            mass.add(container, &self.boxes[one]);
            let after_stop = order.get(place + 1).map_or(0, |&next| stop_of(next));
            if after_stop != stop_of(one) {
                let boxes = place + 1;
                legs.push(Leg {
                    after_stop,
                    boxes,
                    mass,
                });
            }
        }
        legs.reverse();
        legs
    }

    /// Whether the other holds the same boxes in the same places.
    pub fn is_like(&self, other: &Self) -> bool {
        let key = |one: &Stowed| (one.item, one.pose, one.cuboid);
        self.boxes.len() == other.boxes.len()
            && (self.boxes.iter().map(key)).eq(other.boxes.iter().map(key))
    }
}
