//! From one drawing's strokes to its parts, each with its holes and its marks.

use super::border::{self, Border};
use super::chain::{self, Leftover, Remains};
use super::curve::Curve;
use super::layers::{Layers, Style};
use super::layout::{self, Tag};
use super::marks::Plates;
use super::nest::{self, Ring};
use super::original::Frame;
use super::report::Report;
use super::shape::{Shape, resolve};
use super::stacking::{self, Kind};
use super::{Allowance, MOST_STROKES, Stroke, extent, fill, span, stock};
use crate::document::Error;
use crate::document::kinds::LARGEST_LENGTH;
use crate::files::export::layout::flags;
use crate::files::import::{Nested, Operation, Setting};
use crate::show::path::Contour;
use crate::show::scene::Extent;
use std::collections::BTreeMap;

const MOST_OUTLINES: usize = 50_000;
/// In millimetres: the most that a curve stands out by default, the widest gap that is closed, and the
/// least mean thickness of a part.
const USUAL_TOLERANCE: f64 = 0.1;
const WIDEST_GAP: f64 = 0.05;
const THINNEST: f64 = 0.01;
/// The layer that a border gets when it shares one with the parts.
const BORDER_LAYER: &str = "border";

#[derive(Clone)]
pub struct Part {
    pub shape: Shape,
    pub name: Option<String>,
    /// How a layout of our own had placed it.
    pub tag: Tag,
    /// In the drawing's coordinates.
    pub marks: Vec<Stroke>,
    /// Its holes and then its outline, in the shape's coordinates, which `frame` leads to.
    pub cuts: Vec<Contour>,
    pub frame: Frame,
}

/// How finely a drawing's parts are made.
#[derive(Clone, Copy)]
struct Fineness {
    /// The most that a flattened curve stands out.
    tolerance: f64,
    /// In millionths. Rounding to the precision of the file makes 25.4 of 25.400002.
    step: i64,
    /// The least mean thickness of a part.
    thinnest: f64,
    has_cubic_arcs: bool,
}

pub struct Cutter<'a, 'b> {
    pub report: Report<'a, 'b>,
    pub allowance: &'a mut Allowance,
    pub layers: &'a mut Layers,
    /// The instance's units in a millimetre, if it has a unit.
    pub millimetre: Option<f64>,
    /// The container, where the drawing shows one.
    pub sheet: Option<[f64; 2]>,
}

impl Cutter<'_, '_> {
    /// `precision` is that of the coordinates, as a share of the largest.
    pub fn parts(&mut self, mut strokes: Vec<Stroke>, precision: f64) -> Result<Vec<Part>, Error> {
        let choices = self.report.reading.choices;
        self.layers.settle(choices);
        if choices.nested.is_none()
            && !self.layers.iter().any(|layer| layer.is_chosen)
            && let Some(copies) = layout::copies(&strokes).filter(|copies| !copies.is_empty())
        {
            return self.placed_parts(copies, reach(&strokes)?, precision);
        }
        strokes.retain(|stroke| self.layers[stroke.layer].operation != Operation::Ignore);
        let reach = reach(&strokes)?;
        let (mut marks, cuts): (Vec<Stroke>, Vec<Stroke>) = (strokes.into_iter())
            .partition(|stroke| self.layers[stroke.layer].operation == Operation::Mark);
        let (mut outlines, leftovers) = self.outlines(cuts)?;
        outlines
            .iter_mut()
            .chain(&mut marks)
            .for_each(Stroke::turn_back);
        if choices.nested != Some(Nested::Holes) && self.sheet.is_none() {
            self.take_surround(&mut outlines)?;
        }
        self.report.ignored(self.layers);
        let fineness = self.fineness(&outlines, reach, precision)?;
        let tolerance = fineness.tolerance;
        if choices.nested.is_none() {
            outlines = self.painted(outlines, tolerance)?;
        }
        let mut rings = nest::rings(&outlines, tolerance)?;
        if choices.nested.is_none() {
            marks.extend(self.take_marks(&mut outlines, &mut rings, tolerance));
        }
        let (mut parts, mut outers) = (Vec::new(), Vec::new());
        for members in self.group(&outlines, &rings, tolerance) {
            let own = Vec::from_iter(
                members
                    .iter()
                    .map(|&member| (&outlines[member], &rings[member])),
            );
            if let Some(part) = self.part(&own, fineness)? {
                parts.push(part);
                outers.push(members[0]);
            }
        }
        let plates = Plates::new(&rings, outers, tolerance);
        self.attach(marks, leftovers, &outlines, &plates, &mut parts);
        Ok(parts)
    }

