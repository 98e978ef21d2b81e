//! Cargo lists and benchmarks of boxes in, and a container's tables, pictures and report out.

use crate::common::*;
use estiva::internal::api::import;
use estiva::internal::files::{Choices, Format};
use serde_json::{Value, json};

const COILS: &str =
    "id,qty,length_cm,width_cm,height_cm,weight_kg\ncoil,2,120,120,90,850\ncarton,5,60,40,35,18\n";
pub const THPACK: &str = "2\r\n 1 77\r\n 50 30 20\r\n 2\r\n 1 10 0 8 0 5 1 12\r\n 2 9 1 7 0 4 1 300\r\n 2\r\n 10 6 16\r\n 1\r\n 1 6 1 9 12 1 20\r\n";
pub const ROTATIONS: &str = "ID,X,Y,Z,ROTATION_XYZ,ROTATION_YXZ,ROTATION_ZYX,ROTATION_YZX,ROTATION_XZY,ROTATION_ZXY,COPIES,WEIGHT\n\
    0,5,4,3,1,1,0,0,1,1,2,0\n1,5,4,3,1,0,0,1,0,0,2,0\n2,5,4,3,0,0,0,0,0,1,2,0\n3,5,4,3,1,1,1,0,0,0,2,0\n";
pub const HANDLING: &str = "Item,Customer,Qty,L (cm),W (cm),H (cm),Weight (kg),This side up,Stackable,Top load (kg),Floor only\n\
    fridge,Acme,2,74,68,178,72,Yes,No,,yes\nkettles,Bolt,9,47,39,29,8.5,No,Yes,40,\nlamps,acme,3,40,30,50,4,width or height,,,no\n";

fn into(size: &str) -> Choices {
    Choices {
        container: Some(size.to_owned()),
        ..posed("container")
    }
}

fn column(document: &Value, field: &str) -> Value {
    items(document)
        .iter()
        .map(|item| item[field].clone())
        .collect()
}

fn on_page(is_example: bool) -> Choices {
    let page = json!({"format": 1, "problem": "container", "unit": "mm", "support": 0.8,
        "container": {"length": 12032, "width": 2352, "height": 2393, "max_weight": 9000, "count": 2},
        "items": [{"id": "old", "length": 500, "width": 500, "height": 500, "weight": 1}]});
    Choices {
        is_example,
        ..beside(page)
    }
}

#[test]
fn coils_and_cartons_in_centimetres_and_kilograms_go_into_one_20_ft_container() {
    let load = document(COILS, &into("20 ft"));
    assert_eq!(
        (&load["unit"], &load["container"]),
        (
            &json!("cm"),
            &json!({"length": 589.8, "width": 235.2, "height": 239.3, "max_weight": 28200})
        )
    );
    let (_, solution) = solved(&load);
    let [only] = &solution.details["loads"].as_array().unwrap()[..] else {
        panic!("{solution:?}");
    };
    assert_eq!(
        (only["boxes"].as_u64(), only["weight"].as_f64()),
        (Some(7), Some(1790.0))
    );
    assert_eq!(
        document(COILS, &into("5898x2352x2393mm"))["container"]["width"],
        235.2
    );
    assert_refused("id,l,w,h\na,1,2,3\n", &into("20ft"), "give their unit too");
}

#[test]
fn a_description_stays_with_its_code_and_the_sizes_are_told_whole() {
    let import = read(
        "SKU,Description,L (cm),W (cm),H (cm)\nA-1,Chair,60,55,95\nA-2,,180,95,12\n,Lamp,40,40,55\nsofa,Sofa,210,95,85\n",
        &into("20ft"),
    );
    assert_has(
        &lines(&import.account.read),
        "from 40 × 40 × 55 to 210 × 95 × 85",
    );
    assert_eq!(import.account.skipped(), []);
    assert_eq!(
        column(&only(import), "id"),
        json!(["A-1 Chair", "A-2", "Lamp", "sofa"])
    );
    let numbered = document(
        "Item,SKU,L (cm),W (cm),H (cm)\n1,A-1,60,55,95\n",
        &into("20ft"),
    );
    assert_eq!(column(&numbered, "id"), json!(["A-1"]));
}

