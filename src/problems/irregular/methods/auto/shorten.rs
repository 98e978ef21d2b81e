//! Shortens a roll, or the length used in the last bin.
//!
//! The bin is cut shorter than the best plan needs, and the search removes the overlap that results. It need not get
//! all the way: the springs tell how much longer each promising layout would have to be, and any layout that beats
//! the best plan is taken. It is then squeezed until it jams.

use super::Incumbent;
use super::fewer_bins::roomy_group;
use super::layout::{Layout, Spot};
use super::obstacles::Obstacles;
use super::packing::{Bins, area, event, reach};
use super::relax::{Start, relax};
use super::separate::Separator;
use super::settings::{SETTINGS, Shortening};
use crate::problems::irregular::geometry::{Point, Rect};
use crate::problems::irregular::methods::events::{Change, Phase};
use crate::search::Budget;

pub fn search(
    incumbent: &mut Incumbent,
    separator: &mut Separator,
    settings: &Shortening,
    budget: &Budget,
) {
    let (instance, poses) = (incumbent.instance, separator.poses);
    let mut layout = Layout::new(instance, poses, &incumbent.bins[incumbent.bins.len() - 1..]);
    if squeeze(&mut layout, settings.least_gain, budget) {
        keep(incumbent, separator, &[incumbent.bins.len() - 1], &layout);
    }
    let longest_attempt =
        (budget.work_left() as f64 * SETTINGS.attempt_share) as u64 + SETTINGS.shortest_attempt;
    let (mut boldness, mut failed) = (1.0, None::<Bins>);
    while !incumbent.is_shortest() && budget.spend(1 + instance.copies() as u64 / 10) {
        let group = group(incumbent, separator);
        // Going back to the best plan each time would keep the search near it.
        let walks_on =
            group.len() == incumbent.bins.len() && separator.rng.chance(settings.walk_on_chance);
        let members = (failed.take().filter(|_| walks_on)).unwrap_or_else(|| {
            group
                .iter()
                .map(|&bin| incumbent.bins[bin].clone())
                .collect()
        });
        let mut layout = Layout::new(instance, poses, &members);
        let [first, last] = settings.cuts;
        let cut = boldness * first * libm::pow(last / first, budget.fraction_used());
        // A lone bin cannot be shorter than any of its parts.
        let longest_part = match group.len() {
            1 => poses.shortest(&members[0]),
            _ => 0.0,
        };
        let best = incumbent.length();
        let length = (best * (1.0 - cut))
            .max(incumbent.least_length())
            .max(longest_part);
        if length >= best - instance.tolerance && incumbent.bins.len() == 1 {
            return;
        }
        cut_to(&mut layout, length, separator);
        layout.ceiling = (best * (1.0 - settings.least_gain)).max(length);
        (separator.tracer).step(|| layout.event(Change::Cut(length + 2.0 * instance.margin)));

        let parts = layout.spots.len().min(SETTINGS.most_together) as f64;
        let effort = SETTINGS.shorten_effort * poses.intricacy() * parts;
        let start = budget.work_done();
        let attempt = budget.capped((effort as u64).min(longest_attempt));
        if separator.separate(&mut layout, &attempt) {
            let is_easy = ((budget.work_done() - start) as f64) < SETTINGS.easy_share * effort;
            boldness = match is_easy {
                true => (boldness * SETTINGS.boldness_growth).min(SETTINGS.boldest),
                false => boldness.min(1.0),
            };
            squeeze(&mut layout, settings.least_gain, budget);
            keep(incumbent, separator, &group, &layout);
        } else {
            boldness =
                (boldness.min(1.0) * SETTINGS.boldness_after_failure).max(SETTINGS.least_bold);
            layout.restore(&separator.fallback);
            failed = Some(layout.packing());
        }
    }
}

