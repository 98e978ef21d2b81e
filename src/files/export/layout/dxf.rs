//! A layout as DXF.
//!
//! Lines and arcs are polylines with bulges, and circles are circles. The file is of release 12, which every cutter's
//! software reads, unless it needs what only later ones have: splines, true colours or freer names for layers.

use super::{BIN_LAYER, Layout, Sheet, flags, layer_of, rgb};
use crate::show::path::{Contour, Path, Segment, tidy};
use crate::show::scene::Point;
use std::collections::BTreeMap;
use std::fmt::{Display, Write};

pub const APPLICATION: &str = "ESTIVA";
/// With several sheets in a file, each one's layers begin with this, its number and `_`.
pub const SHEET_PREFIX: &str = "SHEET";
/// Colours 1 to 7. The last is white on a dark screen and black on paper.
pub const INDEXED_COLOURS: [u32; 7] = [
    0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0,
];
/// A text of extended data holds 255 bytes, and one escaped unit takes 7.
const UNITS_IN_TEXT: usize = 36;
/// The handles of the objects that others refer to. The rest are numbered from `FREE`.
const MODEL_SPACE: &str = "1";
const PAPER_SPACE: &str = "2";
const ROOT: &str = "3";
const GROUPS: &str = "4";
const PLOT_STYLES: &str = "5";
const PLOT_STYLE: &str = "6";
const FREE: u64 = 16;

type Pairs<'a> = [(u16, &'a dyn Display)];

struct Writer {
    text: String,
    /// Of release 2004, where every object has a handle, an owner and its classes.
    is_modern: bool,
    next_handle: u64,
}

/// A line's layer, colour and dashes, and the extended data that follows each of its entities.
struct Pen<'a> {
    layer: &'a str,
    contour: &'a Contour,
    extended: String,
}

pub(super) fn write(layout: &Layout) -> String {
    let layer_name = |sheet: &Sheet, contour: &Contour| {
        let name = layer_of(contour).replace(
            |letter: char| letter.is_control() || "<>/\\\":;?*|=`,".contains(letter),
            "_",
        );
        let name = escape(&Vec::from_iter(name.trim().encode_utf16()), b" ");
        match layout.sheets.len() {
            1 => name,
            _ => format!("{SHEET_PREFIX}{}_{name}", sheet.number),
        }
    };
    // Each layer's name and colour, by its name in capitals, which is all that tells layers apart.
    let mut layers =
        BTreeMap::from(["0", BIN_LAYER].map(|name| (name.to_owned(), (name.to_owned(), 7))));
    let mut is_modern = false;
    for sheet in &layout.sheets {
        for contour in sheet
            .copies
            .iter()
            .flat_map(|(_, copy)| &layout.parts[copy.part].contours)
        {
            let name = layer_name(sheet, contour);
            is_modern |= needs_modern(contour, &name);
            layers
                .entry(name.to_uppercase())
                .or_insert((name, colour_index(contour)));
        }
    }

    let mut dxf = Writer {
        text: String::new(),
        is_modern,
        next_handle: FREE,
    };
    dxf.tables(&Vec::from_iter(layers.into_values()));
    dxf.section("ENTITIES");
    for sheet in &layout.sheets {
        let contour = &Contour::plain(Path::polygon(&sheet.extent.corners()));
        dxf.contour(&Pen {
            layer: BIN_LAYER,
            contour,
            extended: String::new(),
        });
        for &(number, copy) in &sheet.copies {
            let name: Vec<u16> = layout.parts[copy.part].name.encode_utf16().collect();
            for (contour, rank) in layout.contours(sheet, copy).iter().zip(0_u32..) {
                let is_closed = !matches!(
                    contour.path,
                    Path::Chain {
                        is_closed: false,
                        ..
                    }
                );
                let flags = layout.flags(copy)
                    + u16::from(contour.is_mark) * flags::MARK
                    + u16::from(is_closed) * flags::CLOSED
                    + u16::from(contour.is_filled) * flags::FILLED;
                let mut extended = pairs(&[
                    (1001, &APPLICATION),
                    (1071, &number),
                    (1040, &copy.degrees),
                    (1071, &rank),
                    (1070, &flags),
                ]);
                extended.extend(
                    name.chunks(UNITS_IN_TEXT)
                        .map(|units| pairs(&[(1000, &escape(units, b""))])),
                );
                dxf.contour(&Pen {
                    layer: &layer_name(sheet, contour),
                    contour,
                    extended,
                });
            }
        }
    }
    dxf.pairs(&[(0, &"ENDSEC")]);
    dxf.objects();
    dxf.pairs(&[(0, &"EOF")]);

    // The header comes last, as it tells how many handles there are.
    let version = if is_modern { "AC1018" } else { "AC1009" };
    let unit = layout.unit.and_then(|unit| unit.dxf).unwrap_or(0);
    let mut header = pairs(&[
        (0, &"SECTION"),
        (2, &"HEADER"),
        (9, &"$ACADVER"),
        (1, &version),
        (9, &"$INSUNITS"),
        (70, &unit),
    ]);
    header.extend(
        is_modern.then(|| pairs(&[(9, &"$HANDSEED"), (5, &format!("{:X}", dxf.next_handle))])),
    );
    dxf.text
        .insert_str(0, &(header + &pairs(&[(0, &"ENDSEC")])));
    dxf.text
}

