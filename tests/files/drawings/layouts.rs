//! Layouts for a cutter: what they carry of a drawing, and how they read back.

use super::*;
use estiva::internal::files::Format;
use estiva::internal::show::path::Path;
use serde_json::json;

/// A plate with a round end, a wavy edge, a hole of 20, a slot and two marks.
fn plate() -> String {
    let outline = "0 LWPOLYLINE 8 OUTER 10 0 20 60 10 0 20 0 10 100 20 0 42 1 10 100 20 60 \
        0 SPLINE 8 OUTER 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 100 20 60 10 70 20 80 10 30 20 40 10 0 20 60 ";
    let slot = "0 ELLIPSE 8 HOLES 62 5 10 30 20 25 11 12 21 0 40 0.5 ";
    let marks = chain("8 ETCH 62 1", &[[50, 10], [70, 10]]) + &circle("8 ETCH 62 1", [60, 30, 5]);
    dxf(
        4,
        "",
        &format!(
            "{outline}{slot}{}{marks}",
            circle("8 HOLES 62 5", [100, 30, 10])
        ),
    )
}

fn job(drawing: String, size: &str, count: u32) -> Value {
    let choices = Choices {
        unit: Some("mm".to_owned()),
        counts: [("*".to_owned(), count)].into(),
        ..container(size)
    };
    document(drawing, &choices)
}

/// Each line's layer, colour and role, its commands, and its length.
fn contours(item: &Value) -> Vec<String> {
    let describe = |line: &Value| {
        let text = line["path"].as_str().unwrap();
        let mut commands = Vec::from_iter(text.chars().filter(char::is_ascii_uppercase));
        commands.dedup();
        let samples = Path::parse(text).unwrap().samples();
        let steps = samples
            .windows(2)
            .map(|pair| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1]));
        let (commands, length) = (String::from_iter(commands), steps.sum::<f64>());
        format!(
            "{} {} {} {commands} {length:.0}",
            line["layer"], line["colour"], line["mark"]
        )
    };
    let mut lines = Vec::from_iter(item["drawing"].as_array().unwrap().iter().map(describe));
    lines.sort();
    lines
}

/// The values of one group code in each entity of a kind.
fn values(dxf: &str, kind: &str, code: &str) -> Vec<String> {
    let lines: Vec<&str> = dxf.lines().map(str::trim).collect();
    let entities = lines.as_chunks::<2>().0.chunk_by(|_, next| next[0] != "0");
    let pairs = entities.filter(|entity| entity[0][1] == kind).flatten();
    pairs
        .filter(|pair| pair[0] == code)
        .map(|pair| pair[1].to_owned())
        .collect()
}

#[test]
fn a_round_hole_of_20_is_exported_as_one_circle_of_20() {
    let from_dxf = dxf(
        4,
        "",
        &(rectangle("8 0", [0, 0, 100, 50]) + &circle("8 0", [30, 25, 10])),
    );
    let from_svg = svg(
        MILLIMETRES,
        r#"<g fill="none" stroke="black"><rect width="100" height="50"/><circle cx="30" cy="25" r="10"/></g>"#,
    );
    for drawing in [from_dxf, from_svg] {
        let mut document = job(drawing, "200x200", 1);
        document["items"][0]["rotations"] = json!([37]);
        let answer = solved(&document);
        let (dxf, svg) = (
            export(&answer, Format::Dxf),
            export(&answer, Format::LayoutSvg),
        );
        assert_eq!(values(&dxf, "CIRCLE", "40"), ["10"]);
        // The sheet and the outline, in the release that every cutter reads.
        assert_eq!(values(&dxf, "VERTEX", "10").len(), 8);
        assert_has(&dxf, "AC1009");
        assert_eq!(
            (
                svg.matches("<circle").count(),
                svg.matches(" r=\"10\"").count()
            ),
            (1, 1)
        );
        assert_has(
            &svg,
            r#"width="200mm" height="200mm" viewBox="0 0 200 200""#,
        );
    }
}

#[test]
fn a_layout_reads_back_to_the_same_curves_marks_and_layers() {
    let mut original = job(plate(), "200x150", 5);
    let part = &mut original["items"][0];
    assert_eq!(
        contours(part),
        [
            r##""ETCH" "#ff0000" true ML 20"##,
            r##""ETCH" "#ff0000" true O 21"##,
            r##""HOLES" "#0000ff" null MRZ 58"##,
            r##""HOLES" "#0000ff" null O 42"##,
            r##""OUTER" null null MLABZ 357"##
        ]
    );
    (part["rotations"], part["mirror"]) = (json!("any"), json!(true));
    let mut answer = solved(&original);
    let placements = answer.1.details["placements"].as_array_mut().unwrap();
    (placements[0]["mirrored"], placements[0]["rotation"]) = (json!(true), json!(21.5));
    let part = &original["items"][0];
    for format in [Format::Dxf, Format::LayoutSvg] {
        let back = document(export(&answer, format), &Choices::default());
        assert_eq!(
            (&back["bin"], &back["unit"]),
            (&original["bin"], &original["unit"])
        );
        let [read] = items(&back) else {
            panic!("{back}")
        };
        for field in ["id", "quantity", "rotations", "mirror"] {
            assert_eq!(read[field], part[field], "{field}");
        }
        assert!((area(&read["polygon"]) / area(&part["polygon"]) - 1.0).abs() < 1e-3);
        // SVG has no curves with weights.
        let curve = if format == Format::Dxf { "MRZ" } else { "MBZ" };
        assert_eq!(
            contours(read),
            Vec::from_iter(contours(part).iter().map(|line| line.replace("MRZ", curve)))
        );
        // The hole is still at the round end, so the mirror image was undone.
        let mut paths = read["drawing"].as_array().unwrap().iter();
        assert!(
            paths.any(|line| line["path"] == "O 100 30 10"),
            "{}",
            read["drawing"]
        );
    }
}

