//! Decides what of a canvas is painted in each of the screen's frames.

use super::frame::Frame;
use super::paint::paint;
use estiva::internal::show::scene::{Extent, Form};
use gloo::render::{AnimationFrame, request_animation_frame};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::HtmlCanvasElement;

/// A crowded picture replaces the last a few strips at a time, so that the page keeps answering.
const STRIPS: usize = 8;
/// About 10 ms of painting without a GPU. A polygon costs as much as six rectangles.
const RECTANGLES_PER_FRAME: usize = 2000;

#[derive(Default)]
pub struct Renderer(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    /// What the canvas shows, outside the stale strips.
    shown: Option<Frame>,
    wanted: Option<Frame>,
    /// The stale strips start here and wrap round, so a stream of new pictures starves none.
    next_strip: usize,
    stale_strips: usize,
    request: Option<AnimationFrame>,
}

impl Renderer {
    /// Paints apart from the task that worked the scene out.
    pub fn show(&self, canvas: HtmlCanvasElement, frame: Frame) {
        self.0.borrow_mut().wanted = Some(frame);
        Self::request(&self.0, canvas);
    }

    /// For a canvas that the browser has wiped.
    pub fn forget(&self) {
        self.0.borrow_mut().shown = None;
    }

    fn request(state: &Rc<RefCell<State>>, canvas: HtmlCanvasElement) {
        let weak = Rc::downgrade(state);
        state.borrow_mut().request = Some(request_animation_frame(move |_| {
            let Some(state) = weak.upgrade() else { return };
            state.borrow_mut().advance(&canvas);
            if state.borrow().stale_strips > 0 {
                Self::request(&state, canvas);
            }
        }));
    }
}

impl State {
    fn advance(&mut self, canvas: &HtmlCanvasElement) {
        let mut patches = Vec::new();
        if let Some(wanted) = self.wanted.take() {
            let before = (self.shown.take()).filter(|before| before.screen == wanted.screen);
            let frame = self.shown.insert(wanted);
            let may_wait = before.is_some() && !frame.is_in_hand && strips_at_once(frame) < STRIPS;
            match before.and_then(|before| frame.changes_since(&before)) {
                Some(changes) => patches = changes,
                None if may_wait => self.stale_strips = STRIPS,
                None => {
                    self.stale_strips = 0;
                    return paint(canvas, frame, None);
                }
            }
        }
        let Some(frame) = &self.shown else {
            self.stale_strips = 0;
            return;
        };
        for _ in 0..self.stale_strips.min(strips_at_once(frame)) {
            patches.push(strip(frame, self.next_strip));
            self.next_strip = (self.next_strip + 1) % STRIPS;
            self.stale_strips -= 1;
        }
        if !patches.is_empty() {
            paint(canvas, frame, Some(&patches));
        }
    }
}

fn strips_at_once(frame: &Frame) -> usize {
    let cost = |form: &Form| if let Form::Polygon(_) = form { 6 } else { 1 };
    let total: usize = (frame.scene.0.shapes.iter().map(|one| cost(&one.form))).sum();
    (STRIPS * RECTANGLES_PER_FRAME / total.max(1)).max(1)
}

/// The strips share out the part of the canvas that the scene covers, and the outer two take the margins.
fn strip(frame: &Frame, index: usize) -> Extent {
    let [width, height] = frame.screen.size;
    let covered = frame.screen.viewport.to_pixels(frame.scene.0.extent);
    let [left, right] = [covered.x, covered.x + covered.width].map(|x| x.max(0.0).min(width));
    let edge = |index: usize| match index {
        0 => 0.0,
        STRIPS => width,
        _ => left + (right - left) * index as f64 / STRIPS as f64,
    };
    Extent::new(edge(index), 0.0, edge(index + 1) - edge(index), height)
}
