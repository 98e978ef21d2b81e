//! Decides what tables are lists of, and reads items and box sizes. A truck's are in `truck.rs`.

use super::entries::{Field, Listing, Units};
use super::header::Headed;
use super::role::normalise;
use super::{Role, truck};
use crate::document::{Error, Text};
use crate::files::import::benchmark::one_size;
use crate::files::import::container::sides;
use crate::files::import::draft::{Locator, make_ids_unique};
use crate::files::import::{Draft, Reading};
use serde_json::{Value, json};
use std::rc::Rc;

const MOST_BOX_SIZES: usize = 50_000;
const CONTAINER_NAMES: &[&str] = &[
    "bins",
    "bin",
    "container",
    "containers",
    "conteiner",
    "conteineres",
    "chapa",
    "chapas",
];

pub fn read(tables: Vec<Headed>, reading: &mut Reading) -> Result<Vec<Draft>, Error> {
    let mut tables: Vec<Rc<Headed>> = tables.into_iter().map(Rc::new).collect();
    let problem = choose_problem(&tables, reading)?;
    if problem == "truck" {
        return truck::read(&tables, reading).map(|draft| vec![draft]);
    }
    let container = container_among(&tables).map(|index| tables.remove(index));
    if container.is_none()
        && tables.len() == 1
        && tables[0].is_packing_solver()
        && tables[0].sheet.title.ends_with("_bins")
    {
        return Err(Error::whole(text!(
            "this file holds only the bins: give its _items.csv with it",
            "este arquivo traz só os contêineres: envie junto o _items.csv"
        )));
    }
    if tables.iter().any(|table| side_count(table) > 1) {
        for table in tables.extract_if(.., |table| side_count(table) < 2) {
            reading
                .account
                .skip(table.about(text!("it gives no sizes", "não traz medidas")));
        }
    }
    let mut drafts = Vec::new();
    for table in &tables {
        match problem {
            "pallet" => drafts.extend(boxes(table, reading)?),
            _ => drafts.push(items(table, container.as_deref(), problem, reading)?),
        }
    }
    Ok(drafts)
}

fn choose_problem(tables: &[Rc<Headed>], reading: &mut Reading) -> Result<&'static str, Error> {
    let any = |roles: &[Role]| {
        tables
            .iter()
            .any(|table| roles.iter().any(|&role| table.has(role)))
    };
    let solid = tables.iter().any(|table| side_count(table) == 3);
    let only_orders = tables
        .iter()
        .any(|table| side_count(table) == 0 && table.has(Role::Quantity));
    let on_truck = reading.host_of("truck").is_some();
    let likely: &[&str] = if any(&[Role::Side, Role::MaxLoad, Role::PerLayer]) && solid
        || only_orders && (solid || on_truck)
    {
        &["truck"]
    } else if any(&[Role::PalletLength, Role::MaxHeight]) {
        &["pallet"]
    } else if solid && any(&[Role::Stop]) {
        &["unloading", "strip", "truck"]
    } else if solid {
        &["pallet", "unloading", "strip", "irregular", "truck"]
    } else if any(&[Role::Length, Role::Size]) && !any(&[Role::Quantity, Role::Stop]) {
        &["strip", "unloading", "irregular", "pallet"]
    } else {
        &["strip", "unloading", "irregular"]
    };
    let others: Vec<&str> = ["pallet", "strip", "unloading", "irregular", "truck"]
        .into_iter()
        .filter(|name| !likely.contains(name))
        .collect();
    reading.problem(likely, &others)
}

/// The sheet that gives the container: by its name, or as the one row beside PackingSolver's items.
fn container_among(tables: &[Rc<Headed>]) -> Option<usize> {
    let by_name = |table: &Rc<Headed>| {
        normalise(&table.sheet.title)
            .rsplit(' ')
            .next()
            .is_some_and(|word| CONTAINER_NAMES.contains(&word))
    };
    let pair = tables.len() == 2 && tables.iter().all(|table| table.is_packing_solver());
    let one_row = |table: &Rc<Headed>| pair && table.sheet.rows.len() == table.body + 1;
    tables
        .iter()
        .position(by_name)
        .or_else(|| tables.iter().rposition(one_row))
        .filter(|_| tables.len() > 1)
}

/// Where a table has the length, the width and the height, as a column and a side within it.
pub fn solid_sides(table: &Headed) -> [Option<(usize, Option<usize>)>; 3] {
    match table.column(Role::Size) {
        Some(column) => {
            let count = table
                .sheet
                .rows
                .get(table.body)
                .map_or(0, |row| sides(&row.cell(column).show()).count());
            (table.columns[column].heading.sides)
                .map(|side| (side < count.max(2)).then_some((column, Some(side))))
        }
        None => [Role::Length, Role::Width, Role::Height]
            .map(|role| table.column(role).map(|column| (column, None))),
    }
}

