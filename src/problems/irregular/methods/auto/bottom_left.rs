//! The second plan: the largest part first, each at the first free cells of a raster.
//!
//! Scanning every bin for every part would take quadratic time. Room that the last few parts passed
//! over is unlikely to suit the next, so the scan starts where they went, and goes back to the first
//! bin only once the parts have become clearly smaller.

use super::packing::{Bins, PackedPart, few_rotations};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::{Point, Rect};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use crate::problems::irregular::raster::{self, MOST_CELLS, Sheet, Stamp};
use crate::search::Budget;
use std::collections::VecDeque;

/// Adds the copies that `bins` lack. `None` if the budget or the memory runs out.
pub fn pack(instance: &Irregular, mut bins: Bins, budget: &Budget) -> Option<Bins> {
    let mut left: Vec<usize> = instance.items.iter().map(|item| item.quantity).collect();
    bins.iter()
        .flatten()
        .for_each(|packed| left[packed.item] -= 1);
    if left.iter().all(|&copies| copies == 0) {
        return Some(bins);
    }
    let fineness = (budget.work_left().min(SETTINGS.raster_work) as f64
        / SETTINGS.raster_work_per_cell
        / instance.copies() as f64)
        .clamp(SETTINGS.raster_fineness[0], SETTINGS.raster_fineness[1]);
    let pitch = raster::pitch_for(instance, fineness);
    // Cells are stretched a little, so that the bin is a whole number of them.
    let cells = [instance.room.x, instance.room.y].map(|side| (side / pitch).ceil());
    let pitch = Point::new(instance.room.x / cells[0], instance.room.y / cells[1]);
    let most_bins = (MOST_CELLS / (cells[0] * (cells[1] + 64.0))) as usize;
    let cells = cells.map(|count| count as i32);

    let mut order: Vec<_> = instance
        .wanted()
        .filter(|(index, _)| left[*index] > 0)
        .collect();
    order.sort_by(|a, b| bulk(b.1).total_cmp(&bulk(a.1)));
    let marked = |bin: &Vec<PackedPart>| marked(instance, bin, pitch, cells, budget);
    let mut sheets: Vec<Sheet> = bins
        .iter()
        .take(most_bins)
        .map(marked)
        .collect::<Option<_>>()?;
    if sheets.len() < bins.len() {
        return None;
    }
    let mut recent: VecDeque<(usize, i32)> = VecDeque::new();
    let mut bulk_at_last_full_scan = f64::INFINITY;
    for (index, item) in order {
        let stamps = stamps(instance, item, pitch, cells, budget)?;
        if bulk(item) < SETTINGS.raster_rescan_ratio * bulk_at_last_full_scan {
            bulk_at_last_full_scan = bulk(item);
            recent.push_back((0, 0));
        }
        let (mut bin, mut line) = recent.iter().copied().min().unwrap_or_default();
        for _ in 0..left[index] {
            let (place, (rotation, stamp)) = loop {
                if bin == sheets.len() {
                    sheets.push(Sheet::new(cells));
                    bins.push(Vec::new());
                }
                if let Some(found) = best_place(&sheets[bin], &stamps, line, budget) {
                    break found;
                }
                if !budget.spend(1) || bins[bin].is_empty() || bin >= most_bins {
                    return None;
                }
                (bin, line) = (bin + 1, 0);
            };
            sheets[bin].take(stamp, place);
            let corner = Point::new(f64::from(place[0]) * pitch.x, f64::from(place[1]) * pitch.y);
            bins[bin].push(PackedPart {
                item: index,
                rotation: *rotation,
                corner,
            });
            line = (place[0] - stamp.size[0].max(stamp.size[1])).max(0);
            recent.push_back((bin, line));
        }
        recent.drain(..recent.len().saturating_sub(SETTINGS.raster_memory));
    }
    Some(bins)
}

/// A sheet with the cells taken that the parts meet, wherever they lie.
fn marked(
    instance: &Irregular,
    bin: &[PackedPart],
    pitch: Point,
    cells: [i32; 2],
    budget: &Budget,
) -> Option<Sheet> {
    let (mut sheet, slack) = (
        Sheet::new(cells),
        raster::slack(instance, pitch.x.max(pitch.y)),
    );
    let whole = Rect::new(Point::ZERO, cells.map(f64::from).into());
    for packed in bin {
        let (item, rotation) = (&instance.items[packed.item], packed.rotation);
        let mut rings = item.rings_at(rotation.turn(), packed.corner - rotation.bounds.low);
        for point in rings.iter_mut().flatten() {
            *point = whole.nearest(Point::new(point.x / pitch.x, point.y / pitch.y));
        }
        let stamp = Stamp::new(&rings, Point::ZERO, slack);
        sheet.take(&stamp, [0, 0]);
        if !budget.spend(1 + (item.vertices() / 15 + stamp.runs.len() / 6) as u64) {
            return None;
        }
    }
    Some(sheet)
}

/// Between the part's area and its box's, so that a frame comes before what fits in it.
pub fn bulk(item: &Item) -> f64 {
    let size = item.fitting[0].bounds.size();
    item.area + size.x * size.y
}

fn stamps(
    instance: &Irregular,
    item: &Item,
    pitch: Point,
    cells: [i32; 2],
    budget: &Budget,
) -> Option<Vec<(Rotation, Stamp)>> {
    let in_cells = |point: Point| Point::new(point.x / pitch.x, point.y / pitch.y);
    let gap = in_cells(Point::both(instance.gap).min(instance.room));
    let slack = raster::slack(instance, pitch.x.max(pitch.y));
    let stamp = |rotation: Rotation| {
        let mut rings = item.rings_in(rotation);
        // A part as large as the bin may stick out by rounding.
        rings
            .iter_mut()
            .flatten()
            .for_each(|point| *point = in_cells(*point).min(cells.map(f64::from).into()));
        let stamp = Stamp::new(&rings, gap, slack);
        budget
            .spend(1 + (item.vertices() / 15 + stamp.halo.len() / 6) as u64)
            .then_some((rotation, stamp))
    };
    few_rotations(instance, item).map(stamp).collect()
}

/// Of each rotation's first place, the one whose middle is leftmost.
fn best_place<'a>(
    sheet: &Sheet,
    stamps: &'a [(Rotation, Stamp)],
    first_line: i32,
    budget: &Budget,
) -> Option<([i32; 2], &'a (Rotation, Stamp))> {
    let (mut best, mut middle) = (None, i32::MAX);
    for entry in stamps {
        let half = entry.1.size[0] / 2;
        if let Some(place) =
            sheet.first_fit(&entry.1, first_line..middle - half, 0..i32::MAX, budget)
        {
            (best, middle) = (Some((place, entry)), place[0] + half);
        }
    }
    best
}
