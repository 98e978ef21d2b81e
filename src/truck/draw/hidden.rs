//! Finds the faces that other boxes cover, so that a turning picture draws only the outside of a load.

use crate::truck::Truck;
use crate::truck::check::Review;
use crate::truck::index::{Index, Region};
use crate::truck::load::Cuboid;

/// The points of a face that must all be covered, in hundredths of its two sides.
const SAMPLES: [[i64; 2]; 5] = [[50, 50], [10, 10], [90, 90], [10, 90], [90, 10]];
/// A gap this many times narrower than the box shows nothing worth drawing.
const SLIT: i64 = 16;

/// The face of a box that looks along `axis`, towards the high end or the low one.
pub fn face_number(axis: usize, high: bool) -> usize {
    if axis == 2 {
        4
    } else {
        2 * axis + usize::from(high)
    }
}

/// For each box and face, how many stops must be delivered before it shows.
pub fn bared_at(truck: &Truck, review: &Review) -> Vec<[u16; 5]> {
    let mut bared = Vec::with_capacity(review.boxes.len());
    for bay in review.boxes.chunk_by(|a, b| a.bay == b.bay) {
        let index = Index::of(truck, bay, 0..bay.len());
        for (one, stowed) in bay.iter().enumerate() {
            let cuboid = stowed.cuboid(truck);
            let covered_until = |(axis, high)| {
                SAMPLES.iter().try_fold(u16::MAX, |until, &sample| {
                    let cover = index
                        .find(&Region::of(probe(cuboid, axis, high, sample)), |other| {
                            other != one
                        })?;
                    Some(until.min(bay[cover].stop as u16 + 1))
                })
            };
            let faces = [(0, false), (0, true), (1, false), (1, true), (2, true)];
            bared.push(faces.map(|face| covered_until(face).unwrap_or(0)));
        }
    }
    bared
}

/// A small space just outside a point of a face.
fn probe(cuboid: Cuboid, axis: usize, high: bool, sample: [i64; 2]) -> Cuboid {
    let slit = (cuboid.size(0).min(cuboid.size(1)).min(cuboid.size(2)) / SLIT).max(1);
    let mut low = cuboid.low;
    low[axis] = if high {
        cuboid.high[axis]
    } else {
        cuboid.low[axis] - slit
    };
    for (along, share) in [(axis + 1) % 3, (axis + 2) % 3].into_iter().zip(sample) {
        low[along] += cuboid.size(along) * share / 100 - slit / 2;
    }
    Cuboid::new(low, [slit; 3])
}
