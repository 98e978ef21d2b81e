//! A truck's bays, products and orders, each told by its columns. One table may be both products and
//! orders, and a list that no table gives comes from the instance that they join.

use super::Role;
use super::entries::{Field, Listing, Units};
use super::header::Headed;
use super::lists::{locator, name_entries, optional, side_count, skip_unused, solid_sides};
use super::role::normalise;
use crate::document::{Error, Text};
use crate::files::import::{Draft, Reading};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub fn read(tables: &[Rc<Headed>], reading: &mut Reading) -> Result<Draft, Error> {
    let bays = only(
        tables,
        |table| table.has(Role::Side) && side_count(table) > 0,
        reading,
    );
    // Of two tables with sizes, the one without weights is the bays, which forgot their sides.
    let sized = || tables.iter().filter(|table| side_count(table) > 0);
    if let Some(table) = sized().find(|table| !table.has(Role::Weight))
        && bays.is_none()
        && sized().count() > 1
    {
        return Err(table.lacks(Role::Side, reading));
    }
    let is_cargo = |table: &Headed| !(table.has(Role::Side) && side_count(table) > 0);
    let products = only(
        tables,
        |table| is_cargo(table) && side_count(table) > 0,
        reading,
    );
    let orders = only(
        tables,
        |table| side_count(table) == 0 && table.has(Role::Quantity),
        reading,
    )
    .or(products.filter(|table| table.has(Role::Quantity) || table.has(Role::Stop)));
    for table in tables
        .iter()
        .filter(|table| side_count(table) == 0 && !table.has(Role::Quantity))
    {
        reading.account.skip(table.about(text!(
            "it gives no sizes and no quantities",
            "não traz medidas nem quantidades"
        )));
    }
    let (product_id, order_id) = matching_ids(products, orders, reading)?;

    let mut lists = Vec::new();
    if let Some(table) = bays {
        let mut fields = optional(table, &[("id", Role::Id)]);
        fields.extend([required(table, "side", Role::Side, reading)?]);
        fields.extend(three_sides(table, reading)?);
        fields.extend(optional(
            table,
            &[
                ("max_weight", Role::MaxWeight),
                ("max_weight", Role::MaxLoad),
                ("max_weight", Role::Weight),
            ],
        ));
        lists.push(("compartments", table, Listing::new(table, fields, reading)?));
    }
    if let Some((table, column)) = products.zip(product_id) {
        let mut fields = vec![Field {
            name: "id",
            column,
            side: None,
            required: true,
        }];
        fields.extend(three_sides(table, reading)?);
        fields.push(required(table, "weight", Role::Weight, reading)?);
        fields.extend(optional(
            table,
            &[("max_load", Role::MaxLoad), ("per_layer", Role::PerLayer)],
        ));
        lists.push(("products", table, Listing::new(table, fields, reading)?));
    }
    if let Some((table, column)) = orders.zip(order_id) {
        let mut fields = optional(table, &[("stop", Role::Stop)]);
        fields.push(Field {
            name: "product",
            column,
            side: None,
            required: true,
        });
        fields.extend(
            optional(table, &[("quantity", Role::Quantity)])
                .into_iter()
                .map(|field| Field {
                    required: true,
                    ..field
                }),
        );
        lists.push(("orders", table, Listing::new(table, fields, reading)?));
    }

    let units = Units::settle(
        &lists
            .iter()
            .map(|(.., listing)| listing)
            .collect::<Vec<_>>(),
        "truck",
        reading,
    )?;
    let mut draft = Draft::new("truck", "");
    if let Some(unit) = units.instance {
        draft.document["unit"] = json!(unit.symbol);
    }
    let mut locators = Vec::new();
    for (name, table, listing) in &lists {
        let mut entries = listing.read(units, reading)?;
        match *name {
            "compartments" => name_entries(&mut entries.values, reading),
            "products" => drop_repeats(&mut entries.values, &mut entries.rows),
            _ => {}
        }
        draft.document[name] = Value::Array(entries.values);
        locators.push((*name, locator(table, listing.fields(), entries.rows)));
    }
    for table in tables {
        let used = lists
            .iter()
            .filter(|(_, other, _)| Rc::ptr_eq(table, other))
            .flat_map(|(.., listing)| listing.fields());
        let used: Vec<Field> = used.copied().collect();
        if !used.is_empty() {
            skip_unused(table, &used, reading);
        }
    }
    require_all_lists(&draft, reading)?;
    spell_as_products(&mut draft.document, reading.host_of("truck"));
    draft.joins = lists.len() < 3 || reading.base.is_some();
    draft.locator = Some(Box::new(move |list, index, field| {
        locators
            .iter()
            .find(|(name, _)| *name == list && !field.is_empty())
            .and_then(|(_, locate)| locate(index, field))
    }));
    Ok(draft)
}

fn only<'a>(
    tables: &'a [Rc<Headed>],
    is_kind: impl Fn(&Headed) -> bool,
    reading: &mut Reading,
) -> Option<&'a Rc<Headed>> {
    let mut found = tables.iter().filter(|table| is_kind(table));
    let first = found.next()?;
    for other in found {
        let name = &first.sheet.name;
        reading.account.skip(other.about(text!(
            "a second table of the kind of {name}",
            "uma segunda tabela do tipo de {name}"
        )));
    }
    Some(first)
}

