//! SVG, through usvg, which applies styles, clones, transforms and units.
//!
//! A filled element paints as one solid thing, so it is a shape of its own, and its inner subpaths are
//! its holes. Unfilled elements are cutting lines, which chain and nest with each other as in a DXF.

mod own;
mod skipped;
mod unit;

use super::curve::{Affine, Curve};
use super::layers::{self, Colour, Finish, Layers, Style};
use super::{Allowance, Drawing, Stroke, extent, purpose, signed_area, span};
use crate::document::{Error, Text};
use crate::files::import::decode::DEEPEST;
use crate::files::import::{Choices, File, Reading};
use i_overlay::core::fill_rule::FillRule;
use roxmltree::Document;
use std::collections::BTreeMap;
use usvg::tiny_skia_path::PathSegment;

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// The layer of the shapes that paint nothing.
const HIDDEN_LAYER: &str = "hidden";
/// usvg computes in `f32`.
const PRECISION: f64 = 1e-6;

#[derive(Default)]
struct Collector<'a> {
    /// The layers' names, by the ids of their groups.
    names: BTreeMap<&'a str, &'a str>,
    strokes: Vec<Stroke>,
    layers: Layers,
    allowance: Allowance,
    paths: usize,
    /// The ids of the paths that paint nothing.
    hidden: Vec<String>,
    clipped: bool,
}

/// What a group hands down.
#[derive(Clone, Copy)]
struct Context<'a> {
    place: Affine,
    layer: &'a str,
    is_transparent: bool,
}

pub fn svg(tree: &Document, file: &File, reading: &mut Reading) -> Result<Drawing, Error> {
    reading.account.format = Some(Text::verbatim("SVG"));
    if let Some(mut drawing) = own::read(tree, file) {
        if drawing.unit.is_none() {
            drawing.unit = reading.stated_unit()?;
        }
        return Ok(drawing);
    }
    let options = usvg::Options {
        // Arrowheads would pass for parts.
        style_sheet: Some(
            "*{marker-start:none!important;marker-mid:none!important;marker-end:none!important}"
                .to_owned(),
        ),
        dpi: unit::pixels_per_inch(tree).into(),
        max_depth: 2 * DEEPEST as u32,
        ..usvg::Options::default()
    };
    // By default usvg opens the files that images name.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let picture = usvg::Tree::from_xmltree(tree, &options, &usvg::Resolvers { image_href })
        .map_err(|cause| {
            Error::whole(text!(
                "this SVG cannot be read ({cause}): save it again as plain SVG",
                "este SVG não pôde ser lido ({cause}): salve-o de novo como SVG simples"
            ))
        })?;
    let mut collector = Collector {
        names: layer_names(tree, reading.choices),
        ..Collector::default()
    };
    let place = Affine::scale(1.0, -1.0).then(Affine::shift([0.0, picture.size().height().into()]));
    collector.group(
        picture.root(),
        Context {
            place,
            layer: "",
            is_transparent: false,
        },
    )?;
    skipped::report(tree, &collector, reading);
    Ok(Drawing {
        file: file.name.clone(),
        unit: Some(unit::of(tree, reading)?),
        precision: PRECISION,
        strokes: collector.strokes,
        layers: collector.layers,
        bin: None,
    })
}

/// Inkscape's layers, or other programs' top groups. Colour is what tells lines apart in an SVG, so a
/// layer counts only if its name has a meaning, or if the user has set it.
fn layer_names<'a>(tree: &'a Document, choices: &Choices) -> BTreeMap<&'a str, &'a str> {
    let root = tree.root_element();
    let is_inkscape = root.has_attribute((INKSCAPE, "version"));
    let named = |group: roxmltree::Node<'a, '_>| {
        let id = group.attribute("id")?;
        let is_layer = group.attribute((INKSCAPE, "groupmode")) == Some("layer")
            || (!is_inkscape && group.parent() == Some(root));
        let name = (group
            .attribute((INKSCAPE, "label"))
            .or(group.attribute("data-name")))
        .unwrap_or(id);
        let counts = purpose::of(name).is_some() || layers::setting(name, choices).is_some();
        (is_layer && counts).then_some((id, name))
    };
    root.descendants()
        .filter(|node| node.tag_name().name() == "g")
        .filter_map(named)
        .collect()
}

