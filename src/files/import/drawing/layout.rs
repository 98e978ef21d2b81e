//! A layout that Estiva wrote. Each line says which copy it belongs to, so nothing has to be guessed.

use super::curve::Affine;
use super::{Stroke, distance, extent, span};
use crate::files::export::layout::flags;
use std::collections::BTreeMap;

/// What a layout says of one of its lines.
#[derive(Clone, Copy, Default)]
pub struct Tag {
    pub copy: usize,
    /// Its place among the copy's lines, which all its entities share. Older files do not tell.
    pub rank: Option<usize>,
    /// The angle by which the plan turned the copy.
    pub degrees: f64,
    pub flags: u16,
}

/// One placed copy, as the part was before it was placed.
#[derive(Default)]
pub struct Copy {
    pub tag: Tag,
    pub name: Option<String>,
    /// The outline, then the holes.
    pub cuts: Vec<Stroke>,
    pub marks: Vec<Stroke>,
}

impl Tag {
    pub fn has(self, flag: u16) -> bool {
        self.flags & flag != 0
    }
}

impl Stroke {
    /// Undoes the turn and the mirroring of its copy.
    pub fn turn_back(&mut self) {
        if let Some(tag) = self
            .tag
            .filter(|tag| tag.degrees != 0.0 || tag.has(flags::MIRRORED))
        {
            let sign = if tag.has(flags::MIRRORED) { -1.0 } else { 1.0 };
            let back = Affine::turn(-tag.degrees).then(Affine::scale(sign, 1.0));
            self.curves
                .iter_mut()
                .for_each(|curve| curve.transform(back));
        }
    }
}

impl Copy {
    /// Whether two copies are of one part, and neither was changed.
    pub fn is_like(&self, other: &Self) -> bool {
        let size = span(extent(&self.cuts[..1]));
        // Where each line lies on the part. A circle starts anywhere, and its control points turn with that start.
        let marks = |copy: &Self| {
            let middle = |stroke: &Stroke| match stroke.is_closed() && stroke.is_circle() {
                true => extent([stroke]).centre(),
                false => stroke.ends()[0],
            };
            let origin = middle(&copy.cuts[0]);
            let mark = |stroke: &Stroke| {
                let length: f64 = stroke
                    .curves
                    .iter()
                    .map(|curve| distance(curve.start(), curve.end()))
                    .sum();
                [
                    middle(stroke)[0] - origin[0],
                    middle(stroke)[1] - origin[1],
                    length,
                ]
            };
            Vec::from_iter(copy.cuts.iter().chain(&copy.marks).flat_map(mark))
        };
        let (mine, theirs) = (marks(self), marks(other));
        mine.len() == theirs.len()
            && mine
                .iter()
                .zip(theirs)
                .all(|(a, b)| (a - b).abs() <= 1e-5 * size)
    }
}

/// `None` unless all lines are tagged and still make up whole copies, as they may not once the file has been edited.
pub fn copies(strokes: &[Stroke]) -> Option<Vec<Copy>> {
    let mut lines: BTreeMap<(usize, usize), Stroke> = BTreeMap::new();
    for stroke in strokes {
        let tag = stroke.tag?;
        if let Some(line) = lines.get_mut(&(tag.copy, tag.rank?)) {
            let follows = !line.is_closed() && distance(line.ends()[1], stroke.ends()[0]) < 1e-6;
            line.curves
                .extend(follows.then_some(&stroke.curves)?.iter().cloned());
        } else {
            lines.insert((tag.copy, tag.rank?), stroke.clone());
        }
    }
    let mut copies: BTreeMap<usize, Copy> = BTreeMap::new();
    for mut line in lines.into_values() {
        let tag = line.tag?;
        line.closed |= tag.has(flags::CLOSED) && distance(line.ends()[0], line.ends()[1]) < 1e-6;
        line.turn_back();
        let copy = copies.entry(tag.copy).or_default();
        (copy.tag, copy.name) = (tag, line.name.clone());
        match tag.has(flags::MARK) {
            true => copy.marks.push(line),
            false => copy.cuts.push(line.closed.then_some(line)?),
        }
    }
    let with_outline_first = |mut copy: Copy| {
        let size = |cut: &usize| span(extent([&copy.cuts[*cut]]));
        let outline = (0..copy.cuts.len()).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        copy.cuts[..=outline].rotate_right(1);
        Some(copy)
    };
    copies.into_values().map(with_outline_first).collect()
}
