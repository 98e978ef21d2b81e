//! Pieces that slide and turn in a plane: boxes, rectangles and polygons.

use super::snap::Surroundings;
use super::{Hand, Moved, number};
use crate::picture::Drag;
use crate::state::Shown;
use estiva::internal::show::scene::{Extent, Ink, Point, Scene, View};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// Edges this many pixels apart snap together.
const SNAP_PIXELS: f64 = 10.0;
/// An arrow key goes this share of the container, unless something lines up sooner.
const STRIDE: f64 = 0.05;

pub struct Flat {
    pub supplies: Vec<Supply>,
    /// Each supply's index by its id, which is empty for one that has none.
    pub by_id: BTreeMap<String, usize>,
    /// Where pieces may lie.
    pub room: Extent,
    pub gap: f64,
    /// Whether a piece that is let go falls until it lands.
    pub has_gravity: bool,
    /// Whether placements name a `bin`. The picture's decks are then the bins, in order.
    pub has_bins: bool,
}

/// A kind of piece.
pub struct Supply {
    /// The placements' `item`; the pallet's boxes have none.
    pub id: Option<String>,
    /// `None` for as many as fit.
    pub copies: Option<usize>,
    /// Before any turn.
    pub outline: Vec<Point>,
    /// The placement's field for a turn, and the values that it may take.
    pub turns: (&'static str, Vec<Value>),
    pub series: usize,
}

impl Supply {
    /// With no name, and as many copies as fit.
    pub fn rectangle([width, height]: Point, may_turn: bool) -> Self {
        let turns = [false, true].into_iter().take(1 + usize::from(may_turn));
        Self {
            id: None,
            copies: None,
            outline: Extent::new(0.0, 0.0, width, height).corners().to_vec(),
            turns: ("rotated", turns.map(Value::Bool).collect()),
            series: 0,
        }
    }

    /// With the name and the quantity of one of a document's `items`.
    pub fn of_item(self, item: &Value) -> Self {
        Self {
            id: item["id"].as_str().map(str::to_owned),
            copies: Some(
                item["quantity"]
                    .as_f64()
                    .map_or(1, |copies| copies as usize),
            ),
            ..self
        }
    }

    fn outline_at(&self, placement: &Value) -> Vec<Point> {
        let (x, y) = (number(&placement["x"]), number(&placement["y"]));
        let (sin, cos) = number(&placement["rotation"]).to_radians().sin_cos();
        let is_swapped = placement["rotated"] == true;
        let place = |&[u, v]: &Point| {
            if is_swapped {
                [x + v, y + u]
            } else {
                [x + u * cos - v * sin, y + u * sin + v * cos]
            }
        };
        self.outline.iter().map(place).collect()
    }
}

impl Flat {
    pub fn new(document: &Value, room: Extent, supplies: Vec<Supply>) -> Self {
        let mut by_id = BTreeMap::new();
        for (index, supply) in supplies.iter().enumerate() {
            by_id.insert(supply.id.clone().unwrap_or_default(), index);
        }
        Self {
            supplies,
            by_id,
            room,
            gap: number(&document["gap"]),
            has_gravity: false,
            has_bins: false,
        }
    }

    /// For each supply, how many more copies there are to place.
    pub fn left(&self, placements: &[Value]) -> Vec<Option<usize>> {
        let mut left: Vec<_> = self.supplies.iter().map(|supply| supply.copies).collect();
        for index in placements.iter().filter_map(|one| self.index_of(one)) {
            left[index] = left[index].map(|copies| copies.saturating_sub(1));
        }
        left
    }

    pub fn can_turn(&self, placement: &Value) -> bool {
        self.supply_of(placement)
            .is_some_and(|supply| supply.turns.1.len() > 1)
    }

