//! A plan for many different parts: each bin fills from its near wall, always with the part that wastes least.
//!
//! With thousands of parts to choose from, one nearly always suits the front that the earlier ones left. The choice
//! narrows in three rounds: a sample of the parts by the room lost behind each, the best of those by the room that they
//! also make useless around them, and the last few by their true outlines. Holes count as material.

mod front;
mod window;

use super::packing::{Bins, PackedPart, few_rotations};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::instance::{Irregular, Rotation};
use crate::search::{Budget, Random};
use front::Front;
use window::{Probe, Profile, Window};

/// An item in one rotation.
struct Shape {
    item: usize,
    rotation: Rotation,
    profile: Profile,
    /// Its area, and the waste that it may be expected to cause, in the window's cells.
    worth: f32,
}

/// A shape at a row of the window, and what it would waste there beyond its due.
#[derive(Clone, Copy)]
struct Choice {
    shape: usize,
    row: usize,
    depth: i16,
    cost: f32,
}

struct Packer<'a> {
    instance: &'a Irregular,
    shapes: Vec<Shape>,
    /// The shapes of which copies are left, smallest first.
    waiting: Vec<u32>,
    front: Front,
    window: Window,
    choices: Vec<Choice>,
    budget: &'a Budget,
}

/// The work of a pass that tries about `tries` shapes for each copy.
pub fn work(instance: &Irregular, tries: usize) -> u64 {
    let each = SETTINGS.fit_work + tries as f64 * SETTINGS.fit_work_per_try;
    (instance.copies() as f64 * each) as u64
}

/// Tries at most `most_tries` shapes for each copy, and fewer if it would not end within `pace`.
/// `None` if the budget runs out, or the parts are specks in the bin.
pub fn pack(
    instance: &Irregular,
    most_tries: usize,
    pace: &Budget,
    budget: &Budget,
    rng: &mut Random,
) -> Option<Bins> {
    let mut packer = Packer::new(instance, budget)?;
    let mut left: Vec<usize> = instance.items.iter().map(|item| item.quantity).collect();
    let (mut bins, mut bin, mut copies) = (Bins::new(), Vec::new(), instance.copies());
    while copies > 0 {
        let affordable = (pace.work_left() as f64 / copies as f64 - SETTINGS.fit_work)
            / SETTINGS.fit_work_per_try;
        let tries = (affordable as usize)
            .min(most_tries)
            .max(SETTINGS.fit_fewest_tries);
        packer.window.look(&packer.front);
        if let Some(packed) = packer.place(tries, rng) {
            bin.push(packed);
            (left[packed.item], copies) = (left[packed.item] - 1, copies - 1);
            if left[packed.item] == 0 {
                packer.retire(packed.item);
            }
        } else if !packer.window.give_up(&mut packer.front) {
            if bin.is_empty() {
                return None;
            }
            bins.push(std::mem::take(&mut bin));
            packer.front.clear();
        }
        if !budget.spend(2 + packer.front.rows.len() as u64 / 200) {
            return None;
        }
    }
    bins.push(bin);
    Some(bins)
}

impl<'a> Packer<'a> {
    fn new(instance: &'a Irregular, budget: &'a Budget) -> Option<Self> {
        let turned =
            |(index, item)| few_rotations(instance, item).map(move |rotation| (index, rotation));
        let turned: Vec<(usize, Rotation)> = instance.wanted().flat_map(turned).collect();
        let longest = (turned.iter().map(|(_, rotation)| rotation.bounds.size()))
            .fold(0.0, |longest: f64, size| longest.max(size.x).max(size.y));
        let mut girths: Vec<f64> = instance
            .wanted()
            .map(|(_, item)| item.area.sqrt())
            .collect();
        girths.sort_by(f64::total_cmp);
        let girth = |share: f64| girths[(share * (girths.len() - 1) as f64) as usize];
        let pitch = (girth(0.5) / SETTINGS.fit_rows_per_girth).max(longest / window::LONGEST_PART);
        let front = Front::new(instance, pitch, longest)?;
        let cell = front.pitch * front.pitch / window::DEPTHS_PER_ROW;
        let probes = SETTINGS
            .fit_probes
            .map(|(share, size)| Probe::new(size * girth(share) / front.pitch));

        let mut shapes = Vec::new();
        for (item, rotation) in turned {
            let part = &instance.items[item];
            let hollows = ring::area(part.hull.vertices()) - part.area;
            let due = SETTINGS.fit_due * girth(0.5) * part.area.sqrt()
                + SETTINGS.fit_due_per_area * part.area
                + SETTINGS.fit_due_per_hollow * hollows;
            shapes.push(Shape {
                item,
                rotation,
                profile: Profile::new(&front.outline(part, rotation), &front),
                worth: ((part.area + due) / cell) as f32,
            });
            if !budget.spend(2 + part.rings[0].len() as u64 / 20) {
                return None;
            }
        }
        shapes.sort_by(|a, b| {
            instance.items[a.item]
                .area
                .total_cmp(&instance.items[b.item].area)
        });
        Some(Self {
            instance,
            waiting: (0..shapes.len() as u32).collect(),
            shapes,
            window: Window::new(probes),
            front,
            choices: Vec::new(),
            budget,
        })
    }