    /// The parts of a layout of our own. Copies of one part share its shape, which rounding would otherwise vary.
    fn placed_parts(
        &mut self,
        copies: Vec<layout::Copy>,
        reach: f64,
        precision: f64,
    ) -> Result<Vec<Part>, Error> {
        let outlines = Vec::from_iter(copies.iter().flat_map(|copy| copy.cuts.clone()));
        let fineness = self.fineness(&outlines, reach, precision)?;
        for stroke in copies.iter().flat_map(|copy| &copy.marks).chain(&outlines) {
            let is_mark = stroke.tag.is_some_and(|tag| tag.has(flags::MARK));
            self.layers[stroke.layer].operation = if is_mark {
                Operation::Mark
            } else {
                Operation::Cut
            };
        }
        let mut parts: Vec<Part> = Vec::new();
        let mut firsts: BTreeMap<&Option<String>, (&layout::Copy, usize)> = BTreeMap::new();
        for copy in &copies {
            if let Some(&(_, first)) = firsts
                .get(&copy.name)
                .filter(|(first, _)| first.is_like(copy))
            {
                self.allowance
                    .spend(parts[first].shape.iter().map(Vec::len).sum())?;
                parts.push(Part {
                    tag: copy.tag,
                    ..parts[first].clone()
                });
                continue;
            }
            let rings = nest::rings(&copy.cuts, fineness.tolerance)?;
            if let Some(part) =
                self.part(&Vec::from_iter(copy.cuts.iter().zip(&rings)), fineness)?
            {
                firsts.insert(&copy.name, (copy, parts.len()));
                parts.push(Part {
                    marks: copy.marks.clone(),
                    ..part
                });
            }
        }
        self.report.marks(&parts, &BTreeMap::new(), self.layers);
        Ok(parts)
    }

    fn fineness(
        &mut self,
        outlines: &[Stroke],
        reach: f64,
        precision: f64,
    ) -> Result<Fineness, Error> {
        let largest = outlines
            .iter()
            .map(|outline| span(extent([outline])))
            .fold(1e-2, f64::max);
        Ok(Fineness {
            tolerance: self.tolerance(outlines, largest)?,
            step: 10_i64.pow((libm::log10(reach * precision).ceil() + 6.0).clamp(0.0, 12.0) as u32),
            thinnest: match self.millimetre {
                Some(millimetre) => (THINNEST * millimetre).min(largest * 1e-3),
                None => THINNEST.min(largest * 1e-4),
            },
            has_cubic_arcs: precision > 1e-9,
        })
    }

