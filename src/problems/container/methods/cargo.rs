//! The instance as the searches see it: the loadable boxes in whole steps, and a container's load of them.

use crate::problems::common::Cuboid;
use crate::problems::container::handling::borne_per_height;
use crate::problems::container::instance::Door;
use crate::problems::container::plan::Plan;
use crate::problems::container::{Container, Pose, Stowed};
use std::rc::Rc;

/// Lets a load that is exactly at its limit pass in floating point. It is well within what the checker allows.
const ROUNDING: f64 = 1e-12;

pub struct Cargo<'a> {
    pub container: &'a Container,
    pub room: [i32; 3],
    pub kinds: Vec<Kind>,
    /// In the unit of [`Kind::mass`], and the largest number if no load can reach it.
    pub payload: u128,
    /// The stop numbers in the order of loading, which is the last stop first.
    pub stops: Vec<u32>,
    pub has_end_door: bool,
    pub has_strengths: bool,
    /// Whether the block search may leave boxes unsupported. It knows what a box carries only if it stands on a space.
    pub floats: bool,
}

pub struct Kind {
    pub item: usize,
    pub shapes: Vec<Shape>,
    pub quantity: u32,
    pub volume: f64,
    pub weight: f64,
    /// The exact weight, for the payload.
    pub mass: u128,
    /// Infinite if there is no limit.
    pub max_load: f64,
    pub floor_only: bool,
    /// An index into [`Cargo::stops`].
    pub stop: usize,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub pose: Pose,
    pub size: [i32; 3],
}

/// A box in a container.
#[derive(Clone, Copy)]
pub struct Placed {
    pub kind: usize,
    pub shape: Shape,
    pub corner: [i32; 3],
}

impl Placed {
    pub fn end(&self, axis: usize) -> i32 {
        self.corner[axis] + self.shape.size[axis]
    }
}

/// The boxes of one container. Many containers may hold the same.
pub type Load = Rc<[Placed]>;

impl Kind {
    /// The most boxes in one stack.
    pub fn tallest_stack(&self) -> u32 {
        match self.floor_only {
            true => 1,
            false => ((self.max_load / self.weight) as u32).saturating_add(1),
        }
    }

    /// What a stack presses on each unit of its base, and what its top then bears on each.
    pub fn pressures(&self, size: [i32; 3], stack: u32) -> (f64, f64) {
        let base = f64::from(size[0]) * f64::from(size[1]);
        let carried = f64::from(stack - 1) * self.weight;
        (
            (carried + self.weight) / base,
            (self.max_load - carried) / base,
        )
    }
}

pub fn volume_of(size: [i32; 3]) -> f64 {
    size.map(f64::from).iter().product()
}

impl<'a> Cargo<'a> {
    pub fn new(container: &'a Container) -> Self {
        let in_steps = |size: [i64; 3]| container.steps(size).map(|side| side as i32);
        let mut stops = container.stops();
        stops.reverse();
        let kind = |(index, item)| {
            let poses = container.fitting_poses(item).into_iter();
            let size = in_steps(item.size);
            let shapes = poses.map(|pose| Shape {
                pose,
                size: pose.arrange(size),
            });
            let mass = item.exact_weight.filter(|_| container.max_weight.is_some());
            Kind {
                item: index,
                shapes: shapes.collect(),
                quantity: item.quantity,
                volume: volume_of(size),
                weight: item.weight,
                mass: mass.unwrap_or_default().parts(),
                max_load: (item.max_load).map_or(f64::INFINITY, |limit| limit * (1.0 + ROUNDING)),
                floor_only: item.floor_only,
                stop: stops.partition_point(|&stop| stop > item.stop),
            }
        };
        let kinds: Vec<Kind> = container.loadable().map(kind).collect();
        let masses = kinds
            .iter()
            .map(|kind| kind.mass * u128::from(kind.quantity));
        let (mass, payload): (u128, _) = (masses.sum(), container.max_weight);
        let payload = payload.map(|payload| payload.parts());
        let has_strengths = kinds.iter().any(|kind| kind.max_load.is_finite());
        Self {
            container,
            room: in_steps(container.size),
            payload: (payload.filter(|&payload| payload < mass)).unwrap_or(u128::MAX),
            kinds,
            stops,
            has_end_door: container.door == Door::End,
            has_strengths,
            floats: container.support.is_zero() && !has_strengths,
        }
    }

