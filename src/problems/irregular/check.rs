//! The rules `item`, `demand`, `rotation`, `bin`, `outside` and `overlap`, on the outlines as given.
//!
//! Two outlines that only touch are a hard case for floating point. So each is first moved into its
//! own material by two thirds of the tolerance. Parts that touch are then clearly apart, and parts
//! that overlap by the tolerance are still within a third of it.

use super::geometry::outline::Outline;
use super::geometry::{Point, Rect, ring};
use super::instance::{ANGLE_TOLERANCE, Irregular};
use super::plan::{Figures, Placed, Plan, loads, worst_eta};
use crate::document::{Decimal, Violation};
use crate::search::{Goal, Problem, Unrestricted, Verdict};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An item in one rotation.
struct Shape {
    /// Around the outline as given.
    bounds: Rect,
    outline: Outline,
}

struct Part<'a> {
    index: usize,
    id: &'a str,
    at: Point,
    bounds: Rect,
    shape: Rc<Shape>,
}

impl Problem for Irregular {
    const NAME: &'static str = "irregular";

    type Plan = Plan;
    type Figures = Figures;
    type Restriction = Unrestricted;

    fn goal(&self) -> Goal {
        Goal::Least
    }

    fn check(&self, plan: &Plan) -> Verdict<Figures> {
        check(self, plan)
    }

    fn covers(&self, restriction: &Unrestricted, _: &Plan) -> bool {
        match *restriction {}
    }
}

fn check(instance: &Irregular, plan: &Plan) -> Verdict<Figures> {
    let mut placed = plan.placed(instance);
    let loads = loads(instance, &placed);
    let mut violations = demand(instance, plan, &placed);
    violations.extend(placed.iter().filter_map(|copy| rotation(instance, copy)));
    if let Some((empty, &bin)) = loads.keys().enumerate().find(|&(rank, &bin)| rank != bin) {
        let message = text!(
            "no placement has \"bin\": {empty}, but one has {bin}: number the bins from 0, leaving none empty",
            "nenhuma posição tem \"bin\": {empty}, mas uma tem {bin}: numere os recipientes a partir de 0, sem deixar nenhum vazio"
        );
        let late: Vec<usize> = placed
            .iter()
            .filter(|copy| copy.bin == bin)
            .filter_map(|copy| copy.index)
            .collect();
        violations.push(Violation::new("bin", late, message));
    }

    placed.sort_by_key(|copy| copy.bin);
    let mut shapes = FxHashMap::default();
    for bin in placed.chunk_by(|a, b| a.bin == b.bin) {
        let part = |copy: &Placed| {
            let shape: &Rc<Shape> = shapes
                .entry((copy.item, copy.degrees.to_bits()))
                .or_insert_with(|| Rc::new(shape(instance, copy)));
            Part {
                index: copy.index.unwrap_or_default(),
                id: &instance.items[copy.item].id,
                at: copy.at,
                bounds: shape.bounds.moved(copy.at),
                shape: Rc::clone(shape),
            }
        };
        let mut parts: Vec<Part> = bin.iter().map(part).collect();
        violations.extend(parts.iter().filter_map(|part| outside(instance, part)));
        violations.extend(overlaps(instance, &mut parts));
        shapes.retain(|&(item, _), _| instance.items[item].quantity > 1);
    }

    let objective = Some(Decimal::whole(loads.len() as i64));
    let figures = Figures {
        worst_eta: worst_eta(&loads),
        bins: loads.into_values().collect(),
    };
    Verdict {
        tie_break: figures.worst_eta,
        ..Verdict::new(violations, objective, figures)
    }
}

/// A gap that is wider than the tolerance keeps outlines clearly apart by itself.
fn has_gap(instance: &Irregular) -> bool {
    instance.gap > 2.0 * instance.tolerance
}

fn shape(instance: &Irregular, copy: &Placed) -> Shape {
    let mut rings = instance.items[copy.item].rings_at(copy.degrees, Point::ZERO);
    let bounds = Rect::around(rings[0].iter().copied());
    if !has_gap(instance) {
        rings = rings
            .iter()
            .map(|ring| ring::inset(ring, instance.tolerance * 2.0 / 3.0))
            .collect();
    }
    Shape {
        bounds,
        outline: Outline::new(&rings),
    }
}

