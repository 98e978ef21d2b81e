//! Proofs that a stack falls. The tests of stability round, so a bound may leave out only a stack that is proven
//! to fall here. These functions may miss a fall, but never report one of a stack that stands.
//!
//! Under the rigid rule the proof is a motion that lowers the load's centre of gravity and pushes no body into
//! another. By virtual work, no forces that only push can then balance the weights. Floating point only suggests
//! how fast each body turns: the motion is built in integers, and its work is summed in intervals.
//!
//! Under the beam rule the proof is the beam test itself, in intervals. Coordinates are below 2^50, so they and
//! their halves are exact.

use super::beam::{Load, reactions};
use super::interval::Interval;
use super::{Contact, Stack};
use crate::engines::lp::{Model, Row};
use crate::search::Budget;

/// The fastest turn in a motion. It keeps an LP's digits, and leaves room in an `i128` for any coordinate.
const FASTEST_TURN: f64 = (1u64 << 50) as f64;
/// What the LP for one motion may cost: far more than the few dozen bodies of an exact search need.
const MOST_WORK: u64 = 100_000;

/// `suspect` is a body that the rigid rule's own test says falls.
pub fn falls_as_rigid(stack: &Stack, suspect: usize) -> bool {
    if (0..stack.bodies.len()).any(|body| stack.supports(body).is_empty()) {
        return true;
    }
    // Nearly always the suspect tips over one edge, with all that lies on it.
    let tipping = stack.with_all_above(&[suspect]);
    let tips = |turn| {
        let mut turns = vec![0; stack.bodies.len()];
        tipping.iter().for_each(|&body| turns[body] = turn);
        lowers_the_load(stack, &turns)
    };
    tips(1) || tips(-1) || best_turns(stack).is_some_and(|turns| lowers_the_load(stack, &turns))
}

/// Turns each body anticlockwise at its rate, and lets it sink as far as its supports allow.
fn lowers_the_load(stack: &Stack, turns: &[i64]) -> bool {
    // The upward speed of each body's centre. With x doubled, a centre is whole.
    let mut speeds = vec![0; turns.len()];
    let by_turning = |body: usize, x: i64| {
        let arm = 2 * x - stack.bodies[body].left - stack.bodies[body].right;
        i128::from(turns[body]) * i128::from(arm)
    };
    let mut work = Interval::from(0.0);
    for body in (0..turns.len()).rev() {
        let least_speed = |contact: &Contact, x| {
            let beneath = (contact.lower).map_or(0, |lower| speeds[lower] + by_turning(lower, x));
            beneath - by_turning(body, x)
        };
        let ends = (stack.supports(body).iter())
            .flat_map(|contact| [contact.left, contact.right].map(|x| least_speed(contact, x)));
        speeds[body] = ends.max().unwrap_or(0);
        if speeds[body] != 0 {
            let speed = Interval::around([speeds[body] as f64]);
            work += Interval::of_weight(stack.bodies[body].weight) * speed;
        }
    }
    work.high < 0.0
}

/// The turns of the motion that lowers the load fastest, by an LP in the speeds of each body's two ends.
fn best_turns(stack: &Stack) -> Option<Vec<i64>> {
    let bodies = &stack.bodies;
    let heaviest = bodies.iter().map(|body| body.weight).fold(0.0, f64::max);
    let mut model = Model::default();
    let ends: Vec<_> = (bodies.iter())
        .map(|body| [(); 2].map(|()| model.continuous(body.weight / heaviest, -1.0, 1.0)))
        .collect();
    for contact in &stack.contacts {
        for x in [contact.left, contact.right] {
            let speed = |body: usize, sign: f64| {
                let share = bodies[body].local(x) / bodies[body].width();
                [
                    (ends[body][0], sign * (1.0 - share)),
                    (ends[body][1], sign * share),
                ]
            };
            let beneath = contact
                .lower
                .into_iter()
                .flat_map(|lower| speed(lower, -1.0));
            model.add(Row::at_least(beneath.chain(speed(contact.upper, 1.0)), 0.0));
        }
    }
    let solved = model.relax(&Budget::of_work(MOST_WORK)).ok()?;
    let values = solved.values();
    let turns = (bodies.iter().zip(ends)).map(|(body, [left, right])| {
        (FASTEST_TURN * (values[right] - values[left]) / (2.0 * body.width())) as i64
    });
    Some(turns.collect())
}

/// A body that is not proven to fall passes its load on as if it stood: if it does not, the stack falls anyway.
pub fn falls_as_beams(stack: &Stack) -> bool {
    let mut loads: Vec<Vec<Load<Interval>>> = vec![Vec::new(); stack.bodies.len()];
    for (index, body) in stack
        .bodies
        .iter()
        .enumerate()
        .filter(|(_, body)| body.bottom > 0)
    {
        let (supports, loads_here) = (stack.supports(index), std::mem::take(&mut loads[index]));
        let (Some(first), Some(last)) = (supports.first(), supports.last()) else {
            return true;
        };
        let weight = Interval::of_weight(body.weight);
        let (mut total, mut moment) = (weight, weight * (body.width() / 2.0).into());
        for &(at, size) in &loads_here {
            total += size;
            moment += at * size;
        }
        let (left, right) = (body.local(first.left), body.local(last.right));
        let about = |x: f64| moment - total * x.into();
        if total.high <= 0.0 || about(left).high < 0.0 || about(right).low > 0.0 {
            return true;
        }
        let passed: Vec<Load<Interval>> = if supports.len() == 1 {
            vec![((moment / total).clamp(left, right), total)]
        } else {
            let middles: Vec<f64> = supports
                .iter()
                .map(|contact| contact.middle(body))
                .collect();
            let sizes = reaction_ranges(body.width(), weight, &middles, loads_here);
            middles.into_iter().map(Interval::from).zip(sizes).collect()
        };
        for (contact, (at, size)) in supports.iter().zip(passed) {
            if let Some(lower) = contact.lower {
                loads[lower].push((at + stack.bodies[lower].local(body.left).into(), size));
            }
        }
    }
    false
}

/// Reactions add up over the loads, so one that may lie on either side of a support is tried on each.
fn reaction_ranges(
    length: f64,
    weight: Interval,
    supports: &[f64],
    loads: Vec<Load<Interval>>,
) -> Vec<Interval> {
    let within =
        |at: Interval| (supports.iter().copied()).filter(move |&x| at.low < x && x < at.high);
    let (clear, astride): (Vec<_>, Vec<_>) =
        (loads.into_iter()).partition(|load| within(load.0).next().is_none());
    let mut sums = reactions(length, weight, supports, &clear);
    for (at, size) in astride {
        let ends: Vec<f64> = [at.low]
            .into_iter()
            .chain(within(at))
            .chain([at.high])
            .collect();
        let sides: Vec<_> = (ends.windows(2))
            .map(|pair| {
                reactions(
                    length,
                    0.0.into(),
                    supports,
                    &[(at.clamp(pair[0], pair[1]), size)],
                )
            })
            .collect();
        for (support, sum) in sums.iter_mut().enumerate() {
            *sum += (sides.iter()).fold(sides[0][support], |hull, side| hull.hull(side[support]));
        }
    }
    sums
}
