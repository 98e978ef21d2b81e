//! What a spreadsheet shows is what is read.

use crate::common::*;
use crate::samples::{ods, ods_rows};
use estiva::internal::files::{Choices, Setting};
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use serde_json::{Value, json};

fn strip() -> Choices {
    container("5000")
}

fn fill(sheet: &mut Worksheet, rows: &str) {
    for (line, row) in rows.lines().zip(0..) {
        for (word, column) in line.split(',').zip(0..) {
            match word.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, word).unwrap(),
            };
        }
    }
}

fn book(rows: &str, change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("R&D").unwrap();
    fill(sheet, rows);
    change(sheet);
    book.save_to_buffer().unwrap()
}

fn merge(sheet: &mut Worksheet, [top, left]: [u16; 2], [bottom, right]: [u16; 2], text: &str) {
    sheet
        .merge_range(top.into(), left, bottom.into(), right, text, &Format::new())
        .unwrap();
}

fn column(document: &Value, field: &str) -> Value {
    items(document)
        .iter()
        .map(|item| item[field].clone())
        .collect()
}

#[test]
fn hidden_rows_and_columns_are_read_and_named() {
    let rows = "id,width,height,qty\na,10,20,3\nb,11,20,2\nc,12,20,2";
    let xlsx = book(rows, |sheet| {
        _ = sheet.set_row_hidden(2).unwrap().set_column_hidden(3)
    });
    let mut lines_of_ods: Vec<String> = rows.lines().map(ods_rows).collect();
    lines_of_ods[2] = lines_of_ods[2].replace(
        "<table:table-row>",
        "<table:table-row table:visibility=\"filter\">",
    );
    let columns = "<table:table-column table:number-columns-repeated=\"3\"/><table:table-column table:visibility=\"collapse\"/>";
    for bytes in [xlsx, ods(&format!("{columns}{}", lines_of_ods.concat()))] {
        let import = read(bytes, &strip());
        let [row, column] = &import.account.warnings[..] else {
            panic!("{:?}", import.account.warnings);
        };
        assert_has(&row.to_string(), "Row 3, \"b 11 20 2\", is hidden");
        assert_has(&column.to_string(), "Column D (qty) is hidden");
        assert_eq!(copies(&only(import)), 7);
    }
}

#[test]
fn a_merged_cell_goes_for_each_row_that_it_covers() {
    let rows = "id,width,height,stop,rotate\na,10,20,2,yes\nb,11,20\nc,12,20,3";
    let xlsx = book(rows, |sheet| {
        merge(sheet, [1, 3], [2, 3], "2");
        merge(sheet, [1, 4], [2, 4], "yes");
    });
    let spanned = "table:number-rows-spanned=\"2\"";
    let ods = ods(&ods_rows(rows)
        .replace(
            "office:value=\"2\"",
            &format!("office:value=\"2\" {spanned}"),
        )
        .replace("><text:p>yes", &format!(" {spanned}><text:p>yes")));
    for bytes in [xlsx, ods] {
        let read = document(bytes, &strip());
        assert_eq!(column(&read, "stop"), json!([2, 2, 3]));
        assert_eq!(column(&read, "rotate"), json!([true, true, null]));
    }
    let shared = book("width,height,qty\n1,2\n3,4", |sheet| {
        merge(sheet, [1, 2], [2, 2], "5")
    });
    assert_has(
        &lines(&read(shared, &strip()).account.warnings),
        "Cell C2 (qty) is merged down to row 3",
    );
}

#[test]
fn a_header_may_take_two_rows() {
    let rows = "id,Dimensions (cm),,qty\n,width,height\na,10,20,5";
    let merged = book(rows, |sheet| {
        merge(sheet, [0, 0], [1, 0], "id");
        merge(sheet, [0, 1], [0, 2], "Dimensions (cm)");
        merge(sheet, [0, 3], [1, 3], "qty");
    });
    let below = ",Dimensions (cm),,\nid,width,height,qty\na,10,20,5";
    for bytes in [merged, rows.into(), below.into()] {
        let read = document(bytes, &strip());
        let items = json!([{"id": "a", "width": 10, "height": 20, "quantity": 5}]);
        assert_eq!((&read["unit"], &read["items"]), (&json!("cm"), &items));
    }
}

