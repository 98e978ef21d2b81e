//! `auto`: towers at once, then rounds of growing length in which two searches lower the stack and two raise
//! the bound, until they meet or time runs out.

mod annealing;
mod beam_search;
mod columns;
mod grid_search;
mod guide;
mod headroom;
mod skyline;
mod trial_heights;

use super::piece::{Piece, orientations};
use super::run::Run;
use super::stability::{Stability, Undecided};
use crate::search::{Random, Strategy};
use crate::show::Step;
use annealing::Annealing;
use beam_search::BeamSearch;
use grid_search::GridSearch;
use guide::{Guide, Typical};
use std::cmp::Reverse;
use trial_heights::TrialHeights;

/// Lines of the pseudocode.
const BOUND: usize = 0;
const TOWERS: usize = 1;
const FILL: usize = 3;
const KEEP: usize = 4;
const TRIAL: usize = 5;
const DROP: usize = 6;
const EXHAUST: usize = 7;

/// The work of one search in the first round.
const FIRST_SLICE: u64 = 1000;
/// About 100 MB of stacks.
const WIDEST_BEAM: u64 = 4000;
/// With more typical pieces than this side by side, skylines are too long for the beam search.
const MOST_ABREAST: f64 = 300.0;
/// The unloading engine is left out above the first count, and seldom refutes anything above the second.
const MOST_FOR_TRIALS: usize = 200;
const MOST_FOR_PROOFS: usize = 30;

pub fn strategies(copies: usize) -> &'static [Strategy] {
    if copies <= MOST_FOR_PROOFS {
        &[Strategy::Prove, Strategy::Find]
    } else {
        &[Strategy::Find]
    }
}

pub fn solve(run: &mut Run) {
    start(run);
    if run.is_over() {
        return;
    }
    let count = run.pieces.len();
    let has_one_stop = run
        .pieces
        .iter()
        .all(|piece| piece.stop == run.pieces[0].stop);
    let must_stand = run.strip.stability != Stability::None;
    let is_narrow =
        (run.columns as f64 / Typical::of(&run.pieces).width).min(count as f64) <= MOST_ABREAST;
    let strategy = run.gate.options().strategy;
    let (finds, proves) = (strategy != Strategy::Prove, strategy != Strategy::Find);
    let mut annealing =
        (finds && has_one_stop).then(|| Annealing::new(&run.pieces, run.gate.rng()));
    let mut beams = (finds && is_narrow && (must_stand || !has_one_stop)).then(|| Beams::new(run));
    let mut trials = (proves && count <= MOST_FOR_TRIALS).then(|| TrialHeights::new(run));
    let mut grid = proves.then(|| GridSearch::new(run)).flatten();
    let mut slice = FIRST_SLICE;
    while !run.is_over() {
        let work_before = run.budget.work_done();
        if let Some(annealing) = &mut annealing {
            annealing.advance(run, slice);
        }
        if let Some(beams) = &mut beams {
            beams.advance(run, slice);
        }
        if let Some(trials) = &mut trials {
            trials.advance(
                run,
                if count <= MOST_FOR_PROOFS {
                    slice
                } else {
                    slice / 8
                },
            );
        }
        if let Some(grid) = &mut grid {
            // While trials go on, they are the likelier proof.
            let is_last_hope = trials.as_ref().is_none_or(|trials| !trials.is_useful(run));
            search_grid(run, grid, if is_last_hope { 2 * slice } else { slice / 2 });
        }
        if run.budget.work_done() == work_before {
            // No search that suits this instance has anything left to try.
            return;
        }
        // A beam search that is cut short gives nothing, so slices shrink towards the end.
        slice = (slice + slice / 2)
            .min(run.budget.work_left() / 4)
            .max(FIRST_SLICE);
    }
    // A proof that holds off the grid too is worth one more try.
    if let Some(trials) = &mut trials {
        trials.descend(run, 4 * slice);
    }
}

fn start(run: &mut Run) {
    run.add_simple_bounds();
    run.tracer.milestone(|| {
        let bound = run.strip.upward.length(run.lower);
        let sentence = text!(
            "By their sizes alone, the items need a height of at least {bound}.",
            "Só pelas dimensões, os itens precisam de uma altura de pelo menos {bound}."
        );
        Step::new(BOUND, sentence, run.sketch(&[]).bound(run.lower).scene)
    });
    for pieces in orientations(&run.pieces) {
        let spots = columns::build(&pieces, run.columns, run.lower - 1, &run.budget);
        run.improve(&spots, TOWERS, || {
            text!(
                "Centred towers always stand",
                "Torres centralizadas sempre ficam de pé"
            )
        });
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
        let count = run.pieces.len() as u64;
        Self {
            pieces: run.pieces.clone(),
            random: run.gate.rng(),
            work_per_width: count * (4 + count.min(200) / 30),
        }
    }

    fn advance(&mut self, run: &mut Run, work: u64) {
        let slice = run.budget.capped(work);
        let width = (work / self.work_per_width).clamp(1, WIDEST_BEAM);
        while run.lower < run.upper && slice.spend(1 + self.pieces.len() as u64 / 5) {
            // Each stage of a long list should see a fair sample of its stop.
            self.random.shuffle(&mut self.pieces);
            self.pieces.sort_by_key(|piece| Reverse(piece.stop));
            let guide = Guide::new(&self.pieces, run.columns, 0.5, &mut self.random);
            if let Some(spots) = BeamSearch::new(run, &guide, width as usize).find(&self.pieces) {
                run.improve(&spots, KEEP, || {
                    text!(
                        "The skyline search has placed every item",
                        "A busca pelo contorno colocou todos os itens"
                    )
                });
            }
            if slice.fraction_used() > 0.5 {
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
            match grid.find(run, ceiling, &slice) {
                Ok(Some(spots)) => {
                    if !run.improve(&spots, KEEP, || {
                        text!(
                            "The search of the grid has found a stack",
                            "A busca na malha achou uma pilha"
                        )
                    }) {
                        break;
                    }
                    stride = 1;
                }
                Ok(None) => {
                    run.bound(ceiling + 1, "grid-search", true);
                    stride *= 2;
                    run.tracer.milestone(|| {
                        let height = run.strip.upward.length(ceiling);
                        let sentence = text!(
                            "No stack on the grid stands under {height}, so the bound rises.",
                            "Nenhuma pilha na malha fica de pé sob {height}, e o limitante sobe."
                        );
                        Step::new(
                            EXHAUST,
                            sentence,
                            run.sketch(&run.best).bound(run.lower).scene,
                        )
                    });
                }
                Err(Undecided) => break,
            }
        }
    }
}
