//! The paper's constructive packer for incomplete layers (section 3), behind `incPack1` and `incPack2`.
//!
//! Each box takes the first corner point where it fits, is supported and crushes nothing; failing
//! that, it is turned and tried again. Points go lowest first, then by y, then by x. The paper
//! limits the pressure at each point, while we limit each box's total load, as the checker does.

use crate::problems::truck::Truck;
use crate::problems::truck::load::{Cuboid, Stowed};
use crate::search::Budget;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Boxes looked at in a unit of work.
const BOXES_PER_WORK: usize = 150;

/// A residual box: one that is in no complete layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub product: usize,
    pub stop: usize,
}

/// The paper's list L1: the latest stop first, then the tallest, then the heaviest.
pub fn sort_items(truck: &Truck, items: &mut [Item]) {
    items.sort_by_key(|item| {
        let product = &truck.products[item.product];
        (
            Reverse((item.stop, product.height, product.weight)),
            item.product,
        )
    });
}

#[derive(Clone)]
struct Packed {
    item: Item,
    cuboid: Cuboid,
    rotated: bool,
    load: f64,
    /// The boxes under it, each with its share of the weight.
    rests_on: Vec<(usize, f64)>,
}

/// An incomplete layer being filled.
#[derive(Clone)]
pub struct Pile {
    space: [i64; 3],
    /// The weight that may still be added.
    pub bearing: i64,
    boxes: Vec<Packed>,
    /// Corner points as z, y, x. Each remembers the product that it last refused either way round.
    points: BTreeMap<[i64; 3], [Option<usize>; 2]>,
}

