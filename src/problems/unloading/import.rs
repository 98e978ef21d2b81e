//! How files become floors to unload.

use super::Unloading;
use crate::document::{Error, Text};
use crate::files::table::{Rectangles, Role, Table};
use crate::files::{
    Account, Cargo, Container, Draft, Entry, FromFiles, Likelihood, Piece, Reading, Source, Target,
    count_items, list,
};
use crate::problems::common::rectangles::import as rectangles;
use serde_json::Value;
use std::rc::Rc;

/// Seen from above, a solid shows its width and its length.
const TABLE: Rectangles = Rectangles {
    of_solid: [Role::Width, Role::Length],
    of_flat: rectangles::FLAT_SIDES,
    more: &[],
};

impl FromFiles for Unloading {
    const CONTAINER: Container = Container {
        object: "container",
        is_list: false,
        fields: &["width", "height"],
        required: 2,
        example: "240x600",
    };
    const LISTS: &[&str] = &["items"];
    const COLUMNS: &[&[Role]] = &[&[
        Role::Id,
        Role::Width,
        Role::Length,
        Role::Quantity,
        Role::Stop,
        Role::Weight,
        Role::Rotate,
    ]];
    const SHARED_SETTINGS: &[&str] = &["gap"];

    fn likelihood(source: Source, _: bool) -> Likelihood {
        match source {
            Source::Route => Likelihood::Usual,
            Source::Tables(tables) if rectangles::is_route_of_solids(tables) => Likelihood::Usual,
            Source::Tables(_) | Source::Rectangles => Likelihood::Likely,
            Source::Polygons | Source::Boxes => Likelihood::Never,
        }
    }

    fn read_tables(tables: Vec<Rc<Table>>, reading: &mut Reading) -> Result<Vec<Entry>, Error> {
        TABLE.read(Target::of::<Self>(), tables, reading)
    }

    fn load(cargo: Cargo, draft: &mut Draft, _: &mut Account) {
        rectangles::load(cargo, &mut draft.document);
    }

    fn cargo_of(document: &Value) -> Option<Cargo> {
        Some(rectangles::cargo_of(document))
    }

    fn measure(document: &Value) -> Vec<Piece> {
        rectangles::pieces(document)
    }

    fn propose(document: &Value, known: &[Option<f64>]) -> Vec<f64> {
        rectangles::propose(document, known[0]).into()
    }

    fn suits(example: &Value, document: &Value) -> bool {
        let pieces = Self::measure(document);
        let floor: f64 = Self::CONTAINER.sides(example).iter().flatten().product();
        let items = list(document, "items");
        let can_weigh = example["container"]["max_weight"].is_null()
            || items.iter().all(|item| !item["weight"].is_null());
        Self::CONTAINER.suits(example, &pieces) && Piece::area(&pieces) <= floor && can_weigh
    }

    /// A list that says nothing of turning may well mean its lengths to lie along the floor's other side.
    fn review(document: &Value, account: &mut Account) {
        let [Some(width), Some(length)] = Self::CONTAINER.sides(document)[..] else {
            return;
        };
        for (item, piece) in list(document, "items").iter().zip(Self::measure(document)) {
            let ([x, y], id) = (piece.base(), &item["id"]);
            if item["rotate"] != true && (x > width || y > length) && y <= width && x <= length {
                account.warn(text!(
                    "{id} is {x} wide and {y} long, so it does not fit a floor {width} wide and {length} long, but it would if it were turned: let it turn, in a column \"rotate\", or swap the floor's sides.",
                    "{id} tem {x} de largura e {y} de comprimento, então não cabe em um piso de {width} de largura e {length} de comprimento, mas caberia se fosse girado: deixe-o girar, em uma coluna \"girar\", ou troque os lados do piso."
                ));
            }
        }
    }

    fn count(documents: &[Value]) -> Vec<Text> {
        vec![count_items(&Self::measure(&documents[0]))]
    }
}
