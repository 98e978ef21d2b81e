//! Piles the loose boxes in towers, by ruin and recreation: a step takes down a few neighbouring towers and the tops
//! of some others, slides the rest together, and puts back all that fits, the largest first.

use super::cargo::Cargo;
use super::deck::{Deck, Rectangle, Run, Tower};
use super::layers::{self, Layer};
use super::settings::SETTINGS;
use super::slack;
use crate::problems::truck::load::{Stowed, complete_layer};
use crate::problems::truck::plan::Cause;
use crate::search::{Budget, Random};

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// To get every box on board.
    Load,
    /// To keep them there, with fewer on layers or on other products.
    SpareBlockers,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    waiting_boxes: usize,
    waiting: f64,
    /// The empty volume over the towers' bases.
    hollow: f64,
    /// An estimate.
    blockers: f64,
    lean: i64,
}

/// Every box's place, with no stops yet.
#[derive(Clone)]
pub struct Towers<'a> {
    cargo: &'a Cargo<'a>,
    stacks: Vec<Vec<Layer>>,
    decks: Vec<Deck>,
    /// By product.
    waiting: Vec<usize>,
    totals: Totals,
    /// The decks that the step has changed, and each as it was before.
    changed: Vec<usize>,
    saved: Vec<Deck>,
    /// The bays that have room for a box, with those of this step first.
    bays: Vec<usize>,
    queue: Vec<(u64, usize)>,
    steps: u64,
}

impl<'a> Towers<'a> {
    pub fn new(cargo: &'a Cargo<'a>, stacks: Vec<Vec<Layer>>, random: &mut Random) -> Self {
        let truck = cargo.truck;
        let mut waiting: Vec<usize> = truck
            .products
            .iter()
            .map(|product| product.boxes())
            .collect();
        let (mut decks, mut totals) = (Vec::new(), Totals::default());
        for (index, (bay, stack)) in truck.bays.iter().zip(&stacks).enumerate() {
            stack
                .iter()
                .for_each(|layer| waiting[layer.product] -= layer.count);
            totals.lean += bay.side.sign() * layers::weight(truck, stack);
            let mut deck = Deck {
                size: [bay.length, bay.width],
                headroom: bay.height - layers::height(truck, stack),
                bearing: layers::bearing(truck, index, stack),
                has_layers: !stack.is_empty(),
                ..Deck::default()
            };
            deck.compact(cargo.least_side, random);
            decks.push(deck);
        }
        for (&count, kind) in waiting.iter().zip(&cargo.kinds) {
            totals.waiting_boxes += count;
            totals.waiting += count as f64 * kind.volume;
        }
        let has_room = |&bay: &usize| decks[bay].headroom >= cargo.least_height;
        Self {
            cargo,
            stacks,
            waiting,
            totals,
            changed: Vec::new(),
            bays: (0..decks.len()).filter(has_room).collect(),
            saved: decks.clone(),
            decks,
            queue: Vec::new(),
            steps: 0,
        }
    }

    pub fn is_loaded(&self) -> bool {
        self.totals.waiting_boxes == 0
    }

    /// The volume on the dock, in mean boxes.
    pub fn waiting_volume(&self) -> f64 {
        self.totals.waiting
    }

    /// Works until the budget is spent or, to load, until all is on board. Ends in the fullest state that it met.
    pub fn improve(&mut self, aim: Aim, random: &mut Random, budget: &Budget) {
        let temperature = match aim {
            Aim::Load => SETTINGS.piling_temperature,
            Aim::SpareBlockers => SETTINGS.sparing_temperature,
        };
        let mut waiting = self.waiting.clone();
        let mut fullest: Option<Self> = None;
        while !self.bays.is_empty()
            && (aim != Aim::Load || !self.is_loaded())
            && budget.spend(self.steps / 200)
        {
            self.steps = self.steps % 200 + 40 + waiting.len() as u64;
            let (before, cost) = (self.totals, self.cost(aim));
            waiting.clone_from(&self.waiting);
            self.ruin(random);
            self.recreate(aim, random);
            let limit = cost + slack([temperature; 2], random, budget);
            let is_kept = match aim {
                Aim::Load => self.is_loaded() || self.cost(aim) <= limit,
                Aim::SpareBlockers => self.is_loaded() && self.cost(aim) <= limit,
            };
            if !is_kept {
                for &bay in &self.changed {
                    std::mem::swap(&mut self.decks[bay], &mut self.saved[bay]);
                }
                std::mem::swap(&mut self.waiting, &mut waiting);
                self.totals = before;
            }
            self.changed.clear();
            let is_fullest = |best: &Self| self.totals.waiting < best.totals.waiting - 1e-6;
            if aim == Aim::Load && fullest.as_ref().is_none_or(is_fullest) {
                self.steps += self.cargo.boxes as u64 + 40 * self.decks.len() as u64;
                fullest = Some(self.clone());
            }
        }
        if let Some(fullest) = fullest.filter(|_| !self.is_loaded()) {
            *self = fullest;
        }
    }

