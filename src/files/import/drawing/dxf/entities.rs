//! The geometry of a DXF's entities.

use super::records::Record;
use crate::files::import::drawing::curve::{Affine, Curve};
use crate::files::import::drawing::{Stroke, span};
use crate::show::scene::{Extent, Point};
use std::f64::consts::TAU;

const CLOSED: u32 = 1;
const SOLID_POLYLINE: u32 = 8;
const MESH: u32 = 16 | 64;
/// A vertex that only steers a smoothed polyline.
const FRAME_VERTEX: u32 = 16;

/// The steepest rise, over its run, that is taken for sloppy drawing.
const STEEPEST: f64 = 0.01;

/// Whether it leaves the drawing's plane, so that seen from above it is too short.
pub fn is_tilted(entity: &Record, followers: &[Record]) -> bool {
    let placed = |record: &Record, code: u16| {
        let heights = record.reals(code + 20).chain(std::iter::repeat(0.0));
        record.points(code).zip(heights).collect::<Vec<_>>()
    };
    let points = match entity.kind {
        "LINE" => [10, 11]
            .map(|code| (entity.point(code), entity.real(code + 20, 0.0)))
            .to_vec(),
        "SPLINE" => placed(entity, if is_fitted(entity) { 11 } else { 10 }),
        "POLYLINE" if entity.has_flag(SOLID_POLYLINE) => {
            let vertices = followers.iter().filter(|vertex| vertex.kind == "VERTEX");
            vertices.flat_map(|vertex| placed(vertex, 10)).collect()
        }
        _ => return plane(entity).is_none(),
    };
    let run = span(Extent::around(points.iter().map(|point| point.0)));
    points
        .iter()
        .any(|point| (point.1 - points[0].1).abs() > (run * STEEPEST).max(1e-6))
}

/// From an entity's own plane to the drawing's. A mirrored entity is seen from below, and `None` is tilted.
pub fn plane(entity: &Record) -> Option<Affine> {
    let flat = entity.real(210, 0.0).abs() + entity.real(220, 0.0).abs() < 1e-6;
    flat.then(|| Affine::scale(entity.real(230, 1.0).signum(), 1.0))
}

/// `None` for what is no outline, or is malformed. `followers` are a polyline's vertices.
pub fn stroke(entity: &Record, followers: &[Record]) -> Option<Stroke> {
    let closed = entity.has_flag(CLOSED);
    let circle = || {
        let radius = entity.real(40, 0.0);
        Some(
            Affine::scale(radius, radius)
                .then(Affine::shift(entity.point(10)))
                .then(plane(entity)?),
        )
    };
    let (curves, closed) = match entity.kind {
        "LINE" => (
            vec![Curve::bezier(&[entity.point(10), entity.point(11)])],
            false,
        ),
        "CIRCLE" => (Curve::arc(0.0, TAU, circle()?), true),
        "ARC" => arc(
            entity.real(50, 0.0).to_radians(),
            entity.real(51, 360.0).to_radians(),
            circle()?,
        ),
        "ELLIPSE" => {
            let ([x, y], [across, up]) = (entity.point(10), entity.point(11));
            let ratio = entity.real(40, 1.0) * plane(entity)?.0[0];
            arc(
                entity.real(41, 0.0),
                entity.real(42, TAU),
                Affine([across, up, -up * ratio, across * ratio, x, y]),
            )
        }
        "LWPOLYLINE" => (polyline(&entity.vertices(), closed, plane(entity)?), closed),
        "POLYLINE" if !entity.has_flag(MESH) => {
            let vertices = followers
                .iter()
                .filter(|vertex| vertex.kind == "VERTEX" && !vertex.has_flag(FRAME_VERTEX));
            let vertices: Vec<_> = vertices
                .map(|vertex| (vertex.point(10), vertex.real(42, 0.0)))
                .collect();
            let plane = if entity.has_flag(SOLID_POLYLINE) {
                Affine::scale(1.0, 1.0)
            } else {
                plane(entity)?
            };
            (polyline(&vertices, closed, plane), closed)
        }
        "SPLINE" => (spline(entity)?, closed),
        _ => return None,
    };
    (!curves.is_empty()).then(|| Stroke::new(curves, closed))
}

fn arc(start: f64, end: f64, place: Affine) -> (Vec<Curve>, bool) {
    let sweep = (end - start).rem_euclid(TAU);
    let whole = (end - start).abs() > 1.0 && !(1e-6..TAU - 1e-6).contains(&sweep);
    (
        Curve::arc(start, if whole { TAU } else { sweep }, place),
        whole,
    )
}

fn polyline(vertices: &[(Point, f64)], closed: bool, plane: Affine) -> Vec<Curve> {
    let next = vertices
        .iter()
        .skip(1)
        .chain(vertices.first().filter(|_| closed));
    let edges = vertices
        .iter()
        .zip(next)
        .filter(|(from, to)| from.0 != to.0);
    let mut curves: Vec<Curve> = edges
        .flat_map(|(&(from, bulge), &(to, _))| Curve::bulged(from, to, bulge))
        .collect();
    curves.iter_mut().for_each(|curve| curve.transform(plane));
    curves
}

pub fn is_fitted(entity: &Record) -> bool {
    entity.kind == "SPLINE" && entity.text(10).is_none()
}

fn spline(entity: &Record) -> Option<Vec<Curve>> {
    if is_fitted(entity) {
        let mut points: Vec<Point> = entity.points(11).collect();
        points.dedup();
        let closed = entity.has_flag(CLOSED);
        if closed && points.first() == points.last() {
            points.pop();
        }
        return Some(Curve::through(
            &points,
            closed,
            [12, 13].map(|code| entity.points(code).next()),
        ));
    }
    let weights = entity.reals(41).chain(std::iter::repeat(1.0));
    let controls: Vec<_> = entity
        .points(10)
        .zip(weights)
        .map(|([x, y], weight)| [x * weight, y * weight, weight])
        .collect();
    Curve::spline(
        entity.real(71, 3.0) as usize,
        &controls,
        &entity.reals(40).collect::<Vec<_>>(),
    )
}
