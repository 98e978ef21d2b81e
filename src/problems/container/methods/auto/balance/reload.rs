//! Loads one container's boxes again in many ways, and keeps the way that is best to work with.

use super::centre::centre;
use crate::problems::container::handling;
use crate::problems::container::methods::auto::settings::Settings;
use crate::problems::container::methods::blocks::{Loader, Stock};
use crate::problems::container::methods::cargo::{Kind, Load, Placed, volume_of};
use crate::problems::container::methods::wall_building;
use crate::search::Random;

/// The best arrangement so far of one container's boxes.
struct Trials<'a, 'b> {
    loader: &'a mut Loader<'b>,
    settings: &'a Settings,
    stock: Stock,
    best: (f64, Load),
}

/// A way to load the boxes into a part of the container. It fails unless they all go in.
type Way = fn(&mut Trials, [i32; 3]) -> Option<Load>;

fn at_once(trials: &mut Trials, room: [i32; 3]) -> Option<Load> {
    greedily(trials.loader, &trials.stock, room)
}

fn in_walls(trials: &mut Trials, room: [i32; 3]) -> Option<Load> {
    let (cargo, work) = (trials.loader.catalogue.cargo, trials.best.1.len() / 5);
    (trials.loader.budget.spend(2 + work as u64))
        .then(|| wall_building::load_all(cargo, &trials.stock.left, room))?
}

/// Gives each stop a stretch of its own, as short as will take it.
fn in_sections(trials: &mut Trials, [length, width, height]: [i32; 3]) -> Option<Load> {
    let cargo = trials.loader.catalogue.cargo;
    let (mut boxes, mut start) = (Vec::new(), 0);
    for stop in 0..cargo.stops.len() {
        let of_stop = |(kind, &copies): (&Kind, &u32)| copies * u32::from(kind.stop == stop);
        let copies: Vec<u32> = (cargo.kinds.iter().zip(&trials.stock.left).map(of_stop)).collect();
        if copies.iter().all(|&copies| copies == 0) {
            continue;
        }
        let stock = Stock::of(trials.loader.catalogue, &copies);
        let mut attempt = |length| greedily(trials.loader, &stock, [length, width, height]);
        let mut section = attempt(length - start)?;
        let mut too_short = (cargo.volume_in(&section) / volume_of([1, width, height])) as i32;
        for _ in 0..trials.settings.lengths_tried {
            let middle = too_short.midpoint(extent(&section, 0));
            match attempt(middle) {
                Some(shorter) => section = shorter,
                None => too_short = middle,
            }
        }
        boxes.extend(section.iter().map(|&one| Placed {
            corner: [one.corner[0] + start, one.corner[1], one.corner[2]],
            ..one
        }));
        start += extent(&section, 0);
    }
    Some(boxes.into())
}

fn greedily(loader: &mut Loader, stock: &Stock, room: [i32; 3]) -> Option<Load> {
    if room.contains(&0) || !loader.may_go_on() {
        return None;
    }
    let mut packing = loader.empty(stock.clone(), room);
    loader.complete(&mut packing);
    (packing.stock.is_empty()).then(|| packing.load(loader.catalogue))
}

fn extent(load: &[Placed], axis: usize) -> i32 {
    load.iter().map(|one| one.end(axis)).max().unwrap_or(0)
}

impl Trials<'_, '_> {
    fn judge(&mut self, load: Load) {
        let cargo = self.loader.catalogue.cargo;
        let boxes = cargo.stowed(&centre(cargo, self.settings, &load), 0);
        let cost = handling::cost(cargo.container, &boxes);
        self.loader.budget.spend(2 + load.len() as u64 / 5);
        if cost < self.best.0 {
            self.best = (cost, load);
        }
    }

    /// Returns the height that the boxes reach, if they all go in.
    fn attempt(&mut self, way: Way, room: [i32; 3]) -> Option<i32> {
        let load = way(self, room)?;
        let top = extent(&load, 2);
        self.judge(load);
        Some(top)
    }

    /// Returns the lowest ceiling found that takes the boxes.
    fn lower(&mut self, way: Way) -> i32 {
        let cargo = self.loader.catalogue.cargo;
        let [length, width, height] = cargo.room;
        let mut too_low =
            (cargo.volume_in(&self.best.1) / volume_of([length, width, 1])) as i32 - 1;
        let (mut enough, mut ceiling) = (height, height);
        for _ in 0..self.settings.ceilings_tried {
            match self.attempt(way, [length, width, ceiling]) {
                Some(top) => enough = top,
                None => too_low = ceiling,
            }
            if enough - too_low < 2 {
                break;
            }
            ceiling = too_low + (enough - too_low) / 2;
        }
        enough
    }
}

/// Tries each way under the lowest ceiling that it allows, and then random orders and widths.
pub fn reload(loader: &mut Loader, settings: &Settings, random: &mut Random, load: &Load) -> Load {
    let cargo = loader.catalogue.cargo;
    let volumes: Vec<f64> = cargo.kinds.iter().map(|kind| kind.volume).collect();
    let [length, width, height] = cargo.room;
    let mut trials = Trials {
        stock: Stock::of(loader.catalogue, &cargo.copies_in(load)),
        loader,
        settings,
        best: (f64::INFINITY, load.clone()),
    };
    trials.judge(load.clone());
    trials.loader.set_values(&volumes, &volumes);
    trials.lower(in_walls);
    let mut ways: Vec<(Way, i32)> = Vec::new();
    if cargo.has_end_door && cargo.stops.len() > 1 {
        ways.push((in_sections, trials.lower(in_sections)));
    }
    ways.push((at_once, trials.lower(at_once)));
    for trial in 0..settings.orders_tried {
        if !trials.loader.may_go_on() {
            break;
        }
        // Heavy boxes that go in first end up at the bottom.
        let priority = |kind: &Kind| (0.5 + random.unit()) * [kind.weight, kind.volume][trial % 2];
        let priorities: Vec<f64> = cargo.kinds.iter().map(priority).collect();
        trials.loader.set_values(&volumes, &priorities);
        let (way, enough) = ways[trial / 2 % ways.len()];
        let narrower = random.within((width / 2).into()..=width.into()) as i32;
        let higher = random.within(enough.into()..=height.into()) as i32;
        let room = match random.below(3) {
            0 if enough < height => [length, narrower, higher],
            1 => [length, width, enough],
            _ => [length, width, higher],
        };
        trials.attempt(way, room);
    }
    trials.best.1
}
