//! The four whole numbers that decide a layer, and the smallest four that allow the same layouts.
//!
//! A row along a side holds so many boxes lengthwise and so many crosswise. Instances that allow
//! the same rows have the same layouts (Dowsland), and the smallest of them is the minimum size
//! instance of Martins and Dell. Searching that one removes units and decimals, and tightens bounds.

use crate::document::gcd;

/// A box's footprint, `long` ≥ `short`: the paper's l and w.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Footprint {
    pub long: i64,
    pub short: i64,
}

impl Footprint {
    pub fn new(one: i64, other: i64) -> Self {
        Self {
            long: one.max(other),
            short: one.min(other),
        }
    }

    pub fn area(self) -> i128 {
        i128::from(self.long) * i128::from(self.short)
    }

    /// The extents along x and y. A box `across` has its long side along y.
    pub fn extents(self, across: bool) -> [i64; 2] {
        if across {
            [self.short, self.long]
        } else {
            [self.long, self.short]
        }
    }

    /// Every full row along `side`, as its numbers of long and of short box sides.
    pub fn rows(self, side: i64) -> impl Iterator<Item = (i64, i64)> {
        (0..=side / self.long).map(move |longs| (longs, (side - longs * self.long) / self.short))
    }

    /// The side that `other` boxes need to form every row that these form along `side`.
    ///
    /// Rows laid end to end are a row, so this map keeps every left-of and below relation: it
    /// carries any layout of these boxes over to a layout of the others.
    pub fn carry(self, side: i64, other: Self) -> i64 {
        let lengths = self
            .rows(side)
            .map(|(longs, shorts)| longs * other.long + shorts * other.short);
        lengths.max().unwrap_or(0)
    }

    /// The longest row that fits along `side`: the paper's ⟨side⟩.
    pub fn round_down(self, side: i64) -> i64 {
        self.carry(side, self)
    }

    /// Every length up to `side` that a row can have, in no order: the paper's S.
    pub fn row_lengths(self, side: i64) -> impl Iterator<Item = i64> {
        // A longer run of long sides could be swapped for short ones, so it gives nothing new.
        let distinct = self.short / gcd(self.long, self.short);
        self.rows(side)
            .take_while(move |&(longs, _)| longs < distinct)
            .flat_map(move |(longs, most)| {
                (0..=most).map(move |shorts| longs * self.long + shorts * self.short)
            })
    }
}

/// A layer to fill. The box's footprint already includes any gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    pub length: i64,
    pub width: i64,
    pub footprint: Footprint,
}

impl Sizes {
    /// Whether the box fits both ways round. If not, a plain grid is best.
    pub fn box_turns(self) -> bool {
        self.footprint.long <= self.length.min(self.width)
    }

    /// How many boxes there is area for; none if the box does not fit at all.
    pub fn room(self) -> u64 {
        let layer = Footprint::new(self.length, self.width);
        if layer.long < self.footprint.long || layer.short < self.footprint.short {
            return 0;
        }
        u64::try_from(layer.area() / self.footprint.area()).unwrap_or(u64::MAX)
    }

    /// The layer that `footprint` needs to take over every layout of this one.
    pub fn carry(self, footprint: Footprint) -> Self {
        let [length, width] =
            [self.length, self.width].map(|side| self.footprint.carry(side, footprint));
        Self {
            length,
            width,
            footprint,
        }
    }

    /// The same layer in the largest unit that measures the box, without margins that no row uses.
    pub fn in_lowest_terms(self) -> Self {
        let Footprint { long, short } = self.footprint;
        let unit = gcd(long, short);
        self.carry(Footprint::new(long / unit, short / unit))
    }

    /// The minimum size instance.
    ///
    /// The box ratios that allow the same rows form an interval around the real ratio. Its simplest
    /// fraction is the first inside it on the continued fraction's path to the real ratio.
    pub fn minimum(self) -> Self {
        let Footprint {
            long: mut numerator,
            short: mut denominator,
        } = self.footprint;
        let (mut older, mut newer) = ((0, 1), (1, 0));
        loop {
            let term = numerator / denominator;
            let ratio = |steps| Footprint {
                long: older.0 + steps * newer.0,
                short: older.1 + steps * newer.1,
            };
            let reached = ratio(term);
            if self.has_same_rows(reached) {
                let (mut too_few, mut enough) = (0, term);
                while enough - too_few > 1 {
                    let middle = (too_few + enough) / 2;
                    if self.has_same_rows(ratio(middle)) {
                        enough = middle;
                    } else {
                        too_few = middle;
                    }
                }
                return self.carry(ratio(enough));
            }
            (older, newer) = (newer, (reached.long, reached.short));
            (numerator, denominator) = (denominator, numerator % denominator);
        }
    }

    fn has_same_rows(self, other: Footprint) -> bool {
        [self.length, self.width].into_iter().all(|side| {
            self.footprint
                .rows(side)
                .eq(other.rows(self.footprint.carry(side, other)))
        })
    }
}
