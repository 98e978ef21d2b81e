//! Parts and bins as cells (the paper's section 2.1). A part takes every cell that its interior
//! meets, so parts whose cells are apart do not overlap.

mod sheet;
mod stamp;

pub(super) use sheet::Sheet;
pub(super) use stamp::{Run, Stamp, cells_taken};

use super::geometry::Point;
use super::instance::Irregular;

/// All bins together may have this many cells, which take 125 MB.
pub(super) const MOST_CELLS: f64 = 1e9;

/// A cell size that gives a middling part about `cells` cells a side, as far as memory allows.
pub(super) fn pitch_for(instance: &Irregular, cells: f64) -> f64 {
    let mut areas: Vec<f64> = instance
        .wanted()
        .flat_map(|(_, item)| vec![item.area; item.quantity])
        .collect();
    areas.sort_by(f64::total_cmp);
    let middling = areas
        .get(areas.len() / 2)
        .copied()
        .unwrap_or(instance.room_area());
    let Point { x, y } = instance.room;
    let wanted = middling.sqrt().min(x.min(y)) / cells;
    if instance.is_roll() {
        return wanted.max((instance.room_area() / 4e7).sqrt()).max(x / 1e6);
    }
    let all_bins = instance.room_area() * areas.len() as f64;
    wanted
        .max((instance.room_area() / 4e6).sqrt())
        .max((all_bins / MOST_CELLS).sqrt().min(wanted * 4.0))
        .max(x.max(y) / 16_384.0)
}

/// The instance's `grid`, or else a round number: 1, 2 or 5 times a power of ten.
pub(super) fn grid(instance: &Irregular) -> f64 {
    instance.grid.unwrap_or_else(|| {
        let wanted = pitch_for(instance, 14.0);
        let powers = (0..20).scan(1.0, |power, _| {
            Some(std::mem::replace(power, *power * 10.0))
        });
        let round = powers.flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * power / 1e12));
        round
            .take_while(|&size| size <= wanted)
            .last()
            .unwrap_or(wanted)
    })
}

/// The share of a cell that counts as rounding.
pub(super) fn slack(instance: &Irregular, pitch: f64) -> f64 {
    (instance.tolerance / 10.0 / pitch).min(1e-4)
}
