//! What PackingSolver's tables of boxes have beside sides, copies and weights.

use crate::document::Error;
use crate::files::table::{Field, Table};
use crate::files::{Account, list};
use crate::problems::container::{Pose, Side};
use serde_json::{Map, Value, json};

/// Each names the sides that lie along x, y and z. They are in the order of the bits of [`MASK`].
const ROTATIONS: [&str; 6] = [
    "ROTATION_XYZ",
    "ROTATION_YXZ",
    "ROTATION_ZYX",
    "ROTATION_YZX",
    "ROTATION_XZY",
    "ROTATION_ZXY",
];
/// Older files have the six as the bits of one number.
const MASK: &str = "ROTATIONS";

pub fn fields(table: &Table) -> impl Iterator<Item = Field> {
    let names = ROTATIONS.into_iter().chain([MASK]);
    names.filter_map(|name| Some(Field::words(name, table.titled(name)?)))
}

fn bit(pose: Pose) -> u64 {
    let sides: String = pose.arrange(['X', 'Y', 'Z']).iter().collect();
    let place = ROTATIONS.iter().position(|name| name.ends_with(&sides));
    1 << place.expect("the six poses are the six rotations")
}

/// Gives an item the most poses that `up` and `rotate` can state without one that the file forbids.
pub fn settle(item: &mut Map<String, Value>, account: &mut Account) -> Result<(), Error> {
    item.retain(|name, value| name != "weight" || *value != 0);
    let (id, mut allowed) = (item["id"].clone(), 0);
    for (place, name) in ROTATIONS.into_iter().chain([MASK]).enumerate() {
        let Some(cell) = item.shift_remove(name) else {
            continue;
        };
        let most = if name == MASK { 63 } else { 1 };
        let number = cell
            .as_str()
            .and_then(|cell| cell.trim_end_matches(".0").parse::<u64>().ok());
        let number = number.filter(|&number| number <= most).ok_or_else(|| {
            Error::whole(text!(
                "{name} of item {id} is {cell}, but must be a whole number from 0 to {most}",
                "{name} do item {id} é {cell}, mas deve ser um número inteiro de 0 a {most}"
            ))
        })?;
        allowed |= number << (place % ROTATIONS.len());
    }
    let allowed = allowed.max(1);
    let allows = |up, rotated| allowed & bit(Pose { up, rotated }) != 0;
    let sides = |rotate: bool| {
        let is_up = |&up: &Side| allows(up, false) && allows(up, rotate);
        Vec::from_iter(Side::ALL.into_iter().filter(is_up))
    };
    let rotate = !sides(true).is_empty() && 2 * sides(true).len() >= sides(false).len();
    let mut up = sides(rotate);
    if let (true, Some(pose)) = (
        up.is_empty(),
        Pose::all().find(|&pose| allowed & bit(pose) != 0),
    ) {
        let size = pose
            .arrange(Side::ALL.map(|side| item[side.name()].clone()).each_ref())
            .map(Value::clone);
        item.extend(
            Side::ALL
                .map(|side| side.name().to_owned())
                .into_iter()
                .zip(size),
        );
        up = vec![Side::Height];
    }
    if up.len() << usize::from(rotate) < allowed.count_ones() as usize {
        account.warn(text!(
            "Item {id} may turn on some sides and not on others, which cannot be stated, so it keeps only some of its rotations.",
            "O item {id} pode girar sobre alguns lados e não sobre outros, o que não é possível declarar; por isso fica só com parte das rotações."
        ));
    }
    item.extend((up != [Side::Height]).then(|| ("up".to_owned(), json!(up))));
    item.extend((!rotate).then(|| ("rotate".to_owned(), json!(false))));
    Ok(())
}

/// The objective is in neither file. A bin with a copy for every box, or with no limit, asks for the fewest.
pub fn settle_count(document: &mut Value, account: &mut Account) {
    let quantity = |item: &Value| item["quantity"].as_f64().unwrap_or(1.0);
    let boxes: f64 = list(document, "items").iter().map(quantity).sum();
    let Some(hold) = document["container"].as_object_mut() else {
        return;
    };
    let copies = hold
        .entry("count")
        .or_insert(json!(1))
        .as_f64()
        .unwrap_or(1.0);
    if copies == -1.0 || (copies >= boxes && copies > 1.0) {
        hold.shift_remove("count");
    } else {
        account.note(text!(
            "The bin's copies, {copies}, are the count of containers to fill. Remove the count to load everything into the fewest.",
            "As cópias do recipiente, {copies}, são a quantidade de contêineres a encher. Remova a quantidade para carregar tudo no menor número."
        ));
    }
}
