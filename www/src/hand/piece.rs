//! A piece that lies in a plane, and the kind that it is a copy of.

use estiva::Decimal;
use estiva::internal::show::scene::{Extent, Point};

/// A kind of piece.
pub struct Supply {
    /// `None` where all pieces are alike.
    pub id: Option<String>,
    /// `None` for as many as fit.
    pub copies: Option<usize>,
    /// Before any turn.
    pub outline: Vec<Point>,
    /// Those that are allowed; at least one.
    pub turns: Vec<Turn>,
    pub series: usize,
}

#[derive(Clone)]
pub struct Piece {
    /// Its supply's id.
    pub item: Option<String>,
    /// Where the origin of its outline lies.
    pub at: Point,
    pub turn: Turn,
    pub bin: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    /// Counter-clockwise, about the outline's origin.
    Degrees(f64),
    /// The same, after x has become −x.
    Mirrored(f64),
    /// A rectangle's quarter turn, which keeps its lower left corner.
    Transposed,
}

impl Turn {
    const NONE: Self = Self::Degrees(0.0);

    pub fn degrees(self) -> f64 {
        match self {
            Self::Degrees(degrees) | Self::Mirrored(degrees) => degrees,
            Self::Transposed => 90.0,
        }
    }
}

impl Piece {
    /// With no name, by its lower left corner.
    pub fn rectangle(x: Decimal, y: Decimal, is_turned: bool) -> Self {
        Self {
            item: None,
            at: [x, y].map(Decimal::to_f64),
            turn: if is_turned {
                Turn::Transposed
            } else {
                Turn::NONE
            },
            bin: 0,
        }
    }
}

impl Supply {
    /// With no name, and as many copies as fit.
    pub fn rectangle([width, height]: Point, may_turn: bool) -> Self {
        Self {
            id: None,
            copies: None,
            outline: Extent::new(0.0, 0.0, width, height).corners().to_vec(),
            turns: [Turn::NONE]
                .into_iter()
                .chain(may_turn.then_some(Turn::Transposed))
                .collect(),
            series: 0,
        }
    }

    pub(super) fn outline_of(&self, piece: &Piece) -> Vec<Point> {
        let ([x, y], (sin, cos)) = (piece.at, piece.turn.degrees().to_radians().sin_cos());
        let place = |&[u, v]: &Point| match piece.turn {
            Turn::Transposed => [x + v, y + u],
            Turn::Degrees(_) => [x + u * cos - v * sin, y + u * sin + v * cos],
            Turn::Mirrored(_) => [x - u * cos - v * sin, y - u * sin + v * cos],
        };
        self.outline.iter().map(place).collect()
    }
}
