//! Barnes's bound. A box is `short` bars of `long` × 1, and also `long` bars of `short` × 1, so a
//! layer wastes at least what bars of either length must waste.

use crate::problems::pallet::block::{Count, to_count};
use crate::problems::pallet::sizes::Footprint;

/// A side, and what is left of it after whole bars of each length.
#[derive(Clone, Copy)]
pub struct Remainders {
    side: i64,
    after_long: i64,
    after_short: i64,
}

impl Remainders {
    pub fn new(side: i64, footprint: Footprint) -> Self {
        Self {
            side,
            after_long: side % footprint.long,
            after_short: side % footprint.short,
        }
    }
}

/// A rectangle's area, less the waste that bars cannot avoid.
pub fn usable_area(footprint: Footprint, length: Remainders, width: Remainders) -> i128 {
    let product = |one: i64, other: i64| i128::from(one) * i128::from(other);
    let waste = |bar: i64, r: i64, s: i64| {
        if r + s <= bar {
            product(r, s)
        } else {
            product(bar - r, bar - s)
        }
    };
    let by_long = waste(footprint.long, length.after_long, width.after_long);
    let by_short = waste(footprint.short, length.after_short, width.after_short);
    product(length.side, width.side) - by_long.max(by_short)
}

/// Barnes's argument for an L piece. Colour its unit cells in diagonal stripes, with as many
/// colours as a bar is long. Each bar covers every colour once, so the rarest colour limits them.
pub fn by_colour(footprint: Footprint, [length, width, notch_x, notch_y]: [i64; 4]) -> Count {
    let bars = |bar: i64| {
        // The L is its two arms, less the corner that they share.
        let rectangles = [
            (length, notch_y, 1),
            (notch_x, width, 1),
            (notch_x, notch_y, -1),
        ];
        let rests = rectangles.map(|(x, y, sign)| (x % bar, y % bar, sign));
        let area = |parts: [(i64, i64, i64); 3]| {
            parts.iter().map(|(x, y, sign)| sign * x * y).sum::<i64>()
        };
        let rarest = (0..bar).map(|colour| {
            let (mut falling, mut rising) = (0, 0);
            for (r, s, sign) in rests {
                let diagonal = |sum: i64| (sum + 1).min(r).min(s).min(r + s - 1 - sum).max(0);
                falling += sign * (diagonal(colour) + diagonal(colour + bar));
                rising += sign * (diagonal(colour + s - 1) + diagonal(colour + s - 1 - bar));
            }
            falling.min(rising)
        });
        (area(rectangles) - area(rests)) / bar + rarest.min().unwrap_or(0)
    };
    to_count((bars(footprint.long) / footprint.short).min(bars(footprint.short) / footprint.long))
}
