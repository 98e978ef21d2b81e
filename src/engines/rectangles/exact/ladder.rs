//! One coordinate in the order encoding: a literal for each "at least this much".

use batsat::Lit;

/// A range of the coordinate. Between two rungs lies no value worth trying.
#[derive(Clone, Copy)]
pub struct Rung {
    pub low: i64,
    pub high: i64,
}

/// Groups ascending values into about `most` rungs, or gives each its own if they are that few.
pub fn rungs_over(values: &[i64], most: usize) -> Vec<Rung> {
    let reach = if values.len() <= most {
        0
    } else {
        values[values.len() - 1] / most as i64
    };
    let mut rungs: Vec<Rung> = Vec::new();
    for &value in values {
        match rungs.last_mut() {
            Some(rung) if value - rung.low <= reach => rung.high = value,
            _ => rungs.push(Rung {
                low: value,
                high: value,
            }),
        }
    }
    rungs
}

/// Covers every value from 0 to `last` with at most `most` rungs.
pub fn rungs_up_to(last: i64, most: usize) -> Vec<Rung> {
    let step = last / most as i64 + 1;
    (0..=last / step)
        .map(|rung| Rung {
            low: rung * step,
            high: last.min(rung * step + step - 1),
        })
        .collect()
}

pub struct Ladder {
    pub rungs: Vec<Rung>,
    /// "On this rung or a higher one". The first is always true, and one more after the last is always false.
    pub reached: Vec<Lit>,
}

impl Ladder {
    /// The first rung with a value of at least `value`.
    pub fn first_reaching(&self, value: i64) -> usize {
        self.rungs.partition_point(|rung| rung.high < value)
    }

    /// The first rung whose values are all at least `value`.
    pub fn first_from(&self, value: i64) -> usize {
        self.rungs.partition_point(|rung| rung.low < value)
    }

    /// True whenever the coordinate is at least `value`.
    pub fn if_at_least(&self, value: i64) -> Lit {
        self.reached[self.first_reaching(value)]
    }

    /// True only when the coordinate is at least `value`.
    pub fn only_if_at_least(&self, value: i64) -> Lit {
        self.reached[self.first_from(value)]
    }
}
