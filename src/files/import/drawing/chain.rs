//! Joins open strokes, in any order and direction, into closed outlines.
//!
//! Ends that nearly meet become one node. Strokes that lead nowhere are pruned, and what remains is an
//! outline if exactly two strokes meet at each of its nodes, or else a network with an outer outline.

use super::curve::Curve;
use super::faces::{self, Step};
use super::{Stroke, distance};
use crate::show::scene::Point;
use rustc_hash::{FxHashMap, FxHashSet};

/// Strokes that are in no outline.
pub struct Leftover {
    pub remains: Remains,
    pub at: Point,
    pub strokes: Vec<Stroke>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remains {
    Open,
    /// Within the outer outline of a network.
    Inner,
    Twice,
}

/// Each layer is tried alone first, so that a bend line or a dimension that touches an outline does not
/// spoil it. With `splits`, each face of a network is an outline.
pub fn close(mut strokes: Vec<Stroke>, gap: f64, splits: bool) -> (Vec<Stroke>, Vec<Leftover>) {
    let (mut outlines, mut leftovers, mut rest) = (Vec::new(), Vec::new(), Vec::new());
    strokes.sort_by_key(|stroke| stroke.layer);
    let mut strokes = strokes.into_iter().peekable();
    while let Some(layer) = strokes.peek().map(|stroke| stroke.layer) {
        let own = std::iter::from_fn(|| strokes.next_if(|stroke| stroke.layer == layer));
        let mut graph = Graph::new(own.map(|stroke| (stroke, false)), gap, &mut leftovers);
        outlines.extend(graph.take_outlines());
        let left = graph.strokes.into_iter().zip(graph.doubled);
        rest.extend(left.filter_map(|(stroke, doubled)| Some((stroke?, doubled))));
    }
    let mut graph = Graph::new(rest.into_iter(), gap, &mut leftovers);
    outlines.extend(graph.take_outlines());
    outlines.extend(graph.take_networks(splits, &mut leftovers));
    leftovers.extend(graph.take_open());
    (outlines, leftovers)
}

#[derive(Default)]
struct Graph {
    points: Vec<Point>,
    cells: FxHashMap<[i64; 2], Vec<usize>>,
    /// `None` once it is part of an outline.
    strokes: Vec<Option<Stroke>>,
    ends: Vec<[usize; 2]>,
    /// The strokes at each node.
    meeting: Vec<Vec<usize>>,
    /// Whether each stroke leads nowhere.
    pruned: Vec<bool>,
    /// Whether each stroke was drawn twice.
    doubled: Vec<bool>,
}

impl Graph {
    fn new(
        strokes: impl Iterator<Item = (Stroke, bool)>,
        gap: f64,
        leftovers: &mut Vec<Leftover>,
    ) -> Self {
        let (mut graph, mut seen) = (Self::default(), FxHashMap::default());
        for (stroke, doubled) in strokes {
            let ends = stroke.ends().map(|point| graph.node(point, gap));
            let middle = stroke
                .curves
                .iter()
                .map(Curve::middle)
                .fold([0.0; 2], |sum, point| {
                    [sum[0] + point[0], sum[1] + point[1]]
                });
            let start = graph.points[ends[0]];
            if ends[0] == ends[1]
                && stroke
                    .curves
                    .iter()
                    .flat_map(Curve::controls)
                    .all(|point| distance(start, point) <= 2.0 * gap)
            {
                continue;
            }
            let key = (
                ends[0].min(ends[1]),
                ends[0].max(ends[1]),
                middle.map(|sum| (sum / gap).round() as i64),
            );
            let first = *seen.entry(key).or_insert(graph.strokes.len());
            if let Some(doubled) = graph.doubled.get_mut(first) {
                *doubled = true;
                leftovers.push(Leftover {
                    remains: Remains::Twice,
                    at: start,
                    strokes: vec![stroke],
                });
                continue;
            }
            graph.doubled.push(doubled);
            ends.iter()
                .for_each(|&node| graph.meeting[node].push(graph.strokes.len()));
            graph.strokes.push(Some(stroke));
            graph.ends.push(ends);
        }
        graph.prune();
        graph
    }

    fn node(&mut self, point: Point, gap: f64) -> usize {
        let [x, y] = point.map(|value| (value / gap).floor().clamp(-1e18, 1e18) as i64);
        let around = (-1..=1).flat_map(|across| (-1..=1).map(move |up| [x + across, y + up]));
        let mut near = around
            .filter_map(|cell| self.cells.get(&cell))
            .flatten()
            .copied();
        near.find(|&node| distance(self.points[node], point) <= gap)
            .unwrap_or_else(|| {
                self.cells
                    .entry([x, y])
                    .or_default()
                    .push(self.points.len());
                self.points.push(point);
                self.meeting.push(Vec::new());
                self.points.len() - 1
            })
    }

    fn live(&self, node: usize) -> impl Iterator<Item = usize> {
        self.meeting[node]
            .iter()
            .copied()
            .filter(|&stroke| !self.pruned[stroke] && self.strokes[stroke].is_some())
    }

