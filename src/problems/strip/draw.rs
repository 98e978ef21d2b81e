//! The side view, with its overlays: `centres`, `contacts` and `forces`.

use super::Strip;
use super::check::{budget, stack_of, top_of};
use super::stability::{Balance, Stability, Stack};
use crate::document::{Decimal, Text};
use crate::problems::common::rectangles::{Placed, cargo, stop_legend};
use crate::problems::common::{Area, overlapping_pairs};
use crate::search::Answer;
use crate::show::scene::{Extent, Ink, Point, Scene, Shape, Side, View};

/// Bodies are in millionths.
pub fn length(millionths: f64) -> f64 {
    millionths / 1e6
}

/// To four significant digits, as far as six decimal places allow.
pub fn amount(force: f64) -> Decimal {
    Decimal::nearest(format!("{force:.3e}").parse().unwrap_or(force))
}

/// Some copies with the forces between them.
pub struct Statics {
    pub stack: Stack,
    pub balance: Balance,
}

impl Statics {
    /// `None` if the copies overlap.
    pub fn of(strip: &Strip, placed: &[Placed]) -> Option<Self> {
        let areas: Vec<Area> = placed.iter().map(|copy| copy.area).collect();
        let stack = overlapping_pairs(&areas)
            .is_empty()
            .then(|| stack_of(placed))?;
        let balance = strip
            .stability
            .balance(&stack, &budget())
            .unwrap_or_default();
        Some(Self { stack, balance })
    }

    /// Where the force on a contact acts.
    pub fn point(&self, contact: usize) -> Point {
        let touch = self.stack.contacts[contact];
        [
            touch.left as f64 + self.balance.forces[contact].offset,
            self.stack.bodies[touch.upper].bottom as f64,
        ]
        .map(length)
    }

    pub fn pulls(&self) -> usize {
        let largest = self.largest();
        self.balance
            .forces
            .iter()
            .filter(|force| force.size < -1e-9 * largest)
            .count()
    }

    fn largest(&self) -> f64 {
        self.balance
            .forces
            .iter()
            .map(|force| force.size.abs())
            .fold(0.0, f64::max)
    }

    /// Arrows to scale for the forces under the first `bodies` from the top.
    pub fn draw_forces(&self, scene: &mut Scene, bodies: usize) {
        let largest = self.largest();
        let heights = self
            .stack
            .bodies
            .iter()
            .map(|body| length((body.top - body.bottom) as f64));
        let longest =
            (heights.sum::<f64>() / self.stack.bodies.len() as f64).max(scene.extent.height / 12.0);
        for (contact, force) in self.balance.forces.iter().enumerate() {
            if self.stack.contacts[contact].upper >= bodies || force.size.abs() <= 1e-9 * largest {
                continue;
            }
            let [x, y] = self.point(contact);
            let end = [x, y + longest * force.size.abs() / largest];
            if force.size > 0.0 {
                scene.add(Shape::arrow(end, [x, y], Ink::Edge));
            } else {
                scene.add(Shape::arrow([x, y], end, Ink::Danger));
                scene.add(
                    Shape::caption(end, Side::Above, text!("pulls", "puxa")).fill(Ink::Danger),
                );
            }
        }
        if largest > 0.0 {
            let scale = amount(largest);
            scene.legend.push((
                Ink::Edge,
                text!(
                    "force: the longest arrow is {scale}",
                    "força: a maior seta vale {scale}"
                ),
            ));
        }
        if self.pulls() > 0 {
            scene.legend.push((
                Ink::Danger,
                text!("a reaction that pulls", "reação que puxa"),
            ));
        }
    }

    pub fn draw_falls(&self, scene: &mut Scene, placed: &[Placed]) {
        for &body in &self.balance.falling {
            let frame = extent(&placed[self.stack.bodies[body].id].area);
            scene.add(outline(frame, Ink::Danger));
            let corner = [frame.x + frame.width / 2.0, frame.y];
            scene.add(Shape::caption(corner, Side::Below, text!("falls", "cai")).fill(Ink::Danger));
        }
    }

    fn draw_contacts(&self, scene: &mut Scene) {
        for contact in &self.stack.contacts {
            let y = self.stack.bodies[contact.upper].bottom;
            let [from, to] =
                [contact.left, contact.right].map(|x| [x as f64, y as f64].map(length));
            scene.add(Shape::line(from, to, Ink::Good, 4.0));
        }
        scene.legend.push((Ink::Good, text!("contact", "contato")));
    }
}

pub fn extent(area: &Area) -> Extent {
    Extent::around(
        [[area.left, area.bottom], [area.right, area.top]]
            .map(|corner| corner.map(Decimal::to_f64)),
    )
}

