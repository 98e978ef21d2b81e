//! A layout as SVG: hairlines at their physical size, with no transforms, and a layer for each sheet.
//!
//! SVG has no curve of a degree above three and none with weights, so those become cubics, true to a millionth of their size.

use super::{BIN_LAYER, Layout, flags, layer_of, rgb};
use crate::files::export::escape;
use crate::show::path::{Contour, Path, Segment, tidy};
use crate::show::scene::{Extent, Point};
use std::collections::BTreeMap;

/// On the root, it names the unit of the numbers, if they have one.
pub const SIGNATURE: &str = "data-estiva";
/// In millimetres.
const HAIRLINE: f64 = 0.1;
const CUBIC_ERROR: f64 = 1e-6;
const MOST_HALVINGS: u32 = 6;

pub(super) fn write(layout: &Layout) -> String {
    let whole = Extent::around(
        layout
            .sheets
            .iter()
            .flat_map(|sheet| sheet.extent.corners()),
    );
    let (width, height) = (tidy(whole.width), tidy(whole.height));
    let (symbol, suffix, scale, hairline) = match layout.unit {
        Some(unit) if unit.symbol == "in" => (unit.symbol, "in", 1.0, HAIRLINE / unit.size),
        Some(unit) => (unit.symbol, "mm", unit.size, HAIRLINE / unit.size),
        None => ("", "", 1.0, height / 1000.0),
    };
    let (page_width, page_height, hairline) =
        (tidy(width * scale), tidy(height * scale), tidy(hairline));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" \
         width=\"{page_width}{suffix}\" height=\"{page_height}{suffix}\" viewBox=\"0 0 {width} {height}\" \
         fill=\"none\" stroke=\"#000000\" stroke-width=\"{hairline}\" {SIGNATURE}=\"{symbol}\">\n"
    );
    let open_layer = |name: &str| {
        format!(
            "<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\">\n",
            escape(name)
        )
    };
    for sheet in &layout.sheets {
        let Extent { x, width, .. } = sheet.extent;
        svg += &open_layer(&format!("Sheet {}", sheet.number));
        svg += &open_layer(BIN_LAYER);
        svg += &format!(
            "<rect x=\"{}\" y=\"0\" width=\"{}\" height=\"{height}\" stroke=\"#999999\"/>\n</g>\n",
            tidy(x),
            tidy(width)
        );
        // Layers of marks come first, as they are made while the parts still hold.
        let mut layers: BTreeMap<(bool, String), String> = BTreeMap::new();
        for &(number, copy) in &sheet.copies {
            let (contours, name) = (
                layout.contours(sheet, copy),
                escape(&layout.parts[copy.part].name),
            );
            // The outlines of a filled mark, such as a letter, make holes in each other.
            let is_one = |a: &Contour, b: &Contour| {
                a.is_filled && b.is_filled && (&a.layer, &a.colour) == (&b.layer, &b.colour)
            };
            for group in contours.chunk_by(is_one) {
                let contour = &group[0];
                let flags = layout.flags(copy) + u16::from(contour.is_mark) * flags::MARK;
                let flipped =
                    |contour: &Contour| contour.path.mapped(&|[x, y]| [x, height - y], -1.0);
                *layers
                    .entry((!contour.is_mark, layer_of(contour).to_owned()))
                    .or_default() += &format!(
                    "<{}{} data-part=\"{name}\" data-copy=\"{number} {} {flags}\"/>\n",
                    shape(&Vec::from_iter(group.iter().map(flipped))),
                    paint(contour, hairline),
                    copy.degrees
                );
            }
        }
        svg.extend(
            layers
                .into_iter()
                .map(|((_, name), elements)| open_layer(&name) + &elements + "</g>\n"),
        );
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}

fn paint(contour: &Contour, hairline: f64) -> String {
    let given = contour.colour.as_deref().unwrap_or_default();
    let index = given
        .strip_prefix("aci")
        .and_then(|index| index.parse::<u8>().ok());
    let colour = rgb(given).or(index.map(palette)).unwrap_or(0);
    let mut paint = match contour.is_filled {
        true => format!(" fill=\"#{colour:06x}\" fill-rule=\"evenodd\" stroke=\"none\""),
        false => format!(" stroke=\"#{colour:06x}\""),
    };
    paint.extend(index.map(|index| format!(" data-colour=\"aci{index}\"")));
    let dashes = || {
        format!(
            " stroke-dasharray=\"{} {}\"",
            tidy(20.0 * hairline),
            tidy(10.0 * hairline)
        )
    };
    paint.extend(contour.is_dashed.then(dashes));
    paint
}

