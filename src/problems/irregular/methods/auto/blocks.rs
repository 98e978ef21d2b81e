//! Joins parts into convex blocks, and nests those.
//!
//! Two parts with a side in common, such as a trapezium and its copy turned round, waste nothing
//! between them. A search that moves one part at a time seldom keeps such a pair together. So parts
//! are joined wherever their union is convex, the blocks are joined again, and the raster nests them.

use super::bottom_left;
use super::packing::{Bins, PackedPart, lean, rotations};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Rect, Turn, greater, simplify};
use crate::problems::irregular::instance::{Irregular, Item, Rotation};
use crate::search::{Budget, Random};

/// Parts in fixed places among each other, at one quarter turn.
#[derive(Clone)]
struct Figure {
    degrees: f64,
    contents: Vec<PackedPart>,
    /// Convex, and around all the parts.
    hull: Ring,
    /// The hull's sides, with those that are nearly in line taken as one.
    sides: Vec<(Point, Point)>,
}

/// A figure for each quarter turn that all its parts allow and that fits the bin. There is at least one.
#[derive(Clone)]
struct Block {
    figures: Vec<Figure>,
    /// Of the hull.
    area: f64,
}

struct Joiner<'a> {
    instance: &'a Irregular,
    budget: Budget,
    rng: &'a mut Random,
}

/// `None` if no parts can be joined, or the budget runs out.
pub fn pack(instance: &Irregular, budget: &Budget, rng: &mut Random) -> Option<Bins> {
    let mut joiner = Joiner {
        instance,
        budget: budget.share(SETTINGS.joining_share).capped(
            SETTINGS.joining_work + SETTINGS.joining_work_per_copy * instance.copies() as u64,
        ),
        rng,
    };
    let singles = joiner.singles()?;
    let copies = instance
        .wanted()
        .flat_map(|(index, item)| std::iter::repeat_n(index, item.quantity));
    let mut best = joiner.join_all(copies.filter_map(|item| singles[item].clone()).collect())?;
    if !best.iter().any(Block::is_joined) {
        return None;
    }
    for _ in 0..SETTINGS.rejoins {
        // The more of a bin a block fills, the likelier it is to stay whole.
        let (mut blocks, broken): (Vec<_>, Vec<_>) = best.iter().cloned().partition(|block| {
            joiner
                .rng
                .chance(SETTINGS.stay_whole_chance * block.area / instance.room_area())
        });
        let parts = broken.iter().flat_map(|block| &block.figures[0].contents);
        blocks.extend(parts.filter_map(|packed| singles[packed.item].clone()));
        match joiner.join_all(blocks) {
            Some(blocks) if rank(instance, &blocks) <= rank(instance, &best) => best = blocks,
            Some(_) => {}
            None => break,
        }
    }
    best.retain(Block::is_joined);
    nest(instance, &best, budget)
}

/// Fewer blocks are better, and then blocks whose weight is nearer their middles.
fn rank(instance: &Irregular, blocks: &[Block]) -> (usize, f64) {
    let off_centre = |block: &Block| {
        let Figure { contents, hull, .. } = &block.figures[0];
        let bounds = Rect::around(hull.iter().copied());
        (instance.target_in_room() + lean(instance, contents) - (bounds.low + bounds.high) * 0.5)
            .length()
    };
    (blocks.len(), blocks.iter().map(off_centre).sum())
}

impl Block {
    fn is_joined(&self) -> bool {
        self.figures[0].contents.len() > 1
    }
}

