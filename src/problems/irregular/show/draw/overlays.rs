//! What the paper's methods see: the raster, and the four quadrants with their weights.

use super::{MOST_CAPTIONS, Picture, extent, polygon};
use crate::document::Text;
use crate::problems::irregular::geometry::ring::{self, Ring};
use crate::problems::irregular::geometry::{Point, Rect, rounded};
use crate::problems::irregular::methods::bl4::QUADRANTS;
use crate::problems::irregular::raster::{self, Run};
use crate::show::scene::{Form, Ink, Shape, Side};

/// Finer rasters than these would show as a blur.
const MOST_GRID_LINES: f64 = 160.0;
const MOST_COLUMNS: f64 = 200_000.0;

impl Picture<'_> {
    /// The grid, and the cells that each part takes.
    pub fn raster(&mut self, grid: f64) {
        let margin = Point::both(self.instance.margin);
        let (size, slack) = (
            self.size - margin * 2.0,
            10.0 * raster::slack(self.instance, grid),
        );
        let cells = size * (1.0 / grid) + Point::both(slack);
        if cells.x.max(cells.y) <= MOST_GRID_LINES && self.origins.len() <= MOST_CAPTIONS {
            for &origin in &self.origins {
                // One line goes to and fro, turning along the walls, so that a trace stays small.
                let weave = |count: f64, point: &dyn Fn(f64, f64) -> Point| {
                    let ends = |line: u32| {
                        [line % 2, 1 - line % 2].map(|end| {
                            (origin + margin + point(f64::from(line) * grid, f64::from(end))).into()
                        })
                    };
                    Shape::new(Form::Line((0..=count as u32).flat_map(ends).collect()))
                        .stroke(Ink::Faint, 0.75)
                };
                self.scene
                    .add(weave(cells.x, &|x, end| Point::new(x, end * size.y)));
                self.scene
                    .add(weave(cells.y, &|y, end| Point::new(end * size.x, y)));
            }
        }
        let width = |rings: &Vec<Ring>| {
            Rect::around(rings.iter().flatten().copied())
                .size()
                .x
                .max(0.0)
        };
        if self.outlines.iter().map(width).sum::<f64>() / grid > MOST_COLUMNS
            || cells.x.max(cells.y) > MOST_COLUMNS
        {
            return;
        }
        for (copy, _) in self
            .placed
            .iter()
            .zip(&self.outlines)
            .filter(|(_, rings)| !rings.is_empty())
        {
            let mut rings = self.instance.items[copy.item].rings_at(copy.turn(), copy.at - margin);
            rings
                .iter_mut()
                .flatten()
                .for_each(|point| *point = *point * (1.0 / grid));
            let mut runs = raster::cells_taken(&rings, slack);
            runs.sort_by_key(|run| (run.start, run.end, run.line));
            let corner = |line: i32, cell: i32| {
                self.origins[copy.bin]
                    + margin
                    + Point::new(f64::from(line), f64::from(cell)) * grid
            };
            let block = |runs: &[Run]| {
                let (first, last) = (runs[0], runs[runs.len() - 1]);
                Rect::new(
                    corner(first.line, first.start),
                    corner(last.line + 1, last.end),
                )
                .corners()
                .to_vec()
            };
            let blocks: Vec<Ring> = runs
                .chunk_by(|a, b| {
                    Run {
                        line: a.line + 1,
                        ..*a
                    } == *b
                })
                .map(block)
                .collect();
            self.scene
                .add(polygon(&blocks).fill(Ink::Muted).opacity(0.45));
        }
    }

    /// Every bin's quadrants, each part's weight being shared by its area in each.
    pub(super) fn all_quadrants(&mut self) {
        let mut weights = vec![[0.0; 4]; self.origins.len()];
        for (copy, rings) in self
            .placed
            .iter()
            .zip(&self.outlines)
            .filter(|(_, rings)| !rings.is_empty())
        {
            let middle = self.origins[copy.bin] + self.size * 0.5;
            for (quadrant, sides) in QUADRANTS.into_iter().enumerate() {
                let [x, y] = sides.map(|far| if far { 1.0 } else { -1.0 });
                let within = |ring: &Ring| {
                    clipped(
                        &clipped(ring, middle, Point::new(x, 0.0)),
                        middle,
                        Point::new(0.0, y),
                    )
                };
                let share = ring::net_area(&rings.iter().map(within).collect::<Vec<_>>())
                    / ring::net_area(rings);
                weights[copy.bin][quadrant] += share * self.instance.items[copy.item].weight;
            }
        }
        for (bin, weights) in weights.into_iter().enumerate() {
            self.quadrants(bin, weights, None);
        }
    }

    pub fn quadrants(&mut self, bin: usize, weights: [f64; 4], chosen: Option<usize>) {
        let half = self.size * 0.5;
        for (quadrant, sides) in QUADRANTS.into_iter().enumerate() {
            let [right, top] = sides.map(f64::from);
            let low = self.origins[bin] + Point::new(right * half.x, top * half.y);
            let outline = Shape::new(Form::Rectangle(extent(Rect::new(low, low + half))));
            if chosen == Some(quadrant) {
                self.scene
                    .add(outline.clone().fill(Ink::Accent).opacity(0.18));
            }
            self.scene.add(outline.stroke(Ink::Strong, 1.5).dashed());
            if self.origins.len() <= MOST_CAPTIONS {
                let weight = weights[quadrant];
                let weight = if weight < 1.0 {
                    rounded(weight)
                } else {
                    (weight * 10.0).round() / 10.0
                };
                let (middle, words) = ((low + half * 0.5).into(), Text::verbatim(weight));
                let radius = 8.0 + 3.0 * weight.to_string().len() as f64;
                self.scene.add(
                    Shape::dot(middle, radius, Ink::Paper)
                        .stroke(Ink::Strong, 1.0)
                        .opacity(0.9),
                );
                self.scene
                    .add(Shape::caption(middle, Side::Centre, words).fill(Ink::Strong));
            }
        }
    }
}

/// What lies on the side of `point` towards which `normal` points.
fn clipped(ring: &[Point], point: Point, normal: Point) -> Ring {
    let mut kept = Ring::new();
    for (from, to) in ring::edges(ring) {
        let (start, end) = (normal.dot(from - point), normal.dot(to - point));
        kept.extend((start >= 0.0).then_some(from));
        kept.extend((start * end < 0.0).then(|| from + (to - from) * (start / (start - end))));
    }
    kept
}
