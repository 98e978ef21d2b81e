//! 2L-CVRP (Iori, Salazar-González and Vigo, 2007). A file is a whole fleet's problem, so the user
//! chooses one route's customers. Heights come before widths.

use super::{MOST_ENTRIES, at_line, real, rectangle, too_many_entries};
use crate::document::{Error, Text};
use crate::files::import::{Cargo, Draft, Reading, Setting, Source, excerpt};
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};

/// The page's first route takes customers until they would cover this share of the floor.
const PROPOSED_FILL: f64 = 0.85;

#[derive(Default)]
struct Fleet {
    floor: Option<[f64; 2]>,
    announced: Option<f64>,
    /// Each customer's items, as width and height.
    customers: BTreeMap<u32, Vec<[f64; 2]>>,
}

pub fn is_cvrp(text: &str) -> bool {
    text.lines()
        .take(20)
        .any(|line| line.contains("---") && plain(line).contains("number of customers"))
}

fn plain(words: &str) -> String {
    words
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase()
}

pub fn cvrp(text: &str, name: &str, reading: &mut Reading) -> Result<Draft, Error> {
    reading.account.format = Some(Text::verbatim("2L-CVRP"));
    reading.account.offer(Setting::Route);
    let fleet = parse(text)?;
    let target = reading.target_for(Source::Route)?;
    let route = match &reading.choices.route {
        Some(typed) => parse_route(typed, &fleet)?,
        None => default_route(&fleet, reading),
    };
    reading.account.route = route
        .iter()
        .map(u32::to_string)
        .collect::<Vec<_>>()
        .join(",");
    reading.account.skip(text!(
        "the customers' positions and weights",
        "as posições e os pesos dos clientes"
    ));
    let left_out = fleet.customers.len() - route.len();
    if left_out > 0 {
        reading.account.warn_skipped(text!(
            "customers off the route: {left_out}",
            "clientes fora da rota: {left_out}"
        ));
    }
    let mut items = Vec::new();
    for (customer, stop) in route.iter().zip(1..) {
        for (&[width, height], number) in fleet.customers[customer].iter().zip(1..) {
            let mut item = rectangle(format!("c{customer}.{number}"), width, height, 1.0);
            item["stop"] = json!(stop);
            items.push(item);
        }
    }
    let mut draft = Draft::of_benchmark(target, name, Cargo::Rectangles(items), reading);
    draft.sides = fleet.floor.map_or([None; 2], |floor| floor.map(Some));
    Ok(draft)
}

fn parse(text: &str) -> Result<Fleet, Error> {
    let (mut fleet, mut heading, mut count) = (Fleet::default(), String::new(), 0);
    for (line, number) in text
        .lines()
        .map(str::trim)
        .zip(1..)
        .filter(|(line, _)| !line.is_empty())
    {
        let values = || {
            line.split_whitespace()
                .take(MOST_ENTRIES)
                .map(|word| real(word, number))
                .collect::<Result<Vec<f64>, Error>>()
        };
        if let Some((value, words)) = line.split_once("---") {
            if plain(words).contains("number of items") {
                fleet.announced = Some(real(value, number)?);
            }
        } else if line.starts_with(char::is_alphabetic) {
            heading = plain(line);
        } else if heading.starts_with("capacity") {
            let [_, height, width] = values()?[..] else {
                return Err(at_line(
                    number,
                    text!(
                        "give the capacity, the height and the width",
                        "informe a capacidade, a altura e a largura"
                    ),
                ));
            };
            fleet.floor = Some([width, height]);
        } else if heading.contains("number of items") {
            let values = values()?;
            let Some(([node, _], sides)) = values
                .split_first_chunk()
                .filter(|([_, items], sides)| sides.len() as f64 == items * 2.0)
            else {
                return Err(at_line(
                    number,
                    text!(
                        "give the node, its number of items, then a height and a width for each",
                        "informe o nó, o número de itens e, para cada um, a altura e a largura"
                    ),
                ));
            };
            if !sides.is_empty() {
                fleet
                    .customers
                    .entry(*node as u32)
                    .or_default()
                    .extend(sides.chunks(2).map(|pair| [pair[1], pair[0]]));
            }
            count += sides.len() / 2;
            if count > MOST_ENTRIES {
                return Err(too_many_entries());
            }
        }
    }
    let announced = fleet.announced.unwrap_or(count as f64);
    if count == 0 || announced != count as f64 {
        return Err(Error::whole(text!(
            "the file announces {announced} items and lists {count}: get the whole file",
            "o arquivo anuncia {announced} itens e lista {count}: obtenha o arquivo inteiro"
        )));
    }
    Ok(fleet)
}

fn default_route(fleet: &Fleet, reading: &mut Reading) -> Vec<u32> {
    let mut room = match fleet.floor {
        Some([width, height]) if reading.proposes() => width * height * PROPOSED_FILL,
        _ => f64::INFINITY,
    };
    let mut route = Vec::new();
    for (&customer, items) in &fleet.customers {
        room -= items
            .iter()
            .map(|[width, height]| width * height)
            .sum::<f64>();
        if room < 0.0 && !route.is_empty() {
            break;
        }
        route.push(customer);
    }
    let flag = reading.choices.flag("--route 7,2,10");
    reading.account.warn(text!(
        "The file is a whole fleet's and holds no route, so customers come in its order: choose your own{flag}.",
        "O arquivo é de uma frota inteira e não traz rota, então os clientes vêm na ordem dele: escolha os seus{flag}."
    ));
    route
}

fn parse_route(typed: &str, fleet: &Fleet) -> Result<Vec<u32>, Error> {
    let last = fleet
        .customers
        .keys()
        .next_back()
        .copied()
        .unwrap_or_default();
    let refuse = |part: &str| {
        let part = excerpt(part);
        Error::whole(text!(
            "the route has \"{part}\": list customers from 1 to {last} in visiting order, each once, such as 3,1,5-7",
            "a rota tem \"{part}\": liste clientes de 1 a {last} na ordem de visita, uma vez cada, como 3,1,5-7"
        ))
    };
    let (mut route, mut seen) = (Vec::new(), BTreeSet::new());
    for part in typed.split([',', ';', ' ']).filter(|part| !part.is_empty()) {
        let (from, to) = part.split_once('-').unwrap_or((part, part));
        let (from, to) = from
            .parse::<u32>()
            .ok()
            .zip(to.parse().ok())
            .filter(|(from, to)| from <= to)
            .ok_or_else(|| refuse(part))?;
        for customer in from..=to {
            if !fleet.customers.contains_key(&customer) || !seen.insert(customer) {
                return Err(refuse(part));
            }
            route.push(customer);
        }
    }
    if route.is_empty() {
        Err(refuse(typed))
    } else {
        Ok(route)
    }
}
