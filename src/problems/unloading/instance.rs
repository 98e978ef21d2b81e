//! The instance, and its translation to the engine's whole numbers and back.

use crate::document::kinds::{Clearance, Size};
use crate::document::rules::{Defaulted, List, Object, Required};
use crate::document::{Decimal, Fields, FromDocument, Scale};
use crate::engines::rectangles::{Load, Piece, Spot};
use crate::problems::common::rectangles::{
    Item, MOST_COPIES, Placement, Plan, Space, validate_items,
};

record! {
    pub struct Document {
        /// The floor, seen from above.
        container: Container = Object,
        /// The least clearance between two items, also on the way out. None is kept at the walls.
        gap: Decimal = Defaulted(Clearance, Decimal::ZERO),
        items: Vec<Item> = List(MOST_COPIES as usize),
    }
}

record! {
    pub struct Container {
        /// Across the door.
        width: Decimal = Required(Size),
        /// From the back wall to the door.
        height: Decimal = Required(Size),
    }
}

#[derive(Clone, Debug)]
pub struct Unloading {
    pub width: Decimal,
    pub height: Decimal,
    pub gap: Decimal,
    pub items: Vec<Item>,
    /// A piece for each copy. Each carries the gap on two sides, and so does the floor, as none is kept at the walls.
    pub load: Load,
    pub scale: Scale,
    /// The item of each piece.
    owners: Vec<usize>,
}

impl FromDocument for Unloading {
    type Document = Document;

    const EXAMPLE: &'static str = r#"{"format": 1, "problem": "unloading", "container": {"width": 240, "height": 600}, "items": [{"id": "eur", "width": 80, "height": 120, "quantity": 3, "stop": 2}]}"#;

    fn validate(document: Document, _: Option<&str>, fields: &Fields) -> Option<Self> {
        let Document {
            container,
            gap,
            items,
        } = document;
        let Container { width, height } = container;
        validate_items(&items, fields);
        if !fields.is_sound() {
            return None;
        }
        let owners: Vec<usize> = items
            .iter()
            .enumerate()
            .flat_map(|(index, item)| std::iter::repeat_n(index, item.quantity as usize))
            .collect();
        let sides = items
            .iter()
            .flat_map(|item| [item.width, item.height])
            .chain([width, height]);
        let scale = Scale::of(sides.map(|side| side + gap));
        let steps = |side: Decimal| scale.steps(side + gap);
        let piece = |item: &Item| Piece {
            width: steps(item.width),
            height: steps(item.height),
            stop: item.stop,
            may_turn: item.rotate,
        };
        let pieces = owners.iter().map(|&owner| piece(&items[owner])).collect();
        let load = Load {
            width: steps(width),
            height: steps(height),
            pieces,
        };
        Some(Self {
            width,
            height,
            gap,
            items,
            load,
            scale,
            owners,
        })
    }
}

impl Unloading {
    pub fn space(&self) -> Space {
        Space {
            width: self.width,
            height: Some(self.height),
            gap: self.gap,
        }
    }

    pub fn item_of(&self, piece: usize) -> &Item {
        &self.items[self.owners[piece]]
    }

    pub fn ids_of(&self, pieces: impl IntoIterator<Item = usize>) -> Vec<String> {
        pieces
            .into_iter()
            .map(|piece| self.item_of(piece).id.clone())
            .collect()
    }

    /// The plan of the pieces that have a spot.
    pub fn plan(&self, layout: impl IntoIterator<Item = impl Into<Option<Spot>>>) -> Plan {
        let place = |(piece, spot): (usize, Option<Spot>)| {
            let Spot { x, y, turned } = spot?;
            Some(Placement {
                item: self.item_of(piece).id.clone(),
                x: self.scale.length(x),
                y: self.scale.length(y),
                rotated: turned,
            })
        };
        Plan {
            placements: layout
                .into_iter()
                .map(Into::into)
                .enumerate()
                .filter_map(place)
                .collect(),
        }
    }
}
