//! A part's lines as the drawing has them, for the instance's `drawing`.
//!
//! The readers turn every curve into rational Béziers, and usvg turns arcs into cubics. Here arcs and circles are told
//! apart again, since a cutter follows those more truly than a spline.

use super::curve::Curve;
use super::layers::{Finish, Style};
use super::{Stroke, distance};
use crate::files::export::layout::{CUT_LAYER, MARK_LAYER};
use crate::show::path::{Contour, Path, Segment};
use crate::show::scene::Point;
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// Arcs are joined up to this share of a turn, beyond which the bulge soon grows without bound.
const LONGEST_ARC: f64 = 0.9;

/// Where a part's coordinates start, and what they are rounded to.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: Point,
    pub step: f64,
    /// Whether the file's arcs have become cubics.
    pub has_cubic_arcs: bool,
}

#[derive(Clone, Copy)]
struct Arc {
    centre: Point,
    radius: f64,
    /// In radians, counter-clockwise.
    sweep: f64,
}

impl Frame {
    fn round(&self, length: f64) -> f64 {
        (length / self.step).round() * self.step
    }

    fn place(&self, point: Point) -> Point {
        [0, 1].map(|axis| self.round(point[axis] - self.origin[axis]))
    }

    /// A curve is an arc if it has the control points and weights of the arc that sets out as it does.
    fn arc(&self, curve: &Curve) -> Option<Arc> {
        let controls = curve.weighted();
        let (from, to) = (curve.start(), curve.end());
        let (chord, length) = ([to[0] - from[0], to[1] - from[1]], distance(from, to));
        // The angle and the length of the handle at each end, as seen along the chord.
        let handle = |[x, y]: Point, sign: f64| {
            let angle = libm::atan2(x * chord[1] - y * chord[0], x * chord[0] + y * chord[1]);
            (sign * angle, libm::hypot(x, y))
        };
        let (first, last) = (controls[1].0, controls[controls.len() - 2].0);
        let handles = [
            handle([first[0] - from[0], first[1] - from[1]], 1.0),
            handle([to[0] - last[0], to[1] - last[1]], -1.0),
        ];
        let half = (handles[0].0 + handles[1].0) / 2.0;
        let radius = length / 2.0 / libm::sin(half);
        let (reach, slack) = match controls[..] {
            [_, (_, middle), (_, end)]
                if (middle / end.sqrt() - libm::cos(half)).abs() < 1e-9 && middle < end.sqrt() =>
            {
                (radius * libm::tan(half), 1e-7 * length)
            }
            [_, (_, 1.0), (_, 1.0), (_, 1.0)] if self.has_cubic_arcs && half.abs() > 0.02 => (
                radius * libm::tan(half / 2.0) * 4.0 / 3.0,
                1e-4 * length + self.step / 2.0,
            ),
            _ => return None,
        };
        let is_true =
            |&(angle, own): &(f64, f64)| libm::hypot((angle - half) * reach, own - reach) <= slack;
        let rise = 0.5 / libm::tan(half);
        (half.abs() < 0.26 * TAU && handles.iter().all(is_true)).then(|| Arc {
            centre: [
                from[0] + chord[0] / 2.0 - chord[1] * rise,
                from[1] + chord[1] / 2.0 + chord[0] * rise,
            ],
            radius: radius.abs(),
            sweep: 2.0 * half,
        })
    }

    fn is_one_circle(&self, a: Arc, b: Arc) -> bool {
        let slack = self.step + a.radius * if self.has_cubic_arcs { 1e-4 } else { 1e-7 };
        a.sweep * b.sweep > 0.0
            && distance(a.centre, b.centre) + (a.radius - b.radius).abs() <= slack
    }

    fn circle(&self, stroke: &Stroke, arcs: &[Option<Arc>]) -> Option<Path> {
        let arcs: Vec<Arc> = arcs.iter().copied().collect::<Option<_>>()?;
        let sweep: f64 = arcs.iter().map(|arc| arc.sweep).sum();
        let mean =
            |of: &dyn Fn(usize) -> f64| (0..arcs.len()).map(of).sum::<f64>() / arcs.len() as f64;
        let centre = [0, 1].map(|axis| mean(&|index| arcs[index].centre[axis]));
        let radius = self.round(mean(&|index| {
            distance(centre, stroke.curves[index].start())
        }));
        let is_whole = (sweep.abs() - TAU).abs() < 1e-2
            && distance(stroke.ends()[0], stroke.ends()[1]) <= self.step;
        (is_whole && radius > 0.0 && arcs.iter().all(|&arc| self.is_one_circle(arcs[0], arc))).then(
            || Path::Circle {
                centre: self.place(centre),
                radius,
            },
        )
    }

