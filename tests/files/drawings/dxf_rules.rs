//! What the DXF reference says of visibility, inheritance, planes and text.

use super::*;

fn with_tables(tables: &str, blocks: &str, entities: &str) -> String {
    dxf(
        4,
        &format!("{blocks} 0 ENDSEC 0 SECTION 2 TABLES {tables}"),
        entities,
    )
}

fn block(name: &str, entities: &str) -> String {
    format!("0 BLOCK 2 {name} {entities} 0 ENDBLK ")
}

#[test]
fn an_invisible_entity_is_left_out() {
    let states = rectangle("", [0, 0, 100, 50]) + &rectangle("60 1", [-9, -9, 200, 120]);
    let (found, warnings) = reading(dxf(4, &block("*U1", &states), "0 INSERT 2 *U1"), &sheet());
    assert_eq!(found, "100x50");
    assert_has(&warnings, "LWPOLYLINE, which is invisible");
}

#[test]
fn a_hidden_layer_is_named_in_any_letter_case_and_can_be_cut() {
    let parts = rectangle("", [0, 0, 10, 10]) + &rectangle("8 SPARE", [20, 0, 30, 30]);
    for state in ["70 1", "62 -7"] {
        let drawing = with_tables(&format!("0 LAYER 2 Spare {state}"), "", &parts);
        let (found, warnings) = reading(&*drawing, &sheet());
        assert_eq!(found, "10x10");
        assert_has(&warnings, "hidden layer \"Spare\"");
        assert_eq!(
            reading(drawing, &setting("spare", Operation::Cut)).0,
            "10x10, 30x30"
        );
    }
}

#[test]
fn a_block_inherits_from_its_insert() {
    let blocks = block(
        "P",
        &(rectangle("", [0, 0, 100, 20]) + &rectangle("8 OWN", [200, 0, 30, 30])),
    );
    let entities = "0 INSERT 8 PLACED 2 P ".to_owned() + &rectangle("8 OWN", [0, 90, 5, 5]);
    for (tables, right) in [
        ("0 LAYER 2 0 62 -7", "100x20, 30x30, 5x5"),
        ("0 LAYER 2 PLACED 62 -7", "30x30, 5x5"),
        ("0 LAYER 2 PLACED 70 1", "5x5"),
    ] {
        assert_eq!(
            reading(with_tables(tables, &blocks, &entities), &sheet()).0,
            right
        );
    }
    let blocks = block("logo", &rectangle("62 0", [5, 5, 9, 9]));
    let entities = rectangle("", [0, 0, 50, 50]) + "0 INSERT 2 logo 62 1";
    let import = read(dxf(4, &blocks, &entities), &sheet());
    assert_eq!(import.account.layers[1].name, "0/red");
    assert_eq!(summary(&only(import)), "50x50");
}

#[test]
fn a_line_type_is_dashed_by_its_definition_and_not_by_its_name() {
    let tables = "0 LTYPE 2 Fold 49 5 49 -2 0 LTYPE 2 Dotless 0 LAYER 2 B 6 FOLD";
    let entities = rectangle("6 Dotless", [0, 0, 50, 50]) + &circle("8 B", [20, 20, 5]);
    assert_eq!(
        reading(with_tables(tables, "", &entities), &sheet()),
        ("50x50".into(), String::new())
    );
}

#[test]
fn what_is_tilted_is_skipped_and_what_is_only_raised_is_read() {
    let corners = |rise: i32| {
        [
            (0, 0, 7),
            (100, 0, 7),
            (100, 50, 7 + rise),
            (0, 50, 7 + rise),
            (0, 0, 7),
        ]
    };
    let lines = |rise| {
        let line = |ends: &[(i32, i32, i32)]| {
            let ((x, y, z), (to_x, to_y, to_z)) = (ends[0], ends[1]);
            format!("0 LINE 10 {x} 20 {y} 30 {z} 11 {to_x} 21 {to_y} 31 {to_z} ")
        };
        corners(rise).windows(2).map(line).collect::<String>()
    };
    let points = |start: &str, rise| {
        corners(rise)
            .map(|(x, y, z)| format!("{start} 10 {x} 20 {y} 30 {z} "))
            .concat()
    };
    let polyline = |rise| format!("0 POLYLINE 70 9 {} 0 SEQEND ", points("0 VERTEX", rise));
    let spline = |rise| {
        format!(
            "0 SPLINE 71 1 40 0 40 0 40 1 40 2 40 3 40 4 40 4 {}",
            points("", rise)
        )
    };
    for plate in [&lines as &dyn Fn(i32) -> String, &polyline, &spline] {
        let beside = |rise| dxf(4, "", &(plate(rise) + &rectangle("", [200, 0, 9, 9])));
        assert_has(&reading(beside(0), &sheet()).0, "100x50");
        let (found, warnings) = reading(beside(50), &sheet());
        assert_eq!(found, "9x9");
        assert_has(&warnings, "tilted");
    }
}

#[test]
fn names_are_read_from_escapes_and_code_pages() {
    for (page, bytes, name) in [
        ("ANSI_1252", &b"P\\U+0142yta"[..], "Płyta"),
        ("ANSI_1250", b"P\xb3yta", "Płyta"),
        ("ansi_1251", b"\xcf\xeb\xe8\xf2\xe0", "Плита"),
        ("ANSI_932", b"\x95\x5c", "表"),
        ("ANSI_1252", b"\\M+1955C", "表"),
        ("ANSI_1252", "Płyta".as_bytes(), "Płyta"),
    ] {
        let drawing = dxf(4, &block("@", &rectangle("", [0, 0, 9, 9])), "0 INSERT 2 @").replace(
            "$INSUNITS",
            &format!("$DWGCODEPAGE\r\n3\r\n{page}\r\n9\r\n$INSUNITS"),
        );
        let pieces: Vec<&[u8]> = drawing.split('@').map(str::as_bytes).collect();
        assert_eq!(
            document(pieces.join(bytes), &sheet())["items"][0]["id"],
            name
        );
    }
}
