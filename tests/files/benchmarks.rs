use crate::common::*;
use crate::samples::*;
use estiva::internal::api::import;
use estiva::internal::files::Choices;
use serde_json::{Value, json};

fn plain() -> Choices {
    Choices::default()
}

#[test]
fn or_library_takes_every_copy_and_the_first_side_as_the_width() {
    let items = json!([{"id": "1", "width": 5, "height": 4, "quantity": 3}, {"id": "2", "width": 7, "height": 2, "quantity": 1}]);
    let expected =
        json!({"format": 1, "problem": "strip", "stability": "none", "width": 12, "items": items});
    assert_eq!(document(OR_LIBRARY, &plain()), expected);
    assert_eq!(document(OR_LIBRARY.replace('\n', " "), &plain()), expected);
    assert_eq!(
        document(OR_LIBRARY, &posed("unloading"))["container"],
        json!({"width": 12, "height": 9})
    );
    assert_refused(
        OR_LIBRARY.replace("1 14", ""),
        &plain(),
        "line 4: the file ends before",
    );
    assert_refused(
        OR_LIBRARY.replace("7 2", "0 2"),
        &plain(),
        "line 4: width is 0",
    );
}

#[test]
fn a_file_of_several_problems_is_a_batch_or_a_choice() {
    let all = read(OR_LIBRARY_SEVERAL, &plain()).documents.unwrap();
    assert_eq!(all.iter().map(copies).collect::<Vec<_>>(), [2, 4]);
    let pick = |pick: &str| Choices {
        pick: Some(pick.to_owned()),
        ..plain()
    };
    assert_eq!(document(OR_LIBRARY_SEVERAL, &pick("2")), all[1]);
    assert_eq!(document(OR_LIBRARY_SEVERAL, &beside(Value::Null)), all[0]);
    assert_refused(OR_LIBRARY_SEVERAL, &pick("3"), "a number from 1 to 2");
}

#[test]
fn pack_lib_may_leave_the_height_open() {
    let strip = document(PACK_LIB, &plain());
    assert_eq!(
        (&strip["width"], &strip["items"][0]),
        (
            &json!(30),
            &json!({"id": "1", "width": 7, "height": 6, "quantity": 2})
        )
    );
    assert_refused(PACK_LIB, &posed("unloading"), "--container 30x");
}

#[test]
fn or_datasets_ignores_the_most_demand() {
    let strip = document(OR_DATASETS, &plain());
    assert_eq!(
        (
            strip["name"].as_str(),
            strip["width"].as_u64(),
            copies(&strip)
        ),
        (Some("tiny"), Some(9), 2)
    );
}

#[test]
fn a_packing_solver_pair_is_told_by_content_and_counts_groups_from_zero() {
    let files = [
        file("a", "ID,WIDTH,HEIGHT\n0,36,40\n"),
        file(
            "b",
            "ID,WIDTH,HEIGHT,GROUP,ORIENTED\n0,9,7,0,1\n1,3,34,2,0\n",
        ),
    ];
    let floor = only(import(&files, &posed("unloading")));
    assert_eq!(floor["container"], json!({"width": 36, "height": 40}));
    assert_eq!(
        floor["items"][1],
        json!({"id": "1", "width": 3, "height": 34, "stop": 3, "rotate": true})
    );
    assert_eq!(
        only(import(&files, &container("20x40")))["container"]["width"],
        20
    );
}

#[test]
fn a_route_is_chosen_from_a_fleets_customers() {
    let route = |route: &str| Choices {
        route: Some(route.to_owned()),
        ..plain()
    };
    let floor = document(CVRP, &route("3,1"));
    assert_eq!(floor["container"], json!({"width": 20, "height": 40}));
    let item = |id, width, height, stop| json!({"id": id, "width": width, "height": height, "quantity": 1, "stop": stop});
    assert_eq!(
        floor["items"],
        json!([
            item("c3.1", 5, 6, 1),
            item("c1.1", 9, 7, 2),
            item("c1.2", 3, 34, 2)
        ])
    );
    assert_eq!(copies(&document(CVRP, &plain())), 4);
    assert_eq!(read(CVRP, &beside(Value::Null)).account.route, "1");
    assert_refused(CVRP, &route("1-4"), "list customers from 1 to 3");
}

