//! An irregular layout as DXF, at true scale, with the bins side by side.
//!
//! It is release 12, which every cutter's software reads: closed polylines and nothing else. Extended
//! data on each names its part and the angle it was turned by, so the file reads back to the same parts.

use crate::files::units::Unit;
use crate::show::scene::{Extent, Point};
use serde::Deserialize;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

pub const APPLICATION: &str = "ESTIVA";
pub const BIN_LAYER: &str = "ESTIVA-BINS";
const PART_LAYER: &str = "PARTS";
/// The space between bins, as a share of their length.
const BETWEEN_BINS: f64 = 0.1;
/// A text of extended data holds 255 bytes, and one escaped unit takes 7.
const UNITS_IN_TEXT: usize = 36;

#[derive(Default)]
struct Writer(String);

impl Writer {
    fn pairs(&mut self, pairs: &[(u16, &dyn Display)]) {
        self.0.extend(
            pairs
                .iter()
                .map(|(code, value)| format!("{code:>3}\n{value}\n")),
        );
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

pub fn write(instance: &Value, placements: &[Value]) -> String {
    let real = |value: &Value| value.as_f64().unwrap_or_default();
    let items: BTreeMap<_, _> = instance["items"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|item| (item["id"].as_str(), item))
        .collect();
    let (length, width) = (
        real(&instance["bin"]["length"]),
        real(&instance["bin"]["width"]),
    );
    let left = |bin: u64| bin as f64 * length * (1.0 + BETWEEN_BINS);
    let bin = |placement: &Value| real(&placement["bin"]) as u64;

    let mut dxf = Writer::default();
    dxf.head(instance["unit"].as_str().and_then(Unit::of_length));
    for bin in placements.iter().map(bin).collect::<BTreeSet<_>>() {
        dxf.polyline(
            BIN_LAYER,
            Extent::new(left(bin), 0.0, length, width).corners(),
            |_| {},
        );
    }
    for (placement, number) in placements.iter().zip(1_u32..) {
        let Some(item) = items.get(&placement["item"].as_str()) else {
            continue;
        };
        let (angle, x, y) = (
            real(&placement["rotation"]),
            real(&placement["x"]) + left(bin(placement)),
            real(&placement["y"]),
        );
        let (sin, cos) = libm::sincos(angle.to_radians());
        // Nine places drop the noise of a quarter turn, and nothing of a size.
        let place = |[across, up]: Point| {
            [x + across * cos - up * sin, y + across * sin + up * cos]
                .map(|value| (value * 1e9).round() / 1e9 + 0.0)
        };
        let name: Vec<u16> = item["id"]
            .as_str()
            .unwrap_or_default()
            .encode_utf16()
            .collect();
        for ring in item["holes"]
            .as_array()
            .into_iter()
            .flatten()
            .chain([&item["polygon"]])
        {
            dxf.polyline(
                PART_LAYER,
                Vec::<Point>::deserialize(ring)
                    .unwrap_or_default()
                    .into_iter()
                    .map(place),
                |dxf| {
                    dxf.pairs(&[(1001, &APPLICATION), (1071, &number), (1040, &angle)]);
                    name.chunks(UNITS_IN_TEXT)
                        .for_each(|units| dxf.pairs(&[(1000, &escape(units))]));
                },
            );
        }
    }
    dxf.pairs(&[(0, &"ENDSEC"), (0, &"EOF")]);
    dxf.0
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