fn required(
    table: &Headed,
    name: &'static str,
    role: Role,
    reading: &Reading,
) -> Result<Field, Error> {
    let column = table
        .column(role)
        .ok_or_else(|| table.lacks(role, reading))?;
    Ok(Field {
        name,
        column,
        side: None,
        required: true,
    })
}

fn three_sides(table: &Headed, reading: &Reading) -> Result<Vec<Field>, Error> {
    let wanted = [
        ("length", Role::Length),
        ("width", Role::Width),
        ("height", Role::Height),
    ];
    let field = |(found, (name, role)): (Option<_>, _)| {
        found
            .map(|(column, side)| Field {
                name,
                column,
                side,
                required: true,
            })
            .ok_or_else(|| table.lacks(role, reading))
    };
    solid_sides(table)
        .into_iter()
        .zip(wanted)
        .map(field)
        .collect()
}

/// The columns that name a product. Where tables have both a code and a name, those that agree most.
fn matching_ids(
    products: Option<&Rc<Headed>>,
    orders: Option<&Rc<Headed>>,
    reading: &Reading,
) -> Result<(Option<usize>, Option<usize>), Error> {
    let candidates = |table: Option<&Rc<Headed>>, roles: [Role; 2]| {
        let Some(table) = table else {
            return Ok(vec![(None, BTreeSet::new())]);
        };
        let names = |column| {
            table
                .sheet
                .rows
                .iter()
                .skip(table.body)
                .map(|row| normalise(&row.cell(column).show()))
                .collect()
        };
        let found: Vec<_> = roles
            .iter()
            .filter_map(|&role| table.column(role))
            .map(|column| (Some(column), names(column)))
            .collect();
        if found.is_empty() {
            Err(table.lacks(Role::Product, reading))
        } else {
            Ok(found)
        }
    };
    let of_orders = candidates(orders, [Role::Product, Role::Id])?;
    if products
        .zip(orders)
        .is_some_and(|(products, orders)| Rc::ptr_eq(products, orders))
    {
        return Ok((of_orders[0].0, of_orders[0].0));
    }
    let of_products = candidates(products, [Role::Id, Role::Product])?;
    let pairs = of_products
        .iter()
        .flat_map(|product| of_orders.iter().map(move |order| (product, order)));
    let best = pairs
        .min_by_key(|(product, order)| products.map(|_| order.1.difference(&product.1).count()));
    Ok(best.map_or((None, None), |(product, order)| (product.0, order.0)))
}

/// A table of orders with sizes describes a product once for each order. Rows that disagree stay, to be refused.
fn drop_repeats(products: &mut Vec<Value>, rows: &mut Vec<u32>) {
    let mut seen = BTreeSet::new();
    (*products, *rows) = products
        .drain(..)
        .zip(rows.drain(..))
        .filter(|(product, _)| seen.insert(product.to_string()))
        .unzip();
}

fn require_all_lists(draft: &Draft, reading: &Reading) -> Result<(), Error> {
    let wanted = [
        (
            "compartments",
            text!(
                "the bays (id, side, length, width, height)",
                "as baias (id, lado, comprimento, largura, altura)"
            ),
        ),
        (
            "products",
            text!(
                "the products (id, length, width, height, weight)",
                "os produtos (id, comprimento, largura, altura, peso)"
            ),
        ),
        (
            "orders",
            text!(
                "the orders (stop, product, quantity)",
                "os pedidos (parada, produto, quantidade)"
            ),
        ),
    ];
    let lacks = |name: &str| draft.document[name].is_null() && reading.host_of("truck").is_none();
    let missing: Vec<Text> = wanted
        .into_iter()
        .filter(|(name, _)| lacks(name))
        .map(|(_, words)| words)
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    let start = text!(
        "a truck needs more tables, as further files or sheets: give",
        "um caminhão precisa de mais tabelas, em outros arquivos ou abas: envie"
    );
    Err(Error::whole(Text::join(
        &[start, Text::join(&missing, ", ")],
        " ",
    )))
}

/// Orders typed by hand differ from the catalogue in letter case and accents.
fn spell_as_products(document: &mut Value, host: Option<&Value>) {
    let products = document
        .get("products")
        .or(host.map(|host| &host["products"]))
        .and_then(Value::as_array);
    let ids: BTreeSet<String> = products
        .into_iter()
        .flatten()
        .filter_map(|product| product["id"].as_str())
        .map(str::to_owned)
        .collect();
    let mut by_spelling = BTreeMap::new();
    for id in &ids {
        by_spelling
            .entry(normalise(id))
            .and_modify(|only| *only = None)
            .or_insert(Some(id));
    }
    for order in document
        .get_mut("orders")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        let typed = order["product"]
            .as_str()
            .filter(|typed| !ids.contains(*typed));
        if let Some(Some(id)) = typed.and_then(|typed| by_spelling.get(&normalise(typed))) {
            order["product"] = json!(id);
        }
    }
}
