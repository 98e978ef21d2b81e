//! Mixed boxes in containers.

mod claims;
mod input;
mod rules;
mod sequence;
mod solving;

use estiva::internal::search::Random;
use serde_json::{Value, json};

const ALGORITHMS: [&str; 3] = ["auto", "wall-building", "greedy-blocks"];

/// An object with these sides and any further fields.
fn sized([length, width, height]: [i64; 3], mut fields: Value) -> Value {
    (fields["length"], fields["width"], fields["height"]) =
        (length.into(), width.into(), height.into());
    fields
}

fn item(id: &str, size: [i64; 3], mut fields: Value) -> Value {
    fields["id"] = id.into();
    sized(size, fields)
}

fn load(container: Value, support: f64, items: &[Value]) -> Value {
    json!({"format": 1, "problem": "container", "support": support, "container": container, "items": items})
}

/// A load with any mix of the rules, whose boxes have sides within `sides`.
fn random_load(
    random: &mut Random,
    room: [i64; 3],
    sides: [i64; 2],
    quantities: &[i64],
    supports: &[f64],
) -> Value {
    let [has_strengths, has_stops, has_floor_only] =
        [0.4, 0.5, 0.3].map(|share| random.chance(share));
    let mut items = Vec::new();
    for (index, quantity) in quantities.iter().enumerate() {
        let size = room.map(|side| random.within(sides[0]..=sides[1].min(side)));
        let up = [
            &["height"][..],
            &["height", "width"],
            &["length", "width", "height"],
        ][random.below(3)];
        let fields = json!({
            "quantity": quantity, "weight": random.within(1..=9), "up": up, "rotate": random.chance(0.8),
            "stop": if has_stops { random.within(1..=3) } else { 1 },
            "max_load": (has_strengths && random.chance(0.7)).then(|| 4 * random.within(0..=4)),
            "floor_only": has_floor_only && random.chance(0.4),
        });
        items.push(item(&format!("k{index}"), size, fields));
    }
    let container = json!({
        "count": random.chance(0.5).then(|| random.within(1..=2)),
        "max_weight": random.chance(0.3).then(|| random.within(9..=9 + 3 * quantities.iter().sum::<i64>())),
        "door": if random.chance(0.3) { "top" } else { "end" },
    });
    load(
        sized(room, container),
        supports[random.below(supports.len())],
        &items,
    )
}
