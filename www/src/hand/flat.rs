//! Pieces that slide and turn in a plane: boxes, rectangles and polygons.

use super::snap::Surroundings;
use super::{Arrangement, BY_HAND, Loose, Moved, Piece, Supply, nearest};
use crate::state::Shown;
use crate::widgets::picture::Drag;
use estiva::internal::show::scene::{Extent, Ink, Point, Scene, View};
use estiva::{Decimal, Solution, Text};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Edges this many pixels apart snap together.
const SNAP_PIXELS: f64 = 10.0;
/// An arrow key goes this share of the container, unless something lines up sooner.
const STRIDE: f64 = 0.05;

/// Writes pieces as a problem's plan.
type Writer = dyn Fn(&[Piece]) -> Solution;

#[derive(Clone)]
pub struct Flat {
    pub supplies: Rc<[Supply]>,
    pub gap: f64,
    /// Whether a piece that is let go falls until it lands.
    pub has_gravity: bool,
    /// Whether there are as many rooms as are needed. The picture's decks are then these bins, in order.
    pub has_bins: bool,
    /// The highest number that a bin may have.
    pub last_bin: usize,
    /// Where pieces may lie.
    room: Extent,
    /// Each supply's index by its id.
    by_id: Rc<BTreeMap<Option<String>, usize>>,
    pieces: Rc<[Piece]>,
    write: Rc<Writer>,
}

impl Flat {
    pub fn new(
        room: Extent,
        supplies: Vec<Supply>,
        pieces: Vec<Piece>,
        write: impl Fn(&[Piece]) -> Solution + 'static,
    ) -> Self {
        let ids = supplies.iter().map(|supply| supply.id.clone());
        Self {
            by_id: Rc::new(ids.zip(0..).collect()),
            supplies: supplies.into(),
            gap: 0.0,
            has_gravity: false,
            has_bins: false,
            last_bin: usize::MAX,
            room,
            pieces: pieces.into(),
            write: Rc::new(write),
        }
    }

    fn with(&self, pieces: Vec<Piece>) -> Rc<dyn Arrangement> {
        Rc::new(Self {
            pieces: pieces.into(),
            ..self.clone()
        })
    }

    fn replaced(&self, index: usize, piece: Piece) -> Vec<Piece> {
        let mut pieces = self.pieces.to_vec();
        pieces[index] = piece;
        pieces
    }

    fn supply_of(&self, piece: &Piece) -> Option<&Supply> {
        self.supplies.get(*self.by_id.get(&piece.item)?)
    }

    fn outline(&self, piece: &Piece) -> Vec<Point> {
        self.supply_of(piece)
            .map(|supply| supply.outline_of(piece))
            .unwrap_or_default()
    }

    fn extent(&self, piece: &Piece) -> Extent {
        Extent::around(self.outline(piece))
    }

    fn surroundings(&self, moving: usize, bin: usize) -> Surroundings {
        let others = self
            .pieces
            .iter()
            .enumerate()
            .filter(|&(index, other)| index != moving && other.bin == bin);
        Surroundings {
            room: self.room,
            outlines: others.map(|(_, other)| self.outline(other)).collect(),
            gap: self.gap,
        }
    }

    /// Sheds the noise of sums. Boxes' positions have six decimal places, and polygons need more.
    fn shifted(&self, piece: Piece, by: Point) -> Piece {
        let scale = if self.has_bins { 1e10 } else { 1e6 };
        let at = [0, 1].map(|axis| ((piece.at[axis] + by[axis]) * scale).round() / scale + 0.0);
        Piece { at, ..piece }
    }

    /// A round step of about a hundredth of the container's width.
    fn step(&self) -> f64 {
        10_f64.powi((self.room.width / 50.0).log10().floor() as i32)
    }

    fn on_grid(&self, piece: Piece, axes: [bool; 2]) -> Piece {
        let Extent { x, y, .. } = self.extent(&piece);
        let to_grid = |axis: usize| {
            if axes[axis] {
                ([x, y][axis] / self.step()).round() * self.step() - [x, y][axis]
            } else {
                0.0
            }
        };
        self.shifted(piece, [0, 1].map(to_grid))
    }

    fn kept_inside(&self, piece: Piece) -> Piece {
        let (extent, room) = (self.extent(&piece), self.room);
        let x = extent.x.min(room.x + room.width - extent.width).max(room.x);
        let y = extent
            .y
            .min(room.y + room.height - extent.height)
            .max(room.y);
        self.shifted(piece, [x - extent.x, y - extent.y])
    }

    fn let_go(&self, index: usize, piece: Piece) -> Piece {
        if !self.has_gravity {
            return piece;
        }
        let fall = self
            .surroundings(index, piece.bin)
            .fall(self.extent(&piece));
        self.shifted(piece, [0.0, -fall])
    }
}

fn without_empty_bins(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let used: BTreeSet<usize> = pieces.iter().map(|piece| piece.bin).collect();
    for piece in &mut pieces {
        piece.bin = used.range(..piece.bin).count();
    }
    pieces
}

