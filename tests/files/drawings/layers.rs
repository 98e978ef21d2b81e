//! What is cut, marked or ignored.

use super::*;
use estiva::internal::files::Nested;

const PLATE: [i32; 4] = [0, 0, 100, 60];
const PAGE: [i32; 4] = [-20, -20, 297, 210];
const ETCHED: &str = r#"<g fill="none" stroke="black"><rect width="100" height="100"/>
    <rect x="20" y="20" width="60" height="60" stroke="lime"/><rect x="120" width="40" height="40"/></g>"#;

fn rows(drawing: String, choices: &Choices) -> Vec<(String, Operation, usize)> {
    let layers = read(drawing, choices).account.layers;
    layers
        .into_iter()
        .map(|layer| (layer.name, layer.operation, layer.entities))
        .collect()
}

#[test]
fn an_outline_of_another_colour_on_a_part_is_a_mark_until_it_is_set() {
    let etched = svg(MILLIMETRES, ETCHED);
    let (found, warnings) = reading(&*etched, &sheet());
    assert_eq!(found, "100x100, 40x40");
    assert_has(&warnings, "--layer \"#00ff00=cut\"");
    assert_eq!(
        rows(etched.clone(), &sheet()),
        [
            ("#000000".into(), Operation::Cut, 2),
            ("#00ff00".into(), Operation::Mark, 1)
        ]
    );
    for (name, operation, parts) in [
        ("lime", Operation::Cut, "100x100 with 1, 40x40"),
        ("#00FF00", Operation::Mark, "100x100, 40x40"),
        ("black", Operation::Ignore, "60x60"),
    ] {
        assert_eq!(
            reading(&*etched, &setting(name, operation)),
            (parts.into(), String::new())
        );
    }
    let holes = Choices {
        nested: Some(Nested::Holes),
        ..sheet()
    };
    assert_eq!(reading(&*etched, &holes).0, "100x100 with 1, 40x40");
    assert_has(
        &reading(etched, &setting("pink", Operation::Cut)).1,
        "There are: #000000, #00ff00",
    );
}

#[test]
fn pockets_and_counterbores_are_neither_holes_nor_parts() {
    for [outer, pocket, through] in [
        ["8 Cutout", "8 Pocket", "8 Through"],
        ["8 A", "8 B", "8 C"],
        ["", "", ""],
    ] {
        let bored =
            rectangle(outer, PLATE) + &circle(pocket, [50, 30, 8]) + &circle(through, [50, 30, 4]);
        let plate = part(dxf(4, "", &bored), &sheet());
        assert_eq!(plate["holes"].as_array().unwrap().len(), 1, "{pocket}");
        assert!((48.0..50.3).contains(&area(&plate["holes"][0])), "{pocket}");
    }
    for pocket in ["8 Pocket", "8 B", "62 3"] {
        let edge = rectangle("", PLATE)
            + &circle(pocket, [50, 56, 6])
            + &rectangle(pocket, [10, -5, 8, 70]);
        assert_eq!(reading(dxf(4, "", &edge), &sheet()).0, "100x60", "{pocket}");
    }
}

#[test]
fn holes_may_have_a_layer_of_their_own() {
    let named = rectangle("8 IV_OUTER_PROFILE", PLATE)
        + &rectangle("8 IV_INTERIOR_PROFILES", [10, 10, 20, 20])
        + &chain("8 IV_BEND", &[[50, 0], [50, 60]]);
    assert_eq!(
        reading(dxf(4, "", &named), &sheet()),
        ("100x60 with 1".into(), String::new())
    );
    let drilled =
        rectangle("8 A", PLATE) + &circle("8 B", [20, 20, 3]) + &circle("8 B", [70, 20, 3]);
    let (found, warnings) = reading(dxf(4, "", &drilled), &sheet());
    assert_eq!(found, "100x60 with 2");
    assert_has(&warnings, "\"B=mark\"");
}

#[test]
fn a_layer_that_is_named_for_its_part_is_cut() {
    let parts = rectangle("8 FRAME", PLATE) + &rectangle("8 CENTER_PANEL", [200, 0, 30, 30]);
    assert_eq!(
        reading(dxf(4, "", &parts), &sheet()),
        ("100x60, 30x30".into(), String::new())
    );
    assert_eq!(
        reading(dxf(4, "", &rectangle("8 TEXT", PLATE)), &sheet()).0,
        "100x60"
    );
}

#[test]
fn a_dashed_line_is_a_mark_on_its_part() {
    let bent = chain(
        "",
        &[
            [0, 0],
            [40, 0],
            [100, 0],
            [100, 50],
            [40, 50],
            [0, 50],
            [0, 0],
        ],
    ) + &chain("6 CENTER", &[[40, 0], [40, 50]])
        + &circle("", [20, 25, 5]);
    let bent = dxf(4, "", &bent);
    assert_eq!(
        reading(&*bent, &sheet()),
        ("100x50 with 1".into(), String::new())
    );
    assert_has(
        &lines(&read(&*bent, &sheet()).account.notes),
        "Marks on \"0/dashed\" (1) stay",
    );
    assert_eq!(
        rows(bent, &setting("0", Operation::Cut)),
        [
            ("0".into(), Operation::Cut, 7),
            ("0/dashed".into(), Operation::Mark, 1)
        ]
    );
}

#[test]
fn a_mark_on_no_part_is_a_warning() {
    let astray = rectangle("", PLATE) + &circle("8 ETCH", [300, 0, 9]);
    assert_has(
        &reading(dxf(4, "", &astray), &sheet()).1,
        "marks on \"ETCH\" that lie on no part (1)",
    );
}

#[test]
fn a_border_is_skipped_with_a_warning() {
    let one = rectangle("", [0, 0, 100, 50]);
    let two = one.clone() + &rectangle("", [120, 0, 60, 40]);
    for (layer, page) in [
        ("BORDER", [-9, -9, 500, 400]),
        ("Defpoints", [-9, -9, 500, 400]),
        ("Layer7", PAGE),
    ] {
        for (parts, right) in [(&one, "100x50"), (&two, "100x50, 60x40")] {
            let framed = dxf(4, "", &(rectangle(&format!("8 {layer}"), page) + parts));
            let (found, warnings) = reading(&*framed, &sheet());
            assert_eq!(found, right, "{layer}");
            assert_has(&warnings, layer);
            assert_eq!(
                copies(&document(framed, &setting(layer, Operation::Cut))),
                1
            );
        }
    }
}

#[test]
fn a_border_on_the_layer_of_the_parts_can_be_set_apart() {
    let single = rectangle("", PAGE) + &rectangle("", PLATE);
    let (found, warnings) = reading(dxf(4, "", &single), &sheet());
    assert_eq!(found, "297x210 with 1");
    assert_has(&warnings, "border=ignore");
    assert_eq!(
        reading(dxf(4, "", &single), &setting("border", Operation::Ignore)).0,
        "100x60"
    );
    let with_title_block =
        single + &rectangle("", [-10, -10, 277, 190]) + &rectangle("", [167, -10, 100, 30]);
    assert_eq!(reading(dxf(4, "", &with_title_block), &sheet()).0, "100x60");
}
