//! From a drawing's strokes to polygons.

use super::chain::{self, Leftover};
use super::curve::{Affine, Curve};
use super::nest::{self, Ring};
use super::shape::{Shape, resolve};
use super::{Allowance, Drawing, MOST_STROKES, Stroke, distance, stock};
use crate::document::kinds::LARGEST_LENGTH;
use crate::document::{Decimal, Error, Text};
use crate::files::import::draft::make_ids_unique;
use crate::files::import::{Cargo, Draft, Nested, Reading, Setting, Source, number};
use crate::files::units::{MILLIMETRE, factor};
use crate::show::scene::{Extent, Point};
use serde_json::{Value, json};
use std::collections::BTreeMap;

const MOST_OUTLINES: usize = 50_000;
/// In millimetres: the most that a curve stands out by default, and the widest gap that is closed.
const USUAL_TOLERANCE: f64 = 0.1;
const WIDEST_GAP: f64 = 0.05;
/// An outline this many times as long as it is wide is a scribble, with too many crossings to resolve.
const LONGEST_PERIMETER: f64 = 1000.0;

struct Part {
    shape: Shape,
    name: Option<String>,
    turned: f64,
}

struct Cutter<'a, 'b> {
    reading: &'a mut Reading<'b>,
    allowance: Allowance,
    /// Begins each message when there are several drawings.
    prefix: String,
    /// The instance's units in a millimetre, or 1.
    millimetre: f64,
    unit: String,
    /// The container, where a drawing shows one.
    sheet: Option<[f64; 2]>,
}

pub fn read(drawings: Vec<Drawing>, reading: &mut Reading) -> Result<Draft, Error> {
    let target = reading.target_for(Source::Polygons)?;
    reading.account.offer(Setting::Rotations);
    let several = drawings.len() > 1;
    let mut draft = Draft::new(target, if several { "" } else { &drawings[0].name });
    let unit = drawings
        .iter()
        .find_map(|drawing| drawing.unit)
        .map(|_| reading.host_unit(target).unwrap_or(MILLIMETRE));
    draft.set_unit(unit);
    let (millimetre, symbol) = (
        factor(Some(MILLIMETRE), unit),
        unit.map(|unit| format!(" {}", unit.symbol))
            .unwrap_or_default(),
    );
    let mut cutter = Cutter {
        reading,
        allowance: Allowance::default(),
        prefix: String::new(),
        millimetre,
        unit: symbol,
        sheet: None,
    };
    let mut parts = Vec::new();
    for mut drawing in drawings {
        let name = drawing.name.clone();
        if drawing.unit.is_none() && unit.is_some() {
            let flag = cutter.reading.choices.flag("--unit");
            return Err(Error::at(
                name,
                text!(
                    "names no unit, while another drawing does: give its unit{flag}",
                    "não informa a unidade, e outro desenho sim: informe a unidade dele{flag}"
                ),
            ));
        }
        let scale = factor(drawing.unit, unit);
        drawing
            .strokes
            .iter_mut()
            .flat_map(|stroke| &mut stroke.curves)
            .for_each(|curve| curve.transform(Affine::scale(scale, scale)));
        cutter.sheet = drawing
            .bin
            .map(|bin| bin.map(|side| side * scale))
            .or(cutter.sheet);
        cutter.prefix = if several {
            format!("{name}: ")
        } else {
            String::new()
        };
        let found = cutter.parts(drawing)?;
        parts.extend(found.into_iter().map(|part| Part {
            name: part.name.or_else(|| several.then(|| name.clone())),
            ..part
        }));
    }
    draft.sides = cutter.sheet.map_or([None; 2], |sheet| sheet.map(Some));
    if parts.is_empty() {
        return Err(Error::whole(text!(
            "the drawing has no closed outline: close the outlines, and turn any text into paths",
            "o desenho não tem contorno fechado: feche os contornos e converta os textos em curvas"
        )));
    }
    let mut items = items(parts, reading.choices.rotations.as_deref());
    make_ids_unique(&mut items, reading);
    draft.load(Cargo::Polygons(items), reading);
    Ok(draft)
}

