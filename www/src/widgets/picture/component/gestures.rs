//! What the pointers and the keys do to a picture.

use super::{Camera, Drag, Picture, Props, Source, ZOOM_STEP};
use estiva::internal::show::scene::Point;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

const PIXELS_PER_KEY: f64 = 30.0;
const RADIANS_PER_PIXEL: f64 = 0.008;
/// A press that moves less than this many pixels is a click.
const CLICK_PIXELS: f64 = 5.0;

impl Picture {
    fn point_at(&mut self, props: &Props, pixel: Point) {
        if let Source::Distant(..) = props.scene {
            self.distant.is_clicked &= self.distant.pointer == Some(pixel);
            self.distant.pointer = Some(pixel);
            return;
        }
        let hit = self.scene.0.hit(self.viewport().to_scene(pixel));
        if hit != self.hover.map(|(shape, _)| shape) {
            self.hover = hit.map(|shape| (shape, pixel));
        }
    }

    pub(super) fn press(&mut self, props: &Props, event: &PointerEvent) {
        let pixel = self.pixel(event);
        if let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() {
            drop(canvas.set_pointer_capture(event.pointer_id()));
        }
        self.pointers.push((event.pointer_id(), pixel));
        self.travelled = 0.0;
        self.point_at(props, pixel);
        if let (Some(on_drag), Some(placement), None) = (
            &props.on_drag,
            self.hovered().and_then(|shape| shape.placement),
            self.drag,
        ) {
            let viewport = self.viewport();
            let from = viewport.to_scene(pixel);
            on_drag.emit(*self.drag.insert(Drag {
                placement,
                from,
                to: from,
                pixel: 1.0 / viewport.scale,
                is_dropped: false,
            }));
        }
    }

    pub(super) fn slide(&mut self, props: &Props, event: &PointerEvent) {
        let pixel = self.pixel(event);
        let Some(index) = self
            .pointers
            .iter()
            .position(|&(id, _)| id == event.pointer_id())
        else {
            return self.point_at(props, pixel);
        };
        let last = std::mem::replace(&mut self.pointers[index].1, pixel);
        let moved = [pixel[0] - last[0], pixel[1] - last[1]];
        self.travelled += moved[0].hypot(moved[1]);
        if self.travelled < CLICK_PIXELS {
            return;
        }
        self.stop_pointing();
        let to = self.viewport().to_scene(pixel);
        if let (Some(drag), Some(on_drag)) = (&mut self.drag, &props.on_drag) {
            drag.to = to;
            on_drag.emit(*drag);
        } else if let [first, second] = self.pointers[..] {
            let other = if index == 0 { second.1 } else { first.1 };
            let apart = |from: Point| (from[0] - other[0]).hypot(from[1] - other[1]).max(1.0);
            self.camera.zoom_at(other, apart(pixel) / apart(last));
            self.camera.pan(moved.map(|pixels| pixels / 2.0));
        } else {
            self.turn_or_pan(props, moved, event.shift_key());
        }
    }

    pub(super) fn release(&mut self, props: &Props, event: &PointerEvent) {
        self.pointers.retain(|&(id, _)| id != event.pointer_id());
        if let (Some(drag), Some(on_drag)) = (self.drag.take(), &props.on_drag) {
            on_drag.emit(Drag {
                is_dropped: true,
                ..drag
            });
        } else if self.travelled < CLICK_PIXELS && event.type_() == "pointerup" {
            let is_heard = self.hover.map(|hover| hover.1) == self.distant.pointer;
            match props.scene {
                Source::Distant(..) if !is_heard => self.distant.is_clicked = true,
                _ => self.click(props),
            }
        }
    }

    pub(super) fn click(&self, props: &Props) {
        let focus = self.hovered().and_then(|shape| shape.focus.clone());
        if let Some(on_focus) = props.on_focus.as_ref().filter(|_| focus.is_some()) {
            on_focus.emit(focus);
        }
    }

    pub(super) fn stop_pointing(&mut self) {
        (self.hover, self.distant.pointer, self.distant.is_clicked) = (None, None, false);
    }

    fn turn_or_pan(&mut self, props: &Props, moved: Point, must_pan: bool) {
        match &props.on_orbit {
            Some(on_orbit) if !must_pan => {
                on_orbit.emit([-moved[0] * RADIANS_PER_PIXEL, moved[1] * RADIANS_PER_PIXEL])
            }
            _ => self.camera.pan(moved),
        }
    }

    pub(super) fn key(&mut self, props: &Props, event: &KeyboardEvent) {
        if props.without_keys || event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let mut nudge = |x: f64, y: f64| {
            self.turn_or_pan(
                props,
                [x * PIXELS_PER_KEY, y * PIXELS_PER_KEY],
                event.shift_key(),
            )
        };
        match event.key().as_str() {
            "ArrowLeft" => nudge(1.0, 0.0),
            "ArrowRight" => nudge(-1.0, 0.0),
            "ArrowUp" => nudge(0.0, 1.0),
            "ArrowDown" => nudge(0.0, -1.0),
            "+" | "=" => self.camera.zoom_at(self.camera.centre(), ZOOM_STEP),
            "-" => self.camera.zoom_at(self.camera.centre(), 1.0 / ZOOM_STEP),
            "0" => self.camera = Camera::new(self.camera.size),
            _ => return,
        }
        event.prevent_default();
    }
}
