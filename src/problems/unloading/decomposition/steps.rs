//! What the decomposition shows in a trace: the LP's solution as slices on the floor, and the search tree beside it.

use super::model::Slices;
use crate::document::{Decimal, Text};
use crate::engines::lp::{Event, Fate, Variable};
use crate::engines::rectangles::Spot;
use crate::problems::common::rectangles::{Placed, cargo};
use crate::problems::unloading::algorithms::DecompositionLine as Line;
use crate::problems::unloading::{Unloading, draw, words};
use crate::search::Tracer;
use crate::show::Step;
use crate::show::scene::{Extent, Form, Ink, Point, Scene, Shape, Side};

/// A larger tree shows only its first nodes.
const MOST_NODES: usize = 120;

struct Node {
    parent: Option<usize>,
    depth: usize,
    fate: Fate,
}

pub struct Steps<'a> {
    problem: &'a Unloading,
    slices: &'a Slices,
    tracer: Tracer<crate::problems::unloading::Unloading>,
    /// In the order visited, which is depth first.
    tree: Vec<Node>,
    /// What the hooks last did, for the event that follows.
    split: (usize, Variable),
    cut: Vec<usize>,
    plan: Vec<Spot>,
}

impl<'a> Steps<'a> {
    pub fn new(
        problem: &'a Unloading,
        slices: &'a Slices,
        tracer: Tracer<crate::problems::unloading::Unloading>,
    ) -> Self {
        let steps = Self {
            problem,
            slices,
            tracer,
            tree: Vec::new(),
            split: (0, 0),
            cut: Vec::new(),
            plan: Vec::new(),
        };
        steps.tracer.milestone(|| {
            let (variables, levels) = (slices.choices.len(), slices.levels.len());
            let sentence = text!(
                "The model has {variables} choices of an item and a y, and limits the width taken at these {levels} levels.",
                "O modelo tem {variables} escolhas de item e y, e limita a largura ocupada nestes {levels} níveis."
            );
            let mut scene = draw::floor(problem);
            let across = |y: f64| Shape::line([0.0, y], [problem.width.to_f64(), y], Ink::Faint, 1.0);
            scene.shapes.extend(slices.levels.iter().map(|&level| across(steps.length(level))));
            draw::add_waiting(problem, &mut scene, 0..problem.load.pieces.len());
            Step::new(Line::Model as usize, sentence, scene)
        });
        steps
    }

    pub fn splitting(&mut self, piece: usize, first_above: Variable) {
        self.split = (piece, first_above);
    }

    pub fn failed(&mut self, cut: &[usize]) {
        cut.clone_into(&mut self.cut);
    }

    pub fn passed(&mut self, spots: &[Spot]) {
        spots.clone_into(&mut self.plan);
    }

    pub fn observe(&mut self, event: &Event) {
        if !self.tracer.is_on() {
            return;
        }
        let node = event.node;
        if node <= MOST_NODES as u64 {
            self.tree.truncate(node as usize - 1);
            self.tree.push(Node {
                parent: (event.parent as usize).checked_sub(1),
                depth: event.depth,
                fate: event.fate,
            });
        }
        let step = |line: Line, sentence: Text, mut scene: Scene| {
            self.add_tree(&mut scene, node);
            Step::new(line as usize, sentence, scene)
        };
        match event.fate {
            Fate::Branched(variable) => self.tracer.step(|| {
                let (piece, variable) = variable.map_or(self.split, |variable| (self.slices.choices[variable].piece, variable));
                let (id, y) = (&self.problem.item_of(piece).id, self.problem.scale.length(self.slices.choices[variable].y));
                let sentence = text!(
                    "At node {node} the LP spreads \"{id}\" over several places, so the search branches at y = {y}.",
                    "No nó {node} o PL espalha \"{id}\" por vários lugares, então a busca ramifica em y = {y}."
                );
                step(Line::Branch, sentence, self.sliced(event.values, &[piece], Ink::Accent))
            }),
            Fate::Cut => {
                self.tracer.step(|| {
                    let sentence = text!(
                        "At node {node} each item has one y, but the x-check finds no way to set them side by side in order.",
                        "No nó {node} cada item tem um só y, mas o x-check não acha como pô-los lado a lado na ordem."
                    );
                    step(Line::Check, sentence, self.sliced(event.values, &[], Ink::Danger))
                });
                self.tracer.step(|| {
                    let names = words::list(&self.problem.ids_of(self.cut.iter().copied()));
                    let parts = [text!("The new cut forbids ", "O novo corte proíbe "), names, text!(" to take these y all at once.", " de ocupar esses y ao mesmo tempo.")];
                    step(Line::Cut, Text::join(&parts, ""), self.sliced(event.values, &self.cut, Ink::Danger))
                });
            }
            Fate::Accepted => self.tracer.milestone(|| {
                let sentence = text!("At node {node} the x-check finds an x for every item.", "No nó {node} o x-check acha um x para cada item.");
                step(Line::Check, sentence, draw::marked_plan(self.problem, &self.problem.plan(self.plan.iter().copied())))
            }),
            Fate::Infeasible => self.tracer.step(|| {
                let sentence = text!("At node {node} not even sliced items fit, so it is dropped.", "No nó {node} nem fatiados os itens cabem, então ele é descartado.");
                step(Line::Drop, sentence, draw::floor(self.problem))
            }),
            Fate::Pruned | Fate::Abandoned => {}
        }
    }

