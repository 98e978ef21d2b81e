//! Files and links that an earlier version wrote. They are never written again: a change that breaks
//! one breaks what users have kept.

use super::*;
use estiva::{Instance, Solution};

pub const PROBLEMS: &[&str] = estiva::internal::problems::PROBLEMS;

pub fn path(name: &str) -> String {
    format!("{}/tests/frozen/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn text(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap()
}

pub fn document(name: &str) -> Value {
    serde_json::from_str(&text(name)).unwrap()
}

#[test]
fn files_and_links_of_every_problem_open_whole() {
    for problem in PROBLEMS {
        let [file, solved, bare, planned] =
            [".json", "-solution.json", ".link", "-plan.link"].map(|end| format!("{problem}{end}"));
        let instance = Instance::from_json(&text(&file)).unwrap();
        let solution = Solution::from_json(&text(&solved)).unwrap();
        assert_eq!(serde_json::json!(solution), document(&solved));
        assert!(solution.status.has_plan() && !solution.placements().is_empty());
        assert_eq!(instance.check(&solution), Ok(Vec::new()), "{problem}");
        assert_eq!(
            Instance::from_link(&text(&bare)),
            Ok((instance.clone(), None))
        );
        assert_eq!(
            Instance::from_link(&text(&planned)),
            Ok((instance, Some(solution)))
        );
        let link = estiva::internal::document::link::Link::parse(&text(&planned)).unwrap();
        assert_eq!(
            (link.algorithm.as_deref(), link.seed, link.time_limit),
            (Some("auto"), Some(7), Some(2.0))
        );
        for name in [&file, &bare, &planned] {
            assert_eq!(
                estiva(&["convert", &path(name)], "").lines(),
                [document(&file)]
            );
        }
        assert_eq!(
            estiva(&["check", &path(&planned)], "").out,
            "the plan is valid\n"
        );
    }
}

#[test]
fn answers_with_a_way_out_open_with_it() {
    for (problem, words) in [
        ("truck", "Partial load: 8 of 10 boxes"),
        ("unloading", "fits a floor 3 long"),
    ] {
        let instance = Instance::from_json(&text(&format!("{problem}-too-full.json"))).unwrap();
        let solution = Solution::from_json(&text(&format!("{problem}-way-out.json"))).unwrap();
        let shown = instance.present(&solution);
        let summary = Vec::from_iter(shown.summary().iter().map(ToString::to_string)).join("\n");
        assert!(summary.contains(words), "{summary}");
        let shapes = shown.draw(&Default::default()).shapes;
        assert!(shapes.iter().any(|shape| shape.placement.is_some()));
    }
}

#[test]
fn a_cutting_job_and_its_layouts_open() {
    let checked = estiva(
        &[
            "check",
            &path("cutting.json"),
            &path("cutting-solution.json"),
        ],
        "",
    );
    assert_eq!(checked.out, "the plan is valid\n");
    for name in ["cutting.dxf", "cutting.svg"] {
        let read = estiva(&["convert", &path(name)], "").lines().remove(0);
        let part = |id: &str| {
            read["items"]
                .as_array()
                .unwrap()
                .iter()
                .find(|item| item["id"] == id)
                .unwrap()
        };
        assert_eq!(
            [&part("tab")["quantity"], &part("wedge")["quantity"]],
            [2, 4]
        );
        assert_eq!(part("tab")["rotations"], "any");
        assert_eq!(
            part("tab")["drawing"][1],
            serde_json::json!({"path": "O 40 20 10", "layer": "CUT"})
        );
        assert_eq!(
            part("wedge")["polygon"],
            serde_json::json!([[0, 0], [50, 0], [0, 30]])
        );
    }
}