/// About what CAD programs show for a DXF's colour above 7: 24 hues in five shades, each full and pale, between greys.
fn palette(index: u8) -> u32 {
    let index = u32::from(index);
    if !(10..250).contains(&index) {
        return 0x01_0101
            * if index < 10 {
                (64 * index).saturating_sub(384)
            } else {
                51 + 34 * (index - 250)
            };
    }
    let (hue, value) = (
        index / 10 - 1,
        [255, 204, 153, 127, 76][index as usize % 10 / 2],
    );
    let channel = |peak: u32| {
        let strength = 8_u32
            .saturating_sub(hue.abs_diff(peak).min(24 - hue.abs_diff(peak)))
            .min(4);
        value
            * if index % 2 == 0 {
                2 * strength
            } else {
                4 + strength
            }
            / 8
    };
    (channel(0) << 16) | (channel(8) << 8) | channel(16)
}

/// The element's name and its geometry.
fn shape(paths: &[Path]) -> String {
    if let [
        Path::Circle {
            centre: [x, y],
            radius,
        },
    ] = *paths
    {
        return format!(
            "circle cx=\"{}\" cy=\"{}\" r=\"{}\"",
            tidy(x),
            tidy(y),
            tidy(radius)
        );
    }
    let mut data = String::new();
    for path in paths {
        match *path {
            Path::Circle {
                centre: [x, y],
                radius,
            } => {
                let (left, right) = ([x - radius, y], [x + radius, y]);
                data += &command("M", &[right]);
                for (from, to) in [(right, left), (left, right)] {
                    segment(from, &Segment::Arc { to, bulge: 1.0 }, &mut data);
                }
                data += "Z";
            }
            Path::Chain {
                start, is_closed, ..
            } => {
                data += &command("M", &[start]);
                path.segments()
                    .for_each(|(from, one)| segment(from, one, &mut data));
                data.extend(is_closed.then_some('Z'));
            }
        }
    }
    format!("path d=\"{data}\"")
}

fn command(name: &str, points: &[Point]) -> String {
    let points = points
        .iter()
        .map(|&[x, y]| format!("{} {} ", tidy(x), tidy(y)));
    name.to_owned() + &points.collect::<String>()
}

fn segment(from: Point, segment: &Segment, data: &mut String) {
    match *segment {
        Segment::Line(to) => *data += &command("L", &[to]),
        Segment::Arc { to, bulge } => {
            // In quarter turns at most, as a reader finds the centre of a half turn only roughly.
            let radius = tidy(
                libm::hypot(to[0] - from[0], to[1] - from[1]) * (1.0 + bulge * bulge)
                    / (4.0 * bulge.abs()),
            );
            let pieces = (libm::atan(bulge.abs()).to_degrees() / 22.5 - 1e-6)
                .ceil()
                .max(1.0);
            let name = format!("A{radius} {radius} 0 0 {} ", u8::from(bulge > 0.0));
            data.extend(
                (1..=pieces as u8)
                    .map(|piece| command(&name, &[segment.at(from, f64::from(piece) / pieces)])),
            );
        }
        Segment::Bezier(ref controls) => {
            let points: Vec<Point> = controls.iter().map(|control| control.0).collect();
            if points.len() <= 3 && controls.iter().all(|control| control.1 == 1.0) {
                *data += &command(if points.len() == 2 { "Q" } else { "C" }, &points);
            } else {
                let extent = Extent::around(points.into_iter().chain([from]));
                let error = CUBIC_ERROR * extent.width.max(extent.height);
                cubics(
                    &|share| segment.at(from, share),
                    [0.0, 1.0],
                    error,
                    MOST_HALVINGS,
                    data,
                );
            }
        }
    }
}

/// The cubic through four even points of a stretch of a curve, or those of its halves if it strays between them.
fn cubics(
    curve: &dyn Fn(f64) -> Point,
    [from, to]: [f64; 2],
    error: f64,
    halvings: u32,
    data: &mut String,
) {
    let at = |share: f64| curve(from + (to - from) * share);
    let through = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(at);
    let mix = |weights: [f64; 4]| {
        let total: f64 = weights.iter().sum();
        [0, 1].map(|axis| {
            (0..4)
                .map(|index| weights[index] * through[index][axis])
                .sum::<f64>()
                / total
        })
    };
    let strays = |(share, weights): (f64, [f64; 4])| {
        let ([x, y], [true_x, true_y]) = (mix(weights), at(share));
        libm::hypot(x - true_x, y - true_y) > error
    };
    let between = [
        (1.0 / 6.0, [5.0, 15.0, -5.0, 1.0]),
        (5.0 / 6.0, [1.0, -5.0, 15.0, 5.0]),
    ];
    if halvings > 0 && between.into_iter().any(strays) {
        let middle = (from + to) / 2.0;
        cubics(curve, [from, middle], error, halvings - 1, data);
        cubics(curve, [middle, to], error, halvings - 1, data);
    } else {
        *data += &command(
            "C",
            &[
                mix([-5.0, 18.0, -9.0, 2.0]),
                mix([2.0, -9.0, 18.0, -5.0]),
                through[3],
            ],
        );
    }
}
