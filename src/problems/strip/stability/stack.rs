//! Bodies, and the contacts between them.

use super::Fall;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct Body {
    /// The caller's own index.
    pub id: usize,
    pub left: i64,
    pub right: i64,
    pub bottom: i64,
    pub top: i64,
    pub weight: f64,
    pub stop: u32,
}

impl Body {
    pub fn width(&self) -> f64 {
        (self.right - self.left) as f64
    }

    /// How far `x` is from the left edge. Local coordinates stay precise far from the origin.
    pub(super) fn local(&self, x: i64) -> f64 {
        (x - self.left) as f64
    }
}

/// A stretch of positive length where one body lies on another.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub upper: usize,
    /// `None` for the ground, which bears anything.
    pub lower: Option<usize>,
    pub left: i64,
    pub right: i64,
}

impl Contact {
    /// From the left edge of `body`.
    pub(super) fn middle(&self, body: &Body) -> f64 {
        body.local(self.left) + self.length() / 2.0
    }

    pub(super) fn length(&self) -> f64 {
        (self.right - self.left) as f64
    }
}

#[derive(Clone, Debug, Default)]
pub struct Stack {
    /// From the top down, so each body comes before those that bear it.
    pub bodies: Vec<Body>,
    /// By upper body, then from left to right.
    pub contacts: Vec<Contact>,
    /// Where each body's contacts end.
    ends: Vec<usize>,
}

impl Stack {
    /// The bodies must not overlap.
    pub fn new(bodies: impl IntoIterator<Item = Body>) -> Self {
        let mut bodies: Vec<Body> = bodies.into_iter().collect();
        bodies.sort_unstable_by_key(|body| (Reverse(body.bottom), body.left));
        let mut tops: Vec<(i64, i64, usize)> = bodies
            .iter()
            .enumerate()
            .map(|(index, body)| (body.top, body.right, index))
            .collect();
        tops.sort_unstable();
        let (mut contacts, mut ends) = (Vec::new(), Vec::new());
        for (upper, body) in bodies.iter().enumerate() {
            let Body {
                left,
                right,
                bottom,
                ..
            } = *body;
            if bottom <= 0 {
                contacts.push(Contact {
                    upper,
                    lower: None,
                    left,
                    right,
                });
            }
            let first = tops.partition_point(|&(top, end, _)| (top, end) <= (bottom, left));
            let beneath = tops[first..].iter().take_while(|&&(top, _, lower)| {
                top == bottom && bottom > 0 && bodies[lower].left < right
            });
            contacts.extend(beneath.map(|&(_, end, lower)| Contact {
                upper,
                lower: Some(lower),
                left: left.max(bodies[lower].left),
                right: right.min(end),
            }));
            ends.push(contacts.len());
        }
        Self {
            bodies,
            contacts,
            ends,
        }
    }

    /// The indices of the contacts under a body.
    pub fn under(&self, body: usize) -> Range<usize> {
        body.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[body]
    }

    pub fn supports(&self, body: usize) -> &[Contact] {
        &self.contacts[self.under(body)]
    }

    /// Some of the bodies, in ascending order, with all the others turned into ground.
    pub fn part(&self, members: &[usize]) -> Self {
        let mut part = Self::default();
        for (upper, &member) in members.iter().enumerate() {
            part.bodies.push(self.bodies[member]);
            part.contacts
                .extend(self.supports(member).iter().map(|contact| {
                    Contact {
                        upper,
                        lower: contact
                            .lower
                            .and_then(|lower| members.binary_search(&lower).ok()),
                        ..*contact
                    }
                }));
            part.ends.push(part.contacts.len());
        }
        part
    }

    /// What is left once the stops up to `delivered` are served.
    pub fn after(&self, delivered: u32) -> Self {
        let aboard: Vec<usize> = (0..self.bodies.len())
            .filter(|&body| self.bodies[body].stop > delivered)
            .collect();
        self.part(&aboard)
    }

    /// 0, then each stop that leaves something behind.
    pub(super) fn stages(&self) -> BTreeSet<u32> {
        let mut stages: BTreeSet<u32> = self.bodies.iter().map(|body| body.stop).collect();
        stages.pop_last();
        stages.insert(0);
        stages
    }

    /// The chosen bodies in groups that touch no other chosen body, each in ascending order.
    pub(super) fn groups(&self, chosen: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let mut leader: Vec<usize> = (0..self.bodies.len()).collect();
        let find = |leader: &mut [usize], mut body: usize| {
            while leader[body] != body {
                leader[body] = leader[leader[body]];
                body = leader[body];
            }
            body
        };
        for contact in self.contacts.iter().filter(|contact| chosen(contact.upper)) {
            if let Some(lower) = contact.lower.filter(|&lower| chosen(lower)) {
                let joined = find(&mut leader, lower);
                leader[joined] = find(&mut leader, contact.upper);
            }
        }
        let mut groups = vec![Vec::new(); leader.len()];
        for body in (0..leader.len()).filter(|&body| chosen(body)) {
            groups[find(&mut leader, body)].push(body);
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// These bodies and all that lie on them, directly or not, in ascending order.
    pub fn with_all_above(&self, bodies: &[usize]) -> Vec<usize> {
        let mut included = vec![false; self.bodies.len()];
        bodies.iter().for_each(|&body| included[body] = true);
        for contact in self.contacts.iter().rev() {
            included[contact.upper] |= contact.lower.is_some_and(|lower| included[lower]);
        }
        (0..included.len()).filter(|&body| included[body]).collect()
    }

    pub(super) fn fall(&self, delivered: u32, falling: &[usize]) -> Option<Fall> {
        let ids = falling.iter().map(|&body| self.bodies[body].id).collect();
        (!falling.is_empty()).then_some(Fall { delivered, ids })
    }
}
