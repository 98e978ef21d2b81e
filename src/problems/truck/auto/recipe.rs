//! What the search changes: an order and a bay for every complete layer, and a few wishes for each
//! product's loose boxes. Any recipe can be loaded, so a move never has to be legal.

use crate::problems::truck::Truck;
use crate::search::Random;

/// One complete layer that the loader will try to lay.
#[derive(Clone, Copy)]
pub struct LayerWish {
    pub product: usize,
    /// Where it is tried first. The loader writes back the bay that took it.
    pub bay: Option<usize>,
    /// Boxes for later stops than this are kept for other layers.
    pub latest: usize,
    /// Takes the latest boxes even if they block.
    pub forced: bool,
    /// Stays unlaid, which leaves its boxes loose.
    pub skipped: bool,
}

/// How one product's loose boxes are piled.
#[derive(Clone, Copy)]
pub struct PileWish {
    pub product: usize,
    /// Bays to try before the others.
    pub bays: [Option<usize>; 2],
    pub most_tiers: i64,
    /// Into how many blocks the boxes are split at least, which lets them go to both sides.
    pub parts: usize,
    /// Whether each stop's boxes are split on their own.
    pub by_stop: bool,
    /// Which way to turn the boxes when both fit equally well.
    pub rotated: bool,
}

/// How layers are queued, and how a bay is chosen for one that has none.
#[derive(Clone, Copy)]
pub struct Habits {
    /// By how many stops the strongest layers go ahead of the weakest in the queue.
    pub strong_first: f64,
    /// How much a low stack draws a layer; when negative, a high one does.
    pub spread: f64,
    /// The share of each bay's height that is kept free.
    pub headroom: f64,
    /// A bay and a stop. Layers with earlier stops keep out, so that stop's loose boxes have a deck.
    pub reserved: Option<(usize, usize)>,
    /// Whether a layer that looks for a bay may block.
    pub blocks: bool,
}

impl Habits {
    pub const USUAL: Self = Self {
        strong_first: 1.0,
        spread: -0.1,
        headroom: 0.0,
        reserved: None,
        blocks: false,
    };

    pub fn random(random: &mut Random) -> Self {
        Self {
            strong_first: 4.0 * random.unit() * random.unit(),
            spread: random.unit() - 0.6,
            headroom: if random.chance(0.7) {
                0.0
            } else {
                0.2 * random.unit()
            },
            ..Self::USUAL
        }
    }
}

#[derive(Clone)]
pub struct Recipe {
    /// In loading order.
    pub layers: Vec<LayerWish>,
    /// In loading order.
    pub piles: Vec<PileWish>,
    /// For each bay, whether loose boxes may pass the outline of the layer below, as the rules allow.
    pub overhangs: Vec<bool>,
    pub habits: Habits,
}

const ANY_STOP: usize = usize::MAX;
const ANY_TIERS: i64 = i64::MAX;

impl Recipe {
    /// Every layer that the orders can fill, and every product's pile, the latest stops first.
    /// Chance blurs the layers' order by up to one stop.
    pub fn layered(truck: &Truck, habits: Habits, random: &mut Random) -> Self {
        let (mut keyed, mut piles) = (Vec::new(), Vec::new());
        for (index, product) in truck
            .products
            .iter()
            .enumerate()
            .filter(|(_, product)| !product.orders.is_empty())
        {
            piles.push(PileWish {
                product: index,
                bays: [None; 2],
                most_tiers: ANY_TIERS,
                parts: 1,
                by_stop: false,
                rotated: false,
            });
            let patterns = (0..truck.bays.len())
                .filter_map(|bay| Some((truck.pattern(bay, index)?.slots.len(), bay)));
            let Some((count, bay)) = patterns.min() else {
                continue;
            };
            let strength = (product.most_tiers() as f64 * product.height as f64
                / truck.bays[bay].height as f64)
                .min(2.0)
                / 2.0;
            for layer in product.stops().collect::<Vec<_>>().chunks_exact(count) {
                let turn = (layer[0] + layer[count - 1]) as f64 / 2.0
                    + habits.strong_first * strength
                    + random.unit();
                keyed.push((
                    turn,
                    LayerWish {
                        product: index,
                        bay: None,
                        latest: ANY_STOP,
                        forced: false,
                        skipped: false,
                    },
                ));
            }
        }
        keyed.sort_by(|a, b| b.0.total_cmp(&a.0));
        piles.sort_by_key(|pile| std::cmp::Reverse(truck.products[pile.product].orders[0].stop));
        Self {
            layers: keyed.into_iter().map(|entry| entry.1).collect(),
            piles,
            overhangs: vec![true; truck.bays.len()],
            habits,
        }
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.layers.clone_from(&other.layers);
        self.piles.clone_from(&other.piles);
        self.overhangs.clone_from(&other.overhangs);
        self.habits = other.habits;
    }

