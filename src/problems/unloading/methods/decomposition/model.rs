//! The one-dimensional contiguous bin packing model (1CBP): the paper's t(i, y) is a `Choice`.

use std::ops::Range;

use crate::engines::lp::{Model, Row, Size, Variable};
use crate::engines::rectangles::{Load, Spot, Y, normal_patterns};
use crate::problems::unloading::methods::Reason;
use crate::search::Budget;

/// Smaller than the LP's own limit, since a slow solve can be interrupted only every 1,000 pivots, and not at all in WebAssembly.
const MOST_NONZEROS: u64 = 150_000;

/// A piece at one y, turned or not.
#[derive(Clone, Copy)]
pub struct Choice {
    pub piece: usize,
    pub y: i64,
    pub turned: bool,
}

pub struct Slices {
    pub model: Model,
    /// By variable; each piece's come together, by rising y.
    pub choices: Vec<Choice>,
    pub of_piece: Vec<Range<Variable>>,
    /// Every y at which a piece may begin.
    pub levels: Vec<i64>,
}

impl Slices {
    pub fn new(load: &Load, with_objective: bool, budget: &Budget) -> Result<Self, Reason> {
        let (mut choices, mut of_piece) = (Vec::new(), Vec::new());
        for (index, piece) in load.pieces.iter().enumerate() {
            let first = choices.len();
            for y in normal_patterns(load, index, Y, budget).ok_or(Reason::TooManyPositions)? {
                let fitting = piece.turns().iter().filter(|&&turned| {
                    load.holds(piece, turned) && y + piece.size(turned)[Y] <= load.height
                });
                choices.extend(fitting.map(|&turned| Choice {
                    piece: index,
                    y,
                    turned,
                }));
            }
            of_piece.push(first..choices.len());
            if choices.len() as u64 > Size::LIMIT.variables {
                return Err(Reason::TooManyPositions);
            }
        }
        let mut levels: Vec<i64> = choices.iter().map(|choice| choice.y).collect();
        levels.sort_unstable();
        levels.dedup();
        let mut slices = Self {
            model: Model::default(),
            choices,
            of_piece,
            levels,
        };
        let size = Size {
            variables: slices.choices.len() as u64,
            rows: (load.pieces.len() + slices.levels.len()) as u64,
            nonzeros: slices
                .choices
                .iter()
                .map(|choice| 1 + slices.levels_crossed(load, choice).len() as u64)
                .sum(),
        };
        if size.is_too_large() || size.nonzeros > MOST_NONZEROS {
            return Err(Reason::ModelTooLarge(size));
        }
        slices.write_model(load, with_objective);
        Ok(slices)
    }

    pub fn levels_crossed(&self, load: &Load, choice: &Choice) -> Range<usize> {
        let end = choice.y + load.pieces[choice.piece].size(choice.turned)[Y];
        self.levels.partition_point(|&level| level < choice.y)
            ..self.levels.partition_point(|&level| level < end)
    }

    fn write_model(&mut self, load: &Load, with_objective: bool) {
        let mut stops: Vec<u32> = load.pieces.iter().map(|piece| piece.stop).collect();
        stops.sort_unstable();
        stops.dedup();
        let mut rows = vec![Vec::new(); self.levels.len()];
        for choice in &self.choices {
            let piece = &load.pieces[choice.piece];
            // The paper's (p + 1)(y + 1), over the floor's length so that the unit does not matter.
            let lateness = stops.partition_point(|&stop| stop <= piece.stop) as f64;
            let cost = lateness * (choice.y + 1) as f64 / load.height as f64;
            let variable = self.model.binary(if with_objective { cost } else { 0.0 });
            for level in self.levels_crossed(load, choice) {
                rows[level].push((variable, piece.size(choice.turned)[0] as f64));
            }
        }
        for variables in &self.of_piece {
            self.model.add(Row::equal(
                variables.clone().map(|variable| (variable, 1.0)),
                1.0,
            ));
        }
        for terms in rows {
            self.model.add(Row::at_most(terms, load.width as f64));
        }
    }

    /// The variable that each piece takes in a whole solution.
    pub fn chosen(&self, values: &[f64]) -> Vec<Variable> {
        (0..values.len())
            .filter(|&variable| values[variable] > 0.5)
            .collect()
    }

    /// The spots of the chosen variables, all at x = 0.
    pub fn spots(&self, chosen: &[Variable]) -> Vec<Spot> {
        chosen
            .iter()
            .map(|&variable| self.choices[variable])
            .map(|Choice { y, turned, .. }| Spot { x: 0, y, turned })
            .collect()
    }
}