    fn path(&self, stroke: &Stroke, is_closed: bool) -> Path {
        let arcs: Vec<Option<Arc>> = stroke.curves.iter().map(|curve| self.arc(curve)).collect();
        if let Some(circle) = self.circle(stroke, &arcs) {
            return circle;
        }
        let start = self.place(stroke.ends()[0]);
        let (mut segments, mut at, mut last_arc) = (Vec::new(), start, None::<Arc>);
        for (curve, mut arc) in stroke.curves.iter().zip(arcs) {
            // Chained curves may leave a hair's gap, which a line then crosses.
            if distance(at, self.place(curve.start())) > 2.0 * self.step {
                segments.push(Segment::Line(self.place(curve.start())));
                last_arc = None;
            }
            at = self.place(curve.end());
            if let (Some(arc), Some(last)) = (&mut arc, last_arc)
                && self.is_one_circle(last, *arc)
                && (last.sweep + arc.sweep).abs() < LONGEST_ARC * TAU
            {
                arc.sweep += last.sweep;
                segments.pop();
            }
            last_arc = arc;
            segments.push(match (arc, &curve.weighted()[1..]) {
                (Some(arc), _) => Segment::Arc {
                    to: at,
                    bulge: libm::tan(arc.sweep / 4.0),
                },
                (None, [_]) => Segment::Line(at),
                (None, controls) => Segment::Bezier(
                    controls
                        .iter()
                        .map(|&(point, weight)| (self.place(point), weight))
                        .collect(),
                ),
            });
        }
        if is_closed && segments.len() > 2 && segments.last() == Some(&Segment::Line(start)) {
            segments.pop();
        }
        Path::Chain {
            start,
            segments,
            is_closed,
        }
    }

    pub fn contour(&self, stroke: &Stroke, style: &Style, is_mark: bool) -> Contour {
        let colour = style.colour.as_ref().and_then(|colour| match colour.rgb {
            Some([0, 0, 0]) => None,
            Some([red, green, blue]) => Some(format!("#{red:02x}{green:02x}{blue:02x}")),
            None => colour.name.starts_with("aci").then(|| colour.name.clone()),
        });
        let is_default = style.layer == if is_mark { MARK_LAYER } else { CUT_LAYER };
        Contour {
            path: self.path(stroke, !is_mark || stroke.is_closed()),
            is_mark,
            layer: style
                .layer
                .chars()
                .take(if is_default { 0 } else { 200 })
                .collect(),
            colour,
            is_dashed: style.finish == Finish::Dashed,
            is_filled: is_mark && style.finish == Finish::Filled,
        }
    }
}

/// The item's `drawing`, unless its polygon says as much.
pub fn to_field(contours: &[Contour]) -> Option<Value> {
    let is_plain = |contour: &Contour| {
        matches!(contour.layer.as_str(), "" | "0")
            && !(contour.is_mark || contour.is_dashed || contour.colour.is_some())
            && matches!(&contour.path, Path::Chain { segments, .. } if segments.iter().all(|one| matches!(one, Segment::Line(_))))
    };
    let entry = |contour: &Contour| {
        let mut entry = json!({"path": contour.path.to_string()});
        let style = [(contour.is_dashed, "dashed"), (contour.is_filled, "filled")]
            .into_iter()
            .find(|style| style.0);
        let fields = [
            (
                "layer",
                json!(Some(&contour.layer).filter(|layer| !layer.is_empty())),
            ),
            ("colour", json!(contour.colour)),
            ("style", json!(style.map(|style| style.1))),
            ("mark", json!(contour.is_mark.then_some(true))),
        ];
        for (name, value) in fields.into_iter().filter(|field| !field.1.is_null()) {
            entry[name] = value;
        }
        entry
    };
    (!contours.iter().all(is_plain)).then(|| contours.iter().map(entry).collect())
}
