//! The answer as tables.

use super::words::items_named;
use crate::document::{Decimal, Text};
use crate::problems::common::rectangles::{Item, loading_table};
use crate::problems::unloading::Unloading;
use crate::search::Answer;
use crate::show::{Cell, Row, Table};

/// The document's `height` lies on the floor, and a loader would take that word for how tall an item is.
const LENGTH: Text = Text::fixed("Length", "Comprimento");

pub fn tables(problem: &Unloading, answer: &Answer<Unloading>) -> Vec<Table> {
    let notes = &answer.notes;
    if let Some(plan) = &answer.plan {
        return vec![loading_table(&plan.placed(&problem.items), LENGTH)];
    }
    let mut tables = Vec::new();
    if let Some(way_out) = &notes.way_out {
        let title = text!(
            "Loading order for the way out",
            "Ordem de carregamento da saída proposta"
        );
        let mut table = loading_table(&way_out.plan.placed(&problem.items), LENGTH);
        // CSV holds this table alone, with no title.
        table.columns[0] = text!("Step (partial load)", "Passo (carga parcial)");
        tables.push(Table { title, ..table });
        tables.push(item_table(
            problem,
            text!("Left behind", "Fica para trás"),
            &way_out.left_behind,
        ));
    }
    tables.push(item_table(
        problem,
        text!("Conflict", "Conflito"),
        &notes.conflict,
    ));
    tables.retain(|table| !table.rows.is_empty());
    tables
}

fn item_table(problem: &Unloading, title: Text, ids: &[String]) -> Table {
    let row = |(item, copies): (&Item, usize)| {
        let mut cells = vec![Cell::Name(item.id.clone()), Cell::count(copies)];
        cells.extend([Decimal::whole(item.stop.into()), item.width, item.height].map(Cell::Number));
        Row {
            cells,
            placement: None,
        }
    };
    let columns = vec![
        text!("Item", "Item"),
        text!("Copies", "Cópias"),
        text!("Stop", "Parada"),
        text!("Width", "Largura"),
        LENGTH,
    ];
    Table {
        title,
        columns,
        rows: items_named(problem, ids).into_iter().map(row).collect(),
    }
}
