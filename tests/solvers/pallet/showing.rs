//! Sentences, pictures, tables and steps.

use super::{ALGORITHMS, WORK, summary, whole};
use crate::common::{instance, solve, trace};
use estiva::Language;
use estiva::internal::show::scene::{Scene, View};
use serde_json::{Value, json};

fn picture(document: &Value, mode: &str) -> Scene {
    let view = View {
        mode: mode.to_owned(),
        ..View::default()
    };
    instance(document)
        .present(&solve(document, "auto", 100_000))
        .draw(&view)
}

#[test]
fn the_headline_gives_the_count_the_proof_and_the_grid() {
    let document = whole([49, 28, 8, 3]);
    let headline = |algorithm| summary(&document, &solve(&document, algorithm, WORK)).remove(0);
    assert_eq!(
        headline("auto"),
        "57 boxes, proven best; a plain grid holds 54"
    );
    assert_eq!(
        headline("five-block"),
        "56 boxes, of at most 57; a plain grid holds 54"
    );
}

#[test]
fn boxes_are_numbered_and_blocks_differ_in_colour() {
    let scene = picture(&whole([5, 5, 3, 2]), "layer");
    let boxes: Vec<_> = scene
        .shapes
        .iter()
        .filter(|shape| shape.placement.is_some())
        .collect();
    let labels: Vec<_> = boxes
        .iter()
        .filter_map(|shape| shape.label.as_deref())
        .collect();
    assert_eq!(labels, ["1", "2", "3", "4"]);
    for (index, shape) in boxes.iter().enumerate() {
        assert!(boxes[..index].iter().all(|other| other.fill != shape.fill));
        assert_eq!(
            scene.shapes[scene.hit(shape.form.extent().centre()).unwrap()].placement,
            Some(index)
        );
    }
}

#[test]
fn the_stack_shows_every_box_until_they_are_too_many() {
    let mut document = whole([48, 40, 16, 12]);
    (document["box"]["height"], document["pallet"]["max_height"]) = (json!(10), json!(40));
    let faces = |document: &Value| {
        picture(document, "stack")
            .shapes
            .iter()
            .filter(|shape| shape.tip.is_some())
            .count()
    };
    assert_eq!(faces(&document), 3 * 40);
    (document["box"]["height"], document["pallet"]["max_height"]) =
        (json!(0.000_001), json!(10_000_000));
    assert!(faces(&document) < 5_000);
}

#[test]
fn the_first_table_holds_the_whole_stack_with_its_sizes_and_total() {
    let mut document = whole([48, 40, 16, 12]);
    (document["box"]["height"], document["pallet"]["max_height"]) = (json!(10), json!(50));
    document["unit"] = json!("in");
    let lines = |document: &Value| {
        let table = instance(document)
            .present(&solve(document, "auto", WORK))
            .tables()
            .remove(0);
        let header = table
            .columns
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>();
        let rows = table.rows.iter().map(|row| {
            row.cells
                .iter()
                .map(|cell| cell.show(Language::English))
                .collect()
        });
        [header]
            .into_iter()
            .chain(rows)
            .map(|cells: Vec<String>| cells.join(","))
            .collect::<Vec<_>>()
    };
    let interlocked = lines(&document);
    assert_eq!(
        interlocked[0],
        "box,block,x,y,rotated,box length,box width,box height,unit,layers,number of layers,boxes in all"
    );
    let rows = |lines: &[String], end: &str| -> Vec<String> {
        lines
            .iter()
            .filter_map(|line| line.strip_suffix(end))
            .map(str::to_owned)
            .collect()
    };
    let [odd, even] =
        [",16,12,10,in,odd,3,50", ",16,12,10,in,even,2,50"].map(|end| rows(&interlocked, end));
    assert_eq!([odd.len(), even.len(), interlocked.len()], [10, 10, 21]);
    assert_ne!(odd, even);
    document["pallet"]["interlock"] = json!(false);
    assert_eq!(rows(&lines(&document), ",16,12,10,in,all,5,50"), odd);
    assert_eq!(
        lines(&whole([48, 40, 16, 12]))[0],
        "box,block,x,y,rotated,box length,box width"
    );
}

#[test]
fn every_algorithm_shows_raster_points_recursion_and_a_dropped_cut() {
    for algorithm in ALGORITHMS {
        let steps = trace(&whole([49, 28, 8, 3]), algorithm, WORK);
        let shows = |words: &str| {
            steps
                .iter()
                .any(|step| step.sentence.to_string().contains(words))
        };
        for words in ["raster points", "each is searched", "the cut is dropped"] {
            assert!(shows(words), "{algorithm} lacks \"{words}\"");
        }
        assert_eq!(shows("This L"), algorithm != "five-block", "{algorithm}");
    }
    let steps = trace(&whole([23, 19, 8, 3]), "auto", WORK);
    assert!(
        steps
            .iter()
            .any(|step| step.sentence.to_string().contains("at most 17 boxes fit"))
    );
}
