//! A product with its orders. Lengths and weights are exact millionths.

use std::collections::BTreeMap;

pub struct Product {
    pub id: String,
    pub length: i64,
    pub width: i64,
    pub height: i64,
    pub weight: i64,
    pub max_load: Option<i64>,
    pub per_layer: Option<usize>,
    /// One for each stop, the latest first.
    pub orders: Vec<Order>,
}

#[derive(Clone, Copy)]
pub struct Order {
    pub stop: usize,
    pub quantity: usize,
}

impl Product {
    pub fn boxes(&self) -> usize {
        self.orders.iter().map(|order| order.quantity).sum()
    }

    /// Each box's stop, the latest first.
    pub fn stops(&self) -> impl Iterator<Item = usize> {
        self.orders
            .iter()
            .flat_map(|order| std::iter::repeat_n(order.stop, order.quantity))
    }

    /// The extents along x and y.
    pub fn footprint(&self, rotated: bool) -> (i64, i64) {
        if rotated {
            (self.width, self.length)
        } else {
            (self.length, self.width)
        }
    }

    pub fn size(&self, rotated: bool) -> [i64; 3] {
        let (length, width) = self.footprint(rotated);
        [length, width, self.height]
    }

    pub fn area(&self) -> i128 {
        i128::from(self.length) * i128::from(self.width)
    }

    pub fn volume(&self) -> f64 {
        self.length as f64 * self.width as f64 * self.height as f64
    }

    /// The weight that `count` boxes bear together.
    pub fn bearing(&self, count: usize) -> i64 {
        self.max_load
            .map_or(i64::MAX, |load| load.saturating_mul(count as i64))
    }

    /// The tallest column of its own boxes that the lowest one bears.
    pub fn most_tiers(&self) -> i64 {
        self.max_load
            .map_or(i64::MAX, |load| 1 + load / self.weight)
    }
}

pub fn product_indices(products: &[Product]) -> BTreeMap<String, usize> {
    products
        .iter()
        .enumerate()
        .map(|(index, product)| (product.id.clone(), index))
        .collect()
}
