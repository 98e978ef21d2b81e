//! Exact fits, which a search by overlap rarely finds.
//!
//! If the parts fill a bin, then the leftmost, lowest corner of what is still free must be the
//! leftmost, lowest vertex of some part, with an edge along the free region's lower edge. Few parts
//! pass that test, so a depth-first search is short. The free region is kept as its boundary edges.

use super::packing::{Bins, PackedPart, event, rotations};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::outline::Outline;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Rect};
use crate::problems::irregular::instance::{Irregular, Rotation};
use crate::problems::irregular::methods::events::Phase;
use crate::search::{Budget, Random, Tracer};

/// From one end to the other, with the free region on the left.
type Edge = (Point, Point);

struct Tile {
    item: usize,
    rotation: Rotation,
    /// From the corner of the bounding box.
    rings: Vec<Ring>,
    /// The edge that leaves the leftmost, lowest vertex.
    lead: Edge,
    inset: Outline,
}

struct Puzzle<'a> {
    instance: &'a Irregular,
    tiles: Vec<Tile>,
    left: Vec<usize>,
    /// The bin, tile and corner of each part laid.
    laid: Vec<(usize, usize, Point)>,
    copies: usize,
    noise: f64,
    /// How much chance there is in the order of trying tiles.
    randomness: f64,
    budget: Budget,
    rng: &'a mut Random,
    tracer: Tracer<Irregular>,
}

pub fn pack(
    instance: &Irregular,
    budget: &Budget,
    rng: &mut Random,
    tracer: &Tracer<Irregular>,
) -> Option<Bins> {
    let vertices: usize = instance
        .wanted()
        .map(|(_, item)| item.vertices() * rotations(instance, item).count())
        .sum();
    let copies = instance.copies();
    if instance.gap > 0.0
        || copies > SETTINGS.jigsaw_most_parts
        || vertices > SETTINGS.jigsaw_most_vertices
        || !budget.spend(vertices as u64 / 5)
    {
        return None;
    }
    let bins = instance
        .wanted()
        .map(|(_, item)| item.area * item.quantity as f64)
        .sum::<f64>()
        / instance.room_area();
    let fills_bins = (bins - bins.round()).abs() < SETTINGS.jigsaw_whole_bins;
    let budget = if fills_bins {
        budget.share(SETTINGS.jigsaw_share)
    } else {
        budget
            .share(SETTINGS.jigsaw_unlikely_share)
            .capped(SETTINGS.jigsaw_first_run)
    };
    let noise = instance.tolerance / 2.0;
    let tile = |item: usize, rotation: Rotation| {
        let rings = instance.items[item].rings_in(rotation);
        let first = ring::leftmost(&rings[0], noise);
        let lead = (rings[0][first], rings[0][(first + 1) % rings[0].len()]);
        let inset = Outline::new(
            &rings
                .iter()
                .map(|ring| ring::inset(ring, noise))
                .collect::<Vec<_>>(),
        );
        Tile {
            item,
            rotation,
            rings,
            lead,
            inset,
        }
    };
    let poses = instance
        .wanted()
        .flat_map(|(index, item)| rotations(instance, item).map(move |rotation| (index, rotation)));
    let mut puzzle = Puzzle {
        instance,
        tiles: poses.map(|(item, rotation)| tile(item, rotation)).collect(),
        left: instance.items.iter().map(|item| item.quantity).collect(),
        laid: Vec::new(),
        copies,
        noise,
        randomness: 0.0,
        budget: budget.clone(),
        rng,
        tracer: if fills_bins {
            tracer.clone()
        } else {
            Tracer::default()
        },
    };
    // A wrong early choice can take for ever to undo, so the search restarts, each time for longer.
    let mut work = SETTINGS.jigsaw_first_run;
    loop {
        puzzle.budget = budget.capped(work);
        if puzzle.fill(0, &puzzle.walls()) {
            tracer.milestone(|| event(instance, Phase::Jigsaw, &puzzle.bins()));
            return Some(puzzle.bins());
        }
        if puzzle.budget.spend(0) || !budget.spend(0) {
            return None;
        }
        (work, puzzle.randomness) = (
            work + work / SETTINGS.jigsaw_growth_divisor,
            SETTINGS.jigsaw_randomness,
        );
    }
}

