//! Bounds from the unloading engine. With stability ignored, a strip under a ceiling is a floor to unload, so a
//! height that the engine refutes is too low for any stack, on the grid or off it.

use super::{KEEP, TRIAL};
use crate::document::Scale;
use crate::engines::rectangles::{self as engine, Decision, Engine, Load};
use crate::problems::strip::piece::{self, Piece, Spot};
use crate::problems::strip::run::Run;
use crate::problems::strip::sketch::Sketch;
use crate::search::Budget;
use crate::show::Step;
use crate::show::scene::Ink;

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
            None => Engine::new(&self.load(run, height), run.gate.rng()),
        };
        let shown = run.strip.upward.length(height);
        match engine.run(slice) {
            Decision::Undecided => {
                self.open.truncate(1);
                self.open.insert(0, (height, engine));
                None
            }
            Decision::Refuted(_) => {
                run.bound(height + 1, "trial-height", false);
                run.tracer.milestone(|| {
                    let sentence = text!(
                        "Even if nothing could fall, the items would not fit in order under {shown}, so the bound rises.",
                        "Mesmo que nada pudesse cair, os itens não caberiam em ordem sob {shown}, e o limitante sobe."
                    );
                    Step::new(TRIAL, sentence, run.sketch(&run.best).bound(run.lower).scene)
                });
                Some(false)
            }
            Decision::Fits(found) => {
                let spots = self.dropped(run, &found);
                self.fits = piece::height(&spots);
                let source = || {
                    text!(
                        "The items fit under a trial height of {shown}",
                        "Os itens cabem sob uma altura de teste de {shown}"
                    )
                };
                if !run.improve(&spots, KEEP, source) {
                    run.tracer.milestone(|| {
                        let sentence = text!(
                            "The items fit in order under {shown}, but this stack falls, when full or after a stop.",
                            "Os itens cabem em ordem sob {shown}, mas esta pilha cai, completa ou após uma parada."
                        );
                        Step::new(TRIAL, sentence, Sketch::new(run.strip, &spots, height).level(height, Ink::Muted).forces().scene)
                    });
                }
                Some(true)
            }
        }
    }

    fn load(&self, run: &Run, height: i64) -> Load {
        let [across, upward] = self.factors;
        let pieces = run.pieces.iter().map(|piece| engine::Piece {
            width: piece.width * across,
            height: piece.height * upward,
            stop: piece.stop,
            may_turn: piece.turned.is_some(),
        });
        Load {
            width: run.columns * across,
            height: height * upward,
            pieces: pieces.collect(),
        }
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
