//! A line of a drawing with its true curves, and the short text that documents hold it as.
//!
//! | command | draws |
//! |---|---|
//! | `M x y` | nothing: the path starts there |
//! | `L x y` | a straight line |
//! | `A bulge x y` | an arc; the bulge is the tangent of a quarter of its angle, positive counter-clockwise |
//! | `B x y x y …` | a Bézier curve of any degree, by its further control points |
//! | `R x y w x y w …` | the same with weights, that of the start being 1 |
//! | `Z` | a straight line back to the start, if it is not there yet |
//! | `O x y radius` | a circle, which is a whole path |

use super::scene::Point;
use std::fmt;

const HIGHEST_DEGREE: usize = 11;
const FARTHEST: f64 = 1e12;

/// A path with what a cutter needs to know of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Contour {
    pub path: Path,
    /// It is drawn on the part, and not cut through.
    pub is_mark: bool,
    /// Empty if the drawing has none.
    pub layer: String,
    /// As `#00ff00`, or as a DXF's `aci23`.
    pub colour: Option<String>,
    pub is_dashed: bool,
    pub is_filled: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Path {
    Circle {
        centre: Point,
        radius: f64,
    },
    Chain {
        start: Point,
        segments: Vec<Segment>,
        is_closed: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Segment {
    Line(Point),
    Arc {
        to: Point,
        bulge: f64,
    },
    /// The control points after the start, each with its weight. There are at least two.
    Bezier(Vec<(Point, f64)>),
}

impl Default for Path {
    fn default() -> Self {
        Self::polygon(&[[0.0; 2]])
    }
}

impl Contour {
    /// A cut on no particular layer.
    pub fn plain(path: Path) -> Self {
        Self {
            path,
            is_mark: false,
            layer: String::new(),
            colour: None,
            is_dashed: false,
            is_filled: false,
        }
    }
}

impl Segment {
    pub fn end(&self) -> Point {
        match self {
            Self::Line(to) | Self::Arc { to, .. } => *to,
            Self::Bezier(controls) => controls[controls.len() - 1].0,
        }
    }

    /// The point at a share of its parameter, if it starts at `from`.
    pub fn at(&self, from: Point, share: f64) -> Point {
        let chord = [0, 1].map(|axis| self.end()[axis] - from[axis]);
        match self {
            Self::Line(_) => [0, 1].map(|axis| from[axis] + chord[axis] * share),
            Self::Arc { bulge, .. } => {
                // The chord to that point is the whole one, shortened and turned back.
                let half = 2.0 * libm::atan(*bulge);
                let (sin, cos) = libm::sincos(half * (share - 1.0));
                let scale = libm::sin(half * share) / libm::sin(half);
                [
                    from[0] + scale * (chord[0] * cos - chord[1] * sin),
                    from[1] + scale * (chord[0] * sin + chord[1] * cos),
                ]
            }
            Self::Bezier(controls) => {
                let weighted = |&([x, y], weight): &(Point, f64)| [x * weight, y * weight, weight];
                let mut points = Vec::from_iter([(from, 1.0)].iter().chain(controls).map(weighted));
                for count in (1..points.len()).rev() {
                    for index in 0..count {
                        let (a, b) = (points[index], points[index + 1]);
                        points[index] = [0, 1, 2].map(|axis| a[axis] + (b[axis] - a[axis]) * share);
                    }
                }
                [points[0][0] / points[0][2], points[0][1] / points[0][2]]
            }
        }
    }
}

impl Path {
    /// The ring has at least one point.
    pub fn polygon(ring: &[Point]) -> Self {
        Self::Chain {
            start: ring[0],
            segments: ring[1..].iter().copied().map(Segment::Line).collect(),
            is_closed: true,
        }
    }

    /// How many points it takes to write.
    pub fn size(&self) -> usize {
        let size = |segment: &Segment| match segment {
            Segment::Bezier(controls) => controls.len(),
            _ => 1,
        };
        match self {
            Self::Circle { .. } => 1,
            Self::Chain { segments, .. } => 1 + segments.iter().map(size).sum::<usize>(),
        }
    }

    /// Each segment with its start.
    pub fn segments(&self) -> impl Iterator<Item = (Point, &Segment)> {
        let (start, segments) = match self {
            Self::Circle { centre, .. } => (*centre, &[][..]),
            Self::Chain {
                start, segments, ..
            } => (*start, &segments[..]),
        };
        [start]
            .into_iter()
            .chain(segments.iter().map(Segment::end))
            .zip(segments)
    }

    /// Points on it: its corners, and a few along each curve.
    pub fn samples(&self) -> Vec<Point> {
        match *self {
            Self::Circle {
                centre: [x, y],
                radius,
            } => {
                vec![
                    [x + radius, y],
                    [x, y + radius],
                    [x - radius, y],
                    [x, y - radius],
                ]
            }
            Self::Chain { start, .. } => {
                let mut points = vec![start];
                for (from, segment) in self.segments() {
                    let count = if matches!(segment, Segment::Line(_)) {
                        1
                    } else {
                        8
                    };
                    points.extend(
                        (1..=count)
                            .map(|step| segment.at(from, f64::from(step) / f64::from(count))),
                    );
                }
                points
            }
        }
    }

    /// Enough points to draw it from end to end.
    pub fn polyline(&self) -> Vec<Point> {
        match *self {
            Self::Circle { centre, radius } => {
                let point = |step: u32| {
                    let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(step) / 24.0);
                    [centre[0] + radius * cos, centre[1] + radius * sin]
                };
                (0..=24).map(point).collect()
            }
            Self::Chain {
                start, is_closed, ..
            } => {
                let mut points = self.samples();
                points.extend(is_closed.then_some(start));
                points
            }
        }
    }

    /// The path under a map that keeps shapes. It multiplies lengths by the size of `scale`, and mirrors if that is negative.
    pub fn mapped(&self, place: &dyn Fn(Point) -> Point, scale: f64) -> Self {
        let segment = |segment: &Segment| match *segment {
            Segment::Line(to) => Segment::Line(place(to)),
            Segment::Arc { to, bulge } => Segment::Arc {
                to: place(to),
                bulge: bulge * scale.signum(),
            },
            Segment::Bezier(ref controls) => Segment::Bezier(
                controls
                    .iter()
                    .map(|&(point, weight)| (place(point), weight))
                    .collect(),
            ),
        };
        match *self {
            Self::Circle { centre, radius } => Self::Circle {
                centre: place(centre),
                radius: radius * scale.abs(),
            },
            Self::Chain {
                start,
                ref segments,
                is_closed,
            } => Self::Chain {
                start: place(start),
                segments: segments.iter().map(segment).collect(),
                is_closed,
            },
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let mut words = text.split_ascii_whitespace().peekable();
        let (mut path, mut numbers) = (None, Vec::new());
        while let Some(command) = words.next() {
            numbers.clear();
            while let Some(number) = words.peek().and_then(|word| word.parse::<f64>().ok()) {
                numbers.push(Some(number).filter(|number| number.abs() <= FARTHEST)?);
                words.next();
            }
            match (command, &numbers[..], &mut path) {
                ("O", &[x, y, radius], None) if radius > 0.0 => {
                    path = Some(Self::Circle {
                        centre: [x, y],
                        radius,
                    })
                }
                ("M", &[x, y], None) => {
                    path = Some(Self::Chain {
                        start: [x, y],
                        segments: Vec::new(),
                        is_closed: false,
                    })
                }
                ("Z", [], Some(Self::Chain { is_closed, .. })) => *is_closed = true,
                (
                    _,
                    _,
                    Some(Self::Chain {
                        segments,
                        is_closed: false,
                        ..
                    }),
                ) => segments.push(segment(command, &numbers)?),
                _ => return None,
            }
        }
        path.filter(|path| !matches!(path, Self::Chain { segments, .. } if segments.is_empty()))
    }
}

fn segment(command: &str, numbers: &[f64]) -> Option<Segment> {
    let controls = |each: usize| {
        let control = |numbers: &[f64]| {
            (
                [numbers[0], numbers[1]],
                numbers.get(2).copied().unwrap_or(1.0),
            )
        };
        let controls: Vec<(Point, f64)> = numbers.chunks_exact(each).map(control).collect();
        let is_sound = controls.len() * each == numbers.len()
            && (2..=HIGHEST_DEGREE).contains(&controls.len())
            && controls.iter().all(|control| control.1 >= 1.0 / FARTHEST);
        is_sound.then_some(Segment::Bezier(controls))
    };
    match (command, numbers) {
        ("L", &[x, y]) => Some(Segment::Line([x, y])),
        ("A", &[bulge, x, y]) if bulge.abs() < 1e-9 => Some(Segment::Line([x, y])),
        ("A", &[bulge, x, y]) => Some(Segment::Arc { to: [x, y], bulge }),
        ("B", _) => controls(2),
        ("R", _) => controls(3),
        _ => None,
    }
}

/// Nine places drop the noise of a turn or of a change of unit, and nothing of a size.
pub fn tidy(value: f64) -> f64 {
    (value * 1e9).round() / 1e9 + 0.0
}

impl fmt::Display for Path {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut write = |command: &str, numbers: &[f64]| {
            formatter.write_str(command)?;
            numbers
                .iter()
                .try_for_each(|&number| write!(formatter, " {}", tidy(number)))
        };
        let (start, segments, is_closed) = match self {
            Self::Circle { centre, radius } => return write("O", &[centre[0], centre[1], *radius]),
            Self::Chain {
                start,
                segments,
                is_closed,
            } => (start, segments, is_closed),
        };
        write("M", start)?;
        for segment in segments {
            match segment {
                Segment::Line(to) => write(" L", to)?,
                Segment::Arc { to, bulge } => write(" A", &[*bulge, to[0], to[1]])?,
                Segment::Bezier(controls) => {
                    let is_plain = controls.iter().all(|control| tidy(control.1) == 1.0);
                    write(if is_plain { " B" } else { " R" }, &[])?;
                    for &([x, y], weight) in controls {
                        write("", &[x, y, weight.max(1e-9)][..3 - usize::from(is_plain)])?;
                    }
                }
            }
        }
        write(if *is_closed { " Z" } else { "" }, &[])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_reads_back_and_a_malformed_one_is_refused() {
        for text in [
            "O 1 2 10",
            "M 0 0 L 4 0 A -0.5 4 3 B 3 4 2 4 1 3 R 0 3 0.7 0 2 1 Z",
        ] {
            assert_eq!(Path::parse(text).unwrap().to_string(), text);
        }
        for text in [
            "",
            "M 0 0",
            "L 1 1",
            "O 0 0 0",
            "M 0 0 L 1",
            "M 0 0 L 1 1 Z L 2 2",
            "M 0 0 B 1 1",
            "M 0 0 L NaN 1",
        ] {
            assert_eq!(Path::parse(text), None, "{text}");
        }
    }

    #[test]
    fn a_positive_bulge_runs_counter_clockwise() {
        let half_circle = Segment::Arc {
            to: [2.0, 0.0],
            bulge: 1.0,
        };
        assert_eq!(half_circle.at([0.0; 2], 0.5).map(tidy), [1.0, -1.0]);
    }
}
