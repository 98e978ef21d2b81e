//! The picture's component: pointer, wheel and keys in; hover, clicks and drags out.

use super::SharedScene;
use super::camera::Camera;
use super::frame::{Frame, Screen};
use super::renderer::Renderer;
use crate::browser::preferences::Preferences;
use crate::language::{self, say};
use crate::widgets::{Icon, icon_button};
use estiva::internal::show::scene::{Point, Shape, Theme, Viewport};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

const ZOOM_STEP: f64 = 1.5;
const PIXELS_PER_KEY: f64 = 30.0;
const RADIANS_PER_PIXEL: f64 = 0.008;
/// A press that moves less than this many pixels is a click.
const CLICK_PIXELS: f64 = 5.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: SharedScene,
    /// What a screen reader says of the picture.
    pub label: AttrValue,
    /// Placements to point out.
    #[prop_or_default]
    pub marked: Vec<usize>,
    /// Placements that break a rule.
    #[prop_or_default]
    pub broken: Vec<usize>,
    /// No zoom, tips or legend, as for a thumbnail.
    #[prop_or_default]
    pub still: bool,
    /// Whether the arrows and −/+ belong to something else, such as a player.
    #[prop_or_default]
    pub without_keys: bool,
    /// A click gives the shape's `focus`.
    #[prop_or_default]
    pub on_focus: Option<Callback<Option<String>>>,
    /// Dragging gives changes of yaw and pitch, in place of panning.
    #[prop_or_default]
    pub on_orbit: Option<Callback<Point>>,
    /// Dragging a placement moves it.
    #[prop_or_default]
    pub on_drag: Option<Callback<Drag>>,
    /// The canvas's width over its height.
    #[prop_or_default]
    pub on_aspect: Callback<f64>,
}

/// A placement in the user's hand, in the scene's coordinates.
#[derive(Clone, Copy, PartialEq)]
pub struct Drag {
    pub placement: usize,
    pub from: Point,
    pub to: Point,
    /// The length of one pixel.
    pub pixel: f64,
    pub is_dropped: bool,
}

pub enum Message {
    Resized,
    Wiped,
    Themed(Preferences),
    Down(PointerEvent),
    Moved(PointerEvent),
    Up(PointerEvent),
    Left(PointerEvent),
    Wheel(WheelEvent),
    Key(KeyboardEvent),
    Zoom(f64),
}

pub struct Picture {
    canvas: NodeRef,
    tip: NodeRef,
    camera: Camera,
    theme: Theme,
    /// Each pointer that is down, with its last pixel.
    pointers: Vec<(i32, Point)>,
    travelled: f64,
    drag: Option<Drag>,
    /// The shape under the pointer, and where its tip stands.
    hover: Option<(usize, Point)>,
    renderer: Renderer,
    observer: Option<(ResizeObserver, Closure<dyn Fn()>)>,
    listeners: Vec<EventListener>,
    pixel_ratio: Option<EventListener>,
    _preferences: Option<ContextHandle<Preferences>>,
}

