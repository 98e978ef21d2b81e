//! Finds the faces that other boxes cover, so that a turning picture draws only the outside of a load.

use crate::problems::common::Region;
use crate::problems::truck::Truck;
use crate::problems::truck::check::Review;
use crate::problems::truck::load::{Cuboid, index_of};

/// The points of a face that must all be covered, in hundredths of its two sides.
const SAMPLES: [[i64; 2]; 5] = [[50, 50], [10, 10], [90, 90], [10, 90], [90, 10]];
/// A gap this many times narrower than the box shows nothing worth drawing.
const SLIT: i64 = 16;
/// Only boxes that overlap have more. Leaving some out shows a face that is hidden, which does no harm.
const MOST_NEIGHBOURS: usize = 64;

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
    let mut neighbours = Vec::new();
    for bay in review.boxes.chunk_by(|a, b| a.bay == b.bay) {
        let index = index_of(truck, bay, 0..bay.len());
        let cuboids: Vec<Cuboid> = bay.iter().map(|stowed| stowed.cuboid(truck)).collect();
        for (one, cuboid) in cuboids.iter().enumerate() {
            let slit = (cuboid.size(0).min(cuboid.size(1)).min(cuboid.size(2)) / SLIT).max(1);
            let ([x, y, z], high) = (cuboid.low, cuboid.high.map(|end| end + slit));
            let low = [x - slit, y - slit, z];
            neighbours.clear();
            index.find(&Region::of(Cuboid { low, high }), |other| {
                if other != one {
                    neighbours.push(other);
                }
                neighbours.len() == MOST_NEIGHBOURS
            });
            let covered_until = |(axis, high)| {
                let mut until = u16::MAX;
                for sample in SAMPLES {
                    let probe = probe(cuboid, slit, axis, high, sample);
                    // The box that covers one point often covers the next, so it goes to the front.
                    let covers = |&other: &usize| cuboids[other].meets(&probe);
                    let Some(place) = neighbours.iter().position(covers) else {
                        return 0;
                    };
                    neighbours.swap(0, place);
                    until = until.min(bay[neighbours[0]].stop as u16 + 1);
                }
                until
            };
            let faces = [(0, false), (0, true), (1, false), (1, true), (2, true)];
            bared.push(faces.map(covered_until));
        }
    }
    bared
}

/// A small space just outside a point of a face.
fn probe(cuboid: &Cuboid, slit: i64, axis: usize, high: bool, sample: [i64; 2]) -> Cuboid {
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