fn needs_modern(contour: &Contour, layer: &str) -> bool {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "$-_".contains(letter);
    contour
        .path
        .segments()
        .any(|(_, segment)| matches!(segment, Segment::Bezier(_)))
        || true_colour(contour).is_some()
        || layer.len() > 31
        || !layer.chars().all(is_plain)
}

fn true_colour(contour: &Contour) -> Option<u32> {
    rgb(contour.colour.as_ref()?).filter(|colour| !INDEXED_COLOURS.contains(colour))
}

/// For a true colour, the nearest of the first seven.
fn colour_index(contour: &Contour) -> u8 {
    let colour = contour.colour.as_deref().unwrap_or_default();
    let nearest = |colour: u32| {
        let full = ((colour & 0x80_8080) >> 7) * 0xff;
        Some(INDEXED_COLOURS.iter().position(|&known| known == full)? as u8 + 1)
    };
    let indexed = || {
        colour
            .strip_prefix("aci")?
            .parse()
            .ok()
            .filter(|&index| index > 0)
    };
    rgb(colour).and_then(nearest).or_else(indexed).unwrap_or(7)
}

fn pairs(pairs: &Pairs) -> String {
    let mut text = String::new();
    for (code, value) in pairs {
        write!(text, "{code:>3}\n{value}\n").expect("writing to a string does not fail");
    }
    text
}

impl Writer {
    fn pairs(&mut self, list: &Pairs) {
        self.text += &pairs(list);
    }

    fn modern(&mut self, list: &Pairs) {
        if self.is_modern {
            self.pairs(list);
        }
    }

    fn point(&mut self, [x, y]: Point) {
        self.pairs(&[(10, &tidy(x)), (20, &tidy(y))]);
    }

    fn section(&mut self, name: &str) {
        self.pairs(&[(0, &"SECTION"), (2, &name)]);
    }

    fn handle(&mut self) -> String {
        self.next_handle += 1;
        format!("{:X}", self.next_handle - 1)
    }

    /// Each record has a name, and `fields` writes the rest of it.
    fn table(
        &mut self,
        kind: &str,
        class: &str,
        names: &[&str],
        fields: &dyn Fn(&mut Self, usize),
    ) {
        let table = self.handle();
        self.pairs(&[(0, &"TABLE"), (2, &kind)]);
        self.modern(&[(5, &table), (330, &0), (100, &"AcDbSymbolTable")]);
        self.pairs(&[(70, &names.len())]);
        if kind == "DIMSTYLE" {
            self.modern(&[(100, &"AcDbDimStyleTable")]);
        }
        for (index, name) in names.iter().enumerate() {
            let handle = match kind {
                "BLOCK_RECORD" => [MODEL_SPACE, PAPER_SPACE][index].to_owned(),
                _ => self.handle(),
            };
            self.pairs(&[(0, &kind)]);
            let class = format!("AcDb{class}TableRecord");
            self.modern(&[
                (5, &handle),
                (330, &table),
                (100, &"AcDbSymbolTableRecord"),
                (100, &class),
            ]);
            self.pairs(&[(2, name), (70, &0)]);
            fields(self, index);
        }
        self.pairs(&[(0, &"ENDTAB")]);
    }

