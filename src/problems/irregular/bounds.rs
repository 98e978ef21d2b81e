//! Lower bounds on the number of bins, by area and by parts that cannot share a bin, and on the length used.
//!
//! Those on the bins are worked out in floating point, as a turned polygon has no exact coordinates. So each is proven for parts
//! that are smaller than the true ones, by more than the checker forgives and by far more than rounding can add. A
//! near tie weakens a bound, and cannot make it false.

use super::geometry::no_fit::{self, HalfPlane, Piece};
use super::geometry::outline::Outline;
use super::geometry::ring::{self, Ring};
use super::geometry::{Point, Rect, convex, simplify};
use super::instance::{Irregular, Item, Rotation, proof_margin};
use crate::document::Decimal;
use crate::search::{Budget, Gate, Scope};

/// How often a rectangle of offsets is quartered before a pair is given the benefit of the doubt.
const DEEPEST: u32 = 7;
/// The most work on pairs: as a share of the budget, which is mainly for plans, and in all.
const SHARE: f64 = 0.1;
const MOST_WORK: u64 = 200_000;
/// How many items the search for a set of conflicting parts starts from.
const STARTS: usize = 8;
/// The share by which a sum of areas is lowered. Adding 10,000 of them errs by about 10⁻¹² at most.
const ROUNDING: f64 = 1e-10;
/// The share by which a convex piece is shrunk, so that it lies clearly within its part.
const SHRINKAGE: f64 = 1e-7;

/// Gives the gate both bounds, and returns the fewest bins that they allow.
pub(super) fn prove(instance: &Irregular, budget: &Budget, gate: &mut Gate<Irregular>) -> usize {
    if instance.is_roll() {
        let margins = 2.0 * instance.margin * instance.copies().min(1) as f64;
        for (proof, length) in lengths(instance, 1) {
            gate.bound(Decimal::nearest(length + margins), proof, Scope::AllPlans);
        }
        return instance.copies().min(1);
    }
    let by_area = by_area(instance);
    gate.bound(Decimal::whole(by_area as i64), "area", Scope::AllPlans);
    let by_conflict = by_conflict(instance, &budget.share(SHARE).capped(MOST_WORK));
    gate.bound(
        Decimal::whole(by_conflict as i64),
        "conflict",
        Scope::AllPlans,
    );
    by_area.max(by_conflict)
}

/// The least that the last of `bins` uses of the length within its margins.
pub(super) fn least_length(instance: &Irregular, bins: usize) -> f64 {
    let [(_, by_area), (_, by_part)] = lengths(instance, bins);
    by_area.max(by_part)
}