    /// The same cargo with a limit on each item that has none, if a heavy box could crush any of them.
    pub fn with_assumed_strengths(&self) -> Option<Self> {
        let container = self.container;
        if self.floats || !container.is_weighed() {
            return None;
        }
        let mut cargo = Self::new(container);
        let steps = borne_per_height(container) / container.scale.step().millionths() as f64;
        let least_base = |kind: &Kind| {
            let heights = kind.shapes.iter().map(|shape| shape.size[2]);
            kind.volume / f64::from(heights.max().unwrap_or(1))
        };
        let pressures = self.kinds.iter().map(|kind| kind.weight / least_base(kind));
        let (heaviest, mut is_needed) = (pressures.fold(0.0, f64::max), false);
        for kind in (cargo.kinds.iter_mut()).filter(|kind| kind.max_load.is_infinite()) {
            let bears = kind.weight / kind.volume * steps;
            if bears < heaviest {
                (kind.max_load, is_needed) = (bears * least_base(kind), true);
            }
        }
        cargo.has_strengths = true;
        is_needed.then_some(cargo)
    }

    pub fn quantities(&self) -> Vec<u32> {
        self.kinds.iter().map(|kind| kind.quantity).collect()
    }

    pub fn boxes(&self) -> usize {
        self.kinds.iter().map(|kind| kind.quantity as usize).sum()
    }

    pub fn volume(&self) -> f64 {
        self.kinds
            .iter()
            .map(|kind| kind.volume * f64::from(kind.quantity))
            .sum()
    }

    /// The containers that a plan may use.
    pub fn fleet(&self) -> usize {
        (self.container.count).map_or(usize::MAX, |count| count as usize)
    }

    pub fn volume_in(&self, boxes: &[Placed]) -> f64 {
        boxes.iter().map(|one| self.kinds[one.kind].volume).sum()
    }

    /// How many boxes of each kind there are.
    pub fn copies_in(&self, boxes: &[Placed]) -> Vec<u32> {
        let mut copies = vec![0; self.kinds.len()];
        for one in boxes {
            copies[one.kind] += 1;
        }
        copies
    }

    pub fn cuboid(&self, corner: [i32; 3], size: [i32; 3]) -> Cuboid {
        let step = self.container.scale.step().millionths();
        let [corner, size] = [corner, size].map(|steps| steps.map(|side| i64::from(side) * step));
        Cuboid::new(corner, size)
    }

    pub fn stowed(&self, boxes: &[Placed], container: usize) -> Vec<Stowed> {
        let stowed = |(placement, one): (usize, &Placed)| Stowed {
            item: self.kinds[one.kind].item,
            container: container as u32,
            pose: one.shape.pose,
            cuboid: self.cuboid(one.corner, one.shape.size),
            placement,
        };
        boxes.iter().enumerate().map(stowed).collect()
    }

    pub fn all_stowed(&self, loads: &[Load]) -> Vec<Stowed> {
        let loads = loads.iter().enumerate();
        (loads.flat_map(|(container, load)| self.stowed(load, container))).collect()
    }

    pub fn plan(&self, loads: &[Load]) -> Plan {
        Plan::new(self.container, &self.all_stowed(loads))
    }
}

/// Adds a grid of equal boxes.
pub fn push_grid(boxes: &mut Vec<Placed>, first: Placed, counts: [u32; 3]) {
    for x in 0..counts[0] as i32 {
        for z in 0..counts[2] as i32 {
            for y in 0..counts[1] as i32 {
                let (place, size) = ([x, y, z], first.shape.size);
                let corner = [0, 1, 2].map(|axis| first.corner[axis] + place[axis] * size[axis]);
                boxes.push(Placed { corner, ..first });
            }
        }
    }
}
