//! How pieces move when they are packed by hand, in plain Rust. Each problem turns its plan into an
//! [`Arrangement`], and the classroom's plan editor shows it with the checker's answer.

mod flat;
mod piece;
mod snap;

pub use flat::Flat;
pub use piece::{Piece, Supply, Turn};
pub use snap::Surroundings;

use crate::state::Shown;
use crate::widgets::picture::Drag;
use estiva::internal::show::scene::{Extent, Point, Scene, View};
use estiva::{Solution, Text};
use std::any::Any;
use std::rc::Rc;

/// The `algorithm` of a plan made by hand.
pub const BY_HAND: &str = "hand";

/// The pieces after a move, and the one that is then selected.
pub type Moved = (Rc<dyn Arrangement>, Option<usize>);

/// A plan as pieces. A piece is what moves as one: a placement, or a whole layer of them.
pub trait Arrangement: Any {
    /// The pieces as a plan for the checker, which claims nothing.
    fn plan(&self) -> Solution;

    /// What to say in place of the checker's answer, such as how to begin.
    fn prompt(&self, is_broken_at_opening: bool) -> Option<Text>;

    /// What the keys do.
    fn keys(&self) -> Text;

    /// The picture, in which a shape's `placement` is its piece. `shown` is the checked plan.
    fn draw(&self, shown: &Shown, view: &View) -> Scene;

    /// Where to begin. The present arrangement may be the solver's, and must not show through.
    fn opening(&self) -> Rc<dyn Arrangement>;

    fn pieces(&self) -> usize;

    /// The pieces that hold these placements.
    fn pieces_of(&self, placements: Vec<usize>) -> Vec<usize>;

    /// A piece and its place, in words.
    fn describe(&self, piece: usize) -> String;

    /// `scene` is the picture before the drag.
    fn dragged(&self, scene: &Scene, drag: &Drag) -> Moved;

    /// One press of an arrow key. `direction` is along an axis of the picture.
    fn nudged(&self, piece: usize, direction: Point, is_fine: bool) -> Moved;

    /// Whether there is nothing to move until a solver has formed the pieces.
    fn lacks_pieces(&self) -> bool {
        self.as_loose().is_none() && self.pieces() == 0
    }

    fn as_loose(&self) -> Option<&dyn Loose> {
        None
    }
}

/// Pieces that can also be added from a tray, turned and removed.
pub trait Loose {
    fn supplies(&self) -> &[Supply];

    /// For each supply, how many more copies there are to place.
    fn left(&self) -> Vec<Option<usize>>;

    fn can_turn(&self, piece: usize) -> bool;

    fn added(&self, supply: usize) -> Moved;

    fn turned(&self, piece: usize) -> Moved;

    fn removed(&self, piece: usize) -> Moved;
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
