use crate::common::*;
use crate::samples::{BOXES, ITEMS, ods, ods_rows, xlsx};
use estiva::internal::api::import;
use estiva::internal::files::{Choices, Mark, Role};
use serde_json::{Value, json};

fn strip() -> Choices {
    container("5000")
}

fn clean() -> Value {
    json!([
        {"id": "caixão", "width": 1200.5, "height": 80, "quantity": 3, "stop": 2, "weight": 12.5},
        {"id": "lid", "width": 60, "height": 40.25, "quantity": 1, "stop": 1, "weight": 3},
    ])
}

#[test]
fn a_brazilian_table_under_a_title_is_three_items() {
    let import = read(
        "Carga de segunda-feira\nLargura;Altura;Qtd\n120,5;80;3\n",
        &container("250"),
    );
    assert_eq!(
        lines(&import.account.read),
        "3 items of 1 kind\n120.5 × 80\nno unit"
    );
    assert_has(
        &lines(&import.account.skipped()),
        "row 1, above the table: \"Carga de segunda-feira\"",
    );
    let items = json!([{"id": "1", "width": 120.5, "height": 80, "quantity": 3}]);
    assert_eq!(
        only(import),
        json!({"format": 1, "problem": "strip", "width": 250, "items": items})
    );
}

#[test]
fn a_table_saved_in_any_way_gives_the_clean_files_items() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let saved: Vec<Vec<u8>> = vec![
        ITEMS.into(),
        format!("\u{feff}{}", ITEMS.replace('\n', "\r\n")).into(),
        ITEMS.replace('\n', "\r").into(),
        ITEMS.replace(',', "\t").into(),
        ITEMS.replace(',', "   ").into(),
        ITEMS.replace(',', ";").replace('.', ",").into(),
        format!("sep=;\n{}", ITEMS.replace(',', ";")).into(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{ITEMS}")),
        utf16(u16::to_be_bytes, ITEMS),
        ITEMS.chars().map(|letter| letter as u8).collect(),
        format!("Load list, week 12\n,,,\n\n{}\n,,\nTotal,,,4,,15.5\nPrinted on Monday", ITEMS.replace('\n', "\n\n")).into(),
        format!("{ITEMS},,,4,,15.5\n").into(),
        ITEMS.replace("1200.5", "\"1,200.5\"").replace(",80", ",\u{a0}80\u{a0}").into(),
        "PESO;Cliente;PARADA;Qtde.;Altura;Largura;Descrição\n12,5;Ana;2;3 un;80;1.200,5;caixão\n3;Rui;1;1;40,25;60;lid".into(),
        "Item\tWidth\tHeight\tQTY\tDrop\tUnit weight (g)\ncaixão\t1\u{a0}200,5\t80\t3\t2\t12500\nlid\t60\t40,25\t1\t1\t3 kg".into(),
        xlsx(&[("Load", ITEMS)]),
        ods(&ods_rows(ITEMS)),
    ];
    for (index, bytes) in saved.into_iter().enumerate() {
        assert_eq!(
            document(bytes, &strip())["items"],
            clean(),
            "variant {index}"
        );
    }
}

#[test]
fn units_come_from_the_header_the_cell_or_the_row() {
    for (table, unit, width, height) in [
        ("width (cm),height [cm]\n12,8", "cm", 12.0, 8.0),
        ("largura em cm;altura_mm\n12;8", "mm", 120.0, 8.0),
        ("width,height\n1.2 m,80cm", "mm", 1200.0, 800.0),
        ("width,height\ncm,cm\n12,8", "cm", 12.0, 8.0),
        ("width,height,qty\ncm,cm,-\n12,8,1", "cm", 12.0, 8.0),
        ("width,height,unit\n12 1/2,8,in", "in", 12.5, 8.0),
        ("name,size\na,12 x 8 cm", "cm", 12.0, 8.0),
    ] {
        let read = document(table, &strip());
        let sides = ["width", "height"].map(|side| read["items"][0][side].as_f64().unwrap());
        assert_eq!(
            (read["unit"].as_str(), sides),
            (Some(unit), [width, height]),
            "{table}"
        );
    }
    assert_eq!(
        document("width (mm),height\n12,8", &container("1.5m"))["width"],
        1500
    );
    assert_refused(
        "width,height\n12 cm,8 mm\n5,4 mm",
        &strip(),
        "cell A3 (width) is \"5\", with no unit",
    );
    assert_refused(
        "width,height\n12 kg,8",
        &strip(),
        "cell A2 (width) is \"12 kg\", but kg",
    );
}

