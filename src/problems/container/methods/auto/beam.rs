//! Beam search over blocks, which judges each partial load by its greedy completion.

use crate::problems::container::Container;
use crate::problems::container::methods::Event;
use crate::problems::container::methods::blocks::{Loader, Packing, Space};
use crate::problems::container::methods::cargo::volume_of;
use crate::problems::container::plan::order_by;
use crate::search::Tracer;
use rustc_hash::FxHashSet;

/// What a greedy completion came to.
#[derive(Clone, Copy)]
struct Completion {
    value: f64,
    contents: u64,
}

struct Child {
    parent: usize,
    block: u32,
    completion: Completion,
}

/// The most valuable load found from `root`. It ends early once a load takes every box, or is worth `enough`.
pub fn search(
    loader: &mut Loader,
    root: Packing,
    width: usize,
    enough: f64,
    tracer: &Tracer<Container>,
) -> Packing {
    let mut best = root.clone();
    loader.complete(&mut best);
    let completion = |packing: &Packing| Completion {
        value: packing.value,
        contents: packing.contents,
    };
    let mut level = vec![(root, completion(&best))];
    let (mut trial, mut children) = (Packing::default(), Vec::new());
    let (mut spaces, mut blocks): (Vec<Option<Space>>, Vec<u32>) = (Vec::new(), Vec::new());
    let is_done = |best: &Packing| best.stock.is_empty() || best.value >= enough;
    for depth in 1.. {
        if width == 0 || level.is_empty() || is_done(&best) {
            break;
        }
        // While there are few loads, each gets more children.
        let wanted = (width * width / level.len()).max(2);
        spaces.clear();
        children.clear();
        for (parent, (packing, known)) in level.iter_mut().enumerate() {
            spaces.push(loader.advance(packing, wanted));
            let Some(space) = &spaces[parent] else {
                continue;
            };
            blocks.clear();
            blocks.extend(loader.choices().iter().map(|choice| choice.block));
            for (place, &block) in blocks.iter().enumerate() {
                // The first child is the one that the parent's own completion took.
                let mut own = *known;
                if place > 0 {
                    trial.clone_from(packing);
                    loader.place(&mut trial, space, block);
                    loader.complete(&mut trial);
                    own = completion(&trial);
                    if trial.value > best.value || trial.stock.is_empty() {
                        std::mem::swap(&mut best, &mut trial);
                    }
                    if is_done(&best) || !loader.may_go_on() {
                        return best;
                    }
                }
                children.push(Child {
                    parent,
                    block,
                    completion: own,
                });
            }
        }
        let order = order_by(children.len(), |index| {
            [
                -(children[index].completion.value.to_bits() as i64),
                0,
                0,
                0,
                0,
            ]
        });
        // Loads whose completions hold the same boxes are nearly always the same load.
        let mut seen = FxHashSet::default();
        let ranked = order.into_iter().map(|index| &children[index]);
        let distinct = ranked.filter(|child| seen.insert(child.completion.contents));
        let grow = |child: &Child| {
            let mut packing = level[child.parent].0.clone();
            loader.place(&mut packing, spaces[child.parent].as_ref()?, child.block);
            Some((packing, child.completion))
        };
        level = distinct.take(width).filter_map(grow).collect();
        if let Some((leader, _)) = level.first() {
            tracer.step(|| {
                let (catalogue, cargo) = (loader.catalogue, loader.catalogue.cargo);
                let volume = cargo.volume_in(&best.load(catalogue));
                Event::BeamLevel {
                    width,
                    depth,
                    tried: children.len(),
                    kept: level.len(),
                    boxes: cargo.stowed(&leader.load(catalogue), 0),
                    completed_fill: 100.0 * volume / volume_of(cargo.room),
                }
            });
        }
    }
    best
}