    /// Puts a new piece where there is room, turning it if need be, or else in the middle.
    pub fn added(&self, placements: &[Value], supply: &Supply) -> Moved {
        let bins = if self.has_bins {
            placements
                .iter()
                .map(bin_of)
                .max()
                .map_or(1, |last| last + 2)
        } else {
            1
        };
        let candidates = (0..bins)
            .flat_map(|bin| supply.turns.1.iter().map(move |turn| (bin, turn)))
            .map(|(bin, turn)| {
                let mut placement = supply
                    .id
                    .as_ref()
                    .map_or_else(|| json!({}), |id| json!({"item": id}));
                placement[supply.turns.0] = turn.clone();
                if self.has_bins {
                    placement["bin"] = json!(bin);
                }
                (self.extent(&placement), placement, bin)
            });
        let find_room = |(extent, placement, bin): (Extent, Value, usize)| {
            let [x, y] = self
                .surroundings(placements, usize::MAX, bin)
                .free_corner(extent.width, extent.height)?;
            Some(self.shifted(placement, [x - extent.x, y - extent.y]))
        };
        let in_the_middle = || {
            let (extent, placement, _) = candidates.clone().next()?;
            Some(self.on_grid(
                self.shifted(
                    placement,
                    [0, 1].map(|axis| self.room.centre()[axis] - extent.centre()[axis]),
                ),
                [true; 2],
            ))
        };
        let mut placements = placements.to_vec();
        placements.extend(
            candidates
                .clone()
                .find_map(find_room)
                .or_else(in_the_middle),
        );
        let piece = placements.len().saturating_sub(1);
        self.let_go(placements, piece)
    }

    /// The next allowed turn. The lower left corner stays, so a piece that was lined up still is.
    pub fn turned(&self, placements: &[Value], piece: usize) -> Moved {
        let mut placements = placements.to_vec();
        if let Some(Supply {
            turns: (field, turns),
            ..
        }) = self.supply_of(&placements[piece])
        {
            let (mut placement, before) =
                (placements[piece].clone(), self.extent(&placements[piece]));
            let is_current = |turn: &Value| {
                *turn == placement[field]
                    || turn
                        .as_f64()
                        .is_some_and(|turn| turn == number(&placement[field]))
            };
            placement[field] =
                turns[(turns.iter().position(is_current).unwrap_or(0) + 1) % turns.len()].clone();
            let after = self.extent(&placement);
            placements[piece] =
                self.kept_inside(self.shifted(placement, [before.x - after.x, before.y - after.y]));
        }
        (placements, Some(piece))
    }

    pub fn removed(&self, placements: &[Value], piece: usize) -> Moved {
        let mut placements = placements.to_vec();
        placements.remove(piece);
        let selected = placements.len().checked_sub(1).map(|last| last.min(piece));
        (self.without_empty_bins(placements), selected)
    }

    fn supply_of(&self, placement: &Value) -> Option<&Supply> {
        self.supplies.get(self.index_of(placement)?)
    }

    fn index_of(&self, placement: &Value) -> Option<usize> {
        let id = placement["item"].as_str().unwrap_or_default();
        self.by_id.get(id).copied()
    }

    fn outline(&self, placement: &Value) -> Vec<Point> {
        self.supply_of(placement)
            .map(|supply| supply.outline_at(placement))
            .unwrap_or_default()
    }

    fn extent(&self, placement: &Value) -> Extent {
        Extent::around(self.outline(placement))
    }

    fn surroundings(&self, placements: &[Value], piece: usize, bin: usize) -> Surroundings {
        let others = placements
            .iter()
            .enumerate()
            .filter(|&(index, other)| index != piece && bin_of(other) == bin);
        Surroundings {
            room: self.room,
            outlines: others.map(|(_, other)| self.outline(other)).collect(),
            gap: self.gap,
        }
    }

    /// Sheds the noise of sums. Boxes' positions have six decimal places, and polygons need more.
    fn shifted(&self, mut placement: Value, by: Point) -> Value {
        let scale = if self.has_bins { 1e10 } else { 1e6 };
        for (field, by) in ["x", "y"].into_iter().zip(by) {
            placement[field] =
                json!(((number(&placement[field]) + by) * scale).round() / scale + 0.0);
        }
        placement
    }

    /// A round step of about a hundredth of the container's width.
    fn step(&self) -> f64 {
        10_f64.powi((self.room.width / 50.0).log10().floor() as i32)
    }

