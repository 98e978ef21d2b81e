//! A part as the polygon editor holds it, and the edits, in plain Rust. It may be invalid.

use estiva::internal::show::scene::{Extent, Point};
use serde_json::{Value, json};

/// The side of the editor's picture, in its own units.
pub const SIDE: f64 = 400.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Sketch {
    /// The outline, then the holes.
    pub rings: Vec<Vec<Point>>,
    /// The centre of gravity, unless it is the centroid.
    pub centre: Option<Point>,
}

/// What can be held and moved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Handle {
    /// A ring, and a place in it.
    Vertex(usize, usize),
    Centre,
}

impl Sketch {
    pub fn of_item(item: &Value) -> Self {
        let point = |point: &Value| Some([point[0].as_f64()?, point[1].as_f64()?]);
        let ring = |ring: &Value| {
            ring.as_array()
                .into_iter()
                .flatten()
                .filter_map(point)
                .collect()
        };
        let holes = item["holes"].as_array().into_iter().flatten();
        Self {
            rings: [&item["polygon"]]
                .into_iter()
                .chain(holes)
                .map(ring)
                .collect(),
            centre: point(&item["centre"]),
        }
    }

    /// The item's fields; `null` removes one.
    pub fn fields(&self) -> [(&'static str, Value); 3] {
        let ring = |ring: &Vec<Point>| {
            ring.iter()
                .map(|point| json!(point.map(number)))
                .collect::<Value>()
        };
        let holes: Vec<Value> = self.rings[1..].iter().map(ring).collect();
        [
            ("polygon", ring(&self.rings[0])),
            ("holes", json!((!holes.is_empty()).then_some(holes))),
            (
                "centre",
                json!(self.centre.map(|centre| centre.map(number))),
            ),
        ]
    }

    pub fn extent(&self) -> Extent {
        Extent::around(self.rings.iter().flatten().copied())
    }

    /// Every vertex in order, then the centre.
    pub fn handles(&self) -> impl Iterator<Item = Handle> + '_ {
        let vertices = |(ring, points): (usize, &Vec<Point>)| {
            (0..points.len()).map(move |at| Handle::Vertex(ring, at))
        };
        self.rings
            .iter()
            .enumerate()
            .flat_map(vertices)
            .chain([Handle::Centre])
    }

    pub fn position(&self, handle: Handle) -> Option<Point> {
        match handle {
            Handle::Vertex(ring, at) => self.rings.get(ring)?.get(at).copied(),
            Handle::Centre => self
                .centre
                .or_else(|| estiva::internal::problems::irregular::centroid(&self.rings)),
        }
    }

    /// The middle of the edge that leaves a vertex.
    pub fn midpoint(&self, handle: Handle) -> Option<Point> {
        let Handle::Vertex(ring, at) = handle else {
            return None;
        };
        let (from, ring) = (self.position(handle)?, &self.rings[ring]);
        let to = ring[(at + 1) % ring.len()];
        Some([0, 1].map(|axis| (from[axis] + to[axis]) / 2.0))
    }

    /// The nearest handle within `reach`. Taking the middle of an edge makes a vertex there.
    pub fn grab(&mut self, point: Point, reach: f64) -> Option<Handle> {
        let spots = self.handles().flat_map(|handle| {
            [
                (self.position(handle), handle, false),
                (self.midpoint(handle), handle, true),
            ]
        });
        // A vertex wins over a midpoint that is about as near.
        let near = spots.filter_map(|(spot, handle, is_new)| {
            Some((
                distance(spot?, point) + f64::from(is_new) * reach / 4.0,
                handle,
                is_new,
            ))
        });
        let (_, handle, is_new) = near
            .filter(|near| near.0 <= reach)
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        if is_new {
            self.split(handle)
        } else {
            Some(handle)
        }
    }

    /// Adds a vertex after this one, and returns it.
    pub fn split(&mut self, handle: Handle) -> Option<Handle> {
        let (Handle::Vertex(ring, at), Some(middle)) = (handle, self.midpoint(handle)) else {
            return None;
        };
        self.rings[ring].insert(at + 1, middle);
        Some(Handle::Vertex(ring, at + 1))
    }

    pub fn put(&mut self, handle: Handle, point: Point) {
        match handle {
            Handle::Vertex(ring, at) if self.position(handle).is_some() => {
                self.rings[ring][at] = point
            }
            Handle::Vertex(..) => {}
            Handle::Centre => self.centre = Some(point),
        }
    }

    /// A hole goes with its third-last vertex, the outline keeps three, and the centre goes back to
    /// the centroid.
    pub fn remove(&mut self, handle: Handle) {
        match handle {
            _ if self.position(handle).is_none() => {}
            Handle::Vertex(ring, at) if self.rings[ring].len() > 3 => {
                self.rings[ring].remove(at);
            }
            Handle::Vertex(0, _) => {}
            Handle::Vertex(ring, _) => drop(self.rings.remove(ring)),
            Handle::Centre => self.centre = None,
        }
    }
}