/// The area that the other bins cannot take, and the length of a part: the longest if it has no other bin to go to.
/// These hold for plans that keep the rules exactly, as the checker's tolerance would shorten any length by a hair.
fn lengths(instance: &Irregular, bins: usize) -> [(&'static str, f64); 2] {
    let radius = instance.gap / 2.0;
    let grown = |item: &Item| (item.area.sqrt() + std::f64::consts::PI.sqrt() * radius).powi(2);
    let area: f64 = (instance.wanted())
        .map(|(_, item)| grown(item) * item.quantity as f64)
        .sum();
    let room = instance.room + Point::both(instance.gap);
    let by_area = area / room.y - bins.saturating_sub(1) as f64 * room.x - instance.gap;
    let parts = instance.wanted().map(|(_, item)| item.shortest);
    let by_part = parts.reduce(if bins > 1 { f64::min } else { f64::max });
    [("area", by_area.max(0.0)), ("part", by_part.unwrap_or(0.0))]
        .map(|(proof, length)| (proof, length * (1.0 - 1e-12)))
}

/// Parts grown by half the gap do not overlap, and lie in a bin grown by as much.
fn by_area(instance: &Irregular) -> usize {
    let radius = (instance.gap / 2.0 - instance.tolerance).max(0.0);
    let areas = instance
        .wanted()
        .map(|(_, item)| least_area(instance, item, radius) * item.quantity as f64);
    (areas.sum::<f64>() / most_room(instance, radius)).ceil() as usize
}

/// An area that a copy has to itself once grown by `radius`. Of all shapes of one area, a disc grows least (the
/// Brunn–Minkowski inequality).
///
/// The checker forgives a sliver of two thirds of the tolerance along every edge. The last third is at least 3 × 10⁻¹¹
/// of the bin's longer side, and the area of a ring of 20,000 vertices errs by less than a third of such a sliver.
fn least_area(instance: &Irregular, item: &Item, radius: f64) -> f64 {
    let side = item.area.sqrt() + std::f64::consts::PI.sqrt() * radius;
    (side * side - instance.tolerance * item.perimeter()) * (1.0 - ROUNDING)
}

/// The area of a bin grown by `radius`, and by what the checker forgives at the walls.
fn most_room(instance: &Irregular, radius: f64) -> f64 {
    let bin = instance.room + Point::both(2.0 * radius + 2.0 * instance.tolerance);
    bin.x * bin.y
}

/// Copies of which no two can share a bin need a bin each. Such a set is grown greedily.
fn by_conflict(instance: &Irregular, budget: &Budget) -> usize {
    let footprint =
        |item: &Item| item.fitting[0].bounds.size().x * item.fitting[0].bounds.size().y + item.area;
    let mut items: Vec<&Item> = instance.wanted().map(|(_, item)| item).collect();
    items.sort_by(|a, b| footprint(b).total_cmp(&footprint(a)));
    let mut conflicts = Conflicts {
        instance,
        areas: items
            .iter()
            .map(|item| least_area(instance, item, 0.0))
            .collect(),
        margin: proof_margin(instance.room, instance.tolerance),
        cores: vec![None; items.len()],
        items,
        budget,
    };
    let mut best = 0;
    for start in 0..STARTS.min(conflicts.items.len()) {
        let (mut chosen, mut copies) = (Vec::new(), 0);
        for item in (start..conflicts.items.len()).chain(0..start) {
            if !chosen.is_empty() && !budget.spend(chosen.len() as u64 / 200) {
                break;
            }
            if chosen
                .iter()
                .rev()
                .all(|&other| conflicts.cannot_share(item, other))
            {
                let quantity = conflicts.items[item].quantity;
                copies += if quantity > 1 && conflicts.cannot_share(item, item) {
                    quantity
                } else {
                    1
                };
                chosen.push(item);
            }
        }
        best = best.max(copies);
    }
    best
}

/// Decides which pairs of items cannot share a bin.
struct Conflicts<'a> {
    instance: &'a Irregular,
    items: Vec<&'a Item>,
    /// The least that each item takes of a bin.
    areas: Vec<f64>,
    /// A proof holds with this much to spare.
    margin: f64,
    /// Of each item, found on first use.
    cores: Vec<Option<Core>>,
    budget: &'a Budget,
}

