//! A filled SVG element is the region that it paints, which its fill rule decides.

use super::curve::Curve;
use super::nest::{self, Ring};
use super::{Allowance, Stroke, shape};
use crate::document::Error;
use crate::show::scene::Point;
use i_overlay::core::fill_rule::FillRule;
use std::collections::BTreeMap;

/// Of an element's outlines, as each is compared with all that it paints.
const MOST_COMPARED: usize = 2_000;

/// The outlines of what one element paints, or `None` if those are its own outlines already.
pub fn painted(
    outlines: &[Stroke],
    tolerance: f64,
    allowance: &mut Allowance,
) -> Result<Option<Vec<Stroke>>, Error> {
    let Some(rule) = outlines[0].fill else {
        return Ok(None);
    };
    let rings = nest::rings(outlines, tolerance)?;
    if rings.iter().any(Ring::is_scribble) {
        return Ok(None);
    }
    let mut windings: BTreeMap<usize, i32> = BTreeMap::new();
    for (ring, parent) in nest::parents(&rings, (0..rings.len()).collect(), tolerance) {
        let around = parent.map_or(0, |parent| windings[&parent]);
        windings.insert(ring, around + rings[ring].area.signum() as i32);
    }
    let drawn: Vec<&[Point]> = rings.iter().map(Ring::points).collect();
    let region = shape::region(&drawn, rule, tolerance);
    let area = |rings: &[Ring]| rings.iter().map(|ring| ring.area.abs()).sum::<f64>();
    let noise = rings.iter().map(Ring::perimeter).sum::<f64>() * tolerance * 1e-2;
    if region.is_empty()
        || (region.len() == rings.len() && (area(&region) - area(&rings)).abs() <= noise)
    {
        return Ok(None);
    }
    let mut grown = Vec::new();
    for (ring, winding) in windings {
        let is_solid = if rule == FillRule::EvenOdd {
            winding % 2 != 0
        } else {
            winding != 0
        };
        grown.push(outlines[ring].flatten(tolerance, rings[ring].outside(is_solid), allowance)?);
    }
    // An outline that no other crosses is still its own, and keeps its curves.
    let own = Vec::from_iter(grown.iter().cloned().map(Ring::new).take(MOST_COMPARED));
    let kept = |ring: &Ring| own.iter().position(|own| own.repeats(ring, 2e-6));
    let grown: Vec<&[Point]> = grown.iter().map(Vec::as_slice).collect();
    let polygon = |ring: &Ring| Stroke {
        curves: ring.points().windows(2).map(Curve::bezier).collect(),
        name: outlines[0].name.clone(),
        ..outlines[0]
    };
    Ok(Some(
        shape::region(&grown, rule, tolerance)
            .into_iter()
            .map(|ring| kept(&ring).map_or_else(|| polygon(&ring), |index| outlines[index].clone()))
            .collect(),
    ))
}
