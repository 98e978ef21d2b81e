//! A plan for a load that does not fit, leaving behind as little area as can be found, and nothing that must be loaded.
//!
//! The greedy packer gives the first, less what is over the weight limit. Then two searches take turns. A beam that may
//! give pieces up looks for a fuller plan. And the engine is asked whether the rest fits without some smaller set of
//! pieces: most such questions are easy and a few are very hard, so each pass has more work for one than the last.

use std::collections::{BTreeMap, BTreeSet};

use super::oracle::{Fit, Oracle};
use super::settings::SETTINGS;
use crate::engines::rectangles::{Fullest, Greedy, Layout};
use crate::problems::common::Weight;
use crate::problems::unloading::Unloading;
use crate::search::{Budget, Random};

pub struct PartialLoad<'a> {
    problem: &'a Unloading,
    random: Random,
    /// `None` until one holds all that must be loaded.
    layout: Option<Layout>,
    /// The pieces that may stay behind, the smallest first, and copies together.
    optional: Vec<usize>,
    /// The most work that each set to leave behind has had. A refuted one counts as having had all.
    asked: BTreeMap<Vec<usize>, u64>,
    /// For a question in this pass.
    work: u64,
    /// The sets that this pass has yet to ask about, the next one last.
    queue: Vec<Vec<usize>>,
    /// Whether this pass has met a question that more work might settle.
    is_open: bool,
    beam: Option<Fullest>,
    /// The work that the beam is due for the questions so far.
    beams_turn: u64,
}

impl<'a> PartialLoad<'a> {
    pub fn new(problem: &'a Unloading, mut random: Random, budget: &Budget) -> Self {
        let load = &problem.load;
        let mut greedy = Greedy::new(load, Random::new(random.bits()));
        let work = SETTINGS.greedy_work + SETTINGS.greedy_work_per_piece * load.pieces.len() as u64;
        greedy.run(&budget.capped(work), budget);
        let mut layout = greedy.best().clone();
        lighten(problem, &mut layout);
        let mut optional: Vec<usize> = (0..load.pieces.len())
            .filter(|&piece| !problem.must_load(piece))
            .collect();
        optional.sort_by_key(|&piece| (load.pieces[piece].area(), problem.kind_of(piece)));
        let must_load = |piece| problem.must_load(piece);
        Self {
            // The beam knows nothing of weight.
            beam: Fullest::new(load, &must_load, Random::new(random.bits()))
                .filter(|_| !problem.are_too_heavy(0..load.pieces.len())),
            beams_turn: work,
            problem,
            random,
            layout: is_allowed(problem, &layout).then_some(layout),
            optional,
            asked: BTreeMap::new(),
            work: SETTINGS.first_work_per_piece * load.pieces.len() as u64,
            queue: Vec::new(),
            is_open: true,
        }
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.layout.as_ref()
    }

    /// Whether it is proven that the pieces which must be loaded do not fit by themselves.
    pub fn is_blocked(&self) -> bool {
        self.asked.get(&self.optional) == Some(&u64::MAX)
    }

    /// Gives one search a turn, and says whether there was anything to try.
    pub fn improve(&mut self, conflict: &[usize], oracle: &mut Oracle, budget: &Budget) -> bool {
        let work = std::mem::take(&mut self.beams_turn);
        if let Some(beam) = self
            .beam
            .as_mut()
            .filter(|beam| work > 0 && !beam.is_exhausted())
        {
            let found = beam.run(self.layout.as_ref(), &budget.capped(work));
            if let Some(found) = found {
                self.offer(found, conflict, budget);
            }
            return budget.spend(1);
        }
        let start = budget.work_done();
        let has_asked = self.ask(conflict, oracle, budget);
        self.beams_turn = SETTINGS.beam_factor * (budget.work_done() - start);
        has_asked
    }

    /// Takes a layout that keeps the rules of the floor, if it is allowed and the fullest so far.
    pub fn offer(&mut self, mut layout: Layout, conflict: &[usize], budget: &Budget) {
        lighten(self.problem, &mut layout);
        let is_fuller = |known: &Layout| self.area_left(&layout) < self.area_left(known);
        if is_allowed(self.problem, &layout) && self.layout.as_ref().is_none_or(is_fuller) {
            self.take(layout, conflict, budget);
        }
    }

    fn take(&mut self, layout: Layout, conflict: &[usize], budget: &Budget) {
        (self.layout, self.is_open) = (Some(layout), false);
        self.fill_queue(conflict, budget);
    }

    fn area_left(&self, layout: &Layout) -> i128 {
        let pieces = self.problem.load.pieces.iter().zip(layout);
        pieces
            .filter(|(_, spot)| spot.is_none())
            .map(|(piece, _)| piece.area())
            .sum()
    }

