//! Bounds, proofs and the checker against brute force, which has the rules written out again in the plainest way.

use super::{ALGORITHMS, random_load};
use crate::common::{broken_rules, solve};
use estiva::Status;
use estiva::internal::search::Random;
use serde_json::{Value, json};

const SIDES: [&str; 3] = ["length", "width", "height"];

#[derive(Clone, Copy)]
struct Solid<'a> {
    item: &'a Value,
    up: &'static str,
    rotated: bool,
    low: [i64; 3],
    high: [i64; 3],
}

impl Solid<'_> {
    fn shared(&self, other: &Self, axis: usize) -> i64 {
        (self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])).max(0)
    }

    fn footprint(&self, other: &Self) -> i64 {
        self.shared(other, 0) * self.shared(other, 1)
    }

    fn number(&self, field: &str) -> f64 {
        self.item[field].as_f64().unwrap_or(f64::INFINITY)
    }

    /// Whether it overlaps the other, or is in its way.
    fn obstructs(&self, other: &Self, has_end_door: bool) -> bool {
        let is_above = self.footprint(other) > 0 && self.low[2] > other.low[2];
        let is_in_front =
            self.shared(other, 1) * self.shared(other, 2) > 0 && self.low[0] > other.low[0];
        self.footprint(other) * self.shared(other, 2) > 0
            || (self.number("stop") > other.number("stop")
                && (is_above || (is_in_front && has_end_door)))
    }
}

fn sides(object: &Value) -> [i64; 3] {
    SIDES.map(|side| object[side].as_i64().unwrap())
}

/// For each box, every place that it may take alone.
fn places(document: &Value) -> Vec<Vec<Solid<'_>>> {
    let (room, mut all) = (sides(&document["container"]), Vec::new());
    for item in document["items"].as_array().unwrap() {
        let mut own: Vec<Solid> = Vec::new();
        for (up, rotated) in (0..3).flat_map(|up| [(up, false), (up, true)]) {
            let mut size = sides(item);
            size[up..].rotate_left(1);
            size.swap(0, usize::from(rotated));
            let is_allowed = item["up"].as_array().unwrap().contains(&json!(SIDES[up]))
                && (!rotated || item["rotate"] == true);
            for cell in 0..room.iter().product() {
                let low = [
                    cell % room[0],
                    cell / room[0] % room[1],
                    cell / room[0] / room[1],
                ];
                let high = [0, 1, 2].map(|axis| low[axis] + size[axis]);
                let fits = (0..3).all(|axis| high[axis] <= room[axis])
                    && (low[2] == 0 || item["floor_only"] == false);
                if is_allowed
                    && fits
                    && own
                        .iter()
                        .all(|other| (other.low, other.high) != (low, high))
                {
                    own.push(Solid {
                        item,
                        up: SIDES[up],
                        rotated,
                        low,
                        high,
                    });
                }
            }
        }
        all.extend(vec![own; item["quantity"].as_u64().unwrap() as usize]);
    }
    all
}

fn clash(document: &Value, a: &Solid, b: &Solid) -> bool {
    let has_end_door = document["container"]["door"] == "end";
    a.obstructs(b, has_end_door) || b.obstructs(a, has_end_door)
}

/// Support, strength and payload.
fn stands(document: &Value, boxes: &[Solid]) -> bool {
    let mut boxes = boxes.to_vec();
    boxes.sort_by_key(|solid| -solid.low[2]);
    let mut carried = vec![0.0; boxes.len()];
    for (index, solid) in boxes.iter().enumerate() {
        let areas = boxes
            .iter()
            .map(|other| i64::from(other.high[2] == solid.low[2]) * solid.footprint(other));
        let (contact, load) = (areas.clone().sum::<i64>(), carried[index]);
        let is_held =
            solid.low[2] == 0 || document["support"] == 0.0 || contact == solid.footprint(solid);
        if !is_held || load > solid.number("max_load") + 1e-9 {
            return false;
        }
        for (carried, area) in carried.iter_mut().zip(areas) {
            *carried += (load + solid.number("weight")) * area as f64 / contact.max(1) as f64;
        }
    }
    let weight: f64 = boxes.iter().map(|solid| solid.number("weight")).sum();
    weight
        <= document["container"]["max_weight"]
            .as_f64()
            .unwrap_or(f64::INFINITY)
}

