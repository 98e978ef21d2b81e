mod claims;
mod full;
mod weight;

use crate::common::{broken_rules, instance, refusal, solve, trace};
use estiva::internal::search::Random;
use estiva::internal::show::scene::{Ink, View};
use estiva::{Solution, Status};
use serde_json::{Value, json};

const ALGORITHMS: [&str; 5] = [
    "auto",
    "decomposition",
    "decomposition-mis",
    "decomposition-objective",
    "decomposition-mis-objective",
];
const AMPLE: u64 = 3_000_000;

fn floor(width: impl Into<Value>, height: impl Into<Value>, items: impl Into<Value>) -> Value {
    json!({"format": 1, "problem": "unloading", "container": {"width": width.into(), "height": height.into()}, "items": items.into()})
}

/// Items named by their place, from rows of width, height and stop.
fn route(width: i64, height: i64, rows: &[[i64; 3]]) -> Value {
    let item = |(id, row): (usize, &[i64; 3])| json!({"id": id.to_string(), "width": row[0], "height": row[1], "stop": row[2]});
    floor(
        width,
        height,
        rows.iter().enumerate().map(item).collect::<Value>(),
    )
}

fn ids(list: &Value) -> Vec<&str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|id| id.as_str().unwrap())
        .collect()
}

fn pallets(count: usize, stops: usize) -> Value {
    let at_stop = |stop: usize| {
        let quantity = (count + stop) / stops;
        json!({"id": format!("s{stop}"), "width": 800, "height": 1200, "rotate": true, "stop": stop + 1, "quantity": quantity})
    };
    floor(2450, 13600, (0..stops).map(at_stop).collect::<Value>())
}

#[test]
fn a_trailer_takes_34_pallets_at_once_and_not_35() {
    for stops in [1, 10] {
        assert_eq!(
            solve(&pallets(34, stops), "auto", 10_000)
                .placements()
                .len(),
            34
        );
        let refused = solve(&pallets(35, stops), "auto", 200_000);
        assert_eq!(refused.status, Status::Infeasible);
        assert_eq!(ids(&refused.details["conflict"]).len(), 35);
        assert_eq!(refused.details["conflict_is_minimal"], true);
        assert_eq!(ids(&refused.details["way_out"]["left_behind"]).len(), 1);
        assert_eq!(refused.details["fits_in_any_order"], false);
    }
}

#[test]
fn a_wide_item_between_two_stops_blocks_the_floor() {
    for algorithm in ALGORITHMS {
        let status = |[a, wide, b]: [i64; 3]| {
            solve(
                &route(2, 2, &[[1, 1, a], [2, 1, wide], [1, 1, b]]),
                algorithm,
                AMPLE,
            )
            .status
        };
        assert_eq!(
            [[1, 3, 2], [2, 1, 3], [1, 1, 1]].map(status),
            [Status::Feasible; 3],
            "{algorithm}"
        );
        assert_eq!(status([1, 2, 3]), Status::Infeasible, "{algorithm}");
    }
}

#[test]
fn a_load_that_fails_only_by_its_order_says_so() {
    let document = route(2, 2, &[[1, 1, 1], [2, 1, 2], [1, 1, 3]]);
    let solution = solve(&document, "auto", AMPLE);
    assert_eq!(solution.details["fits_in_any_order"], true);
    assert_eq!(
        broken_rules(&document, solution.details["any_order"].clone()),
        ["order"]
    );
    assert_ne!(ids(&solution.details["way_out"]["left_behind"]), ["1"]);
    let view = View {
        mode: "any-order".to_owned(),
        ..View::default()
    };
    let scene = instance(&document).present(&solution).draw(&view);
    assert_eq!(
        scene
            .shapes
            .iter()
            .filter(|shape| matches!(shape.stroke, Some((Ink::Danger, _))))
            .count(),
        2
    );
}

#[test]
fn an_item_wider_than_the_floor_is_the_conflict() {
    for algorithm in ALGORITHMS {
        let solution = solve(&route(5, 9, &[[2, 2, 1], [6, 1, 1]]), algorithm, AMPLE);
        assert_eq!(
            (solution.status, ids(&solution.details["conflict"])),
            (Status::Infeasible, vec!["1"])
        );
        let turning = floor(
            5,
            9,
            json!([{"id": "a", "width": 6, "height": 1, "rotate": true}]),
        );
        assert_eq!(
            solve(&turning, algorithm, AMPLE).placements()[0]["rotated"],
            true
        );
    }
}

#[test]
fn no_items_is_feasible() {
    for algorithm in ALGORITHMS {
        assert_eq!(
            solve(&route(5, 9, &[]), algorithm, AMPLE).status,
            Status::Feasible,
            "{algorithm}"
        );
    }
}