impl Component for Picture {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let (preferences, handle) = context
            .link()
            .context(context.link().callback(Message::Themed))
            .unzip();
        Self {
            canvas: NodeRef::default(),
            tip: NodeRef::default(),
            camera: Camera::new([0.0; 2]),
            theme: preferences
                .map(|preferences| preferences.theme)
                .unwrap_or_default(),
            pointers: Vec::new(),
            travelled: 0.0,
            drag: None,
            hover: None,
            renderer: Renderer::default(),
            observer: None,
            listeners: Vec::new(),
            pixel_ratio: None,
            _preferences: handle,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let scene = &context.props().scene;
        if *scene != old.scene {
            self.hover = None;
        }
        if scene.0.extent != old.scene.0.extent && context.props().on_orbit.is_none() {
            self.camera = Camera::new(self.camera.size);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let before = (self.camera, self.hover);
        match message {
            Message::Resized => return self.resize(context),
            Message::Wiped => {
                self.renderer.forget();
                return true;
            }
            Message::Themed(preferences) => {
                return std::mem::replace(&mut self.theme, preferences.theme) != self.theme;
            }
            _ if props.still => {}
            Message::Down(event) => self.press(props, &event),
            Message::Moved(event) => self.slide(props, &event),
            Message::Up(event) => self.release(props, &event),
            // A finger leaves as it lifts, and its tip should stay.
            Message::Left(event) => {
                self.hover = self.hover.filter(|_| event.pointer_type() == "touch")
            }
            Message::Wheel(event) => self.camera.zoom_at(
                self.pixel(&event),
                (-event.delta_y().clamp(-50.0, 50.0) / 200.0).exp(),
            ),
            Message::Key(event) => self.key(props, &event),
            Message::Zoom(factor) => self.camera.zoom_at(self.camera.centre(), factor),
        }
        before != (self.camera, self.hover)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        if props.still {
            return html! { <div class="picture still"><canvas ref={&self.canvas} role="img" aria-label={&props.label} /></div> };
        }
        let holds_touch =
            self.camera.is_zoomed() || props.on_orbit.is_some() || props.on_drag.is_some();
        let zoom = |icon, label, factor, enabled| {
            icon_button(
                icon,
                label,
                enabled,
                link.callback(move |()| Message::Zoom(factor)),
            )
        };
        html! {
            <figure class="picture">
                <div class="canvas">
                    <canvas ref={&self.canvas} role="img" aria-label={&props.label} tabindex="0"
                        class={classes!(holds_touch.then_some("grab"))}
                        onpointerdown={link.callback(Message::Down)} onpointermove={link.callback(Message::Moved)}
                        onpointerup={link.callback(Message::Up)} onpointercancel={link.callback(Message::Up)}
                        onpointerleave={link.callback(Message::Left)} onkeydown={link.callback(Message::Key)} />
                    {self.tip(props)}
                </div>
                <figcaption>
                    <ul class="legend">
                        for (ink, words) in props.scene.0.legend.iter().take(24) {
                            <li>
                                <svg viewBox="0 0 1 1" aria-hidden="true"><rect width="1" height="1" fill={ink.colour(self.theme).to_string()} /></svg>
                                {say(words)}
                            </li>
                        }
                    </ul>
                    <div class="zoom">
                        {zoom(Icon::Minus, say!("Zoom out", "Afastar"), 1.0 / ZOOM_STEP, self.camera.is_zoomed())}
                        {zoom(Icon::Plus, say!("Zoom in", "Aproximar"), ZOOM_STEP, true)}
                        {zoom(Icon::Fit, say!("Fit the picture", "Enquadrar o desenho"), 0.0, self.camera.is_zoomed())}
                    </div>
                </figcaption>
            </figure>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first_render: bool) {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else {
            return;
        };
        if first_render {
            return self.listen(context, &canvas);
        }
        let props = context.props();
        self.place_tip();
        let hovered = self.hovered(props).and_then(|shape| shape.placement);
        let frame = Frame {
            scene: props.scene.clone(),
            broken: props.broken.iter().copied().collect(),
            pointed: props.marked.iter().copied().chain(hovered).collect(),
            screen: Screen {
                size: self.camera.size,
                ratio: window().device_pixel_ratio(),
                viewport: self.viewport(props),
                theme: self.theme,
                language: language::current(),
            },
            is_in_hand: !self.pointers.is_empty(),
        };
        self.renderer.show(canvas, frame);
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some((observer, _)) = &self.observer {
            observer.disconnect();
        }
    }
}

impl Picture {
    fn listen(&mut self, context: &Context<Self>, canvas: &HtmlCanvasElement) {
        let link = context.link().clone();
        let on_resize = Closure::<dyn Fn()>::new(move || link.send_message(Message::Resized));
        if let Ok(observer) = ResizeObserver::new(on_resize.as_ref().unchecked_ref()) {
            observer.observe(canvas);
            self.observer = Some((observer, on_resize));
        }
        // The wheel scrolls the page, unless Ctrl is down, as in a pinch, or the picture was clicked.
        let (link, element) = (context.link().clone(), canvas.clone());
        let on_wheel = move |event: &Event| {
            let event: &WheelEvent = event.unchecked_ref();
            if event.ctrl_key() || element.matches(":focus") == Ok(true) {
                event.prevent_default();
                link.send_message(Message::Wheel(event.clone()));
            }
        };
        // A browser that is short of graphics memory may wipe the canvas.
        let link = context.link().clone();
        let on_wipe = move |_: &Event| link.send_message(Message::Wiped);
        let active = EventListenerOptions::enable_prevent_default();
        self.listeners = vec![
            EventListener::new_with_options(canvas, "wheel", active, on_wheel),
            EventListener::new(canvas, "contextrestored", on_wipe),
        ];
    }

    fn resize(&mut self, context: &Context<Self>) -> bool {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else {
            return false;
        };
        let size = [canvas.client_width(), canvas.client_height()].map(f64::from);
        if size != self.camera.size && size[1] > 0.0 {
            self.camera = Camera::new(size);
            context.props().on_aspect.emit(size[0] / size[1]);
        }
        // The ratio changes with the browser's zoom, and on moving to another screen.
        let link = context.link().clone();
        let query = window().match_media(&format!(
            "(resolution: {}dppx)",
            window().device_pixel_ratio()
        ));
        self.pixel_ratio = query.ok().flatten().map(|query| {
            EventListener::new(&query, "change", move |_| {
                link.send_message(Message::Resized)
            })
        });
        true
    }

    fn viewport(&self, props: &Props) -> Viewport {
        self.camera.viewport(props.scene.0.extent)
    }

    fn pixel(&self, event: &MouseEvent) -> Point {
        let corner = self
            .canvas
            .cast::<HtmlCanvasElement>()
            .map(|canvas| canvas.get_bounding_client_rect());
        corner.map_or([0.0; 2], |corner| {
            [
                f64::from(event.client_x()) - corner.left(),
                f64::from(event.client_y()) - corner.top(),
            ]
        })
    }

    fn hovered<'a>(&self, props: &'a Props) -> Option<&'a Shape> {
        props.scene.0.shapes.get(self.hover?.0)
    }

