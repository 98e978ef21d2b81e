//! The beam for a load that may not fit: it looks for the plan that leaves the least area behind.
//!
//! A piece that no longer has a place is given up, for as long as all those are less than the best plan leaves. So
//! one sweep tries every choice of what stays behind, and chooses it late, by what turns out to be awkward.

use super::outlook::members;
use super::{Beam, MOST_PIECES, Move, Partial};
use crate::engines::rectangles::coarse::Coarse;
use crate::engines::rectangles::load::{Layout, Load, Spot};
use crate::engines::rectangles::settings::SETTINGS;
use crate::search::{Budget, Random};

/// What leaving a piece costs if it must be loaded. The sum over all pieces still fits in 64 bits.
const FORBIDDEN: i64 = i64::MAX / (2 * MOST_PIECES as i64);

/// How much a beam may leave behind.
pub(super) struct Allowance {
    /// By the load's index.
    pub costs: Vec<i64>,
    /// Less than the best plan known leaves.
    pub area: i64,
    found: Option<Layout>,
}

pub struct Fullest {
    coarse: Coarse,
    /// The pieces that fit only when turned, and that the beam therefore sees turned.
    flipped: Vec<bool>,
    beam: Beam,
}

impl Fullest {
    /// `None` for a load that the beam cannot hold in view, or with a piece that does not fit even alone.
    pub fn new(load: &Load, must_load: &dyn Fn(usize) -> bool, random: Random) -> Option<Self> {
        let is_suited =
            (1..=MOST_PIECES).contains(&load.pieces.len()) && load.oversized().is_none();
        let mut load = is_suited.then(|| load.clone())?;
        let flipped: Vec<bool> = load
            .pieces
            .iter()
            .map(|piece| !load.holds(piece, false))
            .collect();
        for (piece, &is_flipped) in load.pieces.iter_mut().zip(&flipped) {
            [piece.width, piece.height] = piece.size(is_flipped);
        }
        let coarse = Coarse::however_full(&load)?;
        let pieces = coarse.load.pieces.iter().enumerate();
        let areas = pieces.map(|(index, piece)| (must_load(index), piece.area() as i64));
        let area = areas
            .clone()
            .filter(|piece| !piece.0)
            .map(|piece| piece.1)
            .sum();
        let costs: Vec<i64> = areas
            .map(|(must, area)| if must { FORBIDDEN } else { area })
            .collect();
        let mut beam = Beam::new(&coarse.load, random);
        beam.grown[0].unplaced = costs.iter().sum();
        beam.slack += area;
        beam.allowance = Some(Allowance {
            costs,
            area,
            found: None,
        });
        Some(Self {
            coarse,
            flipped,
            beam,
        })
    }

    pub fn is_exhausted(&self) -> bool {
        self.beam.is_exhausted()
    }

    /// Spends the budget, and gives the fullest plan found meanwhile, if it is fuller than `known`.
    pub fn run(&mut self, known: Option<&Layout>, budget: &Budget) -> Option<Layout> {
        if let (Some(known), Some(allowance)) = (known, &self.beam.allowance) {
            let left = known
                .iter()
                .zip(&allowance.costs)
                .filter(|(spot, _)| spot.is_none());
            self.beam.allow_less_than(left.map(|(_, cost)| cost).sum());
        }
        let whole = self
            .beam
            .run(budget)
            .map(|spots| spots.into_iter().map(Some).collect());
        let found = whole.or(self.beam.allowance.as_mut()?.found.take())?;
        let restore = |(spot, &is_flipped): (Option<Spot>, &bool)| {
            let spot = self.coarse.restore(spot?);
            Some(Spot {
                turned: spot.turned != is_flipped,
                ..spot
            })
        };
        Some(found.into_iter().zip(&self.flipped).map(restore).collect())
    }
}

impl Beam {
    fn allow_less_than(&mut self, area: i64) {
        if let Some(allowance) = self
            .allowance
            .as_mut()
            .filter(|allowance| allowance.area >= area)
        {
            self.slack -= allowance.area - (area - 1);
            allowance.area = area - 1;
        }
    }

    pub(super) fn cost_of_leaving(&self, piece: usize) -> i64 {
        (self.allowance.as_ref()).map_or(0, |allowance| {
            allowance.costs[self.directions[0].indices[piece]]
        })
    }

    /// Keeps the plan that ends with this move, if it is the fullest so far.
    pub(super) fn keep_if_fullest(&mut self, last: Move, unplaced: i64) {
        if self
            .allowance
            .as_ref()
            .is_some_and(|allowance| unplaced <= allowance.area)
        {
            let layout = self.layout(Some(last));
            self.allow_less_than(unplaced);
            if let Some(allowance) = &mut self.allowance {
                allowance.found = Some(layout);
            }
        }
    }

    /// Gives up the pieces that have no place before the front in `scratch`. Says whether the plan can go on.
    pub(super) fn give_up_stuck(&self, partial: &mut Partial) -> bool {
        let (outlook, waiting) = (&self.directions[0].outlook, members(partial.waiting));
        let allowed = self
            .allowance
            .as_ref()
            .map_or(-1, |allowance| allowance.area);
        for piece in waiting.filter(|&piece| !outlook.has_a_place(&self.scratch, piece)) {
            let cost = self.cost_of_leaving(piece);
            partial.given_up += cost;
            if partial.given_up > allowed {
                return false;
            }
            partial.waiting &= !(1 << piece);
            partial.reward -= SETTINGS.beam.cost_of_giving_up * cost as f32;
            partial.score += SETTINGS.beam.cost_of_giving_up * cost as f32;
        }
        partial.waiting != 0 && partial.given_up <= allowed.max(0)
    }
}
