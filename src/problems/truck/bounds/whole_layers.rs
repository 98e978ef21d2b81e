//! The boxes that whole layers must leave over.
//!
//! Every box outside a complete layer is loose. Each product is given all the bays to itself, which can only help it,
//! and a subset sum finds the most boxes that its layers then hold. All of a product's layers in one bay have one count.

use crate::problems::truck::instance::{Bay, Product, Truck};
use crate::problems::truck::plan::PerLayer;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The most passes over one product's totals for bays with a choice of counts. Past it, the product adds 0 to the bound.
const MOST_PASSES: usize = 400;

/// Up to so many layers of one count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Layers {
    count: usize,
    most: usize,
}

/// For the plans with these counts.
pub fn loose_with(truck: &Truck, per_layer: &PerLayer) -> usize {
    fewest_loose(truck, |bay, product| {
        let count = truck.layer_count(per_layer, bay, product);
        count..=count.min(truck.patterns.of(bay, product).bound)
    })
}

/// For all plans, whichever allowed counts they choose.
pub fn loose_with_any_counts(truck: &Truck) -> usize {
    fewest_loose(truck, |bay, product| {
        allowed(truck, bay, product, truck.patterns.of(bay, product).bound)
    })
}

/// For the plans with no layer fuller than one that we have found. `auto` can do no better.
pub fn loose_with_known_patterns(truck: &Truck) -> usize {
    fewest_loose(truck, |bay, product| {
        let layering = truck.patterns.of(bay, product);
        allowed(truck, bay, product, layering.count.min(layering.bound))
    })
}

/// The counts that the rules allow, up to `most`.
pub fn allowed(truck: &Truck, bay: usize, product: usize, most: u64) -> RangeInclusive<u64> {
    let product = &truck.products[product];
    match product.per_layer {
        Some(count) => count as u64..=most.min(count as u64),
        None => truck.bays[bay].grid(product)..=most,
    }
}

/// `counts` gives those that a bay may choose from for a product.
fn fewest_loose(truck: &Truck, counts: impl Fn(usize, usize) -> RangeInclusive<u64>) -> usize {
    let left_over = |(index, product): (usize, &Product)| {
        let choices = truck.bays.iter().enumerate().map(|(place, bay)| {
            let (least, most) = counts(place, index).into_inner();
            let fillable = least.max(1)..=most.min(product.boxes() as u64);
            fillable
                .map(|count| layers(bay, product, count as usize))
                .collect()
        });
        left_by_layers(product.boxes(), choices)
    };
    truck.products.iter().enumerate().map(left_over).sum()
}

/// The bay's height, its weight limit and the lowest layer's strength each cap the layers.
fn layers(bay: &Bay, product: &Product, count: usize) -> Layers {
    let weight = product.weight * count as i64;
    let by_weight = bay.max_weight.map_or(i64::MAX, |limit| limit / weight);
    let most = (bay.height / product.height)
        .min(product.most_tiers())
        .min(by_weight)
        .min(product.boxes() as i64);
    Layers {
        count,
        most: most as usize,
    }
}

/// Each bay takes layers of one of its choices.
fn left_by_layers(boxes: usize, bays: impl Iterator<Item = Vec<Layers>>) -> usize {
    let (mut fixed, mut open) = (BTreeMap::new(), BTreeMap::new());
    for choices in bays {
        match choices[..] {
            [] => {}
            [Layers { count, most }] => *fixed.entry(count).or_insert(0) += most,
            _ => *open.entry(choices).or_insert(0) += 1,
        }
    }
    let mut totals = vec![false; boxes + 1];
    totals[0] = true;
    for (count, most) in fixed {
        totals = with_one_of(&totals, &[Layers { count, most }]);
    }
    let mut passes = 0;
    for (choices, like_bays) in open {
        for _ in 0..like_bays {
            passes += choices.len();
            if totals[boxes] || passes > MOST_PASSES {
                return 0;
            }
            let more = with_one_of(&totals, &choices);
            if more == totals {
                break;
            }
            totals = more;
        }
    }
    totals
        .iter()
        .rev()
        .take_while(|&&is_reached| !is_reached)
        .count()
}

/// The totals that are reached by adding layers of any one choice to one of these.
fn with_one_of(totals: &[bool], choices: &[Layers]) -> Vec<bool> {
    let mut reached = totals.to_vec();
    // How many layers of the choice remain on reaching each total.
    let mut spare: Vec<Option<usize>> = vec![None; totals.len()];
    for &Layers { count, most } in choices {
        for total in 0..totals.len() {
            spare[total] = match totals[total] {
                true => Some(most),
                false => (total.checked_sub(count)).and_then(|less| spare[less]?.checked_sub(1)),
            };
            reached[total] |= spare[total].is_some();
        }
    }
    reached
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;

    fn fewest(boxes: usize, bays: &[Vec<Layers>]) -> usize {
        let Some((choices, rest)) = bays.split_first() else {
            return boxes;
        };
        let loads = choices
            .iter()
            .flat_map(|layers| (0..=layers.most).map(|taken| taken * layers.count));
        let left = loads.filter_map(|load| Some(fewest(boxes.checked_sub(load)?, rest)));
        left.min().unwrap()
    }

    #[test]
    fn the_subset_sum_equals_enumeration_of_each_bays_count_and_layers() {
        let mut random = Random::new(1);
        for _ in 0..500 {
            let bay = |_| {
                let (least, most) = (8 + random.below(2), random.below(4));
                (least..=least + random.below(3))
                    .map(|count| Layers { count, most })
                    .collect()
            };
            let bays: Vec<Vec<Layers>> = (0..3).map(bay).collect();
            let boxes = random.below(70);
            assert_eq!(
                left_by_layers(boxes, bays.iter().cloned()),
                fewest(boxes, &bays)
            );
        }
    }
}
