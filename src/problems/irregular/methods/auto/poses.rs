//! What the search knows of the parts: each item in each useful rotation, simplified outwards and
//! split into convex pieces. A pose's position is the lower-left corner of its true bounding box.

use std::ops::Range;

use super::packing::{PackedPart, rotations};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::no_fit::Piece;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Rect, Turn, convex, simplify};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use crate::search::Budget;

pub struct Pose {
    pub item: usize,
    pub rotation: Rotation,
    /// The positions that keep the part in the bin.
    pub room: Rect,
    /// The centre of gravity, from the position.
    pub centre: Point,
    /// As a share of the heaviest part's.
    pub weight: f64,
    /// The square root of the area.
    pub girth: f64,
    pub pieces: Vec<Piece>,
    /// Around the pieces, which may stick out of the true bounding box.
    pub bounds: Rect,
}

pub struct Poses {
    pub all: Vec<Pose>,
    pub of_item: Vec<Range<usize>>,
    /// Of an average copy.
    pub girth: f64,
}

impl Poses {
    /// `None` if the budget runs out.
    pub fn new(instance: &Irregular, budget: &Budget) -> Option<Self> {
        let smallest = instance
            .wanted()
            .map(|(_, item)| item.area)
            .fold(f64::INFINITY, f64::min);
        let heaviest = instance
            .wanted()
            .map(|(_, item)| item.weight)
            .fold(0.0, f64::max);
        let girth = instance
            .wanted()
            .map(|(_, item)| item.area.sqrt() * item.quantity as f64)
            .sum::<f64>()
            / instance.copies() as f64;
        let mut poses = Self {
            all: Vec::new(),
            of_item: vec![0..0; instance.items.len()],
            girth,
        };
        for (index, item) in instance.wanted() {
            let pieces = convex_cover(item, smallest);
            let first = poses.all.len();
            for rotation in rotations(instance, item) {
                let turn = Turn::degrees(rotation.degrees);
                let place = |point: Point| turn.apply(point) - rotation.bounds.low;
                let pieces: Vec<Piece> = pieces
                    .iter()
                    .map(|piece| Piece::new(&piece.iter().copied().map(place).collect::<Ring>()))
                    .collect();
                poses.all.push(Pose {
                    item: index,
                    rotation,
                    room: Rect::new(
                        Point::ZERO,
                        (instance.size - rotation.bounds.size()).max(Point::ZERO),
                    ),
                    centre: place(item.centre),
                    weight: (item.weight / heaviest).max(1e-12),
                    girth: item.area.sqrt(),
                    bounds: Rect::around(pieces.iter().flat_map(Piece::vertices)),
                    pieces,
                });
            }
            poses.of_item[index] = first..poses.all.len();
            let (given, kept) = (
                item.vertices() as u64,
                pieces.iter().map(Vec::len).sum::<usize>() as u64,
            );
            if !budget
                .spend(given / 2 + kept * kept / 20 + kept * (poses.all.len() - first) as u64 / 8)
            {
                return None;
            }
        }
        Some(poses)
    }

    pub fn index_of(&self, packed: &PackedPart) -> usize {
        let mut poses = self.of_item[packed.item].clone();
        poses
            .find(|&pose| self.all[pose].rotation.degrees == packed.rotation.degrees)
            .expect("every plan uses the same rotations")
    }

    /// The vertices of an average pose's pieces, which the work of a move grows with.
    pub fn intricacy(&self) -> f64 {
        let pieces = self.all.iter().flat_map(|pose| &pose.pieces);
        pieces.flat_map(Piece::vertices).count() as f64 / self.all.len() as f64
    }
}

/// Convex pieces that cover the item. Holes too small for any part are filled.
fn convex_cover(item: &Item, smallest_part: f64) -> Vec<Ring> {
    let mut holes: Vec<&Ring> = item.rings[1..]
        .iter()
        .filter(|hole| -ring::area(hole) >= 0.999 * smallest_part)
        .collect();
    holes.sort_by(|a, b| ring::area(a).total_cmp(&ring::area(b)));
    let rings: Vec<Ring> = [&item.rings[0]]
        .into_iter()
        .chain(holes.into_iter().take(SETTINGS.most_holes))
        .cloned()
        .collect();
    let simple = simplify::outwards(&rings);
    let workable = simple.iter().map(Vec::len).sum::<usize>() <= 2 * simplify::MOST;
    let pieces = workable.then(|| convex::split(&simple)).flatten();
    pieces.unwrap_or_else(|| simplify::outwards(&[ring::hull(&item.rings[0])]))
}
