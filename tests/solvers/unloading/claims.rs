//! No method refutes a load that fits, however badly its numbers suit floating point.

use super::{ALGORITHMS, AMPLE, BLOCKED, floor, route};
use crate::common::solve;
use estiva::Status;
use estiva::internal::search::Random;
use serde_json::{Value, json};

/// Width, height and stop.
type Rows = Vec<[i64; 3]>;

#[test]
fn thin_items_and_near_ties_that_fit_are_not_refuted() {
    let thin = [
        [3006, 500, 3],
        [15037, 1000, 2],
        [15038, 3000, 7],
        [1, 500, 3],
        [3006, 500, 5],
        [3006, 3000, 8],
        [1, 500, 6],
    ];
    let tied = [
        (400.08, 200, 6),
        (600.06, 800, 5),
        (0.03, 200, 5),
        (0.01, 400, 5),
        (200.01, 600, 5),
        (600.12, 600, 7),
        (400.07, 800, 4),
        (600.09, 800, 4),
        (200.02, 400, 4),
    ];
    let item = |(id, (width, height, stop)): (usize, (f64, i64, i64))| json!({"id": id.to_string(), "width": width, "height": height, "stop": stop});
    let tied: Value = tied.into_iter().enumerate().map(item).collect();
    for document in [route(18044, 4000, &thin), floor(1200.18, 1600, tied)] {
        assert_eq!(solve(&document, "auto", AMPLE).status, Status::Feasible);
        for algorithm in &ALGORITHMS[1..] {
            let solution = solve(&document, algorithm, AMPLE);
            let says_why = solution
                .reason
                .is_some_and(|reason| reason.starts_with("the load has a plan"));
            let expected = if says_why {
                Status::Unknown
            } else {
                Status::Feasible
            };
            assert_eq!(solution.status, expected, "{algorithm}: {document}");
        }
    }
}

/// Fills a floor by straight cuts, near a sixth of a side or near an edge. Stops fall towards the door.
fn planted(random: &mut Random, [width, height]: [i64; 2], count: usize) -> Rows {
    let mut pieces = vec![([0, 0], [width, height])];
    while pieces.len() < count {
        let (index, axis) = (random.below(pieces.len()), random.below(2));
        let (mut corner, mut size) = pieces[index];
        let cut = [width, height][axis] / 6 * random.within(0..=4) + random.within(0..=2);
        if (1..size[axis]).contains(&cut) {
            pieces[index].1[axis] = cut;
            corner[axis] += cut;
            size[axis] -= cut;
            pieces.push((corner, size));
        }
    }
    pieces.sort_by_key(|(corner, _)| -corner[1]);
    let mut stop = 1;
    let row = |(_, [width, height]): ([i64; 2], [i64; 2])| {
        stop += random.within(0..=1);
        [width, height, stop]
    };
    let mut rows: Rows = pieces.into_iter().map(row).collect();
    random.shuffle(&mut rows);
    rows
}

/// Lengths in millionths, which reach the finest and the largest that a document can have.
fn in_millionths(sides: [i64; 2], rows: &Rows) -> Value {
    let length = |millionths: i64| millionths as f64 / 1e6;
    let item = |(id, row): (usize, &[i64; 3])| json!({"id": id.to_string(), "width": length(row[0]), "height": length(row[1]), "stop": row[2]});
    floor(
        length(sides[0]),
        length(sides[1]),
        rows.iter().enumerate().map(item).collect::<Value>(),
    )
}

fn sides(random: &mut Random) -> [i64; 2] {
    let long = |random: &mut Random| 10i64.pow(random.within(4..=13) as u32) - random.within(0..=5);
    let height = if random.chance(0.7) { 6 } else { long(random) };
    [long(random), height]
}

