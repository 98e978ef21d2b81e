//! Finds a page's border, which read plainly is one part whose holes are the real parts.

use super::Stroke;
use super::layers::{Finish, Layers};
use super::nest::{self, Ring};
use super::purpose::Purpose;
use std::collections::BTreeSet;

/// ISO A4 to A0 and ANSI A to E, in millimetres.
const PAPERS: [[f64; 2]; 10] = [
    [297.0, 210.0],
    [420.0, 297.0],
    [594.0, 420.0],
    [841.0, 594.0],
    [1189.0, 841.0],
    [279.4, 215.9],
    [431.8, 279.4],
    [558.8, 431.8],
    [863.6, 558.8],
    [1117.6, 863.6],
];
/// What the usual margins take from a paper's long and short sides.
const MARGINS: [[f64; 2]; 7] = [
    [0.0, 0.0],
    [10.0, 10.0],
    [20.0, 20.0],
    [30.0, 20.0],
    [20.0, 30.0],
    [35.0, 20.0],
    [14.0, 32.0],
];

pub enum Border {
    /// All that is on this layer.
    Layer(usize),
    /// These outlines, which share their layer with others. Unless it `is_likely`, it may as well be a plate.
    Outlines {
        members: BTreeSet<usize>,
        is_likely: bool,
    },
}

pub struct Search<'a> {
    outlines: &'a [Stroke],
    rings: &'a [Ring],
    layers: &'a Layers,
    slack: f64,
    /// Each outline that lies inside another, and the innermost such.
    pairs: Vec<(usize, usize)>,
}

impl<'a> Search<'a> {
    /// `rings` are the outlines, flattened to `slack`.
    pub fn new(outlines: &'a [Stroke], rings: &'a [Ring], layers: &'a Layers, slack: f64) -> Self {
        let nesting = nest::parents(rings, (0..rings.len()).collect(), slack);
        let pairs = nesting
            .into_iter()
            .filter_map(|(ring, parent)| Some((ring, parent?)));
        Self {
            outlines,
            rings,
            layers,
            slack,
            pairs: pairs.collect(),
        }
    }

    /// The outlines of other layers that lie directly inside one of `layer`, and may be parts.
    fn guests(&self, layer: usize) -> impl Iterator<Item = (usize, usize)> {
        self.pairs.iter().copied().filter(move |&(ring, parent)| {
            let own = self.outlines[ring].layer;
            self.outlines[parent].layer == layer
                && own != layer
                && self.layers[own].purpose != Some(Purpose::Holes)
        })
    }

    /// The layers that are named as borders, and lie around others.
    pub fn named(&self) -> BTreeSet<usize> {
        let is_border = |&layer: &usize| {
            self.layers[layer].purpose == Some(Purpose::Border) && !self.layers[layer].is_chosen
        };
        let layers: BTreeSet<usize> = self
            .outlines
            .iter()
            .map(|outline| outline.layer)
            .filter(is_border)
            .collect();
        layers
            .into_iter()
            .filter(|&layer| self.guests(layer).next().is_some())
            .collect()
    }

    /// Whether the rectangle `page` is a border, by its size and by what it holds.
    pub fn unnamed(&self, page: usize, millimetre: f64) -> Option<Border> {
        let number = self.outlines[page].layer;
        let layer = &self.layers[number];
        let is_large =
            |ring: usize| self.rings[ring].area.abs() > 0.6 * self.rings[page].area.abs();
        let parents: BTreeSet<usize> = self.pairs.iter().map(|pair| pair.1).collect();
        let is_drilled = |ring: usize| self.outlines[ring].is_circle() && !parents.contains(&ring);
        let is_paper = is_paper(&self.rings[page], millimetre);
        let is_background = layer.style.finish == Finish::Filled
            && layer
                .style
                .colour
                .as_ref()
                .is_some_and(|colour| colour.rgb == Some([255; 3]));

        let guests: Vec<(usize, usize)> = self.guests(number).collect();
        let is_alone = guests.iter().all(|&(_, parent)| is_large(parent))
            && (self.outlines.iter().zip(self.rings))
                .all(|(outline, ring)| outline.layer != number || ring.is_rectangle());
        let is_part = |&(ring, _): &(usize, usize)| {
            let own = &self.layers[self.outlines[ring].layer];
            let has_holes = parents.contains(&ring) && !self.outlines[ring].is_circle();
            !is_drilled(ring)
                && (is_paper
                    || layer.purpose == Some(Purpose::Sheet)
                    || own.purpose == Some(Purpose::Outlines)
                    || (own.is_chosen && has_holes)
                    || (own.style.layer == "0" && layer.style.layer != "0" && has_holes))
        };
        if is_alone && guests.iter().any(is_part) {
            return layer.is_open_to_guess().then_some(Border::Layer(number));
        }

        // A border is often ruled twice, and a title block touches the inner rule.
        let is_own =
            |ring: usize| self.outlines[ring].layer == number && self.rings[ring].is_rectangle();
        let is_rule = |ring: usize| is_own(ring) && is_large(ring);
        let touches = |ring: usize, rule: usize| {
            let [[low, _, high, _], [rule_low, _, rule_high, _]] =
                [ring, rule].map(|ring| self.rings[ring].extent.corners());
            (0..2).any(|axis| {
                (low[axis] - rule_low[axis]).min(rule_high[axis] - high[axis]) <= self.slack
            })
        };
        let (frame, rest): (Vec<_>, Vec<_>) = (self.pairs.iter().copied())
            .filter(|&(_, parent)| is_rule(parent))
            .partition(|&(ring, parent)| {
                !is_background && (is_rule(ring) || (is_own(ring) && touches(ring, parent)))
            });
        let holds_parts = rest.iter().any(|&(ring, _)| !is_drilled(ring));
        let has_holes = |&(ring, _): &(usize, usize)| {
            parents.contains(&ring) && !self.outlines[ring].is_circle()
        };
        let is_likely = is_background || !frame.is_empty() || rest.iter().any(has_holes);
        let is_suspect = (is_background && !rest.is_empty()) || (is_paper && holds_parts);
        is_suspect.then(|| Border::Outlines {
            members: frame.iter().map(|pair| pair.0).chain([page]).collect(),
            is_likely: is_likely && layer.purpose != Some(Purpose::Outlines),
        })
    }
}

/// The largest outline, if it is an upright rectangle around some other.
pub fn page(rings: &[Ring], slack: f64) -> Option<usize> {
    let area = |ring: usize| rings[ring].area.abs();
    let page = (0..rings.len()).max_by(|&a, &b| area(a).total_cmp(&area(b)))?;
    let holds =
        |ring: usize| area(ring) < area(page) * 0.999 && rings[page].covers(&rings[ring], slack);
    (rings[page].is_rectangle() && (0..rings.len()).any(holds)).then_some(page)
}

pub fn is_paper(ring: &Ring, millimetre: f64) -> bool {
    let (width, height) = (
        ring.extent.width / millimetre,
        ring.extent.height / millimetre,
    );
    let sides = [width.max(height), width.min(height)];
    PAPERS.iter().any(|paper| {
        let fits = |margins: &[f64; 2]| {
            (0..2).all(|side| (paper[side] - margins[side] - sides[side]).abs() < 0.6)
        };
        MARGINS.iter().any(fits)
    })
}
