//! Wall building, after George and Robinson (1980): the container is filled in walls across its width, each as deep
//! as the box that begins it, and each wall in stacks.
//!
//! Every box stands wholly on the floor or on one stack. The space over a stack is filled before the space in front of
//! it, and the stops come last first, so no box ends up over or in front of an earlier stop's.

use super::cargo::{Cargo, Load, Placed, Shape, push_grid};
use super::{Action, Event};
use crate::problems::container::Container;
use crate::problems::container::plan::order_by;
use crate::search::Tracer;

/// A space looks at this many of the waiting kinds, which keeps the time linear in the boxes.
const KINDS_IN_SIGHT: usize = 64;

#[derive(Clone, Copy)]
struct Space {
    corner: [i32; 3],
    size: [i32; 3],
    /// The pressure that its floor takes.
    bears: f64,
}

struct Loader<'a> {
    cargo: &'a Cargo<'a>,
    tracer: &'a Tracer<Container>,
    /// The kinds with boxes left, the next at the end.
    waiting: Vec<usize>,
    left: Vec<u32>,
    loads: Vec<Load>,
    boxes: Vec<Placed>,
    payload: u128,
}

pub fn load(cargo: &Cargo, tracer: &Tracer<Container>) -> Vec<Load> {
    let mut loader = loader(cargo, cargo.quantities(), tracer);
    while !loader.waiting.is_empty() && loader.loads.len() < cargo.fleet() {
        loader.fill_container(cargo.room);
    }
    loader.loads
}

/// So many boxes of each kind in a part of one container, if they all go in.
pub fn load_all(cargo: &Cargo, copies: &[u32], room: [i32; 3]) -> Option<Load> {
    let tracer = Tracer::default();
    let mut loader = loader(cargo, copies.to_vec(), &tracer);
    loader.fill_container(room);
    loader.loads.pop().filter(|_| loader.waiting.is_empty())
}

fn loader<'a>(cargo: &'a Cargo, left: Vec<u32>, tracer: &'a Tracer<Container>) -> Loader<'a> {
    // A box with no short side is the hardest to place late.
    let mut waiting = order_by(cargo.kinds.len(), |index| {
        let kind = &cargo.kinds[index];
        let shortest = kind.shapes[0].size.into_iter().min().unwrap_or(0);
        let (stop, quantity) = (kind.stop as i64, kind.quantity.into());
        [-stop, kind.floor_only.into(), shortest.into(), quantity, 0]
    });
    waiting.retain(|&kind| left[kind] > 0);
    Loader {
        cargo,
        tracer,
        waiting,
        left,
        loads: Vec::new(),
        boxes: Vec::new(),
        payload: 0,
    }
}

