//! Moves all parts of a bin at once, as if every overlap were a compressed spring.
//!
//! Moving one part at a time is slow to undo a jam in which each part of a chain must give a little.
//! Here the sum of squared depths is minimised by L-BFGS (as in Imamichi, Yagiura and Nagamochi,
//! 2009), with one more spring that draws the centre of gravity to the target.

use std::collections::VecDeque;
use std::ops::Range;

use super::layout::{Layout, Spot, TICKS_PER_UNIT};
use super::settings::SETTINGS;
use crate::problems::irregular::geometry::no_fit;
use crate::problems::irregular::geometry::sides::{self, Sides};
use crate::problems::irregular::geometry::{Point, Rect, greater};
use crate::search::Budget;

/// A no-fit polygon of the position of `moving` less that of `fixed`.
struct Contact {
    moving: usize,
    fixed: usize,
    sides: Range<usize>,
}

/// The positions of a bin's parts, and the length that they must fit.
pub struct Start {
    at: Vec<Point>,
    length: f64,
}

/// Where the springs came to rest.
pub struct Rest {
    pub start: Start,
    pub energy: f64,
    /// No overlap is left, and the bin is balanced enough.
    pub clear: bool,
    /// The mean force on the two end walls.
    thrust: f64,
}

impl Start {
    pub fn of(layout: &Layout, bin: usize) -> Self {
        let parts = layout.bins[bin].parts.iter();
        Self {
            at: parts.map(|&part| layout.spots[part].at).collect(),
            length: layout.bins[bin].length,
        }
    }

    /// For another length, with each part at the same share of its play along the bin.
    pub fn stretched(mut self, layout: &Layout, bin: usize, from: f64, length: f64) -> Self {
        for (at, &part) in self.at.iter_mut().zip(&layout.bins[bin].parts) {
            let own = layout.pose(part).rotation.bounds.size().x;
            at.x *= greater(length - own, 0.0) / greater(from - own, layout.noise);
        }
        Self { length, ..self }
    }
}

impl Rest {
    pub fn spots(&self, layout: &Layout, bin: usize) -> Vec<(usize, Spot)> {
        let spot = |(&part, &at): (&usize, &Point)| {
            let spot = layout.spots[part];
            let at = layout.room(spot.pose, bin).nearest(at);
            (part, Spot { at, ..spot })
        };
        layout.bins[bin]
            .parts
            .iter()
            .zip(&self.start.at)
            .map(spot)
            .collect()
    }

    /// About how much longer the bin must be for the springs to go slack: their energy is half the force times that.
    pub fn shortfall(&self) -> f64 {
        2.0 * self.energy / self.thrust
    }
}

struct Springs<'a> {
    layout: &'a Layout<'a>,
    bin: usize,
    parts: &'a [usize],
    /// The bin's length and width.
    room: Point,
    sides: Vec<Sides>,
    side_count: usize,
    contacts: Vec<Contact>,
    /// The contacts hold while every part is within `skin` of its anchor.
    anchors: Vec<Point>,
    skin: f64,
    /// Springs are this much longer than needed, so that overlap ends in finitely many steps.
    margin: f64,
    work: u64,
}

#[derive(Clone)]
struct State {
    at: Vec<Point>,
    gradient: Vec<Point>,
    energy: f64,
    thrust: f64,
    clear: bool,
}

/// One past step: the move, the change of gradient, and their product.
struct Secant {
    moved: Vec<Point>,
    turned: Vec<Point>,
    curvature: f64,
}