    /// From an outline and then its holes, each with its ring. `None`, and a warning, if they make no part.
    fn part(
        &mut self,
        members: &[(&Stroke, &Ring)],
        fineness: Fineness,
    ) -> Result<Option<Part>, Error> {
        let (
            outer,
            Fineness {
                tolerance, step, ..
            },
        ) = (members[0].0, fineness);
        if members.iter().any(|(_, ring)| ring.is_scribble()) {
            let what = text!(
                "an outline over 1,000 times as long as it is wide",
                "um contorno mais de 1.000 vezes mais longo que largo"
            );
            self.report.lose(outer.ends()[0], what);
            return Ok(None);
        }
        let mut flat = Vec::new();
        for (rank, (outline, ring)) in members.iter().enumerate() {
            flat.push(outline.flatten(tolerance, ring.outside(rank == 0), self.allowance)?);
        }
        let shape = resolve(&flat, step, tolerance, fineness.thinnest);
        let corner = Extent::around(flat[0].iter().copied());
        let frame = Frame {
            origin: [corner.x, corner.y],
            step: step as f64 / 1e6,
            has_cubic_arcs: fineness.has_cubic_arcs,
        };
        let cut = |(outline, _): &(&Stroke, &Ring)| {
            frame.contour(outline, &self.layers[outline.layer].style, false)
        };
        let part = shape.map(|shape| Part {
            shape,
            name: outer.name.clone(),
            tag: outer.tag.unwrap_or_default(),
            marks: Vec::new(),
            cuts: members[1..].iter().chain(&members[..1]).map(cut).collect(),
            frame,
        });
        Ok(part
            .map_err(|what| self.report.lose(outer.ends()[0], what))
            .ok())
    }

    fn outlines(&mut self, strokes: Vec<Stroke>) -> Result<(Vec<Stroke>, Vec<Leftover>), Error> {
        let too_many = || {
            Error::whole(text!(
                "the drawing is past the limit of 50,000 outlines or 500,000 strokes: split it",
                "o desenho passa do limite de 50.000 contornos ou 500.000 traços: divida-o"
            ))
        };
        if strokes.len() > MOST_STROKES {
            return Err(too_many());
        }
        let widest = WIDEST_GAP * self.millimetre.unwrap_or(1.0);
        let gap = (span(extent(&strokes)) * 5e-4).clamp(1e-7, widest);
        let (mut outlines, open): (Vec<Stroke>, Vec<Stroke>) =
            strokes.into_iter().partition(Stroke::is_closed);
        let splits = self.report.reading.choices.nested == Some(Nested::Parts);
        let (closed, mut leftovers) = chain::close(open, gap, splits);
        outlines.extend(closed);
        // A fill closes the path that no other line does.
        for leftover in leftovers
            .iter_mut()
            .filter(|leftover| leftover.remains == Remains::Open)
        {
            let filled = leftover
                .strokes
                .extract_if(.., |stroke| stroke.fill.is_some());
            outlines.extend(filled.map(|stroke| Stroke {
                closed: true,
                ..stroke
            }));
        }
        leftovers.retain(|leftover| !leftover.strokes.is_empty());
        if outlines.len() > MOST_OUTLINES {
            Err(too_many())
        } else {
            Ok((outlines, leftovers))
        }
    }

    /// Removes a page's border, and the sheet of a finished nest.
    fn take_surround(&mut self, outlines: &mut Vec<Stroke>) -> Result<(), Error> {
        // Other programs nest flattened outlines, so their true curves may stand a little over the edge.
        let slack = (span(extent(&*outlines)) * 1e-3).max(1e-6);
        let is_mixed = |outlines: &[Stroke]| {
            outlines
                .iter()
                .any(|outline| outline.layer != outlines[0].layer)
        };
        let mut rings = nest::rings(outlines, slack)?;
        if is_mixed(outlines) {
            for layer in border::Search::new(outlines, &rings, self.layers, slack).named() {
                self.layers[layer].operation = Operation::Ignore;
            }
            let keeps: Vec<bool> = (outlines.iter())
                .map(|outline| self.layers[outline.layer].operation != Operation::Ignore)
                .collect();
            remove_unless(&keeps, outlines, &mut rings);
        }
        if self.report.reading.choices.nested.is_some() {
            return Ok(());
        }
        let sheet = is_mixed(outlines)
            .then(|| stock::find(outlines, &rings, slack))
            .flatten();
        if let Some((layer, size)) =
            sheet.filter(|&(layer, _)| self.layers[layer].is_open_to_guess())
        {
            outlines.retain(|outline| outline.layer != layer);
            self.sheet = Some(size);
            self.layers[layer].operation = Operation::Ignore;
            self.report.sheet(layer);
            return Ok(());
        }
        let millimetre = self.millimetre.unwrap_or(1.0);
        let page = border::page(&rings, slack);
        let Some(page) =
            page.filter(|&page| is_mixed(outlines) || border::is_paper(&rings[page], millimetre))
        else {
            return Ok(());
        };
        let search = border::Search::new(outlines, &rings, self.layers, slack);
        match search.unnamed(page, millimetre) {
            None => {}
            Some(Border::Layer(layer)) => {
                self.layers[layer].operation = Operation::Ignore;
                outlines.retain(|outline| outline.layer != layer);
            }
            Some(Border::Outlines { members, is_likely }) => {
                let usual = if is_likely {
                    Operation::Ignore
                } else {
                    Operation::Cut
                };
                let choices = self.report.reading.choices;
                let layer =
                    self.layers
                        .add(Style::of_layer(BORDER_LAYER), members.len(), usual, choices);
                if self.layers[layer].operation != Operation::Cut {
                    let keeps: Vec<bool> = (0..rings.len())
                        .map(|ring| !members.contains(&ring))
                        .collect();
                    remove_unless(&keeps, outlines, &mut rings);
                } else if !self.layers[layer].is_chosen {
                    self.report.possible_border(&self.layers[layer]);
                }
            }
        }
        Ok(())
    }

