//! What an outline is that lies on another: a hole, a mark or a further part.
//!
//! A false hole lets a part be nested on solid plate, so in doubt an outline of another layer is a mark.

use super::layers::Layers;
use super::nest::{self, Ring};
use super::{Stroke, distance};
use std::collections::BTreeSet;

/// A drilled hole takes up no more than this share of its part, and a counterbore no more than that.
const LARGEST_DRILLED: f64 = 0.3;
const LARGEST_COUNTERBORE: f64 = 0.1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Part,
    /// A part that is drawn inside or across another.
    PartOnPart,
    /// Of this part.
    Hole(usize),
    /// A circle of another layer in this part, which was taken for a hole.
    Drilled(usize),
    Mark,
    /// The wider of two circles about one centre.
    Counterbore,
}

/// What each outline is. `rings` are the outlines, flattened to `slack`.
pub fn kinds(outlines: &[Stroke], rings: &[Ring], layers: &Layers, slack: f64) -> Vec<Kind> {
    let area = |ring: usize| rings[ring].area.abs();
    let is_mixed = outlines
        .iter()
        .any(|outline| outline.layer != outlines[0].layer);
    let nesting = nest::hosts(rings, slack, is_mixed);
    let parents: BTreeSet<usize> = nesting.iter().filter_map(|pair| pair.1).collect();
    let inner: BTreeSet<usize> = nesting
        .iter()
        .filter_map(|&(ring, parent)| parent.map(|_| ring))
        .collect();
    let is_plain_circle = |ring: usize| outlines[ring].is_circle() && !parents.contains(&ring);
    // Holes often have a layer of their own, which then holds nothing but small circles.
    let not_drilled: BTreeSet<usize> = (nesting.iter())
        .filter(|&&(ring, parent)| {
            let is_small = |parent: usize| {
                // The bore of a counterbore is nearly as wide as that.
                area(ring) <= LARGEST_DRILLED * area(parent)
                    || inner.contains(&parent) && outlines[parent].is_circle()
            };
            let fits =
                |parent: usize| is_small(parent) && rings[parent].covers(&rings[ring], slack);
            !(is_plain_circle(ring) && outlines[ring].fill.is_none() && parent.is_none_or(fits))
        })
        .map(|&(ring, _)| outlines[ring].layer)
        .collect();

    let mut kinds = vec![Kind::Part; rings.len()];
    // The nearest outline around each that is cut, or itself if it is.
    let mut cut: Vec<usize> = (0..rings.len()).collect();
    for (ring, parent) in nesting {
        let Some(host) = parent.map(|parent| cut[parent]) else {
            continue;
        };
        let (own, other) = (&outlines[ring], &outlines[host]);
        let is_inside = rings[host].covers(&rings[ring], slack);
        let is_foreign = own.layer != other.layer;
        let is_guess = is_foreign && layers[own.layer].is_open_to_guess();
        kinds[ring] = match kinds[host] {
            _ if rings[host].repeats(&rings[ring], slack) => {
                cut[ring] = host;
                if is_guess {
                    Kind::Mark
                } else if own.shape == other.shape {
                    // Grouping reports an outline that is drawn twice.
                    Kind::Part
                } else {
                    Kind::PartOnPart
                }
            }
            Kind::Hole(part) | Kind::Drilled(part) => {
                let centres = [ring, host].map(|ring| rings[ring].extent.centre());
                let is_bore = own.shape.is_none()
                    && is_plain_circle(ring)
                    && other.is_circle()
                    && !layers[other.layer].is_chosen
                    && distance(centres[0], centres[1]) <= 2.0 * slack
                    && area(host) <= LARGEST_COUNTERBORE * area(part);
                if is_bore {
                    (kinds[host], cut[host]) = (Kind::Counterbore, part);
                    Kind::Hole(part)
                } else if is_guess && !is_inside {
                    Kind::Mark
                } else if own.shape.is_some() && own.shape == other.shape {
                    Kind::Part
                } else {
                    Kind::PartOnPart
                }
            }
            _ if is_guess && not_drilled.contains(&own.layer) => Kind::Mark,
            _ if !is_inside => Kind::PartOnPart,
            _ if is_guess => Kind::Drilled(host),
            _ if is_foreign || own.shape.is_none() || own.shape == other.shape => Kind::Hole(host),
            _ => Kind::PartOnPart,
        };
        if kinds[ring] == Kind::Mark {
            cut[ring] = host;
        }
    }
    kinds
}