    /// Makes one small random change.
    pub fn shake(&mut self, truck: &Truck, may_block: bool, random: &mut Random) {
        if self.layers.is_empty() || random.chance(0.3) {
            self.shake_piles(truck, random);
        } else {
            self.shake_layers(truck, may_block, random);
        }
    }

    fn shake_piles(&mut self, truck: &Truck, random: &mut Random) {
        let (one, other) = (
            random.below(self.piles.len()),
            random.below(self.piles.len()),
        );
        let pile = &mut self.piles[one];
        match random.below(14) {
            0..=2 => shift(&mut self.piles, one, other),
            3..=6 => pile.bays = [Some(random.below(truck.bays.len())), pile.bays[0]],
            7 => pile.bays = [None; 2],
            8 => pile.rotated = !pile.rotated,
            9 if pile.parts == 1 || random.chance(0.5) => pile.parts = 2 + random.below(4),
            9 => pile.parts = 1,
            10 => pile.by_stop = !pile.by_stop,
            11..=12 => self.overhangs[random.below(truck.bays.len())] ^= true,
            _ if pile.most_tiers == ANY_TIERS || random.chance(0.5) => {
                pile.most_tiers = 1 + random.below(4) as i64
            }
            _ => pile.most_tiers = ANY_TIERS,
        }
    }

    fn shake_layers(&mut self, truck: &Truck, may_block: bool, random: &mut Random) {
        let count = self.layers.len();
        let mut one = random.below(count);
        if self.layers[one].bay.is_some() && random.chance(0.25) {
            let unlaid = (one..count)
                .chain(0..one)
                .find(|&index| self.layers[index].bay.is_none());
            one = unlaid.unwrap_or(one);
        }
        let other = if random.chance(0.5) {
            random.below(count)
        } else {
            (one + count * 8 + random.below(13) - 6) % count
        };
        let bay = Some(random.below(truck.bays.len()));
        let (own_bay, other_bay) = (self.layers[one].bay, self.layers[other].bay);
        match random.below(20) {
            0..=3 => (self.layers[one].bay, self.layers[one].skipped) = (bay, false),
            4..=5 => shift(&mut self.layers, one, other),
            6..=9 => {
                (self.layers[one].bay, self.layers[one].skipped) = (bay, false);
                shift(&mut self.layers, one, other);
            }
            10..=12 => (self.layers[one].bay, self.layers[other].bay) = (other_bay, own_bay),
            13..=14 => {
                (self.layers[one].bay, self.layers[other].bay) = (other_bay, own_bay);
                self.layers.swap(one, other);
            }
            15..=16 => self.swap_bays(one, own_bay, bay),
            17 => self.swap_bays(0, own_bay, bay),
            18 => {
                let layer = &mut self.layers[one];
                let orders = &truck.products[layer.product].orders;
                layer.latest = if layer.latest == ANY_STOP {
                    orders[random.below(orders.len())].stop
                } else {
                    ANY_STOP
                };
            }
            _ if may_block && random.chance(0.5) => {
                let layer = &mut self.layers[one];
                (layer.forced, layer.bay) = (!layer.forced, own_bay.or(bay));
            }
            _ => self.layers[one].skipped = !self.layers[one].skipped,
        }
    }

    /// Exchanges what two bays hold from the layer at `start` upwards.
    fn swap_bays(&mut self, start: usize, one: Option<usize>, other: Option<usize>) {
        if one.is_none() {
            return;
        }
        let layers = self.layers[start..].iter_mut().map(|layer| &mut layer.bay);
        for bay in layers.chain(self.piles.iter_mut().flat_map(|pile| &mut pile.bays)) {
            if *bay == one {
                *bay = other;
            } else if *bay == other {
                *bay = one;
            }
        }
    }
}

fn shift<T>(list: &mut [T], from: usize, to: usize) {
    if from < to {
        list[from..=to].rotate_left(1);
    } else {
        list[to..=from].rotate_right(1);
    }
}
