//! An instance document on its way: it may still lack its container, and it remembers where in the
//! user's file each entry came from.

use super::account::list;
use super::{Reading, container, excerpt};
use crate::Instance;
use crate::document::{Error, FORMAT, InputError, Text};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// The problems that a list of rectangles can be read as.
pub const OF_RECTANGLES: &[&str] = &["strip", "unloading", "irregular"];

/// From a list's name, an index and a field to the user's own cell.
pub type Locator = Box<dyn Fn(&str, usize, &str) -> Option<Text>>;

pub struct Draft {
    pub document: Value,
    /// The container's sides, as far as the file gives them.
    pub sides: [Option<f64>; 2],
    /// Whether it takes the container and the settings of the document that it joins.
    pub joins: bool,
    pub locator: Option<Locator>,
}

impl Draft {
    pub fn new(problem: &str, name: &str) -> Self {
        let mut document = json!({"format": FORMAT, "problem": problem});
        if !name.trim().is_empty() {
            document["name"] = json!(name.trim().chars().take(200).collect::<String>());
        }
        Self {
            document,
            sides: [None; 2],
            joins: false,
            locator: None,
        }
    }

    /// `items` are as in a strip. The irregular problem takes them as polygons.
    pub fn of_rectangles(
        problem: &str,
        name: &str,
        mut items: Vec<Value>,
        reading: &mut Reading,
    ) -> Self {
        if problem == "irregular" {
            if items
                .iter()
                .any(|item| item["stop"].as_f64().is_some_and(|stop| stop != 1.0))
            {
                reading.account.skip(text!(
                    "the stops: bins have no unloading order",
                    "as paradas: os recipientes não têm ordem de descarga"
                ));
            }
            items = items.iter().map(as_polygon).collect();
        }
        let mut draft = Self::new(problem, name);
        draft.document["items"] = Value::Array(items);
        draft
    }

    /// One of our own documents, as it is, or as another problem of rectangles.
    pub fn of_instance(document: Value, reading: &mut Reading) -> Result<Self, Error> {
        let own = crate::problems::PROBLEMS
            .iter()
            .copied()
            .find(|&name| document["problem"] == name);
        let as_it_is = |document| Self {
            document,
            ..Self::new("", "")
        };
        let Some(own) = own else {
            return Ok(as_it_is(document));
        };
        let convertible = own == "strip" || own == "unloading";
        let others: Vec<&str> = OF_RECTANGLES
            .iter()
            .copied()
            .filter(|&other| convertible && other != own)
            .collect();
        let problem = reading.problem(&[own], &others)?;
        if problem == own {
            return Ok(as_it_is(document));
        }
        Instance::from_document(document.clone())?;
        let name = document["name"].as_str().unwrap_or_default();
        let mut draft =
            Self::of_rectangles(problem, name, list(&document, "items").to_vec(), reading);
        draft.sides = container::of(&document);
        for field in ["unit", "gap", "stability"]
            .into_iter()
            .filter(|field| !document[field].is_null())
        {
            if field == "unit" || (field == "gap" && problem != "strip") {
                draft.document[field] = document[field].clone();
            } else {
                reading.account.skip(text!(
                    "{field}: {problem} has none",
                    "{field}: não existe em {problem}"
                ));
            }
        }
        Ok(draft)
    }

    pub fn problem(&self) -> &str {
        self.document["problem"].as_str().unwrap_or_default()
    }

    /// Benchmarks know no stability rule.
    pub fn classic(mut self) -> Self {
        if self.problem() == "strip" {
            self.document["stability"] = json!("none");
        }
        self
    }

    pub fn finish(mut self, reading: &mut Reading) -> Result<Value, Error> {
        container::settle(&mut self, reading)?;
        put_lists_last(&mut self.document);
        match Instance::from_document(self.document.clone()) {
            Ok(_) => Ok(self.document),
            Err(error) if reading.account.format.is_none() => Err(error),
            Err(error) => Err(Error {
                causes: error
                    .causes
                    .into_iter()
                    .map(|cause| self.locate(cause))
                    .collect(),
            }),
        }
    }

    /// Restates an error at `items[2].width` as one at the user's own cell or part.
    fn locate(&self, cause: InputError) -> InputError {
        if self.document[&cause.place].is_array() {
            return cause;
        }
        let (head, field) = cause.place.split_once('.').unwrap_or((&cause.place, ""));
        let (name, index) = head
            .trim_end_matches(']')
            .split_once('[')
            .unwrap_or((head, "0"));
        let index = index.parse().unwrap_or_default();
        let by_id = || {
            let id = excerpt(self.document[name][index]["id"].as_str()?);
            Some(text!("{field} of \"{id}\"", "{field} de \"{id}\""))
        };
        match self
            .locator
            .as_ref()
            .and_then(|locator| locator(name, index, field))
            .or_else(by_id)
        {
            Some(place) => InputError {
                place: String::new(),
                message: Text::join(&[place, cause.message], " "),
            },
            None => cause,
        }
    }
}

fn as_polygon(item: &Value) -> Value {
    let (width, height) = (&item["width"], &item["height"]);
    let mut polygon =
        json!({"id": item["id"], "polygon": [[0, 0], [width, 0], [width, height], [0, height]]});
    for field in ["quantity", "weight"]
        .into_iter()
        .filter(|field| !item[field].is_null())
    {
        polygon[field] = item[field].clone();
    }
    if item["rotate"] == true {
        polygon["rotations"] = json!([0, 90]);
    }
    polygon
}

/// A reader of the document then meets the container before pages of items.
fn put_lists_last(document: &mut Value) {
    let Some(fields) = document.as_object_mut() else {
        return;
    };
    for name in ["compartments", "products", "orders", "items"] {
        if let Some(entries) = fields.shift_remove(name) {
            fields.insert(name.to_owned(), entries);
        }
    }
}

/// Gives a later entry that repeats an id, as people's lists do, a number after it.
pub fn make_ids_unique(items: &mut [Value], reading: &mut Reading) {
    let id = |item: &Value| item["id"].as_str().unwrap_or_default().to_owned();
    let mut taken: BTreeSet<String> = items.iter().map(id).collect();
    let mut seen = std::collections::BTreeMap::new();
    let mut example = None;
    for item in items {
        let name = id(item);
        let count = seen.entry(name.clone()).or_insert(0_u32);
        *count += 1;
        if *count > 1 {
            while !taken.insert(format!("{name} ({count})")) {
                *count += 1;
            }
            item["id"] = json!(format!("{name} ({count})"));
            example.get_or_insert_with(|| id(item));
        }
    }
    if let Some(example) = example {
        reading.account.note(text!(
            "Names that repeat got a number, as in \"{example}\".",
            "Nomes repetidos ganharam um número, como em \"{example}\"."
        ));
    }
}
