//! Turns the engine's turns into events.

use std::cmp::Reverse;

use crate::engines::rectangles::{Decision, Engine, Load, Method};
use crate::problems::unloading::Unloading;
use crate::problems::unloading::methods::Event;
use crate::search::Tracer;

pub struct TurnTrace<'a> {
    load: &'a Load,
    tracer: &'a Tracer<Unloading>,
    has_replayed: bool,
}

impl<'a> TurnTrace<'a> {
    pub fn new(load: &'a Load, tracer: &'a Tracer<Unloading>) -> Self {
        Self {
            load,
            tracer,
            has_replayed: false,
        }
    }

    pub fn record(&mut self, engine: &Engine, decision: &Decision) {
        if !self.tracer.is_on() {
            return;
        }
        if engine.method() == Method::Greedy && !self.has_replayed {
            self.has_replayed = true;
            self.replay(engine);
        }
        let event = || Event::Turn { engine, decision };
        match decision {
            Decision::Undecided => self.tracer.step(event),
            _ => self.tracer.milestone(event),
        }
    }

    /// The greedy packer's best pass, piece by piece.
    fn replay(&self, engine: &Engine) {
        let layout = engine.progress();
        let mut order: Vec<usize> = (0..layout.len())
            .filter(|&piece| layout[piece].is_some())
            .collect();
        order.sort_by_key(|&piece| {
            (
                Reverse(self.load.pieces[piece].stop),
                layout[piece].map(|spot| (spot.y, spot.x)),
            )
        });
        let mut so_far = vec![None; layout.len()];
        for piece in order {
            so_far[piece] = layout[piece];
            self.tracer.step(|| Event::SlidIn {
                piece,
                layout: &so_far,
            });
        }
    }
}
