//! A truck's layers, which move whole between bays. Each side's bays stand in a row, seen from outside.

use crate::classroom::hand::{Hand, Moved, nearest, number};
use crate::picture::Drag;
use crate::state::Shown;
use estiva::internal::show::scene::{Extent, Ink, Point, Scene, Shape, Side, View};
use estiva::{Decimal, Text};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// In the picture, as a share of the tallest bay's height.
const BAY_WIDTH: f64 = 0.9;
const ROW_PITCH: f64 = 1.3;

pub struct Layers {
    /// Each bay's id, and its place in the picture.
    bays: Vec<(String, Extent)>,
    /// Each product's height and colour.
    products: BTreeMap<String, (f64, usize)>,
}

/// The boxes of one layer, as indices of placements.
struct Layer {
    bay: usize,
    boxes: Vec<usize>,
    bottom: f64,
    top: f64,
}

impl Layers {
    pub fn new(document: &Value) -> Self {
        let list = |name: &str| document[name].as_array().into_iter().flatten();
        let id = |entry: &Value| entry["id"].as_str().unwrap_or_default().to_owned();
        let tallest = list("compartments")
            .map(|bay| number(&bay["height"]))
            .fold(0.0, f64::max);
        let mut columns = [0.0; 2];
        let mut place = |bay: &Value| {
            let row = usize::from(bay["side"] == "left");
            columns[row] += 1.0;
            let (x, y) = (
                (columns[row] - 1.0) * 1.1 * BAY_WIDTH,
                row as f64 * ROW_PITCH,
            );
            Extent::new(
                x * tallest,
                y * tallest,
                BAY_WIDTH * tallest,
                number(&bay["height"]),
            )
        };
        Self {
            bays: list("compartments")
                .map(|bay| (id(bay), place(bay)))
                .collect(),
            products: list("products")
                .enumerate()
                .map(|(index, product)| (id(product), (number(&product["height"]), index)))
                .collect(),
        }
    }

    fn product(&self, placement: &Value) -> (f64, usize) {
        placement["item"]
            .as_str()
            .and_then(|id| self.products.get(id))
            .copied()
            .unwrap_or_default()
    }

    /// In the order of their first boxes, which no move changes.
    fn layers(&self, placements: &[Value]) -> Vec<Layer> {
        let mut layers: BTreeMap<(&str, u64), Layer> = BTreeMap::new();
        for (index, placement) in placements.iter().enumerate() {
            let (id, z) = (
                placement["compartment"].as_str().unwrap_or_default(),
                number(&placement["z"]),
            );
            let Some(bay) = self.bays.iter().position(|bay| bay.0 == id) else {
                continue;
            };
            let layer = layers
                .entry((id, number(&placement["layer"]) as u64))
                .or_insert(Layer {
                    bay,
                    boxes: Vec::new(),
                    bottom: z,
                    top: z,
                });
            layer.boxes.push(index);
            (layer.bottom, layer.top) = (
                layer.bottom.min(z),
                layer.top.max(z + self.product(placement).0),
            );
        }
        let mut layers: Vec<Layer> = layers.into_values().collect();
        layers.sort_by_key(|layer| layer.boxes[0]);
        layers
    }

    /// Each bay's layers, from the bottom up.
    fn piles(&self, layers: &[Layer]) -> Vec<Vec<usize>> {
        let mut order: Vec<usize> = (0..layers.len()).collect();
        order.sort_by(|&a, &b| layers[a].bottom.total_cmp(&layers[b].bottom));
        let mut piles = vec![Vec::new(); self.bays.len()];
        order
            .into_iter()
            .for_each(|piece| piles[layers[piece].bay].push(piece));
        piles
    }

    fn restacked(
        &self,
        placements: &[Value],
        layers: &[Layer],
        piles: &[Vec<usize>],
    ) -> Vec<Value> {
        let mut placements = placements.to_vec();
        for ((id, _), pile) in self.bays.iter().zip(piles) {
            let mut deck = 0.0;
            for (position, layer) in pile.iter().map(|&piece| &layers[piece]).enumerate() {
                for &index in &layer.boxes {
                    let placement = &mut placements[index];
                    placement["z"] = json!(Decimal::nearest(
                        number(&placement["z"]) - layer.bottom + deck
                    ));
                    (placement["compartment"], placement["layer"]) = (json!(id), json!(position));
                }
                deck += layer.top - layer.bottom;
            }
        }
        placements
    }

    /// Takes a layer out, and puts it in a bay where `position` says, given the layers that are there.
    fn moved(
        &self,
        placements: &[Value],
        piece: usize,
        bay: usize,
        position: impl Fn(&[&Layer]) -> usize,
    ) -> Moved {
        let layers = self.layers(placements);
        let mut piles = self.piles(&layers);
        piles[layers[piece].bay].retain(|&other| other != piece);
        let there: Vec<&Layer> = piles[bay].iter().map(|&other| &layers[other]).collect();
        piles[bay].insert(position(&there).min(there.len()), piece);
        (self.restacked(placements, &layers, &piles), Some(piece))
    }

    fn words(placements: &[Value], layer: &Layer) -> (String, Text) {
        let boxes = || layer.boxes.iter().map(|&index| &placements[index]);
        let stops: BTreeSet<u64> = boxes()
            .map(|placement| placement["stop"].as_f64().unwrap_or(1.0) as u64)
            .collect();
        let products: BTreeSet<&str> = boxes()
            .filter_map(|placement| placement["item"].as_str())
            .collect();
        let (first, last) = (stops.first().unwrap_or(&1), stops.last().unwrap_or(&1));
        let stops = if first == last {
            first.to_string()
        } else {
            format!("{first}–{last}")
        };
        let (count, products) = (layer.boxes.len(), Vec::from_iter(products).join(", "));
        let words = text!(
            "{count} × {products}, for stop {stops}",
            "{count} × {products}, da parada {stops}"
        );
        (stops, words)
    }
}