#[test]
fn no_method_refutes_a_planted_plan() {
    let mut random = Random::new(1);
    let mut found = [0; ALGORITHMS.len()];
    for _ in 0..60 {
        let sides = sides(&mut random);
        let document = in_millionths(sides, &planted(&mut random, sides, 7));
        for (algorithm, found) in ALGORITHMS.iter().zip(&mut found) {
            let status = solve(&document, algorithm, 30_000).status;
            assert_ne!(status, Status::Infeasible, "{algorithm}: {document}");
            *found += u32::from(status == Status::Feasible);
        }
    }
    assert!(
        found[0] == 60 && found.iter().all(|&count| count >= 20),
        "{found:?}"
    );
}

/// Tries every way to set each pair side by side or one behind the other, so the unit does not matter.
/// Each link says that along an axis, one item ends before another begins.
fn fits_by_brute_force(sides: [i64; 2], rows: &Rows, links: &mut Vec<[usize; 3]>) -> bool {
    let mut corners = vec![[0; 2]; rows.len()];
    // One pass more than the longest chain needs still moves something only round a cycle.
    for pass in 0.. {
        let before = corners.clone();
        for &[axis, a, b] in links.iter() {
            corners[b][axis] = corners[b][axis].max(corners[a][axis] + rows[a][axis]);
        }
        if corners == before {
            break;
        } else if pass == rows.len() {
            return false;
        }
    }
    let end = |item: usize, axis: usize| corners[item][axis] + rows[item][axis];
    if (0..rows.len()).any(|item| end(item, 0) > sides[0] || end(item, 1) > sides[1]) {
        return false;
    }
    let ways = |(a, b): (usize, usize)| {
        let all = [[0, a, b], [0, b, a], [1, a, b], [1, b, a]].into_iter();
        all.filter(|&[axis, a, b]| axis == 0 || rows[a][2] >= rows[b][2])
    };
    let mut pairs = (0..rows.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let clash =
        pairs.find(|&pair| !ways(pair).any(|[axis, a, b]| end(a, axis) <= corners[b][axis]));
    clash.is_none_or(|pair| {
        ways(pair).any(|link| {
            links.push(link);
            let fits = fits_by_brute_force(sides, rows, links);
            links.pop();
            fits
        })
    })
}

#[test]
fn on_loads_that_only_just_fit_or_fail_every_verdict_agrees_with_brute_force() {
    let mut random = Random::new(2);
    let mut refused = 0;
    for _ in 0..150 {
        let mut sides = sides(&mut random);
        let mut rows = planted(&mut random, sides, 5);
        let changed = random.below(rows.len());
        match random.below(3) {
            0 => rows[changed][2] = random.within(1..=4),
            1 => sides[0] -= 1,
            _ => rows[changed][0] += i64::from(rows[changed][0] < sides[0]),
        }
        if random.chance(0.4) {
            rows.swap_remove(random.below(5));
        }
        let (document, fits) = (
            in_millionths(sides, &rows),
            fits_by_brute_force(sides, &rows, &mut Vec::new()),
        );
        refused += u32::from(!fits);
        for algorithm in ALGORITHMS {
            let solution = solve(&document, algorithm, AMPLE);
            let is_missed = algorithm != "auto"
                && solution
                    .reason
                    .is_some_and(|reason| reason.starts_with("the load has a plan"));
            let expected = match (fits, is_missed) {
                (true, false) => Status::Feasible,
                (true, true) => Status::Unknown,
                (false, _) => Status::Infeasible,
            };
            assert_eq!(solution.status, expected, "{algorithm}: {document}");
        }
    }
    assert!((40..110).contains(&refused), "{refused} were refused");
}

#[test]
fn a_decomposition_proves_its_own_tree_and_says_when_its_limit_came_first() {
    let document = route(6, 12, &BLOCKED);
    for algorithm in &ALGORITHMS[1..] {
        assert_eq!(
            solve(&document, algorithm, AMPLE).proof.unwrap(),
            "branch-and-cut"
        );
        let cut_short = solve(&document, algorithm, 500);
        assert_eq!(cut_short.status, Status::Unknown);
        assert!(cut_short.reason.unwrap().contains("reached its limit"));
    }
}
