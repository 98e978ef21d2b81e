//! The fewest containers for a cargo of few kinds, by column generation.
//!
//! A pattern is one container's load. A linear programme mixes the known patterns, its dual prices each kind, and the
//! beam search looks for a load that is worth more than a container at those prices. A dive then fixes one pattern of
//! the mix, and begins again with the boxes that remain. The programme only guides: it proves nothing.

use super::beam;
use super::record::Record;
use super::settings::Settings;
use crate::engines::lp::{Model, Row};
use crate::problems::container::methods::Search;
use crate::problems::container::methods::blocks::{Loader, Stock};
use crate::problems::container::methods::cargo::{Load, Placed, volume_of};
use crate::search::{Random, Tracer};

const TOLERANCE: f64 = 1e-6;

struct Pattern {
    copies: Vec<u32>,
    load: Load,
}

impl Pattern {
    fn fits(&self, left: &[u32]) -> bool {
        self.copies.iter().zip(left).all(|(own, left)| own <= left)
    }

    fn worth(&self, prices: &[f64]) -> f64 {
        self.terms()
            .map(|(kind, copies)| copies * prices[kind])
            .sum()
    }

    fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        self.copies
            .iter()
            .map(|&copies| f64::from(copies))
            .enumerate()
    }
}

struct Diver<'a, 'b> {
    loader: &'a mut Loader<'b>,
    settings: &'a Settings,
    random: Random,
    patterns: Vec<Pattern>,
    width: usize,
}

pub fn dive(loader: &mut Loader, settings: &Settings, record: &mut Record) {
    let cargo = loader.catalogue.cargo;
    let mut diver = Diver {
        loader,
        settings,
        random: record.rng(),
        patterns: Vec::new(),
        width: 1,
    };
    // With each box alone, there is always a mix.
    for (kind, own) in cargo.kinds.iter().enumerate() {
        let (shape, corner) = (own.shapes[0], [0; 3]);
        diver.add(
            [Placed {
                kind,
                shape,
                corner,
            }]
            .into(),
        );
    }
    for load in &record.loads {
        diver.add(load.clone());
    }
    for round in 0.. {
        if record.is_settled() || diver.loader.budget.is_spent() {
            break;
        }
        diver.width = (1 + round / settings.dives_per_width).min(settings.widest_beam);
        if let Some(loads) = diver.dive(record.containers_allowed()) {
            record.offer(loads, Search::Patterns);
        }
    }
}

impl Diver<'_, '_> {
    fn add(&mut self, load: Load) -> bool {
        let copies = self.loader.catalogue.cargo.copies_in(&load);
        let is_new = self.patterns.iter().all(|known| known.copies != copies) && !load.is_empty();
        if is_new {
            if self.patterns.len() >= self.settings.most_patterns {
                self.patterns.remove(copies.len());
            }
            self.patterns.push(Pattern { copies, load });
        }
        is_new
    }

    /// `None` once the programme needs more containers than are allowed.
    fn dive(&mut self, allowed: usize) -> Option<Vec<Load>> {
        let catalogue = self.loader.catalogue;
        let (mut stock, mut loads) = (Stock::full(catalogue), Vec::new());
        while !stock.is_empty() {
            let prices = self.generate(&stock)?;
            let needs = stock.left.iter().zip(&prices);
            let needed: f64 = needs.map(|(&left, price)| f64::from(left) * price).sum();
            if loads.len() as f64 + needed > allowed as f64 + 100.0 * TOLERANCE {
                return None;
            }
            let (index, amount) = self.choose(&stock.left, &prices)?;
            // Half of it at a time, so that the last containers are priced afresh.
            let most = ((amount + TOLERANCE) as usize).div_ceil(2).max(1);
            let Pattern { copies, load } = &self.patterns[index];
            let times = stock.take_loads(catalogue, copies, most);
            loads.extend(std::iter::repeat_n(load.clone(), times));
        }
        Some(loads)
    }

    /// Adds patterns while the beam search finds one that beats the prices, and returns the last prices.
    fn generate(&mut self, stock: &Stock) -> Option<Vec<f64>> {
        let (catalogue, cargo) = (self.loader.catalogue, self.loader.catalogue.cargo);
        let mut prices = self.prices(&stock.left)?;
        for _ in 0..self.settings.patterns_per_step {
            // A kind with no price still fills the gaps.
            let shares = cargo
                .kinds
                .iter()
                .map(|kind| kind.volume / volume_of(cargo.room));
            let values: Vec<f64> = (shares
                .zip(&prices)
                .map(|(share, price)| price + share / 1e3))
            .collect();
            let noise = 3.0 * self.settings.noise;
            let vary = |value: &f64| value * (1.0 + noise * (2.0 * self.random.unit() - 1.0));
            let priorities: Vec<f64> = values.iter().map(vary).collect();
            self.loader.set_values(&values, &priorities);
            let root = self.loader.empty(stock.clone(), cargo.room);
            let best = beam::search(
                self.loader,
                root,
                self.width,
                f64::INFINITY,
                &Tracer::default(),
            );
            if !self.add(best.load(catalogue))
                || self.patterns.last()?.worth(&prices) <= 1.0 + TOLERANCE
            {
                break;
            }
            prices = self.prices(&stock.left)?;
        }
        Some(prices)
    }

    /// The dual programme, as minilp gives no duals: the dearest prices at which no pattern is worth more than 1.
    fn prices(&self, left: &[u32]) -> Option<Vec<f64>> {
        let mut model = Model::default();
        for &boxes in left {
            model.continuous(-f64::from(boxes), 0.0, f64::from(boxes.min(1)));
        }
        for pattern in self.patterns.iter().filter(|pattern| pattern.fits(left)) {
            model.add_lazy(Row::at_most(pattern.terms(), 1.0));
        }
        self.loader.budget.spend(self.patterns.len() as u64 / 4);
        let relaxation = model.relax(&self.loader.budget).ok()?;
        Some(
            relaxation
                .values()
                .iter()
                .map(|price| price.max(0.0))
                .collect(),
        )
    }

    /// A pattern of the cheapest mix, drawn by its amount in it, with that amount.
    fn choose(&mut self, left: &[u32], prices: &[f64]) -> Option<(usize, f64)> {
        let is_tight = |pattern: &Pattern| pattern.fits(left) && pattern.worth(prices) > 1.0 - 1e-4;
        let tight: Vec<usize> = (0..self.patterns.len())
            .filter(|&index| {
                is_tight(&self.patterns[index]) || (index < left.len() && left[index] > 0)
            })
            .collect();
        let mut model = Model::default();
        for _ in &tight {
            model.continuous(1.0 + 1e-5 * self.random.unit(), 0.0, f64::INFINITY);
        }
        for (kind, &boxes) in left.iter().enumerate().filter(|(_, boxes)| **boxes > 0) {
            let copies = tight
                .iter()
                .map(|&index| f64::from(self.patterns[index].copies[kind]));
            model.add(Row::at_least(copies.enumerate(), boxes.into()));
        }
        let relaxation = model.relax(&self.loader.budget).ok()?;
        let amounts = relaxation.values();
        let mut draw = self.random.unit() * amounts.iter().sum::<f64>();
        let place = amounts.iter().position(|amount| {
            draw -= amount;
            draw < 0.0
        })?;
        Some((tight[place], amounts[place]))
    }
}
