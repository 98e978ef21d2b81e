//! Chooses each bay's complete layers by annealing, with the loose boxes counted only by volume.
//!
//! A layer spares its boxes from handling, but often covers less of the floor than towers would. So room has a price:
//! at a high one only the tightest layers are laid, and at a low one all that the orders fill.

use super::cargo::{Cargo, SAMPLES};
use super::settings::SETTINGS;
use super::slack;
use crate::problems::truck::Truck;
use crate::search::{Budget, Random};

#[derive(Clone, Copy)]
pub struct Layer {
    pub product: usize,
    pub count: usize,
}

impl Layer {
    fn weight(self, truck: &Truck) -> i64 {
        truck.products[self.product].weight * self.count as i64
    }

    fn bearing(self, truck: &Truck) -> i64 {
        truck.products[self.product].bearing(self.count)
    }
}

/// The weight that may still go on these layers, which is negative if one is crushed or the bay too heavy.
pub fn bearing(truck: &Truck, bay: usize, layers: &[Layer]) -> i64 {
    let limit = truck.bays[bay].max_weight.unwrap_or(i64::MAX);
    layers.iter().fold(limit, |bearing, layer| {
        (bearing - layer.weight(truck)).min(layer.bearing(truck))
    })
}

pub fn height(truck: &Truck, layers: &[Layer]) -> i64 {
    let heights = layers
        .iter()
        .map(|layer| truck.products[layer.product].height);
    heights.sum()
}

pub fn weight(truck: &Truck, layers: &[Layer]) -> i64 {
    layers.iter().map(|layer| layer.weight(truck)).sum()
}

/// Moves layers of late stops down, as far as the stack still bears `load`.
pub fn order_by_stop(cargo: &Cargo, bay: usize, layers: &mut [Layer], load: i64) {
    let (truck, lateness) = (cargo.truck, |layer: Layer| {
        cargo.kinds[layer.product].lateness
    });
    for start in 1..layers.len() {
        for upper in (1..=start).rev() {
            if lateness(layers[upper]) <= lateness(layers[upper - 1]) {
                break;
            }
            layers.swap(upper - 1, upper);
            if bearing(truck, bay, layers) < load {
                layers.swap(upper - 1, upper);
                break;
            }
        }
    }
}

/// The share of a layer's boxes that must block, were each free to lie on any part of the deck. `ceilings` has the
/// earliest stop under each part, in rising order, and is lowered to what this layer leaves.
fn blocking(ceilings: &mut [u16; SAMPLES], stops: &[u16; SAMPLES]) -> f64 {
    let mut clear = 0;
    for ceiling in ceilings.iter_mut() {
        if stops[clear] <= *ceiling {
            *ceiling = stops[clear];
            clear += 1;
        }
    }
    1.0 - clear as f64 / SAMPLES as f64
}

/// What some bays add to the estimates. The signed ones are left minus right.
#[derive(Clone, Copy, Default)]
struct Sums {
    /// The room on layers, times the share of loose boxes that would block there.
    blocked_room: f64,
    room_on_layers: f64,
    spared: f64,
    volume: f64,
    weight: f64,
    signed_weight: f64,
    room: f64,
    signed_room: f64,
    room_without_layers: f64,
}

impl Sums {
    fn add(&mut self, other: &Self, factor: f64) {
        self.blocked_room += factor * other.blocked_room;
        self.room_on_layers += factor * other.room_on_layers;
        self.spared += factor * other.spared;
        self.volume += factor * other.volume;
        self.weight += factor * other.weight;
        self.signed_weight += factor * other.signed_weight;
        self.room += factor * other.room;
        self.signed_room += factor * other.signed_room;
        self.room_without_layers += factor * other.room_without_layers;
    }
}

struct Chooser<'a> {
    cargo: &'a Cargo<'a>,
    /// The weight of room in the cost, from 0 to 1. The rest is that of handling.
    price: f64,
    /// In each bay, the layer that can carry the most with its own weight lies lowest. No order bears more.
    stacks: Vec<Vec<Layer>>,
    loose: Vec<usize>,
    /// What the move has changed: a bay, a layer, and whether it was put in.
    changes: Vec<(usize, Layer, bool)>,
    /// Of each bay as it was last counted, and of all.
    bay_sums: Vec<Sums>,
    sums: Sums,
    /// The bays that the move has changed, each with its sums before.
    recounted: Vec<(usize, Sums)>,
    ordered: Vec<Layer>,
    steps: u64,
}