    /// An item's shapes stand together, among those of the same area.
    fn retire(&mut self, item: usize) {
        let item_of = |&shape: &u32| self.shapes[shape as usize].item;
        let key = |item: usize| (self.instance.items[item].area, item);
        let first = (self.waiting).partition_point(|shape| key(item_of(shape)) < key(item));
        let count = self.waiting[first..]
            .iter()
            .take_while(|shape| item_of(shape) == item);
        self.waiting.drain(first..first + count.count());
    }

    /// Tries an even sample of the shapes, and if none fits, the smallest.
    fn place(&mut self, tries: usize, rng: &mut Random) -> Option<PackedPart> {
        // Once the bin is nearly full, only the smaller shapes are worth a try.
        let room = self.window.room() * SETTINGS.fit_room_ratio;
        let small_enough = |&shape: &u32| self.shapes[shape as usize].worth <= room;
        let count = (self.waiting.partition_point(small_enough)).max(tries.min(self.waiting.len()));
        let stride = (count as f64 / tries as f64).max(1.0);
        let start = rng.unit() * stride;
        let sample = (0..tries).map(|rank| (start + rank as f64 * stride) as usize);
        self.choose(&mut sample.take_while(|&rank| rank < count))
            .or_else(|| self.choose(&mut (0..tries.min(count)).filter(|_| stride > 1.0)))
    }

    fn choose(&mut self, ranks: &mut dyn Iterator<Item = usize>) -> Option<PackedPart> {
        let by_cost = |a: &Choice, b: &Choice| a.cost.total_cmp(&b.cost);
        let (mut ticks, mut tries) = (0, 0);
        self.choices.clear();
        for rank in ranks {
            let shape = self.waiting[rank] as usize;
            let Shape { profile, worth, .. } = &self.shapes[shape];
            tries += 1;
            if let Some(taken) = self.window.least_taken(profile, &mut ticks) {
                self.choices.push(Choice {
                    shape,
                    row: 0,
                    depth: 0,
                    cost: f32::from(taken) - worth,
                });
            }
        }
        let shortlist = (tries / SETTINGS.fit_shortlist_divisor).max(SETTINGS.fit_finalists);
        if self.choices.len() > shortlist {
            self.choices.select_nth_unstable_by(shortlist, by_cost);
            self.choices.truncate(shortlist);
        }
        for choice in &mut self.choices {
            let Shape { profile, worth, .. } = &self.shapes[choice.shape];
            (choice.row, choice.depth) = self.window.best_row(profile, &mut ticks);
            choice.cost = self
                .window
                .taken_around(profile, choice.row, choice.depth, &mut ticks)
                - worth;
        }
        self.choices.sort_unstable_by(by_cost);

        let (mut best, mut finalists) = (None::<(f32, PackedPart, Ring)>, 0);
        for choice in &self.choices {
            let Shape {
                item,
                rotation,
                profile,
                ..
            } = &self.shapes[choice.shape];
            let outline = self.front.outline(&self.instance.items[*item], *rotation);
            ticks += 30 * outline.len() as u64;
            let row = self.window.row_of_bin(choice.row);
            let Some(corner) = self
                .front
                .rest(&outline, rotation.bounds.size(), row, &mut ticks)
            else {
                continue;
            };
            let setback = self.window.depth_of(corner.x, &self.front) - f32::from(choice.depth);
            let cost = choice.cost + setback * profile.rows() as f32;
            if best.as_ref().is_none_or(|(least, ..)| cost < *least) {
                let (item, rotation) = (*item, *rotation);
                best = Some((
                    cost,
                    PackedPart {
                        item,
                        rotation,
                        corner,
                    },
                    outline,
                ));
            }
            finalists += 1;
            if finalists
                == SETTINGS
                    .fit_finalists
                    .min(1 + tries / SETTINGS.fit_fewest_tries)
            {
                break;
            }
        }
        if let Some((_, packed, outline)) = &best {
            self.front.add(outline, packed.corner, &mut ticks);
        }
        self.budget.spend(ticks / 1000);
        best.map(|(_, packed, _)| packed)
    }
}