/// Copies of one shape under one name make one item.
fn items(parts: Vec<Part>, rotations: Option<&[f64]>) -> Vec<Value> {
    let mut kinds: BTreeMap<_, (usize, Vec<f64>)> = BTreeMap::new();
    for (index, part) in parts.iter().enumerate() {
        kinds
            .entry((&part.shape, &part.name))
            .or_insert((index, Vec::new()))
            .1
            .push(part.turned);
    }
    let mut kinds: Vec<(usize, Vec<f64>)> = kinds.into_values().collect();
    kinds.sort_by_key(|kind| kind.0);
    let ring = |ring: &Vec<[i64; 2]>| {
        json!(
            ring.iter()
                .map(|point| point.map(Decimal::from_millionths))
                .collect::<Vec<_>>()
        )
    };
    let item = |((first, mut angles), count): ((usize, Vec<f64>), u32)| {
        let Part { shape, name, .. } = &parts[first];
        let mut item = json!({"id": name.clone().unwrap_or_else(|| count.to_string()), "polygon": ring(&shape[0]), "quantity": angles.len()});
        if shape.len() > 1 {
            item["holes"] = shape[1..].iter().map(ring).collect();
        }
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        let angles = rotations.unwrap_or(&angles);
        if angles != [0.0] {
            item["rotations"] = angles.iter().copied().map(number).collect();
        }
        item
    };
    kinds.into_iter().zip(1..).map(item).collect()
}

fn extent<'a>(strokes: impl IntoIterator<Item = &'a Stroke>) -> Extent {
    Extent::around(
        strokes
            .into_iter()
            .flat_map(|stroke| &stroke.curves)
            .flat_map(Curve::controls),
    )
}

fn span(extent: Extent) -> f64 {
    extent.width.max(extent.height)
}

impl Cutter<'_, '_> {
    fn skip(&mut self, [x, y]: Point, what: Text) {
        let [x, y] = [x, y].map(|value| number((value * 100.0).round() / 100.0));
        let place = text!("{}at ({x}, {y}),", "{}em ({x}; {y}),", self.prefix);
        self.reading.account.skip(Text::join(&[place, what], " "));
    }

    fn parts(&mut self, drawing: Drawing) -> Result<Vec<Part>, Error> {
        let coordinates = drawing
            .strokes
            .iter()
            .flat_map(|stroke| &stroke.curves)
            .flat_map(Curve::controls)
            .flatten();
        let reach = coordinates
            .map(f64::abs)
            .max_by(f64::total_cmp)
            .unwrap_or(0.0);
        if reach.is_nan() || reach > LARGEST_LENGTH as f64 * 100.0 {
            return Err(Error::whole(text!(
                "the drawing reaches past the limit of 1,000,000,000 from its origin: move it, or use a larger unit",
                "o desenho passa do limite de 1.000.000.000 a partir da origem: mova-o, ou use uma unidade maior"
            )));
        }
        let mut outlines = self.outlines(drawing.strokes)?;
        self.take_sheet(&mut outlines)?;
        let tolerance = self.tolerance(&outlines)?;
        // Rounding to the precision of the file makes 25.4 of 25.400002.
        let step = 10_i64
            .pow((libm::log10(reach * drawing.precision).ceil() + 6.0).clamp(0.0, 12.0) as u32);
        let rings = rings(&outlines, tolerance)?;
        let mut parts = Vec::new();
        for members in self.group(&outlines, &rings, tolerance) {
            let outer = &outlines[members[0]];
            if members
                .iter()
                .any(|&ring| rings[ring].perimeter() > LONGEST_PERIMETER * span(rings[ring].extent))
            {
                self.skip(
                    outer.ends()[0],
                    text!(
                        "an outline over 1,000 times as long as it is wide",
                        "um contorno mais de 1.000 vezes mais longo que largo"
                    ),
                );
                continue;
            }
            let mut flat = Vec::new();
            for (rank, &member) in members.iter().enumerate() {
                // Material lies left of a counter-clockwise outline, and right of a counter-clockwise hole.
                let outside = rings[member].area.signum() * if rank == 0 { -1.0 } else { 1.0 };
                flat.push(flatten(
                    &outlines[member],
                    tolerance,
                    outside,
                    &mut self.allowance,
                )?);
            }
            match resolve(&flat, step, tolerance) {
                Ok(shape) => parts.push(Part {
                    shape,
                    name: outer.name.clone(),
                    turned: outer.turned,
                }),
                Err(what) => self.skip(outer.ends()[0], what),
            }
        }
        Ok(parts)
    }

