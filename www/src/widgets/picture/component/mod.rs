//! The picture's component: pointer, wheel and keys in; hover, clicks and drags out.

mod gestures;

use super::camera::Camera;
use super::distant::{self, Order};
use super::frame::{Frame, Screen};
use super::renderer::Renderer;
use super::{SharedScene, Source};
use crate::browser::preferences::Preferences;
use crate::language::{self, say};
use crate::widgets::presenter::{self, Asker, Question, Reply};
use crate::widgets::{Icon, icon_button};
use estiva::internal::show::scene::{Point, Shape, Theme, View, Viewport};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

const ZOOM_STEP: f64 = 1.5;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: Source,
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
    Painted(Box<Order>, Reply),
}

pub struct Picture {
    canvas: NodeRef,
    tip: NodeRef,
    /// Of a distant picture, only the extent, the legend and the shape under the pointer.
    scene: SharedScene,
    distant: Distant,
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

/// What a picture keeps while the presenter's worker paints it.
#[derive(Default)]
struct Distant {
    asker: Asker,
    wipes: u32,
    pointer: Option<Point>,
    /// A click waits to hear what is under the pointer.
    is_clicked: bool,
    asked: Option<(Source, Order)>,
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
            scene: match &context.props().scene {
                Source::Scene(scene) => scene.clone(),
                Source::Distant(..) => SharedScene::default(),
            },
            distant: Distant::default(),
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
        let props = context.props();
        if props.scene != old.scene {
            self.stop_pointing();
            match &props.scene {
                Source::Scene(scene) => {
                    self.distant.wipes += 1;
                    self.take_scene(props, scene.clone());
                }
                Source::Distant(..) => self.renderer = Renderer::default(),
            }
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let before = (self.camera, self.hover, self.distant.pointer);
        match message {
            Message::Resized => return self.resize(context),
            Message::Wiped => {
                self.renderer.forget();
                self.distant.wipes += 1;
                return true;
            }
            Message::Themed(preferences) => {
                return std::mem::replace(&mut self.theme, preferences.theme) != self.theme;
            }
            Message::Painted(order, reply) => return self.take_painting(props, &order, &reply),
            _ if props.still => {}
            Message::Down(event) => self.press(props, &event),
            Message::Moved(event) => self.slide(props, &event),
            Message::Up(event) => self.release(props, &event),
            // A finger leaves as it lifts, and its tip should stay.
            Message::Left(event) if event.pointer_type() == "touch" => {}
            Message::Left(_) => self.stop_pointing(),
            Message::Wheel(event) => self.camera.zoom_at(
                self.pixel(&event),
                (-event.delta_y().clamp(-50.0, 50.0) / 200.0).exp(),
            ),
            Message::Key(event) => self.key(props, &event),
            Message::Zoom(factor) => self.camera.zoom_at(self.camera.centre(), factor),
        }
        before != (self.camera, self.hover, self.distant.pointer)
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
                    {self.tip()}
                </div>
                <figcaption>
                    <ul class="legend">
                        for (ink, words) in self.scene.0.legend.iter().take(24) {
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
        if let Source::Distant(_, view) = &props.scene {
            return self.order_painting(context, view.clone());
        }
        let hovered = self.hovered().and_then(|shape| shape.placement);
        let frame = Frame {
            scene: self.scene.clone(),
            broken: props.broken.iter().copied().collect(),
            pointed: props.marked.iter().copied().chain(hovered).collect(),
            screen: Screen {
                size: self.camera.size,
                ratio: window().device_pixel_ratio(),
                viewport: self.viewport(),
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

    fn viewport(&self) -> Viewport {
        self.camera.viewport(self.scene.0.extent)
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

    fn hovered(&self) -> Option<&Shape> {
        self.scene.0.shapes.get(self.hover?.0)
    }

    fn take_scene(&mut self, props: &Props, scene: SharedScene) {
        if scene.0.extent != self.scene.0.extent && props.on_orbit.is_none() {
            self.camera = Camera::new(self.camera.size);
        }
        self.scene = scene;
    }

    fn order_painting(&mut self, context: &Context<Self>, view: View) {
        let props = context.props();
        let order = Order {
            picture: self.distant.asker,
            wipes: self.distant.wipes,
            view,
            camera: self.camera,
            ratio: window().device_pixel_ratio(),
            theme: self.theme,
            language: language::current(),
            marked: props.marked.clone(),
            pointer: self.distant.pointer,
        };
        let asked = Some((props.scene.clone(), order.clone()));
        let has_pixels = !distant::bitmap_size(self.camera.size, order.ratio).contains(&0);
        if has_pixels && asked != self.distant.asked {
            self.distant.asked = asked;
            let question = Question::Paint(order.clone());
            let painted = move |reply| Message::Painted(Box::new(order.clone()), reply);
            presenter::ask(
                self.distant.asker,
                question,
                context.link().callback(painted),
            );
        }
    }

    fn take_painting(&mut self, props: &Props, order: &Order, reply: &Reply) -> bool {
        let canvas = self
            .canvas
            .cast()
            .filter(|_| order.wipes == self.distant.wipes);
        let Some(scene) = canvas.and_then(|canvas| distant::show(&canvas, order, reply)) else {
            return false;
        };
        let is_hit = !scene.0.shapes.is_empty() && self.distant.pointer.is_some();
        self.hover = order.pointer.filter(|_| is_hit).map(|pixel| (0, pixel));
        self.take_scene(props, scene);
        if order.pointer == self.distant.pointer && std::mem::take(&mut self.distant.is_clicked) {
            self.click(props);
        }
        true
    }

    fn tip(&self) -> Html {
        let words = self
            .hovered()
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
