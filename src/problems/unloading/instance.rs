//! The instance, and its translation to the engine's whole numbers and back.

use crate::document::kinds::{Clearance, Size};
use crate::document::{Decimal, Fields, Scale};
use crate::engines::rectangles::{Load, Piece, Spot};
use crate::problems::common::rectangles::{Item, Placement, Plan, Space, read_items};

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

impl Unloading {
    pub fn read_fields(fields: &Fields) -> Option<Self> {
        let (width, height) = fields.object("container", |fields| {
            (
                fields.required("width", Size),
                fields.required("height", Size),
            )
        });
        let gap = fields.optional("gap", Clearance).unwrap_or_default();
        let items = read_items(fields);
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
