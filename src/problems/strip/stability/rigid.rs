//! The `rigid` rule: contact forces that only push must balance every body, when full and after each stop.
//!
//! Three tests run, each only where the one before cannot tell:
//! 1. *Footings*, exact and for all stops at once. A body's footing is the range of x from which any load can
//!    be carried to the ground. If each centre lies over its own footing, each weight has its own way down,
//!    whatever else is aboard.
//! 2. One *pass* from the top down, which shares each body's load among its supports.
//! 3. An LP, on the group of bodies around one that the pass could not balance.

use super::equilibrium::Equilibrium;
use super::stack::Contact;
use super::{Balance, Body, Fall, Force, Stack, Undecided};
use crate::search::Budget;

/// Rounding may move a loaded body's centre by this share of its width.
const TOLERANCE: f64 = 1e-12;

/// A closed range of x.
type Span = (i64, i64);

struct Footings(Vec<Option<Span>>);

impl Footings {
    /// A load between two points that can each bear anything is shared between them, so a footing is a hull.
    fn of(stack: &Stack) -> Self {
        let mut footings = Self(vec![None; stack.bodies.len()]);
        for body in (0..stack.bodies.len()).rev() {
            let safe = stack
                .supports(body)
                .iter()
                .filter_map(|contact| footings.safe_part(contact));
            footings.0[body] = safe.reduce(|first, last| (first.0, last.1));
        }
        footings
    }

    fn safe_part(&self, contact: &Contact) -> Option<Span> {
        let (from, to) = contact
            .lower
            .map_or(Some((contact.left, contact.right)), |lower| self.0[lower])?;
        Some((from.max(contact.left), to.min(contact.right))).filter(|(from, to)| from <= to)
    }

    /// Whether the body needs a counterweight, on itself or somewhere beneath.
    fn leans(&self, stack: &Stack, body: usize) -> bool {
        let Body { left, right, .. } = stack.bodies[body];
        self.0[body].is_none_or(|(from, to)| !(2 * from..=2 * to).contains(&(left + right)))
    }

    /// The groups that can fall. A body is as good as ground if it and all beneath it bear any load on any contact.
    fn doubtful_groups(&self, stack: &Stack) -> Vec<Vec<usize>> {
        let leaning: Vec<usize> = (0..stack.bodies.len())
            .filter(|&body| self.leans(stack, body))
            .collect();
        if leaning.is_empty() {
            return Vec::new();
        }
        let overhung = stack
            .contacts
            .iter()
            .filter(|contact| self.safe_part(contact) != Some((contact.left, contact.right)));
        let weak: Vec<usize> = overhung
            .filter_map(|contact| contact.lower)
            .chain(leaning)
            .collect();
        let loose = stack.with_all_above(&weak);
        let mut groups = stack.groups(|body| loose.binary_search(&body).is_ok());
        groups.retain(|group| group.iter().any(|&body| self.leans(stack, body)));
        groups
    }
}

pub fn first_fall(stack: &Stack, budget: &Budget) -> Result<Option<Fall>, Undecided> {
    let mut first: Option<Fall> = None;
    let mut undecided = false;
    for group in Footings::of(stack).doubtful_groups(stack) {
        match first_fall_of_group(&stack.part(&group), budget) {
            Err(Undecided) => undecided = true,
            Ok(None) => {}
            Ok(Some(fall)) => match &mut first {
                Some(known) if known.delivered == fall.delivered => known.ids.extend(fall.ids),
                Some(known) if known.delivered < fall.delivered => {}
                _ => first = Some(fall),
            },
        }
    }
    if undecided && first.is_none() {
        Err(Undecided)
    } else {
        Ok(first)
    }
}

fn first_fall_of_group(group: &Stack, budget: &Budget) -> Result<Option<Fall>, Undecided> {
    for delivered in group.stages() {
        if !budget.spend(1 + group.bodies.len() as u64 / 4) {
            return Err(Undecided);
        }
        let aboard = group.after(delivered);
        if let Some(fall) = aboard.fall(delivered, &balance(&aboard, budget)?.falling) {
            return Ok(Some(fall));
        }
    }
    Ok(None)
}