impl Loose for Flat {
    fn supplies(&self) -> &[Supply] {
        &self.supplies
    }

    fn left(&self) -> Vec<Option<usize>> {
        let mut left: Vec<_> = self.supplies.iter().map(|supply| supply.copies).collect();
        for &index in self
            .pieces
            .iter()
            .filter_map(|one| self.by_id.get(&one.item))
        {
            left[index] = left[index].map(|copies| copies.saturating_sub(1));
        }
        left
    }

    fn can_turn(&self, index: usize) -> bool {
        self.supply_of(&self.pieces[index])
            .is_some_and(|supply| supply.turns.len() > 1)
    }

    /// Puts a new piece where there is room, turning it if need be, or else in the middle.
    fn added(&self, supply: usize) -> Moved {
        let supply = &self.supplies[supply];
        let last_bin = self.pieces.iter().map(|piece| piece.bin).max();
        let new_bin = last_bin
            .filter(|_| self.has_bins)
            .map_or(0, |last| last.saturating_add(1).min(self.last_bin));
        let new = |bin, turn| Piece {
            item: supply.id.clone(),
            at: [0.0; 2],
            turn,
            bin,
        };
        let find_room = |piece: Piece| {
            let extent = self.extent(&piece);
            let [x, y] = self
                .surroundings(usize::MAX, piece.bin)
                .free_corner(extent.width, extent.height)?;
            Some(self.shifted(piece, [x - extent.x, y - extent.y]))
        };
        let in_the_middle = || {
            let piece = new(0, supply.turns[0]);
            let centre = self.extent(&piece).centre();
            let by = [0, 1].map(|axis| self.room.centre()[axis] - centre[axis]);
            self.on_grid(self.shifted(piece, by), [true; 2])
        };
        let mut candidates =
            (0..=new_bin).flat_map(|bin| supply.turns.iter().map(move |&turn| new(bin, turn)));
        let piece = candidates.find_map(find_room).unwrap_or_else(in_the_middle);
        let index = self.pieces.len();
        let pieces = [&self.pieces[..], &[self.let_go(index, piece)]].concat();
        (self.with(without_empty_bins(pieces)), Some(index))
    }

    /// The next allowed turn. The lower left corner stays, so a piece that was lined up still is.
    fn turned(&self, index: usize) -> Moved {
        let mut piece = self.pieces[index].clone();
        if let Some(Supply { turns, .. }) = self.supply_of(&piece) {
            let before = self.extent(&piece);
            let current = turns.iter().position(|&turn| turn == piece.turn);
            piece.turn = turns[(current.unwrap_or(0) + 1) % turns.len()];
            let after = self.extent(&piece);
            piece = self.kept_inside(self.shifted(piece, [before.x - after.x, before.y - after.y]));
        }
        (self.with(self.replaced(index, piece)), Some(index))
    }

    fn removed(&self, index: usize) -> Moved {
        let mut pieces = self.pieces.to_vec();
        pieces.remove(index);
        let selected = pieces.len().checked_sub(1).map(|last| last.min(index));
        (self.with(without_empty_bins(pieces)), selected)
    }
}

impl Arrangement for Flat {
    fn plan(&self) -> Solution {
        (self.write)(&self.pieces)
    }

    fn prompt(&self, _: bool) -> Option<Text> {
        self.pieces.is_empty().then(|| {
            text!(
                "Add a piece, then drag it into place",
                "Adicione uma peça e arraste-a para o lugar"
            )
        })
    }

    fn keys(&self) -> Text {
        text!(
            "Arrows move (finely with Shift), R turns, Delete removes, N and P select.",
            "As setas movem (pouco, com Shift), R gira, Delete remove, N e P selecionam."
        )
    }

    fn draw(&self, shown: &Shown, view: &View) -> Scene {
        shown.presentation.draw(&View {
            mode: BY_HAND.to_owned(),
            ..view.clone()
        })
    }

    fn opening(&self) -> Rc<dyn Arrangement> {
        self.with(Vec::new())
    }

    fn pieces(&self) -> usize {
        self.pieces.len()
    }

    fn pieces_of(&self, placements: Vec<usize>) -> Vec<usize> {
        placements
    }

    fn describe(&self, index: usize) -> String {
        let piece = &self.pieces[index];
        let name = (piece.item.clone()).unwrap_or_else(|| say!("Box {}", "Caixa {}", index + 1));
        let extent = self.extent(piece);
        let [x, y] = [extent.x, extent.y].map(|along| {
            // A polygon's last places are noise.
            let scale = if self.has_bins { 1e3 } else { 1e6 };
            Decimal::nearest((along * scale).round() / scale)
        });
        match self.has_bins {
            true => say!(
                "{name} at x {x}, y {y} in bin {}",
                "{name} em x {x}, y {y} no recipiente {}",
                piece.bin as u64 + 1
            ),
            false => say!("{name} at x {x}, y {y}", "{name} em x {x}, y {y}"),
        }
    }

