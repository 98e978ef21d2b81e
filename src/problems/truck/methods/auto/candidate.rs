//! What the search changes: an order, a bay and a count for every complete layer, and a few choices for each
//! product's loose boxes. Any candidate can be loaded, so a move never has to be legal.

use super::counts::Count;
use super::settings::SETTINGS;
use crate::problems::truck::Truck;
use crate::search::Random;

/// One complete layer that the loader will try to lay.
#[derive(Clone, Copy)]
pub struct LayerChoice {
    pub product: usize,
    /// Where it is tried first. The loader writes back the bay that took it.
    pub bay: Option<usize>,
    /// Boxes for later stops than this are kept for other layers.
    pub latest: usize,
    /// Takes the latest boxes even if they block.
    pub forced: bool,
    /// Stays unlaid, which leaves its boxes loose.
    pub skipped: bool,
    pub count: Count,
}

/// How one product's loose boxes are piled.
#[derive(Clone, Copy)]
pub struct PileChoice {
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
pub struct Policy {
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
    /// What every layer starts with.
    pub count: Count,
}

impl Policy {
    pub const USUAL: Self = Self {
        strong_first: SETTINGS.strong_first,
        spread: SETTINGS.spread,
        headroom: 0.0,
        reserved: None,
        blocks: false,
        count: Count::Even,
    };

