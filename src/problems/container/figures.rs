//! What a plan adds up to: fill, weight, loading metres, centre of gravity and axle loads.

use super::plan::{Figures, LeftOut, Load, by_container};
use super::{Container, Stowed};
use crate::document::Decimal;
use crate::problems::common::{AxleLoad, Cuboid, Weight, axle_loads};

/// Some boxes' weight, and its moments about the origin, in the document's units.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mass {
    pub weight: f64,
    moments: [f64; 3],
}

impl Mass {
    pub fn of<'a>(container: &Container, boxes: impl IntoIterator<Item = &'a Stowed>) -> Self {
        let mut mass = Self::default();
        for stowed in boxes {
            mass.add(container, stowed);
        }
        mass
    }

    pub fn add(&mut self, container: &Container, stowed: &Stowed) {
        let (weight, Cuboid { low, high }) = (container.items[stowed.item].weight, stowed.cuboid);
        self.weight += weight;
        for axis in 0..3 {
            self.moments[axis] += weight * (low[axis] as f64 + high[axis] as f64) / 2e6;
        }
    }

    /// The origin, if there are no boxes.
    pub fn centre(&self) -> [f64; 3] {
        (self.moments).map(|moment| moment / self.weight.max(f64::MIN_POSITIVE))
    }

    pub fn axle_loads(&self, container: &Container) -> Vec<AxleLoad> {
        axle_loads(&container.axles, self.weight, self.moments[0])
    }

    /// The centre of gravity, in shares of the container's sides.
    pub fn shares(&self, container: &Container) -> [f64; 3] {
        let centre = self.centre();
        [0, 1, 2].map(|axis| 1e6 * centre[axis] / container.size[axis] as f64)
    }

    /// How far the centre of gravity is from the middle of the floor, in those shares.
    pub fn imbalance(&self, container: &Container) -> f64 {
        let [x, y, z] = self.shares(container);
        z + (x - 0.5).abs() + (y - 0.5).abs()
    }
}

/// Rounded down to six places. `part` is at most `whole`, or else counts as that much.
pub fn per_cent(part: u128, whole: u128) -> Decimal {
    // In two steps, as a volume times 10⁸ could pass 128 bits.
    let hundredths = part.min(whole) * 100;
    let millionths = hundredths / whole * 1_000_000 + hundredths % whole * 1_000_000 / whole;
    Decimal::from_millionths(millionths as i64)
}

/// In cubic steps.
pub fn volume_of(container: &Container, boxes: &[Stowed]) -> u128 {
    let volume = |stowed: &Stowed| container.volume(container.items[stowed.item].size);
    boxes.iter().map(volume).sum()
}

/// `None` unless every item has a weight.
pub fn weight_of(container: &Container, boxes: &[Stowed]) -> Option<Weight> {
    let weight = |stowed: &Stowed| container.items[stowed.item].exact_weight;
    boxes.iter().map(weight).sum()
}

/// The smallest cuboid that holds the boxes.
pub fn hull_of(boxes: &[Stowed]) -> Option<Cuboid> {
    boxes
        .iter()
        .map(|stowed| stowed.cuboid)
        .reduce(Cuboid::join)
}

/// How many boxes of each item there are.
pub fn copies_in(container: &Container, boxes: &[Stowed]) -> Vec<u32> {
    let mut copies = vec![0; container.items.len()];
    for stowed in boxes {
        copies[stowed.item] += 1;
    }
    copies
}

impl Figures {
    /// Of the list that [`Plan::stowed`](super::plan::Plan::stowed) gives.
    pub fn new(container: &Container, boxes: &[Stowed]) -> Self {
        let is_weighed = container.is_weighed();
        let load = |boxes: &[Stowed]| {
            let mass = Mass::of(container, boxes);
            let weight = weight_of(container, boxes).filter(|_| is_weighed);
            Load {
                boxes: boxes.len(),
                fill: per_cent(
                    volume_of(container, boxes),
                    container.volume(container.size),
                ),
                weight: weight.and_then(|weight| weight.to_string().parse().ok()),
                length: Decimal::from_millionths(hull_of(boxes).map_or(0, |hull| hull.size(0))),
                centre: mass.centre().map(Decimal::nearest),
                axles: mass.axle_loads(container),
            }
        };
        let items = container.items.iter().zip(copies_in(container, boxes));
        let short = items.filter(|(item, loaded)| *loaded < item.quantity);
        let left_out = short.map(|(item, loaded)| LeftOut {
            item: item.id.clone(),
            quantity: item.quantity - loaded,
        });
        Self {
            loads: by_container(boxes).map(load).collect(),
            left_out: left_out.collect(),
        }
    }
}
