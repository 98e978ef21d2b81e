//! Bounds from the unloading engine. With stability ignored, a strip under a ceiling is a floor to unload, so a
//! height that the engine refutes is too low for any stack, on the grid or off it.

use crate::document::Scale;
use crate::engines::rectangles::{self as engine, Decision, Engine, Load};
use crate::problems::strip::methods::events::{Auto, Event, Source};
use crate::problems::strip::methods::run::Run;
use crate::problems::strip::piece::{self, Piece, Spot};
use crate::search::Budget;

pub struct TrialHeights {
    /// The engine needs one unit for both axes if a piece can turn. These are its units per step of x and of y.
    factors: [i64; 2],
    /// The lowest height known to fit without stability.
    fits: i64,
    /// How far above the bound the next trial from below is.
    stride: i64,
    /// Undecided trials: one near the bound, and one just under the best height.
    open: Vec<(i64, Engine)>,
}

impl TrialHeights {
    pub fn new(run: &Run) -> Self {
        let steps = [run.strip.across.step(), run.strip.upward.step()];
        let turns = run.pieces.iter().any(|piece| piece.turned.is_some());
        let factors = if turns {
            steps.map(|step| Scale::of(steps).steps(step))
        } else {
            [1, 1]
        };
        Self {
            factors,
            fits: i64::MAX,
            stride: 1,
            open: Vec::new(),
        }
    }

    /// Whether more trials could raise the bound.
    pub fn is_useful(&self, run: &Run) -> bool {
        run.lower_anywhere < self.fits.min(run.upper)
    }

    pub fn advance(&mut self, run: &mut Run, work: u64) {
        let slice = run.budget.capped(work / 2);
        while self.is_useful(run) {
            let height = (run.lower_anywhere + self.stride)
                .min(self.fits)
                .min(run.upper)
                - 1;
            match self.try_height(run, height, &slice) {
                Some(true) => self.stride = (self.stride / 2).max(1),
                Some(false) => self.stride = self.stride.saturating_mul(2).min(run.upper),
                None => {
                    self.stride = (self.stride / 2).max(1);
                    break;
                }
            }
        }
        self.descend(run, work / 2);
    }

    /// Tries the heights just under the best that is known to fit.
    pub fn descend(&mut self, run: &mut Run, work: u64) {
        let slice = run.budget.capped(work);
        while self.is_useful(run)
            && self
                .try_height(run, self.fits.min(run.upper) - 1, &slice)
                .is_some()
        {}
    }

    /// Whether the pieces fit, if that is decided in time.
    fn try_height(&mut self, run: &mut Run, height: i64, slice: &Budget) -> Option<bool> {
        slice.spend(1).then_some(())?;
        let mut engine = match self.open.iter().position(|trial| trial.0 == height) {
            Some(index) => self.open.remove(index).1,
            None => self.engine(run, height),
        };

        match engine.run(slice) {
            Decision::Undecided => {
                self.open.truncate(1);
                self.open.insert(0, (height, engine));
                None
            }
            Decision::Refuted(_) => {
                run.bound(height + 1, "trial-height", false);
                run.tracer.milestone(|| {
                    Event::Auto(Auto::TrialRefuted {
                        best: &run.best,
                        height,
                        bound: run.lower,
                    })
                });
                Some(false)
            }
            Decision::Fits(found) => {
                let spots = self.dropped(run, &found);
                self.fits = piece::height(&spots);
                if !run.improve(&spots, Source::TrialHeight(height)) {
                    run.tracer.milestone(|| {
                        Event::Auto(Auto::TrialFalls {
                            spots: &spots,
                            height,
                        })
                    });
                }
                Some(true)
            }
        }
    }

    /// The exact search for the pieces under a ceiling, in order and with stability ignored.
    pub fn engine(&self, run: &mut Run, height: i64) -> Engine {
        let [across, upward] = self.factors;
        let pieces = run.pieces.iter().map(|piece| engine::Piece {
            width: piece.width * across,
            height: piece.height * upward,
            stop: piece.stop,
            may_turn: piece.turned.is_some(),
        });
        let load = Load {
            width: run.columns * across,
            height: height * upward,
            pieces: pieces.collect(),
        };
        Engine::new(&load, run.gate.rng())
    }

    /// The engine's plan with every piece moved left onto the grid and let fall. Widths are whole steps, so
    /// pieces that were side by side still are.
    fn dropped(&self, run: &Run, found: &[engine::Spot]) -> Vec<Spot> {
        let spot = |(&piece, found): (&Piece, &engine::Spot)| Spot {
            piece: piece.turn().filter(|_| found.turned).unwrap_or(piece),
            x: found.x / self.factors[0],
            y: found.y,
        };
        let mut spots: Vec<Spot> = run.pieces.iter().zip(found).map(spot).collect();
        spots.sort_by_key(|spot| spot.y);
        for index in 0..spots.len() {
            spots[index].y = spots[..index]
                .iter()
                .filter(|lower| lower.shares_x(&spots[index]))
                .map(Spot::top)
                .max()
                .unwrap_or(0);
        }
        spots
    }
}