#[test]
fn an_ambiguous_number_is_settled_by_its_neighbours_or_by_the_user() {
    let width = |table: &str, decimal| {
        document(table, &Choices { decimal, ..strip() })["items"][0]["width"].clone()
    };
    let alone = "width;height\n\n1.200;80";
    assert_refused(
        alone,
        &strip(),
        "cell A3 (width) is \"1.200\", which may mean 1.2 or 1200",
    );
    assert_eq!(
        [
            width(alone, Some(Mark::Comma)),
            width(alone, Some(Mark::Point))
        ],
        [json!(1200), json!(1.2)]
    );
    assert_eq!(width("width;height\n1.200;80,5", None), 1200);
    assert_eq!(width("width;height\n1.200;80.5", None), 1.2);
    assert_eq!(
        copies(&document("width;height;qty\n1;1;1.250", &strip())),
        1250
    );
}

#[test]
fn an_error_names_the_users_own_cell() {
    for (table, words) in [
        (
            "Title\nname,width,height\n\na,4,5\nb,wide,5",
            "cell B5 (width) is \"wide\", but must be a number",
        ),
        ("name,width,height\na,4,", "cell C2 (height) is empty"),
        (
            "Nome;Largura;Altura\na;4;5\nb;-4;5",
            "cell B3 (Largura) is -4, but must be a number above 0",
        ),
        (
            "width,height,qty\n4,5,1.5",
            "cell C2 (qty) is 1.5, but must be a whole number",
        ),
        (
            "width,height\n120,5,80",
            "row 2 has more cells than the header",
        ),
        (
            "width,height,note\n4,5,\"open\n6,7,x\n8,9,y",
            "line 2 opens a quote",
        ),
        (
            "width,Width,height\n1,2,3",
            "columns A (width) and B (Width) both give the width",
        ),
        (
            "width,quantity\n4,5",
            "no column (width, quantity) gives the height",
        ),
        ("width,height", "no rows"),
    ] {
        assert_refused(table, &strip(), words);
    }
}

#[test]
fn nothing_is_left_out_without_a_word() {
    let import = read(
        "name,width,height,qty,price\nTotal 5L,4,5,2,9.9\nFrozen goods\nnone,4,5,0,1\nTotal 5L,6,5,,1\nTotal,,,2,",
        &strip(),
    );
    assert_eq!(
        lines(&import.account.skipped()),
        "row 3, no figures: \"Frozen goods\"\nrow 6, totals: \"Total 2\"\nrow 4: its quantity is 0\ncolumn E (price)"
    );
    assert_has(
        &lines(&import.account.assumptions()),
        "column D (qty), as in row 5, count as 1",
    );
    let ids: Vec<Value> = items(&only(import))
        .iter()
        .map(|item| item["id"].clone())
        .collect();
    assert_eq!(ids, ["Total 5L", "Total 5L (2)"]);
}

#[test]
fn columns_can_be_set_by_hand() {
    let choices = Choices {
        columns: vec![vec![Role::Quantity, Role::Skip, Role::Height, Role::Width]],
        ..strip()
    };
    for table in ["3\tx\t8\t12", "Anzahl;Farbe;Höhe;Breite\n3;rot;8;12"] {
        assert_refused(table, &strip(), "no row names the columns");
        assert_eq!(
            document(table, &choices)["items"],
            json!([{"id": "1", "width": 12, "height": 8, "quantity": 3}])
        );
    }
}

#[test]
fn the_command_asks_for_a_container_and_the_page_proposes_one() {
    assert_refused(ITEMS, &Choices::default(), "--container");
    let on_screen = |width: u32| {
        beside(
            json!({"format": 1, "problem": "strip", "width": width, "stability": "beam", "items": []}),
        )
    };
    let kept = document(ITEMS, &on_screen(2400));
    assert_eq!(
        (&kept["width"], &kept["stability"]),
        (&json!(2400), &json!("beam"))
    );
    let proposed = read(
        ITEMS,
        &Choices {
            is_example: true,
            ..on_screen(10)
        },
    );
    assert_eq!(proposed.account.container, "1300");
    assert_has(&lines(&proposed.account.warnings), "a proposal");
}

