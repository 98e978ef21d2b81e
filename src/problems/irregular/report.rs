//! An answer in sentences and in tables. People count bins from 1, where documents count from 0.

use super::geometry::{Rect, rounded};
use super::instance::Irregular;
use super::plan::{Load, Placed, Plan, loads, worst_eta};
use crate::document::{Decimal, Status, Text, counted};
use crate::search::Answer;
use crate::show::{Cell, Row, Table};

pub(super) fn summary(instance: &Irregular, answer: &Answer<Irregular>) -> Vec<Text> {
    let Some(plan) = &answer.plan else {
        return vec![text!("No plan was found", "Nenhum plano foi encontrado")];
    };
    let loads = loads(instance, &plan.placed(instance));
    let (parts, bins) = (plan.placements.len(), loads.len());
    let packed = Text::join(
        &[parts_counted(parts), text!("in", "em"), bins_counted(bins)],
        " ",
    );
    let standing = match (answer.status, answer.bound()) {
        (Status::Optimal, _) => text!(", the fewest possible", ", o mínimo possível"),
        (Status::Feasible, Some(bound)) => text!(
            "; no plan has fewer than {bound}",
            "; nenhum plano usa menos de {bound}"
        ),
        _ => Text::default(),
    };
    let mut sentences = vec![Text::join(&[packed, standing], "")];
    if bins > 0 {
        let eta = worst_eta(&loads);
        let distance = rounded(eta * instance.size.length() / 2.0);
        sentences.push(text!(
            "The worst η is {eta:.4}: every centre of gravity is within {distance} of its target.",
            "O pior η é {eta:.4}: todo centro de gravidade está a até {distance} do alvo."
        ));
        let fill = 100.0 * loads.values().map(|load| load.fill).sum::<f64>() / bins as f64;
        sentences.push(text!(
            "The parts cover {fill:.1}% of the space.",
            "As peças cobrem {fill:.1}% do espaço."
        ));
    }
    if let Some(grid) = answer.notes.raster_grid {
        sentences.push(text!(
            "The raster's cells are {grid} wide.",
            "As células da malha têm lado {grid}."
        ));
    }
    sentences
}

pub(super) fn parts_counted(count: usize) -> Text {
    Text::joining(
        counted(count, "part", "parts").into(),
        counted(count, "peça", "peças").into(),
    )
}

pub(super) fn bins_counted(count: usize) -> Text {
    Text::joining(
        counted(count, "bin", "bins").into(),
        counted(count, "recipiente", "recipientes").into(),
    )
}

fn number(value: f64) -> Cell {
    // A decimal cannot hold the largest weights.
    if value.abs() < 1e9 {
        Cell::Number(Decimal::nearest(rounded(value)))
    } else {
        Cell::Name(format!("{value:.0}"))
    }
}

pub(super) fn tables(instance: &Irregular, plan: &Plan) -> Vec<Table> {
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
