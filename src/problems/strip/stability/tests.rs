use super::equilibrium::Equilibrium;
use super::*;
use crate::search::Random;

/// Bodies as `[x, y, width, height, weight, stop]`.
fn stack(bodies: &[[i64; 6]]) -> Stack {
    Stack::new(
        bodies
            .iter()
            .enumerate()
            .map(|(id, &[x, y, width, height, weight, stop])| Body {
                id,
                left: x,
                right: x + width,
                bottom: y,
                top: y + height,
                weight: weight as f64,
                stop: stop as u32,
            }),
    )
}

fn unlimited() -> Budget {
    Budget::of_work(u64::MAX)
}

fn fall(rule: Stability, bodies: &[[i64; 6]]) -> Option<(u32, Vec<usize>)> {
    rule.first_fall(&stack(bodies), &unlimited())
        .unwrap()
        .map(|fall| (fall.delivered, fall.ids))
}

#[track_caller]
fn assert_close(actual: &[f64], expected: &[f64]) {
    assert_eq!(actual.len(), expected.len());
    assert!(
        actual
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 1e-6),
        "{actual:?} is not {expected:?}"
    );
}

/// Drops items one by one, the last stop first, mostly where their centre has something beneath.
fn random_stack(random: &mut Random) -> Vec<[i64; 6]> {
    let mut bodies: Vec<[i64; 6]> = Vec::new();
    let mut skyline = [0; 12];
    while bodies.len() < 8 {
        let (width, height) = (random.within(1..=7), random.within(1..=2));
        let x = random.within(0..=12 - width);
        let columns = &mut skyline[x as usize..(x + width) as usize];
        let y = *columns.iter().max().unwrap();
        if columns[columns.len() / 2] == y || random.chance(0.15) {
            columns.fill(y + height);
            bodies.push([
                x,
                y,
                width,
                height,
                random.within(1..=20),
                3 - bodies.len() as i64 / 3,
            ]);
        }
    }
    bodies
}

/// The largest unbalanced force or moment on any body.
fn imbalance(stack: &Stack, forces: &[Force]) -> f64 {
    let mut sums: Vec<[f64; 2]> = stack
        .bodies
        .iter()
        .map(|body| {
            [
                -body.weight,
                -body.weight * (body.left + body.right) as f64 / 2.0,
            ]
        })
        .collect();
    for (contact, force) in stack.contacts.iter().zip(forces) {
        for (body, sign) in [(contact.upper, 1.0)]
            .into_iter()
            .chain(contact.lower.map(|lower| (lower, -1.0)))
        {
            sums[body][0] += sign * force.size;
            sums[body][1] += sign * force.size * (contact.left as f64 + force.offset);
        }
    }
    sums.concat().into_iter().map(f64::abs).fold(0.0, f64::max)
}

#[test]
fn the_worked_example_has_reactions_1435_and_1260() {
    let reactions = beam::reactions(30.0, 1470.0, &[5.0, 22.5], &[(5.0, 735.0), (20.0, 490.0)]);
    assert_close(&reactions, &[1435.0, 1260.0]);
    let bodies = [
        [0, 0, 10, 5, 1, 1],
        [15, 0, 15, 5, 1, 1],
        [0, 5, 30, 5, 1470, 1],
        [0, 10, 10, 5, 735, 1],
        [15, 10, 10, 5, 490, 1],
    ];
    let stack = stack(&bodies);
    let forces = beam::balance(&stack).forces;
    assert_close(
        &forces[stack.under(2)]
            .iter()
            .map(|force| force.size)
            .collect::<Vec<_>>(),
        &[1435.0, 1260.0],
    );
}

#[test]
fn continuous_beams_have_their_textbook_reactions() {
    assert_close(
        &beam::reactions(2.0, 16.0, &[0.0, 1.0, 2.0], &[]),
        &[3.0, 10.0, 3.0],
    );
    assert_close(
        &beam::reactions(3.0, 30.0, &[0.0, 1.0, 2.0, 3.0], &[]),
        &[4.0, 11.0, 11.0, 4.0],
    );
    assert_close(
        &beam::reactions(2.0, 0.0, &[0.0, 1.0, 2.0], &[(0.5, 32.0)]),
        &[13.0, 22.0, -3.0],
    );
    assert_close(
        &beam::reactions(2.0, 0.0, &[0.0, 1.0, 2.0], &[(1.75, 256.0)]),
        &[-15.0, 94.0, 177.0],
    );
}

#[test]
fn a_reaction_of_the_beam_test_can_pull() {
    let stack = stack(&[
        [0, 0, 2, 1, 2, 1],
        [2, 0, 10, 1, 10, 1],
        [0, 1, 20, 5, 100, 1],
    ]);
    let balance = beam::balance(&stack);
    assert_close(
        &[balance.forces[0].size, balance.forces[1].size],
        &[-50.0, 150.0],
    );
    assert!(balance.falling.is_empty());
}

//  ██
//  ▒▒▒▒▒▒▒▒▒▒
//  ░░░
#[test]
fn a_counterweighted_plank_falls_at_stop_1_which_only_rigid_sees() {
    let bodies = [
        [0, 0, 3, 2, 6, 3],
        [0, 2, 10, 1, 10, 2],
        [0, 3, 2, 1, 10, 1],
    ];
    assert_eq!(fall(Stability::Beam, &bodies), None);
    assert_eq!(fall(Stability::Rigid, &bodies), Some((1, vec![1])));
    let lighter = [bodies[0], bodies[1], [0, 3, 2, 1, 9, 1]];
    assert_eq!(fall(Stability::Beam, &lighter), Some((0, vec![1])));
    assert_eq!(fall(Stability::Rigid, &lighter), Some((0, vec![1])));
}