impl Pile {
    pub fn new(space: [i64; 3], bearing: i64) -> Self {
        Self {
            space,
            bearing,
            boxes: Vec::new(),
            points: BTreeMap::from([([0; 3], [None; 2])]),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = Item> {
        self.boxes.iter().map(|packed| packed.item)
    }

    /// The space that the boxes take, if there are any.
    pub fn hull(&self) -> Option<Cuboid> {
        self.boxes
            .iter()
            .map(|packed| packed.cuboid)
            .reduce(Cuboid::join)
    }

    /// The boxes in packing order, as a layer at height `z`.
    pub fn stowed(&self, (bay, layer, z): (usize, usize, i64)) -> impl Iterator<Item = Stowed> {
        self.boxes.iter().map(move |packed| {
            let (Item { product, stop }, [x, y, rise]) = (packed.item, packed.cuboid.low);
            Stowed {
                product,
                stop,
                bay,
                layer,
                corner: [x, y, z + rise],
                rotated: packed.rotated,
            }
        })
    }

    /// Tries each item in turn, and returns those that found no place or no time.
    pub fn fill(&mut self, truck: &Truck, items: &[Item], budget: &Budget) -> Vec<Item> {
        let mut refused = None;
        let mut left = Vec::new();
        for &item in items {
            // Nothing has changed since the last box of this product was refused.
            if refused != Some(item.product)
                && [false, true]
                    .into_iter()
                    .any(|rotated| self.insert(truck, item, rotated, budget))
            {
                refused = None;
            } else {
                refused = Some(item.product);
                left.push(item);
            }
        }
        budget.spend((items.len() / BOXES_PER_WORK) as u64);
        left
    }

    fn insert(&mut self, truck: &Truck, item: Item, rotated: bool, budget: &Budget) -> bool {
        let product = &truck.products[item.product];
        if product.weight > self.bearing
            || !budget.spend(1 + (self.points.len() / BOXES_PER_WORK) as u64)
        {
            return false;
        }
        let mut points = std::mem::take(&mut self.points);
        let mut untried = points
            .iter_mut()
            .filter(|(_, refused)| refused[usize::from(rotated)] != Some(item.product));
        let placed = untried.find_map(|(&[z, y, x], refused)| {
            let cuboid = Cuboid::new([x, y, z], product.size(rotated));
            let inside = (0..3).all(|axis| cuboid.high[axis] <= self.space[axis]);
            let may_try = inside && budget.spend(1 + (self.boxes.len() / BOXES_PER_WORK) as u64);
            let placed = may_try && self.place(truck, item, cuboid, rotated);
            refused[usize::from(rotated)] = (!placed).then_some(item.product);
            placed.then_some(cuboid)
        });
        self.points = points;
        if let Some(cuboid) = placed {
            self.bearing -= product.weight;
            self.update_points(truck, cuboid);
        }
        placed.is_some()
    }

    fn place(&mut self, truck: &Truck, item: Item, cuboid: Cuboid, rotated: bool) -> bool {
        let mut contacts = Vec::new();
        for (index, other) in self.boxes.iter().enumerate() {
            if other.cuboid.shared(&cuboid, 0) == 0 || other.cuboid.shared(&cuboid, 1) == 0 {
                continue;
            }
            // This also keeps a box from under an overhang, whose load it would change.
            if other.cuboid.high[2] > cuboid.low[2] {
                return false;
            }
            if other.cuboid.high[2] == cuboid.low[2] {
                contacts.push((index, other.cuboid.shared_face(&cuboid, 2)));
            }
        }
        let touching: i128 = contacts.iter().map(|contact| contact.1).sum();
        let stands =
            cuboid.low[2] == 0 || (touching > 0 && truck.support.is_met(touching, cuboid.face(2)));
        if !stands || !(0..2).all(|axis| self.leans(truck, cuboid, axis)) {
            return false;
        }
        let rests_on: Vec<_> = contacts
            .into_iter()
            .map(|(index, area)| (index, area as f64 / touching as f64))
            .collect();
        let Some(loads) =
            self.loads_under(truck, &rests_on, truck.products[item.product].weight as f64)
        else {
            return false;
        };
        for (index, load) in loads {
            self.boxes[index].load = load;
        }
        self.boxes.push(Packed {
            item,
            cuboid,
            rotated,
            load: 0.0,
            rests_on,
        });
        true
    }

    /// The paper's β and γ: enough of the low face along this axis touches the wall or other boxes.
    fn leans(&self, truck: &Truck, cuboid: Cuboid, axis: usize) -> bool {
        let share = truck.side_support[axis];
        let neighbours = self
            .boxes
            .iter()
            .filter(|other| other.cuboid.high[axis] == cuboid.low[axis]);
        share.is_zero()
            || cuboid.low[axis] == 0
            || share.is_met(
                neighbours
                    .map(|other| other.cuboid.shared_face(&cuboid, axis))
                    .sum(),
                cuboid.face(axis),
            )
    }

    /// The new load of each box that a weight reaches, unless one would be crushed. A box rests
    /// only on boxes packed before it, so going backwards each has its whole share when reached.
    fn loads_under(
        &self,
        truck: &Truck,
        rests_on: &[(usize, f64)],
        weight: f64,
    ) -> Option<Vec<(usize, f64)>> {
        let mut added: BTreeMap<usize, f64> = rests_on
            .iter()
            .map(|&(index, share)| (index, weight * share))
            .collect();
        let mut loads = Vec::new();
        while let Some((index, weight)) = added.pop_last() {
            let packed = &self.boxes[index];
            let load = packed.load + weight;
            if truck.products[packed.item.product]
                .max_load
                .is_some_and(|limit| load > limit as f64)
            {
                return None;
            }
            loads.push((index, load));
            for &(lower, share) in &packed.rests_on {
                *added.entry(lower).or_default() += weight * share;
            }
        }
        Some(loads)
    }

    fn update_points(&mut self, truck: &Truck, Cuboid { low, high }: Cuboid) {
        let sides_matter = truck.side_support.iter().any(|share| !share.is_zero());
        self.points.retain(|&[z, y, x], refused| {
            // Only a new neighbour's support can turn a refusal into a place.
            if z == high[2] || sides_matter {
                *refused = [None; 2];
            }
            !((low[0]..high[0]).contains(&x) && (low[1]..high[1]).contains(&y) && z < high[2])
        });
        let beside = [[low[2], low[1], high[0]], [low[2], high[1], low[0]]];
        let at_walls = [[low[2], 0, high[0]], [low[2], high[1], 0]];
        for point in beside
            .into_iter()
            .chain(at_walls)
            .chain([[high[2], low[1], low[0]]])
        {
            self.points.entry(point).or_default();
        }
    }
}
