//! Pictures of a load that is under way: a step of the report, a step of a method, and packing by hand.

use super::room::Room;
use super::{Style, camera, grid, not_drawn};
use crate::problems::common::Cuboid;
use crate::problems::container::Container;
use crate::problems::container::instance::Door;
use crate::problems::container::loading::Loading;
use crate::problems::container::plan::order_by;
use crate::problems::container::stowage::Load;
use crate::show::scene::solid::Camera;
use crate::show::scene::{Extent, Form, Ink, Scene, Shape, Side, View};
use std::f64::consts::PI;
use std::ops::Range;

/// The yaw and pitch of a loader, who looks in through the door or down on a pallet.
const AT_THE_DOOR: (f64, f64) = (1.25, 0.28);
const OVER_THE_PALLET: (f64, f64) = (1.15, 0.7);
const MOST_BY_HAND: usize = 24;

/// A step's boxes, each with the letter of its group, among the nearest of those that are already in.
pub fn loading_step(container: &Container, load: &Load, groups: &[Range<usize>]) -> Scene {
    let (order, span) = (&load.loading(container).order, Loading::span(groups));
    let cuboids = order[span.clone()]
        .iter()
        .map(|&one| load.boxes[one].cuboid);
    let hull = cuboids.fold(load.boxes[order[span.start]].cuboid, Cuboid::join);
    let has_end_door = container.door == Door::End;
    let (yaw, pitch) = if has_end_door {
        AT_THE_DOOR
    } else {
        OVER_THE_PALLET
    };
    // From the side that the new boxes are on, so that the others hide less of them.
    let is_on_the_right = hull.low[1] > container.size[1] - hull.high[1];
    let view = View {
        yaw: if is_on_the_right { PI - yaw } else { yaw },
        pitch,
        ..View::default()
    };
    let mut room = Room::whole(container, Camera::new(&view));
    let reach = |axis: usize| {
        let ends = order[..span.end]
            .iter()
            .map(|&one| load.boxes[one].cuboid.high[axis]);
        ends.max().unwrap_or(0)
    };
    if has_end_door {
        room.space.low[0] = (hull.low[0] - container.size[1] / 3).max(0);
        room.space.high[0] = (reach(0) + container.size[1] / 8)
            .min(container.size[0])
            .max(reach(0));
    } else {
        room.space.high[2] = reach(2);
    }
    let axis = if has_end_door { 0 } else { 2 };
    let mut letters = vec![None; load.boxes.len()];
    for (group, letter) in groups.iter().zip('A'..) {
        order[group.clone()]
            .iter()
            .for_each(|&one| letters[one] = Some(letter));
    }
    let look = |one: usize| {
        let look = Shape::polygon(Vec::new());
        match letters[one] {
            Some(letter) => look.cargo(letter as usize - 'A' as usize).label(letter),
            None => {
                let may_hide = load.boxes[one].cuboid.high[axis] > hull.high[axis];
                let look = look.fill(Ink::Paper).stroke(Ink::Muted, 0.4);
                look.opacity(if may_hide { 0.55 } else { 1.0 })
            }
        }
    };
    let mut scene = Scene::new(room.extent());
    room.add_back(&mut scene);
    room.add_boxes(&mut scene, load, &order[..span.end], (span.end, 0), &look);
    for shape in (scene.shapes.iter_mut()).filter(|shape| shape.fill == Some(Ink::Paper)) {
        shape.shade /= 2.0;
    }
    if has_end_door {
        room.add_distance(&mut scene, hull.low[0]);
    }
    scene
}

/// A method's partial load, with its newest boxes outlined, and the space that it looks at.
pub fn sketch(
    container: &Container,
    load: &Load,
    added: usize,
    space: Option<(Cuboid, Ink)>,
) -> Scene {
    let view = View::default();
    let (style, room) = (
        Style::new(container, &view),
        Room::whole(container, camera(&view)),
    );
    let count = load.boxes.len();
    let look = |one: usize| match style.plain(&load.boxes[one]) {
        look if one + added >= count => look.stroke(Ink::Accent, 2.0),
        look => look,
    };
    let mut scene = Scene::new(room.extent());
    room.add_back(&mut scene);
    room.add_load(&mut scene, load, &look);
    room.add_front(&mut scene, true);
    if let Some((space, ink)) = space {
        room.add_outline(&mut scene, space, ink);
    }
    scene.legend = style.legend(&mut load.boxes.iter());
    scene
}

/// Each container in 3D, over its floor or beside it.
pub fn workbench(style: &Style, loads: &[Load], view: &View) -> Scene {
    let container = style.container;
    let count = loads.len().clamp(1, MOST_BY_HAND);
    let camera = camera(&View::default());
    let solid = Room::whole(container, camera).extent();
    let [length, width, _] = container.size.map(|side| side as f64 / 1e6);
    let gap = 0.1 * solid.width;
    let span = |across: f64, down: f64| (across / view.aspect).max(down);
    let is_beside =
        span(solid.width + length, solid.height) < span(solid.width, solid.height + width);
    let [x, y] = match is_beside {
        true => [length + gap - solid.x, width / 2.0 - solid.centre()[1]],
        false => [
            length / 2.0 - solid.centre()[0],
            width + gap / 2.0 - solid.y,
        ],
    };
    let corners = solid.corners().map(|[u, v]| [x + u, y + v]);
    let cell = Extent::around(corners.into_iter().chain([[0.0; 2], [length, width]]));
    let (places, extent) = grid(cell, count, view.aspect);
    let (mut scene, empty) = (Scene::new(extent), Load::new(Vec::new()));
    for (index, [left, bottom]) in places.into_iter().enumerate() {
        let load = loads.get(index).unwrap_or(&empty);
        let (boxes, count) = (&load.boxes, load.boxes.len());
        scene.add(Shape::rectangle(left, bottom, length, width).container());
        for one in order_by(count, |one| [boxes[one].cuboid.high[2], 0, 0, 0, 0]) {
            let solid = boxes[one]
                .cuboid
                .solid([left, bottom, 0.0], style.look(&boxes[one]));
            let corners = [solid.low, solid.high].map(|[x, y, _]| [x, y]);
            let form = Form::Rectangle(Extent::around(corners));
            scene.add(Shape { form, ..solid.look });
        }
        let title = match container.door {
            Door::End => text!(
                "{}: from above, with the door at the right",
                "{}: de cima, com a porta à direita",
                index + 1
            ),
            Door::Top => text!("{}: from above", "{}: de cima", index + 1),
        };
        scene.add(Shape::caption(
            [left + length / 2.0, bottom],
            Side::Below,
            title,
        ));
        let room = Room::whole(container, camera.at([left + x, bottom + y]));
        room.add_back(&mut scene);
        let look = |one: usize| style.look(&boxes[one]);
        room.add_load(&mut scene, load, &look);
        room.add_front(&mut scene, false);
    }
    scene.legend = style.legend(&mut loads.iter().flat_map(|load| &load.boxes));
    scene.legend.extend(not_drawn(loads.len(), MOST_BY_HAND));
    scene
}
