//! The dialog in which a part is drawn and edited, by pointer or by keyboard. Each finished gesture
//! is one change to the document, so the plan follows at once and undo works.

use super::form::shorter_side;
use super::sketch::{Handle, SIDE, Sketch, Window, distance, tidy};
use super::thumbnail;
use crate::language::say;
use crate::state::{Action, Notice, place};
use crate::widgets::form::{Editor, Field, Kind, control, in_form_words, on_paste, row_of};
use crate::widgets::{Dialog, Icon, icon_button};
use estiva::Text;
use estiva::internal::show::scene::{Extent, Point};
use web_sys::Element;
use yew::prelude::*;

pub const DRAWING_LOST: Text = Text::fixed(
    "The part is now this polygon, without the curves and marks of its drawing. Undo brings them back.",
    "A peça agora é este polígono, sem as curvas e marcações do seu desenho. Desfazer as traz de volta.",
);

/// How near the pointer must come to a handle, as a share of the picture.
const REACH: f64 = 0.045;
const MARGIN: f64 = 0.2;
/// More handles than this would hide the outline. The pointer still finds the nearest.
const MOST_HANDLES: usize = 100;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub editor: Editor,
    pub row: usize,
    pub on_close: Callback<()>,
}

pub struct PolygonEditor {
    picture: NodeRef,
    window: Window,
    selected: Handle,
    gesture: Gesture,
}

enum Gesture {
    Idle,
    /// The part as it is so far, and where the pointer went down, until it has really moved.
    Dragging(Sketch, Option<Point>),
    Drawing {
        is_hole: bool,
        points: Vec<Point>,
    },
}

#[derive(Clone, Copy)]
pub enum Message {
    Press(Point),
    Drag(Point),
    Release,
    Cancel,
    Draw { is_hole: bool },
    Finish,
    Next,
    Previous,
    Nudge(Point),
    Split,
    Remove,
    Zoom(f64),
}

impl Component for PolygonEditor {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let window = Window::around(context.props().sketch().extent(), MARGIN);
        Self {
            picture: NodeRef::default(),
            window,
            selected: Handle::Vertex(0, 0),
            gesture: Gesture::Idle,
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        let sketch = context.props().sketch();
        // Undo may take away the chosen point.
        let is_gone = context
            .props()
            .editor
            .get(&self.place(context.props()))
            .is_null();
        if is_gone && self.selected != Handle::Centre && matches!(self.gesture, Gesture::Idle) {
            self.selected = Handle::Vertex(0, 0);
        }
        if matches!(self.gesture, Gesture::Idle) && !self.window.holds(sketch.extent()) {
            self.window = Window::around(sketch.extent(), MARGIN);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        self.gesture = match (std::mem::replace(&mut self.gesture, Gesture::Idle), message) {
            (Gesture::Idle, Message::Drag(_)) => return false,
            (_, Message::Cancel) => Gesture::Idle,
            (gesture, Message::Zoom(factor)) => {
                let ([x, y], side) = (
                    self.window.to_plane([0.5; 2]),
                    self.window.length(factor).clamp(1e-6, 1e9),
                );
                self.window =
                    Window::around(Extent::new(x - side / 2.0, y - side / 2.0, side, side), 0.0);
                gesture
            }
            (Gesture::Idle, message) => self.edit(props, message),
            (Gesture::Dragging(sketch, start), message) => self.drag(props, sketch, start, message),
            (Gesture::Drawing { is_hole, points }, message) => {
                self.draw(props, is_hole, points, message)
            }
        };
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let item = format!("items[{}]", props.row);
        let name = props.editor.get(&item)["id"].as_str().unwrap_or_default();
        let button = |label: Text, message: Message| html! { <button type="button" onclick={link.callback(move |_| message)}>{say(&label)}</button> };
        let step = self.window.step();
        let hint = match self.gesture {
            Gesture::Drawing { .. } => say!(
                "Click each corner in turn, then the first one again.",
                "Clique em cada vértice, em ordem, e depois de novo no primeiro."
            ),
            _ => say!(
                "Drag a corner, the middle of an edge, or the blue centre of gravity. The arrow keys move the chosen point. Grid: {step}.",
                "Arraste um vértice, o meio de uma aresta ou o centro de gravidade, em azul. As setas movem o ponto escolhido. Grade: {step}."
            ),
        };
        html! {
            <Dialog title={say!("Shape of {name}", "Forma de {name}")} on_close={props.on_close.clone()}>
                <div class="sketch-tools">
                    if let Gesture::Drawing { .. } = self.gesture {
                        {button(text!("Finish", "Concluir"), Message::Finish)}
                        {button(text!("Cancel", "Cancelar"), Message::Cancel)}
                    } else {
                        {button(text!("Draw anew", "Redesenhar"), Message::Draw { is_hole: false })}
                        {button(text!("Draw a hole", "Desenhar furo"), Message::Draw { is_hole: true })}
                    }
                    <span />
                    {icon_button(Icon::Minus, say!("Zoom out", "Afastar"), true, link.callback(|()| Message::Zoom(1.5)))}
                    {icon_button(Icon::Plus, say!("Zoom in", "Aproximar"), true, link.callback(|()| Message::Zoom(1.0 / 1.5)))}
                </div>
                {self.picture(context)}
                <p class="hint">{hint}</p>
                if !matches!(self.gesture, Gesture::Drawing { .. }) {
                    {self.coordinates(context)}
                    <div class="sketch-tools">
                        if self.selected == Handle::Centre {
                            {button(text!("Back to the centroid", "Voltar ao centroide"), Message::Remove)}
                        } else {
                            {button(text!("Add a point", "Adicionar ponto"), Message::Split)}
                            {button(text!("Remove the point", "Remover o ponto"), Message::Remove)}
                        }
                    </div>
                }
                <p class="error" role="status">{props.error(&item)}</p>
            </Dialog>
        }
    }
}

impl Props {
    fn sketch(&self) -> Sketch {
        Sketch::of_item(&self.editor.get("items")[self.row])
    }