/// Gives up once more than `stalled_ratio` of the energy is left after a few steps.
pub fn relax(
    layout: &Layout,
    bin: usize,
    start: Start,
    stalled_ratio: f64,
    budget: &Budget,
) -> Rest {
    let parts = &layout.bins[bin].parts;
    let mut springs = Springs {
        layout,
        bin,
        parts,
        room: Point::new(start.length, layout.instance.room.y),
        sides: Vec::new(),
        side_count: 0,
        contacts: Vec::new(),
        anchors: Vec::new(),
        skin: SETTINGS.skin * layout.girth,
        margin: SETTINGS.spring_margin * layout.noise,
        work: 0,
    };
    let Start { at, length } = start;
    let mut state = State {
        gradient: at.clone(),
        at,
        energy: 0.0,
        thrust: 0.0,
        clear: false,
    };
    springs.measure(&mut state);
    let mut trial = state.clone();
    let mut history: VecDeque<Secant> = VecDeque::new();
    let mut direction = Vec::new();
    let mut checkpoint = state.energy;
    for step in 1..=SETTINGS.most_steps {
        if !budget.spend(std::mem::take(&mut springs.work).div_ceil(TICKS_PER_UNIT)) || state.clear
        {
            break;
        }
        descent(&state.gradient, &history, &mut direction);
        if !springs.advance(&state, &direction, &mut trial) {
            break;
        }
        let mut secant = if history.len() == SETTINGS.secants {
            history.pop_front()
        } else {
            None
        }
        .unwrap_or_else(|| Secant {
            moved: direction.clone(),
            turned: direction.clone(),
            curvature: 0.0,
        });
        for slot in 0..parts.len() {
            secant.moved[slot] = trial.at[slot] - state.at[slot];
            secant.turned[slot] = trial.gradient[slot] - state.gradient[slot];
        }
        secant.curvature = dot(&secant.moved, &secant.turned);
        if secant.curvature > 1e-9 * dot(&secant.moved, &secant.moved) {
            history.push_back(secant);
        }
        std::mem::swap(&mut state, &mut trial);
        springs.work += (20 * parts.len()) as u64;
        if step % SETTINGS.steps_per_checkpoint == 0 {
            if state.energy > stalled_ratio * checkpoint {
                break;
            }
            checkpoint = state.energy;
        }
    }
    Rest {
        start: Start {
            at: state.at,
            length,
        },
        thrust: state.thrust,
        energy: state.energy,
        clear: state.clear,
    }
}

