//! Gives each mark to the part that it lies on.

use super::Stroke;
use super::nest::{Grid, Ring};

pub struct Plates<'a> {
    rings: &'a [Ring],
    /// Each part's outer ring.
    outers: Vec<usize>,
    grid: Grid,
    slack: f64,
}

impl<'a> Plates<'a> {
    pub fn new(rings: &'a [Ring], outers: Vec<usize>, slack: f64) -> Self {
        let mut grid = Grid::over(outers.iter().map(|&ring| rings[ring].extent));
        let mut parts: Vec<usize> = (0..outers.len()).collect();
        parts.sort_by(|&a, &b| {
            rings[outers[b]]
                .area
                .abs()
                .total_cmp(&rings[outers[a]].area.abs())
        });
        parts
            .into_iter()
            .for_each(|part| grid.insert(part, rings[outers[part]].extent));
        Self {
            rings,
            outers,
            grid,
            slack,
        }
    }

    /// The smallest part under the middle or an end of a few of the stroke's curves.
    pub fn under(&self, stroke: &Stroke) -> Option<usize> {
        let curves = stroke
            .curves
            .iter()
            .step_by(stroke.curves.len().div_ceil(4));
        let mut points = curves.flat_map(|curve| [curve.middle(), curve.start(), curve.end()]);
        points.find_map(|point| {
            (self.grid.at(point))
                .find(|&part| self.rings[self.outers[part]].holds(point, self.slack))
        })
    }
}