    /// The part's first error, if it is in what this dialog edits.
    fn error(&self, item: &str) -> Option<String> {
        self.editor.errors().iter().find_map(|error| {
            let name = name_of(error.place.strip_prefix(item)?.strip_prefix('.')?)?;
            Some(format!("{name} {}", in_form_words(&self.editor, error)))
        })
    }

    fn save(&self, sketch: &Sketch) {
        if *sketch != self.sketch() {
            let mut document = (*self.editor.store.work.document).clone();
            for (field, value) in sketch.fields() {
                place::set(
                    &mut document,
                    &format!("items[{}].{field}", self.row),
                    value,
                );
            }
            let drawing = format!("items[{}].drawing", self.row);
            let loses_drawing =
                sketch.rings != self.sketch().rings && !place::get(&document, &drawing).is_null();
            if loses_drawing {
                place::set(&mut document, &drawing, serde_json::Value::Null);
            }
            self.editor.store.dispatch(Action::Replace(document));
            if loses_drawing {
                self.editor.store.dispatch(Action::Notify(Some(Notice {
                    message: DRAWING_LOST,
                    ..Notice::default()
                })));
            }
        }
    }
}

impl PolygonEditor {
    fn edit(&mut self, props: &Props, message: Message) -> Gesture {
        let mut sketch = props.sketch();
        let handles: Vec<Handle> = sketch.handles().collect();
        let rank = handles
            .iter()
            .position(|&handle| handle == self.selected)
            .unwrap_or(0);
        match message {
            Message::Press(point) => {
                if let Some(handle) = sketch.grab(point, self.window.length(REACH)) {
                    self.selected = handle;
                    return Gesture::Dragging(sketch, Some(point));
                }
            }
            Message::Draw { is_hole } => {
                if !is_hole {
                    let side = 0.6 * shorter_side(&props.editor.store.work.document);
                    self.window = Window::around(Extent::new(0.0, 0.0, side, side), MARGIN / 2.0);
                }
                return Gesture::Drawing {
                    is_hole,
                    points: Vec::new(),
                };
            }
            Message::Next => self.selected = handles[(rank + 1) % handles.len()],
            Message::Previous => {
                self.selected = handles[(rank + handles.len() - 1) % handles.len()]
            }
            Message::Nudge(steps) => {
                if let Some(point) = sketch.position(self.selected) {
                    sketch.put(
                        self.selected,
                        [0, 1].map(|axis| tidy(point[axis] + steps[axis] * self.window.step())),
                    );
                }
            }
            Message::Split => self.selected = sketch.split(self.selected).unwrap_or(self.selected),
            Message::Remove => {
                sketch.remove(self.selected);
                if sketch.position(self.selected).is_none() {
                    self.selected = Handle::Vertex(0, 0);
                }
            }
            _ => {}
        }
        props.save(&sketch);
        Gesture::Idle
    }

