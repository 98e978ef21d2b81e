//! The picture of a large answer. The presenter's worker draws and paints it, and the page only copies the pixels.

use super::SharedScene;
use super::camera::Camera;
use super::frame::{Frame, Screen};
use super::paint::{paint, prepare};
use crate::language;
use crate::state::Shown;
use crate::widgets::presenter::{Asker, Reply};
use estiva::Language;
use estiva::internal::show::scene::{Extent, Point, Scene, Theme, View};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Pictures that have left the page are forgotten once there are more than this.
const MOST_PICTURES: usize = 4;

#[wasm_bindgen]
extern "C" {
    /// It has the same methods for painting as a canvas on the page.
    type OffscreenCanvas;

    #[wasm_bindgen(constructor)]
    fn new(width: u32, height: u32) -> OffscreenCanvas;

    #[wasm_bindgen(method, js_name = transferToImageBitmap)]
    fn take_image(this: &OffscreenCanvas) -> JsValue;

    type ImageBitmap;

    #[wasm_bindgen(method)]
    fn close(this: &ImageBitmap);
}

/// What a picture should show.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Order {
    pub(super) picture: Asker,
    /// Goes up whenever the canvas has lost what the worker last painted.
    pub(super) wipes: u32,
    pub(super) view: View,
    pub(super) camera: Camera,
    pub(super) ratio: f64,
    pub(super) theme: Theme,
    pub(super) language: Language,
    pub(super) marked: Vec<usize>,
    /// The pixel that is pointed at.
    pub(super) pointer: Option<Point>,
}

#[derive(Serialize, Deserialize)]
struct Painted {
    /// Its only shape is the one under the pointer.
    scene: Scene,
    /// The part of the canvas that the image replaces, unless it is all.
    patches: Option<Vec<Extent>>,
}

/// The worker's side: what each picture last showed.
#[derive(Default)]
pub struct Pictures(BTreeMap<Asker, Last>);

struct Last {
    wipes: u32,
    /// `None` if the frame is of an earlier answer.
    view: Option<View>,
    frame: Frame,
}

impl Pictures {
    pub fn outdate(&mut self) {
        self.0.values_mut().for_each(|last| last.view = None);
    }

    pub fn paint(&mut self, shown: &Shown, order: Order) -> Reply {
        language::set(order.language);
        let last = self.0.remove(&order.picture);
        let scene = match &last {
            Some(last) if last.view.as_ref() == Some(&order.view) => last.frame.scene.clone(),
            _ => shown.presentation.draw(&order.view).into(),
        };
        let viewport = order.camera.viewport(scene.0.extent);
        let hit = (order.pointer).and_then(|pixel| scene.0.hit(viewport.to_scene(pixel)));
        let hovered = hit.map(|index| scene.0.shapes[index].clone());
        let placement = hovered.as_ref().and_then(|shape| shape.placement);
        let frame = Frame {
            scene: scene.clone(),
            broken: shown.broken().into_iter().collect(),
            pointed: order.marked.into_iter().chain(placement).collect(),
            screen: Screen {
                size: order.camera.size,
                ratio: order.ratio,
                viewport,
                theme: order.theme,
                language: order.language,
            },
            is_in_hand: false,
        };
        let painted = Painted {
            scene: Scene {
                extent: scene.0.extent,
                shapes: hovered.into_iter().collect(),
                legend: scene.0.legend.clone(),
            },
            patches: last
                .filter(|last| last.wipes == order.wipes && last.frame.screen == frame.screen)
                .and_then(|last| frame.changes_since(&last.frame)),
        };
        let mut reply = Reply::new(&painted);
        if painted.patches.as_ref().is_none_or(|some| !some.is_empty()) {
            let [width, height] = bitmap_size(frame.screen.size, order.ratio);
            let canvas = OffscreenCanvas::new(width, height);
            paint(canvas.unchecked_ref(), &frame, painted.patches.as_deref());
            reply.image = canvas.take_image();
        }
        if self.0.len() >= MOST_PICTURES {
            self.0.pop_first();
        }
        let (wipes, view) = (order.wipes, Some(order.view));
        self.0.insert(order.picture, Last { wipes, view, frame });
        reply
    }
}

pub fn bitmap_size(size: Point, ratio: f64) -> [u32; 2] {
    size.map(|side| (side * ratio).round() as u32)
}

/// The page's side: copies the worker's pixels, and gives what is known of the scene.
pub fn show(canvas: &HtmlCanvasElement, order: &Order, reply: &Reply) -> Option<SharedScene> {
    let Painted { scene, patches } = reply.read()?;
    if reply.image.is_object() {
        let context = prepare(canvas, order.camera.size, order.ratio, patches.as_deref())?;
        drop(context.draw_image_with_html_canvas_element(reply.image.unchecked_ref(), 0.0, 0.0));
        context.restore();
        reply.image.unchecked_ref::<ImageBitmap>().close();
    }
    Some(scene.into())
}