impl Puzzle<'_> {
    fn walls(&self) -> Vec<Edge> {
        ring::edges(&Rect::new(Point::ZERO, self.instance.room).corners()).collect()
    }

    fn bins(&self) -> Bins {
        let packed = |&(_, tile, corner): &(usize, usize, Point)| PackedPart {
            item: self.tiles[tile].item,
            rotation: self.tiles[tile].rotation,
            corner,
        };
        self.laid
            .chunk_by(|a, b| a.0 == b.0)
            .map(|bin| bin.iter().map(packed).collect())
            .collect()
    }

    /// Lays all the parts that are left, or undoes what it tried.
    fn fill(&mut self, bin: usize, free: &[Edge]) -> bool {
        if self.laid.len() == self.copies {
            return true;
        }
        let Some(edge) = self.next_edge(free) else {
            return self.fill(bin + 1, &self.walls());
        };
        self.budget
            .spend(1 + (self.tiles.len() + free.len()) as u64 / 100);
        let mut choices = Vec::new();
        for (index, tile) in self.tiles.iter().enumerate() {
            let corner = edge.0 - tile.lead.0;
            if self.left[tile.item] > 0
                && self.shared(edge, (edge.0, tile.lead.1 + corner)).is_some()
                && self.fits(tile, bin, corner)
            {
                // The fewer edges the free region is left with, the better the tile fits.
                let edges = self.without(free, tile, corner).len() as f64;
                let size = (self.instance.items[tile.item].area / self.instance.room_area()).sqrt();
                choices.push((
                    edges - size + self.randomness * self.rng.unit(),
                    index,
                    corner,
                ));
            }
        }
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, index, corner) in choices {
            if !self.budget.spend(1) {
                break;
            }
            let item = self.tiles[index].item;
            self.laid.push((bin, index, corner));
            self.left[item] -= 1;
            self.tracer
                .step(|| event(self.instance, Phase::Tile, &self.bins()));
            if self.fill(bin, &self.without(free, &self.tiles[index], corner)) {
                return true;
            }
            self.left[item] += 1;
            self.laid.pop();
        }
        false
    }

    /// The lowest edge that leaves the free region's leftmost, lowest corner.
    fn next_edge(&self, free: &[Edge]) -> Option<Edge> {
        let starts: Vec<Point> = free.iter().map(|edge| edge.0).collect();
        let corner = *starts.get(ring::leftmost(&starts, self.noise))?;
        let slope = |edge: &Edge| (edge.1 - edge.0).unit().y;
        free.iter()
            .copied()
            .filter(|edge| (edge.0 - corner).length() <= self.noise)
            .min_by(|a, b| slope(a).total_cmp(&slope(b)))
    }

    fn fits(&self, tile: &Tile, bin: usize, corner: Point) -> bool {
        let room = Rect::new(
            Point::ZERO,
            self.instance.room - tile.rotation.bounds.size(),
        )
        .grown(self.noise);
        let mut neighbours = self.laid.iter().rev().take_while(|laid| laid.0 == bin);
        self.budget
            .spend(1 + (self.laid.len() + tile.rings[0].len()) as u64 / 8)
            && room.nearest(corner) == corner
            && !neighbours.any(|&(_, other, at)| {
                tile.inset
                    .clashes(&self.tiles[other].inset, at - corner, self.noise)
            })
    }

    /// The stretch along which two edges run together, in the same direction.
    fn shared(&self, a: Edge, b: Edge) -> Option<Edge> {
        let along = a.1 - a.0;
        if along.dot(b.1 - b.0) <= 0.0 {
            return None;
        }
        let start = if along.dot(b.0 - a.0) > 0.0 { b.0 } else { a.0 };
        let end = if along.dot(b.1 - a.1) < 0.0 { b.1 } else { a.1 };
        let on_both = |point: Point| {
            [a, b]
                .iter()
                .all(|edge| point.distance_to_segment(edge.0, edge.1) <= self.noise)
        };
        (along.dot(end - start) > 0.0
            && on_both(start)
            && on_both(end)
            && (end - start).length() > self.noise)
            .then_some((start, end))
    }

    /// The free region less a tile: shared stretches vanish, and the tile's other edges turn round.
    fn without(&self, free: &[Edge], tile: &Tile, corner: Point) -> Vec<Edge> {
        let near = Rect::new(corner, corner + tile.rotation.bounds.size()).grown(self.noise);
        let (mut close, mut rest): (Vec<Edge>, Vec<Edge>) = free
            .iter()
            .partition(|edge| Rect::around([edge.0, edge.1]).meets(near));
        let edges = tile.rings.iter().flat_map(|ring| ring::edges(ring));
        let mut waiting: Vec<Edge> = edges
            .map(|(from, to)| (from + corner, to + corner))
            .collect();
        self.budget
            .spend(1 + (free.len() + waiting.len() * close.len()) as u64 / 100);
        while let Some(edge) = waiting.pop() {
            let found = close
                .iter()
                .enumerate()
                .find_map(|(index, &other)| Some((index, self.shared(other, edge)?)));
            let Some((index, (start, end))) = found else {
                rest.push((edge.1, edge.0));
                continue;
            };
            let ends = |edge: Edge| {
                [(edge.0, start), (end, edge.1)]
                    .into_iter()
                    .filter(|end| (end.1 - end.0).length() > self.noise)
            };
            let other = close.swap_remove(index);
            close.extend(ends(other));
            waiting.extend(ends(edge));
        }
        rest.extend(close);
        rest
    }
}