    /// Asks one question, and says whether there was one to ask. A single piece helps only if it is in the conflict.
    fn ask(&mut self, conflict: &[usize], oracle: &mut Oracle, budget: &Budget) -> bool {
        let count = self.problem.load.pieces.len();
        let left = loop {
            match self.queue.pop() {
                Some(left) if self.asked.get(&left).is_none_or(|&work| work < self.work) => {
                    break left;
                }
                Some(left) => self.is_open |= self.asked[&left] != u64::MAX,
                None if std::mem::take(&mut self.is_open) => {
                    self.work =
                        (self.work.saturating_mul(SETTINGS.way_out_growth)).min(u64::MAX / 2);
                    self.fill_queue(conflict, budget);
                }
                None => return false,
            }
            if !budget.spend(1) {
                return false;
            }
        };
        budget.spend(1 + count as u64 / 20);
        let mut is_left = vec![false; count];
        left.iter().for_each(|&piece| is_left[piece] = true);
        let loaded: Vec<usize> = (0..count).filter(|&piece| !is_left[piece]).collect();
        let known = self.layout.as_ref().map(|layout| self.area_left(layout));
        let modesty = known.map_or(1.0, |known| self.area_of(&left) as f64 / known as f64);
        let work = self.work as f64 * libm::pow(modesty, SETTINGS.modesty_power);
        let fit = oracle.fits(&loaded, &budget.capped((work as u64).max(1)));
        match fit {
            Fit::Yes(spots) => {
                let mut layout = vec![None; count];
                for (piece, spot) in loaded.into_iter().zip(spots) {
                    layout[piece] = Some(spot);
                }
                self.take(layout, conflict, budget);
            }
            Fit::No => drop(self.asked.insert(left, u64::MAX)),
            Fit::Undecided => {
                self.is_open = true;
                self.asked.insert(left, self.work);
            }
        }
        true
    }

    /// Lists sets of less area than the way out leaves, the boldest last.
    fn fill_queue(&mut self, conflict: &[usize], budget: &Budget) {
        let problem = self.problem;
        budget.spend(2 + self.optional.len() as u64);
        let Some(layout) = &self.layout else {
            self.queue = vec![self.optional.clone()];
            return;
        };
        let (left, aboard): (Vec<usize>, Vec<usize>) = self
            .optional
            .iter()
            .partition(|&&piece| layout[piece].is_none());
        let (area, least) = (self.area_of(&left), (-problem.load.slack()).max(1));
        let smaller = |pieces: &[usize], than: i128| {
            pieces.partition_point(|&piece| problem.load.pieces[piece].area() < than)
        };
        let mut sets = Vec::new();
        // One piece goes after all, or a smaller one stays in its place.
        for piece in self
            .sample(&left, SETTINGS.most_exchanged)
            .into_iter()
            .filter(|_| (2..=SETTINGS.most_left_to_exchange).contains(&left.len()))
        {
            let rest: Vec<usize> = left
                .iter()
                .copied()
                .filter(|&other| other != piece)
                .collect();
            let end = smaller(&aboard, self.area_of(&[piece]));
            for substitute in self.sample(&aboard[..end], SETTINGS.most_substitutes) {
                sets.push([&rest[..], &[substitute]].concat());
            }
            sets.push(rest);
        }
        for part in SETTINGS.parts_kept {
            sets.push(self.largest_within(least + ((area - 1 - least) as f64 * part) as i128));
        }
        let culprits: BTreeSet<_> = conflict
            .iter()
            .map(|&piece| problem.kind_of(piece))
            .collect();
        let sized = &self.optional[smaller(&self.optional, least)..];
        let mut singles = sized[..smaller(sized, area)].to_vec();
        singles.retain(|&piece| culprits.contains(&problem.kind_of(piece)));
        let singles = self.sample(&singles, SETTINGS.most_singles);
        sets.extend(singles.into_iter().rev().map(|piece| vec![piece]));
        sets.retain(|set| (least..area).contains(&self.area_of(set)));
        self.queue = sets;
    }

    /// The first copy of each kind, or of so many kinds spread over the sizes.
    fn sample(&mut self, pieces: &[usize], most: usize) -> Vec<usize> {
        let kinds = pieces.chunk_by(|&a, &b| self.problem.kind_of(a) == self.problem.kind_of(b));
        let stride = kinds.clone().count().div_ceil(most).max(1);
        let chosen = kinds.skip(self.random.below(stride)).step_by(stride);
        chosen.map(|copies| copies[0]).collect()
    }

    /// Pieces of at most this area in all. They are mostly large, since small ones fill gaps.
    fn largest_within(&mut self, mut area: i128) -> Vec<usize> {
        let mut set = Vec::new();
        for &piece in self.optional.iter().rev() {
            let own = self.problem.load.pieces[piece].area();
            if own <= area && self.random.chance(SETTINGS.chance_of_leaving) {
                area -= own;
                set.push(piece);
            }
        }
        set
    }

    fn area_of(&self, pieces: &[usize]) -> i128 {
        pieces
            .iter()
            .map(|&piece| self.problem.load.pieces[piece].area())
            .sum()
    }
}

fn is_allowed(problem: &Unloading, layout: &Layout) -> bool {
    (0..layout.len()).all(|piece| layout[piece].is_some() || !problem.must_load(piece))
}

/// Keeps what must be loaded, then the pieces with the most area for their weight, for as long as the limit allows.
fn lighten(problem: &Unloading, layout: &mut Layout) {
    let mut loaded: Vec<usize> = (0..layout.len())
        .filter(|&piece| layout[piece].is_some())
        .collect();
    if !problem.are_too_heavy(loaded.iter().copied()) {
        return;
    }
    let density = |piece: usize| match problem.must_load(piece) {
        true => 0.0,
        false => problem.weight_of(piece).to_f64() / problem.load.pieces[piece].area() as f64,
    };
    loaded.sort_by(|&a, &b| density(a).total_cmp(&density(b)));
    let mut total = Weight::default();
    for piece in loaded {
        if problem.bears(total + problem.weight_of(piece)) {
            total = total + problem.weight_of(piece);
        } else {
            layout[piece] = None;
        }
    }
}