#[test]
fn decimals_and_the_gap_are_exact() {
    for algorithm in ALGORITHMS {
        let status = |width: f64, gap: f64| {
            let mut document = floor(
                width,
                1,
                json!([{"id": "a", "width": 0.1, "height": 0.7, "quantity": 3}]),
            );
            document["gap"] = json!(gap);
            solve(&document, algorithm, AMPLE).status
        };
        assert_eq!(
            [status(0.3, 0.0), status(0.4, 0.05)],
            [Status::Feasible; 2],
            "{algorithm}"
        );
        assert_eq!(
            [status(0.299, 0.0), status(0.4, 0.051)],
            [Status::Infeasible; 2],
            "{algorithm}"
        );
    }
}

#[test]
fn the_door_is_at_the_top() {
    let document = route(2, 2, &[[2, 1, 1], [2, 1, 2]]);
    let plan = |first: i64| json!({"placements": [{"item": "0", "x": 0, "y": first}, {"item": "1", "x": 0, "y": 1 - first}]});
    assert!(broken_rules(&document, plan(1)).is_empty());
    assert_eq!(broken_rules(&document, plan(0)), ["order"]);
    assert!(refusal(&route(0, 2, &[])).starts_with("container.width"));
}

#[derive(Clone, Copy)]
struct Cargo {
    size: [i64; 2],
    stop: i64,
    rotate: bool,
}

/// Tries every whole position, with the rules as the documentation words them.
fn fits_by_brute_force(
    copies: &[Cargo],
    [width, height, gap]: [i64; 3],
    placed: &mut Vec<[i64; 5]>,
) -> bool {
    let Some(copy) = copies.get(placed.len()) else {
        return true;
    };
    let [a, b] = copy.size;
    for [w, h] in [[a, b], [b, a]]
        .into_iter()
        .take(1 + usize::from(copy.rotate))
    {
        for (x, y) in (0..=width - w).flat_map(|x| (0..=height - h).map(move |y| (x, y))) {
            let is_clear = |&[left, bottom, right, top, stop]: &[i64; 5]| {
                right + gap <= x
                    || x + w + gap <= left
                    || (top + gap <= y && copy.stop <= stop)
                    || (y + h + gap <= bottom && stop <= copy.stop)
            };
            if placed.iter().all(is_clear) {
                placed.push([x, y, x + w, y + h, copy.stop]);
                if fits_by_brute_force(copies, [width, height, gap], placed) {
                    return true;
                }
                placed.pop();
            }
        }
    }
    false
}

fn assert_explained(
    document: &Value,
    solution: &Solution,
    fits: impl Fn(&[&str], bool) -> bool,
    all: &[&str],
) {
    let conflict = ids(&solution.details["conflict"]);
    assert!(!fits(&conflict, true), "{document}");
    assert_eq!(solution.details["conflict_is_minimal"], true, "{document}");
    for skipped in 0..conflict.len() {
        assert!(
            fits(
                &[&conflict[..skipped], &conflict[skipped + 1..]].concat(),
                true
            ),
            "{document}"
        );
    }
    assert_eq!(
        solution.details["fits_in_any_order"],
        fits(all, false),
        "{document}"
    );
    let way_out = &solution.details["way_out"];
    let aboard = way_out["placements"].as_array().unwrap();
    let mut accounted = ids(&way_out["left_behind"]);
    accounted.extend(
        aboard
            .iter()
            .map(|placement| placement["item"].as_str().unwrap()),
    );
    accounted.sort_unstable();
    assert_eq!(accounted, all, "{document}");
    assert_eq!(
        broken_rules(document, json!({"placements": aboard})),
        ["demand"],
        "{document}"
    );
}

#[test]
fn every_verdict_and_conflict_agrees_with_brute_force() {
    let mut random = Random::new(7);
    let mut refused = 0;
    for round in 0..400 {
        let (turning, gap) = (round % 2 == 1, i64::from(round % 5 == 0));
        let room = [random.within(4..=5) + gap, random.within(4..=6) + gap, gap];
        let (mut kinds, mut items, mut all) = (Vec::new(), Vec::new(), Vec::new());
        let mut area_left = (room[0] + gap) * (room[1] + gap);
        for id in ["0", "1", "2", "3", "4", "5"] {
            let size = [random.within(1..=4), random.within(1..=3)];
            let copy = Cargo {
                size,
                stop: random.within(1..=4),
                rotate: turning && random.chance(0.6),
            };
            let area = (size[0] + gap) * (size[1] + gap);
            let quantity = (1 + i64::from(random.chance(0.2)))
                .min(area_left / area)
                .min(6 - all.len() as i64);
            area_left -= quantity * area;
            kinds.push(copy);
            all.extend(std::iter::repeat_n(id, quantity as usize));
            items.push(json!({"id": id, "width": size[0], "height": size[1], "stop": copy.stop, "rotate": copy.rotate, "quantity": quantity}));
        }
        let mut document = floor(room[0], room[1], items);
        document["gap"] = json!(gap);
        let fits = |ids: &[&str], in_order: bool| {
            let copy = |id: &&str| {
                let copy = kinds[id.parse::<usize>().unwrap()];
                Cargo {
                    stop: if in_order { copy.stop } else { 1 },
                    ..copy
                }
            };
            fits_by_brute_force(
                &ids.iter().map(copy).collect::<Vec<_>>(),
                room,
                &mut Vec::new(),
            )
        };
        let truth = if fits(&all, true) {
            Status::Feasible
        } else {
            Status::Infeasible
        };
        for algorithm in ALGORITHMS {
            let solution = solve(&document, algorithm, AMPLE);
            assert_eq!(solution.status, truth, "{algorithm}: {document}");
            if truth == Status::Infeasible && algorithm == "auto" {
                assert_explained(&document, &solution, fits, &all);
                refused += 1;
            }
        }
    }
    assert!((80..320).contains(&refused), "{refused} were refused");
}

