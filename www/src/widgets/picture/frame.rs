//! All that decides a canvas's pixels, and where two such frames differ. A drag or a hover changes a few shapes,
//! and only their surroundings are painted again.

use super::SharedScene;
use estiva::Language;
use estiva::internal::show::scene::{Extent, Form, Point, Shape, Side, Theme, Viewport};
use std::collections::BTreeSet;

/// Past this many patches, painting everything is quicker.
const MOST_PATCHES: usize = 48;
/// The pixels that an arrow's barbs or a mark's mitred corner may add to a shape.
const FRINGE: f64 = 9.0;

pub struct Frame {
    pub scene: SharedScene,
    /// Placements that break a rule.
    pub broken: BTreeSet<usize>,
    /// Placements to point out.
    pub pointed: BTreeSet<usize>,
    pub screen: Screen,
    /// Whether a pointer is moving the picture, which must then change all at once.
    pub is_in_hand: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Screen {
    pub size: Point,
    /// Bitmap pixels for one of the page's.
    pub ratio: f64,
    pub viewport: Viewport,
    pub theme: Theme,
    pub language: Language,
}

impl Screen {
    /// The size of captions, which grows with the canvas, as on a projector.
    pub fn type_size(&self) -> f64 {
        (self.size[0] / 70.0).clamp(12.0, 20.0).round()
    }

    /// Pixels that hold all the ink of a shape, its words and marks included.
    pub fn reach(&self, shape: &Shape) -> Extent {
        let mut area = self.viewport.to_pixels(shape.form.extent());
        let mut margin = match &shape.form {
            Form::Dot(_, radius) => [radius.abs(); 2],
            Form::Caption(_, side, words) => {
                let letters = words.get(self.language).chars().count();
                let [along, across] = [letters + 1, 2].map(|ems| ems as f64 * self.type_size());
                match side {
                    Side::Upright => [across, along],
                    _ => [along, across],
                }
            }
            _ => [0.0; 2],
        };
        if let Some(room) = shape.label_room {
            let corners = [area, self.viewport.to_pixels(room)].map(|one| one.corners());
            area = Extent::around(corners.into_iter().flatten());
        }
        // A label is fitted as digits, and wide letters stick out.
        if let Some(label) = &shape.label {
            margin[0] += (label.len() as f64 * self.type_size()).min(area.width) / 2.0;
        }
        let fringe = FRINGE + shape.stroke.map_or(0.0, |(_, width)| width);
        let [x, y] = margin.map(|margin| margin + fringe);
        Extent::new(
            area.x - x,
            area.y - y,
            area.width + 2.0 * x,
            area.height + 2.0 * y,
        )
    }
}

impl Frame {
    /// Whether the shape is broken, and whether it is pointed out.
    pub fn marks(&self, shape: &Shape) -> [bool; 2] {
        [&self.broken, &self.pointed]
            .map(|set| shape.placement.is_some_and(|index| set.contains(&index)))
    }

    /// Patches of pixels outside which this frame looks like `before`, on the same screen. `None` if too much
    /// has changed.
    pub fn changes_since(&self, before: &Self) -> Option<Vec<Extent>> {
        let (new, old) = (&self.scene.0.shapes, &before.scene.0.shapes);
        let mut patches = Vec::new();
        for index in 0..new.len().max(old.len()) {
            let pair = [new.get(index), old.get(index)];
            if let [Some(new), Some(old)] = pair
                && look_alike(new, old)
                && self.marks(new) == before.marks(old)
            {
                continue;
            }
            patches.extend(pair.iter().flatten().map(|one| self.screen.reach(one)));
            patches.dedup();
            if patches.len() > MOST_PATCHES {
                return None;
            }
        }
        Some(patches)
    }
}

fn look_alike(a: &Shape, b: &Shape) -> bool {
    let style = |one: &Shape| (one.fill, one.stroke, one.dashed, one.opacity, one.shade);
    a.form == b.form && style(a) == style(b) && a.label == b.label && a.label_room == b.label_room
}

pub fn meet(a: &Extent, b: &Extent) -> bool {
    a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height
}

#[cfg(test)]
mod tests {
    use super::*;
    use estiva::internal::show::scene::Scene;

    fn frame(lefts: impl IntoIterator<Item = f64>, pointed: &[usize]) -> Frame {
        let mut scene = Scene::new(Extent::new(0.0, 0.0, 100.0, 100.0));
        for (index, x) in lefts.into_iter().enumerate() {
            scene.add(Shape::rectangle(x, 0.0, 5.0, 5.0).cargo(0).placement(index));
        }
        let size = [800.0; 2];
        Frame {
            screen: Screen {
                size,
                ratio: 1.0,
                viewport: Viewport::fit(scene.extent, size),
                theme: Theme::Light,
                language: Language::default(),
            },
            scene: scene.into(),
            is_in_hand: false,
            broken: BTreeSet::new(),
            pointed: pointed.iter().copied().collect(),
        }
    }

    /// Which of the boxes at 0, 40 and 80 are painted again.
    fn touched(new: &Frame, old: &Frame) -> [bool; 3] {
        let patches = new.changes_since(old).unwrap();
        [0.0, 40.0, 80.0].map(|x| {
            let area = new.screen.viewport.to_pixels(Extent::new(x, 0.0, 5.0, 5.0));
            patches.iter().any(|patch| meet(patch, &area))
        })
    }

    #[test]
    fn only_what_moved_came_went_or_was_marked_is_painted_again() {
        let old = frame([0.0, 40.0], &[]);
        assert_eq!(touched(&frame([0.0, 40.0], &[]), &old), [false; 3]);
        assert_eq!(touched(&frame([0.0, 80.0], &[]), &old), [false, true, true]);
        assert_eq!(touched(&frame([0.0], &[]), &old), [false, true, false]);
        assert_eq!(
            touched(&frame([0.0, 40.0, 80.0], &[0]), &old),
            [true, false, true]
        );
    }

    #[test]
    fn many_changes_paint_everything() {
        let old = frame([0.0], &[]);
        let many = frame((0..99).map(f64::from), &[]);
        assert!(many.changes_since(&old).is_none());
    }
}