    fn cost(&self, aim: Aim) -> f64 {
        let totals = &self.totals;
        self.cargo.cost_of_lean(totals.lean as f64)
            + match aim {
                Aim::Load => totals.waiting + SETTINGS.cost_of_hollow * totals.hollow,
                Aim::SpareBlockers => totals.blockers,
            }
    }

    /// The bays in which this step works.
    fn bays_in_play(&self) -> usize {
        self.bays.len().min(SETTINGS.most_bays)
    }

    fn ruin(&mut self, random: &mut Random) {
        let in_play = self.bays_in_play();
        for place in 0..in_play {
            let other = place + random.below(self.bays.len() - place);
            self.bays.swap(place, other);
        }
        for place in 0..in_play.min(1 + random.below(SETTINGS.most_ruined_bays)) {
            let bay = self.bays[place];
            self.save(bay);
            let centre = self.decks[bay].size.map(|side| side as f64 * random.unit());
            // An uneven measure of distance makes some holes rows and others columns.
            let share = random.unit();
            let distance = |tower: &Tower| {
                let Rectangle { low, size } = tower.base;
                let along =
                    |axis: usize| ((low[axis] + size[axis] / 2) as f64 - centre[axis]).abs();
                (share * along(0)).max((1.0 - share) * along(1)) as i64
            };
            for _ in 0..=random.below(SETTINGS.most_ruined_towers) {
                let towers = &self.decks[bay].towers;
                self.steps += towers.len() as u64;
                if let Some(nearest) = (0..towers.len()).min_by_key(|&at| distance(&towers[at])) {
                    self.lower(bay, nearest, 0);
                }
            }
            self.steps += self.decks[bay].compact(self.cargo.least_side, random);
        }
        for _ in 0..random.below(SETTINGS.most_tops + 1) {
            let bay = self.bays[random.below(in_play)];
            let index = random.below(self.decks[bay].towers.len());
            if let Some(tower) = self.decks[bay].towers.get(index) {
                let boxes: u32 = tower.runs().iter().map(|run| run.count).sum();
                self.save(bay);
                self.lower(bay, index, 1 + random.below(boxes as usize - 1) as u32);
            }
        }
    }

    fn save(&mut self, bay: usize) {
        if !self.changed.contains(&bay) {
            self.changed.push(bay);
            self.saved[bay].copy_from(&self.decks[bay]);
            self.steps += 4 + self.decks[bay].towers.len() as u64;
        }
    }

    /// Takes a tower down to so many boxes. The floor that an emptied one frees counts once the deck is compacted.
    fn lower(&mut self, bay: usize, index: usize, mut kept: u32) {
        let old = self.decks[bay].towers.swap_remove(index);
        self.count(bay, &old, -1);
        let mut tower = Tower::new(old.base, self.decks[bay].headroom);
        for &Run { product, count } in old.runs() {
            let count = count.min(kept);
            if count > 0 {
                tower.push(&self.cargo.kinds[product as usize], Run { product, count });
                kept -= count;
            }
        }
        if !tower.runs().is_empty() {
            self.count(bay, &tower, 1);
            self.decks[bay].towers.push(tower);
        }
    }

