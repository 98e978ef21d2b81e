//! Model (14)-(22): which residual box goes to which bay.
//!
//! Boxes of one product and stop are interchangeable, so one whole variable counts them where the
//! paper has a binary for each. The solutions are the same, without the symmetry.

use crate::engines::lp::{Model, Options, Row, Variable, branch_and_bound};
use crate::problems::truck::Truck;
use crate::problems::truck::methods::balance_rows::add_balance_rows;
use crate::problems::truck::methods::inc_pack::Item;
use crate::problems::truck::units::real;
use crate::search::Budget;

/// One solve of a larger LP would overrun any time limit.
const MOST_VARIABLES: usize = 5_000;

/// How many boxes of each group go to each bay.
pub type Shares = Vec<Vec<usize>>;

pub struct Group {
    pub item: Item,
    pub count: usize,
    /// The paper's Q in each bay, the earlier stops there; `None` where row (16) or a bar forbids it.
    pub prices: Vec<Option<usize>>,
}

/// What rows (15) and (17) leave in a bay.
pub struct Room {
    pub volume: f64,
    pub weight: i64,
}

pub struct Sharing<'a> {
    pub truck: &'a Truck,
    pub groups: Vec<Group>,
    pub rooms: Vec<Room>,
    /// Left minus right in each stop's boxes that are loaded already.
    pub lean: Vec<i64>,
}

