//! The faces of a network of strokes, such as parts that share a line, or a part with bend lines.

use super::{Stroke, signed_area};
use crate::show::scene::Point;
use rustc_hash::FxHashMap;

/// A stroke, and whether it is followed backwards.
pub type Step = (usize, bool);

pub struct Faces {
    /// The loops around the whole network. There are several where it narrows to a point or a line.
    pub outer: Vec<Vec<Step>>,
    /// The loops around its faces, unless some strokes cross.
    pub inner: Option<Vec<Vec<Step>>>,
}

/// `strokes` are connected, and `ends` has the two nodes of each.
pub fn trace(strokes: &[Stroke], ends: &[[usize; 2]]) -> Faces {
    let from = |(stroke, backwards): Step| ends[stroke][usize::from(backwards)];
    let steps = || (0..strokes.len()).flat_map(|stroke| [(stroke, false), (stroke, true)]);
    let mut leaving: FxHashMap<usize, Vec<(f64, Step)>> = FxHashMap::default();
    for step in steps() {
        let curves = &strokes[step.0].curves;
        let mut first = curves[if step.1 { curves.len() - 1 } else { 0 }].clone();
        if step.1 {
            first.reverse();
        }
        leaving
            .entry(from(step))
            .or_default()
            .push((first.heading(), step));
    }
    // Taking the sharpest left turn at each node keeps one face on the left.
    let mut next: FxHashMap<Step, Step> = FxHashMap::default();
    for around in leaving.values_mut() {
        around.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (&(_, onwards), &(_, (stroke, backwards))) in
            around.iter().zip(around.iter().cycle().skip(1))
        {
            next.insert((stroke, !backwards), onwards);
        }
    }
    let mut walks: Vec<Vec<Step>> = Vec::new();
    for mut step in steps() {
        let mut walk = Vec::new();
        while let Some(onwards) = next.remove(&step) {
            walk.push(std::mem::replace(&mut step, onwards));
        }
        walks.extend((!walk.is_empty()).then_some(walk));
    }
    let area = |walk: &[Step]| {
        let curves = outline(strokes, walk).curves;
        let points: Vec<Point> = curves
            .iter()
            .flat_map(|curve| [curve.start(), curve.middle()])
            .collect();
        signed_area(&points)
    };
    let mut walks: Vec<(f64, Vec<Step>)> =
        walks.into_iter().map(|walk| (area(&walk), walk)).collect();
    walks.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Euler's formula holds where no strokes cross.
    let is_planar = leaving.len() + walks.len() == strokes.len() + 2;
    let inner = walks[1..].iter().flat_map(|(_, walk)| loops(walk, from));
    Faces {
        outer: loops(&walks[0].1, from),
        inner: is_planar.then(|| inner.filter(|walk| area(walk) > 0.0).collect()),
    }
}

/// Splits a closed walk wherever it comes back to a node, and drops the strokes that it follows both ways.
fn loops(walk: &[Step], from: impl Fn(Step) -> usize) -> Vec<Vec<Step>> {
    let (mut loops, mut path) = (Vec::new(), Vec::new());
    let mut places: FxHashMap<usize, usize> = FxHashMap::default();
    for &(stroke, backwards) in walk {
        places.insert(from((stroke, backwards)), path.len());
        path.push((stroke, backwards));
        if let Some(&place) = places.get(&from((stroke, !backwards))) {
            let closed = path.split_off(place);
            closed
                .iter()
                .for_each(|&step| _ = places.remove(&from(step)));
            if !matches!(closed[..], [there, back] if there.0 == back.0) {
                loops.push(closed);
            }
        }
    }
    loops
}

/// It takes the layer that most of its strokes have.
pub fn outline(strokes: &[Stroke], walk: &[Step]) -> Stroke {
    let mut outline = Stroke::new(Vec::new(), true);
    let mut layers = Vec::new();
    for &(index, backwards) in walk {
        let (stroke, start) = (&strokes[index], outline.curves.len());
        outline.curves.extend(stroke.curves.iter().cloned());
        if backwards {
            outline.curves[start..].reverse();
            outline.curves[start..]
                .iter_mut()
                .for_each(|curve| curve.reverse());
        }
        outline.name.clone_from(&stroke.name);
        outline.tag = stroke.tag;
        outline.shape = stroke.tag.map(|tag| tag.copy);
        layers.push(stroke.layer);
    }
    layers.sort_unstable();
    let commonest = layers.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    outline.layer = commonest.map_or(0, |run| run[0]);
    outline
}
