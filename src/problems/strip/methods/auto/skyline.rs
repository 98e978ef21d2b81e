//! The top of a growing stack, with what each segment of it can bear.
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

    pub fn within(self, left: i64, right: i64) -> Self {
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
pub struct Segment {
    pub left: i64,
    pub right: i64,
    pub y: i64,
    /// The latest stop that may go on it.
    pub stop: u32,
    pub footing: Footing,
}

/// Neighbouring segments of one height.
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
    pub segments: Vec<Segment>,
    /// Whether pieces need a footing.
    pub must_stand: bool,
}

impl Skyline {
    pub fn floor(columns: i64, must_stand: bool) -> Self {
        let floor = Segment {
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
            segments: vec![floor],
            must_stand,
        }
    }

    /// Like `clone_from`, which a derived `Clone` does not make cheap.
    pub fn copy(&mut self, other: &Self) {
        self.segments.clone_from(&other.segments);
        self.must_stand = other.must_stand;
    }

    pub fn lowest_gap(&self) -> Gap {
        let lowest = self
            .segments
            .iter()
            .enumerate()
            .min_by_key(|(_, segment)| segment.y);
        self.gap_from(lowest.map_or(0, |(index, _)| index))
    }

    fn gap_from(&self, first: usize) -> Gap {
        let Segment {
            left,
            right,
            y,
            stop,
            footing,
        } = self.segments[first];
        let before = first
            .checked_sub(1)
            .map_or(WALL, |before| self.segments[before].y);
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
        for next in &self.segments[first + 1..] {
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
            let parts = self.segments[gap.first..gap.end].split(|segment| segment.stop < stop);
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
        for segment in self.segments[gap.first..gap.end]
            .iter()
            .filter(|segment| segment.right > x && segment.left < x + width)
        {
            if segment.stop < stop {
                return None;
            }
            footing = footing.hull(segment.footing.within(x, x + width));
        }
        (2 * footing.from..=2 * footing.to)
            .contains(&(2 * x + width))
            .then_some(footing)
    }

    /// Puts the top of a piece into the gap.
    pub fn put(&mut self, gap: &Gap, top: Segment) {
        let segments = &mut self.segments;
        let first = gap.first
            + segments[gap.first..]
                .iter()
                .take_while(|segment| segment.right <= top.left)
                .count();
        let last = first
            + segments[first..]
                .iter()
                .take_while(|segment| segment.right < top.right)
                .count();
        let cut = |segment: Segment, left, right| Segment {
            left,
            right,
            footing: segment.footing.within(left, right),
            ..segment
        };
        let (before, after) = (segments[first], segments[last]);
        segments[first] = top;
        segments.drain(first + 1..last + 1);
        if after.right > top.right {
            segments.insert(first + 1, cut(after, top.right, after.right));
        }
        if before.left < top.left {
            segments.insert(first, cut(before, before.left, top.left));
        }
    }

    /// Gives up the gap up to its rim. The empty space bears nothing.
    pub fn give_up(&mut self, gap: &Gap) {
        for segment in &mut self.segments[gap.first..gap.end] {
            segment.y = gap.rim();
            if self.must_stand {
                segment.footing = Footing::NONE;
            }
        }
    }

    /// Gives up every well narrower than `width`, and returns the area lost.
    pub fn give_up_wells(&mut self, width: i64) -> f64 {
        let (mut lost, mut first) = (0.0, 0);
        while first < self.segments.len() {
            let gap = self.gap_from(first);
            if gap.width() < width && gap.y < gap.rim() && gap.rim() < WALL {
                lost += gap.volume();
                self.give_up(&gap);
                first -= self.segments[..first]
                    .iter()
                    .rev()
                    .take_while(|segment| segment.y == gap.rim())
                    .count();
            } else {
                first = gap.end;
            }
        }
        lost
    }

    pub fn outline(&self) -> impl Iterator<Item = (i64, i64)> {
        self.segments
            .iter()
            .flat_map(|segment| [(segment.left, segment.y), (segment.right, segment.y)])
    }
}
