//! Each product's complete layer on each size of floor, from [`best_pattern`].
//!
//! The search has a fixed amount of work, so an instance has the same counts on every machine.

use super::instance::{Bay, Product};
use super::load::Cuboid;
use crate::document::Fields;
use crate::problems::{self, Spot, best_pattern};
use crate::search::Budget;
use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// Work for one pattern and for all: first where a count is given, then where it is ours to choose.
const WORK_TO_REACH: [u64; 2] = [1_000_000, 3_000_000];
const WORK_TO_CHOOSE: [u64; 2] = [20_000, 300_000];
/// A layer that the orders cannot fill is not worth a search past this many boxes.
const LARGEST_IDLE_SEARCH: u64 = 500;

pub struct Patterns {
    floor_of_bay: Vec<usize>,
    /// By floor, then by product.
    layerings: Vec<Vec<Layering>>,
    /// Whether any layering [has a choice](Layering::has_choice).
    pub has_choice: bool,
}

pub struct Layering {
    /// The given count, or else that of the fullest layer found, which is 0 if the box does not fit.
    pub count: u64,
    /// No layer holds more boxes than this.
    pub bound: u64,
    /// The most boxes that were laid out, up to `count`.
    reached: u64,
    /// For `count` boxes, if the orders can fill it.
    pub pattern: Option<Pattern>,
    /// Where the count is ours to choose: the slots of the fullest layer.
    fullest: Vec<Spot>,
    /// The smaller counts that the orders can fill, from a plain grid's up, each laid out when it is first used.
    smaller: Vec<(usize, OnceLock<Option<Pattern>>)>,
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
        let of_floor = |&floor| {
            products
                .iter()
                .map(|product| layering(floor, product))
                .collect()
        };
        let layerings: Vec<Vec<Layering>> = floors.iter().map(of_floor).collect();
        let patterns = Self {
            floor_of_bay,
            has_choice: layerings.iter().flatten().any(Layering::has_choice),
            layerings,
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
        let message = if layerings().any(|layering| layering.bound >= count as u64) {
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
    /// A count that is known to fit, and that the orders cannot fill.
    fn idle(count: u64, bound: u64) -> Self {
        Self {
            count,
            bound,
            reached: count,
            pattern: None,
            fullest: Vec::new(),
            smaller: Vec::new(),
        }
    }

    fn reach(floor: &Bay, product: &Product, count: u64, budget: &Budget) -> Self {
        if count <= floor.grid(product) && count > product.boxes() as u64 {
            return Self::idle(count, floor.room(product));
        }
        let found = search(floor, product, Some(count as usize), budget);
        let reached = found.boxes.len() as u64;
        Self {
            reached,
            pattern: Pattern::new(found.boxes, product).filter(|_| reached == count),
            ..Self::idle(count, found.bound)
        }
    }

    fn choose(floor: &Bay, product: &Product, budget: &Budget) -> Self {
        let (grid, boxes) = (floor.grid(product), product.boxes() as u64);
        if grid == 0 {
            return Self::idle(0, 0);
        }
        if boxes == 0 || grid > boxes.max(LARGEST_IDLE_SEARCH) {
            return Self::idle(grid, floor.room(product));
        }
        let found = search(floor, product, None, budget);
        let reached = found.boxes.len() as u64;
        let (count, smaller) = (grid.max(reached), grid..reached.min(boxes + 1));
        Self {
            count,
            bound: found.bound,
            reached,
            pattern: Pattern::new(found.boxes.clone(), product).filter(|_| reached == count),
            fullest: if smaller.is_empty() {
                Vec::new()
            } else {
                found.boxes
            },
            smaller: smaller
                .map(|count| (count as usize, OnceLock::new()))
                .collect(),
        }
    }

    /// Whether a layer may hold fewer boxes than `count`.
    pub fn has_choice(&self) -> bool {
        !self.smaller.is_empty()
    }

    /// The counts that have a pattern, if there are any.
    pub fn counts(&self) -> Option<RangeInclusive<usize>> {
        let fullest = self.pattern.as_ref().map(|pattern| pattern.slots.len());
        let smaller = || self.smaller.iter().map(|entry| entry.0);
        Some(smaller().next().or(fullest)?..=fullest.or(smaller().next_back())?)
    }

    /// The pattern for one of the [counts](Self::counts), on this layering's floor.
    pub fn pattern_of(&self, floor: &Bay, product: &Product, count: usize) -> Option<&Pattern> {
        if count as u64 == self.count {
            return self.pattern.as_ref();
        }
        let above_grid = count.checked_sub(self.smaller.first()?.0)?;
        let lay_out = || match above_grid {
            0 => {
                search(
                    floor,
                    product,
                    Some(count),
                    &Budget::of_work(WORK_TO_CHOOSE[0]),
                )
                .boxes
            }
            _ => self.outermost(floor, product, count),
        };
        let cell = &self.smaller.get(above_grid)?.1;
        cell.get_or_init(|| Pattern::new(lay_out(), product))
            .as_ref()
    }

    /// The fullest layer without the boxes nearest its middle, so that its edges still carry the next one.
    fn outermost(&self, floor: &Bay, product: &Product, count: usize) -> Vec<Spot> {
        let mut slots = self.fullest.clone();
        slots.sort_by_key(|slot| {
            let (length, width) = product.footprint(slot.rotated);
            let along = (2 * slot.x + length - floor.length).abs();
            Reverse(along.max((2 * slot.y + width - floor.width).abs()))
        });
        slots.truncate(count);
        slots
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