fn many(count: usize, fill: f64) -> Value {
    let mut random = Random::new(8);
    let rows: Vec<[i64; 3]> = (0..count)
        .map(|_| [101..=399, 101..=399, 1..=20].map(|range| random.within(range)))
        .collect();
    let side =
        (rows.iter().map(|row| row[0] * row[1]).sum::<i64>() as f64 / fill / 2.0).sqrt() as i64;
    route(side, 2 * side, &rows)
}

#[test]
fn five_hundred_loose_items_get_a_plan_from_the_first_packer() {
    // Building the exact search's clauses alone would take far more work than this.
    assert_eq!(
        solve(&many(500, 0.75), "auto", 20_000).status,
        Status::Feasible
    );
}

#[test]
fn a_load_too_hard_to_decide_is_unknown_and_still_has_a_way_out() {
    let document = many(300, 0.995);
    let solution = solve(&document, "auto", 400_000);
    assert_eq!(solution.status, Status::Unknown);
    assert!(ids(&solution.details["way_out"]["left_behind"]).len() < 60);
    for count in [100, 300] {
        let declined = solve(&many(count, 0.995), "decomposition", AMPLE);
        assert!(
            declined.status == Status::Unknown && declined.reason.unwrap().ends_with("use auto")
        );
    }
}

const BLOCKED: [[i64; 3]; 6] = [
    [4, 3, 1],
    [3, 4, 2],
    [5, 2, 3],
    [2, 5, 4],
    [3, 3, 5],
    [4, 2, 6],
];

#[test]
fn minimal_cuts_need_fewer_checks() {
    let counts = |algorithm| {
        let solution = solve(&route(7, 10, &BLOCKED), algorithm, AMPLE);
        assert_ne!(solution.status, Status::Unknown);
        ["nodes", "checks", "cuts"].map(|field| solution.details[field].as_u64().unwrap())
    };
    let ([nodes, checks, cuts], [_, fewer_checks, _]) =
        (counts("decomposition"), counts("decomposition-mis"));
    assert!(
        nodes > 1 && cuts > 0 && cuts <= checks && fewer_checks < checks,
        "{nodes} {checks} {cuts} {fewer_checks}"
    );
}

#[test]
fn traces_show_each_part_of_the_method() {
    let lines = |document: &Value, algorithm| {
        trace(document, algorithm, AMPLE)
            .iter()
            .map(|step| step.line)
            .collect::<Vec<_>>()
    };
    let blocked = route(7, 10, &BLOCKED);
    for algorithm in &ALGORITHMS[1..] {
        let lines = lines(&blocked, algorithm);
        assert!(
            [0, 2, 3, 4, 5, 6].iter().all(|line| lines.contains(line)),
            "{algorithm}: {lines:?}"
        );
    }
    assert!(
        lines(&route(9, 12, &BLOCKED), "auto")
            .iter()
            .filter(|&&line| line == 2)
            .count()
            > BLOCKED.len()
    );
    let refused = lines(&route(2, 2, &[[1, 1, 1], [2, 1, 2], [1, 1, 3]]), "auto");
    assert!(
        [0, 7, 8, 9, 10].iter().all(|line| refused.contains(line)),
        "{refused:?}"
    );
}

#[test]
fn the_picture_unloads_stop_by_stop() {
    let document = route(9, 12, &BLOCKED);
    let presentation = instance(&document).present(&solve(&document, "auto", AMPLE));
    let aboard = |delivered| {
        presentation
            .draw(&View {
                delivered,
                ..View::default()
            })
            .shapes
            .iter()
            .filter(|shape| shape.label.is_some())
            .count()
    };
    assert_eq!([0, 2, 6].map(aboard), [6, 4, 0]);
}

#[test]
fn an_empty_load_has_a_warning() {
    let warnings = |quantity: u32| {
        let document = floor(
            2,
            2,
            json!([{"id": "a", "width": 2, "height": 2, "quantity": quantity}]),
        );
        instance(&document)
            .present(&solve(&document, "auto", AMPLE))
            .warnings()
            .len()
    };
    assert_eq!([0, 1].map(warnings), [1, 0]);
}