impl Sharing<'_> {
    /// The best shares that branch-and-bound finds, or else `start`. Nothing is claimed of them.
    pub fn solve(&self, start: Option<Shares>, budget: &Budget) -> Option<Shares> {
        let cells = self.groups.iter().enumerate().flat_map(|(index, group)| {
            group
                .prices
                .iter()
                .enumerate()
                .filter_map(move |(bay, price)| Some((index, bay, (*price)?)))
        });
        let cells: Vec<_> = cells.take(MOST_VARIABLES + 1).collect();
        if cells.len() > MOST_VARIABLES {
            return start;
        }
        let encode = |shares: &Shares| {
            cells
                .iter()
                .map(|&(group, bay, _)| shares[group][bay] as f64)
                .chain([self.excess(shares)])
                .collect()
        };
        let options = Options {
            start: start.as_ref().map(encode),
            ..Options::default()
        };
        let model = self.model(&cells);
        let outcome = branch_and_bound(&model, options, &mut (), budget);
        let Some(values) = outcome.best else {
            return start;
        };
        let mut shares = vec![vec![0; self.rooms.len()]; self.groups.len()];
        for (&(group, bay, _), value) in cells.iter().zip(values) {
            shares[group][bay] = value.round() as usize;
        }
        Some(shares)
    }

    /// A variable for each cell of group, bay and price, then u.
    fn model(&self, cells: &[(usize, usize, usize)]) -> Model {
        let mut model = Model::default();
        let mut demands = vec![Vec::new(); self.groups.len()];
        let mut loads = vec![Vec::new(); self.rooms.len()];
        let mut weights: Vec<(Variable, usize, i64)> = Vec::new();
        for &(index, bay, price) in cells {
            let Group { item, count, .. } = self.groups[index];
            let (x, product) = (
                model.integer(price as f64, 0.0, count as f64),
                &self.truck.products[item.product],
            );
            demands[index].push((x, 1.0));
            loads[bay].push((x, product));
            weights.push((
                x,
                item.stop,
                self.truck.bays[bay].side.sign() * product.weight,
            ));
        }
        for (terms, group) in demands.into_iter().zip(&self.groups) {
            model.add(Row::equal(terms, group.count as f64));
        }
        for (load, room) in loads
            .iter()
            .zip(&self.rooms)
            .filter(|(load, _)| !load.is_empty())
        {
            model.add(Row::at_most(
                load.iter().map(|(x, product)| (*x, product.volume())),
                room.volume,
            ));
            model.add(Row::at_most(
                load.iter().map(|(x, product)| (*x, real(product.weight))),
                real(room.weight),
            ));
        }
        let u = model.continuous(1.0, 0.0, real(self.truck.weight));
        add_balance_rows(&mut model, self.truck, &weights, &self.lean, u);
        model
    }

    /// The least u that these shares allow.
    fn excess(&self, shares: &Shares) -> f64 {
        let mut lean = self.lean.clone();
        for (group, counts) in self.groups.iter().zip(shares) {
            let net: i64 = counts
                .iter()
                .zip(&self.truck.bays)
                .map(|(&count, bay)| bay.side.sign() * count as i64)
                .sum();
            lean[group.item.stop] += net * self.truck.products[group.item.product].weight;
        }
        self.truck.excess(&lean)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problems::truck::samples::tiny_truck;
    use crate::search::Random;

    fn cost(sharing: &Sharing, shares: &Shares) -> Option<f64> {
        let mut cost = sharing.excess(shares);
        for (bay, room) in sharing.rooms.iter().enumerate() {
            let (mut volume, mut weight) = (0.0, 0);
            for (group, counts) in sharing
                .groups
                .iter()
                .zip(shares)
                .filter(|(_, counts)| counts[bay] > 0)
            {
                let product = &sharing.truck.products[group.item.product];
                volume += product.volume() * counts[bay] as f64;
                weight += product.weight * counts[bay] as i64;
                cost += (group.prices[bay]? * counts[bay]) as f64;
            }
            if volume > room.volume || weight > room.weight {
                return None;
            }
        }
        Some(cost)
    }

    /// Sends each box in turn to every bay.
    fn cheapest(sharing: &Sharing, shares: &mut Shares) -> Option<f64> {
        let unfinished = (0..shares.len())
            .find(|&group| shares[group].iter().sum::<usize>() < sharing.groups[group].count);
        let Some(group) = unfinished else {
            return cost(sharing, shares);
        };
        let costs = (0..sharing.rooms.len()).filter_map(|bay| {
            shares[group][bay] += 1;
            let cost = cheapest(sharing, shares);
            shares[group][bay] -= 1;
            cost
        });
        costs.reduce(f64::min)
    }

    #[test]
    fn with_no_start_the_model_reaches_the_optimum_of_enumeration() {
        let mut random = Random::new(2);
        let (mut costly, mut impossible) = (0, 0);
        for _ in 0..100 {
            let (truck, document) = tiny_truck(&mut random);
            let mut groups = Vec::new();
            for (product, ordered) in truck.products.iter().enumerate() {
                for order in &ordered.orders {
                    let prices = truck
                        .bays
                        .iter()
                        .map(|_| random.chance(0.9).then(|| random.below(3)))
                        .collect();
                    groups.push(Group {
                        item: Item {
                            product,
                            stop: order.stop,
                        },
                        count: order.quantity,
                        prices,
                    });
                }
            }
            let rooms = truck
                .bays
                .iter()
                .map(|bay| Room {
                    volume: 0.77 * bay.volume(),
                    weight: random.within(3..=12) * 1_000_000,
                })
                .collect();
            let lean = truck
                .stops
                .iter()
                .map(|_| random.within(-2..=2) * 1_000_000)
                .collect();
            let sharing = Sharing {
                truck: &truck,
                groups,
                rooms,
                lean,
            };
            let expected = cheapest(
                &sharing,
                &mut vec![vec![0; truck.bays.len()]; sharing.groups.len()],
            );
            match (sharing.solve(None, &Budget::of_work(u64::MAX)), expected) {
                (Some(shares), Some(least)) => {
                    assert!(
                        (cost(&sharing, &shares).unwrap() - least).abs() < 1e-6,
                        "{document}"
                    );
                    costly += usize::from(least > 0.0);
                }
                (None, None) => impossible += 1,
                _ => panic!("enumeration gives {expected:?}: {document}"),
            }
        }
        assert!(costly >= 20 && impossible >= 5, "{costly} {impossible}");
    }
}