impl Joiner<'_> {
    /// Each item as a block of its own, if that fits the bin.
    fn singles(&self) -> Option<Vec<Option<Block>>> {
        let mut blocks = vec![None; self.instance.items.len()];
        for (index, item) in self.instance.wanted() {
            if !self
                .budget
                .spend((item.vertices() + 4 * item.quantity) as u64)
            {
                return None;
            }
            let rotation = item.fitting[0];
            let outline = item.rings_in(rotation).swap_remove(0);
            let packed = PackedPart {
                item: index,
                rotation,
                corner: Point::ZERO,
            };
            blocks[index] = self.block(&[packed], ring::hull(&outline));
        }
        Some(blocks)
    }

    fn join_all(&mut self, mut blocks: Vec<Block>) -> Option<Vec<Block>> {
        self.budget.spend(blocks.len() as u64);
        // A level or upright side is as well off against a wall, so those are joined last.
        for slanted_only in [true, false] {
            let mut waiting = std::mem::take(&mut blocks);
            self.rng.shuffle(&mut waiting);
            while let Some(block) = waiting.pop() {
                match self.partner(&block, blocks.iter().chain(&waiting), slanted_only) {
                    Some((index, joined)) => {
                        match index.checked_sub(blocks.len()) {
                            Some(index) => waiting.swap_remove(index),
                            None => blocks.swap_remove(index),
                        };
                        waiting.push(joined);
                        // Leaves the new block its turn with the rest, so that blocks grow evenly.
                        let (last, place) = (waiting.len() - 1, self.rng.below(waiting.len()));
                        waiting.swap(last, place);
                    }
                    None => blocks.push(block),
                }
                if !self.budget.spend(1) {
                    return None;
                }
            }
        }
        Some(blocks)
    }

    /// Which of `others` matches a side of `block` and makes a block with it, and that block.
    fn partner<'b>(
        &mut self,
        block: &Block,
        others: impl Iterator<Item = &'b Block>,
        slanted_only: bool,
    ) -> Option<(usize, Block)> {
        let (fixed, mut matches, mut tests) = (&block.figures[0], Vec::new(), 0);
        for (index, other) in others.enumerate() {
            if matches.len() >= SETTINGS.enough_matches {
                break;
            }
            let slack = SETTINGS.side_slack * block.area.min(other.area).sqrt();
            for &side in &fixed.sides {
                let along = side.1 - side.0;
                if slanted_only && along.x.abs().min(along.y.abs()) <= slack {
                    continue;
                }
                for moving in &other.figures {
                    tests += moving.sides.len() as u64;
                    for &(from, to) in &moving.sides {
                        let misfit = along + to - from;
                        if misfit.dot(misfit) <= slack * slack {
                            let shift = (side.0 + side.1 - from - to) * 0.5;
                            matches.push((misfit.length(), index, other, moving, along, shift));
                        }
                    }
                }
            }
        }
        self.budget.spend(tests / 300 + matches.len() as u64 / 10);
        // Slanted sides seldom match by chance, so the closest is likely to be the right one.
        if slanted_only {
            matches.sort_by(|a, b| a.0.total_cmp(&b.0));
        } else {
            self.rng.shuffle(&mut matches);
        }
        for (_, index, other, moving, along, shift) in matches {
            if !self
                .budget
                .spend(1 + (fixed.hull.len() + moving.hull.len()) as u64 / 16)
            {
                break;
            }
            let shift = self.apart(fixed, moving, -along.left().unit(), shift);
            let moved = moving.hull.iter().map(|&point| point + shift);
            let hull = ring::hull(&fixed.hull.iter().copied().chain(moved).collect::<Ring>());
            let seam = SETTINGS.side_slack * block.area.min(other.area).sqrt() + self.instance.gap;
            let perimeter: f64 = ring::edges(&hull)
                .map(|(from, to)| (to - from).length())
                .sum();
            if ring::area(&hull) > block.area + other.area + seam * perimeter / 2.0
                || self.rng.chance(SETTINGS.pass_over_chance)
            {
                continue;
            }
            let contents = [
                fixed.contents.clone(),
                shifted(&moving.contents, shift).collect(),
            ]
            .concat();
            if let Some(joined) = self.block(&contents, hull) {
                return Some((index, joined));
            }
        }
        None
    }

    /// Corrects `shift` along `normal`, so that a strip as wide as the gap runs between the two.
    fn apart(&self, fixed: &Figure, moving: &Figure, normal: Point, shift: Point) -> Point {
        let reach = |hull: &Ring, direction: Point| {
            hull.iter()
                .map(|point| point.dot(direction))
                .fold(f64::NEG_INFINITY, greater)
        };
        let needed = reach(&fixed.hull, normal) + reach(&moving.hull, -normal) + self.instance.gap;
        shift + normal * (needed - shift.dot(normal))
    }

    fn block(&self, contents: &[PackedPart], hull: Ring) -> Option<Block> {
        let hull = simplify::outwards(&[hull], simplify::Detail::PLAIN).swap_remove(0);
        let area = ring::area(&hull);
        let corners = corners(hull.clone(), SETTINGS.side_slack / 2.0 * area.sqrt());
        let room = self.instance.room + Point::both(self.instance.tolerance / 10.0);
        let figure = |degrees: f64| {
            let turn = Turn::degrees(degrees);
            let turned = |ring: &Ring| {
                ring.iter()
                    .map(|&point| turn.apply(point))
                    .collect::<Ring>()
            };
            let hull = turned(&hull);
            let size = Rect::around(hull.iter().copied()).size();
            let contents = contents
                .iter()
                .map(|packed| self.turned(packed, degrees))
                .collect::<Option<_>>()?;
            (size.x <= room.x && size.y <= room.y).then(|| Figure {
                degrees,
                contents,
                hull,
                sides: ring::edges(&turned(&corners)).collect(),
            })
        };
        let figures: Vec<Figure> = [0.0, 90.0, 180.0, 270.0]
            .into_iter()
            .filter_map(figure)
            .collect();
        self.budget
            .spend((3 + contents.len() + hull.len() * hull.len() / 40) as u64);
        (!figures.is_empty()).then_some(Block { figures, area })
    }

    /// The part after a quarter turn about the origin, if it may turn so.
    fn turned(&self, packed: &PackedPart, degrees: f64) -> Option<PackedPart> {
        let (item, turn) = (&self.instance.items[packed.item], Turn::degrees(degrees));
        let rotation = rotations(self.instance, item).find(|rotation| {
            let periods = (packed.rotation.degrees + degrees - rotation.degrees) / item.period;
            rotation.mirrored == packed.rotation.mirrored
                && (periods - periods.round()).abs() < 1e-11
        })?;
        let far_corner = packed.corner + packed.rotation.bounds.size();
        Some(PackedPart {
            item: packed.item,
            rotation,
            corner: turn.apply(packed.corner).min(turn.apply(far_corner)),
        })
    }
}

