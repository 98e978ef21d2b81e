use super::*;
use serde_json::json;

fn pallet(length: u32, width: u32, box_length: i32, box_width: u32) -> String {
    let (pallet, carton) = (
        json!({"length": length, "width": width}),
        json!({"length": box_length, "width": box_width}),
    );
    json!({"format": 1, "problem": "pallet", "pallet": pallet, "box": carton}).to_string()
}

#[test]
fn solve_prints_a_summary_or_the_document() {
    let summary = estiva(&["solve", "-", "--work", "5000000"], &pallet(49, 28, 8, 3));
    assert!(
        summary
            .out
            .starts_with("57 boxes, proven best; a plain grid holds 54\n"),
        "{}",
        summary.out
    );
    assert_eq!((summary.code, summary.err.as_str()), (Some(0), ""));
    let solution = &estiva(
        &["solve", "-", "--algorithm", "five-block", "--json"],
        &pallet(49, 28, 8, 3),
    )
    .lines()[0];
    assert_eq!(
        (
            &solution["status"],
            &solution["objective"],
            &solution["bound"]
        ),
        (&json!("feasible"), &json!(56), &json!(57))
    );
}

#[test]
fn an_empty_batch_is_refused() {
    let empty = concat!(env!("CARGO_TARGET_TMPDIR"), "/empty.jsonl");
    std::fs::write(empty, "\n").unwrap();
    assert_eq!(estiva(&["solve", empty], "").code, Some(2));
    assert_eq!(estiva(&["check", empty, empty], "").code, Some(2));
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    let good = pallet(4, 4, 2, 2);
    let cases: [(&[&str], &str, &str); 6] = [
        (&["solve", "-"], &pallet(4, 4, -2, 2), "box.length is -2"),
        (
            &["solve", "-"],
            &pallet(1_000_000, 1_000_000, 1, 1),
            "limit of 10,000",
        ),
        (&["solve", "-"], "{\"format\": 1,", "line 1"),
        (&["solve", "-", "--algorithm", "tower"], &good, "five-block"),
        (&["solve", "-", "--time-limit", "-1"], &good, "--time-limit"),
        (&["convert", "no-such-file.json"], "", "no-such-file.json"),
    ];
    for (arguments, input, cause) in cases {
        let ended = estiva(arguments, input);
        assert_eq!(
            (ended.code, ended.out.as_str()),
            (Some(2), ""),
            "{arguments:?}"
        );
        assert!(ended.err.contains(cause), "{}", ended.err);
    }
}

#[test]
fn a_bad_line_costs_no_other_line_its_answer() {
    let lines = [
        pallet(4, 4, 2, 2).as_bytes(),
        b"\n\n{\xff\n",
        pallet(4, 4, 0, 2).as_bytes(),
        b"\r\n",
        pallet(6, 4, 2, 2).as_bytes(),
    ]
    .concat();
    let path = file("mixed.jsonl", lines);
    for threads in ["1", "3"] {
        let ended = estiva(&["solve", &path, "--json", "--threads", threads], "");
        let answers: Vec<Value> = ended
            .lines()
            .iter()
            .map(|line| json!([line["objective"], line["line"]]))
            .collect();
        assert_eq!(
            json!(answers),
            json!([[4, null], [null, 3], [null, 4], [6, null]])
        );
        assert_eq!(ended.code, Some(2));
    }
}

#[test]
fn check_names_each_broken_rule_and_each_false_claim() {
    let instance = file("checked.json", pallet(4, 2, 2, 2));
    let check = |solution: Value| estiva(&["check", &instance, "-"], &solution.to_string());
    let solved = estiva(&["solve", &instance, "--json"], "")
        .lines()
        .remove(0);
    assert_eq!(check(solved).code, Some(0));
    let placements = json!([{"x": 0, "y": 0}, {"x": 1, "y": 0}, {"x": 3, "y": 0}]);
    let ended =
        check(json!({"status": "optimal", "objective": 2, "bound": 2, "placements": placements}));
    let mut rules: Vec<&str> = ended
        .out
        .lines()
        .filter_map(|line| line.split(':').next())
        .collect();
    rules.sort_unstable();
    assert_eq!(
        (ended.code, rules),
        (
            Some(1),
            vec!["bound", "figure", "outside", "overlap", "status"]
        )
    );
    assert!(
        check(json!({"status": "feasible", "placements": [{"x": "a"}]}))
            .err
            .contains("placements[0].x")
    );
}

