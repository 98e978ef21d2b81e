//! The random changes to a layout. Most put a box against a wall or in line with another.

use super::{Annealer, Piece};

impl Annealer<'_> {
    /// Makes one random change, and returns the first piece that it touches.
    pub(super) fn change(&mut self, pieces: &mut [Piece]) -> usize {
        let (one, other) = (
            self.random.below(pieces.len()),
            self.random.below(pieces.len()),
        );
        let (room, axis) = (self.cargo.room, self.random.below(2));
        match self.random.below(20) {
            0..=4 => self.align(pieces, one, axis),
            5..=8 => (0..2).for_each(|axis| self.align(pieces, one, axis)),
            9..=10 => {
                let reach = 1 + pieces[one].shape.size[axis] / 4;
                let step = self.random.within((-reach).into()..=reach.into()) as i32;
                pieces[one].move_to(axis, pieces[one].low[axis] + step, room);
            }
            11..=12 => {
                let shapes = &self.cargo.kinds[pieces[one].kind].shapes;
                let before = pieces[one];
                pieces[one].shape = shapes[self.random.below(shapes.len())];
                self.put_in_corner_of(&mut pieces[one], &before);
                if self.random.chance(0.5) {
                    self.align(pieces, one, axis);
                }
            }
            13..=15 => {
                let (first, second) = (pieces[one], pieces[other]);
                self.put_in_corner_of(&mut pieces[one], &second);
                self.put_in_corner_of(&mut pieces[other], &first);
                if first.stop == second.stop {
                    pieces.swap(one, other);
                }
                return one.min(other);
            }
            16..=17 if self.places > 1 => {
                pieces[one].container = self.random.below(self.places);
                (0..2).for_each(|axis| self.align(pieces, one, axis));
            }
            _ => {
                let stop = pieces[one].stop;
                let first = pieces.partition_point(|piece| piece.stop < stop);
                let count = pieces[first..].partition_point(|piece| piece.stop == stop);
                let place = first + self.random.below(count);
                if place == one || self.random.chance(0.5) {
                    (0..2).for_each(|axis| self.align(pieces, one, axis));
                }
                if place < one {
                    pieces[place..=one].rotate_right(1);
                } else {
                    pieces[one..=place].rotate_left(1);
                }
                return one.min(place);
            }
        }
        one
    }

    fn put_in_corner_of(&mut self, piece: &mut Piece, other: &Piece) {
        piece.container = other.container;
        for axis in 0..2 {
            let far = other.high[axis] - piece.shape.size[axis];
            let start = if self.random.chance(0.5) {
                other.low[axis]
            } else {
                far
            };
            piece.move_to(axis, start, self.cargo.room);
        }
    }

    /// Puts one end of a piece against a wall, or in line with an end of another piece.
    fn align(&mut self, pieces: &mut [Piece], one: usize, axis: usize) {
        let (other, side) = (
            &pieces[self.random.below(pieces.len())],
            pieces[one].shape.size[axis],
        );
        let start = match self.random.below(8) {
            0 => 0,
            1 => self.cargo.room[axis],
            2 => other.low[axis],
            3 => other.high[axis] - side,
            4 | 5 => other.high[axis],
            _ => other.low[axis] - side,
        };
        pieces[one].move_to(axis, start, self.cargo.room);
    }
}
