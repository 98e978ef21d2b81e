//! Upright boxes in three dimensions, projected to flat shapes and ordered from back to front.

use super::{Extent, Form, Ink, Point, Shape, View};

/// x, y and z, with z up.
pub type Corner = [f64; 3];

/// Boxes this close, as a share of their size, touch rather than overlap.
const TOUCHING: f64 = 1e-6;

pub struct Solid {
    pub low: Corner,
    pub high: Corner,
    /// The look of its faces; the form is replaced. The label goes on the top face.
    pub look: Shape,
}

/// A parallel projection. At yaw 0 it looks along y, with x to the right.
#[derive(Clone, Copy)]
pub struct Camera {
    right: Corner,
    up: Corner,
    towards_viewer: Corner,
    /// Where the origin is drawn.
    origin: Point,
}

impl Camera {
    pub fn new(view: &View) -> Self {
        let (sin_yaw, cos_yaw) = libm::sincos(view.yaw);
        let (sin_pitch, cos_pitch) = libm::sincos(view.pitch);
        Self {
            right: [cos_yaw, sin_yaw, 0.0],
            up: [-sin_yaw * sin_pitch, cos_yaw * sin_pitch, cos_pitch],
            towards_viewer: [sin_yaw * cos_pitch, -cos_yaw * cos_pitch, sin_pitch],
            origin: [0.0; 2],
        }
    }

    /// The same view, drawn elsewhere in the scene.
    pub fn at(self, origin: Point) -> Self {
        Self { origin, ..self }
    }

    /// The share of its true area that a face at right angles to this axis shows.
    pub fn exposure(&self, axis: usize) -> f64 {
        self.towards_viewer[axis].abs()
    }

    pub fn project(&self, corner: Corner) -> Point {
        let along = |axis: Corner| (0..3).map(|k| axis[k] * corner[k]).sum::<f64>();
        [
            self.origin[0] + along(self.right),
            self.origin[1] + along(self.up),
        ]
    }

    /// Room for a box at any yaw, so that the picture keeps its size while it turns.
    pub fn extent(&self, low: Corner, high: Corner) -> Extent {
        let [x, y] = self.project([0, 1, 2].map(|k| (low[k] + high[k]) / 2.0));
        let width = libm::hypot(high[0] - low[0], high[1] - low[1]);
        let height = width * self.towards_viewer[2].abs() + (high[2] - low[2]) * self.up[2];
        Extent::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    /// The visible faces of boxes that do not overlap, in painting order.
    pub fn faces(&self, solids: &[Solid]) -> Vec<Shape> {
        self.order(solids)
            .iter()
            .flat_map(|&index| [0, 1, 2].map(|axis| self.face(&solids[index], axis)))
            .collect()
    }

    /// The indices of boxes that do not overlap, from back to front.
    pub fn order(&self, solids: &[Solid]) -> Vec<usize> {
        let spans: Vec<Span> = solids.iter().map(|solid| self.span(solid)).collect();
        let mut order: Vec<usize> = (0..solids.len()).collect();
        sort_back_to_front(&spans, &mut order);
        order
    }

    /// Whether a box shows the face at its high end along this axis, rather than its low one.
    pub fn sees_high_side(&self, axis: usize) -> bool {
        self.towards_viewer[axis] >= 0.0
    }

    fn span(&self, solid: &Solid) -> Span {
        [0, 1, 2].map(|axis| {
            let margin = (solid.high[axis] - solid.low[axis]) * TOUCHING;
            let (low, high) = (solid.low[axis] + margin, solid.high[axis] - margin);
            if self.sees_high_side(axis) {
                [low, high]
            } else {
                [-high, -low]
            }
        })
    }

    /// The visible face at right angles to an axis.
    pub fn face(&self, solid: &Solid, axis: usize) -> Shape {
        let ends = [solid.low, solid.high];
        let (first, second) = ((axis + 1) % 3, (axis + 2) % 3);
        let outline = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(a, b)| {
            let mut corner = ends[usize::from(self.sees_high_side(axis))];
            (corner[first], corner[second]) = (ends[a][first], ends[b][second]);
            self.project(corner)
        });
        let mut face = solid.look.clone();
        face.form = Form::Polygon(vec![outline.to_vec()]);
        face.shade = [0.24, 0.12, 0.0][axis];
        face.label = face.label.filter(|_| axis == 2);
        face
    }

