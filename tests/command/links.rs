use super::frozen::{document, path, text};
use super::*;
use serde_json::json;

fn link(arguments: &[&str], input: &str) -> String {
    let ended = estiva(&[&["link"], arguments].concat(), input);
    assert_eq!(ended.code, Some(0), "{}", ended.err);
    ended.out.trim_end().to_owned()
}

#[test]
fn a_link_is_read_as_an_argument_from_a_file_and_from_a_pipe() {
    let link = link(
        &[&path("strip.json"), "--page", "https://example.org/a/#old"],
        "",
    );
    assert!(link.starts_with("https://example.org/a/#i=1."), "{link}");
    let wrapped = format!("{}\r\n{}\r\n", &link[..70], &link[70..]);
    let saved = file("mailed.txt", format!("\u{feff}{wrapped}"));
    let fragment = link.split_once('#').unwrap().1;
    let with_step = link.replace('#', "#step=3&");
    for argument in [&link, fragment, &with_step, &saved, "-"] {
        let ended = estiva(&["convert", argument], &wrapped);
        assert_eq!(ended.lines(), [document("strip.json")], "{}", ended.err);
    }
}

#[test]
fn solve_follows_the_links_method_unless_a_flag_says_otherwise() {
    let link = link(&[&path("strip.json"), "--algorithm", "tower"], "");
    for (flags, expected) in [(&[][..], "tower"), (&["--algorithm", "bins"], "bins")] {
        let arguments = [&["solve", &link, "--work", "5000", "--json"], flags].concat();
        assert_eq!(estiva(&arguments, "").lines()[0]["algorithm"], expected);
    }
}

#[test]
fn a_batch_gives_a_link_a_line_and_those_are_a_batch() {
    let batch = ["pallet.json", "strip.json"].map(document);
    let links = link(&["-"], &format!("{}\n{}", batch[0], batch[1]));
    assert_eq!(estiva(&["convert", "-"], &links).lines(), batch);
}

#[test]
fn the_plan_in_a_link_is_checked_again_and_can_be_written() {
    let (instance, mut plan) = (path("strip.json"), document("strip-solution.json"));
    let planned = link(&[&instance, "-"], &plan.to_string());
    assert_eq!(estiva(&["check", &instance, &planned], "").code, Some(0));
    let picture = file("from-link.svg", "");
    estiva(&["convert", &planned, "--output", &picture], "");
    assert!(std::fs::read_to_string(picture).unwrap().contains("caixão"));
    plan["placements"][0]["x"] = json!(99);
    let ended = estiva(&["check", &link(&[&instance, "-"], &plan.to_string())], "");
    assert!(
        ended.code == Some(1) && ended.out.contains("outside"),
        "{}",
        ended.out
    );
}

#[test]
fn a_link_that_does_not_serve_is_refused_with_the_cause() {
    let (bare, instance) = (text("strip.link"), path("strip.json"));
    let cases: [(&[&str], &str); 7] = [
        (&["solve", &bare[..80]], "cut short"),
        (&["solve", "https://example.org/load.csv"], "no instance"),
        (
            &["solve", "https://example.org/#lesson=beam"],
            "no instance",
        ),
        (&["check", &bare], "no plan"),
        (&["check", &instance], "no plan"),
        (&["link", &instance, "--algorithm", "bl4"], "tower"),
        (
            &["link", &instance, &path("truck-solution.json")],
            "matching",
        ),
    ];
    for (arguments, cause) in cases {
        let ended = estiva(arguments, "");
        assert_eq!(
            (ended.code, ended.out.as_str()),
            (Some(2), ""),
            "{arguments:?}"
        );
        assert!(ended.err.contains(cause), "{}", ended.err);
    }
}