#[test]
fn the_same_list_serves_a_floor_and_bins() {
    let table = "name,length,width,height,rotate\na,12,8,30,yes";
    let floor = document(
        table,
        &Choices {
            container: Some("20x40".into()),
            ..posed("unloading")
        },
    );
    assert_eq!(
        (&floor["container"], &floor["items"][0]),
        (
            &json!({"width": 20, "height": 40}),
            &json!({"id": "a", "width": 8, "height": 12, "rotate": true})
        )
    );
    let bins = document(
        table,
        &Choices {
            container: Some("20x40".into()),
            ..posed("irregular")
        },
    );
    assert_eq!(
        bins["items"][0],
        json!({"id": "a", "polygon": [[0, 0], [12, 0], [12, 8], [0, 8]], "rotations": [0, 90]})
    );
}

#[test]
fn a_list_of_box_sizes_is_a_batch_of_pallets() {
    let documents = read(BOXES, &container("1200x800x1500mm"))
        .documents
        .unwrap();
    let pallet = json!({"length": 120, "width": 80, "max_height": 150});
    let expected = json!({"format": 1, "problem": "pallet", "name": "B", "unit": "cm", "box": {"length": 60, "width": 40, "height": 30.5}, "pallet": pallet});
    assert_eq!((documents.len(), &documents[1]), (2, &expected));
    let on_screen = beside(
        json!({"format": 1, "problem": "pallet", "unit": "mm", "pallet": {"length": 1200, "width": 1000}, "box": {"length": 9, "width": 9, "weight": 3}}),
    );
    let joined = read(BOXES, &on_screen).documents.unwrap();
    assert_eq!(
        (&joined[0]["box"], &joined[0]["pallet"]["width"]),
        (
            &json!({"length": 400, "width": 300, "height": 250}),
            &json!(1000)
        )
    );
}

#[test]
fn a_cover_sheet_does_not_rename_the_load() {
    let book = xlsx(&[("Read me", "call first"), ("Sheet1", ITEMS)]);
    assert_eq!(
        only(import(&[file("monday.xlsx", book)], &strip()))["name"],
        "monday"
    );
}

#[test]
fn a_workbooks_sheets_can_be_picked() {
    let book = [file(
        "loads.xlsx",
        xlsx(&[
            ("Notes", "call first"),
            ("Monday", "width,height\n1,2"),
            ("Tuesday", "width,height\n3,4"),
        ]),
    )];
    let all = import(&book, &strip());
    assert_eq!(all.account.picks, ["2 Monday", "3 Tuesday"]);
    assert_has(
        &lines(&all.account.skipped()),
        "1 Notes: no row names its columns",
    );
    assert_eq!(
        only(import(
            &book,
            &Choices {
                pick: Some("2".into()),
                ..strip()
            }
        ))["items"][0]["width"],
        3
    );
}

#[test]
fn a_split_number_is_refused_even_if_the_last_cell_is_empty() {
    let split = "name,width,height,qty,notes\na,120,5,80,3,\nb,10,20,1,x";
    assert_refused(split, &strip(), "row 2 has more cells");
    let stray_comma = "name,width,height,qty\na,120,80,3,\nb,10,20,1";
    assert_eq!(copies(&document(stray_comma, &strip())), 4);
}

#[test]
fn a_header_gives_the_order_of_the_sides_and_their_unit() {
    for header in ["Dimensões (AxLxC cm)", "size (H x W x L in cm)"] {
        let pallet = document(
            format!("sku;{header}\na;10x20x30"),
            &container("120x80x100"),
        );
        assert_eq!(
            pallet["box"],
            json!({"length": 30, "width": 20, "height": 10})
        );
        assert_eq!(pallet["unit"], "cm");
    }
    let flat = document("sku,size (HxW)\na,10x20", &strip());
    assert_eq!(
        flat["items"],
        json!([{"id": "a", "width": 20, "height": 10}])
    );
}

#[test]
fn quantities_and_weights_are_read_under_everyday_headers() {
    for header in [
        "Quantidade de caixas",
        "Total qty",
        "Qty ordered",
        "Cartons",
    ] {
        let table = format!("name,width,height,{header}\na,10,20,5");
        assert_eq!(copies(&document(table, &strip())), 5, "{header}");
    }
    let weight = |table: &str| document(table, &strip())["items"][0]["weight"].clone();
    assert_eq!(weight("width,height,weight,unit\n10,20,500,g"), 0.5);
    assert_eq!(
        weight("width,height,qty,weight (total)\n10,20,5,100"),
        Value::Null
    );
}

#[test]
fn an_empty_stop_under_a_later_stop_is_refused() {
    let merged = "stop,width,height\n1,4,5\n,6,7\n2,8,9\n,3,2";
    assert_refused(
        merged,
        &strip(),
        "cell A5 (stop) is empty, which may mean stop 2",
    );
}