#[test]
fn other_programs_find_the_parts_in_place_with_a_layer_or_a_file_for_each_sheet() {
    let answer = solved(&job(plate(), "140x80", 2));
    let whole = export(&answer, Format::Dxf);
    assert_eq!(
        values(&whole, "CIRCLE", "8"),
        ["SHEET1_ETCH", "SHEET1_HOLES", "SHEET2_ETCH", "SHEET2_HOLES"]
    );
    for format in [Format::Dxf, Format::LayoutSvg] {
        let sheets = plan(&answer).sheets(format).unwrap();
        assert_eq!(Vec::from_iter(sheets.iter().map(|sheet| sheet.0)), [1, 2]);
        let text = String::from_utf8(sheets[1].1.clone()).unwrap();
        if format == Format::Dxf {
            assert_eq!(values(&text, "CIRCLE", "8"), ["ETCH", "HOLES"]);
            let x: f64 = values(&text, "CIRCLE", "10")[1].parse().unwrap();
            assert!((x - 100.0 - answer.1.placements()[1]["x"].as_f64().unwrap()).abs() < 1e-6);
        }
        let foreign = text
            .replace("\nESTIVA\n", "\nOTHER\n")
            .replace("data-estiva", "data-other");
        let choices = Choices {
            layers: [
                ("#999999", Operation::Ignore),
                ("red", Operation::Mark),
                ("blue", Operation::Cut),
            ]
            .map(|(name, operation)| (name.to_owned(), operation))
            .into(),
            ..sheet()
        };
        let (read, original) = (part(foreign, &choices), &answer.0.document()["items"][0]);
        assert!((area(&read["polygon"]) / area(&original["polygon"]) - 1.0).abs() < 1e-3);
        assert_eq!(read["holes"].as_array().map(Vec::len), Some(2));
    }
}

#[test]
fn a_drawing_that_no_longer_matches_its_polygon_is_not_cut() {
    let mut document = job(plate(), "200x150", 1);
    let warnings = |answer: &(estiva::Instance, _)| lines(&answer.0.present(&answer.1).warnings());
    assert_eq!(warnings(&solved(&document)), "");
    document["items"][0]["polygon"][0] = json!([15, 5]);
    let answer = solved(&document);
    assert_has(&warnings(&answer), "does not match its polygon");
    assert!(values(&export(&answer, Format::Dxf), "CIRCLE", "40").is_empty());
}

#[test]
fn parts_with_different_marks_stay_apart() {
    let plates = [0, 200, 400]
        .map(|x| rectangle("8 CUT", [x, 0, 100, 50]))
        .concat();
    let marks = [10, 210, 450]
        .map(|x| chain("8 ETCH", &[[x, 10], [x, 30]]))
        .concat();
    assert_eq!(
        reading(dxf(4, "", &(plates + &marks)), &sheet()).0,
        "2 of 100x50, 100x50"
    );
}

#[test]
fn a_drawing_on_a_fresh_screen_prefers_the_offcut_and_joins_a_roll() {
    let work = json!({"format": 1, "problem": "irregular", "bin": {"width": 500}, "items": []});
    let on = |is_example| {
        document(
            plate(),
            &Choices {
                is_example,
                ..beside(work.clone())
            },
        )
    };
    assert_eq!(on(true)["prefer"], "offcut");
    assert_eq!(
        (&on(false)["prefer"], &on(false)["bin"]),
        (&Value::Null, &work["bin"])
    );
    assert!(job(plate(), "200x150", 1)["prefer"].is_null());
    assert_eq!(
        document(
            plate(),
            &Choices {
                roll: true,
                ..container("500")
            }
        )["bin"],
        work["bin"]
    );
}

#[test]
fn a_cutters_report_counts_each_sheets_parts_and_its_picture_shows_their_marks() {
    let job = json!({"format": 1, "problem": "irregular", "prefer": "offcut", "bin": {"length": 20, "width": 10},
        "items": [{"id": "lid", "quantity": 3, "polygon": [[0, 0], [10, 0], [10, 10], [0, 10]],
                   "drawing": [{"path": "M 2 3 L 7 3", "mark": true}]}]});
    let answer = solved(&job);
    let shown = answer.0.present(&answer.1);
    let english = |cell: &estiva::internal::show::Cell| cell.show(estiva::Language::English);
    let counts = shown.tables()[2].rows.clone().into_iter();
    let counts = counts.map(|row| Vec::from_iter(row.cells.iter().map(english)).join(" "));
    assert_eq!(Vec::from_iter(counts), ["1 lid 2 3", "2 lid 1 3"]);
    assert!(!export(&answer, Format::Html).contains("Weight"));
    let shapes = shown.draw(&Default::default()).shapes;
    let marks = shapes.iter().map(|shape| shape.form.extent());
    assert_eq!(
        marks
            .filter(|it| (it.width - 5.0).abs() < 1e-6 && it.height == 0.0)
            .count(),
        3
    );
}
