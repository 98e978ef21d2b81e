//! Pictures for trace steps, in the searches' whole steps.

use super::Strip;
use super::draw::{Statics, amount, draw_bound, empty_strip, extent, outline};
use super::piece::{Spot, height};
use super::stability::Stability;
use crate::document::Text;
use crate::problems::common::rectangles::{Placed, cargo};
use crate::search::Tracer;
use crate::show::Step;
use crate::show::scene::{Extent, Form, Ink, Point, Scene, Shape};

/// A larger stack gets one step for all its forces.
const MOST_FORCE_STEPS: usize = 20;

pub struct Sketch<'a> {
    strip: &'a Strip,
    placed: Vec<Placed<'a>>,
    pub scene: Scene,
}

impl<'a> Sketch<'a> {
    /// The spots in a strip that is at least `least` steps high.
    pub fn new(strip: &'a Strip, spots: &[Spot], least: i64) -> Self {
        let mut scene = empty_strip(
            strip,
            strip.upward.length(height(spots).max(least)).to_f64(),
        );
        let placed = strip.placed(spots);
        scene.shapes.extend(placed.iter().map(|copy| Shape {
            placement: None,
            ..cargo(copy)
        }));
        Self {
            strip,
            placed,
            scene,
        }
    }

    fn point(&self, x: i64, y: i64) -> Point {
        [
            self.strip.across.length(x).to_f64(),
            self.strip.upward.length(y).to_f64(),
        ]
    }

    fn with(mut self, shape: Shape) -> Self {
        self.scene.add(shape);
        self
    }

    /// Outlines the box around some spots.
    pub fn mark(self, spots: &[Spot], ink: Ink) -> Self {
        let corners = spots.iter().flat_map(|spot| {
            [
                self.point(spot.x, spot.y),
                self.point(spot.right(), spot.top()),
            ]
        });
        let frame = Extent::around(corners);
        self.with(outline(frame, ink))
    }

    /// A piece that is only partly there, as in an LP's solution.
    pub fn ghost(self, spot: Spot, share: f64) -> Self {
        let shape = cargo(&self.strip.placed(&[spot])[0]).opacity(0.1 + 0.8 * share);
        self.with(Shape {
            placement: None,
            ..shape
        })
    }

    /// A dashed line across the strip.
    pub fn level(self, y: i64, ink: Ink) -> Self {
        let line = Shape::line(
            self.point(0, y),
            self.point(self.strip.columns(), y),
            ink,
            1.5,
        );
        self.with(line.dashed())
    }

    /// A dashed line up the strip.
    pub fn upright(self, x: i64) -> Self {
        let foot = self.point(x, 0);
        let line = Shape::line(foot, [foot[0], self.scene.extent.height], Ink::Muted, 1.5);
        self.with(line.dashed())
    }

    pub fn dot(self, x: i64, y: i64, ink: Ink) -> Self {
        let dot = Shape::dot(self.point(x, y), 5.0, ink);
        self.with(dot)
    }

    pub fn path(self, corners: impl IntoIterator<Item = (i64, i64)>) -> Self {
        let line = Form::Line(corners.into_iter().map(|(x, y)| self.point(x, y)).collect());
        self.with(Shape::new(line).stroke(Ink::Accent, 3.0))
    }

    pub fn bound(mut self, height: i64) -> Self {
        draw_bound(
            &mut self.scene,
            self.strip,
            self.strip.upward.length(height),
        );
        self
    }

    pub fn forces(mut self) -> Self {
        if let Some(statics) = Statics::of(self.strip, &self.placed) {
            statics.draw_forces(&mut self.scene, self.placed.len());
            statics.draw_falls(&mut self.scene, &self.placed);
        }
        self
    }

    /// Shows the weights of the full stack passing down, item by item.
    pub fn trace_forces(
        strip: &'a Strip,
        spots: &[Spot],
        line: usize,
        tracer: &Tracer<crate::problems::strip::Strip>,
    ) {
        if strip.stability == Stability::None {
            return;
        }
        if spots.len() > MOST_FORCE_STEPS {
            let sentence = text!(
                "Each item passes its load to those beneath it.",
                "Cada item passa sua carga aos que estão embaixo dele."
            );
            return tracer.milestone(|| {
                Step::new(line, sentence, Self::new(strip, spots, 0).forces().scene)
            });
        }
        let placed = strip.placed(spots);
        let Some(statics) =
            Statics::of(strip, &placed).filter(|statics| !statics.balance.forces.is_empty())
        else {
            return;
        };
        for (index, body) in statics.stack.bodies.iter().enumerate() {
            let falls = statics.balance.falling.contains(&index);
            tracer.step(|| {
                let copy = &placed[body.id];
                let mut scene = Self::new(strip, spots, 0).scene;
                scene.add(outline(
                    extent(&copy.area),
                    if falls { Ink::Danger } else { Ink::Accent },
                ));
                statics.draw_forces(&mut scene, index + 1);
                Step::new(line, passing_down(&statics, index, &copy.item.id), scene)
            });
            if falls {
                return;
            }
        }
    }
}

fn passing_down(statics: &Statics, body: usize, id: &str) -> Text {
    let load = amount(
        statics.balance.forces[statics.stack.under(body)]
            .iter()
            .map(|force| force.size)
            .sum(),
    );
    match statics.stack.supports(body) {
        _ if statics.balance.falling.contains(&body) => text!(
            "\"{id}\" falls: its supports cannot balance it and what it carries.",
            "\"{id}\" cai: seus apoios não conseguem equilibrá-lo com o que ele carrega."
        ),
        [only] if only.lower.is_none() => text!(
            "\"{id}\" presses on the floor with {load}.",
            "\"{id}\" pressiona o piso com {load}."
        ),
        [_] => text!(
            "\"{id}\" passes a load of {load} to the item beneath it.",
            "\"{id}\" passa uma carga de {load} ao item de baixo."
        ),
        supports => text!(
            "\"{id}\" shares a load of {load} among its {} supports.",
            "\"{id}\" reparte uma carga de {load} entre seus {} apoios.",
            supports.len()
        ),
    }
}