    fn drag(
        &self,
        props: &Props,
        mut sketch: Sketch,
        start: Option<Point>,
        message: Message,
    ) -> Gesture {
        match message {
            // A mere click must not snap a vertex that lies off the grid.
            Message::Drag(point)
                if start.is_none_or(|start| {
                    distance(start, point) > self.window.length(REACH / 4.0)
                }) =>
            {
                sketch.put(self.selected, self.window.snap(point));
                Gesture::Dragging(sketch, None)
            }
            Message::Release => {
                props.save(&sketch);
                Gesture::Idle
            }
            _ => Gesture::Dragging(sketch, start),
        }
    }

    fn draw(
        &mut self,
        props: &Props,
        is_hole: bool,
        mut points: Vec<Point>,
        message: Message,
    ) -> Gesture {
        let closes = |point: Point| {
            points.len() >= 3 && distance(points[0], point) <= self.window.length(REACH)
        };
        match message {
            Message::Press(point) if !closes(point) => {
                points.push(self.window.snap(point));
                points.dedup();
            }
            Message::Remove => drop(points.pop()),
            Message::Press(_) | Message::Finish if points.len() >= 3 => {
                let mut sketch = if is_hole {
                    props.sketch()
                } else {
                    Sketch {
                        rings: Vec::new(),
                        centre: None,
                    }
                };
                self.selected = Handle::Vertex(sketch.rings.len(), 0);
                sketch.rings.push(points);
                props.save(&sketch);
                return Gesture::Idle;
            }
            _ => {}
        }
        Gesture::Drawing { is_hole, points }
    }

    fn picture(&self, context: &Context<Self>) -> Html {
        let (link, window) = (context.link(), self.window);
        let is_drawing = matches!(self.gesture, Gesture::Drawing { .. });
        let pointer = |message: fn(Point) -> Message| {
            let node = self.picture.clone();
            link.batch_callback(move |event: PointerEvent| {
                let element = node.cast::<Element>()?;
                if event.type_() == "pointerdown" {
                    drop(element.set_pointer_capture(event.pointer_id()));
                }
                let frame = element.get_bounding_client_rect();
                let across = (f64::from(event.client_x()) - frame.left()) / frame.width();
                let down = (f64::from(event.client_y()) - frame.top()) / frame.height();
                Some(message(window.to_plane([across, down])))
            })
        };
        let dot = |class: &'static str, point: Option<Point>, radius: f64| {
            point.map(|point| window.to_picture(point)).map(|[x, y]| {
                html! { <circle {class} cx={format!("{x:.1}")} cy={format!("{y:.1}")} r={radius.to_string()} /> }
            })
        };
        let sketch = match &self.gesture {
            Gesture::Dragging(sketch, _) => sketch.clone(),
            _ => context.props().sketch(),
        };
        let vertices: Vec<Handle> = sketch
            .handles()
            .filter(|&handle| handle != Handle::Centre)
            .collect();
        let vertices = if vertices.len() <= MOST_HANDLES {
            &vertices[..]
        } else {
            &[]
        };
        html! {
            <svg ref={&self.picture} class="sketch" viewBox={format!("0 0 {SIDE} {SIDE}")} tabindex="0" role="application"
                aria-label={say!("The part's outline", "O contorno da peça")}
                onpointerdown={pointer(Message::Press)} onpointermove={pointer(Message::Drag)}
                onpointerup={link.callback(|_| Message::Release)} onpointercancel={link.callback(|_| Message::Release)}
                onkeydown={link.batch_callback(move |event| key(&event, is_drawing))}>
                <path class="grid" d={window.grid()} />
                if !matches!(self.gesture, Gesture::Drawing { is_hole: false, .. }) {
                    <path class="part" d={window.outline(&sketch, 2000)} fill={thumbnail::colour(context.props().row)} />
                }
                if let Gesture::Drawing { points, .. } = &self.gesture {
                    <path class="stroke" d={window.path(points, usize::MAX)} />
                    {for points.iter().filter_map(|&point| dot("vertex", Some(point), 6.0))}
                    {dot("chosen", points.first().copied(), 11.0)}
                } else {
                    {for vertices.iter().filter_map(|&handle| dot("midpoint", sketch.midpoint(handle), 3.5))}
                    {for vertices.iter().filter_map(|&handle| dot("vertex", sketch.position(handle), 6.0))}
                    {dot("centre", sketch.position(Handle::Centre), 7.0)}
                    {dot("chosen", sketch.position(self.selected), 11.0)}
                }
            </svg>
        }
    }

