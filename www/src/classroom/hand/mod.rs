//! Packing by hand. A [`Hand`] says how a problem's pieces move, in plain Rust, and the bench shows it
//! with the checker's answer.

mod bench;
mod flat;
mod layout;
mod snap;
mod tray;

pub use bench::Bench;
pub use flat::{Flat, Supply};

use crate::picture::Drag;
use crate::problems::page_of;
use crate::state::Shown;
use estiva::internal::show::scene::{Extent, Point, Scene, View};
use estiva::{Instance, Solution};
use serde_json::Value;

/// The `algorithm` of a plan made by hand.
pub const BY_HAND: &str = "hand";

/// The placements after a move, and the piece that is then selected.
pub type Moved = (Vec<Value>, Option<usize>);

/// A piece is what moves as one: a placement, or a truck's whole layer.
pub trait Hand {
    /// The picture. A shape's `placement` is its piece.
    fn draw(&self, shown: &Shown, view: &View) -> Scene;

    /// Where to begin, given the solver's placements, which must not show through.
    fn opening(&self, solved: &[Value]) -> Vec<Value>;

    fn pieces(&self, placements: &[Value]) -> usize;

    /// The pieces that hold these placements.
    fn pieces_of(&self, placements: &[Value], indices: Vec<usize>) -> Vec<usize>;

    /// A piece and its place, in words.
    fn describe(&self, placements: &[Value], piece: usize) -> String;

    /// `scene` is the picture of `placements`.
    fn dragged(&self, placements: &[Value], scene: &Scene, drag: &Drag) -> Moved;

    /// One press of an arrow key. `direction` is along an axis of the picture.
    fn nudged(&self, placements: &[Value], piece: usize, direction: Point, is_fine: bool) -> Moved;

    /// For pieces that can also be added, turned and removed.
    fn as_flat(&self) -> Option<&Flat> {
        None
    }
}

pub fn hand_for(instance: &Instance, like: Option<&Solution>) -> Box<dyn Hand> {
    let page = page_of(instance.document()).expect("every problem has a page");
    (page.hand)(instance.document(), like)
}

/// A plan of these placements. `like` gives the fields without which they cannot be read.
pub fn plan_of(instance: &Instance, like: Option<&Solution>, placements: Vec<Value>) -> Solution {
    let mut plan = instance.unsolved(BY_HAND);
    plan.status = estiva::Status::Feasible;
    for name in ["up", "per_layer"] {
        plan.details.extend(
            like.and_then(|like| like.details.get(name))
                .map(|value| (name.to_owned(), value.clone())),
        );
    }
    plan.details
        .insert("placements".to_owned(), Value::Array(placements));
    plan
}

/// The index of the container that a point is in, or least far outside.
pub fn nearest(containers: impl Iterator<Item = Extent>, [x, y]: Point) -> Option<usize> {
    let distance = |area: Extent| {
        ((x - area.centre()[0]).abs() - area.width / 2.0)
            .max((y - area.centre()[1]).abs() - area.height / 2.0)
    };
    containers
        .map(distance)
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| index)
}

/// A number of a document or a placement, or 0.
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(0.0)
}