pub fn outline(frame: Extent, ink: Ink) -> Shape {
    Shape::rectangle(frame.x, frame.y, frame.width, frame.height).stroke(ink, 3.0)
}

/// The floor and two walls, a little higher than `height`.
pub fn empty_strip(strip: &Strip, height: f64) -> Scene {
    let width = strip.width.to_f64();
    let top = if height > 0.0 {
        1.06 * height
    } else {
        0.6 * width
    };
    let mut scene = Scene::new(Extent::new(0.0, 0.0, width, top));
    scene.add(Shape::rectangle(0.0, 0.0, width, top).fill(Ink::Deck));
    scene.add(Shape::line([0.0, 0.0], [width, 0.0], Ink::Muted, 3.0));
    for x in [0.0, width] {
        scene.add(Shape::line([x, 0.0], [x, top], Ink::Muted, 1.5));
    }
    scene.add(Shape::caption(
        [width / 2.0, 0.0],
        Side::Below,
        Text::verbatim(strip.width),
    ));
    scene
}

pub fn draw_bound(scene: &mut Scene, strip: &Strip, bound: Decimal) {
    let y = bound.to_f64();
    scene.add(Shape::line([0.0, y], [strip.width.to_f64(), y], Ink::Accent, 2.0).dashed());
    scene.legend.push((
        Ink::Accent,
        text!("lower bound: {bound}", "limitante inferior: {bound}"),
    ));
}

pub fn draw(strip: &Strip, answer: &Answer<Strip>, view: &View) -> Scene {
    let placed = answer
        .plan
        .as_ref()
        .map(|plan| plan.placed(&strip.items))
        .unwrap_or_default();
    let (top, bound) = (
        top_of(&placed),
        answer.bound().filter(|&bound| bound > Decimal::ZERO),
    );
    // Packing by hand needs room above the stack.
    let tallest = strip
        .items
        .iter()
        .map(|item| item.height)
        .max()
        .filter(|_| view.mode == "hand");
    let height = (top + tallest.unwrap_or_default()).max(bound.unwrap_or_default());
    let mut scene = empty_strip(strip, height.to_f64());
    scene.legend = stop_legend(&strip.items);
    let (aboard, gone): (Vec<Placed>, Vec<Placed>) = placed
        .iter()
        .partition(|copy| copy.item.stop > view.delivered);
    for copy in &gone {
        scene.add(
            outline(extent(&copy.area), Ink::Faint)
                .stroke(Ink::Faint, 1.0)
                .dashed(),
        );
    }
    scene.shapes.extend(aboard.iter().map(cargo));
    if !placed.is_empty() {
        scene.add(Shape::caption(
            [0.0, top.to_f64() / 2.0],
            Side::Upright,
            text!("height {top}", "altura {top}"),
        ));
    }
    if let Some(bound) = bound {
        draw_bound(&mut scene, strip, bound);
    }
    // A valid plan can fall only under the beam rule, once something has left.
    let may_fall = strip.stability == Stability::Beam && !gone.is_empty();
    if (may_fall || view.shows("contacts") || view.shows("forces"))
        && let Some(statics) = Statics::of(strip, &aboard)
    {
        if view.shows("contacts") {
            statics.draw_contacts(&mut scene);
        }
        if view.shows("forces") {
            statics.draw_forces(&mut scene, aboard.len());
        }
        statics.draw_falls(&mut scene, &aboard);
    }
    if view.shows("centres") {
        draw_centres(&mut scene, &aboard);
    }
    scene
}

fn draw_centres(scene: &mut Scene, aboard: &[Placed]) {
    let total: f64 = aboard.iter().map(|copy| copy.item.weight_or_area()).sum();
    let mut overall = [0.0; 2];
    for copy in aboard {
        let centre = extent(&copy.area).centre();
        overall =
            [0, 1].map(|axis| overall[axis] + centre[axis] * copy.item.weight_or_area() / total);
        scene.add(Shape::dot(centre, 3.0, Ink::Edge));
    }
    // The stop's number moves aside, as it would hide the dot.
    for shape in scene
        .shapes
        .iter_mut()
        .filter(|shape| shape.placement.is_some())
    {
        let room = shape.form.extent();
        shape.label_room = Some(Extent {
            width: room.width / 2.0,
            ..room
        });
    }
    if !aboard.is_empty() {
        scene.add(Shape::dot(overall, 6.0, Ink::Strong).stroke(Ink::Paper, 2.0));
        scene.legend.push((
            Ink::Strong,
            text!(
                "centre of gravity of the load",
                "centro de gravidade da carga"
            ),
        ));
    }
}
