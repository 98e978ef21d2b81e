//! Joins open strokes, in any order and direction, into closed outlines.
//!
//! Ends that nearly meet become one node. Strokes that lead nowhere are pruned, and what remains is an
//! outline if exactly two strokes meet at each of its nodes.

use super::curve::Curve;
use super::{Stroke, distance};
use crate::show::scene::Point;
use rustc_hash::{FxHashMap, FxHashSet};

/// What could not be closed: a point on it, and the number of its strokes.
pub enum Leftover {
    Open(Point, usize),
    Branching(Point, usize),
    Twice(Point),
}

/// Each layer is tried alone first, so that a bend line or a dimension that touches an outline does not
/// spoil it.
pub fn close(mut strokes: Vec<Stroke>, gap: f64) -> (Vec<Stroke>, Vec<Leftover>) {
    let (mut outlines, mut leftovers, mut rest) = (Vec::new(), Vec::new(), Vec::new());
    strokes.sort_by_key(|stroke| stroke.layer);
    let mut strokes = strokes.into_iter().peekable();
    while let Some(layer) = strokes.peek().map(|stroke| stroke.layer) {
        let mut graph = Graph::new(
            std::iter::from_fn(|| strokes.next_if(|stroke| stroke.layer == layer)),
            gap,
            &mut leftovers,
        );
        outlines.extend(graph.take_outlines());
        rest.extend(graph.strokes.into_iter().flatten());
    }
    let mut graph = Graph::new(rest.into_iter(), gap, &mut leftovers);
    outlines.extend(graph.take_outlines());
    leftovers.extend(graph.leftovers());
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
}

impl Graph {
    fn new(strokes: impl Iterator<Item = Stroke>, gap: f64, leftovers: &mut Vec<Leftover>) -> Self {
        let (mut graph, mut seen) = (Self::default(), FxHashSet::default());
        for stroke in strokes {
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
            if !seen.insert((
                ends[0].min(ends[1]),
                ends[0].max(ends[1]),
                middle.map(|sum| (sum / gap).round() as i64),
            )) {
                leftovers.push(Leftover::Twice(start));
                continue;
            }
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
        let mut outline = Stroke::new(Vec::new(), true);
        while let Some(index) = { self.live(node).next() } {
            let Some(mut stroke) = self.strokes[index].take() else {
                break;
            };
            let [from, to] = self.ends[index];
            if from != node {
                stroke.curves.reverse();
                stroke.curves.iter_mut().for_each(Curve::reverse);
            }
            node = if from == node { to } else { from };
            outline.curves.extend(stroke.curves);
            (outline.layer, outline.name) = (stroke.layer, stroke.name);
        }
        outline
    }

    fn leftovers(&self) -> Vec<Leftover> {
        let is_left = |stroke: usize| self.strokes[stroke].is_some();
        let degree = |node: usize| {
            self.meeting[node]
                .iter()
                .filter(|&&stroke| is_left(stroke))
                .count()
        };
        let describe = |group: Vec<usize>| {
            let strokes = group.iter().map(|&node| degree(node)).sum::<usize>() / 2;
            match group.iter().find(|&&node| self.live(node).count() > 2) {
                Some(&node) => Leftover::Branching(self.points[node], strokes),
                None => Leftover::Open(
                    self.points[group
                        .iter()
                        .copied()
                        .find(|&node| degree(node) == 1)
                        .unwrap_or(group[0])],
                    strokes,
                ),
            }
        };
        self.groups(is_left).into_iter().map(describe).collect()
    }
}
