//! Judges a plan by the rules in `docs/truck.md`, and works out its figures.

mod bay;
mod pile;

use super::Truck;
use super::load::Stowed;
use super::load::index_of;
use super::plan::{Figures, LayerCounts, LeftOver, Plan};
use super::product::product_indices;
use super::route::{Leg, Weights};
use super::units::real;
use crate::document::{Decimal, Text, Violation};
use crate::search::{Goal, Problem, Verdict};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::OnceLock;

/// A plan as the checker understands it. Pictures and sheets are made from this too.
#[derive(Default)]
pub struct Review {
    /// The placements whose names are known, by bay, then layer, then height.
    pub boxes: Vec<Stowed>,
    /// Each box's place in the plan.
    pub placements: Vec<usize>,
    /// By bay, then from the bottom up.
    pub layers: Vec<Layer>,
    /// For each box, the earliest stop under it, if it is a blocker.
    pub blocked: Vec<Option<usize>>,
    pub legs: Vec<Leg>,
    /// Of the boxes that the plan is to load.
    pub departure_weight: i64,
    pub violations: Vec<Violation>,
    /// For each box and face, how many stops hide it. The 3D view fills this in.
    pub bared_at: OnceLock<Vec<[u16; 5]>>,
}

pub struct Layer {
    pub bay: usize,
    pub number: usize,
    pub boxes: Range<usize>,
    pub complete: bool,
}

impl Problem for Truck {
    const NAME: &'static str = "truck";

    type Plan = Plan;
    type Figures = Figures;
    type Restriction = LayerCounts;

    fn goal(&self) -> Goal {
        Goal::Least
    }

    fn check(&self, plan: &Plan) -> Verdict<Figures> {
        let review = Review::new(self, plan);
        let (objective, excess) = (Decimal::whole(review.handled() as i64), review.excess());
        let figures = Figures {
            excess,
            blockers: review.blockers(),
            loose: review.loose(),
            openings: review.openings(),
            route: review.legs,
        };
        Verdict {
            penalty: excess,
            ..Verdict::new(review.violations, Some(objective), figures)
        }
    }

    fn covers(&self, counts: &LayerCounts, plan: &Plan) -> bool {
        self.open_counts().all(|(bay, product)| {
            self.layer_count(&counts.per_layer, bay, product)
                == self.layer_count(&plan.per_layer, bay, product)
        })
    }
}

impl Review {
    pub fn new(truck: &Truck, plan: &Plan) -> Self {
        Self::without(truck, plan, &[])
    }

    /// Of a plan for all the boxes but these.
    pub fn without(truck: &Truck, plan: &Plan, left_over: &[LeftOver]) -> Self {
        let mut review = Self::default();
        review.resolve(truck, plan);
        review.check_quantities(truck, left_over);
        review.check_counts(truck, plan);
        for bay in 0..truck.bays.len() {
            let boxes = review.boxes_in(bay);
            if !boxes.is_empty() {
                let index = index_of(truck, &review.boxes, boxes.clone());
                review.check_bay(truck, plan, boxes, &index);
            }
        }
        review.legs = Weights::of(truck, &review.boxes).legs(truck, review.departure_weight);
        review
    }

    /// By how much left and right may differ.
    pub fn allowance(&self, truck: &Truck) -> f64 {
        truck.balance_tolerance.to_f64() * real(self.departure_weight)
    }

    pub fn boxes_in(&self, bay: usize) -> Range<usize> {
        self.boxes.partition_point(|stowed| stowed.bay < bay)
            ..self.boxes.partition_point(|stowed| stowed.bay <= bay)
    }

    pub fn blockers(&self) -> usize {
        self.blocked.iter().flatten().count()
    }

    pub fn loose(&self) -> usize {
        self.layers
            .iter()
            .filter(|layer| !layer.complete)
            .map(|layer| layer.boxes.len())
            .sum()
    }

    /// The objective: a box that is both loose and a blocker counts twice.
    pub fn handled(&self) -> usize {
        self.blockers() + self.loose()
    }

    pub fn excess(&self) -> f64 {
        self.legs.iter().map(|leg| leg.excess).fold(0.0, f64::max)
    }

    pub fn overloads_an_axle(&self) -> bool {
        self.legs
            .iter()
            .flat_map(|leg| &leg.axles)
            .any(|axle| axle.over)
    }

    /// How often a bay is opened along the route.
    pub fn openings(&self) -> usize {
        self.boxes
            .iter()
            .map(|stowed| (stowed.bay, stowed.stop))
            .collect::<BTreeSet<_>>()
            .len()
    }

