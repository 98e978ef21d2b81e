//! Finds the faces that other boxes cover, so that a turning picture draws only the outside of a load.

use super::{Cuboid, Index, Region};

/// The points of a face that must all be covered, in hundredths of its two sides.
const SAMPLES: [[i64; 2]; 5] = [[50, 50], [10, 10], [90, 90], [10, 90], [90, 10]];
/// A gap this many times narrower than the box shows nothing worth drawing.
const SLIT: i64 = 16;
/// Leaving some out shows a face that is hidden, which does no harm.
const MOST_NEIGHBOURS: usize = 64;
/// Each face that can be seen from above: its axis, and whether it is at the high end.
const FACES: [(usize, bool); 5] = [(0, false), (0, true), (1, false), (1, true), (2, true)];

/// The face of a box that looks along `axis`, towards the high end or the low one.
pub fn face_number(axis: usize, high: bool) -> usize {
    if axis == 2 {
        4
    } else {
        2 * axis + usize::from(high)
    }
}

/// Calls `tell` with a box, the number of a face, and the boxes that together hide that face. They cover at least
/// `least_share` of it: boxes of mixed sizes leave holes that a few points would miss.
pub fn find_hidden_faces(
    cuboids: &[Cuboid],
    least_share: f64,
    tell: &mut dyn FnMut(usize, usize, &[usize]),
) {
    let index = Index::new((cuboids.iter().enumerate()).map(|(one, &cuboid)| (one, cuboid, 0)));
    let (mut neighbours, mut facing) = (Vec::new(), Vec::new());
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
        for (face, (axis, is_high)) in FACES.into_iter().enumerate() {
            let mut slab = *cuboid;
            (slab.low[axis], slab.high[axis]) = match is_high {
                true => (cuboid.high[axis], cuboid.high[axis] + slit),
                false => (cuboid.low[axis] - slit, cuboid.low[axis]),
            };
            facing.clear();
            facing.extend(
                neighbours
                    .iter()
                    .filter(|&&other| cuboids[other].meets(&slab)),
            );
            let others = || facing.iter().map(|&other: &usize| &cuboids[other]);
            let is_covered = |sample| {
                let probe = probe(&slab, slit, axis, sample);
                others().any(|other| other.meets(&probe))
            };
            let area = || others().map(|other| other.shared_face(cuboid, axis) as f64);
            if SAMPLES.into_iter().all(is_covered)
                && area().sum::<f64>() >= least_share * cuboid.face(axis) as f64
            {
                tell(one, face, &facing);
            }
        }
    }
}

/// A small space at a point of the slab that lies against a face.
fn probe(slab: &Cuboid, slit: i64, axis: usize, sample: [i64; 2]) -> Cuboid {
    let mut low = slab.low;
    for (along, share) in [(axis + 1) % 3, (axis + 2) % 3].into_iter().zip(sample) {
        low[along] += slab.size(along) * share / 100 - slit / 2;
    }
    Cuboid::new(low, [slit; 3])
}