fn fit_together<'a>(
    document: &Value,
    rest: &[&Vec<Solid<'a>>],
    placed: &mut Vec<Solid<'a>>,
) -> bool {
    let Some((next, rest)) = rest.split_first() else {
        return stands(document, placed);
    };
    next.iter().any(|solid| {
        if placed.iter().any(|other| clash(document, solid, other)) {
            return false;
        }
        placed.push(*solid);
        let fits = fit_together(document, rest, placed);
        placed.pop();
        fits
    })
}

fn optimum(document: &Value) -> f64 {
    let places = places(document);
    let members = |set: usize| {
        (places.iter().enumerate())
            .filter(move |(index, _)| set >> index & 1 == 1)
            .map(|(_, own)| own)
    };
    let mut fewest = vec![0; 1 << places.len()];
    for set in 1..fewest.len() {
        let splits = (1..set).filter(|part| part & set == *part);
        fewest[set] =
            match fit_together(document, &members(set).collect::<Vec<_>>(), &mut Vec::new()) {
                true => 1,
                false => splits
                    .map(|part| fewest[part] + fewest[set ^ part])
                    .min()
                    .unwrap(),
            };
    }
    let Some(count) = document["container"]["count"].as_i64() else {
        return fewest[fewest.len() - 1] as f64;
    };
    let volume = |set| {
        members(set)
            .map(|own| sides(own[0].item).iter().product::<i64>())
            .sum::<i64>()
    };
    let most = (0..fewest.len())
        .filter(|&set| fewest[set] <= count)
        .map(volume)
        .max()
        .unwrap();
    (most * 100_000_000 / (count * sides(&document["container"]).iter().product::<i64>())) as f64
        / 1e6
}

fn tiny_load(random: &mut Random) -> Value {
    let room = [
        random.within(2..=4),
        random.within(2..=3),
        random.within(2..=3),
    ];
    let quantities = [&[2, 2][..], &[1, 1, 1, 1], &[3, 1], &[2, 1, 1], &[4]][random.below(5)];
    random_load(random, room, [1, 3], quantities, &[0.0, 1.0])
}

#[test]
fn every_claim_agrees_with_brute_force() {
    let (mut random, mut proven, mut reached) = (Random::new(1), 0, 0);
    for _ in 0..300 {
        let document = tiny_load(&mut random);
        let sign = if document["container"]["count"].is_null() {
            1.0
        } else {
            -1.0
        };
        let best = sign * optimum(&document);
        for algorithm in ALGORITHMS {
            let solution = solve(&document, algorithm, 3_000);
            let [objective, bound] =
                [solution.objective, solution.bound].map(|value| sign * value.unwrap().to_f64());
            assert!(
                bound <= best && best <= objective,
                "{bound} {best} {objective} {document}"
            );
            assert_eq!(solution.status == Status::Optimal, objective == bound);
            if algorithm == "auto" {
                proven += usize::from(objective == bound);
                reached += usize::from(objective == best);
            }
        }
    }
    assert!(proven >= 200 && reached >= 294, "{proven} {reached}");
}

#[test]
fn the_checker_agrees_with_the_plain_rules() {
    let (mut random, mut valid) = (Random::new(2), 0);
    for _ in 0..1500 {
        let mut document = tiny_load(&mut random);
        document["container"]["count"] = json!(1);
        let mut boxes: Vec<Solid> = Vec::new();
        for own in places(&document) {
            let mut draws = (0..3).map(|_| own[random.below(own.len())]);
            // Overlaps would otherwise be nearly all that is tested.
            boxes
                .extend(draws.find(|a| boxes.iter().all(|b| a.footprint(b) * a.shared(b, 2) == 0)));
        }
        let is_apart = (0..boxes.len()).all(|one| {
            boxes[..one]
                .iter()
                .all(|other| !clash(&document, &boxes[one], other))
        });
        let placement = |solid: &Solid| {
            let [x, y, z] = solid.low;
            json!({"item": solid.item["id"], "x": x, "y": y, "z": z, "up": solid.up, "rotated": solid.rotated})
        };
        let plan = json!({"placements": Value::from_iter(boxes.iter().map(placement))});
        let broken = broken_rules(&document, plan.clone());
        assert_eq!(
            broken.is_empty(),
            is_apart && stands(&document, &boxes),
            "{broken:?} {plan} {document}"
        );
        valid += usize::from(broken.is_empty());
    }
    assert!((300..1200).contains(&valid), "{valid}");
}
