//! Finds a draft its container: the user's, the file's, that of the document it joins, or a proposal.

use super::account::{list, quantity, sizes};
use super::{Draft, Reading, Setting, excerpt, number};
use crate::document::Error;
use crate::files::units::{MILLIMETRE, Unit, factor};
use serde_json::{Value, json};

/// Where a problem keeps its container.
struct Layout {
    /// Empty for the document itself.
    object: &'static str,
    fields: &'static [&'static str],
    /// How many of the fields it needs.
    required: usize,
    example: &'static str,
}

fn layout(problem: &str) -> Option<Layout> {
    let (object, fields, required, example): (_, &[&str], _, _) = match problem {
        "pallet" => ("pallet", &["length", "width", "max_height"], 2, "1200x800"),
        "strip" => ("", &["width"], 1, "240"),
        "unloading" => ("container", &["width", "height"], 2, "240x600"),
        "irregular" => ("bin", &["length", "width"], 2, "2000x1000"),
        "truck" => (
            "compartments",
            &["length", "width", "height"],
            3,
            "1200x1000x1400",
        ),
        _ => return None,
    };
    Some(Layout {
        object,
        fields,
        required,
        example,
    })
}

impl Layout {
    fn get(&self, document: &Value) -> Vec<Option<f64>> {
        let object = if self.object.is_empty() {
            document
        } else {
            &document[self.object]
        };
        self.fields
            .iter()
            .map(|&field| object[field].as_f64())
            .collect()
    }

    fn set(&self, document: &mut Value, sides: &[Option<f64>]) {
        let object = if self.object.is_empty() {
            document
        } else {
            &mut document[self.object]
        };
        // Each of a truck's bays takes the size.
        let objects = match object {
            Value::Array(bays) => bays.iter_mut().collect(),
            object => vec![object],
        };
        for object in objects
            .into_iter()
            .filter(|object| object.is_object() || object.is_null())
        {
            for (&field, side) in self.fields.iter().zip(sides) {
                if let Some(side) = side {
                    object[field] = number(*side);
                }
            }
        }
    }
}

/// The first two sides of a document's container.
pub fn of(document: &Value) -> [Option<f64>; 2] {
    let sides = document["problem"]
        .as_str()
        .and_then(layout)
        .map(|layout| layout.get(document))
        .unwrap_or_default();
    [0, 1].map(|index| sides.get(index).copied().flatten())
}

pub fn sides(typed: &str) -> impl Iterator<Item = &str> {
    typed.split(['x', 'X', '×', '*'])
}

pub fn settle(draft: &mut Draft, reading: &mut Reading) -> Result<(), Error> {
    let Some(layout) = layout(draft.problem()) else {
        return Ok(());
    };
    let is_truck = draft.problem() == "truck";
    layout.set(&mut draft.document, &draft.sides);
    if draft.joins {
        join_host(draft, reading);
    }
    if let Some(typed) = &reading.choices.container {
        reading.account.offer(Setting::Container);
        let sides = parse(typed, &layout, draft)?;
        layout.set(&mut draft.document, &sides);
    }
    // Our own documents are told of a missing field in their own terms.
    if is_truck || (reading.account.format.is_none() && reading.choices.problem.is_none()) {
        return Ok(());
    }
    reading.account.offer(Setting::Container);
    let mut sides = layout.get(&draft.document);
    if sides[..layout.required].contains(&None) {
        let proposal = propose(&draft.document, &sides);
        for (side, proposed) in sides.iter_mut().zip(proposal).take(layout.required) {
            side.get_or_insert(proposed);
        }
        if !reading.proposes() {
            let (fields, size) = (layout.fields[..layout.required].join(" x "), typed(&sides));
            return Err(Error::whole(text!(
                "the file does not give the container's {fields}: add --container, such as --container {size}",
                "o arquivo não informa o contêiner ({fields}): acrescente --container, como em --container {size}"
            )));
        }
        layout.set(&mut draft.document, &sides);
        reading.account.note(text!(
            "The file does not give the container's size, so this one is a proposal.",
            "O arquivo não informa o tamanho do contêiner; este é uma sugestão."
        ));
    }
    reading.account.container = typed(&sides);
    Ok(())
}

fn typed(sides: &[Option<f64>]) -> String {
    let sides: Vec<String> = sides
        .iter()
        .flatten()
        .map(|&side| number(side).to_string())
        .collect();
    sides.join("x")
}

