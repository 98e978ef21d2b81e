//! The thesis's stability test (chapter 3, Algorithm 1). From the top down, each item is a beam on a
//! point support at the middle of each contact, and its reactions load the items beneath.
//!
//! The three-moment system is solved in linear time rather than inverted, and forces are passed on from
//! every item, which the algorithm's `CONTINUE` would skip. As in the thesis, a reaction may pull, an item
//! on the floor always stands, and only the full stack is tested.

use super::interval::Interval;
use super::{Balance, Force, Stack};
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

/// Rounding may move a loaded item's centre by this share of its width.
const TOLERANCE: f64 = 1e-12;

/// A point load: its distance from the beam's left end, and its size.
pub type Load<N = f64> = (N, N);

/// What reactions are worked out in: floating point for the test, and intervals for a proof.
pub trait Number:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + AddAssign
    + SubAssign
{
    /// The least value that it may stand for.
    fn low(self) -> f64;
}

impl Number for f64 {
    fn low(self) -> f64 {
        self
    }
}

impl Number for Interval {
    fn low(self) -> f64 {
        self.low
    }
}

pub fn balance(stack: &Stack) -> Balance {
    let mut balance = Balance {
        forces: vec![Force::default(); stack.contacts.len()],
        falling: Vec::new(),
    };
    let mut loads: Vec<Vec<Load>> = vec![Vec::new(); stack.bodies.len()];
    for (index, body) in stack.bodies.iter().enumerate() {
        let loads_here = std::mem::take(&mut loads[index]);
        let half = body.width() / 2.0;
        let total = body.weight + loads_here.iter().map(|load| load.1).sum::<f64>();
        let shift = loads_here
            .iter()
            .map(|(at, size)| (at - half) * size)
            .sum::<f64>()
            / total;
        let centre = if shift.is_finite() {
            half + shift
        } else {
            half
        };
        let margin = if loads_here.is_empty() {
            0.0
        } else {
            TOLERANCE * body.width()
        };
        let supports = stack.supports(index);
        let stands = supports
            .first()
            .zip(supports.last())
            .is_some_and(|(first, last)| {
                let span = body.local(first.left) - margin..=body.local(last.right) + margin;
                body.bottom <= 0 || (total > TOLERANCE * body.weight && span.contains(&centre))
            });
        if !stands {
            balance.falling.push(index);
            continue;
        }
        let (points, sizes) = if supports.len() == 1 {
            (vec![centre], vec![total])
        } else {
            let middles: Vec<f64> = supports
                .iter()
                .map(|contact| contact.middle(body))
                .collect();
            let sizes = reactions(body.width(), body.weight, &middles, &loads_here);
            (middles, sizes)
        };
        for ((number, at), size) in stack.under(index).zip(points).zip(sizes) {
            let contact = stack.contacts[number];
            let offset = at - body.local(contact.left);
            balance.forces[number] = Force { size, offset };
            if let Some(lower) = contact.lower {
                loads[lower].push((stack.bodies[lower].local(contact.left) + offset, size));
            }
        }
    }
    balance
}

/// The reactions of a uniform beam on two or more supports, given from left to right (sections 3.1.2 and 3.1.3).
/// No load's position may span a support.
pub fn reactions<N: Number>(length: f64, weight: N, supports: &[f64], loads: &[Load<N>]) -> Vec<N> {
    let last = supports.len() - 1;
    let density = weight / length.into();
    let spans: Vec<N> = (supports.windows(2))
        .map(|pair| (pair[1] - pair[0]).into())
        .collect();
    // First every span as if simply supported, with its load factors μ at both ends.
    let [mut reactions, mut factors, mut moments] = [(); 3].map(|()| vec![N::from(0.0); last + 1]);
    for (left, &span) in spans.iter().enumerate() {
        for end in [left, left + 1] {
            reactions[end] += density * span / 2.0.into();
            factors[end] += density * span * span * span / 24.0.into();
        }
    }
    let overhangs = [(0.0, supports[0]), (supports[last], length)]
        .map(|(from, to)| (N::from((from + to) / 2.0), density * (to - from).into()));
    for &(at, size) in loads.iter().chain(&overhangs) {
        let right = supports.partition_point(|&support| support <= at.low());
        if right == 0 {
            reactions[0] += size;
            moments[0] -= size * (N::from(supports[0]) - at);
        } else if right > last {
            reactions[last] += size;
            moments[last] -= size * (at - supports[last].into());
        } else {
            let (a, b) = (
                at - supports[right - 1].into(),
                N::from(supports[right]) - at,
            );
            let span = spans[right - 1];
            reactions[right - 1] += size * b / span;
            reactions[right] += size * a / span;
            factors[right - 1] += size * a * b * (span + b) / (span * 6.0.into());
            factors[right] += size * a * b * (span + a) / (span * 6.0.into());
        }
    }
    solve_three_moments(&spans, &factors, &mut moments);
    for (left, &span) in spans.iter().enumerate() {
        let shear = (moments[left + 1] - moments[left]) / span;
        reactions[left] += shear;
        reactions[left + 1] -= shear;
    }
    reactions
}

/// Fills in the inner moments from equation 3.10, given the two outer ones, by Thomas's algorithm.
fn solve_three_moments<N: Number>(spans: &[N], factors: &[N], moments: &mut [N]) {
    let mut coupling = vec![N::from(0.0); spans.len()];
    for support in 1..spans.len() {
        let (before, after) = (spans[support - 1], spans[support]);
        let pivot = (before + after) * 2.0.into() - before * coupling[support - 1];
        coupling[support] = after / pivot;
        moments[support] =
            (factors[support] * (-6.0).into() - before * moments[support - 1]) / pivot;
    }
    for support in (1..spans.len()).rev() {
        let carried = coupling[support] * moments[support + 1];
        moments[support] -= carried;
    }
}
