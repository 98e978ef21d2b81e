//! What the search knows of the parts: each item in each useful rotation, simplified outwards and
//! split into convex pieces. A pose's position is the lower-left corner of its true bounding box.

use std::ops::Range;

use super::packing::{PackedPart, few_rotations, rotations};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::no_fit::Piece;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::simplify::{self, Detail};
use crate::problems::irregular::geometry::{Point, Rect, convex};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use crate::search::Budget;

pub struct Pose {
    pub item: usize,
    pub rotation: Rotation,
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
    /// Of each item that turns finely, and so has its poses in order of angle: those that the first plans use.
    pub likeliest: Vec<Vec<usize>>,
    /// Of an average copy.
    pub girth: f64,
}

impl Pose {
    /// `cover` is the item's convex pieces, before any turn. It has no weight yet.
    pub fn new(instance: &Irregular, index: usize, rotation: Rotation, cover: &[Ring]) -> Self {
        let (item, turn, offset) = (
            &instance.items[index],
            rotation.turn(),
            -rotation.bounds.low,
        );
        let pieces: Vec<Piece> = (cover.iter())
            .map(|piece| Piece::new(&turn.ring(piece, offset)))
            .collect();
        Self {
            item: index,
            rotation,
            centre: turn.apply(item.centre) + offset,
            weight: 0.0,
            girth: item.area.sqrt(),
            bounds: Rect::around(pieces.iter().flat_map(Piece::vertices)),
            pieces,
        }
    }
}

impl Poses {
    /// `None` if the budget runs out.
    pub fn new(instance: &Irregular, detail: Detail, budget: &Budget) -> Option<Self> {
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
            likeliest: vec![Vec::new(); instance.items.len()],
            girth,
        };
        for (index, item) in instance.wanted() {
            let cover = convex_cover(item, smallest, detail, budget);
            let mut turns: Vec<Rotation> = rotations(instance, item).collect();
            let turns_finely = turns.len() >= SETTINGS.fine_rotations;
            if turns_finely {
                let key = |turn: &Rotation| {
                    turn.degrees.rem_euclid(360.0) + 360.0 * f64::from(turn.mirrored)
                };
                turns.sort_by(|a, b| key(a).total_cmp(&key(b)));
            }
            let first = poses.all.len();
            poses.all.extend(turns.into_iter().map(|rotation| Pose {
                weight: (item.weight / heaviest).max(1e-12),
                ..Pose::new(instance, index, rotation, &cover)
            }));
            poses.of_item[index] = first..poses.all.len();
            if turns_finely {
                let likeliest =
                    few_rotations(instance, item).map(|turn| poses.index_of(index, turn));
                poses.likeliest[index] = likeliest.collect();
            }
            let kept = cover.iter().map(Vec::len).sum::<usize>();
            if !budget.spend((kept * (poses.all.len() - first)) as u64 / 8) {
                return None;
            }
        }
        Some(poses)
    }

    pub fn index_of(&self, item: usize, wanted: Rotation) -> usize {
        let is_wanted =
            |own: Rotation| (own.degrees, own.mirrored) == (wanted.degrees, wanted.mirrored);
        (self.of_item[item].clone())
            .find(|&pose| is_wanted(self.all[pose].rotation))
            .expect("every plan uses the same rotations")
    }

    /// The least length that holds each of the parts by itself.
    pub fn shortest(&self, parts: &[PackedPart]) -> f64 {
        let shortest = |packed: &PackedPart| {
            let poses = self.all[self.of_item[packed.item].clone()].iter();
            poses.fold(f64::INFINITY, |least, pose| {
                pose.rotation.bounds.size().x.min(least)
            })
        };
        parts.iter().map(shortest).fold(0.0, f64::max)
    }

    /// The vertices of an average pose's pieces, which the work of a move grows with.
    pub fn intricacy(&self) -> f64 {
        let pieces = self.all.iter().flat_map(|pose| &pose.pieces);
        pieces.flat_map(Piece::vertices).count() as f64 / self.all.len() as f64
    }
}

/// Whether finer outlines would differ from the coarse ones, and are few enough to prepare within the budget.
pub fn can_refine(instance: &Irregular, budget: &Budget) -> bool {
    let kept = |item: &Item| item.vertices().min(SETTINGS.fine.most);
    let items = || instance.wanted().map(|(_, item)| item);
    let turned: usize = items()
        .map(|item| kept(item) * rotations(instance, item).count())
        .sum();
    let work: u64 = items()
        .map(|item| cover_work(item.vertices(), kept(item)))
        .sum();
    items().any(|item| item.vertices() > SETTINGS.coarse.kept)
        && turned <= SETTINGS.most_turned_vertices
        && work < budget.work_left()
}

fn cover_work(given: usize, kept: usize) -> u64 {
    (given / 2 + kept * kept / 20) as u64
}

/// Convex pieces that cover the item. Holes too small for any part are filled.
pub fn convex_cover(item: &Item, smallest_part: f64, detail: Detail, budget: &Budget) -> Vec<Ring> {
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
    let simple = simplify::outwards(&rings, detail);
    let workable = simple.iter().map(Vec::len).sum::<usize>() <= 2 * detail.most;
    let pieces = workable.then(|| convex::split(&simple)).flatten();
    let pieces =
        pieces.unwrap_or_else(|| simplify::outwards(&[ring::hull(&item.rings[0])], detail));
    budget.spend(cover_work(
        item.vertices(),
        pieces.iter().map(Vec::len).sum(),
    ));
    pieces
}
