//! How promising a partial stack is, as an area: its waste so far, and the waste that it invites.
//!
//! Were nothing wasted, each stop would fill its own band of heights. A piece pays for a centre outside its
//! band, and a skyline for being ragged, for lacking footings, and for keeping pieces from their bands.

use super::settings::{Prices, SETTINGS};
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

pub struct Evaluation {
    columns: i64,
    typical: Typical,
    bands: BTreeMap<u32, Band>,
    /// The height that the pieces' area alone needs.
    ideal: f64,
    /// The settings' prices, scaled to the instance and varied at random.
    prices: Prices,
}

/// `waiting` is what is left to place, the last stop first and then the narrowest.
pub struct PartialStack<'a, I> {
    pub skyline: &'a Skyline,
    pub waiting: I,
    pub waste: f64,
    pub top: i64,
}

impl Evaluation {
    pub fn new(pieces: &[Piece], columns: i64, random: &mut Random) -> Self {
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
        let base = SETTINGS.prices;
        let mut vary = |price: f64| price * libm::exp(base.spread * (2.0 * random.unit() - 1.0));
        Self {
            columns,
            typical,
            bands,
            ideal,
            prices: Prices {
                corner: vary(base.corner * width * height),
                rise: vary(base.rise * width),
                tall: vary(base.tall * width / height),
                wide: vary(base.wide * height / width),
                early: vary(base.early),
                late: vary(base.late),
                peak: vary(base.peak * columns as f64),
                hollow: vary(base.hollow * height),
                narrowing: vary(base.narrowing),
                crowding: vary(base.crowding),
                detour: base.detour * height,
                band_slack: base.band_slack * height,
                ..base
            },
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
        self.prices.early * ahead * (width + self.typical.width) / 2.0
            - self.prices.tall * height * height
            - self.prices.wide * width * width
    }

    #[inline]
    pub fn lateness(&self, piece: &Piece, band: Band, y: f64) -> f64 {
        let behind = (y + piece.height as f64 / 2.0 - band.to).max(0.0);
        self.prices.late * behind * (piece.width as f64 + self.typical.width) / 2.0
    }

    /// The cost of a change of height along the skyline.
    #[inline]
    pub fn edge(&self, from: i64, to: i64) -> f64 {
        if from == to || to == WALL {
            0.0
        } else {
            self.prices.corner + self.prices.rise * (from - to).abs() as f64
        }
    }

    /// The cost still to come, or `None` if some piece can no longer be placed under the ceiling.
    pub fn cost_to_come<'a>(
        &self,
        PartialStack {
            skyline,
            waiting,
            waste,
            mut top,
        }: PartialStack<impl Iterator<Item = &'a (Piece, Band)> + Clone>,
        ceiling: i64,
        ledges: &mut Ledges,
    ) -> Option<f64> {
        let segments = &skyline.segments;
        let least_height = self.least_height(waste);
        let mut cost: f64 = segments
            .windows(2)
            .map(|pair| self.edge(pair[0].y, pair[1].y))
            .sum();
        let (mut reach, mut open_stop, mut lowest) = (Footing::NONE, u32::MAX, WALL);
        for segment in segments {
            cost += self.prices.hollow
                * (segment.right
                    - segment.left
                    - (segment.footing.to - segment.footing.from).max(0)) as f64;
            (reach, open_stop, lowest) = (
                reach.hull(segment.footing),
                open_stop.min(segment.stop),
                lowest.min(segment.y),
            );
        }
        cost += self.prices.narrowing
            * (self.columns - (reach.to - reach.from)) as f64
            * (least_height - lowest as f64).max(0.0);

        let (mut stop, mut ledge) = (u32::MAX, 0);
        let shift = self.net(0, waste);
        for (piece, band) in waiting.clone() {
            if piece.stop != stop {
                // All stops up to `open_stop` may go anywhere, so they share their ledges.
                if stop == u32::MAX || stop > open_stop {
                    ledges.find(skyline, piece.stop, self.prices.detour as i64);
                }
                (stop, ledge) = (piece.stop, 0);
                if stop > open_stop {
                    let area: f64 = waiting
                        .clone()
                        .take_while(|(other, _)| other.stop >= stop)
                        .map(|(other, _)| other.bulk())
                        .sum();
                    let limit = band.to - shift + self.prices.band_slack;
                    let open = segments.iter().filter(|segment| segment.stop >= stop);
                    let room: f64 = open
                        .map(|segment| {
                            (segment.right - segment.left) as f64 * (limit - segment.y as f64)
                        })
                        .sum();
                    cost += self.prices.crowding * (area - room).max(0.0);
                }
            }
            while ledges.list.get(ledge)?.1 < piece.width {
                ledge += 1;
            }
            let y = ledges.list[ledge].0;
            top = top.max(y + piece.height);
            cost += self.lateness(piece, *band, y as f64 + shift);
        }
        (top <= ceiling).then_some(cost + self.prices.peak * (top as f64 - least_height).max(0.0))
    }
}

/// The heights at which pieces of one stop could lie, each with the widest piece that it takes.
#[derive(Default)]
pub struct Ledges {
    list: Vec<(i64, i64)>,
    /// Segments looked at, for the budget.
    pub visits: u64,
}

impl Ledges {
    /// A ledge that is wide enough but gives no footing counts as `detour` higher.
    fn find(&mut self, skyline: &Skyline, stop: u32, detour: i64) {
        let segments = &skyline.segments;
        self.list.clear();
        for (index, segment) in segments
            .iter()
            .enumerate()
            .filter(|(_, segment)| segment.stop >= stop)
        {
            // A segment to the left that is as high has this ledge already.
            let mut first = index;
            while first > 0 && segments[first - 1].y < segment.y && segments[first - 1].stop >= stop
            {
                first -= 1;
            }
            self.visits += (1 + index - first) as u64;
            if first > 0 && segments[first - 1].y == segment.y && segments[first - 1].stop >= stop {
                continue;
            }
            let (left, mut right, mut footing) =
                (segments[first].left, segment.right, Footing::NONE);
            for next in segments[index..]
                .iter()
                .take_while(|next| next.y <= segment.y && next.stop >= stop)
            {
                self.visits += 1;
                right = next.right;
                if next.y == segment.y {
                    footing = footing.hull(next.footing);
                }
            }
            let balanced = if skyline.must_stand {
                2 * (footing.to - left).min(right - footing.from)
            } else {
                WALL
            };
            self.list.push((segment.y, balanced.min(right - left)));
            if balanced < right - left {
                self.list.push((segment.y + detour, right - left));
            }
        }
        self.list.sort_unstable();
    }
}
