//! What the pieces still waiting can make of a front. These are estimates: they rank and drop partial plans
//! of a heuristic, and prove nothing.

use super::front::{Lane, first_opening, valleys};
use crate::engines::rectangles::load::{Load, Piece, X, Y};

/// The set bits of a mask, lowest first.
pub fn members(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        member
    })
}

/// `bits << by`, from halves. WebAssembly has no shift this wide, and would call a function for each.
#[inline]
pub fn shifted(bits: u128, by: u32) -> u128 {
    let (low, high, part) = (bits as u64, (bits >> 64) as u64, by % 64);
    let (low, high) = match by < 64 {
        true => (low << part, high << part | (low >> 1) >> (63 - part)),
        false => (0, low << part),
    };
    u128::from(high) << 64 | u128::from(low)
}

/// The waiting pieces of one stop and all earlier ones.
#[derive(Clone, Copy, Default)]
struct Level {
    /// A bit for each sum of their heights.
    heights: u128,
    area: i64,
    /// The room in the lanes whose latest stop is this one.
    room: i64,
}

pub struct Outlook {
    /// Sorted by stop, with stops counted from 0.
    pub pieces: Vec<Piece>,
    door: i32,
    /// Sums are kept in 128 bits, so lengths are rounded to this step along each axis.
    step: [i32; 2],
    rounded: Vec<[[u32; 2]; 2]>,
    widths: u128,
    levels: Vec<Level>,
}

impl Outlook {
    pub fn new(load: &Load) -> Self {
        let step = load.floor().map(|side| (side + 126) / 127);
        let round = |piece: &Piece, axis: usize| {
            piece
                .lengths(axis)
                .map(|length| ((length + step[axis] / 2) / step[axis]).clamp(1, 127) as u32)
        };
        Self {
            pieces: load.pieces.clone(),
            door: load.height as i32,
            step: step.map(|step| step as i32),
            rounded: load
                .pieces
                .iter()
                .map(|piece| [round(piece, X), round(piece, Y)])
                .collect(),
            widths: 1,
            levels: Vec::new(),
        }
    }

    /// Prepares for fronts with these pieces waiting, and gives the latest of their stops.
    pub fn await_pieces(&mut self, waiting: u128) -> u32 {
        let mut level = Level {
            heights: 1,
            area: 0,
            room: 0,
        };
        let grown =
            |sums: u128, [short, long]: [u32; 2]| sums | shifted(sums, short) | shifted(sums, long);
        self.widths = 1;
        self.levels.clear();
        for index in members(waiting) {
            let piece = &self.pieces[index];
            self.levels.resize(piece.stop as usize, level);
            self.widths = grown(self.widths, self.rounded[index][X]);
            level.heights = grown(level.heights, self.rounded[index][Y]);
            level.area += piece.width * piece.height;
        }
        self.levels.push(level);
        self.levels.len() as u32 - 1
    }

    /// The area that is bound to stay empty, and the strain: how much of the early stops' cargo is
    /// already spoken for by lanes that later stops can no longer use.
    pub fn waste_and_strain(&mut self, front: &[Lane]) -> (i64, f32) {
        let mut in_lanes = 0;
        for lane in front {
            let level = &mut self.levels[lane.stop as usize];
            let depth = self.door - lane.y;
            let short = shortfall(level.heights, depth, self.step[Y]);
            in_lanes += i64::from(short) * i64::from(lane.width);
            level.room += i64::from(depth - short) * i64::from(lane.width);
        }
        let (mut room, mut unfillable, mut strain) = (0, 0, 0.0);
        let latest = self.levels.len() - 1;
        self.levels[latest].room = 0;
        for level in &mut self.levels[..latest] {
            room += std::mem::take(&mut level.room);
            unfillable = unfillable.max(room - level.area);
            strain += room as f32 * room as f32 / level.area.max(1) as f32;
        }
        let in_valleys = valleys(front, self.door).map(|valley| {
            i64::from(shortfall(self.widths, valley.width, self.step[X]))
                * i64::from(valley.rim - valley.y)
        });
        ((in_lanes + unfillable).max(in_valleys.sum()), strain)
    }

    #[inline]
    pub fn has_a_place(&self, front: &[Lane], piece: usize) -> bool {
        let piece = &self.pieces[piece];
        piece.turns().iter().any(|&turned| {
            let [width, height] = piece.size(turned).map(|side| side as i32);
            let is_open = |lane: &Lane| lane.stop >= piece.stop && lane.y + height <= self.door;
            first_opening(front.iter(), width, is_open).is_some()
        })
    }
}

/// How much of `length` the best of the `sums` leaves over.
fn shortfall(sums: u128, length: i32, step: i32) -> i32 {
    let steps = length / step;
    let missing = shifted(sums, 127 - steps as u32).leading_zeros() as i32;
    if missing == steps {
        length
    } else {
        missing * step
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn shifting_by_halves_is_shifting() {
        let bits = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        assert!((0..128).all(|by| super::shifted(bits, by) == bits << by));
    }
}