    fn on_grid(&self, placement: Value, axes: [bool; 2]) -> Value {
        let Extent { x, y, .. } = self.extent(&placement);
        let to_grid = |axis: usize| {
            if axes[axis] {
                ([x, y][axis] / self.step()).round() * self.step() - [x, y][axis]
            } else {
                0.0
            }
        };
        self.shifted(placement, [0, 1].map(to_grid))
    }

    fn kept_inside(&self, placement: Value) -> Value {
        let (extent, room) = (self.extent(&placement), self.room);
        let x = extent.x.min(room.x + room.width - extent.width).max(room.x);
        let y = extent
            .y
            .min(room.y + room.height - extent.height)
            .max(room.y);
        self.shifted(placement, [x - extent.x, y - extent.y])
    }

    fn let_go(&self, mut placements: Vec<Value>, piece: usize) -> Moved {
        if let Some(placement) = placements.get(piece).filter(|_| self.has_gravity) {
            let fall = self
                .surroundings(&placements, piece, 0)
                .fall(self.extent(placement));
            placements[piece] = self.shifted(placement.clone(), [0.0, -fall]);
        }
        (self.without_empty_bins(placements), Some(piece))
    }

    fn without_empty_bins(&self, mut placements: Vec<Value>) -> Vec<Value> {
        if self.has_bins {
            let used: BTreeSet<usize> = placements.iter().map(bin_of).collect();
            for placement in &mut placements {
                placement["bin"] = json!(used.range(..bin_of(placement)).count());
            }
        }
        placements
    }
}

fn bin_of(placement: &Value) -> usize {
    number(&placement["bin"]) as usize
}

impl Hand for Flat {
    fn draw(&self, shown: &Shown, view: &View) -> Scene {
        shown.presentation.draw(&View {
            mode: super::BY_HAND.to_owned(),
            ..view.clone()
        })
    }

    fn opening(&self, _: &[Value]) -> Vec<Value> {
        Vec::new()
    }

    fn pieces(&self, placements: &[Value]) -> usize {
        placements.len()
    }

    fn pieces_of(&self, _: &[Value], indices: Vec<usize>) -> Vec<usize> {
        indices
    }

    fn describe(&self, placements: &[Value], piece: usize) -> String {
        let name = placements[piece]["item"]
            .as_str()
            .map_or_else(|| say!("Box {}", "Caixa {}", piece + 1), str::to_owned);
        let extent = self.extent(&placements[piece]);
        let [x, y] = [extent.x, extent.y].map(|along| {
            // A polygon's last places are noise.
            let scale = if self.has_bins { 1e3 } else { 1e6 };
            estiva::Decimal::nearest((along * scale).round() / scale)
        });
        match self.has_bins {
            true => say!(
                "{name} at x {x}, y {y} in bin {}",
                "{name} em x {x}, y {y} no recipiente {}",
                bin_of(&placements[piece]) + 1
            ),
            false => say!("{name} at x {x}, y {y}", "{name} em x {x}, y {y}"),
        }
    }

    fn dragged(&self, placements: &[Value], scene: &Scene, drag: &Drag) -> Moved {
        let (mut placements, piece) = (placements.to_vec(), drag.placement);
        let mut placement = self.shifted(
            placements[piece].clone(),
            [0, 1].map(|axis| drag.to[axis] - drag.from[axis]),
        );
        if self.has_bins {
            let bins: Vec<Extent> = scene
                .shapes
                .iter()
                .filter(|shape| shape.fill == Some(Ink::Deck))
                .map(|shape| shape.form.extent())
                .collect();
            if let (Some(from), Some(bin)) = (
                bins.get(bin_of(&placement)),
                super::nearest(bins.iter().copied(), drag.to),
            ) {
                let to = bins[bin];
                placement = self.shifted(placement, [from.x - to.x, from.y - to.y]);
                placement["bin"] = json!(bin);
            }
        }
        let snap = self
            .surroundings(&placements, piece, bin_of(&placement))
            .snap(&self.outline(&placement), SNAP_PIXELS * drag.pixel);
        let snapped = self.shifted(placement, snap.map(Option::unwrap_or_default));
        placements[piece] =
            self.kept_inside(self.on_grid(snapped, snap.map(|shift| shift.is_none())));
        if drag.is_dropped {
            self.let_go(placements, piece)
        } else {
            (placements, Some(piece))
        }
    }