    fn outlines(&mut self, strokes: Vec<Stroke>) -> Result<Vec<Stroke>, Error> {
        let too_many = || {
            Error::whole(text!(
                "the drawing is past the limit of 50,000 outlines or 500,000 strokes: split it",
                "o desenho passa do limite de 50.000 contornos ou 500.000 traços: divida-o"
            ))
        };
        if strokes.len() > MOST_STROKES {
            return Err(too_many());
        }
        let gap = (span(extent(&strokes)) * 5e-4).clamp(1e-7, WIDEST_GAP * self.millimetre);
        let (mut outlines, open): (Vec<Stroke>, Vec<Stroke>) =
            strokes.into_iter().partition(|stroke| {
                stroke.closed || (stroke.curves.len() > 1 && stroke.ends()[0] == stroke.ends()[1])
            });
        let (closed, leftovers) = chain::close(open, gap);
        outlines.extend(closed);
        for leftover in leftovers {
            match leftover {
                Leftover::Open(end, count) => self.skip(
                    end,
                    text!(
                        "an open outline (strokes: {count})",
                        "um contorno aberto (traços: {count})"
                    ),
                ),
                Leftover::Branching(node, count) => self.skip(
                    node,
                    text!(
                        "an outline where three or more lines meet (strokes: {count})",
                        "um contorno em que três ou mais linhas se encontram (traços: {count})"
                    ),
                ),
                Leftover::Twice(start) => self.skip(
                    start,
                    text!(
                        "a stroke that is drawn twice",
                        "um traço desenhado duas vezes"
                    ),
                ),
            }
        }
        for outline in outlines.iter_mut().filter(|outline| outline.turned != 0.0) {
            let back = Affine::turn(-outline.turned);
            outline
                .curves
                .iter_mut()
                .for_each(|curve| curve.transform(back));
        }
        if outlines.len() > MOST_OUTLINES {
            Err(too_many())
        } else {
            Ok(outlines)
        }
    }

    fn take_sheet(&mut self, outlines: &mut Vec<Stroke>) -> Result<(), Error> {
        if self.reading.choices.nested.is_some()
            || outlines
                .iter()
                .all(|outline| outline.layer == outlines[0].layer)
        {
            return Ok(());
        }
        // Other programs nest flattened outlines, so their true curves may stand a little over the edge.
        let slack = (span(extent(&*outlines)) * 1e-3).max(1e-6);
        let Some((layer, size)) = stock::find(outlines, &rings(outlines, slack)?, slack) else {
            return Ok(());
        };
        outlines.retain(|outline| outline.layer != layer);
        self.sheet = Some(size);
        self.reading.account.offer(Setting::Nested);
        let (prefix, flag) = (&self.prefix, self.reading.choices.flag("--nested holes"));
        self.reading.account.note(text!(
            "{prefix}The rectangle around everything was read as the bin; say so if it is a part with holes{flag}.",
            "{prefix}O retângulo em volta de tudo foi lido como o recipiente; indique se é uma peça com furos{flag}."
        ));
        Ok(())
    }