/// The vertices of a convex ring that stand out from their neighbours by more than `slack`.
fn corners(mut ring: Ring, slack: f64) -> Ring {
    while ring.len() > 3 {
        let count = ring.len();
        let bulge = |at: usize| {
            (
                ring[at]
                    .distance_to_segment(ring[(at + count - 1) % count], ring[(at + 1) % count]),
                at,
            )
        };
        match (0..count).map(bulge).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((bulge, at)) if bulge <= slack => ring.remove(at),
            _ => break,
        };
    }
    ring
}

fn shifted(contents: &[PackedPart], by: Point) -> impl Iterator<Item = PackedPart> {
    contents.iter().map(move |packed| PackedPart {
        corner: packed.corner + by,
        ..*packed
    })
}

/// Nests a load in which each block is one more item, in place of its parts.
fn nest(instance: &Irregular, blocks: &[Block], budget: &Budget) -> Option<Bins> {
    let mut load = instance.clone();
    for item in &mut load.items {
        item.fitting = rotations(instance, item).collect();
    }
    for block in blocks {
        let first = &block.figures[0];
        first
            .contents
            .iter()
            .for_each(|packed| load.items[packed.item].quantity -= 1);
        let rotation = |figure: &Figure| Rotation {
            degrees: figure.degrees - first.degrees,
            mirrored: false,
            bounds: Rect::around(figure.hull.iter().copied()),
        };
        load.items.push(Item {
            quantity: 1,
            rings: vec![first.hull.clone()],
            area: block.area,
            fitting: block.figures.iter().map(rotation).collect(),
            ..Item::default()
        });
    }
    let parts = |packed: &PackedPart| match packed.item.checked_sub(instance.items.len()) {
        None => vec![*packed],
        Some(index) => {
            let figures = &blocks[index].figures;
            let figure = figures
                .iter()
                .filter(|figure| figure.degrees - figures[0].degrees == packed.rotation.degrees);
            figure
                .flat_map(|figure| {
                    shifted(&figure.contents, packed.corner - packed.rotation.bounds.low)
                })
                .collect()
        }
    };
    let bins = bottom_left::pack(&load, Bins::new(), budget)?;
    Some(
        bins.iter()
            .map(|bin| bin.iter().flat_map(parts).collect())
            .collect(),
    )
}