    /// A later release must have every table, and the blocks of its two spaces.
    fn tables(&mut self, layers: &[(String, u8)]) {
        let spaces = ["*Model_Space", "*Paper_Space"];
        self.section("TABLES");
        let line_types = ["CONTINUOUS", "DASHED", "ByBlock", "ByLayer"];
        self.table(
            "LTYPE",
            "Linetype",
            &line_types[..if self.is_modern { 4 } else { 2 }],
            &|dxf, index| {
                let dashes: &[f64] = if index == 1 { &[0.5, -0.25] } else { &[] };
                let length: f64 = dashes.iter().fold(0.0, |sum, dash| sum + dash.abs());
                dxf.pairs(&[
                    (3, &line_types[index]),
                    (72, &65),
                    (73, &dashes.len()),
                    (40, &length),
                ]);
                for dash in dashes {
                    dxf.pairs(&[(49, dash)]);
                    dxf.modern(&[(74, &0)]);
                }
            },
        );
        let names: Vec<&str> = layers.iter().map(|layer| layer.0.as_str()).collect();
        self.table("LAYER", "Layer", &names, &|dxf, index| {
            dxf.pairs(&[(62, &layers[index].1), (6, &"CONTINUOUS")]);
            dxf.modern(&[(390, &PLOT_STYLE)]);
        });
        self.table("APPID", "RegApp", &["ACAD", APPLICATION], &|_, _| {});
        if self.is_modern {
            self.table("STYLE", "TextStyle", &["Standard"], &|dxf, _| {
                dxf.pairs(&[(40, &0), (41, &1), (3, &"txt")])
            });
            for kind in ["VPORT", "VIEW", "UCS", "DIMSTYLE"] {
                self.table(kind, "", &[], &|_, _| {});
            }
            self.table("BLOCK_RECORD", "Block", &spaces, &|_, _| {});
            self.pairs(&[(0, &"ENDSEC")]);
            self.section("BLOCKS");
            for (name, owner) in spaces.into_iter().zip([MODEL_SPACE, PAPER_SPACE]) {
                self.entity("BLOCK", owner, "0");
                self.pairs(&[
                    (100, &"AcDbBlockBegin"),
                    (2, &name),
                    (70, &0),
                    (10, &0),
                    (20, &0),
                    (3, &name),
                    (1, &""),
                ]);
                self.entity("ENDBLK", owner, "0");
                self.pairs(&[(100, &"AcDbBlockEnd")]);
            }
        }
        self.pairs(&[(0, &"ENDSEC")]);
    }

    fn objects(&mut self) {
        let class = "AcDbDictionary";
        self.modern(&[
            (0, &"SECTION"),
            (2, &"OBJECTS"),
            (0, &"DICTIONARY"),
            (5, &ROOT),
            (330, &0),
            (100, &class),
        ]);
        self.modern(&[
            (3, &"ACAD_GROUP"),
            (350, &GROUPS),
            (3, &"ACAD_PLOTSTYLENAME"),
            (350, &PLOT_STYLES),
        ]);
        self.modern(&[
            (0, &"DICTIONARY"),
            (5, &GROUPS),
            (330, &ROOT),
            (100, &class),
        ]);
        self.modern(&[
            (0, &"ACDBDICTIONARYWDFLT"),
            (5, &PLOT_STYLES),
            (330, &ROOT),
            (100, &class),
            (3, &"Normal"),
        ]);
        self.modern(&[
            (350, &PLOT_STYLE),
            (100, &"AcDbDictionaryWithDefault"),
            (340, &PLOT_STYLE),
        ]);
        self.modern(&[
            (0, &"ACDBPLACEHOLDER"),
            (5, &PLOT_STYLE),
            (330, &PLOT_STYLES),
            (0, &"ENDSEC"),
        ]);
    }

    fn entity(&mut self, kind: &str, owner: &str, layer: &str) {
        let handle = self.handle();
        self.pairs(&[(0, &kind)]);
        self.modern(&[(5, &handle), (330, &owner), (100, &"AcDbEntity")]);
        self.pairs(&[(8, &layer)]);
    }

    fn begin(&mut self, kind: &str, class: &str, pen: &Pen) {
        self.entity(kind, MODEL_SPACE, pen.layer);
        if pen.contour.is_dashed {
            self.pairs(&[(6, &"DASHED")]);
        }
        self.pairs(&[(62, &colour_index(pen.contour))]);
        if let Some(colour) = true_colour(pen.contour) {
            self.pairs(&[(420, &colour)]);
        }
        self.modern(&[(100, &class)]);
    }

