//! What users bring passes, and past each limit the refusal names it.

use crate::common::*;
use crate::samples::{SQUARE, dxf, ods, ods_rows, svg, xlsx};
use estiva::internal::files::{Choices, LARGEST_FILE};

#[test]
fn fifty_thousand_boxes_and_five_thousand_polygons_are_read() {
    let rows: String = (0..50_000)
        .map(|row| format!("box {row};{},5;{}\n", row % 90 + 1, row % 70 + 1))
        .collect();
    assert_eq!(
        copies(&document(
            format!("nome;largura;altura\n{rows}"),
            &container("100")
        )),
        50_000
    );
    let polygons: String = (0..5_000)
        .map(|part| {
            format!(
                "<path d=\"M{} {}h{}l-2 9z\"/>",
                part % 100 * 30,
                part / 100 * 30,
                part % 19 + 3
            )
        })
        .collect();
    assert_eq!(
        copies(&document(svg("", &polygons), &container("100x100"))),
        5_000
    );
}

#[test]
fn too_many_bytes_rows_or_copies_are_refused() {
    let strip = container("10");
    assert_refused(vec![0; LARGEST_FILE + 1], &strip, "limit of 64 MB");
    assert_refused(
        format!("width,height\n{}", "1,1\n".repeat(200_000)),
        &strip,
        "limit of 200,000 rows",
    );
    assert_refused(
        "width,height,qty\n1,1,30000\n1,2,30000",
        &strip,
        "limit of 50,000",
    );
    assert_refused(
        format!("width,height\n{}", "1,1\n".repeat(50_001)),
        &strip,
        "items is a list of 50001 entries, but must be a list of at most 50000",
    );
}

#[test]
fn a_workbook_that_swells_is_refused() {
    let repeated = ods_rows("1,2,3,4,5,6").replace(
        "<table:table-row>",
        "<table:table-row table:number-rows-repeated=\"999999\">",
    );
    assert_refused(ods(&repeated), &container("10"), "5,000,000 cells");
    // The directory at the archive's end gives each entry's inflated size, 24 bytes into its record.
    let mut book = xlsx(&[("Load", "width,height\n1,2")]);
    let record = book
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    book[record + 24..record + 28].copy_from_slice(&(300_u32 << 20).to_le_bytes());
    assert_refused(book, &container("10"), "limit of 256 MB");
}

#[test]
fn deep_or_endless_drawings_are_refused() {
    let sheet = container("100x100");
    assert_refused(
        svg("", &("<g>".repeat(50_000) + &"</g>".repeat(50_000))),
        &sheet,
        "limit of 100 levels",
    );
    assert_refused(
        "[".repeat(50_000) + &"]".repeat(50_000),
        &sheet,
        "recursion limit",
    );
    assert_refused(
        dxf(4, "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a"),
        &sheet,
        "limit of 100 levels",
    );
    assert_refused(
        dxf(4, "0 BLOCK 2 a 0 ENDBLK", "0 INSERT 2 a 70 30000 71 30000"),
        &sheet,
        "limit of 2,000,000 vertices",
    );
    assert_refused(
        dxf(
            4,
            &format!("0 BLOCK 2 a {SQUARE} 0 ENDBLK"),
            "0 INSERT 2 a 70 300 71 200 44 2 45 2",
        ),
        &sheet,
        "limit of 50,000 outlines",
    );
    assert_refused(
        dxf(4, "", "0 CIRCLE 40 9000000"),
        &Choices {
            tolerance: Some(1e-6),
            ..sheet
        },
        "limit of 2,000,000 vertices",
    );
}
