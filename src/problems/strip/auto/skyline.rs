//! The top of a growing stack, with what each stretch of it can bear.
//!
//! Under a stability rule a piece goes only where its centre lies over a footing: a place from which any load
//! can be carried to the floor. Each weight then has its own way down, so the stack stands after every stop.

/// The height of the walls.
pub const WALL: i64 = i64::MAX / 4;

/// A closed range of x, empty when `from > to`.
#[derive(Clone, Copy, Debug)]
pub struct Footing {
    pub from: i64,
    pub to: i64,
}

impl Footing {
    pub const NONE: Self = Self {
        from: WALL,
        to: -WALL,
    };

    pub fn hull(self, other: Self) -> Self {
        Self {
            from: self.from.min(other.from),
            to: self.to.max(other.to),
        }
    }

    fn within(self, left: i64, right: i64) -> Self {
        let (from, to) = (self.from.max(left), self.to.min(right));
        if from <= to {
            Self { from, to }
        } else {
            Self::NONE
        }
    }
}

/// The top of one piece, or of a space that was given up.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub left: i64,
    pub right: i64,
    pub y: i64,
    /// The latest stop that may go on it.
    pub stop: u32,
    pub footing: Footing,
}

/// Neighbouring stretches of one height.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    first: usize,
    end: usize,
    pub left: i64,
    pub right: i64,
    pub y: i64,
    /// The heights to its left and right.
    pub sides: [i64; 2],
    /// The latest stop that may go on some of it, and on all of it.
    pub latest_stop: u32,
    open_stop: u32,
    footing: Footing,
}

impl Gap {
    pub fn width(&self) -> i64 {
        self.right - self.left
    }

    /// The height of its lower side.
    pub fn rim(&self) -> i64 {
        self.sides[0].min(self.sides[1])
    }

    /// The area lost by giving it up.
    pub fn volume(&self) -> f64 {
        self.width() as f64 * (self.rim() - self.y) as f64
    }
}

#[derive(Clone, Debug, Default)]
pub struct Skyline {
    pub stretches: Vec<Stretch>,
    /// Whether pieces need a footing.
    pub must_stand: bool,
}

impl Skyline {
    pub fn floor(columns: i64, must_stand: bool) -> Self {
        let floor = Stretch {
            left: 0,
            right: columns,
            y: 0,
            stop: u32::MAX,
            footing: Footing {
                from: 0,
                to: columns,
            },
        };
        Self {
            stretches: vec![floor],
            must_stand,
        }
    }

    /// Like `clone_from`, which a derived `Clone` does not make cheap.
    pub fn copy(&mut self, other: &Self) {
        self.stretches.clone_from(&other.stretches);
        self.must_stand = other.must_stand;
    }

    pub fn lowest_gap(&self) -> Gap {
        let lowest = self
            .stretches
            .iter()
            .enumerate()
            .min_by_key(|(_, stretch)| stretch.y);
        self.gap_from(lowest.map_or(0, |(index, _)| index))
    }

    fn gap_from(&self, first: usize) -> Gap {
        let Stretch {
            left,
            right,
            y,
            stop,
            footing,
        } = self.stretches[first];
        let before = first
            .checked_sub(1)
            .map_or(WALL, |before| self.stretches[before].y);
        let mut gap = Gap {
            first,
            end: first + 1,
            left,
            right,
            y,
            sides: [before, WALL],
            latest_stop: stop,
            open_stop: stop,
            footing,
        };
        for next in &self.stretches[first + 1..] {
            if next.y != y {
                gap.sides[1] = next.y;
                break;
            }
            gap.end += 1;
            gap.right = next.right;
            gap.latest_stop = gap.latest_stop.max(next.stop);
            gap.open_stop = gap.open_stop.min(next.stop);
            gap.footing = gap.footing.hull(next.footing);
        }
        gap
    }

    /// The x nearest to one end of the gap at which a piece buries no earlier stop and its centre reaches the
    /// gap's footing. [`bears`](Self::bears) has the last word.
    #[inline]
    pub fn slide(&self, gap: &Gap, width: i64, stop: u32, from_left: bool) -> Option<i64> {
        let (left, right) = if stop <= gap.open_stop {
            (gap.left, gap.right)
        } else {
            let parts = self.stretches[gap.first..gap.end].split(|stretch| stretch.stop < stop);
            let mut wide = parts
                .filter_map(|part| Some((part.first()?.left, part.last()?.right)))
                .filter(|part| part.1 - part.0 >= width);
            if from_left {
                wide.next()?
            } else {
                wide.next_back()?
            }
        };
        let x = if from_left {
            left.max(gap.footing.from - width / 2)
        } else {
            (right - width).min(gap.footing.to - (width + 1) / 2)
        };
        (left <= x && x + width <= right).then_some(x)
    }

    /// The footing of a piece put in the gap at `x`, if it may go there.
    #[inline]
    pub fn bears(&self, gap: &Gap, x: i64, width: i64, stop: u32) -> Option<Footing> {
        let mut footing = Footing::NONE;
        for stretch in self.stretches[gap.first..gap.end]
            .iter()
            .filter(|stretch| stretch.right > x && stretch.left < x + width)
        {
            if stretch.stop < stop {
                return None;
            }
            footing = footing.hull(stretch.footing.within(x, x + width));
        }
        (2 * footing.from..=2 * footing.to)
            .contains(&(2 * x + width))
            .then_some(footing)
    }

    /// Puts the top of a piece into the gap.
    pub fn put(&mut self, gap: &Gap, top: Stretch) {
        let stretches = &mut self.stretches;
        let first = gap.first
            + stretches[gap.first..]
                .iter()
                .take_while(|stretch| stretch.right <= top.left)
                .count();
        let last = first
            + stretches[first..]
                .iter()
                .take_while(|stretch| stretch.right < top.right)
                .count();
        let cut = |stretch: Stretch, left, right| Stretch {
            left,
            right,
            footing: stretch.footing.within(left, right),
            ..stretch
        };
        let (before, after) = (stretches[first], stretches[last]);
        stretches[first] = top;
        stretches.drain(first + 1..last + 1);
        if after.right > top.right {
            stretches.insert(first + 1, cut(after, top.right, after.right));
        }
        if before.left < top.left {
            stretches.insert(first, cut(before, before.left, top.left));
        }
    }

    /// Gives up the gap up to its rim. The empty space bears nothing.
    pub fn give_up(&mut self, gap: &Gap) {
        for stretch in &mut self.stretches[gap.first..gap.end] {
            stretch.y = gap.rim();
            if self.must_stand {
                stretch.footing = Footing::NONE;
            }
        }
    }

    /// Gives up every well narrower than `width`, and returns the area lost.
    pub fn give_up_wells(&mut self, width: i64) -> f64 {
        let (mut lost, mut first) = (0.0, 0);
        while first < self.stretches.len() {
            let gap = self.gap_from(first);
            if gap.width() < width && gap.y < gap.rim() && gap.rim() < WALL {
                lost += gap.volume();
                self.give_up(&gap);
                first -= self.stretches[..first]
                    .iter()
                    .rev()
                    .take_while(|stretch| stretch.y == gap.rim())
                    .count();
            } else {
                first = gap.end;
            }
        }
        lost
    }

    pub fn outline(&self) -> impl Iterator<Item = (i64, i64)> {
        self.stretches
            .iter()
            .flat_map(|stretch| [(stretch.left, stretch.y), (stretch.right, stretch.y)])
    }
}