    /// Moves a tower's boxes from the dock to the bay, or back.
    fn count(&mut self, bay: usize, tower: &Tower, sign: i64) {
        let (deck, totals, kinds) = (&mut self.decks[bay], &mut self.totals, &self.cargo.kinds);
        for (place, run) in tower.runs().iter().enumerate() {
            let (kind, count) = (&kinds[run.product as usize], sign * i64::from(run.count));
            let waiting = &mut self.waiting[run.product as usize];
            *waiting = waiting.wrapping_add_signed(-count as isize);
            totals.waiting_boxes = totals.waiting_boxes.wrapping_add_signed(-count as isize);
            totals.waiting -= count as f64 * kind.volume;
            totals.hollow -= count as f64 * kind.volume;
            if place == 0 {
                totals.hollow += (sign * deck.headroom) as f64 * kind.area;
            }
            totals.blockers += count as f64 * blocking(deck, place > 0);
            totals.lean += self.cargo.truck.bays[bay].side.sign() * count * kind.weight;
            deck.bearing -= count * kind.weight;
            self.steps += 4;
        }
    }

    fn recreate(&mut self, aim: Aim, random: &mut Random) {
        let mut queue = std::mem::take(&mut self.queue);
        queue.clear();
        for (product, kind) in self.cargo.kinds.iter().enumerate() {
            if self.waiting[product] > 0 {
                // Positive floats sort as their bits do.
                let key = kind.area * (1.0 + SETTINGS.order_noise * random.unit());
                queue.push((key.to_bits(), product));
                self.steps += 6;
            }
        }
        queue.sort_unstable();
        let cover = SETTINGS.least_cover + (1.0 - SETTINGS.least_cover) * random.unit();
        let chance = SETTINGS.most_products as f64 / queue.len() as f64;
        for &(_, product) in queue.iter().rev() {
            if chance >= 1.0 || random.chance(chance) {
                while self.waiting[product] > 0 && self.place(product, cover, aim, random) {}
            }
        }
        self.queue = queue;
    }

    /// Puts a run of the product in its best place, if it has one.
    fn place(&mut self, product: usize, cover: f64, aim: Aim, random: &mut Random) -> bool {
        let (cargo, kind) = (self.cargo, &self.cargo.kinds[product]);
        let most = (self.waiting[product] as i64).min(cargo.truck.products[product].most_tiers());
        let fitting = |headroom: i64, bearing: i64| match most * kind.weight <= bearing {
            true => most.min(headroom / kind.height),
            false => (bearing / kind.weight).min(headroom / kind.height),
        };
        let leans = cargo.cost_of_lean(self.totals.lean as f64) > 0.0;
        let mut best = (f64::MIN, None);
        for &bay in &self.bays[..self.bays_in_play()] {
            let deck = &self.decks[bay];
            self.steps += 2 + (deck.towers.len() / 3 + deck.free.len()) as u64;
            if deck.bearing < kind.weight || deck.headroom < kind.height {
                continue;
            }
            let is_heavier =
                leans && cargo.truck.bays[bay].side.sign() == self.totals.lean.signum();
            let mut consider = |appeal: f64, is_on_another, place, count| {
                let mut appeal =
                    appeal + SETTINGS.place_noise * random.unit() - f64::from(is_heavier);
                if aim == Aim::SpareBlockers {
                    appeal -= SETTINGS.cost_of_waiting * blocking(deck, is_on_another);
                }
                self.steps += 5;
                if appeal > best.0 {
                    best = (appeal, Some((bay, place, count)));
                }
            };
            for (index, tower) in deck.towers.iter().enumerate() {
                if tower.has_space(cargo, product) && tower.bearing >= kind.weight {
                    let count = fitting(tower.headroom, tower.bearing.min(deck.bearing));
                    let covered = kind.area / cargo.kinds[tower.top()].area;
                    let filled = (count * kind.height) as f64 / tower.headroom as f64;
                    // A top that it covers well comes before the deck, and any other after it.
                    let rank = if covered >= cover { 1.0 } else { -3.0 };
                    let is_on_another = tower.runs().len() > 1 || tower.top() != product;
                    consider(
                        rank + covered * (1.0 + filled),
                        is_on_another,
                        Place::On(index),
                        count,
                    );
                }
            }
            let [short, long] = kind.sides;
            for space in &deck.free {
                for size in [[short, long], [long, short]] {
                    let spare = [0, 1].map(|axis| space.size[axis] - size[axis]);
                    if spare[0] >= 0 && spare[1] >= 0 {
                        let waste = |axis: usize| match spare[axis] < cargo.least_side {
                            true => spare[axis] as f64 / size[axis] as f64,
                            false => SETTINGS.open_side_waste,
                        };
                        let count = fitting(deck.headroom, deck.bearing);
                        let filled = (count * kind.height) as f64 / deck.headroom as f64;
                        let base = Rectangle { size, ..*space };
                        consider(filled - waste(0) - waste(1), false, Place::At(base), count);
                    }
                }
            }
        }
        let Some((bay, place, mut count)) = best.1 else {
            return false;
        };
        if random.chance(SETTINGS.chance_of_short_run) {
            count -= random.below(count as usize) as i64;
        }
        self.save(bay);
        let deck = &mut self.decks[bay];
        let mut tower = match place {
            Place::On(index) => deck.towers.swap_remove(index),
            Place::At(base) => {
                self.steps += deck.cover(base, cargo.least_side);
                Tower::new(base, deck.headroom)
            }
        };
        self.count(bay, &tower, -1);
        let (product, count) = (product as u32, count as u32);
        tower.push(kind, Run { product, count });
        self.count(bay, &tower, 1);
        self.decks[bay].towers.push(tower);
        true
    }

