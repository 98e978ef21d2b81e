//! A load in small numbers, for the packers whose inner loops run on 32 bits.
//!
//! Pieces round up and the floor rounds down, so any plan for the coarse load is one for the original.

use super::load::{Load, Piece, Spot};

const LONGEST_SIDE: i64 = 1 << 22;

pub struct Coarse {
    /// Its stops count from 0, with none skipped.
    pub load: Load,
    step: i64,
}

impl Coarse {
    /// `None` if rounding leaves too little room. Each piece must fit as it lies.
    pub fn new(original: &Load) -> Option<Self> {
        Self::however_full(original).filter(|coarse| coarse.load.slack() >= 0)
    }

    /// For a load that may cover more than the floor.
    pub fn however_full(original: &Load) -> Option<Self> {
        let step = (original.width.max(original.height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
        let [width, height] = original.floor().map(|side| side / step);
        let mut stops: Vec<u32> = original.pieces.iter().map(|piece| piece.stop).collect();
        stops.sort_unstable();
        stops.dedup();
        let round = |piece: &Piece| {
            let [across, along] = piece.size(false).map(|side| (side + step - 1) / step);
            Piece {
                // A piece cut to the floor's size has nothing beside it, and so room for what was cut.
                width: across.min(width),
                height: along.min(height),
                stop: stops.partition_point(|&stop| stop < piece.stop) as u32,
                may_turn: piece.may_turn && across.max(along) <= width.min(height),
            }
        };
        let load = Load {
            width,
            height,
            pieces: original.pieces.iter().map(round).collect(),
        };
        (width > 0 && height > 0).then_some(Self { load, step })
    }

    pub fn restore_all(&self, spots: Vec<Spot>) -> Vec<Spot> {
        spots.into_iter().map(|spot| self.restore(spot)).collect()
    }

    pub fn restore(&self, spot: Spot) -> Spot {
        Spot {
            x: spot.x * self.step,
            y: spot.y * self.step,
            ..spot
        }
    }
}
