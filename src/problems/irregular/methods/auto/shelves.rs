//! The first plan: bounding boxes on shelves, tallest first. It takes one sort and cannot fail.
//!
//! Where the length used counts, the shelves run across the width.

use super::packing::{Bins, PackedPart, rotations};
use crate::problems::irregular::geometry::Point;
use crate::problems::irregular::instance::{Aim, Irregular, Rotation};

pub fn pack(instance: &Irregular) -> Bins {
    let view = |point: Point| match instance.aim {
        Aim::Balance => point,
        Aim::Offcut | Aim::Roll => Point::new(point.y, point.x),
    };
    let size = |rotation: &Rotation| view(rotation.bounds.size());
    // The smallest box, and of those the lowest.
    let bulk = |rotation: &Rotation| {
        size(rotation).x
            * size(rotation).y
            * (1.0 + 1e-6 * size(rotation).y / view(instance.room).y)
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
    contents.sort_by(|a: &PackedPart, b| size(&b.rotation).y.total_cmp(&size(&a.rotation).y));

    let room = view(instance.room) + Point::both(instance.tolerance / 10.0);
    let (mut bins, mut bin) = (Bins::new(), Vec::new());
    let (mut corner, mut next_shelf) = (Point::ZERO, 0.0_f64);
    for packed in contents {
        let size = size(&packed.rotation);
        if corner.x + size.x > room.x {
            corner = Point::new(0.0, next_shelf);
        }
        if corner.y + size.y > room.y && !bin.is_empty() {
            bins.push(std::mem::take(&mut bin));
            (corner, next_shelf) = (Point::ZERO, 0.0);
        }
        bin.push(PackedPart {
            corner: view(corner),
            ..packed
        });
        next_shelf = next_shelf.max(corner.y + size.y + instance.gap);
        corner.x += size.x + instance.gap;
    }
    bins.extend((!bin.is_empty()).then_some(bin));
    bins
}