    /// The outline of a room's two far walls, which shows how much height is left.
    pub fn far_walls(&self, room: &Solid) -> Shape {
        let ends = |axis| {
            if self.sees_high_side(axis) {
                (room.low[axis], room.high[axis])
            } else {
                (room.high[axis], room.low[axis])
            }
        };
        let ((far_x, near_x), (far_y, near_y), top) = (ends(0), ends(1), room.high[2]);
        let path = [
            [near_x, far_y, 0.0],
            [near_x, far_y, top],
            [far_x, far_y, top],
            [far_x, far_y, 0.0],
            [far_x, far_y, top],
            [far_x, near_y, top],
            [far_x, near_y, 0.0],
        ];
        Shape::new(Form::Line(path.map(|corner| self.project(corner)).to_vec()))
            .stroke(Ink::Muted, 1.0)
            .opacity(0.45)
    }
}

impl Shape {
    /// With room for a label on a slanted face, which holds about half of its extent.
    pub fn slanted(self) -> Self {
        let room = self.label.is_some().then(|| self.form.extent());
        let label_room = room.map(|room| {
            let ([x, y], width, height) = (room.centre(), room.width / 2.0, room.height * 0.8);
            Extent::new(x - width / 2.0, y - height / 2.0, width, height)
        });
        Self { label_room, ..self }
    }
}

/// A box's far and near end on each axis, signed so that nearer is larger.
type Span = [[f64; 2]; 3];

/// Splits at planes that cut no box, since nothing behind such a plane hides anything before it.
fn sort_back_to_front(spans: &[Span], order: &mut [usize]) {
    let mut groups = vec![order];
    while let Some(group) = groups.pop() {
        let Some(cuts) = [2, 1, 0]
            .into_iter()
            .map(|axis| clean_cuts(spans, group, axis))
            .find(|cuts| !cuts.is_empty())
        else {
            sort_interlocked(spans, group);
            continue;
        };
        let mut rest = group;
        for &cut in cuts.iter().rev() {
            let (behind, before) = rest.split_at_mut(cut);
            groups.push(before);
            rest = behind;
        }
        groups.push(rest);
        groups.retain(|group| group.len() > 1);
    }
}

/// Sorts the group along the axis, and gives the places where no box spans the gap.
fn clean_cuts(spans: &[Span], group: &mut [usize], axis: usize) -> Vec<usize> {
    group.sort_by(|&a, &b| spans[a][axis][0].total_cmp(&spans[b][axis][0]));
    let mut reach = f64::NEG_INFINITY;
    let mut cuts = Vec::new();
    for (place, &index) in group.iter().enumerate() {
        let [far, near] = spans[index][axis];
        if place > 0 && far >= reach {
            cuts.push(place);
        }
        reach = reach.max(near);
    }
    cuts
}

/// Paints each box after all that it may hide, for groups such as pinwheels that no plane splits.
fn sort_interlocked(spans: &[Span], group: &mut [usize]) {
    let may_hide =
        |front: usize, back: usize| (0..3).all(|axis| spans[front][axis][1] > spans[back][axis][0]);
    let mut waiting = group.to_vec();
    let mut path = Vec::new();
    let mut painted = 0;
    while let Some(current) = path.pop().or_else(|| waiting.pop()) {
        if let Some(behind) = waiting.iter().position(|&other| may_hide(current, other)) {
            path.extend([current, waiting.swap_remove(behind)]);
        } else {
            group[painted] = current;
            painted += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pinwheel_under_a_lid_is_painted_from_the_back_at_every_turn() {
        let boxes = [
            ([0.0, 0.0, 1.0], [3.0, 3.0, 2.0]),
            ([0.0, 0.0, 0.0], [2.0, 1.0, 1.0]),
            ([2.0, 0.0, 0.0], [3.0, 2.0, 1.0]),
            ([1.0, 2.0, 0.0], [3.0, 3.0, 1.0]),
            ([0.0, 1.0, 0.0], [1.0, 3.0, 1.0]),
        ];
        let look = |index| Shape::polygon(Vec::new()).placement(index);
        let solids: Vec<Solid> = boxes
            .iter()
            .enumerate()
            .map(|(index, &(low, high))| Solid {
                low,
                high,
                look: look(index),
            })
            .collect();
        // Seen from each corner, the box at that corner is the last of the pinwheel.
        for (quarter, nearest) in [2, 3, 4, 1].into_iter().enumerate() {
            let yaw = (quarter as f64 + 0.5) * std::f64::consts::FRAC_PI_2;
            let faces = Camera::new(&View {
                yaw,
                ..View::default()
            })
            .faces(&solids);
            assert_eq!(
                [faces[9].placement, faces[12].placement],
                [Some(nearest), Some(0)]
            );
        }
    }
}
