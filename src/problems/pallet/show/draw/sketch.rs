//! Pictures of a search at work, in the search's own whole sizes.

use super::Palette;
use crate::document::Text;
use crate::problems::pallet::block::{self, Block};
use crate::problems::pallet::bounds::set_packing::{SetPacking, Weights};
use crate::problems::pallet::methods::search::Known;
use crate::problems::pallet::methods::search::piece::Part;
use crate::problems::pallet::methods::search::raster::Raster;
use crate::problems::pallet::sizes::Sizes;
use crate::show::scene::{Extent, Ink, Point, Scene, Shape, Side};

/// With more boxes than this, a picture shows only their blocks.
const MOST_BOXES_DRAWN: i32 = 400;

pub struct Sketch {
    pub scene: Scene,
    sizes: Sizes,
}

impl Sketch {
    /// The empty pallet.
    pub fn new(sizes: Sizes) -> Self {
        let (length, width) = (sizes.length as f64, sizes.width as f64);
        let mut scene = Scene::new(Extent::new(0.0, 0.0, length, width));
        scene.add(Shape::rectangle(0.0, 0.0, length, width).container());
        if sizes.box_turns() {
            scene.add(Shape::caption(
                [length / 2.0, 0.0],
                Side::Below,
                Text::verbatim(sizes.length),
            ));
            scene.add(Shape::caption(
                [0.0, width / 2.0],
                Side::Upright,
                Text::verbatim(sizes.width),
            ));
        }
        Self { scene, sizes }
    }

    pub fn blocks(&mut self, blocks: &[Block]) {
        let footprint = self.sizes.footprint;
        let rectangle = |[x, y]: [i64; 2], [width, height]: [i64; 2]| {
            Shape::rectangle(x as f64, y as f64, width as f64, height as f64)
        };
        let box_by_box = block::count(blocks) <= MOST_BOXES_DRAWN;
        let mut palette = Palette::default();
        for block in blocks.iter().filter(|block| block.count() > 0) {
            let series = palette.next(block.across);
            if box_by_box {
                let boxes = block
                    .corners(footprint)
                    .map(|corner| rectangle(corner, footprint.extents(block.across)));
                self.scene
                    .shapes
                    .extend(boxes.map(|shape| shape.cargo(series)));
            } else {
                self.scene.add(
                    rectangle(block.corner, block.size(footprint))
                        .cargo(series)
                        .label(block.count()),
                );
            }
        }
    }

    /// A line across the part at each place where it may be cut.
    pub fn raster_points(&mut self, raster: &Raster, part: Part) {
        let [length, width, notch_x, notch_y] = part.piece.measures(raster);
        let mut line = |from, to| {
            self.scene.add(
                Shape::line(place(part, from), place(part, to), Ink::Accent, 0.75).opacity(0.45),
            )
        };
        for x in raster
            .cuts(part.piece.length)
            .iter()
            .map(|&rank| raster.at(rank))
        {
            line([x, 0], [x, if x <= notch_x { width } else { notch_y }]);
        }
        for y in raster
            .cuts(part.piece.width)
            .iter()
            .map(|&rank| raster.at(rank))
        {
            line([0, y], [if y <= notch_y { length } else { notch_x }, y]);
        }
    }

    /// The parts of a cut, each with its bound.
    pub fn parts(&mut self, raster: &Raster, parts: &[(Part, Known)], dropped: bool) {
        for (index, &(part, Known { count, ceiling })) in parts.iter().enumerate() {
            let [length, width, notch_x, notch_y] = part.piece.measures(raster);
            let arm = if length * notch_y >= notch_x * width {
                [length, notch_y]
            } else {
                [notch_x, width]
            };
            let label = if count == ceiling {
                count.to_string()
            } else {
                format!("≤ {ceiling}")
            };
            let shape = outline(raster, part)
                .cargo(if dropped { 7 } else { index })
                .label(label);
            let shape = Shape {
                label_room: Some(Extent::around([place(part, [0, 0]), place(part, arm)])),
                ..shape
            };
            self.scene.add(if dropped {
                shape.stroke(Ink::Danger, 1.5)
            } else {
                shape
            });
        }
    }

    pub fn outlines(&mut self, raster: &Raster, parts: &[(Part, Known)]) {
        self.scene.shapes.extend(
            parts
                .iter()
                .map(|&(part, _)| outline(raster, part).stroke(Ink::Edge, 2.5)),
        );
    }

    pub fn failed(&mut self, raster: &Raster, part: Part) {
        self.scene
            .add(outline(raster, part).fill(Ink::Danger).opacity(0.25));
    }

    /// Marks the piece that a step is about.
    pub fn highlight(&mut self, raster: &Raster, part: Part) {
        self.scene
            .add(outline(raster, part).stroke(Ink::Accent, 3.0));
    }

    /// The LP's points, each with an area in proportion to its weight.
    pub fn weights(&mut self, packing: &SetPacking, weights: &Weights) {
        for (column, &x) in packing.axes[0].points.iter().enumerate() {
            for (row, &y) in packing.axes[1].points.iter().enumerate() {
                let share = weights.at(column, row) as f64 / weights.lightest as f64;
                if share > 1e-3 {
                    self.scene
                        .add(Shape::dot([x, y], 1.0 + 8.0 * share.sqrt(), Ink::Accent));
                }
            }
        }
        self.scene
            .legend
            .push((Ink::Accent, text!("a point's weight", "o peso de um ponto")));
    }
}

fn place(part: Part, point: [i64; 2]) -> Point {
    part.pose.apply(point).map(|at| at as f64)
}

fn outline(raster: &Raster, part: Part) -> Shape {
    let [length, width, notch_x, notch_y] = part.piece.measures(raster);
    let mut corners = vec![
        [0, 0],
        [length, 0],
        [length, notch_y],
        [notch_x, notch_y],
        [notch_x, width],
        [0, width],
    ];
    corners.dedup();
    Shape::polygon(vec![
        corners
            .into_iter()
            .map(|corner| place(part, corner))
            .collect(),
    ])
}