fn colour(paint: &usvg::Paint) -> Colour {
    match paint {
        usvg::Paint::Color(colour) => Colour::of_rgb([colour.red, colour.green, colour.blue]),
        _ => Colour {
            name: "pattern".to_owned(),
            rgb: None,
        },
    }
}

/// A fill paints nothing of a path that runs along one line.
fn has_area(subpath: &Stroke) -> bool {
    let points: Vec<_> = subpath.curves.iter().flat_map(Curve::controls).collect();
    let least = span(extent([subpath])).powi(2) * PRECISION;
    points
        .windows(2)
        .any(|edge| signed_area(&[points[0], edge[0], edge[1]]).abs() > least)
}

impl Collector<'_> {
    fn group(&mut self, group: &usvg::Group, outer: Context) -> Result<(), Error> {
        let usvg::Transform {
            sx,
            ky,
            kx,
            sy,
            tx,
            ty,
        } = group.transform();
        let place = Affine([sx, ky, kx, sy, tx, ty].map(f64::from)).then(outer.place);
        let context = Context {
            place,
            layer: self.names.get(group.id()).copied().unwrap_or(outer.layer),
            is_transparent: outer.is_transparent || group.opacity().get() == 0.0,
        };
        self.clipped |= group.clip_path().is_some() || group.mask().is_some();
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => self.group(group, context)?,
                usvg::Node::Path(path) => self.path(path, context)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, context: Context) -> Result<(), Error> {
        self.paths += 1;
        self.allowance.spend(path.data().len())?;
        let mut subpaths: Vec<Stroke> = Vec::new();
        let mut at = [0.0; 2];
        for segment in path.data().segments() {
            let points = match segment {
                PathSegment::MoveTo(to) => {
                    at = [to.x.into(), to.y.into()];
                    subpaths.push(Stroke::new(Vec::new(), false));
                    continue;
                }
                PathSegment::Close => {
                    subpaths
                        .last_mut()
                        .into_iter()
                        .for_each(|subpath| subpath.closed = true);
                    continue;
                }
                PathSegment::LineTo(to) => vec![to],
                PathSegment::QuadTo(handle, to) => vec![handle, to],
                PathSegment::CubicTo(first, second, to) => vec![first, second, to],
            };
            let controls: Vec<_> = [at]
                .into_iter()
                .chain(points.iter().map(|point| [point.x.into(), point.y.into()]))
                .collect();
            at = controls[controls.len() - 1];
            if let Some(subpath) = subpaths
                .last_mut()
                .filter(|_| controls.iter().any(|&point| point != at))
            {
                let mut curve = Curve::bezier(&controls);
                curve.transform(context.place);
                subpath.curves.push(curve);
            }
        }
        subpaths.retain(|subpath| !subpath.curves.is_empty());
        let fill = path.fill().filter(|fill| fill.opacity().get() > 0.0);
        let line = path.stroke().filter(|line| line.opacity().get() > 0.0);
        let paint = (line
            .map(usvg::Stroke::paint)
            .or(fill.map(usvg::Fill::paint)))
        .filter(|_| path.is_visible() && !context.is_transparent);
        let style = match paint {
            Some(paint) => Style {
                colour: Some(colour(paint)),
                finish: match line.map(usvg::Stroke::dasharray) {
                    Some(Some(_)) => Finish::Dashed,
                    Some(None) => Finish::Solid,
                    None if subpaths.iter().any(has_area) => Finish::Filled,
                    None => Finish::Solid,
                },
                ..Style::of_layer(context.layer)
            },
            None => {
                self.hidden.push(path.id().to_owned());
                Style {
                    hidden: true,
                    ..Style::of_layer(HIDDEN_LAYER)
                }
            }
        };
        let layer = self.layers.count(style);
        let name =
            Some(path.id().chars().take(180).collect::<String>()).filter(|id| !id.is_empty());
        for subpath in subpaths {
            let fill = fill
                .filter(|_| has_area(&subpath))
                .map(|fill| match fill.rule() {
                    usvg::FillRule::NonZero => FillRule::NonZero,
                    usvg::FillRule::EvenOdd => FillRule::EvenOdd,
                });
            self.strokes.push(Stroke {
                // A line may have a fill by oversight, so it first gets the chance to join others.
                closed: subpath.closed || (fill.is_some() && line.is_none()),
                layer,
                shape: fill.map(|_| self.paths),
                fill,
                name: name.clone(),
                ..subpath
            });
        }
        Ok(())
    }
}
