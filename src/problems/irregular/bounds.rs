//! Lower bounds on the number of bins: by area, and by parts that cannot share a bin.

use super::geometry::no_fit::{self, HalfPlane, Piece};
use super::geometry::ring::{self, Ring};
use super::geometry::{Point, Rect, Turn, convex, simplify};
use super::instance::{Irregular, Item, Rotation};
use crate::document::Decimal;
use crate::search::{Budget, Gate, Scope};

/// How often a rectangle of offsets is quartered before a pair is given the benefit of the doubt.
const DEEPEST: u32 = 7;
/// The most work on pairs: as a share of the budget, which is mainly for plans, and in all.
const SHARE: f64 = 0.1;
const MOST_WORK: u64 = 200_000;
/// How many items the search for a set of conflicting parts starts from.
const STARTS: usize = 8;

/// Gives the gate both bounds, and returns the higher.
pub(super) fn prove(instance: &Irregular, budget: &Budget, gate: &mut Gate<Irregular>) -> usize {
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

/// Parts grown by half the gap do not overlap, and lie in a bin grown by as much. Of all shapes of
/// one area, a disc grows least (the Brunn–Minkowski inequality).
fn by_area(instance: &Irregular) -> usize {
    let radius = (instance.gap / 2.0 - instance.tolerance).max(0.0);
    let grown = |item: &Item| {
        let side = item.area.sqrt() + std::f64::consts::PI.sqrt() * radius;
        // The checker forgives a sliver along every edge.
        let edges = item.rings.iter().flat_map(|ring| ring::edges(ring));
        side * side - instance.tolerance * edges.map(|(from, to)| (to - from).length()).sum::<f64>()
    };
    let area: f64 = instance
        .wanted()
        .map(|(_, item)| grown(item) * item.quantity as f64)
        .sum();
    let bin = instance.size + Point::both(2.0 * radius + 2.0 * instance.tolerance);
    (area / (bin.x * bin.y)).ceil() as usize
}

/// Copies of which no two can share a bin need a bin each. Such a set is grown greedily.
fn by_conflict(instance: &Irregular, budget: &Budget) -> usize {
    let footprint =
        |item: &Item| item.fitting[0].bounds.size().x * item.fitting[0].bounds.size().y + item.area;
    let mut items: Vec<&Item> = instance.wanted().map(|(_, item)| item).collect();
    items.sort_by(|a, b| footprint(b).total_cmp(&footprint(a)));
    let mut conflicts = Conflicts {
        instance,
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
    /// Convex pieces that lie within each item, found on first use.
    cores: Vec<Option<Vec<Ring>>>,
    budget: &'a Budget,
}

impl Conflicts<'_> {
    /// True only with a proof.
    fn cannot_share(&mut self, first: usize, second: usize) -> bool {
        let (a, b) = (self.items[first], self.items[second]);
        if a.area + b.area > 1.001 * self.instance.bin_area() {
            return true;
        }
        let mut pairs = a
            .fitting
            .iter()
            .flat_map(|one| b.fitting.iter().map(move |other| (*one, *other)));
        pairs.all(|(one, other)| {
            let both = one.bounds.size()
                + other.bounds.size()
                + Point::both(self.instance.gap - self.margin());
            let side_by_side = both.x <= self.instance.size.x || both.y <= self.instance.size.y;
            !side_by_side
                && self.budget.spend(1)
                && self.always_clash((first, one), (second, other))
        })
    }

    /// A proof holds with this much to spare, so that it also covers what the checker forgives.
    fn margin(&self) -> f64 {
        100.0 * self.instance.tolerance
    }

    fn pieces(&mut self, (index, rotation): (usize, Rotation)) -> Vec<Piece> {
        let item = self.items[index];
        let core = self.cores[index].get_or_insert_with(|| {
            self.budget.spend(50 + item.vertices() as u64);
            core(item)
        });
        let turn = Turn::degrees(rotation.degrees);
        let place = |piece: &Ring| {
            piece
                .iter()
                .map(|&point| turn.apply(point) - rotation.bounds.low)
                .collect::<Ring>()
        };
        core.iter().map(|piece| Piece::new(&place(piece))).collect()
    }

    /// Whether the two clash at every offset that the bin allows.
    fn always_clash(&mut self, fixed: (usize, Rotation), moving: (usize, Rotation)) -> bool {
        let room = |rotation: Rotation| self.instance.size - rotation.bounds.size();
        let offsets = Rect::new(-room(fixed.1), room(moving.1));
        let (fixed, moving) = (self.pieces(fixed), self.pieces(moving));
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
        self.covered(offsets, &polygons, DEEPEST)
    }

    /// The offsets at which two convex pieces clash are a convex set, so a rectangle's corners decide.
    fn covered(&self, offsets: Rect, polygons: &[(Vec<HalfPlane>, Ring)], depth: u32) -> bool {
        let reach = self.instance.gap - self.margin();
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
            && corners
                .iter()
                .all(|&corner| self.covered(Rect::around([corner, middle]), polygons, depth - 1))
    }
}

/// Convex pieces within the item: none if it is too intricate.
fn core(item: &Item) -> Vec<Ring> {
    let reversed = |rings: &[Ring]| -> Vec<Ring> {
        rings
            .iter()
            .map(|ring| ring.iter().rev().copied().collect())
            .collect()
    };
    let inner = reversed(&simplify::outwards(&reversed(&item.rings)));
    convex::split(&inner).unwrap_or_default()
}
