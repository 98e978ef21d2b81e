//! Outlines as DXF, at true scale, with the bins side by side.
//!
//! It is release 12, which every cutter's software reads: closed polylines and nothing else. Extended
//! data on each names its part and the angle it was turned by, so the file reads back to the same parts.

use crate::document::Error;
use crate::files::units::Unit;
use crate::show::scene::{Extent, Point};
use crate::show::{Outlines, Part};
use std::collections::BTreeSet;
use std::fmt::{Display, Write};

pub const APPLICATION: &str = "ESTIVA";
pub const BIN_LAYER: &str = "ESTIVA-BINS";
const PART_LAYER: &str = "PARTS";
/// The space between bins, as a share of their length.
const BETWEEN_BINS: f64 = 0.1;
/// A text of extended data holds 255 bytes, and one escaped unit takes 7.
const UNITS_IN_TEXT: usize = 36;
/// A vertex takes about 55 bytes, and the file is made in memory, also in a browser.
const MOST_VERTICES: u64 = 5_000_000;

#[derive(Default)]
struct Writer(String);

impl Writer {
    fn pairs(&mut self, pairs: &[(u16, &dyn Display)]) {
        for (code, value) in pairs {
            write!(self.0, "{code:>3}\n{value}\n").expect("writing to a string does not fail");
        }
    }

    fn polyline(
        &mut self,
        layer: &str,
        ring: impl IntoIterator<Item = Point>,
        extended: impl FnOnce(&mut Self),
    ) {
        self.pairs(&[
            (0, &"POLYLINE"),
            (8, &layer),
            (66, &1),
            (10, &0),
            (20, &0),
            (30, &0),
            (70, &1),
        ]);
        extended(self);
        for [x, y] in ring {
            self.pairs(&[(0, &"VERTEX"), (8, &layer), (10, &x), (20, &y)]);
        }
        self.pairs(&[(0, &"SEQEND"), (8, &layer)]);
    }

    fn head(&mut self, unit: Option<Unit>) {
        let code = unit.and_then(|unit| unit.dxf).unwrap_or(0);
        self.pairs(&[
            (0, &"SECTION"),
            (2, &"HEADER"),
            (9, &"$ACADVER"),
            (1, &"AC1009"),
            (9, &"$INSUNITS"),
            (70, &code),
            (0, &"ENDSEC"),
        ]);
        self.pairs(&[
            (0, &"SECTION"),
            (2, &"TABLES"),
            (0, &"TABLE"),
            (2, &"APPID"),
            (70, &1),
            (0, &"APPID"),
            (2, &APPLICATION),
            (70, &0),
        ]);
        self.pairs(&[
            (0, &"ENDTAB"),
            (0, &"ENDSEC"),
            (0, &"SECTION"),
            (2, &"ENTITIES"),
        ]);
    }
}

/// Refuses parts of which a whole plan would be too large to write.
pub fn accept_dxf(outlines: &Outlines) -> Result<(), Error> {
    let copies = |part: &Part| vertices(part) * part.quantity as u64;
    within_limit(outlines.parts.iter().map(copies).sum())
}

fn vertices(part: &Part) -> u64 {
    part.rings.iter().map(|ring| ring.len() as u64).sum()
}

fn within_limit(vertices: u64) -> Result<(), Error> {
    if vertices <= MOST_VERTICES {
        return Ok(());
    }
    Err(Error::whole(text!(
        "the DXF would have {vertices} vertices, past the limit of 5,000,000: split the job, or draw the curves with fewer points",
        "o DXF teria {vertices} vértices, acima do limite de 5.000.000: divida o trabalho, ou aproxime as curvas com menos pontos"
    )))
}

pub fn export_dxf(outlines: &Outlines, unit: Option<&str>) -> Result<Vec<u8>, Error> {
    let Outlines {
        bin: [length, width],
        parts,
        placements,
    } = outlines;
    within_limit(
        placements
            .iter()
            .map(|copy| vertices(&parts[copy.part]))
            .sum(),
    )?;
    let left = |bin: usize| bin as f64 * length * (1.0 + BETWEEN_BINS);

    let mut dxf = Writer::default();
    dxf.head(unit.and_then(Unit::of_length));
    for bin in BTreeSet::from_iter(placements.iter().map(|copy| copy.bin)) {
        let corners = Extent::new(left(bin), 0.0, *length, *width).corners();
        dxf.polyline(BIN_LAYER, corners, |_| {});
    }
    for (copy, number) in placements.iter().zip(1_u32..) {
        let (part, [x, y]) = (&parts[copy.part], [copy.at[0] + left(copy.bin), copy.at[1]]);
        let (sin, cos) = libm::sincos(copy.degrees.to_radians());
        // Nine places drop the noise of a quarter turn, and nothing of a size.
        let place = |&[across, up]: &Point| {
            [x + across * cos - up * sin, y + across * sin + up * cos]
                .map(|value| (value * 1e9).round() / 1e9 + 0.0)
        };
        let name: Vec<u16> = part.name.encode_utf16().collect();
        for ring in &part.rings {
            dxf.polyline(PART_LAYER, ring.iter().map(place), |dxf| {
                dxf.pairs(&[(1001, &APPLICATION), (1071, &number), (1040, &copy.degrees)]);
                for units in name.chunks(UNITS_IN_TEXT) {
                    dxf.pairs(&[(1000, &escape(units))]);
                }
            });
        }
    }
    dxf.pairs(&[(0, &"ENDSEC"), (0, &"EOF")]);
    Ok(dxf.0.into_bytes())
}

fn escape(units: &[u16]) -> String {
    let plain = |unit: u16| {
        u8::try_from(unit)
            .ok()
            .filter(|byte| byte.is_ascii_graphic() && !b"\\^".contains(byte))
    };
    units
        .iter()
        .map(|&unit| {
            plain(unit).map_or_else(
                || format!("\\U+{unit:04X}"),
                |byte| char::from(byte).to_string(),
            )
        })
        .collect()
}
