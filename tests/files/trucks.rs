use crate::common::*;
use crate::samples::{BAYS, ORDERS, PRODUCTS, xlsx};
use estiva::internal::api::import;
use estiva::internal::files::Choices;
use serde_json::{Value, json};

pub fn truck() -> Value {
    only(import(
        &[
            file("a.tsv", ORDERS),
            file("b.csv", BAYS),
            file("c.csv", PRODUCTS),
        ],
        &Choices::default(),
    ))
}

#[test]
fn three_files_in_any_order_make_a_truck() {
    let truck = truck();
    assert_eq!(
        truck["compartments"][1],
        json!({"id": "D1", "side": "right", "length": 1200, "width": 1000, "height": 1400})
    );
    assert_eq!(
        truck["products"][0],
        json!({"id": "Água", "length": 400, "width": 300, "height": 250, "weight": 12.5, "per_layer": 10})
    );
    assert_eq!(
        truck["orders"],
        json!([{"stop": 1, "product": "Água", "quantity": 20}, {"stop": 2, "product": "Cola", "quantity": 45}])
    );
}

#[test]
fn bays_without_sides_are_asked_for_them() {
    let files =
        [BAYS.replace("lado", "obs").as_str(), PRODUCTS, ORDERS].map(|rows| file("t.csv", rows));
    let error = import(&files, &Choices::default()).documents.unwrap_err();
    assert_has(&error.to_string(), "gives the side, left or right");
}

#[test]
fn three_sheets_make_the_same_truck() {
    let book = xlsx(&[
        ("Baias", &BAYS.replace(';', ",")),
        ("Produtos", PRODUCTS),
        ("Pedidos", &ORDERS.replace('\t', ",")),
    ]);
    assert_eq!(document(book, &Choices::default()), truck());
}

#[test]
fn orders_alone_join_the_truck_at_hand() {
    let orders = "stop,product,qty\n1,Cola,7";
    let on_page = document(orders, &beside(truck()));
    assert_eq!(
        (&on_page["products"], &on_page["orders"][0]["quantity"]),
        (&truck()["products"], &json!(7))
    );
    assert_eq!(
        only(import(
            &[
                file("truck.json", truck().to_string()),
                file("today.csv", orders)
            ],
            &Choices::default()
        )),
        on_page
    );
    assert_refused(
        orders,
        &posed("truck"),
        "give the bays (id, side, length, width, height), the products",
    );
}

#[test]
fn one_table_may_hold_products_and_orders() {
    let both = "stop,product,length,width,height,weight,qty\n1,Cola,300,200,250,6,5\n2,Cola,300,200,250,6,9";
    let read = only(import(
        &[file("bays.csv", BAYS), file("day.csv", both)],
        &Choices::default(),
    ));
    assert_eq!(
        ["products", "orders"].map(|list| read[list].as_array().unwrap().len()),
        [1, 2]
    );
}

#[test]
fn an_unknown_product_is_refused_at_its_cell() {
    let files = [
        file("bays.csv", BAYS),
        file("products.csv", PRODUCTS),
        file("orders.tsv", format!("{ORDERS}3\tSoda\t5")),
    ];
    assert_has(
        &import(&files, &Choices::default())
            .documents
            .unwrap_err()
            .to_string(),
        "orders.tsv: cell B4 (Produto) is \"Soda\"",
    );
}

#[test]
fn a_product_may_be_named_total_something() {
    let tables = [
        "bay,side,length,width,height\nL1,left,120,100,140",
        "product,length,width,height,weight\nwater,40,30,25,12\nTotal Cola,30,20,25,8",
        "stop,product,qty\n1,water,20\n2,Total Cola,10\n,Total do pedido,30",
    ];
    let truck = only(import(
        &tables.map(|table| file("", table)),
        &Choices::default(),
    ));
    assert_eq!(truck["orders"].as_array().unwrap().len(), 2);
    assert_eq!(truck["orders"][1]["product"], "Total Cola");
}