    fn dragged(&self, scene: &Scene, drag: &Drag) -> Moved {
        let index = drag.placement;
        let by = [0, 1].map(|axis| drag.to[axis] - drag.from[axis]);
        let mut piece = self.shifted(self.pieces[index].clone(), by);
        if self.has_bins {
            let decks = scene
                .shapes
                .iter()
                .filter(|shape| shape.fill == Some(Ink::Deck));
            let bins: Vec<Extent> = decks.map(|shape| shape.form.extent()).collect();
            if let (Some(from), Some(bin)) =
                (bins.get(piece.bin), nearest(bins.iter().copied(), drag.to))
            {
                let to = bins[bin];
                piece = self.shifted(Piece { bin, ..piece }, [from.x - to.x, from.y - to.y]);
            }
        }
        let snap = self
            .surroundings(index, piece.bin)
            .snap(&self.outline(&piece), SNAP_PIXELS * drag.pixel);
        let snapped = self.shifted(piece, snap.map(Option::unwrap_or_default));
        let piece = self.kept_inside(self.on_grid(snapped, snap.map(|shift| shift.is_none())));
        let pieces = match drag.is_dropped {
            true => without_empty_bins(self.replaced(index, self.let_go(index, piece))),
            false => self.replaced(index, piece),
        };
        (self.with(pieces), Some(index))
    }

    fn nudged(&self, index: usize, direction: Point, is_fine: bool) -> Moved {
        let piece = self.pieces[index].clone();
        let (axis, sign) = (
            usize::from(direction[1] != 0.0),
            direction[0] + direction[1],
        );
        let (around, extent) = (self.surroundings(index, piece.bin), self.extent(&piece));
        let stride = if is_fine {
            self.step()
        } else {
            (self.room.width * STRIDE / self.step()).round() * self.step()
        };
        let distance = around
            .next_stop(extent, axis, sign, stride)
            .min(around.room_ahead(extent, axis, sign));
        let next_bin = (piece.bin.checked_add_signed(sign as isize))
            .filter(|&bin| bin <= self.last_bin)
            .filter(|_| self.has_bins && axis == 0 && distance < 1e-6 * self.step());
        let piece = match next_bin {
            // Pushing on at a wall enters the next bin, from its other side.
            Some(bin) => self.shifted(
                Piece { bin, ..piece },
                [-sign * (self.room.width - extent.width), 0.0],
            ),
            None => self.shifted(piece, direction.map(|along| along * distance)),
        };
        (
            self.with(without_empty_bins(self.replaced(index, piece))),
            Some(index),
        )
    }

    fn as_loose(&self) -> Option<&dyn Loose> {
        Some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hand::Turn;

    /// Boxes of 0.3 × 0.1 at these corners, in a room of 1 × 0.5.
    fn floor(corners: &[Point]) -> Flat {
        let piece =
            |&[x, y]: &Point| Piece::rectangle(Decimal::nearest(x), Decimal::nearest(y), false);
        Flat::new(
            Extent::new(0.0, 0.0, 1.0, 0.5),
            vec![Supply::rectangle([0.3, 0.1], true)],
            corners.iter().map(piece).collect(),
            |_| unreachable!("no move writes the plan"),
        )
    }

    fn after((moved, _): Moved) -> Flat {
        (&*moved as &dyn std::any::Any)
            .downcast_ref::<Flat>()
            .unwrap()
            .clone()
    }

    fn dropped(gap: f64, has_gravity: bool, to: Point) -> Point {
        let from = [0.5, 0.3];
        let flat = Flat {
            gap,
            has_gravity,
            ..floor(&[[0.011, 0.0], from])
        };
        let drag = Drag {
            placement: 1,
            from,
            to,
            pixel: 0.002,
            is_dropped: true,
        };
        after(flat.dragged(&Scene::default(), &drag)).pieces[1].at
    }

    #[test]
    fn new_pieces_fill_the_row_exactly_and_turn_when_they_must() {
        let full = (0..16).fold(floor(&[]), |flat, _| after(flat.added(0)));
        assert_eq!(
            [2, 3, 15].map(|index| full.pieces[index].at),
            [[0.6, 0.0], [0.0, 0.1], [0.9, 0.0]]
        );
        assert_eq!(full.pieces[15].turn, Turn::Transposed);
    }

    #[test]
    fn a_drop_snaps_to_a_neighbour_and_keeps_the_gap() {
        assert_eq!(dropped(0.0, false, [0.32, 0.01]), [0.311, 0.0]);
        assert_eq!(dropped(0.02, false, [0.32, 0.01]), [0.331, 0.0]);
        assert_eq!(dropped(0.0, false, [5.0, 0.2512]), [0.7, 0.25]);
    }

    #[test]
    fn with_gravity_a_piece_lands_on_what_is_below() {
        assert_eq!(dropped(0.0, true, [0.2, 0.3]), [0.2, 0.1]);
    }

    #[test]
    fn an_arrow_key_stops_at_a_neighbour() {
        let flat = floor(&[[0.011, 0.0], [0.33, 0.0]]);
        assert_eq!(
            after(flat.nudged(1, [-1.0, 0.0], false)).pieces[1].at,
            [0.311, 0.0]
        );
    }
}
