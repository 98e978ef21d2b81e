//! Finds the sheet in a drawing of parts that are already nested on one.
//!
//! Read plainly, such a drawing is one rectangle whose holes are the parts. It is a sheet when it has a
//! layer to itself, and holds several outlines of which some have holes of their own.

use super::Stroke;
use super::nest::{self, Ring};
use std::collections::BTreeSet;

/// The sheets' layer and their one size. `rings` are the outlines, flattened to `slack`.
pub fn find(outlines: &[Stroke], rings: &[Ring], slack: f64) -> Option<(usize, [f64; 2])> {
    let nesting = nest::parents(rings, (0..rings.len()).collect(), slack);
    let sheets: BTreeSet<usize> = nesting
        .iter()
        .filter(|(_, parent)| parent.is_none())
        .map(|&(ring, _)| ring)
        .collect();
    let first = *sheets.first()?;
    let (layer, extent) = (outlines[first].layer, rings[first].extent);
    let is_alike = |ring: &Ring| {
        let (length, width) = (ring.extent.width, ring.extent.height);
        (length - extent.width).abs() + (width - extent.height).abs() < 1e-6 * length
            && ring.is_rectangle()
    };
    let own_layer = outlines
        .iter()
        .enumerate()
        .all(|(ring, outline)| (outline.layer == layer) == sheets.contains(&ring));
    let on_sheets = nesting
        .iter()
        .filter(|(_, parent)| parent.is_some_and(|parent| sheets.contains(&parent)));
    let (parts, covered) = on_sheets.fold((0, 0.0), |(count, area), &(ring, _)| {
        (count + 1, area + rings[ring].area.abs())
    });
    // Counterbores are holes in holes too, but they take up little of their plate.
    let is_nest = parts > 1
        && sheets.len() + parts < rings.len()
        && covered > 0.2 * extent.width * extent.height;
    (own_layer && is_nest && sheets.iter().all(|&ring| is_alike(&rings[ring])))
        .then_some((layer, [extent.width, extent.height]))
}
