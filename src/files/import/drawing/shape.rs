//! Makes a sound polygon with holes of a part's flattened rings.

use super::distance;
use super::nest::Ring;
use crate::document::Text;
use crate::show::scene::{Extent, Point};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

/// An outline and its holes, in millionths, with the outline's least x and y at 0.
pub type Shape = Vec<Vec<[i64; 2]>>;

/// Rounds the rings to `step` millionths and cuts the holes out, which also removes the small crossings
/// that flattening leaves in tight corners. An error says why there is no part, as when it is on
/// average less than `thinnest` thick.
pub fn resolve(
    rings: &[Vec<Point>],
    step: i64,
    tolerance: f64,
    thinnest: f64,
) -> Result<Shape, Text> {
    let corner = Extent::around(rings[0].iter().copied());
    let steps = |length: f64| (length * 1e6 / step as f64).round() as i64;
    let mut overlay =
        Overlay::<i64>::new_custom(rings[0].len(), IntOverlayOptions::ogc(), Default::default());
    for (rank, ring) in rings.iter().enumerate() {
        let mut points: Vec<IntPoint<i64>> = without_straight_corners(ring)
            .map(|[x, y]| IntPoint::new(steps(x - corner.x), steps(y - corner.y)))
            .collect();
        if super::signed_area(ring) < 0.0 {
            points.reverse();
        }
        overlay.add_contour(
            &points,
            if rank == 0 {
                ShapeType::Subject
            } else {
                ShapeType::Clip
            },
        );
    }
    let in_millionths = |ring: Vec<IntPoint<i64>>| {
        ring.into_iter()
            .map(|point| [point.x * step, point.y * step])
            .collect::<Vec<_>>()
    };
    let thickness = |ring: &[[i64; 2]]| {
        thickness(&Ring::new(
            ring.iter()
                .map(|point| point.map(|value| value as f64 / 1e6))
                .collect(),
        ))
    };
    let is_speck = |ring: &[[i64; 2]]| thickness(ring) < tolerance / 2.0;
    let mut shapes: Vec<Shape> = overlay
        .overlay(OverlayRule::Difference, FillRule::NonZero)
        .into_iter()
        .map(|shape| shape.into_iter().map(in_millionths).collect())
        .collect();
    if shapes.len() > 1 {
        shapes.retain(|shape| !is_speck(&shape[0]));
    }
    let mut shape = match shapes.len() {
        0 => {
            return Err(text!(
                "an outline that encloses nothing",
                "um contorno que não cerca nada"
            ));
        }
        1 if thickness(&shapes[0][0]) < thinnest => {
            return Err(text!(
                "a speck too thin to be a part",
                "um fragmento fino demais para ser uma peça"
            ));
        }
        1 => shapes.remove(0),
        _ => {
            return Err(text!(
                "an outline that crosses itself, or that its holes cut apart",
                "um contorno que cruza a si mesmo, ou que os furos partem"
            ));
        }
    };
    // A hole that is a speck, or that touches another ring, is filled, which can only make the part larger.
    let mut corners: std::collections::BTreeSet<[i64; 2]> = shape[0].iter().copied().collect();
    let mut holes = shape.split_off(1);
    holes.retain(|hole| !is_speck(hole) && hole.iter().all(|&point| corners.insert(point)));
    // One spelling for each shape, so that copies compare equal.
    for ring in shape.iter_mut().chain(&mut holes) {
        let first = (0..ring.len())
            .min_by_key(|&index| ring[index])
            .unwrap_or(0);
        ring.rotate_left(first);
    }
    holes.sort();
    shape.extend(holes);
    Ok(shape)
}

/// The mean thickness of what a ring encloses.
fn thickness(ring: &Ring) -> f64 {
    2.0 * ring.area.abs() / ring.perimeter()
}

/// The outlines and holes of what the rings paint under a fill rule, without the specks of flattening.
pub fn region(rings: &[&[Point]], rule: FillRule, tolerance: f64) -> Vec<Ring> {
    let corner = Extent::around(rings.iter().copied().flatten().copied());
    let millionths = |length: f64| (length * 1e6).round() as i64;
    let mut overlay =
        Overlay::<i64>::new_custom(rings[0].len(), IntOverlayOptions::ogc(), Default::default());
    for ring in rings {
        let points = ring
            .iter()
            .map(|&[x, y]| IntPoint::new(millionths(x - corner.x), millionths(y - corner.y)));
        overlay.add_contour(&points.collect::<Vec<_>>(), ShapeType::Subject);
    }
    let ring = |points: Vec<IntPoint<i64>>| {
        let point = |point: &IntPoint<i64>| {
            [
                corner.x + point.x as f64 / 1e6,
                corner.y + point.y as f64 / 1e6,
            ]
        };
        Ring::new(points.iter().map(point).collect())
    };
    let mut region: Vec<Ring> = overlay
        .overlay(OverlayRule::Subject, rule)
        .into_iter()
        .flatten()
        .map(ring)
        .collect();
    if region.len() > rings.len() {
        region.retain(|ring| thickness(ring) >= tolerance / 2.0);
    }
    region
}

/// Where two pieces of a curve meet, the polygon runs straight on.
fn without_straight_corners(ring: &[Point]) -> impl Iterator<Item = Point> {
    let ring =
        &ring[usize::from(ring.len() > 1 && distance(ring[0], ring[ring.len() - 1]) < 1e-7)..];
    let bends = move |&index: &usize| {
        let [a, b, c] = [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
        let (before, after) = (distance(a, b), distance(b, c));
        let onwards = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) > 0.0;
        !(onwards && super::signed_area(&[a, b, c]).abs() < 1e-9 * before * after)
    };
    (0..ring.len()).filter(bends).map(|index| ring[index])
}