    fn report(
        &mut self,
        rule: &'static str,
        boxes: impl IntoIterator<Item = usize>,
        message: Text,
    ) {
        let placements: Vec<usize> = boxes
            .into_iter()
            .map(|index| self.placements[index])
            .collect();
        self.violations
            .push(Violation::new(rule, placements, message));
    }

    fn resolve(&mut self, truck: &Truck, plan: &Plan) {
        let (products, bays) = (product_indices(&truck.products), truck.bay_indices());
        let mut known = Vec::with_capacity(plan.placements.len());
        for (index, placement) in plan.placements.iter().enumerate() {
            let (item, compartment, stop) =
                (&placement.item, &placement.compartment, placement.stop);
            let message = match (
                products.get(item),
                bays.get(compartment.as_str()),
                truck.stops.binary_search(&stop),
            ) {
                (Some(&product), Some(&bay), Ok(stop)) => {
                    let corner = [placement.x, placement.y, placement.z].map(Decimal::millionths);
                    let (layer, rotated) = (placement.layer as usize, placement.rotated);
                    known.push((
                        Stowed {
                            product,
                            stop,
                            bay,
                            layer,
                            corner,
                            rotated,
                        },
                        index,
                    ));
                    continue;
                }
                (None, ..) => text!(
                    "there is no product \"{item}\"",
                    "não existe o produto \"{item}\""
                ),
                (_, None, _) => text!(
                    "there is no bay \"{compartment}\"",
                    "não existe a baia \"{compartment}\""
                ),
                _ => text!(
                    "no order is for stop {stop}",
                    "nenhum pedido é da parada {stop}"
                ),
            };
            self.violations
                .push(Violation::new("item", [index], message));
        }
        known.sort_by_key(|(stowed, _)| (stowed.bay, stowed.layer, stowed.corner[2]));
        (self.boxes, self.placements) = known.into_iter().unzip();
    }

    fn check_quantities(&mut self, truck: &Truck, left_over: &[LeftOver]) {
        let mut tally: BTreeMap<_, (usize, Vec<usize>)> = BTreeMap::new();
        for (index, product) in truck.products.iter().enumerate() {
            tally.extend(
                product
                    .orders
                    .iter()
                    .map(|order| ((order.stop, index), (order.quantity, Vec::new()))),
            );
        }
        self.departure_weight = truck.weight;
        let products = product_indices(&truck.products);
        for line in left_over {
            if let (Ok(stop), Some(&product)) = (
                truck.stops.binary_search(&line.stop),
                products.get(&line.item),
            ) && let Some((ordered, _)) = tally.get_mut(&(stop, product))
            {
                let quantity = line.quantity.min(*ordered);
                *ordered -= quantity;
                self.departure_weight -= truck.products[product].weight * quantity as i64;
            }
        }
        for (stowed, &placement) in self.boxes.iter().zip(&self.placements) {
            tally
                .entry((stowed.stop, stowed.product))
                .or_default()
                .1
                .push(placement);
        }
        for ((stop, product), (ordered, placements)) in tally {
            let (stop, id, loaded) = (
                truck.stops[stop],
                &truck.products[product].id,
                placements.len(),
            );
            if loaded != ordered {
                let message = text!(
                    "stop {stop} ordered {ordered} of \"{id}\", but the plan loads {loaded}",
                    "a parada {stop} pediu {ordered} de \"{id}\", mas o plano carrega {loaded}"
                );
                let extra = placements.get(ordered..).unwrap_or_default();
                self.violations
                    .push(Violation::new("demand", extra, message).at_stop(stop));
            }
        }
    }

    /// A count of the plan's choosing must be neither below a plain grid's nor past the floor's area.
    fn check_counts(&mut self, truck: &Truck, plan: &Plan) {
        for bay in &truck.bays {
            let Some(counts) = plan.per_layer.get(&bay.id) else {
                continue;
            };
            for product in truck
                .products
                .iter()
                .filter(|product| product.per_layer.is_none())
            {
                let (grid, room) = (bay.grid(product), bay.room(product));
                if let Some(count) = counts
                    .get(&product.id)
                    .filter(|count| !(grid..=room).contains(count))
                {
                    let (id, bay) = (&product.id, &bay.id);
                    let message = text!(
                        "per_layer is {count} for \"{id}\" in {bay}, where a plain grid holds {grid} and the area allows {room}",
                        "per_layer é {count} para \"{id}\" em {bay}, onde uma grade simples leva {grid} e a área permite {room}"
                    );
                    self.report("per-layer", [], message);
                }
            }
        }
    }
}