    /// One entity, or one for each run of splines and each run of lines and arcs.
    fn contour(&mut self, pen: &Pen) {
        let (mut from, segments, is_closed) = match pen.contour.path {
            Path::Chain {
                start,
                ref segments,
                is_closed,
            } => (start, segments, is_closed),
            Path::Circle { centre, radius } => {
                self.begin("CIRCLE", "AcDbCircle", pen);
                self.point(centre);
                self.pairs(&[(40, &tidy(radius))]);
                return self.text.push_str(&pen.extended);
            }
        };
        let degree = |segment: &Segment| match segment {
            Segment::Bezier(controls) => controls.len(),
            _ => 1,
        };
        if segments.iter().all(|segment| degree(segment) == 1) {
            return self.polyline(from, segments, is_closed, pen);
        }
        let start = from;
        for run in segments.chunk_by(|a, b| degree(a) == degree(b)) {
            match degree(&run[0]) {
                1 => self.polyline(from, run, false, pen),
                degree => self.spline(from, run, degree, pen),
            }
            from = run[run.len() - 1].end();
        }
        if is_closed && from != start {
            self.polyline(from, &[Segment::Line(start)], false, pen);
        }
    }

    fn polyline(&mut self, start: Point, segments: &[Segment], is_closed: bool, pen: &Pen) {
        let bulge = |segment: &Segment| match *segment {
            Segment::Arc { bulge, .. } => bulge,
            _ => 0.0,
        };
        let points = [start].into_iter().chain(segments.iter().map(Segment::end));
        let repeats = is_closed && segments.last().is_some_and(|last| last.end() == start);
        let count = segments.len() + 1 - usize::from(repeats);
        if self.is_modern {
            self.begin("LWPOLYLINE", "AcDbPolyline", pen);
            self.pairs(&[(90, &count), (70, &u8::from(is_closed))]);
        } else {
            self.begin("POLYLINE", "", pen);
            self.pairs(&[
                (66, &1),
                (10, &0),
                (20, &0),
                (30, &0),
                (70, &u8::from(is_closed)),
            ]);
            self.text.push_str(&pen.extended);
        }
        for (point, bulge) in points
            .zip(segments.iter().map(bulge).chain([0.0]))
            .take(count)
        {
            if !self.is_modern {
                self.entity("VERTEX", "", pen.layer);
            }
            self.point(point);
            if bulge != 0.0 {
                self.pairs(&[(42, &bulge)]);
            }
        }
        match self.is_modern {
            true => self.text.push_str(&pen.extended),
            false => self.entity("SEQEND", "", pen.layer),
        }
    }

    /// Bézier curves of one degree are a spline whose inner knots each count as often as that degree.
    fn spline(&mut self, start: Point, run: &[Segment], degree: usize, pen: &Pen) {
        let mut controls = vec![(start, 1.0)];
        for segment in run {
            if let Segment::Bezier(more) = segment {
                let scale = controls[controls.len() - 1].1;
                controls.extend(more.iter().map(|&(point, weight)| (point, weight * scale)));
            }
        }
        let is_rational = controls.iter().any(|control| control.1 != 1.0);
        let inner = (0..=run.len()).flat_map(|knot| std::iter::repeat_n(knot, degree));
        let knots: Vec<usize> = [0].into_iter().chain(inner).chain([run.len()]).collect();
        self.begin("SPLINE", "AcDbSpline", pen);
        // 8 says that it is flat, and 4 that it has weights.
        self.pairs(&[
            (210, &0),
            (220, &0),
            (230, &1),
            (70, &if is_rational { 12 } else { 8 }),
        ]);
        self.pairs(&[
            (71, &degree),
            (72, &knots.len()),
            (73, &controls.len()),
            (74, &0),
        ]);
        knots.iter().for_each(|knot| self.pairs(&[(40, knot)]));
        (controls.iter().filter(|_| is_rational))
            .for_each(|control| self.pairs(&[(41, &control.1)]));
        for (point, _) in controls {
            self.point(point);
            self.pairs(&[(30, &0)]);
        }
        self.text.push_str(&pen.extended);
    }
}

/// `spared` are further characters that stand for themselves.
fn escape(units: &[u16], spared: &[u8]) -> String {
    let is_plain =
        |byte: &u8| spared.contains(byte) || (byte.is_ascii_graphic() && !b"\\^".contains(byte));
    let escaped = |&unit: &u16| match u8::try_from(unit).ok().filter(is_plain) {
        Some(byte) => char::from(byte).to_string(),
        None => format!("\\U+{unit:04X}"),
    };
    units.iter().map(escaped).collect()
}