    /// The chosen point's place in the document.
    fn place(&self, props: &Props) -> String {
        format!("items[{}].{}", props.row, field_of(self.selected))
    }

    /// The chosen point as two fields, for exact values.
    fn coordinates(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let title = name_of(&field_of(self.selected)).unwrap_or_default();
        let mut field = Field::new("", Text::default(), Kind::Length);
        if self.selected == Handle::Centre {
            field = field.or(text!("centroid", "centroide"));
        }
        let places = [0, 1].map(|axis| format!("{}[{axis}]", self.place(props)));
        let input = |axis: usize, name: &'static str| {
            html! { <label>{name}{control(&props.editor, &field, &places[axis], format!("{title}: {name}"))}</label> }
        };
        html! {
            <>
            <div class="sketch-point" onpaste={on_paste(&props.editor, places.clone().map(|place| (place, &field)))}>
                {icon_button(Icon::Back, say!("Previous point", "Ponto anterior"), true, link.callback(|()| Message::Previous))}
                <span aria-live="polite">{&title}</span>
                {icon_button(Icon::Forward, say!("Next point", "Próximo ponto"), true, link.callback(|()| Message::Next))}
                {input(0, "x")}
                {input(1, "y")}
            </div>
            if self.selected != Handle::Centre && !props.editor.get("items")[props.row]["drawing"].is_null() {
                <p class="hint">{say!(
                    "Moving a point turns the part into this polygon, without the curves and marks of its drawing.",
                    "Mover um ponto transforma a peça neste polígono, sem as curvas e marcações do seu desenho."
                )}</p>
            }
            </>
        }
    }
}

fn field_of(handle: Handle) -> String {
    match handle {
        Handle::Vertex(0, at) => format!("polygon[{at}]"),
        Handle::Vertex(hole, at) => format!("holes[{}][{at}]", hole - 1),
        Handle::Centre => "centre".to_owned(),
    }
}

/// What the dialog calls a place within a part.
fn name_of(place: &str) -> Option<String> {
    let (field, indices) = place.split_at(place.find('[').unwrap_or(place.len()));
    let numbers: Vec<usize> = (indices.split_inclusive(']'))
        .filter_map(|index| Some(row_of(index, "")? + 1))
        .collect();
    Some(match (field, &numbers[..]) {
        ("polygon", []) => say!("The outline", "O contorno"),
        ("polygon", [point, ..]) => say!("Point {point}", "Ponto {point}"),
        ("holes", []) => say!("The list of holes", "A lista de furos"),
        ("holes", [hole]) => say!("Hole {hole}", "Furo {hole}"),
        ("holes", [hole, point, ..]) => {
            say!("Hole {hole}, point {point}", "Furo {hole}, ponto {point}")
        }
        ("centre", _) => say!("Centre of gravity", "Centro de gravidade"),
        _ => return None,
    })
}

fn key(event: &KeyboardEvent, is_drawing: bool) -> Option<Message> {
    let message = match event.key().as_str() {
        // An unfinished outline is not in the document yet, where the page's undo would find it.
        "z" if is_drawing && (event.ctrl_key() || event.meta_key()) => Message::Remove,
        "ArrowLeft" => Message::Nudge([-1.0, 0.0]),
        "ArrowRight" => Message::Nudge([1.0, 0.0]),
        "ArrowDown" => Message::Nudge([0.0, -1.0]),
        "ArrowUp" => Message::Nudge([0.0, 1.0]),
        "PageDown" | " " => Message::Next,
        "PageUp" => Message::Previous,
        "Insert" => Message::Split,
        "Delete" | "Backspace" => Message::Remove,
        "Enter" => Message::Finish,
        _ => return None,
    };
    event.prevent_default();
    Some(message)
}
