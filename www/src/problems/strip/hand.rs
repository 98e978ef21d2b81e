//! The items, for packing by hand. They fall until they land.

use crate::hand::Arrangement;
use crate::problems::rectangles::pieces;
use estiva::internal::document::kinds::LARGEST_LENGTH;
use estiva::internal::problems::strip::Strip;
use estiva::{Instance, Solution};
use std::rc::Rc;

pub fn read(instance: &Instance, solution: &Solution) -> Option<Rc<dyn Arrangement>> {
    let strip = instance.typed::<Strip>()?;
    let room = [strip.width.to_f64(), LARGEST_LENGTH as f64];
    let mut flat = pieces(instance, &strip.items, room, solution)?;
    flat.has_gravity = true;
    Some(Rc::new(flat))
}
