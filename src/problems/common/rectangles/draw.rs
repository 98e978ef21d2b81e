//! Items as shapes and as rows.

use super::{Item, Placed};
use crate::document::{Decimal, Text};
use crate::problems::common::Area;
use crate::show::scene::{Ink, Shape, Theme, Tip};
use crate::show::{Cell, Row, Table};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// A colour that more stops share names the first ones, and counts the rest.
const MOST_STOPS_NAMED: usize = 3;

fn series(stop: u32) -> usize {
    stop.saturating_sub(1) as usize
}

/// A copy in the colour of its stop, labelled with that and its name, and described on hover.
pub fn cargo(copy: &Placed) -> Shape {
    let Area {
        left,
        bottom,
        right,
        top,
    } = copy.area;
    let (width, height) = (right - left, top - bottom);
    let (id, stop, rotated) = (copy.item.id.clone(), copy.item.stop, copy.rotated);
    let label = format!("{stop} · {id}");
    let tip = Tip::new(move || {
        let mut parts = vec![text!(
            "{id}: {width} × {height} at ({left}, {bottom}), stop {stop}",
            "{id}: {width} × {height} em ({left}, {bottom}), parada {stop}"
        )];
        parts.extend(rotated.then(|| text!("turned", "girado")));
        Text::join(&parts, ", ")
    });
    Shape::rectangle(
        left.to_f64(),
        bottom.to_f64(),
        width.to_f64(),
        height.to_f64(),
    )
    .cargo(series(stop))
    .label(label)
    .tip(tip)
    .placement(copy.index)
}

/// Each colour with its stops. On a long route colours repeat, and the items' labels tell those stops apart.
pub fn stop_legend(items: &[Item]) -> Vec<(Ink, Text)> {
    let stops: BTreeSet<u32> = items
        .iter()
        .filter(|item| item.quantity > 0)
        .map(|item| item.stop)
        .collect();
    let mut colours: Vec<(Ink, Vec<u32>)> = Vec::new();
    for &stop in &stops {
        let ink = Ink::Series(series(stop));
        let looks_alike = |other: Ink| other.colour(Theme::Light) == ink.colour(Theme::Light);
        match colours.iter_mut().find(|entry| looks_alike(entry.0)) {
            Some((_, sharing)) => sharing.push(stop),
            None => colours.push((ink, vec![stop])),
        }
    }
    let entry = |(rank, (ink, sharing)): (usize, (Ink, Vec<u32>))| {
        let words = match sharing[..] {
            [stop] if rank == 0 && stops.len() > 1 => {
                text!("stop {stop}: first off", "parada {stop}: sai primeiro")
            }
            [stop] => text!("stop {stop}", "parada {stop}"),
            _ => several_stops(&sharing),
        };
        (ink, words)
    };
    colours.into_iter().enumerate().map(entry).collect()
}

fn several_stops(stops: &[u32]) -> Text {
    let (named, rest) = stops.split_at(MOST_STOPS_NAMED.min(stops.len() - 1));
    let named = named
        .iter()
        .map(u32::to_string)
        .collect::<Vec<_>>()
        .join(", ");
    match (rest, rest.len()) {
        ([last], _) => text!("stops {named} and {last}", "paradas {named} e {last}"),
        (_, more) => text!(
            "stops {named} and {more} more",
            "paradas {named} e mais {more}"
        ),
    }
}

/// The copies in an order in which each can be put in place: the last stop first, then by y.
pub fn loading_table(placed: &[Placed], along_y: Text) -> Table {
    let mut sequence: Vec<&Placed> = placed.iter().collect();
    sequence.sort_by_key(|copy| (Reverse(copy.item.stop), copy.area.bottom, copy.area.left));
    let row = |(step, copy): (usize, &&Placed)| {
        let (width, height) = copy.item.size(copy.rotated);
        let stop = Decimal::whole(copy.item.stop.into());
        let mut cells = vec![Cell::count(step + 1), Cell::Name(copy.item.id.clone())];
        cells.extend([stop, copy.area.left, copy.area.bottom, width, height].map(Cell::Number));
        cells.push(Cell::yes_or_no(copy.rotated));
        Row {
            cells,
            placement: Some(copy.index),
        }
    };
    Table {
        title: text!("Loading order", "Ordem de carregamento"),
        columns: vec![
            text!("Step", "Passo"),
            text!("Item", "Item"),
            text!("Stop", "Parada"),
            Text::verbatim("x"),
            Text::verbatim("y"),
            text!("Width", "Largura"),
            along_y,
            text!("Turned", "Girado"),
        ],
        rows: sequence.iter().enumerate().map(row).collect(),
    }
}
