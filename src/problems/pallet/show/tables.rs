//! The plan as rows.

use crate::document::Text;
use crate::problems::pallet::Pallet;
use crate::problems::pallet::plan::Plan;
use crate::show::{Cell, Row, Table};

pub fn tables(pallet: &Pallet, plan: &Plan) -> Vec<Table> {
    let Some(alternate) = plan.alternate else {
        return vec![table(
            pallet,
            plan,
            text!("Boxes of a layer", "Caixas de uma camada"),
        )];
    };
    vec![
        table(
            pallet,
            plan,
            text!("Boxes of odd layers", "Caixas das camadas ímpares"),
        ),
        table(
            pallet,
            &plan.next_layer(pallet, alternate),
            text!("Boxes of even layers", "Caixas das camadas pares"),
        ),
    ]
}

fn table(pallet: &Pallet, plan: &Plan, title: Text) -> Table {
    let mut blocks = vec![0; plan.placements.len()];
    for (block, group) in plan.groups(pallet).iter().enumerate() {
        group
            .members
            .iter()
            .for_each(|&index| blocks[index] = block + 1);
    }
    let rows = plan
        .placements
        .iter()
        .zip(blocks)
        .enumerate()
        .map(|(index, (placement, block))| Row {
            cells: vec![
                Cell::count(index + 1),
                Cell::count(block),
                Cell::Number(placement.x),
                Cell::Number(placement.y),
                Cell::yes_or_no(placement.rotated),
            ],
            placement: Some(index),
        });
    let columns = vec![
        text!("box", "caixa"),
        text!("block", "bloco"),
        Text::verbatim("x"),
        Text::verbatim("y"),
        text!("rotated", "girada"),
    ];
    Table {
        title,
        columns,
        rows: rows.collect(),
    }
}