/// The square of the plane that a picture shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    low: Point,
    side: f64,
}

impl Window {
    /// `margin` is a share of the extent's longer side.
    pub fn around(extent: Extent, margin: f64) -> Self {
        let side = Some(extent.width.max(extent.height))
            .filter(|&side| side > 0.0)
            .unwrap_or(1.0)
            * (1.0 + 2.0 * margin);
        Self {
            low: extent.centre().map(|middle| middle - side / 2.0),
            side,
        }
    }

    /// In the picture, y points down.
    pub fn to_picture(self, [x, y]: Point) -> Point {
        [
            (x - self.low[0]) / self.side * SIDE,
            SIDE - (y - self.low[1]) / self.side * SIDE,
        ]
    }

    /// From shares of the picture's width and height.
    pub fn to_plane(self, [across, down]: Point) -> Point {
        [
            self.low[0] + across * self.side,
            self.low[1] + (1.0 - down) * self.side,
        ]
    }

    /// A share of the picture's side, as a length in the plane.
    pub fn length(self, share: f64) -> f64 {
        share * self.side
    }

    /// Whether `extent` is clear of the picture's rim.
    pub fn holds(self, extent: Extent) -> bool {
        extent
            .corners()
            .into_iter()
            .flat_map(|corner| self.to_picture(corner))
            .all(|at| (0.03 * SIDE..0.97 * SIDE).contains(&at))
    }

    pub fn step(self) -> f64 {
        round_step(self.side / 20.0)
    }

    pub fn snap(self, point: Point) -> Point {
        point.map(|value| tidy((value / self.step()).round() * self.step()))
    }

    /// The grid's lines, as SVG path data.
    pub fn grid(self) -> String {
        let lines = (0..=(self.side / self.step()) as u32).map(|line| {
            let [x, y] =
                self.to_picture(self.snap(self.low.map(|low| low + f64::from(line) * self.step())));
            format!("M{x:.1} 0V{SIDE}M0 {y:.1}H{SIDE}")
        });
        lines.collect()
    }

    /// A line through at most about `most` of the points, as SVG path data.
    pub fn path(self, points: &[Point], most: usize) -> String {
        let kept = points
            .iter()
            .step_by(points.len().div_ceil(most).max(1))
            .map(|&point| self.to_picture(point));
        kept.enumerate()
            .map(|(rank, [x, y])| format!("{}{x:.1} {y:.1}", if rank == 0 { 'M' } else { 'L' }))
            .collect()
    }

    pub fn outline(self, sketch: &Sketch, most: usize) -> String {
        sketch
            .rings
            .iter()
            .filter(|ring| !ring.is_empty())
            .map(|ring| self.path(ring, most) + "Z")
            .collect()
    }
}

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `length`.
pub fn round_step(length: f64) -> f64 {
    let power = 10_f64.powf(length.log10().floor());
    tidy(
        [5.0, 2.0]
            .into_iter()
            .find(|digit| digit * power <= length)
            .unwrap_or(1.0)
            * power,
    )
    .max(1e-9)
}

/// Sheds the noise of sums, so that 0.3 is not 0.30000000000000004.
pub fn tidy(value: f64) -> f64 {
    (value * 1e9).round() / 1e9 + 0.0
}

/// Whole numbers are written without a fraction, which keeps links short.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        json!(value as i64)
    } else {
        json!(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame() -> Sketch {
        Sketch::of_item(
            &json!({"polygon": [[0, 0], [8, 0], [0, 8]], "holes": [[[1, 1], [3, 1], [1, 3]]]}),
        )
    }

    #[test]
    fn dragging_the_middle_of_an_edge_adds_a_vertex() {
        let mut sketch = frame();
        assert_eq!(sketch.grab([7.9, 0.1], 0.5), Some(Handle::Vertex(0, 1)));
        assert_eq!(sketch.grab([7.0, 7.0], 0.5), None);
        let added = sketch.grab([4.1, 4.0], 0.5).unwrap();
        sketch.put(added, [8.0, 7.5]);
        assert_eq!(
            sketch.fields()[0].1,
            json!([[0, 0], [8, 0], [8, 7.5], [0, 8]])
        );
    }

    #[test]
    fn removing_keeps_an_outline_but_not_a_hole_of_two_vertices() {
        let mut sketch = frame();
        sketch.remove(Handle::Vertex(0, 0));
        sketch.remove(Handle::Vertex(1, 0));
        assert_eq!(
            sketch.fields().map(|field| field.1),
            [json!([[0, 0], [8, 0], [0, 8]]), Value::Null, Value::Null]
        );
    }

    #[test]
    fn a_window_maps_both_ways_and_snaps_to_round_numbers() {
        let window = Window::around(Extent::new(0.0, 0.0, 2.0, 1.0), 0.25);
        assert_eq!(window.to_picture([1.0, 2.0]), [200.0, 0.0]);
        assert_eq!(window.to_plane([0.5, 0.0]), [1.0, 2.0]);
        assert_eq!(window.snap([0.31, -0.04]), [0.3, 0.0]);
    }
}
