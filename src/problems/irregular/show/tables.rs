//! A plan as rows. People count bins from 1, where documents count from 0.

use crate::document::{Decimal, Text};
use crate::problems::irregular::Irregular;
use crate::problems::irregular::geometry::{Rect, rounded};
use crate::problems::irregular::plan::{Load, Placed, Plan, loads};
use crate::show::{Cell, Row, Table};

fn number(value: f64) -> Cell {
    // A decimal cannot hold the largest weights.
    if value.abs() < 1e9 {
        Cell::Number(Decimal::nearest(rounded(value)))
    } else {
        Cell::Name(format!("{value:.0}"))
    }
}

pub fn tables(instance: &Irregular, plan: &Plan) -> Vec<Table> {
    let mut placed = plan.placed(instance);
    placed.sort_by_key(|copy| copy.bin);
    let part = |copy: &Placed| {
        let item = &instance.items[copy.item];
        let corner = Rect::around(item.rings_at(copy.degrees, copy.at).swap_remove(0)).low;
        let mut cells = vec![
            Cell::count(copy.bin.saturating_add(1)),
            Cell::Name(item.id.clone()),
        ];
        cells.extend([copy.degrees, corner.x, corner.y, item.weight].map(number));
        Row {
            cells,
            placement: copy.index,
        }
    };
    let bin = |(bin, load): (usize, Load)| {
        let mut cells = vec![Cell::count(bin.saturating_add(1)), Cell::count(load.parts)];
        let [x, y] = load.centre;
        cells.extend(
            [
                load.weight,
                (1000.0 * load.fill).round() / 10.0,
                x,
                y,
                (1e4 * load.eta).round() / 1e4,
            ]
            .map(number),
        );
        Row {
            cells,
            placement: None,
        }
    };
    let (bin_column, weight_column) = (text!("Bin", "Recipiente"), text!("Weight", "Peso"));
    vec![
        Table {
            title: text!("Parts", "Peças"),
            columns: vec![
                bin_column.clone(),
                text!("Part", "Peça"),
                text!("Rotation (°)", "Rotação (°)"),
                text!("Leftmost x", "Menor x"),
                text!("Lowest y", "Menor y"),
                weight_column.clone(),
            ],
            rows: placed.iter().map(part).collect(),
        },
        Table {
            title: text!("Bins", "Recipientes"),
            columns: vec![
                bin_column,
                text!("Parts", "Peças"),
                weight_column,
                text!("Fill (%)", "Ocupação (%)"),
                text!("Centre x", "Centro x"),
                text!("Centre y", "Centro y"),
                Text::verbatim("η"),
            ],
            rows: loads(instance, &placed).into_iter().map(bin).collect(),
        },
    ]
}
