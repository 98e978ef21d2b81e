//! `auto`: towers at once, then rounds of growing length in which three searches lower the stack and two raise
//! the bound, until they meet or time runs out. It is not in the thesis.

mod annealing;
mod beam_search;

mod evaluation;
mod finer_grids;
mod grid_search;
mod headroom;
mod settings;
mod skyline;
mod tiers;
mod towers;
mod trial_heights;

use super::events::{Auto, Event, Source};
use super::run::Run;
use crate::problems::strip::piece::{Piece, orientations};
use crate::problems::strip::stability::{Stability, Undecided};
use crate::search::{Random, Strategy};
use annealing::Annealing;
use beam_search::BeamSearch;
use evaluation::{Evaluation, Typical};

use settings::SETTINGS;
use std::cmp::Reverse;
use tiers::Tiers;

pub use grid_search::GridSearch;
pub use trial_heights::TrialHeights;

pub fn strategies(copies: usize) -> &'static [Strategy] {
    if copies <= SETTINGS.trials.most_for_proofs {
        &[Strategy::Prove, Strategy::Find]
    } else {
        &[Strategy::Find]
    }
}

pub fn solve(run: &mut Run) {
    start(run);
    if !run.is_over() {
        take_turns(run);
    }
    if run.lower >= run.upper && run.lower_anywhere < run.upper {
        finer_grids::search(run);
    }
}

fn take_turns(run: &mut Run) {
    let count = run.pieces.len();
    let has_one_stop = run
        .pieces
        .iter()
        .all(|piece| piece.stop == run.pieces[0].stop);
    let must_stand = run.strip.stability != Stability::None;
    let is_narrow = (run.columns as f64 / Typical::of(&run.pieces).width).min(count as f64)
        <= SETTINGS.beam.most_abreast;
    let strategy = run.gate.options().strategy;
    let (finds, proves) = (strategy != Strategy::Prove, strategy != Strategy::Find);
    let mut tiers = (finds && must_stand).then(|| Tiers::new(run)).flatten();
    let mut annealing =
        (finds && has_one_stop).then(|| Annealing::new(&run.pieces, run.gate.rng()));
    let mut beams = (finds && is_narrow && (must_stand || !has_one_stop)).then(|| Beams::new(run));
    let mut trials =
        (proves && count <= SETTINGS.trials.most_pieces).then(|| TrialHeights::new(run));
    let mut grid = proves
        .then(|| GridSearch::new(run.strip, run.tracer.clone()))
        .flatten();
    let mut slice = SETTINGS.rounds.first_slice;
    while !run.is_over() {
        let work_before = run.budget.work_done();
        if let Some(tiers) = &mut tiers {
            tiers.advance(run, slice);
        }
        if let Some(annealing) = &mut annealing {
            annealing.advance(run, slice);
        }
        if let Some(beams) = &mut beams {
            beams.advance(run, slice);
        }
        if let Some(trials) = &mut trials {
            trials.advance(
                run,
                if count <= SETTINGS.trials.most_for_proofs {
                    slice
                } else {
                    slice / SETTINGS.trials.large_divisor
                },
            );
        }
        if let Some(grid) = &mut grid {
            let is_only_proof = trials.as_ref().is_none_or(|trials| !trials.is_useful(run));
            let factor = SETTINGS.grid.slice_factor;
            search_grid(
                run,
                grid,
                if is_only_proof {
                    slice * factor
                } else {
                    slice / factor
                },
            );
        }
        if run.budget.work_done() == work_before {
            // No search that suits this instance has anything left to try.
            return;
        }
        slice = (slice + slice / SETTINGS.rounds.growth_divisor)
            .min(run.budget.work_left() / SETTINGS.rounds.slices_left)
            .max(SETTINGS.rounds.first_slice);
    }
    // A proof that holds off the grid too is worth one more try.
    if let Some(trials) = &mut trials {
        trials.descend(run, SETTINGS.trials.last_slices * slice);
    }
}

fn start(run: &mut Run) {
    run.add_simple_bounds();
    run.tracer
        .milestone(|| Event::Auto(Auto::BoundBySizes { bound: run.lower }));
    for pieces in orientations(&run.pieces) {
        let spots = towers::build(&pieces, run.columns, run.lower - 1, &run.budget);
        run.improve(&spots, Source::Towers);
        if run.is_over() {
            break;
        }
    }
}

/// Beam searches, each as wide as its slice allows, and each with slightly different prices.
struct Beams {
    pieces: Vec<Piece>,
    random: Random,
    /// What a whole search costs for each stack that it keeps.
    work_per_width: u64,
}

impl Beams {
    fn new(run: &mut Run) -> Self {
        let (count, beam) = (run.pieces.len() as u64, &SETTINGS.beam);
        Self {
            pieces: run.pieces.clone(),
            random: run.gate.rng(),
            work_per_width: count
                * (beam.work_per_level + count.min(beam.most_waiting) / beam.waiting_per_work),
        }
    }

    fn advance(&mut self, run: &mut Run, work: u64) {
        let slice = run.budget.capped(work);
        let width = (work / self.work_per_width).clamp(1, SETTINGS.beam.widest);
        let shuffling = 1 + self.pieces.len() as u64 / SETTINGS.beam.shuffled_per_work;
        while run.lower < run.upper && slice.spend(shuffling) {
            // Each stage of a long list should see a fair sample of its stop.
            self.random.shuffle(&mut self.pieces);
            self.pieces.sort_by_key(|piece| Reverse(piece.stop));
            let evaluation = Evaluation::new(&self.pieces, run.columns, &mut self.random);
            if let Some(spots) =
                BeamSearch::new(run, &evaluation, width as usize).find(&self.pieces)
            {
                run.improve(&spots, Source::BeamSearch);
            }
            if slice.fraction_used() > SETTINGS.beam.restart_before {
                break;
            }
        }
    }
}

/// Tries heights from the bound up, where pruning is strongest, and then from the best plan down.
fn search_grid(run: &mut Run, grid: &mut GridSearch, work: u64) {
    for from_below in [true, false] {
        let slice = run.budget.capped(work / 2);
        let mut stride = 1;
        while run.lower < run.upper {
            let ceiling = if from_below {
                (run.lower + stride).min(run.upper) - 1
            } else {
                run.upper - 1
            };
            match grid.find(ceiling, &slice) {
                Ok(Some(spots)) => {
                    if !run.improve(&spots, Source::GridSearch) {
                        break;
                    }
                    stride = 1;
                }
                Ok(None) => {
                    run.bound(ceiling + 1, "grid-search", true);
                    stride *= 2;
                    run.tracer.milestone(|| {
                        Event::Auto(Auto::GridExhausted {
                            best: &run.best,
                            ceiling,
                            bound: run.lower,
                        })
                    });
                }
                Err(Undecided) => break,
            }
        }
    }
}
