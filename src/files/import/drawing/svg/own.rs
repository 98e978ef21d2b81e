//! Reads a layout that Estiva wrote, at full precision and with its arcs, which usvg would not keep.

use super::INKSCAPE;
use crate::files::export::layout::BIN_LAYER;
use crate::files::export::layout::svg::SIGNATURE;
use crate::files::import::File;
use crate::files::import::drawing::curve::{Affine, Curve};
use crate::files::import::drawing::layers::{Colour, Finish, Layers, Style};
use crate::files::import::drawing::layout::Tag;
use crate::files::import::drawing::{Allowance, Drawing, Stroke, distance};
use crate::files::units::Unit;
use roxmltree::{Document, Node};
use std::f64::consts::TAU;
use svgtypes::{PathParser, PathSegment};

/// `None` if the file is not ours, or holds anything that we do not write.
pub fn read(tree: &Document, file: &File) -> Option<Drawing> {
    let root = tree.root_element();
    let mut drawing = Drawing {
        file: file.name.clone(),
        unit: Unit::of_length(root.attribute(SIGNATURE)?),
        precision: 1e-13,
        strokes: Vec::new(),
        layers: Layers::default(),
        bin: None,
    };
    let mut allowance = Allowance::default();
    for node in root.descendants().skip(1).filter(Node::is_element) {
        let number = |name: &str| node.attribute(name)?.parse::<f64>().ok();
        let layer = node.parent()?.attribute((INKSCAPE, "label"));
        let mut strokes = match node.tag_name().name() {
            _ if node.has_attribute("transform") || node.has_attribute("style") => return None,
            "g" => continue,
            "rect" if layer == Some(BIN_LAYER) => {
                drawing.bin = Some([number("width")?, number("height")?]);
                continue;
            }
            "circle" => {
                let place = Affine::scale(number("r")?, -number("r")?)
                    .then(Affine::shift([number("cx")?, number("cy")?]));
                vec![Stroke::new(Curve::arc(0.0, TAU, place), true)]
            }
            "path" => subpaths(node.attribute("d")?)?,
            _ => return None,
        };
        let [copy, degrees, flags] = Vec::from_iter(node.attribute("data-copy")?.split(' '))
            .try_into()
            .ok()?;
        let layer = drawing.layers.count(style(node, layer?)?);
        for stroke in &mut strokes {
            allowance.spend(stroke.curves.len()).ok()?;
            stroke
                .curves
                .iter_mut()
                .for_each(|curve| curve.transform(Affine::scale(1.0, -1.0)));
            (stroke.layer, stroke.name) = (
                layer,
                Some(node.attribute("data-part")?.chars().take(200).collect()),
            );
            stroke.shape = Some(copy.parse().ok()?);
            stroke.tag = Some(Tag {
                copy: stroke.shape?,
                rank: Some(drawing.strokes.len()),
                degrees: degrees
                    .parse()
                    .ok()
                    .filter(|degrees: &f64| degrees.is_finite())?,
                flags: flags.parse().ok()?,
            });
            drawing.strokes.push(stroke.clone());
        }
    }
    Some(drawing)
}

fn style(node: Node, layer: &str) -> Option<Style> {
    let paint: svgtypes::Color = node
        .attribute("fill")
        .or(node.attribute("stroke"))?
        .parse()
        .ok()?;
    let indexed = node.attribute("data-colour").map(|name| Colour {
        name: name.to_owned(),
        rgb: None,
    });
    Some(Style {
        colour: indexed.or(Some(Colour::of_rgb([paint.red, paint.green, paint.blue]))),
        finish: match (
            node.has_attribute("fill"),
            node.has_attribute("stroke-dasharray"),
        ) {
            (true, _) => Finish::Filled,
            (false, true) => Finish::Dashed,
            (false, false) => Finish::Solid,
        },
        ..Style::of_layer(layer)
    })
}

fn subpaths(data: &str) -> Option<Vec<Stroke>> {
    let (mut strokes, mut at) = (Vec::<Stroke>::new(), [0.0; 2]);
    for segment in PathParser::from(data) {
        let (to, curves) = match segment.ok()? {
            PathSegment::MoveTo { abs: true, x, y } => {
                strokes.push(Stroke::new(Vec::new(), false));
                ([x, y], Vec::new())
            }
            PathSegment::ClosePath { .. } => {
                strokes.last_mut()?.closed = true;
                (at, Vec::new())
            }
            PathSegment::LineTo { abs: true, x, y } => ([x, y], vec![Curve::bezier(&[at, [x, y]])]),
            PathSegment::Quadratic {
                abs: true,
                x1,
                y1,
                x,
                y,
            } => ([x, y], vec![Curve::bezier(&[at, [x1, y1], [x, y]])]),
            PathSegment::CurveTo {
                abs: true,
                x1,
                y1,
                x2,
                y2,
                x,
                y,
            } => (
                [x, y],
                vec![Curve::bezier(&[at, [x1, y1], [x2, y2], [x, y]])],
            ),
            PathSegment::EllipticalArc {
                abs: true,
                rx,
                ry,
                large_arc: false,
                sweep,
                x,
                y,
                ..
            } if rx == ry && rx > 0.0 => {
                let bulge =
                    libm::tan(libm::asin((distance(at, [x, y]) / (2.0 * rx)).min(1.0)) / 2.0);
                (
                    [x, y],
                    Curve::bulged(at, [x, y], if sweep { bulge } else { -bulge }),
                )
            }
            _ => return None,
        };
        strokes.last_mut()?.curves.extend(curves);
        at = to;
    }
    strokes.retain(|stroke| !stroke.curves.is_empty());
    Some(strokes)
}
