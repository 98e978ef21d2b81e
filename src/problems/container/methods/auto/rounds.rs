//! Rounds of beam search, each of which fills the containers in turn, with a wider beam than the last.
//!
//! Seeking the most volume leaves the awkward boxes for last. So where everything must go in, or might, each round
//! raises the value of the kinds that were left over or that travelled in the emptier containers.

use super::beam;
use super::record::Record;
use super::settings::Settings;
use crate::problems::container::Container;
use crate::problems::container::bounds::Bounds;
use crate::problems::container::methods::Search;
use crate::problems::container::methods::blocks::{Loader, Stock, Style};
use crate::problems::container::methods::cargo::{Cargo, Load, volume_of};
use crate::search::{Random, Tracer};

pub fn usual_style(cargo: &Cargo) -> Style {
    match cargo.stops.len() {
        1 if cargo.floats => Style::FROM_THE_EDGES,
        2.. if cargo.has_end_door => Style::IN_WALLS,
        _ => Style::IN_LAYERS,
    }
}

/// Fills at most `fleet` containers, and also returns the boxes left over. A width of 0 is a greedy pass.
pub fn fill(
    loader: &mut Loader,
    width: usize,
    fleet: usize,
    enough: f64,
    tracer: &Tracer<Container>,
) -> (Vec<Load>, Stock) {
    let (catalogue, cargo) = (loader.catalogue, loader.catalogue.cargo);
    let (mut stock, mut loads) = (Stock::full(catalogue), Vec::new());
    while !stock.is_empty() && loads.len() < fleet && loader.may_go_on() {
        let root = loader.empty(stock.clone(), cargo.room);
        let load = beam::search(loader, root, width, enough, tracer).load(catalogue);
        let times = stock.take_loads(catalogue, &cargo.copies_in(&load), fleet - loads.len());
        loader
            .budget
            .spend(1 + (load.len() + cargo.kinds.len()) as u64 / 50);
        loads.extend(std::iter::repeat_n(load, times));
    }
    (loads, stock)
}

pub struct Rounds<'a> {
    cargo: &'a Cargo<'a>,
    settings: &'a Settings,
    random: Random,
    corrects: bool,
    /// The volume with which one container meets the bound.
    enough: f64,
    /// For each kind, its value over its volume.
    factors: Vec<f64>,
    width: f64,
    round: usize,
}

impl<'a> Rounds<'a> {
    pub fn new(
        cargo: &'a Cargo<'a>,
        bounds: &Bounds,
        settings: &'a Settings,
        random: Random,
    ) -> Self {
        let (room, count) = (volume_of(cargo.room), cargo.container.count);
        let share = cargo.volume() / room / cargo.fleet() as f64;
        let might_fit =
            share <= settings.likely_to_fit && bounds.containers <= cargo.fleet() as u64;
        Self {
            cargo,
            settings,
            random,
            corrects: count.is_none() || might_fit,
            enough: match count {
                Some(1) if !might_fit => room * bounds.value.to_f64() / 100.0 * (1.0 - 1e-12),
                _ => f64::INFINITY,
            },
            factors: vec![1.0; cargo.kinds.len()],
            width: 1.0,
            round: 0,
        }
    }

    pub fn run(&mut self, loader: &mut Loader, record: &mut Record) {
        let growth = self.settings.width_growth[usize::from(self.corrects)];
        let bytes = loader
            .empty(Stock::full(loader.catalogue), self.cargo.room)
            .bytes();
        let bytes = bytes + 200 * self.cargo.boxes().min(2 * self.cargo.kinds.len() + 50);
        let widest = (self.settings.beam_bytes / bytes).clamp(1, self.settings.widest_beam) as f64;
        while !record.is_settled() && !loader.budget.is_spent() {
            let (width, began) = (self.width as usize, loader.budget.fraction_used());
            self.set_values(loader, record.is_plain() && self.width < widest);
            let (fleet, tracer) = (record.containers_allowed(), record.tracer());
            let (loads, stock) = fill(loader, width, fleet, self.enough, &tracer);
            if self.corrects {
                self.correct(&loads, &stock);
            }
            record.offer(loads, Search::Beam { width });
            // The work grows with the square of the width, and a round that is cut short gains little.
            let used = loader.budget.fraction_used();
            let affordable = width as f64 * (0.95 * (1.0 - used) / (used - began)).sqrt();
            let next = self.width * growth;
            let is_last = !self.corrects && affordable < next * growth.hypot(1.0);
            self.width = if is_last {
                affordable
            } else {
                next.min(affordable)
            }
            .min(widest)
            .max(1.0);
            self.round += 1;
        }
    }

    fn set_values(&mut self, loader: &mut Loader, is_plain: bool) {
        let cargo = self.cargo;
        let room = volume_of(cargo.room);
        // With a count the objective is volume, so every other round seeks that alone.
        let is_corrected = cargo.container.count.is_none() || self.round % 2 == 1;
        let noise = match self.round {
            _ if !is_plain || (self.corrects && self.round > 0) => self.settings.noise,
            _ => 0.0,
        };
        let (mut values, mut priorities) = (Vec::new(), Vec::new());
        for (kind, factor) in cargo.kinds.iter().zip(&self.factors) {
            let share_of_payload = kind.mass as f64 / cargo.payload as f64;
            let density = (share_of_payload * room / kind.volume).max(1.0);
            let (value, priority) = match cargo.container.count {
                // A dense box takes its share of the payload, which the other containers must do without.
                _ if self.corrects && is_corrected => {
                    (factor * density.sqrt(), factor * density.sqrt())
                }
                _ if self.corrects => (1.0, *factor),
                _ => (1.0, 1.0 / density.powi(2)),
            };
            let chance = 1.0 + noise * (2.0 * self.random.unit() - 1.0);
            values.push(kind.volume * value);
            priorities.push(kind.volume * priority * chance);
        }
        loader.set_values(&values, &priorities);
    }

    fn correct(&mut self, loads: &[Load], left_over: &Stock) {
        let (cargo, settings) = (self.cargo, self.settings);
        let volumes: Vec<f64> = loads.iter().map(|load| cargo.volume_in(load)).collect();
        let mean = volumes.iter().sum::<f64>() / volumes.len().max(1) as f64;
        let left_over = left_over.left.iter();
        let mut costs: Vec<f64> =
            (left_over.map(|&left| f64::from(left) * settings.left_over_cost)).collect();
        for (load, volume) in loads.iter().zip(volumes) {
            for one in load.iter() {
                costs[one.kind] += (mean / volume).min(settings.left_over_cost);
            }
        }
        for ((factor, kind), cost) in self.factors.iter_mut().zip(&cargo.kinds).zip(costs) {
            *factor = (1.0 + settings.memory * (*factor - 1.0)) * cost / f64::from(kind.quantity);
            *factor = factor.clamp(0.1, 10.0);
        }
    }
}
