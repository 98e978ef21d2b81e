//! How promising a partial stack is, as an area: its waste so far, and the waste that it invites.
//!
//! Were nothing wasted, each stop would fill its own band of heights. A piece pays for a centre outside its
//! band, and a skyline for being ragged, for lacking footings, and for keeping pieces from their bands.

use super::skyline::{Footing, Skyline, WALL};
use crate::problems::strip::piece::Piece;
use crate::search::Random;
use std::collections::BTreeMap;

/// The size of a typical piece, which makes the searches' settings independent of the units.
#[derive(Clone, Copy)]
pub struct Typical {
    pub width: f64,
    pub height: f64,
}

impl Typical {
    pub fn of(pieces: &[Piece]) -> Self {
        let area = pieces.iter().map(|piece| piece.bulk()).sum::<f64>() / pieces.len() as f64;
        let sum = |side: fn(Piece) -> i64| {
            pieces
                .iter()
                .flat_map(|piece| piece.poses())
                .map(|pose| side(pose) as f64)
                .sum::<f64>()
        };
        let aspect = sum(|pose| pose.width) / sum(|pose| pose.height);
        Self {
            width: (area * aspect).sqrt(),
            height: (area / aspect).sqrt(),
        }
    }
}

/// Where the centres of a stop's pieces belong.
#[derive(Clone, Copy)]
pub struct Band {
    from: f64,
    to: f64,
}

/// The prices were fitted on generated stacks of 40 to 140 pieces.
pub struct Guide {
    columns: i64,
    typical: Typical,
    bands: BTreeMap<u32, Band>,
    /// The height that the pieces' area alone needs.
    ideal: f64,
    /// For each change of height along the skyline, and for each step of that change.
    corner: f64,
    cliff: f64,
    /// Rewards for getting awkward pieces out of the way.
    tall: f64,
    wide: f64,
    early: f64,
    late: f64,
    /// For a top that must rise above what the area needs.
    peak: f64,
    /// For each step of skyline that bears nothing, and for footing lost at the walls, which never comes back.
    hollow: f64,
    narrowing: f64,
    /// For a stop whose pieces no longer fit their band because earlier stops have covered it.
    crowding: f64,
}

/// What is left to place, the last stop first and then the narrowest.
pub struct Outlook<'a, I> {
    pub skyline: &'a Skyline,
    pub waiting: I,
    pub waste: f64,
    pub top: i64,
}

impl Guide {
    /// Each price is scaled at random by up to e to the power `spread`, so that runs differ.
    pub fn new(pieces: &[Piece], columns: i64, spread: f64, random: &mut Random) -> Self {
        let mut depths: BTreeMap<u32, f64> = BTreeMap::new();
        pieces.iter().for_each(|piece| {
            *depths.entry(piece.stop).or_default() += piece.bulk() / columns as f64
        });
        let mut ideal = 0.0;
        let bands = depths.into_iter().rev().map(|(stop, depth)| {
            ideal += depth;
            (
                stop,
                Band {
                    from: ideal - depth,
                    to: ideal,
                },
            )
        });
        let bands = bands.collect();
        let typical = Typical::of(pieces);
        let Typical { width, height } = typical;
        let mut vary = |price: f64| price * libm::exp(spread * (2.0 * random.unit() - 1.0));
        Self {
            columns,
            typical,
            bands,
            ideal,
            corner: vary(0.14 * width * height),
            cliff: vary(0.055 * width),
            tall: vary(0.02 * width / height),
            wide: vary(0.015 * height / width),
            early: vary(0.62),
            late: vary(0.24),
            peak: vary(0.25 * columns as f64),
            hollow: vary(0.25 * height),
            narrowing: vary(0.27),
            crowding: vary(0.28),
        }
    }

    pub fn band(&self, piece: &Piece) -> Band {
        self.bands[&piece.stop]
    }

    /// The height that the stack must reach, given its waste.
    pub fn least_height(&self, waste: f64) -> f64 {
        self.ideal + waste / self.columns as f64
    }

    /// The height that `y` would be, had nothing been wasted.
    pub fn net(&self, y: i64, waste: f64) -> f64 {
        y as f64 - waste / self.columns as f64
    }

    /// What placing a piece at a [net](Self::net) height costs, but for lateness, which it pays while it waits too.
    #[inline]
    pub fn placing(&self, piece: &Piece, band: Band, y: f64) -> f64 {
        let (width, height) = (piece.width as f64, piece.height as f64);
        let ahead = (band.from - y - height / 2.0).max(0.0);
        self.early * ahead * (width + self.typical.width) / 2.0
            - self.tall * height * height
            - self.wide * width * width
    }