#[test]
fn a_list_of_boxes_keeps_its_meaning_and_points_to_the_container() {
    let with_stops = "id,length,width,height,stop\na,40,30,25,2\n";
    for (list, problem) in [
        (COILS, "pallet"),
        (HANDLING, "pallet"),
        (with_stops, "unloading"),
    ] {
        let account = read(list, &container("300x200")).account;
        assert_eq!(account.problem, problem);
        assert_has(&lines(&account.notes), "(--problem container)");
    }
    assert!(!lines(&read(COILS, &posed("pallet")).account.notes).contains("--problem"));
}

#[test]
fn the_usual_columns_of_handling_are_read_in_both_languages() {
    let portuguese = "Item;Cliente;Qtd;Comprimento (cm);Largura (cm);Altura (cm);Peso (kg);Este lado para cima;Não empilhável;Carga no topo (kg);Só no piso\n\
        fridge;Acme;2;74;68;178;72;Sim;Sim;;sim\nkettles;Bolt;9;47;39;29;8,5;Não;Não;40;\nlamps;acme;3;40;30;50;4;largura ou altura;;;não\n";
    let import = read(HANDLING, &into("van"));
    assert_has(
        &lines(&import.account.warnings),
        "the 2 customers are unloaded in the order of the list",
    );
    let load = only(import);
    assert_eq!(load, document(portuguese, &into("van")));
    assert_eq!(
        column(&load, "up"),
        json!([null, ["length", "width", "height"], ["width", "height"]])
    );
    assert_eq!(column(&load, "max_load"), json!([0, 40, null]));
    assert_eq!(column(&load, "floor_only"), json!([true, null, false]));
    assert_eq!(column(&load, "stop"), json!([1, 2, 1]));
    assert_eq!(
        load["stops"],
        json!([{"stop": 1, "name": "Acme"}, {"stop": 2, "name": "Bolt"}])
    );
    assert_refused(
        HANDLING.replace("width or height", "maybe"),
        &into("van"),
        "cell H4 (This side up) is \"maybe\"",
    );
}

#[test]
fn stop_numbers_outrank_the_order_of_the_customers_and_drops_may_be_places() {
    let list = "id,l,w,h,drop,customer\na,1,1,1,2,Acme\nb,1,1,1,1,Bolt\nc,1,1,1,1,Cole\n";
    let load = document(list, &into("9x9x9"));
    assert_eq!(column(&load, "stop"), json!([2, 1, 1]));
    assert_eq!(load["stops"][0], json!({"stop": 1, "name": "Bolt, Cole"}));
    let places = document(
        "id,l,w,h,drop\na,1,1,1,Leeds\nb,1,1,1,York\nc,1,1,1,\n",
        &into("9x9x9"),
    );
    assert_eq!(column(&places, "stop"), json!([1, 2, 2]));
}

#[test]
fn free_tops_in_a_list_without_weights_come_with_a_warning() {
    let import = read(
        "id,l,w,h,stackable\na,1,1,1,no\nb,1,1,1,yes\n",
        &into("9x9x9"),
    );
    assert_has(
        &lines(&import.account.warnings),
        "every box was given a weight of 1",
    );
    assert_eq!(column(&only(import), "max_load"), json!([0, null]));
}

#[test]
fn the_users_container_stays_and_an_examples_takes_the_files_unit() {
    let work = on_page(false);
    // A column of top loads would otherwise make it a truck's.
    let load = document(COILS.replace("weight_kg", "weight_kg,max load"), &work);
    for field in ["problem", "unit", "container", "support"] {
        assert_eq!(load[field], work.on_screen.as_ref().unwrap()[field]);
    }
    assert_eq!(column(&load, "length"), json!([1200, 600]));
    let load = document(COILS, &on_page(true));
    assert_eq!(
        load["container"],
        json!({"length": 1203.2, "width": 235.2, "height": 239.3, "max_weight": 26700})
    );
    assert!(load["support"].is_null());
}

#[test]
fn rows_in_the_forms_order_and_the_forms_own_headers_are_read() {
    let row = "crate\t600\t400\t300\t5\t12\t2\t30\tany side\tno\tyes\n";
    let expected = json!([{"id": "crate", "length": 600, "width": 400, "height": 300, "quantity": 5, "weight": 12,
        "max_load": 30, "up": ["length", "width", "height"], "rotate": false, "floor_only": true, "stop": 2}]);
    for header in [
        "",
        "Name\tLength\tWidth\tHeight\tCopies\tWeight\tStop\tBears on top\tSide up\tTurns\tFloor only\n",
        "Nome\tCompr.\tLargura\tAltura\tCópias\tPeso\tParada\tSuporta em cima\tLado para cima\tGira\tSó no piso\n",
    ] {
        assert_eq!(
            document(format!("{header}{row}"), &on_page(false))["items"],
            expected,
            "{header}"
        );
    }
}

