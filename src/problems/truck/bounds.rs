//! The fewest loose boxes that any plan has, and proofs that no plan exists.

use super::instance::{Bay, Product, Truck};
use super::units::amount;
use crate::document::Decimal;
use std::collections::{BTreeMap, BTreeSet};

/// Sums in floating point must pass a limit by this factor to prove anything.
const SURELY: f64 = 1.0 + 1e-9;

/// The boxes that whole layers must leave over. Every box outside a complete layer is loose, and
/// each product is given all the bays to itself, which can only help it.
pub fn fewest_loose(truck: &Truck) -> usize {
    (0..truck.products.len())
        .map(|product| left_by_layers(truck, product))
        .sum()
}

fn left_by_layers(truck: &Truck, index: usize) -> usize {
    let product = &truck.products[index];
    let boxes = product.boxes();
    let mut layers_of_count = BTreeMap::new();
    for (place, bay) in truck.bays.iter().enumerate() {
        let layering = truck.patterns.of(place, index);
        if layering.may_fit && (1..=boxes as u64).contains(&layering.count) {
            // The bay's height, its weight limit and the lowest layer's strength each cap the layers.
            let by_weight = bay.max_weight.map_or(i64::MAX, |limit| {
                limit / (product.weight * layering.count as i64)
            });
            let layers = (bay.height / product.height)
                .min(product.most_tiers())
                .min(by_weight)
                .min(boxes as i64);
            *layers_of_count.entry(layering.count as usize).or_insert(0) += layers as usize;
        }
    }
    // A bounded subset sum: `spare[n]` is how many layers of the current count remain on reaching n.
    let mut spare = vec![None; boxes + 1];
    spare[0] = Some(0);
    for (count, layers) in layers_of_count {
        for total in 0..=boxes {
            spare[total] = match spare[total] {
                Some(_) => Some(layers),
                None => total
                    .checked_sub(count)
                    .and_then(|less| spare[less]?.checked_sub(1)),
            };
        }
    }
    spare
        .iter()
        .rev()
        .take_while(|spare| spare.is_none())
        .count()
}

/// An argument that no plan exists, whatever the layer counts. Weights and heights are in millionths.
#[derive(Clone, Copy, Debug)]
pub enum Refutation {
    /// One box of this product is past the weight limit of every bay that it fits.
    HeavyBox { product: usize },
    /// The orders weigh more than the bays' limits add up to.
    HeavyLoad { limit: i64 },
    /// The boxes need this much of the volume of all bays, or of the only bays that can take them.
    Volume { percent: Decimal, all_bays: bool },
    /// The boxes of at least this height need this much of the area that the bays have for them.
    TallBoxes { percent: Decimal, height: i64 },
    /// The boxes that bear nothing need this much of the floor.
    FragileBoxes { percent: Decimal },
}

impl Refutation {
    /// The solution's `proof`.
    pub fn name(self) -> &'static str {
        match self {
            Self::HeavyBox { .. } | Self::HeavyLoad { .. } => "weight",
            Self::Volume { .. } => "volume",
            Self::TallBoxes { .. } | Self::FragileBoxes { .. } => "floor-area",
        }
    }
}

pub fn refutation(truck: &Truck) -> Option<Refutation> {
    too_heavy(truck)
        .or_else(|| too_bulky(truck))
        .or_else(|| too_tall(truck))
        .or_else(|| too_fragile(truck))
}

fn takes(bay: &Bay, product: &Product) -> bool {
    bay.holds(product) && bay.max_weight.is_none_or(|limit| product.weight <= limit)
}

fn too_heavy(truck: &Truck) -> Option<Refutation> {
    let has_no_bay = |product: &Product| {
        !product.orders.is_empty() && !truck.bays.iter().any(|bay| takes(bay, product))
    };
    if let Some(product) = truck.products.iter().position(has_no_bay) {
        return Some(Refutation::HeavyBox { product });
    }
    let limit: i64 = truck
        .bays
        .iter()
        .map(|bay| bay.max_weight)
        .sum::<Option<i64>>()?;
    (truck.weight > limit).then_some(Refutation::HeavyLoad { limit })
}

/// The products that only some set of bays can take must fit in that set's volume.
fn too_bulky(truck: &Truck) -> Option<Refutation> {
    let bays_for =
        |product| -> Vec<bool> { truck.bays.iter().map(|bay| takes(bay, product)).collect() };
    let mut volumes = BTreeMap::from([(vec![true; truck.bays.len()], 0.0)]);
    for product in truck.ordered() {
        *volumes.entry(bays_for(product)).or_default() += product.volume() * product.boxes() as f64;
    }
    volumes.keys().rev().find_map(|set| {
        let within = |other: &Vec<bool>| {
            other
                .iter()
                .zip(set)
                .all(|(&is_taken, &inside)| inside || !is_taken)
        };
        let needed: f64 = volumes
            .iter()
            .filter(|entry| within(entry.0))
            .map(|entry| entry.1)
            .sum();
        let room: f64 = truck
            .bays
            .iter()
            .zip(set)
            .filter(|entry| *entry.1)
            .map(|entry| entry.0.volume())
            .sum();
        let percent = percent_over(needed, room)?;
        let all_bays = !set.contains(&false);
        Some(Refutation::Volume { percent, all_bays })
    })
}

