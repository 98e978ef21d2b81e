//! Piles the loose boxes on the decks, in solid blocks of one product.
//!
//! A block's top is flat and gapless, so it fully supports a smaller block of another product.
//! Each surface knows the pressure that it can still bear: a box carries at most its own area
//! times the highest pressure on it, so keeping to that never crushes one.

use super::candidate::{Candidate, PileChoice};
use super::loader::{Loader, Part, Take};
use crate::problems::truck::instance::Product;
use crate::problems::truck::load::Cuboid;
use crate::problems::truck::plan::Cause;
use std::ops::Range;

/// A free rectangle on a deck or on a block.
#[derive(Clone, Copy)]
pub struct Surface {
    bay: usize,
    x: i64,
    y: i64,
    z: i64,
    length: i64,
    width: i64,
    headroom: i64,
    /// Weight per area that it still bears; infinite on a deck, which is limited in total.
    pressure: f64,
    /// The earliest stop in the blocks below.
    ceiling: usize,
}

/// `rows` along x, `across` along y and `tiers` high, with the latest stops lowest.
#[derive(Clone)]
pub struct Block {
    pub bay: usize,
    pub product: usize,
    pub corner: [i64; 3],
    pub rotated: bool,
    pub rows: i64,
    pub across: i64,
    pub tiers: i64,
    pub takes: Range<usize>,
}

/// Lets a box carry exactly its limit despite rounding. The checker allows far more.
const ROUNDING: f64 = 1.0 + 1e-14;

