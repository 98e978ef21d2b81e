//! Curves, units, blocks and chains.

use super::*;
use crate::samples::{LOOSE_SLOT, SPLINE, SQUARE, SVG};
use estiva::internal::files::Nested;
use estiva::internal::search::Random;
use estiva::internal::show::scene::{Extent, Form, Point};
use serde_json::json;
use std::f64::consts::PI;

fn distance_to_ring([x, y]: Point, ring: &[Point]) -> f64 {
    let to_edge = |(a, b): (&Point, &Point)| {
        let (across, up) = (b[0] - a[0], b[1] - a[1]);
        let share =
            (((x - a[0]) * across + (y - a[1]) * up) / (across * across + up * up)).clamp(0.0, 1.0);
        (a[0] + across * share - x).hypot(a[1] + up * share - y)
    };
    ring.iter()
        .zip(ring.iter().cycle().skip(1))
        .map(to_edge)
        .fold(f64::INFINITY, f64::min)
}

/// How near a ring comes to its middle, and how far it reaches.
fn radii(polygon: &Value) -> [f64; 2] {
    let ring = ring(polygon);
    let [x, y] = Extent::around(ring.iter().copied()).centre();
    [
        distance_to_ring([x, y], &ring),
        ring.iter()
            .map(|point| (point[0] - x).hypot(point[1] - y))
            .fold(0.0, f64::max),
    ]
}

