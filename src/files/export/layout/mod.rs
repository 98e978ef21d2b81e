//! A layout for a cutter, at true scale: each part's own lines and curves, moved into place.
//!
//! One file holds the sheets side by side, each on layers of its own, or else one sheet at the origin. Every line also
//! says which part it belongs to and how that was placed, so the file reads back to the same parts.

pub mod dxf;
pub mod svg;

use super::Format;
use crate::document::Error;
use crate::files::units::Unit;
use crate::show::path::Contour;
use crate::show::scene::{Extent, Point};
use crate::show::{Outlines, Part, PlacedPart};
use std::collections::BTreeSet;
use std::io::{Cursor, Write};

pub const BIN_LAYER: &str = "ESTIVA-BINS";
/// For lines that had no layer.
pub const CUT_LAYER: &str = "PARTS";
pub const MARK_LAYER: &str = "MARKS";
/// The space between bins, as a share of their length.
const BETWEEN_BINS: f64 = 0.1;
/// A vertex takes about 55 bytes, and the file is made in memory, also in a browser.
const MOST_VERTICES: u64 = 5_000_000;

/// What a file says of each line, as the bits of one number.
pub mod flags {
    pub const MIRRORED: u16 = 1;
    pub const MARK: u16 = 2;
    pub const ANY_ANGLE: u16 = 4;
    pub const MAY_MIRROR: u16 = 8;
    pub const CLOSED: u16 = 16;
    pub const FILLED: u16 = 32;
}

/// What one file shows.
struct Layout<'a> {
    parts: &'a [Part],
    sheets: Vec<Sheet<'a>>,
    unit: Option<Unit>,
}

struct Sheet<'a> {
    /// From 1.
    number: usize,
    extent: Extent,
    /// In the order of cutting, each with its number in the plan.
    copies: Vec<(usize, &'a PlacedPart)>,
}

impl<'a> Layout<'a> {
    fn new(outlines: &'a Outlines, unit: Option<&str>, only: Option<usize>) -> Self {
        let ([length, width], parts) = (outlines.bin, &outlines.parts);
        let mut copies = Vec::from_iter(
            (1..)
                .zip(&outlines.placements)
                .filter(|(_, copy)| only.is_none_or(|bin| bin == copy.bin)),
        );
        // A part in a hole is cut while the material around it still holds.
        let frames: Vec<u64> = parts.iter().map(frame_size).collect();
        copies.sort_by_key(|(_, copy)| (copy.bin, frames[copy.part]));
        let sheet = |(copies, rank): (&[(usize, &'a PlacedPart)], u32)| Sheet {
            number: copies[0].1.bin + 1,
            extent: Extent::new(
                f64::from(rank) * length * (1.0 + BETWEEN_BINS),
                0.0,
                length,
                width,
            ),
            copies: copies.to_vec(),
        };
        Self {
            parts,
            sheets: copies
                .chunk_by(|a, b| a.1.bin == b.1.bin)
                .zip(0..)
                .map(sheet)
                .collect(),
            unit: unit.and_then(Unit::of_length),
        }
    }

    /// A copy's lines where they lie in the file.
    fn contours(&self, sheet: &Sheet, copy: &PlacedPart) -> Vec<Contour> {
        let ([x, y], (sin, cos)) = (copy.at, libm::sincos(copy.degrees.to_radians()));
        let sign = if copy.mirrored { -1.0 } else { 1.0 };
        let place = |[across, up]: Point| {
            [
                sheet.extent.x + x + sign * across * cos - up * sin,
                y + sign * across * sin + up * cos,
            ]
        };
        let moved = |contour: &Contour| Contour {
            path: contour.path.mapped(&place, sign),
            layer: contour.layer.clone(),
            colour: contour.colour.clone(),
            ..*contour
        };
        self.parts[copy.part].contours.iter().map(moved).collect()
    }

    fn flags(&self, copy: &PlacedPart) -> u16 {
        let part = &self.parts[copy.part];
        u16::from(copy.mirrored) * flags::MIRRORED
            + u16::from(part.turns_freely) * flags::ANY_ANGLE
            + u16::from(part.may_mirror) * flags::MAY_MIRROR
    }
}

/// Grows with the box of a part that has holes, and is 0 for any other.
fn frame_size(part: &Part) -> u64 {
    let cuts = || part.contours.iter().filter(|contour| !contour.is_mark);
    let extent = || Extent::around(cuts().flat_map(|contour| contour.path.samples()));
    (cuts().nth(1).map(|_| extent())).map_or(0, |extent| (extent.width * extent.height).to_bits())
}

fn layer_of(contour: &Contour) -> &str {
    match (contour.layer.as_str(), contour.is_mark) {
        ("", false) => CUT_LAYER,
        ("", true) => MARK_LAYER,
        (layer, _) => layer,
    }
}

/// The colour of a `#00ff00`.
fn rgb(colour: &str) -> Option<u32> {
    let digits = colour
        .strip_prefix('#')
        .filter(|digits| digits.len() == 6)?;
    u32::from_str_radix(digits, 16).ok()
}

/// Refuses parts of which a whole plan would be too large to write.
pub fn accept_layout(outlines: &Outlines) -> Result<(), Error> {
    let copies = |part: &Part| vertices(part) * part.quantity as u64;
    within_limit(outlines.parts.iter().map(copies).sum())
}

fn vertices(part: &Part) -> u64 {
    part.contours
        .iter()
        .map(|contour| contour.path.size() as u64)
        .sum()
}

fn within_limit(vertices: u64) -> Result<(), Error> {
    if vertices <= MOST_VERTICES {
        return Ok(());
    }
    Err(Error::whole(text!(
        "the layout would have {vertices} vertices, past the limit of 5,000,000: split the job, or draw the curves with fewer points",
        "o arranjo teria {vertices} vértices, acima do limite de 5.000.000: divida o trabalho, ou aproxime as curvas com menos pontos"
    )))
}

/// As DXF if that is the format, and else as SVG. `only` is one bin, counted from 0.
pub fn export_layout(
    outlines: &Outlines,
    unit: Option<&str>,
    format: Format,
    only: Option<usize>,
) -> Result<Vec<u8>, Error> {
    if only.is_none() {
        accept_plan(outlines)?;
    }
    let layout = Layout::new(outlines, unit, only);
    Ok(match format {
        Format::Dxf => dxf::write(&layout),
        _ => svg::write(&layout),
    }
    .into_bytes())
}

fn accept_plan(outlines: &Outlines) -> Result<(), Error> {
    let sizes: Vec<u64> = outlines.parts.iter().map(vertices).collect();
    within_limit(
        outlines
            .placements
            .iter()
            .map(|copy| sizes[copy.part])
            .sum(),
    )
}

/// A file for each sheet, with the sheet's number from 1.
pub fn export_sheets(
    outlines: &Outlines,
    unit: Option<&str>,
    format: Format,
) -> Result<Vec<(usize, Vec<u8>)>, Error> {
    accept_plan(outlines)?;
    let bins = BTreeSet::from_iter(outlines.placements.iter().map(|copy| copy.bin));
    let file = |bin| Ok((bin + 1, export_layout(outlines, unit, format, Some(bin))?));
    bins.into_iter().map(file).collect()
}

/// Files, each with its name, as one ZIP archive.
pub fn archive(files: impl Iterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let write = || {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            archive.start_file(name, zip::write::SimpleFileOptions::default())?;
            archive.write_all(&bytes)?;
        }
        archive.finish()
    };
    write()
        .expect("writing to memory does not fail")
        .into_inner()
}
