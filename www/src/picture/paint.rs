//! Paints a scene on a 2D canvas.

use crate::language::say;
use estiva::scene::{Form, Ink, Point, Rgb, Scene, Shape, Side, Theme, Viewport, arrow_barbs};
use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_2, TAU};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule, HtmlCanvasElement};

const FONTS: &str = "Inter, system-ui, sans-serif";
const CAPTION_GAP: f64 = 7.0;
/// Outlines would swallow shapes smaller than this many pixels.
const SMALLEST_OUTLINED: f64 = 2.5;

/// Placements that stand out.
#[derive(Default)]
pub struct Marks {
    pub broken: BTreeSet<usize>,
    pub pointed: BTreeSet<usize>,
}

pub struct Painter {
    context: CanvasRenderingContext2d,
    viewport: Viewport,
    theme: Theme,
    size: Point,
    /// The size of captions, which grows with the canvas, as on a projector.
    type_size: f64,
    /// What the context is set to. Setting it again is the slow part of painting.
    fill: Option<Rgb>,
    stroke: Option<(Ink, f64, bool)>,
    font: f64,
    opacity: f64,
}

impl Painter {
    /// Clears the canvas, with one bitmap pixel for each of the screen's.
    pub fn new(
        canvas: &HtmlCanvasElement,
        size: Point,
        viewport: Viewport,
        theme: Theme,
    ) -> Option<Self> {
        let ratio = gloo::utils::window().device_pixel_ratio();
        let [width, height] = size.map(|side| (side * ratio).round() as u32);
        canvas.set_width(width);
        if canvas.height() != height {
            canvas.set_height(height);
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.scale(ratio, ratio).ok()?;
        context.set_miter_limit(2.0);
        context.set_text_baseline("middle");
        context.set_text_align("center");
        let type_size = (size[0] / 70.0).clamp(12.0, 20.0).round();
        Some(Self {
            context,
            viewport,
            theme,
            size,
            type_size,
            fill: None,
            stroke: None,
            font: 0.0,
            opacity: 1.0,
        })
    }

    pub fn paint(&mut self, scene: &Scene, marks: &Marks) {
        let is_in = |shape: &Shape, set: &BTreeSet<usize>| {
            shape.placement.is_some_and(|index| set.contains(&index))
        };
        for shape in &scene.shapes {
            let pixels = self.viewport.to_pixels(shape.form.extent());
            let is_off_screen = pixels.x > self.size[0]
                || pixels.y > self.size[1]
                || pixels.x + pixels.width < 0.0
                || pixels.y + pixels.height < 0.0;
            if is_in(shape, &marks.broken) {
                // Translucent, so that an overlap shows darker.
                self.shape(&shape.clone().fill(Ink::Danger).opacity(0.5), false);
            } else if !is_off_screen || matches!(shape.form, Form::Caption(..)) {
                self.shape(
                    shape,
                    pixels.width.max(pixels.height) >= SMALLEST_OUTLINED
                        || shape.placement.is_none(),
                );
            }
        }
        for (set, strokes) in [
            (&marks.broken, &[(Ink::Danger, 2.5)][..]),
            (&marks.pointed, &[(Ink::Paper, 7.0), (Ink::Accent, 3.5)]),
        ] {
            for shape in scene.shapes.iter().filter(|shape| is_in(shape, set)) {
                for &(ink, width) in strokes {
                    self.shape(&Shape::new(shape.form.clone()).stroke(ink, width), true);
                }
            }
        }
    }

    fn shape(&mut self, shape: &Shape, outlined: bool) {
        if self.opacity != shape.opacity {
            self.opacity = shape.opacity;
            self.context.set_global_alpha(shape.opacity);
        }
        if let Some(ink) = shape.fill {
            self.set_fill(ink.colour(self.theme).darkened(shape.shade));
        }
        if let Form::Caption(at, side, words) = &shape.form {
            return self.caption(self.viewport.to_pixel(*at), *side, &say(words));
        }
        self.trace(&shape.form);
        if shape.fill.is_some() {
            self.context
                .fill_with_canvas_winding_rule(CanvasWindingRule::Evenodd);
        }
        if let Some((ink, width)) = shape.stroke.filter(|_| outlined) {
            self.set_stroke(ink, width, shape.dashed);
            self.context.stroke();
        }
        if let Some(label) = self.viewport.label(shape, self.type_size + 2.0) {
            self.set_fill(label.ink.colour(self.theme));
            self.set_font(label.size);
            drop(self.context.fill_text(
                label.words,
                label.centre[0],
                label.centre[1] + label.size * 0.05,
            ));
        }
    }

    fn trace(&self, form: &Form) {
        let context = &self.context;
        let pixel = |point: &Point| self.viewport.to_pixel(*point);
        let through = |pixels: &mut dyn Iterator<Item = Point>| {
            for (index, [x, y]) in pixels.enumerate() {
                if index == 0 {
                    context.move_to(x, y)
                } else {
                    context.line_to(x, y)
                }
            }
        };
        context.begin_path();
        match form {
            Form::Rectangle(extent) => {
                let pixels = self.viewport.to_pixels(*extent);
                context.rect(pixels.x, pixels.y, pixels.width, pixels.height);
            }
            Form::Polygon(rings) => {
                for ring in rings {
                    through(&mut ring.iter().map(pixel));
                    context.close_path();
                }
            }
            Form::Line(points) => through(&mut points.iter().map(pixel)),
            Form::Arrow(from, to) => {
                let (from, to) = (pixel(from), pixel(to));
                let [left, right] = arrow_barbs(from, to);
                through(&mut [from, to].into_iter());
                through(&mut [left, to, right].into_iter());
            }
            Form::Dot(at, radius) => {
                let [x, y] = pixel(at);
                drop(context.arc(x, y, radius.abs(), 0.0, TAU));
            }
            Form::Caption(..) => {}
        }
    }

    fn caption(&mut self, [x, y]: Point, side: Side, words: &str) {
        self.set_font(self.type_size);
        let half_width = self
            .context
            .measure_text(words)
            .map_or(0.0, |metrics| metrics.width() / 2.0);
        let (across, down) = (CAPTION_GAP + half_width, CAPTION_GAP + self.type_size / 2.0);
        let [dx, dy] = match side {
            Side::Centre => [0.0, 0.0],
            Side::Above => [0.0, -down],
            Side::Below => [0.0, down + 1.0],
            Side::Left => [-across, 0.0],
            Side::Right => [across, 0.0],
            Side::Upright => [-down, 0.0],
        };
        self.context.save();
        if side == Side::Upright {
            drop(
                self.context
                    .translate(x + dx, y)
                    .and_then(|()| self.context.rotate(-FRAC_PI_2)),
            );
        } else if (0.0..=self.size[0]).contains(&x) {
            // A caption slides along rather than run off the canvas.
            drop(
                self.context.translate(
                    (x + dx)
                        .min(self.size[0] - half_width - 2.0)
                        .max(half_width + 2.0),
                    y + dy,
                ),
            );
        } else {
            drop(self.context.translate(x + dx, y + dy));
        }
        drop(self.context.fill_text(words, 0.0, 0.0));
        self.context.restore();
    }

    fn set_fill(&mut self, colour: Rgb) {
        if self.fill.replace(colour) != Some(colour) {
            self.context.set_fill_style_str(&colour.to_string());
        }
    }

    fn set_stroke(&mut self, ink: Ink, width: f64, dashed: bool) {
        if self.stroke.replace((ink, width, dashed)) != Some((ink, width, dashed)) {
            self.context
                .set_stroke_style_str(&ink.colour(self.theme).to_string());
            self.context.set_line_width(width);
            let dashes: js_sys::Array = [6.0, 4.0]
                .into_iter()
                .filter(|_| dashed)
                .map(JsValue::from_f64)
                .collect();
            drop(self.context.set_line_dash(&dashes));
        }
    }

    fn set_font(&mut self, size: f64) {
        if std::mem::replace(&mut self.font, size) != size {
            self.context.set_font(&format!("500 {size}px {FONTS}"));
        }
    }
}