#[test]
fn the_fast_paths_agree_with_the_plain_lp_and_their_forces_balance() {
    let mut random = Random::new(2);
    let mut outcomes = [0; 3];
    for _ in 0..1500 {
        let bodies = random_stack(&mut random);
        let whole = stack(&bodies);
        let falls = |delivered: &u32| {
            !Equilibrium::balance(&whole.after(*delivered), &unlimited())
                .unwrap()
                .falling
                .is_empty()
        };
        let expected = (0..3).find(falls);
        assert_eq!(
            fall(Stability::Rigid, &bodies).map(|fall| fall.0),
            expected,
            "{bodies:?}"
        );
        outcomes[expected.map_or(2, |delivered| delivered.min(1) as usize)] += 1;
        if expected != Some(0) {
            let forces = rigid::balance(&whole, &unlimited()).unwrap().forces;
            assert!(imbalance(&whole, &forces) < 1e-6, "{bodies:?}");
            for (contact, force) in whole.contacts.iter().zip(forces) {
                assert!(
                    force.size >= 0.0 && (-1e-9..=contact.length() + 1e-9).contains(&force.offset),
                    "{bodies:?}"
                );
            }
        }
        let by_beams = beam::balance(&whole);
        assert!(
            !by_beams.falling.is_empty() || imbalance(&whole, &by_beams.forces) < 1e-6,
            "{bodies:?}"
        );
    }
    assert!(outcomes.iter().all(|&count| count > 30), "{outcomes:?}");
}

#[test]
fn a_tall_tower_with_a_stop_for_each_item_needs_no_work() {
    let bodies: Vec<[i64; 6]> = (0..50_000)
        .map(|level| [level % 2, level, 6 - 2 * (level % 2), 1, 1, 50_000 - level])
        .collect();
    assert_eq!(
        rigid::first_fall(&stack(&bodies), &Budget::of_work(0)),
        Ok(None)
    );
}

#[test]
fn tilt_is_the_angle_at_which_a_centre_passes_an_edge() {
    let degrees = |bodies: &[[i64; 6]]| {
        let tilt = tilt::tilt(&stack(bodies), &unlimited()).unwrap();
        [tilt.left, tilt.right]
    };
    assert_eq!(degrees(&[[0, 0, 2, 2, 1, 1]]), [45.0, 45.0]);
    // Two squares topple as one body, at atan(1/2).
    assert_eq!(
        degrees(&[[0, 0, 2, 2, 1, 1], [0, 2, 2, 2, 1, 1]]),
        [26.56, 26.56]
    );
    assert_eq!(
        degrees(&[[0, 0, 20, 1, 99, 1], [19, 1, 2, 2, 1, 1]]),
        [45.0, 0.0]
    );
    // A counterweight for stop 1 steadies the plank only while it is aboard.
    let plank = |stop| {
        degrees(&[
            [0, 0, 5, 1, 500, 2],
            [0, 1, 10, 1, 10, 2],
            [0, 2, 4, 1, 10, stop],
        ])[1]
    };
    assert_eq!((plank(1), plank(2)), (0.0, 56.3));
}

#[test]
fn a_fall_is_proven_exactly_when_the_test_finds_one() {
    let mut random = Random::new(7);
    let mut outcomes = [0; 2];
    for _ in 0..1500 {
        let bodies = random_stack(&mut random);
        let stack = stack(&bodies);
        for rule in [Stability::Rigid, Stability::Beam] {
            let falls = !rule
                .balance(&stack, &unlimited())
                .unwrap()
                .falling
                .is_empty();
            // A wrong suspect leaves the proof to the LP.
            let is_proven = rule.surely_falls(&stack, random.below(bodies.len()));
            assert_eq!(is_proven, falls, "{rule:?}: {bodies:?}");
            outcomes[usize::from(falls)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

//  ██
//  ▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒
//       ░░
//        ▓▓▓▓▓
#[test]
fn a_fall_that_comes_from_rounding_is_not_proven() {
    let mut random = Random::new(8);
    let mut false_falls = 0;
    for _ in 0..200 {
        // The plank and its counterweight balance exactly over the base's left edge.
        let [edge, arm] = [(); 2].map(|()| random.within(1_000_000..=1_000_000_000));
        let mut stack = stack(&[
            [edge, 0, 5, 1, 1, 1],
            [edge - 1, 1, 2, 1, 1, 1],
            [0, 2, 2 * (edge + arm), 1, edge - 1, 1],
            [0, 3, 2, 1, arm, 1],
        ]);
        stack
            .bodies
            .iter_mut()
            .for_each(|body| body.weight /= 1000.0);
        for rule in [Stability::Rigid, Stability::Beam] {
            false_falls += rule.balance(&stack, &unlimited()).unwrap().falling.len();
            assert!(
                (0..4).all(|suspect| !rule.surely_falls(&stack, suspect)),
                "{rule:?}: {edge}, {arm}"
            );
        }
    }
    assert!(false_falls > 0);
}
