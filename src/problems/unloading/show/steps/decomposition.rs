//! The steps of the decomposition: the LP's solution as slices on the floor, and the search tree beside it.

use crate::document::{Decimal, Text};
use crate::engines::lp::{Fate, Variable};
use crate::engines::rectangles::Spot;
use crate::problems::common::rectangles::{Placed, cargo};
use crate::problems::unloading::Unloading;
use crate::problems::unloading::methods::Node;
use crate::problems::unloading::methods::decomposition::{Choice, Slices, TreeNode};
use crate::problems::unloading::show::pseudocode::Line;
use crate::problems::unloading::show::{draw, words};
use crate::show::Step;
use crate::show::scene::{Extent, Form, Ink, Point, Scene, Shape, Side};

pub fn model_built(problem: &Unloading, line: Line, slices: &Slices) -> Step<Line> {
    let (variables, levels) = (slices.choices.len(), slices.levels.len());
    let sentence = text!(
        "The model has {variables} choices of an item and a y, and limits the width taken at these {levels} levels.",
        "O modelo tem {variables} escolhas de item e y, e limita a largura ocupada nestes {levels} níveis."
    );
    let mut scene = draw::floor(problem);
    for &level in &slices.levels {
        let y = problem.scale.length(level).to_f64();
        scene.add(Shape::line(
            [0.0, y],
            [problem.width.to_f64(), y],
            Ink::Faint,
            1.0,
        ));
    }
    draw::add_waiting(problem, &mut scene, 0..problem.load.pieces.len());
    Step::new(line, sentence, scene)
}

pub fn branched(problem: &Unloading, node: Node, variable: Variable) -> Step<Line> {
    let Choice { piece, y, .. } = node.slices.choices[variable];
    let (number, id, y) = (
        node.number,
        &problem.item_of(piece).id,
        problem.scale.length(y),
    );
    let sentence = text!(
        "At node {number} the LP spreads \"{id}\" over several places, so the search branches at y = {y}.",
        "No nó {number} o PL espalha \"{id}\" por vários lugares, então a busca ramifica em y = {y}."
    );
    step_at(
        node,
        Line::Branch,
        sentence,
        sliced(problem, node, &[piece], Ink::Accent),
    )
}

pub fn check_failed(problem: &Unloading, node: Node) -> Step<Line> {
    let number = node.number;
    let sentence = text!(
        "At node {number} each item has one y, but the x-check finds no way to set them side by side in order.",
        "No nó {number} cada item tem um só y, mas o x-check não acha como pô-los lado a lado na ordem."
    );
    step_at(
        node,
        Line::Check,
        sentence,
        sliced(problem, node, &[], Ink::Danger),
    )
}

pub fn cut_added(problem: &Unloading, line: Line, node: Node, pieces: &[usize]) -> Step<Line> {
    let parts = [
        text!("The new cut forbids ", "O novo corte proíbe "),
        words::list(&problem.ids_of(pieces.iter().copied())),
        text!(
            " to take these y all at once.",
            " de ocupar esses y ao mesmo tempo."
        ),
    ];
    step_at(
        node,
        line,
        Text::join(&parts, ""),
        sliced(problem, node, pieces, Ink::Danger),
    )
}

pub fn check_passed(problem: &Unloading, node: Node, spots: &[Spot]) -> Step<Line> {
    let number = node.number;
    let sentence = text!(
        "At node {number} the x-check finds an x for every item.",
        "No nó {number} o x-check acha um x para cada item."
    );
    let scene = draw::marked_plan(problem, &problem.plan(spots.iter().copied()));
    step_at(node, Line::Check, sentence, scene)
}

pub fn dropped(problem: &Unloading, node: Node) -> Step<Line> {
    let number = node.number;
    let sentence = text!(
        "At node {number} the LP finds no room even for sliced items, so the node is dropped.",
        "No nó {number} o PL não acha lugar nem para os itens fatiados, então o nó é descartado."
    );
    step_at(node, Line::Drop, sentence, draw::floor(problem))
}

pub fn tree_proven(problem: &Unloading) -> Step<Line> {
    let sentence = text!(
        "No node is left. The LP rounds, so each dropped node is checked again in whole numbers, and none holds a plan.",
        "Não resta nenhum nó. Como o PL arredonda, cada nó descartado é conferido de novo com números inteiros, e nenhum contém um plano."
    );
    Step::new(Line::Drop, sentence, draw::floor(problem))
}

fn step_at(node: Node, line: Line, sentence: Text, mut scene: Scene) -> Step<Line> {
    add_tree(&mut scene, node.tree, node.number);
    Step::new(line, sentence, scene)
}

/// Each row holds a slice of each piece, as wide as the share of the piece that crosses it.
fn sliced(problem: &Unloading, node: Node, marked: &[usize], ink: Ink) -> Scene {
    let length = |steps| problem.scale.length(steps).to_f64();
    let load = &problem.load;
    let used = node
        .slices
        .choices
        .iter()
        .zip(node.values)
        .filter(|(_, share)| **share > 1e-6);
    let span = |(choice, share): (&Choice, &f64)| {
        let [width, height] = load.pieces[choice.piece].size(choice.turned);
        (
            choice.piece,
            choice.y..choice.y + height,
            share * length(width),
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

    let mut scene = draw::floor(problem);
    let (mut taken, mut outlined) = (vec![0.0; edges.len()], Vec::new());
    for (piece, rows, width, is_partial) in spans {
        let look = cargo(&Placed::new(
            0,
            problem.item_of(piece),
            Decimal::ZERO,
            Decimal::ZERO,
            false,
        ));
        let look = Shape {
            placement: None,
            ..look
                .tip(Text::verbatim(&problem.item_of(piece).id))
                .opacity(if is_partial { 0.6 } else { 1.0 })
        };
        let mut band = edges.partition_point(|&edge| edge < rows.start);
        while edges[band] < rows.end {
            // Slices that line up are drawn as one.
            let (x, bottom) = (taken[band], length(edges[band]));
            while edges[band] < rows.end && taken[band] == x {
                taken[band] += width;
                band += 1;
            }
            let slice = Shape {
                form: Form::Rectangle(Extent::new(x, bottom, width, length(edges[band]) - bottom)),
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

fn add_tree(scene: &mut Scene, tree: &[TreeNode], current: u64) {
    let floor = scene.extent;
    let side = floor.width.max(floor.height);
    let room = Extent::new(floor.width + side / 8.0, 0.0, side * 0.7, floor.height);
    scene.extent.width = room.x + room.width;
    // A first child stands under its parent, and a second begins a new column.
    let mut columns = vec![0; tree.len()];
    for index in 1..columns.len() {
        columns[index] = columns[index - 1] + usize::from(tree[index].parent != Some(index - 1));
    }
    let across = room.width / columns.last().map_or(0, |&last| last).max(6) as f64;
    let down = room.height / tree.iter().map(|node| node.depth + 1).fold(8, usize::max) as f64;
    let at = |index: usize| -> Point {
        [
            room.x + across * columns[index] as f64,
            room.height - down * (tree[index].depth as f64 + 0.5),
        ]
    };
    for (index, node) in tree.iter().enumerate() {
        scene.shapes.extend(
            node.parent
                .map(|parent| Shape::line(at(parent), at(index), Ink::Faint, 1.5)),
        );
    }
    for (index, node) in tree.iter().enumerate() {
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
    let count = tree.len();
    let title = if current > count as u64 {
        text!(
            "search tree: the first {count} nodes",
            "árvore de busca: os primeiros {count} nós"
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