    /// The user's, or the usual one, or for small parts about a thousandth of the largest.
    fn tolerance(&mut self, outlines: &[Stroke], largest: f64) -> Result<f64, Error> {
        let decade = libm::pow(10.0, libm::log10(largest).floor());
        let digit = [5.0, 2.0]
            .into_iter()
            .find(|&digit| digit * decade <= largest);
        let fine = digit.unwrap_or(1.0) * decade / 1000.0;
        let usual = self
            .millimetre
            .map_or(fine, |millimetre| fine.min(USUAL_TOLERANCE * millimetre));
        let tolerance = self.report.reading.choices.tolerance.unwrap_or(usual);
        let mut curves = outlines.iter().flat_map(|outline| &outline.curves);
        if curves.any(|curve| curve.controls().count() > 2) {
            self.report.flattened(tolerance);
        }
        if (1e-6..=1e6).contains(&tolerance) {
            return Ok(tolerance);
        }
        Err(Error::whole(text!(
            "the tolerance is {tolerance}, but must be from 0.000001 to 1,000,000",
            "a tolerância é {tolerance}, mas deve ir de 0,000001 a 1.000.000"
        )))
    }

    /// Replaces the outlines of each filled element by those of what it paints.
    fn painted(&mut self, outlines: Vec<Stroke>, tolerance: f64) -> Result<Vec<Stroke>, Error> {
        let (mut elements, mut places): (Vec<Vec<Stroke>>, _) = (Vec::new(), BTreeMap::new());
        for outline in outlines {
            let place = match outline.fill {
                Some(_) => *places.entry(outline.shape).or_insert(elements.len()),
                None => elements.len(),
            };
            elements.resize_with(elements.len().max(place + 1), Vec::new);
            elements[place].push(outline);
        }
        for element in &mut elements {
            if let Some(painted) = fill::painted(element, tolerance, self.allowance)? {
                self.report.repainted(&element[0]);
                *element = painted;
            }
        }
        Ok(elements.into_iter().flatten().collect())
    }

    /// Removes the outlines that are marks on others, and makes each hole one of its part's shape.
    fn take_marks(
        &mut self,
        outlines: &mut Vec<Stroke>,
        rings: &mut Vec<Ring>,
        slack: f64,
    ) -> Vec<Stroke> {
        let kinds = stacking::kinds(outlines, rings, self.layers, slack);
        // In a layout, parts lie in the holes of others, and ours have been turned back.
        self.report
            .stacked(outlines, &kinds, self.layers, self.sheet.is_some());
        for (ring, kind) in kinds.iter().enumerate() {
            if let Kind::Hole(part) | Kind::Drilled(part) = *kind {
                outlines[ring].shape = outlines[part].shape;
            }
        }
        let keeps: Vec<bool> = kinds
            .iter()
            .map(|kind| !matches!(kind, Kind::Mark | Kind::Counterbore))
            .collect();
        remove_unless(&keeps, outlines, rings)
    }