impl Conflicts<'_> {
    /// True only with a proof.
    fn cannot_share(&mut self, first: usize, second: usize) -> bool {
        let (a, b) = (self.items[first], self.items[second]);
        if self.areas[first] + self.areas[second] > most_room(self.instance, 0.0) {
            return true;
        }
        if !(a.are_all_listed && b.are_all_listed) {
            return false;
        }
        let mut pairs = rotations(a).flat_map(|one| rotations(b).map(move |other| (one, other)));
        pairs.all(|(one, other)| {
            let both = one.bounds.size()
                + other.bounds.size()
                + Point::both(self.instance.gap - self.margin);
            let side_by_side = both.x <= self.instance.room.x || both.y <= self.instance.room.y;
            !side_by_side
                && self.budget.spend(1)
                && self.always_clash((first, one), (second, other))
        })
    }

    /// The core in a rotation, and how deep its tips may reach into another part.
    fn pieces(&mut self, (index, rotation): (usize, Rotation)) -> (Vec<Piece>, f64) {
        let item = self.items[index];
        let core = self.cores[index].get_or_insert_with(|| {
            self.budget.spend(50 + item.vertices() as u64);
            Core::new(item, self.instance.tolerance)
        });
        let place = |piece: &Ring| Piece::new(&rotation.turn().ring(piece, -rotation.bounds.low));
        let pieces = core.pieces.iter().map(place);
        (pieces.collect(), core.tip)
    }

    /// Whether the two clash at every offset that the bin allows.
    fn always_clash(&mut self, fixed: (usize, Rotation), moving: (usize, Rotation)) -> bool {
        let room = |rotation: Rotation| self.instance.room - rotation.bounds.size();
        let offsets = Rect::new(-room(fixed.1), room(moving.1));
        let ((fixed, fixed_tip), (moving, moving_tip)) = (self.pieces(fixed), self.pieces(moving));
        let reach = self.instance.gap - self.margin - fixed_tip - moving_tip;
        let no_fit = |(fixed, moving): (&Piece, &Piece)| {
            let mut planes = Vec::new();
            fixed.no_fit(Point::ZERO, moving, 0.0, &mut planes);
            let sums: Ring = fixed
                .vertices()
                .flat_map(|a| moving.vertices().map(move |b| a - b))
                .collect();
            self.budget.spend(1 + sums.len() as u64 / 20);
            (planes, ring::hull(&sums))
        };
        let polygons: Vec<_> = fixed
            .iter()
            .flat_map(|a| moving.iter().map(move |b| (a, b)))
            .map(no_fit)
            .collect();
        self.covered(offsets, &polygons, reach, DEEPEST)
    }

    /// The offsets at which two convex pieces clash are a convex set, so a rectangle's corners decide.
    /// They clash when nearer than `reach`, or if that is negative, when they overlap by more than its size.
    fn covered(
        &self,
        offsets: Rect,
        polygons: &[(Vec<HalfPlane>, Ring)],
        reach: f64,
        depth: u32,
    ) -> bool {
        let clashes = |(planes, corners): &(Vec<HalfPlane>, Ring), offset: Point| {
            let depth = no_fit::depth(planes, offset);
            depth > -reach
                && (depth >= 0.0
                    || ring::edges(corners)
                        .any(|(from, to)| offset.distance_to_segment(from, to) < reach))
        };
        let corners = offsets.corners();
        if polygons
            .iter()
            .any(|polygon| corners.iter().all(|&corner| clashes(polygon, corner)))
        {
            return true;
        }
        let middle = (offsets.low + offsets.high) * 0.5;
        depth > 0
            && self.budget.spend(1 + polygons.len() as u64 / 20)
            && corners
                .iter()
                .all(|&corner| polygons.iter().any(|polygon| clashes(polygon, corner)))
            && corners.iter().all(|&corner| {
                self.covered(Rect::around([corner, middle]), polygons, reach, depth - 1)
            })
    }
}

/// Every rotation that the checker might pass.
fn rotations(item: &Item) -> impl Iterator<Item = Rotation> {
    item.fitting.iter().chain(&item.borderline).copied()
}

/// What a proof of conflict knows of an item.
#[derive(Clone)]
struct Core {
    /// Convex pieces within the item: none if it is too intricate.
    pieces: Vec<Ring>,
    /// How far the checker may let its sharpest corner reach into another part.
    tip: f64,
}

impl Core {
    /// Simplifying and splitting only propose the pieces. Each is then tested against the true outline.
    fn new(item: &Item, tolerance: f64) -> Self {
        let reversed = |rings: &[Ring]| -> Vec<Ring> {
            rings
                .iter()
                .map(|ring| ring.iter().rev().copied().collect())
                .collect()
        };
        let shrunk = |piece: &Ring| -> Ring {
            let middle = ring::centroid(std::slice::from_ref(piece));
            piece
                .iter()
                .map(|&point| point + (middle - point) * SHRINKAGE)
                .collect()
        };
        let inner = reversed(&simplify::outwards(
            &reversed(&item.rings),
            simplify::Detail::PLAIN,
        ));
        let outline = Outline::new(&item.rings);
        let clearance = 1e3 * f64::EPSILON * outline.bounds().size().length();
        let proposed = convex::split(&inner).unwrap_or_default();
        let tips = item
            .rings
            .iter()
            .map(|ring| ring::deepest_inset(ring, tolerance));
        Self {
            pieces: proposed
                .iter()
                .map(shrunk)
                .filter(|piece| outline.encloses(piece, clearance))
                .collect(),
            tip: tips.fold(0.0, f64::max),
        }
    }
}