#[test]
fn a_box_that_does_not_fit_is_named_by_its_cell() {
    assert_refused(
        COILS,
        &into("eur"),
        "cell D2 (width_cm) is 120, so \"coil\"",
    );
}

#[test]
fn or_library_files_give_upright_sides_and_one_container_or_the_fewest() {
    let import = read(THPACK, &Choices::default());
    assert_has(&lines(&import.account.warnings), "Line 10 does not say");
    let [first, second] = import.documents.unwrap().try_into().unwrap();
    assert_eq!(
        first["container"],
        json!({"length": 50, "width": 30, "height": 20, "count": 1})
    );
    assert_eq!(
        column(&first, "up"),
        json!([["height"], ["length", "height"]])
    );
    assert_eq!(
        (&second["support"], &second["container"]["count"]),
        (&json!(0), &Value::Null)
    );
    assert_eq!(column(&second, "height"), json!([12]));
    assert_refused(
        &THPACK[..THPACK.len() - 20],
        &Choices::default(),
        "line 9: the file ends",
    );
    assert_refused(
        THPACK.replace("10 0 8", "10 5 8"),
        &Choices::default(),
        "line 5: each of the three sides",
    );
}

#[test]
fn packing_solvers_boxes_get_no_rotation_that_the_file_forbids() {
    let pair = |items: &str, bins: &str| {
        import(
            &[file("a_items.csv", items), file("a_bins.csv", bins)],
            &Choices::default(),
        )
    };
    let read = pair(ROTATIONS, "ID,X,Y,Z\n0,20,10,10\n");
    assert_has(
        &lines(&read.account.warnings),
        "Item \"3\" may turn on some sides",
    );
    let load = only(read);
    assert_eq!(
        column(&load, "up"),
        json!([["width", "height"], ["length", "height"], null, null])
    );
    assert_eq!(column(&load, "rotate"), json!([null, false, false, null]));
    assert_eq!(
        ["length", "width", "height"].map(|side| &load["items"][2][side]),
        [3, 5, 4]
    );
    assert_eq!(
        load["container"],
        json!({"length": 20, "width": 10, "height": 10, "count": 1})
    );
    let older = only(pair(
        "ID,X,Y,Z,ROTATIONS,WEIGHT\n0,5,4,3,63,2\n",
        "ID,X,Y,Z,COPIES,MAXIMUM_WEIGHT\n0,9,9,9,-1,50\n",
    ));
    assert_eq!(
        older["items"][0]["up"],
        json!(["length", "width", "height"])
    );
    assert_eq!(
        older["container"],
        json!({"length": 9, "width": 9, "height": 9, "max_weight": 50})
    );
}

#[test]
fn the_sheet_counts_containers_from_1_and_the_report_loads_alike_ones_once() {
    let answer = solved(&json!({"format": 1, "problem": "container", "unit": "m",
        "container": {"length": 3, "width": 2, "height": 1}, "stops": [{"stop": 1, "name": "<b>Acme"}],
        "items": [{"id": "=cube", "length": 1, "width": 1, "height": 1, "quantity": 12, "weight": 2.5}]}));
    let sheet = export(&answer, Format::Csv);
    let rows = Vec::from_iter(sheet.lines());
    assert!(rows[0].starts_with("container,step,order,item,stop,stop name,x (m),"));
    assert_eq!(rows[1], "1,1,1,'=cube,1,<b>Acme,0,0,0,1,1,1,height,no,2.5");
    assert!(rows.len() == 13 && rows[12].starts_with("2,1,6,"));
    let report = export(&answer, Format::Html);
    for words in [
        "Approved by",
        "Containers 1–2 of 2: load each in the same way",
        "Step 1 of 1: 6 boxes, stop 1 (&lt;b&gt;Acme)",
        "3 deep × 2 across × 1 high",
        "class=\"tick\"",
    ] {
        assert_has(&report, words);
    }
    assert_has(&export(&answer, Format::Svg), "Container 2: 100%");
    for format in [Format::Xlsx, Format::Png] {
        assert!(plan(&answer).export(format).unwrap().len() > 1000);
    }
}
