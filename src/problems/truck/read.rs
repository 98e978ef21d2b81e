//! Reads and validates an instance document.

use super::instance::{Axle, Bay, Order, Product, Share, Side, Truck, product_indices};
use super::patterns::Patterns;
use super::words::{dimensions, number};
use crate::document::kinds::{
    Choice, Clearance, LARGEST_AMOUNT, LARGEST_LENGTH, Name, Positive, Real, Size, Whole,
};
use crate::document::{Decimal, Fields};
use std::collections::{BTreeMap, BTreeSet};

const MOST_BOXES: u32 = 100_000;
const MOST_BAYS: usize = 200;
/// Every product needs a pattern for each size of floor.
const MOST_FLOORS: usize = 20;
const MOST_PRODUCTS: usize = 1_000;
const MOST_STOPS: usize = 1_000;
const MOST_AXLES: usize = 10;

struct OrderLine {
    stop: u32,
    product: String,
    quantity: u32,
}

pub fn read(fields: &Fields) -> Option<Truck> {
    let share =
        |name, default| Share::new(fields.optional(name, Real(0.0..=1.0)).unwrap_or(default));
    let (balance_tolerance, support) = (share("balance_tolerance", 0.1), share("support", 1.0));
    let side_support = [share("side_support_x", 0.0), share("side_support_y", 0.0)];
    let mut side_ends = [0; 2];
    let bays = fields.list("compartments", MOST_BAYS, |fields| {
        read_bay(fields, &mut side_ends)
    });
    let mut products = fields.list("products", MOST_PRODUCTS, read_product);
    let lines = fields.list("orders", MOST_BOXES as usize, |fields| OrderLine {
        stop: fields.optional("stop", Whole(1..=1_000_000)).unwrap_or(1),
        product: fields.required("product", Name),
        quantity: fields
            .optional("quantity", Whole(1..=MOST_BOXES))
            .unwrap_or(1),
    });
    let axles = fields.optional_list("axles", MOST_AXLES, read_axle);
    fields.require_unique_ids("compartments", bays.iter().map(|bay| bay.id.as_str()));
    fields.require_unique_ids(
        "products",
        products.iter().map(|product| product.id.as_str()),
    );
    fields.require_unique_ids("axles", axles.iter().map(|axle| axle.id.as_str()));
    if !fields.is_sound() {
        return None;
    }

    for (list, count) in [
        ("compartments", bays.len()),
        ("products", products.len()),
        ("orders", lines.len()),
    ] {
        if count == 0 {
            fields.reject(
                list,
                text!(
                    "is empty: add at least one entry",
                    "está vazia: inclua pelo menos uma entrada"
                ),
            );
            return None;
        }
    }
    let stops = attach_orders(fields, &lines, &mut products);
    check_sizes(fields, &bays, &products);
    if axles.first().is_some_and(|first| {
        axles
            .iter()
            .all(|axle| (axle.position - first.position).abs() < 1e-6)
    }) {
        let message = text!(
            "all stand at position {}: give at least two axles at different positions",
            "estão todos na posição {}: informe pelo menos dois eixos em posições diferentes",
            axles[0].position
        );
        fields.reject("axles", message);
    }
    if !fields.is_sound() {
        return None;
    }
    let patterns = Patterns::find(fields, &bays, &products);
    let weight = products
        .iter()
        .map(|product| product.weight * product.boxes() as i64)
        .sum();
    Some(Truck {
        weight,
        bays,
        products,
        stops,
        balance_tolerance,
        support,
        side_support,
        axles,
        patterns,
    })
}

fn size(fields: &Fields, name: &'static str) -> i64 {
    fields.required(name, Size).millionths()
}

/// By default a bay starts where the last one on its side ends.
fn read_bay(fields: &Fields, side_ends: &mut [i64; 2]) -> Bay {
    let id = fields.required("id", Name);
    let side = if fields.required("side", Choice(&["left", "right"])) == "left" {
        Side::Left
    } else {
        Side::Right
    };
    let [length, width, height] = ["length", "width", "height"].map(|name| size(fields, name));
    let max_weight = fields
        .optional("max_weight", Clearance)
        .map(Decimal::millionths);
    let position = fields
        .optional("position", Clearance)
        .map_or(side_ends[side as usize], Decimal::millionths);
    side_ends[side as usize] = position + length;
    Bay {
        id,
        side,
        length,
        width,
        height,
        max_weight,
        position,
    }
}