    fn length(&self, steps: i64) -> f64 {
        self.problem.scale.length(steps).to_f64()
    }

    /// Each row holds a slice of each piece, as wide as the share of the piece that crosses it.
    fn sliced(&self, values: &[f64], marked: &[usize], ink: Ink) -> Scene {
        let load = &self.problem.load;
        let used = self
            .slices
            .choices
            .iter()
            .zip(values)
            .filter(|(_, share)| **share > 1e-6);
        let span = |(choice, share): (&super::model::Choice, &f64)| {
            let [width, height] = load.pieces[choice.piece].size(choice.turned);
            (
                choice.piece,
                choice.y..choice.y + height,
                share * self.length(width),
                *share < 0.999,
            )
        };
        let mut spans: Vec<_> = used.map(span).collect();
        spans.sort_by_key(|span| (span.1.start, span.1.start - span.1.end));
        let mut edges: Vec<i64> = spans
            .iter()
            .flat_map(|span| [span.1.start, span.1.end])
            .collect();
        edges.sort_unstable();
        edges.dedup();

        let mut scene = draw::floor(self.problem);
        let (mut taken, mut outlined) = (vec![0.0; edges.len()], Vec::new());
        for (piece, rows, width, is_partial) in spans {
            let look = cargo(&Placed::new(
                0,
                self.problem.item_of(piece),
                Decimal::ZERO,
                Decimal::ZERO,
                false,
            ));
            let look = Shape {
                placement: None,
                ..look
                    .tip(Text::verbatim(&self.problem.item_of(piece).id))
                    .opacity(if is_partial { 0.6 } else { 1.0 })
            };
            let mut band = edges.partition_point(|&edge| edge < rows.start);
            while edges[band] < rows.end {
                // Slices that line up are drawn as one.
                let (x, bottom) = (taken[band], self.length(edges[band]));
                while edges[band] < rows.end && taken[band] == x {
                    taken[band] += width;
                    band += 1;
                }
                let slice = Shape {
                    form: Form::Rectangle(Extent::new(
                        x,
                        bottom,
                        width,
                        self.length(edges[band]) - bottom,
                    )),
                    ..look.clone()
                };
                if marked.contains(&piece) {
                    outlined.push(slice.stroke(ink, 2.5))
                } else {
                    scene.add(slice)
                }
            }
        }
        scene.shapes.append(&mut outlined);
        scene
    }

    fn add_tree(&self, scene: &mut Scene, current: u64) {
        let floor = scene.extent;
        let side = floor.width.max(floor.height);
        let room = Extent::new(floor.width + side / 8.0, 0.0, side * 0.7, floor.height);
        scene.extent.width = room.x + room.width;
        // A first child stands under its parent, and a second begins a new column.
        let mut columns = vec![0; self.tree.len()];
        for index in 1..columns.len() {
            columns[index] =
                columns[index - 1] + usize::from(self.tree[index].parent != Some(index - 1));
        }
        let across = room.width / columns.last().map_or(0, |&last| last).max(6) as f64;
        let down = room.height
            / self
                .tree
                .iter()
                .map(|node| node.depth + 1)
                .fold(8, usize::max) as f64;
        let at = |index: usize| -> Point {
            [
                room.x + across * columns[index] as f64,
                room.height - down * (self.tree[index].depth as f64 + 0.5),
            ]
        };
        for (index, node) in self.tree.iter().enumerate() {
            scene.shapes.extend(
                node.parent
                    .map(|parent| Shape::line(at(parent), at(index), Ink::Faint, 1.5)),
            );
        }
        for (index, node) in self.tree.iter().enumerate() {
            let ink = match node.fate {
                Fate::Accepted => Ink::Good,
                Fate::Branched(_) => Ink::Muted,
                _ => Ink::Danger,
            };
            if index as u64 + 1 == current {
                scene.add(Shape::dot(at(index), 7.5, Ink::Accent));
            }
            scene.add(Shape::dot(at(index), 4.0, ink));
        }
        let title = if current > MOST_NODES as u64 {
            text!(
                "search tree: the first {MOST_NODES} nodes",
                "árvore de busca: os primeiros {MOST_NODES} nós"
            )
        } else {
            text!("search tree", "árvore de busca")
        };
        scene.add(Shape::caption(
            [room.centre()[0], room.height],
            Side::Above,
            title,
        ));
    }
}