fn demand(instance: &Irregular, plan: &Plan, placed: &[Placed]) -> Vec<Violation> {
    let mut known = vec![false; plan.placements.len()];
    let mut copies = vec![Vec::new(); instance.items.len()];
    for (index, item) in placed
        .iter()
        .filter_map(|copy| Some((copy.index?, copy.item)))
    {
        known[index] = true;
        copies[item].push(index);
    }
    let unknown = (0..known.len())
        .filter(|&index| !known[index])
        .map(|index| {
            let id = &plan.placements[index].item;
            Violation::new(
                "item",
                [index],
                text!(
                    "the instance has no part \"{id}\"",
                    "a instância não tem uma peça \"{id}\""
                ),
            )
        });
    let miscounted = instance
        .items
        .iter()
        .zip(&copies)
        .filter(|(item, copies)| item.quantity != copies.len());
    let miscounted = miscounted.map(|(item, copies)| {
        let (id, quantity, count) = (&item.id, item.quantity, copies.len());
        let message = text!(
            "\"{id}\" has a quantity of {quantity}, but the plan places {count}",
            "\"{id}\" tem quantidade {quantity}, mas o plano coloca {count}"
        );
        Violation::new(
            "demand",
            copies.get(quantity..).unwrap_or_default(),
            message,
        )
    });
    unknown.chain(miscounted).collect()
}

fn rotation(instance: &Irregular, copy: &Placed) -> Option<Violation> {
    let (item, degrees) = (&instance.items[copy.item], copy.degrees);
    let matches = |allowed: &f64| {
        ((degrees % 360.0 - allowed + 180.0).rem_euclid(360.0) - 180.0).abs() <= ANGLE_TOLERANCE
    };
    (!item.rotations.iter().any(matches)).then(|| {
        let id = &item.id;
        let message = text!(
            "\"{id}\" is turned by {degrees}°, which is not among its rotations",
            "\"{id}\" está girada em {degrees}°, ângulo que não está entre as suas rotações"
        );
        Violation::new("rotation", copy.index.as_slice(), message)
    })
}

fn outside(instance: &Irregular, part: &Part) -> Option<Violation> {
    let bin = Rect::new(Point::ZERO, instance.size).grown(instance.tolerance);
    (bin.join(part.bounds) != bin).then(|| {
        let id = part.id;
        Violation::new(
            "outside",
            [part.index],
            text!(
                "\"{id}\" sticks out of its bin",
                "\"{id}\" sai do recipiente"
            ),
        )
    })
}

/// Names every part that overlaps another, but not every pair: a heap of n parts has n² of those.
fn overlaps(instance: &Irregular, parts: &mut [Part]) -> Vec<Violation> {
    let reach = if has_gap(instance) {
        instance.gap - instance.tolerance
    } else {
        instance.tolerance / 3.0
    };
    // Sweeps along the longer side, where fewer parts are level with each other.
    let along = |point: Point| {
        if instance.size.x >= instance.size.y {
            point.x
        } else {
            point.y
        }
    };
    parts.sort_by(|a, b| along(a.bounds.low).total_cmp(&along(b.bounds.low)));
    let mut named = vec![false; parts.len()];
    let mut violations = Vec::new();
    for (first, a) in parts.iter().enumerate() {
        let near = a.bounds.grown(reach);
        let level = parts
            .iter()
            .enumerate()
            .skip(first + 1)
            .take_while(|(_, b)| along(b.bounds.low) < along(near.high));
        for (second, b) in level {
            if near.meets(b.bounds)
                && !(named[first] && named[second])
                && a.shape
                    .outline
                    .clashes(&b.shape.outline, b.at - a.at, reach)
            {
                (named[first], named[second]) = (true, true);
                violations.push(if a.index < b.index {
                    overlap(instance, a, b)
                } else {
                    overlap(instance, b, a)
                });
            }
        }
    }
    violations
}

fn overlap(instance: &Irregular, a: &Part, b: &Part) -> Violation {
    let (first, second, gap) = (a.id, b.id, instance.gap);
    let message = if has_gap(instance) {
        text!(
            "\"{first}\" and \"{second}\" are closer than the gap of {gap}",
            "\"{first}\" e \"{second}\" estão mais próximas que a folga de {gap}"
        )
    } else {
        text!(
            "\"{first}\" overlaps \"{second}\"",
            "\"{first}\" se sobrepõe a \"{second}\""
        )
    };
    Violation::new("overlap", [a.index, b.index], message)
}