#[test]
fn a_cells_format_gives_its_unit() {
    let formatted = |cells: [(f64, &str); 2]| {
        book("width,height", |sheet| {
            for ((value, format), column) in cells.into_iter().zip(0..) {
                let format = Format::new().set_num_format(format);
                sheet.write_with_format(1, column, value, &format).unwrap();
            }
        })
    };
    let shown = ods_rows("width,height\n1.2,80")
        .replace(
            "\"1.2\"/>",
            "\"1.2\"><text:p>1,20 m</text:p></table:table-cell>",
        )
        .replace(
            "\"80\"/>",
            "\"80\"><text:p>80 cm</text:p></table:table-cell>",
        );
    for bytes in [
        formatted([(1.2, "0.00 \"m\""), (80.0, "0 \"cm\"")]),
        formatted([
            (1200.0, "#,##0.0,\" m\""),
            (80.0, "General\\ \\c\\m;[Red]0"),
        ]),
        ods(&shown),
    ] {
        let read = document(bytes, &strip());
        let items = json!([{"id": "1", "width": 1200, "height": 800}]);
        assert_eq!((&read["unit"], &read["items"]), (&json!("mm"), &items));
    }
    let plain = document(
        formatted([(1200.0, "#,##0.00"), (80.0, "0_);(0)")]),
        &strip(),
    );
    assert_eq!(
        (&plain["unit"], &plain["items"][0]["width"]),
        (&Value::Null, &json!(1200))
    );
}

#[test]
fn a_formula_with_no_saved_value_is_refused() {
    let rows = "id,width,height,qty\na,10,20\nb,10,20,2";
    let with = |formula: Formula| book(rows, |sheet| _ = sheet.write(1, 3, formula).unwrap());
    let never_calculated = ods_rows(rows).replacen(
        "\"20\"/>",
        "\"20\"/><table:table-cell table:formula=\"of:=2*3\"/>",
        1,
    );
    let empty = book(rows, |sheet| {
        _ = sheet
            .set_formula_result_default("")
            .write(1, 3, Formula::new("=2*3"))
    });
    for bytes in [with(Formula::new("=2*3")), empty, ods(&never_calculated)] {
        assert_refused(
            bytes,
            &strip(),
            "cell D2 (qty) is a formula that has no saved value",
        );
    }
    assert_eq!(
        copies(&document(
            with(Formula::new("=2*3").set_result("6")),
            &strip()
        )),
        8
    );
}

#[test]
fn a_picked_sheet_alone_decides_the_problem() {
    let mut book = Workbook::new();
    for (name, rows) in [
        ("Cases", "Name,Length,Width,Height\nA,400,300,250"),
        (
            "Trucks",
            "Name,Length,Width,Height,Max. load\nTrailer,13600,2450,2700,33000",
        ),
        ("Old", "Name,Length,Width,Height\nB,1,2,3"),
    ] {
        fill(
            book.add_worksheet()
                .set_name(name)
                .unwrap()
                .set_hidden(name == "Old"),
            rows,
        );
    }
    let bytes = book.save_to_buffer().unwrap();
    let all = read(bytes.clone(), &container("1200x800"));
    assert!(all.documents.is_err() && all.account.settings.contains(&Setting::Sheet));
    assert_has(&lines(&all.account.warnings), "The sheet \"Old\" is hidden");
    let pick = Some("cases".to_owned());
    let cases = document(
        bytes,
        &Choices {
            pick,
            ..container("1200x800")
        },
    );
    assert_eq!(
        cases["box"],
        json!({"length": 400, "width": 300, "height": 250})
    );
}
