//! One greedy pass over blocks: into the space nearest a corner goes the block that ranks highest there.

use super::blocks::{Blocks, Catalogue, Loader, Packing, Recipe, Stock, Style, Turn};
use super::cargo::{Cargo, Load};
use super::{Action, Event};
use crate::problems::container::Container;
use crate::search::{Budget, Tracer};

/// `None` if the budget runs out before there is a plan.
pub fn load(cargo: &Cargo, budget: &Budget, tracer: &Tracer<Container>) -> Option<Vec<Load>> {
    let blocks = Blocks::build(cargo, &Recipe::GRIDS, budget);
    tracer.milestone(|| blocks.event());
    let catalogue = Catalogue::new(cargo, blocks);
    // Towards the front wall and the floor, as a person would load.
    let mut loader = Loader::new(&catalogue, Style::FROM_THE_FRONT, budget.clone());
    let (mut stock, mut loads) = (Stock::full(&catalogue), Vec::new());
    while !stock.is_empty() && loads.len() < cargo.fleet() {
        let mut packing = loader.empty(stock, cargo.room);
        let tell = |packing: &Packing, action: Action| {
            tracer.step(|| Event::Greedy {
                container: loads.len() as u32,
                boxes: cargo.stowed(&packing.load(&catalogue), loads.len()),
                action,
            });
        };
        tell(&packing, Action::Open);
        while loader.may_go_on() {
            let action = match loader.turn(&mut packing, 1) {
                Turn::Choose(space) => {
                    let block = loader.choices()[0].block;
                    let outline = loader.place(&mut packing, &space, block);
                    Action::Place {
                        space: space.cuboid(cargo),
                        block: outline.cuboid(cargo),
                        added: catalogue.block(block).boxes as usize,
                    }
                }
                Turn::Pass(space) => Action::Pass {
                    space: space.cuboid(cargo),
                },
                Turn::NextStop(stop) => Action::NextStop {
                    stop: cargo.stops[stop],
                },
                Turn::End => break,
            };
            tell(&packing, action);
        }
        let load = packing.load(&catalogue);
        if load.is_empty() {
            break;
        }
        loads.push(load);
        stock = packing.stock;
    }
    (cargo.container.count.is_some()
        || loads.iter().map(|load| load.len()).sum::<usize>() == cargo.boxes())
    .then_some(loads)
}
