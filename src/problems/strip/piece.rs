//! Copies and their positions in whole steps, as the searches see them.

use super::stability::{Body, Stack};

/// One copy of an item, one way up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub item: usize,
    pub width: i64,
    pub height: i64,
    pub stop: u32,
    pub weight: f64,
    pub rotated: bool,
    /// Its width and height the other way up, if it may turn, fits the strip both ways and is not square.
    pub turned: Option<(i64, i64)>,
}

impl Piece {
    #[inline]
    pub fn turn(self) -> Option<Self> {
        let (width, height) = self.turned?;
        Some(Self {
            width,
            height,
            rotated: !self.rotated,
            turned: Some((self.width, self.height)),
            ..self
        })
    }

    /// Each way up that it may lie.
    #[inline]
    pub fn poses(self) -> impl Iterator<Item = Self> + Clone {
        std::iter::once(self).chain(self.turn())
    }

    /// Its narrowest pose.
    pub fn upright(self) -> Self {
        self.turn()
            .filter(|turned| turned.width < self.width)
            .unwrap_or(self)
    }

    /// Its lowest pose.
    pub fn flat(self) -> Self {
        self.turn()
            .filter(|turned| turned.height < self.height)
            .unwrap_or(self)
    }

    pub fn area(self) -> i128 {
        i128::from(self.width) * i128::from(self.height)
    }

    /// Its area, for estimates.
    pub fn bulk(self) -> f64 {
        self.width as f64 * self.height as f64
    }
}

/// The pieces as given and, if any may turn, all flat and all upright.
pub fn orientations(pieces: &[Piece]) -> Vec<Vec<Piece>> {
    let mut orientations = vec![pieces.to_vec()];
    for pose in [Piece::flat, Piece::upright] {
        let posed: Vec<Piece> = pieces.iter().copied().map(pose).collect();
        if !orientations.contains(&posed) {
            orientations.push(posed);
        }
    }
    orientations
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub piece: Piece,
    pub x: i64,
    pub y: i64,
}

impl Spot {
    pub fn right(&self) -> i64 {
        self.x + self.piece.width
    }

    pub fn top(&self) -> i64 {
        self.y + self.piece.height
    }

    pub fn shares_x(&self, other: &Self) -> bool {
        self.x < other.right() && other.x < self.right()
    }

    pub fn rests_on(&self, other: &Self) -> bool {
        self.y == other.top() && self.shares_x(other)
    }
}

pub fn height(spots: &[Spot]) -> i64 {
    spots.iter().map(Spot::top).max().unwrap_or(0)
}

/// The spots as bodies, whose ids are their indices.
pub fn stack(spots: &[Spot]) -> Stack {
    Stack::new(spots.iter().enumerate().map(|(id, spot)| Body {
        id,
        left: spot.x,
        right: spot.right(),
        bottom: spot.y,
        top: spot.top(),
        weight: spot.piece.weight,
        stop: spot.piece.stop,
    }))
}
