//! The items on the floor, for packing by hand.

use crate::hand::Arrangement;
use crate::problems::rectangles::pieces;
use estiva::internal::problems::unloading::Unloading;
use estiva::{Instance, Solution};
use std::rc::Rc;

pub fn read(instance: &Instance, solution: &Solution) -> Option<Rc<dyn Arrangement>> {
    let load = instance.typed::<Unloading>()?;
    let floor = [load.width.to_f64(), load.height.to_f64()];
    let mut flat = pieces(instance, &load.items, floor, solution)?;
    flat.gap = load.gap.to_f64();
    Some(Rc::new(flat))
}