/// Room is worth 2 to the power of `level`.
pub fn choose(cargo: &Cargo, level: f64, random: &mut Random, budget: &Budget) -> Vec<Vec<Layer>> {
    let truck = cargo.truck;
    let mut options = Vec::new();
    for (bay, place) in truck.bays.iter().enumerate() {
        let fits = |&product: &usize| {
            truck.products[product].height <= place.height
                && truck.patterns.of(bay, product).counts().is_some()
        };
        options.extend(
            (0..truck.products.len())
                .filter(fits)
                .map(|product| (bay, product)),
        );
    }
    let mut chooser = Chooser {
        cargo,
        price: 1.0 / (1.0 + libm::exp2(-level)),
        stacks: vec![Vec::new(); truck.bays.len()],
        loose: truck
            .products
            .iter()
            .map(|product| product.boxes())
            .collect(),
        changes: Vec::new(),
        bay_sums: vec![Sums::default(); truck.bays.len()],
        sums: Sums::default(),
        recounted: Vec::new(),
        ordered: Vec::new(),
        steps: 0,
    };
    (0..truck.bays.len()).for_each(|bay| chooser.count(bay));
    let mut cost = chooser.cost();
    while !options.is_empty() && budget.spend(chooser.steps / 100) {
        chooser.steps = chooser.steps % 100 + 12;
        let (bay, product) = options[random.below(options.len())];
        chooser.change(bay, product, random);
        let before = chooser.sums;
        chooser.recount();
        let reached = chooser.cost();
        if reached <= cost
            || reached <= cost + slack(SETTINGS.layering_temperatures, random, budget)
        {
            cost = reached;
        } else {
            chooser.undo();
            chooser.sums = before;
        }
        chooser.changes.clear();
    }
    chooser.stacks
}