#[test]
fn a_square_inch_is_the_same_part_in_every_unit() {
    for drawing in [
        svg(
            MILLIMETRES,
            r#"<rect x="31.7" y="150.3" width="25.4" height="25.4"/>"#,
        ),
        svg(
            r#"width="4in" height="4in" viewBox="0 0 4 4""#,
            r#"<path d="M1 1h1v1h-1z"/>"#,
        ),
        svg(
            r#"width="400" height="400""#,
            r#"<rect x="7" width="1in" height="1in"/>"#,
        ),
        svg("", r#"<polygon points="0,0 96,0 96,96 0,96"/>"#),
        dxf(1, "", SQUARE),
    ] {
        let read = document(drawing.clone(), &sheet());
        assert_eq!(
            (&read["unit"], &read["items"][0]["polygon"]),
            (
                &json!("mm"),
                &json!([[0, 0], [25.4, 0], [25.4, 25.4], [0, 25.4]])
            ),
            "{drawing}"
        );
    }
}

#[test]
fn an_svg_gives_parts_holes_copies_and_a_list_of_the_rest() {
    let import = read(SVG, &sheet());
    let skipped = lines(&import.account.skipped());
    assert_has(&skipped, "the text \"kerf\"");
    assert_has(&skipped, "an open outline");
    let read = only(import);
    assert_eq!(
        (
            copies(&read),
            &read["items"][0]["id"],
            area(&read["items"][0]["holes"][0])
        ),
        (3, &json!("frame"), 200.0)
    );
}

#[test]
fn transforms_apply_and_y_points_up() {
    let drawing = svg(
        MILLIMETRES,
        r#"<g transform="translate(50 20) scale(2)"><path transform="rotate(90)" d="M0 0h10l-10-5z"/></g>"#,
    );
    assert_eq!(
        part(drawing, &sheet())["polygon"],
        json!([[0, 0], [10, 20], [0, 20]])
    );
}

#[test]
fn cutting_lines_make_holes_and_solid_shapes_do_not() {
    let shapes = r#"<rect width="90" height="90"/><rect x="10" y="10" width="50" height="50"/><rect x="20" y="20" width="9" height="9"/>"#;
    let holes = |drawing: &str, nested| {
        let read = document(drawing, &Choices { nested, ..sheet() });
        items(&read)
            .iter()
            .map(|item| item["holes"].as_array().map_or(0, Vec::len))
            .collect::<Vec<_>>()
    };
    let (solid, lined) = (
        svg(MILLIMETRES, shapes),
        svg(
            &format!("{MILLIMETRES} fill=\"none\" stroke=\"red\""),
            shapes,
        ),
    );
    assert_eq!(
        [holes(&solid, None), holes(&lined, Some(Nested::Parts))],
        [[0, 0, 0]; 2]
    );
    assert_eq!(
        [holes(&lined, None), holes(&solid, Some(Nested::Holes))],
        [[1, 0]; 2]
    );
    assert_has(
        &lines(&read(solid, &sheet()).account.warnings),
        "--nested holes",
    );
}

#[test]
fn a_washer_grows_outwards_on_both_rims_by_at_most_the_tolerance() {
    for tolerance in [1.0, 0.1, 0.001] {
        let washer = part(
            dxf(4, "", "0 CIRCLE 10 5 20 7 40 50 0 CIRCLE 10 5 20 7 40 20"),
            &within(tolerance),
        );
        let ([inner, outer], [hole_inner, hole_outer]) =
            (radii(&washer["polygon"]), radii(&washer["holes"][0]));
        assert!(
            inner >= 50.0 - 1e-5 && outer <= 50.0 + tolerance,
            "{inner} {outer}"
        );
        assert!(
            hole_outer <= 20.0 + 1e-5 && hole_inner >= 20.0 - tolerance,
            "{hole_inner} {hole_outer}"
        );
    }
}

#[test]
fn any_wavy_edge_is_covered_to_the_tolerance() {
    let mut random = Random::new(7);
    for round in 0..60 {
        // Three straight sides pin the part's corner at the origin. The top is a cubic, drawn either way round.
        let [a, b] = [0; 2].map(|_| [random.within(5..=95) as f64, random.within(15..=120) as f64]);
        let (top, tolerance) = ([[0.0, 50.0], a, b, [100.0, 50.0]], [0.5, 0.05][round % 2]);
        let mut listed = top.map(|[x, y]| format!("10 {x} 20 {y} "));
        if random.chance(0.5) {
            listed.reverse();
        }
        let entities = format!(
            "0 SPLINE 71 3 {} {} {} 0 LWPOLYLINE 10 0 20 50 10 0 20 0 10 100 20 0 10 100 20 50",
            "40 0 ".repeat(4),
            "40 1 ".repeat(4),
            listed.concat()
        );
        let polygon = ring(&part(dxf(4, "", &entities), &within(tolerance))["polygon"]);
        let form = Form::Polygon(vec![polygon.clone()]);
        for t in (0..=200).map(|step| f64::from(step) / 200.0) {
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            let point =
                [0, 1].map(|axis| (0..4).map(|index| weights[index] * top[index][axis]).sum());
            let distance = distance_to_ring(point, &polygon);
            assert!(
                distance <= tolerance && (form.contains(point) || distance < 1e-5),
                "{top:?} at {t}: {distance}"
            );
        }
    }
}

#[test]
fn bulges_loose_strokes_and_mirrored_entities_give_one_slot() {
    let bulged = "0 LWPOLYLINE 70 1 10 0 20 -10 10 40 20 -10 42 1 10 40 20 10 10 0 20 10 42 1";
    let heavy = "0 POLYLINE 70 1 0 VERTEX 10 0 20 10 0 VERTEX 10 40 20 10 42 -1 0 VERTEX 10 40 20 -10 0 VERTEX 10 0 20 -10 42 -1 0 SEQEND";
    let mirrored = LOOSE_SLOT.replacen(
        "10 40 20 0 40 10 50 270 51 90",
        "10 -40 20 0 40 10 50 90 51 270 230 -1",
        1,
    );
    let with_bend_line = format!("{LOOSE_SLOT} 0 LINE 8 BEND 10 0 20 10 11 0 21 -10");
    for entities in [bulged, heavy, LOOSE_SLOT, &mirrored, &with_bend_line] {
        let slot = part(dxf(4, "", entities), &within(0.01));
        let excess = area(&slot["polygon"]) - (800.0 + 100.0 * PI);
        assert!(
            size(&slot) == [60.0, 20.0] && (0.0..0.63).contains(&excess),
            "{entities}: {excess}"
        );
    }
}

#[test]
fn splines_and_ellipses_are_read() {
    let [inner, outer] = radii(&part(dxf(4, "", SPLINE), &within(0.01))["polygon"]);
    assert!(inner >= 10.0 - 1e-5 && outer <= 10.01, "{inner} {outer}");
    assert_eq!(
        size(&part(
            dxf(
                4,
                "",
                "0 ELLIPSE 10 3 20 3 11 0 21 30 40 0.5 41 0 42 6.283185307179586"
            ),
            &sheet()
        )),
        [30.0, 60.0]
    );
    // A uniform quadratic B-spline around a square of 20 cuts a twelfth of a quarter of it off each corner, twice.
    let knots: String = (0..9).map(|knot| format!("40 {knot} ")).collect();
    let periodic = format!(
        "0 SPLINE 70 3 71 2 {knots} 10 0 20 0 10 20 20 0 10 20 20 20 10 0 20 20 10 0 20 0 10 20 20 0"
    );
    let excess = area(&part(dxf(4, "", &periodic), &within(0.001))["polygon"]) - 400.0 * 5.0 / 6.0;
    assert!((0.0..0.07).contains(&excess), "{excess}");
}

#[test]
fn blocks_are_placed_scaled_and_counted() {
    let blocks = format!(
        "0 BLOCK 2 tile 10 1 20 1 {SQUARE} 0 ENDBLK 0 BLOCK 2 row 0 INSERT 2 TILE 41 20 42 10 70 3 44 30 0 ENDBLK"
    );
    let read = document(
        dxf(
            5,
            &blocks,
            "0 INSERT 2 row 0 INSERT 2 row 10 0 20 50 0 INSERT 2 tile 10 -90 20 0 41 20 42 10 50 90",
        ),
        &sheet(),
    );
    let found: Vec<_> = items(&read)
        .iter()
        .map(|item| (size(item), item["quantity"].as_u64().unwrap()))
        .collect();
    assert_eq!(found, [([200.0, 100.0], 6), ([100.0, 200.0], 1)]);
}

#[test]
fn the_sheet_of_a_finished_nest_is_the_bin() {
    let plate = "0 LWPOLYLINE 8 PLATE 70 1 10 0 20 0 10 100 20 0 10 100 20 50 10 0 20 50";
    let nest = dxf(
        4,
        "",
        &format!(
            "{plate} 0 CIRCLE 10 25 20 25 40 20 0 CIRCLE 10 25 20 25 40 5 0 CIRCLE 10 80.06 20 25 40 20"
        ),
    );
    // The second disc stands a hair over the edge, as in nests made of flattened outlines.
    let read = document(nest, &Choices::default());
    assert_eq!(
        (&read["bin"], copies(&read)),
        (&json!({"length": 100, "width": 50}), 2)
    );
    let drilled = dxf(
        4,
        "",
        &format!("{plate} 0 CIRCLE 10 25 20 25 40 20 0 CIRCLE 10 70 20 25 40 20"),
    );
    assert_eq!(size(&part(drilled, &sheet())), [100.0, 50.0]);
}

#[test]
fn whatever_a_dxf_leaves_out_is_listed() {
    let rest = "0 LINE 10 5 20 5 11 9 21 5 0 LINE 10 9 20 5 11 9 21 8 0 HATCH 0 MTEXT 1 note 0 INSERT 2 gone 0 CIRCLE 67 1 40 5 \
        0 LWPOLYLINE 70 1 10 20 20 0 10 30 20 9 10 30 20 0 10 20 20 9";
    let import = read(dxf(0, "", &format!("{SQUARE} {SQUARE} {rest}")), &sheet());
    let skipped = lines(&import.account.skipped());
    for words in [
        "at (5, 5), an open outline (strokes: 2)",
        "HATCH",
        "MTEXT",
        "the block \"gone\"",
        "paper layout",
        "drawn twice",
        "crosses itself",
    ] {
        assert_has(&skipped, words);
    }
    assert_eq!(
        only(import)["items"],
        json!([{"id": "1", "polygon": [[0, 0], [1, 0], [1, 1], [0, 1]], "quantity": 1}])
    );
    assert_refused(
        dxf(4, "", "0 LINE 11 5 21 5"),
        &sheet(),
        "no closed outline",
    );
    assert_refused(
        dxf(4, "", SQUARE).replace("ENDSEC\r\n0\r\nEOF", "LINE"),
        &sheet(),
        "cut short",
    );
}

#[test]
fn a_fitted_spline_is_the_one_that_cad_programs_draw() {
    // The heights and areas are those of ezdxf's `fit_points_to_cad_cv`.
    for (points, height, true_area) in [
        (
            "12 0 22 1 13 0 23 -1 11 0 21 0 11 50 21 40 11 100 21 0",
            40.0,
            3080.234,
        ),
        (
            "11 0 21 0 11 10 21 40 11 70 21 55 11 100 21 0",
            58.317,
            4639.638,
        ),
    ] {
        let arch = part(
            dxf(4, "", &format!("0 SPLINE {points} 0 LINE 11 100 21 0")),
            &within(0.001),
        );
        let excess = area(&arch["polygon"]) - true_area;
        assert!((0.0..0.2).contains(&excess), "{excess}");
        assert!((size(&arch)[1] - height).abs() < 0.002);
    }
}

#[test]
fn a_line_across_an_outline_divides_it_only_if_drawn_twice_or_on_request() {
    let shared = chain(
        "",
        &[
            [0, 0],
            [50, 0],
            [100, 0],
            [100, 60],
            [50, 60],
            [0, 60],
            [0, 0],
        ],
    ) + &chain("", &[[50, 0], [50, 60]]);
    let (found, warnings) = reading(dxf(4, "", &shared), &sheet());
    assert_eq!(found, "100x60");
    assert_has(&warnings, "--nested parts");
    let apart = Choices {
        nested: Some(Nested::Parts),
        ..sheet()
    };
    assert_eq!(reading(dxf(4, "", &shared), &apart).0, "2 of 50x60");
    let cell = |x, y| {
        chain(
            "",
            &[[x, y], [x + 50, y], [x + 50, y + 60], [x, y + 60], [x, y]],
        )
    };
    let grid: String = (0..9)
        .map(|index| cell(index % 3 * 50, index / 3 * 60))
        .collect();
    assert_eq!(
        reading(dxf(4, "", &grid), &sheet()),
        ("9 of 50x60".into(), String::new())
    );
    let corner_to_corner = cell(0, 0) + &cell(50, 60);
    assert_eq!(
        reading(dxf(4, "", &corner_to_corner), &sheet()).0,
        "2 of 50x60"
    );
}

#[test]
fn a_plate_may_have_over_a_thousand_holes() {
    let holes =
        (0..1001).map(|index| rectangle("", [5 + index % 39 * 10, 5 + index / 39 * 10, 4, 4]));
    let mesh = rectangle("", [0, 0, 400, 400]) + &holes.collect::<String>();
    let read = document(dxf(4, "", &mesh), &sheet());
    assert_eq!(summary(&read), "400x400 with 1001");
    solved(&read);
}
