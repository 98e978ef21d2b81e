//! How many boxes a complete layer takes, where the product gives no count.
//!
//! Any count from a plain grid's to the fullest pattern's is allowed, but a product has one count in each bay. So a
//! product's first layer in a bay sets the count there, and later layers make up for what earlier ones chose.

use super::candidate::LayerChoice;
use super::loader::Loader;
use crate::problems::truck::patterns::{Layering, Pattern};
use std::ops::RangeInclusive;

/// The count that a layer sets, if it is its product's first in its bay.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    Fullest,
    /// Shares the product's remaining boxes evenly among the fewest layers that leave none over, if any do.
    Even,
    /// The nearest allowed count to this.
    Near(usize),
}

impl Count {
    fn among(self, layering: &Layering, remaining: usize) -> Option<usize> {
        let counts = &layering.counts()?;
        let (least, most) = (*counts.start(), *counts.end());
        Some(match self {
            Self::Even if remaining > 0 && left_over(counts, remaining) == 0 => {
                remaining.div_ceil(remaining.div_ceil(most))
            }
            Self::Even => most,
            Self::Fullest => layering.pattern.as_ref()?.slots.len(),
            Self::Near(count) => count.clamp(least, most),
        })
    }
}

/// The fewest of these boxes that layers leave over, if each may have any of the counts.
fn left_over(counts: &RangeInclusive<usize>, boxes: usize) -> usize {
    let layers = boxes / counts.start();
    boxes.saturating_sub(layers * counts.end())
}

impl<'a> Loader<'a> {
    /// The pattern that the layer would take in this bay now.
    #[inline]
    pub fn pattern(&self, choice: &LayerChoice, bay: usize) -> Option<&'a Pattern> {
        let (truck, product) = (self.truck, choice.product);
        let layering = truck.patterns.of(bay, product);
        if !layering.has_choice() {
            return layering.pattern.as_ref();
        }
        let remaining = self.loose_of_product[product];
        let count = match self.stacks[bay].count_of(product) {
            Some(count) => count,
            None => choice.count.among(layering, remaining)?,
        };
        truck
            .pattern_of(bay, product, count)
            .filter(|_| count <= remaining)
    }

    /// The boxes that must stay loose because the layer takes this count in this bay, beyond those that must anyway.
    pub fn boxes_lost(&self, choice: &LayerChoice, bay: usize, count: usize) -> usize {
        let layering = self.truck.patterns.of(bay, choice.product);
        if !layering.has_choice() || choice.count != Count::Even {
            return 0;
        }
        let remaining = self.loose_of_product[choice.product];
        layering.counts().map_or(0, |counts| {
            left_over(&counts, remaining - count) - left_over(&counts, remaining)
        })
    }
}