impl Chooser<'_> {
    fn change(&mut self, bay: usize, product: usize, random: &mut Random) {
        let draw = random.unit();
        if draw < SETTINGS.chance_of_emptying {
            while self.evict(bay, random).is_some() {}
            return;
        }
        if draw < SETTINGS.chance_of_removal {
            self.evict(bay, random);
            if random.chance(0.5) {
                return;
            }
        }
        // The boxes may have to come from another layer, whose bay then takes what makes way here.
        let donor = (self.layer_for(bay, product).is_none() || random.chance(0.5))
            .then(|| self.take_apart(product, random))
            .flatten();
        let Some(layer) = self.layer_for(bay, product) else {
            return;
        };
        self.put(bay, layer);
        let mut evicted = None;
        while !self.holds(bay) {
            evicted = self.evict(bay, random);
        }
        if let (Some(donor), Some(evicted)) = (donor, evicted)
            && let Some(layer) = self.layer_for(donor, evicted.product)
        {
            self.put(donor, layer);
            while !self.holds(donor) {
                self.evict(donor, random);
            }
        }
    }

    /// The fullest layer that the loose boxes make, unless the product already has a count in this bay.
    fn layer_for(&self, bay: usize, product: usize) -> Option<Layer> {
        let counts = self.cargo.truck.patterns.of(bay, product).counts()?;
        let twin = self.stacks[bay]
            .iter()
            .find(|layer| layer.product == product);
        let loose = self.loose[product];
        let count = twin.map_or(loose.min(*counts.end()), |layer| layer.count);
        (*counts.start() <= count && count <= loose).then_some(Layer { product, count })
    }

    /// Takes out one of the product's layers, and gives its bay.
    fn take_apart(&mut self, product: usize, random: &mut Random) -> Option<usize> {
        let (bays, first) = (self.stacks.len(), random.below(self.stacks.len()));
        for bay in (first..bays).chain(0..first) {
            self.steps += 1;
            if let Some(&layer) = self.stacks[bay]
                .iter()
                .find(|layer| layer.product == product)
            {
                self.take(bay, layer);
                return Some(bay);
            }
        }
        None
    }

    fn evict(&mut self, bay: usize, random: &mut Random) -> Option<Layer> {
        let layer = *self.stacks[bay].get(random.below(self.stacks[bay].len()))?;
        self.take(bay, layer);
        Some(layer)
    }

    fn holds(&self, bay: usize) -> bool {
        let (truck, layers) = (self.cargo.truck, &self.stacks[bay]);
        height(truck, layers) <= truck.bays[bay].height && bearing(truck, bay, layers) >= 0
    }

    fn put(&mut self, bay: usize, layer: Layer) {
        let truck = self.cargo.truck;
        let strength = |layer: &Layer| layer.bearing(truck).saturating_add(layer.weight(truck));
        let place = self.stacks[bay].partition_point(|lower| strength(lower) >= strength(&layer));
        self.stacks[bay].insert(place, layer);
        self.loose[layer.product] -= layer.count;
        self.changes.push((bay, layer, true));
    }

    fn take(&mut self, bay: usize, layer: Layer) {
        let stack = &mut self.stacks[bay];
        if let Some(place) = stack
            .iter()
            .rposition(|other| other.product == layer.product)
        {
            stack.remove(place);
        }
        self.loose[layer.product] += layer.count;
        self.changes.push((bay, layer, false));
    }

    fn undo(&mut self) {
        for index in (0..self.changes.len()).rev() {
            match self.changes[index] {
                (bay, layer, true) => self.take(bay, layer),
                (bay, layer, false) => self.put(bay, layer),
            }
        }
        for &(bay, sums) in &self.recounted {
            self.bay_sums[bay] = sums;
        }
    }

    fn recount(&mut self) {
        self.recounted.clear();
        for index in 0..self.changes.len() {
            let bay = self.changes[index].0;
            self.steps += 4;
            if self.recounted.iter().all(|done| done.0 != bay) {
                self.recounted.push((bay, self.bay_sums[bay]));
                self.count(bay);
            }
        }
    }

    /// Brings a bay's part of the sums up to date.
    fn count(&mut self, bay: usize) {
        let (cargo, layers) = (self.cargo, &self.stacks[bay]);
        let place = &cargo.truck.bays[bay];
        let (mut sums, mut headroom) = (Sums::default(), place.height);
        self.ordered.clone_from(layers);
        order_by_stop(cargo, bay, &mut self.ordered, 0);
        let (mut ceilings, mut share) = ([u16::MAX; SAMPLES], 1.0);
        for layer in &self.ordered {
            let (kind, count) = (&cargo.kinds[layer.product], layer.count as f64);
            sums.spared +=
                count * (share - SETTINGS.trust_in_layers * blocking(&mut ceilings, &kind.stops));
            sums.volume += kind.volume * count;
            sums.weight += kind.weight as f64 * count;
            headroom -= kind.height;
            share = 1.0 - SETTINGS.blocking_in_layer;
        }
        let floor = place.length as f64 * place.width as f64 / cargo.mean_volume;
        if headroom >= cargo.least_height {
            let usable = headroom as f64 - SETTINGS.lost_height * cargo.mean_height;
            let borne = bearing(cargo.truck, bay, layers) as f64 / cargo.mean_weight;
            sums.room = (SETTINGS.floor_use * floor * usable).min(borne).max(0.0);
        }
        if layers.is_empty() {
            sums.room_without_layers = SETTINGS.plain_use * floor * headroom as f64;
        } else {
            sums.room_on_layers = sums.room;
            sums.blocked_room = sums.room * blocking(&mut ceilings, &cargo.stops);
        }
        let sign = place.side.sign() as f64;
        (sums.signed_weight, sums.signed_room) = (sign * sums.weight, sign * sums.room);
        self.sums
            .add(&std::mem::replace(&mut self.bay_sums[bay], sums), -1.0);
        self.sums.add(&sums, 1.0);
        self.steps += 4 + (layers.len() * (4 + layers.len()) / 2) as u64;
    }

    fn cost(&self) -> f64 {
        let (cargo, sums) = (self.cargo, &self.sums);
        let loose_volume = cargo.boxes - sums.volume;
        let on_layers = (loose_volume - sums.room_without_layers).max(0.0);
        let blocked = sums.blocked_room / sums.room_on_layers.max(1.0);
        let handling = (SETTINGS.blocking_on_layer
            + SETTINGS.trust_on_layers * (blocked - SETTINGS.blocking_on_layer))
            * on_layers
            - sums.spared;
        // The loose boxes are taken to spread evenly over the room.
        let loose_weight = cargo.truck.weight as f64 - sums.weight;
        let lean = sums.signed_weight + loose_weight * sums.signed_room / sums.room.max(1.0);
        (1.0 - self.price) * handling
            + self.price * (loose_volume - sums.room)
            + cargo.cost_of_lean(lean)
    }
}