impl Loader<'_> {
    /// Piles every waiting box that finds a place. With `may_block`, boxes that find none are
    /// tried again over earlier stops.
    pub fn pile_loose(&mut self, candidate: &Candidate, may_block: bool) {
        self.surfaces.clear();
        for (index, (bay, stack)) in self.truck.bays.iter().zip(&self.stacks).enumerate() {
            let outline = stack.outline.filter(|_| !candidate.overhangs[index]);
            let deck = outline.unwrap_or(Cuboid::new([0; 3], bay.size()));
            self.surfaces.push(Surface {
                bay: index,
                x: deck.low[0],
                y: deck.low[1],
                z: stack.top,
                length: deck.size(0),
                width: deck.size(1),
                headroom: bay.height - stack.top,
                pressure: f64::INFINITY,
                ceiling: usize::MAX,
            });
        }
        for blocking in [false, true] {
            for choice in candidate.piles.iter().filter(|_| may_block || !blocking) {
                self.pile_product(choice, blocking);
            }
        }
    }

    fn pile_product(&mut self, choice: &PileChoice, blocking: bool) {
        let loose: usize = self.waiting[choice.product].iter().sum();
        for order in 0..self.waiting[choice.product].len() {
            let part = if choice.by_stop {
                self.waiting[choice.product][order]
            } else {
                loose
            }
            .div_ceil(choice.parts);
            while self.waiting[choice.product][order] > 0 && !self.must_stop() {
                let Some(place) = self.best_surface(choice, order, blocking) else {
                    break;
                };
                let waiting = &self.waiting[choice.product][order..];
                let boxes = if choice.by_stop {
                    waiting[0]
                } else {
                    waiting.iter().sum()
                }
                .min(part);
                let count = self.build_block(choice, order, boxes as i64, place);
                self.blockers += if blocking { count } else { 0 };
            }
        }
    }

    /// The surface for this order's next block, and how much of its length the block may use.
    fn best_surface(
        &mut self,
        choice: &PileChoice,
        order: usize,
        blocking: bool,
    ) -> Option<(usize, i64)> {
        let product = &self.truck.products[choice.product];
        let stop = product.orders[order].stop;
        let (short, long) = (
            product.length.min(product.width),
            product.length.max(product.width),
        );
        let pressure = product.weight as f64 / (short as f64 * long as f64);
        let mut best = None;
        self.steps += 4 + self.surfaces.len() as u64 * 3 / 4;
        for (index, surface) in self.surfaces.iter().enumerate() {
            let stack = &self.stacks[surface.bay];
            if surface.headroom < product.height
                || surface.width < short
                || surface.pressure < pressure
                || stack.bearing < product.weight
                || (surface.ceiling < stop && !blocking)
            {
                continue;
            }
            let reach = if blocking {
                i64::MAX
            } else {
                stack.stairs.reach(stop)
            };
            let length = surface.length.min(reach - surface.x);
            if length < short || length.max(surface.width) < long {
                continue;
            }
            let preference = choice
                .bays
                .iter()
                .position(|&bay| bay == Some(surface.bay))
                .unwrap_or(2);
            let heavier = self.truck.bays[surface.bay].side.sign() * self.total_lean > 0;
            let key = (
                heavier && choice.parts > 1,
                preference,
                heavier,
                surface.z > stack.top,
                surface.headroom,
                surface.length + surface.width,
            );
            if best.is_none_or(|(best_key, _, _)| key < best_key) {
                best = Some((key, index, length));
            }
        }
        best.map(|(_, index, length)| (index, length))
    }

    /// Builds the largest solid block that the surface allows, of at most `boxes` boxes, and returns its count.
    fn build_block(
        &mut self,
        choice: &PileChoice,
        order: usize,
        boxes: i64,
        (index, reach): (usize, i64),
    ) -> usize {
        let product = &self.truck.products[choice.product];
        let surface = self.surfaces.swap_remove(index);
        let area = product.length as f64 * product.width as f64;
        let pressure = product.weight as f64 / area;
        let boxes = boxes.min(self.stacks[surface.bay].bearing / product.weight);
        let tiers = (surface.headroom / product.height)
            .min(product.most_tiers())
            .min(choice.most_tiers)
            .min(((surface.pressure / pressure) as i64).max(1))
            .min(boxes);
        let columns = boxes / tiers;
        let grid = |rotated| {
            let (length, width) = product.footprint(rotated);
            let across = (surface.width / width).min(columns);
            let rows = if across == 0 {
                0
            } else {
                (reach / length).min(columns / across)
            };
            (rotated, rows, across)
        };
        let (first, second) = (grid(choice.rotated), grid(!choice.rotated));
        let (rotated, rows, across) = if second.1 * second.2 > first.1 * first.2 {
            second
        } else {
            first
        };

        let (start, mut missing, mut earliest) =
            (self.takes.len(), (rows * across * tiers) as usize, 0);
        self.stacks[surface.bay].bearing -= product.weight * missing as i64;
        for order in order..product.orders.len() {
            let take = Take {
                order,
                count: missing.min(self.waiting[choice.product][order]),
            };
            if take.count > 0 {
                self.takes.push(take);
                self.remove(choice.product, take, surface.bay);
                missing -= take.count;
                earliest = product.orders[order].stop;
            }
        }
        let (bay, corner) = (surface.bay, [surface.x, surface.y, surface.z]);
        let takes = start..self.takes.len();
        self.blocks.push(Block {
            bay,
            product: choice.product,
            corner,
            rotated,
            rows,
            across,
            tiers,
            takes,
        });

        let (length, width) = product.footprint(rotated);
        let (length, width, height) = (length * rows, width * across, product.height * tiers);
        let own_limit = product.max_load.map_or(f64::MAX, |load| {
            (load - product.weight * (tiers - 1)) as f64 / area
        });
        let pressure = own_limit.min(surface.pressure - pressure * tiers as f64) * ROUNDING;
        let (z, headroom, ceiling) = (
            surface.z + height,
            surface.headroom - height,
            surface.ceiling.min(earliest),
        );
        self.keep(Surface {
            z,
            length,
            width,
            headroom,
            pressure,
            ceiling,
            ..surface
        });
        // The corner beyond the block goes to whichever remainder is the deeper.
        let ahead = Surface {
            x: surface.x + length,
            length: surface.length - length,
            ..surface
        };
        let beside = Surface {
            y: surface.y + width,
            width: surface.width - width,
            ..surface
        };
        if ahead.length >= beside.width {
            self.keep(ahead);
            self.keep(Surface { length, ..beside });
        } else {
            self.keep(Surface { width, ..ahead });
            self.keep(beside);
        }
        self.steps += 10 + product.orders.len() as u64;
        (rows * across * tiers) as usize
    }

    /// Why the product's waiting boxes found no place, given the weight in each bay.
    pub fn cause(&self, product: &Product, weights: &[i64]) -> Cause {
        let fits = |surface: &&Surface| {
            let holds = |rotated| {
                let [length, width, height] = product.size(rotated);
                length <= surface.length && width <= surface.width && height <= surface.headroom
            };
            holds(false) || holds(true)
        };
        let has_allowance = |surface: &&Surface| {
            self.truck.bays[surface.bay]
                .max_weight
                .is_none_or(|limit| weights[surface.bay] + product.weight <= limit)
        };
        let mut spaces = self.surfaces.iter().filter(fits).peekable();
        if spaces.peek().is_none() {
            Cause::Space
        } else if spaces.any(|surface| has_allowance(&surface)) {
            Cause::Strength
        } else {
            Cause::Weight
        }
    }

    /// The weight in each bay.
    pub fn weights(&self) -> Vec<i64> {
        let mut weights = vec![0; self.stacks.len()];
        for part in self.parts() {
            let boxes: usize = self.takes[part.takes].iter().map(|take| take.count).sum();
            weights[part.bay] += self.truck.products[part.product].weight * boxes as i64;
        }
        weights
    }

    /// The layers, then the blocks.
    pub fn parts(&self) -> impl Iterator<Item = Part> {
        let blocks = self.blocks.iter().map(|block| Part {
            bay: block.bay,
            product: block.product,
            takes: block.takes.clone(),
        });
        self.layers.iter().cloned().chain(blocks)
    }

    fn keep(&mut self, surface: Surface) {
        let (side, height) = self.smallest_box;
        if surface.length.min(surface.width) >= side && surface.headroom >= height {
            self.surfaces.push(surface);
        }
    }
}