#[test]
fn esicup_pieces_look_as_drawn_with_y_down() {
    let bins = document(ESICUP, &plain());
    assert_eq!(bins["bin"], json!({"length": 50, "width": 20}));
    assert_eq!(
        bins["items"],
        json!([{"id": "wedge", "polygon": [[1, 0], [5, 0], [1, -3]], "quantity": 3, "rotations": [0, 270]}])
    );
}

#[test]
fn strips_open_as_rolls() {
    let roll = document(SPARROW, &plain());
    assert_eq!(roll["bin"], json!({"width": 12}));
    let rotations: Vec<&Value> = items(&roll).iter().map(|item| &item["rotations"]).collect();
    assert_eq!(json!(rotations), json!([[0, 180], "any", [0, 120, 240]]));
    let as_roll = Choices {
        roll: true,
        ..plain()
    };
    assert_eq!(document(ESICUP, &as_roll)["bin"], json!({"width": 20}));
    let work = json!({"format": 1, "problem": "irregular", "bin": {"length": 9, "width": 9, "target": [1, 1]}, "items": []});
    assert_eq!(document(SPARROW, &beside(work))["bin"], roll["bin"]);
    assert_refused(OR_LIBRARY, &as_roll, "strip has no roll");
}

#[test]
fn sparrow_needs_only_a_length_for_a_bin() {
    let bins = document(SPARROW, &container("30"));
    assert_eq!(bins["bin"], json!({"length": 30, "width": 12}));
    assert_eq!(bins["items"][0]["polygon"], json!([[0, 0], [4, 0], [0, 3]]));
    let rotations: Vec<&Value> = items(&bins).iter().map(|item| &item["rotations"]).collect();
    assert_eq!(
        json!(rotations),
        json!([[0, 180], [0, 90, 180, 270], [0, 120, 240]])
    );
    assert_eq!(area(&bins["items"][2]["holes"][0]), 2.0);
}

#[test]
fn an_irregular_bin_is_refused_by_name() {
    let with_bin = |corner: &str| {
        SPARROW.replace("\"strip_height\": 12", &format!(r#""bins": [{{"id": 7, "shape": {{"type": "simple_polygon", "data": [[0, 0], [20, 0], {corner}, [0, 15]]}}}}]"#))
    };
    assert_eq!(
        document(with_bin("[20, 15]"), &plain())["bin"],
        json!({"length": 20, "width": 15})
    );
    assert_refused(
        with_bin("[18, 15]"),
        &plain(),
        "bin \"7\" is an irregular bin",
    );
}

#[test]
fn our_own_document_takes_another_container_or_problem() {
    let strip = document(OR_LIBRARY, &plain());
    assert_eq!(document(strip.to_string(), &plain()), strip);
    assert_eq!(document(strip.to_string(), &container("15"))["width"], 15);
    let floor = document(
        strip.to_string(),
        &Choices {
            container: Some("12x30".into()),
            ..posed("unloading")
        },
    );
    assert_eq!(
        (&floor["items"], &floor["container"]["height"]),
        (&strip["items"], &json!(30))
    );
    assert_refused(
        strip.to_string(),
        &posed("truck"),
        "cannot be read as \"truck\"",
    );
    assert_refused(strip.to_string(), &container("20x40"), "strip takes width");
}

#[test]
fn formats_that_are_not_read_are_named() {
    assert_refused(*b"\xd0\xcf\x11\xe0\xa1\xb1", &plain(), "XLS");
    assert_refused(*b"AC1032\0\0", &plain(), "DWG");
    assert_refused("<html></html>", &plain(), "<html>");
    assert_refused(" \n", &plain(), "empty");
}

#[test]
fn a_strip_notes_the_side_of_the_bin_that_it_drops() {
    let files = [
        file("roll_items.csv", "ID,WIDTH,HEIGHT,COPIES\n0,134,89,10"),
        file("roll_bins.csv", "ID,WIDTH,HEIGHT,COPIES\n0,5000,200,1"),
    ];
    let notes = lines(&import(&files, &plain()).account.notes);
    assert_has(&notes, "5000 was taken, and 200 is no limit");
}
