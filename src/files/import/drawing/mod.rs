//! Drawings as irregular parts. A reader gives curves on layers; those that are cut are chained into
//! outlines, nested into parts with holes, and flattened outwards. See `docs/drawings.md`.

mod border;
mod chain;
mod count;
mod curve;
mod cutter;
mod dxf;
mod faces;
mod fill;
mod layers;
mod layout;
mod marks;
mod nest;
mod original;
mod parts;
mod purpose;
mod report;
mod shape;
mod stacking;
mod stock;
mod svg;

pub use dxf::{dxf, is_dxf};
pub use parts::read;
pub use svg::svg;

use crate::document::Error;
use crate::files::units::Unit;
use crate::show::scene::{Extent, Point};
use curve::Curve;
use i_overlay::core::fill_rule::FillRule;
use layers::Layers;

const MOST_VERTICES: usize = 2_000_000;
const MOST_STROKES: usize = 500_000;

pub struct Drawing {
    /// Its file's name.
    file: String,
    /// Of its coordinates.
    unit: Option<Unit>,
    /// The precision of its coordinates, as a share of the largest.
    precision: f64,
    strokes: Vec<Stroke>,
    layers: Layers,
    /// A container that our own export drew.
    bin: Option<[f64; 2]>,
}

/// Curves that follow on from each other.
#[derive(Clone)]
struct Stroke {
    /// At least one.
    curves: Vec<Curve>,
    closed: bool,
    /// Its number among the drawing's `Layers`.
    layer: usize,
    /// The shape that it belongs to. Only outlines of one shape, or of none, make holes in each other.
    shape: Option<usize>,
    /// How its shape is painted, if it is.
    fill: Option<FillRule>,
    name: Option<String>,
    /// What a layout of our own says of it.
    tag: Option<layout::Tag>,
}

impl Stroke {
    fn new(curves: Vec<Curve>, closed: bool) -> Self {
        Self {
            curves,
            closed,
            layer: 0,
            shape: None,
            fill: None,
            name: None,
            tag: None,
        }
    }

    fn ends(&self) -> [Point; 2] {
        [
            self.curves[0].start(),
            self.curves[self.curves.len() - 1].end(),
        ]
    }

    fn is_closed(&self) -> bool {
        self.closed || (self.curves.len() > 1 && self.ends()[0] == self.ends()[1])
    }

    fn is_circle(&self) -> bool {
        let centre = extent([self]).centre();
        let radius = distance(centre, self.curves[0].start());
        let mut points = self
            .curves
            .iter()
            .flat_map(|curve| [curve.middle(), curve.end()]);
        points.all(|point| (distance(centre, point) - radius).abs() < radius * 0.01)
    }

    /// As a polygon. `outside` is that of [`Curve::flatten`].
    fn flatten(
        &self,
        tolerance: f64,
        outside: f64,
        allowance: &mut Allowance,
    ) -> Result<Vec<Point>, Error> {
        let mut ring = vec![self.ends()[0]];
        for curve in &self.curves {
            // Chained curves may leave a hair's gap, which an edge then crosses.
            if ring
                .last()
                .is_some_and(|&last| distance(last, curve.start()) > tolerance * 1e-2)
            {
                ring.push(curve.start());
            }
            curve.flatten(tolerance, outside, &mut ring, allowance)?;
        }
        Ok(ring)
    }
}

fn extent<'a>(strokes: impl IntoIterator<Item = &'a Stroke>) -> Extent {
    let curves = strokes.into_iter().flat_map(|stroke| &stroke.curves);
    Extent::around(curves.flat_map(Curve::controls))
}

fn span(extent: Extent) -> f64 {
    extent.width.max(extent.height)
}

/// Counts vertices, so that blocks, clones and fine tolerances cannot make a small file endless.
#[derive(Default)]
pub struct Allowance(usize);

impl Allowance {
    pub fn spend(&mut self, vertices: usize) -> Result<(), Error> {
        self.0 = self.0.saturating_add(vertices);
        if self.0 > MOST_VERTICES {
            return Err(Error::whole(text!(
                "the outlines are past the limit of 2,000,000 vertices: split the file, or allow a coarser tolerance",
                "os contornos passam do limite de 2.000.000 de vértices: divida o arquivo, ou aceite uma tolerância maior"
            )));
        }
        Ok(())
    }
}

/// Positive for a ring that runs counter-clockwise.
pub fn signed_area(ring: &[Point]) -> f64 {
    let Some(&[x, y]) = ring.first() else {
        return 0.0;
    };
    ring.windows(2)
        .map(|edge| (edge[0][0] - x) * (edge[1][1] - y) - (edge[1][0] - x) * (edge[0][1] - y))
        .sum::<f64>()
        / 2.0
}

fn distance(a: Point, b: Point) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}
