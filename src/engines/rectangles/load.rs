//! A floor and its pieces in whole steps. The door is at y = `height`.

pub const X: usize = 0;
pub const Y: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    pub width: i64,
    pub height: i64,
    /// A piece never lies between the door and a piece of an earlier stop.
    pub stop: u32,
    pub may_turn: bool,
}

impl Piece {
    /// The width and the height as placed.
    #[inline]
    pub fn size(&self, turned: bool) -> [i64; 2] {
        if turned {
            [self.height, self.width]
        } else {
            [self.width, self.height]
        }
    }

    /// The values that `turned` may take, without one that changes nothing.
    #[inline]
    pub fn turns(&self) -> &'static [bool] {
        if self.may_turn && self.width != self.height {
            &[false, true]
        } else {
            &[false]
        }
    }

    /// The shorter and the longer length that the piece can have along an axis.
    #[inline]
    pub fn lengths(&self, axis: usize) -> [i64; 2] {
        let (straight, turned) = (self.size(false)[axis], self.size(self.may_turn)[axis]);
        [straight.min(turned), straight.max(turned)]
    }

    #[inline]
    pub fn least(&self, axis: usize) -> i64 {
        self.lengths(axis)[0]
    }

    #[inline]
    pub fn area(&self) -> i128 {
        i128::from(self.width) * i128::from(self.height)
    }
}

/// Where a piece lies, by its corner with the smallest coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot {
    pub x: i64,
    pub y: i64,
    pub turned: bool,
}

/// A spot for each piece that has one.
pub type Layout = Vec<Option<Spot>>;

/// All sizes are positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Load {
    pub width: i64,
    pub height: i64,
    pub pieces: Vec<Piece>,
}

impl Load {
    #[inline]
    pub fn floor(&self) -> [i64; 2] {
        [self.width, self.height]
    }

    /// The floor's area less the pieces'.
    pub fn slack(&self) -> i128 {
        i128::from(self.width) * i128::from(self.height)
            - self.pieces.iter().map(Piece::area).sum::<i128>()
    }

    pub fn holds(&self, piece: &Piece, turned: bool) -> bool {
        let [width, height] = piece.size(turned);
        width <= self.width && height <= self.height
    }

    /// The first piece that does not fit even alone.
    pub fn oversized(&self) -> Option<usize> {
        self.pieces.iter().position(|piece| {
            !piece
                .turns()
                .iter()
                .any(|&turned| self.holds(piece, turned))
        })
    }

    /// The same floor with only these pieces.
    pub fn only(&self, pieces: &[usize]) -> Self {
        Self {
            pieces: pieces.iter().map(|&piece| self.pieces[piece]).collect(),
            ..*self
        }
    }

    /// The same load with one stop for all.
    pub fn in_any_order(&self) -> Self {
        Self {
            pieces: self
                .pieces
                .iter()
                .map(|piece| Piece { stop: 1, ..*piece })
                .collect(),
            ..*self
        }
    }
}
