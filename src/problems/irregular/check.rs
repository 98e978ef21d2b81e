//! The rules `item`, `demand`, `rotation`, `mirror`, `bin`, `outside` and `overlap`, on the outlines as given.
//!
//! Two outlines that only touch are a hard case for floating point. So each is first moved into its
//! own material by two thirds of the tolerance. Parts that touch are then clearly apart, and parts
//! that overlap by the tolerance are still within a third of it.

use super::geometry::outline::Outline;
use super::geometry::{Point, Rect, ring};
use super::instance::{ANGLE_TOLERANCE, Aim, Irregular};
use super::plan::{Figures, Placed, Plan, last_length, loads, worst_eta};
use crate::document::{Decimal, Violation};
use crate::search::{Goal, Problem, Unrestricted, Verdict};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Outlines are kept for their next use until they have this many vertices, which take about 40 MB.
const VERTICES_KEPT: usize = 300_000;
/// A roll ends here, so that its length is a decimal.
const LONGEST_ROLL: f64 = 1e12;

struct Part<'a> {
    index: usize,
    id: &'a str,
    copy: &'a Placed,
    bounds: Rect,
}

/// Each item's outline in each of its rotations, made on first use.
#[derive(Default)]
struct Outlines {
    kept: FxHashMap<(usize, u64, bool), Rc<Outline>>,
    vertices: usize,
}

impl Outlines {
    fn of(&mut self, instance: &Irregular, copy: &Placed) -> Rc<Outline> {
        let key = (copy.item, copy.degrees.to_bits(), copy.mirrored);
        if let Some(outline) = self.kept.get(&key) {
            return Rc::clone(outline);
        }
        if self.vertices > VERTICES_KEPT {
            *self = Self::default();
        }
        let mut rings = instance.items[copy.item].rings_at(copy.turn(), Point::ZERO);
        for ring in rings.iter_mut().filter(|_| !has_gap(instance)) {
            *ring = ring::inset(ring, instance.tolerance * 2.0 / 3.0);
        }
        let outline = Rc::new(Outline::new(&rings));
        self.vertices += outline.vertices();
        self.kept.insert(key, Rc::clone(&outline));
        outline
    }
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
    violations.extend(placed.iter().filter_map(|copy| mirror(instance, copy)));
    violations.extend(numbering(instance, &placed, loads.keys().copied()));

    placed.sort_by_key(|copy| copy.bin);
    let mut outlines = Outlines::default();
    for bin in placed.chunk_by(|a, b| a.bin == b.bin) {
        let part = |copy| Part {
            copy,
            index: copy.index.unwrap_or_default(),
            id: &instance.items[copy.item].id,
            bounds: copy.bounds(instance),
        };
        let mut parts: Vec<Part> = bin.iter().map(part).collect();
        violations.extend(parts.iter().filter_map(|part| outside(instance, part)));
        violations.extend(overlaps(instance, &mut parts, &mut outlines));
    }

    let (bins, length) = (Decimal::whole(loads.len() as i64), last_length(&loads));
    let (objective, tie_break) = match instance.aim {
        Aim::Balance => (bins, worst_eta(&loads)),
        Aim::Offcut => (bins, length),
        Aim::Roll => (Decimal::nearest(length), 0.0),
    };
    let figures = Figures {
        worst_eta: (!instance.is_roll()).then(|| worst_eta(&loads)),
        last_length: (instance.aim == Aim::Offcut).then_some(length),
        bins: loads.into_values().collect(),
    };
    Verdict {
        tie_break,
        ..Verdict::new(violations, Some(objective), figures)
    }
}

/// `used` are the bins' numbers, in order.
fn numbering(
    instance: &Irregular,
    placed: &[Placed],
    used: impl Iterator<Item = usize>,
) -> Option<Violation> {
    let is_wrong = |&(rank, bin): &(usize, usize)| rank != bin || (instance.is_roll() && bin > 0);
    let (empty, bin) = used.enumerate().find(is_wrong)?;
    let message = match instance.is_roll() {
        true => text!(
            "a placement has \"bin\": {bin}, but a roll is one bin: put every part in bin 0",
            "uma posição tem \"bin\": {bin}, mas um rolo é um só recipiente: ponha todas as peças no recipiente 0"
        ),
        false => text!(
            "no placement has \"bin\": {empty}, but one has {bin}: number the bins from 0, leaving none empty",
            "nenhuma posição tem \"bin\": {empty}, mas uma tem {bin}: numere os recipientes a partir de 0, sem deixar nenhum vazio"
        ),
    };
    let late = placed.iter().filter(|copy| copy.bin == bin);
    let late: Vec<usize> = late.filter_map(|copy| copy.index).collect();
    Some(Violation::new("bin", late, message))
}

/// A gap that is wider than the tolerance keeps outlines clearly apart by itself.
fn has_gap(instance: &Irregular) -> bool {
    instance.gap > 2.0 * instance.tolerance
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
    (!item.rotations.as_ref()?.iter().any(matches)).then(|| {
        let id = &item.id;
        let message = text!(
            "\"{id}\" is turned by {degrees}°, which is not among its rotations",
            "\"{id}\" está girada em {degrees}°, ângulo que não está entre as suas rotações"
        );
        Violation::new("rotation", copy.index.as_slice(), message)
    })
}

fn mirror(instance: &Irregular, copy: &Placed) -> Option<Violation> {
    let item = &instance.items[copy.item];
    (copy.mirrored && !item.mirror).then(|| {
        let id = &item.id;
        let message = text!(
            "\"{id}\" is mirrored, which it may not be",
            "\"{id}\" está espelhada, o que não é permitido"
        );
        Violation::new("mirror", copy.index.as_slice(), message)
    })
}

fn outside(instance: &Irregular, part: &Part) -> Option<Violation> {
    let mut bin = Rect::new(Point::ZERO, instance.size).grown(instance.tolerance);
    if instance.is_roll() {
        bin.high.x = LONGEST_ROLL;
    }
    let (id, margin) = (part.id, instance.margin);
    let message = if bin.join(part.bounds) != bin {
        text!(
            "\"{id}\" sticks out of its bin",
            "\"{id}\" sai do recipiente"
        )
    } else if bin.join(part.bounds.grown(margin)) != bin {
        text!(
            "\"{id}\" is nearer to a wall than the margin of {margin}",
            "\"{id}\" está mais perto da borda que a margem de {margin}"
        )
    } else {
        return None;
    };
    Some(Violation::new("outside", [part.index], message))
}

/// Names every part that overlaps another, but not every pair: a heap of n parts has n² of those.
fn overlaps(instance: &Irregular, parts: &mut [Part], outlines: &mut Outlines) -> Vec<Violation> {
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
                && outlines.of(instance, a.copy).clashes(
                    &outlines.of(instance, b.copy),
                    b.copy.at - a.copy.at,
                    reach,
                )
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