/// Cut each bay just under every multiple of a height h. A box k times as tall as h meets at least
/// k of these cuts, and the boxes that meet one cut share its area.
fn too_tall(truck: &Truck) -> Option<Refutation> {
    let heights: BTreeSet<i64> = truck.ordered().map(|product| product.height).collect();
    heights.into_iter().rev().find_map(|height| {
        let needed = truck
            .ordered()
            .map(|product| floor_area(product) * (product.height / height) as f64)
            .sum();
        let room = truck
            .bays
            .iter()
            .map(|bay| bay.area() as f64 * (bay.height / height) as f64)
            .sum();
        let percent = percent_over(needed, room)?;
        Some(Refutation::TallBoxes { percent, height })
    })
}

/// With full support, whatever is over a box presses on it. So boxes that bear nothing are never
/// over one another, and their footprints share the floor.
fn too_fragile(truck: &Truck) -> Option<Refutation> {
    let needed = truck
        .ordered()
        .filter(|product| product.max_load == Some(0))
        .map(floor_area)
        .sum();
    let room = truck.bays.iter().map(|bay| bay.area() as f64).sum();
    let percent = percent_over(needed, room).filter(|_| truck.support.is_whole())?;
    Some(Refutation::FragileBoxes { percent })
}

fn floor_area(product: &Product) -> f64 {
    product.area() as f64 * product.boxes() as f64
}

fn percent_over(needed: f64, room: f64) -> Option<Decimal> {
    (needed > room * SURELY).then(|| amount((1000.0 * needed / room / SURELY).ceil() / 10.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::truck::samples::tiny_truck;
    use crate::search::Random;

    /// Every stack of unit-based boxes, `across` to a tier, as its products from the bottom up and
    /// the height and bearing left on it.
    fn stacks(
        truck: &Truck,
        across: i64,
        height: i64,
        bearing: i64,
    ) -> Vec<(Vec<usize>, i64, i64)> {
        let mut found = vec![(Vec::new(), height, bearing)];
        for (index, product) in truck.products.iter().enumerate() {
            let (height, bearing) = (height - product.height, bearing - across * product.weight);
            if height >= 0 && bearing >= 0 {
                let above = stacks(
                    truck,
                    across,
                    height,
                    bearing.min(product.bearing(across as usize)),
                );
                found.extend(above.into_iter().map(|(rest, height, bearing)| {
                    ([vec![index], rest].concat(), height, bearing)
                }));
            }
        }
        found
    }

    /// Adds two sets of loads, each a count of the two products and of loose boxes.
    fn sums(one: &BTreeSet<[usize; 3]>, other: &BTreeSet<[usize; 3]>) -> BTreeSet<[usize; 3]> {
        let sums = one
            .iter()
            .flat_map(|a| other.iter().map(move |b| [0, 1, 2].map(|k| a[k] + b[k])));
        sums.filter(|sum| sum[0] <= 6 && sum[1] <= 3).collect()
    }

    /// Every load of complete layers under columns.
    fn loads(truck: &Truck, bay: &Bay) -> BTreeSet<[usize; 3]> {
        let across = bay.length / bay.width;
        let count =
            |stack: &[usize], product| stack.iter().filter(|&&index| index == product).count();
        let mut loads = BTreeSet::new();
        for (layers, height, bearing) in stacks(
            truck,
            across,
            bay.height,
            bay.max_weight.unwrap_or(i64::MAX),
        ) {
            let columns = stacks(truck, 1, height, i64::MAX);
            let columns = columns
                .iter()
                .map(|(column, ..)| [count(column, 0), count(column, 1), column.len()])
                .collect();
            let mut tops =
                (0..across).fold(BTreeSet::from([[0; 3]]), |tops, _| sums(&tops, &columns));
            tops.retain(|top| {
                (0..2)
                    .map(|k| top[k] as i64 * truck.products[k].weight)
                    .sum::<i64>()
                    <= bearing
            });
            let below = [
                count(&layers, 0) * across as usize,
                count(&layers, 1) * across as usize,
                0,
            ];
            loads.extend(sums(&tops, &BTreeSet::from([below])));
        }
        loads
    }

    #[test]
    fn no_enumerated_load_beats_the_bound_or_a_refutation() {
        let mut random = Random::new(3);
        let (mut refuted, mut tight) = (0, 0);
        for _ in 0..600 {
            let (truck, document) = tiny_truck(&mut random);
            let all = truck
                .bays
                .iter()
                .fold(BTreeSet::from([[0; 3]]), |all, bay| {
                    sums(&all, &loads(&truck, bay))
                });
            let whole = all
                .iter()
                .filter(|load| (0..2).all(|k| load[k] == truck.products[k].boxes()));
            let fewest = whole.map(|load| load[2]).min();
            assert!(
                fewest.is_none_or(
                    |fewest| refutation(&truck).is_none() && fewest_loose(&truck) <= fewest
                ),
                "{document}"
            );
            refuted += usize::from(refutation(&truck).is_some());
            tight += usize::from(
                fewest.is_some_and(|fewest| fewest > 0 && fewest == fewest_loose(&truck)),
            );
        }
        assert!(refuted >= 20 && tight >= 100, "{refuted} {tight}");
    }
}