    #[inline]
    pub fn lateness(&self, piece: &Piece, band: Band, y: f64) -> f64 {
        let behind = (y + piece.height as f64 / 2.0 - band.to).max(0.0);
        self.late * behind * (piece.width as f64 + self.typical.width) / 2.0
    }

    /// The cost of a change of height along the skyline.
    #[inline]
    pub fn edge(&self, from: i64, to: i64) -> f64 {
        if from == to || to == WALL {
            0.0
        } else {
            self.corner + self.cliff * (from - to).abs() as f64
        }
    }

    /// The cost still to come, or `None` if some piece can no longer be placed under the ceiling.
    pub fn outlook<'a>(
        &self,
        Outlook {
            skyline,
            waiting,
            waste,
            mut top,
        }: Outlook<impl Iterator<Item = &'a (Piece, Band)> + Clone>,
        ceiling: i64,
        ledges: &mut Ledges,
    ) -> Option<f64> {
        let stretches = &skyline.stretches;
        let least_height = self.least_height(waste);
        let mut cost: f64 = stretches
            .windows(2)
            .map(|pair| self.edge(pair[0].y, pair[1].y))
            .sum();
        let (mut reach, mut open_stop, mut lowest) = (Footing::NONE, u32::MAX, WALL);
        for stretch in stretches {
            cost += self.hollow
                * (stretch.right
                    - stretch.left
                    - (stretch.footing.to - stretch.footing.from).max(0)) as f64;
            (reach, open_stop, lowest) = (
                reach.hull(stretch.footing),
                open_stop.min(stretch.stop),
                lowest.min(stretch.y),
            );
        }
        cost += self.narrowing
            * (self.columns - (reach.to - reach.from)) as f64
            * (least_height - lowest as f64).max(0.0);

        let (mut stop, mut ledge) = (u32::MAX, 0);
        let shift = self.net(0, waste);
        for (piece, band) in waiting.clone() {
            if piece.stop != stop {
                // All stops up to `open_stop` may go anywhere, so they share their ledges.
                if stop == u32::MAX || stop > open_stop {
                    ledges.find(skyline, piece.stop, (1.5 * self.typical.height) as i64);
                }
                (stop, ledge) = (piece.stop, 0);
                if stop > open_stop {
                    let area: f64 = waiting
                        .clone()
                        .take_while(|(other, _)| other.stop >= stop)
                        .map(|(other, _)| other.bulk())
                        .sum();
                    let limit = band.to - shift + 0.65 * self.typical.height;
                    let open = stretches.iter().filter(|stretch| stretch.stop >= stop);
                    let room: f64 = open
                        .map(|stretch| {
                            (stretch.right - stretch.left) as f64 * (limit - stretch.y as f64)
                        })
                        .sum();
                    cost += self.crowding * (area - room).max(0.0);
                }
            }
            while ledges.list.get(ledge)?.1 < piece.width {
                ledge += 1;
            }
            let y = ledges.list[ledge].0;
            top = top.max(y + piece.height);
            cost += self.lateness(piece, *band, y as f64 + shift);
        }
        (top <= ceiling).then_some(cost + self.peak * (top as f64 - least_height).max(0.0))
    }
}

/// The heights at which pieces of one stop could lie, each with the widest piece that it takes.
#[derive(Default)]
pub struct Ledges {
    list: Vec<(i64, i64)>,
    /// Stretches looked at, for the budget.
    pub visits: u64,
}

impl Ledges {
    /// A ledge that is wide enough but gives no footing counts as `detour` higher.
    fn find(&mut self, skyline: &Skyline, stop: u32, detour: i64) {
        let stretches = &skyline.stretches;
        self.list.clear();
        for (index, stretch) in stretches
            .iter()
            .enumerate()
            .filter(|(_, stretch)| stretch.stop >= stop)
        {
            // A stretch to the left that is as high has this ledge already.
            let mut first = index;
            while first > 0
                && stretches[first - 1].y < stretch.y
                && stretches[first - 1].stop >= stop
            {
                first -= 1;
            }
            self.visits += (1 + index - first) as u64;
            if first > 0 && stretches[first - 1].y == stretch.y && stretches[first - 1].stop >= stop
            {
                continue;
            }
            let (left, mut right, mut footing) =
                (stretches[first].left, stretch.right, Footing::NONE);
            for next in stretches[index..]
                .iter()
                .take_while(|next| next.y <= stretch.y && next.stop >= stop)
            {
                self.visits += 1;
                right = next.right;
                if next.y == stretch.y {
                    footing = footing.hull(next.footing);
                }
            }
            let balanced = if skyline.must_stand {
                2 * (footing.to - left).min(right - footing.from)
            } else {
                WALL
            };
            self.list.push((stretch.y, balanced.min(right - left)));
            if balanced < right - left {
                self.list.push((stretch.y + detour, right - left));
            }
        }
        self.list.sort_unstable();
    }
}