fn parse(typed: &str, layout: &Layout, draft: &Draft) -> Result<Vec<Option<f64>>, Error> {
    let unreadable = || {
        let (typed, fields, example) = (
            excerpt(typed),
            layout.fields[..layout.required].join(" x "),
            layout.example,
        );
        let problem = draft.problem();
        Error::whole(text!(
            "the container is \"{typed}\", but {problem} takes {fields}, above 0 and with no thousands separator, such as {example}",
            "o contêiner é \"{typed}\", mas {problem} pede {fields}, acima de 0 e sem separador de milhar, como {example}"
        ))
    };
    let split = |side: &str| {
        let (digits, unit) = side.split_at(
            side.find(|c: char| c.is_alphabetic() || c == '"')
                .unwrap_or(side.len()),
        );
        // 1,200 could be either of two sizes.
        let grouped = digits
            .trim()
            .split_once(',')
            .is_some_and(|(_, rest)| rest.len() == 3);
        let value = digits
            .trim()
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|&value| value > 0.0 && !grouped)?;
        Some((
            value,
            if unit.is_empty() {
                None
            } else {
                Some(Unit::of_length(unit)?)
            },
        ))
    };
    let sides: Vec<(f64, Option<Unit>)> = sides(typed)
        .map(split)
        .collect::<Option<_>>()
        .ok_or_else(unreadable)?;
    // A nesting benchmark gives its strip's width, so a length alone completes the bin.
    let completes = draft.sides[0].is_none() && draft.sides[1].is_some();
    if sides.len() > layout.fields.len() || (sides.len() < layout.required && !completes) {
        return Err(unreadable());
    }
    let (last, own) = (
        sides.last().and_then(|side| side.1),
        draft.document["unit"].as_str().and_then(Unit::of_length),
    );
    if last.is_some() && own.is_none() {
        return Err(Error::whole(text!(
            "the container has a unit, but the cargo has none: drop the unit, or give the cargo's too",
            "o contêiner tem unidade, mas a carga não: tire a unidade, ou informe também a da carga"
        )));
    }
    Ok(sides
        .iter()
        .map(|&(value, unit)| Some(value * factor(unit.or(last), own)))
        .collect())
}

/// Fills in what the draft lacks from the document that it joins. What is on screen is often an example
/// at another scale, so it counts only if its container suits the new cargo.
fn join_host(draft: &mut Draft, reading: &mut Reading) {
    let Some(host) = reading.host_of(draft.problem()) else {
        return;
    };
    let in_other_unit = !draft.document["unit"].is_null()
        && !host["unit"].is_null()
        && draft.document["unit"] != host["unit"];
    if reading.base.is_none()
        && draft.problem() != "truck"
        && (in_other_unit || !suits(of(host), &draft.document))
    {
        return;
    }
    let own_container = of(&draft.document)[0].is_some();
    for (name, value) in host.as_object().into_iter().flatten() {
        // The raster's cell was chosen for the old parts, and the box's weight belongs to the old box.
        if ["name", "grid", "box"].contains(&name.as_str()) {
            continue;
        }
        match (&mut draft.document[name], value) {
            (own @ Value::Null, _) => *own = value.clone(),
            (Value::Object(own), Value::Object(fields)) if !own_container => {
                for (field, value) in fields {
                    own.entry(field).or_insert_with(|| value.clone());
                }
            }
            _ => {}
        }
    }
    if host["box"]["any_side_up"] == true && !draft.document["box"]["height"].is_null() {
        draft.document["box"]["any_side_up"] = json!(true);
    }
    if reading.base.is_none() {
        reading.account.note(text!(
            "What the file leaves open stays as it is on the page.",
            "O que o arquivo não informa fica como está na página."
        ));
    }
}

fn suits(container: [Option<f64>; 2], document: &Value) -> bool {
    let [Some(first), second] = container else {
        return false;
    };
    let second = second.unwrap_or(f64::INFINITY);
    let [widest, tallest] = largest(document);
    let fits = widest <= first
        && tallest <= second
        && (document["problem"] != "unloading" || area(document) <= first * second);
    fits && widest.max(tallest) * 50.0 >= first
}

fn largest(document: &Value) -> [f64; 2] {
    sizes(document).fold([0.0; 2], |most, size| {
        [most[0].max(size[0]), most[1].max(size[1])]
    })
}

fn area(document: &Value) -> f64 {
    sizes(document)
        .zip(list(document, "items"))
        .map(|([width, height], item)| width * height * quantity(item))
        .sum()
}

/// A container with room to spare for all the cargo, or for a box a EUR pallet.
fn propose(document: &Value, known: &[Option<f64>]) -> [f64; 2] {
    let ([widest, tallest], area) = (largest(document), area(document));
    let round_up = |side: f64| {
        let step = libm::pow(10.0, libm::log10(side.max(1e-4)).floor() - 1.0);
        (side / step - 1e-9).ceil().max(1.0) * step
    };
    match document["problem"].as_str() {
        Some("pallet") => {
            // Every box of a batch must get the same pallet, so its size plays no part.
            let unit = document["unit"].as_str().and_then(Unit::of_length);
            [1200.0, 800.0].map(|side| side * factor(Some(MILLIMETRE), unit))
        }
        Some("irregular") => {
            let width = known[1].unwrap_or_else(|| round_up(tallest.max(area.sqrt()) * 1.05));
            [round_up((widest * 1.05).max(area * 1.2 / width)), width]
        }
        _ => {
            let width = known[0].unwrap_or_else(|| round_up(widest.max(area.sqrt())));
            let across = (width / widest).floor().max(1.0);
            [
                width,
                round_up(tallest.max(area * 1.3 / (across * widest).min(width))),
            ]
        }
    }
}