pub fn balance(stack: &Stack, budget: &Budget) -> Result<Balance, Undecided> {
    let footings = Footings::of(stack);
    let mut given = vec![None; stack.contacts.len()];
    let (balance, unsure) = pass_down(stack, &footings, &given);
    if unsure.is_empty() || !balance.falling.is_empty() {
        return Ok(balance);
    }
    let mut falling = Vec::new();
    for group in footings.doubtful_groups(stack) {
        if group.iter().any(|body| unsure.binary_search(body).is_ok()) {
            let solved = Equilibrium::balance(&stack.part(&group), budget)?;
            let contacts = group.iter().flat_map(|&body| stack.under(body));
            contacts
                .zip(solved.forces)
                .for_each(|(contact, force)| given[contact] = Some(force));
            falling.extend(solved.falling.iter().map(|&member| group[member]));
        }
    }
    Ok(Balance {
        falling,
        ..pass_down(stack, &footings, &given).0
    })
}

/// What presses on a body from above.
#[derive(Clone, Copy, Default)]
struct LoadAbove {
    force: f64,
    /// About the body's centre.
    moment: f64,
    /// Whether some body above could have shared its load in another way.
    chosen: bool,
}

/// The forces, with the bodies that surely fall, and then those that another sharing might save.
fn pass_down(stack: &Stack, footings: &Footings, given: &[Option<Force>]) -> (Balance, Vec<usize>) {
    let mut forces: Vec<Force> = given
        .iter()
        .map(|force| force.unwrap_or_default())
        .collect();
    let (mut falling, mut unsure) = (Vec::new(), Vec::new());
    let mut loads_above = vec![LoadAbove::default(); stack.bodies.len()];
    for (index, body) in stack.bodies.iter().enumerate() {
        let (above, under, supports) = (
            loads_above[index],
            stack.under(index),
            stack.supports(index),
        );
        let total = body.weight + above.force;
        let load = Force {
            size: total,
            offset: body.width() / 2.0 + above.moment / total,
        };
        let margin = if above.force > 0.0 {
            TOLERANCE * body.width()
        } else {
            0.0
        };
        let shares = &mut forces[under.clone()];
        let balanced = given[under].iter().any(Option::is_some)
            || share(
                body,
                load,
                margin,
                supports,
                |contact| footings.safe_part(contact),
                shares,
            )
            || share(
                body,
                load,
                margin,
                supports,
                |contact| Some((contact.left, contact.right)),
                shares,
            );
        match (balanced, above.chosen && !supports.is_empty()) {
            (true, _) => {}
            (false, true) => unsure.push(index),
            (false, false) => falling.push(index),
        }
        for (contact, force) in supports.iter().zip(shares) {
            if let Some(lower) = contact.lower {
                let bearer = &stack.bodies[lower];
                loads_above[lower].force += force.size;
                loads_above[lower].moment +=
                    force.size * (bearer.local(contact.left) + force.offset - bearer.width() / 2.0);
                loads_above[lower].chosen |= above.chosen || supports.len() > 1 || !balanced;
            }
        }
    }
    (Balance { forces, falling }, unsure)
}

/// Spreads a load over the usable parts of a body's contacts, if they reach under it: evenly, but for as much
/// at the outermost point as the moment needs.
fn share(
    body: &Body,
    load: Force,
    margin: f64,
    supports: &[Contact],
    usable: impl Fn(&Contact) -> Option<Span>,
    shares: &mut [Force],
) -> bool {
    let parts = || {
        let local = |(number, contact)| {
            usable(contact).map(|(from, to)| (number, body.local(from), body.local(to)))
        };
        supports.iter().enumerate().filter_map(local)
    };
    let (Some(first), Some(last)) = (parts().next(), parts().next_back()) else {
        return false;
    };
    if load.offset < first.1 - margin || load.offset > last.2 + margin {
        return false;
    }
    // A part may be a single point, which still takes a share.
    let stiffness = |from: f64, to: f64| to - from + 1e-6 * body.width();
    let all: f64 = parts().map(|(_, from, to)| stiffness(from, to)).sum();
    let middle = parts()
        .map(|(_, from, to)| stiffness(from, to) * (from + to) / 2.0)
        .sum::<f64>()
        / all;
    let (outermost, edge) = if load.offset < middle {
        (first.0, first.1)
    } else {
        (last.0, last.2)
    };
    let at_edge = if edge == middle {
        0.0
    } else {
        ((load.offset - middle) / (edge - middle)).clamp(0.0, 1.0)
    };
    for (number, from, to) in parts() {
        let even = (1.0 - at_edge) * stiffness(from, to) / all;
        let extra = if number == outermost { at_edge } else { 0.0 };
        let centre = (from + to) / 2.0;
        let at = if extra > 0.0 {
            centre + (edge - centre) * extra / (even + extra)
        } else {
            centre
        };
        shares[number] = Force {
            size: load.size * (even + extra),
            offset: at - body.local(supports[number].left),
        };
    }
    true
}
