//! The first plan: bounding boxes on shelves, tallest first. It takes one sort and cannot fail.

use super::packing::{Bins, PackedPart, rotations};
use crate::problems::irregular::geometry::Point;
use crate::problems::irregular::instance::{Irregular, Rotation};

pub fn pack(instance: &Irregular) -> Bins {
    // The smallest box, and of those the lowest.
    let bulk = |rotation: &Rotation| {
        rotation.bounds.size().x
            * rotation.bounds.size().y
            * (1.0 + 1e-6 * rotation.bounds.size().y / instance.size.y)
    };
    let mut contents = Vec::new();
    for (index, item) in instance.wanted() {
        let rotation = rotations(instance, item).min_by(|a, b| bulk(a).total_cmp(&bulk(b)));
        let packed = rotation.map(|rotation| PackedPart {
            item: index,
            rotation,
            corner: Point::ZERO,
        });
        contents.extend(packed.iter().cycle().take(item.quantity));
    }
    contents.sort_by(|a: &PackedPart, b| {
        b.rotation
            .bounds
            .size()
            .y
            .total_cmp(&a.rotation.bounds.size().y)
    });

    let room = instance.size + Point::both(instance.tolerance / 10.0);
    let (mut bins, mut bin) = (Bins::new(), Vec::new());
    let (mut corner, mut next_shelf) = (Point::ZERO, 0.0_f64);
    for packed in contents {
        let size = packed.rotation.bounds.size();
        if corner.x + size.x > room.x {
            corner = Point::new(0.0, next_shelf);
        }
        if corner.y + size.y > room.y && !bin.is_empty() {
            bins.push(std::mem::take(&mut bin));
            (corner, next_shelf) = (Point::ZERO, 0.0);
        }
        bin.push(PackedPart { corner, ..packed });
        next_shelf = next_shelf.max(corner.y + size.y + instance.gap);
        corner.x += size.x + instance.gap;
    }
    bins.extend((!bin.is_empty()).then_some(bin));
    bins
}
