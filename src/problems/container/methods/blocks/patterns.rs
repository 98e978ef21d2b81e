//! Blocks of equal layers in the pallet solver's patterns, where those hold more than a plain grid.

use super::build::{Blocks, Make, ladder, most_boxes};
use crate::problems::best_pattern;
use crate::problems::container::methods::cargo::{Cargo, Placed, Shape};
use crate::search::Budget;

/// Only a kind with this many boxes in a layer, and with this share of a container, is worth a pattern.
const FEWEST_IN_LAYER: u32 = 4;
const LEAST_VOLUME_SHARE: f64 = 0.2;
const MOST_LAYERS_SOUGHT: usize = 24;

/// The boxes of one layer, from the front wall on.
pub struct Layer(Vec<Placed>);

impl Layer {
    pub fn expand(&self, count: u32, corner: [i32; 3], boxes: &mut Vec<Placed>) {
        boxes.extend((0..count as usize).map(|index| {
            let one = self.0[index % self.0.len()];
            let z = (index / self.0.len()) as i32 * one.shape.size[2];
            let corner = [
                corner[0] + one.corner[0],
                corner[1] + one.corner[1],
                corner[2] + z,
            ];
            Placed { corner, ..one }
        }));
    }
}

impl Blocks {
    pub(super) fn add_patterns(&mut self, cargo: &Cargo, budget: &Budget) {
        let wanted = wanted_layers(cargo);
        for (place, &(kind, shapes, deck)) in wanted.iter().enumerate() {
            if budget.is_spent() {
                return;
            }
            let budget = budget.share(1.0 / (wanted.len() - place) as f64);
            if let Some(layer) = layer(cargo, kind, shapes, deck, &budget) {
                self.add_stacks(cargo, layer);
            }
        }
    }

    fn add_stacks(&mut self, cargo: &Cargo, layer: Layer) {
        let Placed { kind, shape, .. } = layer.0[0];
        let end = |axis: usize| {
            let ends = layer.0.iter().map(|one| one.end(axis));
            ends.max().unwrap_or(0)
        };
        let (per_layer, boxes) = (layer.0.len() as u32, most_boxes(cargo, &cargo.kinds[kind]));
        let tallest = stack_height(cargo, kind, shape).min(boxes.div_ceil(per_layer));
        for layers in ladder(tallest, 1.2) {
            let size = [end(0), end(1), layers as i32 * shape.size[2]];
            let make = Make::Pattern {
                layer: self.layers.len(),
            };
            self.push_uniform(
                cargo,
                kind,
                shape,
                size,
                boxes.min(layers * per_layer),
                make,
            );
        }
        self.layers.push(layer);
    }
}

fn stack_height(cargo: &Cargo, kind: usize, shape: Shape) -> u32 {
    ((cargo.room[2] / shape.size[2]) as u32).min(cargo.kinds[kind].tallest_stack())
}

/// Each kind that can turn on one of its sides, on the whole floor and on as much of it as its boxes need.
fn wanted_layers(cargo: &Cargo) -> Vec<(usize, [Shape; 2], [i32; 2])> {
    let [length, width, height] = cargo.room;
    let room = f64::from(length) * f64::from(width) * f64::from(height);
    let mut wanted = Vec::new();
    for (index, kind) in cargo.kinds.iter().enumerate() {
        let boxes = most_boxes(cargo, kind);
        if f64::from(boxes) * kind.volume < LEAST_VOLUME_SHARE * room {
            continue;
        }
        for &shape in &kind.shapes {
            let [x, y, z] = shape.size;
            let turned = kind
                .shapes
                .iter()
                .find(|other| x > y && other.size == [y, x, z]);
            let Some(&turned) = turned else {
                continue;
            };
            wanted.push((index, [shape, turned], [length, width]));
            let per_layer = boxes / stack_height(cargo, index, shape);
            let needed =
                (f64::from(per_layer) * f64::from(x) * f64::from(y) / f64::from(width)) as i32;
            if (x..length).contains(&needed) {
                wanted.push((index, [shape, turned], [needed, width]));
            }
        }
    }
    wanted.truncate(MOST_LAYERS_SOUGHT);
    wanted
}

fn layer(
    cargo: &Cargo,
    kind: usize,
    shapes: [Shape; 2],
    deck: [i32; 2],
    budget: &Budget,
) -> Option<Layer> {
    let deck = deck.map(i64::from);
    let grid =
        |shape: Shape| (deck[0] / i64::from(shape.size[0])) * (deck[1] / i64::from(shape.size[1]));
    let plain = grid(shapes[0]).max(grid(shapes[1]));
    let boxes = most_boxes(cargo, &cargo.kinds[kind]);
    if plain + 1 < FEWEST_IN_LAYER.into() || plain >= boxes.into() {
        return None;
    }
    let carton = [shapes[0].size[0], shapes[0].size[1]].map(i64::from);
    let pattern = best_pattern(deck, carton, Some(boxes as usize), budget);
    let placed = pattern.boxes.iter().map(|spot| Placed {
        kind,
        shape: shapes[usize::from(spot.rotated)],
        corner: [spot.x as i32, spot.y as i32, 0],
    });
    (pattern.boxes.len() as i64 > plain).then(|| Layer(placed.collect()))
}
