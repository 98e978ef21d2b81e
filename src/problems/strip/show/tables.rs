//! The loading order, and the force on each contact.

use super::forces::amount;
use crate::document::{Decimal, Text};
use crate::problems::common::rectangles::{Placed, loading_table};
use crate::problems::strip::Strip;
use crate::problems::strip::statics::Statics;
use crate::search::Answer;
use crate::show::{Cell, Row, Table};

pub fn tables(strip: &Strip, answer: &Answer<Strip>) -> Vec<Table> {
    let Some(plan) = &answer.plan else {
        return Vec::new();
    };
    let placed = plan.placed(&strip.items);
    let statics = Statics::of(strip, &placed).filter(|statics| !statics.balance.forces.is_empty());
    [loading_table(&placed, text!("Height", "Altura"))]
        .into_iter()
        .chain(statics.map(|statics| force_table(&statics, &placed)))
        .collect()
}

fn force_table(statics: &Statics, placed: &[Placed]) -> Table {
    let copy = |body: usize| &placed[statics.stack.bodies[body].id];
    let name = |body| Cell::Name(copy(body).item.id.clone());
    let rows = statics
        .stack
        .contacts
        .iter()
        .enumerate()
        .map(|(number, contact)| {
            let x = Decimal::nearest((statics.point(number)[0] * 1e3).round() / 1e3);
            let mut cells = vec![
                name(contact.upper),
                contact
                    .lower
                    .map_or(Cell::Words(text!("floor", "piso")), name),
            ];
            cells.extend(
                [
                    x,
                    copy(contact.upper).area.bottom,
                    amount(statics.balance.forces[number].size),
                ]
                .map(Cell::Number),
            );
            Row {
                cells,
                placement: Some(copy(contact.upper).index),
            }
        });
    Table {
        title: text!("Forces in the full stack", "Forças na pilha completa"),
        columns: vec![
            text!("Item", "Item"),
            text!("Rests on", "Apoio"),
            Text::verbatim("x"),
            Text::verbatim("y"),
            text!("Force", "Força"),
        ],
        rows: rows.collect(),
    }
}