    fn prune(&mut self) {
        self.pruned = vec![false; self.strokes.len()];
        let mut degrees: Vec<usize> = self.meeting.iter().map(Vec::len).collect();
        let mut loose: Vec<usize> = (0..degrees.len())
            .filter(|&node| degrees[node] == 1)
            .collect();
        while let Some(node) = loose.pop() {
            let Some(stroke) = self.live(node).next() else {
                continue;
            };
            self.pruned[stroke] = true;
            for end in self.ends[stroke] {
                degrees[end] -= 1;
                loose.extend((degrees[end] == 1).then_some(end));
            }
        }
    }

    /// The nodes of each connected group of the strokes that `counts`.
    fn groups(&self, counts: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let mut reached = vec![false; self.points.len()];
        let mut groups = Vec::new();
        for first in 0..self.points.len() {
            let (mut group, mut waiting) = (Vec::new(), vec![first]);
            while let Some(node) = waiting.pop() {
                let mut strokes = self.meeting[node]
                    .iter()
                    .filter(|&&stroke| counts(stroke))
                    .peekable();
                if !std::mem::replace(&mut reached[node], true) && strokes.peek().is_some() {
                    group.push(node);
                    waiting.extend(strokes.flat_map(|&stroke| self.ends[stroke]));
                }
            }
            groups.extend((!group.is_empty()).then_some(group));
        }
        groups
    }

    fn take_outlines(&mut self) -> Vec<Stroke> {
        let mut groups = self.groups(|stroke| !self.pruned[stroke]);
        groups.retain(|group| group.iter().all(|&node| self.live(node).count() == 2));
        groups.iter().map(|group| self.walk(group[0])).collect()
    }

    fn walk(&mut self, mut node: usize) -> Stroke {
        let (mut strokes, mut steps) = (Vec::new(), Vec::new());
        while let Some(index) = { self.live(node).next() } {
            let [from, to] = self.ends[index];
            steps.push((strokes.len(), from != node));
            strokes.extend(self.strokes[index].take());
            node = if from == node { to } else { from };
        }
        faces::outline(&strokes, &steps)
    }

    /// Takes the strokes at these nodes that `counts`, and gives their numbers too.
    fn take(
        &mut self,
        nodes: &[usize],
        counts: impl Fn(&Self, usize) -> bool,
    ) -> (Vec<usize>, Vec<Stroke>) {
        let mut numbers: Vec<usize> = nodes
            .iter()
            .flat_map(|&node| &self.meeting[node])
            .copied()
            .collect();
        numbers.retain(|&number| counts(self, number));
        numbers.sort_unstable();
        let taken = |number: usize| Some((number, self.strokes[number].take()?));
        numbers.into_iter().filter_map(taken).unzip()
    }

    /// A line across an outline may be a bend, or a cut that two parts share. One piece is the safe
    /// reading, unless each such line is drawn twice, once for each part.
    fn take_networks(&mut self, splits: bool, leftovers: &mut Vec<Leftover>) -> Vec<Stroke> {
        let mut outlines = Vec::new();
        for group in self.groups(|stroke| !self.pruned[stroke] && self.strokes[stroke].is_some()) {
            let (numbers, strokes) = self.take(&group, |graph, stroke| !graph.pruned[stroke]);
            let ends: Vec<[usize; 2]> = numbers.iter().map(|&number| self.ends[number]).collect();
            let faces = faces::trace(&strokes, &ends);
            let used = |loops: &[Vec<Step>]| {
                loops
                    .iter()
                    .flatten()
                    .map(|step| step.0)
                    .collect::<FxHashSet<_>>()
            };
            let outer = used(&faces.outer);
            let is_shared = |index: usize| self.doubled[numbers[index]] != outer.contains(&index);
            let splits = splits || (0..strokes.len()).all(is_shared);
            let loops = faces.inner.filter(|_| splits).unwrap_or(faces.outer);
            outlines.extend(loops.iter().map(|walk| faces::outline(&strokes, walk)));
            let used = used(&loops);
            let inner = strokes
                .into_iter()
                .enumerate()
                .filter(|(index, _)| !used.contains(index));
            let strokes: Vec<Stroke> = inner.map(|(_, stroke)| stroke).collect();
            if let Some(at) = strokes.first().map(|stroke| stroke.ends()[0]) {
                leftovers.push(Leftover {
                    remains: Remains::Inner,
                    at,
                    strokes,
                });
            }
        }
        outlines
    }

    fn take_open(&mut self) -> Vec<Leftover> {
        let groups = self.groups(|stroke| self.strokes[stroke].is_some());
        let leftover = |group: Vec<usize>| {
            let is_end = |&node: &usize| {
                self.meeting[node]
                    .iter()
                    .filter(|&&stroke| self.strokes[stroke].is_some())
                    .count()
                    == 1
            };
            let at = self.points[group.iter().copied().find(is_end).unwrap_or(group[0])];
            Leftover {
                remains: Remains::Open,
                at,
                strokes: self.take(&group, |_, _| true).1,
            }
        };
        groups.into_iter().map(leftover).collect()
    }
}