    pub fn random(count: Count, random: &mut Random) -> Self {
        Self {
            count,
            strong_first: SETTINGS.most_strong_first * random.unit() * random.unit(),
            spread: SETTINGS.least_spread + random.unit(),
            headroom: if random.chance(SETTINGS.chance_of_no_headroom) {
                0.0
            } else {
                SETTINGS.most_headroom * random.unit()
            },
            ..Self::USUAL
        }
    }
}

#[derive(Clone)]
pub struct Candidate {
    /// In loading order.
    pub layers: Vec<LayerChoice>,
    /// In loading order.
    pub piles: Vec<PileChoice>,
    /// For each bay, whether loose boxes may pass the outline of the layer below, as the rules allow.
    pub overhangs: Vec<bool>,
    pub policy: Policy,
}

#[derive(Clone, Copy)]
pub enum PileMove {
    /// To another turn.
    Shift,
    PreferBay,
    ForgetBays,
    Turn,
    Split,
    SplitByStop,
    /// Allows or forbids it in one bay.
    Overhang,
    LimitTiers,
}

#[derive(Clone, Copy)]
pub enum LayerMove {
    ChangeBay,
    /// To another turn.
    Shift,
    ChangeBayAndShift,
    /// Two layers exchange their bays.
    SwapBays,
    /// Two layers exchange their bays and their turns.
    SwapPlaces,
    /// Two bays exchange all that they hold from one layer up.
    SwapTops,
    /// Two bays exchange all that they hold.
    SwapStacks,
    LimitStops,
    SkipOrForce,
}

const ANY_STOP: usize = usize::MAX;
const ANY_TIERS: i64 = i64::MAX;

impl Candidate {
    /// Every layer that the orders can fill, and every product's pile, the latest stops first.
    /// Chance blurs the layers' order by up to one stop.
    pub fn layered(truck: &Truck, policy: Policy, random: &mut Random) -> Self {
        let (mut keyed, mut piles) = (Vec::new(), Vec::new());
        for (index, product) in truck
            .products
            .iter()
            .enumerate()
            .filter(|(_, product)| !product.orders.is_empty())
        {
            piles.push(PileChoice {
                product: index,
                bays: [None; 2],
                most_tiers: ANY_TIERS,
                parts: 1,
                by_stop: false,
                rotated: false,
            });
            let counts = || {
                (0..truck.bays.len())
                    .filter_map(|bay| Some((truck.patterns.of(bay, index).counts()?, bay)))
            };
            let Some((count, bay)) = counts().map(|(counts, bay)| (*counts.end(), bay)).min()
            else {
                continue;
            };
            let least = counts()
                .map(|(counts, _)| *counts.start())
                .fold(count, usize::min);
            let strength = (product.most_tiers() as f64 * product.height as f64
                / truck.bays[bay].height as f64)
                .min(SETTINGS.full_strength)
                / SETTINGS.full_strength;
            let stops: Vec<usize> = product.stops().collect();
            // Smaller counts can make more layers, which take the earliest boxes.
            let extra = (stops.len() / least - stops.len() / count).min(SETTINGS.extra_layers);
            let earliest = std::iter::repeat_n(&stops[stops.len() - count..], extra);
            for layer in stops.chunks_exact(count).chain(earliest) {
                let turn = (layer[0] + layer[count - 1]) as f64 / 2.0
                    + policy.strong_first * strength
                    + random.unit();
                keyed.push((
                    turn,
                    LayerChoice {
                        product: index,
                        bay: None,
                        latest: ANY_STOP,
                        forced: false,
                        skipped: false,
                        count: policy.count,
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
            policy,
        }
    }

    /// Copies without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.layers.clone_from(&other.layers);
        self.piles.clone_from(&other.piles);
        self.overhangs.clone_from(&other.overhangs);
        self.policy = other.policy;
    }

    /// Makes one small random change.
    pub fn mutate(&mut self, truck: &Truck, may_block: bool, random: &mut Random) {
        if self.layers.is_empty() || random.chance(SETTINGS.chance_of_pile_move) {
            self.move_pile(truck, random);
        } else if truck.patterns.has_choice && random.chance(SETTINGS.chance_of_count_move) {
            self.move_count(truck, random);
        } else {
            self.move_layer(truck, may_block, random);
        }
    }

    fn move_pile(&mut self, truck: &Truck, random: &mut Random) {
        let (one, other) = (
            random.below(self.piles.len()),
            random.below(self.piles.len()),
        );
        let pile = &mut self.piles[one];
        match draw(&SETTINGS.pile_moves, random) {
            PileMove::Shift => shift(&mut self.piles, one, other),
            PileMove::PreferBay => pile.bays = [Some(random.below(truck.bays.len())), pile.bays[0]],
            PileMove::ForgetBays => pile.bays = [None; 2],
            PileMove::Turn => pile.rotated = !pile.rotated,
            PileMove::Split if pile.parts == 1 || random.chance(SETTINGS.chance_of_new_limit) => {
                pile.parts = 2 + random.below(SETTINGS.most_parts - 1)
            }
            PileMove::Split => pile.parts = 1,
            PileMove::SplitByStop => pile.by_stop = !pile.by_stop,
            PileMove::Overhang => self.overhangs[random.below(truck.bays.len())] ^= true,
            PileMove::LimitTiers
                if pile.most_tiers == ANY_TIERS || random.chance(SETTINGS.chance_of_new_limit) =>
            {
                pile.most_tiers = 1 + random.below(SETTINGS.most_tiers) as i64
            }
            PileMove::LimitTiers => pile.most_tiers = ANY_TIERS,
        }
    }

    /// Changes the count of one layer's product: in that layer's bay, or in all.
    fn move_count(&mut self, truck: &Truck, random: &mut Random) {
        let one = self.layers[random.below(self.layers.len())];
        let bay = one.bay.unwrap_or_else(|| random.below(truck.bays.len()));
        let Some(counts) = truck.patterns.of(bay, one.product).counts() else {
            return;
        };
        let count = match random.chance(SETTINGS.chance_of_even_count) {
            true => Count::Even,
            false => Count::Near(counts.start() + random.below(counts.end() - counts.start() + 1)),
        };
        let everywhere = random.chance(SETTINGS.chance_of_every_bay);
        for layer in &mut self.layers {
            if layer.product == one.product && (everywhere || layer.bay == one.bay) {
                layer.count = count;
            }
        }
    }

    fn move_layer(&mut self, truck: &Truck, may_block: bool, random: &mut Random) {
        let count = self.layers.len();
        let mut one = random.below(count);
        if self.layers[one].bay.is_some() && random.chance(SETTINGS.chance_of_unlaid_layer) {
            let unlaid = (one..count)
                .chain(0..one)
                .find(|&index| self.layers[index].bay.is_none());
            one = unlaid.unwrap_or(one);
        }
        let other = if random.chance(SETTINGS.chance_of_far_layer) {
            random.below(count)
        } else {
            let reach = SETTINGS.neighbourhood;
            (one + count * reach + random.below(2 * reach + 1) - reach) % count
        };
        let bay = Some(random.below(truck.bays.len()));
        let (own_bay, other_bay) = (self.layers[one].bay, self.layers[other].bay);
        match draw(&SETTINGS.layer_moves, random) {
            LayerMove::ChangeBay => (self.layers[one].bay, self.layers[one].skipped) = (bay, false),
            LayerMove::Shift => shift(&mut self.layers, one, other),
            LayerMove::ChangeBayAndShift => {
                (self.layers[one].bay, self.layers[one].skipped) = (bay, false);
                shift(&mut self.layers, one, other);
            }
            LayerMove::SwapBays => {
                (self.layers[one].bay, self.layers[other].bay) = (other_bay, own_bay)
            }
            LayerMove::SwapPlaces => {
                (self.layers[one].bay, self.layers[other].bay) = (other_bay, own_bay);
                self.layers.swap(one, other);
            }
            LayerMove::SwapTops => self.swap_bays(one, own_bay, bay),
            LayerMove::SwapStacks => self.swap_bays(0, own_bay, bay),
            LayerMove::LimitStops => {
                let layer = &mut self.layers[one];
                let orders = &truck.products[layer.product].orders;
                layer.latest = if layer.latest == ANY_STOP {
                    orders[random.below(orders.len())].stop
                } else {
                    ANY_STOP
                };
            }
            LayerMove::SkipOrForce if may_block && random.chance(SETTINGS.chance_of_forcing) => {
                let layer = &mut self.layers[one];
                (layer.forced, layer.bay) = (!layer.forced, own_bay.or(bay));
            }
            LayerMove::SkipOrForce => self.layers[one].skipped = !self.layers[one].skipped,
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

/// One of the moves, each as often as its frequency says.
#[inline]
fn draw<Move: Copy, const N: usize>(moves: &[(Move, usize); N], random: &mut Random) -> Move {
    let mut ticket = random.below(moves.iter().map(|entry| entry.1).sum());
    let mut index = 0;
    while ticket >= moves[index].1 {
        ticket -= moves[index].1;
        index += 1;
    }
    moves[index].0
}

fn shift<T>(list: &mut [T], from: usize, to: usize) {
    if from < to {
        list[from..=to].rotate_left(1);
    } else {
        list[to..=from].rotate_right(1);
    }
}
