//! The JSON of OR-Datasets, and that of sparrow and jagua-rs.

use super::{one_size, rectangle, ring, shaped_bin, upright_rectangle};
use crate::document::{Error, Text};
use crate::files::import::{Cargo, Draft, Reading, Source, number};
use crate::show::scene::{Extent, Point};
use serde::Deserialize;
use serde_json::{Value, json};

/// What stands in for "any angle" in bins.
const QUARTER_TURNS: [f64; 4] = [0.0, 90.0, 180.0, 270.0];

/// `None` when the document is of neither kind.
pub fn json(document: &Value, name: &str, reading: &mut Reading) -> Option<Result<Draft, Error>> {
    if document.get("problem").is_some() {
        None
    } else if document.get("Items").is_some() {
        reading.account.format = Some(Text::verbatim("OR-Datasets"));
        Some(typed(document).and_then(|file| or_datasets(file, name, reading)))
    } else {
        // sparrow's output holds the instance beside a solution.
        document["items"][0].get("shape")?;
        reading.account.format = Some(Text::verbatim("sparrow / jagua-rs"));
        Some(typed(document).and_then(|file| nesting(file, name, reading)))
    }
}

fn typed<'a, T: Deserialize<'a>>(document: &'a Value) -> Result<T, Error> {
    serde_path_to_error::deserialize(document).map_err(|error| {
        let cause = error.inner();
        Error::at(
            error.path().to_string(),
            text!(
                "cannot be read ({cause}): correct it",
                "não pôde ser lido ({cause}): corrija-o"
            ),
        )
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Dataset {
    name: Option<String>,
    #[serde(default)]
    objects: Vec<Rectangle>,
    items: Vec<Rectangle>,
}

/// `DemandMax` is not read, as some sets hold the item's value there.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Rectangle {
    length: f64,
    height: f64,
    demand: Option<f64>,
    depth: Option<f64>,
}

fn or_datasets(file: Dataset, name: &str, reading: &mut Reading) -> Result<Draft, Error> {
    if file.items.iter().any(|item| item.depth.is_some()) {
        return Err(Error::whole(text!(
            "this is a three-dimensional set (its items have a Depth): give one of the 2D sets",
            "este conjunto é tridimensional (os itens têm Depth): envie um dos conjuntos 2D"
        )));
    }
    let target = reading.target_for(Source::Rectangles)?;
    reading.account.skip(text!(
        "values, costs and stock: every copy is packed",
        "valores, custos e estoque: todas as cópias são carregadas"
    ));
    let items = file
        .items
        .iter()
        .zip(1..)
        .map(|(item, id)| rectangle(id, item.length, item.height, item.demand.unwrap_or(1.0)));
    let name = file.name.as_deref().unwrap_or(name);
    let mut draft = Draft::of_benchmark(target, name, Cargo::Rectangles(items.collect()), reading);
    draft.sides = one_size(
        Ok(file
            .objects
            .iter()
            .map(|object| [object.length, object.height])
            .collect()),
        reading,
    )?;
    Ok(draft)
}

#[derive(Deserialize)]
struct Nesting {
    name: Option<String>,
    items: Vec<Piece>,
    strip_height: Option<f64>,
    #[serde(default)]
    bins: Vec<Piece>,
    min_item_separation: Option<f64>,
    solution: Option<serde::de::IgnoredAny>,
}

#[derive(Deserialize)]
struct Piece {
    #[serde(default)]
    id: Value,
    shape: Outline,
    demand: Option<f64>,
    allowed_orientations: Option<Vec<f64>>,
    /// jagua-rs 2 has this in place of `allowed_orientations`.
    orientation: Option<Orientation>,
    #[serde(default)]
    zones: Vec<serde::de::IgnoredAny>,
}

#[derive(Deserialize)]
struct Orientation {
    rotation: Rotation,
    #[serde(default)]
    reflection_axes: Vec<f64>,
}

#[derive(Deserialize)]
#[serde(tag = "mode", rename_all = "snake_case")]
enum Rotation {
    Continuous,
    Discrete { angles: Vec<f64> },
    Stepped { step: f64 },
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
enum Outline {
    Rectangle {
        x_min: f64,
        y_min: f64,
        width: f64,
        height: f64,
    },
    SimplePolygon(Vec<Point>),
    Polygon {
        outer: Vec<Point>,
        #[serde(default)]
        inner: Vec<Vec<Point>>,
    },
}

impl Piece {
    fn name(&self, index: usize) -> String {
        match &self.id {
            Value::String(id) => id.clone(),
            Value::Number(id) => id.as_f64().unwrap_or_default().to_string(),
            _ => index.to_string(),
        }
    }

    fn rings(&self) -> (Vec<Point>, &[Vec<Point>]) {
        match &self.shape {
            &Outline::Rectangle {
                x_min,
                y_min,
                width,
                height,
            } => (
                Extent::new(x_min, y_min, width, height).corners().to_vec(),
                &[],
            ),
            Outline::SimplePolygon(points) => (points.clone(), &[]),
            Outline::Polygon { outer, inner } => (outer.clone(), inner),
        }
    }

    /// `None` for any angle.
    fn angles(&self) -> Option<Vec<f64>> {
        match self
            .orientation
            .as_ref()
            .map(|orientation| &orientation.rotation)
        {
            None => self.allowed_orientations.clone(),
            Some(Rotation::Discrete { angles }) => Some(angles.clone()),
            Some(&Rotation::Stepped { step }) if step >= 1.0 => Some(
                (0..360)
                    .map(|turn| f64::from(turn) * step)
                    .take_while(|&angle| angle < 360.0 - 1e-6)
                    .collect(),
            ),
            Some(_) => None,
        }
    }

    fn item(&self, index: usize, is_roll: bool, reading: &mut Reading) -> Value {
        let (outer, holes) = self.rings();
        let mut item = json!({"id": self.name(index), "polygon": ring(outer), "quantity": number(self.demand.unwrap_or(1.0))});
        if !holes.is_empty() {
            item["holes"] = holes.iter().cloned().map(ring).collect();
        }
        let angles = self.angles().unwrap_or_else(|| {
            if is_roll {
                item["rotations"] = json!("any");
                return Vec::new();
            }
            reading.account.note(text!(
                "Items that may take any angle got the four quarter turns.",
                "Itens que aceitam qualquer ângulo receberam os quatro quartos de volta."
            ));
            QUARTER_TURNS.to_vec()
        });
        if !angles.is_empty() {
            item["rotations"] = angles.into_iter().map(number).collect();
        }
        let reflects =
            (self.orientation.as_ref()).is_some_and(|own| !own.reflection_axes.is_empty());
        if reflects && item["rotations"] == "any" {
            item["mirror"] = json!(true);
        } else if reflects {
            reading.account.note(text!(
                "Items that may be mirrored are not.",
                "Itens que poderiam ser espelhados não são."
            ));
        }
        item
    }
}

fn nesting(file: Nesting, name: &str, reading: &mut Reading) -> Result<Draft, Error> {
    let target = reading.target_for(Source::Polygons)?;
    let is_strip = file.bins.is_empty() && file.strip_height.is_some();
    let is_roll = reading.choices.roll || (is_strip && reading.choices.container.is_none());
    let items = (file.items.iter().enumerate())
        .map(|(index, piece)| piece.item(index, is_roll, reading))
        .collect();
    let name = file.name.as_deref().unwrap_or(name);
    let mut draft = Draft::of_benchmark(target, name, Cargo::Polygons(items), reading);
    let size = |(index, bin): (usize, &Piece)| {
        let (outer, holes) = bin.rings();
        upright_rectangle(&outer)
            .filter(|_| holes.is_empty() && bin.zones.is_empty())
            .ok_or_else(|| shaped_bin(&bin.name(index)))
    };
    draft.sides = one_size(file.bins.iter().enumerate().map(size).collect(), reading)?;
    draft.sides[1] = draft.sides[1].or(file.strip_height);
    if let Some(gap) = file.min_item_separation.filter(|&gap| gap != 0.0) {
        draft.document["gap"] = number(gap);
    }
    if !file.bins.is_empty() {
        reading.account.skip(text!(
            "the bins' stock and cost",
            "o estoque e o custo dos recipientes"
        ));
    }
    if file.solution.is_some() {
        reading
            .account
            .skip(text!("the stored solution", "a solução guardada"));
    }
    Ok(draft)
}
