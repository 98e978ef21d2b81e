//! The `items` of an instance.

use crate::frame::kinds::{Flag, Name, Positive, Size, Whole};
use crate::frame::{Decimal, Fields};

/// The most copies in one instance, over all its items.
pub const MOST_COPIES: u32 = 50_000;
const LAST_STOP: u32 = 1_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub id: String,
    pub width: Decimal,
    pub height: Decimal,
    pub quantity: u32,
    /// Stop 1 is unloaded first.
    pub stop: u32,
    /// Of one copy; its area unless given.
    pub weight: f64,
    /// Whether it may turn 90°.
    pub rotate: bool,
}

impl Item {
    /// The width and the height as placed.
    pub fn size(&self, rotated: bool) -> (Decimal, Decimal) {
        if rotated {
            (self.height, self.width)
        } else {
            (self.width, self.height)
        }
    }
}

/// Reads `items`. The result means something only if [`Fields::is_sound`].
pub fn read_items(fields: &Fields) -> Vec<Item> {
    let items = fields.list("items", MOST_COPIES as usize, read_item);
    fields.require_unique_ids("items", items.iter().map(|item| item.id.as_str()));
    let copies: u64 = items.iter().map(|item| u64::from(item.quantity)).sum();
    if copies > u64::from(MOST_COPIES) {
        let message = text!(
            "has {copies} copies in all, past the limit of 50,000: split the load",
            "tem {copies} cópias ao todo, acima do limite de 50.000: divida a carga"
        );
        fields.reject("items", message);
    }
    items
}

fn read_item(fields: &Fields) -> Item {
    let id = fields.required("id", Name);
    let width = fields.required("width", Size);
    let height = fields.required("height", Size);
    Item {
        id,
        width,
        height,
        quantity: fields
            .optional("quantity", Whole(0..=MOST_COPIES))
            .unwrap_or(1),
        stop: fields.optional("stop", Whole(1..=LAST_STOP)).unwrap_or(1),
        weight: fields
            .optional("weight", Positive)
            .unwrap_or(width.to_f64() * height.to_f64()),
        rotate: fields.optional("rotate", Flag).unwrap_or(false),
    }
}
