//! Forms the layers that the model places: lines 2, 4 and 11 of Table 1.

use crate::problems::truck::Truck;
use crate::problems::truck::load::{Stowed, complete_layer};
use crate::problems::truck::methods::inc_pack::{Item, Pile};
use crate::search::Budget;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone)]
pub struct Layer {
    pub height: i64,
    pub weight: i64,
    /// The paper's R: the weight that may lie on it.
    pub bears: i64,
    /// The weight for each of its stops, the earliest first.
    pub stops: Vec<(usize, i64)>,
    /// The bays that it fits. An incomplete layer lists first the one that it was packed for.
    pub bays: Rc<[usize]>,
    pub content: Content,
}

#[derive(Clone)]
pub enum Content {
    /// The latest stop first.
    Complete(Vec<Item>),
    Incomplete(Pile),
}

impl Layer {
    fn new(truck: &Truck, height: i64, bears: i64, bays: Rc<[usize]>, content: Content) -> Self {
        let mut layer = Self {
            height,
            weight: 0,
            bears,
            stops: Vec::new(),
            bays,
            content,
        };
        let mut stops = BTreeMap::new();
        for item in layer.items() {
            *stops.entry(item.stop).or_insert(0) += truck.products[item.product].weight;
        }
        layer.weight = stops.values().sum();
        layer.stops = stops.into_iter().collect();
        layer
    }

    pub fn is_complete(&self) -> bool {
        matches!(self.content, Content::Complete(_))
    }

    pub fn earliest_stop(&self) -> usize {
        self.stops[0].0
    }

    pub fn items(&self) -> Vec<Item> {
        match &self.content {
            Content::Complete(items) => items.clone(),
            Content::Incomplete(pile) => pile.items().collect(),
        }
    }

    /// Its boxes on the floor of the first bay that it fits.
    pub fn alone(&self, truck: &Truck) -> Vec<Stowed> {
        self.stowed(truck, (self.bays[0], 0, 0))
    }

    /// Its boxes, given a bay, a layer number and a height.
    pub fn stowed(&self, truck: &Truck, place: (usize, usize, i64)) -> Vec<Stowed> {
        match &self.content {
            Content::Complete(items) => complete_layer(
                truck.pattern(place.0, items[0].product),
                items[0].product,
                place,
                items.iter().map(|item| item.stop),
            )
            .collect(),
            Content::Incomplete(pile) => pile.stowed(place).collect(),
        }
    }
}

/// As many complete layers as each product fills, last stop first, and the residual boxes.
pub fn complete_layers(truck: &Truck) -> (Vec<Layer>, Vec<Item>) {
    let (mut layers, mut residual) = (Vec::new(), Vec::new());
    for (index, product) in truck.products.iter().enumerate() {
        let items: Vec<Item> = product
            .stops()
            .map(|stop| Item {
                product: index,
                stop,
            })
            .collect();
        // The paper's bays are alike. Where ours are not, take the count that suits the most.
        let mut bays_of_count = BTreeMap::<_, Vec<_>>::new();
        for (place, bay) in truck
            .bays
            .iter()
            .enumerate()
            .filter(|(_, bay)| bay.holds(product))
        {
            let count = truck
                .pattern(place, index)
                .map(|pattern| pattern.slots.len());
            if let Some(count) = count.filter(|&count| {
                bay.max_weight
                    .is_none_or(|limit| product.weight * count as i64 <= limit)
            }) {
                bays_of_count.entry(count).or_default().push(place);
            }
        }
        let Some((count, bays)) = bays_of_count.into_iter().max_by_key(|(_, bays)| bays.len())
        else {
            residual.extend(items);
            continue;
        };
        let bays: Rc<[usize]> = bays.into();
        let chunks = items.chunks_exact(count);
        residual.extend(chunks.remainder());
        let layer = |items: &[Item]| {
            Layer::new(
                truck,
                product.height,
                product.bearing(count),
                bays.clone(),
                Content::Complete(items.to_vec()),
            )
        };
        layers.extend(chunks.map(layer));
    }
    (layers, residual)
}

/// `incPack1`: fills one bay-sized pile after another, each at most `ceiling` high. `None` if the
/// bays run out before the boxes do.
pub fn incomplete_layers(
    truck: &Truck,
    residual: &[Item],
    ceiling: i64,
    budget: &Budget,
) -> Option<Vec<Layer>> {
    let mut order: Vec<usize> = (0..truck.bays.len()).collect();
    // The smallest first, so that boxes which need a large bay still find one.
    order.sort_by(|&a, &b| truck.bays[a].volume().total_cmp(&truck.bays[b].volume()));
    let (mut layers, mut left) = (Vec::new(), residual.to_vec());
    for own in order {
        let bay = &truck.bays[own];
        let limit = bay.max_weight.unwrap_or(i64::MAX);
        let mut pile = Pile::new([bay.length, bay.width, bay.height.min(ceiling)], limit);
        left = pile.fill(truck, &left, budget);
        let Some(hull) = pile.hull() else { continue };
        let fits = |&other: &usize| {
            let bay = &truck.bays[other];
            other != own
                && (0..3).all(|axis| hull.high[axis] <= bay.size()[axis])
                && bay
                    .max_weight
                    .is_none_or(|most| limit - pile.bearing <= most)
        };
        let bays = std::iter::once(own)
            .chain((0..truck.bays.len()).filter(fits))
            .collect();
        layers.push(Layer::new(
            truck,
            hull.high[2],
            0,
            bays,
            Content::Incomplete(pile),
        ));
    }
    left.is_empty().then_some(layers)
}

/// Takes out the complete layer that bears least; among equals, the one with the earliest stops.
pub fn take_weakest(layers: &mut Vec<Layer>) -> Option<Layer> {
    let weakest = (0..layers.len())
        .min_by_key(|&index| (layers[index].bears, layers[index].earliest_stop()))?;
    Some(layers.remove(weakest))
}