    /// Each part's outline and then its holes, in the drawing's order. An island in a hole is a part again.
    fn group(&mut self, outlines: &[Stroke], rings: &[Ring], slack: f64) -> Vec<Vec<usize>> {
        let nested = self.report.reading.choices.nested;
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
                    let what = text!(
                        "an outline that is drawn twice",
                        "um contorno desenhado duas vezes"
                    );
                    self.report.lose(outlines[ring].ends()[0], what);
                }
                Some(parent) if parts.contains_key(&parent) => {
                    parts.entry(parent).or_default().push(ring)
                }
                _ => _ = parts.insert(ring, vec![ring]),
            }
        }
        if nested.is_some() || parts.len() < rings.len() {
            self.report.reading.account.offer(Setting::Nested);
        }
        parts.into_values().collect()
    }

    /// Puts the marks on their parts, with the open lines of layers that cut nothing, and lists the rest.
    fn attach(
        &mut self,
        marks: Vec<Stroke>,
        leftovers: Vec<Leftover>,
        outlines: &[Stroke],
        plates: &Plates,
        parts: &mut [Part],
    ) {
        let mut cuts = vec![false; self.layers.iter().count()];
        outlines
            .iter()
            .for_each(|outline| cuts[outline.layer] = true);
        let mut placed: Vec<(Option<usize>, Stroke)> = marks
            .into_iter()
            .map(|mark| (plates.under(&mark), mark))
            .collect();
        let mut guessed: BTreeMap<usize, usize> = BTreeMap::new();
        for mut leftover in leftovers {
            let strokes = &mut leftover.strokes;
            strokes.retain(|stroke| self.layers[stroke.layer].operation != Operation::Ignore);
            let under: Vec<Option<usize>> =
                strokes.iter().map(|stroke| plates.under(stroke)).collect();
            let may_mark = |stroke: &Stroke| {
                !cuts[stroke.layer] && self.layers[stroke.layer].is_open_to_guess()
            };
            let is_mark = leftover.remains != Remains::Twice
                && strokes.iter().all(may_mark)
                && !under.contains(&None);
            if is_mark {
                strokes
                    .iter()
                    .for_each(|stroke| *guessed.entry(stroke.layer).or_default() += 1);
            } else if !strokes.is_empty() {
                self.report.leftover(&leftover);
            }
            if is_mark || leftover.remains == Remains::Inner {
                placed.extend(under.into_iter().zip(leftover.strokes));
            }
        }
        for (layer, count) in guessed {
            self.report.guessed_marks(&self.layers[layer], count);
        }
        let mut astray: BTreeMap<usize, usize> = BTreeMap::new();
        for (part, mark) in placed {
            if !cuts[mark.layer] && self.layers[mark.layer].is_open_to_guess() {
                self.layers[mark.layer].operation = Operation::Mark;
            }
            match part {
                Some(part) => parts[part].marks.push(mark),
                None => *astray.entry(mark.layer).or_default() += 1,
            }
        }
        self.report.marks(parts, &astray, self.layers);
    }
}

/// The largest coordinate.
fn reach(strokes: &[Stroke]) -> Result<f64, Error> {
    let coordinates = strokes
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
    Ok(reach)
}

/// Gives back the outlines that it removes.
fn remove_unless(keeps: &[bool], outlines: &mut Vec<Stroke>, rings: &mut Vec<Ring>) -> Vec<Stroke> {
    let (mut for_rings, mut for_outlines) = (keeps.iter(), keeps.iter());
    rings.retain(|_| for_rings.next() == Some(&true));
    outlines
        .extract_if(.., |_| for_outlines.next() == Some(&false))
        .collect()
}