    /// The user's, or the usual one, or for small parts about a thousandth of the largest.
    fn tolerance(&mut self, outlines: &[Stroke]) -> Result<f64, Error> {
        let largest = outlines
            .iter()
            .map(|outline| span(extent([outline])))
            .fold(1e-2, f64::max);
        let decade = libm::pow(10.0, libm::log10(largest).floor());
        let fine = [5.0, 2.0, 1.0]
            .into_iter()
            .find(|&digit| digit * decade <= largest)
            .unwrap_or(1.0)
            * decade
            / 1000.0;
        let usual = if self.unit.is_empty() {
            fine
        } else {
            fine.min(USUAL_TOLERANCE * self.millimetre)
        };
        let tolerance = self.reading.choices.tolerance.unwrap_or(usual);
        if outlines
            .iter()
            .flat_map(|outline| &outline.curves)
            .any(|curve| curve.controls().count() > 2)
        {
            self.reading.account.offer(Setting::Tolerance);
            let (prefix, shown, unit) = (&self.prefix, number(tolerance), &self.unit);
            self.reading.account.note(text!(
                "{prefix}Curves were flattened outwards, by at most {shown}{unit}.",
                "{prefix}As curvas viraram segmentos por fora, a no máximo {shown}{unit}."
            ));
        }
        if (1e-6..=1e6).contains(&tolerance) {
            return Ok(tolerance);
        }
        Err(Error::whole(text!(
            "the tolerance is {tolerance}, but must be from 0.000001 to 1,000,000",
            "a tolerância é {tolerance}, mas deve ir de 0,000001 a 1.000.000"
        )))
    }

    /// Each part's outline and then its holes, in the drawing's order. An island in a hole is a part again.
    fn group(&mut self, outlines: &[Stroke], rings: &[Ring], slack: f64) -> Vec<Vec<usize>> {
        let nested = self.reading.choices.nested;
        let together = |a: usize, b: usize| outlines[a].shape == outlines[b].shape;
        // Only outlines of one family make holes in each other.
        let mut families: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (ring, outline) in outlines.iter().enumerate() {
            let family = match nested {
                Some(Nested::Holes) => None,
                Some(Nested::Parts) => Some(ring),
                None => outline.shape,
            };
            families.entry(family).or_default().push(ring);
        }
        let nesting = families
            .into_values()
            .flat_map(|family| nest::parents(rings, family, slack));
        let mut parts: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let mut same_as: Vec<usize> = (0..rings.len()).collect();
        for (ring, parent) in nesting {
            match parent.map(|parent| same_as[parent]) {
                // Copies are often pasted on top of each other, but a hole as large as its part is no hole.
                Some(parent) if rings[parent].repeats(&rings[ring], slack) => {
                    same_as[ring] = parent;
                    self.skip(
                        outlines[ring].ends()[0],
                        text!(
                            "an outline that is drawn twice",
                            "um contorno desenhado duas vezes"
                        ),
                    );
                }
                Some(parent) if parts.contains_key(&parent) => {
                    parts.entry(parent).or_default().push(ring)
                }
                _ => _ = parts.insert(ring, vec![ring]),
            }
        }
        if nested.is_some() || parts.len() < rings.len() {
            self.reading.account.offer(Setting::Nested);
        }
        // In a layout, parts lie in the holes of others, and ours have been turned back.
        let count = match (self.sheet, nested) {
            (None, None) => {
                nest::count_inside(rings, parts.keys().copied().collect(), slack, |a, b| {
                    !together(a, b)
                })
            }
            _ => 0,
        };
        if count > 0 {
            self.reading.account.offer(Setting::Nested);
            let (prefix, flag) = (&self.prefix, self.reading.choices.flag("--nested holes"));
            self.reading.account.note(text!(
                "{prefix}Solid shapes that lie inside others ({count}) were read as parts of their own; say so if they are holes{flag}.",
                "{prefix}Formas cheias que ficam dentro de outras ({count}) foram lidas como peças à parte; indique se são furos{flag}."
            ));
        }
        parts.into_values().collect()
    }
}

fn rings(outlines: &[Stroke], tolerance: f64) -> Result<Vec<Ring>, Error> {
    let mut allowance = Allowance::default();
    outlines
        .iter()
        .map(|outline| flatten(outline, tolerance, 0.0, &mut allowance).map(Ring::new))
        .collect()
}

fn flatten(
    outline: &Stroke,
    tolerance: f64,
    outside: f64,
    allowance: &mut Allowance,
) -> Result<Vec<Point>, Error> {
    let mut ring = vec![outline.ends()[0]];
    for curve in &outline.curves {
        // Chained curves may leave a hair's gap, which an edge then crosses.
        if ring
            .last()
            .is_some_and(|&last| distance(last, curve.start()) > tolerance * 1e-2)
        {
            ring.push(curve.start());
        }
        curve.flatten(tolerance, outside, &mut ring, allowance)?;
    }
    Ok(ring)
}