pub fn side_count(table: &Headed) -> usize {
    solid_sides(table).iter().flatten().count()
}

/// The first pair of sides that the table has, by their indices in [`solid_sides`], under two names.
fn two_sides(
    table: &Headed,
    pairs: &[[usize; 2]],
    names: [&'static str; 2],
    reading: &mut Reading,
) -> Result<Vec<Field>, Error> {
    let (sides, roles) = (
        solid_sides(table),
        [Role::Length, Role::Width, Role::Height],
    );
    // `40x30` is in the order of the problem's own fields.
    let pairs = if table.has(Role::Size) && side_count(table) == 2 {
        &[[0, 1]]
    } else {
        pairs
    };
    let Some(pair) = pairs
        .iter()
        .find(|pair| pair.iter().all(|&side| sides[side].is_some()))
    else {
        let missing = pairs[0]
            .into_iter()
            .find(|&side| sides[side].is_none())
            .unwrap_or_default();
        return Err(table.lacks(roles[missing], reading));
    };
    let field = |(&side, name): (&usize, &'static str)| {
        sides[side].map(|(column, side)| Field {
            name,
            column,
            side,
            required: true,
        })
    };
    let fields: Vec<Field> = pair.iter().zip(names).filter_map(field).collect();
    if pair != &pairs[0] || side_count(table) == 3 && names[0] == "width" && !table.has(Role::Size)
    {
        let [first, second] = [0, 1].map(|index| table.column_name(fields[index].column));
        reading.account.note(table.about(text!(
            "Column {first} runs along x, and {second} along y.",
            "A coluna {first} vai ao longo de x, e a {second}, de y."
        )));
    }
    Ok(fields)
}

/// The fields that the table has a column for, the first of each name.
pub fn optional(table: &Headed, wanted: &[(&'static str, Role)]) -> Vec<Field> {
    let field = |&(name, role): &(&'static str, Role)| {
        Some(Field {
            name,
            column: table.column(role)?,
            side: None,
            required: false,
        })
    };
    let mut fields: Vec<Field> = wanted.iter().filter_map(field).collect();
    fields.dedup_by_key(|field| field.name);
    fields
}

pub fn skip_unused(table: &Headed, fields: &[Field], reading: &mut Reading) {
    let is_used = |column: usize| {
        table.columns[column].heading.role == Role::Unit
            || fields.iter().any(|field| field.column == column)
    };
    let is_empty = |column: usize| {
        table
            .sheet
            .rows
            .iter()
            .skip(table.body)
            .all(|row| row.cell(column).is_blank())
    };
    for column in (0..table.columns.len()).filter(|&column| !is_used(column) && !is_empty(column)) {
        reading.account.skip(table.about(text!(
            "column {}",
            "coluna {}",
            table.column_name(column)
        )));
    }
}

/// Points from an entry's field back to its cell.
pub fn locator(
    table: &Rc<Headed>,
    fields: &[Field],
    rows: Vec<u32>,
) -> impl Fn(usize, &str) -> Option<Text> + use<> {
    let (table, fields) = (Rc::clone(table), fields.to_vec());
    move |index, name| {
        let row = *rows.get(index)?;
        Some(match fields.iter().find(|field| field.name == name) {
            Some(field) => table.cell_name(row, field.column),
            None => Text::join(&[table.row_name(row), Text::verbatim(name)], ": "),
        })
    }
}

/// Numbers the entries that have no name, and puts each id first.
pub fn name_entries(entries: &mut [Value], reading: &mut Reading) {
    for (entry, number) in entries.iter_mut().zip(1_u32..) {
        if let Some(fields) = entry
            .as_object_mut()
            .filter(|fields| !fields.contains_key("id"))
        {
            fields.shift_insert(0, "id".to_owned(), json!(number.to_string()));
        }
    }
    make_ids_unique(entries, reading);
}

fn item_sides(table: &Headed, problem: &str, reading: &mut Reading) -> Result<Vec<Field>, Error> {
    let pairs: &[[usize; 2]] = match (problem, side_count(table)) {
        // Seen from above, a solid shows its length and its width.
        ("unloading", 3) => &[[1, 0]],
        ("irregular", 3) => &[[0, 1]],
        ("irregular", _) => &[[1, 2], [0, 1], [0, 2]],
        _ => &[[1, 2], [1, 0], [0, 2]],
    };
    two_sides(table, pairs, ["width", "height"], reading)
}

fn items(
    table: &Rc<Headed>,
    container: Option<&Headed>,
    problem: &str,
    reading: &mut Reading,
) -> Result<Draft, Error> {
    let mut fields = optional(table, &[("id", Role::Id), ("id", Role::Product)]);
    fields.extend(item_sides(table, problem, reading)?);
    fields.extend(optional(
        table,
        &[
            ("quantity", Role::Quantity),
            ("stop", Role::Stop),
            ("stop", Role::Group),
            ("weight", Role::Weight),
            ("rotate", Role::Rotate),
            ("rotate", Role::Oriented),
        ],
    ));
    let listing = Listing::new(table, fields, reading)?;
    let bins = container
        .map(|table| Listing::new(table, item_sides(table, problem, reading)?, reading))
        .transpose()?;
    let units = Units::settle(
        &[Some(&listing), bins.as_ref()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>(),
        problem,
        reading,
    )?;
    let mut entries = listing.read(units, reading)?;
    skip_unused(table, listing.fields(), reading);
    name_entries(&mut entries.values, reading);

    let is_benchmark =
        table.is_packing_solver() && (container.is_some() || table.sheet.title.ends_with("_items"));
    let name = table.sheet.title.trim_end_matches("_items");
    let mut draft = Draft::of_rectangles(problem, name, entries.values, reading);
    if let Some(unit) = units.instance {
        draft.document["unit"] = json!(unit.symbol);
    }
    if let Some((bins, table)) = bins.zip(container) {
        let size =
            |bin: &Value| ["width", "height"].map(|side| bin[side].as_f64().unwrap_or_default());
        let sizes = bins.read(units, reading)?.values.iter().map(size).collect();
        skip_unused(
            table,
            &[bins.fields(), &optional(table, &[("id", Role::Id)])].concat(),
            reading,
        );
        draft.sides = one_size(Ok(sizes), reading)?;
    }
    if is_benchmark {
        reading.account.format = Some(Text::verbatim("PackingSolver"));
        draft = draft.classic();
    }
    draft.joins = !is_benchmark || reading.base.is_some();
    let locate = locator(table, listing.fields(), entries.rows);
    draft.locator = Some(Box::new(move |list, index, field| {
        locate(index, field).filter(|_| list == "items" && !field.is_empty())
    }));
    Ok(draft)
}

/// One pallet instance for each row.
fn boxes(table: &Rc<Headed>, reading: &mut Reading) -> Result<Vec<Draft>, Error> {
    let mut fields = optional(table, &[("name", Role::Id), ("name", Role::Product)]);
    fields.extend(two_sides(
        table,
        &[[0, 1], [1, 2], [0, 2]],
        ["length", "width"],
        reading,
    )?);
    if let Some((column, side)) = solid_sides(table)[2].filter(|_| side_count(table) == 3) {
        fields.push(Field {
            name: "height",
            column,
            side,
            required: false,
        });
    }
    fields.extend(optional(
        table,
        &[
            ("weight", Role::Weight),
            ("pallet.length", Role::PalletLength),
            ("pallet.width", Role::PalletWidth),
            ("pallet.max_height", Role::MaxHeight),
            ("pallet.max_weight", Role::MaxWeight),
        ],
    ));
    let listing = Listing::new(table, fields, reading)?;
    let units = Units::settle(&[&listing], "pallet", reading)?;
    let entries = listing.read(units, reading)?;
    if entries.values.len() > MOST_BOX_SIZES {
        return Err(Error::whole(text!(
            "the list is past the limit of 50,000 box sizes: split it",
            "a lista passa do limite de 50.000 tamanhos de caixa: divida-a"
        )));
    }
    skip_unused(table, listing.fields(), reading);
    let locate = Rc::new(locator(table, listing.fields(), entries.rows));
    let draft = |(index, entry): (usize, Value)| {
        let mut draft = Draft::new("pallet", entry["name"].as_str().unwrap_or_default());
        if let Some(unit) = units.instance {
            draft.document["unit"] = json!(unit.symbol);
        }
        for (name, value) in entry
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(name, _)| *name != "name")
        {
            let (object, name) = name.split_once('.').unwrap_or(("box", name));
            draft.document[object][name] = value.clone();
        }
        let locate = Rc::clone(&locate);
        let locator: Locator =
            Box::new(move |object, _, field| locate(index, field).filter(|_| object == "box"));
        Draft {
            joins: true,
            locator: Some(locator),
            ..draft
        }
    };
    Ok(entries.values.into_iter().enumerate().map(draft).collect())
}