impl Springs<'_> {
    /// Backtracks along `direction` until the energy falls enough.
    fn advance(&mut self, state: &State, direction: &[Point], trial: &mut State) -> bool {
        let slope = dot(direction, &state.gradient);
        let longest = direction
            .iter()
            .fold(0.0, |longest, step| greater(longest, step.dot(*step)))
            .sqrt();
        let mut length = (SETTINGS.longest_step * self.skin / longest).min(1.0);
        for _ in 0..if slope < 0.0 {
            SETTINGS.most_backtracks
        } else {
            0
        } {
            trial
                .at
                .iter_mut()
                .zip(&state.at)
                .zip(direction)
                .for_each(|((to, &from), &step)| *to = from + step * length);
            self.measure(trial);
            if trial.clear
                || trial.energy <= state.energy + SETTINGS.sufficient_decrease * length * slope
            {
                return true;
            }
            length *= SETTINGS.backtrack_ratio;
        }
        false
    }

    fn measure(&mut self, state: &mut State) {
        let strayed = |(at, anchor): (&Point, &Point)| {
            greater((at.x - anchor.x).abs(), (at.y - anchor.y).abs()) > self.skin
        };
        if self.anchors.is_empty() || state.at.iter().zip(&self.anchors).any(strayed) {
            self.find_contacts(&state.at);
        }
        let layout = self.layout;
        let (mut energy, mut deepest, mut moment) = (0.0, 0.0, Point::ZERO);
        state.thrust = 0.0;
        for ((&part, &at), gradient) in self.parts.iter().zip(&state.at).zip(&mut state.gradient) {
            let pose = layout.pose(part);
            let below = Point::both(self.margin) - at;
            let above = at - (self.room - pose.rotation.bounds.size()).max(Point::ZERO)
                + Point::both(self.margin);
            let depth = below.max(above);
            deepest = greater(deepest, greater(depth.x, depth.y) - self.margin);
            let (below, above) = (below.max(Point::ZERO), above.max(Point::ZERO));
            energy += below.dot(below) + above.dot(above);
            state.thrust += above.x + below.x;
            *gradient = (above - below) * 2.0;
            moment += (at + pose.centre - layout.instance.target_in_room()) * pose.weight;
        }
        for contact in &self.contacts {
            let (polygon, offset) = (
                &self.sides[contact.sides.clone()],
                state.at[contact.moving] - state.at[contact.fixed],
            );
            let depth = sides::depth(polygon, offset);
            if depth > -self.margin {
                let normal = sides::way_out(polygon, offset, depth);
                deepest = greater(deepest, depth);
                let squeeze = depth + self.margin;
                energy += squeeze * squeeze;
                state.gradient[contact.moving] += normal * (-2.0 * squeeze);
                state.gradient[contact.fixed] += normal * (2.0 * squeeze);
            }
        }
        let weight = layout.bins[self.bin].weight;
        let lean = moment * (1.0 / weight);
        // Aims a little inside the leeway, for the same reason as the margin.
        let beyond = lean.length() - SETTINGS.aim * layout.leeway;
        if beyond > 0.0 {
            let stiffness = self.parts.len() as f64;
            energy += stiffness * beyond * beyond;
            let force = lean.unit() * (2.0 * stiffness * beyond / weight);
            self.parts
                .iter()
                .zip(&mut state.gradient)
                .for_each(|(&part, gradient)| *gradient += force * layout.pose(part).weight);
        }
        state.energy = energy;
        state.clear = deepest <= layout.noise / 4.0 && lean.length() < 0.999 * layout.leeway;
        self.work += (10 * self.parts.len() + 2 * self.side_count) as u64;
    }

    fn find_contacts(&mut self, at: &[Point]) {
        let (layout, gap) = (self.layout, self.layout.instance.gap);
        let reach = 2.0 * self.skin + self.margin;
        at.clone_into(&mut self.anchors);
        self.sides.clear();
        self.side_count = 0;
        let mut planes = Vec::new();
        self.contacts.clear();
        let mut boxes: Vec<(Rect, usize)> = self
            .parts
            .iter()
            .enumerate()
            .map(|(slot, &part)| (layout.pose(part).bounds.moved(at[slot]), slot))
            .collect();
        boxes.sort_by(|a, b| a.0.low.x.total_cmp(&b.0.low.x));
        let mut tests = 10 * boxes.len();
        for (rank, &(bounds, moving)) in boxes.iter().enumerate() {
            let bounds = bounds.grown(reach + gap);
            for &(other, fixed) in boxes[rank + 1..]
                .iter()
                .take_while(|other| other.0.low.x < bounds.high.x)
            {
                tests += 1;
                if !other.meets(bounds) {
                    continue;
                }
                let (offset, pieces) = (
                    at[moving] - at[fixed],
                    &layout.pose(self.parts[fixed]).pieces,
                );
                for piece in &layout.pose(self.parts[moving]).pieces {
                    let near = piece.bounds.moved(offset).grown(reach + gap);
                    tests += pieces.len();
                    for other in pieces.iter().filter(|other| other.bounds.meets(near)) {
                        other.no_fit(Point::ZERO, piece, gap, &mut planes);
                        tests += 3 * planes.len();
                        if no_fit::depth(&planes, offset) > -SETTINGS.contact_reach * reach {
                            self.side_count += planes.len();
                            self.contacts.push(Contact {
                                moving,
                                fixed,
                                sides: sides::pack(&planes, &mut self.sides),
                            });
                        }
                    }
                }
            }
        }
        self.work += 2 * tests as u64;
    }
}

fn dot(a: &[Point], b: &[Point]) -> f64 {
    let mut sum = 0.0;
    for slot in 0..a.len().min(b.len()) {
        sum += a[slot].dot(b[slot]);
    }
    sum
}

/// The two-loop recursion of L-BFGS.
fn descent(gradient: &[Point], history: &VecDeque<Secant>, direction: &mut Vec<Point>) {
    let add = |direction: &mut [Point], other: &[Point], factor: f64| {
        for slot in 0..direction.len().min(other.len()) {
            direction[slot] += other[slot] * factor;
        }
    };
    direction.clear();
    direction.extend(gradient.iter().map(|&slope| -slope));
    let mut shares = [0.0; SETTINGS.secants];
    for (secant, share) in history.iter().zip(&mut shares).rev() {
        *share = dot(&secant.moved, direction) / secant.curvature;
        add(direction, &secant.turned, -*share);
    }
    let scale = history.back().map_or(SETTINGS.first_step, |last| {
        last.curvature / dot(&last.turned, &last.turned)
    });
    direction.iter_mut().for_each(|step| *step = *step * scale);
    for (secant, share) in history.iter().zip(shares) {
        let correction = share - dot(&secant.turned, direction) / secant.curvature;
        add(direction, &secant.moved, correction);
    }
}
