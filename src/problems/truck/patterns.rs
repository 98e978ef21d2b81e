//! Each product's complete layer on each size of floor, from [`best_pattern`].
//!
//! The search has a fixed amount of work, so an instance has the same counts on every machine.

use super::instance::{Bay, Product};
use super::load::Cuboid;
use crate::document::Fields;
use crate::problems::{self, Spot, best_pattern};
use crate::search::Budget;

/// Work for one pattern and for all: first where a count is given, then where it is ours to choose.
const WORK_TO_REACH: [u64; 2] = [1_000_000, 3_000_000];
const WORK_TO_CHOOSE: [u64; 2] = [20_000, 300_000];
/// A layer that the orders cannot fill is not worth a search past this many boxes.
const LARGEST_IDLE_SEARCH: u64 = 500;

pub struct Patterns {
    floor_of_bay: Vec<usize>,
    /// By floor, then by product.
    layerings: Vec<Vec<Layering>>,
}

pub struct Layering {
    /// The boxes in a complete layer; 0 where we choose, and the box does not fit.
    pub count: u64,
    /// False only if so many are proven not to fit.
    pub may_fit: bool,
    /// The most boxes that were laid out, up to `count`.
    reached: u64,
    pub pattern: Option<Pattern>,
}

/// A complete layer's slots, ordered by where they end along x.
pub struct Pattern {
    pub slots: Vec<Spot>,
    /// The space that the layer takes at height 0.
    pub outline: Cuboid,
    ends: Vec<i64>,
    first_xs: Vec<i64>,
}

impl Patterns {
    /// Rejects each `per_layer` that is reached in no bay.
    pub fn find(fields: &Fields, bays: &[Bay], products: &[Product]) -> Self {
        let mut floors: Vec<&Bay> = Vec::new();
        let floor_of = |bay| {
            let same =
                |floor: &&Bay, bay: &Bay| (floor.length, floor.width) == (bay.length, bay.width);
            floors
                .iter()
                .position(|floor| same(floor, bay))
                .unwrap_or_else(|| {
                    floors.push(bay);
                    floors.len() - 1
                })
        };
        let floor_of_bay = bays.iter().map(floor_of).collect();
        let (reaching, choosing) = (
            Budget::of_work(WORK_TO_REACH[1]),
            Budget::of_work(WORK_TO_CHOOSE[1]),
        );
        let layering = |floor, product: &Product| match product.per_layer {
            Some(count) => Layering::reach(
                floor,
                product,
                count as u64,
                &reaching.capped(WORK_TO_REACH[0]),
            ),
            None => Layering::choose(floor, product, &choosing.capped(WORK_TO_CHOOSE[0])),
        };
        let layerings = floors.iter().map(|&floor| {
            products
                .iter()
                .map(|product| layering(floor, product))
                .collect()
        });
        let patterns = Self {
            floor_of_bay,
            layerings: layerings.collect(),
        };
        for (index, product) in products.iter().enumerate() {
            patterns.require_count(fields, bays, index, product);
        }
        patterns
    }

    pub fn of(&self, bay: usize, product: usize) -> &Layering {
        &self.layerings[self.floor_of_bay[bay]][product]
    }

    fn require_count(&self, fields: &Fields, bays: &[Bay], index: usize, product: &Product) {
        let layerings = || {
            (0..bays.len())
                .filter(|&bay| bays[bay].holds(product))
                .map(|bay| self.of(bay, index))
        };
        let (Some(count), Some(most)) = (
            product.per_layer,
            layerings().map(|layering| layering.reached).max(),
        ) else {
            return;
        };
        if most >= count as u64 {
            return;
        }
        let id = &product.id;
        let message = if layerings().any(|layering| layering.may_fit) {
            text!(
                "is {count}, but the fullest layer of \"{id}\" that was found has {most}: lower it, or leave it out",
                "é {count}, mas a camada mais cheia de \"{id}\" que se achou tem {most}: reduza o valor ou deixe em branco"
            )
        } else {
            text!(
                "is {count}, but no bay fits so many of \"{id}\" in a layer: lower it to {most}, or leave it out",
                "é {count}, mas em nenhuma baia cabem tantas caixas de \"{id}\" numa camada: reduza para {most} ou deixe em branco"
            )
        };
        fields.reject(&format!("products[{index}].per_layer"), message);
    }
}

impl Layering {
    fn reach(floor: &Bay, product: &Product, count: u64, budget: &Budget) -> Self {
        if count <= floor.grid(product) && count > product.boxes() as u64 {
            return Self {
                count,
                may_fit: true,
                reached: count,
                pattern: None,
            };
        }
        let found = search(floor, product, Some(count as usize), budget);
        let reached = found.boxes.len() as u64;
        let pattern = Pattern::new(found.boxes, product).filter(|_| reached == count);
        Self {
            count,
            may_fit: found.bound >= count,
            reached,
            pattern,
        }
    }

    fn choose(floor: &Bay, product: &Product, budget: &Budget) -> Self {
        let (grid, boxes) = (floor.grid(product), product.boxes() as u64);
        if grid == 0 || boxes == 0 || grid > boxes.max(LARGEST_IDLE_SEARCH) {
            return Self {
                count: grid,
                may_fit: grid > 0,
                reached: grid,
                pattern: None,
            };
        }
        let slots = search(floor, product, None, budget).boxes;
        let (reached, count) = (slots.len() as u64, grid.max(slots.len() as u64));
        Self {
            count,
            may_fit: true,
            reached,
            pattern: Pattern::new(slots, product).filter(|_| reached == count),
        }
    }
}

fn search(
    floor: &Bay,
    product: &Product,
    wanted: Option<usize>,
    budget: &Budget,
) -> problems::Pattern {
    best_pattern(
        [floor.length, floor.width],
        [product.length, product.width],
        wanted,
        budget,
    )
}

impl Pattern {
    /// `None` if the orders cannot fill it.
    fn new(mut slots: Vec<Spot>, product: &Product) -> Option<Self> {
        if slots.len() > product.boxes() {
            return None;
        }
        let cuboids = slots
            .iter()
            .map(|slot| Cuboid::new([slot.x, slot.y, 0], product.size(slot.rotated)));
        let outline = cuboids.reduce(Cuboid::join)?;
        let end = |slot: &Spot| slot.x + product.footprint(slot.rotated).0;
        slots.sort_by_key(|slot| (end(slot), slot.x, slot.y));
        let mut first_xs: Vec<i64> = slots.iter().map(|slot| slot.x).collect();
        for index in (1..slots.len()).rev() {
            first_xs[index - 1] = first_xs[index - 1].min(first_xs[index]);
        }
        Some(Self {
            ends: slots.iter().map(end).collect(),
            first_xs,
            outline,
            slots,
        })
    }

    /// How many slots end at or before `reach`.
    pub fn slots_within(&self, reach: i64) -> usize {
        match reach {
            0 => 0,
            i64::MAX => self.ends.len(),
            _ => self.ends.partition_point(|&end| end <= reach),
        }
    }

    /// The smallest x that this slot or any after it covers.
    pub fn first_x_from(&self, slot: usize) -> i64 {
        self.first_xs[slot]
    }
}
