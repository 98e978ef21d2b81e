//! The best loads so far, in the searches' own terms. Only better ones go on to the gate.

use crate::problems::container::Container;
use crate::problems::container::methods::cargo::{Cargo, Load};
use crate::problems::container::methods::{Event, Search};
use crate::search::{Gate, Offer, Random, Tracer};

pub struct Record<'a, 'g> {
    cargo: &'a Cargo<'a>,
    gate: &'a mut Gate<'g, Container>,
    pub loads: Vec<Load>,
    pub volume: f64,
}

impl<'a, 'g> Record<'a, 'g> {
    pub fn new(cargo: &'a Cargo<'a>, gate: &'a mut Gate<'g, Container>) -> Self {
        Self {
            cargo,
            gate,
            loads: Vec::new(),
            volume: 0.0,
        }
    }

    pub fn is_settled(&self) -> bool {
        self.gate.is_settled()
    }

    pub fn tracer(&self) -> Tracer<Container> {
        self.gate.tracer()
    }

    pub fn rng(&mut self) -> Random {
        self.gate.rng()
    }

    /// Whether this is the run with the default seed, which takes no chances. Further lanes have other seeds.
    pub fn is_plain(&self) -> bool {
        self.gate.options().seed == 0
    }

    /// The containers that a better plan may use.
    pub fn containers_allowed(&self) -> usize {
        match self.cargo.container.count {
            Some(count) => count as usize,
            None => self.loads.len().wrapping_sub(1),
        }
    }

    /// Says whether the loads are valid and better than the record, which they then become.
    pub fn offer(&mut self, mut loads: Vec<Load>, search: Search) -> bool {
        loads.retain(|load| !load.is_empty());
        let volume: f64 = loads.iter().map(|load| self.cargo.volume_in(load)).sum();
        let boxes: usize = loads.iter().map(|load| load.len()).sum();
        let is_better = match self.cargo.container.count {
            _ if search == Search::Balance => true,
            Some(_) => volume > self.volume * (1.0 + 1e-12),
            None => boxes == self.cargo.boxes() && loads.len() <= self.containers_allowed(),
        };
        if !is_better {
            return false;
        }
        match self.gate.offer(self.cargo.plan(&loads)) {
            Offer::Refused(violations) => {
                // Annealing leaves equilibrium to the checker, and falling boxes the order of the stops.
                let may_fail = search == Search::SingleBoxes
                    || (search == Search::Balance && self.cargo.floats);
                debug_assert!(may_fail, "{search:?} broke {violations:?}");
                return false;
            }
            Offer::NoBetter if search == Search::Balance => return false,
            Offer::NoBetter => {}
            Offer::Kept => self.tracer().milestone(|| Event::Improved {
                search,
                boxes: self.cargo.all_stowed(&loads),
            }),
        }
        (self.loads, self.volume) = (loads, volume);
        true
    }
}