impl Hand for Layers {
    fn draw(&self, shown: &Shown, _: &View) -> Scene {
        let placements = shown.solution.placements();
        let mut scene = Scene::new(Extent::around(
            self.bays.iter().flat_map(|bay| bay.1.corners()),
        ));
        for (id, bay) in &self.bays {
            scene.add(Shape::rectangle(bay.x, bay.y, bay.width, bay.height).container());
            scene.add(Shape::caption(
                [bay.centre()[0], bay.y],
                Side::Below,
                Text::verbatim(id),
            ));
            if bay.x == 0.0 {
                let side = if bay.y > 0.0 {
                    text!("left", "esquerda")
                } else {
                    text!("right", "direita")
                };
                scene.add(Shape::caption([0.0, bay.centre()[1]], Side::Upright, side));
            }
        }
        for (piece, layer) in self.layers(placements).iter().enumerate() {
            let (bay, (stops, words)) = (self.bays[layer.bay].1, Self::words(placements, layer));
            let series = self.product(&placements[layer.boxes[0]]).1;
            let shape = Shape::rectangle(
                bay.x,
                bay.y + layer.bottom,
                bay.width,
                layer.top - layer.bottom,
            );
            scene.add(shape.cargo(series).label(stops).tip(words).placement(piece));
        }
        scene.legend = self
            .products
            .iter()
            .map(|(id, product)| (Ink::Series(product.1), Text::verbatim(id)))
            .collect();
        scene.legend.push((
            Ink::Edge,
            text!("numbers are stops", "os números são paradas"),
        ));
        scene
    }

    /// Deals the layers round the bays by product, which keeps nothing of the solver's order.
    fn opening(&self, solved: &[Value]) -> Vec<Value> {
        let layers = self.layers(solved);
        let mut order: Vec<usize> = (0..layers.len()).collect();
        order.sort_by_key(|&piece| {
            (
                self.product(&solved[layers[piece].boxes[0]]).1,
                layers[piece].boxes.len(),
            )
        });
        let piles: Vec<Vec<usize>> = (0..self.bays.len())
            .map(|bay| {
                order
                    .iter()
                    .copied()
                    .skip(bay)
                    .step_by(self.bays.len())
                    .collect()
            })
            .collect();
        self.restacked(solved, &layers, &piles)
    }

    fn pieces(&self, placements: &[Value]) -> usize {
        self.layers(placements).len()
    }

    fn pieces_of(&self, placements: &[Value], indices: Vec<usize>) -> Vec<usize> {
        let indices = BTreeSet::from_iter(indices);
        let layers = self.layers(placements).into_iter().enumerate();
        layers
            .filter(|(_, layer)| layer.boxes.iter().any(|index| indices.contains(index)))
            .map(|(piece, _)| piece)
            .collect()
    }

    fn describe(&self, placements: &[Value], piece: usize) -> String {
        let layer = &self.layers(placements)[piece];
        let (words, bay) = (
            crate::language::say(&Self::words(placements, layer).1),
            &self.bays[layer.bay].0,
        );
        let number = number(&placements[layer.boxes[0]]["layer"]);
        say!(
            "{bay}, layer {number}: {words}",
            "{bay}, camada {number}: {words}"
        )
    }

    fn dragged(&self, placements: &[Value], _: &Scene, drag: &Drag) -> Moved {
        let bay = nearest(self.bays.iter().map(|bay| bay.1), drag.to).unwrap_or(0);
        let height = drag.to[1] - self.bays[bay].1.y;
        self.moved(placements, drag.placement, bay, |there| {
            there
                .iter()
                .filter(|layer| layer.bottom + layer.top < 2.0 * height)
                .count()
        })
    }

    fn nudged(&self, placements: &[Value], piece: usize, [across, up]: Point, _: bool) -> Moved {
        let layer = &self.layers(placements)[piece];
        let bay =
            (layer.bay as isize + across as isize).rem_euclid(self.bays.len() as isize) as usize;
        self.moved(placements, piece, bay, |there| match across == 0.0 {
            true => there
                .iter()
                .filter(|other| other.bottom < layer.bottom)
                .count()
                .saturating_add_signed(up as isize),
            false => there.len(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_moved_layer_lands_on_top_and_those_above_it_come_down() {
        let bay = |id, side| json!({"id": id, "side": side, "height": 9});
        let hand = Layers::new(
            &json!({"compartments": [bay("L", "left"), bay("R", "right")], "products": [{"id": "a", "height": 0.1}]}),
        );
        let at = |bay, layer: u32, z: Value| json!({"item": "a", "compartment": bay, "layer": layer, "z": z});
        let placements = [
            at("L", 0, json!(0)),
            at("L", 1, json!(0.1)),
            at("L", 1, json!(0.2)),
            at("R", 0, json!(0)),
        ];
        let expected = [
            at("R", 1, json!(0.1)),
            at("L", 0, json!(0)),
            at("L", 0, json!(0.1)),
            at("R", 0, json!(0)),
        ];
        assert_eq!(hand.nudged(&placements, 0, [1.0, 0.0], false).0, expected);
    }
}