impl Loader<'_> {
    fn fill_container(&mut self, room: [i32; 3]) {
        self.payload = self.cargo.payload;
        self.tell(Action::Open);
        let mut rest = Space {
            corner: [0; 3],
            size: room,
            bears: f64::INFINITY,
        };
        while let Some((kind, depth)) = self.first_box(&rest) {
            let mut wall = rest;
            wall.size[0] = depth;
            self.tell(Action::Wall {
                space: self.cargo.cuboid(wall.corner, wall.size),
                item: self.cargo.kinds[kind].item,
            });
            self.fill_wall(wall, kind);
            rest.corner[0] += depth;
            rest.size[0] -= depth;
        }
        self.loads.push(self.boxes.drain(..).collect());
    }

    /// The waiting kinds of the stop that is being loaded, the most awkward first.
    fn in_sight(&self) -> impl Iterator<Item = usize> {
        let stop_of = |kind: &usize| self.cargo.kinds[*kind].stop;
        let stop = self.waiting.last().map(stop_of);
        let next = self.waiting.iter().rev().take(KINDS_IN_SIGHT).copied();
        next.take_while(move |kind| Some(stop_of(kind)) == stop)
    }

    /// The kind that begins a wall, and the depth at which it covers most of the wall's face.
    fn first_box(&self, rest: &Space) -> Option<(usize, i32)> {
        self.in_sight().find_map(|kind| {
            let cover = |shape: &Shape| {
                let mut wall = *rest;
                wall.size[0] = shape.size[0].min(rest.size[0]);
                let [_, across, up] = self.grid(kind, shape, &wall)?.map(i64::from);
                let face = across * i64::from(shape.size[1]) * up * i64::from(shape.size[2]);
                Some((face, shape.size[0]))
            };
            let best = self.cargo.kinds[kind]
                .shapes
                .iter()
                .filter_map(cover)
                .max()?;
            Some((kind, best.1))
        })
    }

    fn fill_wall(&mut self, wall: Space, first: usize) {
        let (mut spaces, mut first) = (vec![wall], Some(first));
        while let Some(space) = spaces.pop() {
            let only = first.take();
            let outline = self.cargo.cuboid(space.corner, space.size);
            let Some((one, counts)) = self.largest_grid(&space, only) else {
                self.tell(Action::Pass { space: outline });
                continue;
            };
            let (kind, added) = (&self.cargo.kinds[one.kind], counts.iter().product::<u32>());
            push_grid(&mut self.boxes, one, counts);
            self.payload -= kind.mass * u128::from(added);
            self.left[one.kind] -= added;
            if self.left[one.kind] == 0
                && let Some(place) = self.waiting.iter().rposition(|&kind| kind == one.kind)
            {
                self.waiting.remove(place);
            }
            let size = [0, 1, 2].map(|axis| one.shape.size[axis] * counts[axis] as i32);
            self.tell(Action::Place {
                space: outline,
                block: self.cargo.cuboid(space.corner, size),
                added: added as usize,
            });
            let (presses, bears) = kind.pressures(one.shape.size, counts[2]);
            let mut part = space;
            for axis in [1, 0, 2] {
                let mut beyond = part;
                beyond.corner[axis] += size[axis];
                beyond.size[axis] -= size[axis];
                if axis == 2 {
                    beyond.bears = bears.min(space.bears - presses);
                }
                spaces.extend((beyond.size[axis] > 0).then_some(beyond));
                part.size[axis] = size[axis];
            }
        }
    }

    fn largest_grid(&self, space: &Space, only: Option<usize>) -> Option<(Placed, [u32; 3])> {
        let (mut best, mut most) = (None, 0.0);
        for kind in (self.in_sight()).filter(|&kind| only.is_none_or(|only| only == kind)) {
            for &shape in &self.cargo.kinds[kind].shapes {
                let counts = self.grid(kind, &shape, space).unwrap_or_default();
                let boxes: u32 = counts.iter().product();
                let volume = f64::from(boxes) * self.cargo.kinds[kind].volume;
                if volume > most {
                    let corner = space.corner;
                    (best, most) = (
                        Some((
                            Placed {
                                kind,
                                shape,
                                corner,
                            },
                            counts,
                        )),
                        volume,
                    );
                }
            }
        }
        best
    }

    /// The counts of the largest grid: stacks as high as they go, then as many across, then as many deep.
    fn grid(&self, index: usize, shape: &Shape, space: &Space) -> Option<[u32; 3]> {
        let kind = &self.cargo.kinds[index];
        let fits = |axis: usize| (space.size[axis] / shape.size[axis]) as u32;
        let by_weight = self.payload.checked_div(kind.mass).unwrap_or(u128::MAX);
        let boxes = u128::from(self.left[index]).min(by_weight) as u32;
        let borne = (space.bears / kind.pressures(shape.size, 1).0) as u32;
        let up = fits(2).min(kind.tallest_stack()).min(borne).min(boxes);
        let across = fits(1).min(boxes.checked_div(up)?);
        let deep = fits(0).min(boxes.checked_div(up * across)?);
        let is_allowed = !kind.floor_only || space.corner[2] == 0;
        (deep > 0 && is_allowed).then_some([deep, across, up])
    }

    fn tell(&self, action: Action) {
        self.tracer.step(|| Event::Greedy {
            container: self.loads.len() as u32,
            boxes: self.cargo.stowed(&self.boxes, self.loads.len()),
            action,
        });
    }
}