    fn point_at(&mut self, props: &Props, pixel: Point) {
        let hit = props.scene.0.hit(self.viewport(props).to_scene(pixel));
        if hit != self.hover.map(|(shape, _)| shape) {
            self.hover = hit.map(|shape| (shape, pixel));
        }
    }

    fn press(&mut self, props: &Props, event: &PointerEvent) {
        let pixel = self.pixel(event);
        if let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() {
            drop(canvas.set_pointer_capture(event.pointer_id()));
        }
        self.pointers.push((event.pointer_id(), pixel));
        self.travelled = 0.0;
        self.point_at(props, pixel);
        if let (Some(on_drag), Some(placement), None) = (
            &props.on_drag,
            self.hovered(props).and_then(|shape| shape.placement),
            self.drag,
        ) {
            let viewport = self.viewport(props);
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

    fn slide(&mut self, props: &Props, event: &PointerEvent) {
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
        self.hover = None;
        let to = self.viewport(props).to_scene(pixel);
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

    fn release(&mut self, props: &Props, event: &PointerEvent) {
        self.pointers.retain(|&(id, _)| id != event.pointer_id());
        if let (Some(drag), Some(on_drag)) = (self.drag.take(), &props.on_drag) {
            on_drag.emit(Drag {
                is_dropped: true,
                ..drag
            });
        } else if let Some(on_focus) = props
            .on_focus
            .as_ref()
            .filter(|_| self.travelled < CLICK_PIXELS && event.type_() == "pointerup")
            && let Some(focus) = self.hovered(props).and_then(|shape| shape.focus.clone())
        {
            on_focus.emit(Some(focus));
        }
    }

    fn turn_or_pan(&mut self, props: &Props, moved: Point, must_pan: bool) {
        match &props.on_orbit {
            Some(on_orbit) if !must_pan => {
                on_orbit.emit([-moved[0] * RADIANS_PER_PIXEL, moved[1] * RADIANS_PER_PIXEL])
            }
            _ => self.camera.pan(moved),
        }
    }

    fn key(&mut self, props: &Props, event: &KeyboardEvent) {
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

    fn tip(&self, props: &Props) -> Html {
        let words = self
            .hovered(props)
            .and_then(|shape| Some(shape.tip.as_ref()?.text()));
        html! { if let Some(words) = words { <p class="tip" role="tooltip" ref={&self.tip}>{say(&words)}</p> } }
    }

    /// Through the style object, as the security policy forbids a `style` attribute.
    fn place_tip(&self) {
        let Some((tip, (_, [x, y]))) = self.tip.cast::<web_sys::HtmlElement>().zip(self.hover)
        else {
            return;
        };
        // Shifting by the same share of its own width keeps the tip on the canvas.
        let (across, down) = (
            -100.0 * x / self.camera.size[0],
            if y < 80.0 {
                "20px"
            } else {
                "calc(-100% - 14px)"
            },
        );
        drop(tip.style().set_property(
            "transform",
            &format!("translate({x}px, {y}px) translate({across}%, {down})"),
        ));
    }
}