    /// The count of each layer, with its bay.
    pub fn layers(&self) -> impl Iterator<Item = (usize, Layer)> {
        let stacks = self.stacks.iter().enumerate();
        stacks.flat_map(|(bay, stack)| stack.iter().map(move |&layer| (bay, layer)))
    }

    /// Bay by bay, and each after all that lie under it. Every stop is 0.
    pub fn boxes(&self) -> Vec<Stowed> {
        let (truck, mut boxes) = (self.cargo.truck, Vec::new());
        for (bay, (stack, deck)) in self.stacks.iter().zip(&self.decks).enumerate() {
            let mut stack = stack.clone();
            let load = layers::bearing(truck, bay, &stack) - deck.bearing;
            layers::order_by_stop(self.cargo, bay, &mut stack, load);
            let mut top = 0;
            for (number, &Layer { product, count }) in stack.iter().enumerate() {
                let (pattern, stops) =
                    (truck.pattern_of(bay, product, count), std::iter::repeat(0));
                boxes.extend(complete_layer(pattern, product, (bay, number, top), stops));
                top += truck.products[product].height;
            }
            for tower in &deck.towers {
                let (Rectangle { low, size }, mut z) = (tower.base, top);
                for run in tower.runs() {
                    let product = &truck.products[run.product as usize];
                    let rotated = (product.length >= product.width) != (size[0] >= size[1]);
                    let (length, width) = product.footprint(rotated);
                    for _ in 0..run.count {
                        boxes.push(Stowed {
                            product: run.product as usize,
                            stop: 0,
                            bay,
                            layer: stack.len(),
                            corner: [low[0], low[1], z],
                            rotated: rotated && length != width,
                        });
                        z += product.height;
                    }
                }
            }
        }
        boxes
    }

    /// Why the product's waiting boxes found no place.
    pub fn cause(&self, product: usize) -> Cause {
        let (truck, kind) = (self.cargo.truck, &self.cargo.kinds[product]);
        let mut cause = Cause::Space;
        for (bay, (stack, deck)) in self.stacks.iter().zip(&self.decks).enumerate() {
            let holds = |&Rectangle { size: [x, y], .. }: &Rectangle| {
                kind.sides[0] <= x.min(y)
                    && kind.sides[1] <= x.max(y)
                    && kind.height <= deck.headroom
            };
            let mut towers = deck.towers.iter();
            if deck.free.iter().any(holds)
                || towers.any(|tower| tower.has_space(self.cargo, product))
            {
                let weight = layers::weight(truck, stack)
                    + (layers::bearing(truck, bay, stack) - deck.bearing);
                if (truck.bays[bay].max_weight).is_none_or(|limit| weight + kind.weight <= limit) {
                    return Cause::Strength;
                }
                cause = Cause::Weight;
            }
        }
        cause
    }
}

enum Place {
    On(usize),
    At(Rectangle),
}

/// The chance that a loose box blocks.
fn blocking(deck: &Deck, is_on_another_product: bool) -> f64 {
    match (deck.has_layers, is_on_another_product) {
        (true, _) => SETTINGS.blocking_on_layer,
        (false, true) => SETTINGS.blocking_in_tower,
        (false, false) => 0.0,
    }
}