fn read_product(fields: &Fields) -> Product {
    Product {
        id: fields.required("id", Name),
        length: size(fields, "length"),
        width: size(fields, "width"),
        height: size(fields, "height"),
        weight: size(fields, "weight"),
        max_load: fields
            .optional("max_load", Clearance)
            .map(Decimal::millionths),
        per_layer: fields
            .optional("per_layer", Whole(1..=MOST_BOXES))
            .map(|count| count as usize),
        orders: Vec::new(),
    }
}

fn read_axle(fields: &Fields) -> Axle {
    let farthest = LARGEST_LENGTH as f64;
    Axle {
        id: fields.required("id", Name),
        position: fields.required("position", Real(-farthest..=farthest)),
        empty_load: fields
            .optional("empty_load", Real(0.0..=LARGEST_AMOUNT))
            .unwrap_or(0.0),
        max_load: fields.optional("max_load", Positive),
    }
}

/// Adds up the lines into each product's orders, and returns the stops in use.
fn attach_orders(fields: &Fields, lines: &[OrderLine], products: &mut [Product]) -> Vec<u32> {
    let stops: Vec<u32> = lines
        .iter()
        .map(|line| line.stop)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();
    let boxes: u64 = lines.iter().map(|line| u64::from(line.quantity)).sum();
    if boxes > u64::from(MOST_BOXES) {
        let message = text!(
            "add up to {boxes} boxes, past the limit of {MOST_BOXES}: split them among trucks",
            "somam {boxes} caixas, acima do limite de {MOST_BOXES}: divida-os entre caminhões"
        );
        fields.reject("orders", message);
        return stops;
    }
    if stops.len() > MOST_STOPS {
        let message = text!(
            "name {} stops, past the limit of {MOST_STOPS}: split the route",
            "citam {} paradas, acima do limite de {MOST_STOPS}: divida a rota",
            stops.len()
        );
        fields.reject("orders", message);
    }
    let indices = product_indices(products);
    let mut quantities = BTreeMap::new();
    for (index, line) in lines.iter().enumerate() {
        if let Some(&product) = indices.get(&line.product) {
            let stop = stops.partition_point(|&stop| stop < line.stop);
            *quantities.entry((product, stop)).or_insert(0) += line.quantity as usize;
        } else {
            let message = text!(
                "is \"{}\", but no product has that id: correct it, or add the product",
                "é \"{}\", mas nenhum produto tem esse id: corrija-o ou cadastre o produto",
                line.product
            );
            fields.reject(&format!("orders[{index}].product"), message);
        }
    }
    for (&(product, stop), &quantity) in quantities.iter().rev() {
        products[product].orders.push(Order { stop, quantity });
    }
    stops
}

/// A catalogue may list products too large for this truck, as long as nobody orders them.
fn check_sizes(fields: &Fields, bays: &[Bay], products: &[Product]) {
    let floors = bays
        .iter()
        .map(|bay| (bay.length, bay.width))
        .collect::<BTreeSet<_>>()
        .len();
    if floors > MOST_FLOORS {
        let message = text!(
            "have {floors} sizes of floor, past the limit of {MOST_FLOORS}: give similar bays the same size",
            "têm {floors} tamanhos de piso, acima do limite de {MOST_FLOORS}: dê o mesmo tamanho a baias parecidas"
        );
        fields.reject("compartments", message);
    }
    let tallest = bays.iter().map(|bay| bay.height).max().unwrap_or(0);
    for (index, product) in products.iter().enumerate() {
        if product.orders.is_empty() || bays.iter().any(|bay| bay.holds(product)) {
            continue;
        }
        let (id, size) = (&product.id, dimensions(product.size(false)));
        if product.height > tallest {
            let (height, tallest) = (number(product.height), number(tallest));
            let message = text!(
                "is {height}, so \"{id}\" fits no bay, as the tallest is {tallest} high: correct it, or raise a bay",
                "é {height}, e \"{id}\" não cabe em nenhuma baia, pois a mais alta tem {tallest}: corrija o valor ou aumente uma baia"
            );
            fields.reject(&format!("products[{index}].height"), message);
        } else {
            let longer = if product.length >= product.width {
                "length"
            } else {
                "width"
            };
            let value = number(product.length.max(product.width));
            let message = text!(
                "is {value}, so \"{id}\" ({size}) fits no bay either way round: correct its size, or enlarge a bay",
                "é {value}, e \"{id}\" ({size}) não cabe em nenhuma baia, nem girado: corrija as medidas ou aumente uma baia"
            );
            fields.reject(&format!("products[{index}].{longer}"), message);
        }
    }
}