#[test]
fn convert_prints_the_instance() {
    let document = pallet(4, 2, 2, 2);
    assert_eq!(
        estiva(&["convert", "-"], &format!("\u{feff}{document}\r\n"))
            .out
            .trim_end(),
        document
    );
}

#[test]
fn a_batch_is_read_however_it_was_saved() {
    let [first, second] = [pallet(4, 4, 2, 2), pallet(6, 4, 2, 2)];
    let utf16 = format!("\u{feff}{first}\r\n{second}\r\n");
    let saved: [Vec<u8>; 4] = [
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("{first}\r{second}\r").into(),
        format!("```json\n{first}\n{second}\n```\n").into(),
        format!("[\n{first},\n{second}\n]").into(),
    ];
    for bytes in saved {
        let ended = estiva(&["convert", &file("saved.jsonl", bytes)], "");
        assert_eq!(
            (ended.code, ended.out),
            (Some(0), format!("{first}\n{second}\n"))
        );
    }
}

#[test]
fn a_solution_may_write_whole_numbers_with_a_point() {
    let plan = frozen::text("truck-solution.json")
        .replace("\"format\":1", "\"format\":1.0")
        .replace("\"layer\":0", "\"layer\":0.0");
    let ended = estiva(&["check", &frozen::path("truck.json"), "-"], &plan);
    assert_eq!(ended.out, "the plan is valid\n", "{}", ended.err);
}

#[test]
fn refused_input_leaves_an_earlier_output_alone() {
    let (batch, kept) = (file("bad.jsonl", "{}\n"), file("kept.json", "earlier"));
    assert_eq!(estiva(&["convert", &batch, "-o", &kept], "").code, Some(2));
    assert_eq!(std::fs::read_to_string(kept).unwrap(), "earlier");
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_plan_so_far() {
    use std::io::{BufRead, BufReader};
    // The first line's answer shows that the command is under way; the second search never ends.
    let batch = file(
        "endless.jsonl",
        [pallet(4, 4, 2, 2), pallet(5003, 4001, 137, 95)].join("\n"),
    );
    let mut child = start(
        &[
            "solve",
            &batch,
            "--algorithm",
            "l-shape",
            "--time-limit",
            "600",
            "--json",
        ],
        "",
    );
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    lines.next();
    std::thread::sleep(std::time::Duration::from_secs(2));
    Command::new("kill")
        .args(["-INT", &child.id().to_string()])
        .status()
        .unwrap();
    let solution: Value = serde_json::from_str(&lines.next().unwrap().unwrap()).unwrap();
    assert_eq!(solution["status"], "feasible");
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn several_threads_on_one_instance_give_one_valid_answer() {
    let item = |n: u32| json!({"id": n.to_string(), "width": 11 + n * 7 % 23, "height": 9 + n * 5 % 19, "stop": 1 + n % 4});
    let items: Value = (0..40).map(item).collect();
    let strip = json!({"format": 1, "problem": "strip", "width": 131, "items": items}).to_string();
    let solved = estiva(
        &[
            "solve",
            "-",
            "--threads",
            "3",
            "--time-limit",
            "2",
            "--json",
        ],
        &strip,
    );
    assert_eq!(
        solved.lines()[0]["placements"].as_array().unwrap().len(),
        40
    );
    let checked = estiva(&["check", &file("pooled.json", strip), "-"], &solved.out);
    assert_eq!(checked.code, Some(0), "{}", checked.out);
}