/// Slides each part of the last bin left until it touches, which takes out the springs' margins.
pub fn settle(incumbent: &mut Incumbent, separator: &Separator, budget: &Budget) {
    let last = incumbent.bins.len() - 1;
    let mut layout = Layout::new(incumbent.instance, separator.poses, &incumbent.bins[last..]);
    let mut parts: Vec<usize> = (0..layout.spots.len()).collect();
    parts.sort_by(|&a, &b| layout.spots[a].at.x.total_cmp(&layout.spots[b].at.x));
    let mut obstacles = Obstacles::default();
    for &part in parts
        .iter()
        .cycle()
        .take(SETTINGS.settling_passes * parts.len())
    {
        let mut spot = layout.spots[part];
        let play = spot.at.x.min(layout.girth);
        layout.work += obstacles.gather(
            &layout,
            part,
            spot,
            Rect::new(spot.at - Point::new(play, 0.0), spot.at),
        );
        spot.at.x -= obstacles
            .clearance(spot.at, Point::new(-1.0, 0.0))
            .min(play);
        layout.put(part, spot);
        if !layout.charge(budget) {
            break;
        }
    }
    keep(incumbent, separator, &[last], &layout);
}

/// The last bin, after those that may take its parts.
fn group(incumbent: &Incumbent, separator: &mut Separator) -> Vec<usize> {
    let (instance, last) = (incumbent.instance, incumbent.bins.len() - 1);
    if last == 0 || instance.copies() <= SETTINGS.most_together {
        return (0..=last).collect();
    }
    let others = &incumbent.bins[..last];
    let areas: Vec<f64> = others.iter().map(|bin| area(instance, bin)).collect();
    let mut group = roomy_group(others, &areas, separator);
    group.push(last);
    group
}

fn keep(incumbent: &mut Incumbent, separator: &Separator, group: &[usize], layout: &Layout) {
    let mut bins = incumbent.bins.clone();
    for (&bin, contents) in group.iter().zip(layout.packing()) {
        bins[bin] = contents;
    }
    if incumbent.keep(bins) {
        let length = incumbent.length() + 2.0 * incumbent.instance.margin;
        (separator.tracer).milestone(|| {
            event(
                incumbent.instance,
                Phase::Shortened(length),
                &incumbent.bins,
            )
        });
    }
}

/// Pushes in the parts beyond a random line, so that the overlap is in one place. A part that is now too long turns, or
/// goes to another bin.
fn cut_to(layout: &mut Layout, length: f64, separator: &mut Separator) {
    let (bin, poses) = (layout.bins.len() - 1, layout.poses);
    let used = reach(&layout.packing()[bin]).max(length);
    let line = separator.rng.unit() * used;
    layout.bins[bin].length = length;
    let mut moves = Vec::new();
    for &part in &layout.bins[bin].parts {
        let (mut spot, pose) = (layout.spots[part], layout.pose(part));
        if spot.at.x + pose.centre.x > line {
            spot.at.x -= used - length;
        }
        if !layout.holds(spot.pose, bin) {
            match poses.of_item[pose.item]
                .clone()
                .find(|&pose| layout.holds(pose, bin))
            {
                Some(pose) => spot.pose = pose,
                None => spot.bin = separator.rng.below(bin),
            }
        }
        let at = layout.room(spot.pose, spot.bin).nearest(spot.at);
        moves.push((part, Spot { at, ..spot }));
    }
    layout.put_all(moves);
    layout.relink_all();
}

/// Shortens the last bin by the springs alone, in ever smaller steps, and says whether it gained.
fn squeeze(layout: &mut Layout, least_gain: f64, budget: &Budget) -> bool {
    let bin = layout.bins.len() - 1;
    let longest_part = (layout.bins[bin].parts.iter())
        .map(|&part| layout.pose(part).rotation.bounds.size().x)
        .fold(0.0, f64::max);
    let (mut step, mut has_gained) = (SETTINGS.first_squeeze, false);
    let mut used = reach(&layout.packing()[bin]);
    while step >= least_gain && used * (1.0 - least_gain) > longest_part && budget.spend(1) {
        let length = (used * (1.0 - step)).max(longest_part);
        let start = Start::of(layout, bin).stretched(layout, bin, used, length);
        let rest = relax(layout, bin, start, SETTINGS.squeeze_stalled_ratio, budget);
        if rest.clear {
            layout.bins[bin].length = length;
            layout.put_all(rest.spots(layout, bin));
            (used, step, has_gained) = (length, step * SETTINGS.squeeze_growth, true);
        } else {
            step *= SETTINGS.squeeze_decay;
        }
    }
    has_gained
}
