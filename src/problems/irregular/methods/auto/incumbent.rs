//! The best plan so far, and the way out for better ones.

use super::packing::{Bins, PackedPart, area, centred, placed, reach, rotations};
use crate::problems::irregular::bounds;
use crate::problems::irregular::geometry::Point;
use crate::problems::irregular::instance::{Aim, Irregular};
use crate::problems::irregular::plan::{Placed, Plan};
use crate::search::{Gate, Offer};

pub struct Incumbent<'a, 'b> {
    pub instance: &'a Irregular,
    pub gate: &'a mut Gate<'b, Irregular>,
    /// Unless they are to be balanced, the shortest is last.
    pub bins: Bins,
    /// The fewest bins possible.
    pub bound: usize,
    /// The work of checking and publishing one plan.
    pub offer_work: u64,
}

impl<'a, 'b> Incumbent<'a, 'b> {
    pub fn new(instance: &'a Irregular, gate: &'a mut Gate<'b, Irregular>) -> Self {
        let vertices = instance
            .items
            .iter()
            .map(|item| (item.vertices() * item.quantity) as u64);
        Self {
            instance,
            gate,
            bins: Bins::new(),
            bound: 0,
            offer_work: 20 + 4 * instance.copies() as u64 + vertices.sum::<u64>() / 8,
        }
    }

    /// Takes up the layout of a roll that another lane found, and says whether there is one.
    pub fn resume(&mut self) -> bool {
        let instance = self.instance;
        let packed = |copy: &Placed| {
            let rotation = rotations(instance, &instance.items[copy.item])
                .find(|own| (own.degrees, own.mirrored) == (copy.degrees, copy.mirrored))?;
            Some(PackedPart {
                item: copy.item,
                rotation,
                corner: copy.at + rotation.bounds.low - Point::both(instance.margin),
            })
        };
        let known = self.gate.best().filter(|_| instance.is_roll());
        let bin = known.and_then(|(plan, _)| plan.placed(instance).iter().map(packed).collect());
        self.bins
            .extend(bin.filter(|bin: &Vec<PackedPart>| !bin.is_empty()));
        !self.bins.is_empty()
    }

    pub fn has_spare_bins(&self) -> bool {
        self.bins.len() > self.bound
    }

    /// What the last bin uses within its margins.
    pub fn length(&self) -> f64 {
        self.bins.last().map_or(0.0, |bin| reach(bin))
    }

    pub fn least_length(&self) -> f64 {
        bounds::least_length(self.instance, self.bins.len())
    }

    pub fn is_shortest(&self) -> bool {
        self.length() <= self.least_length() + self.instance.tolerance
    }

    /// Whether fewer bins, or less length where that counts, may be possible.
    pub fn may_shrink(&self) -> bool {
        self.has_spare_bins() || (self.instance.aim != Aim::Balance && !self.is_shortest())
    }

    /// By the number of bins, and then the least length of one, or else the area that must move to spare one.
    pub fn is_beaten_by(&self, bins: &Bins) -> bool {
        let size = |bin: &Vec<PackedPart>| match self.instance.aim {
            Aim::Balance => area(self.instance, bin),
            Aim::Offcut | Aim::Roll => reach(bin),
        };
        let rank = |bins: &Bins| {
            (
                bins.len(),
                bins.iter().map(size).fold(f64::INFINITY, f64::min),
            )
        };
        self.bins.is_empty() || rank(bins) < rank(&self.bins)
    }

    /// Offers a plan, and says whether the search works on from it. Balancing may go on from one that is no better.
    pub fn keep(&mut self, mut bins: Bins) -> bool {
        let instance = self.instance;
        bins.retain(|bin| !bin.is_empty());
        let is_as_good = instance.aim == Aim::Balance && bins.len() == self.bins.len();
        if !is_as_good && !self.is_beaten_by(&bins) {
            return false;
        }
        let shown: Bins = if instance.aim == Aim::Balance {
            bins.iter().map(|bin| centred(instance, bin)).collect()
        } else {
            if let Some(shortest) = (0..bins.len())
                .rev()
                .min_by(|&a, &b| reach(&bins[a]).total_cmp(&reach(&bins[b])))
            {
                bins[shortest..].rotate_left(1);
            }
            let mut shown = bins.clone();
            // Overlap that is only rounding must not make a roll shorter than its bound.
            if let [bin] = &mut shown[..] {
                let lack = (bounds::least_length(instance, 1) - reach(bin)).max(0.0);
                bin.iter_mut().for_each(|packed| packed.corner.x += lack);
            }
            shown
        };
        self.gate.budget().spend(self.offer_work);
        match self
            .gate
            .offer(Plan::new(instance, &placed(instance, &shown)))
        {
            Offer::Refused(violations) => {
                debug_assert!(false, "auto broke a rule: {violations:?}");
                false
            }
            Offer::Kept | Offer::NoBetter => {
                self.bins = bins;
                true
            }
        }
    }
}