    fn nudged(&self, placements: &[Value], piece: usize, direction: Point, is_fine: bool) -> Moved {
        let mut placements = placements.to_vec();
        let (axis, sign, bin) = (
            usize::from(direction[1] != 0.0),
            direction[0] + direction[1],
            bin_of(&placements[piece]),
        );
        let (around, extent) = (
            self.surroundings(&placements, piece, bin),
            self.extent(&placements[piece]),
        );
        let stride = if is_fine {
            self.step()
        } else {
            (self.room.width * STRIDE / self.step()).round() * self.step()
        };
        let distance = around
            .next_stop(extent, axis, sign, stride)
            .min(around.room_ahead(extent, axis, sign));
        let next_bin = bin
            .checked_add_signed(sign as isize)
            .filter(|_| self.has_bins && axis == 0 && distance < 1e-6 * self.step());
        let mut placement = placements[piece].clone();
        placements[piece] = match next_bin {
            // Pushing on at a wall enters the next bin, from its other side.
            Some(bin) => {
                placement["bin"] = json!(bin);
                self.shifted(placement, [-sign * (self.room.width - extent.width), 0.0])
            }
            None => self.shifted(placement, direction.map(|along| along * distance)),
        };
        (self.without_empty_bins(placements), Some(piece))
    }

    fn as_flat(&self) -> Option<&Flat> {
        Some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn floor(gap: f64) -> Flat {
        let outline = Extent::new(0.0, 0.0, 0.3, 0.1).corners().to_vec();
        let supplies = vec![Supply {
            id: None,
            copies: None,
            outline,
            turns: ("rotated", vec![json!(false), json!(true)]),
            series: 0,
        }];
        let room = Extent::new(0.0, 0.0, 1.0, 0.5);
        Flat::new(&json!({"gap": gap}), room, supplies)
    }

    fn corner(placement: &Value) -> Point {
        [number(&placement["x"]), number(&placement["y"])]
    }

    fn dropped(flat: &Flat, to: Point) -> Point {
        let placements = [json!({"x": 0.011, "y": 0}), json!({"x": 0.5, "y": 0.3})];
        let drag = Drag {
            placement: 1,
            from: [0.5, 0.3],
            to,
            pixel: 0.002,
            is_dropped: true,
        };
        corner(&flat.dragged(&placements, &Scene::default(), &drag).0[1])
    }

    #[test]
    fn new_pieces_fill_the_row_exactly_and_turn_when_they_must() {
        let flat = floor(0.0);
        let placements = (0..16).fold(Vec::new(), |placements, _| {
            flat.added(&placements, &flat.supplies[0]).0
        });
        assert_eq!(
            [2, 3, 15].map(|index| corner(&placements[index])),
            [[0.6, 0.0], [0.0, 0.1], [0.9, 0.0]]
        );
        assert_eq!(placements[15]["rotated"], true);
    }

    #[test]
    fn a_drop_snaps_to_a_neighbour_and_keeps_the_gap() {
        assert_eq!(dropped(&floor(0.0), [0.32, 0.01]), [0.311, 0.0]);
        assert_eq!(dropped(&floor(0.02), [0.32, 0.01]), [0.331, 0.0]);
        assert_eq!(dropped(&floor(0.0), [5.0, 0.2512]), [0.7, 0.25]);
    }

    #[test]
    fn with_gravity_a_piece_lands_on_what_is_below() {
        assert_eq!(
            dropped(
                &Flat {
                    has_gravity: true,
                    ..floor(0.0)
                },
                [0.2, 0.3]
            ),
            [0.2, 0.1]
        );
    }

    #[test]
    fn an_arrow_key_stops_at_a_neighbour() {
        let placements = [json!({"x": 0.011, "y": 0}), json!({"x": 0.33, "y": 0})];
        assert_eq!(
            corner(&floor(0.0).nudged(&placements, 1, [-1.0, 0.0], false).0[1]),
            [0.311, 0.0]
        );
    }
}
