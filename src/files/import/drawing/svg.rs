//! SVG, through usvg, which applies styles, clones, transforms and units.
//!
//! A filled element paints as one solid thing, so it is a shape of its own, and its inner subpaths are
//! its holes. Unfilled elements are cutting lines, which chain and nest with each other as in a DXF.

use super::curve::{Affine, Curve};
use super::{Allowance, Drawing, Stroke};
use crate::document::{Error, Text};
use crate::files::import::decode::DEEPEST;
use crate::files::import::{Reading, excerpt};
use crate::files::units::{PIXEL, Unit};
use roxmltree::Document;
use usvg::tiny_skia_path::PathSegment;

/// usvg computes in `f32`.
const PRECISION: f64 = 1e-6;

struct Collector {
    strokes: Vec<Stroke>,
    allowance: Allowance,
    paths: usize,
    clipped: bool,
}

pub fn svg(tree: &Document, name: &str, reading: &mut Reading) -> Result<Drawing, Error> {
    reading.account.format = Some(Text::verbatim("SVG"));
    let options = usvg::Options {
        // Arrowheads would pass for parts.
        style_sheet: Some(
            "*{marker-start:none!important;marker-mid:none!important;marker-end:none!important}"
                .to_owned(),
        ),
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
        strokes: Vec::new(),
        allowance: Allowance::default(),
        paths: 0,
        clipped: false,
    };
    collector.group(
        picture.root(),
        Affine::scale(1.0, -1.0).then(Affine::shift([0.0, picture.size().height().into()])),
    )?;
    report_skipped(tree, &collector, reading);
    Ok(Drawing {
        name: name.to_owned(),
        unit: Some(unit(tree, reading)?),
        precision: PRECISION,
        strokes: collector.strokes,
        bin: None,
    })
}

/// usvg gives pixels. They are true to size where the drawing has a physical width.
fn unit(tree: &Document, reading: &mut Reading) -> Result<Unit, Error> {
    let is_physical = |side| {
        tree.root_element()
            .attribute(side)
            .is_some_and(|size: &str| {
                ["mm", "cm", "in", "pt", "pc"]
                    .iter()
                    .any(|unit| size.trim_end().ends_with(unit))
            })
    };
    if is_physical("width") || is_physical("height") {
        return Ok(PIXEL);
    }
    let stated = reading.stated_unit()?;
    if stated.is_none() {
        let flag = reading.choices.flag("--unit");
        reading.account.note(text!(
            "The SVG has no physical size, so its numbers are pixels, 96 to the inch; give the unit if they are not{flag}.",
            "O SVG não tem tamanho físico, então seus números são pixels, 96 por polegada; informe a unidade se não forem{flag}."
        ));
    }
    Ok(stated.unwrap_or(PIXEL))
}

fn report_skipped(tree: &Document, collector: &Collector, reading: &mut Reading) {
    let is_template = |node: roxmltree::Node| {
        ["defs", "symbol", "clipPath", "mask", "pattern", "marker"]
            .contains(&node.tag_name().name())
    };
    let mut shapes = 0_usize;
    for node in tree
        .descendants()
        .filter(|node| node.is_element() && !node.ancestors().any(is_template))
    {
        match node.tag_name().name() {
            "text" => {
                let words = excerpt(
                    node.descendants()
                        .filter(|node| node.is_text())
                        .filter_map(|node| node.text())
                        .collect::<String>()
                        .trim(),
                );
                reading.account.skip(text!(
                    "the text \"{words}\": turn it into paths to cut it",
                    "o texto \"{words}\": converta-o em curvas para cortá-lo"
                ));
            }
            "image" | "foreignObject" => reading
                .account
                .skip(text!("an embedded image", "uma imagem embutida")),
            "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon" | "use" => {
                shapes += 1
            }
            _ => {}
        }
    }
    if shapes > collector.paths {
        reading.account.skip(text!(
            "shapes that are hidden, empty or malformed: {}",
            "formas ocultas, vazias ou malformadas: {}",
            shapes - collector.paths
        ));
    }
    if collector.clipped {
        reading.account.skip(text!(
            "clipping and masks: the shapes under them were read whole",
            "recortes e máscaras: as formas sob eles foram lidas inteiras"
        ));
    }
}

impl Collector {
    fn group(&mut self, group: &usvg::Group, outer: Affine) -> Result<(), Error> {
        let usvg::Transform {
            sx,
            ky,
            kx,
            sy,
            tx,
            ty,
        } = group.transform();
        let place = Affine([sx, ky, kx, sy, tx, ty].map(f64::from)).then(outer);
        self.clipped |= group.clip_path().is_some() || group.mask().is_some();
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => self.group(group, place)?,
                usvg::Node::Path(path) if path.is_visible() => self.path(path, place)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, place: Affine) -> Result<(), Error> {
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
                curve.transform(place);
                subpath.curves.push(curve);
            }
        }
        subpaths.retain(|subpath| !subpath.curves.is_empty());
        let shape = path.fill().map(|_| self.paths);
        let name =
            Some(path.id().chars().take(180).collect::<String>()).filter(|id| !id.is_empty());
        self.strokes
            .extend(subpaths.into_iter().map(|subpath| Stroke {
                shape,
                name: name.clone(),
                ..subpath
            }));
        Ok(())
    }
}
