//! The thesis's stability test (chapter 3, Algorithm 1). From the top down, each item is a beam on a
//! point support at the middle of each contact, and its reactions load the items beneath.
//!
//! The three-moment system is solved in linear time rather than inverted, and forces are passed on from
//! every item, which the algorithm's `CONTINUE` would skip. As in the thesis, a reaction may pull, an item
//! on the floor always stands, and only the full stack is tested.

use super::{Balance, Force, Stack};

/// Rounding may move a loaded item's centre by this share of its width.
const TOLERANCE: f64 = 1e-12;

/// A point load: its distance from the beam's left end, and its size.
pub type Load = (f64, f64);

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
                .map(|contact| body.local(contact.left) + contact.length() / 2.0)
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
pub fn reactions(length: f64, weight: f64, supports: &[f64], loads: &[Load]) -> Vec<f64> {
    let last = supports.len() - 1;
    let density = weight / length;
    let spans: Vec<f64> = supports.windows(2).map(|pair| pair[1] - pair[0]).collect();
    // First every span as if simply supported, with its load factors μ at both ends.
    let mut reactions = vec![0.0; last + 1];
    let mut factors = vec![0.0; last + 1];
    let mut moments = vec![0.0; last + 1];
    for (left, &span) in spans.iter().enumerate() {
        for end in [left, left + 1] {
            reactions[end] += density * span / 2.0;
            factors[end] += density * span * span * span / 24.0;
        }
    }
    let overhangs = [(0.0, supports[0]), (supports[last], length)]
        .map(|(from, to)| ((from + to) / 2.0, density * (to - from)));
    for &(at, size) in loads.iter().chain(&overhangs) {
        let right = supports.partition_point(|&support| support <= at);
        if right == 0 || right > last {
            let end = right.min(last);
            reactions[end] += size;
            moments[end] -= size * (at - supports[end]).abs();
        } else {
            let (a, b, span) = (
                at - supports[right - 1],
                supports[right] - at,
                spans[right - 1],
            );
            reactions[right - 1] += size * b / span;
            reactions[right] += size * a / span;
            factors[right - 1] += size * a * b * (span + b) / (6.0 * span);
            factors[right] += size * a * b * (span + a) / (6.0 * span);
        }
    }
    solve_three_moments(&spans, &factors, &mut moments);
    for (left, span) in spans.iter().enumerate() {
        let shear = (moments[left + 1] - moments[left]) / span;
        reactions[left] += shear;
        reactions[left + 1] -= shear;
    }
    reactions
}

/// Fills in the inner moments from equation 3.10, given the two outer ones, by Thomas's algorithm.
fn solve_three_moments(spans: &[f64], factors: &[f64], moments: &mut [f64]) {
    let mut coupling = vec![0.0; spans.len()];
    for support in 1..spans.len() {
        let (before, after) = (spans[support - 1], spans[support]);
        let pivot = 2.0 * (before + after) - before * coupling[support - 1];
        coupling[support] = after / pivot;
        moments[support] = (-6.0 * factors[support] - before * moments[support - 1]) / pivot;
    }
    for support in (1..spans.len()).rev() {
        moments[support] -= coupling[support] * moments[support + 1];
    }
}
